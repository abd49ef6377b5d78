//! Where a scan's missing points are no sign of free space.

use super::Scan;
use crate::Map;
use crate::sight::Shade;
use glam::DVec3;

/// Rays that look for what is too near to return a beam. They are about 4° apart.
const PROBES: u32 = 2600;
/// Each one's shade is this share of its length in radius, so that neighbours overlap.
const PROBE_SPREAD: f64 = 0.08;
/// A thinned cloud's points lie up to this many voxel edges from the surface that they stand for.
const VOXEL_REACH: f64 = 0.87;

/// Behind the voxels of a thinned scan, and behind what the map has within the sensor's least range.
pub(super) fn of(scan: &Scan, map: &Map, min_range: f64) -> Vec<Shade> {
    let mut shades = Vec::new();
    if scan.thinned_to > 0.0 {
        let points = scan.points.iter().map(|&point| DVec3::from(point)).filter(|point| point.is_finite());
        shades.extend(points.map(|centre| Shade { centre, radius: VOXEL_REACH * scan.thinned_to }));
    }
    if min_range > 0.0 && map.clearance(scan.origin, min_range) < min_range {
        let origin = DVec3::from(scan.origin);
        shades.extend((0..PROBES).map(spiral).filter_map(|way| {
            let distance = map.first_hit(scan.origin, (origin + way * min_range).into())?;
            Some(Shade { centre: origin + way * distance, radius: PROBE_SPREAD * distance })
        }));
    }
    shades
}

/// Fibonacci's spiral, which spreads directions evenly.
fn spiral(index: u32) -> DVec3 {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    let z = 1.0 - (2.0 * f64::from(index) + 1.0) / f64::from(PROBES);
    (glam::DVec2::from_angle(GOLDEN_ANGLE * f64::from(index)) * (1.0 - z * z).sqrt()).extend(z)
}
