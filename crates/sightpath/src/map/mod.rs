//! Solid space, and distances to it.

mod airspace;
mod boxes;
mod bricks;
mod builder;
mod cloud;
mod fence;
mod field;
mod ground;
mod layer;
mod levels;
mod lowest_solids;
mod mesh;
mod octree;
mod outline;
mod rules;
mod scanned;
mod sight;
mod terrain;
#[cfg(test)]
mod tests;

pub(crate) use airspace::{Airspace, Rule, Traveller};
pub use builder::MapBuilder;
pub use fence::{Fence, Keep};
pub(crate) use field::DistanceField;
pub(crate) use levels::{Levels, Stretch};
pub use mesh::MeshKind;
pub use octree::{OctreeWriter, Unknown};
pub(crate) use scanned::{Changes, Scanned};
pub(crate) use sight::Sight;
pub use terrain::Terrain;

use crate::{Aabb, Solid};
use boxes::BoxTree;
use glam::{DVec2, DVec3};
use layer::{ENDLESS, Layer};
use std::sync::{Arc, OnceLock};

/// In metres. A point placed at exactly the wanted distance must count as clear in spite of rounding.
const CLEARANCE_TOLERANCE: f64 = 1e-7;
/// How far a check of a line looks, in multiples of the clearance. Farther allows longer strides, but each costs more.
const LINE_REACH: f64 = 1.3;
/// In metres. A line that needs shorter strides grazes its limit, and counts as blocked so that the walk ends.
const MIN_STRIDE: f64 = 1e-9;

#[derive(Default)]
struct Prior {
    boxes: BoxTree,
    layers: Vec<Layer>,
    /// Each with whether space over unknown ground is solid.
    terrain: Option<(Arc<Terrain>, bool)>,
    airspace: Airspace,
    /// The obstacles that were really seen, within the one layer that also holds unknown space.
    seen: Option<Layer>,
    extent: Option<Aabb>,
    /// Whether the extent is that of a place, such as a scan or a room, and not of things to fly around.
    encloses: bool,
    warnings: Vec<String>,
    /// Of each layer, made on first use.
    outlines: OnceLock<Vec<sight::Outlines>>,
}

/// Everything that the vehicle must keep clear of. Clones are cheap; the default is empty.
#[derive(Clone, Default)]
pub struct Map {
    prior: Arc<Prior>,
    /// What scans have added in flight, and the box around all that they ever did.
    scanned: Option<Arc<Layer>>,
    scanned_extent: Option<Aabb>,
    /// Of the vehicle that plans on it, for which the airspace's rules count as solids.
    radius: f64,
}

impl Map {
    /// The box around the points, triangles and cubes that were added, free cubes included and boxes not.
    pub fn extent(&self) -> Option<Aabb> {
        self.prior.extent
    }

    /// The exact boxes, in no particular order.
    pub fn boxes(&self) -> &[Aabb] {
        self.prior.boxes.all()
    }

    /// Calls `visit` with each vertical run of voxels that were seen to be solid, for drawing. Unknown space, terrain and
    /// the exact boxes are left out. What is solid below a scan reaches down to the map's lowest point.
    pub fn for_each_column(&self, mut visit: impl FnMut(Aabb)) {
        let floor = self.extent().map_or(f64::MIN, |extent| extent.min[2]);
        for layer in self.layers().filter(|layer| layer.outside.is_none()).chain(&self.prior.seen) {
            let mut tiles = Vec::from_iter(&layer.tiles);
            tiles.sort_unstable_by_key(|tile| tile.0);
            for ((&key, tile), column) in
                tiles.into_iter().flat_map(|tile| (0..layer::COLUMNS).map(move |column| (tile, column)))
            {
                let [x, y] = layer::column_of(key, column);
                tile.for_each_run(column, |run| {
                    let mut solid = layer.run_box(x, y, run);
                    if run.low == -ENDLESS {
                        solid.min[2] = floor.min(solid.max[2] - layer.resolution);
                    }
                    visit(solid);
                });
            }
        }
    }

    /// What users should know before they trust this map.
    pub fn warnings(&self) -> &[String] {
        &self.prior.warnings
    }

    /// The distance from `point` to solid space, or `reach` if that is less. It is never more than the distance
    /// to the geometry that was added. The time taken grows with the square of `reach`.
    pub fn clearance(&self, point: [f64; 3], reach: f64) -> f64 {
        let point = DVec3::from(point);
        let prior = self.prior_clearance(point, reach);
        self.scanned
            .as_ref()
            .and_then(|layer| layer.nearest(point, prior))
            .map_or(prior, |solid| solid.nearest(point).distance(point))
    }

    /// Whether a point keeps `distance` from solid space, to a tenth of a micrometre, and has as much [room](Self::room).
    pub(crate) fn is_clear_at(&self, point: [f64; 3], distance: f64) -> bool {
        self.clearance(point, distance) >= distance - CLEARANCE_TOLERANCE
            && self.prior.airspace.breach_at(point.into(), self.traveller(false), distance - self.radius).is_none()
    }

    pub(crate) fn is_near_scanned(&self, point: DVec3, reach: f64) -> bool {
        self.scanned.as_ref().is_some_and(|layer| layer.nearest(point, reach).is_some())
    }

    pub(crate) fn scanned_alone(&self) -> Self {
        Self { prior: Arc::default(), ..self.clone() }
    }

    pub(crate) fn scanned_extent(&self) -> Option<Aabb> {
        self.scanned_extent
    }

    fn prior_clearance(&self, point: DVec3, reach: f64) -> f64 {
        let mut best = reach;
        self.prior.boxes.for_each_touching(&Aabb::at(point).grown(reach), |solid| {
            best = best.min(solid.nearest(point).distance(point));
        });
        for layer in &self.prior.layers {
            best = layer.nearest(point, best).map_or(best, |solid| solid.nearest(point).distance(point));
        }
        self.nearest_terrain(point, best).map_or(best, |(at, _)| at.distance(point))
    }

    #[inline]
    fn nearest_terrain(&self, point: DVec3, reach: f64) -> Option<(DVec3, bool)> {
        self.prior.terrain.as_ref().and_then(|(terrain, is_closed)| terrain.nearest(point, reach, *is_closed))
    }

    /// Whether every point from `from` to `to` is [clear](Self::is_clear_at).
    pub(crate) fn is_clear_along(&self, from: DVec3, to: DVec3, distance: f64) -> bool {
        self.walk(from, to, distance, LINE_REACH * distance, |_, _| {}).is_none()
    }

    /// The same, heeding solids alone.
    pub(crate) fn is_off_solids_along(&self, from: DVec3, to: DVec3, distance: f64) -> bool {
        self.walk_past_solids(from, to, distance, LINE_REACH * distance, |_, _| {}).is_none()
    }

    /// Walks a line while it is clear by `distance`, and returns how far along it is not, if anywhere. `visit` gets each
    /// stride's length and the clearances at its ends, up to `reach`, which must exceed `distance`.
    pub(crate) fn walk(
        &self,
        from: DVec3,
        to: DVec3,
        distance: f64,
        reach: f64,
        visit: impl FnMut(f64, [f64; 2]),
    ) -> Option<f64> {
        let (line, who) = (|share: f64| from.lerp(to, share), self.traveller(false));
        let breach = self.prior.airspace.first_breach(line, 1.0, DVec2::ZERO, who, distance - self.radius);
        let blocked = self.walk_past_solids(from, breach.map_or(to, line), distance, reach, visit);
        blocked.or(breach.map(|share| share * from.distance(to)))
    }

    fn walk_past_solids(
        &self,
        from: DVec3,
        to: DVec3,
        distance: f64,
        reach: f64,
        mut visit: impl FnMut(f64, [f64; 2]),
    ) -> Option<f64> {
        let (length, enough) = (from.distance(to), (distance - CLEARANCE_TOLERANCE).powi(2));
        let clearance = |along: f64| self.clearance(from.lerp(to, along / length.max(1e-300)).into(), reach);
        // Between two points `stride` apart, the squared clearance sags by at most a quarter of `stride²`.
        /// Just under the 2 that this allows, so that rounding does not refuse a stride through open space.
        const STRIDE_FACTOR: f64 = 1.99;
        let longest = STRIDE_FACTOR * (reach * reach - enough).sqrt();
        let (mut along, mut here, mut stride) = (0.0, clearance(0.0), longest);
        while here * here >= enough && along < length {
            stride = stride.min(length - along);
            let next = clearance(along + stride);
            if next * next < enough || stride < MIN_STRIDE && length - along > MIN_STRIDE {
                return Some(along + stride);
            } else if here.min(next).powi(2) - stride * stride / 4.0 >= enough {
                visit(stride, [here, next]);
                (along, here, stride) = (along + stride, next, (2.0 * stride).min(longest));
            } else {
                stride /= 2.0;
            }
        }
        (here * here < enough).then_some(along)
    }

    fn layers(&self) -> impl Iterator<Item = &Layer> {
        self.prior.layers.iter().chain(self.scanned.as_deref())
    }

    pub(crate) fn encloses(&self) -> bool {
        self.prior.encloses
    }

    /// The size of the smallest voxels; `None` for a map of boxes alone.
    pub(crate) fn finest_resolution(&self) -> Option<f64> {
        self.layers().map(|layer| layer.resolution).reduce(f64::min)
    }

    /// The size of the largest voxels; zero for a map of boxes alone.
    pub(crate) fn coarsest_resolution(&self) -> f64 {
        self.layers().map(|layer| layer.resolution).fold(0.0, f64::max)
    }

    /// The nearest solid point within `reach`, and what it belongs to.
    pub(crate) fn nearest_solid(&self, point: DVec3, reach: f64) -> Option<(DVec3, Solid)> {
        let mut found = Vec::new();
        self.prior.boxes.for_each_touching(&Aabb::at(point).grown(reach), |solid| {
            found.push((solid.nearest(point), Solid::Obstacle));
        });
        // Seen obstacles come first, so that they win a tie with the unknown space around them.
        for layer in self.prior.seen.iter().chain(self.layers()) {
            let Some(solid) = layer.nearest(point, reach) else { continue };
            let at = solid.nearest(point);
            let endless = solid.min[2] <= f64::from(-ENDLESS) * layer.resolution;
            found.push(match layer.outside {
                Some(_) => (at, Solid::Unknown),
                None if endless && at.z < solid.max[2] - layer.resolution => (at, Solid::Fill),
                None if layer.is_mesh && at == point => (at, Solid::Mesh),
                None => (at, Solid::Obstacle),
            });
        }
        found.extend(
            self.nearest_terrain(point, reach)
                .map(|(at, is_known)| (at, if is_known { Solid::Obstacle } else { Solid::Unknown })),
        );
        let distance = |found: &(DVec3, Solid)| found.0.distance(point);
        found.into_iter().filter(|found| distance(found) < reach).min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }
}

impl std::fmt::Debug for Map {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Map")
            .field("extent", &self.extent())
            .field("boxes", &self.boxes().len())
            .finish_non_exhaustive()
    }
}
