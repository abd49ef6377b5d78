//! How each step ends: the course is brought up to the plan, as far as that has been seen.

use super::OnlinePlanner;
use super::committed::{Proof, Verdict};
use super::conflict::{self, Conflict};
use super::course::Course;
use super::guard::{Branch, Guard, HORIZON};
use crate::limits::Limits;
use crate::traffic::COURSE_HORIZON;
use crate::verify::first_unseen;
use crate::{Error, Result, StopCause};
use std::sync::Arc;

/// The course is lengthened once it follows the plan for less than this share of the horizon.
const RENEWAL: f64 = 0.8;
/// A stop may tilt the sensor off the way of flight, which it has seen, if a gentler one would begin within these seconds.
const GENTLE_LEAD: f64 = 0.3;
/// Voxels may reach this near, in radii, to a course whose way is truly free. Clearance is compared at these periods.
const GRAZING: f64 = 0.7;
const CLEARANCE_PERIOD: f64 = 0.02;

impl OnlinePlanner {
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
        let mut merge = self.timer.soonest();
        loop {
            let lead = merge - self.timer.now();
            self.phase = self.abandon_plan();
            self.stop_from(merge, reason.clone())?;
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
            merge = self.timer.after_lateness(lead);
        }
    }

    /// What the body has come to fill counts as seen, even after an emergency.
    pub(super) fn rest_after_emergency(&mut self) {
        let course = self.committed.course();
        if !course.is_verified() && self.timer.time() >= course.end_time() {
            self.world.rest_at(course.trajectory().end().place());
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
            places.map(|place| map.room(place.into(), radius)).chain(gaps).fold(radius, f64::min)
        };
        let (course, plan) = (self.committed.course(), self.committed.plan());
        let is_unseen = |seen| first_unseen(seen, map, &plan.between(time, plan.end_time())).is_some();
        let enough = if self.world.seen().is_some_and(is_unseen) { GRAZING * radius } else { radius };
        if time < course.end_time() && clearance(course) > (clearance(plan) + 1e-3).min(enough) {
            self.phase = self.abandon_plan();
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
