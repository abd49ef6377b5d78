//! STL, as text and as binary.

use super::{BATCH, Builder, position, require_within_limits, words};
use crate::map::{Sink, Source, damaged};
use crate::text::{Lines, excerpt, unreadable};
use sightpath::{Error, Result};
use std::cell::LazyCell;
use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

const HEADER_BYTES: usize = 84;
const FACET_BYTES: usize = 50;

/// Whether the file is as long as a binary STL's count says. Its first 80 bytes may be anything, even `solid`.
pub fn has_binary_size(path: &Path) -> Result<bool> {
    let mut file = File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    Ok(facet_count(&mut file).is_ok_and(|count| size == HEADER_BYTES as u64 + count * FACET_BYTES as u64))
}

pub fn read(mut source: Source<'_>, sink: &mut dyn Sink) -> Result<()> {
    let mut mesh = Builder::default();
    if has_binary_size(source.path)? || !begins_as_text(source.path)? {
        read_binary(&source, &mut mesh)?;
    } else {
        read_text(&mut source, &mut mesh)?;
    }
    mesh.finish(0, &source, sink)
}

fn begins_as_text(path: &Path) -> Result<bool> {
    let mut lines = Lines::new(File::open(path).map_err(unreadable)?.take(4 * HEADER_BYTES as u64))?;
    let mut text = true;
    while let Some(line) = lines.next()? {
        // Some exporters pad a solid's name with zeros.
        if words(&line).next().is_some_and(|word| word.eq_ignore_ascii_case("facet")) {
            return Ok(true);
        }
        text &= !line.contains(['\0', '\u{1}']);
    }
    Ok(text)
}

fn facet_count(file: &mut impl Read) -> Result<u64> {
    let mut header = [0; HEADER_BYTES];
    file.read_exact(&mut header).map_err(unreadable)?;
    let [.., a, b, c, d] = header;
    Ok(u32::from_le_bytes([a, b, c, d]).into())
}

fn read_binary(source: &Source<'_>, mesh: &mut Builder) -> Result<()> {
    // Opened afresh, since a header that looks like UTF-16 would have `source` decode the body.
    let mut file = BufReader::new(File::open(source.path).map_err(unreadable)?);
    let count = facet_count(&mut file)?;
    let present = source.size.saturating_sub(HEADER_BYTES as u64) / FACET_BYTES as u64;
    if count != present {
        return Err(damaged(format!("the binary STL header counts {count} triangles, but {present} follow")));
    }
    require_within_limits(0, count)?;
    let mut facet = [0; FACET_BYTES];
    for number in 0..count as u32 {
        file.read_exact(&mut facet).map_err(unreadable)?;
        let (values, _) = facet.as_chunks::<4>();
        // The first three values are the normal.
        for first in [3, 6, 9] {
            mesh.vertex([0, 1, 2].map(|axis| f32::from_le_bytes(values[first + axis]).into()))?;
        }
        mesh.face(&[0, 1, 2].map(|corner| 3 * number + corner))?;
        if number.is_multiple_of(BATCH as u32) {
            source.checkpoint()?;
        }
    }
    Ok(())
}

fn read_text(source: &mut Source<'_>, mesh: &mut Builder) -> Result<()> {
    let mut text = Text::default();
    while let Some(line) = source.lines.next()? {
        text.read_line(&line, mesh).map_err(|error| source.at_line(error))?;
        if source.lines.number().is_multiple_of(BATCH as u64) {
            source.checkpoint()?;
        }
    }
    if text.ended { Ok(()) } else { Err(damaged("the last solid has no `endsolid`")) }
}

#[derive(Default)]
struct Text {
    /// The corners so far of the facet that is open.
    facet: Option<Vec<u32>>,
    ended: bool,
}

impl Text {
    fn read_line(&mut self, line: &str, mesh: &mut Builder) -> Result<()> {
        let has_facets = LazyCell::new(|| words(line).filter(|word| word.eq_ignore_ascii_case("vertex")).count() >= 3);
        let mut words = words(line.trim_end_matches('\0')).peekable();
        while let Some(word) = words.next() {
            let mut keyword = word.to_ascii_lowercase();
            if keyword == "end" {
                keyword += &words.next().unwrap_or_default().to_ascii_lowercase();
            }
            self.ended = keyword.starts_with("endsolid");
            match (keyword.as_str(), &mut self.facet) {
                (name, None) if self.ended || name.starts_with("solid") => {
                    // The name runs to the end of the line, unless the file has no line breaks.
                    let begins = |word: &str| ["facet", "solid"].iter().any(|next| word.eq_ignore_ascii_case(next));
                    while words.next_if(|word| !(*has_facets && begins(word))).is_some() {}
                }
                ("facet", None) => self.facet = Some(Vec::new()),
                // Normals are not needed, and are often NaN in some spelling.
                ("normal" | "color", _) => (0..3).for_each(|_| {
                    words.next_if(|word| !["outer", "vertex"].iter().any(|next| word.eq_ignore_ascii_case(next)));
                }),
                ("outer" | "loop" | "endloop", Some(_)) => {}
                ("vertex", Some(corners)) => {
                    corners.push(mesh.vertices.len() as u32);
                    mesh.vertex(position(&mut words)?)?;
                }
                ("endfacet", Some(corners)) if corners.len() < 3 => {
                    return Err(damaged("a facet has fewer than three vertices"));
                }
                ("endfacet", Some(corners)) => {
                    mesh.face(corners)?;
                    self.facet = None;
                }
                (_, facet) => return Err(unexpected(word, facet.is_some())),
            }
        }
        Ok(())
    }
}

fn unexpected(word: &str, in_facet: bool) -> Error {
    let wanted = if in_facet { "`vertex` or `endfacet`" } else { "`solid`, `facet` or `endsolid`" };
    damaged(format!("found `{}` where an STL has {wanted}", excerpt(word)))
}
