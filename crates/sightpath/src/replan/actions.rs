//! What the state machine does on each transition. An action returns the next state.

use super::committed::{Join, Proof, Proposal, Verdict};
use super::conflict::Conflict;
use super::machine::Phase;
use super::timer::Work;
use super::{OnlinePlanner, Replan, conflict, evasion, stopping, window};
use crate::geometry::unwrap_angle;
use crate::sight::SeenSpace;
use crate::trajectory::{Knot, Piece};
use crate::verify::{Usage, first_unseen};
use crate::{Error, ErrorKind, Result, Stage, State, StopCause, Trajectory};
use glam::DVec3;
use std::sync::Arc;

/// Seconds between searches while the way is blocked.
const RETRY_PERIOD: f64 = 0.5;
/// The hold point moves to a waiting vehicle that is farther off than this, in metres and radians. Were it to follow
/// at once, nothing would hold the vehicle against drift.
const HOLD_SLACK: [f64; 2] = [0.3, 0.3];
/// Below this share of the top speed, what an estimate shows is the noise of a hover, and would point anywhere.
const HOVER_NOISE: f64 = 0.1;

impl OnlinePlanner {
    pub(super) fn has_strayed(&self, state: &State) -> bool {
        let setpoint = self.committed.course().knot_at(state.time).place();
        setpoint.distance(state.position.into()) > self.mission.max_tracking_error()
    }

    pub(super) fn conflict(&self) -> Conflict {
        let scene = self.world.scene(&self.mission, &self.timer.control);
        self.conflict_with_map().with_traffic(&scene, self.committed.plan(), self.timer.time())
    }

    pub(super) fn conflict_with_map(&self) -> Conflict {
        let (scene, course) = (self.world.scene(&self.mission, &self.timer.control), self.committed.plan());
        conflict::find(&scene, self.world.unchecked(), course.trajectory(), course.start_time(), self.timer.time())
    }

    /// Whether a longer reaction time has just made the course too fast for the sensor's range.
    pub(super) fn is_too_fast(&self) -> bool {
        let (course, limits) = (self.committed.plan(), self.world.limits(&self.mission));
        let elapsed = self.timer.time() - course.start_time();
        let is_too_fast = |piece: Piece| piece.to.time > elapsed && Usage::of(&piece, &limits).rate > 1.0;
        self.world.has_slowed() && course.trajectory().pieces().any(is_too_fast)
    }

    pub(super) fn give_up_goal(&mut self) -> Result<Phase> {
        let reason = Error::stop(StopCause::GoalDropped, "the goal was dropped");
        if self.timer.time() < self.committed.plan().end_time() {
            self.stop(reason.clone())?;
        }
        self.committed.explain(reason);
        Ok(Phase::Waiting)
    }

    /// Takes up a goal that has come while waiting, unless the vehicle is not clear to start.
    pub(super) fn set_off(&mut self, state: Option<&State>) -> Result<Phase> {
        self.follow_pilot(state)?;
        let course = self.committed.plan();
        self.mission.fit_bounds(&self.world.setup, course, self.timer.time());
        let (scene, here) = (self.world.scene(&self.mission, &self.timer.control), course.trajectory().end().place());
        let cause = if !scene.verifier().is_clear_at(&Knot::at_rest(here, 0.0)) {
            StopCause::TooNear
        } else if !scene.limits.bounds.grown(1e-7).contains(here.into()) {
            StopCause::OutOfBounds
        } else {
            return Ok(self.redirect());
        };
        let message = "the goal was dropped: the vehicle is within its radius of the ground or an obstacle, or outside \
                       map.bounds; take off or fly clear, and send the goal again";
        self.committed.explain(Error::stop(cause, message));
        Ok(Phase::Waiting)
    }

    /// Moves the hold point to a vehicle that has been moved.
    pub(super) fn follow_pilot(&mut self, state: Option<&State>) -> Result<Phase> {
        let (time, course) = (self.timer.time(), self.committed.plan());
        if time < course.end_time() && !state.is_some_and(|state| self.has_strayed(state)) {
            return Ok(Phase::Waiting);
        }
        let mut hold = course.state_at(time);
        if let Some(state) = state {
            if DVec3::from(state.position).distance(hold.position.into()) > HOLD_SLACK[0] {
                hold.position = state.position;
            }
            let yaw = unwrap_angle(state.yaw, hold.yaw);
            if (yaw - hold.yaw).abs() > HOLD_SLACK[1] {
                hold.yaw = yaw;
            }
        }
        let hover = Trajectory::starting_at(Knot::at_rest(hold.position.into(), hold.yaw));
        if hold.position != course.state_at(time).position {
            self.world.start_anew(&hover);
        }
        let reason = course.reason_to_stop().cloned().unwrap_or(Error::stop(StopCause::NoGoal, "no goal has come"));
        self.commit(Join::Jump, Proposal::to_stop(hover, reason))?;
        Ok(Phase::Waiting)
    }

    pub(super) fn yield_to_pilot(&mut self, state: &State) -> Result<Phase> {
        self.restart_from(state)?;
        let message =
            "the vehicle left its set-point, so the goal was dropped; hand it control, and send the goal again";
        self.committed.explain(Error::stop(StopCause::Strayed, message));
        Ok(Phase::Waiting)
    }

    /// Gives up the course for a stop from where the vehicle is said to be, which the next search starts from.
    pub(super) fn restart_from(&mut self, state: &State) -> Result<Phase> {
        let planned = self.committed.plan().knot_at(state.time);
        let mut from = Knot::at_rest(state.position.into(), unwrap_angle(state.yaw, planned.yaw()));
        if DVec3::from(state.velocity).length() > HOVER_NOISE * self.world.setup.vehicle.max_speed {
            from.velocity = DVec3::from(state.velocity).extend(0.0);
        }
        let scene = self.world.scene(&self.mission, &self.timer.control);
        let stop = match stopping::back_onto_leg(&scene, &planned, &from, self.mission.max_tracking_error()) {
            Some(stop) => stop,
            None => {
                self.mission.make_room_for(&self.world.setup, &from);
                let limits = self.world.limits_for_stops(&self.mission);
                let (scene, workspace) = self.world.prepare(&self.mission, &self.timer.control);
                stopping::shortest(
                    &scene.without_foresight().within(limits),
                    workspace,
                    &Trajectory::starting_at(from),
                    &from,
                )?
            }
        };
        let map = &self.world.setup.map;
        let is_unseen = |seen: &SeenSpace| {
            !seen.holds_body(map, from.place(), seen.body) || first_unseen(seen, map, &stop).is_some()
        };
        if !stop.start().blind && self.world.seen().is_some_and(is_unseen) {
            self.world.start_anew(&stop);
        }
        let error = from.place().distance(planned.place());
        let message = format!("the vehicle is {error:.2} m from its set-point; check the state estimate");
        self.commit(Join::Jump, Proposal::to_stop(stop, Error::stop(StopCause::Strayed, message)))?;
        self.committed.note(Replan::Stopped);
        self.mission.abandon_vias_after(f64::NEG_INFINITY);
        Ok(self.stopped(Phase::Stopping { retry: self.timer.time() }))
    }

    pub(super) fn redirect(&self) -> Phase {
        match self.committed.plan().reason_to_stop() {
            None => Phase::Redirected,
            Some(_) => self.stopped(Phase::Stopping { retry: self.timer.time() }),
        }
    }

    /// Brakes, unless the vehicle has stopped already or is landing.
    pub(super) fn wait_for_scans(&mut self, conflict: &Conflict, reason: Error) -> Result<Phase> {
        let (time, course) = (self.timer.time(), self.committed.plan());
        if course.is_under_way(time) || conflict.fault.is_some() && course.is_verified() {
            self.stop(reason)?;
            return Ok(self.stopped(Phase::Stopping { retry: time }));
        } else if self.phase == Phase::Following {
            return Ok(Phase::Following);
        }
        self.committed.explain(reason);
        Ok(if self.phase == Phase::Redirected { self.redirect() } else { self.phase })
    }

    /// Replaces a stop that a new obstacle is in the way of.
    pub(super) fn keep_stop_clear(&mut self, conflict: &Conflict) -> Result<Phase> {
        let course = self.committed.plan();
        let is_ours = self.phase != Phase::Waiting || self.timer.time() < course.end_time() || self.is_in_the_way();
        match course
            .reason_to_stop()
            .filter(|_| is_ours && conflict.fault.is_some() && (course.is_verified() || self.is_in_the_way()))
        {
            Some(reason) => self.stop(reason.clone()).map(|()| self.stopped(self.phase)),
            None => Ok(self.phase),
        }
    }

    /// Whether something that moves is predicted to meet the plan, unless the vehicle waits on the ground.
    fn is_in_the_way(&self) -> bool {
        let (scene, plan) = (self.world.scene(&self.mission, &self.timer.control), self.committed.plan());
        Conflict::default().with_traffic(&scene, plan, self.timer.time()).fault.is_some()
            && (self.phase != Phase::Waiting
                || self.mission.has_flown() && scene.verifier().is_clear_at(plan.trajectory().end()))
    }

    /// Reshapes the course where it comes near a new obstacle. Returns whether the course is then free of faults.
    pub(super) fn reoptimize(&mut self, conflict: &Conflict) -> Result<bool> {
        let course = Arc::clone(self.committed.plan());
        let is_due = conflict.fault.is_some() || !self.committed.has_replanned();
        let Some(near) = conflict.near.filter(|_| course.is_under_way(self.timer.time()) && is_due) else {
            return Ok(conflict.fault.is_none());
        };
        self.committed.note(Replan::Unchanged);
        let (limits, mission) = (self.world.limits(&self.mission), &self.mission);
        let (focus, via_times) = (conflict.fault.unwrap_or(near), mission.via_times());
        let earliest = window::earliest_start(&limits, course.trajectory(), course.start_time(), via_times, focus);
        let from = course.handover(earliest.max(self.timer.expected_end(Work::Reoptimize)));
        let (world, mends_all, time) = (&mut self.world, conflict.fault.is_some(), self.timer.time());
        let mended = self.timer.run_until(Work::Reoptimize, from.time, |control| {
            let unchecked = if mends_all { world.unchecked().to_vec() } else { Vec::new() };
            let (scene, workspace) = world.prepare(mission, control);
            let earlier = scene.poses_leading_up(&course.between(time, from.time));
            let onward = course.trajectory().after(&from.state);
            window::mend(
                &scene.after(&earlier).later_by(from.time - time),
                &mut workspace.field,
                &unchecked,
                onward,
                from.time,
                focus,
                via_times,
            )
        });
        match mended {
            Ok(Some((onward, via_times))) => {
                let proposal = Proposal::onward(onward, &self.world.scene(&self.mission, &self.timer.control));
                if self.commit(Join::At(from), proposal)? == Verdict::Committed {
                    self.mission.retime(via_times);
                    self.committed.note(Replan::Reoptimized);
                    return Ok(true);
                }
            }
            Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
            _ => {}
        }
        self.world.try_other_sides();
        Ok(conflict.fault.is_none())
    }

    /// Plans the rest of the route from the moving state. Failing that, it stops the vehicle and says why.
    pub(super) fn search(&mut self, conflict: &Conflict) -> Result<Phase> {
        self.committed.note(Replan::Unchanged);
        let outcome = self.find_a_way(conflict.fault.is_some());
        let failure = match outcome {
            Ok(()) => return Ok(Phase::Following),
            Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
            Err(error) => error,
        };
        let (time, course) = (self.timer.time(), self.committed.plan());
        let retry = if failure.kind() == ErrorKind::Timeout { time } else { time + RETRY_PERIOD };
        let needs_a_new_stop = match self.phase {
            Phase::Stopping { .. } | Phase::Blocked { .. } => conflict.fault.is_some(),
            Phase::Emergency { .. } => time >= course.end_time() || self.is_in_the_way(),
            _ => true,
        };
        if needs_a_new_stop {
            self.stop(failure)?;
        } else {
            self.committed.explain(failure);
        }
        Ok(self.stopped(Phase::Blocked { retry }))
    }

    /// Ends the course in the shortest stop that can be found.
    pub(super) fn stop(&mut self, reason: Error) -> Result<()> {
        self.stop_from(self.timer.soonest(), reason)
    }

    /// The same, taking over no sooner than `merge`.
    pub(super) fn stop_from(&mut self, mut merge: f64, reason: Error) -> Result<()> {
        let limits = self.world.limits_for_stops(&self.mission);
        loop {
            if self.committed.branch() < merge {
                self.abandon_plan();
            }
            let course = Arc::clone(self.committed.plan());
            let (scene, workspace) = self.world.prepare(&self.mission, &self.timer.control);
            let lead = merge - self.timer.now();
            let (from, stop) =
                stopping::from_course(&scene.within(limits), workspace, &course, course.handover(merge))?;
            let scene = self.world.scene(&self.mission, &self.timer.control).later_by(from.time - self.timer.time());
            let verifier = self.world.verifier_for_stops(&self.mission, &self.timer.control);
            let stop = evasion::clearest(&scene, &verifier, course.trajectory(), &from.state, stop)?;
            let stop = Proposal::to_stop(stop, reason.clone());
            if self.timer.now() <= from.time && self.commit(Join::At(from), stop)? == Verdict::Committed {
                self.mission.abandon_vias_after(from.time);
                self.committed.note(Replan::Stopped);
                return Ok(());
            }
            self.timer.control.checkpoint(Stage::Optimize, 0)?;
            merge = self.timer.after_lateness(lead);
        }
    }

    /// The state `next`, or an emergency in its place if the stop that was committed could not be verified.
    pub(super) fn stopped(&self, next: Phase) -> Phase {
        match next {
            Phase::Stopping { retry } | Phase::Blocked { retry } if !self.committed.plan().is_verified() => {
                Phase::Emergency { retry }
            }
            _ => next,
        }
    }

    pub(super) fn commit(&mut self, join: Join, proposal: Proposal) -> Result<Verdict> {
        let verifier = match proposal.is_stop() {
            true => self.world.verifier_for_stops(&self.mission, &self.timer.control),
            false => self.world.scene(&self.mission, &self.timer.control).verifier(),
        };
        self.committed.commit(
            self.timer.time(),
            join,
            proposal,
            Proof { verifier: &verifier, seen: self.world.seen(), traffic: self.world.traffic() },
        )
    }
}
