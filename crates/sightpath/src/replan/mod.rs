//! Keeps a flight within the guarantee as scans reveal obstacles.

mod course;
mod decide;
mod driver;
mod errand;
mod halt;
mod legs;
mod stopping;
mod timing;
mod trouble;
mod window;

pub use course::{Course, FlightStatus};
pub use driver::Driver;

use crate::error::require_between;
use crate::geometry::validate_point;
use crate::map::Scanned;
use crate::{Aabb, Control, Error, ErrorKind, Map, Planner, Result, Route, State};
use errand::Errand;
use glam::DVec3;
use legs::Legs;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

const MAX_SCAN_POINTS: usize = 10_000_000;

/// One sweep or image of the obstacle sensor, in the map's frame.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Scan {
    /// Where the sensor was.
    pub origin: [f64; 3],
    /// Where its rays ended. A point beyond the sensor's range stands for a ray that hit nothing: it clears
    /// space and adds no obstacle. Points that are not finite are dropped.
    pub points: Vec<[f64; 3]>,
}

impl Scan {
    /// A scan of these points from this place.
    pub fn new(origin: [f64; 3], points: Vec<[f64; 3]>) -> Self {
        Self { origin, points }
    }

    fn validate(&self) -> Result<()> {
        if self.points.len() > MAX_SCAN_POINTS {
            return Err(Error::too_large(format!("the scan has over {MAX_SCAN_POINTS} points; thin it out")));
        }
        validate_point("the scan's origin", self.origin)
    }
}

/// How the online planner judges its inputs.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OnlineSettings {
    /// The vehicle brakes once no scan has come for this many seconds; `None` flies on without scans.
    pub scan_timeout: Option<f64>,
    /// A vehicle that is farther than this from its set-point, in metres, is planned for from where it is;
    /// `None` for its radius, or half a metre if that is more.
    pub max_tracking_error: Option<f64>,
    /// Points nearer than this to the sensor, in metres, are the vehicle itself; `None` for half its radius.
    pub min_range: Option<f64>,
    /// Points nearer than this to the prior map, in metres, are that map seen again with some error; `None` for 5 cm,
    /// or a fifth of the radius if that is less.
    pub map_tolerance: Option<f64>,
    /// A new curve takes over no sooner than this many seconds ahead.
    pub min_lead: f64,
}

impl Default for OnlineSettings {
    fn default() -> Self {
        Self { scan_timeout: Some(1.0), max_tracking_error: None, min_range: None, map_tolerance: None, min_lead: 0.05 }
    }
}

impl OnlineSettings {
    /// Fails with the name of the first field that is out of range.
    fn validate(&self) -> Result<()> {
        let optional = [
            ("scan_timeout", self.scan_timeout, " s"),
            ("max_tracking_error", self.max_tracking_error, " m"),
            ("min_range", self.min_range, " m"),
            ("map_tolerance", self.map_tolerance, " m"),
        ];
        for (key, value, unit) in optional {
            value.map_or(Ok(()), |value| require_between(key, value, 1e-3, 1e3, unit))?;
        }
        require_between("min_lead", self.min_lead, 0.0, 10.0, " s")
    }
}

/// What a step did about the course.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Replan {
    /// Part of it was reshaped.
    Reoptimized,
    /// A new one was searched for, and found.
    Searched,
    /// It now ends in a stop.
    Stopped,
    /// Work was done, but the course stays: the result was late, or nothing better was found.
    Unchanged,
}

/// The result of one step.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// What to command now.
    pub setpoint: State,
    /// What the vehicle is told to do. [`Course::stop_reason`] says why it stops.
    pub status: FlightStatus,
    /// False while the planner [waits](OnlinePlanner::waiting) for a goal.
    pub has_goal: bool,
    /// `None` if nothing called for replanning.
    pub replan: Option<Replan>,
    /// The time taken to merge the scan. This and the next are for your records: they never sway a decision.
    pub scan_time: Duration,
    /// The time taken by all else.
    pub replan_time: Duration,
}

type Clock = Arc<dyn Fn() -> f64 + Send + Sync>;
/// Puts a course into effect, unless a set-point after the given time of its merge has gone out already.
type Gate = Box<dyn FnMut(&Arc<Course>, f64) -> bool + Send + Sync>;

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
    planner: Planner,
    settings: OnlineSettings,
    scanned: Scanned,
    bounds: Aabb,
    /// What is left of the route, and when the course passes each of its via points, or ends its hold there.
    route: Route,
    via_times: Vec<f64>,
    errand: Errand,
    legs: Legs,
    course: Arc<Course>,
    /// `None` before the first step.
    last_time: Option<f64>,
    last_scan: f64,
    /// Where obstacles have appeared that the course has not been held against.
    unchecked: Vec<Aabb>,
    /// When to search for a new course, if one is needed.
    search_due: Option<f64>,
    /// Whether the last search for this goal failed.
    has_no_way: bool,
    /// Set from another thread while a new goal, or the dropping of this one, waits for the step to end.
    has_orders: Arc<AtomicBool>,
    /// How long the last reoptimization and the last search took, by `clock`.
    last_durations: [f64; 2],
    clock: Option<Clock>,
    gate: Option<Gate>,
    control: Control,
}

impl OnlinePlanner {
    /// Plans the route on the prior map. The flight begins at the time of the first step.
    pub fn new(mut planner: Planner, route: &Route, settings: &OnlineSettings, control: &Control) -> Result<Self> {
        settings.validate()?;
        route.validate()?;
        let mut job = planner.job(planner.bounds_for(route), control);
        job.is_online = true;
        let mission = job.plan(route, &job.start_of(route))?;
        let course = Course::new(mission.trajectory, 0.0, None, true);
        Ok(Self::on_course(planner, route, settings, course, mission.via_times))
    }

    fn on_course(
        planner: Planner,
        route: &Route,
        settings: &OnlineSettings,
        course: Course,
        via_times: Vec<f64>,
    ) -> Self {
        let (bounds, radius) = (planner.bounds_for(route), planner.vehicle.radius);
        Self {
            scanned: Scanned::new(radius, settings.map_tolerance.unwrap_or((radius / 5.0).min(0.05)), &bounds),
            course: Arc::new(course),
            route: route.clone(),
            legs: Legs::of(route),
            via_times,
            errand: Errand::Route,
            settings: settings.clone(),
            last_time: None,
            last_scan: 0.0,
            unchecked: Vec::new(),
            search_due: None,
            has_no_way: false,
            has_orders: Arc::default(),
            last_durations: [0.0; 2],
            clock: None,
            gate: None,
            control: Control::default(),
            planner,
            bounds,
        }
    }

    /// Gives the planner a clock, in seconds, by which to time its own work. A new curve then takes over after the
    /// last run's duration plus a tenth, and one that is not ready by then is discarded. Without a clock, work
    /// counts as taking no time.
    pub fn set_clock(&mut self, clock: impl Fn() -> f64 + Send + Sync + 'static) {
        self.clock = Some(Arc::new(clock));
    }

    /// Lets `control` watch and cancel the work of later steps. A step that is cancelled, or passes the control's deadline,
    /// fails, and may leave a course that no longer keeps the guarantee.
    pub fn set_control(&mut self, control: Control) {
        self.control = control;
    }

    /// Heads for a new goal from the next step on, and drops the via points that are left. If it cannot be reached,
    /// the vehicle stops and says why. The first route's goal keeps its landing leg. Without via points, the same goal
    /// again changes nothing.
    pub fn set_goal(&mut self, goal: [f64; 3], yaw: Option<f64>) -> Result<()> {
        let landing_height = self.legs.landing_height_at(goal);
        let route = Route { goal, goal_yaw: yaw, via: Vec::new(), landing_height, ..self.route.clone() };
        route.validate()?;
        if matches!(self.errand, Errand::Waiting | Errand::Dropped) {
            self.errand = Errand::Asked;
        } else if route == self.route {
            return Ok(());
        }
        self.bounds = self.bounds_to(goal);
        (self.route, self.via_times, self.search_due) = (route, Vec::new(), Some(f64::NEG_INFINITY));
        self.has_no_way = false;
        if self.last_time.is_some_and(|time| time >= self.course.end_time()) {
            self.explain(Error::new(ErrorKind::NoPath, "a way to the new goal is being searched for"));
        }
        Ok(())
    }

    /// The bounds for a flight from the set-point, with room for the vehicle to stop.
    fn bounds_to(&self, goal: [f64; 3]) -> Aabb {
        let now = self.course.state_at(self.last_time.unwrap_or(0.0));
        let (start_velocity, start_acceleration) = (now.velocity, now.acceleration);
        let route = match self.legs.under(&self.course.knot_at(now.time)) {
            Some(leg) => Route::new(leg.top.into(), goal),
            None => Route { start_velocity, start_acceleration, ..Route::new(now.position, goal) },
        };
        let mut bounds = self.planner.bounds_for(&Route { landing_height: self.legs.landing_height_at(goal), ..route });
        // The default floor has no margin, and the course may sink further before a new one takes over.
        if now.time < self.course.end_time() {
            bounds.min[2] = bounds.min[2].min(self.bounds.min[2]);
        }
        bounds
    }

    /// Takes the time in seconds, the vehicle's estimated state and any new scan, and gives the set-point.
    /// Bad input, such as a time before the last one, is refused and changes nothing.
    pub fn step(&mut self, time: f64, state: &State, scan: Option<&Scan>) -> Result<Step> {
        validate_state(state)?;
        scan.map_or(Ok(()), Scan::validate)?;
        self.advance(time, Some(&State { time, ..*state }), scan.map(|scan| (time, scan)))
    }

    /// The curve that is being commanded, for a controller that looks ahead.
    pub fn course(&self) -> &Course {
        &self.course
    }

    /// The prior map with the obstacles that scans have added.
    pub fn map(&self) -> &Map {
        &self.planner.map
    }

    /// The vehicle that it plans for.
    pub fn vehicle(&self) -> &crate::Vehicle {
        &self.planner.vehicle
    }

    /// The sensor that it plans for.
    pub fn sensor(&self) -> &crate::Sensor {
        &self.planner.sensor
    }

    /// The route, with its present goal and without the via points that were passed.
    pub fn route(&self) -> &Route {
        &self.route
    }

    /// Each scan comes with the time at which it was handed over.
    fn advance<'a>(
        &mut self,
        time: f64,
        state: Option<&State>,
        scans: impl IntoIterator<Item = (f64, &'a Scan)>,
    ) -> Result<Step> {
        require_between("the step's time", time, -1e11, 1e11, " s")?;
        match self.last_time {
            Some(last) if time < last => {
                return Err(Error::invalid(format!(
                    "time ran backwards, from {last} s to {time} s; use a monotonic clock"
                )));
            }
            Some(_) => {}
            None => {
                Arc::make_mut(&mut self.course).start_time = time;
                self.via_times.iter_mut().for_each(|passed| *passed += time);
                self.last_scan = time;
            }
        }
        self.last_time = Some(time);
        let (began, started) = (self.clock.as_ref().map_or(0.0, |clock| clock()), Instant::now());
        scans.into_iter().for_each(|(time, scan)| self.merge(time, scan));
        let scan_time = started.elapsed();
        let moment = timing::Moment { time, began };
        let has_goal = self.keeps_goal(moment, state)?;
        let replan = if has_goal { self.decide(moment, state)? } else { self.wait(moment)? };
        let (setpoint, status) = (self.course.state_at(time), self.course.status_at(time));
        Ok(Step { setpoint, status, has_goal, replan, scan_time, replan_time: started.elapsed() - scan_time })
    }

    fn merge(&mut self, time: f64, scan: &Scan) {
        let planner = &mut self.planner;
        let ranges = [self.settings.min_range.unwrap_or(planner.vehicle.radius / 2.0), planner.sensor.range];
        self.scanned.is_eager = self.has_no_way || !self.course.verified;
        let points = self.legs.without_ground(&scan.points, planner.vehicle.radius);
        let changes = self.scanned.merge(&mut planner.map, DVec3::from(scan.origin), &points, ranges);
        planner.take_in(&changes);
        self.unchecked.extend(changes.grown);
        self.last_scan = time;
    }
}

fn validate_state(state: &State) -> Result<()> {
    validate_point("the state's position", state.position)?;
    require_between("the state's speed", DVec3::from(state.velocity).length(), 0.0, 1e3, " m/s")?;
    require_between("the state's yaw", state.yaw, -1e9, 1e9, " rad")
}
