//! Lines of sight. All solid space blocks them, unknown space too: what may hold an obstacle may hide one.

use super::Map;
use super::layer::{COLUMNS, Layer, Run, SIDE, Tile, TileKey, locate, merge};
use crate::Aabb;
use crate::geometry::floor;
use glam::DVec3;
use rustc_hash::FxHashMap;

/// The height, in radii, at which a leg is clear of the ground. The tenth over allows for a slope.
const GROUND_CLEARANCE: f64 = 1.1;
/// In radii: what a slope of 60° needs. A steeper one is a wall.
const STEEPEST_LIFT: f64 = 2.0;
/// Steps in which a leg is searched for where it leaves the ground. Each is far shorter than a voxel.
const GROUND_STEPS: u32 = 2000;
/// In metres: more than rounding can move a point, and less than any voxel.
const TOUCH: f64 = 1e-6;
/// A box counts as nearer only below this share of the ray, or the last one hit would be found for ever.
const NEARER_SHARE: f64 = 1.0 - 1e-12;

/// A cone of sight is probed out to this many times its widest radius, and counts as cut after this many strides.
const CONE_REACH: f64 = 1.3;
const MOST_CONE_STRIDES: usize = 400;

/// For each tile of a layer, the heights at which any of its columns is solid. A long line passes most tiles by them.
pub(super) type Outlines = FxHashMap<TileKey, Tile>;

fn outlines(layer: &Layer) -> Outlines {
    let outline = |tile: &Tile| {
        let mut runs: Vec<Run> = Vec::new();
        for column in 0..COLUMNS {
            tile.for_each_run(column, |run| {
                if !runs.iter().any(|known| known.low <= run.low && run.high <= known.high) {
                    runs.push(run);
                    merge(&mut runs);
                }
            });
        }
        Tile::Uniform(runs.into())
    };
    layer.tiles.iter().map(|(&key, tile)| (key, outline(tile))).collect()
}

/// The line from `from` to `from + way`. Its points are named by their share of the way.
struct Ray {
    from: DVec3,
    way: DVec3,
}

impl Ray {
    fn meets(&self, solid: &Aabb) -> bool {
        self.entry(solid).is_some()
    }

    fn entry(&self, solid: &Aabb) -> Option<f64> {
        let (mut enter, mut leave) = (0f64, 1f64);
        for axis in 0..3 {
            let [low, high] = [solid.min[axis], solid.max[axis]].map(|side| side - self.from[axis]);
            if self.way[axis] != 0.0 {
                let (a, b) = (low / self.way[axis], high / self.way[axis]);
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            } else if low > 0.0 || high < 0.0 {
                return None;
            }
        }
        (enter <= leave).then_some(enter)
    }

    /// Visits the squares of this size below a part of the ray, each with its own part, until one yields something.
    fn walk<T>(
        &self,
        size: f64,
        [mut enter, end]: [f64; 2],
        mut square: [i32; 2],
        mut visit: impl FnMut([i32; 2], [f64; 2]) -> Option<T>,
    ) -> Option<T> {
        let exit = |axis: usize, index: i32| match self.way[axis] {
            0.0 => f64::INFINITY,
            way => ((f64::from(index) + f64::from(way > 0.0)) * size - self.from[axis]) / way,
        };
        let mut exits = [exit(0, square[0]), exit(1, square[1])];
        loop {
            let axis = usize::from(exits[1] < exits[0]);
            let found = visit(square, [enter, exits[axis].min(end)]);
            if found.is_some() || exits[axis] >= end {
                return found;
            }
            enter = exits[axis];
            square[axis] = square[axis].checked_add(if self.way[axis] > 0.0 { 1 } else { -1 })?;
            exits[axis] = exit(axis, square[axis]);
        }
    }

    fn spans(&self, part: [f64; 2], run: Run, resolution: f64) -> bool {
        let [a, b] = part.map(|share| self.from.z + self.way.z * share);
        let [low, high] = [run.low, run.high].map(|index| f64::from(index) * resolution);
        (a <= high || b <= high) && (a >= low || b >= low)
    }

    fn first_run(&self, layer: &Layer, outlines: Option<&Outlines>) -> Option<Aabb> {
        let voxel = |share: f64| (self.from + self.way * share) / layer.resolution;
        let column = |share: f64| voxel(share).truncate().to_array().map(floor);
        let [x, y] = column(0.0);
        self.walk(layer.resolution * f64::from(SIDE), [0.0, 1.0], locate(x, y).0, |key, part| {
            if let Some(outlines) = outlines {
                let mut may_meet = false;
                let outline = outlines.get(&key).or_else(|| layer.tile(key))?;
                outline.for_each_run(0, |run| may_meet |= self.spans(part, run, layer.resolution));
                may_meet.then_some(())?;
            }
            let tile = layer.tile(key)?;
            // The ray enters on the tile's edge, where rounding could name a column of the tile before.
            let entry = column(part[0]);
            let first = [0, 1].map(|axis| entry[axis].clamp(key[axis] * SIDE, key[axis] * SIDE + (SIDE - 1)));
            self.walk(layer.resolution, part, first, |[x, y], part| {
                let mut found = None;
                tile.for_each_run(locate(x, y).1, |run| {
                    let is_first = found.is_none_or(|other: Run| (run.low < other.low) == (self.way.z > 0.0));
                    if is_first && self.spans(part, run, layer.resolution) {
                        found = Some(run);
                    }
                });
                found.map(|run| layer.run_box(x, y, run))
            })
        })
    }
}

impl Map {
    /// For a vertical leg from a point on the ground: the height up to which the ground, and what voxels add to it, keep
    /// the vehicle from having its radius; and where the leg meets something solid below that, after leaving the ground.
    pub(crate) fn near_ground(&self, ground: DVec3, radius: f64) -> (f64, Option<DVec3>) {
        if self.clearance(ground.into(), radius) >= radius {
            return (ground.z, None);
        }
        let foot = ground + DVec3::Z * self.coarsest_resolution().min(radius);
        // On a slope the ground is nearer than it is deep.
        let over_terrain = self.terrain().and_then(|terrain| terrain.lowest_clear(ground.truncate(), radius));
        let lift = over_terrain.map_or(0.0, |z| z - ground.z).clamp(radius, STEEPEST_LIFT * radius);
        let top = foot + DVec3::Z * GROUND_CLEARANCE * lift;
        let mut heights = (0..=GROUND_STEPS).map(|part| foot.lerp(top, f64::from(part) / f64::from(GROUND_STEPS)));
        let free = heights.find(|point| self.clearance((*point).into(), TOUCH) > 0.0);
        let roof = |free: DVec3| self.first_hit(free.into(), top.into()).map(|distance| free + DVec3::Z * distance);
        (top.z, free.and_then(roof))
    }

    /// The distance from `from` to the first solid on the line to `to`, if there is one. Unknown space that counts
    /// as occupied is solid. The time taken grows with the line's length.
    pub fn first_hit(&self, from: [f64; 3], to: [f64; 3]) -> Option<f64> {
        let mut ray = Ray { from: from.into(), way: DVec3::from(to) - DVec3::from(from) };
        if !ray.way.is_finite() {
            return None;
        }
        let mut hit = None;
        while let Some(solid) =
            self.prior.boxes.find(&|solid| ray.entry(solid).is_some_and(|share| share < NEARER_SHARE))
        {
            ray.way *= ray.entry(&solid)?;
            hit = Some(ray.way.length());
            if ray.way == DVec3::ZERO {
                return hit;
            }
        }
        // A vertical line, as planning asks about, is not worth a pass over the whole map.
        let outlines = (ray.way.truncate() != glam::DVec2::ZERO)
            .then(|| self.prior.outlines.get_or_init(|| self.prior.layers.iter().map(outlines).collect()));
        for (index, layer) in self.layers().enumerate() {
            if let Some(solid) = ray.first_run(layer, outlines.and_then(|all| all.get(index))) {
                // Rounding may put a grazed run just off the line.
                ray.way *= ray.entry(&solid).or_else(|| ray.entry(&solid.grown(TOUCH))).unwrap_or(1.0);
                hit = Some(ray.way.length());
            }
        }
        self.terrain_entry(ray.from, ray.from + ray.way).map(|share| share * ray.way.length()).or(hit)
    }

    fn terrain_entry(&self, from: DVec3, to: DVec3) -> Option<f64> {
        self.prior.terrain.as_ref().and_then(|(terrain, is_closed)| terrain.entry(from, to, *is_closed))
    }
}

impl Map {
    /// Whether nothing solid lies between `eye` and any part of a ball.
    pub(crate) fn hides_none_of(&self, centre: DVec3, radius: f64, eye: DVec3) -> bool {
        is_cone_clear(centre, radius, eye, |point, reach| self.clearance(point.into(), reach))
    }

    /// The same, without what scans have added.
    pub(crate) fn prior_hides_none_of(&self, centre: DVec3, radius: f64, eye: DVec3) -> bool {
        let (ray, prior) = (Ray { from: centre, way: eye - centre }, &self.prior);
        let is_empty = prior.layers.is_empty() && prior.boxes.all().is_empty() && prior.terrain.is_none();
        is_empty
            || prior.boxes.find(&|solid| ray.meets(solid)).is_none()
                && prior.layers.iter().all(|layer| ray.first_run(layer, None).is_none())
                && self.terrain_entry(centre, eye).is_none()
                && (radius == 0.0
                    || is_cone_clear(centre, radius, eye, |point, reach| self.prior_clearance(point, reach)))
    }
}

/// The cone is the union of balls that shrink towards the eye. Between two points the squared clearance sags by at most a
/// quarter of their squared distance.
fn is_cone_clear(centre: DVec3, radius: f64, eye: DVec3, clearance: impl Fn(DVec3, f64) -> f64) -> bool {
    let (way, length) = (centre - eye).normalize_and_length();
    let (reach, width) = (CONE_REACH * radius, |along: f64| radius * along / length);
    let (mut along, mut here, mut stride) = (length, clearance(centre, reach), f64::MAX);
    for _ in 0..MOST_CONE_STRIDES {
        if here < width(along) || along == 0.0 {
            return along == 0.0;
        }
        stride = stride.min(along).min(1.9 * (here * here - width(along).powi(2)).sqrt());
        let next = clearance(eye + way * (along - stride), reach);
        if next < width(along - stride) {
            return false;
        } else if here.min(next).powi(2) - stride * stride / 4.0 >= width(along).powi(2) {
            (along, here, stride) = (along - stride, next, 2.0 * stride);
        } else {
            stride /= 2.0;
        }
    }
    false
}

/// Answers many questions about lines that lie close together.
pub(crate) struct Sight<'a> {
    map: &'a Map,
    /// What blocked the last line, and so will likely block the next.
    blocker: Option<Aabb>,
}

impl<'a> Sight<'a> {
    pub fn new(map: &'a Map) -> Self {
        Self { map, blocker: None }
    }

    /// Whether nothing solid lies between two points. It is quickest if what does lies near `from`.
    pub fn is_open(&mut self, from: DVec3, to: DVec3) -> bool {
        let ray = Ray { from, way: to - from };
        if self.blocker.is_some_and(|solid| ray.meets(&solid)) {
            return false;
        }
        let boxed = self.map.prior.boxes.find(&|solid| ray.meets(solid));
        let found = boxed.or_else(|| self.map.layers().find_map(|layer| ray.first_run(layer, None)));
        self.blocker = found.or(self.blocker);
        found.is_none() && self.map.terrain_entry(from, to).is_none()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Control, Unknown};

    #[test]
    fn agrees_with_small_steps_along_the_line() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut point = || DVec3::from([(); 3].map(|()| random.f64() * 16.0 - 8.0));
        let mut builder = crate::map::tests::builder_with(0.25);
        for _ in 0..30 {
            builder.add_box(Aabb::at(point()).grown(0.5)).unwrap();
            builder.add_surface_points(&[(point() * DVec3::new(1.0, 1.0, 0.2) - DVec3::Z * 7.0).into()]).unwrap();
            builder.add_points(&[(); 30].map(|()| point().into())).unwrap();
        }
        let mut tree = builder.add_octree(0.25, Unknown::Occupied).unwrap();
        for corner in 0..7 {
            tree.add_cube([1, 2, 4].map(|bit| if corner & bit == 0 { 0 } else { -32 }), 32, false).unwrap();
        }
        let map = builder.build(&Control::default()).unwrap();
        let (mut sight, mut open) = (Sight::new(&map), 0);
        for index in 0..400 {
            let (from, mut to) = (point(), point());
            (0..index % 3).for_each(|axis| to[axis] = from[axis]);
            let steps = (0..=4000).map(|step| map.clearance(from.lerp(to, f64::from(step) / 4e3).into(), 0.01));
            let nearest = steps.fold(1.0, f64::min);
            let is_open = sight.is_open(from, to);
            assert!(if is_open { nearest > 0.0 } else { nearest < 0.004 }, "{from} {to}");
            let hit = map.first_hit(from.into(), to.into());
            assert_eq!(hit.is_none(), is_open, "{from} {to}");
            if let Some(distance) = hit {
                let along = |distance: f64| from + (to - from).normalize() * distance;
                assert!(map.clearance(along(distance).into(), 0.01) < 1e-5, "{from} {to}");
                assert!(distance == 0.0 || sight.is_open(from, along(distance - 1e-5)), "{from} {to}");
            }
            open += usize::from(is_open);
        }
        assert!((80..320).contains(&open), "{open}");
    }
}
