//! What an autopilot can follow, by its parameters.

use super::Autopilot;
use super::parameters::{Meaning, Parameter, Parameters};
use glam::DVec3;
use sightpath::GRAVITY;

/// The limits that bind set-points. One that is absent does not bind, or could not be read.
#[derive(Clone, Copy, Debug)]
pub(super) struct Envelope {
    pub autopilot: Autopilot,
    pub timeout: Option<Parameter>,
    /// Level, up and down. ArduCopter applies them only to its own corrections.
    pub speeds: [Option<Parameter>; 3],
    /// Level and vertical, for the autopilot's own corrections and stops.
    pub accelerations: [Option<Parameter>; 2],
    /// Level and vertical. PX4 does not apply its own in Offboard.
    pub jerks: [Option<Parameter>; 2],
    pub tilt: Option<Parameter>,
    pub yaw_rate: Option<Parameter>,
    pub drag_feed_forward: Option<Parameter>,
}

impl Envelope {
    pub fn of(autopilot: Autopilot, parameters: &Parameters) -> Self {
        let limit = |meaning| parameters.limit(meaning);
        let mut jerk = limit(Meaning::Jerk);
        // ArduCopter lowers its jerk to half the geometric mean of its acceleration and of the snap that it can turn at.
        let turning = [Meaning::RollAcceleration, Meaning::PitchAcceleration].into_iter().filter_map(limit);
        if let (Some(jerk), Some(acceleration)) = (&mut jerk, limit(Meaning::Acceleration)) {
            jerk.value =
                turning.map(|turn| (acceleration.value * turn.value * GRAVITY).sqrt() / 2.0).fold(jerk.value, f64::min);
        }
        Self {
            autopilot,
            timeout: parameters.get(Meaning::Timeout),
            speeds: [Meaning::Speed, Meaning::ClimbRate, Meaning::DescentRate].map(limit),
            accelerations: [Meaning::Acceleration, Meaning::VerticalAcceleration].map(limit),
            jerks: [jerk, limit(Meaning::VerticalJerk)],
            tilt: limit(Meaning::ControllerTilt).or(limit(Meaning::Tilt)),
            yaw_rate: limit(Meaning::YawRate),
            drag_feed_forward: parameters.get(Meaning::DragFeedForward),
        }
    }

    /// The level acceleration at the largest tilt, in still air and at rest.
    pub fn lean(&self) -> f64 {
        self.tilt.map_or(f64::INFINITY, |tilt| GRAVITY * tilt.value.min(1.5).tan())
    }

    /// The most that a stop may ask for, in m/s² and m/s³.
    pub fn braking(&self) -> [f64; 2] {
        [value(self.accelerations[0]).min(self.lean()), value(self.jerks[0])]
    }

    /// For how long the last set-point is followed; the firmware's default where that is unknown.
    pub fn seconds_unheard(&self) -> f64 {
        self.timeout.map_or(if self.autopilot == Autopilot::Px4 { 1.0 } else { 3.0 }, |timeout| timeout.value.max(0.1))
    }

    /// How far the vehicle runs if this is the last set-point for `timeout` seconds, and its speed by then.
    pub fn runaway(&self, velocity: DVec3, acceleration: DVec3, timeout: f64) -> (f64, f64) {
        /// ArduCopter's defaults, in m/s² and m/s³.
        const USUAL: [f64; 2] = [2.5, 5.0];
        // ArduCopter goes on integrating the set-point. PX4 keeps its position, which pulls the vehicle back.
        let kept = if self.autopilot == Autopilot::ArduPilot { acceleration } else { DVec3::ZERO };
        let speed = (velocity + kept * timeout).length();
        let [braking, jerk] =
            [0, 1].map(|index| Some(self.braking()[index]).filter(|limit| limit.is_finite()).unwrap_or(USUAL[index]));
        let stop = speed * speed / (2.0 * braking) + speed * (braking / 2.0 + kept.length()) / jerk;
        ((velocity * timeout + kept * timeout * timeout / 2.0).length() + stop, speed)
    }
}

/// Infinite for a limit that is absent.
pub(super) fn value(limit: Option<Parameter>) -> f64 {
    limit.map_or(f64::INFINITY, |limit| limit.value)
}
