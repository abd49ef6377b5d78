//! Things that move: where they are expected to be, and whether a curve keeps clear of that.
//!
//! This is a prediction, and not a proof. Each is taken to keep its velocity, within a margin that grows with time.

mod tracker;

pub(crate) use tracker::Tracker;

use crate::error::require_between;
use crate::{Aabb, Result, Trajectory};
use glam::DVec3;

/// A course keeps clear of what is predicted for this many seconds, and a plan tries to for this many.
pub(crate) const COURSE_HORIZON: f64 = 3.5;
pub(crate) const PLAN_HORIZON: f64 = 7.0;
/// The margin is this many metres, plus this many for each second ahead, plus this share of the way that is predicted.
const MARGIN: [f64; 3] = [0.1, 0.04, 0.06];
/// In seconds. A curve is followed in strides that cannot miss a threat, but none is shorter than this.
const SHORTEST_STRIDE: f64 = 0.01;

/// Something that moves, as a tracker reports it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct MovingObstacle {
    /// Where it is now.
    pub shape: Aabb,
    /// In m/s.
    pub velocity: [f64; 3],
}

impl MovingObstacle {
    /// A box that moves at this velocity.
    pub fn new(shape: Aabb, velocity: [f64; 3]) -> Self {
        Self { shape, velocity }
    }

    pub(crate) fn validate(&self) -> Result<()> {
        self.shape.validate("a moving obstacle's shape")?;
        require_between("a moving obstacle's speed", DVec3::from(self.velocity).length(), 0.0, 200.0, " m/s")
    }

    /// The same, this many seconds on.
    pub(crate) fn after(&self, elapsed: f64) -> Self {
        let shift = DVec3::from(self.velocity) * elapsed;
        Self { shape: Aabb::between(self.shape.low() + shift, self.shape.high() + shift), ..*self }
    }

    pub(crate) fn centre(&self) -> DVec3 {
        self.shape.low().midpoint(self.shape.high())
    }

    /// The margin's growth in m/s. It ends at the course's horizon, by when there will have been time to think again.
    fn growth(&self) -> f64 {
        MARGIN[1] + MARGIN[2] * DVec3::from(self.velocity).length()
    }

    /// How far a place is outside it and its margin this many seconds on, and the unit vector that leads away.
    pub(crate) fn gap(&self, place: DVec3, elapsed: f64) -> (f64, DVec3) {
        let offset = place - DVec3::from(self.velocity) * elapsed - self.centre();
        let beyond = offset.abs() - self.shape.size() / 2.0;
        let (distance, way) = match beyond.max(DVec3::ZERO).normalize_and_length() {
            (_, 0.0) if beyond.x > beyond.y => (beyond.x, DVec3::X),
            (_, 0.0) => (beyond.y, DVec3::Y),
            (way, distance) => (distance, way),
        };
        (distance - MARGIN[0] - self.growth() * elapsed.clamp(0.0, COURSE_HORIZON), way * offset.signum())
    }
}

/// What moves, as a curve meets it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Traffic<'a> {
    /// As of now.
    pub movers: &'a [MovingObstacle],
    /// The seconds from now to the start of the curve in hand.
    pub delay: f64,
    /// Whether to pass on the side that looks worse, since the other has failed.
    pub is_contrary: bool,
}

impl Traffic<'_> {
    pub fn later_by(self, seconds: f64) -> Self {
        Self { delay: self.delay + seconds, ..self }
    }

    /// The least gap to any of them, this many seconds from now.
    pub fn gap(&self, place: DVec3, elapsed: f64) -> f64 {
        self.movers.iter().map(|mover| mover.gap(place, elapsed).0).fold(f64::INFINITY, f64::min)
    }

    /// In how many seconds from now the curve, or its last hover, first has a gap under `room`, if within `horizon`.
    pub fn first_threat(&self, curve: &Trajectory, room: f64, horizon: f64) -> Option<f64> {
        let fastest =
            self.movers.iter().map(|mover| DVec3::from(mover.velocity).length() + mover.growth()).reduce(f64::max)?;
        let closing = fastest + curve.pieces().map(|piece| piece.speed_bound()).fold(0.0, f64::max);
        let mut elapsed = self.delay.max(0.0);
        while elapsed <= horizon {
            let spare = self.gap(curve.position_at(elapsed - self.delay), elapsed) - room;
            if spare < 0.0 {
                return Some(elapsed);
            }
            elapsed += (spare / closing).max(SHORTEST_STRIDE);
        }
        None
    }
}
