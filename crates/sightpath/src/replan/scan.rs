//! What the obstacle sensor hands in.

use crate::error::require_between;
use crate::geometry::validate_point;
use crate::{Error, Result};
use glam::{DQuat, DVec3};

const MAX_SCAN_POINTS: usize = 10_000_000;

/// One sweep or image of the obstacle sensor, in the map's frame.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Scan {
    /// Where the sensor was.
    pub origin: [f64; 3],
    /// Where its rays ended. A point beyond the sensor's range stands for a ray that hit nothing: it clears
    /// space and adds no obstacle. Points that are not finite are dropped.
    pub points: Vec<[f64; 3]>,
    /// The rotation from the sensor's front, left and up axes to the map, as a quaternion `[x, y, z, w]`. Without it
    /// the attitude is worked out from the vehicle's state, which misses any lean that the vehicle's model lacks.
    pub attitude: Option<[f64; 4]>,
    /// Which sensor it is from: 0 for the main one, and from 1 on for those of [`Sensor::also`](crate::Sensor::also).
    pub sensor: usize,
    /// The driver leaves out returns that are nearer than this, in metres. It counts where it is over the sensor's own.
    pub min_range: f64,
    /// The edge of the voxels to which the points were thinned, in metres; zero if they were not. Each point then hides
    /// what lies behind its whole voxel.
    pub thinned_to: f64,
}

impl Scan {
    /// A scan of these points from this place.
    pub fn new(origin: [f64; 3], points: Vec<[f64; 3]>) -> Self {
        Self { origin, points, ..Self::default() }
    }

    /// The same scan, with the sensor's [attitude](Self::attitude).
    #[must_use]
    pub fn with_attitude(self, attitude: [f64; 4]) -> Self {
        Self { attitude: Some(attitude), ..self }
    }

    /// The same scan, from another [sensor](Self::sensor).
    #[must_use]
    pub fn of_sensor(self, sensor: usize) -> Self {
        Self { sensor, ..self }
    }

    /// The sensor's front, left and up axes, if they were given.
    pub(super) fn axes(&self) -> Option<[DVec3; 3]> {
        self.attitude.map(|turn| DVec3::AXES.map(|axis| DQuat::from_array(turn).normalize() * axis))
    }

    pub(super) fn validate(&self, sensors: usize) -> Result<()> {
        if self.sensor >= sensors {
            let message = format!(
                "the scan is from sensor {}, but they are numbered 0 to {}; check sensor.also",
                self.sensor,
                sensors - 1
            );
            return Err(Error::invalid(message));
        }
        if self.points.len() > MAX_SCAN_POINTS {
            return Err(Error::too_large(format!("the scan has over {MAX_SCAN_POINTS} points; thin it out")));
        }
        if let Some(turn) = self.attitude {
            let unit = ", as that of a unit quaternion [x, y, z, w]";
            require_between("the length of the scan's attitude", DQuat::from_array(turn).length(), 0.99, 1.01, unit)?;
        }
        require_between("the scan's min_range", self.min_range, 0.0, 1e3, " m")?;
        require_between("the scan's thinned_to", self.thinned_to, 0.0, 1e3, " m")?;
        validate_point("the scan's origin", self.origin)
    }
}
