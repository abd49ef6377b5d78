//! What is flown: a glide onto the start, then the file's curve.

use super::brake::fade;
use crate::wrap;
use glam::DVec3;
use sightpath::{Error, Recording, Result, State};

/// In seconds. Between rows further apart, the curve may leave the one that was verified.
const MAX_INTERVAL: f64 = 0.25;
const MAX_ACCELERATION: f64 = 20.0;
const MAX_JERK: f64 = 100.0;
const MAX_YAW_RATE: f64 = 10.0;
/// The jerk and yaw acceleration that may hide between two rows.
const HIDDEN_JERK: f64 = 30.0;
const HIDDEN_YAW_ACCELERATION: f64 = 30.0;
/// What six decimals may be off by.
const ROUNDING: f64 = 2e-5;
/// The mean rates of the glide, in m/s and rad/s.
const GLIDE_SPEED: f64 = 0.25;
const GLIDE_YAW_RATE: f64 = 0.5;

/// Its time is zero at the file's first row, or at the top of its take-off leg, and negative in the glide.
#[derive(Debug)]
pub(super) struct Course {
    recording: Recording,
    start: State,
    braking: f64,
    offset: DVec3,
    turn: f64,
    glide: f64,
}

impl Course {
    pub fn new(recording: Recording) -> Result<Self> {
        let (states, given) = (recording.states(), recording.given());
        if !(given.velocity && given.acceleration && given.yaw) {
            return Err(Error::invalid(
                "velocity, acceleration or yaw is missing; give a file with vx, vy, vz, ax, ay, az and yaw, as \
                 `sightpath plan` writes it",
            ));
        }
        for (name, state) in [("start", &states[0]), ("end", &states[states.len() - 1])] {
            let [_, velocity, acceleration] = vectors(state).map(DVec3::length);
            if velocity > 0.01 || acceleration > 0.05 || state.yaw_rate.abs() > 0.01 {
                return Err(Error::invalid(format!(
                    "the flight does not {name} at rest ({velocity:.2} m/s, {acceleration:.2} m/s², {:.2} rad/s); \
                     if the file was cut short, plan it again",
                    state.yaw_rate
                )));
            }
        }
        let mut peak: f64 = 0.0;
        for (index, pair) in states.windows(2).enumerate() {
            let times = [0.0, 0.2, 0.5, 0.8].map(|share| pair[0].time + share * (pair[1].time - pair[0].time));
            peak = times.map(|time| vectors(&recording.state_at(time))[2].length()).into_iter().fold(peak, f64::max);
            if let Some(fault) = fault(&pair[0], &pair[1], peak) {
                return Err(Error::invalid(format!("row {} (t = {:.3} s): {fault}", index + 2, pair[1].time)));
            }
        }
        let start = recording.state_at(top_of_leg(&recording));
        Ok(Self { recording, start, braking: (1.25 * peak).max(2.0), offset: DVec3::ZERO, turn: 0.0, glide: 0.0 })
    }

    /// How far the flight gets from a point.
    pub fn reach_from(&self, point: DVec3) -> f64 {
        self.recording.states().iter().map(|state| vectors(state)[0].distance(point)).fold(0.0, f64::max)
    }

    /// Where a take-off leg leaves the ground.
    pub fn foot(&self) -> Option<DVec3> {
        (self.skipped() > 0.0).then(|| vectors(&self.recording.states()[0])[0])
    }

    pub fn start(&self) -> &State {
        &self.start
    }

    /// How much of the file comes before the start, in seconds.
    pub fn skipped(&self) -> f64 {
        self.start.time - self.recording.states()[0].time
    }

    /// From a vehicle to the start, or to the take-off leg below that, which was verified too.
    pub fn distance_to_start(&self, position: DVec3) -> f64 {
        let (top, foot) = (vectors(&self.start)[0], self.recording.states()[0].position[2]);
        position.distance(top.with_z(position.z.max(foot).min(top.z)))
    }

    pub fn duration(&self) -> f64 {
        self.recording.states().last().map_or(0.0, |last| last.time - self.start().time)
    }

    /// Begins the course at a hover near the start, and returns the time there.
    pub fn begin_at(&mut self, position: DVec3, yaw: f64) -> f64 {
        (self.offset, self.turn) = (position - vectors(self.start())[0], wrap(yaw - self.start().yaw));
        let distance = self.offset.length();
        self.glide = (distance / GLIDE_SPEED).max(2.5 * distance.sqrt()).max(self.turn.abs() / GLIDE_YAW_RATE).max(0.5);
        -self.glide
    }

    pub fn state_at(&self, time: f64) -> State {
        let mut state = self.recording.state_at(self.start().time + time.max(0.0));
        if time <= 0.0 || time >= self.duration() {
            state = State::at_rest(state.position, state.yaw);
        }
        if time < 0.0 {
            let [share, rate, bend] = fade((-time / self.glide).min(1.0), self.glide);
            state.position = (vectors(&state)[0] + self.offset * share).into();
            (state.velocity, state.acceleration) = ((self.offset * rate).into(), (self.offset * bend).into());
            (state.yaw, state.yaw_rate) = (state.yaw + self.turn * share, self.turn * rate);
        }
        state.time = time;
        state
    }

    /// The most that braking may ask for, in m/s².
    pub fn braking(&self) -> f64 {
        self.braking
    }
}

/// When a take-off leg comes to rest at its top, which is between two rows; the first row's time where there is none.
fn top_of_leg(recording: &Recording) -> f64 {
    const PARTS: u32 = 64;
    let states = recording.states();
    let rows = states.iter().take_while(|state| state.blind).count();
    if rows == 0 || rows == states.len() || states[rows].position[2] <= states[0].position[2] {
        return states[0].time;
    }
    let (before, after) = (states[rows - 1].time, states[rows].time);
    let unrest = |time: &f64| vectors(&recording.state_at(*time))[2].length();
    let times = (0..=PARTS).map(|part| before + (after - before) * f64::from(part) / f64::from(PARTS));
    times.min_by(|a, b| unrest(a).total_cmp(&unrest(b))).unwrap_or(after)
}

pub(super) fn vectors(state: &State) -> [DVec3; 3] {
    [state.position, state.velocity, state.acceleration].map(DVec3::from)
}

/// Why one row cannot follow another, given the largest acceleration up to it.
fn fault(from: &State, to: &State, peak: f64) -> Option<String> {
    let step = to.time - from.time;
    if step > MAX_INTERVAL + ROUNDING {
        return Some(format!("it is {step:.2} s after the row before; write the file whole, with --rate 10 or more"));
    }
    let ([p0, v0, a0], [p1, v1, a1]) = (vectors(from), vectors(to));
    let leap = (p1 - p0 - (v0 + v1) * step / 2.0 + (a1 - a0) * step * step / 12.0).length();
    let kick = (v1 - v0 - (a0 + a1) * step / 2.0).length();
    let twist = (to.yaw - from.yaw - (from.yaw_rate + to.yaw_rate) * step / 2.0).abs();
    let checks = [
        (leap, 0.02 * step + HIDDEN_JERK * step.powi(3) / 32.0, "the position disagrees with the velocities by", "m"),
        (kick, 0.1 * step + HIDDEN_JERK * step * step / 4.0, "the velocity disagrees with the accelerations by", "m/s"),
        (a0.distance(a1), MAX_JERK * step, "the acceleration jumps by", "m/s²"),
        (twist, 0.1 * step + HIDDEN_YAW_ACCELERATION * step * step / 4.0, "yaw disagrees with its rates by", "rad"),
        (to.yaw_rate.abs(), MAX_YAW_RATE, "the yaw rate is", "rad/s"),
        (peak, MAX_ACCELERATION, "the acceleration reaches", "m/s²"),
    ];
    let (value, limit, what, unit) = checks.into_iter().find(|(value, limit, ..)| *value > limit + ROUNDING)?;
    Some(format!(
        "{what} {value:.4} {unit}, over {limit:.4}, so the flight is discontinuous; plan it again, with a higher \
         --rate if it is very agile"
    ))
}
