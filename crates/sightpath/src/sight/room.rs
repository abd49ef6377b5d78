//! The space around the start that counts as seen, since no sensor sees all of the body's way from its first pose.

use crate::sensor::{Body, View};
use crate::{Route, Sensor};
use glam::DVec3;

/// A flight that leaves the default room needs only this much of it above and below the start, in radii.
const FLAT_ROOM: f64 = 1.5;

/// A ball, which may be cut flat at the top and at the bottom.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StartRoom {
    pub centre: DVec3,
    pub radius: f64,
    /// How far it reaches down, and up.
    pub heights: [f64; 2],
}

impl StartRoom {
    /// All that the route is given. It always holds the body at the start.
    pub fn of(route: &Route, sensor: &Sensor, body: &Body) -> Self {
        let centre = DVec3::from(route.start) + DVec3::Z * route.takeoff_height;
        let radius = route.start_room.unwrap_or(sensor.start_room(body.radius)).max(body.radius * (1.0 + 1e-6));
        Self { centre, radius, heights: [radius; 2] }
    }

    /// Without the parts far above and below the start. Indoors they would hold a floor and a ceiling that were never seen.
    /// A sensor that looks straight down or up needs its own room there.
    pub fn flattened(self, sensor: &Sensor, body: &Body) -> Self {
        let height = |side: f64| {
            let facing =
                sensor.each().filter(|one| View::physical(one).excess(DVec3::Z * side, DVec3::ZERO, 0.0) < 0.0);
            facing
                .map(|one| one.start_room(body.radius))
                .fold(body.half_height + (FLAT_ROOM - 1.0) * body.radius, f64::max)
        };
        Self { heights: [-1.0, 1.0].map(|side| height(side).min(self.radius)), ..self }
    }

    /// Grows until it holds a body at this place with as much to spare as it has at the start.
    pub fn widen_for(&mut self, place: DVec3, body: &Body) {
        let (offset, spare) = (place - self.centre, (FLAT_ROOM - 1.0) * body.radius);
        self.radius = self.radius.max(offset.length() + body.radius + spare);
        let height = &mut self.heights[usize::from(offset.z > 0.0)];
        *height = height.max(offset.z.abs() + body.half_height + spare);
    }

    /// How far a body that is centred on `place` sticks out of the room, and the unit vector along which that grows.
    #[inline]
    pub fn overhang(&self, place: DVec3, body: &Body) -> (f64, DVec3) {
        let (way, distance) = (place - self.centre).normalize_and_length();
        let (round, rise) = (distance + body.radius - self.radius, place.z - self.centre.z);
        let (below, above) = (-rise - self.heights[0], rise - self.heights[1]);
        let flat = below.max(above) + body.half_height;
        if round >= flat { (round, way) } else { (flat, DVec3::Z * (above - below).signum()) }
    }

    pub fn holds(&self, place: DVec3, body: &Body) -> bool {
        self.overhang(place, body).0 <= 0.0
    }

    pub fn holds_cube(&self, centre: DVec3, half_side: f64) -> bool {
        let farthest = (centre - self.centre).abs() + half_side;
        (half_side - self.heights[0]..=self.heights[1] - half_side).contains(&(centre.z - self.centre.z))
            && farthest.length_squared() <= self.radius * self.radius
    }
}
