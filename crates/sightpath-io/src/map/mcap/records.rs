//! MCAP's container: records of an opcode, a length and a body, some of them packed into compressed chunks.
//!
//! The file is read once from its start, and chunks are unpacked as streams, so only one message is ever held.

use crate::map::{Source, damaged};
use crate::text::{excerpt, unreadable};
use ruzstd::decoding::StreamingDecoder;
use sightpath::{Error, Result};
use std::fs::File;
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Seek, SeekFrom, Take};
use std::path::Path;

pub(in crate::map) const MAGIC: &[u8; 8] = b"\x89MCAP0\r\n";
const MAX_CHUNK_BYTES: u64 = 2 << 30;
const MAX_MESSAGE_BYTES: u64 = 512 << 20;
const MAX_NAME_BYTES: u32 = 1 << 10;

const FOOTER: u8 = 0x02;
pub(super) const SCHEMA: u8 = 0x03;
pub(super) const CHANNEL: u8 = 0x04;
pub(super) const MESSAGE: u8 = 0x05;
const CHUNK: u8 = 0x06;

/// What is left of one record.
pub(super) struct Body<'a>(Take<&'a mut dyn Read>);

impl<'a> Body<'a> {
    /// The next record and its opcode, if it is no longer than `available`.
    fn open(input: &'a mut dyn Read, available: u64) -> Result<(u8, Self)> {
        let mut head = Self(input.take(9));
        let ([opcode], length) = (head.array()?, u64::from_le_bytes(head.array()?));
        let available = available.saturating_sub(9);
        if length > available {
            return Err(damaged(format!("a record claims {length} bytes, but only {available} follow")));
        }
        head.0.set_limit(length);
        Ok((opcode, head))
    }

    pub fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        self.0.read_exact(&mut bytes).map_err(broken)?;
        Ok(bytes)
    }

    pub fn id(&mut self) -> Result<u16> {
        self.array().map(u16::from_le_bytes)
    }

    pub fn name(&mut self) -> Result<String> {
        let length = u32::from_le_bytes(self.array()?);
        if length > MAX_NAME_BYTES {
            return Err(damaged(format!("a name claims {length} bytes")));
        }
        let mut bytes = vec![0; length as usize];
        self.0.read_exact(&mut bytes).map_err(broken)?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    /// The buffer grows with the bytes that are really there, not with the record's claim.
    pub fn read_rest(&mut self, buffer: &mut Vec<u8>) -> Result<()> {
        if self.0.limit() > MAX_MESSAGE_BYTES {
            let (size, limit) = (self.0.limit() >> 20, MAX_MESSAGE_BYTES >> 20);
            return Err(Error::too_large(format!(
                "a message claims {size} MiB, over the limit of {limit} MiB; save so large a cloud as PCD or LAS"
            )));
        }
        buffer.clear();
        self.0.read_to_end(buffer).map_err(broken)?;
        self.skip_rest()
    }

    fn skip_rest(&mut self) -> Result<()> {
        io::copy(&mut self.0, &mut io::sink()).map_err(broken)?;
        if self.0.limit() == 0 { Ok(()) } else { Err(damaged("a record ends early")) }
    }
}

/// Tells a cut recording at once, without reading gigabytes first.
pub(in crate::map) fn require_finished(path: &Path) -> Result<()> {
    let mut file = File::open(path).map_err(unreadable)?;
    let (mut first, mut last) = ([0; 8], [0; 8]);
    file.read_exact(&mut first).map_err(unreadable)?;
    file.seek(SeekFrom::End(-8)).and_then(|_| file.read_exact(&mut last)).map_err(unreadable)?;
    if first != *MAGIC || last == *MAGIC {
        return Ok(());
    }
    Err(Error::invalid(
        "the recording is truncated or was never closed; copy it again, or repair it with `mcap recover`",
    ))
}

/// Visits every record, those in chunks too. What `visit` leaves of a body is skipped.
pub(super) fn for_each(source: &mut Source<'_>, mut visit: impl FnMut(u8, &mut Body<'_>) -> Result<()>) -> Result<()> {
    let mut magic = [0; 8];
    source.lines.read_bytes(&mut magic)?;
    if magic != *MAGIC {
        return Err(Error::invalid("this does not begin as an MCAP file does; convert a bag with `mcap convert`"));
    }
    loop {
        source.checkpoint()?;
        let available = source.remaining();
        let (opcode, mut body) = Body::open(&mut source.lines, available)?;
        match opcode {
            CHUNK => read_chunk(&mut body, &mut visit)?,
            _ => visit(opcode, &mut body)?,
        }
        body.skip_rest()?;
        if opcode == FOOTER {
            source.lines.read_bytes(&mut magic)?;
            let is_end = magic == *MAGIC && source.remaining() == 0;
            return if is_end { Ok(()) } else { Err(damaged("the footer is not at the end")) };
        }
    }
}

fn read_chunk(chunk: &mut Body<'_>, visit: &mut impl FnMut(u8, &mut Body<'_>) -> Result<()>) -> Result<()> {
    let _start_and_end_time: [u8; 16] = chunk.array()?;
    let (size, checksum) = (u64::from_le_bytes(chunk.array()?), u32::from_le_bytes(chunk.array()?));
    if size > MAX_CHUNK_BYTES {
        return Err(Error::too_large(format!(
            "a chunk claims {size} bytes, over the limit of {} GiB; if the file is sound, rewrite it with \
             `mcap compress`",
            MAX_CHUNK_BYTES >> 30
        )));
    }
    let compression = chunk.name()?;
    let packed_size = u64::from_le_bytes(chunk.array()?);
    let packed = chunk.0.by_ref().take(packed_size);
    let unpacked: Box<dyn Read> = match compression.as_str() {
        _ if size == 0 => return Ok(()),
        "" => Box::new(packed),
        "lz4" => Box::new(lz4_flex::frame::FrameDecoder::new(packed)),
        "zstd" => Box::new(StreamingDecoder::new(packed).map_err(|error| broken(io::Error::other(error)))?),
        other => {
            return Err(Error::invalid(format!(
                "a chunk's compression is `{}`; record with zstd, lz4 or none",
                excerpt(other)
            )));
        }
    };
    let mut records = BufReader::with_capacity(1 << 16, Summed(unpacked, crc32fast::Hasher::new()));
    let mut left = size;
    while left > 0 {
        let (opcode, mut body) = Body::open(&mut records, left)?;
        left = left.saturating_sub(9 + body.0.limit());
        visit(opcode, &mut body)?;
        body.skip_rest()?;
    }
    if !records.fill_buf().map_err(broken)?.is_empty() {
        return Err(damaged(format!("a chunk holds more than the {size} bytes that it claims")));
    }
    // Zero means that the writer took no checksum.
    if checksum != 0 && checksum != records.into_inner().1.finalize() {
        return Err(damaged("a chunk fails its checksum"));
    }
    Ok(())
}

/// Takes the checksum of what passes through.
struct Summed<R>(R, crc32fast::Hasher);

impl<R: Read> Read for Summed<R> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let count = self.0.read(bytes)?;
        self.1.update(&bytes[..count]);
        Ok(count)
    }
}

fn broken(error: io::Error) -> Error {
    match error.kind() {
        ErrorKind::UnexpectedEof => damaged("a record ends early"),
        ErrorKind::OutOfMemory => Error::too_large("a message does not fit in memory; save the cloud as PCD or LAS"),
        _ => damaged(format!("a record cannot be unpacked ({})", excerpt(&error.to_string()))),
    }
}
