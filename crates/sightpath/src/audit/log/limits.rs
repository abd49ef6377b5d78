//! The limits on a measured motion. A controller overshoots its set-points, so each has an allowance.

use super::super::violation::{Findings, Rule};
use super::super::{Case, ViolationKind as Kind};
use crate::dynamics::tilt;
use crate::{State, Visibility};
use glam::DVec3;

/// Each is a share of the limit, and then an amount in its unit.
const SPEED: [f64; 2] = [0.1, 0.2];
const ACCELERATION: [f64; 2] = [0.25, 0.5];
const YAW_RATE: [f64; 2] = [0.25, 0.1];
const THRUST: [f64; 2] = [0.05, 0.5];
const TILT: [f64; 2] = [0.1, 0.03];
/// In m/s: how far an estimated velocity may be off, sideways.
const VELOCITY_ERROR: f64 = 0.1;

impl Case<'_> {
    /// Of the limits that have a default, only those in `stated` are judged. `excess` is `None` at a hover.
    pub(super) fn judge_logged(
        &self,
        row: usize,
        state: &State,
        excess: Option<f64>,
        stated: &[Kind],
        findings: &mut Findings,
    ) {
        let (vehicle, times) = (self.vehicle, [state.time; 2]);
        let [velocity, acceleration] = [state.velocity, state.acceleration].map(DVec3::from);
        let thrust = self.logged_thrust(state);
        let if_stated = |kind: Kind, limit: f64| stated.contains(&kind).then(|| Rule::new(kind, limit));
        let rate = |limit: Option<f64>, subject| limit.map(|limit| Rule::new(Kind::Speed, limit).about(subject));
        let least_thrust = Rule::floor(Kind::Thrust, vehicle.min_thrust).about("upward thrust falls to");
        let yaw_rate = if_stated(Kind::YawRate, vehicle.max_yaw_rate).filter(|_| self.recording.given().yaw);
        let readings = [
            (if_stated(Kind::Speed, vehicle.max_speed), velocity.length(), SPEED),
            (rate(vehicle.max_climb_rate, "climb rate reaches"), velocity.z, SPEED),
            (rate(vehicle.max_descent_rate, "descent rate reaches"), -velocity.z, SPEED),
            (if_stated(Kind::Acceleration, vehicle.max_acceleration), acceleration.length(), ACCELERATION),
            (yaw_rate, state.yaw_rate.abs(), YAW_RATE),
            (stated.contains(&Kind::Thrust).then_some(least_thrust), thrust.z, THRUST),
            (vehicle.max_thrust.map(|limit| Rule::new(Kind::Thrust, limit)), thrust.length(), THRUST),
            (vehicle.max_tilt.map(|limit| Rule::new(Kind::Tilt, limit)), tilt(thrust), TILT),
        ];
        for (rule, value, [share, amount]) in readings {
            rule.inspect(|&rule| findings.judge(rule, row, times, value, share * rule.limit + amount));
        }
        let Some(excess) = excess.filter(|_| self.sensor.visibility != Visibility::Off) else {
            return;
        };
        let doubt = (VELOCITY_ERROR / velocity.length()).asin();
        findings.judge(Rule::new(Kind::Visibility, 0.0), row, times, excess, doubt);
        if let Some(rule) = if_stated(Kind::Range, self.ranges.iter().copied().fold(0.0, f64::max)) {
            let [needed, least] = [0.0, SPEED[1]].map(|error| self.stopping_room(velocity.length() - error));
            findings.judge(rule, row, times, needed, needed - least);
        }
    }

    /// Along the logged attitude, where there is one.
    pub(super) fn logged_thrust(&self, state: &State) -> DVec3 {
        let thrust = self.drag.thrust(state.velocity.into(), state.acceleration.into());
        self.recording.up_axis_at(state.time).map_or(thrust, |up| DVec3::from(up) * thrust.length())
    }
}
