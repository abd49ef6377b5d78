//! Whether the autopilot is following set-points, and whether they may be sent.

use super::Stack;
use super::messages::{ExtendedState, MavrosState, VehicleStatus};
use sightpath::{Error, Result};

/// In seconds. MAVROS reports once a second, and PX4 twice.
const STATUS_TIMEOUT: f64 = 3.5;
const LANDED_STATE_UNKNOWN: u8 = 0;
const LANDED_STATE_IN_AIR: u8 = 2;
const ARMING_STATE_ARMED: u8 = 2;
const NAV_STATE_OFFBOARD: u8 = 14;

#[derive(Clone, Copy)]
struct Status {
    heard: f64,
    is_armed: bool,
    is_selected: bool,
}

/// Without a stack the mode is unknown, and counts as right.
pub struct FlightMode {
    stack: Option<Stack>,
    status: Option<Status>,
    landed_state: u8,
}

impl FlightMode {
    pub fn new(stack: Option<Stack>) -> Self {
        Self { stack, status: None, landed_state: LANDED_STATE_UNKNOWN }
    }

    pub fn take_mavros_state(&mut self, state: &MavrosState, now: f64) {
        let is_selected = ["GUIDED", "OFFBOARD"].contains(&state.mode.as_str());
        self.status = Some(Status { heard: now, is_armed: state.armed, is_selected }).filter(|_| state.connected);
    }

    pub fn take_extended_state(&mut self, state: &ExtendedState) {
        self.landed_state = state.landed_state;
    }

    pub fn take_px4_status(&mut self, status: &VehicleStatus, now: f64) {
        let (is_armed, is_selected) =
            (status.arming_state == ARMING_STATE_ARMED, status.nav_state == NAV_STATE_OFFBOARD);
        self.status = Some(Status { heard: now, is_armed, is_selected });
    }

    pub fn lacks_landed_state(&self) -> bool {
        self.stack == Some(Stack::Mavros) && self.landed_state == LANDED_STATE_UNKNOWN
    }

    /// Through MAVROS, PX4 needs set-points before it enters Offboard, but one would end ArduCopter's take-off. Over
    /// uXRCE-DDS they would fight PX4's own in any other mode.
    pub fn allows_setpoints(&self) -> bool {
        match (self.stack, self.status) {
            (None, _) => true,
            (Some(Stack::Mavros), status) => {
                self.landed_state == LANDED_STATE_IN_AIR && status.is_some_and(|status| status.is_armed)
            }
            (Some(Stack::Px4), status) => status.is_some_and(|status| status.is_selected),
        }
    }

    /// Fails with what the operator must do first.
    pub fn require_following(&self, now: f64) -> Result<()> {
        let Some(stack) = self.stack else { return Ok(()) };
        let cause = match self.status.filter(|status| (now - status.heard).abs() <= STATUS_TIMEOUT) {
            None if stack == Stack::Px4 => "PX4's vehicle_status is not coming; check the agent, and the namespace",
            None => "MAVROS reports no autopilot; check its link, and the namespace",
            Some(_) if self.lacks_landed_state() => {
                "the landed state is unknown; have the autopilot send EXTENDED_SYS_STATE (245), as with MAVROS's \
                 set_message_interval"
            }
            Some(status) if !status.is_armed || stack == Stack::Mavros && self.landed_state != LANDED_STATE_IN_AIR => {
                "the vehicle is not armed and in the air; finish the take-off"
            }
            Some(status) if !status.is_selected => {
                "the autopilot is not following set-points; select Guided or Offboard"
            }
            Some(_) => return Ok(()),
        };
        Err(Error::invalid(cause))
    }
}
