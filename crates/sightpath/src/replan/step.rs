//! What a step gives back.

use crate::{FlightStatus, State};
use std::time::Duration;

/// What a step did about the course.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Replan {
    /// Part of it was reshaped.
    Reoptimized,
    /// A new one was searched for, and found.
    Searched,
    /// It now ends in a stop.
    Stopped,
    /// Work was done, but the course stays: the result was late, or nothing better was found.
    Unchanged,
    /// The vehicle sets out to look at space that it must see before it can go on.
    Looked,
}

/// The result of one step.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// What to command now.
    pub setpoint: State,
    /// What the vehicle is told to do. [`Course::stop_reason`](crate::Course::stop_reason) says why it stops.
    pub status: FlightStatus,
    /// False while the planner [waits](crate::OnlinePlanner::waiting) for a goal.
    pub has_goal: bool,
    /// Whether the vehicle brakes, holds or looks about because it has not seen enough of its way.
    pub is_short_of_sight: bool,
    /// `None` if nothing called for replanning.
    pub replan: Option<Replan>,
    /// The time taken to merge the scan. This and the next are for your records: they never sway a decision.
    pub scan_time: Duration,
    /// The time taken by all else.
    pub replan_time: Duration,
}
