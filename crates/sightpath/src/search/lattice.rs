//! The lattice's geometry, and its tables of moves and turns.

use crate::sensor::Slopes;
use crate::{Aabb, Error, Result};
use glam::{DVec2, DVec3, IVec2, IVec3};

/// Costs are whole numbers, so that ties are exact. This is the cost of one level step.
pub(super) const STEP_COST: i32 = 1024;
/// The extra cost of entering a cell within the safe distance of an obstacle.
pub(super) const NEAR_COST: i32 = STEP_COST / 5;
/// Far above any path's cost, and far below overflow.
pub(super) const NEVER: i32 = 1 << 29;

pub(super) const HEADINGS: [IVec2; 8] = [
    IVec2::new(1, 0),
    IVec2::new(1, 1),
    IVec2::new(0, 1),
    IVec2::new(-1, 1),
    IVec2::new(-1, 0),
    IVec2::new(-1, -1),
    IVec2::new(0, -1),
    IVec2::new(1, -1),
];

const MAX_COLUMNS: f64 = 4e9;
const MAX_SIDE: f64 = 200_000.0;
const MAX_LEVELS: f64 = 30_000.0;
/// Steeper moves would be long, and a long move needs a wide berth. The optimizer can still steepen them.
const STEEPEST: f64 = std::f64::consts::FRAC_PI_3;
/// A side of the view that is narrower than this counts as closed.
const SHALLOWEST: f64 = 0.25 * std::f64::consts::PI / 180.0;

/// The nearest of the eight headings to a compass angle.
pub(super) fn nearest_heading(angle: f64) -> usize {
    (angle / std::f64::consts::FRAC_PI_4).round().rem_euclid(8.0) as usize
}

/// Whether one heading may follow another: by a turn of at most 45°.
pub(super) fn may_follow(heading: usize, next: usize) -> bool {
    (next + 9 - heading) % 8 <= 2
}

/// A change of level, with the cost of the move that makes it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Rise {
    pub levels: i32,
    pub cost: i32,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Lattice {
    pub origin: DVec3,
    pub step: f64,
    /// The height of a cell.
    pub height: f64,
    pub size: IVec3,
    /// The moves along an axis, then those along a diagonal: index it with the heading's parity.
    pub rises: [Vec<Rise>; 2],
    /// The moves straight up and down, where there is no visibility or a sensor looks that way.
    pub vertical: Vec<Rise>,
}

impl Lattice {
    /// A lattice centred in `bounds`, none of whose moves leaves `slopes`.
    pub fn new(bounds: &Aabb, step: f64, slopes: &Slopes) -> Result<Self> {
        let unconstrained = *slopes == Slopes::ANY;
        let [low, high] = [slopes.low, slopes.high].map(f64::tan);
        let ratio = if unconstrained { 1.0 } else { cell_ratio(slopes) };
        let rise = |across: f64, levels: i32| {
            let length = across.hypot(f64::from(levels) * ratio);
            Rise { levels, cost: (length * f64::from(STEP_COST)).ceil() as i32 }
        };
        let rises = [1.0, std::f64::consts::SQRT_2].map(|across| {
            // As in the paper, a diagonal move rises no more than a straight one, where that is in view.
            let limit = |slope: f64| if slope < 0.0 { slope * across } else { slope.min(steepest(slopes).tan()) };
            let [down, up] = [-low, high].map(|slope| (limit(slope) / ratio + 1e-9).floor() as i32);
            let levels = if unconstrained { vec![-1, 0, 1] } else { thinned(-down, up) };
            levels.into_iter().map(|levels| rise(across, levels)).collect()
        });
        let open = [-1, 1].into_iter().zip(slopes.upright).filter(|(_, is_open)| unconstrained || *is_open);
        let vertical = open.map(|(levels, _)| rise(0.0, levels)).collect();

        let cell = DVec3::new(step, step, step * ratio);
        let size = (bounds.size() / cell + 1e-9).floor() + 1.0;
        if size.x * size.y > MAX_COLUMNS || size.x.max(size.y) > MAX_SIDE || size.z > MAX_LEVELS {
            return Err(Error::too_large(format!(
                "the bounds hold {:.0} × {:.0} × {:.0} lattice cells at a step of {step:.3} m; the limits are \
                 {MAX_COLUMNS:e} columns, {MAX_SIDE} along a side and {MAX_LEVELS} levels. \
                 Narrow map.bounds, which stray points may have widened (see map.outlier_distance), \
                 or raise planner.step",
                size.x, size.y, size.z
            )));
        }
        let origin = bounds.low() + ((bounds.size() - (size - 1.0) * cell) / 2.0).max(DVec3::ZERO);
        Ok(Self { origin, step, height: cell.z, size: size.as_ivec3(), rises, vertical })
    }

    /// Where levels can be changed one way only, a level flight needs one at its own height.
    pub fn with_level_at(mut self, height: f64, bounds: &Aabb) -> Self {
        if self.cost_per_level(1).and(self.cost_per_level(-1)).is_none() {
            self.origin.z = height - ((height - bounds.min[2]) / self.height).floor().max(0.0) * self.height;
            self.size.z = ((bounds.max[2] - self.origin.z) / self.height + 1e-9) as i32 + 1;
        }
        self
    }

    pub fn column_position(&self, column: IVec2) -> DVec2 {
        self.origin.truncate() + column.as_dvec2() * self.step
    }

    pub fn position(&self, cell: IVec3) -> DVec3 {
        self.column_position(cell.truncate()).extend(self.origin.z + f64::from(cell.z) * self.height)
    }

    pub fn nearest_cell(&self, point: DVec3) -> IVec3 {
        let cell = (point - self.origin) / DVec3::new(self.step, self.step, self.height);
        cell.round().as_ivec3().clamp(IVec3::ZERO, self.size - 1)
    }

    pub fn cost_of(&self, metres: f64) -> f64 {
        metres / self.step * f64::from(STEP_COST)
    }

    pub fn metres_of(&self, cost: i32) -> f64 {
        f64::from(cost) / f64::from(STEP_COST) * self.step
    }

    pub fn all_rises(&self) -> impl Iterator<Item = &Rise> {
        self.rises.iter().flatten().chain(&self.vertical)
    }

    /// The clearance that two cells need, so that the move between them keeps `radius` all along.
    pub fn cell_clearance(&self, radius: f64) -> f64 {
        let longest = self.all_rises().map(|rise| rise.cost).max().unwrap_or(STEP_COST);
        (radius + 1e-6).hypot(self.metres_of(longest) / 2.0)
    }

    /// The least cost of each level that is gained in the direction `sign`, if any move gains one.
    pub fn cost_per_level(&self, sign: i32) -> Option<i32> {
        self.all_rises().filter(|rise| rise.levels * sign > 0).map(|rise| rise.cost / rise.levels.abs()).min()
    }

    /// The most levels that one move changes.
    pub fn largest_rise(&self) -> i32 {
        self.all_rises().map(|rise| rise.levels.abs()).max().unwrap_or(0)
    }
}

/// [`STEEPEST`], or more for a sensor that sees nothing shallower.
fn steepest(slopes: &Slopes) -> f64 {
    let shallowest = slopes.low.max(-slopes.high);
    STEEPEST.max(shallowest + (std::f64::consts::FRAC_PI_2 - shallowest) / 2.5)
}

/// A cell's height over its width. The narrower side of the view sets it; the wider side takes several cells a move.
fn cell_ratio(slopes: &Slopes) -> f64 {
    let [low, high] = [slopes.low, slopes.high].map(|slope| slope.clamp(-steepest(slopes), steepest(slopes)).tan());
    if slopes.high.min(-slopes.low) < SHALLOWEST {
        return ((high - low) / 4.0).max(SHALLOWEST / 4.0);
    }
    let (narrow, wide) = (high.min(-low), high.max(-low));
    // Cells are made a little flatter where that lets the wider side use much more of its angle.
    let used = |parts: f64| (wide / narrow * parts + 1e-9).floor() / (wide / narrow * parts);
    let parts = [1.0, 2.0, 3.0].into_iter().find(|&parts| narrow / parts <= 1.0 && used(parts) > 0.8);
    narrow / parts.unwrap_or(4.0)
}

/// A few of `low..=high`: both ends, and steps that double away from zero.
fn thinned(low: i32, high: i32) -> Vec<i32> {
    let wanted = |levels: &i32| {
        let size = levels.unsigned_abs();
        [low, high, 0].contains(levels) || high - low <= 4 || size.is_power_of_two() && size.ilog2().is_multiple_of(2)
    };
    (low..=high).filter(wanted).collect()
}
