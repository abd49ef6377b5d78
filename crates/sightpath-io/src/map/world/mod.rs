//! The scenes of simulators, modellers and scanners, in which parts are placed by transforms.

pub(super) mod collada;
pub(super) mod e57;
pub(super) mod gltf;
pub(super) mod sdf;

use super::mesh::{polygon, require_within_limits};
use super::{Sink, Source};
use crate::text::{damaged, excerpt, unreadable};
use glam::{DAffine3, DVec3};
use sightpath::{Error, Result};
use std::io::Read;

/// Of XML and JSON, which are held whole.
const MAX_TEXT_BYTES: u64 = 256 << 20;
/// Parts that place each other can multiply, so the steps through them are counted.
const MAX_STEPS: usize = 1_000_000;
const MAX_DEPTH: usize = 100;

/// Triangles with finite corners. A wire or a point is one whose corners repeat.
#[derive(Default)]
struct Shape {
    vertices: Vec<[f64; 3]>,
    triangles: Vec<[u32; 3]>,
}

impl Shape {
    /// A polygon; or, with two corners, a wire; or, with one, a point.
    fn add_face(&mut self, face: &[u32]) -> Result<()> {
        if let Some(index) = face.iter().find(|&&index| index as usize >= self.vertices.len()) {
            return Err(damaged(format!("a face names vertex {index}, of {}", self.vertices.len())));
        }
        require_within_limits(0, (self.triangles.len() + face.len().saturating_sub(2)) as u64)?;
        match *face {
            [] => {}
            [a] => self.triangles.push([a; 3]),
            [a, b] => self.triangles.push([a, b, b]),
            [a, b, c] => self.triangles.push([a, b, c]),
            // Where that fails it gives a fan, which covers no less.
            _ => drop(polygon::triangulate(&self.vertices, face, &mut self.triangles)),
        }
        Ok(())
    }

    fn add_run(&mut self, run: Run, corners: &[u32]) -> Result<()> {
        match run {
            Run::Each(size) => corners.chunks(size).try_for_each(|face| self.add_face(face)),
            Run::Line => corners.windows(2).try_for_each(|wire| self.add_face(wire)),
            Run::Fan => corners.windows(2).skip(1).try_for_each(|edge| self.add_face(&[corners[0], edge[0], edge[1]])),
            Run::Strip => (corners.windows(3).enumerate())
                .try_for_each(|(index, face)| self.add_face(&[face[index % 2], face[1 - index % 2], face[2]])),
        }
    }
}

/// How a list of corners makes faces.
#[derive(Clone, Copy)]
enum Run {
    /// One of each so many.
    Each(usize),
    Line,
    Fan,
    Strip,
}

/// All the shapes in their places, as one. Its size is checked before it is made.
fn assemble<'a>(parts: impl Iterator<Item = (&'a Shape, DAffine3)> + Clone) -> Result<Shape> {
    let total = |count: fn(&Shape) -> usize| parts.clone().map(|(shape, _)| count(shape) as u64).sum();
    require_within_limits(total(|shape| shape.vertices.len()), total(|shape| shape.triangles.len()))?;
    let mut whole = Shape::default();
    for (shape, pose) in parts {
        // Vertices that no face uses would widen the extent.
        let mut renumbered = vec![u32::MAX; shape.vertices.len()];
        let is_mirrored = pose.matrix3.determinant() < 0.0;
        for &[a, b, c] in &shape.triangles {
            whole.triangles.push(if is_mirrored { [a, c, b] } else { [a, b, c] }.map(|index| {
                if renumbered[index as usize] == u32::MAX {
                    renumbered[index as usize] = whole.vertices.len() as u32;
                    whole.vertices.push(pose.transform_point3(shape.vertices[index as usize].into()).into());
                }
                renumbered[index as usize]
            }));
        }
    }
    match whole.vertices.iter().all(|&vertex| DVec3::from(vertex).is_finite()) {
        true => Ok(whole),
        false => Err(Error::invalid("a corner or a transform is NaN or infinite; repair the model")),
    }
}

fn deliver(shape: Shape, sink: &mut dyn Sink) -> Result<()> {
    if shape.triangles.is_empty() { Ok(()) } else { sink.mesh(shape.vertices, shape.triangles) }
}

/// Counts the steps of a walk through parts that name each other.
#[derive(Default)]
struct Steps(usize);

impl Steps {
    fn take(&mut self, depth: usize) -> Result<()> {
        self.0 += 1;
        if depth > MAX_DEPTH {
            return Err(Error::invalid(format!(
                "its parts refer to each other in a loop, or over {MAX_DEPTH} deep; break the loop"
            )));
        } else if self.0 > MAX_STEPS {
            return Err(Error::too_large(format!("it places over {MAX_STEPS} parts; simplify or crop it")));
        }
        Ok(())
    }
}

/// The rest of a file, decoded if it is UTF-16.
fn whole(source: &mut Source<'_>, limit: u64) -> Result<Vec<u8>> {
    if source.size > limit {
        return Err(Error::too_large(format!(
            "the file is over the limit of {} MiB; simplify it, or export it as PLY",
            limit >> 20
        )));
    }
    let mut bytes = Vec::with_capacity(source.size as usize);
    source.lines.read_to_end(&mut bytes).map_err(unreadable)?;
    source.checkpoint().map(|()| bytes)
}

/// Some exporters write decimal commas.
fn numbers(text: &str) -> Result<Vec<f64>> {
    let number = |word: &str| {
        word.parse().or_else(|_| word.replace(',', ".").parse()).map_err(|_| {
            Error::invalid(format!("found `{}`; give numbers such as -1.5, with spaces between them", excerpt(word)))
        })
    };
    text.split_whitespace().map(number).collect()
}

fn fixed<const N: usize>(text: &str) -> Result<[f64; N]> {
    let values =
        numbers(text)?.try_into().ok().filter(|values: &[f64; N]| values.iter().all(|value| value.is_finite()));
    values.ok_or_else(|| Error::invalid(format!("found `{}`; give {N} finite numbers", excerpt(text))))
}

/// With `%20` and the like as the characters that they stand for.
fn unescaped(uri: &str) -> String {
    let (mut bytes, mut rest) = (Vec::new(), uri.as_bytes());
    while let [first, tail @ ..] = rest {
        let code = tail.get(..2).filter(|_| *first == b'%');
        let byte = code.and_then(|code| u8::from_str_radix(str::from_utf8(code).ok()?, 16).ok());
        bytes.push(byte.unwrap_or(*first));
        rest = if byte.is_some() { &tail[2..] } else { tail };
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
