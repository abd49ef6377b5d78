//! From TOML values to the planner's types. The errors say what is wrong, and the caller says where.

use super::geography::{fences, location, origin, vias};
use super::keys::{Key, Kind, own_sensor_keys};
use crate::suggest::remedy;
use crate::text::excerpt;
use sightpath::{Aabb, Error, NoReturn, Result, Sensor};
use sightpath_sim::Obstacle;
use toml::{Table, Value};

/// Fails unless the value has the key's type.
pub(super) fn check(key: &Key, value: &Value) -> Result<()> {
    let checked = match key.kind {
        Kind::Number => number(value).map(drop),
        Kind::Count => count(value).map(drop),
        Kind::Flag => flag(value).map(drop),
        Kind::Path => path(value).map(drop),
        Kind::Location => location(value).map(drop),
        Kind::Origin => origin(value).map(drop),
        Kind::Fences => fences(value, std::path::Path::new("")).map(drop),
        Kind::Paths => super::map_files::files(value).map(drop),
        Kind::Text => value.as_str().map(drop).ok_or_else(|| expected("a name, in quotes", value)),
        Kind::Choice(names) => choice(value, names),
        Kind::Preset => preset(value).map(drop),
        Kind::Interval => interval(value).map(drop),
        Kind::Point => point(value).map(drop),
        Kind::Box => aabb(value).map(drop),
        Kind::Boxes => boxes(value).map(drop),
        Kind::Obstacles => obstacles(value).map(drop),
        Kind::Vias => vias(value).map(drop),
        Kind::Sensors => sensors(value).map(drop),
    };
    checked.map_err(|error| error.within(format!("{} ({})", key.path(), key.doc)))
}

pub(super) fn expected(what: &str, value: &Value) -> Error {
    Error::invalid(format!("found {}; give {what}", excerpt(&value.to_string())))
}

pub(super) fn number(value: &Value) -> Result<f64> {
    match *value {
        Value::Integer(number) => Ok(number as f64),
        Value::Float(number) if number.is_finite() => Ok(number),
        _ => Err(expected("a finite number, without quotes or a unit", value)),
    }
}

pub(super) fn count(value: &Value) -> Result<u32> {
    let whole = value.as_integer().and_then(|number| number.try_into().ok());
    whole.ok_or_else(|| expected(&format!("a whole number from 0 to {}", u32::MAX), value))
}

pub(super) fn angle(value: &Value) -> Result<f64> {
    number(value).map(f64::to_radians)
}

pub(super) fn flag(value: &Value) -> Result<bool> {
    value.as_bool().ok_or_else(|| expected("true or false", value))
}

/// One path as a string, and several as a list.
pub(super) fn from_paths(paths: &[impl AsRef<std::path::Path>]) -> Value {
    let mut names: Vec<Value> = paths.iter().map(|path| path.as_ref().to_string_lossy().as_ref().into()).collect();
    if names.len() == 1 { names.remove(0) } else { names.into() }
}

pub(super) fn path(value: &Value) -> Result<String> {
    match value.as_str() {
        Some(path) if path.contains(char::REPLACEMENT_CHARACTER) => Err(expected("the path in UTF-8", value)),
        Some(path) if !path.is_empty() => Ok(path.to_owned()),
        _ => Err(expected("a file's path, in quotes", value)),
    }
}

fn choice(value: &Value, names: &[&str]) -> Result<()> {
    match value.as_str() {
        Some(name) if names.contains(&name) => Ok(()),
        _ => Err(not_among(value, names)),
    }
}

pub(super) fn preset(value: &Value) -> Result<Sensor> {
    let names = || Sensor::presets().map(|(name, ..)| name).collect::<Vec<_>>();
    value.as_str().and_then(Sensor::preset).ok_or_else(|| not_among(value, &names()))
}

fn not_among(value: &Value, names: &[&str]) -> Error {
    let remedy = remedy(value.as_str().unwrap_or_default(), names);
    Error::invalid(format!("{} is not known; {remedy}", excerpt(&value.to_string())))
}

pub(super) fn numbers<const N: usize>(value: &Value) -> Option<[f64; N]> {
    value.as_array()?.iter().map(|item| number(item).ok()).collect::<Option<Vec<_>>>()?.try_into().ok()
}

pub(super) fn interval(value: &Value) -> Result<[f64; 2]> {
    numbers(value).ok_or_else(|| expected("two finite numbers, such as [-15, 15]", value))
}

pub(super) fn point(value: &Value) -> Result<[f64; 3]> {
    numbers(value).ok_or_else(|| expected("three finite numbers, [x, y, z]", value))
}

pub(super) fn aabb(value: &Value) -> Result<Aabb> {
    box_among(value, &["min", "max"])
}

/// The box in a table that may have these keys.
fn box_among(value: &Value, names: &[&str]) -> Result<Aabb> {
    let table = value.as_table().ok_or_else(|| expected("{ min = [x, y, z], max = [x, y, z] }", value))?;
    only(table, names)?;
    let (min, max) = (field(table, "min", point)?, field(table, "max", point)?);
    if let Some(axis) = (0..3).find(|&axis| min[axis] > max[axis]) {
        let name = ["x", "y", "z"][axis];
        return Err(Error::invalid(format!("min {} is above max {} in {name}; swap them", min[axis], max[axis])));
    }
    Ok(Aabb::new(min, max))
}

pub(super) fn boxes(value: &Value) -> Result<Vec<Aabb>> {
    list(value, "a list of boxes, [{ min = [x, y, z], max = [x, y, z] }]", aabb)
}

pub(super) fn obstacles(value: &Value) -> Result<Vec<Obstacle>> {
    list(value, "a list of boxes, [{ min = [x, y, z], max = [x, y, z], velocity = [x, y, z] }]", |item| {
        let mut obstacle = Obstacle::still(box_among(item, &["min", "max", "velocity", "during"])?);
        if let Some(table) = item.as_table().filter(|table| table.len() > 2) {
            obstacle.velocity = field(table, "velocity", point)?;
            if table.contains_key("during") {
                obstacle.during = field(table, "during", interval)?;
            }
        }
        Ok(obstacle)
    })
}

pub(super) fn sensors(value: &Value) -> Result<Vec<Sensor>> {
    const FORM: &str = "a list of sensors, [{ preset = \"d435\", pitch_deg = 90 }]";
    list(value, FORM, |item| {
        let table = item.as_table().ok_or_else(|| expected(FORM, item))?;
        only(table, &Vec::from_iter(own_sensor_keys().map(|key| key.name)))?;
        own_sensor_keys().try_for_each(|key| table.get(key.name).map_or(Ok(()), |value| check(key, value)))?;
        sensor(|name| table.get(name))
    })
}

/// One sensor's view and mount, from values that have been checked.
pub(super) fn sensor<'a>(get: impl Fn(&str) -> Option<&'a Value>) -> Result<Sensor> {
    let mut sensor = get("preset").map(preset).transpose()?.unwrap_or_default();
    if let Some(degrees) = get("vertical_fov_deg") {
        sensor.vertical_fov = interval(degrees)?.map(f64::to_radians);
    }
    let Sensor { horizontal_fov, yaw, pitch, roll, range, min_range, .. } = &mut sensor;
    let angles = [("horizontal_fov_deg", horizontal_fov), ("yaw_deg", yaw), ("pitch_deg", pitch), ("roll_deg", roll)];
    for (name, field) in angles.into_iter().chain([("range", range), ("min_range", min_range)]) {
        let read = if name.ends_with("_deg") { angle } else { number };
        *field = get(name).map_or(Ok(*field), read)?;
    }
    sensor.smallest_obstacle = get("smallest_obstacle").map(number).transpose()?;
    if get("no_return").and_then(Value::as_str).is_some_and(|word| word.eq_ignore_ascii_case("unseen")) {
        sensor.no_return = NoReturn::Unseen;
    }
    Ok(sensor)
}

pub(super) fn list<T>(value: &Value, form: &str, read: impl Fn(&Value) -> Result<T>) -> Result<Vec<T>> {
    let items = value.as_array().ok_or_else(|| expected(form, value))?;
    items.iter().zip(1..).map(|(item, n)| read(item).map_err(|error| error.within(format!("item {n}")))).collect()
}

pub(super) fn only(table: &Table, names: &[&str]) -> Result<()> {
    match table.keys().find(|name| !names.contains(&name.as_str())) {
        Some(name) => Err(Error::invalid(format!("unknown key `{}`; {}", excerpt(name), remedy(name, names)))),
        None => Ok(()),
    }
}

pub(super) fn field<T>(table: &Table, name: &str, read: fn(&Value) -> Result<T>) -> Result<T> {
    let value = table.get(name).ok_or_else(|| Error::invalid(format!("`{name}` is missing; add it")))?;
    read(value).map_err(|error| error.within(name))
}
