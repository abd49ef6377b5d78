//! The TOML values that may be given on Earth: points, via points, the origin and fences.

use super::values::{angle, expected, field, list, number, numbers, only, path, point};
use crate::fences::{FenceSpec, Shape, Terms, Zone};
use crate::geo::{GeoPoint, Level, Location, Spot};
use sightpath::{Error, Keep, Result, Via};
use std::path::Path;
use toml::{Table, Value};

const ON_EARTH: [&str; 4] = ["lat", "lon", "alt", "height"];

fn optional<T>(table: &Table, name: &str, read: fn(&Value) -> Result<T>) -> Result<Option<T>> {
    table.contains_key(name).then(|| field(table, name, read)).transpose()
}

pub(super) fn origin(value: &Value) -> Result<GeoPoint> {
    let table = value.as_table().ok_or_else(|| expected("{ lat = 47.3977, lon = 8.5456, alt = 488 }", value))?;
    only(table, &ON_EARTH[..3])?;
    GeoPoint::new(field(table, "lat", number)?, field(table, "lon", number)?, field(table, "alt", number)?)
}

pub(super) fn location(value: &Value) -> Result<Location> {
    match value {
        Value::Table(table) => only(table, &ON_EARTH).and_then(|()| on_earth(table)),
        _ => point(value).map(|[x, y, z]| Location { spot: Spot::Map([x, y]), level: Level::Z(z) }),
    }
}

fn on_earth(table: &Table) -> Result<Location> {
    let spot = Spot::at(field(table, "lat", number)?, field(table, "lon", number)?)?;
    match (optional(table, "alt", number)?, optional(table, "height", number)?) {
        (Some(alt), None) => Ok(Location { spot, level: Level::AboveSea(alt) }),
        (None, Some(height)) => Ok(Location { spot, level: Level::AboveGround(height) }),
        _ => {
            Err(Error::invalid("give either `alt`, in metres above sea level, or `height`, in metres above the ground"))
        }
    }
}

/// Each with a position that is yet to be set from its location.
pub(super) fn vias(value: &Value) -> Result<Vec<(Location, Via)>> {
    const FORM: &str = "a list of points, [[x, y, z], { at = [x, y, z], hold = 2.0 }]";
    const OWN: [&str; 5] = ["at", "hold", "yaw_deg", "max_speed", "tolerance"];
    list(value, FORM, |item| match item {
        Value::Array(_) => Ok((location(item)?, Via::through([0.0; 3]))),
        Value::Table(table) => {
            let is_flat = !table.contains_key("at") && ON_EARTH.iter().any(|key| table.contains_key(*key));
            only(table, &[&OWN[..], if is_flat { &ON_EARTH } else { &[] }].concat())?;
            let mut via = Via::hold([0.0; 3], optional(table, "hold", number)?.unwrap_or(0.0));
            (via.yaw, via.max_speed) = (optional(table, "yaw_deg", angle)?, optional(table, "max_speed", number)?);
            via.tolerance = optional(table, "tolerance", number)?;
            Ok((if is_flat { on_earth(table) } else { field(table, "at", location) }?, via))
        }
        _ => Err(expected(FORM, item)),
    })
}

fn spot(value: &Value) -> Result<Spot> {
    match value {
        Value::Table(table) => only(table, &ON_EARTH[..2])
            .and_then(|()| Spot::at(field(table, "lat", number)?, field(table, "lon", number)?)),
        _ => numbers(value).map(Spot::Map).ok_or_else(|| expected("[x, y], or { lat = 47.3977, lon = 8.5456 }", value)),
    }
}

fn ring(value: &Value) -> Result<Vec<Spot>> {
    list(value, "a list of corners, [[x, y], [x, y], [x, y]]", spot)
}

fn keep(value: &Value) -> Result<Keep> {
    match value.as_str().map(str::to_ascii_lowercase).as_deref() {
        Some("in") => Ok(Keep::In),
        Some("out") => Ok(Keep::Out),
        _ => Err(expected("\"in\" or \"out\"", value)),
    }
}

/// Files are relative to `folder`.
pub(super) fn fences(value: &Value, folder: &Path) -> Result<Vec<FenceSpec>> {
    const FORM: &str = "a list of fences, each with `polygon`, `centre` and `radius`, or `file`, and with `keep`";
    list(value, FORM, |item| {
        let table = item.as_table().ok_or_else(|| expected(FORM, item))?;
        let shapes: [&[&str]; 3] = [&["polygon", "holes"], &["centre", "radius"], &["file"]];
        let own = shapes.into_iter().find(|keys| table.contains_key(keys[0])).map_or(shapes.concat(), <[_]>::to_vec);
        only(table, &[&own[..], &["keep", "floor", "ceiling", "name"]].concat())?;
        let terms = Terms {
            keep: optional(table, "keep", keep)?,
            floor: optional(table, "floor", number)?.map(Level::Z),
            ceiling: optional(table, "ceiling", number)?.map(Level::Z),
            name: optional(table, "name", |name| {
                name.as_str().map(str::to_owned).ok_or_else(|| expected("a name, in quotes", name))
            })?,
        };
        let shape = match optional(table, "file", path)? {
            Some(file) => return Ok(FenceSpec::File(folder.join(file), terms)),
            None if table.contains_key("centre") => {
                Shape::Circle(field(table, "centre", spot)?, field(table, "radius", number)?)
            }
            None => {
                let holes = optional(table, "holes", |holes| list(holes, "a list of polygons", ring))?;
                Shape::Polygons(vec![[vec![field(table, "polygon", ring)?], holes.unwrap_or_default()].concat()])
            }
        };
        field(table, "keep", keep)?;
        Ok(FenceSpec::Given(Zone { shape, terms }))
    })
}
