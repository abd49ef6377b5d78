//! What the state machine does to get sight of the way on.

use super::blind_spots::Remedy;
use super::committed::{Join, Proposal, Verdict};
use super::conflict::Conflict;
use super::course::Course;
use super::machine::Phase;
use super::timer::Work;
use super::{OnlinePlanner, Replan, Scan, looking, window};
use crate::geometry::shown;
use crate::{Error, ErrorKind, Result, StopCause};
use glam::DVec3;
use std::sync::Arc;

/// The seconds between two checks that the plan will be seen: as a rule, and while its branch is within `TIGHT` seconds.
const REVIEW_PERIODS: [f64; 2] = [0.45, 0.25];
const TIGHT: f64 = 0.6;
/// Below this share of its top speed the vehicle sees nothing new.
const STANDSTILL: f64 = 0.12;
/// Seconds between searches once the vehicle has given up.
const RETRY_PERIOD: f64 = 15.0;

impl OnlinePlanner {
    /// Whether the vehicle will have left the plan, for the course's stop, before any new curve can take over.
    pub(super) fn is_held_back(&self) -> bool {
        self.committed.branch() < self.timer.soonest()
    }

    /// Gives up a plan that the vehicle has left, in a state that has no use for it.
    pub(super) fn abandon_plan(&mut self) -> Phase {
        let reason = self.committed.plan().reason_to_stop().cloned().unwrap_or_else(|| self.short_of_sight());
        self.mission.leave_plan(self.committed.branch(), self.committed.course());
        self.committed.fall_back(reason);
        match self.phase {
            Phase::Waiting => Phase::Waiting,
            Phase::Blocked { retry } => self.stopped(Phase::Blocked { retry }),
            _ => self.stopped(Phase::Stopping { retry: self.timer.time() }),
        }
    }

    /// Finds a way on for a vehicle that has left its plan for want of sight.
    pub(super) fn get_sight(&mut self) -> Result<Phase> {
        let (plan, branch, time) = (Arc::clone(self.committed.plan()), self.committed.branch(), self.timer.time());
        let (via_times, now) = (self.mission.via_times().to_vec(), self.committed.course().knot_at(time));
        let (stopping, limits) = (self.abandon_plan(), self.world.limits(&self.mission));
        let stands_still = now.velocity.truncate().length() < STANDSTILL * limits.speed;
        let unseen = self.unseen.unwrap_or(now.place());
        let remedy = self.blind_spots.remedy(unseen, limits.radius, time, stands_still);
        Ok(match remedy {
            Remedy::Resume if self.resume(&plan, branch, &via_times)? => Phase::Following,
            Remedy::Look if self.look(&plan, branch, unseen)? => {
                Phase::Stopping { retry: self.committed.plan().end_time() }
            }
            Remedy::Avoid => {
                self.world.avoid(time, unseen);
                self.map_guesses();
                stopping
            }
            Remedy::GiveUp => self.give_up(unseen)?,
            _ => stopping,
        })
    }

    fn give_up(&mut self, unseen: DVec3) -> Result<Phase> {
        let message = format!(
            "the way on leads past {}, which the sensor could not see from anywhere that the vehicle can reach; give \
             another goal or more room, or check the sensor's view and range against vehicle.radius and vehicle.height",
            shown(unseen)
        );
        self.stop(Error::stop(StopCause::Unseen, message))?;
        self.blind_spots.excuse_detour();
        Ok(self.stopped(Phase::Blocked { retry: self.committed.plan().end_time() + RETRY_PERIOD }))
    }

    /// Guesses how a wall goes on that the plan runs into.
    pub(super) fn guess_from(&mut self, scan: &Scan) {
        if self.world.seen().is_some() {
            let met = self.conflict_with_map().near.map(|time| self.committed.plan().knot_at(time).place());
            self.world.guess_from(self.timer.time(), scan, met);
            self.map_guesses();
        }
    }

    /// Takes back all guesses, since they may be what closes the way. Returns whether there were any.
    pub(super) fn withdraw_guesses(&mut self) -> bool {
        let had_any = self.world.withdraw_guesses(self.timer.time());
        self.map_guesses();
        had_any
    }

    fn map_guesses(&mut self) {
        let (time, course) = (self.timer.time(), self.committed.course());
        self.world.map_guesses(&self.mission, &course.between(time, course.end_time().max(time) + 1.0));
    }

    fn short_of_sight(&self) -> Error {
        let place = self.unseen.map_or(String::new(), |point| format!(" at {}", shown(point)));
        Error::stop(
            StopCause::Unseen,
            format!("the way on has not been seen{place}; the vehicle is getting sight of it"),
        )
    }

    /// Leads from the course's stop back onto the `plan` that it left at the time `branch`.
    fn resume(&mut self, plan: &Course, branch: f64, via_times: &[f64]) -> Result<bool> {
        self.committed.note(Replan::Unchanged);
        let from = self.committed.plan().handover(self.timer.expected_end(Work::Reoptimize));
        let (world, mission, time) = (&mut self.world, &self.mission, self.timer.time());
        let via_times = &via_times[mission.passed_by(from.time)..];
        let resumed = self.timer.run_until(Work::Reoptimize, from.time, |control| {
            let unchecked = world.unchecked().to_vec();
            let (scene, workspace) = world.prepare(mission, control);
            window::resume(
                &scene.later_by(from.time - time),
                &mut workspace.field,
                &unchecked,
                plan,
                branch,
                &from,
                via_times,
            )
        });
        let (onward, via_times) = match resumed {
            Ok(Some(resumed)) => resumed,
            Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
            _ => return Ok(false),
        };
        let proposal = Proposal::onward(onward, &self.world.scene(&self.mission, &self.timer.control));
        let is_taken = self.commit(Join::At(from), proposal.resuming(plan))? == Verdict::Committed;
        if is_taken {
            self.mission.reschedule(from.time, via_times);
            self.committed.note(Replan::Reoptimized);
        }
        Ok(is_taken)
    }

    /// Adds to the course's stop a move that shows `unseen`, if there is one.
    fn look(&mut self, plan: &Course, branch: f64, unseen: DVec3) -> Result<bool> {
        let (course, scene) = (self.committed.plan(), self.world.scene(&self.mission, &self.timer.control));
        let way = plan.trajectory().after(&plan.knot_at(branch));
        let Some(look) = looking::best(&scene, course.trajectory().end(), unseen, &way)? else { return Ok(false) };
        let from = course.handover(course.end_time().max(self.timer.soonest()));
        let is_taken =
            self.commit(Join::At(from), Proposal::to_stop(look, self.short_of_sight()))? == Verdict::Committed;
        self.committed.note(if is_taken { Replan::Looked } else { Replan::Unchanged });
        Ok(is_taken)
    }

    /// Now and then, reshapes a plan that will not be seen in time as things now stand.
    pub(super) fn review_sight(&mut self, conflict: &Conflict) -> Result<Phase> {
        let (time, left) = (self.timer.time(), self.committed.plan().end_time() - self.timer.time());
        if conflict.fault.is_some() || self.committed.branch().is_infinite() {
            self.blind_spots.excuse_detour();
        } else if self.blind_spots.is_going_in_circles(time, left) {
            return self.give_up(self.unseen.unwrap_or(self.committed.course().trajectory().end().place()));
        }
        let period = REVIEW_PERIODS[usize::from(self.committed.branch() < time + TIGHT)];
        if self.world.seen().is_none() || self.committed.branch().is_infinite() || time < self.reviewed + period {
            return Ok(Phase::Following);
        }
        self.reviewed = time;
        let (plan, soon) = (Arc::clone(self.committed.plan()), self.timer.expected_end(Work::Reoptimize));
        let (from, scene) = (plan.handover(soon), self.world.scene(&self.mission, &self.timer.control));
        if !self.committed.has_replanned() && !from.state.blind && scene.foresight.is_some() {
            let (scene, workspace) = self.world.prepare(&self.mission, &self.timer.control);
            if let Some(near) =
                window::first_short_of_sight(&scene, &mut workspace.field, &plan, &from, self.mission.via_times())
            {
                self.reoptimize(&Conflict { near: Some(near), fault: None })?;
            }
        }
        Ok(Phase::Following)
    }
}
