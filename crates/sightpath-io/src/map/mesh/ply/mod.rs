//! PLY, as text and in both byte orders. A file without faces or edges is a cloud, and is streamed.

mod header;
mod rows;

use super::{BATCH, Builder, is_finite, require_within_limits, words};
use crate::map::{Sink, Source, damaged};
use header::{Encoding, Header, Role};
use rows::Rows;
use sightpath::Result;

pub fn read(mut source: Source<'_>, sink: &mut dyn Sink) -> Result<()> {
    let header = Header::read(&mut source)?;
    let is_cloud = header.count(Role::Face) + header.count(Role::Strips) == 0;
    if !is_cloud {
        require_within_limits(header.count(Role::Vertex), header.count(Role::Face))?;
    }
    let (mut mesh, mut corners) = (Builder::default(), Vec::new());
    for element in &header.elements {
        let (name, count) = (&element.name, element.count);
        if element.role == Role::Unknown {
            sink.warn(format!("`element {name}` is not read; if it holds obstacles, export them as faces"));
        }
        let mut rows = Rows::new(element, header.encoding);
        for row in 1..=count {
            let added = rows.next(&mut source).and_then(|values| match element.role {
                Role::Vertex => mesh.vertex([values[0], values[1], values[2]]),
                Role::Face => indices(values, &mut corners).and_then(|()| mesh.face(&corners)),
                Role::Strips => add_strips(values, &mut corners, &mut mesh),
                Role::Attribute | Role::Unknown => Ok(()),
            });
            added.map_err(|error| error.within(format!("{name} {row} of {count}")))?;
            if row.is_multiple_of(BATCH as u64) || row == count {
                if is_cloud && element.role == Role::Vertex {
                    mesh.vertices.retain(is_finite);
                    sink.points(&mesh.vertices)?;
                    mesh.vertices.clear();
                }
                source.checkpoint()?;
            }
        }
    }
    require_end(&mut source, header.encoding)?;
    mesh.finish(0, &source, sink)
}

fn indices(values: &[f64], corners: &mut Vec<u32>) -> Result<()> {
    corners.clear();
    for &value in values {
        if f64::from(value as u32) != value {
            return Err(damaged(format!("{value} is not the index of a vertex")));
        }
        corners.push(value as u32);
    }
    Ok(())
}

/// Strips are parted by -1, or joined by triangles that repeat a corner and are no part of the surface.
fn add_strips(values: &[f64], corners: &mut Vec<u32>, mesh: &mut Builder) -> Result<()> {
    for strip in values.split(|&value| value == -1.0) {
        indices(strip, corners)?;
        for (number, &[a, b, c]) in corners.array_windows().enumerate() {
            if a != b && b != c && c != a {
                mesh.face(&if number.is_multiple_of(2) { [a, b, c] } else { [b, a, c] })?;
            }
        }
    }
    Ok(())
}

/// Anything past the last row would be obstacles left unread, or a sign that the body was read out of step.
fn require_end(source: &mut Source<'_>, encoding: Encoding) -> Result<()> {
    while let Some(line) = source.lines.next()? {
        if if encoding == Encoding::Ascii { words(&line).next().is_some() } else { !line.is_empty() } {
            return Err(damaged("more data follows the rows that the header counts"));
        }
    }
    Ok(())
}
