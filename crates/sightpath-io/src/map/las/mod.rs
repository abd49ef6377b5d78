//! LAS 1.0 to 1.4, and its compressed forms LAZ and COPC.

mod chunks;
mod header;

use super::crs::{self, Projection};
use super::{Sink, Source, damaged};
use crate::text::unreadable;
use header::Header;
use sightpath::{Control, Result, Stage};
use std::fs::File;
use std::io::{BufReader, Read, Seek, SeekFrom};

pub(super) const MAGIC: &[u8] = b"LASF";
const BATCH_POINTS: u64 = 1 << 14;
/// Low and high noise.
const NOISE_CLASSES: [u8; 2] = [7, 18];

/// Points, sorted by what their flags say of them.
#[derive(Default)]
struct Batch {
    solid: Vec<[f64; 3]>,
    noise: Vec<[f64; 3]>,
    withheld: Vec<[f64; 3]>,
}

impl Batch {
    /// Takes `count` points from `next`, which fills in one record at a time.
    fn read(header: &Header, count: u64, mut next: impl FnMut(&mut [u8]) -> Result<()>) -> Result<Self> {
        let mut batch = Self { solid: Vec::with_capacity(count as usize), ..Self::default() };
        let mut record = vec![0; header.record_bytes];
        for _ in 0..count {
            next(&mut record)?;
            let (class, withheld) = match header.point_format {
                6.. => (record[16], record[15] & 0x04 != 0),
                _ if header.minor_version == 0 => (record[15], false),
                _ => (record[15] & 0x1f, record[15] & 0x80 != 0),
            };
            let list = match (withheld, NOISE_CLASSES.contains(&class)) {
                (true, _) => &mut batch.withheld,
                (_, true) => &mut batch.noise,
                _ => &mut batch.solid,
            };
            list.push(std::array::from_fn(|axis| {
                f64::from(i32::from_le_bytes(bytes_at(&record, 4 * axis))) * header.scale[axis] + header.offset[axis]
            }));
        }
        Ok(batch)
    }

    fn len(&self) -> u64 {
        (self.solid.len() + self.noise.len() + self.withheld.len()) as u64
    }
}

/// Told by the top bits of the point format, in the file's first bytes.
pub(super) fn is_compressed(head: &[u8]) -> bool {
    head.get(104).is_some_and(|format| format & 0xc0 != 0)
}

pub(super) fn read(source: Source<'_>, sink: &mut dyn Sink) -> Result<()> {
    let mut file = BufReader::with_capacity(1 << 16, File::open(source.path).map_err(unreadable)?);
    let header = Header::read(&mut file, source.size)?;
    let kind = match (&header.compression, header.copc) {
        (None, _) => "LAS",
        (_, false) => "LAZ",
        (_, true) => "COPC",
    };
    sink.detail("version", format!("{kind} 1.{}, point format {}", header.minor_version, header.point_format));
    crs::declare(&header.projection, sink)?;

    let mut done = 0;
    let deliver = |batch: Batch| {
        done += batch.len();
        checkpoint(source.control, &header, done)?;
        sink.ignored(&batch.noise, "classed as noise");
        sink.ignored(&batch.withheld, "flagged as withheld");
        sink.points(&batch.solid)
    };
    match &header.compression {
        Some(compression) => chunks::read(source.path, &header, compression, deliver),
        None => read_plain(&mut file, &header, deliver),
    }
}

/// What the header says of the file's system, and the middle of its points in the file's units.
pub(super) fn site(path: &std::path::Path) -> Result<(Projection, [f64; 3])> {
    let mut file = File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    Header::read(&mut file, size).map(|header| (header.projection, header.centre))
}

/// Progress is counted in bytes of the file.
fn checkpoint(control: &Control, header: &Header, points_done: u64) -> Result<()> {
    control.checkpoint(Stage::Load, (header.body.end as f64 * points_done as f64 / header.points as f64) as u64)
}

fn read_plain(file: &mut BufReader<File>, header: &Header, mut deliver: impl FnMut(Batch) -> Result<()>) -> Result<()> {
    let room = (header.body.end - header.body.start) / header.record_bytes as u64;
    let mismatch = || damaged(format!("the header claims {} points, but the file holds {room}", header.points));
    if header.points > room {
        return Err(mismatch());
    }
    file.seek(SeekFrom::Start(header.body.start)).map_err(unreadable)?;
    for count in batch_sizes(header.points) {
        deliver(Batch::read(header, count, |record| file.read_exact(record).map_err(unreadable))?)?;
    }
    // A writer that was interrupted leaves more points than it counted; zeros are only padding.
    if room > header.points {
        let mut record = vec![0; header.record_bytes];
        file.read_exact(&mut record).map_err(unreadable)?;
        if record.iter().any(|&byte| byte != 0) {
            return Err(mismatch());
        }
    }
    Ok(())
}

fn batch_sizes(points: u64) -> impl Iterator<Item = u64> {
    (0..points).step_by(BATCH_POINTS as usize).map(move |done| (points - done).min(BATCH_POINTS))
}

pub(super) fn bytes_at<const N: usize>(bytes: &[u8], at: usize) -> [u8; N] {
    std::array::from_fn(|index| bytes[at + index])
}

fn read_at(file: &mut (impl Read + Seek), at: u64, length: usize) -> Result<Vec<u8>> {
    let mut bytes = vec![0; length];
    file.seek(SeekFrom::Start(at)).and_then(|_| file.read_exact(&mut bytes)).map_err(unreadable)?;
    Ok(bytes)
}
