//! Ways to stop when there is no way on.

use super::course::{Course, Handover};
use crate::legs::Leg;
use crate::limits::Limits;
use crate::planner::braking::{SHORT_ENOUGH, brake};
use crate::planner::{Scene, Segment, Tuning, Workspace, curve};
use crate::sight::Sweep;
use crate::trajectory::{Knot, Polyline, YawWish};
use crate::{ErrorKind, Result, Trajectory, YawMode};
use glam::{DVec2, DVec3, DVec4};

/// A direct stop may also be this many seconds of flight longer, before the optimizer is asked for a shorter one.
const SPARE_TIME: f64 = 0.1;
/// A vehicle that cannot brake at once follows its flight for up to this many pieces first.
const PIECES_TO_FOLLOW: usize = 3;
/// The lengths of the stops along the flight that are tried, as multiples of the hardest one's.
const STOP_LENGTHS: [f64; 3] = [1.4, 2.5, 5.0];
/// The most seconds between the corners of such a stop's path.
const LONGEST_STRIDE: f64 = 0.4;
/// A vehicle edges away in one of this many headings. It aims for the first clearance, in radii, and needs the second.
const HEADINGS: u32 = 72;
const EDGING_CLEARANCE: [f64; 2] = [1.4, 1.05];
/// The lengths that are tried, as multiples of what it lacks of that aim.
const EDGING_LENGTHS: [f64; 7] = [1.0, 0.5, 2.0, 3.5, 6.0, 10.0, 20.0];
/// With less clearance than this, in radii, the voxels no longer tell which way is out.
const LEAST_TO_EDGE: f64 = 0.1;

/// Where a stop leaves the course, at `from` or later, and the stop. A vertical leg that is clear is flown to its end.
pub(super) fn from_course(
    scene: &Scene,
    workspace: &mut Workspace,
    course: &Course,
    mut from: Handover,
) -> Result<(Handover, Trajectory)> {
    let (verifier, legs) = (scene.verifier(), &scene.limits.legs);
    if let Some(leg) = legs.under(&from.state).filter(|_| !from.state.hovers()) {
        let end = course.next_hover(&from);
        if !verifier.is_clear_on(&leg, [from.state.place().z, end.state.place().z])
            && let Some(stop) = on_leg(scene, &leg, &from.state)
        {
            return Ok((from, stop));
        }
        from = end;
    }
    let state = from.state;
    let is_pinned = state.is_at_rest() && !verifier.is_clear_at(&state);
    let escape = is_pinned.then(|| edge_away(scene, &Knot { blind: false, ..state })).flatten();
    match escape.or_else(|| on_leg(scene, &legs.under(&state)?, &state)) {
        Some(stop) => Ok((from, stop)),
        None => Ok((from, shortest(&scene.without_foresight(), workspace, course.trajectory(), &state)?)),
    }
}

/// For a vehicle that has only fallen behind on a vertical leg, or got ahead on it, a stop on that leg.
pub(super) fn back_onto_leg(scene: &Scene, planned: &Knot, from: &Knot, max_error: f64) -> Option<Trajectory> {
    let leg = scene.limits.legs.under(planned).filter(|leg| leg.distance(from.place()) <= max_error)?;
    let hover = Knot::at_rest(leg.nearest(from.place()), from.yaw());
    // A vehicle that is braking for the leg's end would overshoot it, were it taken to be cruising.
    let acceleration = if from.is_at_rest() { DVec4::ZERO } else { planned.acceleration * DVec4::Z };
    on_leg(scene, &leg, &Knot { velocity: from.velocity * DVec4::Z, acceleration, blind: true, ..hover })
}

/// The hardest stop on the leg, unless it would end below the foot.
fn on_leg(scene: &Scene, leg: &Leg, from: &Knot) -> Option<Trajectory> {
    let stop = match from.is_at_rest() {
        true => Trajectory::starting_at(*from),
        false => Trajectory::settling(from, DVec3::ZERO, &scene.limits, 1.0),
    };
    (stop.end().place().z > leg.foot.z - 1e-7).then_some(stop)
}

/// The shortest stop from the state `from` on `flight` that keeps the guarantee, or else the least harmful one.
pub(super) fn shortest(
    scene: &Scene,
    workspace: &mut Workspace,
    flight: &Trajectory,
    from: &Knot,
) -> Result<Trajectory> {
    let (limits, speed) = (&scene.limits, from.velocity.truncate().length());
    if from.is_at_rest() {
        return Ok(Trajectory::starting_at(*from));
    }
    let hardest = Trajectory::settling(from, DVec3::ZERO, limits, 1.0);
    let direct = match try_brake(scene, from, limits)? {
        None => brake_later(scene, flight, from)?,
        found => found,
    };
    let along_the_way = match &direct {
        Some(stop) if stop.length() < SHORT_ENOUGH * hardest.length() + SPARE_TIME * speed => None,
        _ => stop_on_the_way(scene, workspace, flight, from, hardest.length())?,
    };
    match direct.into_iter().chain(along_the_way).min_by(|a, b| a.length().total_cmp(&b.length())) {
        Some(stop) => Ok(stop),
        // Clearance matters more than the view.
        None => Ok(try_brake(scene, from, &Limits { view: None, ..*limits })?.unwrap_or(hardest)),
    }
}

fn try_brake(scene: &Scene, from: &Knot, allowed: &Limits) -> Result<Option<Trajectory>> {
    match brake(scene, from, allowed) {
        Err(error) if error.kind() == ErrorKind::NoPath => Ok(None),
        stop => stop.map(Some),
    }
}

/// Follows the flight a little longer, for a vehicle in the middle of a manoeuvre that leaves no room to brake.
fn brake_later(scene: &Scene, flight: &Trajectory, from: &Knot) -> Result<Option<Trajectory>> {
    let mut knots = vec![Knot { time: 0.0, ..*from }];
    for next in flight.knots().iter().filter(|knot| knot.time > from.time + 1e-4).take(PIECES_TO_FOLLOW) {
        knots.push(Knot { time: next.time - from.time, ..*next });
        let mut stop = Trajectory::from_knots(knots.clone());
        if !scene.verifier().passes(&stop)? {
            break;
        } else if let Some(rest) = try_brake(scene, next, &scene.limits)? {
            stop.append(&rest);
            return Ok(Some(stop));
        }
    }
    Ok(None)
}

/// A stop near the flight's own path, which is clear and in view up to the obstacle even where it bends.
fn stop_on_the_way(
    scene: &Scene,
    workspace: &mut Workspace,
    flight: &Trajectory,
    from: &Knot,
    least: f64,
) -> Result<Option<Trajectory>> {
    let (mut corners, mut length, mut time) = (vec![from.place()], 0.0, from.time);
    let mut wanted = STOP_LENGTHS.map(|times| times * least).into_iter().peekable();
    let stride = 0.5 * least / from.velocity.truncate().length().max(1e-3);
    while let Some(&enough) = wanted.peek() {
        time += stride.min(LONGEST_STRIDE);
        let (last, next) = (corners[corners.len() - 1], flight.position_at(time));
        let goes_on = next != last && scene.map.is_clear_along(last, next, scene.limits.radius);
        if goes_on {
            length += last.distance(next);
            corners.push(next);
        }
        if length >= enough || !goes_on && length > least {
            let segment =
                Segment { from: Knot { time: 0.0, ..*from }, through: &[], vias: &[], yaws: [Some(from.yaw()), None] };
            let path = Polyline { corners: corners.clone(), vias: Vec::new() };
            if let Some(stop) = curve::optimize(scene, workspace, &segment, &path, &Tuning::AMONG_SCANS)? {
                let mut stop = stop.trajectory;
                if !scene.limits.couples_yaw() {
                    let wish =
                        YawWish { mode: YawMode::Hold, start: Some(segment.from), goal: None, marks: Vec::new() };
                    stop = stop.with_free_yaw(&wish, &scene.limits);
                }
                return Ok(scene.verifier().passes(&stop)?.then_some(stop));
            }
            wanted.next();
        }
        if !goes_on {
            break;
        }
    }
    Ok(None)
}

/// From a hover that is too near an obstacle, a short move in view that comes no nearer and ends clear of it.
fn edge_away(scene: &Scene, from: &Knot) -> Option<Trajectory> {
    let (limits, place, slopes) = (&scene.limits, from.place(), &scene.slopes);
    let [aim, needed] = EDGING_CLEARANCE.map(|radii| radii * limits.radius);
    let clearance = |point: DVec3| scene.map.room(point.into(), aim);
    let now = clearance(place);
    let climbs = [0.0, 0.5 * slopes.low, 0.5 * slopes.high].map(|slope| slope.clamp(slopes.low, slopes.high));
    let compasses = (0..HEADINGS).map(|turn| f64::from(turn) * std::f64::consts::TAU / f64::from(HEADINGS));
    let ways = compasses.flat_map(|compass| {
        climbs.map(|slope| (compass, (DVec2::from_angle(compass) * slope.cos()).extend(slope.sin())))
    });
    let seen = scene.foresight.and_then(|foresight| foresight.seen);
    let is_seen = |to: DVec3| {
        seen.is_none_or(|seen| {
            seen.unseen_in(
                scene.map,
                &Sweep { from: place, to, body: seen.body.grown((now - limits.radius).min(0.01 * limits.radius)) },
            )
            .is_none()
        })
    };
    let (compass, end) = EDGING_LENGTHS.into_iter().find_map(|length| {
        ways.clone()
            .map(|(compass, way)| (compass, place + way * (length * (aim - now))))
            .filter(|&(_, end)| limits.bounds.contains(end.into()) && clearance(end) > needed)
            .filter(|&(_, end)| now > LEAST_TO_EDGE * limits.radius && scene.map.is_clear_along(place, end, 0.98 * now))
            .filter(|&(_, end)| is_seen(end))
            .max_by(|a, b| clearance(a.1).total_cmp(&clearance(b.1)))
    })?;
    let mut flight = Trajectory::starting_at(*from);
    if limits.couples_yaw() {
        flight.turn_to(compass + slopes.facing, limits);
    }
    flight.fly_straight(end, limits, false);
    Some(flight)
}
