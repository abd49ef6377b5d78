//! Report pages.

use crate::work::run;
use pyo3::prelude::*;
use sightpath::{Control, Error, ErrorKind, Map, Result};
use sightpath_io::{Outputs, Report, Scenario};
use std::path::PathBuf;

#[pyfunction]
pub fn save_page(py: Python<'_>, page: &str, path: PathBuf) -> PyResult<()> {
    run(py, |_| match Outputs::new(&[&path], &[])? {
        outputs if outputs.has_report() => outputs.write_report(page),
        _ => Err(Error::invalid("a report is a web page; end its name in .html").within(path.display())),
    })
}

/// Draws a failure of which Python kept only the words.
pub fn of_failure(scenario: &Scenario, map: &Map, status: &str, message: &str, control: &Control) -> Result<String> {
    let slow_to_repeat = [ErrorKind::NoPath, ErrorKind::Timeout].into_iter().find(|kind| kind.status() == status);
    let error = match slow_to_repeat {
        Some(kind) => Error::new(kind, message),
        None => scenario.plan_on(map, &scenario.begin(control)?).err().unwrap_or_else(|| Error::invalid(message)),
    };
    Ok(Report::of_failure(scenario, map, &error)?.html())
}
