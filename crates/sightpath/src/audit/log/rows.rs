//! From what an estimator logged to a recording: rising times, marked breaks, and rates that noise does not swamp.

use super::super::recording::{Given, MAX_ROWS, MOVING, Recording, yaw_of};
use super::super::series::median;
use super::rates::rates;
use crate::geometry::{heading, validate_point};
use crate::{Error, GRAVITY, Result, State};
use glam::{DQuat, DVec3};
use std::ops::Range;

/// A silence is a gap if it lasts this many seconds, and this many usual steps.
const GAP_TIME: f64 = 1.0;
const GAP_STEPS: f64 = 4.0;
/// In seconds. A clock that goes back further, and stays back, has restarted.
const RESTART: f64 = 5.0;
/// A step is a jump if it is off its neighbours' motion by this many metres or usual errors, and by more than this
/// acceleration in m/s² explains.
const JUMP: f64 = 0.1;
const JUMP_ERRORS: f64 = 8.0;
const JUMP_ACCELERATION: f64 = 20.0;
/// The cosine of a tilt that no multirotor keeps up.
const MIN_UPRIGHTNESS: f64 = 0.5;
/// The sine of a tilt under which attitudes give only yaw.
const LEVEL: f64 = 1e-4;
/// A logged velocity is set aside if it is off the positions' by this share of it, and by this many m/s.
const CONTRADICTION: [f64; 2] = [0.3, 0.15];
/// In m/s. No logged speed is greater.
const MAX_SPEED: f64 = 1e4;

/// What a vehicle's estimator said at one time, in the map's frame. The default has only a time and a position.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct LogRow {
    /// In seconds.
    pub time: f64,
    /// In metres.
    pub position: [f64; 3],
    /// In m/s.
    pub velocity: Option<[f64; 3]>,
    /// From the airframe's front, left and up axes to the map, as a quaternion `[x, y, z, w]`.
    pub attitude: Option<[f64; 4]>,
    /// In radians, where there is no attitude.
    pub yaw: Option<f64>,
    /// Where the vehicle was told to be, in metres.
    pub set_point: Option<[f64; 3]>,
    /// Whether the autopilot took itself to be on the ground.
    pub landed: Option<bool>,
    /// Any number that changes when the estimator resets its position.
    pub resets: u32,
}

/// How a row leads to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Join {
    Flown,
    Gap,
    Reset,
}

/// What a log has beside its states.
#[derive(Clone, Debug)]
pub(in crate::audit) struct Log {
    pub(super) joins: Vec<Join>,
    pub(super) landed: Vec<Option<bool>>,
    pub(super) set_points: Vec<Option<DVec3>>,
    pub(super) warnings: Vec<String>,
}

impl Log {
    /// The runs of rows that no gap or reset breaks.
    pub(super) fn runs(&self) -> Vec<Range<usize>> {
        runs(&self.joins)
    }
}

impl Recording {
    /// A flight as it was measured. The audit judges its airborne stretches, and allows for a real vehicle's noise.
    ///
    /// Rows that are not finite or repeat a time are dropped. Fails unless 2 to 2,000,000 are left.
    pub fn of_log(mut rows: Vec<LogRow>) -> Result<Self> {
        if rows.len() > MAX_ROWS {
            return Err(Error::too_large(format!("the log has over {MAX_ROWS} rows; split it, or lower its rate")));
        }
        let mut warnings = Vec::new();
        put_in_order(&mut rows, &mut warnings);
        if rows.len() < 2 {
            let count = rows.len();
            return Err(Error::invalid(format!("the log has {count} usable positions; give one with two or more")));
        }
        let times = Vec::from_iter(rows.iter().map(|row| row.time));
        let positions = Vec::from_iter(rows.iter().map(|row| DVec3::from(row.position)));
        let joins = joins(&rows);
        let rates_of = |values: &[DVec3]| {
            Vec::from_iter(runs(&joins).into_iter().flat_map(|run| rates(&times[run.clone()], &values[run])))
        };
        let mut velocities = rates_of(&positions);
        let has_velocity = take_logged_velocities(&rows, &mut velocities, &mut warnings);
        let accelerations = rates_of(&velocities);
        let attitudes = attitudes(&rows, &mut warnings);
        let logged_yaw = |row: usize| attitudes[row].map(yaw_of).or(rows[row].yaw.filter(|yaw| yaw.abs() < 1e9));
        let has_yaw = 2 * (0..rows.len()).filter_map(logged_yaw).count() > rows.len();
        let yaw_at = |row: usize| match has_yaw {
            true => logged_yaw(row),
            false => heading(velocities[row]).filter(|_| velocities[row].truncate().length() > 10.0 * MOVING),
        };
        let mut yaw = (0..rows.len()).find_map(yaw_at).unwrap_or(0.0);
        let mut states = Vec::from_iter((0..rows.len()).map(|row| {
            yaw = yaw_at(row).map_or(yaw, |next| crate::geometry::unwrap_angle(next, yaw));
            let [velocity, acceleration] = [velocities[row], accelerations[row]].map(Into::into);
            State { time: times[row], velocity, acceleration, ..State::at_rest(rows[row].position, yaw) }
        }));
        let yaw_rates = rates_of(&Vec::from_iter(states.iter().map(|state| DVec3::X * state.yaw)));
        states.iter_mut().zip(yaw_rates).for_each(|(state, rate)| state.yaw_rate = rate.x);

        let ups = || attitudes.iter().flatten().map(|&turn| turn * DVec3::Z);
        let tilts = 2 * ups().count() > rows.len() && ups().any(|up| up.truncate().length() > LEVEL);
        let up_at = |row: usize| {
            attitudes[row]
                .map_or((accelerations[row] + DVec3::Z * GRAVITY).normalize_or(DVec3::Z), |turn| turn * DVec3::Z)
        };
        let up_axes = if tilts { (0..rows.len()).map(up_at).collect() } else { Vec::new() };
        let set_point = |row: &LogRow| row.set_point.filter(|&at| validate_point("", at).is_ok()).map(DVec3::from);
        let log = Log {
            joins,
            landed: rows.iter().map(|row| row.landed).collect(),
            set_points: rows.iter().map(set_point).collect(),
            warnings,
        };
        let given = Given { velocity: has_velocity, yaw: has_yaw, ..Given::default() };
        Ok(Self::complete(states, given, up_axes, Some(log)))
    }
}

fn put_in_order(rows: &mut Vec<LogRow>, warnings: &mut Vec<String>) {
    let count = rows.len();
    rows.retain(|row| row.time.abs() < 1e11 && validate_point("", row.position).is_ok());
    let (mut kept, mut offset, mut restarts) = (0usize, 0.0, 0u32);
    for index in 0..rows.len() {
        let (mut row, next) = (rows[index], rows.get(index + 1).map(|next| next.time + offset));
        row.time += offset;
        let last = kept.checked_sub(1).map_or(f64::MIN, |last| rows[last].time);
        if row.time < last - RESTART && next.is_some_and(|next| next > row.time && next < last - RESTART) {
            (offset, restarts) = (offset + last + RESTART - row.time, restarts + 1);
            row.time = last + RESTART;
        } else if row.time < last + 1e-6 || next.is_some_and(|next| kept > 0 && last < next && next < row.time) {
            continue;
        }
        row.resets = row.resets.wrapping_add(restarts);
        (rows[kept], kept) = (row, kept + 1);
    }
    rows.truncate(kept);
    if kept < count {
        warnings.push(format!(
            "{} rows repeat a time, are out of order or lack a position, and were dropped",
            count - kept
        ));
    }
    if restarts > 0 {
        warnings.push(format!("the log's clock restarts {restarts} times; later times are shifted to follow on"));
    }
}

fn joins(rows: &[LogRow]) -> Vec<Join> {
    let steps = Vec::from_iter(rows.windows(2).map(|pair| pair[1].time - pair[0].time));
    let usual_step = median(steps.clone());
    let chord = |row: usize| DVec3::from(rows[row + 1].position) - DVec3::from(rows[row].position);
    // How far each step ends from where the motion before it, or that after it, would lead.
    let errors = Vec::from_iter((0..steps.len()).map(|row| {
        let others = [row.wrapping_sub(1), row + 1].into_iter().filter(|&other| other < steps.len());
        let error = |other: usize| chord(row).distance(chord(other) * steps[row] / steps[other]);
        others.map(error).reduce(f64::min).unwrap_or(0.0)
    }));
    let least_jump = JUMP.max(JUMP_ERRORS * median(errors.clone()));
    let join = |row: usize| {
        // Stamps that bunch make a sound step look fast, so a jump is also long for the motion around it.
        let others = [row.wrapping_sub(2), row.wrapping_sub(1), row + 1, row + 2].into_iter();
        let around = others.filter(|&other| other < steps.len()).map(|other| chord(other).length());
        let is_jump = errors[row] > least_jump + JUMP_ACCELERATION * steps[row].max(usual_step).powi(2)
            && chord(row).length() > 3.0 * median(around.collect());
        match () {
            () if steps[row] > GAP_TIME.max(GAP_STEPS * usual_step) => Join::Gap,
            () if is_jump || rows[row].resets != rows[row + 1].resets => Join::Reset,
            () => Join::Flown,
        }
    };
    (0..steps.len()).map(join).collect()
}

fn runs(joins: &[Join]) -> Vec<Range<usize>> {
    let ends = (0..=joins.len()).filter(|&row| joins.get(row) != Some(&Join::Flown));
    ends.scan(0, |start, last| Some(std::mem::replace(start, last + 1)..last + 1)).collect()
}

/// Whether they were taken. An estimator's own velocity is the better one, unless it is in another frame or unit.
fn take_logged_velocities(rows: &[LogRow], velocities: &mut [DVec3], warnings: &mut Vec<String>) -> bool {
    let logged = |row: &LogRow| row.velocity.map(DVec3::from).filter(|velocity| velocity.length() < MAX_SPEED);
    let pairs = Vec::from_iter(rows.iter().zip(&*velocities).filter_map(|(row, &found)| Some([logged(row)?, found])));
    if 2 * pairs.len() <= rows.len() {
        return false;
    }
    let moving = || pairs.iter().filter(|[logged, found]| logged.length().max(found.length()) > super::MIN_SPEED);
    let speed = median(moving().map(|[_, found]| found.length()).collect());
    let error = median(moving().map(|[logged, found]| logged.distance(*found)).collect());
    if error > (CONTRADICTION[0] * speed).max(CONTRADICTION[1]) {
        warnings.push(format!("the logged velocity is about {error:.1} m/s off the positions, and was set aside"));
        return false;
    }
    velocities.iter_mut().zip(rows).for_each(|(velocity, row)| *velocity = logged(row).unwrap_or(*velocity));
    true
}

fn attitudes(rows: &[LogRow], warnings: &mut Vec<String>) -> Vec<Option<DQuat>> {
    let unit = |turn: DQuat| ((turn.length() - 1.0).abs() < 0.05).then(|| turn.normalize());
    let mut attitudes = Vec::from_iter(rows.iter().map(|row| unit(DQuat::from_array(row.attitude?))));
    let toppled = attitudes.iter().flatten().filter(|&&turn| (turn * DVec3::Z).z < MIN_UPRIGHTNESS).count();
    // A vehicle that has crashed may lie on its back for most of a log, but it began upright.
    let begins_upright = attitudes.iter().flatten().next().is_some_and(|&turn| (turn * DVec3::Z).z > 0.9);
    if 2 * toppled > attitudes.iter().flatten().count() && !begins_upright {
        warnings
            .push("the logged body frame does not have z up, so the flight is judged without its attitude".to_owned());
        attitudes.fill(None);
    }
    attitudes
}
