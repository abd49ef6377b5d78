//! From a segment to a polyline, by the lattice search.

use super::bounds::worth_searching;
use super::coils::Coils;
use super::long_legs::LongLegs;
use super::{Scene, Segment, Workspace};
use crate::dynamics::Stopping;
use crate::geometry::heading;
use crate::search::{MEMORY_LIMIT, Query, Searcher};
use crate::sensor::Slopes;
use crate::trajectory::{Knot, Polyline, straighten};
use crate::{ErrorKind, Heuristic, Result, SearchStats};
use glam::DVec3;
use std::f64::consts::FRAC_PI_4;

/// The clearance, in radii, of the lines that replace lattice moves. Above one, it leaves the optimizer room to round them.
const SHORTCUT_CLEARANCE: f64 = 1.1;
/// How far ahead a moving vehicle's search begins, in braking distances: if it can turn to the goal, and if it must
/// overshoot it.
const LEADS: [f64; 2] = [0.5, 0.9];
/// A goal that is less than this many braking distances ahead will be overshot.
const OVERSHOT_WITHIN: f64 = 0.8;
/// The least suboptimality where the wind closes some headings. The heuristic does not know which, and is far too low.
const TACKING_WEIGHT: f64 = 3.0;
/// A search on slopes that last is given up past this many bytes, since the others may do.
const LASTING_MEMORY: usize = 24 << 20;
/// Where the body's way is to be seen, a radian of turning costs this share of the way to the nearest look and across the body.
const TURN_COST: f64 = 0.7;
/// A line is this many radians inside a further sensor's view at least, which leaves room to lean.
const DEEP_IN_VIEW: f64 = 0.05;

/// The lattice path of a segment, without its needless corners.
pub(super) fn search(scene: &Scene, workspace: &mut Workspace, segment: &Segment) -> Result<Polyline> {
    let _span = tracing::info_span!("search").entered();
    let (map, radius, Workspace { searcher, log, .. }) = (scene.map, scene.limits.radius, workspace);
    let mut path = Polyline { corners: vec![segment.from.place()], vias: Vec::new() };
    let mut onward = heading(segment.from.velocity.truncate());
    path.corners.extend(lead_point(scene, &segment.from, segment.through[0]));
    for &goal in segment.through {
        let start = path.corners[path.corners.len() - 1];
        let query = Query {
            map,
            control: scene.control,
            bounds: worth_searching(scene.limits.bounds, map, [start, goal], scene.safe_distance),
            start,
            goal,
            heading: onward,
            radius,
            safe_distance: scene.safe_distance,
            slopes: scene.slopes,
            step: scene.settings.step,
            heuristic: scene.settings.heuristic,
            weight: scene.settings.suboptimality,
            memory_limit: MEMORY_LIMIT,
        };
        let (corners, slopes) = match is_covered_apart(scene, &query, segment.from.yaw()) {
            true => (vec![start, goal], scene.slopes),
            false => find_by_any_sensor(scene, searcher, &query, &mut log.search)?,
        };
        log.lattice_path.extend(corners.iter().map(DVec3::to_array));
        if start != goal {
            let clearance = SHORTCUT_CLEARANCE * radius;
            let mut corners = straighten(&corners, map, &slopes, clearance);
            if let Some(foresight) = scene.foresight {
                let (bounds, turn_cost) = (scene.limits.bounds, TURN_COST * (foresight.nearest_look() + 2.0 * radius));
                corners = LongLegs { map, bounds, slopes, clearance, turn_cost, heading: onward }.redraw(corners);
            } else {
                corners = Coils { map, bounds: scene.limits.bounds, slopes, radius }.redraw(&corners);
            }
            path.corners.extend(&corners[1..]);
            onward = heading(goal - path.corners[path.corners.len() - 2]);
        }
        path.vias.push(path.corners.len() - 1);
    }
    path.vias.dedup();
    path.vias.retain(|&corner| corner != 0 && corner + 1 != path.corners.len());
    Ok(path)
}

/// Whether a further sensor covers the straight line, though the lattice's one band of slopes does not.
fn is_covered_apart(scene: &Scene, query: &Query, yaw: f64) -> bool {
    let Some(views) = scene.limits.view.filter(|views| views.iter().len() > 1) else { return false };
    let way = query.goal - query.start;
    let yaw = heading(way).map_or(yaw, |compass| compass + scene.slopes.facing);
    way != DVec3::ZERO
        && query.heading.is_none()
        && !query.slopes.allow(way)
        && views.excess(way, scene.limits.drag.hover_lean(), yaw) < -DEEP_IN_VIEW
        && scene.map.is_clear_along(query.start, query.goal, SHORTCUT_CLEARANCE * query.radius)
}

/// The vehicle stops to turn from level flight to the vertical, so the view of a sensor that looks that way is a last resort.
fn find_by_any_sensor(
    scene: &Scene,
    searcher: &mut Searcher,
    query: &Query,
    stats: &mut SearchStats,
) -> Result<(Vec<DVec3>, Slopes)> {
    let found = find_lasting(scene, searcher, query, stats);
    let Some(views) = scene.limits.view.filter(|views| views.iter().len() > 1) else { return found };
    let is_open = |way: DVec3| {
        (0..8)
            .all(|turn| views.excess(way, scene.limits.drag.hover_lean(), f64::from(turn) * FRAC_PI_4) < -DEEP_IN_VIEW)
    };
    let slopes = Slopes { upright: [DVec3::NEG_Z, DVec3::Z].map(is_open), ..query.slopes };
    match found {
        Err(error) if error.kind() == ErrorKind::NoPath && slopes.upright.contains(&true) => searcher
            .find(&Query { slopes, heuristic: Heuristic::Auto, ..*query }, stats)
            .map(|corners| (corners, slopes)),
        found => found,
    }
}

/// Where the body's way is to be seen, slopes that last come first. With the others the optimizer has more to mend.
fn find_lasting(
    scene: &Scene,
    searcher: &mut Searcher,
    query: &Query,
    stats: &mut SearchStats,
) -> Result<(Vec<DVec3>, Slopes)> {
    if let Some(foresight) = scene.foresight {
        let slopes = foresight.lasting_slopes(&query.slopes, query.goal - query.start, scene.limits.speed);
        match find_in_wind(searcher, &Query { slopes, memory_limit: LASTING_MEMORY, ..*query }, stats) {
            Err(error) if matches!(error.kind(), ErrorKind::NoPath | ErrorKind::TooLarge) => {}
            found => return found,
        }
    }
    find_in_wind(searcher, query, stats)
}

/// A path, and the slopes that it keeps to. In wind those that are open in every heading come first. With the others
/// the vehicle may have to tack.
fn find_in_wind(searcher: &mut Searcher, query: &Query, stats: &mut SearchStats) -> Result<(Vec<DVec3>, Slopes)> {
    if let Some(slopes) = query.slopes.open_all_round() {
        match searcher.find(&Query { slopes, ..*query }, stats) {
            Err(error) if matches!(error.kind(), ErrorKind::NoPath | ErrorKind::TooLarge) => {}
            found => return found.map(|corners| (corners, slopes)),
        }
    }
    let weight = if query.slopes.in_wind.is_some() { query.weight.max(TACKING_WEIGHT) } else { query.weight };
    searcher.find(&Query { weight, ..*query }, stats).map(|corners| (corners, query.slopes))
}

/// A moving vehicle cannot turn at once, so its search begins some way ahead.
fn lead_point(scene: &Scene, from: &Knot, goal: DVec3) -> Option<DVec3> {
    let (limits, (way, speed)) = (&scene.limits, from.velocity.truncate().normalize_and_length());
    let braking = Stopping { reaction_time: 0.0, acceleration: limits.acceleration, jerk: limits.jerk }.distance(speed);
    let overshoots = (goal - from.place()).dot(way) < OVERSHOT_WITHIN * braking;
    let lead = LEADS[usize::from(overshoots)] * braking;
    let points = [1.0, 0.5, 0.25].map(|share| limits.bounds.nearest(from.place() + way * lead * share));
    points.into_iter().find(|&point| {
        point.distance(from.place()) > 1e-3
            && scene.map.is_clear_along(from.place(), point, limits.radius)
            && scene.map.room(point.into(), scene.safe_distance) >= SHORTCUT_CLEARANCE * limits.radius
    })
}
