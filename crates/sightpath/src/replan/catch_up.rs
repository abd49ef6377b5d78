//! A first guess at the way from a stop back onto the plan that it left.

use crate::Trajectory;
use crate::limits::Limits;
use crate::trajectory::Knot;

/// The guess has a knot every so many seconds, and speeds up at this share of the acceleration limit.
const STRIDE: f64 = 0.1;
const EFFORT: f64 = 0.5;
const MAX_KNOTS: usize = 600;

/// The plan's path from `from` on, flown ever faster until it has the plan's own pace, and then the rest of the plan.
/// The stop left the plan in the state `left_at`. Also gives when it has caught up, and the plan's own time then.
/// Before that its knots do not join.
pub(super) fn sketch(plan: &Trajectory, left_at: &Knot, from: &Knot, limits: &Limits) -> (Trajectory, f64, f64) {
    let mut knots = plan.knots().iter().filter(|knot| knot.time > left_at.time);
    let rest = knots.find(|knot| knot.hovers() && knot.place() != left_at.place()).unwrap_or(plan.end()).time;
    let mut on_plan = *left_at;
    loop {
        let next = plan.knot_at((on_plan.time + STRIDE / 4.0).min(rest));
        if next.time == on_plan.time || next.place().distance(from.place()) > on_plan.place().distance(from.place()) {
            break;
        }
        on_plan = next;
    }
    let pace = |knot: &Knot| knot.velocity.truncate().length().max(1e-6);
    // The yaw of a course and of its plan may differ by whole turns.
    let turns = ((from.yaw() - on_plan.yaw()) / std::f64::consts::TAU).round() * std::f64::consts::TAU;
    let moved = |knot: &Knot, time: f64| Knot { time, position: knot.position + glam::DVec4::W * turns, ..*knot };
    let (mut knots, mut speed) = (vec![Knot { time: 0.0, ..*from }], from.velocity.truncate().length());
    let mut rate = (speed / pace(&on_plan)).min(1.0);
    while knots.len() == 1 || rate < 1.0 && on_plan.time < rest && knots.len() < MAX_KNOTS {
        speed += EFFORT * limits.acceleration * STRIDE;
        on_plan = plan.knot_at((on_plan.time + STRIDE * rate.midpoint((speed / pace(&on_plan)).min(1.0))).min(rest));
        rate = (speed / pace(&on_plan)).min(1.0);
        let (velocity, acceleration) = (on_plan.velocity * rate, on_plan.acceleration * (rate * rate));
        knots.push(Knot { velocity, acceleration, ..moved(&on_plan, STRIDE * knots.len() as f64) });
    }
    let caught_up = knots[knots.len() - 1].time;
    let later = plan.knots().iter().filter(|knot| knot.time > on_plan.time + 1e-6);
    knots.extend(later.map(|knot| moved(knot, caught_up + knot.time - on_plan.time)));
    // A window must end after this time, on a knot that is the plan's own.
    (Trajectory::from_knots(knots), caught_up - 2e-6, on_plan.time - 2e-6)
}
