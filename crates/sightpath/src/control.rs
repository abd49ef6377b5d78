//! The deadline, cancellation and progress of long work.

use crate::{Error, ErrorKind, Result};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// A stage of the pipeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Reading files and building the map.
    Load,
    /// Searching the lattice.
    Search,
    /// Optimizing the curve.
    Optimize,
    /// Verifying the curve.
    Verify,
    /// Simulating a flight.
    Fly,
}

impl Stage {
    /// What the stage does, for messages: "searching the lattice".
    pub fn activity(self) -> &'static str {
        match self {
            Self::Load => "loading the map",
            Self::Search => "searching the lattice",
            Self::Optimize => "optimizing the trajectory",
            Self::Fly => "simulating the flight",
            Self::Verify => "verifying the trajectory",
        }
    }
}

type Observer = dyn Fn(Stage, u64) + Send + Sync;

/// Stops or watches work from outside. Clones share one cancellation flag, so another thread can cancel.
///
/// The default has no deadline and reads no clock.
#[derive(Clone, Default)]
pub struct Control {
    deadline: Option<(Instant, Duration)>,
    cancelled: Arc<AtomicBool>,
    observer: Option<Arc<Observer>>,
    cutoff: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
}

impl Control {
    /// Sets one deadline, `timeout` from now, over all the work that is given this control.
    #[must_use]
    pub fn with_timeout(mut self, timeout: Duration) -> Self {
        self.deadline = Instant::now().checked_add(timeout).map(|at| (at, timeout));
        self
    }

    /// Calls `observer` every few milliseconds with the stage and a count of its work so far:
    /// bytes read, states expanded, iterations, or seconds flown.
    #[must_use]
    pub fn with_progress(mut self, observer: impl Fn(Stage, u64) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// A deadline on someone else's clock.
    pub(crate) fn with_cutoff(mut self, has_passed: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        self.cutoff = Some(Arc::new(has_passed));
        self
    }

    /// Makes the work end soon with [`ErrorKind::Cancelled`].
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Reports progress, and fails if the work was cancelled or is past its deadline.
    pub fn checkpoint(&self, stage: Stage, done: u64) -> Result<()> {
        if let Some(observer) = &self.observer {
            observer(stage, done);
        }
        if self.cancelled.load(Ordering::Relaxed) {
            return Err(Error::new(ErrorKind::Cancelled, format!("cancelled while {}", stage.activity())));
        }
        if self.cutoff.as_ref().is_some_and(|has_passed| has_passed()) {
            return Err(Error::new(ErrorKind::Timeout, format!("time ran out while {}", stage.activity())));
        }
        match self.deadline {
            Some((at, timeout)) if Instant::now() >= at => Err(Error::new(
                ErrorKind::Timeout,
                format!(
                    "the deadline of {} s passed while {}; a path may still exist: raise planner.timeout, \
                     or narrow map.bounds",
                    timeout.as_secs_f64(),
                    stage.activity()
                ),
            )),
            _ => Ok(()),
        }
    }
}

impl std::fmt::Debug for Control {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Control").field("deadline", &self.deadline).finish_non_exhaustive()
    }
}
