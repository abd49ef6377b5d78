//! What the state machine does so that the vehicle flies only where it has seen.

use super::blind_spots::Remedy;
use super::committed::{Join, Proof, Proposal, Verdict};
use super::conflict::{self, Conflict};
use super::course::Course;
use super::guard::{Branch, Guard, HORIZON};
use super::machine::Phase;
use super::timer::Work;
use super::{OnlinePlanner, Replan, Scan, looking, window};
use crate::geometry::shown;
use crate::limits::Limits;
use crate::traffic::COURSE_HORIZON;
use crate::verify::first_unseen;
use crate::{Error, ErrorKind, Result, StopCause};
use glam::DVec3;
use std::sync::Arc;

/// The course is lengthened once it follows the plan for less than this share of the horizon.
const RENEWAL: f64 = 0.8;
/// A stop may tilt the sensor off the way of flight, which it has seen, if a gentler one would begin within these seconds.
const GENTLE_LEAD: f64 = 0.3;
/// The seconds between two checks that the plan will be seen: as a rule, and while its branch is within `TIGHT` seconds.
const REVIEW_PERIODS: [f64; 2] = [0.45, 0.25];
const TIGHT: f64 = 0.6;
/// Below this share of its top speed the vehicle sees nothing new.
const STANDSTILL: f64 = 0.12;
/// Voxels may reach this near, in radii, to a course whose way is truly free. Clearance is compared at these periods.
const GRAZING: f64 = 0.7;
const CLEARANCE_PERIOD: f64 = 0.02;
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
        self.stop(Error::stop(StopCause::Unseen, &message))?;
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
            &format!("the way on has not been seen{place}; the vehicle is getting sight of it"),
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
        let is_taken = self.commit(Join::At(from), proposal)? == Verdict::Committed;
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

    /// Hands out as much of the plan as has a stop in seen space. Where a new obstacle is in the course's way and no such
    /// stop is left, it is an emergency.
    pub(super) fn guard(&mut self) -> Result<()> {
        if self.committed.branch().is_infinite() {
            return Ok(());
        }
        let (time, course) = (self.timer.time(), Arc::clone(self.committed.course()));
        let scene = self.world.scene(&self.mission, &self.timer.control);
        let is_blocked = conflict::find(&scene, self.world.unchecked(), course.trajectory(), course.start_time(), time)
            .fault
            .is_some()
            || !self.committed.plan().is_verified()
                && Conflict::default().with_traffic(&scene, &course, time).fault.is_some();
        if self.is_held_back() && !is_blocked || self.lengthen_course(self.timer.soonest(), is_blocked)? {
            return Ok(());
        }
        let reason = self.committed.plan().reason_to_stop().cloned();
        if !is_blocked && course.is_verified() && !self.committed.plan().is_verified() {
            self.phase = self.abandon_plan();
        } else if is_blocked || !self.committed.plan().is_verified() {
            let too_near =
                || Error::stop(StopCause::ObstacleAhead, "an obstacle has appeared too near to plan around it");
            self.stop_at_once(reason.unwrap_or_else(too_near))?;
        } else if let Some(reason) = reason {
            self.committed.explain(reason);
        }
        Ok(())
    }

    /// Replaces a course that is in the way of an obstacle by the shortest stop, whether or not that has been seen.
    fn stop_at_once(&mut self, reason: Error) -> Result<()> {
        loop {
            self.phase = self.abandon_plan();
            self.stop(reason.clone())?;
            let (time, verifier) =
                (self.timer.time(), self.world.verifier_for_stops(&self.mission, &self.timer.control));
            let verdict = match self.committed.hand_out(
                time,
                None,
                Proof { verifier: &verifier, seen: self.world.seen(), traffic: self.world.traffic() },
            )? {
                Verdict::Refused => self.make_the_best_of_it(),
                verdict => verdict,
            };
            if verdict == Verdict::Committed {
                self.phase = self.stopped(self.phase);
                return Ok(());
            }
        }
    }

    /// For when neither the course nor the plan, which is a stop, can be proved. The clearer one is flown, but a course
    /// that only grazes voxels is better than a stop through unseen space.
    fn make_the_best_of_it(&mut self) -> Verdict {
        let (time, map, radius) = (self.timer.time(), &self.world.setup.map, self.world.setup.vehicle.radius);
        let clearance = |course: &Course| {
            let ticks = 0..=((course.end_time() - time).max(0.0) / CLEARANCE_PERIOD).ceil() as usize;
            let places = ticks.map(|tick| course.knot_at(time + tick as f64 * CLEARANCE_PERIOD).place());
            let gaps = (0..=(COURSE_HORIZON / CLEARANCE_PERIOD) as u32).map(|tick| f64::from(tick) * CLEARANCE_PERIOD);
            let gaps = gaps.map(|ahead| self.world.traffic().gap(course.knot_at(time + ahead).place(), ahead));
            places.map(|place| map.clearance(place.into(), radius)).chain(gaps).fold(radius, f64::min)
        };
        let (course, plan) = (self.committed.course(), self.committed.plan());
        let is_unseen = |seen| first_unseen(seen, map, &plan.between(time, plan.end_time())).is_some();
        let enough = if self.world.seen().is_some_and(is_unseen) { GRAZING * radius } else { radius };
        if time < course.end_time() && clearance(course) > (clearance(plan) + 1e-3).min(enough) {
            self.phase = self.abandon_plan();
        } else {
            self.world.will_rest_at(plan.trajectory().end().place());
        }
        self.committed.hand_out_unproved()
    }

    /// Returns whether the course has changed. One that `is_blocked` may also get a branch that is sooner than its own.
    pub(super) fn lengthen_course(&mut self, soonest: f64, is_blocked: bool) -> Result<bool> {
        let (time, plan, branch) = (self.timer.time(), Arc::clone(self.committed.plan()), self.committed.branch());
        let Some(seen) = self.world.seen().filter(|_| plan.is_verified() && branch >= soonest) else {
            return Ok(false);
        };
        if !is_blocked
            && branch > time + RENEWAL * HORIZON
            && self.committed.course().reason_to_stop() == plan.reason_to_stop()
        {
            return Ok(false);
        }
        let verifier = self.world.verifier_for_stops(&self.mission, &self.timer.control);
        let (proof, limits) = (
            Proof { verifier: &verifier, seen: Some(seen), traffic: self.world.traffic() },
            self.world.limits_for_stops(&self.mission),
        );
        let guard = Guard::new(&plan, time, branch, seen, verifier.map, &limits);
        self.unseen = guard.unseen;
        let committed = &mut self.committed;
        let mut take = |branch: Option<Branch>| Ok(committed.hand_out(time, branch, proof)? == Verdict::Committed);
        if guard.sees_it_all() && take(None)? {
            return Ok(true);
        }
        let (mut earliest, mut has_changed) = (if is_blocked { soonest } else { branch }, false);
        if let Some(rest) = guard.last_rest(earliest, &limits) {
            let time = rest.from.time;
            has_changed = take(Some(rest))?;
            earliest = if has_changed { time } else { earliest };
        }
        for limits in [limits, Limits { view: None, ..limits }] {
            has_changed |= guard.offer(earliest, &limits, |branch| {
                let (time, is_taken) = (branch.from.time, take(Some(branch))?);
                earliest = if is_taken { time } else { earliest };
                Ok(is_taken)
            })?;
            if earliest > time + GENTLE_LEAD {
                break;
            }
        }
        Ok(has_changed)
    }
}
