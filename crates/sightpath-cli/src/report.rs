//! What the commands share of writing a report.

use crate::console::{Console, note};
use sightpath::{Error, Map, Result};
use sightpath_io::{Outputs, Report, Scenario};
use std::path::Path;

pub fn is_page(path: &Path) -> bool {
    path.extension().is_some_and(|end| end.eq_ignore_ascii_case("html") || end.eq_ignore_ascii_case("htm"))
}

/// Makes the report only if a file is waiting for it.
pub fn write(outputs: &Outputs, report: impl FnOnce() -> Result<Report>) -> Result<()> {
    if outputs.has_report() { outputs.write_report(&report()?.html()) } else { Ok(()) }
}

/// Draws a failed plan, and hands back its error, which a fault in drawing must not replace.
pub fn failed(outputs: &Outputs, scenario: &Scenario, map: &Map, error: Error, console: &mut Console) -> Error {
    match write(outputs, || Report::of_failure(scenario, map, &error)) {
        Err(fault) => console.warn(&format!("no report was written: {fault}")),
        Ok(()) if outputs.has_report() => note("The report shows the map and the route that failed."),
        Ok(()) => {}
    }
    error
}

/// A line for each file that was written.
pub fn wrote(path: &Path, rate: f64) -> String {
    if is_page(path) { format!("Wrote {}.", path.display()) } else { format!("Wrote {} at {rate} Hz.", path.display()) }
}
