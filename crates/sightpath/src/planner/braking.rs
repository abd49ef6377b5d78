//! Brings a moving vehicle back inside the limits, or to a hover.

use super::Scene;
use crate::geometry::{elevation, heading, shown, unwrap_angle};
use crate::limits::Limits;
use crate::trajectory::Knot;
use crate::{Error, ErrorKind, Result, StopCause, Trajectory};
use glam::{DVec2, DVec3};

/// The shares of the acceleration limit to try. Gentler braking takes more room, but tilts the sensor less.
const EFFORTS: [f64; 7] = [1.0, 0.75, 0.5, 0.35, 0.2, 0.1, 0.04];
/// A stop within this many times the hardest one's length is not worth bettering.
pub(crate) const SHORT_ENOUGH: f64 = 1.5;
/// The shares of its speed that a vehicle may keep while it levels out.
const LEVELLING_SPEEDS: [f64; 2] = [0.6, 0.9];
/// It levels out to this climb, in radians, which leaves room to raise the nose.
const LEVELLED_SLOPE: f64 = 0.1;
/// A recovery aims this share of the slopes' range, and of the top speed, inside them. The next curve needs that room.
const SLOPE_INSET: f64 = 0.1;
const SPEED_INSET: f64 = 0.05;
/// Within this many radians of the view's edge, a recovery steers to where the nose points.
const NEAR_THE_EDGE: f64 = 0.02;

/// The limits, widened by what a start in this state cannot help exceeding; `None` if that is nothing.
pub(crate) fn excused_limits(limits: &Limits, state: &Knot) -> Option<Limits> {
    let (velocity, acceleration) = (state.velocity.truncate(), state.acceleration.truncate());
    // What the vehicle still gains while jerk takes its acceleration away.
    let gain = acceleration * (acceleration.length() / (2.0 * limits.jerk));
    let blind_by = |velocity: DVec3, acceleration: DVec3| {
        let view = limits.view.filter(|_| velocity != DVec3::ZERO);
        view.map_or(0.0, |view| view.excess_at(velocity, limits.drag.lean(velocity, acceleration), state.yaw()))
    };
    let blind = blind_by(if velocity == DVec3::ZERO { gain } else { velocity }, acceleration);
    let unavoidable = |now: f64, later: f64, limit: f64| now.max(later) > limit * (1.0 + 1e-7);
    let later = velocity + gain * 0.999;
    let later_speed = velocity.length() + gain.dot(velocity.normalize_or_zero()) * 0.999;
    let thrust = limits.thrust_usage(velocity, acceleration);
    let over = unavoidable(velocity.length(), later_speed, limits.speed)
        || unavoidable(velocity.z, later.z, limits.climb)
        || unavoidable(-velocity.z, -later.z, limits.descent)
        || unavoidable(acceleration.length(), 0.0, limits.acceleration)
        || unavoidable(state.velocity.w.abs(), 0.0, limits.yaw_rate)
        || unavoidable(thrust, 0.0, 1.0)
        || blind > 1e-10;
    let slack = 1.05 * gain.length() + 1e-6;
    let drift = blind.max(blind_by(later, DVec3::ZERO)).max(blind_by(velocity, DVec3::ZERO));
    let mut lenient = limits.thrust;
    lenient.strictness /= thrust.max(limits.thrust_usage(later, acceleration)).max(1.0);
    over.then(|| Limits {
        thrust: lenient,
        speed: limits.speed.max(velocity.length() + slack),
        climb: limits.climb.max(velocity.z + slack),
        descent: limits.descent.max(-velocity.z + slack),
        acceleration: limits.acceleration.max(acceleration.length()),
        yaw_rate: limits.yaw_rate.max(state.velocity.w.abs() + 0.5 * state.acceleration.w.abs()),
        // A vehicle that is blind already is better served by ending that than by any bound on it.
        view: limits.view.filter(|_| drift <= 1e-10),
        ..*limits
    })
}

/// From a state that is over a limit to steady flight within all of them.
pub(super) fn recover(scene: &Scene, state: &Knot, excused: &Limits) -> Result<Trajectory> {
    let (limits, slopes) = (&scene.limits, &scene.slopes);
    let (mut way, speed) = state.velocity.truncate().normalize_and_length();
    if let Some(view) = limits.view {
        let mut compass = heading(way).unwrap_or(state.yaw() - slopes.facing);
        if view.needs_yaw()
            && view.excess(way, limits.drag.lean(way * speed, DVec3::ZERO), state.yaw()) > -NEAR_THE_EDGE
        {
            compass = unwrap_angle(state.yaw() - slopes.facing, compass);
        }
        let inset = SLOPE_INSET * (slopes.high - slopes.low);
        let slope = elevation(way).clamp(slopes.low + inset, slopes.high - inset);
        way = (DVec2::from_angle(compass) * slope.cos()).extend(slope.sin());
    }
    let target = way * speed.min((1.0 - SPEED_INSET) * limits.speed_along(way));
    let is_usable = |flight: &Trajectory| {
        excused_limits(limits, flight.end()).is_none() && brake(scene, flight.end(), limits).is_ok()
    };
    match settle(scene, state, target, excused)?.filter(is_usable) {
        Some(flight) => Ok(flight),
        None => brake(scene, state, excused),
    }
}

/// From any state to a hover, within `allowed`. Braking raises the nose, so a vehicle that descends along the edge of
/// its view stops sooner if it first levels out.
pub(crate) fn brake(scene: &Scene, state: &Knot, allowed: &Limits) -> Result<Trajectory> {
    let mut best = settle(scene, state, DVec3::ZERO, allowed)?;
    let hardest = Trajectory::settling(state, DVec3::ZERO, &scene.limits, 1.0).length();
    let (velocity, slopes) = (state.velocity.truncate(), &scene.slopes);
    let slope = (0.6 * slopes.high + 0.4 * slopes.low).min(slopes.low.max(0.0) + LEVELLED_SLOPE);
    let way = (velocity.truncate().normalize_or_zero() * slope.cos()).extend(slope.sin());
    for share in LEVELLING_SPEEDS {
        if best.as_ref().is_some_and(|best| best.length() < SHORT_ENOUGH * hardest) || allowed.view.is_none() {
            break;
        }
        let Some(mut levelled) = settle(scene, state, way * (share * velocity.length()), allowed)? else { continue };
        if let Some(stop) = settle(scene, levelled.end(), DVec3::ZERO, allowed)? {
            levelled.append(&stop);
            best = best.into_iter().chain([levelled]).min_by(|a, b| a.length().total_cmp(&b.length()));
        }
    }
    best.ok_or_else(|| {
        let message = format!(
            "from {} at {:.2} m/s, the vehicle can neither turn nor stop within its limits, the bounds and the \
             sensor's view; it needs less speed, or more room",
            shown(state.place()),
            velocity.length()
        );
        Error::new(ErrorKind::NoPath, message).because(StopCause::ObstacleAhead)
    })
}

/// The hardest change to a steady `velocity` that the verifier passes within `allowed`.
fn settle(scene: &Scene, state: &Knot, velocity: DVec3, allowed: &Limits) -> Result<Option<Trajectory>> {
    for effort in EFFORTS {
        let flight = Trajectory::settling(state, velocity, &scene.limits, effort);
        if scene.within(*allowed).verifier().passes(&flight)? {
            return Ok(Some(flight));
        }
    }
    Ok(None)
}
