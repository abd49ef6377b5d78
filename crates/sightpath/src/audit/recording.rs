//! A flight known only at its rows.

use super::log::Log;
use super::series::{Estimate, Series};
use crate::error::require_between;
use crate::geometry::{heading, unwrap_angle, validate_point};
use crate::{Error, Result, State, Trajectory};
use glam::{DQuat, DVec3};

pub(super) const MAX_ROWS: usize = 2_000_000;
/// No rate or angle may be larger, so that sums and squares stay finite.
const MAX_VALUE: f64 = 1e9;
/// In m/s. Below it, printed digits no longer give a direction.
pub(super) const MOVING: f64 = 0.01;
/// In seconds. Unix time fits, and the same in milliseconds does not.
const MAX_TIME: f64 = 1e11;
/// In seconds. Times nearer than a clock's nanosecond are the same.
const MIN_STEP: f64 = 1e-9;
/// In m/s² or rad/s². While noise over the squared step is less, the curve between rows can be differentiated twice.
const SHARP: f64 = 0.01;

/// Which quantities the rows hold besides time and position. The default is none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Given {
    /// Otherwise it is estimated from the positions.
    pub velocity: bool,
    /// Otherwise it is estimated from the positions.
    pub acceleration: bool,
    /// Otherwise the vehicle is taken to face the way of flight.
    pub yaw: bool,
    /// Otherwise it is estimated from yaw.
    pub yaw_rate: bool,
}

/// Any planner's trajectory, or a log, as rows in rising time.
#[derive(Clone, Debug)]
pub struct Recording {
    states: Vec<State>,
    given: Given,
    pub(super) positions: Series,
    pub(super) yaws: Series,
    /// What the positions alone say, whatever else is given.
    pub(super) estimates: Vec<Estimate>,
    /// The airframe's up axis at each row, where that was recorded; else empty.
    up_axes: Vec<DVec3>,
    pub(super) log: Option<Log>,
}

impl Recording {
    /// Takes from 2 to 2,000,000 finite rows in rising time, and estimates what is not `given`.
    /// Times may start anywhere, and be unevenly spaced.
    ///
    /// Fails with the number of the first row that is not so.
    pub fn new(mut states: Vec<State>, given: Given) -> Result<Self> {
        validate(&states, given)?;
        let times: Vec<f64> = states.iter().map(|state| state.time).collect();
        let positions = Series::new(times.clone(), states.iter().map(|state| state.position.into()).collect());
        let estimates: Vec<Estimate> = (0..states.len()).map(|row| positions.estimate(row)).collect();
        for (state, estimate) in states.iter_mut().zip(&estimates) {
            if !given.velocity {
                state.velocity = estimate.velocity.into();
            }
            if !given.acceleration {
                state.acceleration = estimate.acceleration.into();
            }
        }
        let wrapped =
            if given.yaw { states.iter().map(|state| state.yaw).collect() } else { headings(&states, &estimates) };
        let mut unwrapped = wrapped.clone();
        for row in 1..unwrapped.len() {
            if (unwrapped[row] - unwrapped[row - 1]).abs() > std::f64::consts::PI {
                unwrapped[row] = unwrap_angle(unwrapped[row], unwrapped[row - 1]);
            }
        }
        let yaws = Series::of_angles(times, &wrapped, &unwrapped);
        for (row, state) in states.iter_mut().enumerate() {
            state.yaw = unwrapped[row];
            if !given.yaw_rate {
                let estimate = yaws.estimate(row);
                (state.yaw_rate, state.yaw_acceleration) = (estimate.velocity.x, estimate.acceleration.x);
            }
        }
        Ok(Self { states, given, positions, yaws, estimates, up_axes: Vec::new(), log: None })
    }

    /// Of rows that lack nothing. There are no `estimates`, which only rows that may contradict themselves need.
    pub(super) fn complete(states: Vec<State>, given: Given, up_axes: Vec<DVec3>, log: Option<Log>) -> Self {
        let series = |pick: fn(&State) -> DVec3| {
            Series::new(states.iter().map(|state| state.time).collect(), states.iter().map(pick).collect())
        };
        let (positions, yaws) = (series(|state| state.position.into()), series(|state| DVec3::X * state.yaw));
        Self { states, given, positions, yaws, estimates: Vec::new(), up_axes, log }
    }

    /// Two or more rows of a log.
    pub(super) fn part(&self, rows: std::ops::Range<usize>) -> Self {
        let up_axes = self.up_axes.get(rows.clone()).unwrap_or_default().to_vec();
        Self::complete(self.states[rows].to_vec(), self.given, up_axes, None)
    }

    /// Whether it was made by [`Self::of_log`].
    pub fn is_log(&self) -> bool {
        self.log.is_some()
    }

    /// As [`Self::new`], with the airframe's attitude at each row. The view is then judged by it, and yaw is taken from it.
    ///
    /// Each is the rotation from the airframe's front, left and up axes to the map, as a quaternion `[x, y, z, w]`.
    /// Fails unless there is one of unit length for each row.
    pub fn with_attitudes(mut states: Vec<State>, given: Given, attitudes: &[[f64; 4]]) -> Result<Self> {
        if attitudes.len() != states.len() {
            let (rows, count) = (states.len(), attitudes.len());
            return Err(Error::invalid(format!("there are {rows} rows but {count} attitudes; give one for each")));
        }
        let mut up_axes = Vec::with_capacity(states.len());
        for (row, (state, &attitude)) in states.iter_mut().zip(attitudes).enumerate() {
            let turn = DQuat::from_array(attitude);
            require_between("the length of the attitude", turn.length(), 0.98, 1.02, ", as that of a unit quaternion")
                .map_err(|error| error.within(format!("row {}", row + 1)))?;
            state.yaw = yaw_of(turn.normalize());
            up_axes.push(turn.normalize() * DVec3::Z);
        }
        Ok(Self { up_axes, ..Self::new(states, Given { yaw: true, ..given })? })
    }

    /// The airframe's recorded up axis at `time`, which is clamped to the rows; `None` without attitudes.
    pub fn up_axis_at(&self, time: f64) -> Option<[f64; 3]> {
        let next = self.states.partition_point(|state| state.time <= time).clamp(1, self.states.len() - 1);
        let (from, to) = (self.states[next - 1].time, self.states[next].time);
        let share = ((time - from) / (to - from)).clamp(0.0, 1.0);
        Some(self.up_axes.get(next - 1)?.lerp(self.up_axes[next], share).normalize_or(DVec3::Z).into())
    }

    /// Whether the attitude at this time was recorded, and not just interpolated.
    pub(super) fn has_attitude_at(&self, time: f64) -> bool {
        !self.up_axes.is_empty() && self.states.binary_search_by(|state| state.time.total_cmp(&time)).is_ok()
    }

    /// A planned trajectory, sampled at `rate` in Hz.
    ///
    /// Fails if the rate is out of range, or gives over 2,000,000 rows.
    pub fn of(trajectory: &Trajectory, rate: f64) -> Result<Self> {
        let given = Given { velocity: true, acceleration: true, yaw: true, yaw_rate: true };
        Self::new(trajectory.samples(rate)?.take(MAX_ROWS + 1).collect(), given)
    }

    /// The rows, with the estimates filled in and yaw made continuous.
    pub fn states(&self) -> &[State] {
        &self.states
    }

    /// What was not estimated.
    pub fn given(&self) -> Given {
        self.given
    }

    /// The state at `time`, which is clamped to the rows, on a smooth curve through them.
    pub fn state_at(&self, time: f64) -> State {
        match self.states.partition_point(|state| state.time <= time) {
            0 => self.states[0],
            next if next == self.states.len() => self.states[next - 1],
            next => {
                let (from, to) = (self.states[next - 1].time, self.states[next].time);
                State { time, ..self.between(next - 1, (time - from) / (to - from)) }
            }
        }
    }

    /// Whether the positions are exact enough to give the acceleration between `row` and the next.
    pub(super) fn is_sharp(&self, row: usize) -> bool {
        self.positions.noise_at(row) < SHARP * (self.states[row + 1].time - self.states[row].time).powi(2)
    }

    /// The state at a `share` of the time from `row` to the next.
    pub(super) fn between(&self, row: usize, share: f64) -> State {
        let (from, to) = (&self.states[row], &self.states[row + 1]);
        let step = to.time - from.time;
        let [[p0, v0, a0], [p1, v1, a1]] =
            [from, to].map(|state| [state.position, state.velocity, state.acceleration].map(DVec3::from));
        let [position, velocity, acceleration] = if self.is_sharp(row) {
            let (rise, reach, bend) = (p1 - p0, [v0 * step, v1 * step], [a0, a1].map(|a| a * step * step / 20.0));
            let inner = [reach[0] * 0.4 + bend[0], rise - reach[1] * 0.4 + bend[1]];
            bezier([DVec3::ZERO, reach[0] / 5.0, inner[0], inner[1], rise - reach[1] / 5.0, rise], share, step)
        } else {
            // Differentiating would magnify the rounding, so each quantity follows its own column.
            let cubic = |from, to, rates| hermite(to - from, rates, share, step)[0];
            [cubic(p0, p1, [v0, v1]), v0 + cubic(v0, v1, [a0, a1]), a0.lerp(a1, share)]
        };
        let rates = [from.yaw_rate, to.yaw_rate].map(DVec3::splat);
        let [turn, mut yaw_rate, mut yaw_acceleration] =
            hermite(DVec3::splat(to.yaw - from.yaw), rates, share, step).map(|value| value.x);
        if self.yaws.noise_at(row) >= SHARP * step * step {
            yaw_acceleration = (to.yaw_rate - from.yaw_rate) / step;
            yaw_rate = from.yaw_rate + yaw_acceleration * step * share;
        }
        State {
            time: from.time + step * share,
            position: (p0 + position).into(),
            velocity: velocity.into(),
            acceleration: acceleration.into(),
            yaw: from.yaw + turn,
            yaw_rate,
            yaw_acceleration,
            blind: from.blind,
        }
    }
}

/// As in the sensor's frame, the heading is square to the left axis.
pub(super) fn yaw_of(attitude: DQuat) -> f64 {
    (-(attitude * DVec3::Y).truncate().perp()).to_angle()
}

/// The cubic that rises from zero by `rise`, with these rates at its ends.
fn hermite(rise: DVec3, rates: [DVec3; 2], share: f64, duration: f64) -> [DVec3; 3] {
    bezier([DVec3::ZERO, rates[0] * duration / 3.0, rise - rates[1] * duration / 3.0, rise], share, duration)
}

/// A Bézier curve's value and first two derivatives in time.
fn bezier<const N: usize>(mut points: [DVec3; N], share: f64, duration: f64) -> [DVec3; 3] {
    for count in (3..N).rev() {
        (0..count).for_each(|index| points[index] = points[index].lerp(points[index + 1], share));
    }
    let (degree, [a, b, c]) = ((N - 1) as f64, [points[0], points[1], points[2]]);
    let (left, right) = (a.lerp(b, share), b.lerp(c, share));
    let bend = (a - 2.0 * b + c) * degree * (degree - 1.0);
    [left.lerp(right, share), (right - left) * degree / duration, bend / (duration * duration)]
}

/// The way of flight at each row; where there is none, the last one, or else the first.
fn headings(states: &[State], estimates: &[Estimate]) -> Vec<f64> {
    let known = states.iter().zip(estimates).map(|(state, estimate)| {
        let velocity = DVec3::from(state.velocity);
        heading(velocity).filter(|_| velocity.truncate().length() > MOVING + estimate.doubt(0.0).velocity)
    });
    let mut last = known.clone().flatten().next().unwrap_or(0.0);
    let hold = |heading: Option<f64>| {
        last = heading.unwrap_or(last);
        last
    };
    known.map(hold).collect()
}

fn validate(states: &[State], given: Given) -> Result<()> {
    if states.len() < 2 {
        return Err(Error::invalid(format!("a trajectory needs two or more rows, but has {}", states.len())));
    } else if states.len() > MAX_ROWS {
        return Err(Error::too_large(format!("the trajectory has over {MAX_ROWS} rows; split it, or lower its rate")));
    }
    for (index, state) in states.iter().enumerate() {
        let refuse = |cause: String| Err(Error::invalid(format!("row {}: {cause}", index + 1)));
        if !state.time.is_finite() || state.time.abs() > MAX_TIME {
            return refuse(format!("the time is {:e}; give it in seconds, within ±{MAX_TIME:e}", state.time));
        } else if let Err(error) = validate_point("the position", state.position) {
            return refuse(error.to_string());
        }
        let columns: [(&str, bool, &[f64]); 4] = [
            ("velocity", given.velocity, &state.velocity),
            ("acceleration", given.acceleration, &state.acceleration),
            ("yaw", given.yaw, &[state.yaw]),
            ("yaw rate or yaw acceleration", given.yaw_rate, &[state.yaw_rate, state.yaw_acceleration]),
        ];
        for (name, is_given, values) in columns {
            if is_given && !values.iter().all(|value| value.abs() <= MAX_VALUE) {
                return refuse(format!("the {name} is {values:?}; give finite numbers, none beyond {MAX_VALUE:e}"));
            }
        }
        if let Some(before) = states[..index].last().filter(|before| state.time - before.time < MIN_STEP) {
            return refuse(format!(
                "the time {} does not come after {}; sort the rows, and drop those that repeat a time",
                state.time, before.time
            ));
        }
    }
    Ok(())
}
