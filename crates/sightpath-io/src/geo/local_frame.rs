//! An autopilot's local position. Its metres are not true ones, since it takes the Earth for a sphere.

use super::{GeoPoint, Place};
use crate::Rigid;
use glam::{DQuat, DVec2, DVec3};
use sightpath::Result;

/// ArduPilot's `LOCATION_SCALING_FACTOR`, for a sphere of 6378.1 km.
const ARDUPILOT_METRES_PER_DEGREE: f64 = 111_318.845_021_450_34;
/// PX4's `CONSTANTS_RADIUS_OF_EARTH`.
const PX4_RADIUS: f64 = 6_371_000.0;

/// Whose projection it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sphere {
    /// Degrees are scaled, those of longitude by the cosine of the mean latitude.
    ArduPilot,
    /// Azimuthal equidistant.
    Px4,
}

/// East, north and up from an autopilot's origin, as that autopilot reckons them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct LocalFrame {
    /// The estimator's origin.
    pub origin: GeoPoint,
    /// Its projection.
    pub sphere: Sphere,
}

impl LocalFrame {
    /// The local position that the autopilot has at a point.
    pub fn project(&self, point: GeoPoint) -> DVec3 {
        let (origin, turn) = (self.origin, (point.lon - self.origin.lon + 540.0) % 360.0 - 180.0);
        let level = match self.sphere {
            Sphere::ArduPilot => {
                DVec2::new(turn * mean_cosine(origin.lat, point.lat), point.lat - origin.lat)
                    * ARDUPILOT_METRES_PER_DEGREE
            }
            Sphere::Px4 => {
                let way = DQuat::from_rotation_y(turn.to_radians())
                    * DQuat::from_rotation_x(-point.lat.to_radians())
                    * DVec3::Z;
                let way = DQuat::from_rotation_x(origin.lat.to_radians()) * way;
                way.truncate().normalize_or_zero() * way.truncate().length().atan2(way.z) * PX4_RADIUS
            }
        };
        level.extend(point.alt - origin.alt)
    }

    /// The point that a local position stands for.
    pub fn to_earth(&self, local: DVec3) -> GeoPoint {
        let (lat, turn) = match self.sphere {
            Sphere::ArduPilot => {
                let lat = self.origin.lat + local.y / ARDUPILOT_METRES_PER_DEGREE;
                (lat, local.x / ARDUPILOT_METRES_PER_DEGREE / mean_cosine(self.origin.lat, lat))
            }
            Sphere::Px4 => {
                let (sine, cosine) = (local.truncate().length() / PX4_RADIUS).sin_cos();
                let way = DQuat::from_rotation_x(-self.origin.lat.to_radians())
                    * (local.truncate().normalize_or_zero() * sine).extend(cosine);
                (way.y.asin().to_degrees(), way.x.atan2(way.z).to_degrees())
            }
        };
        GeoPoint { lat, lon: (self.origin.lon + turn + 540.0) % 360.0 - 180.0, alt: self.origin.alt + local.z }
    }

    /// The map's pose in this frame, as it is around a point of the map. It is off by under 1% of the distance from there.
    pub fn pose_of(&self, place: &Place, around: [f64; 3]) -> Result<Rigid> {
        let here = self.project(place.to_earth(around)?);
        let turn = DQuat::from_rotation_z(std::f64::consts::FRAC_PI_2 - place.north_at(around)?);
        Ok(Rigid { turn, shift: here - turn * DVec3::from(around) })
    }

    /// The same, around a local position.
    pub fn pose_near(&self, place: &Place, local: DVec3) -> Result<Rigid> {
        self.pose_of(place, place.to_map(self.to_earth(local))?)
    }
}

fn mean_cosine(one: f64, other: f64) -> f64 {
    one.midpoint(other).to_radians().cos().max(0.01)
}
