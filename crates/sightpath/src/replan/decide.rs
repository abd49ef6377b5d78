//! What one step does: leave the course, reshape it, search for another, or stop.

use super::{Course, OnlinePlanner, Replan};
use crate::geometry::unwrap_angle;
use crate::planner::Job;
use crate::trajectory::Knot;
use crate::verify::extent;
use crate::{Aabb, Control, Error, ErrorKind, Result, Route, State, Trajectory};
use glam::DVec3;
use std::sync::Arc;

/// The paper's allowance over the last run's duration.
const OVERHEAD: f64 = 1.1;
/// A vehicle that is heading for an obstacle waits no longer than this for a new curve before it brakes, in seconds.
const LONGEST_URGENT_LEAD: f64 = 0.3;
/// Seconds between searches while the way is blocked.
const RETRY_PERIOD: f64 = 0.5;
/// Scans show only the near side of things, so new curves keep to the safe distance more firmly than planned ones.
const WARINESS: f64 = 5.0;

/// A step's time, and what the planner's clock read then.
#[derive(Clone, Copy)]
pub(super) struct Moment {
    pub time: f64,
    pub began: f64,
}

/// When the course first comes near a new obstacle, and when it first comes too near.
#[derive(Clone, Copy, Default)]
pub(super) struct Trouble {
    near: Option<f64>,
    pub fault: Option<f64>,
}

#[derive(Clone, Copy)]
enum Work {
    Reoptimize,
    Search,
}

impl OnlinePlanner {
    pub(super) fn decide(&mut self, moment: Moment, state: Option<&State>) -> Result<Option<Replan>> {
        let time = moment.time;
        let passed = self.via_times.partition_point(|&passed| passed <= time);
        self.via_times.drain(..passed);
        self.route.via.drain(..passed);

        let mut done = None;
        if let Some(state) = state.filter(|state| self.has_strayed(state)) {
            done = Some(self.restart_from(time, state)?);
        }
        let mut trouble = self.trouble(time)?;
        let is_landing = Some(self.course.state_at(time)).is_some_and(|now| now.blind && now.velocity[2] < 0.0);
        let is_flying = self.course.stop.is_none() && time < self.course.end_time() && !is_landing;
        if let Some(silence) = self.settings.scan_timeout.filter(|&timeout| time - self.last_scan > timeout) {
            let reason =
                Error::new(ErrorKind::Timeout, format!("no scan has come for over {silence} s; check the sensor"));
            return Ok(if is_flying || trouble.fault.is_some() && self.course.verified {
                Some(self.stop(moment, reason)?)
            } else {
                done
            });
        }

        // Each window mends one stretch, and a later one may need another.
        while let Some(near) = trouble.near.filter(|_| is_flying && self.search_due.is_none()) {
            let was_faulty = trouble.fault.is_some();
            let mended = self.reoptimize(moment, trouble.fault.unwrap_or(near))?;
            done = if mended { Some(Replan::Reoptimized) } else { done.or(Some(Replan::Unchanged)) };
            if mended {
                trouble = self.trouble(time)?;
            }
            if !(mended && was_faulty && trouble.fault.is_some()) {
                break;
            }
        }
        let mut failure = None;
        if self.search_due.is_some_and(|due| due <= time) || trouble.fault.is_some() && self.course.stop.is_none() {
            match self.search(moment, trouble.fault.is_some()) {
                Ok(()) => (done, trouble) = (Some(Replan::Searched), Trouble::default()),
                Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
                Err(error) => (done, failure) = (done.or(Some(Replan::Unchanged)), Some(error)),
            }
        }
        let must_stop =
            trouble.fault.is_some() && self.course.verified || failure.is_some() && self.course.stop.is_none();
        let is_stuck = !self.course.verified && time >= self.course.end_time() && failure.is_some();
        match failure.or_else(|| self.course.stop.clone()) {
            Some(reason) if must_stop || is_stuck => done = Some(self.stop(moment, reason)?),
            Some(reason) if self.course.stop.as_ref() != Some(&reason) => {
                Arc::make_mut(&mut self.course).stop = Some(reason)
            }
            _ => {}
        }
        self.unchecked.clear();
        Ok(done)
    }

    fn job<'a>(planner: &'a mut crate::Planner, bounds: Aabb, control: &'a Control) -> Job<'a> {
        let mut job = planner.job(bounds, control);
        (job.wariness, job.is_online) = (WARINESS, true);
        job
    }

    pub(super) fn has_strayed(&self, state: &State) -> bool {
        let allowed = self.settings.max_tracking_error.unwrap_or(self.planner.vehicle.radius.max(0.5));
        DVec3::from(state.position).distance(self.course.state_at(state.time).position.into()) > allowed
    }

    /// Holds the rest of the course against the obstacles that have appeared.
    pub(super) fn trouble(&mut self, time: f64) -> Result<Trouble> {
        let mut trouble = Trouble::default();
        let Some(hull) = self.unchecked.iter().copied().reduce(|a, b| a.union(&b)) else { return Ok(trouble) };
        let (course, job) = (&self.course, self.planner.job(self.bounds, &self.control));
        let (verifier, now, reach) = (job.verifier(), time - course.start_time, job.safe_distance);
        let hover = [
            *course.trajectory.end(),
            Knot { time: now.max(course.trajectory.duration()) + 1.0, ..*course.trajectory.end() },
        ];
        let pieces = course.trajectory.pieces().chain([crate::trajectory::Piece::new(&hover[0], &hover[1])]);
        for piece in pieces.filter(|piece| piece.to.time > now) {
            let around = extent(&piece).grown(reach);
            if !around.touches(&hull) || !self.unchecked.iter().any(|region| region.touches(&around)) {
                continue;
            }
            let from = piece.at((now - piece.from.time).clamp(0.0, 0.999 * piece.duration));
            let piece = crate::trajectory::Piece::new(&from, piece.to);
            let at = |elapsed: f64| course.start_time + from.time + elapsed;
            if from.blind {
                // Only the landing leg can still be avoided.
                let is_ahead = from.time > now && from.velocity.z <= 0.0 && piece.to.place().z < from.place().z;
                trouble.fault = (is_ahead && job.admit_landing(&self.route).is_err()).then_some(at(0.0));
            } else {
                trouble.fault = verifier.first_too_near(&piece).map(at);
                let parts = (2.0 * piece.length() / job.limits.radius).ceil().max(1.0);
                let times = (1..=parts as usize).map(|part| piece.duration * part as f64 / parts);
                let mut near = times.filter(|&elapsed| job.map.is_near_scanned(piece.at(elapsed).place(), 0.9 * reach));
                trouble.near = trouble.near.or_else(|| near.next().map(at));
            }
            if trouble.fault.is_some() {
                trouble.near = trouble.near.or(trouble.fault);
                break;
            }
        }
        Ok(trouble)
    }

    /// Seconds since the step began, by the planner's clock.
    fn spent(&self, moment: Moment) -> f64 {
        self.clock.as_ref().map_or(0.0, |clock| clock() - moment.began)
    }

    /// When a run that starts now is expected to be done.
    fn expected_end(&self, moment: Moment, work: Work, is_urgent: bool) -> f64 {
        let lead =
            (OVERHEAD * self.last_durations[work as usize]).min(if is_urgent { LONGEST_URGENT_LEAD } else { 30.0 });
        moment.time + self.spent(moment) + lead.max(self.settings.min_lead)
    }

    /// Runs some work, and ends it with a timeout once `merge` has passed.
    fn timed<T>(
        &mut self,
        moment: Moment,
        work: Work,
        merge: f64,
        run: impl FnOnce(&mut Job) -> Result<T>,
    ) -> Result<T> {
        let (before, allowed) = (self.spent(moment), merge - moment.time);
        let control = match self.clock.clone() {
            Some(clock) => self.control.clone().with_cutoff(move || clock() - moment.began > allowed),
            None => self.control.clone(),
        };
        let result = run(&mut Self::job(&mut self.planner, self.bounds, &control));
        let after = self.spent(moment);
        let was_cut_short = result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Timeout);
        self.last_durations[work as usize] = (after - before) * if was_cut_short { 2.0 } else { 1.0 };
        self.control.checkpoint(crate::Stage::Optimize, 0)?;
        if after > allowed { Err(too_late()) } else { result }
    }

    pub(super) fn commit(&mut self, course: Course, merge: f64) -> bool {
        let course = Arc::new(course);
        let accepted = self.gate.as_mut().is_none_or(|gate| gate(&course, merge));
        if accepted {
            self.course = course;
        }
        accepted
    }

    /// Reshapes the course around the time `trouble`. Returns whether that worked.
    fn reoptimize(&mut self, moment: Moment, trouble: f64) -> Result<bool> {
        let (course, run_up) =
            (Arc::clone(&self.course), 12.0 * self.planner.job(self.bounds, &self.control).finest_span());
        // A window holds no via point and no stop, so it begins after the last of them before the trouble.
        let stops =
            course.trajectory.knots().iter().filter(|knot| knot.hovers()).map(|knot| course.start_time + knot.time);
        let fixed = stops.chain(self.via_times.iter().copied()).filter(|&time| time < trouble);
        let from = course
            .handover(fixed.fold(self.expected_end(moment, Work::Reoptimize, true).max(trouble - run_up), f64::max));
        if from.time >= trouble || from.blind {
            return Ok(false);
        }
        let limit =
            self.via_times.iter().copied().find(|&time| time >= trouble).unwrap_or(f64::INFINITY) - course.start_time;
        let local = Knot { time: from.time - course.start_time, ..from };
        let (mut onward, until) = match self
            .timed(moment, Work::Reoptimize, from.time, |job| job.reoptimize(&course.trajectory, &local, limit))
        {
            Ok(Some((stretch, until))) if course.start_time + until > trouble => (stretch, until),
            Err(error) if error.kind() == ErrorKind::Cancelled => return Err(error),
            _ => return Ok(false),
        };
        let delay = local.time + onward.duration() - until;
        onward.append(&course.trajectory.rest_from(until));
        let accepted = self.commit(course.merged(moment.time, &from, &onward), from.time);
        self.via_times.iter_mut().filter(|time| accepted && **time >= trouble).for_each(|time| *time += delay);
        Ok(accepted)
    }

    /// Plans the rest of the route from the moving state.
    fn search(&mut self, moment: Moment, is_urgent: bool) -> Result<()> {
        let mut from =
            self.course.handover(self.expected_end(moment, Work::Search, is_urgent && self.course.stop.is_none()));
        // A vertical leg, and a hold, are seen through to their end.
        let (course, began) = (Arc::clone(&self.course), from.time - self.course.start_time);
        for next in course.trajectory.knots().iter().filter(|knot| knot.time > began) {
            if !(from.blind || !is_urgent && from.is_at_rest() && next.position == from.position) {
                break;
            }
            from = Knot { time: course.start_time + next.time, ..*next };
        }
        let passed = self.via_times.partition_point(|&time| time <= from.time);
        let route = Route {
            start: from.place().into(),
            start_yaw: Some(from.yaw()),
            via: self.route.via[passed..].to_vec(),
            takeoff_height: if from.place() == self.landing.0.into() { self.landing.1 } else { 0.0 },
            ..self.route.clone()
        };
        self.search_due = Some(moment.time + RETRY_PERIOD);
        let result = self
            .timed(moment, Work::Search, from.time, |job| job.plan(&route, &Knot { time: 0.0, blind: false, ..from }));
        let mission = result.and_then(|mission| {
            self.commit(course.merged(moment.time, &from, &mission.trajectory), from.time)
                .then_some(mission)
                .ok_or_else(too_late)
        });
        if mission.as_ref().is_err_and(|error| error.kind() == ErrorKind::Timeout) {
            self.search_due = Some(moment.time);
        }
        self.via_times.splice(passed.., mission?.via_times.into_iter().map(|time| from.time + time));
        self.search_due = None;
        Ok(())
    }

    /// Ends the course in the shortest stop that can be found.
    pub(super) fn stop(&mut self, moment: Moment, reason: Error) -> Result<Replan> {
        let course = Arc::clone(&self.course);
        let mut lead = self.settings.min_lead;
        loop {
            let mut from = course.handover(moment.time + self.spent(moment) + lead);
            let mut job = Self::job(&mut self.planner, self.bounds, &self.control);
            if from.blind {
                let later = course.trajectory.knots().iter().filter(|knot| course.start_time + knot.time >= from.time);
                let top = later.copied().find(Knot::hovers).filter(|_| !from.hovers());
                from = top.map_or(from, |top| Knot { time: course.start_time + top.time, ..top });
            }
            from.blind &= from.place() == self.landing.0.into();
            let (mut stop, verified) =
                job.stop(&course.trajectory, &Knot { time: from.time - course.start_time, ..from })?;
            if !verified && from.is_at_rest() {
                stop = job.edge_away(&from).unwrap_or(stop);
            }
            let stopping = Course { stop: Some(reason.clone()), verified, ..course.merged(moment.time, &from, &stop) };
            if moment.time + self.spent(moment) <= from.time && self.commit(stopping, from.time) {
                self.abandon_via_times(from.time);
                self.search_due = self.search_due.or(Some(moment.time));
                return Ok(Replan::Stopped);
            }
            self.control.checkpoint(crate::Stage::Optimize, 0)?;
            lead = 2.0 * lead + 0.01;
        }
    }

    /// The via points after `time` are no longer on the course.
    fn abandon_via_times(&mut self, time: f64) {
        self.via_times.iter_mut().filter(|passed| **passed > time).for_each(|passed| *passed = f64::INFINITY);
    }

    /// Gives up the course for a stop from where the vehicle is said to be, which the next search starts from.
    pub(super) fn restart_from(&mut self, time: f64, state: &State) -> Result<Replan> {
        let planned = self.course.state_at(state.time);
        let mut from = Knot::at_rest(state.position.into(), unwrap_angle(state.yaw, planned.yaw));
        // What an estimate shows of a hover is noise, and would point anywhere.
        if DVec3::from(state.velocity).length() > 0.1 * self.planner.vehicle.max_speed {
            from.velocity = DVec3::from(state.velocity).extend(0.0);
        }
        let (trajectory, verified) =
            Self::job(&mut self.planner, self.bounds, &self.control).stop(&Trajectory::starting_at(from), &from)?;
        let error = DVec3::from(state.position).distance(planned.position.into());
        let reason = Error::new(
            ErrorKind::NoPath,
            format!("the vehicle is {error:.2} m from its set-point; check the state estimate"),
        );
        self.commit(Course { trajectory, start_time: time, stop: Some(reason), verified }, f64::INFINITY);
        self.abandon_via_times(time);
        self.search_due = Some(time);
        Ok(Replan::Stopped)
    }
}

fn too_late() -> Error {
    Error::new(ErrorKind::Timeout, "the new curve was not ready in time to take over; the next try gets longer")
}
