//! How the state machine searches for a way on.

use super::committed::{Join, Proposal, Verdict};
use super::long_search::LongSearch;
use super::timer::{Work, too_late};
use super::{OnlinePlanner, Replan, reroute};
use crate::planner::{Flight, MOST_WIDENINGS};
use crate::trajectory::Knot;
use crate::{Error, ErrorKind, Result, Route, StopCause};
use std::sync::Arc;

impl OnlinePlanner {
    /// Commits a plan to the goal, or to a stand-in. What closes the way may be only a guess, or bounds that nobody gave.
    pub(super) fn find_a_way(&mut self, is_urgent: bool) -> Result<()> {
        let mut shortfall = self.choose_stand_ins(false);
        let is_closed =
            |outcome: &Result<()>| outcome.as_ref().is_err_and(|error| error.stop_cause() == StopCause::NoWay);
        let mut outcome = self.reroute(is_urgent, &shortfall);
        if is_closed(&outcome) && self.withdraw_guesses() {
            outcome = self.reroute(is_urgent, &shortfall);
        }
        for _ in 0..MOST_WIDENINGS {
            if !(is_closed(&outcome) && self.mission.widen_bounds(&self.world.setup)) {
                break;
            }
            outcome = self.reroute(is_urgent, &shortfall);
        }
        if is_closed(&outcome) {
            let (route, stand_in) = (self.mission.route().clone(), self.mission.stand_in());
            shortfall = self.choose_stand_ins(true);
            let has_changed = route != *self.mission.route() || stand_in != self.mission.stand_in();
            if has_changed && !self.rests_near_stand_in() {
                outcome = self.reroute(is_urgent, &shortfall);
            }
        }
        match shortfall {
            Some(reason) if is_closed(&outcome) => Err(reason),
            _ => outcome,
        }
    }

    fn rests_near_stand_in(&self) -> bool {
        let (plan, radius) = (self.committed.plan(), self.world.setup.vehicle.radius);
        self.timer.time() >= plan.end_time()
            && self.mission.route().via.is_empty()
            && self.mission.stand_in().is_some_and(|point| point.distance(plan.trajectory().end().place()) < radius)
    }

    fn reroute(&mut self, is_urgent: bool, shortfall: &Option<Error>) -> Result<()> {
        let (time, course) = (self.timer.time(), Arc::clone(self.committed.plan()));
        let is_hurried = is_urgent || course.reason_to_stop().is_some();
        let merge = if is_hurried { self.timer.expected_end(Work::Search) } else { self.timer.latest_end() };
        let (mut from, is_at_rest) = (course.handover_off_leg(merge), time >= course.end_time());
        let too_near = || Error::stop(StopCause::ObstacleAhead, "an obstacle has appeared too near to plan around it");
        let verifier = self.world.scene(&self.mission, &self.timer.control).verifier();
        if is_urgent && !is_at_rest && !self.committed.is_clear_until(time, &from, &verifier) {
            return Err(too_near());
        }
        if !from.state.blind {
            self.mission.make_room_for(&self.world.setup, &Knot::at_rest(from.state.place(), 0.0));
        }
        let route = self.mission.route_from(&from);
        let flight = if is_at_rest {
            // A hover is the same state at any time, so the merge can wait for the result.
            let flight = self.search_at_rest(route, &from.state)?;
            from = course.handover(self.timer.soonest());
            flight
        } else {
            let (world, mission) = (&mut self.world, &self.mission);
            self.timer.run_until(Work::Search, from.time.min(self.timer.last_deadline()), |control| {
                let (scene, workspace) = world.prepare(mission, control);
                reroute::plan(&scene.later_by(from.time - time), workspace, route, &from.state)
            })?
        };
        let via_times = Vec::from_iter(flight.via_times.iter().map(|passed| from.time + passed));
        match self.commit(Join::At(from), Proposal::to_goal(flight, shortfall.clone()))? {
            Verdict::Committed => self.mission.reschedule(from.time, via_times),
            Verdict::Late => return Err(too_late()),
            Verdict::Refused => return Err(too_near()),
        }
        self.committed.note(Replan::Searched);
        Ok(())
    }

    /// Under a driver, a search that would keep scans waiting goes on in a thread of its own.
    fn search_at_rest(&mut self, route: Route, from: &Knot) -> Result<Flight> {
        if let Some(search) = self.long_search.as_mut().filter(|search| search.is_for(&route)) {
            return search.outcome();
        }
        let (world, mission, own_route) = (&mut self.world, &self.mission, route.clone());
        let found = self.timer.run_at_leisure(|control| {
            let (scene, workspace) = world.prepare(mission, control);
            reroute::plan(&scene, workspace, own_route, from)
        });
        let is_cut_short =
            self.timer.is_driven && found.as_ref().is_err_and(|error| error.kind() == ErrorKind::Timeout);
        let start = || LongSearch::start(self.world.setup.clone(), self.world.limits(&self.mission), route, *from);
        self.long_search = is_cut_short.then(start).flatten();
        found
    }
}
