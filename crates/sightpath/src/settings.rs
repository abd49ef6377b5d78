//! How the planner goes about its work.

use crate::error::require_between;
use crate::{Aabb, Result, Vehicle};

/// The estimate that guides the lattice search. At suboptimality 1 all find the same cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Heuristic {
    /// Knows obstacles and headings; by far the quickest.
    #[default]
    Auto,
    /// The paper's: knows the slope limit.
    Fov,
    /// The straight-line distance.
    Euclidean,
}

/// What a flight makes of space that no scan has shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unseen {
    /// No part of the vehicle enters it.
    Blocked,
    /// It counts as empty.
    Free,
}

/// What a flight does about a via point that proves to be blocked.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum BlockedVia {
    /// It passes as near as it can.
    #[default]
    Approach,
    /// It goes on to the next point.
    Skip,
}

/// The planner's settings. The defaults suit most problems.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// Where the vehicle's centre may be; `None` derives it from the map and the route.
    pub bounds: Option<Aabb>,
    /// The lattice's horizontal edge, in metres; `None` chooses one. Either is halved where it gives no path.
    pub step: Option<f64>,
    /// Obstacle costs begin at this distance, in metres; `None` for 1.5 radii.
    pub safe_distance: Option<f64>,
    /// The estimate that guides the search.
    pub heuristic: Heuristic,
    /// The search's cost is at most this many times the lattice optimum.
    pub suboptimality: f64,
    /// For a flight with the [`OnlinePlanner`](crate::OnlinePlanner). `None` is [`Unseen::Blocked`], unless the flight
    /// needs no scans or the sensor's [`Visibility`](crate::Visibility) is off.
    pub unseen: Option<Unseen>,
    /// Whether [`Planner::plan`](crate::Planner::plan) must see the whole body's way in time to stop, with the map as
    /// the occluder.
    pub whole_body: bool,
    /// For a flight with the [`OnlinePlanner`](crate::OnlinePlanner).
    pub blocked_via: BlockedVia,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            bounds: None,
            step: None,
            safe_distance: None,
            heuristic: Heuristic::Auto,
            suboptimality: 1.1,
            unseen: None,
            whole_body: false,
            blocked_via: BlockedVia::Approach,
        }
    }
}

impl Settings {
    /// Fails with the name of the first field that is out of range for this vehicle.
    pub fn validate(&self, vehicle: &Vehicle) -> Result<()> {
        if let Some(bounds) = &self.bounds {
            bounds.validate("map.bounds")?;
        }
        if let Some(step) = self.step {
            require_between("planner.step", step, 1e-6, 1e3, " m")?;
        }
        if let Some(distance) = self.safe_distance {
            let unit = " m (1 to 50 times vehicle.radius)";
            require_between("planner.safe_distance", distance, vehicle.radius, 50.0 * vehicle.radius, unit)?;
        }
        require_between("planner.suboptimality", self.suboptimality, 1.0, 100.0, "")
    }
}
