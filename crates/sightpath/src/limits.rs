//! The guarantee in numbers: what the optimizer aims for and the verifier proves.

use crate::legs::Legs;
use crate::sensor::View;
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
    pub view: Option<View>,
    pub bounds: Aabb,
    /// Where the vehicle may fly blind.
    pub legs: Legs,
}

impl Limits {
    pub fn new(vehicle: &Vehicle, sensor: &Sensor, bounds: Aabb) -> Self {
        Self {
            radius: vehicle.radius,
            speed: vehicle.max_speed.min(speed_within_range(vehicle, sensor)),
            climb: vehicle.max_climb_rate.unwrap_or(vehicle.max_speed),
            descent: vehicle.max_descent_rate.unwrap_or(vehicle.max_speed),
            acceleration: vehicle.max_acceleration,
            jerk: vehicle.max_jerk,
            yaw_rate: vehicle.max_yaw_rate,
            view: View::required(sensor),
            bounds,
            legs: Legs::default(),
        }
    }

    /// The limits that a flight meets once it is flown `factor` times as slowly.
    pub fn slowed(&self, factor: f64) -> Self {
        Self {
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

    /// Whether the sensor ties yaw to the way of flight.
    pub fn couples_yaw(&self) -> bool {
        self.view.is_some_and(|view| view.needs_yaw())
    }
}

/// The speed from which the vehicle stops a radius short of the sensor's range.
pub(crate) fn speed_within_range(vehicle: &Vehicle, sensor: &Sensor) -> f64 {
    match sensor.visibility {
        Visibility::Off => f64::INFINITY,
        _ => (2.0 * vehicle.max_acceleration * (sensor.range - vehicle.radius).max(0.0)).sqrt(),
    }
}
