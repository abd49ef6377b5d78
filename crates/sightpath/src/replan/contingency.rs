//! A stop that keeps to a plan's own path, which is where the sensor has looked.

use crate::Trajectory;
use crate::limits::{Limits, MAX_YAW_ACCELERATION};
use crate::trajectory::Knot;
use glam::{DVec3, DVec4};

/// Its pieces last a fifth of the time to full braking, within these seconds.
const PIECES: [f64; 2] = [0.05, 0.12];
const MAX_PIECES: usize = 400;
/// How hard it steers back to the path: for each metre off it, and for each m/s across it.
const GAINS: [f64; 2] = [6.0, 5.0];
/// The share of each limit that it uses.
const EFFORT: f64 = 0.98;
/// Braking is eased by this factor, at most so often, until it is allowed.
const EASING: f64 = 0.85;
const MOST_EASINGS: usize = 16;
/// It keeps this many radians inside the view.
const VIEW_MARGIN: f64 = 0.015;
/// The last stretch is straight. It begins at this many times the speed that easing off the brakes takes away.
const LAST_STRETCH: f64 = 2.0;

/// From the state `from` on `plan` to a hover. It aims to keep to the limits, but only the verifier can tell.
pub(super) fn along_path(plan: &Trajectory, from: &Knot, limits: &Limits) -> Trajectory {
    let span = (limits.acceleration / limits.jerk / 5.0).clamp(PIECES[0], PIECES[1]);
    let (mut knots, mut on_plan, mut braking) = (vec![Knot { time: 0.0, ..*from }], *from, limits.acceleration);
    while knots.len() < MAX_PIECES {
        let now = knots[knots.len() - 1];
        let (coasting, speed) = (now.advanced(DVec4::ZERO, span), now.velocity.truncate().length());
        for _ in 0..2 {
            let (way, pace) = on_plan.velocity.truncate().normalize_and_length();
            let lag = (coasting.place() - on_plan.place()).dot(way) / pace;
            on_plan = plan.knot_at(on_plan.time + if pace > 0.0 { lag.clamp(-span, 2.0 * span) } else { 0.0 });
        }
        let (way, pace) = on_plan.velocity.truncate().normalize_and_length();
        if pace == 0.0 || speed < braking * (LAST_STRETCH * braking / (2.0 * limits.jerk) + 2.0 * span) {
            knots.extend(straightened(&now, span, limits));
            break;
        }
        let rate = (coasting.velocity.truncate().dot(way) / pace).min(2.0);
        let steering = on_plan.acceleration * (rate * rate)
            + (on_plan.position - coasting.position) * GAINS[0]
            + (on_plan.velocity * rate - coasting.velocity) * GAINS[1];
        let sideways = steering.truncate().reject_from_normalized(way).clamp_length_max(EFFORT * limits.acceleration);
        braking = hardest_braking(&coasting, way, sideways, limits);

        // Steering comes before braking.
        let (change, most) = (sideways - way * braking - now.acceleration.truncate(), EFFORT * limits.jerk * span);
        let across = change.reject_from_normalized(way).clamp_length_max(most);
        let left = (most * most - across.length_squared()).max(0.0).sqrt();
        let next = now.acceleration.truncate() + across + way * change.dot(way).clamp(-left, left);
        let next = next.clamp_length_max((EFFORT * limits.acceleration).max(now.acceleration.truncate().length()));
        let slowing = (next.dot(way) - rate * rate * on_plan.acceleration.truncate().dot(way)) / pace;
        let turning = turning(steering.w + on_plan.velocity.w * slowing, coasting.velocity.w, span, limits);
        knots.push(now.advanced((next.extend(turning) - now.acceleration) / span, span));
    }
    let mut stop = Trajectory::from_knots(knots);
    let effort = (braking / (EFFORT * limits.acceleration)).clamp(0.05, 1.0);
    stop.append(&Trajectory::settling(stop.end(), DVec3::ZERO, limits, effort));
    stop
}

/// The next state, with its acceleration exactly against its velocity, if jerk allows. The way of flight would otherwise
/// swing out of view as the speed vanishes.
fn straightened(now: &Knot, span: f64, limits: &Limits) -> Option<Knot> {
    let acceleration = now.acceleration.truncate();
    let (way, speed) = (now.velocity.truncate() + acceleration * (span / 2.0)).normalize_and_length();
    let next = way * acceleration.dot(way);
    let is_possible = next.distance(acceleration) < EFFORT * limits.jerk * span && speed + next.dot(way) * span > 0.0;
    is_possible.then(|| now.advanced((next - acceleration).extend(0.0) / span, span))
}

fn hardest_braking(state: &Knot, way: DVec3, sideways: DVec3, limits: &Limits) -> f64 {
    let velocity = state.velocity.truncate();
    let is_allowed = |braking: &f64| {
        let acceleration = sideways - way * *braking;
        let lean = limits.drag.lean(velocity, acceleration);
        limits.thrust_usage(velocity, acceleration) < EFFORT
            && limits.view.is_none_or(|view| !view.tilts || view.excess_at(velocity, lean, state.yaw()) < -VIEW_MARGIN)
    };
    let hardest = ((EFFORT * limits.acceleration).powi(2) - sideways.length_squared()).max(0.0).sqrt();
    let mut eased = std::iter::successors(Some(hardest), |braking| Some(EASING * braking)).take(MOST_EASINGS);
    eased.find(is_allowed).unwrap_or(hardest * EASING.powi(MOST_EASINGS as i32))
}

/// The yaw acceleration that is wanted, within what keeps the yaw rate under its limit.
fn turning(wanted: f64, rate: f64, span: f64, limits: &Limits) -> f64 {
    let [least, most] = [-1.0, 1.0].map(|side| (side * EFFORT * limits.yaw_rate - rate) / (2.0 * span));
    wanted.clamp(least, most).clamp(-EFFORT * MAX_YAW_ACCELERATION, EFFORT * MAX_YAW_ACCELERATION)
}
