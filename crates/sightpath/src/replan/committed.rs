//! The plan that the vehicle means to fly, the course that it has been told to fly, and the one door to each.
//!
//! Where unseen space is free, the two are the same. Otherwise the course follows the plan up to a branch, and then stops.

use super::Replan;
use super::course::{Course, Handover};
use super::guard::Branch;
use crate::planner::{Flight, Scene};
use crate::sight::{PADDING, SeenSpace};
use crate::traffic::{COURSE_HORIZON, Traffic};
use crate::verify::{Excuse, Verifier, first_unseen};
use crate::{Error, Result, StopCause, Trajectory};
use std::sync::Arc;

/// Puts a course into effect, unless a set-point after the given time of its merge has gone out already.
pub(super) type Gate = Box<dyn FnMut(&Arc<Course>, f64) -> bool + Send + Sync>;

/// A curve that asks to be flown.
pub(super) struct Proposal {
    trajectory: Trajectory,
    excuse: Option<Excuse>,
    /// Why it ends short of the goal, if it does.
    stop: Option<Error>,
    /// For one that has been searched for: why it leads only to a stand-in for the goal, if it does.
    shortfall: Option<Option<Error>>,
}

impl Proposal {
    pub fn to_goal(flight: Flight, shortfall: Option<Error>) -> Self {
        Self { trajectory: flight.trajectory, excuse: flight.excuse, stop: None, shortfall: Some(shortfall) }
    }

    pub fn onward(trajectory: Trajectory, scene: &Scene) -> Self {
        Self { excuse: scene.time_to_return(trajectory.start()), trajectory, stop: None, shortfall: None }
    }

    /// For a curve that leads back onto a `plan` which was given up, and so ends where that did.
    pub fn resuming(self, plan: &Course) -> Self {
        Self { shortfall: Some(plan.stop_reason().cloned()), ..self }
    }

    pub fn is_stop(&self) -> bool {
        self.stop.is_some()
    }

    pub fn to_stop(trajectory: Trajectory, reason: Error) -> Self {
        Self { trajectory, excuse: None, stop: Some(reason), shortfall: None }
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

/// What a course is proved against.
#[derive(Clone, Copy)]
pub(super) struct Proof<'a> {
    pub verifier: &'a Verifier<'a>,
    /// `None` where unseen space is free.
    pub seen: Option<&'a SeenSpace>,
    pub traffic: Traffic<'a>,
}

pub(super) struct Committed {
    plan: Arc<Course>,
    course: Arc<Course>,
    /// The time up to which the two agree; infinite if they are the same.
    branch: f64,
    gate: Option<Gate>,
    /// What has been done about the course in this step.
    replan: Option<Replan>,
}

impl Committed {
    /// Where the plan has yet to be seen, the course is `stop`, which begins as the plan does.
    pub fn new(first: Proposal, stop: Trajectory, proof: Proof) -> Result<Self> {
        let course = Arc::new(Course::unverified(Trajectory::starting_at(*first.trajectory.start()), 0.0, None));
        let mut committed = Self { plan: Arc::clone(&course), course, branch: f64::INFINITY, gate: None, replan: None };
        let is_stop = first.is_stop();
        if committed.commit(0.0, Join::Jump, first, proof)? != Verdict::Committed {
            return Err(Error::stop(StopCause::NoWay, "the flight did not pass the verifier; move the route a little"));
        } else if proof.seen.is_some() && !is_stop {
            let (from, limits) =
                (committed.plan.handover_in(*committed.plan.trajectory().start()), proof.verifier.limits);
            committed.course = Arc::new(committed.plan.branched(0.0, &from, &stop));
            committed.hand_out(0.0, Some(Branch { from, stop, limits }), proof)?;
        }
        Ok(committed)
    }

    /// Verifies a proposal as it joins the plan. One to the goal that fails is refused. A stop that fails is still the
    /// best that can be done, and is taken as an emergency. It is handed out at once unless it has yet to be seen.
    pub fn commit(&mut self, now: f64, join: Join, proposal: Proposal, proof: Proof) -> Result<Verdict> {
        let (Proposal { trajectory, excuse, stop, shortfall }, verifier) = (proposal, proof.verifier);
        let (mut plan, merge, is_reached_safely) = match join {
            Join::At(from) => {
                (self.plan.merged(now, &from, &trajectory, stop), from.time, self.is_clear_until(now, &from, verifier))
            }
            Join::Jump => (Course::unverified(trajectory, now, stop), f64::INFINITY, true),
        };
        if let Some(shortfall) = shortfall {
            plan = plan.falling_short(shortfall);
        }
        let onward = plan.onward();
        let replaces_course = proof.seen.is_none() || matches!(join, Join::Jump) && plan.reason_to_stop().is_some();
        if is_reached_safely
            && !proof.is_threatened(&plan, now, COURSE_HORIZON)
            && ends_in_a_hover(&onward, excuse.as_ref(), verifier)?
            && !(replaces_course && proof.finds_unseen(&onward))
        {
            plan.mark_verified();
        } else if plan.reason_to_stop().is_none() {
            return Ok(Verdict::Refused);
        }
        let plan = Arc::new(plan);
        if !replaces_course {
            let leads_elsewhere = plan.trajectory().end().place() != self.course.trajectory().end().place();
            if self.branch.is_infinite() && self.course.reason_to_stop().is_none() && leads_elsewhere {
                let reason = Error::stop(StopCause::Searching, "the course has yet to follow the new plan");
                Arc::make_mut(&mut self.course).explain(reason);
            }
            self.branch = self.branch.min(if merge.is_finite() { merge } else { now });
        } else if !self.pass_gate(Arc::clone(&plan), merge, f64::INFINITY) {
            return Ok(Verdict::Late);
        }
        self.plan = plan;
        Ok(Verdict::Committed)
    }

    /// Hands out the plan up to a branch and then its stop, or else the whole plan, if all that is new of it is seen.
    pub fn hand_out(&mut self, now: f64, branch: Option<Branch>, proof: Proof) -> Result<Verdict> {
        let until = branch.as_ref().map_or(f64::INFINITY, |branch| branch.from.time);
        let course = match &branch {
            None => Arc::clone(&self.plan),
            Some(Branch { from, stop, limits }) => {
                if !ends_in_a_hover(stop, None, &Verifier { limits: *limits, ..*proof.verifier })? || proof.cramps(stop)
                {
                    return Ok(Verdict::Refused);
                }
                let mut course = self.plan.branched(now, from, stop);
                course.mark_verified();
                Arc::new(course)
            }
        };
        // From a stop that was only a contingency, there is time to step aside.
        let (merge, horizon) = (self.branch.min(until), COURSE_HORIZON.min(course.end_time() - now));
        let news = course.trajectory().between(merge - course.start_time(), course.trajectory().duration());
        Ok(match self.plan.is_verified() && !proof.is_threatened(&course, now, horizon) && !proof.finds_unseen(&news) {
            false => Verdict::Refused,
            true if self.pass_gate(course, merge, until) => Verdict::Committed,
            true => Verdict::Late,
        })
    }

    /// Hands out a plan that is a stop as an emergency, for a course that is no better.
    pub fn hand_out_unproved(&mut self) -> Verdict {
        Arc::make_mut(&mut self.plan).mark_unverified();
        if self.pass_gate(Arc::clone(&self.plan), self.branch, f64::INFINITY) {
            Verdict::Committed
        } else {
            Verdict::Late
        }
    }

    fn pass_gate(&mut self, course: Arc<Course>, merge: f64, branch: f64) -> bool {
        let is_in_time = self.gate.as_mut().is_none_or(|gate| gate(&course, merge));
        if is_in_time {
            (self.course, self.branch) = (course, branch);
        }
        is_in_time
    }

    /// Gives up the plan for the course, which stops for this reason.
    pub fn fall_back(&mut self, reason: Error) {
        (self.plan, self.branch) = (Arc::clone(&self.course), f64::INFINITY);
        self.explain(reason);
    }

    /// Whether what counts as verified of the plan is still clear for as long as it is flown: up to a handover.
    pub fn is_clear_until(&self, now: f64, handover: &Handover, verifier: &Verifier) -> bool {
        let stretch = self.plan.verified_between(now, handover.time);
        stretch.is_none_or(|stretch| stretch.pieces().all(|piece| verifier.first_too_near(&piece).is_none()))
    }

    pub fn plan(&self) -> &Arc<Course> {
        &self.plan
    }

    pub fn course(&self) -> &Arc<Course> {
        &self.course
    }

    pub fn branch(&self) -> f64 {
        self.branch
    }

    pub fn set_gate(&mut self, gate: Gate) {
        self.gate = Some(gate);
    }

    /// Puts the first course on the caller's clock.
    pub fn begin_at(&mut self, time: f64) {
        self.branch += time;
        for course in [&mut self.plan, &mut self.course] {
            Arc::make_mut(course).begin_at(time);
        }
    }

    /// Says why the plan and the course, as they are, end short of the goal.
    pub fn explain(&mut self, reason: Error) {
        for course in [&mut self.plan, &mut self.course] {
            if course.reason_to_stop() != Some(&reason) {
                Arc::make_mut(course).explain(reason.clone());
            }
        }
    }

    /// Work that changed nothing does not hide an earlier change in the same step.
    pub fn note(&mut self, replan: Replan) {
        if replan != Replan::Unchanged || self.replan.is_none() {
            self.replan = Some(replan);
        }
    }

    pub fn has_replanned(&self) -> bool {
        self.replan.is_some()
    }

    pub fn take_replan(&mut self) -> Option<Replan> {
        self.replan.take()
    }
}

fn ends_in_a_hover(curve: &Trajectory, excuse: Option<&Excuse>, verifier: &Verifier) -> Result<bool> {
    Ok(verifier.first_unexcused(curve, excuse)?.is_none()
        && curve.end().is_at_rest()
        && verifier.is_clear_at(curve.end()))
}

impl Proof<'_> {
    fn finds_unseen(&self, curve: &Trajectory) -> bool {
        self.seen.is_some_and(|seen| first_unseen(seen, self.verifier.map, curve).is_some())
    }

    fn is_threatened(&self, course: &Course, now: f64, horizon: f64) -> bool {
        let traffic = self.traffic.later_by(course.start_time() - now);
        traffic.first_threat(course.trajectory(), self.verifier.limits.radius, horizon).is_some()
    }

    /// Whether a stop ends so near unseen space that no later curve could be proved to leave its hover.
    fn cramps(&self, stop: &Trajectory) -> bool {
        let padded = |seen: &SeenSpace| seen.body.grown(PADDING / 2.0 * seen.body.radius);
        stop.duration() > 0.0
            && self.seen.is_some_and(|seen| !seen.holds_body(self.verifier.map, stop.end().place(), padded(seen)))
    }
}
