//! `sightpath init`, `schema` and `completions`.

use crate::console::Summary;
use clap_complete::Shell;
use serde_json::{Value, json};
use sightpath::{Error, Result};
use sightpath_io::Scenario;
use std::fs::{self, File};
use std::io::{ErrorKind, Write};
use std::path::Path;

pub fn init(path: &Path) -> Result<Summary> {
    let written = File::create_new(path)
        .and_then(|mut file| file.write_all(Scenario::STARTER.as_bytes()).inspect_err(|_| drop(fs::remove_file(path))));
    let name = path.display().to_string();
    written.map_err(|error| {
        let message = match error.kind() {
            ErrorKind::AlreadyExists => "this exists already; give another name, or remove it".to_owned(),
            _ => format!("cannot be written: {error}; check that the folder exists and is writable"),
        };
        Error::invalid(message).within(&name)
    })?;
    let text = format!("Wrote {name}. Try: sightpath plan {} -o flight.csv", crate::info::shell_quoted(&name));
    Ok(Summary { json: json!({ "status": "ok", "file": name }), text, passed: true })
}

pub fn schema() -> Summary {
    let text = Scenario::json_schema();
    Summary { json: json!({ "status": "ok", "schema": text.parse::<Value>().ok() }), text, passed: true }
}

pub fn completions(shell: Shell, mut command: clap::Command) -> Summary {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "sightpath", &mut script);
    let text = String::from_utf8_lossy(&script).into_owned();
    Summary { json: json!({ "status": "ok", "script": text }), text, passed: true }
}
