//! Where to fly.

use crate::error::require_between;
use crate::geometry::validate_point;
use crate::limits::VIA_TOLERANCE;
use crate::{Error, Result};

const MAX_VIA_POINTS: usize = 10_000;

/// A point to pass on the way.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Via {
    /// In metres.
    pub position: [f64; 3],
    /// How long to hover there, in seconds. At zero the point is flown through.
    pub hold: f64,
    /// The yaw on passing it, in radians. A vehicle whose sensor must face the way of flight stops to turn.
    pub yaw: Option<f64>,
    /// The most speed on passing it, in m/s.
    pub max_speed: Option<f64>,
    /// How near it is passed, in metres; `None` for 0.1 m. For less, the vehicle stops on it.
    pub tolerance: Option<f64>,
    /// The top speed from here on, in m/s. The vehicle stops where that changes. In flight, the route's lowest holds throughout.
    pub cruise_speed: Option<f64>,
}

impl Via {
    /// A point to fly through.
    pub fn through(position: [f64; 3]) -> Self {
        Self::hold(position, 0.0)
    }

    /// A point to stop and hover at.
    pub fn hold(position: [f64; 3], seconds: f64) -> Self {
        Self { position, hold: seconds, yaw: None, max_speed: None, tolerance: None, cruise_speed: None }
    }

    pub(crate) fn tolerance(&self) -> f64 {
        self.tolerance.unwrap_or(VIA_TOLERANCE)
    }
}

/// Where the nose points when the sensor sees all round, so that yaw is free.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum YawMode {
    /// Keep the start yaw, and turn only to meet the goal yaw.
    #[default]
    Hold,
    /// Face the way of flight.
    Forward,
    /// Face a point.
    LookAt([f64; 3]),
}

/// A flight from a start to a goal.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// In metres.
    pub start: [f64; 3],
    /// In metres.
    pub goal: [f64; 3],
    /// Passed in order.
    pub via: Vec<Via>,
    /// In radians; `None` for whatever suits the flight.
    pub start_yaw: Option<f64>,
    /// In radians; `None` for whatever suits the flight.
    pub goal_yaw: Option<f64>,
    /// What to do with yaw where the sensor leaves it free.
    pub yaw: YawMode,
    /// The height of a blind vertical leg up from a start on the ground, in metres; zero for none.
    pub takeoff_height: f64,
    /// The height of a blind vertical leg down to a goal on the ground, in metres; zero for none.
    pub landing_height: f64,
    /// The velocity at the start, in m/s.
    pub start_velocity: [f64; 3],
    /// The acceleration at the start, in m/s².
    pub start_acceleration: [f64; 3],
    /// The yaw rate at the start, in rad/s.
    pub start_yaw_rate: f64,
    /// The air's velocity, in m/s. It leans a vehicle that has [`drag`](crate::Vehicle::drag).
    pub wind: [f64; 3],
    /// The radius around the start, or around the top of a take-off, that counts as seen, in metres; `None` for
    /// [`Sensor::start_room`](crate::Sensor::start_room).
    pub start_room: Option<f64>,
}

impl Route {
    /// From rest at `start` to rest at `goal`.
    pub fn new(start: [f64; 3], goal: [f64; 3]) -> Self {
        Self {
            start,
            goal,
            via: Vec::new(),
            start_yaw: None,
            goal_yaw: None,
            yaw: YawMode::Hold,
            takeoff_height: 0.0,
            landing_height: 0.0,
            start_velocity: [0.0; 3],
            start_acceleration: [0.0; 3],
            start_yaw_rate: 0.0,
            wind: [0.0; 3],
            start_room: None,
        }
    }

    /// Fails with the name of the first field that is out of range.
    pub fn validate(&self) -> Result<()> {
        validate_point("route.start", self.start)?;
        validate_point("route.goal", self.goal)?;
        validate_point("route.start_velocity", self.start_velocity)?;
        validate_point("route.start_acceleration", self.start_acceleration)?;
        require_between("route.start_yaw_rate", self.start_yaw_rate, -100.0, 100.0, " rad/s")?;
        validate_wind(self.wind)?;
        self.start_room.map_or(Ok(()), |room| require_between("route.start_room", room, 0.0, 1e4, " m"))?;
        if self.via.len() > MAX_VIA_POINTS {
            let count = self.via.len();
            return Err(Error::too_large(format!(
                "route.via has {count} points, over {MAX_VIA_POINTS}; split the route"
            )));
        }
        for (index, via) in self.via.iter().enumerate() {
            validate_point(&format!("route.via point {}", index + 1), via.position)?;
            require_between(&format!("the hold at route.via point {}", index + 1), via.hold, 0.0, 3600.0, " s")?;
            let options = [
                ("yaw_deg", via.yaw.map(f64::to_degrees), -1e6, 1e6, " degrees"),
                ("max_speed", via.max_speed, 0.0, 200.0, " m/s"),
                ("tolerance", via.tolerance, 0.0, 1e3, " m"),
                ("cruise_speed", via.cruise_speed, 0.01, 200.0, " m/s"),
            ];
            for (key, value, low, high, unit) in options {
                let name = || format!("{key} at route.via point {}", index + 1);
                value.map_or(Ok(()), |value| require_between(&name(), value, low, high, unit))?;
            }
        }
        for (key, yaw) in [("route.start_yaw_deg", self.start_yaw), ("route.goal_yaw_deg", self.goal_yaw)] {
            yaw.map_or(Ok(()), |yaw| require_between(key, yaw.to_degrees(), -1e6, 1e6, " degrees"))?;
        }
        if let YawMode::LookAt(point) = self.yaw {
            validate_point("route.look_at", point)?;
        }
        require_between("route.takeoff_height", self.takeoff_height, 0.0, 1e3, " m")?;
        require_between("route.landing_height", self.landing_height, 0.0, 1e3, " m")?;
        if self.takeoff_height > 0.0 && self.starts_moving() {
            return Err(Error::invalid("a take-off starts at rest; drop route.takeoff_height or the start's motion"));
        }
        Ok(())
    }

    pub(crate) fn starts_moving(&self) -> bool {
        self.start_velocity != [0.0; 3] || self.start_acceleration != [0.0; 3] || self.start_yaw_rate != 0.0
    }
}

pub(crate) fn validate_wind(wind: [f64; 3]) -> Result<()> {
    require_between("the speed of route.wind", glam::DVec3::from(wind).length(), 0.0, 100.0, " m/s")
}
