//! What is left to fly, and where the vehicle may go for it.

use super::course::{Course, Handover};
use super::{BlockedPoint, OnlineSettings};
use crate::legs::Legs;
use crate::planner::Setup;
use crate::trajectory::Knot;
use crate::{Aabb, Result, Route, Via};
use glam::{DVec3, DVec4};

/// A stop is tried for the via points that it passes every so many seconds.
const PASSING_STRIDE: f64 = 0.005;

/// What the caller has asked for since the last step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    /// A goal has come while there was none.
    SetOff,
    /// Another goal has come.
    Redirect,
    Drop,
}

pub(super) struct Mission {
    /// Without the via points that were passed.
    route: Route,
    /// When the course passes each via point, or ends its hold there; never, for one that is not on the course.
    via_times: Vec<f64>,
    /// Those of the first route, which outlast a change of goal.
    legs: Legs,
    bounds: Aabb,
    /// What is flown to in place of a goal that is blocked.
    stand_in: Option<DVec3>,
    /// Whether that is because it lies inside a scanned shell.
    pub is_goal_shut_in: bool,
    blocked_vias: Vec<BlockedPoint>,
    order: Option<Order>,
    max_tracking_error: f64,
    /// Whether the goal is dropped when the vehicle strays. That of a route is kept whatever happens.
    yields_to_pilot: bool,
}

impl Mission {
    pub fn new(route: &Route, setup: &Setup, settings: &OnlineSettings) -> Self {
        Self {
            route: route.clone(),
            via_times: vec![f64::INFINITY; route.via.len()],
            legs: Legs::of(route),
            bounds: setup.bounds_for(route),
            stand_in: None,
            is_goal_shut_in: false,
            blocked_vias: Vec::new(),
            order: None,
            max_tracking_error: settings.max_tracking_error(setup.vehicle.radius),
            yields_to_pilot: false,
        }
    }

    pub fn route(&self) -> &Route {
        &self.route
    }

    pub fn via_times(&self) -> &[f64] {
        &self.via_times
    }

    pub fn legs(&self) -> &Legs {
        &self.legs
    }

    pub fn bounds(&self) -> &Aabb {
        &self.bounds
    }

    pub fn max_tracking_error(&self) -> f64 {
        self.max_tracking_error
    }

    pub fn yields_to_pilot(&self) -> bool {
        self.yields_to_pilot
    }

    /// For a planner that began by waiting, whether it has since been given a goal.
    pub fn has_flown(&self) -> bool {
        self.yields_to_pilot || self.route.start != self.route.goal
    }

    pub fn stand_in(&self) -> Option<DVec3> {
        self.stand_in
    }

    pub fn set_stand_in(&mut self, stand_in: Option<DVec3>) {
        self.stand_in = stand_in;
    }

    pub fn blocked_vias(&self) -> &[BlockedPoint] {
        &self.blocked_vias
    }

    /// Moves one of the via points that are left, or drops it.
    pub fn replace_via(&mut self, index: usize, stand_in: Option<DVec3>) {
        let (old, stand_in) = (self.route.via[index].position, stand_in.map(Into::into));
        match self.blocked_vias.iter_mut().find(|known| known.stand_in == Some(old)) {
            Some(known) => known.stand_in = stand_in,
            None => self.blocked_vias.push(BlockedPoint { wanted: old, stand_in }),
        }
        match stand_in {
            Some(position) => self.route.via[index].position = position,
            None => _ = (self.route.via.remove(index), self.via_times.remove(index)),
        }
    }

    /// Returns whether they are any wider. Given ones stay.
    pub fn widen_bounds(&mut self, setup: &Setup) -> bool {
        setup.bounds_beyond(&self.bounds).inspect(|wider| self.bounds = *wider).is_some()
    }

    pub fn pending_order(&self) -> Option<Order> {
        self.order
    }

    pub fn take_order(&mut self) -> Option<Order> {
        self.order.take()
    }

    pub fn drop_goal(&mut self) {
        self.order = Some(Order::Drop);
    }

    /// The route with another goal, and no via points.
    pub fn route_to(&self, goal: [f64; 3], goal_yaw: Option<f64>) -> Result<Route> {
        let landing_height = self.legs.landing_height_at(goal);
        let route = Route { goal, goal_yaw, via: Vec::new(), landing_height, ..self.route.clone() };
        route.validate().map(|()| route)
    }

    /// Takes a route from [`Self::route_to`].
    pub fn head_for(&mut self, route: Route, order: Order) {
        (self.route, self.via_times, self.order) = (route, Vec::new(), Some(order));
        (self.stand_in, self.is_goal_shut_in) = (None, false);
        self.yields_to_pilot |= order == Order::SetOff;
    }

    /// Takes the bounds for a flight from the set-point to the goal, with room for the vehicle to stop.
    pub fn fit_bounds(&mut self, setup: &Setup, course: &Course, time: f64) {
        let (now, goal) = (course.knot_at(time), self.route.goal);
        let (start_velocity, start_acceleration) = (now.velocity.truncate().into(), now.acceleration.truncate().into());
        let route = match self.legs.under(&now) {
            Some(leg) => Route::new(leg.top().into(), goal),
            None => Route { start_velocity, start_acceleration, ..Route::new(now.place().into(), goal) },
        };
        let floor = self.bounds.min[2];
        self.bounds = setup.bounds_for(&Route { landing_height: self.route.landing_height, ..route });
        // The default floor has no margin, and the course may sink further before a new one takes over.
        if time < course.end_time() {
            self.bounds.min[2] = self.bounds.min[2].min(floor);
        }
    }

    /// Widens default bounds for a vehicle that has come to be outside them. Given ones stay.
    pub fn make_room_for(&mut self, setup: &Setup, state: &Knot) {
        if state.velocity != DVec4::ZERO || !self.bounds.contains(state.place().into()) {
            let mut route = Route::new(state.place().into(), state.place().into());
            route.start_velocity = state.velocity.truncate().into();
            self.bounds = self.bounds.union(&setup.bounds_for(&route));
        }
    }

    /// What is left of the route at a handover.
    pub fn route_from(&self, from: &Handover) -> Route {
        let via = self.vias_as_of(from.time).split_off(self.passed_by(from.time));
        let route =
            Route { start: from.state.place().into(), start_yaw: Some(from.state.yaw()), via, ..self.route.clone() };
        match self.stand_in {
            Some(goal) => Route { goal: goal.into(), landing_height: 0.0, ..route },
            None => route,
        }
    }

    /// Puts the first course's via times on the caller's clock.
    pub fn begin_at(&mut self, time: f64) {
        self.via_times.iter_mut().for_each(|passed| *passed += time);
    }

    pub fn pass_vias(&mut self, time: f64) {
        let passed = self.passed_by(time);
        self.via_times.drain(..passed);
        self.route.via.drain(..passed);
    }

    /// For a course that passes the same via points at other times.
    pub fn retime(&mut self, via_times: Vec<f64>) {
        self.via_times = via_times;
    }

    /// For a new course from `merge` on, which passes the via points that are left then at these times.
    pub fn reschedule(&mut self, merge: f64, via_times: impl IntoIterator<Item = f64>) {
        self.route.via = self.vias_as_of(merge);
        self.via_times.splice(self.passed_by(merge).., via_times);
    }

    /// For a course that ends in a stop from `merge` on.
    pub fn abandon_vias_after(&mut self, merge: f64) {
        self.reschedule(merge, vec![f64::INFINITY; self.via_times.len() - self.passed_by(merge)]);
    }

    /// For a `course` that leaves the plan at the time `branch`. Its stop may still pass some via points.
    pub fn leave_plan(&mut self, branch: f64, course: &Course) {
        let (mut time, first) = (branch, self.passed_by(branch));
        let mut passing = |via: &Via| {
            let is_off = |time: f64| course.knot_at(time).place().distance(via.position.into()) > via.tolerance();
            let is_plain = via.hold == 0.0 && via.yaw.or(via.max_speed).is_none();
            while time.is_finite() && (!is_plain || is_off(time)) {
                time = if time < course.end_time() { time + PASSING_STRIDE } else { f64::INFINITY };
            }
            time
        };
        let via_times = Vec::from_iter(self.route.via[first..].iter().map(&mut passing));
        self.reschedule(branch, via_times);
    }

    pub fn passed_by(&self, time: f64) -> usize {
        self.via_times.partition_point(|&passed| passed <= time)
    }

    /// The via points, with only what is left at `time` of a hold that is under way.
    fn vias_as_of(&self, time: f64) -> Vec<Via> {
        let left = |(&via, &end): (&Via, &f64)| Via {
            hold: if end > time { via.hold.min(end - time) } else { via.hold },
            ..via
        };
        self.route.via.iter().zip(&self.via_times).map(left).collect()
    }
}
