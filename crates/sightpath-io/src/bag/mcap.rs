//! MCAP's container: records of an opcode, a length and a body, some of them packed into compressed chunks.
//!
//! The file is read once from its start, and chunks are unpacked as streams, so only one message is ever held.

use super::{Channel, Listener, MAX_CHUNK_BYTES, broken, read_message};
use crate::text::{damaged, excerpt, unreadable};
use ruzstd::decoding::StreamingDecoder;
use sightpath::{Control, Error, Result, Stage};
use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Take};
use std::ops::ControlFlow;
use std::path::Path;

pub(super) const MAGIC: &[u8; 8] = b"\x89MCAP0\r\n";
const MAX_NAME_BYTES: u32 = 1 << 10;

const FOOTER: u8 = 0x02;
const SCHEMA: u8 = 0x03;
const CHANNEL: u8 = 0x04;
const MESSAGE: u8 = 0x05;
const CHUNK: u8 = 0x06;

/// What is left of one record.
struct Body<'a>(Take<&'a mut dyn Read>);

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

    fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        let mut bytes = [0; N];
        self.0.read_exact(&mut bytes).map_err(broken)?;
        Ok(bytes)
    }

    fn id(&mut self) -> Result<u16> {
        self.array().map(u16::from_le_bytes)
    }

    fn name(&mut self) -> Result<String> {
        let length = u32::from_le_bytes(self.array()?);
        if length > MAX_NAME_BYTES {
            return Err(damaged(format!("a name claims {length} bytes")));
        }
        let mut bytes = vec![0; length as usize];
        self.0.read_exact(&mut bytes).map_err(broken)?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }

    fn skip_rest(&mut self) -> Result<()> {
        io::copy(&mut self.0, &mut io::sink()).map_err(broken)?;
        if self.0.limit() == 0 { Ok(()) } else { Err(damaged("a record ends early")) }
    }
}

/// Tells a cut recording at once, without reading gigabytes first.
pub(crate) fn require_finished(path: &Path) -> Result<()> {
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

/// `size` is that of the file, against which its claims are checked.
pub(super) fn read(input: &mut dyn Read, size: u64, listener: &mut dyn Listener, control: &Control) -> Result<()> {
    let mut reader = Reader { listener, schemas: HashMap::new(), channels: HashMap::new(), buffer: Vec::new() };
    let (mut magic, mut position) = ([0; 8], 8);
    input.read_exact(&mut magic).map_err(unreadable)?;
    if magic != *MAGIC {
        return Err(Error::invalid("this does not begin as an MCAP file does; convert a bag with `mcap convert`"));
    }
    loop {
        control.checkpoint(Stage::Load, position)?;
        let (opcode, mut body) = Body::open(input, size.saturating_sub(position))?;
        position = position.saturating_add(9 + body.0.limit());
        let flow =
            if opcode == CHUNK { read_chunk(&mut body, &mut reader)? } else { reader.visit(opcode, &mut body)? };
        if flow.is_break() {
            return Ok(());
        }
        body.skip_rest()?;
        if opcode == FOOTER {
            input.read_exact(&mut magic).map_err(unreadable)?;
            let is_end = magic == *MAGIC && input.read(&mut [0]).map_err(unreadable)? == 0;
            return if is_end { Ok(()) } else { Err(damaged("the footer is not at the end")) };
        }
    }
}

struct Reader<'a> {
    listener: &'a mut dyn Listener,
    schemas: HashMap<u16, String>,
    channels: HashMap<u16, Channel>,
    buffer: Vec<u8>,
}

impl Reader<'_> {
    fn visit(&mut self, opcode: u8, body: &mut Body<'_>) -> Result<ControlFlow<()>> {
        match opcode {
            SCHEMA => drop(self.schemas.insert(body.id()?, body.name()?)),
            CHANNEL => {
                let (id, schema, topic, encoding) = (body.id()?, body.id()?, body.name()?, body.name()?);
                let kind = self.schemas.get(&schema).map_or("", String::as_str);
                self.channels.entry(id).or_insert(Channel::new(topic, kind, encoding));
            }
            MESSAGE => {
                let (id, _sequence, received, _sent) =
                    (body.id()?, body.array::<4>()?, u64::from_le_bytes(body.array()?), body.array::<8>()?);
                let channel =
                    self.channels.get(&id).ok_or_else(|| damaged(format!("channel {id} is never declared")))?;
                if self.listener.wants(channel) {
                    let length = body.0.limit();
                    read_message(&mut body.0, length, &mut self.buffer)?;
                    return self.listener.take(channel, received as f64 * 1e-9, &self.buffer);
                }
            }
            _ => {}
        }
        Ok(ControlFlow::Continue(()))
    }
}

fn read_chunk(chunk: &mut Body<'_>, reader: &mut Reader<'_>) -> Result<ControlFlow<()>> {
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
        _ if size == 0 => return Ok(ControlFlow::Continue(())),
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
        if reader.visit(opcode, &mut body)?.is_break() {
            return Ok(ControlFlow::Break(()));
        }
        body.skip_rest()?;
    }
    if !records.fill_buf().map_err(broken)?.is_empty() {
        return Err(damaged(format!("a chunk holds more than the {size} bytes that it claims")));
    }
    // Zero means that the writer took no checksum.
    if checksum != 0 && checksum != records.into_inner().1.finalize() {
        return Err(damaged("a chunk fails its checksum"));
    }
    Ok(ControlFlow::Continue(()))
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
