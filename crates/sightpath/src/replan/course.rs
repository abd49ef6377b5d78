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
    trajectory: Trajectory,
    start_time: f64,
    /// The curve's own time at which it took over from the one before.
    merge: f64,
    /// Why it ends short of the goal, if it does.
    stop: Option<Error>,
    /// Why it leads only to a stand-in for the goal, if it does.
    shortfall: Option<Error>,
    /// The curve's own time at which it leaves the plan for a stop in seen space, if it does.
    branch: Option<f64>,
    is_verified: bool,
    /// Until then it is still the curve of an emergency.
    emergency_until: f64,
}

/// A state on a course at which a new curve may take over.
#[derive(Clone, Copy)]
pub(super) struct Handover {
    /// On the caller's clock.
    pub time: f64,
    /// Its time is the curve's own, since the caller's may be too coarse to join curves exactly.
    pub state: Knot,
}

impl Course {
    pub(super) fn unverified(trajectory: Trajectory, start_time: f64, stop: Option<Error>) -> Self {
        Self {
            trajectory,
            start_time,
            merge: 0.0,
            stop,
            shortfall: None,
            branch: None,
            is_verified: false,
            emergency_until: f64::NEG_INFINITY,
        }
    }

    /// The set-point at a time on the caller's clock.
    pub fn state_at(&self, time: f64) -> State {
        State { time, ..self.trajectory.state_at(time - self.start_time) }
    }

    /// What the vehicle is told to do at that time.
    pub fn status_at(&self, time: f64) -> FlightStatus {
        let stops = self.stop.is_some() || self.contingency_time().is_some_and(|begins| time >= begins);
        match (self.is_verified && time >= self.emergency_until, stops, time >= self.end_time()) {
            (false, ..) => FlightStatus::Emergency,
            (_, false, false) => FlightStatus::Flying,
            (_, false, true) if self.shortfall.is_none() => FlightStatus::Arrived,
            (_, true, false) => FlightStatus::Braking,
            (_, _, true) => FlightStatus::Holding,
        }
    }

    /// Why the course ends short of the goal, if it does.
    pub fn stop_reason(&self) -> Option<&Error> {
        self.stop.as_ref().or(self.shortfall.as_ref())
    }

    /// Why it has given up on its way, if it has.
    pub(super) fn reason_to_stop(&self) -> Option<&Error> {
        self.stop.as_ref()
    }

    pub(super) fn falling_short(self, shortfall: Option<Error>) -> Self {
        Self { shortfall, ..self }
    }

    /// The cause of [`Course::stop_reason`], for programs to act on.
    pub fn stop_cause(&self) -> Option<StopCause> {
        self.stop_reason().map(Error::stop_cause)
    }

    /// When the curve leaves the [plan](crate::OnlinePlanner::plan) to stop in seen space, on the caller's clock. Later
    /// courses put that off as scans show more, so it has no [reason](Self::stop_reason) until the vehicle is held back.
    pub fn contingency_time(&self) -> Option<f64> {
        self.branch.map(|branch| self.start_time + branch)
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

    pub(super) fn is_verified(&self) -> bool {
        self.is_verified
    }

    /// Whether the vehicle is on its way to the goal, and not yet landing.
    pub(super) fn is_under_way(&self, time: f64) -> bool {
        let now = self.knot_at(time);
        self.stop.is_none() && time < self.end_time() && !(now.blind && now.velocity.z < 0.0)
    }

    /// At `time` or just after.
    pub(super) fn handover(&self, time: f64) -> Handover {
        self.handover_in(self.trajectory.handover(time - self.start_time))
    }

    /// The same, but a vertical leg is seen through to its end.
    pub(super) fn handover_off_leg(&self, time: f64) -> Handover {
        let first = self.handover(time).state;
        let later = self.trajectory.knots().iter().copied().filter(|knot| knot.time > first.time);
        self.handover_in(later.fold(first, |state, next| if state.blind { next } else { state }))
    }

    pub(super) fn next_hover(&self, from: &Handover) -> Handover {
        let mut later = self.trajectory.knots().iter().filter(|knot| knot.time >= from.state.time);
        self.handover_in(*later.find(|knot| knot.hovers()).unwrap_or(self.trajectory.end()))
    }

    pub(super) fn handover_in(&self, state: Knot) -> Handover {
        Handover { time: self.start_time + state.time, state }
    }

    /// This course up to `from`, and then `onward`. It is not yet verified.
    pub(super) fn merged(&self, now: f64, from: &Handover, onward: &Trajectory, stop: Option<Error>) -> Self {
        let before = self.trajectory.before(&from.state);
        let is_old = |knot: &Knot| self.start_time + knot.time <= now - HISTORY;
        let base = before.knots()[before.knots().partition_point(is_old).saturating_sub(1)].time;
        let mut trajectory = before.rest_from(base);
        let merge = trajectory.duration();
        trajectory.append(onward);
        let emergency_until = if self.is_verified { self.emergency_until } else { from.time };
        Self {
            merge,
            emergency_until,
            shortfall: self.shortfall.clone(),
            ..Self::unverified(trajectory, self.start_time + base, stop)
        }
    }

    /// This plan up to `from`, and then a stop that it hopes not to need. It is not yet verified.
    pub(super) fn branched(&self, now: f64, from: &Handover, stop: &Trajectory) -> Self {
        let course = self.merged(now, from, stop, self.stop.clone());
        Self { branch: Some(course.merge), ..course }
    }

    /// The curve from its merge on.
    pub(super) fn onward(&self) -> Trajectory {
        self.trajectory.rest_from(self.merge)
    }

    /// Only its positions are exact.
    pub(super) fn between(&self, from: f64, until: f64) -> Trajectory {
        self.trajectory.between(from - self.start_time, until - self.start_time)
    }

    /// What counts as verified of the curve between two times, if anything.
    pub(super) fn verified_between(&self, from: f64, until: f64) -> Option<Trajectory> {
        let from = from.max(self.emergency_until);
        (self.is_verified && from < until).then(|| self.between(from, until))
    }

    /// Only [`Committed`](super::committed::Committed) may say so.
    pub(super) fn mark_verified(&mut self) {
        self.is_verified = true;
    }

    pub(super) fn mark_unverified(&mut self) {
        self.is_verified = false;
    }

    pub(super) fn begin_at(&mut self, time: f64) {
        self.start_time = time;
    }

    pub(super) fn explain(&mut self, reason: Error) {
        self.stop = Some(reason);
    }
}
