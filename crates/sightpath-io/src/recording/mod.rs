//! Trajectory files from any planner or log: CSV with named columns, TUM, or our own JSON.

mod attitude;
mod layout;
mod names;
mod planned;

pub use planned::read_planned;

use crate::geo::{GeoPoint, Place};
use crate::table::Table;
use crate::text::{Lines, excerpt, unreadable};
use glam::{DQuat, EulerRot};
use layout::{Column, Layout};
use names::Quantity;
use sightpath::{Error, Given, Recording, Result, State};
use std::f64::consts::FRAC_PI_2;
use std::fs::File;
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
/// Units in the header are converted to metres, radians and seconds.
pub fn read_trajectory(path: impl AsRef<Path>) -> Result<Recording> {
    read_file(path.as_ref()).map(|(recording, _)| recording)
}

/// The same, with its map's place on Earth if its rows have `lat`, `lon` and `alt`.
///
/// Fails also if those do not agree with its positions.
pub fn read_placed_trajectory(path: impl AsRef<Path>) -> Result<(Recording, Option<Place>)> {
    let (recording, anchors) = read_file(path.as_ref())?;
    let place = (!anchors.is_empty()).then(|| Place::fitted(&anchors)).transpose();
    Ok((recording, place.map_err(|error| error.within(path.as_ref().display()))?))
}

/// Positions, each with where it is on Earth.
pub(crate) type Anchors = Vec<([f64; 3], GeoPoint)>;

fn read_file(path: &Path) -> Result<(Recording, Anchors)> {
    File::open(path).map_err(unreadable).and_then(read).map_err(|error| error.within(path.display()))
}

pub(crate) fn read(file: impl Read) -> Result<(Recording, Anchors)> {
    let mut file = BufReader::new(file);
    if file.fill_buf().map_err(unreadable)?.starts_with(b"\x89MCAP") {
        return Err(Error::invalid("flights are not read from MCAP bags; give a CSV, TUM or JSON file"));
    }
    let mut text = BufReader::new(Lines::new(file)?);
    if text.fill_buf().map_err(unreadable)?.trim_ascii_start().starts_with(b"{") {
        return crate::output::json::read(text);
    }
    let (mut table, headings) = Table::open(Lines::new(text)?, 4)?;
    let mut has_row = table.advance()?;
    let layout = Layout::find(&headings, &table)?;
    let has_quaternion = layout.has(Quantity::Quaternion(0));
    let (mut states, mut attitudes, mut toppled) = (Vec::<State>::new(), Vec::new(), 0);
    let mut anchors = Anchors::new();
    while has_row {
        if states.len() == MAX_ROWS {
            return Err(Error::too_large(format!("there are over {MAX_ROWS} rows; split the file or lower its rate")));
        }
        let (mut state, quaternion, [roll, pitch]) = read_row(&mut table, &layout)?;
        let previous = states.last();
        if let Some(previous) = previous.filter(|previous| previous.time >= state.time) {
            let (now, before) = (state.time, previous.time);
            return Err(table.error(format!("time {now} s is not after {before} s; sort the rows and drop repeats")));
        }
        if has_quaternion {
            let (yaw, uprightness) = attitude(quaternion).map_err(|cause| table.error(cause))?;
            state.yaw = yaw;
            toppled += usize::from(uprightness < MIN_UPRIGHTNESS);
            attitudes.push(DQuat::from_array(quaternion).normalize());
        } else if layout.has(Quantity::Roll) && roll.abs().max(pitch.abs()) < FRAC_PI_2 {
            attitudes.push(DQuat::from_euler(EulerRot::ZYX, state.yaw, pitch, roll));
        }
        if let Some([Ok(lat), Ok(lon), Ok(alt)]) =
            layout.on_earth.map(|columns| columns.map(|column| table.number(column, "")))
        {
            anchors.push((state.position, GeoPoint { lat, lon, alt }));
        }
        states.push(state);
        has_row = table.advance()?;
    }
    if 2 * toppled > states.len() {
        return Err(Error::invalid(
            "most quaternions tilt the vehicle by over 60°, so they are in another order or frame; give the body's \
             attitude (x forward, z up) as qx qy qz qw, or a file with only t, x, y and z",
        ));
    }
    let mut given = Given::default();
    given.velocity = layout.has(Quantity::Velocity(0));
    given.acceleration = layout.has(Quantity::Acceleration(0));
    given.yaw = has_quaternion || layout.has(Quantity::Yaw);
    given.yaw_rate = layout.has(Quantity::YawRate);
    // Our own CSV is in seconds at any rate.
    let is_doubtful = |time: &&Column| time.scale.is_none() && !(time.name == "t" && given.velocity);
    if let Some(time) = layout.column(Quantity::Time).filter(is_doubtful) {
        require_seconds(&states, &time.name)?;
    }
    let recording = if attitudes.len() == states.len() {
        attitude::recording(states, given, &attitudes)
    } else {
        Recording::new(states, given)
    };
    Ok((recording?, anchors))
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
