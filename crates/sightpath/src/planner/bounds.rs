//! The bounds to use where the user gives none.

use crate::{Aabb, Map, Vehicle};
use glam::DVec3;

/// The least and the most room to turn that default bounds leave around the route, in metres.
const TURNING_ROOM: [f64; 2] = [10.0, 100.0];
/// Ground planes and no-fly zones are often drawn endless, so boxes count only this many turning rooms out.
const BOX_REACH: f64 = 5.0;
/// Bounds taller than this many safe distances are searched only [`HEADROOM`] of them past all else.
const TALL: f64 = 40.0;
const HEADROOM: f64 = 3.0;
/// An obstacle that goes on for this many metres past the bounds is taken to have no end there.
const ENDLESS: f64 = 2000.0;
/// Bounds are widened at most this often for one search.
pub(crate) const MOST_WIDENINGS: usize = 4;

/// The box around the map and the route's `points`, with room to turn and climb.
///
/// It never reaches below both the map and the route, since nothing says that there is air there. Nor does it reach
/// sideways past a scanned map that holds the route, since the end of a scan is not the end of its walls.
pub(super) fn default_bounds(map: &Map, points: &[DVec3], vehicle: &Vehicle, safe_distance: f64) -> Aabb {
    let route = points.iter().fold(Aabb::at(points[0]), |hull, &point| hull.union(&Aabb::at(point)));
    let room = turning_room(vehicle, safe_distance);
    let reach = route.grown(BOX_REACH * room + route.size().length());
    let near = map.hindrances(route.min[2]).filter(|solid| solid.touches(&reach));
    let hull = near
        .fold(route, |hull, solid| hull.union(&Aabb::between(reach.nearest(solid.low()), reach.nearest(solid.high()))));

    let mut bounds = hull.grown(room);
    bounds.min[2] = route.min[2];
    bounds.max[2] = hull.max[2] + 2.0 * safe_distance;
    if let Some(extent) = map.extent_with_floor() {
        let holds = |axis: usize| {
            let is_roomy = extent.size()[axis] >= 2.0 * safe_distance;
            is_roomy && extent.min[axis] <= route.min[axis] && route.max[axis] <= extent.max[axis]
        };
        let holds_route = map.encloses() && holds(0) && holds(1);
        let above = Aabb::between(extent.low(), extent.high() + DVec3::Z * 2.0 * safe_distance);
        let around = if holds_route { above } else { above.union(&extent.grown(room)) };
        let (floor, ceiling) = (bounds.min[2].min(extent.min[2]), bounds.max[2].max(above.max[2]));
        bounds = if holds_route { around } else { around.union(&bounds) };
        (bounds.min[2], bounds.max[2]) = (floor, ceiling);
    }
    bounds
}

fn turning_room(vehicle: &Vehicle, safe_distance: f64) -> f64 {
    let turning = 2.0 * vehicle.max_speed.powi(2) / vehicle.max_acceleration;
    turning.clamp(TURNING_ROOM[0], TURNING_ROOM[1]) + 2.0 * safe_distance
}

/// The bounds with room to pass the obstacles that reach their sides, or else their top. `None` if none does, or if the map
/// is of a place, whose walls may go on where it ends.
pub(super) fn widened(map: &Map, bounds: &Aabb, vehicle: &Vehicle, safe_distance: f64) -> Option<Aabb> {
    let solids = map.hindrances(bounds.min[2]).chain(map.scanned_extent()).filter(|solid| solid.touches(bounds));
    let (mut wider, mut higher, room) = (*bounds, *bounds, turning_room(vehicle, safe_distance));
    let blocks = |overhang: f64| (-2.0 * safe_distance..ENDLESS).contains(&overhang);
    for solid in solids {
        for axis in (0..2).filter(|_| !map.encloses()) {
            if blocks(bounds.min[axis] - solid.min[axis]) {
                wider.min[axis] = wider.min[axis].min(solid.min[axis] - room);
            }
            if blocks(solid.max[axis] - bounds.max[axis]) {
                wider.max[axis] = wider.max[axis].max(solid.max[axis] + room);
            }
        }
        if blocks(solid.max[2] - bounds.max[2] - 1e-6)
            && solid.max[2] > map.extent().map_or(f64::MIN, |extent| extent.max[2])
        {
            higher.max[2] = higher.max[2].max(solid.max[2] + HEADROOM * safe_distance);
        }
    }
    [wider, higher].into_iter().find(|other| other != bounds)
}

/// The part of very tall bounds in which a shortest path can lie: not far above all else, nor far below it.
pub(super) fn worth_searching(bounds: Aabb, map: &Map, ends: [DVec3; 2], safe_distance: f64) -> Aabb {
    if bounds.size().z <= TALL * safe_distance {
        return bounds;
    }
    let solids = map.hindrances(ends[0].z).chain(map.extent_with_floor()).chain(map.scanned_extent());
    let heights =
        solids.flat_map(|solid| [solid.min[2], solid.max[2]]).filter(|z| (bounds.min[2]..bounds.max[2]).contains(z));
    let [low, high] = heights.chain([ends[1].z]).fold([ends[0].z; 2], |[low, high], z| [low.min(z), high.max(z)]);
    let mut searched = bounds;
    searched.min[2] = bounds.min[2].max(low - HEADROOM * safe_distance);
    searched.max[2] = bounds.max[2].min(high + HEADROOM * safe_distance);
    searched
}
