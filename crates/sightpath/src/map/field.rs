//! The Euclidean distance field, computed block by block on first use.
//!
//! Nodes hold the exact squared distance to solid space, cut off at a reach. Since `d²(x) − |x|²` is concave,
//! interpolating them trilinearly overstates `d²` by at most three quarters of the squared spacing.
//! The field takes that off, and so never overstates clearance.

use super::Map;
use super::layer::{Layer, larger, locate, smaller};
use crate::Aabb;
use crate::geometry::{ceil, floor};
use glam::{DVec3, I64Vec3};
use rustc_hash::FxHashMap;
use std::array::from_fn;

/// Nodes along a block's side. Neighbours share a face, so that a sample needs one block only.
const NODES: usize = 16;
const CELLS: i64 = NODES as i64 - 1;
/// Past this many blocks (512 MB) the field forgets them all, and computes again those still in use.
const MAX_BLOCKS: usize = 32_768;

type Line = [f32; NODES];
type Sheet = [Line; NODES];
type Block = [Sheet; NODES];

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
        Self { spacing, reach: reach + 1.5 * spacing, slots, blocks, spare, last: (I64Vec3::MAX, None) }
    }

    /// A lower bound on the distance to solid space, and its gradient.
    #[inline]
    pub fn sample(&mut self, map: &Map, point: DVec3) -> (f64, DVec3) {
        let scaled = point / self.spacing;
        let node = scaled.as_i64vec3();
        let node = node - I64Vec3::from(node.as_dvec3().cmpgt(scaled));
        let key = node.div_euclid(I64Vec3::splat(CELLS));
        if key != self.last.0 {
            self.last = (key, self.slot(map, key));
        }
        let allowance = 0.75 * self.spacing * self.spacing;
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
        let mixed = low.lerp(high, part.x);
        let distance = larger(mixed.x * (1.0 - 1e-5) - allowance, 0.0).sqrt();
        let slope = DVec3::new(high.x - low.x, mixed.z, mixed.y) / self.spacing;
        (distance, slope / (2.0 * larger(distance, self.spacing)))
    }

    /// Drops the blocks that a change of the map in `region` reaches.
    pub fn forget(&mut self, region: &Aabb) {
        let region = region.grown(self.reach);
        let [low, high] =
            [region.low(), region.high()].map(|corner| (corner / (self.spacing * CELLS as f64)).floor().as_i64vec3());
        for x in low.x..=high.x {
            for key in (low.y..=high.y).flat_map(|y| (low.z..=high.z).map(move |z| I64Vec3::new(x, y, z))) {
                self.spare.extend(self.slots.remove(&key).flatten());
            }
        }
        self.last.0 = I64Vec3::MAX;
    }

    fn slot(&mut self, map: &Map, key: I64Vec3) -> Option<u32> {
        if let Some(&slot) = self.slots.get(&key) {
            return slot;
        }
        if self.blocks.len() == MAX_BLOCKS || self.slots.len() == 64 * MAX_BLOCKS {
            self.spare.clear();
            self.blocks.clear();
            self.slots.clear();
        }
        let mut job = BlockJob::new((key * CELLS).as_dvec3() * self.spacing, self.spacing, self.reach);
        map.prior.boxes.for_each_touching(&job.region.clone(), |solid| job.add_box(solid));
        map.layers().for_each(|layer| job.add_layer(layer));
        let slot = job.block.map(|block| {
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

/// Computes one block. The squared distance to a box is a sum over the axes, so the minimum over all
/// voxels splits into one pass for each axis.
struct BlockJob {
    corner: DVec3,
    spacing: f64,
    reach: f64,
    /// All that is in reach of a node.
    region: Aabb,
    offsets: Line,
    block: Option<Box<Block>>,
}

impl BlockJob {
    fn new(corner: DVec3, spacing: f64, reach: f64) -> Self {
        let region = Aabb::between(corner, corner + spacing * CELLS as f64).grown(reach);
        Self { corner, spacing, reach, region, offsets: from_fn(|node| (node as f64 * spacing) as f32), block: None }
    }

    fn far(&self) -> Line {
        [(self.reach * self.reach) as f32; NODES]
    }

    /// The squared distance from each node along an axis to `low..=high`.
    #[inline]
    fn gaps(&self, axis: usize, low: f64, high: f64) -> Line {
        let (low, high) = ((low - self.corner[axis]) as f32, (high - self.corner[axis]) as f32);
        self.offsets.map(|offset| larger(larger(low - offset, offset - high), 0.0).powi(2))
    }

    /// The nodes along an axis that are in reach of `low..=high`.
    #[inline]
    fn nodes_near(&self, axis: usize, low: f64, high: f64) -> std::ops::Range<usize> {
        let first = ceil((low - self.reach - self.corner[axis]) / self.spacing);
        let last = floor((high + self.reach - self.corner[axis]) / self.spacing);
        first.clamp(0, NODES as i32) as usize..last.saturating_add(1).clamp(0, NODES as i32) as usize
    }

    /// Spreads the squared distances in one plane of constant x, which is solid from `low` to `high`, along x.
    fn add_sheet(&mut self, sheet: &Sheet, low: f64, high: f64) {
        let (gaps, nodes, far) = (self.gaps(0, low, high), self.nodes_near(0, low, high), self.far());
        let block = self.block.get_or_insert_with(|| Box::new([[far; NODES]; NODES]));
        for x in nodes {
            for (line, source) in block[x].iter_mut().zip(sheet) {
                lower(line, source, gaps[x]);
            }
        }
    }

    fn add_box(&mut self, solid: &Aabb) {
        let [along_y, along_z] = [1, 2].map(|axis| self.gaps(axis, solid.min[axis], solid.max[axis]));
        self.add_sheet(&along_y.map(|y| along_z.map(|z| y + z)), solid.min[0], solid.max[0]);
    }

    fn add_layer(&mut self, layer: &Layer) {
        let [xs, ys, zs] = from_fn(|axis| layer.indices(self.region.min[axis], self.region.max[axis]));
        let edges = |low: i32, high: i32| (f64::from(low) * layer.resolution, f64::from(high) * layer.resolution);
        let rows: Vec<_> = (ys.clone().map(|y| edges(y, y + 1)))
            .map(|(low, high)| (self.gaps(1, low, high), self.nodes_near(1, low, high)))
            .collect();
        for x in xs {
            let mut sheet = None;
            layer.for_each_tile(x..=x, ys.clone(), |tile, _, part| {
                for y in part {
                    tile.for_each_run(locate(x, y).1, |run| {
                        if run.high > *zs.start() && run.low <= *zs.end() {
                            let (low, high) = edges(run.low, run.high);
                            let (line, (gaps, nodes)) = (self.gaps(2, low, high), &rows[(y - ys.start()) as usize]);
                            let sheet = sheet.get_or_insert_with(|| [self.far(); NODES]);
                            nodes.clone().for_each(|node| lower(&mut sheet[node], &line, gaps[node]));
                        }
                    });
                }
            });
            if let Some(sheet) = &sheet {
                let (low, high) = edges(x, x + 1);
                self.add_sheet(sheet, low, high);
            }
        }
    }
}

#[inline]
fn lower(line: &mut Line, source: &Line, offset: f32) {
    for (value, source) in line.iter_mut().zip(source) {
        *value = smaller(source + offset, *value);
    }
}
