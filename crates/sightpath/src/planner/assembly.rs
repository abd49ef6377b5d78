//! Puts a whole route together from its segments, turns, holds and vertical legs, and verifies the result.

use super::scene::Log;
use super::segment::SAME_VIA;
use super::waypoint::waypoints;
use super::{Flight, Scene, Segment, Tuning, Workspace, anchors, braking, curve, path, redraft};
use crate::geometry::{heading, shown};
use crate::limits::Limits;
use crate::sight::{Foresight, PADDING};
use crate::trajectory::{Knot, YawWish};
use crate::verify::{Excuse, Fault, FaultKind, follows_route};
use crate::{Error, ErrorKind, Result, Route, StopCause, Trajectory};
use glam::DVec3;
use std::time::Instant;

/// Flights last a whole number of ticks, so that their last row keeps the 10 Hz rhythm.
const TICKS_PER_SECOND: f64 = 10.0;

/// A stop for a via point's yaw allows for a turn at this share of the top rate, and for this many seconds more.
const TURNING_SHARE: f64 = 0.7;
const TIME_TO_SETTLE: f64 = 2.5;

/// The state in which a route begins.
pub(crate) fn start_of(scene: &Scene, route: &Route) -> Knot {
    let velocity = DVec3::from(route.start_velocity);
    let facing = heading(velocity).map(|heading| heading + scene.slopes.facing);
    Knot {
        position: DVec3::from(route.start).extend(route.start_yaw.or(facing).or(route.goal_yaw).unwrap_or(0.0)),
        velocity: velocity.extend(route.start_yaw_rate),
        acceleration: DVec3::from(route.start_acceleration).extend(0.0),
        ..Knot::default()
    }
}

/// The verified flight along an admitted route.
pub(crate) fn plan(
    scene: &Scene,
    workspace: &mut Workspace,
    route: &Route,
    start: &Knot,
    tuning: &Tuning,
) -> Result<Flight> {
    workspace.log = Log::default();
    let flight = anchors::fly(scene, route, |pinned| assemble(scene, workspace, pinned, start, tuning))?;
    let (began, _span) = (Instant::now(), tracing::info_span!("verify").entered());
    let fault = scene.verifier().first_unexcused(&flight.trajectory, flight.excuse.as_ref())?;
    let unseen = scene.verifier().unforeseen(&flight.trajectory)?.first().copied();
    workspace.log.timings.verify += began.elapsed();
    let cause = match fault.or(unseen) {
        Some(Fault { kind: FaultKind::Sight, time, .. }) => {
            return Err(out_of_sight(flight.trajectory.position_at(time)));
        }
        Some(fault) => {
            format!("{:?} near {}", fault.kind, shown(flight.trajectory.position_at(fault.time))).to_lowercase()
        }
        None if !follows_route(&flight.trajectory, route, start, &flight.via_times) => {
            "it does not follow the route".to_owned()
        }
        None => return Ok(flight),
    };
    let message =
        format!("a path was found, but no flight along it passed the verifier ({cause}); move the route a little");
    Err(Error::new(ErrorKind::NoPath, message))
}

fn out_of_sight(place: DVec3) -> Error {
    let message = format!(
        "a path was found, but no flight along it has the whole body's way in view in time near {}; give the vehicle \
         more room there, give vehicle.height or a larger route.start_room, or drop planner.whole_body",
        shown(place)
    );
    Error::new(ErrorKind::NoPath, message).because(StopCause::Unseen)
}

fn assemble(scene: &Scene, workspace: &mut Workspace, route: &Route, given: &Knot, tuning: &Tuning) -> Result<Flight> {
    let (limits, coupled) = (&scene.limits, scene.limits.couples_yaw());
    let points: Vec<DVec3> = waypoints(route).into_iter().map(|point| point.1).collect();
    // Free yaw is laid over the flight afterwards, and is zero until then.
    let start = if coupled { *given } else { given.without_yaw() };
    let mut yaw_is_set = route.start_yaw.is_some() || !start.is_at_rest();
    let mut whole = Flight::new(Trajectory::starting_at(start), Vec::new());
    if let Some(excused) = braking::excused_limits(limits, &start) {
        whole.trajectory = braking::recover(scene, &start, &excused)?;
        whole.excuse = Some(Excuse { until: whole.trajectory.duration(), limits: excused });
    }
    if route.takeoff_height > 0.0 {
        whole.trajectory.fly_straight(points[0], limits, true);
    }
    let hop = hop_in_room(scene, route, &start);
    if let Some(limits) = hop {
        whole.trajectory.fly_straight(route.goal.into(), &limits, false);
        whole.excuse = Some(Excuse { until: whole.trajectory.duration(), limits });
    }
    let (mut first, mut cruising) = (1, *scene);
    for last in (1..points.len()).filter(|_| hop.is_none()) {
        let hold = route.via.get(last - 1).map(|via| via.hold);
        if hold == Some(0.0) {
            continue;
        }
        let (before, from) = (whole.trajectory.duration(), *whole.trajectory.end());
        let stop = route.via.get(last - 1);
        let wished = [yaw_is_set.then(|| from.yaw()), stop.map_or(route.goal_yaw, |via| via.yaw)];
        let (through, passed_at) = distinct(from.place(), &points[first..=last]);
        let segment = Segment {
            from,
            through: &through,
            vias: &route.via[first - 1..last - 1],
            yaws: wished.map(|yaw| yaw.filter(|_| coupled)),
        };
        let part = fly_segment(&cruising, workspace, &mut whole.trajectory, &segment, tuning)?;
        let began = whole.trajectory.continue_with(&part.trajectory, !yaw_is_set, limits);
        let time_at = |point: usize| match point.checked_sub(1) {
            None => before,
            Some(via) => began + part.via_times.get(via).copied().unwrap_or(part.trajectory.duration()),
        };
        whole.via_times.extend(passed_at.into_iter().map(time_at));
        whole.optimized &= part.optimized;
        if let Some(via) = stop {
            let turning = match via.yaw {
                Some(yaw) if coupled => {
                    whole.trajectory.turn_to(yaw, limits);
                    0.0
                }
                // Free yaw is laid over later, and may need the time for half a turn.
                Some(_) => std::f64::consts::PI / (TURNING_SHARE * limits.yaw_rate) + TIME_TO_SETTLE,
                None => 0.0,
            };
            let hold = via.hold.max(turning);
            cruising.limits.speed = via.cruise_speed.map_or(cruising.limits.speed, |speed| speed.min(limits.speed));
            whole.trajectory.hover_until(whole.trajectory.duration() + hold);
            whole.via_times.push(whole.trajectory.duration());
        }
        (first, yaw_is_set) = (last + 1, yaw_is_set || wished[1].is_some() || part.trajectory.duration() > 0.0);
    }
    if let Some(yaw) = route.goal_yaw.filter(|_| coupled) {
        whole.trajectory.turn_to(yaw, limits);
    }
    if route.landing_height > 0.0 {
        whole.trajectory.fly_straight(route.goal.into(), limits, true);
    }
    if !coupled {
        let start = (route.start_yaw.is_some() || route.start_yaw_rate != 0.0).then_some(*given);
        let marks = route.via.iter().zip(&whole.via_times).filter_map(|(via, &time)| Some((time, via.yaw?))).collect();
        let wish = YawWish { mode: route.yaw, start, goal: route.goal_yaw, marks };
        whole.trajectory = whole.trajectory.with_free_yaw(&wish, limits);
    }
    let ticks = (whole.trajectory.duration() * TICKS_PER_SECOND).ceil().max(1.0);
    whole.trajectory.hover_until(ticks / TICKS_PER_SECOND);
    Ok(whole)
}

/// In flight, the limits for a route that lies in the start's room and would else need a turn or a detour. All of that
/// room counts as seen, so the vehicle need not look where it goes.
fn hop_in_room(scene: &Scene, route: &Route, start: &Knot) -> Option<Limits> {
    let Foresight { room, body, .. } = scene.foresight.filter(|foresight| foresight.seen.is_some())?;
    let (limits, ends) = (&scene.limits, [start.place(), route.goal.into()]);
    let is_plain =
        start.is_at_rest() && route.via.is_empty() && route.takeoff_height == 0.0 && route.landing_height == 0.0;
    let is_hop = is_plain
        && ends.iter().all(|&end| room.holds(end, &body.grown(PADDING / 2.0 * body.radius)))
        && limits.view?.excess(ends[1] - ends[0], limits.drag.hover_lean(), start.yaw()) > 0.0
        && scene.map.is_clear_along(ends[0], ends[1], limits.radius);
    is_hop.then_some(Limits { view: None, ..*limits })
}

/// Optimizes a segment. Failing that, one at rest flies stop-and-go, and a moving vehicle brakes and tries again.
/// The braking is added to the flight `so_far`.
fn fly_segment(
    scene: &Scene,
    workspace: &mut Workspace,
    so_far: &mut Trajectory,
    segment: &Segment,
    tuning: &Tuning,
) -> Result<Flight> {
    let earlier = scene.poses_leading_up(so_far);
    let (before, scene) = (scene, &scene.after(&earlier).later_by(so_far.duration()));
    let began = Instant::now();
    let path = path::search(scene, workspace, segment);
    workspace.log.timings.search += began.elapsed();
    let is_moving = !segment.from.is_at_rest();
    match path {
        Ok(path) => match curve::optimize(scene, workspace, segment, &path, tuning)? {
            Some(flight) => return Ok(flight),
            None if !is_moving => {
                let redrafted = redraft::by_other_ways(scene, workspace, segment, tuning)?;
                return Ok(redrafted.unwrap_or_else(|| curve::stop_and_go(scene, &path)));
            }
            None => {}
        },
        Err(error) if is_moving && error.kind() == ErrorKind::NoPath => {}
        Err(error) => return Err(error),
    }
    so_far.append(&braking::brake(scene, &segment.from, &scene.limits)?);
    let from = *so_far.end();
    let from_rest = Segment { from, yaws: [segment.yaws[0].map(|_| from.yaw()), segment.yaws[1]], ..*segment };
    fly_segment(before, workspace, so_far, &from_rest, tuning)
}

/// A segment's `points`, which end in its stop, without the via points that all but repeat another. Also gives the
/// point that stands for each via point, where `from` is number zero.
fn distinct(from: DVec3, points: &[DVec3]) -> (Vec<DVec3>, Vec<usize>) {
    let (mut kept, mut stand_ins, stop) = (Vec::new(), Vec::new(), points[points.len() - 1]);
    for &point in &points[..points.len() - 1] {
        if point.distance(kept.last().copied().unwrap_or(from)) > SAME_VIA {
            kept.push(point);
        }
        stand_ins.push(kept.len());
    }
    kept.pop_if(|last| last.distance(stop) <= SAME_VIA);
    kept.push(stop);
    (kept, stand_ins)
}
