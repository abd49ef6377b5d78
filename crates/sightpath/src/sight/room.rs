//! The space around the start that counts as seen, since no sensor sees all of the body's way from its first pose.

use crate::sensor::Body;
use crate::{Route, Sensor};
use glam::DVec3;

/// A flight that leaves the default room needs only this much of it above and below the start, in radii.
const FLAT_ROOM: f64 = 1.5;

/// A ball, which may be cut flat at the top and at the bottom.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StartRoom {
    pub centre: DVec3,
    pub radius: f64,
    pub half_height: f64,
}

impl StartRoom {
    /// All that the route is given. It always holds the body at the start.
    pub fn of(route: &Route, sensor: &Sensor, body: &Body) -> Self {
        let centre = DVec3::from(route.start) + DVec3::Z * route.takeoff_height;
        let radius = route.start_room.unwrap_or(sensor.start_room(body.radius)).max(body.radius * (1.0 + 1e-6));
        Self { centre, radius, half_height: radius }
    }

    /// Without the parts far above and below the start. Indoors they would hold a floor and a ceiling that were never seen.
    pub fn flattened(self, body: &Body) -> Self {
        Self { half_height: self.half_height.min(body.half_height + (FLAT_ROOM - 1.0) * body.radius), ..self }
    }

    /// Grows until it holds a body at this place with as much to spare as it has at the start.
    pub fn widen_for(&mut self, place: DVec3, body: &Body) {
        let (offset, spare) = (place - self.centre, (FLAT_ROOM - 1.0) * body.radius);
        self.radius = self.radius.max(offset.length() + body.radius + spare);
        self.half_height = self.half_height.max(offset.z.abs() + body.half_height + spare);
    }

    /// How far a body that is centred on `place` sticks out of the room, and the unit vector along which that grows.
    #[inline]
    pub fn overhang(&self, place: DVec3, body: &Body) -> (f64, DVec3) {
        let (way, distance) = (place - self.centre).normalize_and_length();
        let (round, rise) = (distance + body.radius - self.radius, place.z - self.centre.z);
        let flat = rise.abs() + body.half_height - self.half_height;
        if round >= flat { (round, way) } else { (flat, DVec3::Z * rise.signum()) }
    }

    pub fn holds(&self, place: DVec3, body: &Body) -> bool {
        self.overhang(place, body).0 <= 0.0
    }

    pub fn holds_cube(&self, centre: DVec3, half_side: f64) -> bool {
        let farthest = (centre - self.centre).abs() + half_side;
        farthest.z <= self.half_height && farthest.length_squared() <= self.radius * self.radius
    }
}
