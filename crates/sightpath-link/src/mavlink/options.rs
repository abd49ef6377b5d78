//! What the user chooses.

use super::parameters::Parameters;
use super::wire::Heartbeat;
use sightpath::{Error, Result};
use sightpath_io::{Place, Sphere};

/// The firmware at the other end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Autopilot {
    /// PX4, in Offboard mode.
    Px4,
    /// ArduCopter, in Guided mode.
    ArduPilot,
}

impl Autopilot {
    /// The mode in which it follows set-points.
    pub(super) fn mode(self) -> &'static str {
        match self {
            Self::Px4 => "Offboard",
            Self::ArduPilot => "Guided",
        }
    }

    pub(super) fn sphere(self) -> Sphere {
        match self {
            Self::Px4 => Sphere::Px4,
            Self::ArduPilot => Sphere::ArduPilot,
        }
    }

    pub(super) fn is_following(self, heartbeat: &Heartbeat) -> bool {
        match self {
            // The third byte is the main mode.
            Self::Px4 => heartbeat.custom_mode.to_le_bytes()[2] == 6,
            Self::ArduPilot => heartbeat.custom_mode == 4,
        }
    }

    /// Mode numbers mean something else on other firmware and airframes.
    pub(super) fn require_match(self, heartbeat: &Heartbeat) -> Result<(), String> {
        const ROTORCRAFT: [u8; 9] = [2, 3, 4, 13, 14, 15, 29, 35, 43];
        match (self, heartbeat.autopilot) {
            (Self::Px4, 12) | (Self::ArduPilot, 3) if ROTORCRAFT.contains(&heartbeat.airframe) => Ok(()),
            (Self::Px4, 12) | (Self::ArduPilot, 3) => {
                Err(format!("the vehicle is of MAV_TYPE {}; connect to a multirotor", heartbeat.airframe))
            }
            (_, 12) => Err("the vehicle runs PX4; give --autopilot px4".into()),
            (_, 3) => Err("the vehicle runs ArduPilot; give --autopilot ardupilot".into()),
            (_, other) => Err(format!("the vehicle runs MAV_AUTOPILOT {other}; connect to PX4 or ArduPilot")),
        }
    }
}

/// How a trajectory is streamed, in metres, radians and seconds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Any other firmware is refused.
    pub autopilot: Autopilot,
    /// The vehicle's system id; needed where the link has several.
    pub system: Option<u8>,
    /// Set-points a second, from 20 to 50.
    pub rate: f64,
    /// Where in the map the autopilot's local origin is.
    pub origin: [f64; 3],
    /// The direction of the autopilot's east, counter-clockwise from the map's +x.
    pub rotation: f64,
    /// Where the map is on Earth. With it, the autopilot is asked for its origin, and `origin` and `rotation` are not used.
    pub place: Option<Place>,
    /// With a place: by how much the autopilot's altitudes exceed the map's.
    pub altitude_offset: f64,
    /// How far from the start the vehicle may hover when the flight begins.
    pub start_tolerance: f64,
    /// The tracking error at which it brakes.
    pub max_error: f64,
    /// The age of position or attitude at which it brakes.
    pub max_age: f64,
    /// Whether a vehicle that is already in Offboard or Guided may begin without a new selection.
    pub start_now: bool,
    /// How long to wait for the flight to begin.
    pub wait: f64,
    /// How long to hold at the end; `None` is until the pilot takes over.
    pub hold: Option<f64>,
    /// Parameters to set before the flight, each with its value in the autopilot's own unit. The autopilot keeps them.
    pub parameters: Vec<(String, f64)>,
}

impl Options {
    /// The defaults, with the map as the autopilot's local frame turned to east-north-up.
    pub fn new(autopilot: Autopilot) -> Self {
        Self {
            autopilot,
            system: None,
            rate: 30.0,
            origin: [0.0; 3],
            rotation: 0.0,
            place: None,
            altitude_offset: 0.0,
            start_tolerance: 0.5,
            max_error: 1.0,
            max_age: 0.5,
            start_now: false,
            wait: 120.0,
            hold: None,
            parameters: Vec::new(),
        }
    }

    /// Refuses values that are out of range.
    pub fn validate(&self) -> Result<()> {
        Parameters::new(self.autopilot, &self.parameters)?;
        let ranges = [
            ("--rate", self.rate, 20.0, 50.0),
            ("--rotation-deg", self.rotation.to_degrees(), -360.0, 360.0),
            ("--altitude-offset", self.altitude_offset, -1e4, 1e4),
            ("--start-tolerance", self.start_tolerance, 0.01, 5.0),
            ("--max-error", self.max_error, 0.01, 20.0),
            ("--max-age", self.max_age, 0.1, 3.0),
            ("--wait", self.wait, 2.0, 86_400.0),
            ("--hold", self.hold.unwrap_or(0.0), 0.0, 86_400.0),
            ("--system", self.system.unwrap_or(1).into(), 1.0, 255.0),
        ];
        let origin = self.origin.map(|value| ("--origin", value, -1e9, 1e9));
        match ranges.into_iter().chain(origin).find(|&(_, value, low, high)| !(low..=high).contains(&value)) {
            Some((name, value, low, high)) => {
                Err(Error::invalid(format!("{name} is {value}; give a value from {low} to {high}")))
            }
            None => Ok(()),
        }
    }
}
