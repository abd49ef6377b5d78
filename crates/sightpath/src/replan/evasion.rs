//! Stops that keep out of the way of things that move: sooner, later, or to one side.

use crate::geometry::heading;
use crate::limits::Limits;
use crate::planner::Scene;
use crate::traffic::PLAN_HORIZON;
use crate::trajectory::Knot;
use crate::verify::{Verifier, first_unseen};
use crate::{Result, Trajectory};
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;

const HEADINGS: u32 = 16;
/// How far the vehicle steps aside, in radii plus a metre; and how fast it veers off, as shares of its top speed.
const STEPS: [f64; 3] = [0.5, 1.0, 1.8];
const VEERS: [f64; 2] = [0.45, 0.85];
/// It may also follow its plan for these seconds first.
const DELAYS: [f64; 3] = [0.6, 1.3, 2.2];
/// A gap of this many metres more than the radius is as good as any.
const AMPLE: f64 = 0.35;
/// The metres of gap that a second of flight is worth.
const HASTE: f64 = 0.015;
const PERIOD: f64 = 0.1;

/// The stop from the state `from` on `plan` that keeps best clear of traffic. That is `plain` unless another is better, and
/// passes the verifier.
pub(super) fn clearest(
    scene: &Scene,
    verifier: &Verifier,
    plan: &Trajectory,
    from: &Knot,
    plain: Trajectory,
) -> Result<Trajectory> {
    let (traffic, limits) = (&scene.traffic, &verifier.limits);
    if from.blind || traffic.first_threat(&plain, limits.radius, PLAN_HORIZON).is_none() {
        return Ok(plain);
    }
    let merit = |stop: &Trajectory| {
        let times = (0..=(PLAN_HORIZON / PERIOD) as u32).map(|tick| f64::from(tick) * PERIOD);
        // A threat that is far off leaves time to think again.
        let gaps = times.map(|time| traffic.gap(stop.position_at(time), traffic.delay + time) + 0.03 * time * time);
        gaps.fold(limits.radius + AMPLE, f64::min) - HASTE * stop.duration()
    };
    let least = merit(&plain);
    let mut ranked = Vec::from_iter(others(scene, limits, plan, from).into_iter().map(|stop| (merit(&stop), stop)));
    ranked.retain(|other| other.0 > least);
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    let seen = scene.foresight.and_then(|foresight| foresight.seen);
    for (_, stop) in ranked {
        if verifier.passes(&stop)? && seen.is_none_or(|seen| first_unseen(seen, scene.map, &stop).is_none()) {
            return Ok(stop);
        }
    }
    Ok(plain)
}

fn others(scene: &Scene, limits: &Limits, plan: &Trajectory, from: &Knot) -> Vec<Trajectory> {
    let halted = |mut flight: Trajectory| {
        if !flight.end().is_at_rest() {
            flight.append(&Trajectory::settling(flight.end(), DVec3::ZERO, limits, 1.0));
        }
        flight
    };
    let hardest = halted(Trajectory::starting_at(*from));
    let later = DELAYS.map(|delay| plan.handover(from.time + delay));
    let mut stops =
        Vec::from_iter(later.iter().filter(|state| !state.blind).map(|state| halted(plan.before(state).after(from))));
    for way in (0..HEADINGS).map(|turn| DVec2::from_angle(f64::from(turn) * TAU / f64::from(HEADINGS)).extend(0.0)) {
        stops.extend(
            VEERS.map(|share| halted(Trajectory::settling(from, way * (share * scene.limits.speed), limits, 1.0))),
        );
        stops.extend(STEPS.map(|length| {
            let mut stop = hardest.clone();
            if let Some(compass) = heading(way).filter(|_| limits.couples_yaw()) {
                stop.turn_to(compass + scene.slopes.facing, limits);
            }
            stop.fly_straight(stop.end().place() + way * (length * (limits.radius + 1.0)), limits, false);
            stop
        }));
    }
    stops.push(hardest);
    stops
}
