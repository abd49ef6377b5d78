//! The Euclidean distance field, computed block by block on first use.
//!
//! Nodes hold the squared distance to solid space, cut off at a reach. Since `d²(x) − |x|²` is concave,
//! interpolating them trilinearly overstates `d²` by at most three quarters of the squared spacing.
//! The field takes that off, and so never overstates clearance.

mod block;

use super::Map;
use super::layer::larger;
use crate::Aabb;
use block::{Block, CELLS, FAR, NODES, Nodes};
use glam::{DVec3, I64Vec3};
use rustc_hash::FxHashMap;

/// Past this many blocks (256 MB) the field forgets them all, and computes again those still in use.
const MAX_BLOCKS: usize = 32_768;
/// Blocks with nothing in reach take only a slot, so many more of them are remembered.
const MAX_SLOTS: usize = 64 * MAX_BLOCKS;
/// In squared spacings: interpolation overstates a squared distance by at most a quarter for each axis.
const INTERPOLATION_ERROR: f64 = 0.75;
/// In spacings. The nodes look this much farther than asked, since interpolation flattens the field near their limit.
const EXTRA_REACH: f64 = 1.5;

pub(crate) struct DistanceField {
    spacing: f64,
    reach: f64,
    /// `None` for a block with nothing in reach.
    slots: FxHashMap<I64Vec3, Option<u32>>,
    blocks: Vec<Box<Block>>,
    /// Indices of `blocks` that are no longer in use.
    spare: Vec<u32>,
    last: (I64Vec3, Option<u32>),
}

impl DistanceField {
    /// A field that tells distances up to `reach`.
    pub fn new(spacing: f64, reach: f64) -> Self {
        let (slots, blocks, spare) = Default::default();
        Self { spacing, reach: reach + EXTRA_REACH * spacing, slots, blocks, spare, last: (I64Vec3::MAX, None) }
    }

    /// A lower bound on the distance to solid space, and its gradient.
    #[inline]
    pub fn sample(&mut self, map: &Map, point: DVec3) -> (f64, DVec3) {
        let sampled = self.sample_blocks(map, point);
        let Some((at, _)) = map.nearest_terrain(point, sampled.0) else { return sampled };
        match map.terrain().and_then(|terrain| terrain.height_at(point.truncate().into())) {
            Some([_, height]) if at == point => (point.z - height, DVec3::Z),
            _ => (at.distance(point), (point - at).normalize_or_zero()),
        }
    }

    /// The same for the map's [room](Map::room).
    #[inline]
    pub fn sample_room(&mut self, map: &Map, point: DVec3) -> (f64, DVec3) {
        map.within_rules(point, self.sample(map, point))
    }

    #[inline]
    fn sample_blocks(&mut self, map: &Map, point: DVec3) -> (f64, DVec3) {
        let scaled = point / self.spacing;
        let node = scaled.as_i64vec3();
        let node = node - I64Vec3::from(node.as_dvec3().cmpgt(scaled));
        let key = node.div_euclid(I64Vec3::splat(CELLS));
        if key != self.last.0 {
            self.last = (key, self.slot(map, key));
        }
        let allowance = INTERPOLATION_ERROR * self.spacing * self.spacing;
        let Some(slot) = self.last.1 else { return ((self.reach * self.reach - allowance).sqrt(), DVec3::ZERO) };
        let [x, y, z] = (node - key * CELLS).to_array().map(|index| (index as usize).min(NODES - 2));
        let (block, part) = (&self.blocks[slot as usize], scaled - node.as_dvec3());
        // Each step carries the value and the slopes found so far.
        let along_z = |x: usize, y: usize| {
            let (low, high) = (f64::from(block[x][y][z]), f64::from(block[x][y][z + 1]));
            glam::DVec2::new(low + (high - low) * part.z, high - low)
        };
        let along_y = |x: usize| {
            let (low, high) = (along_z(x, y), along_z(x, y + 1));
            low.lerp(high, part.y).extend(high.x - low.x)
        };
        let (low, high) = (along_y(x), along_y(x + 1));
        let unit = self.reach * self.reach / f64::from(FAR);
        let mixed = low.lerp(high, part.x) * unit;
        let distance = larger(mixed.x - allowance, 0.0).sqrt();
        let slope = DVec3::new((high.x - low.x) * unit, mixed.z, mixed.y) / self.spacing;
        (distance, slope / (2.0 * larger(distance, self.spacing)))
    }

    /// Drops the blocks that a change of the map in `region` reaches.
    pub fn forget(&mut self, region: &Aabb) {
        for key in self.blocks_in(&region.grown(self.reach)) {
            self.spare.extend(self.slots.remove(&key).flatten());
        }
        self.last.0 = I64Vec3::MAX;
    }

    /// Forgets everything if it takes over this many bytes. What is still in use is computed again.
    pub fn trim(&mut self, bytes: usize) {
        if self.blocks.len() * size_of::<Block>() + self.slots.len() * size_of::<(I64Vec3, Option<u32>)>() > bytes {
            (self.slots, self.blocks, self.spare) = Default::default();
            self.last.0 = I64Vec3::MAX;
        }
    }

    /// Takes in a box that has been added to the map.
    pub fn add(&mut self, solid: &Aabb) {
        for key in self.blocks_in(&solid.grown(self.reach)) {
            let nodes = self.nodes(key);
            match self.slots.get(&key) {
                Some(&Some(slot)) => block::add_box(&mut self.blocks[slot as usize], &nodes, solid),
                Some(None) => _ = self.slots.remove(&key),
                None => {}
            }
        }
        self.last.0 = I64Vec3::MAX;
    }

    fn nodes(&self, key: I64Vec3) -> Nodes {
        Nodes { corner: (key * CELLS).as_dvec3() * self.spacing, spacing: self.spacing, reach: self.reach }
    }

    /// Computes all blocks in `region` that are missing.
    #[cfg(feature = "benchmarks")]
    pub fn complete(&mut self, map: &Map, region: &Aabb) {
        self.blocks_in(region).for_each(|key| _ = self.slot(map, key));
    }

    fn blocks_in(&self, region: &Aabb) -> impl Iterator<Item = I64Vec3> + use<> {
        let index = |corner: DVec3| {
            let scaled = corner / (self.spacing * CELLS as f64);
            scaled.as_i64vec3() - I64Vec3::from(scaled.as_i64vec3().as_dvec3().cmpgt(scaled))
        };
        let (low, high) = (index(region.low()), index(region.high()));
        (low.x..=high.x)
            .flat_map(move |x| (low.y..=high.y).flat_map(move |y| (low.z..=high.z).map(move |z| I64Vec3::new(x, y, z))))
    }

    fn slot(&mut self, map: &Map, key: I64Vec3) -> Option<u32> {
        if let Some(&slot) = self.slots.get(&key) {
            return slot;
        }
        if self.blocks.len() == MAX_BLOCKS || self.slots.len() == MAX_SLOTS {
            self.trim(0);
        }
        let slot = block::compute(map, &self.nodes(key)).map(|block| {
            let slot = self.spare.pop().unwrap_or(self.blocks.len() as u32);
            match self.blocks.get_mut(slot as usize) {
                Some(old) => *old = block,
                None => self.blocks.push(block),
            }
            slot
        });
        self.slots.insert(key, slot);
        slot
    }
}
