//! What is simulated.

use crate::Obstacle;
use sightpath::{Error, Result};

/// The longest flight, in seconds. Its states take 200 MB.
pub(crate) const MAX_TIME: f64 = 7200.0;
const MAX_BEAMS: u64 = 2_000_000;
const MAX_HIDDEN: usize = 10_000;

/// The simulated world, vehicle and sensor. Units are metres, radians and seconds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Simulation {
    /// Obstacles that reach the planner only through scans.
    pub hidden: Vec<Obstacle>,
    /// Decides the gusts and the noise.
    pub seed: u64,
    /// The vehicle collides when its centre is nearer than this to anything solid; `None` for the vehicle's radius.
    pub body_radius: Option<f64>,
    /// The time constant of roll, pitch and yaw.
    pub attitude_lag: f64,
    /// The time constant of thrust.
    pub thrust_lag: f64,
    /// The time from a command to the start of its effect.
    pub delay: f64,
    /// The most that the controller asks the vehicle to lean along x, and along y.
    pub max_tilt: f64,
    /// Deceleration for each m/s of airspeed, in 1/s.
    pub drag: f64,
    /// The air's mean velocity.
    pub wind: [f64; 3],
    /// The standard deviation of the air's velocity along x and y. Along z it is half of this.
    pub gusts: f64,
    /// The standard deviation of the estimated position, on each axis.
    pub position_noise: f64,
    /// The standard deviation of the estimated velocity, on each axis.
    pub velocity_noise: f64,
    /// The standard deviation of the estimated attitude, about each axis.
    pub attitude_noise: f64,
    /// The main sensor's rings, or rows of pixels; `None` for a number that suits its view.
    pub rows: Option<u32>,
    /// The beams in each row; `None` for a number that suits its view.
    pub columns: Option<u32>,
    /// Whether the sensor is kept level. Otherwise it tilts with the airframe, whatever the planner assumes.
    pub gimbal: bool,
    /// The flight ends once the vehicle has waited this long without arriving.
    pub patience: f64,
    /// The flight ends at this time; `None` for three times the first plan's duration and a minute.
    pub max_time: Option<f64>,
    /// From this time on the planner takes no step, as if it had crashed.
    pub planner_fails_at: Option<f64>,
    /// From this time on the planner gets no scan.
    pub sensor_fails_at: Option<f64>,
    /// The one sensor that then fails, counted from 0; `None` for all.
    pub failing_sensor: Option<usize>,
}

impl Default for Simulation {
    fn default() -> Self {
        Self {
            hidden: Vec::new(),
            seed: 0,
            body_radius: None,
            attitude_lag: 0.12,
            thrust_lag: 0.05,
            delay: 0.03,
            max_tilt: 45f64.to_radians(),
            drag: 0.2,
            wind: [2.0, 0.0, 0.0],
            gusts: 0.7,
            position_noise: 0.02,
            velocity_noise: 0.03,
            attitude_noise: 0.2f64.to_radians(),
            rows: None,
            columns: None,
            gimbal: false,
            patience: 10.0,
            max_time: None,
            planner_fails_at: None,
            sensor_fails_at: None,
            failing_sensor: None,
        }
    }
}

impl Simulation {
    /// Fails with the name of the first field that is out of range.
    pub fn validate(&self) -> Result<()> {
        let ranges = [
            ("body_radius", self.body_radius, 0.001, 100.0, " m"),
            ("attitude_lag", Some(self.attitude_lag), 0.01, 2.0, " s"),
            ("thrust_lag", Some(self.thrust_lag), 0.01, 2.0, " s"),
            ("delay", Some(self.delay), 0.0, 0.5, " s"),
            ("max_tilt_deg", Some(self.max_tilt.to_degrees()), 1.0, 80.0, " degrees"),
            ("drag", Some(self.drag), 0.0, 5.0, " per second"),
            ("wind", Some(glam::DVec3::from(self.wind).length()), 0.0, 50.0, " m/s"),
            ("gusts", Some(self.gusts), 0.0, 20.0, " m/s"),
            ("position_noise", Some(self.position_noise), 0.0, 10.0, " m"),
            ("velocity_noise", Some(self.velocity_noise), 0.0, 10.0, " m/s"),
            ("attitude_noise_deg", Some(self.attitude_noise.to_degrees()), 0.0, 20.0, " degrees"),
            ("rows", self.rows.map(f64::from), 1.0, 4096.0, ""),
            ("columns", self.columns.map(f64::from), 1.0, 8192.0, ""),
            ("patience", Some(self.patience), 1.0, MAX_TIME, " s"),
            ("max_time", self.max_time, 0.1, MAX_TIME, " s"),
            ("planner_fails_at", self.planner_fails_at, 0.0, MAX_TIME, " s"),
            ("sensor_fails_at", self.sensor_fails_at, 0.0, MAX_TIME, " s"),
        ];
        for (key, value, low, high, unit) in ranges {
            // Degrees that went through radians come back a rounding error off.
            if let Some(value) = value.filter(|value| !(low * (1.0 - 1e-12)..=high * (1.0 + 1e-12)).contains(value)) {
                let shown = value as f32;
                return Err(Error::invalid(format!("simulation.{key} is {shown}; give {low} to {high}{unit}")));
            }
        }
        if u64::from(self.rows.unwrap_or(1)) * u64::from(self.columns.unwrap_or(1)) > MAX_BEAMS {
            let message = format!("simulation.rows times simulation.columns is over {MAX_BEAMS} beams; lower either");
            return Err(Error::too_large(message));
        }
        if self.hidden.len() > MAX_HIDDEN {
            return Err(Error::too_large(format!("simulation.hidden has over {MAX_HIDDEN} boxes; merge or drop some")));
        }
        self.hidden.iter().zip(1..).try_for_each(|(obstacle, number)| {
            obstacle.validate().map_err(|error| error.within(format!("simulation.hidden: item {number}")))
        })
    }
}
