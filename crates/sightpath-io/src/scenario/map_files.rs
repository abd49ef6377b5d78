//! `map.file`: paths, each of which may come with keys of its own.

use super::keys::{KEYS, Key};
use super::values::{check, field, flag, list, number, only, path};
use crate::Up;
use crate::map::FileKeys;
use sightpath::{MeshKind, Result, Unknown};
use toml::Value;

/// The keys of `[map]` that say how one file is read.
pub(super) fn own_keys() -> impl Iterator<Item = &'static Key> {
    const NAMES: [&str; 7] =
        ["unknown", "solid_below", "metres_per_unit", "metres_per_height_unit", "mesh", "up", "topic"];
    KEYS.iter().filter(|key| key.table == "map" && NAMES.contains(&key.name))
}

pub(super) fn files(value: &Value) -> Result<Vec<FileKeys>> {
    match value {
        Value::Array(items) if !items.is_empty() => list(value, "a list of paths", file),
        _ => Ok(vec![file(value)?]),
    }
}

fn file(value: &Value) -> Result<FileKeys> {
    let Some(table) = value.as_table() else {
        return Ok(FileKeys { file: path(value)?.into(), ..FileKeys::default() });
    };
    only(table, &Vec::from_iter(own_keys().map(|key| key.name).chain(["file"])))?;
    own_keys().try_for_each(|key| table.get(key.name).map_or(Ok(()), |value| check(key, value)))?;
    Ok(FileKeys { file: field(table, "file", path)?.into(), ..keys(|name| table.get(name))? })
}

/// From values that have been checked.
pub(super) fn keys<'a>(get: impl Fn(&str) -> Option<&'a Value>) -> Result<FileKeys> {
    let word = |name: &str| get(name).and_then(Value::as_str);
    Ok(FileKeys {
        file: Default::default(),
        unknown: word("unknown").map(|word| if word == "free" { Unknown::Free } else { Unknown::Occupied }),
        solid_below: get("solid_below").map(flag).transpose()?,
        mesh: word("mesh").map(|word| if word == "room" { MeshKind::Room } else { MeshKind::Solid }),
        up: word("up").map(|word| if word == "y" { Up::Y } else { Up::Z }),
        metres_per_unit: get("metres_per_unit").map(number).transpose()?,
        metres_per_height_unit: get("metres_per_height_unit").map(number).transpose()?,
        topic: word("topic").map(str::to_owned),
    })
}
