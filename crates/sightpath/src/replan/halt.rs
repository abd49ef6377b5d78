//! Ends the course in a stop, and keeps what is left of the route for later.

use super::timing::Moment;
use super::{Course, OnlinePlanner, Replan};
use crate::geometry::unwrap_angle;
use crate::trajectory::Knot;
use crate::{Error, ErrorKind, Result, Route, State, Trajectory, Via};
use glam::{DVec3, DVec4};
use std::sync::Arc;

impl OnlinePlanner {
    /// Ends the course in the shortest stop that can be found.
    pub(super) fn stop(&mut self, moment: Moment, reason: Error) -> Result<Replan> {
        let course = Arc::clone(&self.course);
        let mut lead = self.settings.min_lead;
        loop {
            let (from, stop, verified) = self.stop_from(course.handover(self.now(moment) + lead))?;
            let verified = verified && self.is_clear_between(moment.time, from.time);
            let stopping = Course { stop: Some(reason.clone()), verified, ..course.merged(moment.time, &from, &stop) };
            if self.now(moment) <= from.time && self.commit(stopping, from.time) {
                self.abandon_via_times(from.time);
                self.search_due = self.search_due.or(Some(moment.time));
                return Ok(Replan::Stopped);
            }
            self.control.checkpoint(crate::Stage::Optimize, 0)?;
            lead = 2.0 * lead + 0.01;
        }
    }

    /// Where the stop begins, the stop, and whether it keeps the guarantee. A vertical leg that is clear is flown to its end.
    fn stop_from(&mut self, mut from: Knot) -> Result<(Knot, Trajectory, bool)> {
        let (course, mut job) = (&self.course, Self::job(&mut self.planner, self.bounds, &self.control));
        if let Some(leg) = self.legs.under(&from).filter(|_| !from.hovers()) {
            let later = course.trajectory.knots().iter().filter(|knot| course.start_time + knot.time >= from.time);
            let end = later.copied().find(Knot::hovers).unwrap_or(*course.trajectory.end());
            if !job.is_clear_on(&leg, [from.place().z, end.place().z])
                && let Some((stop, verified)) = job.stop_on(&leg, &from)?
            {
                return Ok((from, stop, verified));
            }
            from = Knot { time: course.start_time + end.time, ..end };
        }
        let on_leg = self.legs.under(&from).map(|leg| job.stop_on(&leg, &from)).transpose()?.flatten();
        let (mut stop, verified) = match on_leg {
            Some(stop) => stop,
            None => job.stop(&course.trajectory, &Knot { time: from.time - course.start_time, ..from })?,
        };
        if !verified && from.is_at_rest() {
            stop = job.edge_away(&Knot { blind: false, ..from }).unwrap_or(stop);
        }
        Ok((from, stop, verified))
    }

    /// The via points, with only what is left at `time` of a hold that is under way.
    pub(super) fn vias_as_of(&self, time: f64) -> Vec<Via> {
        let left = |(&via, &end): (&Via, &f64)| Via {
            hold: if end > time { via.hold.min(end - time) } else { via.hold },
            ..via
        };
        self.route.via.iter().zip(&self.via_times).map(left).collect()
    }

    /// Widens default bounds for a vehicle that has come to be outside them. Given ones stay.
    pub(super) fn make_room_for(&mut self, state: &Knot) {
        if state.velocity != DVec4::ZERO || !self.bounds.contains(state.place().into()) {
            let mut route = Route::new(state.place().into(), state.place().into());
            route.start_velocity = state.velocity.truncate().into();
            self.bounds = self.bounds.union(&self.planner.bounds_for(&route));
        }
    }

    /// The via points after `time` are no longer on the course.
    fn abandon_via_times(&mut self, time: f64) {
        self.route.via = self.vias_as_of(time);
        self.via_times.iter_mut().filter(|passed| **passed > time).for_each(|passed| *passed = f64::INFINITY);
    }

    /// For a vehicle that has only fallen behind on a vertical leg, or got ahead on it, a stop on that leg.
    fn stop_on_leg(&mut self, time: f64, from: &Knot) -> Result<Option<(Trajectory, bool)>> {
        let Some(leg) = self.legs.under(&self.course.knot_at(time)) else { return Ok(None) };
        let place = leg.nearest(from.place());
        if place.distance(from.place()) > self.max_tracking_error() {
            return Ok(None);
        }
        let from = Knot { velocity: from.velocity * DVec4::Z, blind: true, ..Knot::at_rest(place, from.yaw()) };
        Self::job(&mut self.planner, self.bounds, &self.control).stop_on(&leg, &from)
    }

    /// Gives up the course for a stop from where the vehicle is said to be, which the next search starts from.
    pub(super) fn restart_from(&mut self, time: f64, state: &State) -> Result<Replan> {
        let planned = self.course.state_at(state.time);
        let mut from = Knot::at_rest(state.position.into(), unwrap_angle(state.yaw, planned.yaw));
        // What an estimate shows of a hover is noise, and would point anywhere.
        if DVec3::from(state.velocity).length() > 0.1 * self.planner.vehicle.max_speed {
            from.velocity = DVec3::from(state.velocity).extend(0.0);
        }
        let (trajectory, verified) = match self.stop_on_leg(state.time, &from)? {
            Some(stop) => stop,
            None => {
                self.make_room_for(&from);
                Self::job(&mut self.planner, self.bounds, &self.control).stop(&Trajectory::starting_at(from), &from)?
            }
        };
        let error = DVec3::from(state.position).distance(planned.position.into());
        let reason = Error::new(
            ErrorKind::NoPath,
            format!("the vehicle is {error:.2} m from its set-point; check the state estimate"),
        );
        self.commit(Course::new(trajectory, time, Some(reason), verified), f64::INFINITY);
        self.abandon_via_times(f64::NEG_INFINITY);
        self.search_due = Some(time);
        Ok(Replan::Stopped)
    }
}
