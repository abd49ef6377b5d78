//! The vehicle's size and limits.

use crate::Result;
use crate::error::require_between;

/// A multirotor, as a sphere with limits on its motion.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Vehicle {
    /// The distance that the centre keeps from everything solid, in metres.
    pub radius: f64,
    /// In m/s.
    pub max_speed: f64,
    /// In m/s; `None` for `max_speed`.
    pub max_climb_rate: Option<f64>,
    /// In m/s, positive; `None` for `max_speed`.
    pub max_descent_rate: Option<f64>,
    /// In m/s², without gravity.
    pub max_acceleration: f64,
    /// In m/s³.
    pub max_jerk: f64,
    /// In rad/s.
    pub max_yaw_rate: f64,
}

impl Default for Vehicle {
    fn default() -> Self {
        Self {
            radius: 1.0,
            max_speed: 3.0,
            max_climb_rate: None,
            max_descent_rate: None,
            max_acceleration: 2.0,
            max_jerk: 4.0,
            max_yaw_rate: 90f64.to_radians(),
        }
    }
}

impl Vehicle {
    /// Fails with the name of the first field that is out of range.
    pub fn validate(&self) -> Result<()> {
        require_between("vehicle.radius", self.radius, 0.01, 100.0, " m")?;
        for (key, speed) in [
            ("vehicle.max_speed", Some(self.max_speed)),
            ("vehicle.max_climb_rate", self.max_climb_rate),
            ("vehicle.max_descent_rate", self.max_descent_rate),
        ] {
            speed.map_or(Ok(()), |speed| require_between(key, speed, 0.01, 200.0, " m/s"))?;
        }
        require_between("vehicle.max_acceleration", self.max_acceleration, 0.01, 100.0, " m/s²")?;
        require_between("vehicle.max_jerk", self.max_jerk, 0.01, 1e4, " m/s³")?;
        require_between("vehicle.max_yaw_rate_deg", self.max_yaw_rate.to_degrees(), 0.1, 3600.0, " degrees a second")
    }
}
