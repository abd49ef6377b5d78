//! Wavefront OBJ.

use super::{BATCH, Builder, number, position, words};
use crate::map::{Sink, Source, damaged};
use crate::text::excerpt;
use sightpath::{Error, Result};

const MAX_STATEMENT_BYTES: usize = 16 << 20;
const GEOMETRY: [&str; 5] = ["v", "f", "fo", "l", "p"];
/// Statements that put nothing in space by themselves.
const ATTRIBUTES: [&str; 35] = [
    "vt",
    "vn",
    "vp",
    "vc",
    "g",
    "o",
    "s",
    "mg",
    "usemtl",
    "mtllib",
    "usemap",
    "maplib",
    "bevel",
    "c_interp",
    "d_interp",
    "lod",
    "shadow_obj",
    "trace_obj",
    "ctech",
    "stech",
    "cstype",
    "deg",
    "bmat",
    "step",
    "curv2",
    "parm",
    "trim",
    "hole",
    "scrv",
    "sp",
    "end",
    "con",
    "res",
    "vw",
    "t",
];
const FREE_FORM: [&str; 6] = ["curv", "surf", "bsp", "bzp", "cdc", "cdp"];

/// Whether a file that begins with this word is an OBJ.
pub fn begins_with(word: &str) -> bool {
    ["v", "vn", "vt", "o", "g", "mtllib", "usemtl"].contains(&word)
}

pub fn read(mut source: Source<'_>, sink: &mut dyn Sink) -> Result<()> {
    let (mut mesh, mut statement, mut corners) = (Builder::default(), String::new(), Vec::new());
    while let Some(line) = source.lines.next()? {
        // A name or comment may end in a Windows folder's backslash, which must not swallow the next line.
        if words(&line).next().is_some_and(|word| is_among(&GEOMETRY, word)) && !continues_geometry(&statement) {
            statement.clear();
        }
        let continued = line.trim_end().strip_suffix('\\').filter(|_| !line.contains('#'));
        statement.push_str(continued.unwrap_or(&line));
        statement.push(' ');
        if continued.is_none() {
            read_statement(&statement, &mut mesh, &mut corners).map_err(|error| source.at_line(error))?;
            statement.clear();
        } else if statement.len() > MAX_STATEMENT_BYTES {
            let message = format!("a statement is over {} MiB long; export triangles", MAX_STATEMENT_BYTES >> 20);
            return Err(source.at_line(Error::too_large(message)));
        }
        if source.lines.number().is_multiple_of(BATCH as u64) {
            source.checkpoint()?;
        }
    }
    if !statement.is_empty() {
        return Err(damaged("the last line ends in `\\`"));
    }
    mesh.finish(1, &source, sink)
}

fn is_among(keywords: &[&str], word: &str) -> bool {
    keywords.iter().any(|keyword| keyword.eq_ignore_ascii_case(word))
}

fn continues_geometry(statement: &str) -> bool {
    words(statement).next().is_some_and(|word| !is_among(&ATTRIBUTES, word))
}

fn read_statement(statement: &str, mesh: &mut Builder, corners: &mut Vec<u32>) -> Result<()> {
    let mut words = words(statement);
    let Some(keyword) = words.next() else { return Ok(()) };
    if keyword.eq_ignore_ascii_case("v") {
        mesh.vertex(position(&mut words)?)?;
        // A weight or a colour may follow. Anything else would be a statement that lost its line break.
        return words.try_for_each(|word| number(word).map(drop));
    } else if is_among(&ATTRIBUTES, keyword) {
        return Ok(());
    } else if is_among(&FREE_FORM, keyword) {
        return Err(Error::invalid("free-form curves and surfaces are not read; export the model as polygons"));
    } else if !is_among(&GEOMETRY, keyword) {
        let keyword = excerpt(keyword);
        return Err(Error::invalid(format!(
            "`{keyword}` is no OBJ statement that is read; remove it, or put # before it"
        )));
    }
    corners.clear();
    for word in words {
        corners.push(index(word, mesh.vertices.len())?);
    }
    match (keyword, corners.len()) {
        ("p" | "P", 1..) => corners.chunks(1).try_for_each(|point| mesh.face(point)),
        ("l" | "L", 2..) => corners.windows(2).try_for_each(|wire| mesh.face(wire)),
        (_, 3..) => mesh.face(corners),
        (_, count) => Err(damaged(format!("`{keyword}` has too few corners, {count}"))),
    }
}

/// The vertex of a corner such as `7/2/5`. A negative one counts back from the last vertex so far.
fn index(corner: &str, vertices: usize) -> Result<u32> {
    let written = corner.split_once('/').map_or(corner, |(vertex, _)| vertex).parse::<i64>().ok();
    let index = written.map(|index| if index < 0 { vertices as i64 + index } else { index - 1 });
    index.and_then(|index| u32::try_from(index).ok()).ok_or_else(|| {
        Error::invalid(format!("`{}` names no vertex; number them from 1, or back from -1", excerpt(corner)))
    })
}
