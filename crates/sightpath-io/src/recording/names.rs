//! What a column's name says: the quantity, and its unit.

use crate::text::excerpt;
use sightpath::{Error, Result};
use std::f64::consts::PI;

/// Vectors carry their axis: x, y, z, and then w.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Quantity {
    Time,
    Position(usize),
    Velocity(usize),
    Acceleration(usize),
    Quaternion(usize),
    Roll,
    Pitch,
    Yaw,
    YawRate,
    Blind,
}

use Quantity::*;

/// Names in lower case without punctuation; `*` is the axis.
const SCALARS: [(Quantity, &str); 6] = [
    (Roll, "roll rollangle"),
    (Pitch, "pitch pitchangle"),
    (Time, "t time timestamp stamp timefromstart elapsed elapsedtime seconds"),
    (Yaw, "yaw psi yawangle"),
    (YawRate, "yawrate yawdot dyaw psidot yawspeed yawvelocity vyaw"),
    (Blind, "blind"),
];
type Vector = (fn(usize) -> Quantity, &'static str, &'static str);
const VECTORS: [Vector; 4] = [
    (Position, "xyz", "* p* t* pos* position* *pos *position translation* prsr*"),
    (Velocity, "xyz", "v* vel* velocity* *vel *velocity *dot twistlinear* twisttwistlinear* vrsr*"),
    (Acceleration, "xyz", "a* acc* accel* acceleration* *acc *accel *acceleration *ddot"),
    (Quaternion, "xyzw", "q* quat* quaternion* orientation* rotation* qrs*"),
];
/// The fields that ROS messages nest their values in.
const WRAPPERS: [&str; 4] = ["field", "header", "pose", "transform"];

const DEGREE: f64 = PI / 180.0;
type Units = &'static [(&'static str, f64)];
const TIMES: Units = &[
    ("s sec secs second seconds", 1.0),
    ("ms msec millis milliseconds", 1e-3),
    ("us usec micros microseconds", 1e-6),
    ("ns nsec nanos nanosec nanoseconds", 1e-9),
];
const LENGTHS: Units =
    &[("m metre metres meter meters", 1.0), ("cm", 0.01), ("mm", 0.001), ("km", 1000.0), ("ft feet", 0.3048)];
const ANGLES: Units = &[("rad radian radians", 1.0), ("deg degree degrees", DEGREE)];

impl Quantity {
    /// The factor from `unit` to metres, radians and seconds.
    fn scale(self, unit: &str) -> Option<f64> {
        let (units, endings): (Units, &[&str]) = match self {
            Time => (TIMES, &[""]),
            Position(_) => (LENGTHS, &[""]),
            Velocity(_) => (LENGTHS, &["s", "ps", "s1", "sec", "pers"]),
            Acceleration(_) => (LENGTHS, &["s2", "ps2", "ss", "sec2", "pers2"]),
            Roll | Pitch | Yaw => (ANGLES, &[""]),
            YawRate => (ANGLES, &["", "s", "ps", "s1", "sec", "pers"]),
            Quaternion(_) | Blind => return None,
        };
        let stems = || endings.iter().filter_map(|ending| unit.strip_suffix(ending));
        units.iter().find(|(names, _)| stems().any(|stem| names.split(' ').any(|name| name == stem))).map(|unit| unit.1)
    }

    fn units(self) -> &'static str {
        match self {
            Time => "s, ms, us or ns",
            Position(_) => "m, cm, mm, km or ft",
            Velocity(_) => "m/s, cm/s, mm/s or ft/s",
            Acceleration(_) => "m/s^2, cm/s^2, mm/s^2 or ft/s^2",
            Roll | Pitch | Yaw => "rad or deg",
            YawRate => "rad/s or deg/s",
            Quaternion(_) | Blind => "no unit",
        }
    }
}

/// A header with north, east and down but no x, y and z, with those names in their places.
pub(super) fn from_ned(header: &[String]) -> Option<Vec<String>> {
    let words = [("north", "x"), ("east", "y"), ("down", "z"), ("heading", "yaw")];
    let rename = |name: &String| words.iter().fold(name.to_lowercase(), |name, (word, axis)| name.replace(word, axis));
    let has_position =
        |names: &[String]| (0..3).all(|axis| names.iter().any(|name| quantity(name) == Some(Position(axis))));
    Some(Vec::from_iter(header.iter().map(rename))).filter(|renamed| has_position(renamed) && !has_position(header))
}

/// The quantity that a column holds, if it is one that is read.
pub(super) fn quantity(name: &str) -> Option<Quantity> {
    parse(name).map(|(quantity, _)| quantity)
}

/// The factor to metres, radians and seconds, if the name states a unit.
pub(crate) fn scale(name: &str) -> Result<Option<f64>> {
    let Some((quantity, units)) = parse(name) else { return Ok(None) };
    let mut scales = units.iter().filter(|unit| !unit.is_empty()).map(|unit| quantity.scale(unit));
    match (scales.next(), scales.next()) {
        (None, _) => Ok(None),
        (Some(Some(scale)), second) if second.is_none_or(|other| other == Some(scale)) => Ok(Some(scale)),
        _ => {
            let (name, known) = (excerpt(name), quantity.units());
            Err(Error::invalid(format!("the unit of column `{name}` is not understood; give it in {known}")))
        }
    }
}

/// The quantity, and the units at the name's end and in brackets after it.
fn parse(name: &str) -> Option<(Quantity, [String; 2])> {
    let (stem, bracketed) = name.split_once(['[', '(']).unwrap_or((name, ""));
    let stem = plain(stem);
    let mut stem = stem.as_str();
    while let Some(rest) = WRAPPERS.iter().find_map(|wrapper| stem.strip_prefix(wrapper)) {
        stem = rest;
    }
    let scalars = SCALARS.into_iter().map(|(quantity, names)| (quantity, names.to_owned()));
    let vectors = VECTORS.into_iter().flat_map(|(quantity, axes, names)| {
        (0..axes.len()).map(move |axis| (quantity(axis), names.replace('*', &axes[axis..=axis])))
    });
    scalars.chain(vectors).find_map(|(quantity, names)| {
        let mut endings = names.split(' ').filter_map(|known| stem.strip_prefix(known));
        let unit = endings.find(|ending| ending.is_empty() || quantity.scale(ending).is_some())?;
        Some((quantity, [unit.to_owned(), plain(bracketed)]))
    })
}

/// Lower case without punctuation. An undecodable sign stays, so that `µs` in a legacy code page is not `s`.
fn plain(text: &str) -> String {
    let text = text.to_lowercase().replace(['°', 'º'], "deg").replace(['µ', 'μ'], "u").replace('²', "2");
    text.chars().filter(|&c| c.is_alphanumeric() || c == char::REPLACEMENT_CHARACTER).collect()
}
