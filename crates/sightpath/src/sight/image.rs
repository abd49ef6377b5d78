//! One scan as a range image: for each direction, how far nothing stood in the way.

use super::beams::{BATCH, Beams, STRETCH, polar};
use super::eye::Optics;
use crate::sensor::Viewpoint;
use glam::DVec3;
use std::ops::Range;

/// A ball behind which a scan proves nothing, though its points do not show that.
pub(crate) struct Shade {
    pub centre: DVec3,
    pub radius: f64,
}

pub(crate) struct RangeImage {
    pub viewpoint: Viewpoint,
    optics: Optics,
    /// The nearest return of each bin, in `unit`s of length.
    depths: Box<[u16]>,
    unit: f64,
    /// For each row, the angle between the beams above and below it, and how far they are dense enough to vouch.
    row_gaps: Box<[f32]>,
    reaches: Box<[f64]>,
    column_gap: f32,
    coverage: Box<[Range<usize>]>,
    /// The farthest that any row vouches, and how far they do at the median.
    farthest: f64,
    pub usual_reach: f64,
}

impl RangeImage {
    pub(super) fn new(viewpoint: Viewpoint, beams: &Beams, optics: &Optics, shades: &[Shade]) -> Self {
        let (row_gaps, column_gap) = beams.gaps(&optics.grid);
        let reaches = Box::from_iter(row_gaps.iter().map(|gap| optics.reach(gap.hypot(column_gap).into())));
        let unit = optics.ranges[1] / f64::from(u16::MAX);
        let mut free = beams.free_depths(&optics.grid, &row_gaps, column_gap, optics.takes_misses_as_free);
        Beams::shade(&optics.grid, &mut free, shades.iter().map(|shade| (viewpoint.local(shade.centre), shade.radius)));
        let per_metre = unit.recip() as f32;
        let depths = free.into_iter().map(|free| (free * per_metre) as u16).collect();
        let mut sorted = reaches.clone();
        sorted.sort_by(f64::total_cmp);
        let (usual_reach, farthest) = (sorted[sorted.len() / 2], sorted[sorted.len() - 1]);
        Self {
            viewpoint,
            optics: *optics,
            depths,
            unit,
            row_gaps: row_gaps.into(),
            reaches,
            column_gap,
            coverage: beams.coverage(&optics.grid),
            farthest,
            usual_reach,
        }
    }

    /// Whether it vouches for a ball: that is in view, within reach, and in front of all beams through it or next to it.
    #[inline]
    pub(super) fn holds(&self, centre: DVec3, radius: f64) -> bool {
        let (squared, near) = (centre.distance_squared(self.viewpoint.place), self.optics.ranges[0]);
        if radius > self.farthest || squared > (self.farthest - radius).powi(2) || squared < (near + radius).powi(2) {
            return false;
        }
        let (local, depth) = (self.viewpoint.local(centre), squared.sqrt() + radius);
        self.optics.field.holds_ball(local, radius) && self.reaches_past(local, radius, depth, depth)
    }

    /// Whether the beams on all sides of a point went on for `beyond` metres, however far apart they were.
    #[inline]
    pub fn passes(&self, point: DVec3, beyond: f64) -> bool {
        self.passes_ball(point, 0.0, beyond)
    }

    /// Marks the points that it [`passes`](Self::passes). Most of a scan's fail at their own bin, which is tried in batches.
    pub fn mark_passed(&self, points: &[[f64; 3]], beyond: f64, marks: &mut [bool]) {
        // A little over the unit, so that rounding to `f32` drops no point.
        let (grid, unit) = (&self.optics.grid, (self.unit * 1.0001) as f32);
        for (batch, marks) in points.chunks(BATCH).zip(marks.chunks_mut(BATCH)) {
            let [ups, arounds, distances] = &polar(grid, &self.viewpoint, batch);
            for (index, (&point, mark)) in batch.iter().zip(marks).enumerate() {
                let free = self.depths[grid.row(ups[index]) * grid.columns + grid.column(arounds[index])];
                if f32::from(free) * unit >= distances[index] + beyond as f32 && !*mark {
                    *mark = self.passes(point.into(), beyond);
                }
            }
        }
    }

    /// As [`passes`](Self::passes), for the beams through a ball, and on all sides of it.
    #[inline]
    pub(super) fn passes_ball(&self, point: DVec3, radius: f64, beyond: f64) -> bool {
        let (local, [near, far]) = (self.viewpoint.local(point), self.optics.ranges);
        let distance = local.length();
        (near..far - beyond).contains(&distance)
            && self.reaches_past(local, radius, distance + beyond, 0.0)
            && self.optics.field.holds_ball(local, 0.0)
            && self.had_beams_at(local)
    }

    /// False for a point in the blind spot. One that is hidden or out of range is not.
    pub fn faces(&self, point: DVec3) -> bool {
        let (local, [near, far]) = (self.viewpoint.local(point), self.optics.ranges);
        local.length() > far || local.length() > near && self.optics.field.holds_ball(local, 0.0)
    }

    /// An attitude that was only worked out may put the view where the beams were not.
    fn had_beams_at(&self, local: DVec3) -> bool {
        let (grid, [up, around]) = (&self.optics.grid, self.optics.grid.angles(local.as_vec3()));
        self.coverage[grid.column(around) / STRETCH].contains(&grid.row(up))
    }

    fn reaches_past(&self, local: DVec3, radius: f64, depth: f64, reach: f64) -> bool {
        let (grid, needed) = (&self.optics.grid, (depth / self.unit).min(u16::MAX.into()));
        let [up, around] = grid.angles(local.as_vec3());
        if f64::from(self.depths[grid.row(up) * grid.columns + grid.column(around)]) < needed {
            return false;
        }
        let [half_height, half_width] = grid.outline(local.as_vec3(), radius as f32);
        let row_past = |side: f32| {
            let edge = up + side * half_height;
            grid.row(edge + side * self.row_gaps[grid.row(edge)])
        };
        let spans = grid.columns_around(around, half_width + self.column_gap);
        (row_past(-1.0)..=row_past(1.0)).all(|row| {
            let depths = &self.depths[row * grid.columns..];
            let nearest =
                |span: &Range<usize>| depths[span.clone()].iter().fold(u16::MAX, |least, &next| least.min(next));
            self.reaches[row] >= reach && spans.iter().all(|span| f64::from(nearest(span)) >= needed)
        })
    }
}
