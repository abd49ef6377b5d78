//! Recorded flights, and their audits.

use crate::problem::{Map, Scenario};
use crate::rows::{self, Rows};
use crate::work::run;
use numpy::PyReadonlyArray2;
use pyo3::prelude::*;
use sightpath::Given;
use sightpath_io::{FlightFile, FlightOptions, FlightSummary, Frame, Report};
use std::path::PathBuf;

/// Whether velocity, acceleration, yaw and yaw rate are given.
type Flags = (bool, bool, bool, bool);
/// The kind, start, end, worst value, limit and unit.
type Violation = (&'static str, f64, f64, f64, f64, &'static str);
/// The violations, the four shares, the times swept unseen, what was estimated, the warnings, and the summary as JSON
/// and as text.
type Verdict = (Vec<Violation>, [f64; 4], Vec<[f64; 2]>, Vec<&'static str>, Vec<String>, [String; 2]);
/// The topic, whether it is north-east-down, whether it is a log, the set-points, the origin, the rotation in degrees,
/// and the altitude offset.
type Reading = (Option<String>, Option<bool>, bool, Option<PathBuf>, Option<[f64; 3]>, f64, f64);

#[pyclass(frozen, module = "sightpath._native")]
pub struct Recording(FlightFile);

#[pymethods]
impl Recording {
    #[new]
    fn new(py: Python<'_>, rows: PyReadonlyArray2<'_, f64>, flags: Flags) -> PyResult<Self> {
        let states = rows.as_slice()?.as_chunks().0.iter().map(rows::to_state).collect();
        let mut given = Given::default();
        (given.velocity, given.acceleration, given.yaw, given.yaw_rate) = flags;
        run(py, |_| sightpath::Recording::new(states, given)).map(|recording| Self(recording.into()))
    }

    #[staticmethod]
    fn from_file(py: Python<'_>, path: PathBuf, scenario: &Scenario, reading: Reading) -> PyResult<Self> {
        let (mut options, (topic, is_ned, is_log, set_points, origin, rotation_deg, offset)) =
            (FlightOptions::default(), reading);
        options.frame = is_ned.map(|is_ned| if is_ned { Frame::Ned } else { Frame::Enu });
        (options.topic, options.is_log, options.set_points) = (topic, is_log, set_points);
        (options.origin, options.rotation, options.altitude_offset) = (origin, rotation_deg.to_radians(), offset);
        run(py, |control| scenario.0.read_flight(&path, &options, control)).map(Self)
    }

    fn contents<'py>(&self, py: Python<'py>) -> PyResult<(Rows<'py>, Flags)> {
        let Given { velocity, acceleration, yaw, yaw_rate, .. } = self.0.recording.given();
        Ok((rows::to_array(py, self.0.recording.states().iter().copied())?, (velocity, acceleration, yaw, yaw_rate)))
    }

    fn check(&self, py: Python<'_>, scenario: &Scenario, map: &Map) -> PyResult<Verdict> {
        let audit = run(py, |control| scenario.0.check_flight(&map.map, &self.0, control))?;
        let summary = FlightSummary::new(&scenario.0, &self.0, &audit);
        let summary = [summary.json(), [summary.blindness(), summary.notes()].concat().join("\n")];
        let violations = audit.violations.iter();
        let violations =
            violations.map(|it| (it.kind.name(), it.t_start, it.t_end, it.worst, it.limit, it.kind.unit()));
        let shares =
            [audit.blind_share, audit.seen_ahead_share, audit.swept_seen_ahead_share, audit.swept_outside_room_share];
        Ok((violations.collect(), shares, audit.swept_unseen, audit.estimated, audit.warnings, summary))
    }

    fn report(&self, py: Python<'_>, scenario: &Scenario, map: &Map) -> PyResult<String> {
        run(py, |control| {
            let audit = scenario.0.check_flight(&map.map, &self.0, control)?;
            let report = Report::of_check(&scenario.0, &map.map, &self.0.recording, &audit)?;
            Ok(report.with_summary(&FlightSummary::new(&scenario.0, &self.0, &audit)).html())
        })
    }
}
