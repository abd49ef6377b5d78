//! A scenario as TOML: known keys with values of the right type, and where each came from.

use super::keys::{Key, Kind, require_table};
use super::{Overrides, values};
use crate::text::excerpt;
use sightpath::{Error, Result};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use toml::de::DeTable;
use toml::{Table, Value};

pub(super) const VERSION: i64 = 1;

#[derive(Clone, Debug)]
struct Entry {
    key: &'static Key,
    value: Value,
    /// The file and line; `None` for an override.
    place: Option<String>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Document {
    /// By `table.name`.
    entries: BTreeMap<String, Entry>,
    /// What the file's own paths are relative to.
    folder: PathBuf,
    /// `None` where there are only overrides.
    name: Option<String>,
}

impl Document {
    /// `name` stands for the text in messages.
    pub fn parse(text: &str, name: &str, folder: &Path) -> Result<Self> {
        let place = |offset: usize| format!("{name}:{}", line_index(text, offset) + 1);
        let malformed = |error: toml::de::Error| match error.span() {
            Some(span) => syntax_error(text, span.start, error.message()).within(place(span.start)),
            None => Error::invalid(format!("not valid TOML: {}", error.message())).within(name),
        };
        // Only this form of the document knows positions, and only the other has plain values.
        let spanned = DeTable::parse(text).map_err(malformed)?;
        let root: Table = text.parse().map_err(malformed)?;
        let place_in = |table: Option<&DeTable>, key: &str| {
            let found = table.and_then(|table| table.keys().find(|spanned| spanned.get_ref() == key));
            found.map_or_else(|| name.to_owned(), |key| place(key.span().start))
        };

        // A later version's keys would otherwise be reported as misspelt.
        if let Some(version) = root.get("version").filter(|&value| values::number(value) != Ok(VERSION as f64)) {
            let shown = excerpt(&version.to_string());
            let message = format!("version is {shown}, but this Sightpath reads version {VERSION}; update either");
            return Err(Error::invalid(message).within(place_in(Some(spanned.get_ref()), "version")));
        }
        let mut entries = BTreeMap::new();
        for (table, content) in root.into_iter().filter(|(table, _)| table != "version") {
            let at_table = |error: Error| error.within(place_in(Some(spanned.get_ref()), &table));
            require_table(&table).map_err(at_table)?;
            let Value::Table(content) = content else {
                return Err(at_table(Error::invalid(format!("`{table}` is a table; put its keys under [{table}]"))));
            };
            let spans = spanned.get_ref().get(table.as_str()).and_then(|value| value.get_ref().as_table());
            for (name, value) in content {
                let place = place_in(spans, &name);
                let key = Key::find(&table, &name).map_err(|error| error.within(&place))?;
                values::check(key, &value).map_err(|error| error.within(&place))?;
                entries.insert(key.path(), Entry { key, value, place: Some(place) });
            }
        }
        Ok(Self { entries, folder: folder.to_owned(), name: Some(name.to_owned()) })
    }

    pub fn apply(&mut self, overrides: &Overrides) {
        if overrides.replaces_sensor {
            for path in ["sensor.vertical_fov_deg", "sensor.horizontal_fov_deg", "sensor.range"] {
                self.entries.remove(path);
            }
        }
        for (key, value) in &overrides.values {
            let path = key.path();
            match path.as_str() {
                "route.mission" => {
                    self.entries.retain(|path, entry| {
                        entry.place.is_none() || !["route.start", "route.via", "route.goal"].contains(&path.as_str())
                    });
                }
                // These two exclude each other, and an override has no other way to unset a key.
                "route.yaw" => drop(self.entries.remove("route.look_at")),
                "route.look_at" => drop(self.entries.remove("route.yaw")),
                _ => {}
            }
            self.entries.insert(path, Entry { key, value: value.clone(), place: None });
        }
    }

    pub fn get<T>(&self, path: &str, read: impl Fn(&Value) -> Result<T>) -> Result<Option<T>> {
        self.value(path).map(read).transpose()
    }

    /// Overwrites a default where the key is given.
    pub fn fill<T>(&self, target: &mut T, path: &str, read: impl Fn(&Value) -> Result<T>) -> Result<()> {
        if let Some(value) = self.get(path, read)? {
            *target = value;
        }
        Ok(())
    }

    pub fn word(&self, path: &str) -> Option<&str> {
        self.value(path)?.as_str()
    }

    pub fn mission(&self) -> Option<PathBuf> {
        self.word("route.mission").map(|name| self.folder_of("route.mission").join(name))
    }

    /// An override's paths count from the working directory.
    pub fn folder_of(&self, path: &str) -> &Path {
        if self.entries.get(path).is_some_and(|entry| entry.place.is_some()) { &self.folder } else { Path::new("") }
    }

    pub fn value(&self, path: &str) -> Option<&Value> {
        debug_assert!(path.split_once('.').is_some_and(|(table, name)| Key::find(table, name).is_ok()), "{path}");
        self.entries.get(path).map(|entry| &entry.value)
    }

    /// Adds the file and line of the first key that the error's message names, or just the file for a
    /// key that it lacks.
    pub fn locate(&self, error: Error) -> Error {
        let message = error.to_string();
        let mut words = message.split(|c: char| !(c.is_ascii_alphanumeric() || c == '_' || c == '.'));
        let entry = words.find_map(|word| {
            let (table, rest) = word.split_once('.')?;
            self.entries.get(&format!("{table}.{}", rest.split('.').next()?))
        });
        match entry.map_or(&self.name, |entry| &entry.place) {
            Some(place) => error.within(place),
            None => error,
        }
    }

    pub fn to_toml(&self) -> String {
        let mut tables: BTreeMap<&str, Table> = BTreeMap::new();
        for Entry { key, value, .. } in self.entries.values() {
            let (mut value, folder) = (value.clone(), self.folder_of(&key.path()));
            let files = match (key.kind, &mut value) {
                (Kind::Fences, Value::Array(fences)) => {
                    fences.iter_mut().filter_map(|fence| fence.get_mut("file")).collect()
                }
                (Kind::Paths, Value::Array(files)) => files.iter_mut().collect(),
                (Kind::Path | Kind::Paths, value) => vec![value],
                _ => Vec::new(),
            };
            for file in files {
                let Some(Value::String(name)) = (if file.is_table() { file.get_mut("file") } else { Some(file) })
                else {
                    continue;
                };
                let path = folder.join(&name);
                *name = std::path::absolute(&path).unwrap_or(path).to_string_lossy().into_owned();
            }
            tables.entry(key.table).or_default().insert(key.name.to_owned(), value);
        }
        let mut text = format!("version = {VERSION}\n");
        for (table, content) in tables {
            text += &format!("\n[{table}]\n");
            text.extend(content.iter().map(|(name, value)| format!("{name} = {value}\n")));
        }
        text
    }
}

fn line_index(text: &str, offset: usize) -> usize {
    text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

fn syntax_error(text: &str, offset: usize, cause: &str) -> Error {
    let line = text.lines().nth(line_index(text, offset)).unwrap_or_default();
    let hint = if line.contains('\\') {
        "; put a path with backslashes in 'single quotes'"
    } else if line.contains(['“', '”', '‘', '’', '−', '–', '\u{a0}']) {
        "; replace typographic quotes, dashes and spaces with plain ones"
    } else {
        ""
    };
    Error::invalid(format!("not valid TOML in `{}`: {}{hint}", excerpt(line), cause.trim()))
}
