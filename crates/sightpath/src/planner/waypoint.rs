//! The points of a route, by the names that messages give them.

use crate::{ErrorKind, Route};
use glam::DVec3;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Waypoint {
    Start,
    /// Where a flight that is under way is planned from.
    Vehicle,
    TakeoffTop,
    Via(usize),
    LandingTop,
    Goal,
}

impl std::fmt::Display for Waypoint {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Start => f.write_str("the start"),
            Self::Vehicle => f.write_str("the vehicle"),
            Self::TakeoffTop => f.write_str("the take-off leg"),
            Self::Via(index) => write!(f, "via point {}", index + 1),
            Self::LandingTop => f.write_str("the landing leg"),
            Self::Goal => f.write_str("the goal"),
        }
    }
}

impl Waypoint {
    /// The option that makes room for a vehicle on the ground here.
    pub(super) fn ground_option(self) -> Option<&'static str> {
        match self {
            Self::Start | Self::TakeoffTop => Some("route.takeoff_height"),
            Self::Goal | Self::LandingTop => Some("route.landing_height"),
            Self::Vehicle | Self::Via(_) => None,
        }
    }

    pub(super) fn blocked(self) -> ErrorKind {
        if matches!(self, Self::Start | Self::Vehicle | Self::TakeoffTop) {
            ErrorKind::StartBlocked
        } else {
            ErrorKind::GoalBlocked
        }
    }

    pub(super) fn is_leg(self) -> bool {
        matches!(self, Self::TakeoffTop | Self::LandingTop)
    }
}

/// The points between which the sensor guides the flight.
pub(super) fn waypoints(route: &Route) -> Vec<(Waypoint, DVec3)> {
    let end = |point: [f64; 3], height: f64, names: [Waypoint; 2]| {
        (names[usize::from(height > 0.0)], DVec3::from(point) + DVec3::Z * height)
    };
    let vias = route.via.iter().enumerate().map(|(index, via)| (Waypoint::Via(index), via.position.into()));
    let start = end(route.start, route.takeoff_height, [Waypoint::Start, Waypoint::TakeoffTop]);
    let goal = end(route.goal, route.landing_height, [Waypoint::Goal, Waypoint::LandingTop]);
    [start].into_iter().chain(vias).chain([goal]).collect()
}
