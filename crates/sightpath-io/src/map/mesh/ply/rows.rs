//! The rows of a PLY body, reduced to the values that are wanted.

use super::header::{Element, Encoding, Scalar};
use crate::map::mesh::{MAX_VERTICES, number, words};
use crate::map::{Source, damaged};
use crate::text::excerpt;
use sightpath::{Error, Result};

/// Reads the rows of one element.
pub(super) struct Rows<'a> {
    element: &'a Element,
    encoding: Encoding,
    /// Room for a whole binary row, where all have one size.
    record: Option<Vec<u8>>,
    slots: usize,
    values: Vec<f64>,
}

impl<'a> Rows<'a> {
    pub fn new(element: &'a Element, encoding: Encoding) -> Self {
        let scalars = || element.properties.iter().filter(|property| property.length.is_none());
        let record = (scalars().count() == element.properties.len()).then(|| vec![0; element.least_bytes()]);
        let slots = scalars().filter(|property| property.slot.is_some()).count();
        Self { element, encoding, record, slots, values: Vec::new() }
    }

    pub fn next(&mut self, source: &mut Source<'_>) -> Result<&[f64]> {
        self.values.resize(self.slots, 0.0);
        if self.encoding == Encoding::Ascii {
            self.read_text(source)?;
        } else if let Some(record) = &mut self.record {
            source.lines.read_bytes(record)?;
            let mut offset = 0;
            for property in &self.element.properties {
                if let Some(slot) = property.slot {
                    self.values[slot] = (property.value.decode)(&record[offset..]);
                }
                offset += property.value.bytes;
            }
        } else {
            self.read_values(source.remaining(), |scalar, _| {
                let bytes = &mut [0; 8][..scalar.bytes];
                source.lines.read_bytes(bytes).map(|()| (scalar.decode)(bytes))
            })?;
        }
        Ok(&self.values)
    }

    fn read_text(&mut self, source: &mut Source<'_>) -> Result<()> {
        while let Some(line) = source.lines.next()? {
            if words(&line).next().is_some() {
                return self.parse(&line).map_err(|error| source.at_line(error));
            }
        }
        Err(damaged("the rows end here"))
    }

    fn parse(&mut self, line: &str) -> Result<()> {
        let mismatch = |how: &str| {
            Error::invalid(format!(
                "`{}` has {how} values than the header declares, with spaces between; check its counts and \
                 properties, or export the file again",
                excerpt(line)
            ))
        };
        let mut words = words(line);
        // Always f64, whatever the type says: f32 would round a UTM northing to half a metre.
        self.read_values(line.len() as u64, |_, wanted| {
            let word = words.next().ok_or_else(|| mismatch("fewer"))?;
            if wanted { number(word) } else { Ok(0.0) }
        })?;
        words.next().map_or(Ok(()), |_| Err(mismatch("more")))
    }

    /// `next` is told a value's type and whether it is wanted. No list is longer than the `bytes` at hand.
    fn read_values(&mut self, bytes: u64, mut next: impl FnMut(Scalar, bool) -> Result<f64>) -> Result<()> {
        for property in &self.element.properties {
            let wanted = property.slot.is_some();
            let Some(length) = property.length else {
                let value = next(property.value, wanted)?;
                if let Some(slot) = property.slot {
                    self.values[slot] = value;
                }
                continue;
            };
            let length = next(length, true)?;
            if length as u64 as f64 != length || length as u64 > bytes.min(MAX_VERTICES) {
                return Err(damaged(format!("a list cannot have {length} entries")));
            }
            for _ in 0..length as u64 {
                let value = next(property.value, wanted)?;
                self.values.extend(wanted.then_some(value));
            }
        }
        Ok(())
    }
}
