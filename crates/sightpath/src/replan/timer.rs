//! How long the planner may work while the vehicle flies on.

use crate::{Control, Error, ErrorKind, Result, Stage, StopCause};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// The paper's allowance over the last run's duration.
const OVERHEAD: f64 = 1.1;
/// No scan is merged while the planner works, so a moving vehicle waits no longer than this for a new curve, in seconds.
const LONGEST_LEAD: f64 = 0.3;
/// A search that merges later, as at the end of a vertical leg, may take this many seconds more.
const GRACE: f64 = 0.1;
pub(super) const LONGEST_SEARCH_AT_REST: f64 = 30.0;
/// In seconds. It lets a lead of zero grow.
const LEAST_GROWTH: f64 = 0.01;

pub(super) type Clock = Arc<dyn Fn() -> f64 + Send + Sync>;

#[derive(Clone, Copy)]
pub(super) enum Work {
    Reoptimize,
    Search,
}

pub(super) struct Timer {
    pub clock: Option<Clock>,
    pub control: Control,
    /// Set from another thread while a new goal, or the dropping of this one, waits for the step to end.
    pub has_orders: Arc<AtomicBool>,
    /// Whether the planner has a thread of its own, and scans wait for it.
    pub is_driven: bool,
    min_lead: f64,
    /// The step's time; `None` before the first.
    time: Option<f64>,
    /// What the clock read when the step began.
    began: f64,
    /// How long each kind of work last took, by the clock.
    durations: [f64; 2],
}

impl Timer {
    pub fn new(min_lead: f64) -> Self {
        let (control, has_orders) = Default::default();
        Self {
            clock: None,
            control,
            has_orders,
            is_driven: false,
            min_lead,
            time: None,
            began: 0.0,
            durations: [0.0; 2],
        }
    }

    pub fn begin_step(&mut self, time: f64) {
        (self.time, self.began) = (Some(time), self.clock.as_ref().map_or(0.0, |clock| clock()));
    }

    pub fn last_time(&self) -> Option<f64> {
        self.time
    }

    /// The time of the step.
    pub fn time(&self) -> f64 {
        self.time.unwrap_or(0.0)
    }

    /// The time of the step, plus what it has taken so far.
    pub fn now(&self) -> f64 {
        self.time() + self.clock.as_ref().map_or(0.0, |clock| clock() - self.began)
    }

    /// The earliest merge.
    pub fn soonest(&self) -> f64 {
        self.now() + self.min_lead
    }

    /// The merge to try when one that was `lead` seconds ahead came too late.
    pub fn after_lateness(&self, lead: f64) -> f64 {
        self.now() + 2.0 * lead.max(self.min_lead) + LEAST_GROWTH
    }

    /// How far ahead a curve from this work takes over.
    fn lead(&self, work: Work) -> f64 {
        (OVERHEAD * self.durations[work as usize]).min(LONGEST_LEAD).max(self.min_lead)
    }

    /// How far ahead the answer to a new obstacle takes over. Where reshaping fails, a search follows it.
    pub fn lead_in_use(&self) -> f64 {
        self.lead(Work::Reoptimize).max(self.lead(Work::Search))
    }

    /// When a run that starts now is expected to be done.
    pub fn expected_end(&self, work: Work) -> f64 {
        self.now() + self.lead(work)
    }

    /// The latest merge, for a run that is in no hurry and whose lateness would stop the vehicle.
    pub fn latest_end(&self) -> f64 {
        self.now() + self.min_lead.max(if self.clock.is_some() { LONGEST_LEAD } else { 0.0 })
    }

    /// Scans must not wait for a moving vehicle's search past this, however late it merges.
    pub fn last_deadline(&self) -> f64 {
        self.latest_end() + GRACE
    }

    /// Runs some work, and ends it with a timeout once `deadline` has passed.
    pub fn run_until<T>(&mut self, work: Work, deadline: f64, run: impl FnOnce(&Control) -> Result<T>) -> Result<T> {
        let before = self.now();
        let result = run(&self.control_until(deadline, || false));
        let after = self.now();
        let was_cut_short = result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Timeout);
        self.durations[work as usize] = (after - before) * if was_cut_short { 2.0 } else { 1.0 };
        self.control.checkpoint(Stage::Optimize, 0)?;
        if after > deadline { Err(too_late()) } else { result }
    }

    /// Runs a search that no merge time hurries, until it ends or a new order makes it pointless.
    pub fn run_at_leisure<T>(&self, run: impl FnOnce(&Control) -> Result<T>) -> Result<T> {
        let longest = if self.is_driven { LONGEST_LEAD } else { LONGEST_SEARCH_AT_REST };
        let (end, has_orders) = (self.now() + longest, Arc::clone(&self.has_orders));
        let result = run(&self.control_until(end, move || has_orders.load(Ordering::Relaxed)));
        self.control.checkpoint(Stage::Search, 0)?;
        match result {
            Err(_) if self.now() > end && !self.is_driven => Err(too_long()),
            Err(error) if error.kind() == ErrorKind::Timeout => Err(error.because(StopCause::Searching)),
            result => result,
        }
    }

    fn control_until(&self, end: f64, is_pointless: impl Fn() -> bool + Send + Sync + 'static) -> Control {
        let (control, began, allowed) = (self.control.clone(), self.began, end - self.time());
        match self.clock.clone() {
            Some(clock) => control.with_cutoff(move || clock() - began > allowed || is_pointless()),
            None => control,
        }
    }
}

pub(super) fn too_late() -> Error {
    let message = "the new curve was not ready in time to take over; the next try gets longer";
    Error::new(ErrorKind::Timeout, message).because(StopCause::Searching)
}

pub(super) fn too_long() -> Error {
    let message =
        format!("no way was found in {LONGEST_SEARCH_AT_REST} s; choose a goal in the open, or narrow map.bounds");
    Error::new(ErrorKind::Timeout, message)
}
