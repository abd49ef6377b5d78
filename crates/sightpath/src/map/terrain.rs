//! The ground, as heights on a grid.
//!
//! Each cell is two triangles. Of its two diagonals, one gives a surface that is nowhere under the bilinear one, and
//! the other a surface that is nowhere over it.

use crate::error::require_between;
use crate::geometry::validate_point;
use crate::{Aabb, Error, Result};
use glam::{DVec2, DVec3, UVec2};

/// In cells. A point this near the grid is on it.
const RIM: f64 = 1e-9;

/// Which bound on the ground is meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Highest,
    Lowest,
}

/// The ground's height at the nodes of a level grid. Where it has none, and past its rim, the ground is unknown.
#[derive(Clone, PartialEq)]
pub struct Terrain {
    corner: DVec2,
    spacing: DVec2,
    size: UVec2,
    highest: Vec<f32>,
    /// Empty where it is the same.
    lowest: Vec<f32>,
    /// The lowest node and the highest.
    range: [f64; 2],
    /// No slope is steeper.
    steepest: f64,
    /// Whether it goes on past its rim, at the heights that it has there.
    is_endless: bool,
}

impl Terrain {
    /// The most nodes that a terrain may have.
    pub const MAX_NODES: usize = 100_000_000;

    /// Takes the heights row by row from the least y, each row from the least x, with NaN for unknown. The first is at
    /// `corner`. All is in metres.
    ///
    /// Fails unless there are two or more whole rows and columns, with at least one known height.
    pub fn new(corner: [f64; 2], spacing: [f64; 2], columns: usize, heights: Vec<f32>) -> Result<Self> {
        validate_point("the terrain's corner", [corner[0], corner[1], 0.0])?;
        spacing.iter().try_for_each(|&step| require_between("the terrain's spacing", step, 1e-3, 1e8, " m"))?;
        if heights.len() > Self::MAX_NODES {
            return Err(Error::too_large(format!("the terrain has over {} cells; crop it", Self::MAX_NODES)));
        } else if columns < 2 || heights.len() < 2 * columns || !heights.len().is_multiple_of(columns) {
            return Err(Error::invalid("the terrain is not a grid of two or more rows and columns; export it again"));
        }
        let size = UVec2::new(columns as u32, (heights.len() / columns) as u32);
        let (corner, spacing) = (corner.into(), spacing.into());
        let mut terrain = Self {
            corner,
            spacing,
            size,
            highest: Vec::new(),
            lowest: Vec::new(),
            range: [f64::MAX, f64::MIN],
            steepest: 0.0,
            is_endless: false,
        };
        terrain.highest = terrain.measured(heights)?;
        Ok(terrain)
    }

    /// For a grid that was resampled, and whose own heights are an upper bound: a lower bound at each node.
    ///
    /// Fails unless there are as many.
    pub fn with_lowest(mut self, heights: Vec<f32>) -> Result<Self> {
        if heights.len() != self.highest.len() {
            return Err(Error::invalid("the terrain's two bounds differ in size; give one height for each node"));
        }
        self.lowest = self.measured(heights)?;
        Ok(self)
    }

    fn measured(&mut self, heights: Vec<f32>) -> Result<Vec<f32>> {
        let step = |by: usize| {
            heights
                .iter()
                .zip(&heights[by..])
                .enumerate()
                .filter(|(index, _)| by > 1 || !(index + 1).is_multiple_of(self.size.x as usize))
                .map(|(_, (a, b))| (a - b).abs())
                .fold(0.0, f32::max)
        };
        let slopes = DVec2::new(step(1).into(), step(self.size.x as usize).into()) / self.spacing;
        let [low, high] = [f32::min, f32::max].map(|pick| f64::from(heights.iter().copied().fold(f32::NAN, pick)));
        if !(low.abs() <= 1e6 && high.abs() <= 1e6) {
            return Err(Error::invalid(
                "the terrain has no known height, or one beyond 1000 km; check its nodata value",
            ));
        }
        (self.range, self.steepest) =
            ([self.range[0].min(low), self.range[1].max(high)], self.steepest.max(slopes.length()));
        Ok(heights)
    }

    /// The box around its nodes.
    pub fn extent(&self) -> Aabb {
        let far = self.corner + (self.size - 1).as_dvec2() * self.spacing;
        Aabb::between(self.corner.extend(self.range[0]), far.extend(self.range[1]))
    }

    /// The distance between its nodes, along x and y.
    pub fn spacing(&self) -> [f64; 2] {
        self.spacing.into()
    }

    /// The least and the greatest height that the ground may have at a place; `None` where it is unknown.
    pub fn height_at(&self, place: [f64; 2]) -> Option<[f64; 2]> {
        Some([self.surface(place.into(), Side::Lowest)?.0, self.surface(place.into(), Side::Highest)?.0])
    }

    pub(super) fn endless(self) -> Self {
        Self { is_endless: true, ..self }
    }

    /// The least and the greatest known height in a level box.
    pub(super) fn range_in(&self, [low, high]: [DVec2; 2]) -> Option<[f64; 2]> {
        let node = |at: DVec2| at.clamp(DVec2::ZERO, (self.size - 1).as_dvec2()).as_uvec2();
        let [first, last] =
            [node(((low - self.corner) / self.spacing).floor()), node(((high - self.corner) / self.spacing).ceil())];
        let pick = |heights: &[f32], pick: fn(f32, f32) -> f32| {
            let rows = heights.chunks(self.size.x as usize).take(last.y as usize + 1).skip(first.y as usize);
            f64::from(rows.flat_map(|row| &row[first.x as usize..=last.x as usize]).copied().fold(f32::NAN, pick))
        };
        let lowest = if self.lowest.is_empty() { &self.highest } else { &self.lowest };
        Some([pick(lowest, f32::min), pick(&self.highest, f32::max)]).filter(|[low, _]| !low.is_nan())
    }

    pub(super) fn steepest(&self) -> f64 {
        self.steepest
    }

    /// The heights at a cell's corners, x running first, if all are known.
    #[inline]
    fn corners(&self, cell: DVec2, side: Side) -> Option<[f64; 4]> {
        if !(cell.cmpge(DVec2::ZERO).all() && cell.cmplt((self.size - 1).as_dvec2()).all()) {
            return None;
        }
        let heights = if side == Side::Lowest && !self.lowest.is_empty() { &self.lowest } else { &self.highest };
        let (first, row) = (cell.y as usize * self.size.x as usize + cell.x as usize, self.size.x as usize);
        let corners = [0, 1, row, row + 1].map(|offset| f64::from(heights[first + offset]));
        (!corners.iter().sum::<f64>().is_nan()).then_some(corners)
    }

    /// The height at a place, and its slope.
    #[inline]
    pub(super) fn surface(&self, place: DVec2, side: Side) -> Option<(f64, DVec2)> {
        let asked = (place - self.corner) / self.spacing;
        let at = if self.is_endless { asked.clamp(DVec2::ZERO, (self.size - 1).as_dvec2()) } else { asked };
        let cell = (at + RIM).floor().min((self.size - 2).as_dvec2().max((at - RIM).floor()));
        let ([a, b, c, d], DVec2 { x, y }) = (self.corners(cell, side)?, at - cell);
        let (base, slope) = match (a + d >= b + c) == (side == Side::Highest) {
            true if x >= y => (a, DVec2::new(b - a, d - b)),
            true => (a, DVec2::new(d - c, c - a)),
            false if x + y <= 1.0 => (a, DVec2::new(b - a, c - a)),
            false => (b + c - d, DVec2::new(d - c, d - b)),
        };
        Some((base + slope.dot(DVec2::new(x, y)), DVec2::select(at.cmpeq(asked), slope / self.spacing, DVec2::ZERO)))
    }

    /// The shares of a line at which the slope under it may change, in order and with both ends.
    fn creases(&self, from: DVec3, to: DVec3) -> impl Iterator<Item = f64> + use<> {
        let [from, to] = [from, to].map(|end| (end.truncate() - self.corner) / self.spacing);
        let mut families = [DVec2::X, DVec2::Y, DVec2::ONE, DVec2::new(1.0, -1.0)].map(|normal| {
            let (start, change) = (normal.dot(from), normal.dot(to - from));
            let ahead = if change > 0.0 { start.floor() + 1.0 - start } else { start - start.ceil() + 1.0 };
            [ahead, 1.0].map(|cells| cells / change.abs())
        });
        std::iter::successors(Some(0.0), move |&last| {
            let [next, period] = families.iter_mut().min_by(|a, b| a[0].total_cmp(&b[0])).filter(|_| last < 1.0)?;
            Some(std::mem::replace(next, *next + *period).min(1.0))
        })
    }

    /// Whether `holds` for the height above the ground all along a line. It gets `None` over unknown ground.
    pub(super) fn all_along(&self, from: DVec3, to: DVec3, side: Side, holds: impl Fn(Option<f64>) -> bool) -> bool {
        self.creases(from, to)
            .map(|share| from.lerp(to, share))
            .all(|point| holds(self.surface(point.truncate(), side).map(|(height, _)| point.z - height)))
    }

    /// The share of a line at which it first meets the ground, or space over unknown ground if that `is_closed`.
    pub(super) fn entry(&self, from: DVec3, to: DVec3, is_closed: bool) -> Option<f64> {
        if !is_closed
            && (from.z.min(to.z) > self.range[1]
                || !self.extent().with_any_z().touches(&Aabb::at(from).union(&Aabb::at(to))))
        {
            return None;
        }
        let mut last = None::<(f64, f64)>;
        self.creases(from, to).find_map(|share| {
            let point = from.lerp(to, share);
            let above = self.surface(point.truncate(), Side::Highest).map(|(height, _)| point.z - height);
            let before = std::mem::replace(&mut last, above.map(|above| (share, above)));
            match (above, before) {
                (Some(above), Some((earlier, was))) if above < 0.0 => {
                    Some(earlier + (share - earlier) * was / (was - above))
                }
                (Some(above), None) if above < 0.0 => Some(share),
                (None, _) if is_closed => Some(before.map_or(share, |(earlier, _)| earlier)),
                _ => None,
            }
        })
    }

    /// Calls `visit` with the low corner and the heights of each cell within `reach`. Cells past the rim are unknown,
    /// and only the first ring of them is visited.
    #[inline]
    fn for_each_cell_near(&self, place: DVec2, reach: f64, mut visit: impl FnMut(DVec2, Option<[f64; 4]>)) {
        let cell = |place: DVec2| {
            ((place - self.corner) / self.spacing).floor().clamp(DVec2::NEG_ONE, (self.size - 1).as_dvec2()).as_ivec2()
        };
        let (first, last) = (cell(place - reach), cell(place + reach));
        for y in first.y..=last.y {
            for x in first.x..=last.x {
                let cell = DVec2::new(x.into(), y.into());
                visit(self.corner + cell * self.spacing, self.corners(cell, Side::Highest));
            }
        }
    }

    /// The nearest point within `reach` that is in the ground, or over unknown ground if that `is_closed`. Also says
    /// whether it is known.
    pub(super) fn nearest(&self, point: DVec3, reach: f64, is_closed: bool) -> Option<(DVec3, bool)> {
        match self.surface(point.truncate(), Side::Highest) {
            Some((height, _)) if point.z <= height => return Some((point, true)),
            None if is_closed => return Some((point, false)),
            _ => {}
        }
        let (mut least, mut found) = (reach, None);
        self.for_each_cell_near(point.truncate(), reach, |low, corners| {
            let beside = point.truncate().clamp(low, low + self.spacing);
            let mut consider = |at: DVec3| {
                if at.distance(point) < least {
                    (least, found) = (at.distance(point), Some((at, corners.is_some())));
                }
            };
            match corners {
                None if is_closed => consider(beside.extend(point.z)),
                Some(heights) if heights.iter().any(|height| point.z - height < reach) => {
                    let offsets = [DVec2::ZERO, DVec2::X, DVec2::Y, DVec2::ONE];
                    let [a, b, c, d] =
                        std::array::from_fn(|index| (low + offsets[index] * self.spacing).extend(heights[index]));
                    let triangles =
                        if a.z + d.z >= b.z + c.z { [[a, b, d], [a, d, c]] } else { [[a, b, c], [b, d, c]] };
                    triangles.into_iter().for_each(|triangle| consider(nearest_on(triangle, point)));
                }
                _ => {}
            }
        });
        found
    }

    /// About the least z at which a place keeps `distance` from the ground; `None` beside unknown ground.
    pub(super) fn lowest_clear(&self, place: DVec2, distance: f64) -> Option<f64> {
        let (mut is_known, mut top) = (true, f64::MIN);
        self.for_each_cell_near(place, distance, |low, corners| match corners {
            None => is_known &= place.clamp(low, low + self.spacing).distance(place) >= distance,
            Some(heights) => top = heights.into_iter().fold(top, f64::max),
        });
        // Each plane nearby, carried on to the place and lifted along its normal.
        let lifted = [DVec2::ZERO, DVec2::X, DVec2::Y, DVec2::NEG_X, DVec2::NEG_Y].into_iter().filter_map(|way| {
            let (height, slope) = self.surface(place + way * distance, Side::Highest)?;
            Some(height - slope.dot(way) * distance + distance * (1.0 + slope.length_squared()).sqrt())
        });
        is_known.then(|| lifted.fold(f64::MIN, f64::max).min(top + distance))
    }
}

/// For a triangle that is counter-clockwise from above.
fn nearest_on([a, b, c]: [DVec3; 3], point: DVec3) -> DVec3 {
    let (normal, edges) = ((b - a).cross(c - a).normalize(), [(a, b), (b, c), (c, a)]);
    if edges.iter().all(|&(from, to)| (to - from).cross(point - from).dot(normal) >= 0.0) {
        return point - normal * normal.dot(point - a);
    }
    let on_edges = edges
        .map(|(from, to)| from.lerp(to, ((point - from).dot(to - from) / from.distance_squared(to)).clamp(0.0, 1.0)));
    on_edges.into_iter().min_by(|p, q| p.distance_squared(point).total_cmp(&q.distance_squared(point))).unwrap_or(a)
}

impl std::fmt::Debug for Terrain {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Terrain")
            .field("extent", &self.extent())
            .field("spacing", &self.spacing)
            .finish_non_exhaustive()
    }
}
