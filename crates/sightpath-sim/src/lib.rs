//! Flies Sightpath's online planner in closed loop, with a simulated multirotor, controller and obstacle sensor.
//!
//! ```
//! use sightpath::*;
//! use sightpath_sim::{Ending, Obstacle, Simulation};
//!
//! let (vehicle, sensor, control) = (Vehicle::default(), Sensor::default(), Control::default());
//! let route = Route::new([0.0, 0.0, 5.0], [30.0, 0.0, 5.0]);
//! let planner = Planner::new(Map::default(), &vehicle, &sensor, &Settings::default())?;
//! let online = OnlinePlanner::new(planner, &route, &OnlineSettings::default(), &control)?;
//!
//! let mut simulation = Simulation::default();
//! simulation.hidden.push(Obstacle::still(Aabb::new([15.0, -0.2, 0.0], [15.4, 0.2, 10.0])));
//! let flight = simulation.fly(online, &control)?;
//! assert_eq!(flight.ending, Ending::Arrived);
//! assert!(!flight.replans.is_empty());
//! # Ok::<(), Error>(())
//! ```

mod airframe;
mod beams;
mod closed_loop;
mod controller;
mod flight;
mod mpc;
mod noise;
mod scanner;
mod sight_log;
mod simulation;
mod world;

pub use flight::{Collision, Discovery, Ending, Flight, Replanning, Statistics};
pub use simulation::Simulation;
pub use world::Obstacle;

/// The step of the physics and of the collision test, in seconds.
const TICK: f64 = 0.005;
/// The controller runs at 50 Hz.
const CONTROL_TICKS: usize = 4;
const CONTROL_PERIOD: f64 = CONTROL_TICKS as f64 * TICK;
/// The sensor and the planner run at 10 Hz.
const PLAN_TICKS: usize = 20;
