//! The node without its sockets: messages go to the planner, and what became of them to diagnostics.

use super::inputs::Inputs;
use super::messages::{
    DiagnosticArray, DiagnosticStatus, Header, KeyValue, MultiDofTrajectory, Odometry, PointCloud2, PoseStamped,
};
use super::{Options, outputs};
use sightpath::{Driver, Error, FlightStatus, OnlinePlanner, OnlineSettings, Planner, Result, Sensor, StopCause};
use std::collections::VecDeque;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Instant;

const MAX_WAITING_CLOUDS: usize = 16;
/// A refusal stays in diagnostics for this many seconds.
const REFUSAL_SHOWN: f64 = 3.0;
const OK: u8 = 0;
const WARN: u8 = 1;
const ERROR: u8 = 2;

/// All that set-points need, so that their thread waits for nothing else.
pub struct SetpointSource {
    options: Options,
    /// Set by the first odometry.
    driver: OnceLock<Driver>,
    /// The bits of [`Inputs::clock_offset`].
    clock_offset: AtomicU64,
}

impl SetpointSource {
    pub fn setpoint(&self, now: f64) -> Option<MultiDofTrajectory> {
        Some(outputs::setpoint(&self.driver.get()?.setpoint().0, self.stamp(now), &self.options))
    }

    fn stamp(&self, now: f64) -> f64 {
        now + f64::from_bits(self.clock_offset.load(Ordering::Relaxed))
    }
}

/// What became of one topic's messages.
#[derive(Default)]
struct TopicHealth {
    used: u64,
    refused: u64,
    last_used: f64,
    refusal: Option<(f64, Error)>,
}

impl TopicHealth {
    fn count(&mut self, result: Result<()>, now: f64) {
        match result {
            Ok(()) => (self.used, self.last_used) = (self.used + 1, now),
            Err(error) => (self.refused, self.refusal) = (self.refused + 1, Some((now, error))),
        }
    }

    /// `patience` is how long the topic may be silent; without one, a refusal is shown until a message is used.
    fn status(&self, role: &str, topic: &str, patience: Option<f64>, now: f64) -> DiagnosticStatus {
        let is_silent = patience.is_some_and(|patience| now - self.last_used > patience);
        let is_shown = |at: f64| if patience.is_some() { now - at < REFUSAL_SHOWN } else { at >= self.last_used };
        let (level, message) = match self.refusal.as_ref().filter(|(at, _)| is_shown(*at)) {
            Some((_, error)) => (if is_silent { ERROR } else { WARN }, format!("refused a message: {error}")),
            None if is_silent => (ERROR, format!("nothing is coming on {topic}")),
            None => (OK, "ok".to_owned()),
        };
        status(role, level, message, [("used", self.used.to_string()), ("refused", self.refused.to_string())])
    }
}

/// All its methods take `now` on the system's clock, and messages as they were read, or why they could not be.
pub struct Navigator {
    pub source: Arc<SetpointSource>,
    /// Until the driver takes it.
    planner: Option<Planner>,
    inputs: Inputs,
    /// Those that wait for odometry to reach their stamps.
    waiting: VecDeque<(usize, PointCloud2)>,
    odometry: TopicHealth,
    /// By the number of the sensor.
    clouds: Vec<TopicHealth>,
    goals: TopicHealth,
    has_goal: bool,
    replans: u64,
    failure: Option<Error>,
}

impl Navigator {
    pub fn new(planner: Planner, sensor: &Sensor, options: &Options) -> Self {
        Self {
            source: Arc::new(SetpointSource {
                options: options.clone(),
                driver: OnceLock::new(),
                clock_offset: AtomicU64::new(0),
            }),
            planner: Some(planner),
            inputs: Inputs::new(options, sensor),
            waiting: VecDeque::new(),
            odometry: TopicHealth::default(),
            clouds: sensor.each().map(|_| TopicHealth::default()).collect(),
            goals: TopicHealth::default(),
            has_goal: false,
            replans: 0,
            failure: None,
        }
    }

    pub fn take_odometry(&mut self, message: Result<Odometry>, now: f64) {
        let result = message.and_then(|message| {
            let state = self.inputs.state(&message, now)?;
            self.source.clock_offset.store(self.inputs.clock_offset.to_bits(), Ordering::Relaxed);
            if let Some(planner) = self.planner.take() {
                let mut settings = OnlineSettings::default();
                settings.min_range = self.source.options.min_range;
                let (online, began) = (OnlinePlanner::waiting(planner, &state, &settings)?, Instant::now());
                let driver = Driver::start(online, move || began.elapsed().as_secs_f64())?;
                self.source.driver.get_or_init(|| driver);
            }
            self.driver()?.submit_state(&state)
        });
        self.odometry.count(result, now);
    }

    pub fn take_cloud(&mut self, sensor: usize, message: Result<PointCloud2>, now: f64) {
        match message {
            Ok(cloud) if self.waiting.len() < MAX_WAITING_CLOUDS * self.clouds.len() => {
                self.waiting.push_back((sensor, cloud))
            }
            Ok(_) => {
                self.clouds[sensor].count(Err(Error::invalid("too many wait for odometry; check its stamps")), now)
            }
            Err(error) => self.clouds[sensor].count(Err(error), now),
        }
    }

    pub fn take_goal(&mut self, message: Result<PoseStamped>, now: f64) {
        let result = message.and_then(|message| {
            let driver = self.driver()?;
            let (goal, yaw) = self.inputs.goal(&message, driver.setpoint().0.position[2], now)?;
            driver.set_goal(goal, yaw)
        });
        self.goals.count(result, now);
    }

    /// Places the clouds that can now be placed, and hears from the planner.
    pub fn update(&mut self, now: f64) {
        for (sensor, cloud) in std::mem::take(&mut self.waiting) {
            let Some(scan) = self.inputs.scan(sensor, &cloud, now).transpose() else {
                self.waiting.push_back((sensor, cloud));
                continue;
            };
            let kept = scan.and_then(|scan| self.driver()?.submit_scan(scan));
            let behind =
                || Error::invalid("the planner is busy, and dropped a cloud; if that happens in flight, thin them out");
            self.clouds[sensor].count(kept.and_then(|kept| kept.then_some(()).ok_or_else(behind)), now);
        }
        match self.source.driver.get().and_then(Driver::take_step) {
            Some(Ok(step)) => {
                (self.has_goal, self.failure) = (step.has_goal, None);
                self.replans += u64::from(step.replan.is_some());
            }
            Some(Err(error)) => self.failure = Some(error),
            None => {}
        }
    }

    /// Drops the goal. Returns whether the set-point has come to rest.
    pub fn halt(&self) -> bool {
        let Some(driver) = self.source.driver.get() else { return true };
        if self.has_goal {
            driver.drop_goal();
        }
        let course = driver.course();
        let has_ended = driver.setpoint().0.time >= course.start_time() + course.trajectory().duration();
        has_ended && (!self.has_goal || self.failure.is_some())
    }

    pub fn trajectory(&self, now: f64) -> Option<MultiDofTrajectory> {
        let driver = self.source.driver.get()?;
        Some(outputs::trajectory(
            &driver.course(),
            driver.setpoint().0.time,
            self.source.stamp(now),
            &self.source.options,
        ))
    }

    pub fn diagnostics(&self, now: f64) -> DiagnosticArray {
        let Options { topics, max_age, .. } = &self.source.options;
        let cloud = |sensor: usize| {
            let role = if sensor == 0 { "cloud".to_owned() } else { format!("cloud{}", sensor + 1) };
            self.clouds[sensor].status(
                &role,
                &self.source.options.cloud(sensor).0,
                OnlineSettings::default().scan_timeout,
                now,
            )
        };
        let mut status = vec![
            self.flight(),
            self.odometry.status("odometry", &topics.odometry, Some(*max_age), now),
            cloud(0),
            self.goals.status("goal", &topics.goal, None, now),
        ];
        status.extend((1..self.clouds.len()).map(cloud));
        DiagnosticArray { header: Header::new(self.source.stamp(now), ""), status }
    }

    fn flight(&self) -> DiagnosticStatus {
        // Read once, so that the reason and its cause are of the same course.
        let course = self.source.driver.get().map(Driver::course);
        let (level, name, reason) = match self.driver() {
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

    fn driver(&self) -> Result<&Driver> {
        self.source.driver.get().ok_or_else(|| Error::invalid("no odometry has come"))
    }
}

fn status<const N: usize>(role: &str, level: u8, message: String, values: [(&str, String); N]) -> DiagnosticStatus {
    let values = values.map(|(key, value)| KeyValue { key: key.to_owned(), value }).into();
    DiagnosticStatus { level, name: format!("sightpath: {role}"), message, hardware_id: "sightpath".into(), values }
}
