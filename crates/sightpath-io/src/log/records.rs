//! What the autopilots' binary logs share: packed little-endian records, with damage between them.

use crate::packed::Number;
use crate::text::unreadable;
use sightpath::{Control, Result, Stage};
use std::io::Read;

const BLOCK: u64 = 1 << 20;

/// A type of number, and where in a record it is.
#[derive(Clone, Copy)]
pub(super) struct Field {
    pub offset: usize,
    pub number: Number,
    pub scale: f64,
}

/// A record with named fields.
pub(super) struct Record<'a> {
    pub fields: &'a [(String, Field)],
    pub bytes: &'a [u8],
}

impl Record<'_> {
    /// NaN where there is no such field.
    pub fn get(&self, name: &str) -> f64 {
        let field = self.fields.iter().find(|field| field.0 == name);
        field.map_or(f64::NAN, |(_, field)| field.number.at(self.bytes, field.offset) * field.scale)
    }

    pub fn all<const N: usize>(&self, names: [&str; N]) -> [f64; N] {
        names.map(|name| self.get(name))
    }
}

/// What some bytes begin with.
pub(super) enum Parsed {
    /// A record of this length.
    Record(usize),
    /// Part of one.
    TooShort,
    /// No record, so the next is looked for one byte on.
    Damage,
}

/// Feeds a stream to `parse`, and returns warnings of what it could not read.
pub(super) fn for_each_record(
    input: &mut dyn Read,
    control: &Control,
    mut parse: impl FnMut(&[u8]) -> Parsed,
) -> Result<Vec<String>> {
    let (mut buffer, mut position, mut damaged) = (Vec::new(), 0, 0u64);
    while input.take(BLOCK).read_to_end(&mut buffer).map_err(unreadable)? > 0 {
        let mut used = 0;
        while used < buffer.len() {
            match parse(&buffer[used..]) {
                Parsed::Record(length) => used += length,
                Parsed::Damage => (used, damaged) = (used + 1, damaged + 1),
                Parsed::TooShort => break,
            }
        }
        buffer.drain(..used);
        position += used as u64;
        control.checkpoint(Stage::Load, position)?;
    }
    let skipped = (damaged > 0).then(|| format!("{damaged} damaged bytes of the log were skipped"));
    let cut = (!buffer.is_empty()).then(|| "the log is cut off; it is judged up to there".to_owned());
    Ok(skipped.into_iter().chain(cut).collect())
}
