//! One scan as a range image: for each direction, how far it vouches.

use super::Trust;
use super::beams::{Beams, Grid};
use crate::sensor::{Field, Viewpoint};
use glam::DVec3;

pub(super) struct RangeImage {
    pub viewpoint: Viewpoint,
    /// The nearest return of each bin, or as far as the beams are dense enough there, in `unit`s of length.
    depths: Box<[u16]>,
    unit: f64,
    /// For each row, the angle between the beams above and below it. Then the angle between columns of beams.
    row_gaps: Box<[f32]>,
    column_gap: f32,
    /// The farthest that any bin vouches, and how far the rows do at the median.
    farthest: f64,
    pub usual_reach: f64,
}

impl RangeImage {
    pub fn new(viewpoint: Viewpoint, beams: &Beams, grid: &Grid, trust: &Trust) -> Self {
        let (row_gaps, column_gap) = beams.gaps(grid);
        let reaches = Vec::from_iter(row_gaps.iter().map(|gap| trust.reach(gap.hypot(column_gap).into())));
        let farthest = reaches.iter().copied().fold(0.0, f64::max);
        let unit = farthest / f64::from(u16::MAX);
        let mut depths = vec![0; grid.bins()].into_boxed_slice();
        let free = beams.free_depths(grid, &row_gaps, column_gap, trust);
        for ((depths, free), &reach) in depths.chunks_mut(grid.columns).zip(free.chunks(grid.columns)).zip(&reaches) {
            let (reach, per_metre) = (reach as f32, unit.recip() as f32);
            depths.iter_mut().zip(free).for_each(|(depth, free)| *depth = (free.min(reach) * per_metre) as u16);
        }
        let mut sorted = reaches;
        sorted.sort_by(f64::total_cmp);
        let usual_reach = sorted[sorted.len() / 2];
        Self { viewpoint, depths, unit, row_gaps: row_gaps.into(), column_gap, farthest, usual_reach }
    }

    /// Whether a ball is in view, beyond `near`, and in front of all beams that pass through it or next to it.
    #[inline]
    pub fn holds(&self, field: &Field, grid: &Grid, near: f64, centre: DVec3, radius: f64) -> bool {
        let squared = centre.distance_squared(self.viewpoint.place);
        if radius > self.farthest || squared > (self.farthest - radius).powi(2) || squared < (near + radius).powi(2) {
            return false;
        }
        let local = self.viewpoint.local(centre);
        field.holds_ball(local, radius) && self.reaches_past(grid, local, radius, squared.sqrt() + radius)
    }

    fn reaches_past(&self, grid: &Grid, local: DVec3, radius: f64, depth: f64) -> bool {
        let needed = (depth / self.unit).ceil().min(u16::MAX.into()) as u16;
        let ([up, around], [half_height, half_width]) = grid.outline(local.as_vec3(), radius as f32);
        if self.depths[grid.row(up) * grid.columns + grid.column(around)] < needed {
            return false;
        }
        let [bottom, top] = [-1.0, 1.0].map(|side: f32| {
            let edge = up + side * half_height;
            grid.row(edge + side * self.row_gaps[grid.row(edge)])
        });
        let spans = grid.columns_around(around, half_width + self.column_gap);
        (bottom..=top).all(|row| {
            let row = &self.depths[row * grid.columns..];
            spans.iter().all(|span| row[span.clone()].iter().fold(u16::MAX, |least, &next| least.min(next)) >= needed)
        })
    }
}
