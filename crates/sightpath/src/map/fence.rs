//! Where the vehicle must stay, and where it may not go.

use super::Terrain;
use super::outline::Outline;
use crate::error::require_between;
use crate::geometry::{MAX_COORDINATE, validate_point};
use crate::{Aabb, Error, Result};
use glam::{DVec2, DVec3};

/// For one fence, and for all of a map's together.
pub(super) const MAX_VERTICES: usize = 2_000_000;

/// On which side of a fence the vehicle stays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Keep {
    /// Its centre stays inside.
    In,
    /// Its whole radius stays outside.
    Out,
}

/// An upright prism that binds the flight, but hides nothing from the sensor.
///
/// ```
/// use sightpath::{Fence, Keep, MapBuilder};
///
/// let yard = vec![[0.0, 0.0], [60.0, 0.0], [60.0, 40.0]];
/// let mut map = MapBuilder::for_radius(1.0);
/// map.add_fence(Fence::polygon(vec![yard], Keep::In)?.between(None, Some(120.0))?)?;
/// map.add_fence(Fence::circle([45.0, 10.0], 3.0, Keep::Out)?.named("mast"))?;
/// # Ok::<(), sightpath::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Fence {
    outline: Outline,
    keep: Keep,
    /// Infinite where it has none.
    heights: [f64; 2],
    /// Further limits, above the ground, until a map has turned them into z.
    over_ground: [Option<f64>; 2],
    name: String,
}

impl Fence {
    /// A polygon, in metres. The first ring is its outside and the others are holes, or further parts.
    ///
    /// Fails if a ring has under three corners, if edges cross, or past 2,000,000 corners.
    pub fn polygon(mut rings: Vec<Vec<[f64; 2]>>, keep: Keep) -> Result<Self> {
        if rings.iter().map(Vec::len).sum::<usize>() > MAX_VERTICES {
            return Err(Error::too_large(format!("the polygon has over {MAX_VERTICES} corners; simplify it")));
        }
        rings.iter().flatten().try_for_each(|&[x, y]| validate_point("a corner", [x, y, 0.0]))?;
        for ring in &mut rings {
            ring.dedup();
            if ring.len() > 1 && ring.first() == ring.last() {
                ring.pop();
            }
        }
        if rings.is_empty() || rings.iter().any(|ring| ring.len() < 3) {
            return Err(Error::invalid(
                "the polygon, or a hole in it, has under three different corners; give three or more",
            ));
        }
        let outline = Outline::polygon(rings);
        if let Some(DVec2 { x, y }) = outline.crossing() {
            return Err(Error::invalid(format!(
                "the polygon crosses itself at {x:.2},{y:.2}, so its inside is unclear; put its corners in order, or split it"
            )));
        }
        Ok(Self::of(outline, keep))
    }

    /// A circle, in metres. Fails unless its radius is from 1 mm to 1000 km.
    pub fn circle(centre: [f64; 2], radius: f64, keep: Keep) -> Result<Self> {
        validate_point("the circle's centre", [centre[0], centre[1], 0.0])?;
        require_between("the circle's radius", radius, 1e-3, 1e6, " m")?;
        Ok(Self::of(Outline::Circle { centre: centre.into(), radius }, keep))
    }

    fn of(outline: Outline, keep: Keep) -> Self {
        Self { outline, keep, heights: [f64::NEG_INFINITY, f64::INFINITY], over_ground: [None; 2], name: String::new() }
    }

    /// The same between two values of z; `None` leaves it open that way. Fails unless the floor is under the ceiling.
    pub fn between(self, floor: Option<f64>, ceiling: Option<f64>) -> Result<Self> {
        for (name, z) in [("the floor", floor), ("the ceiling", ceiling)] {
            z.map_or(Ok(()), |z| require_between(name, z, -MAX_COORDINATE, MAX_COORDINATE, " m"))?;
        }
        let heights @ [low, high] = [floor.unwrap_or(f64::NEG_INFINITY), ceiling.unwrap_or(f64::INFINITY)];
        if low >= high {
            return Err(Error::invalid(format!(
                "the floor, {low} m, is not under the ceiling, {high} m; correct either"
            )));
        }
        Ok(Self { heights, ..self })
    }

    /// The same between two heights above the map's ground. Its floor and ceiling are level: on a slope, they are put
    /// where they leave the vehicle less room.
    ///
    /// Fails as [`Self::between`] does.
    pub fn above_ground(self, floor: Option<f64>, ceiling: Option<f64>) -> Result<Self> {
        let heights = self.heights;
        Ok(Self { heights, over_ground: [floor, ceiling], ..self.between(floor, ceiling)? })
    }

    pub(super) fn set_on(mut self, ground: Option<&Terrain>) -> Result<Self> {
        let [floor, ceiling] = std::mem::take(&mut self.over_ground);
        if floor.or(ceiling).is_none() {
            return Ok(self);
        }
        let range = |ground: &Terrain| {
            ground.range_in(self.outline.hull()).unwrap_or([ground.extent().min[2], ground.extent().max[2]])
        };
        let [low, high] = ground.map_or([0.0; 2], range);
        let [under_floor, under_ceiling] = if self.keep == Keep::Out { [low, high] } else { [high, low] };
        self.heights = [
            floor.map_or(self.heights[0], |height| under_floor + height),
            ceiling.map_or(self.heights[1], |height| under_ceiling + height),
        ];
        if self.heights[0] >= self.heights[1] {
            return Err(Error::invalid(format!(
                "the fence {:.80?} has no room between a level floor and ceiling, over ground from {low:.0} to {high:.0} m; \
                 use map.min_height and map.max_height, which follow the ground",
                self.name
            )));
        }
        Ok(self)
    }

    /// The z of its floor and of its ceiling, where it has them.
    pub fn levels(&self) -> [Option<f64>; 2] {
        self.heights.map(|z| Some(z).filter(|z| z.is_finite()))
    }

    /// The same, with a name for messages.
    #[must_use]
    pub fn named(self, name: &str) -> Self {
        Self { name: name.to_owned(), ..self }
    }

    /// Its name, which may be empty.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// On which side the vehicle stays.
    pub fn keep(&self) -> Keep {
        self.keep
    }

    /// The box around it. Where it is open, that reaches to 10⁸ m.
    pub fn extent(&self) -> Aabb {
        let ([low, high], [floor, ceiling]) = (self.outline.hull(), self.heights);
        Aabb::between(low.extend(floor.max(-MAX_COORDINATE)), high.extend(ceiling.min(MAX_COORDINATE)))
    }

    /// Its rings, for drawing. A circle has 64 corners.
    pub fn rings(&self) -> Vec<Vec<[f64; 2]>> {
        match &self.outline {
            Outline::Polygon { rings, .. } => rings.clone(),
            Outline::Circle { centre, radius } => {
                let way = |corner: u32| DVec2::from_angle(f64::from(corner) * std::f64::consts::TAU / 64.0);
                vec![(0..64).map(|corner| (centre + way(corner) * *radius).into()).collect()]
            }
        }
    }

    /// How far a point lies inside its outline, up to `reach` either way, and the direction in which that grows.
    pub fn depth(&self, point: [f64; 2], reach: f64) -> (f64, [f64; 2]) {
        let (depth, inward) = self.outline.depth(point.into(), reach);
        (depth, inward.into())
    }

    pub(super) fn corners(&self) -> usize {
        match &self.outline {
            Outline::Polygon { edges, .. } => edges.all().len(),
            Outline::Circle { .. } => 1,
        }
    }

    pub(super) fn heights(&self) -> [f64; 2] {
        self.heights
    }

    /// How far a point lies on the allowed side, up to about `reach`, and the gradient of that. A vertical leg may begin
    /// under a floor that keeps in.
    pub(super) fn leeway(&self, point: DVec3, reach: f64, is_leg: bool) -> (f64, DVec3) {
        let (depth, inward) = self.outline.depth(point.truncate(), reach);
        let [floor, ceiling] = self.heights_for(is_leg);
        let sides = [(depth, inward.extend(0.0)), (point.z - floor, DVec3::Z), (ceiling - point.z, DVec3::NEG_Z)];
        let (least, way) = sides.into_iter().fold(sides[0], |least, side| if side.0 < least.0 { side } else { least });
        let outside: DVec3 = sides.iter().filter(|side| side.0 < 0.0).map(|(depth, way)| way * *depth).sum();
        match self.keep {
            Keep::In => (least, way),
            Keep::Out if least >= 0.0 => (-least, -way),
            Keep::Out => (depth.min(0.0).hypot(sides[1].0.min(sides[2].0).min(0.0)), outside.normalize_or_zero()),
        }
    }

    /// No more than the least leeway within `sag` of a line, level and vertical, whose ends have these leeways.
    pub(super) fn least_leeway(&self, line: [DVec3; 2], ends: [f64; 2], sag: DVec2, reach: f64, is_leg: bool) -> f64 {
        let by_ends = (ends[0] + ends[1] - line[0].distance(line[1])) / 2.0 - sag.length();
        let (level, [floor, ceiling]) = (line.map(DVec3::truncate), self.heights_for(is_leg));
        let [low, high] = [line[0].z.min(line[1].z) - sag.y, line[0].z.max(line[1].z) + sag.y];
        let (gap, is_inside) = (self.outline.gap_to(level, reach), self.outline.depth(level[0], 1e-9).0 > 0.0);
        by_ends.max(match self.keep {
            Keep::In if gap > 0.0 && is_inside => (gap - sag.x).min(low - floor).min(ceiling - high),
            Keep::In => by_ends,
            Keep::Out => {
                let beside = if is_inside { 0.0 } else { (gap - sag.x).max(0.0) };
                Some(beside.hypot((floor - high).max(low - ceiling).max(0.0)))
                    .filter(|&gap| gap > 0.0)
                    .unwrap_or(by_ends)
            }
        })
    }

    fn heights_for(&self, is_leg: bool) -> [f64; 2] {
        [if is_leg && self.keep == Keep::In { f64::NEG_INFINITY } else { self.heights[0] }, self.heights[1]]
    }
}
