//! Streams geometry into a map.

use super::boxes::BoxTree;
use super::bricks::{Bricks, Heights, MEMORY_LIMIT, out_of_memory};
use super::cloud::{self, Finisher};
use super::layer::{ENDLESS, Layer};
use super::lowest_solids::lowest_solids;
use super::mesh::{Mesh, MeshKind};
use super::octree::{Octree, OctreeWriter, Unknown, not_free};
use super::{Airspace, Fence, Map, Prior, Terrain, fence};
use crate::error::require_between;
use crate::geometry::{MAX_COORDINATE, floor};
use crate::{Aabb, Control, Error, Result, Stage};
use glam::DVec3;
use std::sync::Arc;

/// A point then grows by at most 0.29 radii, which leaves a path with 1.5 radii of clearance open.
pub(super) const VOXELS_PER_RADIUS: f64 = 6.0;
/// The least radius that sizes the voxels, in metres, so that a radius of zero still gives a grid.
const MIN_RADIUS: f64 = 0.01;
/// Memory is checked after this many points, so it passes its limit by a few megabytes at most.
const POINTS_PER_BATCH: usize = 4096;
/// Boxes and triangles are kept as they are, outside the voxels' memory limit, so they have limits of their own.
const MAX_BOXES: usize = 1_000_000;
const MAX_TRIANGLES: usize = 20_000_000;
/// Between them, these keep a mesh's voxels near the memory limit.
const MAX_MESH_COLUMNS: f64 = 5e7;
const MAX_MESH_TILES: f64 = 2e5;

/// Collects boxes, points, meshes and octree cubes. Voxels only ever make things larger than they are.
pub struct MapBuilder {
    radius: f64,
    resolution: f64,
    /// The resolution first chosen, if the builder may coarsen it to stay within memory.
    preferred: Option<f64>,
    outlier_distance: Option<f64>,
    boxes: Vec<Aabb>,
    voxels: Bricks,
    heights: Heights,
    /// Takes the place of `heights` while outliers are to be removed, since one could hide the surface below it.
    surface_voxels: Bricks,
    octree: Option<Octree>,
    fences: Vec<Fence>,
    fence_corners: usize,
    finds_ground: bool,
    ground_plane: Option<f64>,
    height_limits: [Option<f64>; 2],
    prior: Prior,
}

impl MapBuilder {
    /// A builder for a vehicle of this radius, in metres. Voxels are a sixth of it, doubled as often as a very
    /// large map needs. The map warns of that.
    pub fn for_radius(radius: f64) -> Self {
        let radius = if radius.is_finite() { radius.max(MIN_RADIUS) } else { 1.0 };
        let (resolution, (boxes, voxels, heights, surface_voxels, prior)) =
            (radius / VOXELS_PER_RADIUS, Default::default());
        let preferred = Some(resolution);
        Self {
            radius,
            resolution,
            preferred,
            outlier_distance: None,
            boxes,
            voxels,
            heights,
            surface_voxels,
            octree: None,
            fences: Vec::new(),
            fence_corners: 0,
            finds_ground: false,
            ground_plane: None,
            height_limits: [None; 2],
            prior,
        }
    }

    /// Fixes the voxel size, in metres, before anything is added. An octree keeps its own voxels if they are more
    /// than half as large.
    ///
    /// Fails if it is out of range, or if points or meshes were added already.
    pub fn set_resolution(&mut self, resolution: f64) -> Result<()> {
        require_between("map.resolution", resolution, 1e-4, 100.0, " m")?;
        self.require_empty("map.resolution")?;
        (self.resolution, self.preferred) = (resolution, None);
        Ok(())
    }

    /// Drops each point that has no other within this distance, in metres. Call it before anything is added.
    /// Points in one voxel count as one. Mind that a sparsely scanned wire looks just like noise.
    ///
    /// Fails if it is out of range, or if points or meshes were added already.
    pub fn set_outlier_distance(&mut self, distance: f64) -> Result<()> {
        require_between("map.outlier_distance", distance, 1e-3, 100.0 * self.resolution, " m (100 voxels)")?;
        self.require_empty("map.outlier_distance")?;
        self.outlier_distance = Some(distance);
        Ok(())
    }

    fn require_empty(&self, key: &str) -> Result<()> {
        self.prior.extent.map_or(Ok(()), |_| Err(Error::invalid(format!("set {key} before adding points or meshes"))))
    }

    /// Adds an obstacle or no-fly zone. Boxes are kept exactly, not as voxels.
    ///
    /// Fails if it is not finite or is inside out, or past 1,000,000 boxes.
    pub fn add_box(&mut self, solid: Aabb) -> Result<()> {
        solid.validate(&format!("map.boxes item {}", self.boxes.len() + 1))?;
        if self.boxes.len() == MAX_BOXES {
            return Err(Error::too_large(format!("map.boxes has over {MAX_BOXES} items; give them as a mesh")));
        }
        self.boxes.push(solid);
        Ok(())
    }

    /// Adds a fence. A flight keeps to all of them. Fails past 2,000,000 corners in all.
    pub fn add_fence(&mut self, fence: Fence) -> Result<()> {
        self.fence_corners += fence.corners();
        if self.fence_corners > fence::MAX_VERTICES {
            return Err(Error::too_large(format!("the fences have over {} corners; give fewer", fence::MAX_VERTICES)));
        }
        self.fences.push(fence);
        Ok(())
    }

    /// Makes all below a terrain solid, and counts heights from it. `unknown` says what is over ground that it lacks.
    ///
    /// Fails if the map has a terrain already.
    pub fn add_terrain(&mut self, terrain: Terrain, unknown: Unknown) -> Result<()> {
        if self.prior.terrain.is_some() {
            return Err(Error::invalid("the map has a terrain already; merge the two into one"));
        }
        self.include(terrain.extent())?;
        self.prior.encloses |= unknown == Unknown::Occupied;
        self.prior.terrain = Some((Arc::new(terrain), unknown == Unknown::Occupied));
        Ok(())
    }

    /// Makes all below a level plane solid, out to 1,000 km, and counts heights from it if the map has no terrain.
    ///
    /// Fails if `z` is not finite.
    pub fn add_ground_plane(&mut self, z: f64) -> Result<()> {
        const REACH: f64 = 1e6;
        self.add_box(Aabb::new([-REACH, -REACH, z - REACH], [REACH, REACH, z]))?;
        self.ground_plane = Some(self.ground_plane.map_or(z, |other| other.max(z)));
        Ok(())
    }

    /// Counts heights from the lowest solids, if the map has no terrain. Without this, the ground is z = 0.
    pub fn find_ground(&mut self) {
        self.finds_ground = true;
    }

    /// Keeps the vehicle's centre between two heights above the ground, in metres.
    ///
    /// Fails if one is negative, or if they are out of order.
    pub fn set_height_limits(&mut self, least: Option<f64>, most: Option<f64>) -> Result<()> {
        least.map_or(Ok(()), |height| require_between("map.min_height", height, 0.0, 1e5, " m"))?;
        let floor = least.unwrap_or(0.0) + MIN_RADIUS;
        most.map_or(Ok(()), |height| {
            require_between("map.max_height", height, floor, 1e5, " m, over any map.min_height")
        })?;
        self.height_limits = [least, most];
        Ok(())
    }

    /// Adds points as obstacles, in metres. Those that are not finite are dropped.
    ///
    /// Fails if one is beyond 10⁸ m, or if the voxels outgrow their memory.
    pub fn add_points(&mut self, points: &[[f64; 3]]) -> Result<()> {
        self.add_each(points, |builder, voxel| builder.voxels.set(voxel))
    }

    /// Adds points of a scan from above: everything below each is solid too. Where the scan has no points,
    /// all below the ground nearby is.
    ///
    /// Fails as [`Self::add_points`] does.
    pub fn add_surface_points(&mut self, points: &[[f64; 3]]) -> Result<()> {
        match self.outlier_distance {
            None => self.add_each(points, |builder, voxel| builder.heights.raise(voxel)),
            Some(_) => self.add_each(points, |builder, voxel| builder.surface_voxels.set(voxel)),
        }
    }

    /// Adds a mesh, in metres. Each triangle holds three indices into `vertices`. Surfaces that are not closed
    /// are thin sheets, whatever the `kind`.
    ///
    /// Fails if an index has no finite vertex, if the mesh is too large, or if `control` ends the work.
    pub fn add_mesh(
        &mut self,
        vertices: &[[f64; 3]],
        triangles: &[[u32; 3]],
        kind: MeshKind,
        control: &Control,
    ) -> Result<()> {
        if triangles.len() > MAX_TRIANGLES || vertices.len() > 3 * MAX_TRIANGLES {
            return Err(Error::too_large(format!("the mesh has over {MAX_TRIANGLES} triangles; simplify it")));
        }
        let is_sound =
            |index: &u32| vertices.get(*index as usize).is_some_and(|vertex| DVec3::from(*vertex).is_finite());
        if let Some(index) = triangles.as_flattened().iter().find(|index| !is_sound(index)) {
            return Err(Error::invalid(format!(
                "a triangle uses vertex {index}, which is missing or not finite; repair the mesh"
            )));
        }
        let mesh = Mesh::new(vertices, triangles, kind);
        let Some(extent) = mesh.extent() else { return Ok(()) };
        self.include(extent)?;
        let (footprint, mut resolution) = (mesh.footprint(), self.resolution);
        while footprint(resolution)[0] > MAX_MESH_COLUMNS || footprint(resolution)[1] > MAX_MESH_TILES {
            if self.preferred.is_none() {
                return Err(out_of_memory(resolution, "raise map.resolution, or check map.metres_per_unit"));
            }
            resolution *= 2.0;
        }
        self.prior.layers.push(mesh.to_layer(resolution, control)?);
        // Like a scan, an open mesh is part of something that goes on past its edge.
        self.prior.encloses |= kind == MeshKind::Room || !mesh.has_solids();
        if kind == MeshKind::Solid && !mesh.has_solids() {
            let note = "the mesh is not closed, so only its surfaces are solid, and not what lies behind them";
            self.prior.warnings.push(note.to_owned());
        }
        Ok(())
    }

    /// Begins an octree with voxels of this size. Several trees make one, so that space is free
    /// if any of them saw it free and none saw it occupied.
    ///
    /// Fails if the resolution is out of range, or is not that of an earlier tree.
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
        for batch in points.chunks(POINTS_PER_BATCH) {
            let finite = || batch.iter().map(|&point| DVec3::from(point)).filter(|point| point.is_finite());
            let Some(extent) = finite().map(Aabb::at).reduce(|a, b| a.union(&b)) else { continue };
            self.include(extent)?;
            for point in finite() {
                add(self, (point / self.resolution).to_array().map(floor));
            }
            while self.voxels.bytes() + self.heights.bytes() + self.surface_voxels.bytes() > MEMORY_LIMIT {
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
        self.prior.extent = Some(self.prior.extent.map_or(extent, |known| known.union(&extent)));
        Ok(())
    }

    fn coarsen(&mut self, refusal: impl Fn(f64) -> Error) -> Result<()> {
        if self.preferred.is_none() {
            return Err(refusal(self.resolution));
        }
        self.resolution *= 2.0;
        self.voxels = std::mem::take(&mut self.voxels).coarsened();
        self.surface_voxels = std::mem::take(&mut self.surface_voxels).coarsened();
        self.heights = std::mem::take(&mut self.heights).coarsened();
        Ok(())
    }

    /// Finishes the map.
    ///
    /// Fails if `control` ends the work, or if a fence cannot be set on the ground.
    pub fn build(self, control: &Control) -> Result<Map> {
        let mut prior = Prior { boxes: BoxTree::new(self.boxes), ..self.prior };
        let mut finish = Finisher {
            radius: self.radius,
            outlier_distance: self.outlier_distance,
            warnings: &mut prior.warnings,
            has_lost_points: false,
        };
        let clouds = [
            finish.cloud(self.voxels.into_layer(self.resolution)),
            finish.surface(self.heights.into_layer(self.resolution)),
            finish.noisy_surface(self.surface_voxels.into_layer(self.resolution)),
        ];
        let has_lost_points = finish.has_lost_points;
        for layer in clouds.into_iter().filter(|layer| !layer.tiles.is_empty()) {
            prior.layers.push(layer);
            prior.encloses = true;
        }
        if has_lost_points {
            let terrain = prior.terrain.as_ref().map(|(terrain, _)| terrain.extent());
            let kept = prior.layers.iter().filter_map(cloud::extent).chain(terrain).reduce(|a, b| a.union(&b));
            prior.extent = prior
                .extent
                .zip(kept)
                .map(|(all, kept)| Aabb::between(all.nearest(kept.low()), all.nearest(kept.high())));
        }
        let coarsest = prior.layers.iter().map(|layer| layer.resolution).fold(0.0, f64::max);
        if let Some(preferred) = self.preferred.filter(|&preferred| coarsest > preferred) {
            prior.warnings.push(format!(
                "the map is so large that its voxels are {coarsest:.3} m instead of {preferred:.3} m; flights stay safe, \
                 but tight passages may close. Crop the map, or check map.metres_per_unit"
            ));
        }
        if let Some(tree) = self.octree {
            control.checkpoint(Stage::Load, 0)?;
            prior.extent = [prior.extent, tree.extent()].into_iter().flatten().reduce(|a, b| a.union(&b));
            prior.encloses = true;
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
        prior.warnings.dedup();
        let solids = Map { prior: Arc::new(prior), ..Map::default() };
        let terrain = solids.prior.terrain.as_ref().map(|(terrain, _)| Arc::clone(terrain));
        let plane = |z: f64| Terrain::new([-1.0; 2], [2.0; 2], 2, vec![z as f32; 4]).ok().map(Terrain::endless);
        let found =
            || self.ground_plane.and_then(plane).or_else(|| self.finds_ground.then(|| lowest_solids(&solids))?);
        let ground = terrain.or_else(|| found().map(Arc::new));
        let fences = self.fences.into_iter().map(|fence| fence.set_on(ground.as_deref())).collect::<Result<_>>()?;
        let prior = Arc::into_inner(solids.prior).expect("the map was never cloned");
        let airspace = Airspace::new(fences, ground, self.height_limits);
        Ok(Map { prior: Arc::new(Prior { airspace, ..prior }), ..Map::default() })
    }
}
