//! How long the planner may work while the vehicle flies on.

use super::OnlinePlanner;
use crate::planner::Job;
use crate::{Error, ErrorKind, Result, Stage};
use std::sync::Arc;
use std::sync::atomic::Ordering;

/// The paper's allowance over the last run's duration.
const OVERHEAD: f64 = 1.1;
/// No scan is merged while the planner works, so a moving vehicle waits no longer than this for a new curve, in seconds.
const LONGEST_LEAD: f64 = 0.3;
const LONGEST_SEARCH_AT_REST: f64 = 30.0;

/// A step's time, and what the planner's clock read then.
#[derive(Clone, Copy)]
pub(super) struct Moment {
    pub time: f64,
    pub began: f64,
}

#[derive(Clone, Copy)]
pub(super) enum Work {
    Reoptimize,
    Search,
}

impl OnlinePlanner {
    /// The time of the step, plus what it has taken so far by the planner's clock.
    pub(super) fn now(&self, moment: Moment) -> f64 {
        moment.time + self.clock.as_ref().map_or(0.0, |clock| clock() - moment.began)
    }

    /// When a run that starts now is expected to be done.
    pub(super) fn expected_end(&self, moment: Moment, work: Work) -> f64 {
        self.now(moment) + (OVERHEAD * self.last_durations[work as usize]).min(LONGEST_LEAD).max(self.settings.min_lead)
    }

    /// The latest merge, for a run that is in no hurry and whose lateness would stop the vehicle.
    pub(super) fn latest_end(&self, moment: Moment) -> f64 {
        self.now(moment) + self.settings.min_lead.max(if self.clock.is_some() { LONGEST_LEAD } else { 0.0 })
    }

    /// Runs some work, and ends it with a timeout once `merge` has passed.
    pub(super) fn timed<T>(
        &mut self,
        moment: Moment,
        work: Work,
        merge: f64,
        run: impl FnOnce(&mut Job) -> Result<T>,
    ) -> Result<T> {
        let before = self.now(moment);
        let result = self.run_until(moment, merge, || false, run);
        let after = self.now(moment);
        let was_cut_short = result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Timeout);
        self.last_durations[work as usize] = (after - before) * if was_cut_short { 2.0 } else { 1.0 };
        self.control.checkpoint(Stage::Optimize, 0)?;
        if after > merge { Err(too_late()) } else { result }
    }

    /// Runs a search that no merge time hurries, until it ends or a new order makes it pointless.
    pub(super) fn at_leisure<T>(&mut self, moment: Moment, run: impl FnOnce(&mut Job) -> Result<T>) -> Result<T> {
        let (end, has_orders) = (self.now(moment) + LONGEST_SEARCH_AT_REST, Arc::clone(&self.has_orders));
        let result = self.run_until(moment, end, move || has_orders.load(Ordering::Relaxed), run);
        self.control.checkpoint(Stage::Search, 0)?;
        if result.is_err() && self.now(moment) > end {
            let message = format!(
                "no way was found in {LONGEST_SEARCH_AT_REST} s; choose a goal in the open, or narrow map.bounds"
            );
            return Err(Error::new(ErrorKind::Timeout, message));
        }
        result
    }

    fn run_until<T>(
        &mut self,
        moment: Moment,
        end: f64,
        is_pointless: impl Fn() -> bool + Send + Sync + 'static,
        run: impl FnOnce(&mut Job) -> Result<T>,
    ) -> Result<T> {
        let (control, allowed) = (self.control.clone(), end - moment.time);
        let control = match self.clock.clone() {
            Some(clock) => control.with_cutoff(move || clock() - moment.began > allowed || is_pointless()),
            None => control,
        };
        run(&mut Self::job(&mut self.planner, self.bounds, &control))
    }
}

pub(super) fn too_late() -> Error {
    Error::new(ErrorKind::Timeout, "the new curve was not ready in time to take over; the next try gets longer")
}
