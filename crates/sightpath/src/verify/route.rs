//! Whether a flight goes where it was asked to.

use super::ROUNDING;
use crate::geometry::wrap_angle;
use crate::limits::VIA_TOLERANCE;
use crate::trajectory::Knot;
use crate::{Route, Trajectory};
use glam::DVec3;

/// The share of the via tolerance that is used. The rest is for those who judge a flight by its rows.
const VIA_SHARE: f64 = 0.9;

/// Whether the flight begins in the state `start`, passes the via points at `via_times`, and rests at the goal.
pub(crate) fn follows_route(trajectory: &Trajectory, route: &Route, start: &Knot, via_times: &[f64]) -> bool {
    let (first, last) = (trajectory.start(), trajectory.end());
    let has_yaw = |wish: Option<f64>, knot: &Knot| wish.is_none_or(|yaw| wrap_angle(yaw - knot.yaw()).abs() < ROUNDING);
    let vias: Vec<DVec3> = route.via.iter().map(|via| via.position.into()).collect();
    first.place() == start.place()
        && first.velocity.abs_diff_eq(start.velocity, ROUNDING)
        && first.acceleration.truncate().abs_diff_eq(start.acceleration.truncate(), ROUNDING)
        && last.place() == route.goal.into()
        && last.is_at_rest()
        && has_yaw(route.start_yaw, first)
        && has_yaw(route.goal_yaw, last)
        && passes_vias(trajectory, &vias, via_times, 0.0)
}

/// Whether the flight is near each via point at its time, with `reserve` metres to spare, and those times are in order.
pub(crate) fn passes_vias(trajectory: &Trajectory, vias: &[DVec3], times: &[f64], reserve: f64) -> bool {
    let is_near = |(via, &time): (&DVec3, &f64)| {
        trajectory.position_at(time).distance(*via) <= VIA_SHARE * VIA_TOLERANCE - reserve
    };
    vias.len() == times.len() && times.is_sorted() && vias.iter().zip(times).all(is_near)
}
