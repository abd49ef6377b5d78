//! The cubes of an occupancy octree, which also knows free and unknown space.

use super::bricks::{BYTES_PER_SLAB, Bricks, MEMORY_LIMIT, out_of_memory};
use super::layer::{ENDLESS, Layer, Run, SIDE, Tile, merge};
use crate::{Aabb, Error, Result};
use glam::IVec3;

/// How to treat space that a map with free-space records never saw.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unknown {
    /// Fly only where the map saw free space.
    #[default]
    Occupied,
    /// Fly wherever the map saw no obstacle.
    Free,
}

pub(super) struct Octree {
    pub resolution: f64,
    pub unknown: Unknown,
    occupied: Bricks,
    free: Bricks,
    known: [IVec3; 2],
}

impl Octree {
    pub fn new(resolution: f64, unknown: Unknown) -> Self {
        Self {
            resolution,
            unknown,
            occupied: Bricks::default(),
            free: Bricks::default(),
            known: [IVec3::MAX, IVec3::MIN],
        }
    }

    /// The box around all cubes, free ones included.
    pub fn extent(&self) -> Option<Aabb> {
        let [low, high] = self.known.map(|corner| corner.as_dvec3() * self.resolution);
        (low.x < high.x).then(|| Aabb::between(low, high))
    }

    /// The occupied cubes, and the free ones if unknown space is solid.
    pub fn into_layers(self) -> (Layer, Option<Layer>) {
        let free = (self.unknown == Unknown::Occupied).then(|| self.free.into_layer(self.resolution));
        (self.occupied.into_layer(self.resolution), free)
    }
}

/// All that is occupied, or not known to be free.
pub(super) fn not_free(occupied: &Layer, free: Layer) -> Layer {
    let tiles = free.tiles.into_iter().map(|(key, free)| {
        let occupied = occupied.tiles.get(&key);
        let fill = |column: usize, runs: &mut Vec<Run>| {
            let mut low = -ENDLESS;
            free.for_each_run(column, |run| {
                runs.push(Run { low: std::mem::replace(&mut low, run.high), high: run.low })
            });
            runs.push(Run { low, high: ENDLESS });
            // Two files may disagree about a voxel; then it is solid.
            if let Some(occupied) = occupied {
                let gaps = runs.len();
                occupied.for_each_run(column, |run| {
                    if !runs[..gaps].iter().any(|gap| gap.low <= run.low && run.high <= gap.high) {
                        runs.push(run);
                    }
                });
                if runs.len() > gaps {
                    merge(runs);
                }
            }
        };
        (key, Tile::from_columns(fill))
    });
    Layer { tiles: tiles.collect(), outside: Some(Tile::Uniform(Box::new([Run::ALL]))), ..Layer::new(free.resolution) }
}

/// Takes the leaves of one octree. See [`MapBuilder::add_octree`](super::MapBuilder::add_octree).
pub struct OctreeWriter<'a>(pub(super) &'a mut Octree);

impl OctreeWriter<'_> {
    /// Adds a leaf, free or occupied. Both `corner` and `edge` count voxels, and voxel 0 begins at the map's
    /// origin. The edge is a power of two that divides the corner.
    ///
    /// Fails if the cube is malformed, or the tree is too large.
    #[inline]
    pub fn add_cube(&mut self, corner: [i32; 3], edge: u32, occupied: bool) -> Result<()> {
        /// Far beyond the 2¹⁶ voxels that an OctoMap spans, and no sum of corner and edge overflows.
        const LIMIT: u32 = 1 << 24;
        let aligned = |index: &i32| index.unsigned_abs() <= LIMIT && index.unsigned_abs() & (edge - 1) == 0;
        if !edge.is_power_of_two() || edge > LIMIT || !corner.iter().all(aligned) {
            return Err(Error::invalid(format!(
                "an octree cube at {corner:?} has edge {edge}; give a power of two that divides its corner, \
                 within {LIMIT} voxels of the origin"
            )));
        }
        let (tree, edge, low) = (&mut *self.0, edge as i32, IVec3::from(corner));
        tree.known = [tree.known[0].min(low), tree.known[1].max(low + edge)];
        if !occupied && tree.unknown == Unknown::Free {
            return Ok(());
        }
        let slab_bytes = ((edge / SIDE) as usize).pow(2) * BYTES_PER_SLAB;
        if tree.occupied.bytes() + tree.free.bytes() + slab_bytes > MEMORY_LIMIT {
            return Err(out_of_memory(tree.resolution, "crop the octree, or save it at a coarser resolution"));
        }
        (if occupied { &mut tree.occupied } else { &mut tree.free }).set_cube(corner, edge);
        Ok(())
    }
}
