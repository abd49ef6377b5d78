//! The vehicle's size and limits.

use crate::dynamics::Drag;
use crate::error::require_between;
use crate::{GRAVITY, Result, State};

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
    /// From a beam's return to the vehicle's response, in seconds.
    pub reaction_time: f64,
    /// The least upward part of the thrust per mass, in m/s².
    pub min_thrust: f64,
    /// The most thrust per mass, in m/s²; `None` for no limit.
    pub max_thrust: Option<f64>,
    /// The largest angle of the thrust from the vertical, in radians; `None` for no limit.
    pub max_tilt: Option<f64>,
    /// The deceleration for each m/s of airspeed, in 1/s. The vehicle leans against it.
    pub drag: f64,
    /// The height of the body that must be seen, in metres; `None` for twice the radius. Clearance stays a sphere.
    pub height: Option<f64>,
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
            reaction_time: 0.25,
            min_thrust: 0.1 * GRAVITY,
            max_thrust: None,
            max_tilt: None,
            drag: 0.0,
            height: None,
        }
    }
}

impl Vehicle {
    /// The thrust per mass that a state needs in this wind, in m/s². The airframe's up axis points along it.
    pub fn thrust(&self, state: &State, wind: [f64; 3]) -> [f64; 3] {
        Drag::new(self, wind).thrust(state.velocity.into(), state.acceleration.into()).into()
    }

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
        require_between("vehicle.reaction_time", self.reaction_time, 0.0, 10.0, " s")?;
        require_between("vehicle.min_thrust", self.min_thrust, 0.0, 9.7, " m/s², which is less than a hover needs")?;
        if let Some(thrust) = self.max_thrust {
            require_between("vehicle.max_thrust", thrust, 9.9, 1e3, " m/s², which is more than a hover needs")?;
        }
        if let Some(tilt) = self.max_tilt {
            require_between("vehicle.max_tilt_deg", tilt.to_degrees(), 1.0, 90.0, " degrees")?;
        }
        if let Some(height) = self.height {
            require_between("vehicle.height", height, 1e-3, 2.0 * self.radius, " m, which is twice vehicle.radius")?;
        }
        require_between("vehicle.drag", self.drag, 0.0, 5.0, " per second")?;
        require_between("vehicle.max_yaw_rate_deg", self.max_yaw_rate.to_degrees(), 0.1, 3600.0, " degrees a second")
    }
}
