//! Plans verified multirotor trajectories that stay inside the obstacle sensor's field of view.
//!
//! ```
//! use sightpath::{Aabb, Control, MapBuilder, MeshKind, Planner, Route, Sensor, Settings, Vehicle};
//!
//! let (vehicle, control) = (Vehicle::default(), Control::default());
//! let mut map = MapBuilder::for_radius(vehicle.radius);
//! map.add_box(Aabb::new([-0.5, -30.0, 0.0], [0.5, 30.0, 4.0]))?;
//! let mut planner = Planner::new(map.build(&control)?, &vehicle, &Sensor::default(), &Settings::default())?;
//!
//! let plan = planner.plan(&Route::new([-4.0, 0.0, 1.5], [4.0, 0.0, 1.5]), &control)?;
//! let highest = plan.trajectory.samples(10.0)?.map(|state| state.position[2]).fold(0.0, f64::max);
//! assert!(highest >= 5.0, "it flies over the wall");
//! # Ok::<(), sightpath::Error>(())
//! ```

mod audit;
#[cfg(feature = "benchmarks")]
#[doc(hidden)]
pub mod benchmarks;
mod control;
mod dynamics;
mod error;
mod geometry;
mod legs;
mod limits;
mod map;
mod optimize;
mod planner;
mod replan;
mod route;
mod search;
mod sensor;
mod settings;
mod sight;
mod stop_cause;
mod traffic;
mod trajectory;
mod vehicle;
mod verify;

pub use audit::{
    Advice, Audit, AuditSettings, BlindStretch, Given, LeftOut, LogFindings, LogRow, Reading, Recording, Violation,
    ViolationKind, audit, audit_in_wind, audit_with,
};
pub use control::{Control, Stage};
pub use error::{Blockage, Error, ErrorKind, Result, Solid};
pub use geometry::Aabb;
pub use map::{Fence, Keep, Map, MapBuilder, MeshKind, OctreeWriter, Terrain, Unknown};
pub use planner::{Plan, Planner, Timings};
pub use replan::{
    BlockedPoint, Course, Driver, FlightStatus, OnlinePlanner, OnlineSettings, Replan, Scan, Snapshot, Step,
};
pub use route::{Route, Via, YawMode};
pub use search::SearchStats;
pub use sensor::{GRAVITY, NoReturn, Sensor, Visibility};
pub use settings::{BlockedVia, Heuristic, Settings, Unseen};
pub use stop_cause::StopCause;
pub use traffic::MovingObstacle;
pub use trajectory::{State, Trajectory};
pub use vehicle::Vehicle;
