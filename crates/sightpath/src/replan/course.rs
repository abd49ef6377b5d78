//! The curve that is being commanded.

use crate::trajectory::Knot;
use crate::{Error, State, StopCause, Trajectory};

/// How much of the past is kept, in seconds, to judge measurements that arrive late.
const HISTORY: f64 = 2.0;

/// What the vehicle is being told to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FlightStatus {
    /// Following a verified curve to the goal.
    Flying,
    /// Hovering at the goal.
    Arrived,
    /// Following a verified curve to a hover short of the goal.
    Braking,
    /// Hovering short of the goal, until the way clears.
    Holding,
    /// No curve keeps the guarantee, most often because an obstacle was seen too late. The vehicle brakes as well as
    /// it can, or edges away from what is too near.
    Emergency,
}

impl FlightStatus {
    /// The name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Flying => "flying",
            Self::Arrived => "arrived",
            Self::Braking => "braking",
            Self::Holding => "holding",
            Self::Emergency => "emergency",
        }
    }
}

/// A commanded curve, on the caller's clock. Each course agrees with the one before it up to their merge.
#[derive(Clone, Debug)]
pub struct Course {
    pub(super) trajectory: Trajectory,
    pub(super) start_time: f64,
    /// Why it ends short of the goal, if it does.
    pub(super) stop: Option<Error>,
    pub(super) verified: bool,
    /// Until then it is still the curve of an emergency.
    pub(super) verified_from: f64,
}

impl Course {
    pub(super) fn new(trajectory: Trajectory, start_time: f64, stop: Option<Error>, verified: bool) -> Self {
        Self { trajectory, start_time, stop, verified, verified_from: f64::NEG_INFINITY }
    }

    /// The set-point at a time on the caller's clock.
    pub fn state_at(&self, time: f64) -> State {
        State { time, ..self.trajectory.state_at(time - self.start_time) }
    }

    /// What the vehicle is told to do at that time.
    pub fn status_at(&self, time: f64) -> FlightStatus {
        match (self.verified && time >= self.verified_from, self.stop.is_some(), time >= self.end_time()) {
            (false, ..) => FlightStatus::Emergency,
            (_, false, false) => FlightStatus::Flying,
            (_, false, true) => FlightStatus::Arrived,
            (_, true, false) => FlightStatus::Braking,
            (_, true, true) => FlightStatus::Holding,
        }
    }

    /// Why the course ends short of the goal, if it does.
    pub fn stop_reason(&self) -> Option<&Error> {
        self.stop.as_ref()
    }

    /// The cause of [`Course::stop_reason`], for programs to act on.
    pub fn stop_cause(&self) -> Option<StopCause> {
        self.stop.as_ref().map(Error::stop_cause)
    }

    /// The whole curve. Its time zero is [`Course::start_time`].
    pub fn trajectory(&self) -> &Trajectory {
        &self.trajectory
    }

    /// When the curve begins, on the caller's clock.
    pub fn start_time(&self) -> f64 {
        self.start_time
    }

    pub(super) fn knot_at(&self, time: f64) -> Knot {
        self.trajectory.knot_at(time - self.start_time)
    }

    pub(super) fn end_time(&self) -> f64 {
        self.start_time + self.trajectory.duration()
    }

    /// The state at which a new curve may take over, at `time` or just after. Its own time is on the caller's clock.
    pub(super) fn handover(&self, time: f64) -> Knot {
        let (knots, time) = (self.trajectory.knots(), time - self.start_time);
        // Slivers of pieces, and states all but at rest, would be mostly rounding error.
        let mut knot = self.trajectory.knot_at(time + 2e-3);
        let next = knots.partition_point(|knot| knot.time <= time);
        if let Some(next) = knots.get(next).filter(|next| next.time < time + if next.hovers() { 0.1 } else { 4e-3 }) {
            knot = *next;
        }
        Knot { time: self.start_time + knot.time.max(time), ..knot }
    }

    /// This course up to the state `from`, and then `onward`.
    pub(super) fn merged(&self, now: f64, from: &Knot, onward: &Trajectory) -> Self {
        let (knots, cut) = (self.trajectory.knots(), from.time - self.start_time);
        let first = knots.partition_point(|knot| self.start_time + knot.time <= now - HISTORY).saturating_sub(1);
        let kept = knots[first..]
            .iter()
            .copied()
            .take_while(|knot| knot.time < cut - 1e-5)
            .chain([Knot { time: cut, ..*from }]);
        let base = knots[first].time.min(cut);
        let mut kept: Vec<Knot> = kept.map(|knot| Knot { time: knot.time - base, ..knot }).collect();
        kept[0].time = 0.0;
        let mut trajectory = Trajectory::from_knots(kept);
        trajectory.append(onward);
        let verified_from = if self.verified { self.verified_from } else { from.time };
        Self { verified_from, ..Self::new(trajectory, self.start_time + base, None, true) }
    }
}
