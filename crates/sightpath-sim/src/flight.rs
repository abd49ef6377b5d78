//! The record of a simulated flight.

use crate::TICK;
use glam::DVec3;
use sightpath::{BlockedPoint, Course, Error, Replan, Result, State, StopCause, Trajectory};
use std::time::Duration;

const MAX_SAMPLES: f64 = 5e7;

/// How a flight ended.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Ending {
    /// The vehicle settled at the goal.
    Arrived,
    /// It ran out of patience or time.
    #[non_exhaustive]
    Stopped {
        /// Why, in words.
        reason: String,
    },
    /// Its body touched something.
    Collided(Collision),
}

impl Ending {
    /// The name in lower case.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Arrived => "arrived",
            Self::Stopped { .. } => "stopped",
            Self::Collided(_) => "collided",
        }
    }
}

/// What the vehicle touched.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Collision {
    /// An index into the hidden obstacles; `None` for the prior map.
    pub obstacle: Option<usize>,
    /// The vehicle's true state.
    pub state: State,
}

/// A step in which the planner worked on the course.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Replanning {
    /// In seconds of the flight.
    pub time: f64,
    /// What came of it.
    pub kind: Replan,
    /// The computer's time, without merging the scan.
    pub took: Duration,
}

/// A point that had not been seen before.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Discovery {
    /// In seconds of the flight.
    pub time: f64,
    /// As the planner was told it.
    pub position: [f64; 3],
}

/// A summary of values that are not negative. All is zero if there are none.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Statistics {
    /// How many there are.
    pub count: usize,
    /// Their mean.
    pub mean: f64,
    /// Their root mean square.
    pub rms: f64,
    /// The least that half do not exceed.
    pub median: f64,
    /// The least that 99% do not exceed.
    pub p99: f64,
    /// The largest.
    pub max: f64,
}

impl FromIterator<f64> for Statistics {
    fn from_iter<I: IntoIterator<Item = f64>>(values: I) -> Self {
        let mut values = Vec::from_iter(values);
        values.sort_by(f64::total_cmp);
        let (count, Some(&max)) = (values.len(), values.last()) else { return Self::default() };
        let moment = |power| values.iter().map(|value| value.powi(power)).sum::<f64>() / count as f64;
        let percentile = |percent: usize| values[(count * percent).div_ceil(100) - 1];
        Self { count, mean: moment(1), rms: moment(2).sqrt(), median: percentile(50), p99: percentile(99), max }
    }
}

/// What happened in a simulated flight. Only the computer's times differ between runs with the same seed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Flight {
    /// How it ended.
    pub ending: Ending,
    /// The true distance from the set-point, in metres, except while waiting at the end of a course.
    pub tracking_error: Statistics,
    /// The least distance from the vehicle's centre to anything solid; `None` if that was over three radii.
    pub min_clearance: Option<f64>,
    /// In order of time.
    pub replans: Vec<Replanning>,
    /// The computer's time to merge each scan.
    pub scan_times: Vec<Duration>,
    /// Scans' points on hidden obstacles: in order of time, about a third of a radius apart, and 50,000 at most.
    pub discoveries: Vec<Discovery>,
    /// Points near the flight, each with the time from which the planner counted it as seen; 60,000 at most.
    pub seen: Vec<Discovery>,
    /// From when until when the vehicle was [short of sight](sightpath::Step::is_short_of_sight).
    pub held_back: Vec<[f64; 2]>,
    /// The via points that proved to be blocked.
    pub blocked_vias: Vec<BlockedPoint>,
    /// The true state at each tick; never empty.
    pub(crate) states: Vec<State>,
    /// The true thrust per mass at each tick.
    pub(crate) thrusts: Vec<DVec3>,
    pub(crate) stop_cause: Option<StopCause>,
    /// Each course, and when the controller got it.
    pub(crate) courses: Vec<(f64, Course)>,
    pub(crate) first_plan: Trajectory,
    pub(crate) step_times: Vec<Duration>,
}

impl Flight {
    /// In seconds.
    pub fn duration(&self) -> f64 {
        (self.states.len() - 1) as f64 * TICK
    }

    /// Why the planner was stopping the vehicle when the flight ended; `None` if its course still led to the goal.
    pub fn stop_cause(&self) -> Option<StopCause> {
        self.stop_cause
    }

    /// The true thrust per mass in m/s², at a time that is clamped to the flight. The airframe's up axis points along it.
    pub fn thrust_at(&self, time: f64) -> [f64; 3] {
        let ticks = time.clamp(0.0, self.duration()) / TICK;
        let [from, to] = [0, 1].map(|ahead| self.thrusts[(ticks as usize + ahead).min(self.thrusts.len() - 1)]);
        from.lerp(to, ticks.fract()).into()
    }

    /// The plan on the prior map.
    pub fn first_plan(&self) -> &Trajectory {
        &self.first_plan
    }

    /// The curve that was being commanded at that time, with its status and any reason to stop.
    pub fn course_at(&self, time: f64) -> &Course {
        &self.courses[self.courses.partition_point(|(since, _)| *since <= time).saturating_sub(1)].1
    }

    /// The true states at `rate` in Hz, the last of them at the very end.
    ///
    /// Fails if the rate is out of range.
    pub fn flown(&self, rate: f64) -> Result<impl Iterator<Item = State> + '_> {
        Ok(sample_times(self.duration(), rate)?.map(|time| self.flown_at(time)))
    }

    /// The set-points at `rate` in Hz. After an arrival, the last is the first at rest at the goal.
    ///
    /// Fails if the rate is out of range.
    pub fn commanded(&self, rate: f64) -> Result<impl Iterator<Item = State> + '_> {
        let last = self.course_at(self.duration());
        let end = if self.ending == Ending::Arrived { end_of(last) } else { self.duration() };
        Ok(sample_times(end, rate)?.map(|time| self.course_at(time).state_at(time)))
    }

    /// The computer's time for each replanning, in milliseconds.
    pub fn replan_ms(&self) -> Statistics {
        self.replans.iter().map(|replan| replan.took.as_secs_f64() * 1e3).collect()
    }

    /// The computer's time for each whole step, in milliseconds: merging the scan, sight and replanning.
    pub fn step_ms(&self) -> Statistics {
        self.step_times.iter().map(|took| took.as_secs_f64() * 1e3).collect()
    }

    /// Within a tick, acceleration is linear in time and yaw rate constant, as in the physics.
    fn flown_at(&self, time: f64) -> State {
        let tick = (time / TICK + 1e-6) as usize;
        let (mut state, span) = (self.states[tick], time - tick as f64 * TICK);
        let next = self.states.get(tick + 1).copied().unwrap_or(state);
        let [position, velocity, acceleration] = [state.position, state.velocity, state.acceleration].map(DVec3::from);
        let gained = (DVec3::from(next.acceleration) - acceleration) * span / TICK;
        state.position = (position + span * (velocity + span * (acceleration / 2.0 + gained / 6.0))).into();
        state.velocity = (velocity + span * (acceleration + gained / 2.0)).into();
        (state.time, state.acceleration) = (time, (acceleration + gained).into());
        (state.yaw, state.blind) = (state.yaw + span * next.yaw_rate, self.course_at(time).state_at(time).blind);
        state
    }
}

pub(crate) fn end_of(course: &Course) -> f64 {
    course.start_time() + course.trajectory().duration()
}

fn sample_times(end: f64, rate: f64) -> Result<impl Iterator<Item = f64>> {
    let highest = (MAX_SAMPLES / end).min(10_000.0).floor();
    if !(0.01..=highest).contains(&rate) {
        return Err(Error::invalid(format!("the sampling rate is {rate}; give one from 0.01 to {highest} Hz")));
    }
    Ok((0..(end * rate - 1e-3).ceil() as u64).map(move |row| row as f64 / rate).chain([end]))
}

/// How it ended, as a phrase: "arrived after 15.2 s".
impl std::fmt::Display for Flight {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} after {:.1} s", self.ending.name(), self.duration())?;
        match &self.ending {
            Ending::Arrived => Ok(()),
            Ending::Stopped { reason } => write!(f, ": {reason}"),
            Ending::Collided(Collision { obstacle, state }) => {
                let what = obstacle.map_or("the map".to_owned(), |index| format!("hidden box {}", index + 1));
                let ([x, y, z], speed) = (state.position, DVec3::from(state.velocity).length());
                let course = self.course_at(state.time);
                let status = course.status_at(state.time).name();
                write!(f, " with {what}, at {x:.2},{y:.2},{z:.2} and {speed:.1} m/s, in the status `{status}`")?;
                match course.stop_reason() {
                    Some(reason) => write!(f, ": {reason}"),
                    None => write!(f, "; a larger vehicle.radius may help"),
                }
            }
        }
    }
}
