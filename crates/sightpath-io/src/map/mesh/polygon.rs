//! Ear clipping that keeps every corner. Earcut drops repeated and collinear ones, which would open a closed mesh.
//!
//! Cutting off any corner keeps the sum of the pieces' winding numbers, so no part of a face is ever lost. If no piece
//! is wound backwards, nothing is added either.

use glam::{DVec2, DVec3};

/// Bounds on the point-in-ear tests for one face.
const TESTS_PER_CORNER: usize = 1 << 12;
const MAX_TESTS: usize = 1 << 27;

/// Appends `face.len() - 2` triangles with the face's winding and edges. False if they may reach beyond its outline.
pub(in crate::map) fn triangulate(vertices: &[[f64; 3]], face: &[u32], triangles: &mut Vec<[u32; 3]>) -> bool {
    let mut ring = Ring::new(flatten(vertices, face));
    let (mut corner, mut left, mut misses) = (1, face.len(), 0);
    let mut exact = true;
    while left >= 3 {
        let piece = [ring.previous[corner], corner, ring.next[corner]];
        // With no ear to be found, the rest is cut corner after corner, which makes a fan.
        let fan = left == 3 || misses > left || ring.tests_left == 0;
        if fan || ring.is_ear(piece) {
            exact &= ring.turn(piece) >= -ring.tolerance;
            triangles.push(piece.map(|index| face[index]));
            ring.remove(corner);
            left -= 1;
            // Skipping a corner keeps ears small, and so quick to test.
            (corner, misses) = if fan { (piece[2], misses) } else { (ring.next[piece[2]], 0) };
        } else {
            (corner, misses) = (piece[2], misses + 1);
        }
    }
    exact
}

/// The corners in the face's mean plane, anticlockwise.
fn flatten(vertices: &[[f64; 3]], face: &[u32]) -> Vec<DVec2> {
    let offset = |index: u32| DVec3::from(vertices[index as usize]) - DVec3::from(vertices[face[0] as usize]);
    let areas = || face.windows(2).map(|edge| offset(edge[0]).cross(offset(edge[1])));
    // The lobes of a bow tie cancel, but each lies in its plane.
    let normal = areas().sum::<DVec3>().try_normalize().or_else(|| areas().find_map(DVec3::try_normalize));
    let normal = normal.unwrap_or(DVec3::Z);
    let across = normal.cross(if normal.x.abs() < 0.5 { DVec3::X } else { DVec3::Y }).normalize();
    let up = normal.cross(across);
    face.iter().map(|&index| DVec2::new(offset(index).dot(across), offset(index).dot(up))).collect()
}

/// The corners not yet cut off.
struct Ring {
    points: Vec<DVec2>,
    previous: Vec<usize>,
    next: Vec<usize>,
    /// All corners, removed ones too, in order of x.
    by_x: Vec<usize>,
    /// The rounding error of a coordinate, and of a turn.
    slack: f64,
    tolerance: f64,
    tests_left: usize,
}

impl Ring {
    fn new(points: Vec<DVec2>) -> Self {
        let count = points.len();
        let mut by_x: Vec<_> = (0..count).collect();
        by_x.sort_unstable_by(|&a, &b| points[a].x.total_cmp(&points[b].x));
        let size = points.iter().map(|point| point.abs().max_element()).fold(0.0, f64::max);
        Self {
            points,
            previous: (0..count).map(|index| (index + count - 1) % count).collect(),
            next: (0..count).map(|index| (index + 1) % count).collect(),
            by_x,
            slack: 1e-14 * size,
            tolerance: 1e-14 * size * size,
            tests_left: count.saturating_mul(TESTS_PER_CORNER).min(MAX_TESTS),
        }
    }

    /// Twice a triangle's area; positive if it is anticlockwise.
    fn turn(&self, corners: [usize; 3]) -> f64 {
        let [a, b, c] = corners.map(|index| self.points[index]);
        (b - a).perp_dot(c - a)
    }

    fn is_ear(&mut self, piece @ [a, b, c]: [usize; 3]) -> bool {
        self.tests_left -= 1;
        let turn = self.turn(piece);
        if turn <= self.tolerance {
            return turn >= -self.tolerance;
        }
        let ear = piece.map(|index| self.points[index]);
        let (low, high) =
            (ear[0].min(ear[1]).min(ear[2]).x - self.slack, ear[0].max(ear[1]).max(ear[2]).x + self.slack);
        let first = self.by_x.partition_point(|&index| self.points[index].x < low);
        for &other in self.by_x[first..].iter().take_while(|&&index| self.points[index].x <= high) {
            self.tests_left = self.tests_left.saturating_sub(1);
            // The bridge to a hole passes through its ends twice.
            if self.next[other] != other
                && !ear.contains(&self.points[other])
                && [[a, b, other], [b, c, other], [c, a, other]].iter().all(|&side| self.turn(side) >= -self.tolerance)
            {
                return false;
            }
        }
        true
    }

    fn remove(&mut self, corner: usize) {
        let (before, after) = (self.previous[corner], self.next[corner]);
        self.next[before] = after;
        self.previous[after] = before;
        self.next[corner] = corner;
    }
}
