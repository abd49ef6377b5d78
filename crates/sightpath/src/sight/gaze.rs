//! What one sensor can be expected to see of the body.

use crate::sensor::{Body, Field};

/// Sight is short if it ends within a radius of this many times the distance at which the view first holds the body.
const SHORT_SIGHT: f64 = 1.3;

#[derive(Clone, Copy)]
pub(crate) struct Gaze {
    pub field: Field,
    /// Between which distances a pose sees.
    pub ranges: [f64; 2],
    /// Whether it can hardly have the whole body in view and in range at once, on a flight.
    pub is_short_sighted: bool,
    /// False for a sensor that has fallen silent, or that the vehicle lacks.
    pub is_live: bool,
}

impl Gaze {
    pub fn on_map(field: Field, ranges: [f64; 2]) -> Self {
        Self { field, ranges, is_short_sighted: false, is_live: true }
    }

    pub fn in_flight(field: Field, ranges: [f64; 2], radius: f64, is_live: bool) -> Self {
        let gaze = Self::on_map(field, ranges);
        Self { is_short_sighted: ranges[1] < SHORT_SIGHT * gaze.nearest_look(radius) + radius, is_live, ..gaze }
    }

    /// The distance at which the view first holds a ball of this radius.
    pub fn nearest_look(&self, radius: f64) -> f64 {
        radius / self.field.narrowest_half_angle.sin()
    }

    /// How far a pose must see for a body whose centre is this far away, and by how much that grows with the distance. In
    /// flight the rim is enough, since later scans add the front. That leaves less to spare, so it is only for a short range.
    #[inline]
    pub fn farthest_part(&self, distance: f64, body: &Body) -> (f64, f64) {
        let rim = (distance * distance + body.radius * body.radius).sqrt();
        if self.is_short_sighted { (rim, distance / rim) } else { (distance + body.radius, 1.0) }
    }

    /// Whether any distance has the body both in view and in range.
    pub fn can_see(&self, body: &Body) -> bool {
        let nearest = self.nearest_look(body.half_height).max(self.ranges[0] + body.radius);
        self.farthest_part(nearest, body).0 < self.ranges[1]
    }
}
