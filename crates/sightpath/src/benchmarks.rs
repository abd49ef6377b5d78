//! The inner workings that the benchmarks compare with other libraries. Nothing here is a stable interface.

use crate::map::{DistanceField, Levels, Scanned};
use crate::{Aabb, Map, Scan};
use glam::{DVec3, UVec3};

fn nodes(bounds: &Aabb, spacing: f64) -> UVec3 {
    (bounds.size() / spacing).as_uvec3() + 1
}

/// A grid's size, and a byte for each of its nodes, z fastest: 1 where it keeps `clearance` from everything solid.
pub fn free_grid(map: &Map, bounds: &Aabb, spacing: f64, clearance: f64) -> ([u32; 3], Vec<u8>) {
    let size = nodes(bounds, spacing);
    let mut grid = vec![0; size.as_u64vec3().element_product() as usize];
    let mut levels = Levels::new(bounds.min[2], spacing, size.z as i32, [clearance; 2]);
    for (index, column) in (0..).zip(grid.chunks_exact_mut(size.z as usize)) {
        let node = UVec3::new(index / size.y, index % size.y, 0);
        levels.probe(map, (bounds.low() + node.as_dvec3() * spacing).truncate());
        levels.clear().for_each(|stretch| column[stretch.low as usize..=stretch.high as usize].fill(1));
    }
    (size.into(), grid)
}

/// A distance field that is computed everywhere in its bounds, where the planner's is computed on demand.
pub struct WholeField {
    map: Map,
    bounds: Aabb,
    field: DistanceField,
    scanned: Scanned,
    changed: Vec<Aabb>,
}

impl WholeField {
    /// Nothing is computed yet.
    pub fn new(map: Map, bounds: Aabb, radius: f64, spacing: f64, reach: f64) -> Self {
        let (field, scanned) = (DistanceField::new(spacing, reach), Scanned::new(radius, 1e-3, &bounds));
        Self { map, bounds, field, scanned, changed: Vec::new() }
    }

    /// Merges a scan into the map, and leaves the field as it is.
    pub fn merge(&mut self, scan: &Scan, range: f64) {
        let changes = self.scanned.merge(&mut self.map, DVec3::from(scan.origin), &scan.points, [0.0, range]);
        self.changed.extend(changes.added);
    }

    /// Takes all new obstacles into the field, and computes what is missing of it.
    pub fn complete(&mut self) {
        self.changed.drain(..).for_each(|voxel| self.field.add(&voxel));
        self.field.complete(&self.map, &self.bounds);
    }
}
