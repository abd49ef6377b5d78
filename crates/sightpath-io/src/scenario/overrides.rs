//! Values that take the place of a scenario file's own.

use super::keys::{Key, Kind};
use super::values;
use crate::text::excerpt;
use sightpath::{Error, Result};
use std::path::Path;
use toml::Value;

/// Changes to a scenario, as the command line gives them. Of two changes to one key, the later holds.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    pub(super) values: Vec<(&'static Key, Value)>,
    pub(super) replaces_sensor: bool,
}

impl Overrides {
    /// Takes `TABLE.KEY=TOML_VALUE`. A string needs no quotes, and a point no brackets.
    ///
    /// Fails if the key is unknown, or the value is not of its type.
    pub fn set(&mut self, assignment: &str) -> Result<()> {
        let parts = assignment.split_once('=').and_then(|(path, text)| Some((path.trim().split_once('.')?, text)));
        let Some(((table, name), text)) = parts else {
            let shown = excerpt(assignment);
            return Err(Error::invalid(format!("`{shown}` is not TABLE.KEY=VALUE, such as vehicle.max_speed=2")));
        };
        let text = text.trim();
        let value = match (Key::find(table, name)?.kind, text.parse::<Value>()) {
            (Kind::Path | Kind::Paths | Kind::Text, Ok(value)) if !value.is_str() && !value.is_array() => text.into(),
            (_, Ok(value)) => value,
            (Kind::Location | Kind::Origin, Err(_)) if text.contains('=') => {
                format!("{{{text}}}").parse().unwrap_or_else(|_| text.into())
            }
            (Kind::Point | Kind::Location | Kind::Interval, Err(_)) => {
                format!("[{text}]").parse().unwrap_or_else(|_| text.into())
            }
            (_, Err(_)) => text.into(),
        };
        self.push(table, name, value)
    }

    /// Sets `map.file`. A relative path counts from the working directory.
    ///
    /// Fails if there is none, or one is empty or not UTF-8.
    pub fn map_files(&mut self, paths: &[impl AsRef<Path>]) -> Result<()> {
        self.push("map", "file", values::from_paths(paths))
    }

    /// Sets `route.mission`. A relative path counts from the working directory.
    ///
    /// Fails if the path is empty or not UTF-8.
    pub fn mission(&mut self, path: impl AsRef<Path>) -> Result<()> {
        self.push("route", "mission", values::from_paths(&[path]))
    }

    /// Sets `route.start`, in metres.
    ///
    /// Fails unless it is finite.
    pub fn start(&mut self, point: [f64; 3]) -> Result<()> {
        self.push("route", "start", point.to_vec().into())
    }

    /// Sets `route.goal`, in metres.
    ///
    /// Fails unless it is finite.
    pub fn goal(&mut self, point: [f64; 3]) -> Result<()> {
        self.push("route", "goal", point.to_vec().into())
    }

    /// Sets `vehicle.radius`, in metres.
    ///
    /// Fails unless it is finite.
    pub fn radius(&mut self, radius: f64) -> Result<()> {
        self.push("vehicle", "radius", radius.into())
    }

    /// Swaps the sensor for a preset: the file's fields of view and range are dropped, while its mount pitch,
    /// margin and visibility stay.
    ///
    /// Fails if the preset is not known.
    pub fn sensor(&mut self, preset: &str) -> Result<()> {
        self.push("sensor", "preset", preset.into())?;
        self.replaces_sensor = true;
        Ok(())
    }

    fn push(&mut self, table: &str, name: &str, value: Value) -> Result<()> {
        let key = Key::find(table, name)?;
        values::check(key, &value)?;
        self.values.push((key, value));
        Ok(())
    }
}
