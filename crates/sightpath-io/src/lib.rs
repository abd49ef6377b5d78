//! Sightpath's files: scenarios, maps and recorded flights in, trajectories out.
//!
//! ```
//! use sightpath::Control;
//! use sightpath_io::{Outputs, Overrides, Scenario};
//!
//! let text = "route = { start = [0, 0, 2], goal = [10, 0, 3] }";
//! let mut overrides = Overrides::default();
//! overrides.set("vehicle.max_speed=2")?;
//! let scenario = Scenario::from_text(text, "hop", &overrides)?;
//!
//! # let folder = tempfile::tempdir().unwrap();
//! # let path = folder.path().join("flight.csv");
//! let outputs = Outputs::new(&[path], &scenario.inputs())?;
//! let plan = scenario.plan(&Control::default(), |warning| eprintln!("{warning}"))?;
//! outputs.write(&plan.trajectory, 10.0)?;
//! # Ok::<(), sightpath::Error>(())
//! ```

mod bag;
mod fences;
mod geo;
mod kinds;
mod log;
mod map;
mod mission;
mod ned;
mod output;
#[cfg(any(feature = "logs", feature = "worlds"))]
mod packed;
mod recording;
mod report;
mod scenario;
mod suggest;
mod table;
mod text;
mod tf;
mod xml;

pub use geo::{GeoPoint, Place};
pub use log::{FlightFile, FlightOptions, FlightSummary, Frame};
#[cfg(fuzzing)]
pub use map::fuzzing;
pub use map::{FileInfo, MapSpec, Up};
// For the ROS 2 node; no part of the stable API.
#[doc(hidden)]
pub use map::{PointCloud2, PointField};
pub use output::Outputs;
pub use recording::{read_placed_trajectory, read_planned, read_trajectory};
pub use report::Report;
pub use scenario::{Overrides, Scenario, Trial};
#[doc(hidden)]
pub use {
    geo::{LocalFrame, Sphere},
    ned::{attitude_from_ned, swap_ned_enu},
    text::read_text,
    tf::{Rigid, TfTree, Unrelated, frame_name},
};
