//! What one step does: leave the course, reshape it, search for another, or stop.

use super::timing::{Moment, Work, too_late};
use super::trouble::Trouble;
use super::{Course, OnlinePlanner, Replan};
use crate::planner::Job;
use crate::trajectory::Knot;
use crate::{Aabb, Control, Error, ErrorKind, Result, Route, State};
use glam::DVec3;
use std::sync::Arc;

/// Seconds between searches while the way is blocked.
const RETRY_PERIOD: f64 = 0.5;
/// Scans show only the near side of things, so new curves keep to the safe distance more firmly than planned ones.
const WARINESS: f64 = 5.0;

impl OnlinePlanner {
    pub(super) fn decide(&mut self, moment: Moment, state: Option<&State>) -> Result<Option<Replan>> {
        let time = moment.time;
        let mut done = None;
        if let Some(state) = state {
            if self.has_strayed(state) {
                done = Some(self.restart_from(time, state)?);
            }
            let passed = self.via_times.partition_point(|&passed| passed <= time);
            self.via_times.drain(..passed);
            self.route.via.drain(..passed);
        }
        let mut trouble = self.trouble(time);
        let is_landing = Some(self.course.state_at(time)).is_some_and(|now| now.blind && now.velocity[2] < 0.0);
        let is_flying = self.course.stop.is_none() && time < self.course.end_time() && !is_landing;
        if let Some(silence) = self.settings.scan_timeout.filter(|&timeout| time - self.last_scan > timeout) {
            let reason =
                Error::new(ErrorKind::Timeout, format!("no scan has come for over {silence} s; check the sensor"));
            if is_flying || trouble.fault.is_some() && self.course.verified {
                return self.stop(moment, reason).map(Some);
            } else if self.search_due.is_some() {
                self.explain(reason);
            }
            return Ok(done);
        }

        // Each window mends one stretch, and a later one may need another.
        while let Some(near) = trouble.near.filter(|_| is_flying && self.search_due.is_none()) {
            let was_faulty = trouble.fault.is_some();
            let mended = self.reoptimize(moment, trouble.fault.unwrap_or(near))?;
            done = if mended { Some(Replan::Reoptimized) } else { done.or(Some(Replan::Unchanged)) };
            if mended {
                trouble = self.trouble(time);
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
            self.has_no_way = failure.is_some();
        }
        let must_stop =
            trouble.fault.is_some() && self.course.verified || failure.is_some() && self.course.stop.is_none();
        let is_stuck = !self.course.verified && time >= self.course.end_time() && failure.is_some();
        match failure.or_else(|| self.course.stop.clone()) {
            Some(reason) if must_stop || is_stuck => done = Some(self.stop(moment, reason)?),
            Some(reason) => self.explain(reason),
            None => {}
        }
        self.unchecked.clear();
        Ok(done)
    }

    pub(super) fn job<'a>(planner: &'a mut crate::Planner, bounds: Aabb, control: &'a Control) -> Job<'a> {
        let mut job = planner.job(bounds, control);
        (job.wariness, job.is_online) = (WARINESS, true);
        job
    }

    /// Says why the course, as it is, ends short of the goal.
    pub(super) fn explain(&mut self, reason: Error) {
        if self.course.stop.as_ref() != Some(&reason) {
            Arc::make_mut(&mut self.course).stop = Some(reason);
        }
    }

    pub(super) fn max_tracking_error(&self) -> f64 {
        self.settings.max_tracking_error.unwrap_or(self.planner.vehicle.radius.max(0.5))
    }

    pub(super) fn has_strayed(&self, state: &State) -> bool {
        DVec3::from(state.position).distance(self.course.knot_at(state.time).place()) > self.max_tracking_error()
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
        let from =
            course.handover(fixed.fold(self.expected_end(moment, Work::Reoptimize).max(trouble - run_up), f64::max));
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
        self.search_due = Some(moment.time + RETRY_PERIOD);
        let (course, is_at_rest) = (Arc::clone(&self.course), moment.time >= self.course.end_time());
        let mut from = self.search_start(moment, is_urgent);
        let must_brake = is_urgent && !is_at_rest && course.verified && !self.is_clear_between(moment.time, from.time);
        if must_brake {
            return Err(Error::new(ErrorKind::NoPath, "an obstacle has appeared too near to plan around it"));
        }
        let passed = self.via_times.partition_point(|&time| time <= from.time);
        if !from.blind {
            self.make_room_for(&Knot::at_rest(from.place(), 0.0));
        }
        let (leg, start) = (self.legs.under(&from), Knot { time: 0.0, blind: false, ..from });
        let mut route = Route { via: self.vias_as_of(from.time).split_off(passed), ..self.route.clone() };
        (route.start, route.start_yaw) = (from.place().into(), Some(from.yaw()));
        let plan = |job: &mut Job| {
            if let Some(landing) = leg.map_or(Ok(None), |leg| job.finish_landing(&leg, &start, &route))? {
                return Ok((landing, Vec::new()));
            }
            route.takeoff_height = leg.map_or(Ok(0.0), |leg| job.height_to_leave(&leg, start.place()))?;
            job.plan(&route, &start).map(|mission| (mission.trajectory, mission.via_times))
        };
        let result = if is_at_rest {
            // A hover is the same state at any time, so the merge can wait for the result.
            let result = self.at_leisure(moment, plan);
            from = course.handover(self.now(moment) + self.settings.min_lead);
            result
        } else {
            // The end of a vertical leg may be far off, and scans must not wait for it.
            let deadline = from.time.min(self.latest_end(moment) + 0.1);
            self.timed(moment, Work::Search, deadline, plan)
        };
        let via_times = result.and_then(|(onward, via_times)| {
            self.commit(course.merged(moment.time, &from, &onward), from.time).then_some(via_times).ok_or_else(too_late)
        });
        if via_times.as_ref().is_err_and(|error| error.kind() == ErrorKind::Timeout) {
            self.search_due = Some(moment.time);
        }
        let via_times = via_times?;
        self.route.via = self.vias_as_of(from.time);
        self.via_times.splice(passed.., via_times.into_iter().map(|time| from.time + time));
        self.search_due = None;
        Ok(())
    }

    fn search_start(&self, moment: Moment, is_urgent: bool) -> Knot {
        let course = &self.course;
        let is_in_a_hurry = is_urgent || course.stop.is_some();
        let merge = if is_in_a_hurry { self.expected_end(moment, Work::Search) } else { self.latest_end(moment) };
        let mut from = course.handover(merge);
        // A vertical leg is seen through to its end.
        let began = from.time - course.start_time;
        for next in course.trajectory.knots().iter().filter(|knot| knot.time > began) {
            if !from.blind {
                break;
            }
            from = Knot { time: course.start_time + next.time, ..*next };
        }
        from
    }
}
