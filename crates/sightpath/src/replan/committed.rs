//! The course that the vehicle has been told to fly, and the one door through which another replaces it.

use super::Replan;
use super::course::{Course, Handover};
use crate::planner::Flight;
use crate::verify::{Excuse, Verifier};
use crate::{Error, Result, Trajectory};
use std::sync::Arc;

/// Puts a course into effect, unless a set-point after the given time of its merge has gone out already.
pub(super) type Gate = Box<dyn FnMut(&Arc<Course>, f64) -> bool + Send + Sync>;

/// A curve that asks to be flown.
pub(super) struct Proposal {
    trajectory: Trajectory,
    excuse: Option<Excuse>,
    /// Why it ends short of the goal, if it does.
    stop: Option<Error>,
}

impl Proposal {
    pub fn to_goal(flight: Flight) -> Self {
        Self { trajectory: flight.trajectory, excuse: flight.excuse, stop: None }
    }

    pub fn onward(trajectory: Trajectory) -> Self {
        Self { trajectory, excuse: None, stop: None }
    }

    pub fn is_stop(&self) -> bool {
        self.stop.is_some()
    }

    pub fn to_stop(trajectory: Trajectory, reason: Error) -> Self {
        Self { trajectory, excuse: None, stop: Some(reason) }
    }
}

/// How a proposal takes over.
#[derive(Clone, Copy)]
pub(super) enum Join {
    At(Handover),
    /// At once, from wherever it begins. The set-point jumps.
    Jump,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Committed,
    /// Its merge had passed.
    Late,
    /// It does not keep the guarantee.
    Refused,
}

pub(super) struct Committed {
    course: Arc<Course>,
    gate: Option<Gate>,
    /// What has been done about the course in this step.
    replan: Option<Replan>,
}

impl Committed {
    pub fn new(first: Proposal, verifier: &Verifier) -> Result<Self> {
        let course = Course::unverified(Trajectory::starting_at(*first.trajectory.start()), 0.0, None);
        let mut committed = Self { course: Arc::new(course), gate: None, replan: None };
        match committed.commit(0.0, Join::Jump, first, verifier)? {
            Verdict::Committed => Ok(committed),
            _ => Err(Error::stop(
                crate::StopCause::NoWay,
                "the flight did not pass the verifier; move the route a little",
            )),
        }
    }

    /// Verifies a proposal as it joins the course, and hands it out. One to the goal that fails is refused. A stop that
    /// fails is still the best that can be done, and is handed out as an emergency.
    pub fn commit(&mut self, now: f64, join: Join, proposal: Proposal, verifier: &Verifier) -> Result<Verdict> {
        let Proposal { trajectory, excuse, stop } = proposal;
        let (mut course, merge, is_reached_safely) = match join {
            Join::At(from) => (
                self.course.merged(now, &from, &trajectory, stop),
                from.time,
                self.is_clear_until(now, &from, verifier),
            ),
            Join::Jump => (Course::unverified(trajectory, now, stop), f64::INFINITY, true),
        };
        let onward = course.onward();
        if is_reached_safely
            && verifier.first_unexcused(&onward, excuse.as_ref())?.is_none()
            && onward.end().is_at_rest()
            && verifier.is_clear_at(onward.end())
        {
            course.mark_verified();
        } else if course.stop_reason().is_none() {
            return Ok(Verdict::Refused);
        }
        let course = Arc::new(course);
        if !self.gate.as_mut().is_none_or(|gate| gate(&course, merge)) {
            return Ok(Verdict::Late);
        }
        self.course = course;
        Ok(Verdict::Committed)
    }

    /// Whether what counts as verified of the course is still clear for as long as it is flown: up to a handover.
    pub fn is_clear_until(&self, now: f64, handover: &Handover, verifier: &Verifier) -> bool {
        let stretch = self.course.verified_between(now, handover.time);
        stretch.is_none_or(|stretch| stretch.pieces().all(|piece| verifier.first_too_near(&piece).is_none()))
    }

    pub fn course(&self) -> &Arc<Course> {
        &self.course
    }

    pub fn set_gate(&mut self, gate: Gate) {
        self.gate = Some(gate);
    }

    /// Puts the first course on the caller's clock.
    pub fn begin_at(&mut self, time: f64) {
        Arc::make_mut(&mut self.course).begin_at(time);
    }

    /// Says why the course, as it is, ends short of the goal.
    pub fn explain(&mut self, reason: Error) {
        if self.course.stop_reason() != Some(&reason) {
            Arc::make_mut(&mut self.course).explain(reason);
        }
    }

    /// Work that changed nothing does not hide an earlier change in the same step.
    pub fn note(&mut self, replan: Replan) {
        if replan != Replan::Unchanged || self.replan.is_none() {
            self.replan = Some(replan);
        }
    }

    pub fn take_replan(&mut self) -> Option<Replan> {
        self.replan.take()
    }
}
