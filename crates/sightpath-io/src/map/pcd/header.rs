//! The PCD header: what a point looks like, and how many there are.

use crate::map::{Source, damaged};
use crate::text::excerpt;
use sightpath::{Error, Result};
use std::collections::HashMap;

const MAX_POINT_BYTES: usize = 1 << 20;
const KEYWORDS: [&str; 10] =
    ["VERSION", "FIELDS", "SIZE", "TYPE", "COUNT", "WIDTH", "HEIGHT", "VIEWPOINT", "POINTS", "DATA"];

#[derive(Clone, Copy)]
pub(super) enum Encoding {
    Ascii,
    Binary,
    Compressed,
}

/// Reads one little-endian number from the start of a slice.
pub(super) type Decoder = fn(&[u8]) -> f64;

pub(super) struct Field {
    name: String,
    /// Of one element, in bytes.
    pub size: usize,
    pub count: usize,
    pub decode: Decoder,
}

pub(super) struct Header {
    fields: Vec<Field>,
    /// The indices of x, y and z in `fields`.
    axes: [usize; 3],
    pub points: u64,
    pub encoding: Encoding,
}

/// Where x, y and z lie in a point, and the point's length: all in values, or all in bytes.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub offsets: [usize; 3],
    pub length: usize,
}

type Entries = HashMap<&'static str, Vec<String>>;

impl Header {
    pub fn read(source: &mut Source<'_>) -> Result<Self> {
        let mut entries = Entries::new();
        while !entries.contains_key("DATA") {
            let mut words = source.header_line("DATA")?;
            let word = words.remove(0);
            let name = if word == "COLUMNS" { "FIELDS" } else { &word };
            let Some(keyword) = KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(name)) else {
                let message = format!("found `{}`; a PCD header has {}", excerpt(&word), KEYWORDS.join(", "));
                return Err(source.at_line(Error::invalid(message)));
            };
            if entries.insert(keyword, words).is_some() {
                return Err(source.at_line(damaged(format!("the header has a second {keyword} line"))));
            }
        }
        let encoding = match entries["DATA"].join(" ").to_ascii_lowercase().as_str() {
            "ascii" => Encoding::Ascii,
            "binary" => Encoding::Binary,
            "binary_compressed" => Encoding::Compressed,
            other => {
                let message = format!("DATA is `{}`; save as ascii, binary or binary_compressed", excerpt(other));
                return Err(source.at_line(Error::invalid(message)));
            }
        };
        let fields = fields(&entries)?;
        let axes = [axis(&fields, "x")?, axis(&fields, "y")?, axis(&fields, "z")?];
        Ok(Self { fields, axes, points: point_count(&entries)?, encoding })
    }

    pub fn axes(&self) -> [&Field; 3] {
        self.axes.map(|index| &self.fields[index])
    }

    /// The layout with the `_` padding fields, then without: writers differ on whether text and compressed
    /// bodies hold them.
    pub fn layouts(&self, width: impl Fn(&Field) -> usize) -> [Layout; 2] {
        [true, false].map(|padded| {
            let length = |fields: &[Field]| fields.iter().filter(|f| padded || f.name != "_").map(&width).sum();
            Layout { offsets: self.axes.map(|index| length(&self.fields[..index])), length: length(&self.fields) }
        })
    }
}

impl Field {
    pub fn bytes(&self) -> usize {
        self.size.saturating_mul(self.count)
    }
}

fn fields(entries: &Entries) -> Result<Vec<Field>> {
    let names = entries.get("FIELDS").ok_or_else(|| damaged("the header has no FIELDS line"))?;
    // The defaults are PCL's, for the oldest headers.
    let column = |keyword: &str, default: &'static str| match entries.get(keyword) {
        None => Ok(vec![default; names.len()]),
        Some(words) if words.len() == names.len() => Ok(words.iter().map(String::as_str).collect()),
        Some(words) => Err(damaged(format!("{keyword} has {} entries for {} FIELDS", words.len(), names.len()))),
    };
    let (sizes, types, counts) = (column("SIZE", "4")?, column("TYPE", "F")?, column("COUNT", "1")?);
    let mut fields = Vec::new();
    for (index, name) in names.iter().enumerate() {
        let (size, count) = (whole("SIZE", sizes[index])?, whole("COUNT", counts[index])?);
        let decode = decoder(types[index], size).ok_or_else(|| {
            let (name, kind) = (excerpt(name), excerpt(types[index]));
            damaged(format!("field `{name}` has TYPE {kind} and SIZE {size}, which is no PCD number type"))
        })?;
        fields.push(Field { name: name.clone(), size, count, decode });
    }
    if fields.iter().map(Field::bytes).fold(0, usize::saturating_add) > MAX_POINT_BYTES {
        let message = format!("SIZE and COUNT make a point of over {MAX_POINT_BYTES} bytes; save only x, y and z");
        return Err(Error::too_large(message));
    }
    Ok(fields)
}

fn decoder(kind: &str, size: usize) -> Option<Decoder> {
    macro_rules! from {
        ($number:ty) => {
            |bytes| <$number>::from_le_bytes(std::array::from_fn(|index| bytes[index])) as f64
        };
    }
    Some(match (kind.to_ascii_uppercase().as_str(), size) {
        ("F", 4) => from!(f32),
        ("F", 8) => from!(f64),
        ("I", 1) => from!(i8),
        ("I", 2) => from!(i16),
        ("I", 4) => from!(i32),
        ("I", 8) => from!(i64),
        ("U", 1) => from!(u8),
        ("U", 2) => from!(u16),
        ("U", 4) => from!(u32),
        ("U", 8) => from!(u64),
        _ => return None,
    })
}

fn axis(fields: &[Field], name: &str) -> Result<usize> {
    let mut found = (0..fields.len()).filter(|&index| fields[index].name.eq_ignore_ascii_case(name));
    let fault = match (found.next(), found.next()) {
        (Some(index), None) if fields[index].count > 0 => return Ok(index),
        (Some(_), Some(_)) => "more than one",
        _ => "no",
    };
    Err(Error::invalid(format!("FIELDS has {fault} `{name}`; save the cloud with one each of x, y and z")))
}

fn point_count(entries: &Entries) -> Result<u64> {
    let count = |keyword| entries.get(keyword).map(|words| whole::<u64>(keyword, &words.join(" "))).transpose();
    let height = count("HEIGHT")?.unwrap_or(1);
    let grid = count("WIDTH")?.map(|width| width.saturating_mul(height));
    match (count("POINTS")?, grid) {
        // Some writers leave the grid at zero for an unorganized cloud.
        (Some(points), Some(grid)) if grid != points && grid != 0 => {
            Err(damaged(format!("POINTS is {points}, but WIDTH × HEIGHT is {grid}")))
        }
        (points, grid) => points.or(grid).ok_or_else(|| damaged("the header has neither POINTS nor WIDTH")),
    }
}

fn whole<T: std::str::FromStr>(keyword: &str, word: &str) -> Result<T> {
    word.parse().map_err(|_| damaged(format!("{keyword} has `{}`, which is not a count", excerpt(word))))
}
