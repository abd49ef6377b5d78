//! Picks one vehicle from all that speak on a link.

use super::Autopilot;
use super::wire::{self, Heartbeat, Incoming, Sender};

/// In seconds: long enough after one heartbeat to hear any other vehicle's.
const ROLL_CALL: f64 = 1.5;

#[derive(Debug)]
pub(super) struct Roster {
    autopilot: Autopilot,
    system: Option<u8>,
    /// With when it was first heard, and what it then said.
    chosen: Option<(Sender, f64, Heartbeat)>,
    rival: Option<Sender>,
}

impl Roster {
    pub fn new(autopilot: Autopilot, system: Option<u8>) -> Self {
        Self { autopilot, system, chosen: None, rival: None }
    }

    pub fn vehicle(&self) -> Option<Sender> {
        self.chosen.map(|(sender, ..)| sender)
    }

    /// Returns whether the message is the chosen vehicle's.
    pub fn hear(&mut self, now: f64, sender: Sender, message: &Incoming) -> bool {
        if self.system.is_some_and(|system| system != sender.system) {
            return false;
        }
        match *message {
            Incoming::Heartbeat(heartbeat) if heartbeat.autopilot == wire::NO_AUTOPILOT => return false,
            Incoming::Heartbeat(heartbeat) if self.chosen.get_or_insert((sender, now, heartbeat)).0 != sender => {
                self.rival = Some(sender);
            }
            _ => {}
        }
        self.vehicle() == Some(sender)
    }

    /// Whether one vehicle of the right kind has answered. The error says why no waiting will help.
    pub fn is_complete(&self, now: f64) -> Result<bool, String> {
        let Some((vehicle, heard, heartbeat)) = self.chosen else { return Ok(false) };
        match self.rival.map(|rival| (vehicle.system, rival.system)) {
            Some((one, other)) if one == other => Err(format!(
                "system {one} is heard from two addresses; give each vehicle its own id, and one route to this port"
            )),
            Some((one, other)) => {
                Err(format!("systems {one} and {other} are both on the link; choose one with --system"))
            }
            None if now < heard + ROLL_CALL => Ok(false),
            None => self.autopilot.require_match(&heartbeat).map(|()| true),
        }
    }

    pub fn awaited(&self) -> String {
        let whose = self.system.map_or("an autopilot".into(), |system| format!("system {system}"));
        format!("listening for the heartbeat of {whose}")
    }
}
