//! What a PLY header declares, and which of it is geometry.

use crate::map::{Source, damaged};
use crate::text::excerpt;
use sightpath::{Error, Result};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Encoding {
    Ascii,
    LittleEndian,
    BigEndian,
}

/// A number type, in one byte order.
#[derive(Clone, Copy)]
pub(super) struct Scalar {
    pub bytes: usize,
    /// Reads from the start of a slice.
    pub decode: fn(&[u8]) -> f64,
}

pub(super) struct Property {
    name: String,
    pub value: Scalar,
    /// The type of a list's length.
    pub length: Option<Scalar>,
    /// Its place among the values that are wanted; a wanted list is the only one.
    pub slot: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Vertex,
    /// A polygon or a wire.
    Face,
    Strips,
    /// Known to hold no geometry.
    Attribute,
    Unknown,
}

pub(super) struct Element {
    pub name: String,
    pub role: Role,
    pub count: u64,
    pub properties: Vec<Property>,
}

pub(super) struct Header {
    pub encoding: Encoding,
    /// Those that have rows.
    pub elements: Vec<Element>,
}

impl Header {
    pub fn read(source: &mut Source<'_>) -> Result<Self> {
        let (mut encoding, mut elements) = (None, Vec::new());
        loop {
            let line = source.header_line("end_header")?.join(" ").to_ascii_lowercase();
            if line == "end_header" {
                break;
            }
            declare(&line, &mut encoding, &mut elements).map_err(|error| source.at_line(error))?;
        }
        let encoding = encoding.ok_or_else(|| damaged("the header has no `format` line"))?;
        elements.retain(|element| element.count > 0);
        elements.iter_mut().try_for_each(Element::choose_properties)?;
        elements.retain(|element| !element.properties.is_empty());
        if elements.iter().filter(|element| element.role == Role::Vertex).count() > 1 {
            return Err(damaged("the header has a second `element vertex`"));
        }
        // Text may lack its last line break.
        let mut bytes = source.remaining() + u64::from(encoding == Encoding::Ascii);
        for element in &elements {
            let (name, count) = (&element.name, element.count);
            let least = if encoding == Encoding::Ascii { 2 * element.properties.len() } else { element.least_bytes() };
            bytes = bytes.checked_sub(count.saturating_mul(least as u64)).ok_or_else(|| {
                damaged(format!(
                    "`element {name}` counts {count}, too many for the {} bytes that follow",
                    source.remaining()
                ))
            })?;
        }
        Ok(Self { encoding, elements })
    }

    pub fn count(&self, role: Role) -> u64 {
        self.elements.iter().filter(|element| element.role == role).map(|element| element.count).sum()
    }
}

impl Element {
    /// The size of a binary row whose lists are empty.
    pub fn least_bytes(&self) -> usize {
        self.properties.iter().map(|property| property.length.unwrap_or(property.value).bytes).sum()
    }

    fn choose_properties(&mut self) -> Result<()> {
        let (chosen, wanted) = match self.role {
            Role::Vertex => (self.choose(&["x", "y", "z"], false), "one each of x, y and z"),
            Role::Face | Role::Strips => (
                self.choose(&["vertex_indices"], true)
                    || self.choose(&["vertex_index"], true)
                    || self.choose(&["vertex1", "vertex2"], false),
                "a list `vertex_indices`, or for an edge `vertex1` and `vertex2`",
            ),
            Role::Attribute | Role::Unknown => return Ok(()),
        };
        let lacking = || Error::invalid(format!("`element {}` needs {wanted}; export the file with them", self.name));
        chosen.then_some(()).ok_or_else(lacking)
    }

    fn choose(&mut self, names: &[&str], list: bool) -> bool {
        for property in &mut self.properties {
            property.slot = names.iter().position(|&name| name == property.name && property.length.is_some() == list);
        }
        (0..names.len()).all(|slot| self.properties.iter().filter(|property| property.slot == Some(slot)).count() == 1)
    }
}

fn declare(line: &str, encoding: &mut Option<Encoding>, elements: &mut Vec<Element>) -> Result<()> {
    let words: Vec<_> = line.split(' ').collect();
    match (&words[..], *encoding, elements.last_mut()) {
        (["ply"] | ["comment" | "obj_info", ..], ..) => {}
        (["format", "ascii", ..], None, _) => *encoding = Some(Encoding::Ascii),
        (["format", "binary_little_endian", ..], None, _) => *encoding = Some(Encoding::LittleEndian),
        (["format", "binary_big_endian", ..], None, _) => *encoding = Some(Encoding::BigEndian),
        (["element", name, count], ..) => {
            let count = count.parse().map_err(|_| damaged(format!("`{}` is not a count", excerpt(count))))?;
            elements.push(Element { name: excerpt(name), role: role(name), count, properties: Vec::new() });
        }
        (["property", "list", length, value, name @ ..], Some(encoding), Some(element)) => {
            let (length, value) = (Some(scalar(length, encoding)?), scalar(value, encoding)?);
            element.properties.push(Property { name: name.join(" "), value, length, slot: None });
        }
        (["property", value, name @ ..], Some(encoding), Some(element)) if !name.is_empty() => {
            let value = scalar(value, encoding)?;
            element.properties.push(Property { name: name.join(" "), value, length: None, slot: None });
        }
        _ => {
            return Err(Error::invalid(format!(
                "found `{}`; a PLY header has `format`, each `element` with its `property` lines, then `end_header`",
                excerpt(line)
            )));
        }
    }
    Ok(())
}

fn role(element: &str) -> Role {
    match element {
        "vertex" | "vertices" => Role::Vertex,
        "face" | "faces" | "polygon" | "edge" => Role::Face,
        "tristrips" => Role::Strips,
        "camera" | "material" | "range_grid" => Role::Attribute,
        _ => Role::Unknown,
    }
}

fn scalar(name: &str, encoding: Encoding) -> Result<Scalar> {
    macro_rules! of {
        ($number:ty) => {
            Scalar {
                bytes: size_of::<$number>(),
                decode: match encoding {
                    Encoding::BigEndian => |bytes| <$number>::from_be_bytes(std::array::from_fn(|at| bytes[at])) as f64,
                    _ => |bytes| <$number>::from_le_bytes(std::array::from_fn(|at| bytes[at])) as f64,
                },
            }
        };
    }
    Ok(match name {
        "char" | "int8" => of!(i8),
        "uchar" | "uint8" => of!(u8),
        "short" | "int16" => of!(i16),
        "ushort" | "uint16" => of!(u16),
        "int" | "int32" => of!(i32),
        "uint" | "uint32" => of!(u32),
        "int64" => of!(i64),
        "uint64" => of!(u64),
        "float" | "float32" => of!(f32),
        "double" | "float64" => of!(f64),
        _ => return Err(Error::invalid(format!("`{}` is no PLY type; use one such as float or int", excerpt(name)))),
    })
}
