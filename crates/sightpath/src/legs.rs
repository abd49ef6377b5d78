//! The blind vertical legs of a take-off and a landing.

use crate::Route;
use crate::trajectory::Knot;
use glam::DVec3;

/// The line from a point on the ground straight up to where the sensor takes over.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Leg {
    pub foot: DVec3,
    pub height: f64,
}

impl Leg {
    pub fn top(&self) -> DVec3 {
        self.foot + DVec3::Z * self.height
    }

    pub fn nearest(&self, point: DVec3) -> DVec3 {
        point.clamp(self.foot, self.top())
    }

    pub fn distance(&self, point: DVec3) -> f64 {
        point.distance(self.nearest(point))
    }
}

/// A route's legs. One that it does not have is of no height.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Legs {
    takeoff: Leg,
    landing: Leg,
}

impl Legs {
    pub fn of(route: &Route) -> Self {
        Self {
            takeoff: Leg { foot: route.start.into(), height: route.takeoff_height },
            landing: Leg { foot: route.goal.into(), height: route.landing_height },
        }
    }

    pub fn all(&self) -> impl Iterator<Item = Leg> + use<> {
        [self.takeoff, self.landing].into_iter().filter(|leg| leg.height > 0.0)
    }

    /// The leg that comes nearest to both points.
    pub fn between(&self, from: DVec3, to: DVec3) -> Option<Leg> {
        let distance = |leg: &Leg| leg.distance(from).max(leg.distance(to));
        self.all().min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// The leg that a state is on, if it is blind.
    pub fn under(&self, state: &Knot) -> Option<Leg> {
        self.between(state.place(), state.place()).filter(|_| state.blind)
    }

    /// Zero but for the route's own goal.
    pub fn landing_height_at(&self, goal: [f64; 3]) -> f64 {
        if self.landing.foot == goal.into() { self.landing.height } else { 0.0 }
    }
}
