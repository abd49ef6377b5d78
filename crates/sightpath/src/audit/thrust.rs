//! The limits on thrust and tilt.

use super::series::Doubt;
use super::violation::{Findings, Rule};
use super::{Case, ViolationKind as Kind};
use crate::dynamics::tilt;
use crate::{GRAVITY, State};
use glam::DVec3;
use std::f64::consts::PI;

/// A thrust per mass, and how far it may be off.
#[derive(Clone, Copy)]
pub(super) struct Thrust {
    pub vector: DVec3,
    doubt: f64,
}

impl Thrust {
    /// How far its direction may be off. One that may be zero may point anywhere.
    pub fn angle_doubt(&self) -> f64 {
        let share = self.doubt / self.vector.length();
        if share < 1.0 { share.asin() } else { PI }
    }
}

impl Case<'_> {
    /// By the recorded attitude, or else by the motion.
    pub(super) fn lean(&self, state: &State) -> DVec3 {
        match self.recording.up_axis_at(state.time) {
            Some(up) => (DVec3::from(up) - DVec3::Z) * GRAVITY,
            None => self.drag.lean(state.velocity.into(), state.acceleration.into()),
        }
    }

    pub(super) fn thrust(&self, velocity: DVec3, acceleration: DVec3, doubt: Doubt) -> Thrust {
        let doubt = doubt.acceleration + self.drag.coefficient * doubt.velocity;
        Thrust { vector: self.drag.thrust(velocity, acceleration), doubt }
    }

    /// The mean thrust between two rows, given a mean acceleration there and its noise. The allowed thrusts are a
    /// convex set, so a mean outside it proves a fault.
    pub(super) fn mean_thrust(&self, ends: [usize; 2], acceleration: DVec3, noise: f64) -> Thrust {
        let states = self.recording.states();
        let (velocity, velocity_noise) = self.recording.positions.mean_derivative(&ends);
        // A second difference weights the time by a triangle, and this velocity evenly. Over a time T, an
        // acceleration parts the two means of the velocity by at most a·T/6, and a jerk by j·T²/48.
        let duration = states[ends[1]].time - states[ends[0]].time;
        let from_jerk = self.vehicle.max_jerk * duration * duration / 48.0;
        let from_limit = self.vehicle.max_acceleration * duration / 6.0;
        let skew = acceleration.length() * duration / 6.0 + from_jerk.min(from_limit);
        self.thrust(velocity, acceleration, Doubt { velocity: velocity_noise + skew, acceleration: noise })
    }

    pub(super) fn judge_thrust(&self, row: usize, times: [f64; 2], thrust: Thrust, findings: &mut Findings) {
        let least = Rule::floor(Kind::Thrust, self.vehicle.min_thrust).about("upward thrust falls to");
        findings.judge(least, row, times, thrust.vector.z, thrust.doubt);
        if let Some(limit) = self.vehicle.max_thrust {
            findings.judge(Rule::new(Kind::Thrust, limit), row, times, thrust.vector.length(), thrust.doubt);
        }
        if let Some(limit) = self.vehicle.max_tilt {
            findings.judge(Rule::new(Kind::Tilt, limit), row, times, tilt(thrust.vector), thrust.angle_doubt());
        }
    }
}
