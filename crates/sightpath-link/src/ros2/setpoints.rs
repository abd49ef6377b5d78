//! All that set-points need, so that their thread waits for nothing else.

use super::frames::transformed;
use sightpath::{Driver, State};
use sightpath_io::Rigid;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

#[derive(Default)]
pub struct SetpointSource(Mutex<Supply>);

#[derive(Clone, Default)]
pub struct Supply {
    /// Set by the first odometry.
    pub driver: Option<Arc<Driver>>,
    pub autopilot_from_map: Rigid,
    pub autopilot_frame: String,
    /// The stamps' clock less the node's.
    pub clock_offset: f64,
    /// Whether the autopilot's mode allows set-points.
    pub is_allowed: bool,
}

/// In the autopilot's frame, east-north-up.
pub struct Setpoint {
    pub state: State,
    pub stamp: f64,
    pub frame: String,
    pub is_allowed: bool,
}

impl SetpointSource {
    /// The lock is held only to swap values, which leaves them whole whatever else panics.
    pub fn lock(&self) -> MutexGuard<'_, Supply> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn setpoint(&self, now: f64) -> Option<Setpoint> {
        let Supply { driver, autopilot_from_map, autopilot_frame, clock_offset, is_allowed } = self.lock().clone();
        let state = transformed(&driver?.setpoint().0, autopilot_from_map);
        Some(Setpoint { state, stamp: now + clock_offset, frame: autopilot_frame, is_allowed })
    }
}
