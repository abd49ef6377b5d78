//! ROS's time, which is the system's or a simulator's, and the flight's own, which never runs backwards.

use std::sync::{Mutex, PoisonError};
use std::time::{Instant, SystemTime, UNIX_EPOCH};

/// Each tick leaves this share of the last estimate of the simulator's pace.
const PACE_MEMORY: f64 = 0.8;

pub struct Clock {
    began: Instant,
    ticks: Mutex<Ticks>,
}

/// A simulator's time between the messages on `/clock`. Its methods take the real seconds since the start.
#[derive(Default)]
pub(super) struct Ticks {
    last: Option<Tick>,
    /// The latest flight time that was told.
    told: f64,
}

#[derive(Clone, Copy)]
struct Tick {
    real: f64,
    simulated: f64,
    flight: f64,
    /// Simulated seconds since the tick before, and for each real second.
    step: f64,
    pace: f64,
}

impl Tick {
    /// It runs on for one step at most, so that it stands still in a pause.
    fn since(&self, real: f64) -> f64 {
        ((real - self.real) * self.pace).min(self.step)
    }
}

impl Ticks {
    pub fn tick(&mut self, real: f64, simulated: f64) {
        let mut tick = Tick { real, simulated, flight: self.flight_time(real), step: 0.0, pace: 1.0 };
        match self.last {
            Some(last) if simulated == last.simulated => return,
            Some(last) if simulated > last.simulated => {
                tick.step = simulated - last.simulated;
                tick.flight = last.flight + tick.step;
                tick.pace = PACE_MEMORY * last.pace + (1.0 - PACE_MEMORY) * tick.step / (real - last.real).max(1e-3);
            }
            _ => {}
        }
        self.last = Some(tick);
    }

    pub fn flight_time(&mut self, real: f64) -> f64 {
        self.told = self.told.max(self.last.map_or(real, |last| last.flight + last.since(real)));
        self.told
    }
}

impl Default for Clock {
    fn default() -> Self {
        Self { began: Instant::now(), ticks: Mutex::default() }
    }
}

impl Clock {
    pub fn tick(&self, simulated: f64) {
        self.with(|ticks, real| ticks.tick(real, simulated));
    }

    pub fn is_simulated(&self) -> bool {
        self.with(|ticks, _| ticks.last.is_some())
    }

    pub fn now(&self) -> f64 {
        let system = || SystemTime::now().duration_since(UNIX_EPOCH).map_or(0.0, |time| time.as_secs_f64());
        self.with(|ticks, real| ticks.last.map(|last| last.simulated + last.since(real))).unwrap_or_else(system)
    }

    pub fn flight_time(&self) -> f64 {
        self.with(Ticks::flight_time)
    }

    fn with<T>(&self, work: impl FnOnce(&mut Ticks, f64) -> T) -> T {
        let mut ticks = self.ticks.lock().unwrap_or_else(PoisonError::into_inner);
        work(&mut ticks, self.began.elapsed().as_secs_f64())
    }
}
