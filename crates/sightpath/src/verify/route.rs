//! Whether a flight goes where it was asked to.

use super::ROUNDING;
use crate::geometry::wrap_angle;
use crate::trajectory::Knot;
use crate::{Route, Trajectory, Via};

/// The share of the via tolerance that is used. The rest is for those who judge a flight by its rows.
pub(crate) const VIA_SHARE: f64 = 0.9;
/// In radians: how far off a via point's yaw the flight may be.
const VIA_YAW_TOLERANCE: f64 = 0.005;

/// Whether the flight begins in the state `start`, passes the via points at `via_times`, and rests at the goal.
pub(crate) fn follows_route(trajectory: &Trajectory, route: &Route, start: &Knot, via_times: &[f64]) -> bool {
    let (first, last) = (trajectory.start(), trajectory.end());
    let has_yaw = |wish: Option<f64>, knot: &Knot| wish.is_none_or(|yaw| wrap_angle(yaw - knot.yaw()).abs() < ROUNDING);
    first.place() == start.place()
        && first.velocity.abs_diff_eq(start.velocity, ROUNDING)
        && first.acceleration.truncate().abs_diff_eq(start.acceleration.truncate(), ROUNDING)
        && last.place() == route.goal.into()
        && last.is_at_rest()
        && has_yaw(route.start_yaw, first)
        && has_yaw(route.goal_yaw, last)
        && passes_vias(trajectory, &route.via, via_times, 0.0)
        && route.via.iter().zip(via_times).all(|(via, &time)| has_via_yaw(trajectory, via, time))
}

/// Whether the flight passes each via point at its time, and those times are in order.
pub(crate) fn passes_vias(trajectory: &Trajectory, vias: &[Via], times: &[f64], reserve: f64) -> bool {
    let passes = |(via, &time): (&Via, &f64)| passes_via(trajectory, via, time, reserve);
    vias.len() == times.len() && times.is_sorted() && vias.iter().zip(times).all(passes)
}

/// Whether the flight is slow enough then, and near enough with `reserve` metres to spare.
pub(crate) fn passes_via(trajectory: &Trajectory, via: &Via, time: f64, reserve: f64) -> bool {
    let state = trajectory.knot_at(time);
    state.place().distance(via.position.into()) <= (VIA_SHARE * via.tolerance() - reserve).max(ROUNDING)
        && via.max_speed.is_none_or(|most| state.velocity.truncate().length() <= most + ROUNDING)
}

pub(crate) fn has_via_yaw(trajectory: &Trajectory, via: &Via, time: f64) -> bool {
    via.yaw.is_none_or(|yaw| wrap_angle(yaw - trajectory.knot_at(time).yaw()).abs() <= VIA_YAW_TOLERANCE)
}
