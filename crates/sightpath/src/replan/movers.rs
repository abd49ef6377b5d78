//! All that is known to move: what the tracker has found, and what the caller has reported.

use crate::Aabb;
use crate::traffic::{MovingObstacle, Tracker, Traffic};
use glam::DVec3;
use std::borrow::Cow;

/// A report counts for this many seconds, unless another replaces it.
const REPORT_LIFE: f64 = 2.0;
/// Returns within this many metres of a mover are its own.
const SLACK: f64 = 0.2;

#[derive(Default)]
pub(super) struct Movers {
    pub tracker: Tracker,
    /// With the time that they are as of.
    reported: (Vec<MovingObstacle>, f64),
    /// Both kinds, as of the last update.
    all: Vec<MovingObstacle>,
    pub is_contrary: bool,
}

impl Movers {
    pub fn report(&mut self, time: f64, obstacles: Vec<MovingObstacle>) {
        self.reported = (obstacles, time);
    }

    pub fn update(&mut self, time: f64) {
        let (reported, age) = (&self.reported.0, time - self.reported.1);
        let reported = reported.iter().filter(|_| age < REPORT_LIFE).map(|obstacle| obstacle.after(age));
        self.all = reported.chain(self.tracker.movers(time)).collect();
    }

    pub fn all(&self) -> &[MovingObstacle] {
        &self.all
    }

    pub fn traffic(&self) -> Traffic<'_> {
        Traffic { movers: &self.all, delay: 0.0, is_contrary: self.is_contrary }
    }

    /// Where they are now.
    pub fn shapes(&self) -> Vec<Aabb> {
        self.all.iter().map(|mover| mover.shape.grown(SLACK)).collect()
    }

    /// The points that are on none of them.
    pub fn still_points<'a>(&self, points: Cow<'a, [[f64; 3]]>) -> Cow<'a, [[f64; 3]]> {
        let shapes = self.shapes();
        let is_still =
            |point: &[f64; 3]| DVec3::from(*point).is_finite() && !shapes.iter().any(|shape| shape.contains(*point));
        if shapes.is_empty() { points } else { points.iter().copied().filter(is_still).collect() }
    }
}
