//! One triangle against the columns of the voxel grid. Coordinates here count voxels.

use crate::geometry::floor;
use crate::map::layer::Run;
use glam::{DVec2, DVec3};
use std::ops::Range;

/// A convex polygon. Each of the four cuts of a triangle adds a corner at most; the rest is room for rounding.
#[derive(Clone, Copy)]
struct Polygon {
    corners: [DVec3; 12],
    count: usize,
}

impl Polygon {
    /// The part where `sign * (coordinate - limit)` is not negative.
    fn cut(&self, axis: usize, limit: f64, sign: f64) -> Self {
        let mut kept = Self { count: 0, ..*self };
        let mut keep = |corner: DVec3| {
            kept.corners[kept.count.min(11)] = corner;
            kept.count = (kept.count + 1).min(12);
        };
        for index in 0..self.count {
            let (from, to) = (self.corners[index], self.corners[if index + 1 == self.count { 0 } else { index + 1 }]);
            let (here, there) = (sign * (from[axis] - limit), sign * (to[axis] - limit));
            if here >= 0.0 {
                keep(from);
            }
            if here * there < 0.0 {
                keep(from + (to - from) * (here / (here - there)));
            }
        }
        kept
    }

    fn slice(&self, axis: usize, index: i32) -> Self {
        self.cut(axis, index.into(), 1.0).cut(axis, f64::from(index) + 1.0, -1.0)
    }

    /// The voxels that it touches along an axis.
    fn voxels(&self, axis: usize) -> Range<i32> {
        let indices = self.corners[..self.count].iter().map(|corner| floor(corner[axis]));
        indices.clone().min().unwrap_or(0)..indices.max().map_or(0, |last| last + 1)
    }
}

/// Calls `visit` with each column among `xs` that the triangle touches, and the voxels that it touches there.
pub(super) fn for_each_column(corners: [DVec3; 3], xs: Range<i32>, mut visit: impl FnMut([i32; 2], Run)) {
    let triangle = Polygon { corners: std::array::from_fn(|index| corners[index % 3]), count: 3 };
    let own = triangle.voxels(0);
    for x in own.start.max(xs.start)..own.end.min(xs.end) {
        let slab = triangle.slice(0, x);
        for y in slab.voxels(1) {
            let levels = slab.slice(1, y).voxels(2);
            if !levels.is_empty() {
                visit([x, y], Run { low: levels.start, high: levels.end });
            }
        }
    }
}

/// Where a column's centre line passes through the surface of a solid.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Crossing {
    pub solid: u32,
    pub level: i32,
    /// Whether the triangle faces up (1) or down (-1).
    pub sign: i32,
}

/// A line through an edge or a corner crosses exactly one of the triangles that share it, as if it were a hair aside.
pub(super) fn crossing(corners: [DVec3; 3], column: [i32; 2], touched: Run, solid: u32) -> Option<Crossing> {
    let centre = DVec2::from(column.map(f64::from)) + 0.5;
    let sides = [1, 2, 0].map(|index| {
        let [from, to] = [index, (index + 1) % 3].map(|corner| corners[corner].truncate() - centre);
        // Swapping the ends negates this exactly, so neighbouring triangles agree.
        let area = from.perp_dot(to);
        let lean = [area, from.y - to.y, to.x - from.x].into_iter().find(|value| *value != 0.0);
        (area, lean.map_or(0, |lean| lean.signum() as i32))
    });
    let sign = sides[0].1;
    (sign != 0 && sides.iter().all(|side| side.1 == sign)).then(|| {
        let height = sides.iter().zip(corners).map(|(side, corner)| side.0 * corner.z).sum::<f64>();
        let level = floor(height / sides.iter().map(|side| side.0).sum::<f64>());
        Crossing { solid, level: level.clamp(touched.low, touched.high - 1), sign }
    })
}
