//! What the chosen vehicle last said, in the map's frame, and how old that is.

use super::frame::Frame;
use super::wire::{Heartbeat, Incoming, STATE_ACTIVE};
use glam::DVec3;

/// In seconds; heartbeats come once a second.
const HEARTBEAT_TIMEOUT: f64 = 3.5;
/// In seconds. A clock that goes back further has restarted; by less, the packet was overtaken.
const RESTART: f64 = 5.0;
/// In metres: a step in position that the velocities do not explain.
const MAX_JUMP: f64 = 0.5;
const LANDED_STATE_IN_AIR: u8 = 2;

/// When a measurement was made, by the autopilot's clock and by ours.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stamp {
    pub theirs: f64,
    pub ours: f64,
}

impl Stamp {
    /// `None` for a packet that is repeated or overtaken.
    fn after(last: Option<Self>, theirs: f64, now: f64) -> Option<Self> {
        match last {
            // Packets that queue up on the way arrive steadily, but are old. The factor forgives drift.
            Some(last) if theirs > last.theirs => {
                Some(Self { theirs, ours: now.min(last.ours + 1.25 * (theirs - last.theirs)) })
            }
            Some(last) if theirs > last.theirs - RESTART => None,
            _ => Some(Self { theirs, ours: now }),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Fix {
    pub stamp: Stamp,
    pub position: DVec3,
    pub velocity: DVec3,
}

#[derive(Debug, Default)]
pub(super) struct Telemetry {
    pub heartbeat: Option<(f64, Heartbeat)>,
    pub fix: Option<Fix>,
    pub yaw: Option<(Stamp, f64)>,
    /// Roll and pitch, about the airframe's front and left axes.
    pub tilt: [f64; 2],
    pub landed_state: Option<u8>,
    /// The size of a jump of the estimate that has not been acted on.
    pub jump: Option<f64>,
}

impl Telemetry {
    pub fn update(&mut self, now: f64, message: Incoming, frame: &Frame) {
        match message {
            Incoming::Heartbeat(heartbeat) => self.heartbeat = Some((now, heartbeat)),
            Incoming::LandedState(state) => self.landed_state = Some(state).filter(|&state| state != 0),
            Incoming::Parameter { .. } | Incoming::Origin(_) => {}
            Incoming::Attitude { time, roll, pitch, yaw } => {
                if let Some(stamp) = Stamp::after(self.yaw.map(|(stamp, _)| stamp), time, now) {
                    (self.yaw, self.tilt) = (Some((stamp, frame.map_yaw(yaw))), [roll, -pitch]);
                }
            }
            Incoming::Position { time, position, velocity } => {
                let Some(stamp) = Stamp::after(self.fix.map(|fix| fix.stamp), time, now) else { return };
                let [position, velocity] = frame.map_motion(position, velocity);
                let fix = Fix { stamp, position, velocity };
                if let Some(last) = self.fix.replace(fix) {
                    let step = (time - last.stamp.theirs).max(0.0);
                    let jump = fix.position.distance(last.position + (last.velocity + fix.velocity) * step / 2.0);
                    if jump > MAX_JUMP + step * step {
                        self.jump = Some(jump);
                    }
                }
            }
        }
    }

    pub fn silence(&self, now: f64) -> f64 {
        self.heartbeat.map_or(f64::INFINITY, |(heard, _)| now - heard)
    }

    /// The position and yaw, or else the message that is overdue.
    pub fn fresh(&self, now: f64, max_age: f64) -> Result<(Fix, f64), &'static str> {
        let fix = self.fix.filter(|fix| now - fix.stamp.ours <= max_age).ok_or("LOCAL_POSITION_NED")?;
        let (_, yaw) = self.yaw.filter(|(stamp, _)| now - stamp.ours <= max_age).ok_or("ATTITUDE")?;
        if self.silence(now) > HEARTBEAT_TIMEOUT { Err("HEARTBEAT") } else { Ok((fix, yaw)) }
    }

    pub fn is_armed(&self) -> bool {
        self.heartbeat.is_some_and(|(_, heartbeat)| heartbeat.armed)
    }

    pub fn is_airborne(&self) -> bool {
        let is_active = self.heartbeat.is_some_and(|(_, heartbeat)| heartbeat.status == STATE_ACTIVE);
        self.is_armed() && self.landed_state.map_or(is_active, |state| state == LANDED_STATE_IN_AIR)
    }
}
