//! Sorts a scan's points by direction, and works out how its beams are spaced and where they are missing.

use crate::sensor::{View, Viewpoint};
use glam::{DVec3, Vec3};
use multiversion::multiversion;
use std::f32::consts::{FRAC_PI_2, PI};
use std::ops::Range;

/// A range image has about this many bins, whatever the view.
const BINS: f32 = 32_768.0;
/// The angle between beams where a scan does not show it: that of a 16-ring lidar.
pub(super) const USUAL_GAP: f32 = 2.0 * PI / 180.0;
/// A wider gap between two returns is a run of beams with no return, and not the beams' spacing.
const WIDEST_GAP: f32 = 10.0 * PI / 180.0;
/// The spacing is the median over this many lines of bins, each of which must show it.
const LINES: usize = 48;
const FEWEST_GAPS: usize = 3;
/// A return this far outside the view still counts for the bin at its edge, since the attitude is never exact.
const FRINGE: f32 = 3.0 * PI / 180.0;
/// A scanner with returns in this share of its columns has the others hidden, as by the airframe.
const MOSTLY: f32 = 0.7;
pub(super) const STRETCH: usize = 16;
pub(super) const BATCH: usize = 256;

/// Bins of equal angle over the field of view. Angles are vertical, then horizontal.
#[derive(Clone, Copy)]
pub(super) struct Grid {
    pub rows: usize,
    pub columns: usize,
    first: [f32; 2],
    per_radian: [f32; 2],
    is_pinhole: bool,
    wraps: bool,
}

impl Grid {
    pub fn new(view: &View) -> Self {
        let half_width = view.half_width.map_or(PI, |half| half as f32);
        let sizes = [(view.high - view.low) as f32, 2.0 * half_width];
        let bin = (sizes[0] * sizes[1] / BINS).sqrt();
        let [rows, columns] = sizes.map(|size| (size / bin).ceil());
        Self {
            rows: rows as usize,
            columns: columns as usize,
            first: [view.low as f32, -half_width],
            per_radian: [rows / sizes[0], columns / sizes[1]],
            is_pinhole: view.pinhole,
            wraps: view.half_width.is_none(),
        }
    }

    pub fn bins(&self) -> usize {
        self.rows * self.columns
    }

    #[inline(always)]
    pub fn angles(&self, local: Vec3) -> [f32; 2] {
        [atan2(local.z, if self.is_pinhole { local.x } else { local.truncate().length() }), atan2(local.y, local.x)]
    }

    /// How far a ball's outline lies from the angles of its centre.
    #[inline(always)]
    pub fn outline(&self, local: Vec3, radius: f32) -> [f32; 2] {
        let upright = if self.is_pinhole { local.with_y(0.0) } else { local };
        let half = |squared: f32| match squared - radius * radius {
            tangent if tangent > 0.0 => atan2(radius, tangent.sqrt()) + ANGLE_ERROR,
            _ => PI,
        };
        [half(upright.length_squared()), half(local.truncate().length_squared())]
    }

    #[inline(always)]
    pub fn row(&self, angle: f32) -> usize {
        (((angle - self.first[0]) * self.per_radian[0]) as usize).min(self.rows - 1)
    }

    #[inline(always)]
    pub fn column(&self, angle: f32) -> usize {
        (((angle - self.first[1]) * self.per_radian[1]) as usize).min(self.columns - 1)
    }

    #[inline]
    pub fn columns_around(&self, angle: f32, half: f32) -> [Range<usize>; 2] {
        let (left, right) = (angle - half, angle + half);
        let wrapped = match () {
            () if self.wraps && left < -PI => self.column(left + 2.0 * PI)..self.columns,
            () if self.wraps && right > PI => 0..self.column(right - 2.0 * PI) + 1,
            () => 0..0,
        };
        [self.column(left)..self.column(right) + 1, wrapped]
    }

    #[inline(always)]
    fn is_near(&self, [up, around]: [f32; 2]) -> bool {
        let top = self.first[0] + self.rows as f32 / self.per_radian[0];
        up > self.first[0] - FRINGE && up < top + FRINGE && around.abs() < FRINGE - self.first[1]
    }
}

/// More than twice the error of [`atan2`], in radians.
const ANGLE_ERROR: f32 = 1e-4;

/// Abramowitz and Stegun's formula 4.4.47. It is several times quicker than the library's.
#[inline(always)]
fn atan2(y: f32, x: f32) -> f32 {
    let is_steep = y.abs() > x.abs();
    let ratio = if is_steep { x.abs() / y.abs() } else { y.abs() / (x.abs() + 1e-30) };
    let square = ratio * ratio;
    let angle = ratio
        * (0.999_866 + square * (-0.330_299_5 + square * (0.180_141 + square * (-0.085_133 + square * 0.020_835_1))));
    let angle = if is_steep { FRAC_PI_2 - angle } else { angle };
    (if x < 0.0 { PI - angle } else { angle }).copysign(y)
}

#[derive(Clone, Copy)]
struct Bin {
    /// Infinite where no beam ended, and `f32::MAX` where all ended beyond the sensor's range.
    nearest: f32,
    /// The least and the greatest of its beams' angles.
    least: [f32; 2],
    most: [f32; 2],
}

impl Bin {
    const EMPTY: Self = Self { nearest: f32::INFINITY, least: [f32::MAX; 2], most: [f32::MIN; 2] };

    fn has_beam(&self) -> bool {
        self.nearest.is_finite()
    }
}

/// The latest scan, by bins.
#[derive(Default)]
pub(super) struct Beams {
    bins: Vec<Bin>,
    /// How many points were returns within the range, and how many stood for beams with no return.
    pub returns: usize,
    misses: usize,
    has_attitude: bool,
}

impl Beams {
    pub fn load(&mut self, grid: &Grid, from: &Viewpoint, has_attitude: bool, points: &[[f64; 3]], range: f64) {
        self.bins.clear();
        self.bins.resize(grid.bins(), Bin::EMPTY);
        (self.returns, self.misses, self.has_attitude) = (0, 0, has_attitude);
        for batch in points.chunks(BATCH) {
            let [ups, arounds, depths] = &polar(grid, from, batch);
            for ((&up, &around), &depth) in ups.iter().zip(arounds).zip(depths).take(batch.len()) {
                // Drivers mark a beam with no return by a point at the sensor itself.
                if depth > 1e-6 && depth.is_finite() && grid.is_near([up, around]) {
                    let is_miss = f64::from(depth) > range;
                    self.misses += usize::from(is_miss);
                    self.returns += usize::from(!is_miss);
                    let bin = &mut self.bins[grid.row(up) * grid.columns + grid.column(around)];
                    bin.nearest = bin.nearest.min(if is_miss { f32::MAX } else { depth });
                    bin.least = [bin.least[0].min(up), bin.least[1].min(around)];
                    bin.most = [bin.most[0].max(up), bin.most[1].max(around)];
                }
            }
        }
    }

    /// Lowers the free `depths` behind each of these balls, which are given in the sensor's frame.
    pub fn shade(grid: &Grid, depths: &mut [f32], balls: impl Iterator<Item = (DVec3, f64)>) {
        for (centre, radius) in balls {
            let [up, around] = grid.angles(centre.as_vec3());
            let [half_height, half_width] = grid.outline(centre.as_vec3(), radius as f32);
            let top = grid.first[0] + grid.rows as f32 / grid.per_radian[0];
            if up + half_height < grid.first[0] || up - half_height > top || around.abs() - half_width > -grid.first[1]
            {
                continue;
            }
            let (depth, spans) = ((centre.length() - radius / 2.0) as f32, grid.columns_around(around, half_width));
            for row in grid.row(up - half_height)..=grid.row(up + half_height) {
                for column in spans.iter().cloned().flatten() {
                    let free = &mut depths[row * grid.columns + column];
                    *free = free.min(depth.max(0.0));
                }
            }
        }
    }

    /// Whether any beam ended in this direction, or next to it.
    pub fn has_beam_towards(&self, grid: &Grid, local: DVec3) -> bool {
        let [up, around] = grid.angles(local.as_vec3());
        let columns = grid.columns_around(around, USUAL_GAP);
        (grid.row(up - USUAL_GAP)..=grid.row(up + USUAL_GAP)).any(|row| {
            columns.iter().cloned().flatten().any(|column| self.bins[row * grid.columns + column].has_beam())
        })
    }

    /// For each stretch of [`STRETCH`] columns, the rows from its lowest beam to its highest. That is all of them unless the
    /// scan lists its beams with no return.
    pub fn coverage(&self, grid: &Grid) -> Box<[Range<usize>]> {
        let of_stretch = |first: usize| {
            let has_beam = |row: &usize| {
                self.bins[row * grid.columns..][first..grid.columns.min(first + STRETCH)].iter().any(Bin::has_beam)
            };
            (0..grid.rows).find(has_beam).zip((0..grid.rows).rfind(has_beam)).map_or(0..0, |(low, high)| low..high + 1)
        };
        (0..grid.columns)
            .step_by(STRETCH)
            .map(|first| if self.misses > 0 { of_stretch(first) } else { 0..grid.rows })
            .collect()
    }

    /// For each row, the angle between the beams around it; and the angle between neighbours in a row.
    pub fn gaps(&self, grid: &Grid) -> (Vec<f32>, f32) {
        let mut by_row = vec![Vec::new(); grid.rows];
        for column in
            self.spread_lines(grid.columns, |column| (0..grid.rows).map(move |row| row * grid.columns + column))
        {
            let mut widest = vec![0.0f32; grid.rows];
            for (rows, gap) in self.gaps_along((0..grid.rows).map(|row| row * grid.columns + column), 0) {
                widest[rows].iter_mut().for_each(|widest| *widest = widest.max(gap));
            }
            by_row.iter_mut().zip(widest).filter(|(_, gap)| *gap > 0.0).for_each(|(gaps, gap)| gaps.push(gap));
        }
        let measured = Vec::from_iter(by_row.iter_mut().map(|gaps| median(gaps)));
        // Rows that show nothing, such as those of the sky, are taken to be like the others.
        let usual = median(&mut Vec::from_iter(measured.iter().flatten().copied())).unwrap_or(USUAL_GAP);
        let line = |row: usize| row * grid.columns..(row + 1) * grid.columns;
        let rows = self.spread_lines(grid.rows, line);
        let mut across = Vec::from_iter(rows.flat_map(|row| self.gaps_along(line(row), 1).map(|(_, gap)| gap)));
        (measured.into_iter().map(|gap| gap.unwrap_or(usual)).collect(), median(&mut across).unwrap_or(0.0))
    }

    /// Up to [`LINES`] of `count` lines, evenly spread, that have beams.
    fn spread_lines<I: Iterator<Item = usize>>(
        &self,
        count: usize,
        line: impl Fn(usize) -> I,
    ) -> impl Iterator<Item = usize> {
        let stride = count.div_ceil(LINES);
        let has_beams = move |index: &usize| line(*index).filter(|&bin| self.bins[bin].has_beam()).nth(1).is_some();
        (0..count).step_by(stride).filter_map(move |first| (first..count.min(first + stride)).find(&has_beams))
    }

    /// The gaps between the beams along a line of bins, each with the places on the line that it touches.
    fn gaps_along(&self, line: impl Iterator<Item = usize>, axis: usize) -> impl Iterator<Item = (Range<usize>, f32)> {
        let with_beams = line.map(|bin| &self.bins[bin]).enumerate().filter(|(_, bin)| bin.has_beam());
        let gaps = with_beams.scan(None, move |last, (place, bin)| {
            let before = last.replace((place, bin.most[axis]));
            Some(before.map(|(first, angle)| (first..place + 1, bin.least[axis] - angle)))
        });
        gaps.flatten().filter(|(_, gap)| *gap < WIDEST_GAP)
    }

    /// For each bin, how far nothing stands in the way. Bins between two beams set no limit of their own.
    pub fn free_depths(&self, grid: &Grid, row_gaps: &[f32], column_gap: f32, takes_misses_as_free: bool) -> Vec<f32> {
        let open = if takes_misses_as_free { f32::MAX } else { 0.0 };
        let mut depths =
            Vec::from_iter(self.bins.iter().map(|bin| if bin.nearest == f32::MAX { open } else { bin.nearest }));
        let reach = (column_gap * grid.per_radian[1]).ceil() as usize;
        // A scan that lists its beams with no return has no beam at all where it lists nothing.
        if !takes_misses_as_free || self.has_attitude && self.misses > 0 {
            let beside = Vec::from_iter(
                self.bins.chunks(grid.columns).flat_map(|row| near_any(row.iter().map(Bin::has_beam), reach)),
            );
            for (row, gap) in row_gaps.iter().enumerate() {
                let rows = (gap * grid.per_radian[0]).ceil() as usize;
                let rows = row.saturating_sub(rows)..grid.rows.min(row + rows + 1);
                for column in 0..grid.columns {
                    if !rows.clone().any(|near| beside[near * grid.columns + column]) {
                        depths[row * grid.columns + column] = 0.0;
                    }
                }
            }
        } else if self.has_attitude && !grid.is_pinhole {
            let has_beam = |column: usize| self.bins[column..].iter().step_by(grid.columns).any(Bin::has_beam);
            let swept = near_any((0..grid.columns).map(has_beam), reach.max(1));
            if swept.iter().filter(|&&is_swept| is_swept).count() as f32 >= MOSTLY * grid.columns as f32 {
                depths
                    .iter_mut()
                    .zip(swept.iter().cycle())
                    .filter(|(_, swept)| !**swept)
                    .for_each(|(depth, _)| *depth = 0.0);
            }
        }
        depths
    }
}

/// The vertical angles, horizontal angles and depths of up to [`BATCH`] points, in loops that vectorize.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn polar(grid: &Grid, from: &Viewpoint, points: &[[f64; 3]]) -> [[f32; BATCH]; 3] {
    let mut columns = [[0.0; BATCH]; 3];
    let [xs, ys, zs] = &mut columns;
    for (index, &point) in points.iter().enumerate().take(BATCH) {
        [xs[index], ys[index], zs[index]] = from.local(point.into()).as_vec3().into();
    }
    for ((x, y), z) in xs.iter_mut().zip(ys).zip(zs) {
        let local = Vec3::new(*x, *y, *z);
        ([*x, *y], *z) = (grid.angles(local), local.length());
    }
    columns
}

/// For each place in a line, whether one within `reach` of it is marked.
fn near_any(marks: impl ExactSizeIterator<Item = bool>, reach: usize) -> Vec<bool> {
    let (mut near, mut filled) = (vec![false; marks.len()], 0);
    for (place, _) in marks.enumerate().filter(|(_, is_marked)| *is_marked) {
        let end = near.len().min(place + reach + 1);
        near[place.saturating_sub(reach).max(filled)..end].fill(true);
        filled = end;
    }
    near
}

fn median(values: &mut [f32]) -> Option<f32> {
    (values.len() >= FEWEST_GAPS).then(|| *values.select_nth_unstable_by(values.len() / 2, f32::total_cmp).1)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_quick_arctangent_is_within_its_stated_error() {
        for step in -3141..=3141 {
            let (y, x) = (step as f32 / 1e3).sin_cos();
            assert!((super::atan2(y, x) - y.atan2(x)).abs() < super::ANGLE_ERROR / 2.0, "{step}");
        }
    }
}
