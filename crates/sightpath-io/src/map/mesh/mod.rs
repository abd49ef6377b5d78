//! Files of vertices and faces.
//!
//! The parsers are our own because the usual crates lose something: `stl_io` reads text as f32, `tobj` passes over
//! statements that it does not know, such as surfaces, and `ply-rs-bw` rounds text declared `float` to f32.

pub(super) mod obj;
pub(super) mod ply;
pub(super) mod polygon;
pub(super) mod stl;

use super::{Sink, Source, damaged};
use crate::text::excerpt;
use sightpath::{Error, Result};

const MAX_TRIANGLES: u64 = 20_000_000;
const MAX_VERTICES: u64 = 3 * MAX_TRIANGLES;
/// Rows between two checkpoints, and points in a batch.
const BATCH: usize = 1 << 13;

/// Gathers a file's vertices and faces, in either order.
#[derive(Default)]
struct Builder {
    vertices: Vec<[f64; 3]>,
    /// The corners of all faces, end to end.
    corners: Vec<u32>,
    corner_counts: Vec<u32>,
    triangles: u64,
}

impl Builder {
    fn vertex(&mut self, vertex: [f64; 3]) -> Result<()> {
        require_within_limits(self.vertices.len() as u64 + 1, 0)?;
        self.vertices.push(vertex);
        Ok(())
    }

    /// A polygon; or, with two corners, a wire; or, with one, a point.
    fn face(&mut self, corners: &[u32]) -> Result<()> {
        if !corners.is_empty() {
            self.triangles += corners.len().max(3) as u64 - 2;
            require_within_limits(0, self.triangles)?;
            self.corners.extend(corners);
            self.corner_counts.push(corners.len() as u32);
        }
        Ok(())
    }

    /// `first_index` is the number that the format gives its first vertex.
    fn finish(mut self, first_index: u64, source: &Source<'_>, sink: &mut dyn Sink) -> Result<()> {
        if let Some(&index) = self.corners.iter().find(|&&index| index as usize >= self.vertices.len()) {
            let (index, count) = (u64::from(index) + first_index, self.vertices.len());
            return Err(damaged(format!("a face names vertex {index}, of {count} numbered from {first_index}")));
        }
        let renumbered = self.drop_non_finite_vertices();
        if self.corners.iter().all(|&index| renumbered[index as usize].is_none()) {
            if !self.corners.is_empty() {
                return Err(damaged("every corner of every face is NaN or infinite"));
            }
            return self.vertices.chunks(BATCH).try_for_each(|batch| sink.points(batch));
        }
        let mut triangles = self.triangulate(&renumbered, source, sink)?;
        let loose = loose_vertices(self.vertices.len(), &triangles);
        if self.corner_counts.iter().all(|&count| count < 3) {
            // Without a surface this is a cloud with wires, and each of its points counts.
            require_within_limits(0, self.triangles + loose.len() as u64)?;
            triangles.extend(loose.iter().map(|&index| [index; 3]));
        } else if !loose.is_empty() {
            sink.warn(format!(
                "{} of the vertices belong to no face, and are not obstacles; if they should be, add them as a cloud",
                loose.len()
            ));
        }
        sink.mesh(self.vertices, triangles)
    }

    /// Returns each vertex's new index.
    fn drop_non_finite_vertices(&mut self) -> Vec<Option<u32>> {
        let mut indices = 0..;
        let renumbered = self.vertices.iter().map(|at| if is_finite(at) { indices.next() } else { None }).collect();
        self.vertices.retain(is_finite);
        renumbered
    }

    fn triangulate(
        &self,
        renumbered: &[Option<u32>],
        source: &Source<'_>,
        sink: &mut dyn Sink,
    ) -> Result<Vec<[u32; 3]>> {
        let mut triangles = Vec::with_capacity(self.triangles as usize);
        let (mut rest, mut face, mut incomplete, mut fanned) = (&self.corners[..], Vec::new(), 0, 0);
        for (number, &count) in self.corner_counts.iter().enumerate() {
            let corners;
            (corners, rest) = rest.split_at(count as usize);
            face.clear();
            face.extend(corners.iter().filter_map(|&index| renumbered[index as usize]));
            incomplete += usize::from(face.len() < corners.len());
            match face[..] {
                [] => {}
                [a] => triangles.push([a; 3]),
                [a, b] => triangles.push([a, b, b]),
                [a, b, c] => triangles.push([a, b, c]),
                _ => fanned += usize::from(!polygon::triangulate(&self.vertices, &face, &mut triangles)),
            }
            if count > 16 || number.is_multiple_of(BATCH) {
                source.checkpoint()?;
            }
        }
        if incomplete > 0 {
            sink.warn(format!(
                "{incomplete} of the faces lost a NaN or infinite corner, which may leave holes; repair the mesh"
            ));
        }
        if fanned > 0 {
            sink.warn(format!(
                "{fanned} of the faces cross themselves or are too intricate, and may block space beyond their \
                 outline; export the mesh as triangles"
            ));
        }
        Ok(triangles)
    }
}

fn loose_vertices(count: usize, triangles: &[[u32; 3]]) -> Vec<u32> {
    let mut used = vec![false; count];
    for &index in triangles.as_flattened() {
        used[index as usize] = true;
    }
    (0..count as u32).filter(|&index| !used[index as usize]).collect()
}

pub(super) fn require_within_limits(vertices: u64, triangles: u64) -> Result<()> {
    let (limit, what) = match () {
        () if triangles > MAX_TRIANGLES => (MAX_TRIANGLES, "triangles"),
        () if vertices > MAX_VERTICES => (MAX_VERTICES, "vertices"),
        () => return Ok(()),
    };
    let millions = limit / 1_000_000;
    Err(Error::too_large(format!("the mesh is over the limit of {millions} million {what}; simplify or crop it")))
}

fn is_finite(point: &[f64; 3]) -> bool {
    point.iter().all(|value| value.is_finite())
}

fn number(word: &str) -> Result<f64> {
    word.parse().or_else(|_| match word.trim_start_matches('-').trim_end_matches('0') {
        // How Microsoft's C libraries print them.
        "nan(ind)" | "1.#QNAN" | "1.#IND" | "1.#INF" => Ok(f64::NAN),
        _ => {
            Err(Error::invalid(format!("found `{}`; give a number such as -1.5, with a decimal point", excerpt(word))))
        }
    })
}

/// The next three words as x, y and z.
fn position<'a>(words: &mut impl Iterator<Item = &'a str>) -> Result<[f64; 3]> {
    let mut next = || number(words.next().ok_or_else(|| damaged("a vertex has fewer than three coordinates"))?);
    Ok([next()?, next()?, next()?])
}

/// The words of a line, up to a comment. A `#` inside a word starts none, since `1.#INF` is not 1.
fn words(line: &str) -> impl Iterator<Item = &str> {
    // DOS ends a file with Ctrl-Z, and joined files keep their byte-order marks.
    let is_gap = |c: char| c.is_whitespace() || matches!(c, '\u{1a}' | '\u{feff}');
    line.split(is_gap).filter(|word| !word.is_empty()).take_while(|word| !word.starts_with('#'))
}
