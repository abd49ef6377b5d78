//! ROS 1's bag, version 2.0: records of named fields and data, most of them packed into chunks.
//!
//! The `rosbag` crate maps the whole file and needs its index, which a recording that was cut off lacks.

use super::{Channel, Listener, MAX_CHUNK_BYTES, broken, read_message};
use crate::text::{damaged, excerpt};
use sightpath::{Control, Error, Result, Stage};
use std::collections::HashMap;
use std::io::{self, BufRead, BufReader, Read};
use std::ops::ControlFlow;

const MAGIC: &[u8; 13] = b"#ROSBAG V2.0\n";
const MAX_FIELD_BYTES: u64 = 1 << 20;
const MAX_CONNECTIONS: usize = 1 << 16;

const MESSAGE: u8 = 0x02;
const BAG_HEADER: u8 = 0x03;
const CHUNK: u8 = 0x05;
const CONNECTION: u8 = 0x07;

struct Reader<'a> {
    listener: &'a mut dyn Listener,
    control: &'a Control,
    channels: HashMap<u32, Channel>,
    buffer: Vec<u8>,
    size: u64,
    position: u64,
    /// Of a bag that was closed. What follows them is its index, at times after leftovers.
    chunks_left: Option<u32>,
}

/// `size` is that of the file, against which its claims are checked.
pub(super) fn read(input: &mut dyn BufRead, size: u64, listener: &mut dyn Listener, control: &Control) -> Result<()> {
    let mut magic = [0; MAGIC.len()];
    input.read_exact(&mut magic).map_err(broken)?;
    if magic != *MAGIC {
        return Err(Error::invalid(
            "the bag does not begin as one of version 2.0 does; update an older one with `rosbag fix`",
        ));
    }
    let mut reader = Reader {
        listener,
        control,
        channels: HashMap::new(),
        buffer: Vec::new(),
        size,
        position: 0,
        chunks_left: None,
    };
    reader.records(input, false).map(drop)
}

impl Reader<'_> {
    fn records(&mut self, input: &mut dyn BufRead, is_in_chunk: bool) -> Result<ControlFlow<()>> {
        let mut header = Vec::new();
        while !input.fill_buf().map_err(broken)?.is_empty() {
            if !is_in_chunk && self.chunks_left == Some(0) {
                break;
            }
            let header_length = length(input)?;
            read_fields(input, header_length, &mut header)?;
            let length = length(input)?;
            let (mut data, op) = (input.take(length), array::<1>(&header, "op")?[0]);
            if !is_in_chunk {
                self.position += 8 + header_length + length;
                self.control.checkpoint(Stage::Load, self.position)?;
            }
            let flow = match op {
                // The chunk that was being written when a recording stopped has no length yet.
                CHUNK if !is_in_chunk && length == 0 => {
                    return self.chunk(&header, data.into_inner()).and(Err(unclosed()));
                }
                CHUNK if !is_in_chunk => self.chunk(&header, &mut data)?,
                _ => self.record(op, &header, &mut data, length)?,
            };
            if flow.is_break() {
                return Ok(flow);
            }
            io::copy(&mut data, &mut io::sink()).map_err(broken)?;
            if data.limit() > 0 {
                return Err(unclosed());
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    fn chunk(&mut self, header: &[u8], packed: &mut dyn BufRead) -> Result<ControlFlow<()>> {
        let unpacked: Box<dyn Read> = match field(header, "compression")? {
            b"none" => Box::new(packed),
            b"lz4" => Box::new(lz4_flex::frame::FrameDecoder::new(packed)),
            b"bz2" => Box::new(bzip2::bufread::BzDecoder::new(packed)),
            other => {
                let name = excerpt(&String::from_utf8_lossy(other));
                return Err(Error::invalid(format!("a chunk's compression is `{name}`; record with lz4, bz2 or none")));
            }
        };
        self.chunks_left = self.chunks_left.map(|count| count - 1);
        let claimed = u64::from(u32::from_le_bytes(array(header, "size")?));
        let size = if claimed == 0 { MAX_CHUNK_BYTES } else { claimed };
        self.records(&mut BufReader::new(unpacked.take(size)), true)
    }

    fn record(&mut self, op: u8, header: &[u8], data: &mut dyn Read, length: u64) -> Result<ControlFlow<()>> {
        let connection = || array(header, "conn").map(u32::from_le_bytes);
        match op {
            BAG_HEADER => {
                let index = u64::from_le_bytes(array(header, "index_pos")?);
                if self.size < u64::MAX && (index == 0 || index > self.size) {
                    return Err(unclosed());
                }
                self.chunks_left = Some(u32::from_le_bytes(array(header, "chunk_count")?)).filter(|_| index > 0);
            }
            CONNECTION if self.channels.len() < MAX_CONNECTIONS => {
                read_fields(data, length, &mut self.buffer)?;
                let [topic, kind] = [field(header, "topic")?, field(&self.buffer, "type")?]
                    .map(|name| String::from_utf8_lossy(&name[..name.len().min(1 << 10)]));
                self.channels.insert(connection()?, Channel::new(topic.into_owned(), &kind, "ros1".to_owned()));
            }
            MESSAGE => {
                let channel = self.channels.get(&connection()?).ok_or_else(|| damaged("a message has no topic"))?;
                if self.listener.wants(channel) {
                    let stamp = u64::from_le_bytes(array(header, "time")?);
                    let received = f64::from(stamp as u32) + (stamp >> 32) as f64 * 1e-9;
                    read_message(data, length, &mut self.buffer)?;
                    return self.listener.take(channel, received, &self.buffer);
                }
            }
            _ => {}
        }
        Ok(ControlFlow::Continue(()))
    }
}

fn unclosed() -> Error {
    Error::invalid("the bag is truncated or was never closed; copy it again, or repair it with `rosbag reindex`")
}

fn length(input: &mut dyn BufRead) -> Result<u64> {
    let mut bytes = [0; 4];
    input.read_exact(&mut bytes).map_err(broken)?;
    Ok(u32::from_le_bytes(bytes).into())
}

fn read_fields(input: &mut dyn Read, length: u64, fields: &mut Vec<u8>) -> Result<()> {
    if length > MAX_FIELD_BYTES {
        return Err(damaged(format!("a record's header claims {length} bytes")));
    }
    read_message(input, length, fields)
}

/// Each field is a length, and then `name=value`.
fn field<'a>(mut fields: &'a [u8], name: &str) -> Result<&'a [u8]> {
    let mut next = || {
        let (length, rest) = fields.split_first_chunk()?;
        let (field, rest) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
        fields = rest;
        Some(field)
    };
    std::iter::from_fn(&mut next)
        .find_map(|field| field.strip_prefix(name.as_bytes())?.strip_prefix(b"="))
        .ok_or_else(|| damaged(format!("a record has no `{name}`")))
}

fn array<const N: usize>(fields: &[u8], name: &str) -> Result<[u8; N]> {
    field(fields, name)?.try_into().map_err(|_| damaged(format!("a record's `{name}` is not {N} bytes long")))
}
