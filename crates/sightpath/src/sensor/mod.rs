//! The obstacle sensor and what it sees.

mod presets;
mod slopes;
mod view;
mod viewpoint;
mod views;

pub(crate) use slopes::Slopes;
pub(crate) use view::{BodyFrame, View};
pub(crate) use viewpoint::{Body, Field, Viewpoint};
pub(crate) use views::{MAX_SENSORS, Views};

use crate::error::require_between;
use crate::{Error, Result};
use std::f64::consts::TAU;

/// Standard gravity, in m/s².
pub const GRAVITY: f64 = 9.80665;

const START_ROOM: f64 = 1.5;

/// How the sensor's view constrains the flight.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Visibility {
    /// The sensor is fixed to the airframe, and tilts with it as the vehicle accelerates.
    #[default]
    Body,
    /// The sensor stays level: the paper's model, or a gimbal.
    Level,
    /// No constraint.
    Off,
}

/// What a beam that brings no return says of the space along it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum NoReturn {
    /// It is free. Real sensors do not prove this: glass, water and black surfaces may return nothing.
    #[default]
    Free,
    /// Nothing. Only space in front of a return is then seen, so the vehicle cannot fly towards open sky.
    Unseen,
}

/// An obstacle sensor. One narrower than 180° is a pinhole camera; a wider one scans.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Sensor {
    /// The lowest and the highest angle seen, in radians above the sensor's own horizon.
    pub vertical_fov: [f64; 2],
    /// The whole width, in radians, centred on the sensor's front.
    pub horizontal_fov: f64,
    /// How far the mount is turned to the left, in radians. It is turned first, then pitched, and then rolled.
    pub yaw: f64,
    /// How far the mount is pitched nose-up, in radians.
    pub pitch: f64,
    /// How far the mount is rolled left side up, in radians.
    pub roll: f64,
    /// In metres. The vehicle never flies faster than lets it stop within this.
    pub range: f64,
    /// How far the flight direction stays inside each edge of the view, in radians.
    pub margin: f64,
    /// How the view constrains the flight.
    pub visibility: Visibility,
    /// Space nearer than this to the sensor is not seen, in metres.
    pub min_range: f64,
    /// The size of the smallest obstacle that a scan must not have missed, in metres. A scan vouches only as far as its
    /// beams are closer together than this. `None` is 0.3 m or half the vehicle's radius, whichever is more, and grows
    /// where the beams are too sparse to fly by.
    pub smallest_obstacle: Option<f64>,
    /// What a beam with no return vouches for.
    pub no_return: NoReturn,
    /// Further sensors, up to seven. They share this one's `margin` and `visibility`, and have no further ones of their own.
    pub also: Vec<Sensor>,
}

impl Default for Sensor {
    /// The paper's lidar, `vlp16`.
    fn default() -> Self {
        presets::PRESETS[0].sensor()
    }
}

impl Sensor {
    /// Fails with the name of the first field that is out of range.
    pub fn validate(&self) -> Result<()> {
        if self.also.len() >= MAX_SENSORS {
            return Err(Error::too_large(format!("sensor.also has over {} sensors; give fewer", MAX_SENSORS - 1)));
        } else if self.also.iter().any(|other| !other.also.is_empty()) {
            return Err(Error::invalid(
                "a sensor in sensor.also has further ones of its own; list them all in the first",
            ));
        }
        self.each().enumerate().try_for_each(|(index, one)| match index {
            0 => one.validate_alone(),
            _ => one.validate_alone().map_err(|error| error.within(format!("sensor.also: item {index}"))),
        })
    }

    /// This sensor and then each further one, all with the shared settings and without further ones.
    pub fn each(&self) -> impl Iterator<Item = Self> {
        let alone = |one: &Self| Self { margin: self.margin, visibility: self.visibility, also: Vec::new(), ..*one };
        [self].into_iter().chain(&self.also).map(alone)
    }

    fn validate_alone(&self) -> Result<()> {
        require_between("sensor.yaw_deg", self.yaw.to_degrees(), -360.0, 360.0, " degrees")?;
        require_between("sensor.roll_deg", self.roll.to_degrees(), -360.0, 360.0, " degrees")?;
        let [low, high] = self.vertical_fov.map(f64::to_degrees);
        require_between("the lower angle of sensor.vertical_fov_deg", low, -90.0, 90.0, " degrees")?;
        require_between("the upper angle of sensor.vertical_fov_deg", high, -90.0, 90.0, " degrees")?;
        if low >= high {
            return Err(Error::invalid(format!(
                "sensor.vertical_fov_deg is [{low:.1}, {high:.1}]; give the lower angle first, as in [-15, 15]"
            )));
        }
        let width = self.horizontal_fov.to_degrees();
        require_between("sensor.horizontal_fov_deg", width, 1.0, 360.0, " degrees")?;
        require_between("sensor.pitch_deg", self.pitch.to_degrees(), -90.0, 90.0, " degrees")?;
        require_between("sensor.range", self.range, 0.01, f64::INFINITY, " m")?;
        require_between("sensor.min_range", self.min_range, 0.0, self.range.min(1e6), " m, which is sensor.range")?;
        if let Some(size) = self.smallest_obstacle {
            require_between("sensor.smallest_obstacle", size, 1e-3, 1e3, " m")?;
        }
        let margin = self.margin.to_degrees();
        require_between("sensor.margin_deg", margin, 0.0, 90.0, " degrees")?;
        if (high - low).min(width) - 2.0 * margin < 1.0 - 1e-9 {
            return Err(Error::invalid(format!(
                "a view of {width:.1}° × {:.1}° less sensor.margin_deg = {margin:.1} on each side is under 1° wide; \
                 lower the margin or widen the view",
                high - low
            )));
        }
        Ok(())
    }

    /// The sensor's front, left and up axes in the map, on a vehicle with this acceleration and yaw.
    /// For one with drag, add `drag · (velocity − wind)` to the acceleration. Only [`Visibility::Level`] leaves out the tilt.
    pub fn axes(&self, acceleration: [f64; 3], yaw: f64) -> [[f64; 3]; 3] {
        View::physical(self).axes(acceleration.into(), yaw).map(Into::into)
    }

    /// The default [`Route::start_room`](crate::Route::start_room) for a vehicle of this radius: one and a half times
    /// the distance at which the view first holds the whole body.
    pub fn start_room(&self, radius: f64) -> f64 {
        START_ROOM * radius / Field::new(View::physical(self)).narrowest_half_angle.sin()
    }

    pub(crate) fn sees_all_round(&self) -> bool {
        self.horizontal_fov >= TAU - 1e-9
    }
}
