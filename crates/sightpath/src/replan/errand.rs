//! Flight without a route: the vehicle waits for goals, and a pilot may move it meanwhile.

use super::timing::Moment;
use super::{Course, OnlinePlanner, OnlineSettings, Replan, validate_state};
use crate::geometry::unwrap_angle;
use crate::trajectory::Knot;
use crate::{Error, ErrorKind, Planner, Result, Route, State, Trajectory};
use glam::DVec3;

/// The hold point moves to a waiting vehicle that is farther off than this, in metres and radians. Were it to follow
/// at once, nothing would hold the vehicle against drift.
const HOLD_SLACK: [f64; 2] = [0.3, 0.3];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Errand {
    /// The goal is kept whatever happens.
    Route,
    Waiting,
    /// A goal has come while waiting.
    Asked,
    /// The goal is kept while the vehicle follows.
    Running,
    /// The caller has dropped the goal.
    Dropped,
}

impl OnlinePlanner {
    /// Merges scans and holds where the vehicle is, even on the ground, until [`Self::set_goal`].
    ///
    /// The hold point follows a vehicle that is moved. A goal is dropped if the vehicle is not clear to start, or strays
    /// from its set-point, since a pilot may have taken over.
    pub fn waiting(planner: Planner, state: &State, settings: &OnlineSettings) -> Result<Self> {
        settings.validate()?;
        validate_state(state)?;
        let route = Route::new(state.position, state.position);
        let hover = Trajectory::starting_at(Knot::at_rest(state.position.into(), state.yaw));
        let course = Course::new(hover, 0.0, Some(no_goal("no goal has come")), is_clear(&planner, state.position));
        Ok(Self { errand: Errand::Waiting, ..Self::on_course(planner, &route, settings, course, Vec::new()) })
    }

    /// Brakes from the next step on, and then waits as after [`Self::waiting`].
    pub fn drop_goal(&mut self) {
        self.errand = Errand::Dropped;
    }

    /// Starts or ends an errand. Returns whether there is a goal to fly to in this step.
    pub(super) fn keeps_goal(&mut self, moment: Moment, state: Option<&State>) -> Result<bool> {
        let strayed = state.filter(|state| self.has_strayed(state));
        let is_hovering = moment.time >= self.course.end_time();
        match (self.errand, strayed) {
            (Errand::Route, _) | (Errand::Running, None) => return Ok(true),
            (Errand::Running, Some(state)) => {
                self.errand = Errand::Waiting;
                self.restart_from(moment.time, state)?;
                self.explain(no_goal(
                    "the vehicle left its set-point, so the goal was dropped; hand it control, and send the goal again",
                ));
                return Ok(false);
            }
            (Errand::Dropped, _) => {
                self.errand = Errand::Waiting;
                if !is_hovering {
                    self.stop(moment, no_goal("the goal was dropped"))?;
                }
                self.explain(no_goal("the goal was dropped"));
            }
            _ if is_hovering || strayed.is_some() => self.follow(moment.time, state),
            _ => {}
        }
        if self.errand == Errand::Asked {
            let here = self.course.trajectory.end().place().into();
            self.bounds = self.bounds_to(self.route.goal);
            if is_clear(&self.planner, here) && self.bounds.grown(1e-7).contains(here) {
                self.errand = Errand::Running;
                return Ok(true);
            }
            self.errand = Errand::Waiting;
            self.explain(no_goal(
                "the goal was dropped: the vehicle is within its radius of the ground or an obstacle, or outside \
                 map.bounds; take off or fly clear, and send the goal again",
            ));
        }
        Ok(false)
    }

    /// A step without a goal: only a stop that is under way is held against new obstacles.
    pub(super) fn wait(&mut self, moment: Moment) -> Result<Option<Replan>> {
        let is_braking = moment.time < self.course.end_time() && self.course.verified;
        let must_stop = is_braking && self.trouble(moment.time).fault.is_some();
        let done = self.course.stop.clone().filter(|_| must_stop).map(|reason| self.stop(moment, reason)).transpose();
        self.unchecked.clear();
        self.has_no_way = false;
        done
    }

    fn follow(&mut self, time: f64, state: Option<&State>) {
        let mut hold = self.course.state_at(time);
        if let Some(state) = state {
            if DVec3::from(state.position).distance(hold.position.into()) > HOLD_SLACK[0] {
                hold.position = state.position;
            }
            let yaw = unwrap_angle(state.yaw, hold.yaw);
            if (yaw - hold.yaw).abs() > HOLD_SLACK[1] {
                hold.yaw = yaw;
            }
        }
        let trajectory = Trajectory::starting_at(Knot::at_rest(hold.position.into(), hold.yaw));
        let verified = is_clear(&self.planner, hold.position);
        self.commit(Course::new(trajectory, time, self.course.stop.clone(), verified), f64::INFINITY);
    }
}

fn no_goal(reason: &str) -> Error {
    Error::new(ErrorKind::NoPath, reason)
}

fn is_clear(planner: &Planner, point: [f64; 3]) -> bool {
    planner.map.is_clear_at(point, planner.vehicle.radius)
}
