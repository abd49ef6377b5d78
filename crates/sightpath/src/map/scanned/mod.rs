//! Obstacles found in flight. They lie in a layer of their own, so that clearing them never touches the prior map.

mod rays;

use super::Map;
use super::layer::{COLUMNS, Layer, Run, SIDE, Tile, TileKey, locate};
use crate::Aabb;
use crate::geometry::floor;
use glam::{DVec3, IVec3};
use rays::{Evidence, Rays};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A point this near the prior map, in radii, is that map seen again. Its voxel would only thicken it.
const EXPLAINED: f64 = 0.02;
/// A voxel goes once this many scans have seen past it on all sides, and none has hit it since.
const DOUBTS_TO_CLEAR: u8 = 15;
/// The most voxels that one scan tries to clear. The rest have their turn with the next scans.
const CLEARING_BUDGET: usize = 60_000;
/// Past this many voxels, the half that is farthest from the sensor is forgotten.
const MAX_VOXELS: usize = 4_000_000;

/// An occupied voxel, with the place in it that was last hit.
#[derive(Clone, Copy)]
struct Hit {
    column: u8,
    level: i32,
    within: [u8; 3],
    doubts: u8,
}

/// What a scan changed.
#[derive(Default)]
pub(crate) struct Changes {
    pub grown: Vec<Aabb>,
    pub cleared: Vec<Aabb>,
}

pub(crate) struct Scanned {
    radius: f64,
    resolution: f64,
    /// Each tile's hits, by column and level.
    tiles: FxHashMap<TileKey, Vec<Hit>>,
    count: usize,
    /// The tile at which the last scan's clearing stopped.
    cursor: TileKey,
    rays: Rays,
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
    pub fn new(radius: f64, region: &Aabb) -> Self {
        let farthest = region.low().abs().max(region.high().abs()).max_element();
        let resolution = (radius / super::builder::VOXELS_PER_RADIUS).max(farthest / 5e8);
        Self { radius, resolution, tiles: FxHashMap::default(), count: 0, cursor: [i32::MIN; 2], rays: Rays::default() }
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
        for offset in usable.filter(|offset| offset.length_squared() <= ranges[1] * ranges[1]) {
            self.add(map, origin + offset, &mut grown);
        }
        if self.count > MAX_VOXELS {
            self.forget_farthest(origin, &mut cleared);
        }

        let layer = Arc::make_mut(map.scanned.get_or_insert_with(|| Arc::new(Layer::new(self.resolution))));
        for key in grown.0.keys().chain(cleared.0.keys().filter(|key| !grown.0.contains_key(*key))) {
            match self.tiles.get(key).filter(|hits| !hits.is_empty()) {
                Some(hits) => drop(layer.tiles.insert(*key, tile_of(hits))),
                None => drop((layer.tiles.remove(key), self.tiles.remove(key))),
            }
        }
        let changes = Changes { grown: grown.regions(self.resolution), cleared: cleared.regions(self.resolution) };
        map.scanned_extent = changes.grown.iter().copied().chain(map.scanned_extent).reduce(|a, b| a.union(&b));
        changes
    }

    #[inline]
    fn add(&mut self, map: &Map, point: DVec3, grown: &mut Touched) {
        let scaled = point / self.resolution;
        let voxel = IVec3::from(scaled.to_array().map(floor));
        let (key, column) = locate(voxel.x, voxel.y);
        let within = ((scaled - voxel.as_dvec3()) * 256.0).to_array().map(|part| part as u8);
        let hit = Hit { column: column as u8, level: voxel.z, within, doubts: 0 };
        let mut at = 0;
        if let Some(hits) = self.tiles.get_mut(&key) {
            match hits.binary_search_by_key(&(hit.column, hit.level), |hit| (hit.column, hit.level)) {
                Ok(known) => return hits[known] = hit,
                Err(missing) => at = missing,
            }
        }
        let reach = EXPLAINED * self.radius;
        if scaled.abs().max_element() < 1e9 && map.prior_clearance(point, reach) >= reach {
            self.tiles.entry(key).or_default().insert(at, hit);
            self.count += 1;
            grown.note(key, voxel.z);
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
            (self.cursor, budget) = (key, budget.saturating_sub(hits.len()));
            let base = hits.first().map_or(0, |hit| hit.level);
            let corner =
                (IVec3::new(key[0] * SIDE, key[1] * SIDE, base).as_dvec3() * self.resolution - origin).as_vec3();
            hits.retain_mut(|hit| {
                let voxel = IVec3::new(i32::from(hit.column) / SIDE, i32::from(hit.column) % SIDE, hit.level - base);
                let within = (glam::Vec3::from(hit.within.map(f32::from)) + 0.5) / 256.0;
                match self.rays.evidence(corner + (voxel.as_vec3() + within) * size, 0.12 * size, 2.0 * size) {
                    Evidence::None => return true,
                    Evidence::Surrounded => hit.doubts += 1,
                    Evidence::Pierced => hit.doubts = DOUBTS_TO_CLEAR,
                }
                if hit.doubts == DOUBTS_TO_CLEAR {
                    self.count -= 1;
                    cleared.note(key, hit.level);
                }
                hit.doubts < DOUBTS_TO_CLEAR
            });
        }
    }

    fn forget_farthest(&mut self, origin: DVec3, cleared: &mut Touched) {
        let mut keys: Vec<TileKey> = self.tiles.keys().copied().collect();
        keys.sort_by(|&a, &b| self.tile_distance(a, origin).total_cmp(&self.tile_distance(b, origin)));
        while let Some(key) = keys.pop().filter(|_| self.count > MAX_VOXELS / 2) {
            for hit in self.tiles.remove(&key).unwrap_or_default() {
                self.count -= 1;
                cleared.note(key, hit.level);
            }
        }
    }
}

fn tile_of(hits: &[Hit]) -> Tile {
    let (mut starts, mut runs) = (Box::new([0; COLUMNS + 1]), Vec::<Run>::with_capacity(hits.len()));
    let (mut next, mut places) = (0, Vec::with_capacity(hits.len()));
    for column in hits.chunk_by(|a, b| a.column == b.column) {
        starts[next..=usize::from(column[0].column)].fill(runs.len() as u32);
        next = usize::from(column[0].column) + 1;
        let stacks = column.chunk_by(|a, b| a.level + 1 == b.level);
        runs.extend(stacks.map(|stack| Run { low: stack[0].level, high: stack[0].level + stack.len() as i32 }));
        places.resize(runs.len(), column[0].column);
    }
    starts[next..].fill(runs.len() as u32);
    Tile::Columns { starts, runs: runs.into(), places: places.into() }
}
