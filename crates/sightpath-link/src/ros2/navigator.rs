//! The node without its sockets: messages go to the planner, and what became of them to diagnostics.

use super::clock::Clock;
use super::cloud::Cloud;
use super::flight_mode::FlightMode;
use super::health::{ERROR, OK, TopicHealth, WARN, status};
use super::inputs::Inputs;
use super::messages::{
    DiagnosticArray, DiagnosticStatus, Header, MultiDofTrajectory, Odometry, PointCloud2, PoseStamped, VehicleOdometry,
};
use super::placing::Placer;
use super::setpoints::SetpointSource;
use super::{Options, outputs, px4};
use sightpath::{
    Driver, Error, FlightStatus, OnlinePlanner, OnlineSettings, Planner, Result, Sensor, State, StopCause,
};
use std::collections::VecDeque;
use std::sync::Arc;

const MAX_WAITING_CLOUDS: usize = 16;
/// In metres and radians. After resets of the estimator that add up to more, the map is no longer where it was.
const MAX_DISPLACEMENT: [f64; 2] = [0.2, 0.1];

/// Makes a planner on the prior map.
pub type NewPlanner = Box<dyn Fn() -> Result<Planner>>;

/// All its methods take `now` on the node's clock, and messages as they were read, or why they could not be.
pub struct Navigator {
    pub source: Arc<SetpointSource>,
    pub inputs: Inputs,
    pub mode: FlightMode,
    clock: Arc<Clock>,
    new_planner: NewPlanner,
    /// From the first odometry on.
    driver: Option<Arc<Driver>>,
    /// Those that wait for odometry to reach their stamps.
    waiting: VecDeque<(usize, Cloud)>,
    odometry: TopicHealth,
    /// By the number of the sensor.
    clouds: Vec<(Placer, TopicHealth)>,
    goals: TopicHealth,
    reset_counter: Option<u8>,
    has_goal: bool,
    replans: u64,
    failure: Option<Error>,
}

impl Navigator {
    pub fn new(new_planner: NewPlanner, sensor: &Sensor, options: &Options, clock: Arc<Clock>) -> Self {
        let cloud = |(number, one)| (Placer::new(options, number, one), TopicHealth::default());
        Self {
            source: Arc::default(),
            inputs: Inputs::new(options),
            mode: FlightMode::new(options.stack),
            clock,
            new_planner,
            driver: None,
            waiting: VecDeque::new(),
            odometry: TopicHealth::default(),
            clouds: sensor.each().enumerate().map(cloud).collect(),
            goals: TopicHealth::default(),
            reset_counter: None,
            has_goal: false,
            replans: 0,
            failure: None,
        }
    }

    pub fn take_odometry(&mut self, message: Result<Odometry>, now: f64) {
        let result = message.and_then(|message| self.track(&message, false, now));
        self.odometry.count(result, now);
    }

    pub fn take_px4_odometry(&mut self, message: Result<VehicleOdometry>, now: f64) {
        let result = message.and_then(|message| {
            let is_reset = self.reset_counter.is_some_and(|last| last != message.reset_counter);
            self.track(&px4::odometry(&message, &self.inputs.options)?, is_reset, now)?;
            self.reset_counter = Some(message.reset_counter);
            Ok(())
        });
        self.odometry.count(result, now);
    }

    fn track(&mut self, message: &Odometry, is_reset: bool, now: f64) -> Result<()> {
        // The stop was flown in the frame of before the reset. What was scanned in that frame is now forgotten.
        let starts_anew = self.is_displaced() && self.halt();
        if starts_anew {
            self.inputs.accept_resets();
        }
        self.inputs.follows_stamps &= !self.clock.is_simulated();
        let tracked = self.inputs.state(message, is_reset, now);
        let old = self.driver.take_if(|_| starts_anew);
        let (state, alignment) = tracked?;
        let driver = self.driver.clone().map_or_else(|| self.start(&state), Ok)?;
        self.driver = Some(Arc::clone(&driver));
        let mut supply = self.source.lock();
        (supply.autopilot_from_map, supply.autopilot_frame) = (alignment.autopilot_from_map, alignment.autopilot_frame);
        let replaced = supply.driver.replace(Arc::clone(&driver));
        supply.clock_offset = self.inputs.clock_offset;
        drop((supply, replaced, old));
        // An autopilot that is known to follow is held still. Were the hold to follow it, any error of frames would be chased.
        let is_held = self.inputs.options.stack.is_some() && self.mode.require_following(now).is_ok() && !self.has_goal;
        driver.submit_state(&if is_held { driver.setpoint().0 } else { state })
    }

    fn start(&mut self, state: &State) -> Result<Arc<Driver>> {
        let (mut settings, clock) = (OnlineSettings::default(), Arc::clone(&self.clock));
        settings.min_range = self.inputs.options.min_range;
        self.waiting.clear();
        let online = OnlinePlanner::waiting((self.new_planner)()?, state, &settings)?;
        Driver::start(online, move || clock.flight_time()).map(Arc::new)
    }

    fn is_displaced(&self) -> bool {
        self.inputs.displacement().into_iter().zip(MAX_DISPLACEMENT).any(|(moved, limit)| moved > limit)
    }

    pub fn take_cloud(&mut self, sensor: usize, message: Result<PointCloud2>, now: f64) {
        match message.and_then(|message| Cloud::read(&message)) {
            Ok(cloud) if self.waiting.len() < MAX_WAITING_CLOUDS * self.clouds.len() => {
                self.waiting.push_back((sensor, cloud))
            }
            Ok(_) => self.refuse_cloud(sensor, Error::invalid("too many wait for odometry; check its stamps"), now),
            Err(error) => self.refuse_cloud(sensor, error, now),
        }
    }

    pub fn refuse_cloud(&mut self, sensor: usize, error: Error, now: f64) {
        self.clouds[sensor].1.count(Err(error), now);
    }

    pub fn take_goal(&mut self, message: Result<PoseStamped>, now: f64) {
        let result = message.and_then(|message| {
            let driver = self.ready_driver(now)?;
            let (goal, yaw) = self.inputs.goal(&message, driver.setpoint().0.position[2], now)?;
            driver.set_goal(goal, yaw)
        });
        self.has_goal |= result.is_ok();
        self.goals.count(result, now);
    }

    pub fn cancel(&self) {
        self.driver.iter().for_each(|driver| driver.drop_goal());
    }

    /// Places the clouds that can now be placed, heeds the mode, and hears from the planner.
    pub fn update(&mut self, now: f64) {
        for (sensor, cloud) in std::mem::take(&mut self.waiting) {
            let Some(scan) = self.clouds[sensor].0.scan(&self.inputs, &cloud, now).transpose() else {
                self.waiting.push_back((sensor, cloud));
                continue;
            };
            let kept = scan.and_then(|scan| self.driver()?.submit_scan(scan));
            let behind =
                || Error::invalid("the planner is busy, and dropped a cloud; if that happens in flight, thin them out");
            self.clouds[sensor].1.count(kept.and_then(|kept| kept.then_some(()).ok_or_else(behind)), now);
        }
        self.source.lock().is_allowed = self.mode.allows_setpoints();
        match self.driver.as_deref().and_then(Driver::take_step) {
            Some(Ok(step)) => {
                (self.has_goal, self.failure) = (step.has_goal, None);
                self.replans += u64::from(step.replan.is_some());
            }
            Some(Err(error)) => self.failure = Some(error),
            None => {}
        }
        if self.has_goal && self.ready_driver(now).is_err() {
            self.cancel();
        }
    }

    /// Drops the goal. Returns whether the set-point has come to rest.
    pub fn halt(&self) -> bool {
        let Some(driver) = &self.driver else { return true };
        if self.has_goal {
            driver.drop_goal();
        }
        let course = driver.course();
        let has_ended = driver.setpoint().0.time >= course.start_time() + course.trajectory().duration();
        has_ended && (!self.has_goal || self.failure.is_some())
    }

    pub fn trajectory(&self, now: f64) -> Option<MultiDofTrajectory> {
        let (driver, stamp) = (self.driver.as_ref()?, now + self.inputs.clock_offset);
        Some(outputs::trajectory(&driver.course(), driver.setpoint().0.time, stamp, &self.inputs.options))
    }

    pub fn diagnostics(&self, now: f64) -> DiagnosticArray {
        let options = &self.inputs.options;
        let cloud = |sensor: usize| {
            let role = if sensor == 0 { "cloud".to_owned() } else { format!("cloud{}", sensor + 1) };
            let topic = options.resolve(&options.cloud(sensor).0);
            self.clouds[sensor].1.status(&role, &topic, OnlineSettings::default().scan_timeout, now)
        };
        let mut status = vec![
            self.flight(now),
            self.odometry.status("odometry", &options.resolve(&options.topics.odometry), Some(options.max_age), now),
            cloud(0),
            self.goals.status("goal", &options.resolve(&options.topics.goal), None, now),
        ];
        status.extend((1..self.clouds.len()).map(cloud));
        DiagnosticArray { header: Header::new(now + self.inputs.clock_offset, ""), status }
    }

    fn flight(&self, now: f64) -> DiagnosticStatus {
        // Read once, so that the reason and its cause are of the same course.
        let course = self.driver.as_deref().map(Driver::course);
        let (level, name, reason) = match self.ready_driver(now) {
            Err(error) => (WARN, "waiting", Some(error)),
            Ok(driver) => {
                let reason = self.failure.clone().or_else(|| course.as_ref()?.stop_reason().cloned());
                let (state, status) = driver.setpoint();
                match status {
                    _ if self.failure.is_some() => (ERROR, status.name(), reason),
                    _ if !self.has_goal && state.velocity == [0.0; 3] => {
                        (if self.goals.used == 0 { OK } else { WARN }, "waiting", reason)
                    }
                    FlightStatus::Flying | FlightStatus::Arrived => (OK, status.name(), reason),
                    FlightStatus::Emergency => (ERROR, status.name(), reason),
                    _ => (WARN, status.name(), reason),
                }
            }
        };
        let message = reason.map_or(name.to_owned(), |reason| format!("{name}: {reason}"));
        let cause = course.and_then(|course| course.stop_cause()).map_or("", StopCause::name);
        let values =
            [("status", name.to_owned()), ("replans", self.replans.to_string()), ("stop_cause", cause.to_owned())];
        status("flight", level, message, values)
    }

    /// Fails unless a goal could be flown to.
    fn ready_driver(&self, now: f64) -> Result<&Driver> {
        let driver = self.driver()?;
        if self.is_displaced() {
            return Err(Error::invalid(
                "the estimator has reset, so the goal is dropped; send it again after the stop",
            ));
        }
        self.mode.require_following(now).map(|()| driver)
    }

    fn driver(&self) -> Result<&Driver> {
        self.driver.as_deref().ok_or_else(|| Error::invalid("no odometry has come"))
    }
}
