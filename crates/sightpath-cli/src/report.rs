//! What the commands share of writing a report.

use crate::console::{Console, note};
use sightpath::{Error, Map, Result};
use sightpath_io::{Outputs, Report, Scenario};
use std::path::{Path, PathBuf};

pub fn is_page(path: &Path) -> bool {
    path.extension().is_some_and(|end| end.eq_ignore_ascii_case("html") || end.eq_ignore_ascii_case("htm"))
}

/// Makes the report only if a file is waiting for it.
pub fn write(outputs: &Outputs, report: impl FnOnce() -> Result<Report>) -> Result<()> {
    if outputs.has_report() { outputs.write_report(&report()?.html()) } else { Ok(()) }
}

/// The same, for a report that is written together with the other files.
pub fn attach(outputs: Outputs, report: impl FnOnce() -> Result<Report>) -> Result<Outputs> {
    Ok(if outputs.has_report() { outputs.with_report(report()?.html()) } else { outputs })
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

/// A line for the files of states and one for the reports, where there are any.
pub fn wrote<'a>(paths: impl IntoIterator<Item = &'a PathBuf>, rate: f64) -> Vec<String> {
    let (pages, tables): (Vec<_>, Vec<_>) = paths.into_iter().partition(|path| is_page(path));
    let line = |paths: Vec<&PathBuf>, end: &str| {
        let names: Vec<_> = paths.iter().map(|path| path.display().to_string()).collect();
        (!names.is_empty()).then(|| format!("Wrote {}{end}.", names.join(", ")))
    };
    line(tables, &format!(" at {rate} Hz")).into_iter().chain(line(pages, "")).collect()
}
