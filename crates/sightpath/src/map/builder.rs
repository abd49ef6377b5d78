//! Streams geometry into a map.

use super::boxes::BoxTree;
use super::bricks::{Bricks, Heights};
use super::layer::{ENDLESS, Layer};
use super::octree::{Octree, OctreeWriter, Unknown, not_free};
use super::{Map, Prior};
use crate::error::require_between;
use crate::geometry::{MAX_COORDINATE, floor};
use crate::{Aabb, Control, Error, Result, Stage};
use glam::DVec3;
use std::sync::Arc;

/// The most that a map's voxels may take while it is built, in bytes.
pub(super) const MEMORY_LIMIT: usize = 640 << 20;
/// A point then grows by at most 0.29 radii, which leaves a path with 1.5 radii of clearance open.
const VOXELS_PER_RADIUS: f64 = 6.0;
const MAX_BOXES: usize = 1_000_000;

pub(super) fn out_of_memory(resolution: f64, remedy: &str) -> Error {
    Error::too_large(format!("with voxels of {resolution} m the map needs over {} MB; {remedy}", MEMORY_LIMIT >> 20))
}

/// Collects boxes, points and octree cubes. Voxels only ever make things larger than they are.
pub struct MapBuilder {
    resolution: f64,
    /// The resolution first chosen, if the builder may coarsen it to stay within memory.
    preferred: Option<f64>,
    boxes: Vec<Aabb>,
    voxels: Bricks,
    heights: Heights,
    octree: Option<Octree>,
    extent: Option<Aabb>,
}

impl MapBuilder {
    /// Chooses the voxel size for a vehicle of this radius: a sixth of it, doubled as often as a
    /// very large map needs. The map warns of that.
    pub fn for_radius(radius: f64) -> Self {
        let resolution = if radius.is_finite() { radius.max(0.01) } else { 1.0 } / VOXELS_PER_RADIUS;
        Self::new(resolution, Some(resolution))
    }

    /// Uses voxels of this size, in metres. An octree keeps its own if they are more than half as large.
    pub fn with_resolution(resolution: f64) -> Result<Self> {
        require_between("map.resolution", resolution, 1e-4, 100.0, " m")?;
        Ok(Self::new(resolution, None))
    }

    fn new(resolution: f64, preferred: Option<f64>) -> Self {
        let (voxels, heights) = Default::default();
        Self { resolution, preferred, boxes: Vec::new(), voxels, heights, octree: None, extent: None }
    }

    /// Adds an obstacle or no-fly zone. Boxes are kept exactly, not as voxels.
    pub fn add_box(&mut self, solid: Aabb) -> Result<()> {
        solid.validate(&format!("map.boxes item {}", self.boxes.len() + 1))?;
        if self.boxes.len() == MAX_BOXES {
            return Err(Error::too_large(format!("map.boxes has over {MAX_BOXES} items; give them as a mesh")));
        }
        self.boxes.push(solid);
        Ok(())
    }

    /// Adds points as obstacles, in metres. Those that are not finite are dropped.
    pub fn add_points(&mut self, points: &[[f64; 3]]) -> Result<()> {
        self.add_each(points, |builder, voxel| builder.voxels.set(voxel))
    }

    /// Adds points of a scan from above: everything below each is solid too.
    pub fn add_surface_points(&mut self, points: &[[f64; 3]]) -> Result<()> {
        self.add_each(points, |builder, voxel| builder.heights.raise(voxel))
    }

    /// Begins an octree with voxels of this size. Several trees make one, so that space is free
    /// if any of them saw it free and none saw it occupied.
    pub fn add_octree(&mut self, resolution: f64, unknown: Unknown) -> Result<OctreeWriter<'_>> {
        require_between("the octree's resolution", resolution, 1e-4, 1e3, " m")?;
        let tree = self.octree.get_or_insert_with(|| Octree::new(resolution, unknown));
        if tree.resolution != resolution || tree.unknown != unknown {
            return Err(Error::invalid(format!(
                "octrees that make one map must agree in resolution and in map.unknown, but one has {} m ({:?}) \
                 and another {resolution} m ({unknown:?}); save them alike",
                tree.resolution, tree.unknown
            )));
        }
        Ok(OctreeWriter(tree))
    }

    fn add_each(&mut self, points: &[[f64; 3]], add: impl Fn(&mut Self, [i32; 3])) -> Result<()> {
        for batch in points.chunks(4096) {
            let finite = || batch.iter().map(|&point| DVec3::from(point)).filter(|point| point.is_finite());
            let Some(extent) = finite().map(Aabb::at).reduce(|a, b| a.union(&b)) else { continue };
            self.include(extent)?;
            for point in finite() {
                add(self, (point / self.resolution).to_array().map(floor));
            }
            while self.voxels.bytes() + self.heights.bytes() > MEMORY_LIMIT {
                self.coarsen(|size| out_of_memory(size, "raise map.resolution, or leave it out"))?;
            }
        }
        Ok(())
    }

    /// Grows the extent, and makes sure that its voxels can be numbered.
    fn include(&mut self, extent: Aabb) -> Result<()> {
        let farthest = extent.low().abs().max(extent.high().abs()).max_element();
        if farthest > MAX_COORDINATE {
            return Err(Error::too_large(format!(
                "the map has a coordinate of {farthest:e} m, beyond {MAX_COORDINATE:e} m; \
                 check map.metres_per_unit, and that the file is not damaged"
            )));
        }
        while farthest / self.resolution > f64::from(ENDLESS / 2) {
            self.coarsen(|size| {
                Error::too_large(format!(
                    "voxels of {size} m are too fine {farthest:.0} m from the origin; raise map.resolution"
                ))
            })?;
        }
        self.extent = Some(self.extent.map_or(extent, |known| known.union(&extent)));
        Ok(())
    }

    fn coarsen(&mut self, refusal: impl Fn(f64) -> Error) -> Result<()> {
        if self.preferred.is_none() {
            return Err(refusal(self.resolution));
        }
        self.resolution *= 2.0;
        self.voxels = std::mem::take(&mut self.voxels).coarsened();
        self.heights = std::mem::take(&mut self.heights).coarsened();
        Ok(())
    }

    /// Finishes the map.
    pub fn build(self, control: &Control) -> Result<Map> {
        let mut prior = Prior { boxes: BoxTree::new(self.boxes), extent: self.extent, ..Prior::default() };
        if let Some(preferred) = self.preferred.filter(|&preferred| preferred != self.resolution) {
            prior.warnings.push(format!(
                "the map is so large that its voxels are {:.3} m instead of {preferred:.3} m; flights stay safe, \
                 but tight passages may close. Crop the map to avoid that",
                self.resolution
            ));
        }
        if !self.voxels.is_empty() {
            prior.layers.push(self.voxels.into_layer(self.resolution));
        }
        if !self.heights.is_empty() {
            prior.layers.push(self.heights.into_layer(self.resolution));
        }
        if let Some(tree) = self.octree {
            control.checkpoint(Stage::Load, 0)?;
            prior.extent = [prior.extent, tree.extent()].into_iter().flatten().reduce(|a, b| a.union(&b));
            let coarse = |mut layer: Layer| {
                while layer.resolution * 2.0 <= self.resolution {
                    layer = layer.coarsened();
                }
                layer
            };
            match tree.into_layers() {
                (occupied, None) => prior.layers.push(coarse(occupied)),
                (occupied, Some(free)) => {
                    prior.layers.push(coarse(not_free(&occupied, free)));
                    prior.seen = Some(coarse(occupied));
                }
            }
        }
        control.checkpoint(Stage::Load, 0)?;
        Ok(Map { prior: Arc::new(prior) })
    }
}
