//! The guarantee in numbers: what the optimizer aims for and the verifier proves.

use crate::dynamics::{Drag, Stopping, ThrustLimits};
use crate::legs::Legs;
use crate::sensor::Views;
use crate::{Aabb, Sensor, Vehicle, Visibility};
use glam::DVec3;

/// In rad/s². With this bound, a 10 Hz file still describes the yaw between its rows.
pub(crate) const MAX_YAW_ACCELERATION: f64 = 8.0;
/// How near a flight passes a via point, in metres.
pub(crate) const VIA_TOLERANCE: f64 = 0.1;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub radius: f64,
    /// The lesser of the vehicle's limit and the speed from which it stops within the sensor's range.
    pub speed: f64,
    pub climb: f64,
    pub descent: f64,
    pub acceleration: f64,
    pub jerk: f64,
    pub yaw_rate: f64,
    pub thrust: ThrustLimits,
    pub drag: Drag,
    pub view: Option<Views>,
    pub bounds: Aabb,
    /// Where the vehicle may fly blind.
    pub legs: Legs,
}

impl Limits {
    pub fn new(vehicle: &Vehicle, sensor: &Sensor, bounds: Aabb, wind: [f64; 3]) -> Self {
        let drag = Drag::new(vehicle, wind);
        Self {
            radius: vehicle.radius,
            speed: top_speed(vehicle, sensor, vehicle.reaction_time),
            climb: vehicle.max_climb_rate.unwrap_or(vehicle.max_speed),
            descent: vehicle.max_descent_rate.unwrap_or(vehicle.max_speed),
            acceleration: vehicle.max_acceleration,
            jerk: vehicle.max_jerk,
            yaw_rate: vehicle.max_yaw_rate,
            thrust: ThrustLimits::new(vehicle, &drag),
            drag,
            view: Views::planned(sensor, |range| speed_within(vehicle, range, vehicle.reaction_time)),
            bounds,
            legs: Legs::default(),
        }
    }

    /// The limits that a flight meets once it is flown `factor` times as slowly.
    pub fn slowed(&self, factor: f64) -> Self {
        let mut thrust = self.thrust;
        thrust.strictness *= factor.powi(2);
        Self {
            thrust,
            speed: self.speed / factor,
            climb: self.climb / factor,
            descent: self.descent / factor,
            yaw_rate: self.yaw_rate / factor,
            acceleration: self.acceleration / factor.powi(2),
            jerk: self.jerk / factor.powi(3),
            ..*self
        }
    }

    /// The top speed along a unit direction.
    pub fn speed_along(&self, direction: DVec3) -> f64 {
        let vertical = if direction.z > 0.0 { self.climb } else { self.descent };
        self.speed.min(vertical / direction.z.abs())
    }

    /// Whether a motion within the other limits could meet one on thrust.
    pub fn thrust_can_bind(&self) -> bool {
        self.acceleration + self.drag.coefficient * self.speed >= self.thrust.room()
    }

    /// The largest use of a limit on thrust, where 1 is the limit itself.
    pub fn thrust_usage(&self, velocity: DVec3, acceleration: DVec3) -> f64 {
        self.thrust.usage(self.drag.thrust(velocity, acceleration))
    }

    /// Whether the sensor ties yaw to the way of flight.
    pub fn couples_yaw(&self) -> bool {
        self.view.is_some_and(|view| view.needs_yaw())
    }
}

/// The vehicle's limit, or the speed from which it stops a radius short of the longest range if that is less.
pub(crate) fn top_speed(vehicle: &Vehicle, sensor: &Sensor, reaction_time: f64) -> f64 {
    let range = sensor.each().map(|one| one.range).fold(0.0, f64::max);
    if sensor.visibility == Visibility::Off { vehicle.max_speed } else { speed_within(vehicle, range, reaction_time) }
}

fn speed_within(vehicle: &Vehicle, range: f64, reaction_time: f64) -> f64 {
    let (stopping, room) = (Stopping { reaction_time, ..Stopping::of(vehicle) }, range - vehicle.radius);
    if stopping.distance(vehicle.max_speed) <= room { vehicle.max_speed } else { stopping.top_speed(room) }
}
