//! Why a flight hit a hidden obstacle.

use crate::problems;
use glam::DVec3;
use sightpath::Result;
use sightpath_sim::{Ending, Flight};

/// A scan's point within this many metres of the contact counts as a sight of it.
const NEAR: f64 = 0.5;
/// In seconds: about the default vehicle's time to stop from full speed.
const IN_TIME: f64 = 2.0;

pub struct Contact {
    pub is_climbing: bool,
    /// How many seconds earlier the place that it touched was first scanned.
    pub warning: Option<f64>,
    /// Whether an airframe of half the radius collides too.
    pub is_deep: bool,
}

impl Contact {
    pub const COLUMNS: [&str; 5] =
        ["On a climb", "Place never scanned", "Scanned too late", "Scanned in time", "Also at half the radius"];

    pub fn of(flight: &Flight, text: &str, settings: &[String]) -> Result<Option<Self>> {
        let Ending::Collided(collision) = &flight.ending else { return Ok(None) };
        let Some(index) = collision.obstacle else { return Ok(None) };
        let scenario = problems::scenario(text, settings)?;
        let (shape, route) = (scenario.simulation().hidden[index].shape, scenario.route()?);
        let touched = DVec3::from(collision.state.position).clamp(shape.min.into(), shape.max.into());
        let first = flight.discoveries.iter().find(|seen| touched.distance(seen.position.into()) < NEAR);
        let smaller = [settings, &[format!("simulation.body_radius={}", scenario.vehicle().radius / 2.0)]].concat();
        Ok(Some(Self {
            is_climbing: route.goal[2] > route.start[2],
            warning: first.map(|seen| collision.state.time - seen.time),
            is_deep: matches!(problems::fly(text, &smaller)?.ending, Ending::Collided(_)),
        }))
    }

    /// Whether it counts in each of [`Self::COLUMNS`].
    pub fn counts(&self) -> [bool; 5] {
        let in_time = self.warning.map(|seconds| seconds >= IN_TIME);
        [self.is_climbing, in_time.is_none(), in_time == Some(false), in_time == Some(true), self.is_deep]
    }
}
