//! Trajectory files from any planner: CSV with named columns, TUM, or our own JSON.

mod attitude;
mod layout;
mod names;
mod planned;

pub(crate) use names::scale as stated_scale;
pub use planned::read_planned;

use crate::geo::{GeoPoint, Place};
use crate::log::{self, FlightOptions, Frame};
use crate::ned::{attitude_from_ned, state_in_other_frame};
use crate::table::{Heading, Table};
use crate::text::{Lines, excerpt, unreadable};
use crate::tf::Rigid;
use glam::{DQuat, DVec3, EulerRot};
use layout::{Column, Layout};
use names::Quantity;
use sightpath::{Control, Error, Given, Recording, Result, State};
use std::f64::consts::FRAC_PI_2;
use std::io::{BufRead, BufReader, Read};
use std::path::Path;

/// The limit of a [`Recording`], applied while reading.
const MAX_ROWS: usize = 2_000_000;
/// Rows this far apart are more likely timed in milliseconds, or a smaller unit, than in seconds.
const DOUBTFUL_INTERVAL: f64 = 4.0;
/// The cosine of a tilt that no multirotor keeps up.
const MIN_UPRIGHTNESS: f64 = 0.5;

/// Reads a trajectory of up to 2 million rows: delimited text whose header names at least time and position,
/// TUM (`t x y z qx qy qz qw`), or the JSON of [`Outputs`](crate::Outputs).
/// Units in the header are converted to metres, radians and seconds. A flight log is read too, in its own frame.
///
/// Fails if the file cannot be read, or is none of those.
pub fn read_trajectory(path: impl AsRef<Path>) -> Result<Recording> {
    log::read(path.as_ref(), &FlightOptions::default(), None, &Control::default()).map(|flight| flight.recording)
}

/// The same, with its map's place on Earth if its rows have `lat`, `lon` and `alt`.
///
/// Fails also if those do not agree with its positions.
pub fn read_placed_trajectory(path: impl AsRef<Path>) -> Result<(Recording, Option<Place>)> {
    let flight = log::read(path.as_ref(), &FlightOptions::default(), None, &Control::default())?;
    let place = (!flight.anchors.is_empty()).then(|| Place::fitted(&flight.anchors)).transpose();
    Ok((flight.recording, place.map_err(|error| error.within(path.as_ref().display()))?))
}

/// In metres. A flight that is this near its place on a map was planned on that map.
const SAME_PLACE: f64 = 0.01;

/// Positions, each with where it is on Earth.
pub(crate) type Anchors = Vec<([f64; 3], GeoPoint)>;

/// A trajectory as its file has it, with z up.
#[derive(Default)]
pub(crate) struct Rows {
    pub states: Vec<State>,
    pub given: Given,
    /// One for each state, or none.
    pub attitudes: Vec<DQuat>,
    pub anchors: Anchors,
    /// Whether nothing but habit says that z is up.
    pub assumes_up: bool,
}

impl Rows {
    pub fn move_by(&mut self, pose: Rigid) {
        if pose != Rigid::default() {
            (0..self.states.len()).for_each(|row| self.move_row(row, pose));
        }
    }

    /// Moves rows that say where on Earth they are to there on a map. False if they do not say so, or not exactly.
    pub fn move_to(&mut self, map: &Place) -> Result<bool> {
        let Some(Ok(own)) = (!self.anchors.is_empty()).then(|| Place::fitted(&self.anchors)) else { return Ok(false) };
        let is_there = |&(position, point): &([f64; 3], GeoPoint)| {
            map.to_map(point).is_ok_and(|there| DVec3::from(there).distance(position.into()) < SAME_PLACE)
        };
        for row in 0..if self.anchors.iter().all(is_there) { 0 } else { self.states.len() } {
            let from = self.states[row].position;
            let to = map.to_map(own.to_earth(from)?)?;
            let turn = DQuat::from_rotation_z(map.north_at(to)? - own.north_at(from)?);
            self.move_row(row, Rigid { turn, shift: DVec3::from(to) - turn * DVec3::from(from) });
        }
        Ok(true)
    }

    fn move_row(&mut self, row: usize, pose: Rigid) {
        let state = &mut self.states[row];
        state.position = (pose * DVec3::from(state.position)).into();
        [state.velocity, state.acceleration] =
            [state.velocity, state.acceleration].map(|rate| (pose.turn * DVec3::from(rate)).into());
        state.yaw += (pose.turn * DVec3::X).truncate().to_angle();
        self.attitudes.get_mut(row).into_iter().for_each(|attitude| *attitude = pose.turn * *attitude);
    }

    pub fn recording(self) -> Result<Recording> {
        match self.attitudes.is_empty() {
            true => Recording::new(self.states, self.given),
            false => attitude::recording(self.states, self.given, &self.attitudes),
        }
    }
}

pub(crate) enum Text<'a> {
    Json(Rows),
    /// At its first row, with the lines above that.
    Table(Box<Table<'a>>, Vec<Heading>),
}

pub(crate) fn open<'a>(file: impl Read + 'a) -> Result<Text<'a>> {
    let mut text = BufReader::new(Lines::new(file)?);
    if text.fill_buf().map_err(unreadable)?.trim_ascii_start().starts_with(b"{") {
        return crate::output::json::read(text).map(Text::Json);
    }
    let (mut table, headings) = Table::open(Lines::new(text)?, 4)?;
    table.advance()?;
    Ok(Text::Table(Box::new(table), headings))
}

pub(crate) fn read_table(table: &mut Table, headings: &[Heading], options: &FlightOptions) -> Result<Rows> {
    let layout = Layout::find(headings, table)?;
    let is_ned = options.frame.map_or(layout.is_ned, |frame| frame == Frame::Ned);
    let has_quaternion = layout.has(Quantity::Quaternion(0));
    let mut rows = Rows { assumes_up: options.frame.is_none() && !is_ned, ..Rows::default() };
    let Rows { states, given, attitudes, anchors, .. } = &mut rows;
    let (mut toppled, mut has_row) = (0, true);
    while has_row {
        if states.len() == MAX_ROWS {
            return Err(Error::too_large(format!("there are over {MAX_ROWS} rows; split the file or lower its rate")));
        }
        let (mut state, quaternion, [roll, pitch]) = read_row(table, &layout)?;
        if let Some(previous) = states.last().filter(|previous| previous.time >= state.time && !options.is_log) {
            let (now, before) = (state.time, previous.time);
            return Err(table.error(format!(
                "time {now} s is not after {before} s; sort the rows and drop repeats, or give --log for a measured flight"
            )));
        }
        if has_quaternion {
            let (yaw, uprightness) = attitude(quaternion).map_err(|cause| table.error(cause))?;
            state.yaw = yaw;
            toppled += usize::from(uprightness < MIN_UPRIGHTNESS);
            attitudes.push(DQuat::from_array(quaternion).normalize());
        } else if layout.has(Quantity::Roll) && roll.abs().max(pitch.abs()) < FRAC_PI_2 {
            attitudes.push(DQuat::from_euler(EulerRot::ZYX, state.yaw, pitch, roll));
        }
        let state = if is_ned { state_in_other_frame(state) } else { state };
        if let Some([Ok(lat), Ok(lon), Ok(alt)]) =
            layout.on_earth.map(|columns| columns.map(|column| table.number(column, "")))
        {
            anchors.push((state.position, GeoPoint { lat, lon, alt }));
        }
        states.push(state);
        has_row = table.advance()?;
    }
    if 2 * toppled > states.len() && !options.is_log {
        return Err(Error::invalid(
            "most quaternions tilt the vehicle by over 60°, so they are in another order or frame; give the body's \
             attitude (x forward, z up) as qx qy qz qw, or --log to judge a measured flight without them",
        ));
    }
    if attitudes.len() != states.len() {
        attitudes.clear();
    } else if is_ned {
        attitudes.iter_mut().for_each(|attitude| *attitude = attitude_from_ned(*attitude));
    }
    given.velocity = layout.has(Quantity::Velocity(0));
    given.acceleration = layout.has(Quantity::Acceleration(0));
    given.yaw = has_quaternion || layout.has(Quantity::Yaw);
    given.yaw_rate = layout.has(Quantity::YawRate);
    // Our own CSV is in seconds at any rate.
    let is_doubtful = |time: &&Column| time.scale.is_none() && !(time.name == "t" && given.velocity);
    if let Some(time) = layout.column(Quantity::Time).filter(is_doubtful) {
        require_seconds(states, &time.name)?;
    }
    Ok(rows)
}

fn read_row(table: &mut Table, layout: &Layout) -> Result<(State, [f64; 4], [f64; 2])> {
    table.require_width(layout.width)?;
    let (mut state, mut quaternion, mut tilt) = (State::default(), [0.0; 4], [0.0; 2]);
    for column in &layout.columns {
        let target = match column.quantity {
            Quantity::Time => &mut state.time,
            Quantity::Position(axis) => &mut state.position[axis],
            Quantity::Velocity(axis) => &mut state.velocity[axis],
            Quantity::Acceleration(axis) => &mut state.acceleration[axis],
            Quantity::Quaternion(axis) => &mut quaternion[axis],
            Quantity::Roll => &mut tilt[0],
            Quantity::Pitch => &mut tilt[1],
            Quantity::Yaw => &mut state.yaw,
            Quantity::YawRate => &mut state.yaw_rate,
            Quantity::Blind => {
                state.blind = flag(table, column)?;
                continue;
            }
        };
        *target = table.number(column.index, &column.name)? * column.scale.unwrap_or(1.0);
        if !target.is_finite() {
            return Err(bad_cell(table, column, "a finite number, or remove the row"));
        }
    }
    Ok((state, quaternion, tilt))
}

fn flag(table: &mut Table, column: &Column) -> Result<bool> {
    if let Ok(word) = table.text(column.index).to_ascii_lowercase().parse() {
        return Ok(word);
    }
    match table.number(column.index, &column.name) {
        Ok(0.0) => Ok(false),
        Ok(1.0) => Ok(true),
        _ => Err(bad_cell(table, column, "0 or 1")),
    }
}

fn bad_cell(table: &Table, column: &Column, wanted: &str) -> Error {
    table.error(format!("{} is `{}`; give {wanted}", excerpt(&column.name), excerpt(table.text(column.index))))
}

/// The yaw, and the cosine of the tilt. As in the sensor's frame, the heading is square to the body's left axis.
fn attitude([x, y, z, w]: [f64; 4]) -> Result<(f64, f64), String> {
    let norm = (x * x + y * y + z * z + w * w).sqrt();
    if (norm - 1.0).abs() > 0.02 {
        return Err(format!(
            "the quaternion has length {norm:.3}, not 1; if the columns are not TUM's (t x y z qx qy qz qw), name \
             them in a first line"
        ));
    }
    let yaw = (2.0 * (w * z - x * y)).atan2(w * w - x * x + y * y - z * z);
    Ok((yaw, w * w - x * x - y * y + z * z))
}

/// Milliseconds read as seconds would make any flight look slow enough.
fn require_seconds(states: &[State], name: &str) -> Result<()> {
    let far_apart = states.windows(2).filter(|pair| pair[1].time - pair[0].time >= DOUBTFUL_INTERVAL).count();
    if 2 * far_apart < states.len() {
        return Ok(());
    }
    let name = excerpt(name);
    Err(Error::invalid(format!(
        "most rows are {DOUBTFUL_INTERVAL} or more apart in time, which may not be in seconds; state the unit in the \
         header, as `{name} [s]`, `{name} [ms]`, `{name} [us]` or `{name} [ns]`"
    )))
}
