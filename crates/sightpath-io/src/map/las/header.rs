//! The header of a LAS file and its variable-length records, checked against the file's size.

use super::{MAGIC, bytes_at, is_compressed, read_at};
use crate::map::crs::Projection;
use crate::map::damaged;
use sightpath::{Error, Result};
use std::io::{Read, Seek};
use std::ops::Range;

/// The least length of a record, by point format.
const RECORD_BYTES: [usize; 11] = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];
const MAX_RECORDS: u32 = 100_000;
const MAX_CONTENT_BYTES: u64 = 1 << 20;

#[derive(Default)]
pub(super) struct Header {
    pub minor_version: u8,
    pub point_format: u8,
    pub record_bytes: usize,
    pub points: u64,
    pub scale: [f64; 3],
    pub offset: [f64; 3],
    pub centre: [f64; 3],
    /// Where the points lie in the file.
    pub body: Range<u64>,
    /// The content of the LASzip record, in a compressed file.
    pub compression: Option<Vec<u8>>,
    pub copc: bool,
    pub projection: Projection,
}

impl Header {
    pub fn read(file: &mut (impl Read + Seek), size: u64) -> Result<Self> {
        let start = read_at(file, 0, 227)?;
        if !start.starts_with(MAGIC) {
            return Err(damaged("a LAS file begins with `LASF`, and this does not"));
        }
        let length = match (start[24], start[25]) {
            (1, 0..=2) => 227,
            (1, 3) => 235,
            (1, 4..=5) => 375,
            (major, minor) => {
                return Err(Error::invalid(format!("LAS {major}.{minor} is not known; export the file as LAS 1.4")));
            }
        };
        let declared_length = u64::from(u16::from_le_bytes(bytes_at(&start, 94)));
        // Fields that an earlier version lacks read as zero.
        let mut bytes = read_at(file, 0, declared_length.clamp(227, length) as usize)?;
        bytes.resize(375, 0);
        let word = |at| u32::from_le_bytes(bytes_at(&bytes, at));
        let long = |at| u64::from_le_bytes(bytes_at(&bytes, at));
        let triple = |at: usize| std::array::from_fn(|axis| f64::from_bits(long(at + 8 * axis)));
        let mut header = Self {
            minor_version: bytes[25],
            point_format: bytes[104] & 0x3f,
            record_bytes: u16::from_le_bytes(bytes_at(&bytes, 105)).into(),
            points: if long(247) == 0 { word(107).into() } else { long(247) },
            scale: triple(131),
            offset: triple(155),
            centre: [179, 195, 211].map(|at| f64::from_bits(long(at)).midpoint(f64::from_bits(long(at + 8)))),
            body: word(96).into()..size,
            ..Self::default()
        };
        if word(107) != 0 && u64::from(word(107)) != header.points && header.points <= u32::MAX.into() {
            return Err(damaged(format!("the header claims both {} and {} points", word(107), header.points)));
        }
        if declared_length < 227 || !(declared_length..=size).contains(&header.body.start) {
            return Err(damaged(format!("the points are said to begin at byte {} of {size}", header.body.start)));
        }
        header.validate()?;

        header.read_records(file, declared_length..header.body.start, word(100), false)?;
        if word(243) > 0 {
            header.read_records(file, long(235)..size, word(243), true)?;
            header.body.end = long(235).max(header.body.start);
        }
        let waveforms = long(227);
        if waveforms > header.body.start && !is_compressed(&bytes) {
            header.body.end = header.body.end.min(waveforms);
        }
        match (is_compressed(&bytes), &header.compression) {
            (true, None) => return Err(damaged("the points are compressed, but the LASzip record is missing")),
            (false, _) => header.compression = None,
            _ => {}
        }
        Ok(header)
    }

    fn validate(&self) -> Result<()> {
        let (format, length) = (self.point_format, self.record_bytes);
        if RECORD_BYTES.get(usize::from(format)).is_none_or(|&least| length < least) {
            return Err(damaged(format!("there is no point format {format} with records of {length} bytes")));
        }
        let sane = |value: &f64| value.abs() < 1e100;
        if !self.scale.iter().chain(&self.offset).all(sane) || self.scale.contains(&0.0) {
            return Err(damaged(format!("the header's scale is {:?}, and its offset {:?}", self.scale, self.offset)));
        }
        Ok(())
    }

    /// Keeps the few records that matter, and skips the rest unread.
    fn read_records(&mut self, file: &mut (impl Read + Seek), span: Range<u64>, count: u32, long: bool) -> Result<()> {
        let head_bytes = if long { 60 } else { 54 };
        let overrun = || damaged(format!("the header claims {count} variable-length records, which do not fit"));
        if count > MAX_RECORDS {
            return Err(overrun());
        }
        let mut at = span.start;
        for _ in 0..count {
            let content = at.checked_add(head_bytes).filter(|&end| end <= span.end).ok_or_else(overrun)?;
            let head = read_at(file, at, head_bytes as usize)?;
            let short = |at| u16::from_le_bytes(bytes_at(&head, at));
            let length = if long { u64::from_le_bytes(bytes_at(&head, 20)) } else { short(20).into() };
            at = content.checked_add(length).filter(|&end| end <= span.end).ok_or_else(overrun)?;
            let owner = head[2..18].split(|&byte| byte == 0).next().unwrap_or_default();
            self.copc |= owner == b"copc";
            let kept = match (owner, short(18)) {
                (b"laszip encoded", 22204) => self.compression.insert(Vec::new()),
                (b"LASF_Projection" | b"liblas", 2112) if self.projection.wkt.is_empty() => &mut self.projection.wkt,
                (b"LASF_Projection", 34735) => &mut self.projection.keys,
                (b"LASF_Projection", 34736) => &mut self.projection.doubles,
                _ => continue,
            };
            if length > MAX_CONTENT_BYTES {
                return Err(damaged(format!("the record of the coordinate system or compression has {length} bytes")));
            }
            *kept = read_at(file, content, length as usize)?;
        }
        Ok(())
    }
}
