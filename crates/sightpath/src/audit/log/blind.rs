//! Where a logged flight went outside its sensor's view.

use super::super::{ANGLE_SLACK, Case};
use super::MIN_SPEED;
use super::ground::spans;
use crate::State;
use crate::geometry::heading;
use glam::DVec3;

/// In seconds. Blind moments that are closer make one stretch.
const PAUSE: f64 = 1.0;
/// A slow vehicle creeps, and does not hover, if it makes this many m/s and gains this many metres in this many seconds.
const CREEP_SPEED: f64 = 0.15;
const CREEP_WAY: f64 = 1.5;
const CREEP_TIME: f64 = 10.0;

/// A part of a flight in which the vehicle moved where its sensors did not look.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct BlindStretch {
    /// When it begins and ends, in the log's own time.
    pub times: [f64; 2],
    /// Where it begins and ends, in metres.
    pub ends: [[f64; 3]; 2],
    /// The metres that were flown blind in it.
    pub length: f64,
    /// The top speed, in m/s.
    pub speed: f64,
    /// The largest angle of the flight direction outside the view, in radians.
    pub excess: f64,
}

#[derive(Default)]
pub(super) struct Blindness {
    pub stretches: Vec<BlindStretch>,
    blind_time: f64,
    moving_time: f64,
}

impl Blindness {
    /// Takes in a row that stands for `duration` seconds, with its [`Case::logged_excess`].
    pub fn add(&mut self, state: &State, duration: f64, excess: f64) {
        self.moving_time += duration;
        if excess <= ANGLE_SLACK {
            return;
        }
        self.blind_time += duration;
        let speed = DVec3::from(state.velocity).length();
        match self.stretches.last_mut().filter(|last| state.time - last.times[1] <= PAUSE.max(1.5 * duration)) {
            Some(last) => {
                (last.times[1], last.ends[1], last.length) =
                    (state.time, state.position, last.length + speed * duration);
                (last.speed, last.excess) = (last.speed.max(speed), last.excess.max(excess));
            }
            None => self.stretches.push(BlindStretch {
                times: [state.time; 2],
                ends: [state.position; 2],
                length: speed * duration,
                speed,
                excess,
            }),
        }
    }

    pub fn share(&self) -> f64 {
        if self.moving_time > 0.0 { self.blind_time / self.moving_time } else { 0.0 }
    }
}

/// For each row, whether the vehicle is going somewhere.
pub(super) fn moving(states: &[State]) -> Vec<bool> {
    let speed = |state: &State| DVec3::from(state.velocity).length();
    let mut moving = Vec::from_iter(states.iter().map(|state| speed(state) > MIN_SPEED));
    for rows in spans(0..states.len(), |row| !moving[row]) {
        let slow = &states[rows.clone()];
        let place_at =
            |time: f64| DVec3::from(slow[slow.partition_point(|state| state.time < time).min(slow.len() - 1)].position);
        for (state, is_moving) in slow.iter().zip(&mut moving[rows]) {
            let way = place_at(state.time + CREEP_TIME / 2.0) - place_at(state.time - CREEP_TIME / 2.0);
            *is_moving = way.length() > CREEP_WAY && way.normalize().dot(state.velocity.into()) > CREEP_SPEED;
        }
    }
    moving
}

impl Case<'_> {
    /// The angle of the flight direction outside the sensors' whole view.
    pub(super) fn logged_excess(&self, state: &State) -> f64 {
        let excess = self.physical.excess(state.velocity.into(), self.lean(state), self.logged_yaw(state));
        if excess.is_finite() { excess } else { std::f64::consts::PI }
    }

    /// Without one, the sensor is taken to face the way of flight.
    pub(super) fn logged_yaw(&self, state: &State) -> f64 {
        match self.recording.given().yaw {
            true => state.yaw,
            false => heading(state.velocity.into()).unwrap_or(state.yaw) + self.facing,
        }
    }
}
