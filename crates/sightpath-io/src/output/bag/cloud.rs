//! A map as points to look at.

use glam::DVec3;
use sightpath::{Aabb, Map};

const MAX_VOXEL_POINTS: f64 = 1e6;
const BOX_POINTS: f64 = 2e5;
/// In metres.
const FINEST_BOX_SPACING: f64 = 0.2;
/// Along one edge, for boxes that are long but have little area.
const MAX_BOX_STEPS: f64 = 1000.0;

/// The centres of solid voxels, thinned if there are too many, and a grid on the faces of boxes.
pub(super) fn points(map: &Map) -> Vec<DVec3> {
    let mut points = voxel_points(map);
    let area: f64 = map.boxes().iter().map(size).map(|size| 2.0 * size.dot(DVec3::new(size.y, size.z, size.x))).sum();
    let spacing = (area / BOX_POINTS).sqrt().max(FINEST_BOX_SPACING);
    for solid in map.boxes() {
        let steps = (size(solid) / spacing).ceil().clamp(DVec3::ONE, DVec3::splat(MAX_BOX_STEPS)).as_uvec3();
        for (x, y) in (0..=steps.x).flat_map(|x| (0..=steps.y).map(move |y| (x, y))) {
            let on_side = x % steps.x == 0 || y % steps.y == 0;
            let heights = (0..=steps.z).step_by(if on_side { 1 } else { steps.z as usize });
            let shares = heights.map(|z| glam::UVec3::new(x, y, z).as_dvec3() / steps.as_dvec3());
            points.extend(shares.map(|share| DVec3::from(solid.min) + share * size(solid)));
        }
    }
    points
}

fn size(solid: &Aabb) -> DVec3 {
    DVec3::from(solid.max) - DVec3::from(solid.min)
}

/// Tops come first in the budget: in a scan from the air, all below them is fill.
fn voxel_points(map: &Map) -> Vec<DVec3> {
    let below_top = |column: &Aabb| ((size(column).z / size(column).x).round() - 1.0).max(0.0);
    let (mut tops, mut others) = (0.0_f64, 0.0_f64);
    map.for_each_column(|column| (tops, others) = (tops + 1.0, others + below_top(&column)));
    let column_stride = (tops / MAX_VOXEL_POINTS).ceil() as usize;
    let voxel_stride = (others / (MAX_VOXEL_POINTS - tops).max(1.0)).ceil().max(1.0) as usize;
    let (mut points, mut index) = (Vec::new(), 0);
    map.for_each_column(|column| {
        if index % column_stride == 0 {
            let edge = size(&column).x;
            let top = DVec3::from(column.max) - edge / 2.0;
            let depths = (0..=below_top(&column) as usize).step_by(voxel_stride);
            points.extend(depths.map(|depth| top - DVec3::Z * edge * depth as f64));
        }
        index += 1;
    });
    points
}
