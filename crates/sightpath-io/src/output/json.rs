//! The trajectory as JSON, written and read.

use crate::geo::{GeoPoint, Place};
use crate::recording::Rows;
use serde::{Deserialize, Serialize};
use sightpath::{Error, Given, Result, State};
use std::io::{self, BufReader, Read, Write};

const FORMAT: &str = "sightpath-trajectory";
const VERSION: u32 = 1;
const FRAME: &str = "map";
const MAX_BYTES: u64 = 1 << 30;

#[derive(Deserialize)]
struct Document {
    format: String,
    #[serde(rename = "version", deserialize_with = "known_version")]
    _version: (),
    frame: String,
    states: Vec<Row>,
}

/// Fails at once, so that a later version is named before its rows can puzzle the reader.
fn known_version<'de, D: serde::Deserializer<'de>>(input: D) -> Result<(), D::Error> {
    match u32::deserialize(input)? {
        VERSION => Ok(()),
        other => Err(serde::de::Error::custom(format!("`version` is {other}"))),
    }
}

#[derive(Deserialize, Serialize)]
struct Row {
    t: f64,
    position: [f64; 3],
    velocity: [f64; 3],
    acceleration: [f64; 3],
    yaw: f64,
    yaw_rate: f64,
    yaw_acceleration: f64,
    blind: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    lat: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    lon: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    alt: Option<f64>,
}

impl From<State> for Row {
    fn from(state: State) -> Self {
        let State { time: t, position, velocity, acceleration, yaw, yaw_rate, yaw_acceleration, blind, .. } = state;
        Self {
            t,
            position,
            velocity,
            acceleration,
            yaw,
            yaw_rate,
            yaw_acceleration,
            blind,
            lat: None,
            lon: None,
            alt: None,
        }
    }
}

impl From<Row> for State {
    fn from(row: Row) -> Self {
        let mut state = Self::at_rest(row.position, row.yaw);
        (state.time, state.velocity, state.acceleration) = (row.t, row.velocity, row.acceleration);
        (state.yaw_rate, state.yaw_acceleration, state.blind) = (row.yaw_rate, row.yaw_acceleration, row.blind);
        state
    }
}

pub(super) fn write(
    out: &mut impl Write,
    states: impl Iterator<Item = State>,
    place: Option<&Place>,
) -> io::Result<()> {
    write!(out, r#"{{"format":"{FORMAT}","version":{VERSION},"frame":"{FRAME}","states":["#)?;
    for (index, state) in states.enumerate() {
        writeln!(out, "{}", if index == 0 { "" } else { "," })?;
        let point = place.map(|place| place.to_earth(state.position)).transpose().map_err(io::Error::other)?;
        let [lat, lon, alt] = point.map_or([None; 3], |GeoPoint { lat, lon, alt }| [lat, lon, alt].map(Some));
        serde_json::to_writer(&mut *out, &Row { lat, lon, alt, ..state.into() })?;
    }
    writeln!(out, "\n]}}")
}

pub(crate) fn read(text: impl Read) -> Result<Rows> {
    let refuse = |cause: &str| {
        Error::invalid(format!(
            "{cause}; give JSON of version {VERSION} as `sightpath plan -o flight.json` writes it, or a CSV or TUM file"
        ))
    };
    let mut text = text.take(MAX_BYTES);
    let parsed = serde_json::from_reader::<_, Document>(BufReader::new(&mut text));
    if text.limit() == 0 {
        return Err(Error::too_large("the JSON is over the limit of 1 GiB; lower its rate"));
    }
    let document = parsed.map_err(|error| refuse(&error.to_string()))?;
    if document.format != FORMAT {
        return Err(refuse(&format!("`format` is not \"{FORMAT}\"")));
    } else if document.frame != FRAME {
        return Err(refuse(&format!("`frame` is not \"{FRAME}\"")));
    }
    let mut given = Given::default();
    (given.velocity, given.acceleration, given.yaw, given.yaw_rate) = (true, true, true, true);
    let anchors = document
        .states
        .iter()
        .filter_map(|row| Some((row.position, GeoPoint { lat: row.lat?, lon: row.lon?, alt: row.alt? })))
        .collect();
    Ok(Rows { states: document.states.into_iter().map(State::from).collect(), given, anchors, ..Rows::default() })
}
