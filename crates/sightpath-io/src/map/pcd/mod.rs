//! The Point Cloud Library's format, in its three encodings.

mod header;

use super::{Sink, Source, damaged, uncommented};
use crate::text::excerpt;
use header::{Encoding, Field, Header, Layout};
use sightpath::{Error, Result};

const BATCH_POINTS: usize = 1 << 13;
const BATCH_BYTES: usize = 1 << 18;
/// A compressed body is one block, stored field by field, so it cannot be streamed.
const MAX_UNPACKED_BYTES: u64 = 1 << 30;
/// LZF's best case: three bytes that repeat 264.
const MAX_LZF_RATIO: u64 = 88;

pub(super) fn read(mut source: Source<'_>, sink: &mut dyn Sink) -> Result<()> {
    let header = Header::read(&mut source)?;
    match header.encoding {
        Encoding::Ascii => read_ascii(&header, &mut source, sink),
        Encoding::Binary => read_binary(&header, &mut source, sink),
        Encoding::Compressed => read_compressed(&header, &mut source, sink),
    }
}

/// Hands on the finite points, and empties the batch.
fn flush(batch: &mut Vec<[f64; 3]>, source: &Source<'_>, sink: &mut dyn Sink) -> Result<()> {
    batch.retain(|point| point.iter().all(|value| value.is_finite()));
    sink.points(batch)?;
    batch.clear();
    source.checkpoint()
}

fn read_ascii(header: &Header, source: &mut Source<'_>, sink: &mut dyn Sink) -> Result<()> {
    let layouts = header.layouts(|field| field.count);
    let (mut layout, mut rows, mut batch) = (None, 0, Vec::new());
    while let Some(line) = source.lines.next()? {
        let line = uncommented(&line).trim();
        if !line.is_empty() {
            // The first row settles the layout, so that a value lost later cannot pass for absent padding.
            let layout = layout
                .get_or_insert_with(|| layouts[usize::from(line.split_whitespace().count() == layouts[1].length)]);
            let point = parse_row(line, layout);
            batch.push(point.map_err(|error| source.at_line(error))?);
            rows += 1;
        }
        if source.lines.number().is_multiple_of(BATCH_POINTS as u64) {
            flush(&mut batch, source, sink)?;
        }
    }
    if rows != header.points {
        return Err(Error::invalid(format!(
            "POINTS is {}, but {rows} rows follow; export the file again if it is truncated, or else correct \
             POINTS and WIDTH",
            header.points
        )));
    }
    flush(&mut batch, source, sink)
}

fn parse_row(line: &str, layout: &Layout) -> Result<[f64; 3]> {
    let (mut words, mut count) = ([""; 3], 0);
    for word in line.split_whitespace() {
        if let Some(axis) = layout.offsets.iter().position(|&offset| offset == count) {
            words[axis] = word;
        }
        count += 1;
    }
    if count != layout.length {
        let (row, length) = (excerpt(line), layout.length);
        let message = format!("`{row}` has {count} values; the header asks for {length}, with spaces between");
        return Err(Error::invalid(message));
    }
    // Always f64, whatever SIZE says: f32 would round a UTM northing to half a metre.
    let value = |axis: usize| {
        words[axis].parse().or_else(|_| match words[axis].trim_start_matches('-') {
            // How Microsoft's C library prints NaN.
            "nan(ind)" => Ok(f64::NAN),
            _ => Err(Error::invalid(format!(
                "{} is `{}`; give a number such as -1.5, with a decimal point",
                ["x", "y", "z"][axis],
                excerpt(words[axis])
            ))),
        })
    };
    Ok([value(0)?, value(1)?, value(2)?])
}

fn read_binary(header: &Header, source: &mut Source<'_>, sink: &mut dyn Sink) -> Result<()> {
    let ([Layout { offsets, length }, _], axes) = (header.layouts(Field::bytes), header.axes());
    let bytes = source.remaining();
    if header.points > bytes / length as u64 {
        return Err(damaged(format!("POINTS is {} of {length} bytes each, but {bytes} bytes follow", header.points)));
    }
    let (mut left, mut block, mut batch) = (header.points, Vec::new(), Vec::new());
    while left > 0 {
        let count = left.min(BATCH_BYTES.div_ceil(length) as u64);
        block.resize(count as usize * length, 0);
        source.lines.read_bytes(&mut block)?;
        let decode = |record: &[u8]| std::array::from_fn(|axis| (axes[axis].decode)(&record[offsets[axis]..]));
        batch.extend(block.chunks_exact(length).map(decode));
        flush(&mut batch, source, sink)?;
        left -= count;
    }
    require_only_padding(header, source, length)
}

/// PCL pads a file with zeros. Anything else past the last point would be obstacles left unread.
fn require_only_padding(header: &Header, source: &mut Source<'_>, point_bytes: usize) -> Result<()> {
    let mut rest = vec![0; source.remaining().min(BATCH_BYTES.max(point_bytes) as u64) as usize];
    source.lines.read_bytes(&mut rest)?;
    if rest.len() >= point_bytes && rest.iter().any(|&byte| byte != 0 && !byte.is_ascii_whitespace()) {
        return Err(damaged(format!("POINTS is {}, but more data follows the last of them", header.points)));
    }
    Ok(())
}

fn read_compressed(header: &Header, source: &mut Source<'_>, sink: &mut dyn Sink) -> Result<()> {
    if header.points == 0 {
        return Ok(());
    }
    let mut read_size = || {
        let mut bytes = [0; 4];
        source.lines.read_bytes(&mut bytes).map(|()| u64::from(u32::from_le_bytes(bytes)))
    };
    let (packed, unpacked) = (read_size()?, read_size()?);
    let fits = |layout: &Layout| header.points.checked_mul(layout.length as u64) == Some(unpacked);
    let Some(layout) = header.layouts(Field::bytes).into_iter().find(fits) else {
        return Err(damaged(format!("POINTS is {}, which does not fit a body of {unpacked} bytes", header.points)));
    };
    if packed > source.remaining() {
        return Err(damaged(format!("the compressed body has {} of its {packed} bytes", source.remaining())));
    }
    if unpacked > packed * MAX_LZF_RATIO {
        return Err(damaged(format!("{packed} compressed bytes cannot hold the {unpacked} that they claim")));
    }
    if unpacked.max(packed) > MAX_UNPACKED_BYTES {
        return Err(Error::too_large(format!(
            "the body unpacks to {unpacked} bytes, over the limit of {} GiB; save it as DATA binary, which has none",
            MAX_UNPACKED_BYTES >> 30
        )));
    }
    let body = unpack(source, packed as usize, unpacked as usize)?;
    let (points, axes, mut batch) = (header.points as usize, header.axes(), Vec::new());
    for first in (0..points).step_by(BATCH_POINTS) {
        batch.extend((first..points.min(first + BATCH_POINTS)).map(|index| {
            std::array::from_fn(|axis| {
                (axes[axis].decode)(&body[layout.offsets[axis] * points + index * axes[axis].bytes()..])
            })
        }));
        flush(&mut batch, source, sink)?;
    }
    Ok(())
}

fn unpack(source: &mut Source<'_>, packed: usize, unpacked: usize) -> Result<Vec<u8>> {
    let mut block = vec![0; packed];
    source.lines.read_bytes(&mut block)?;
    source.checkpoint()?;
    let body = lzf::decompress(&block, unpacked).ok().filter(|body| body.len() == unpacked);
    body.ok_or_else(|| damaged("the compressed body does not unpack"))
}
