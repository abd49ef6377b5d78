//! The compressed chunks of a LAZ file. The `laz` crate allocates whatever a file asks for, so every size is
//! checked here before it sees it.

use super::header::Header;
use super::{Batch, batch_sizes, bytes_at, read_at};
use crate::map::damaged;
use crate::text::unreadable;
use laz::laszip::ChunkTable;
use laz::record::{LayeredPointRecordDecompressor, RecordDecompressor, SequentialPointRecordDecompressor};
use laz::{DecompressionSelection, LazItemType, LazVlr};
use sightpath::{Error, Result};
use std::fs::File;
use std::io::{BufReader, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::Path;
use std::sync::mpsc::{SyncSender, sync_channel};
use std::thread;

const MAX_THREADS: usize = 4;
const MAX_CHUNKS: u64 = 1 << 22;
const MAX_RECORD_BYTES: usize = 2048;
/// The layers of a chunk, in point formats from 6 on, are held in memory.
const MAX_LAYERED_BYTES: u64 = 128 << 20;
/// How many batches a thread may be ahead: more than a usual chunk has.
const BACKLOG: usize = 8;
/// The first compressor of LASzip, which wrote one stream and no table.
const UNCHUNKED: &[u8] = &[1, 0];

struct Chunk {
    bytes: Range<u64>,
    points: u64,
}

/// Unpacks chunks side by side, and delivers their points in the file's order.
pub(super) fn read(
    path: &Path,
    header: &Header,
    compression: &[u8],
    mut deliver: impl FnMut(Batch) -> Result<()>,
) -> Result<()> {
    let layout = &layout(header, compression)?;
    let chunks = &match compression.starts_with(UNCHUNKED) {
        true => vec![Chunk { bytes: header.body.clone(), points: header.points }],
        false => table(path, header, layout)?,
    };
    let threads = thread::available_parallelism().map_or(1, usize::from).min(MAX_THREADS).min(chunks.len());
    thread::scope(|scope| {
        let mut workers = Vec::new();
        for first in 0..threads {
            let (sender, receiver) = sync_channel(BACKLOG);
            let work = move || {
                let mut share = chunks.iter().skip(first).step_by(threads);
                if let Err(error) = share.try_for_each(|chunk| unpack(path, header, layout, chunk, &sender)) {
                    // Nobody listens if the reading has already failed.
                    let _ = sender.send(Err(error));
                }
            };
            workers.push((thread::Builder::new().spawn_scoped(scope, work).map_err(unreadable)?, receiver));
        }
        let result = chunks.iter().zip(workers.iter().cycle()).try_for_each(|(chunk, (_, receiver))| {
            batch_sizes(chunk.points).try_for_each(|_| deliver(receiver.recv().map_err(|_| corrupt())??))
        });
        for (worker, receiver) in workers {
            drop(receiver);
            // A decoder that panicked on damaged data has closed its channel, which was reported above.
            let _ = worker.join();
        }
        result
    })
}

fn corrupt() -> Error {
    damaged("the compressed points do not match the header's count or cannot be unpacked")
}

fn layout(header: &Header, compression: &[u8]) -> Result<LazVlr> {
    let layout = LazVlr::from_buffer(compression).map_err(|error| damaged(format!("the LASzip record: {error}")))?;
    if header.record_bytes > MAX_RECORD_BYTES {
        let limit = format!("compressed points may have up to {MAX_RECORD_BYTES} bytes each");
        return Err(Error::too_large(format!("{limit}; export the file with fewer extra fields")));
    }
    let items = layout.items();
    let first = if header.point_format < 6 { LazItemType::Point10 } else { LazItemType::Point14 };
    let bytes: usize = items.iter().map(|item| usize::from(item.size())).sum();
    if items.len() > 8 || items.first().map(|item| item.item_type()) != Some(first) || bytes != header.record_bytes {
        return Err(damaged("the LASzip record does not match the point format"));
    }
    Ok(layout)
}

/// The chunks that hold points.
fn table(path: &Path, header: &Header, layout: &LazVlr) -> Result<Vec<Chunk>> {
    let mut file = BufReader::new(File::open(path).map_err(unreadable)?);
    let size = file.seek(SeekFrom::End(0)).map_err(unreadable)?;
    let mut offset_at = |at| read_at(&mut file, at, 8).map(|bytes| u64::from_le_bytes(bytes_at(&bytes, 0)));
    let start = header.body.start + 8;
    let end = match offset_at(header.body.start)? {
        // A writer that could not seek puts the offset last.
        u64::MAX => offset_at(size - 8)?,
        offset => offset,
    };
    if !(start..=size - 8).contains(&end) {
        return Err(damaged("the table of compressed chunks is missing"));
    }
    let count = u64::from(u32::from_le_bytes(bytes_at(&read_at(&mut file, end, 8)?, 4)));
    if count > MAX_CHUNKS.min((end - start) / 4 + 1) {
        return Err(damaged(format!("the table claims {count} compressed chunks in {} bytes", end - start)));
    }
    file.seek(SeekFrom::Start(end)).map_err(unreadable)?;
    let variable = layout.uses_variable_size_chunks();
    let entries = std::panic::catch_unwind(move || ChunkTable::read(&mut file, variable).ok());
    let entries = entries.ok().flatten().ok_or_else(|| damaged("the table of compressed chunks cannot be read"))?;

    let mismatch = || damaged(format!("the header claims {} points, which its chunks do not hold", header.points));
    let (mut chunks, mut at, mut left) = (Vec::new(), start, header.points);
    for entry in &entries {
        let points = if variable { entry.point_count } else { left.min(layout.chunk_size().into()) };
        let bytes = at..at.checked_add(entry.byte_count).filter(|&next| next <= end).ok_or_else(corrupt)?;
        (at, left) = (bytes.end, left.checked_sub(points).ok_or_else(mismatch)?);
        if points > 0 {
            chunks.push(Chunk { bytes, points });
        } else if entry.byte_count > header.record_bytes as u64 + layer_table_bytes(layout) as u64 {
            return Err(mismatch());
        }
    }
    if left > 0 { Err(mismatch()) } else { Ok(chunks) }
}

/// The length of what follows a layered chunk's first point: its count, and the size of each layer.
fn layer_table_bytes(layout: &LazVlr) -> usize {
    let layers = layout.items().iter().map(|item| match item.item_type() {
        LazItemType::Point14 => 9,
        LazItemType::RGBNIR14 => 2,
        LazItemType::RGB14 | LazItemType::WavePacket14 => 1,
        LazItemType::Byte14(count) => usize::from(count),
        _ => 0,
    });
    4 + 4 * layers.sum::<usize>()
}

fn check_layers(file: &mut File, header: &Header, layout: &LazVlr, chunk: &Chunk) -> Result<()> {
    let table = read_at(file, chunk.bytes.start + header.record_bytes as u64, layer_table_bytes(layout))?;
    let mut words = table.chunks_exact(4).map(|word| u64::from(u32::from_le_bytes(bytes_at(word, 0))));
    let (points, bytes) = (words.next(), words.sum::<u64>());
    if points != Some(chunk.points) || bytes > chunk.bytes.end - chunk.bytes.start {
        return Err(corrupt());
    }
    if bytes > MAX_LAYERED_BYTES {
        let limit = MAX_LAYERED_BYTES >> 20;
        return Err(Error::too_large(format!("a chunk is over {limit} MiB; compress the file with smaller chunks")));
    }
    Ok(())
}

fn unpack(path: &Path, header: &Header, layout: &LazVlr, chunk: &Chunk, out: &SyncSender<Result<Batch>>) -> Result<()> {
    let mut file = File::open(path).map_err(unreadable)?;
    let layered = header.point_format >= 6;
    if layered {
        check_layers(&mut file, header, layout, chunk)?;
    }
    file.seek(SeekFrom::Start(chunk.bytes.start)).map_err(unreadable)?;
    let input = BufReader::with_capacity(1 << 16, file.take(chunk.bytes.end - chunk.bytes.start));
    let mut decoder: Box<dyn RecordDecompressor<_>> = match layered {
        true => Box::new(LayeredPointRecordDecompressor::new(input)),
        false => Box::new(SequentialPointRecordDecompressor::new(input)),
    };
    decoder.set_fields_from(layout.items()).map_err(|error| damaged(format!("the LASzip record: {error}")))?;
    if decoder.record_size() != header.record_bytes {
        return Err(corrupt());
    }
    decoder.set_selection(DecompressionSelection(
        DecompressionSelection::Z | DecompressionSelection::CLASSIFICATION | DecompressionSelection::FLAGS,
    ));
    let mut left = chunk.points;
    for count in batch_sizes(chunk.points) {
        let batch = Batch::read(header, count, |record| decoder.decompress_next(record).map_err(|_| corrupt()))?;
        left -= count;
        // Bytes left over mean damage, or points that the header did not count. The coder pads by up to four.
        let unread = decoder.get().buffer().len() as u64 + decoder.get().get_ref().limit();
        if left == 0 && !layered && unread > 4 {
            return Err(corrupt());
        }
        out.send(Ok(batch)).map_err(|_| corrupt())?;
    }
    Ok(())
}
