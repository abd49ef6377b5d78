//! Keeps a flight within the guarantee as scans reveal obstacles.
//!
//! [`World`] owns what is known, [`Mission`] what is left to fly, and [`Committed`] the plan and the course. `machine` holds
//! the states and their transitions, and the `actions` modules what is done on each. `window`, `reroute`, `stopping`,
//! `looking`, `evasion` and `guard` only propose curves: [`Committed`] has each one verified.

mod actions;
mod blind_spots;
mod catch_up;
mod committed;
mod conflict;
mod contingency;
mod course;
mod driver;
mod evasion;
mod guard;
mod guard_actions;
mod guesses;
mod lean;
mod long_search;
mod looking;
mod machine;
mod mission;
mod movers;
mod reaction;
mod reroute;
mod rig;
mod scan;
mod search_actions;
mod settings;
mod shades;
mod sight_actions;
mod snapshot;
mod stand_ins;
mod step;
mod stopping;
mod timer;
mod wall;
mod watch;
mod window;
mod world;

pub use course::{Course, FlightStatus};
pub use driver::Driver;
pub use scan::Scan;
pub use settings::OnlineSettings;
pub use snapshot::Snapshot;
pub use stand_ins::BlockedPoint;
pub use step::{Replan, Step};

use crate::error::require_between;
use crate::geometry::{validate_point, wrap_angle};
use crate::planner::{Tuning, Waypoint, admission, assembly};
use crate::trajectory::Knot;
use crate::{
    Control, Error, Map, MovingObstacle, Planner, Result, Route, Sensor, State, StopCause, Trajectory, Vehicle,
};
use blind_spots::BlindSpots;
use committed::{Committed, Proof, Proposal};
use glam::DVec3;
use long_search::LongSearch;
use machine::Phase;
use mission::{Mission, Order};
use std::sync::Arc;
use std::time::Instant;
use timer::Timer;
use world::World;

/// A state and a scan that are within this many seconds are of one moment.
const SAME_MOMENT: f64 = 0.05;
const MAX_REPORTED: usize = 1000;

/// Flies one route, a step at a time. The same calls give the same set-points, since its decisions use only the
/// times that it is given.
///
/// ```
/// use sightpath::*;
///
/// let planner = Planner::new(Map::default(), &Vehicle::default(), &Sensor::default(), &Settings::default())?;
/// let route = Route::new([0.0, 0.0, 2.0], [30.0, 0.0, 2.0]);
/// let mut online = OnlinePlanner::new(planner, &route, &OnlineSettings::default(), &Control::default())?;
///
/// let pole = Vec::from_iter((0..100).map(|index| [15.0, 0.2, f64::from(index) / 10.0]));
/// let (mut state, mut time) = (State::at_rest(route.start, 0.0), 0.0);
/// while online.course().status_at(time) != FlightStatus::Arrived {
///     online.step(time, &state, Some(&Scan::new(state.position, pole.clone())))?;
///     time += 0.1;
///     state = online.course().state_at(time); // a vehicle that follows perfectly
///     assert!((state.position[0] - 15.0).hypot(state.position[1] - 0.2) >= 1.0);
/// }
/// # Ok::<(), Error>(())
/// ```
pub struct OnlinePlanner {
    world: World,
    mission: Mission,
    committed: Committed,
    phase: Phase,
    timer: Timer,
    /// The first point of the plan's way that has not been seen, as of the last time that was asked.
    unseen: Option<DVec3>,
    blind_spots: BlindSpots,
    /// When the plan was last held against what it will see.
    reviewed: f64,
    long_search: Option<LongSearch>,
}

impl OnlinePlanner {
    /// Plans the route on the prior map. The flight begins at the time of the first step.
    ///
    /// Fails as [`Planner::plan`] does, or if a setting is out of range.
    pub fn new(mut planner: Planner, route: &Route, settings: &OnlineSettings, control: &Control) -> Result<Self> {
        settings.validate()?;
        route.validate()?;
        let top_speed = &mut planner.setup.vehicle.max_speed;
        *top_speed = route.via.iter().filter_map(|via| via.cruise_speed).fold(*top_speed, f64::min);
        let mut mission = Mission::new(route, &planner.setup, settings);
        let mut world = World::new(planner, settings, &mission);
        let (scene, workspace) = world.prepare(&mission, control);
        admission::admit_route(&scene, route, Waypoint::Start)?;
        let flight =
            assembly::plan(&scene, workspace, route, &assembly::start_of(&scene, route), &Tuning::REPLANNABLE)?;
        mission.reschedule(f64::NEG_INFINITY, flight.via_times.iter().copied());
        let start = *flight.trajectory.start();
        let mut stop = Trajectory::starting_at(start);
        if !start.is_at_rest() {
            stop = Trajectory::settling(&start, DVec3::ZERO, &scene.limits, 1.0);
            world.start_anew(&stop);
        }
        let mut online = Self::with_first(world, mission, Proposal::to_goal(flight, None), stop, settings)?;
        online.lengthen_course(0.0, false)?;
        Ok(online)
    }

    /// Merges scans and holds where the vehicle is, even on the ground, until [`Self::set_goal`].
    ///
    /// The hold point follows a vehicle that is moved. A goal is dropped if the vehicle is not clear to start, or strays
    /// from its set-point, since a pilot may have taken over.
    ///
    /// Fails if the state or a setting is out of range.
    pub fn waiting(planner: Planner, state: &State, settings: &OnlineSettings) -> Result<Self> {
        settings.validate()?;
        validate_state(state)?;
        let mission = Mission::new(&Route::new(state.position, state.position), &planner.setup, settings);
        let world = World::new(planner, settings, &mission);
        let hover = Trajectory::starting_at(Knot::at_rest(state.position.into(), state.yaw));
        let hold = Proposal::to_stop(hover.clone(), Error::stop(StopCause::NoGoal, "no goal has come"));
        Self::with_first(world, mission, hold, hover, settings)
    }

    fn with_first(
        world: World,
        mission: Mission,
        first: Proposal,
        stop: Trajectory,
        settings: &OnlineSettings,
    ) -> Result<Self> {
        let (phase, timer) =
            (if first.is_stop() { Phase::Waiting } else { Phase::Following }, Timer::new(settings.min_lead));
        let proof = Proof {
            verifier: &world.scene(&mission, &timer.control).verifier(),
            seen: world.seen(),
            traffic: world.traffic(),
        };
        let committed = Committed::new(first, stop, proof)?;
        Ok(Self {
            world,
            mission,
            committed,
            phase,
            timer,
            unseen: None,
            blind_spots: BlindSpots::default(),
            reviewed: f64::NEG_INFINITY,
            long_search: None,
        })
    }

    /// Gives the planner a clock, in seconds, by which to time its own work. A new curve then takes over after the
    /// last run's duration plus a tenth, and one that is not ready by then is discarded. Without a clock, work
    /// counts as taking no time.
    pub fn set_clock(&mut self, clock: impl Fn() -> f64 + Send + Sync + 'static) {
        self.timer.clock = Some(Arc::new(clock));
    }

    /// Lets `control` watch and cancel the work of later steps. A step that is cancelled, or passes the control's deadline,
    /// fails, and may leave a course that no longer keeps the guarantee.
    pub fn set_control(&mut self, control: Control) {
        self.timer.control = control;
    }

    /// Heads for a new goal from the next step on, and drops the via points that are left. If it cannot be reached,
    /// the vehicle flies as near as it can, or else stops, and says why. The first route's goal keeps its landing leg. Without via points, the same goal
    /// again changes nothing.
    ///
    /// Fails unless the goal and the yaw are finite.
    pub fn set_goal(&mut self, goal: [f64; 3], yaw: Option<f64>) -> Result<()> {
        let route = self.mission.route_to(goal, yaw)?;
        let order = match (self.mission.pending_order(), self.phase) {
            (Some(Order::SetOff), _) | (_, Phase::Waiting) => Order::SetOff,
            (Some(Order::Drop), _) => Order::Redirect,
            _ if route == *self.mission.route() => return Ok(()),
            _ => Order::Redirect,
        };
        let (course, time) = (self.committed.plan(), self.timer.last_time());
        self.mission.head_for(route, order);
        self.blind_spots.forget();
        self.mission.fit_bounds(&self.world.setup, course, time.unwrap_or(0.0));
        if time.is_some_and(|time| time >= course.end_time()) {
            self.committed.explain(Error::stop(StopCause::Searching, "a way to the new goal is being searched for"));
        }
        Ok(())
    }

    /// Brakes from the next step on, and then waits as after [`Self::waiting`].
    pub fn drop_goal(&mut self) {
        self.mission.drop_goal();
    }

    /// Takes the time in seconds, the vehicle's estimated state and any new scan, and gives the set-point.
    /// Bad input, such as a time before the last one, is refused and changes nothing.
    pub fn step(&mut self, time: f64, state: &State, scan: Option<&Scan>) -> Result<Step> {
        self.step_with_scans(time, state, scan.map_or(&[], std::slice::from_ref))
    }

    /// [`Self::step`] with any number of new scans, as from several sensors.
    ///
    /// Fails as that does.
    pub fn step_with_scans(&mut self, time: f64, state: &State, scans: &[Scan]) -> Result<Step> {
        validate_state(state)?;
        scans.iter().try_for_each(|scan| scan.validate(1 + self.sensor().also.len()))?;
        self.advance(time, Some(&State { time, ..*state }), scans.iter().map(|scan| (time, scan)))
    }

    /// Takes what your own tracker has found, as of `time`, in place of what it last reported. It counts for 2 s, beside what
    /// the planner finds itself.
    ///
    /// Fails if one is not finite, or if there are over 1,000.
    pub fn report_moving(&mut self, time: f64, obstacles: &[MovingObstacle]) -> Result<()> {
        validate_report(time, obstacles)?;
        self.world.movers.report(time, obstacles.to_vec());
        Ok(())
    }

    /// All that is taken to move, as of the last step.
    pub fn moving_obstacles(&self) -> &[MovingObstacle] {
        self.world.movers.all()
    }

    /// The via points that have proved to be blocked, and what became of each.
    pub fn blocked_vias(&self) -> &[BlockedPoint] {
        self.mission.blocked_vias()
    }

    /// The curve that is being commanded, for a controller that looks ahead.
    pub fn course(&self) -> &Course {
        self.committed.course()
    }

    /// Where the vehicle means to go. The [course](Self::course) follows it as far as it has been seen. Do not fly it.
    pub fn plan(&self) -> &Course {
        self.committed.plan()
    }

    /// Whether unseen space is [blocked](crate::Unseen::Blocked) on this flight.
    pub fn keeps_to_seen_space(&self) -> bool {
        self.world.seen().is_some()
    }

    /// Whether the start's room, or one of the last 256 scans, vouches for a point. Always true where unseen space is free.
    pub fn has_seen(&self, point: [f64; 3]) -> bool {
        self.world.seen().is_none_or(|seen| seen.holds_point(self.map(), point.into()))
    }

    /// The prior map with the obstacles that scans have added.
    pub fn map(&self) -> &Map {
        &self.world.setup.map
    }

    /// The vehicle that it plans for.
    pub fn vehicle(&self) -> &Vehicle {
        &self.world.setup.vehicle
    }

    /// The sensor that it plans for.
    pub fn sensor(&self) -> &Sensor {
        &self.world.rig.sensor
    }

    /// The route, with its present goal and without the via points that were passed.
    pub fn route(&self) -> &Route {
        self.mission.route()
    }

    /// How the vehicle moved when a scan came: by its state if that is as recent, and else by the course. Many estimators
    /// give no acceleration.
    fn motion_at(&self, time: f64, state: Option<&State>) -> Knot {
        let mut motion = self.committed.course().knot_at(time);
        if let Some(state) = state {
            motion.position.w += wrap_angle(state.yaw - self.committed.course().knot_at(state.time).yaw());
            if (state.time - time).abs() < SAME_MOMENT {
                let acceleration =
                    Some(DVec3::from(state.acceleration)).filter(|given| given.is_finite() && *given != DVec3::ZERO);
                motion.velocity = DVec3::from(state.velocity).extend(0.0);
                motion.acceleration = acceleration.map_or(motion.acceleration, |given| given.extend(0.0));
            }
        }
        motion
    }

    /// Each scan comes with the time at which it was handed over.
    fn advance<'a>(
        &mut self,
        time: f64,
        state: Option<&State>,
        scans: impl IntoIterator<Item = (f64, &'a Scan)>,
    ) -> Result<Step> {
        require_between("the step's time", time, -1e11, 1e11, " s")?;
        match self.timer.last_time() {
            Some(last) if time < last => {
                let message = format!("time ran backwards, from {last} s to {time} s; use a monotonic clock");
                return Err(Error::invalid(message));
            }
            Some(_) => {}
            None => {
                self.committed.begin_at(time);
                self.mission.begin_at(time);
                self.world.begin_at(time);
            }
        }
        let _span = tracing::debug_span!("step", time).entered();
        self.timer.begin_step(time);
        let (started, is_stuck) = (
            Instant::now(),
            self.phase.is_stuck()
                || self.committed.course().status_at(time) == FlightStatus::Holding
                    && self.mission.stand_in().is_some(),
        );
        let mut latest = None;
        for (time, scan) in scans {
            latest = latest.filter(|other: &&Scan| other.sensor < scan.sensor).or(Some(scan));
            self.world.merge(time, scan, &self.motion_at(time, state), self.mission.legs(), is_stuck);
        }
        self.world.movers.update(time);
        if latest.is_some() {
            let route = self.mission.route();
            self.world.clear_leftovers(DVec3::from(route.goal) + DVec3::Z * route.landing_height);
        }
        latest.into_iter().for_each(|scan| self.guess_from(scan));
        let scan_time = started.elapsed();
        self.world.heed_lead(self.timer.lead_in_use());
        let was_held_back = self.phase == Phase::Following && self.is_held_back();
        self.transition(state)?;
        let (replan, course) = (self.committed.take_replan(), self.committed.course());
        let (setpoint, status, has_goal) =
            (course.state_at(time), course.status_at(time), self.phase != Phase::Waiting);
        let is_short_of_sight = course.stop_cause() == Some(StopCause::Unseen) || was_held_back;
        Ok(Step {
            setpoint,
            status,
            has_goal,
            is_short_of_sight,
            replan,
            scan_time,
            replan_time: started.elapsed() - scan_time,
        })
    }
}

fn validate_report(time: f64, obstacles: &[MovingObstacle]) -> Result<()> {
    require_between("the report's time", time, -1e11, 1e11, " s")?;
    if obstacles.len() > MAX_REPORTED {
        return Err(Error::too_large(format!("over {MAX_REPORTED} moving obstacles were reported; give the nearest")));
    }
    obstacles.iter().try_for_each(MovingObstacle::validate)
}

fn validate_state(state: &State) -> Result<()> {
    validate_point("the state's position", state.position)?;
    require_between("the state's speed", DVec3::from(state.velocity).length(), 0.0, 1e3, " m/s")?;
    require_between("the state's yaw", state.yaw, -1e9, 1e9, " rad")
}
