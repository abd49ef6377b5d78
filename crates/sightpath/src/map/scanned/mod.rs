//! Obstacles found in flight. They lie in a layer of their own, so that clearing them never touches the prior map.

mod erased;
mod guessed;
mod rays;

use super::Map;
use super::layer::{COLUMNS, Layer, Run, SIDE, Tile, TileKey, column_of, locate};
use crate::Aabb;
use crate::geometry::floor;
use glam::{DVec3, IVec3, U8Vec3};
use guessed::GUESSED;
use rays::{Evidence, Rays};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// A voxel goes once this many scans have seen past it on all sides, and none has hit it since.
const DOUBTS_TO_CLEAR: u8 = 15;
/// The most voxels that one scan tries to clear. The rest have their turn with the next scans.
const CLEARING_BUDGET: usize = 40_000;
/// Past this many voxels, the half that is farthest from the sensor is forgotten.
const MAX_VOXELS: usize = 4_000_000;
/// This many returns' columns fit the nearest cache.
const BATCH: usize = 128;

/// An occupied voxel, with the place in it that was last hit.
#[derive(Clone, Copy)]
struct Hit {
    column: u8,
    level: i32,
    within: U8Vec3,
    doubts: u8,
}

/// A return, with the voxel that it would fill.
struct Placed {
    point: DVec3,
    key: TileKey,
    hit: Hit,
}

/// One tile's hits, by column and level.
struct Hits {
    all: Vec<Hit>,
    /// Where each column's begin.
    starts: Box<[u32; COLUMNS + 1]>,
}

impl Hits {
    #[inline]
    fn find(&self, hit: &Hit) -> Result<usize, usize> {
        let column = usize::from(hit.column);
        let (first, end) = (self.starts[column] as usize, self.starts[column + 1] as usize);
        let at = first + self.all[first..end].partition_point(|known| known.level < hit.level);
        if at < end && self.all[at].level == hit.level { Ok(at) } else { Err(at) }
    }

    fn shift_after(&mut self, column: u8, by: i32) {
        self.starts[usize::from(column) + 1..].iter_mut().for_each(|start| *start = start.wrapping_add_signed(by));
    }
}

/// What a scan changed.
#[derive(Default)]
pub(crate) struct Changes {
    /// Each new voxel.
    pub added: Vec<Aabb>,
    /// Fewer and larger boxes around the new voxels, and around those that were cleared.
    pub grown: Vec<Aabb>,
    pub cleared: Vec<Aabb>,
}

pub(crate) struct Scanned {
    /// A point this near the prior map is that map seen again. Its voxel would only thicken it.
    tolerance: f64,
    resolution: f64,
    tiles: FxHashMap<TileKey, Hits>,
    /// The voxels that have changed since the map's layer was brought up to date.
    flipped: Vec<(TileKey, u8, i32)>,
    count: usize,
    guessed: FxHashSet<IVec3>,
    /// The tile at which the last scan's clearing stopped.
    cursor: TileKey,
    rays: Rays,
    /// Whether to clear what rays pass around, and not only what they pass through. That also forgets wires which
    /// stay between a lidar's rings, so it is only for a vehicle that has no way on.
    pub is_eager: bool,
}

/// For each tile that changed, the lowest and the highest level that did.
#[derive(Default)]
struct Touched(FxHashMap<TileKey, [i32; 2]>);

impl Touched {
    fn note(&mut self, key: TileKey, level: i32) {
        self.0
            .entry(key)
            .and_modify(|[low, high]| (*low, *high) = (level.min(*low), level.max(*high)))
            .or_insert([level; 2]);
    }

    fn regions(&self, resolution: f64) -> Vec<Aabb> {
        let corner = |x: i32, y: i32, z: i32| IVec3::new(x * SIDE, y * SIDE, z).as_dvec3() * resolution;
        self.0
            .iter()
            .map(|(&[x, y], &[low, high])| Aabb::between(corner(x, y, low), corner(x + 1, y + 1, high + 1)))
            .collect()
    }
}

impl Scanned {
    /// `region` is where obstacles can matter.
    pub fn new(radius: f64, tolerance: f64, region: &Aabb) -> Self {
        let farthest = region.low().abs().max(region.high().abs()).max_element();
        let resolution = (radius / super::builder::VOXELS_PER_RADIUS).max(farthest / 5e8);
        Self {
            tolerance,
            resolution,
            flipped: Vec::new(),
            tiles: FxHashMap::default(),
            count: 0,
            guessed: FxHashSet::default(),
            cursor: [i32::MIN; 2],
            rays: Rays::default(),
            is_eager: false,
        }
    }

    /// Clears what the rays from `origin` pass through, and adds the points that are within `ranges` of it.
    /// Farther points only clear.
    pub fn merge(&mut self, map: &mut Map, origin: DVec3, points: &[[f64; 3]], ranges: [f64; 2]) -> Changes {
        let (mut grown, mut cleared) = (Touched::default(), Touched::default());
        let offsets = points.iter().map(|&point| DVec3::from(point) - origin);
        let usable = offsets.filter(|offset| (ranges[0] * ranges[0]..1e12).contains(&offset.length_squared()));
        if self.count > 0 {
            self.rays.load(usable.clone().map(|offset| offset.as_vec3()));
            self.clear(origin, ranges[1], &mut cleared);
        }
        let removed = self.flipped.len();
        let mut returns = usable.filter(|offset| offset.length_squared() <= ranges[1] * ranges[1]).peekable();
        let mut batch = Vec::with_capacity(BATCH);
        while returns.peek().is_some() {
            batch.extend(returns.by_ref().take(BATCH).map(|offset| self.place(origin + offset, 0)));
            self.fetch(&batch);
            batch.drain(..).for_each(|placed| self.add(map, placed, &mut grown));
        }
        if self.count > MAX_VOXELS {
            self.forget_farthest(origin, &mut cleared);
        }
        self.apply(map, removed, &grown, &cleared)
    }

    /// Brings the map's layer up to date. Of the voxels that have flipped, the first so many were `removed`.
    fn apply(&mut self, map: &mut Map, removed: usize, grown: &Touched, cleared: &Touched) -> Changes {
        let layer = Arc::make_mut(map.scanned.get_or_insert_with(|| Arc::new(Layer::new(self.resolution))));
        let voxel = |&(key, column, level): &(TileKey, u8, i32)| {
            let [x, y] = column_of(key, column.into());
            layer.run_box(x, y, Run { low: level, high: level + 1 })
        };
        let added = self.flipped[removed..].iter().map(voxel).collect();
        for (key, column, level) in self.flipped.drain(..) {
            layer.tiles.entry(key).or_insert_with(Tile::empty).flip(column.into(), level);
        }
        for key in cleared.0.keys() {
            if self.tiles.get(key).is_none_or(|hits| hits.all.is_empty()) {
                self.tiles.remove(key);
                layer.tiles.remove(key);
            }
        }
        let changes =
            Changes { added, grown: grown.regions(self.resolution), cleared: cleared.regions(self.resolution) };
        map.scanned_extent = changes.grown.iter().copied().chain(map.scanned_extent).reduce(|a, b| a.union(&b));
        changes
    }

    #[inline]
    fn place(&self, point: DVec3, doubts: u8) -> Placed {
        let scaled = point / self.resolution;
        let voxel = IVec3::new(floor(scaled.x), floor(scaled.y), floor(scaled.z));
        let (key, column) = locate(voxel.x, voxel.y);
        let within = ((scaled - voxel.as_dvec3()) * 256.0).as_u8vec3();
        Placed { point, key, hit: Hit { column: column as u8, level: voxel.z, within, doubts } }
    }

    /// Brings the batch's columns into the cache. These reads overlap, where those of a search each wait for the last.
    fn fetch(&self, batch: &[Placed]) {
        let first_level = |Placed { key, hit, .. }: &Placed| {
            let hits = self.tiles.get(key)?;
            Some(hits.all.get(hits.starts[usize::from(hit.column)] as usize)?.level)
        };
        std::hint::black_box(batch.iter().filter_map(first_level).fold(0, i32::wrapping_add));
    }

    #[inline]
    fn add(&mut self, map: &Map, Placed { point, key, hit }: Placed, grown: &mut Touched) {
        let mut at = 0;
        if let Some(hits) = self.tiles.get_mut(&key) {
            match hits.find(&hit) {
                Ok(_) if hit.doubts == GUESSED => return,
                Ok(known) => return hits.all[known] = hit,
                Err(missing) => at = missing,
            }
        }
        let has_voxel = point.abs().max_element() < 1e9 * self.resolution;
        if has_voxel && map.prior_clearance(point, self.tolerance) >= self.tolerance {
            let hits = self.tiles.entry(key).or_insert_with(|| Hits { all: Vec::new(), starts: Box::new([0; _]) });
            hits.all.insert(at, hit);
            hits.shift_after(hit.column, 1);
            self.flipped.push((key, hit.column, hit.level));
            self.count += 1;
            grown.note(key, hit.level);
        }
    }

    fn tile_distance(&self, key: TileKey, origin: DVec3) -> f64 {
        let side = f64::from(SIDE) * self.resolution;
        ((glam::IVec2::from(key).as_dvec2() + 0.5) * side).distance(origin.truncate()) - side
    }

    fn clear(&mut self, origin: DVec3, range: f64, cleared: &mut Touched) {
        let mut keys: Vec<TileKey> =
            self.tiles.keys().copied().filter(|&key| self.tile_distance(key, origin) < range).collect();
        keys.sort_unstable_by_key(|&key| (key <= self.cursor, key));
        let (size, mut budget) = (self.resolution as f32, CLEARING_BUDGET);
        for key in keys {
            let Some(hits) = self.tiles.get_mut(&key).filter(|_| budget > 0) else { break };
            (self.cursor, budget) = (key, budget.saturating_sub(hits.all.len()));
            let base = hits.all.first().map_or(0, |hit| hit.level);
            let corner =
                (IVec3::new(key[0] * SIDE, key[1] * SIDE, base).as_dvec3() * self.resolution - origin).as_vec3();
            let known = self.flipped.len();
            hits.all.retain_mut(|hit| {
                if hit.doubts == GUESSED {
                    return true;
                }
                let voxel = IVec3::new(i32::from(hit.column) / SIDE, i32::from(hit.column) % SIDE, hit.level - base);
                let within = (hit.within.as_vec3() + 0.5) / 256.0;
                match self.rays.evidence(corner + (voxel.as_vec3() + within) * size, 0.12 * size, 2.0 * size) {
                    Evidence::None => return true,
                    Evidence::Surrounded => hit.doubts += u8::from(self.is_eager),
                    // One ray proves little: with some error in the pose, it may have grazed a thin obstacle's edge.
                    Evidence::Pierced => hit.doubts += DOUBTS_TO_CLEAR / if self.is_eager { 1 } else { 3 },
                }
                if hit.doubts >= DOUBTS_TO_CLEAR {
                    self.count -= 1;
                    self.flipped.push((key, hit.column, hit.level));
                    cleared.note(key, hit.level);
                }
                hit.doubts < DOUBTS_TO_CLEAR
            });
            self.flipped[known..].iter().for_each(|&(_, column, _)| hits.shift_after(column, -1));
        }
    }

    fn forget_farthest(&mut self, origin: DVec3, cleared: &mut Touched) {
        let mut keys: Vec<TileKey> = self.tiles.keys().copied().collect();
        keys.sort_by(|&a, &b| self.tile_distance(a, origin).total_cmp(&self.tile_distance(b, origin)));
        while let Some(key) = keys.pop().filter(|_| self.count > MAX_VOXELS / 2) {
            for hit in self.tiles.remove(&key).into_iter().flat_map(|hits| hits.all) {
                self.count -= 1;
                cleared.note(key, hit.level);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn flipped_voxels_make_the_same_runs_as_a_plain_grid() {
        let (mut rng, mut tile, mut grid) = (fastrand::Rng::with_seed(6), Tile::empty(), [[false; 9]; 3]);
        for _ in 0..2000 {
            let (column, level) = (rng.usize(0..3), rng.usize(0..9));
            tile.flip(column, level as i32);
            grid[column][level] ^= true;
            for (column, solid) in grid.iter().enumerate() {
                let (mut found, mut runs) = ([false; 9], 0);
                tile.for_each_run(column, |run| {
                    found[run.low as usize..run.high as usize].fill(true);
                    runs += 1;
                });
                assert_eq!((found, runs), (*solid, solid.split(|solid| !solid).filter(|run| !run.is_empty()).count()));
            }
        }
    }
}
