//! Stops that the autopilot can follow.

use super::course::{Course, vectors};
use super::telemetry::Fix;
use glam::DVec3;
use sightpath::State;

/// In seconds.
const DURATIONS: [f64; 2] = [0.5, 600.0];
/// A stop is held against the limits at this many moments.
const CHECKS: u32 = 200;
/// In seconds: how far behind or ahead of its set-point a vehicle is looked for on the course, and in what steps.
const SEARCH: [f64; 2] = [3.0, 0.02];
/// The peak acceleration and jerk of [`fade`] over one metre in one second.
const FADE_PEAKS: [f64; 2] = [5.78, 60.0];
/// In m/s² and m/s³, where the autopilot's own limits are unknown.
const GENTLE: [f64; 2] = [2.0, 4.0];

#[derive(Clone, Copy, Debug)]
pub(super) struct Brake {
    way: Way,
    pub duration: f64,
}

#[derive(Clone, Copy, Debug)]
enum Way {
    /// Along the course from this time, with its clock at this pace at first. An offset from it fades meanwhile.
    Along { from: f64, pace: f64, offset: DVec3 },
    /// Straight on from this state.
    Straight(State),
}

impl Brake {
    /// The quickest stop from the set-point at `time`, within the autopilot's acceleration and jerk.
    pub fn from_set_point(course: &Course, time: f64, limits: [f64; 2]) -> Self {
        Self::along(course, time, 1.0, DVec3::ZERO, limits)
    }

    /// The same from where the vehicle is. It ends on the course, which is known to be clear, unless the vehicle is over
    /// `reach` from that.
    pub fn from_vehicle(course: &Course, target: &State, fix: &Fix, reach: f64, limits: [f64; 2]) -> Self {
        let steps = (SEARCH[0] / SEARCH[1]) as i32;
        let gap = |time: &f64| vectors(&course.state_at(*time))[0].distance(fix.position);
        let times = (-steps..=steps).map(|step| (target.time + f64::from(step) * SEARCH[1]).min(course.duration()));
        let nearest = times.filter(|&time| time > 0.0).min_by(|a, b| gap(a).total_cmp(&gap(b)));
        if let Some(time) = nearest.filter(|time| target.time > 0.0 && gap(time) <= reach) {
            let [place, velocity, _] = vectors(&course.state_at(time));
            let pace = fix.velocity.dot(velocity) / velocity.length_squared().max(1e-9);
            // A vehicle that overshoots a turn or the goal does not move along the course.
            if (velocity * pace.clamp(0.0, 1.5)).distance(fix.velocity) <= fix.velocity.length() / 2.0 + 0.5 {
                return Self::along(course, time, pace.clamp(0.0, 1.5), fix.position - place, limits);
            }
        }
        let mut state = State::at_rest(fix.position.into(), target.yaw);
        (state.time, state.velocity) = (target.time, fix.velocity.into());
        let limits = [0, 1].map(|index| if limits[index].is_finite() { limits[index] } else { GENTLE[index] });
        Self { way: Way::Straight(state), duration: least_duration(fix.velocity.length(), limits) }
    }

    fn along(course: &Course, from: f64, pace: f64, offset: DVec3, [most, jerk]: [f64; 2]) -> Self {
        let [push, jolt] = FADE_PEAKS.map(|peak| peak * offset.length());
        let duration = DURATIONS[0].max((push / most.min(GENTLE[0])).sqrt()).max((jolt / jerk).cbrt());
        let mut brake = Self { way: Way::Along { from, pace, offset }, duration };
        let is_harsh = |brake: &Self| {
            (0..CHECKS).map(|step| brake.state_at(course, brake.duration * f64::from(step) / f64::from(CHECKS))).any(
                |state| {
                    let unbraked = vectors(&course.state_at(state.time))[1].length() * pace;
                    vectors(&state)[2].length() > course.braking() * pace.max(1.0).powi(2)
                        || least_duration(unbraked, [most, jerk]) > brake.duration
                },
            )
        };
        while brake.duration < DURATIONS[1] && is_harsh(&brake) {
            brake.duration *= 1.05;
        }
        brake
    }

    /// The state `elapsed` seconds into the stop. Its pace falls along a smooth step.
    pub fn state_at(&self, course: &Course, elapsed: f64) -> State {
        let share = (elapsed / self.duration).min(1.0);
        let run = self.duration * (share - share.powi(3) + share.powi(4) / 2.0);
        let (left, slowing) = (1.0 - share * share * (3.0 - 2.0 * share), 6.0 * share * (1.0 - share) / self.duration);
        let (mut state, pace, offset) = match self.way {
            // A stop in the glide goes no further than the start.
            Way::Along { from, pace, offset } if from <= 0.0 => {
                (course.state_at((from + pace * run).min(0.0)), pace, offset)
            }
            Way::Along { from, pace, offset } => (course.state_at(from + pace * run), pace, offset),
            Way::Straight(state) => (state, 1.0, DVec3::ZERO),
        };
        let [mut position, velocity, acceleration] = vectors(&state);
        if matches!(self.way, Way::Straight(_)) {
            position += velocity * run;
        }
        let [kept, rate, bend] = fade(1.0 - share, self.duration).map(|factor| offset * factor);
        state.position = (position + kept).into();
        state.velocity = (velocity * pace * left + rate).into();
        state.acceleration = (acceleration * (pace * left).powi(2) - velocity * pace * slowing + bend).into();
        state.yaw_rate *= pace * left;
        state
    }
}

/// Of a smooth step from `speed` to rest.
fn least_duration(speed: f64, [acceleration, jerk]: [f64; 2]) -> f64 {
    (1.5 * speed / acceleration).max((6.0 * speed / jerk).sqrt()).max(DURATIONS[0])
}

/// The quintic of least jerk from 1 to 0, with its two rates, when this share of its `duration` is `left`.
pub(super) fn fade(left: f64, duration: f64) -> [f64; 3] {
    [
        left.powi(3) * (10.0 - 15.0 * left + 6.0 * left * left),
        -30.0 * (left * (1.0 - left)).powi(2) / duration,
        60.0 * left * (1.0 - left) * (1.0 - 2.0 * left) / duration.powi(2),
    ]
}
