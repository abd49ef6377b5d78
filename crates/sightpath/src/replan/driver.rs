//! Runs the online planner on a thread of its own, so that set-points never wait for it.

use super::timer::Clock;
use super::{Course, FlightStatus, OnlinePlanner, Scan, Snapshot, Step, validate_report, validate_state};
use crate::limits::Limits;
use crate::{Control, Error, ErrorKind, MovingObstacle, Result, Route, State, Trajectory};
use glam::DVec3;
use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::Duration;

/// Older scans are dropped while this many for each sensor wait.
const MAX_WAITING_SCANS: usize = 8;
/// The planner steps at least this often, so that it notices when scans stop.
const IDLE_PERIOD: Duration = Duration::from_millis(50);

type Goal = ([f64; 3], Option<f64>);

struct Shared {
    course: Arc<Course>,
    /// The latest time for which a set-point has gone out.
    served: f64,
    last_step: Option<Result<Step>>,
    state: Option<State>,
    /// Each with the time at which it came.
    scans: VecDeque<(f64, Scan)>,
    report: Option<(f64, Vec<MovingObstacle>)>,
    /// The goal that waits for the planner, and the last one that was given.
    goal: Option<Goal>,
    last_goal: Option<Goal>,
    /// Whether `course` may still end at an earlier goal.
    is_outdated: bool,
    drops_goal: bool,
    wants_snapshot: bool,
    snapshot: Option<Snapshot>,
    closing: bool,
}

struct Channel {
    shared: Mutex<Shared>,
    news: Condvar,
    has_orders: Arc<AtomicBool>,
}

impl Channel {
    /// The lock is held only to swap values, which leaves them whole whatever else panics.
    fn lock(&self) -> MutexGuard<'_, Shared> {
        self.shared.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// An [`OnlinePlanner`] in real time. None of its methods waits for map updates or replanning.
/// Dropping it ends the thread.
pub struct Driver {
    channel: Arc<Channel>,
    clock: Clock,
    control: Control,
    sensors: usize,
    worker: Option<JoinHandle<()>>,
}

impl Driver {
    /// Starts the flight now. `clock` gives the time in seconds, and must not run backwards.
    ///
    /// Fails if the clock is out of range, or if no thread can be started.
    pub fn start(mut online: OnlinePlanner, clock: impl Fn() -> f64 + Send + Sync + 'static) -> Result<Self> {
        let (clock, control): (Clock, _) = (Arc::new(clock), Control::default());
        (online.timer.control, online.timer.is_driven) = (control.clone(), true);
        online.timer.clock = Some(Arc::clone(&clock));
        let first = online.advance(clock(), None, None)?;
        let shared = Shared {
            course: Arc::clone(online.committed.course()),
            served: f64::NEG_INFINITY,
            last_step: Some(Ok(first)),
            state: None,
            scans: VecDeque::new(),
            report: None,
            goal: None,
            last_goal: None,
            is_outdated: false,
            drops_goal: false,
            wants_snapshot: false,
            snapshot: None,
            closing: false,
        };
        let has_orders = Arc::clone(&online.timer.has_orders);
        let channel = Arc::new(Channel { shared: Mutex::new(shared), news: Condvar::new(), has_orders });
        let (gate, inbox, time) = (Arc::clone(&channel), Arc::clone(&channel), Arc::clone(&clock));
        online.committed.set_gate(Box::new(move |course, merge| {
            let mut shared = gate.lock();
            let in_time = shared.served <= merge;
            if in_time {
                shared.course = Arc::clone(course);
            }
            in_time
        }));
        let limits = (!online.keeps_to_seen_space()).then(|| online.world.limits(&online.mission));
        let sensors = 1 + online.sensor().also.len();
        let worker = std::thread::Builder::new().name("sightpath".into()).spawn(move || {
            if catch_unwind(AssertUnwindSafe(|| work(online, &inbox, &time))).is_err() {
                brake_for_good(&mut inbox.lock(), limits.as_ref());
            }
        });
        let worker = worker.map_err(|error| Error::invalid(format!("cannot start the planner's thread: {error}")))?;
        Ok(Self { channel, clock, control, sensors, worker: Some(worker) })
    }

    /// What to command now.
    pub fn setpoint(&self) -> (State, FlightStatus) {
        let mut shared = self.channel.lock();
        shared.served = shared.served.max((self.clock)());
        let status = match shared.course.status_at(shared.served) {
            FlightStatus::Arrived if shared.is_outdated => FlightStatus::Holding,
            status => status,
        };
        (shared.course.state_at(shared.served), status)
    }

    /// Hands over the vehicle's estimated state, as of now.
    ///
    /// Fails unless it is finite and in range.
    pub fn submit_state(&self, state: &State) -> Result<()> {
        validate_state(state)?;
        self.channel.lock().state = Some(State { time: (self.clock)(), ..*state });
        Ok(())
    }

    /// Hands over a scan. Returns false if the planner is so far behind that an older one was dropped for it.
    ///
    /// Fails if its pose or its sensor is wrong, or if it has over 10 million points.
    pub fn submit_scan(&self, scan: Scan) -> Result<bool> {
        scan.validate(self.sensors)?;
        let mut shared = self.channel.lock();
        shared.scans.push_back(((self.clock)(), scan));
        let dropped =
            if shared.scans.len() > MAX_WAITING_SCANS * self.sensors { shared.scans.pop_front() } else { None };
        drop(shared);
        self.channel.news.notify_one();
        Ok(dropped.is_none())
    }

    /// See [`OnlinePlanner::report_moving`]. They are as of now.
    ///
    /// Fails as that does.
    pub fn report_moving(&self, obstacles: &[MovingObstacle]) -> Result<()> {
        let time = (self.clock)();
        validate_report(time, obstacles)?;
        self.channel.lock().report = Some((time, obstacles.to_vec()));
        Ok(())
    }

    /// See [`OnlinePlanner::set_goal`].
    ///
    /// Fails unless the goal and the yaw are finite.
    pub fn set_goal(&self, goal: [f64; 3], yaw: Option<f64>) -> Result<()> {
        Route { goal_yaw: yaw, ..Route::new(goal, goal) }.validate()?;
        let mut shared = self.channel.lock();
        shared.goal = Some((goal, yaw));
        if shared.last_goal.replace((goal, yaw)) != shared.goal {
            shared.is_outdated = true;
            self.channel.has_orders.store(true, Ordering::Relaxed);
        }
        drop(shared);
        self.channel.news.notify_one();
        Ok(())
    }

    /// See [`OnlinePlanner::drop_goal`].
    pub fn drop_goal(&self) {
        let mut shared = self.channel.lock();
        (shared.goal, shared.last_goal, shared.drops_goal) = (None, None, true);
        self.channel.has_orders.store(true, Ordering::Relaxed);
    }

    /// The curve that is being commanded.
    pub fn course(&self) -> Arc<Course> {
        Arc::clone(&self.channel.lock().course)
    }

    /// What the planner knew at the first step after the last call, if there has been one. Each call asks for the next.
    pub fn take_snapshot(&self) -> Option<Snapshot> {
        let mut shared = self.channel.lock();
        shared.wants_snapshot = true;
        shared.snapshot.take()
    }

    /// The planner's latest step, or why it was refused, if there has been one since the last call.
    pub fn take_step(&self) -> Option<Result<Step>> {
        self.channel.lock().last_step.take()
    }
}

fn work(mut online: OnlinePlanner, channel: &Channel, clock: &Clock) {
    loop {
        let is_idle = |shared: &mut Shared| shared.scans.is_empty() && shared.goal.is_none() && !shared.closing;
        let waited = channel.news.wait_timeout_while(channel.lock(), IDLE_PERIOD, is_idle);
        let mut shared = waited.unwrap_or_else(PoisonError::into_inner).0;
        if shared.closing {
            return;
        }
        let (state, scans, goal) = (shared.state.take(), std::mem::take(&mut shared.scans), shared.goal.take());
        shared.report.take().into_iter().for_each(|(time, obstacles)| online.world.movers.report(time, obstacles));
        if std::mem::take(&mut shared.drops_goal) {
            online.drop_goal();
        }
        channel.has_orders.store(false, Ordering::Relaxed);
        drop(shared);
        let aimed = goal.map_or(Ok(()), |(goal, yaw)| online.set_goal(goal, yaw));
        // The search may be long, and meanwhile the course says why it waits.
        channel.lock().course = Arc::clone(online.committed.course());
        let scans = scans.iter().map(|(time, scan)| (*time, scan));
        let step = aimed.and_then(|()| online.advance(clock(), state.as_ref(), scans));
        // The curve is the one that the gate let through; only the reason for a stop may be newer.
        let mut shared = channel.lock();
        (shared.course, shared.last_step) = (Arc::clone(online.committed.course()), Some(step));
        shared.is_outdated &= shared.goal.is_some();
        if std::mem::take(&mut shared.wants_snapshot) {
            shared.snapshot = Some(Snapshot::of(&online));
        }
    }
}

/// With the planner gone, nothing would see an obstacle on the rest of the course. One that keeps to seen space ends in
/// its own stop, and is given no `limits` to brake within.
fn brake_for_good(shared: &mut Shared, limits: Option<&Limits>) {
    let reason = Error::new(ErrorKind::Cancelled, "the planner's thread has failed; take over, and restart it");
    if let Some(limits) = limits {
        let from = shared.course.handover(shared.served.max(shared.course.start_time()));
        let stop = Trajectory::settling(&from.state, DVec3::ZERO, limits, 1.0);
        shared.course = Arc::new(shared.course.merged(from.time, &from, &stop, None));
    }
    Arc::make_mut(&mut shared.course).explain(reason.clone());
    shared.last_step = Some(Err(reason));
}

impl Drop for Driver {
    fn drop(&mut self) {
        self.control.cancel();
        self.channel.lock().closing = true;
        self.channel.news.notify_one();
        // A panic there has been reported on that thread already.
        let _ = self.worker.take().map(JoinHandle::join);
    }
}
