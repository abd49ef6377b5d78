//! The pipeline: route → lattice path → timed path → optimized curve → verified trajectory.

pub(crate) mod admission;
mod anchors;
pub(crate) mod assembly;
mod bounds;
pub(crate) mod braking;
mod coils;
pub(crate) mod curve;
mod long_legs;
mod path;
mod redraft;
mod scene;
mod segment;
mod waypoint;

pub(crate) use anchors::free_place;
pub(crate) use bounds::MOST_WIDENINGS;
pub(crate) use curve::Tuning;
pub(crate) use scene::{Scene, Setup, Workspace};
pub(crate) use segment::{Flight, Segment};
pub(crate) use waypoint::Waypoint;

use crate::legs::Legs;
use crate::sight::Foresight;
use crate::{
    Aabb, Control, ErrorKind, Map, Result, Route, SearchStats, Sensor, Settings, StopCause, Trajectory, Vehicle,
};
use std::time::Duration;

/// A verified trajectory, and how it was found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The flight.
    pub trajectory: Trajectory,
    /// False if some of it is the stop-and-go fallback, which is as safe but slow.
    pub optimized: bool,
    /// The corners of the path that the search found.
    pub lattice_path: Vec<[f64; 3]>,
    /// The bounds that were used.
    pub bounds: Aabb,
    /// What the search did.
    pub search: SearchStats,
    /// Where the time went.
    pub timings: Timings,
}

/// The time taken by each stage.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Timings {
    /// Finding the lattice path.
    pub search: Duration,
    /// Smoothing, timing and optimizing it.
    pub optimize: Duration,
    /// Proving the guarantee.
    pub verify: Duration,
}

/// Plans flights for one vehicle on one map. It keeps what it has computed of the map for later routes;
/// that makes them quicker, and never changes their result.
pub struct Planner {
    pub(crate) setup: Setup,
    pub(crate) workspace: Workspace,
}

impl Planner {
    /// Checks the inputs, and fails with the name of the first that is wrong.
    pub fn new(map: Map, vehicle: &Vehicle, sensor: &Sensor, settings: &Settings) -> Result<Self> {
        let setup = Setup::new(map, vehicle, sensor, settings)?;
        Ok(Self { workspace: Workspace::new(&setup), setup })
    }

    /// Plans a route. A trajectory is returned only once the verifier has passed all of it.
    ///
    /// Fails with the [`ErrorKind`] that says why: a wrong or blocked route, no path, a limit of size, or `control`.
    pub fn plan(&mut self, route: &Route, control: &Control) -> Result<Plan> {
        let _span = tracing::info_span!("plan").entered();
        route.validate()?;
        let mut bounds = self.setup.bounds_for(route);
        let mut outcome = self.plan_within(bounds, route, control);
        for _ in 0..MOST_WIDENINGS {
            let is_closed = outcome
                .as_ref()
                .is_err_and(|error| error.kind() == ErrorKind::NoPath && error.stop_cause() == StopCause::NoWay);
            let Some(wider) = self.setup.bounds_beyond(&bounds).filter(|_| is_closed) else { break };
            bounds = wider;
            match self.plan_within(bounds, route, control) {
                // The first answer says more than that wider bounds were too large.
                Err(error) if error.kind() == ErrorKind::TooLarge => break,
                next => outcome = next,
            }
        }
        outcome
    }

    fn plan_within(&mut self, bounds: Aabb, route: &Route, control: &Control) -> Result<Plan> {
        let Setup { vehicle, sensor, settings, .. } = &self.setup;
        let scene = Scene {
            foresight: settings.whole_body.then(|| Foresight::on_map(vehicle, sensor, route)),
            ..self.setup.scene(self.setup.limits(bounds, Legs::of(route), route.wind), control)
        };
        admission::admit_route(&scene, route, Waypoint::Start)?;
        let start = assembly::start_of(&scene, route);
        let flight = assembly::plan(&scene, &mut self.workspace, route, &start, &Tuning::THOROUGH)?;
        let log = std::mem::take(&mut self.workspace.log);
        Ok(Plan {
            trajectory: flight.trajectory,
            optimized: flight.optimized,
            lattice_path: log.lattice_path,
            bounds,
            search: log.search,
            timings: log.timings,
        })
    }
}
