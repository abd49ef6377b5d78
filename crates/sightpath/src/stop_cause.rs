//! Why a vehicle in flight stops short of its goal.

use crate::ErrorKind;

/// Why a [`Course`](crate::Course) ends short of the goal, named by what the caller can do about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StopCause {
    /// No goal has been given.
    NoGoal,
    /// The caller dropped the goal.
    GoalDropped,
    /// A way is being searched for, and was not ready in time.
    Searching,
    /// Scans have stopped coming.
    NoScans,
    /// The vehicle is too far from its set-point.
    Strayed,
    /// An obstacle appeared too near to plan around it.
    ObstacleAhead,
    /// The vehicle is within its radius of something solid.
    TooNear,
    /// Something solid is on the take-off or landing leg that the vehicle is on.
    LegBlocked,
    /// The goal, a via point or the landing leg is too near something solid.
    GoalBlocked,
    /// The vehicle, the goal or a via point is outside the bounds.
    OutOfBounds,
    /// No way to the goal has room for the vehicle.
    NoWay,
    /// The sensor cannot look the way that leads to the goal, as it is mounted or as the wind leans it.
    OutOfView,
    /// The vehicle cannot hover in this wind within its limits on thrust and tilt.
    Wind,
    /// The search passed its limit of time or memory. A way may still exist.
    SearchLimit,
    /// The planner's thread has failed.
    PlannerFailed,
    /// The way on leads through space that the sensor has not shown to be free.
    Unseen,
}

impl StopCause {
    /// A short name for machines, such as `no_scans`.
    pub fn name(self) -> &'static str {
        match self {
            Self::NoGoal => "no_goal",
            Self::GoalDropped => "goal_dropped",
            Self::Searching => "searching",
            Self::NoScans => "no_scans",
            Self::Strayed => "strayed",
            Self::ObstacleAhead => "obstacle_ahead",
            Self::TooNear => "too_near",
            Self::LegBlocked => "leg_blocked",
            Self::GoalBlocked => "goal_blocked",
            Self::OutOfBounds => "out_of_bounds",
            Self::NoWay => "no_way",
            Self::OutOfView => "out_of_view",
            Self::Wind => "wind",
            Self::SearchLimit => "search_limit",
            Self::PlannerFailed => "planner_failed",
            Self::Unseen => "unseen",
        }
    }

    /// The cause of a failed plan that names no finer one.
    pub(crate) fn of(kind: ErrorKind) -> Self {
        match kind {
            ErrorKind::NoPath | ErrorKind::Invalid => Self::NoWay,
            ErrorKind::Timeout | ErrorKind::TooLarge => Self::SearchLimit,
            ErrorKind::Cancelled => Self::PlannerFailed,
            ErrorKind::StartBlocked => Self::TooNear,
            ErrorKind::GoalBlocked => Self::GoalBlocked,
            ErrorKind::OutOfBounds => Self::OutOfBounds,
        }
    }
}
