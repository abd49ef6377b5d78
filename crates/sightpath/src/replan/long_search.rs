//! A search at a hover that goes on beside the steps, so that scans are merged meanwhile.

use super::reroute;
use super::timer::{LONGEST_SEARCH_AT_REST, too_late, too_long};
use crate::limits::Limits;
use crate::planner::{Flight, Setup, Workspace};
use crate::trajectory::Knot;
use crate::{Control, ErrorKind, Result, Route};
use std::thread::JoinHandle;
use std::time::Duration;

/// Dropping it cancels the search.
pub(super) struct LongSearch {
    route: Route,
    control: Control,
    worker: Option<JoinHandle<Result<Flight>>>,
}

impl LongSearch {
    /// It plans on the map as it is now. What it finds is verified against the map as it is then.
    pub fn start(setup: Setup, limits: Limits, route: Route, from: Knot) -> Option<Self> {
        let control = Control::default().with_timeout(Duration::from_secs_f64(LONGEST_SEARCH_AT_REST));
        let (own_route, own_control) = (route.clone(), control.clone());
        let search = move || {
            let found =
                reroute::plan(&setup.scene(limits, &own_control), &mut Workspace::new(&setup), own_route, &from);
            found.map_err(|error| if error.kind() == ErrorKind::Timeout { too_long() } else { error })
        };
        let worker = std::thread::Builder::new().name("sightpath search".into()).spawn(search).ok()?;
        Some(Self { route, control, worker: Some(worker) })
    }

    pub fn is_for(&self, route: &Route) -> bool {
        self.worker.is_some() && self.route == *route
    }

    /// What it has found. Until it ends, that is an error which says that it is searching.
    pub fn outcome(&mut self) -> Result<Flight> {
        match self.worker.take_if(|worker| worker.is_finished()) {
            Some(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            None => Err(too_late()),
        }
    }
}

impl Drop for LongSearch {
    fn drop(&mut self) {
        self.control.cancel();
    }
}
