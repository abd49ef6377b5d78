//! Planned, recorded and simulated flights.

use crate::online::{BlockedVia, blocked_vias};
use crate::problem::{Deadline, Map, Scenario};
use crate::rows::{self, Rows};
use crate::work::{raise, run, run_under};
use numpy::{PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use sightpath::{Given, StopCause};
use sightpath_io::{Outputs, Report};
use std::path::PathBuf;

#[pyclass(frozen, module = "sightpath._native")]
pub struct Output(Outputs);

#[pymethods]
impl Output {
    #[new]
    fn new(py: Python<'_>, path: PathBuf, scenario: &Scenario, map: Option<&Map>, ned: bool) -> PyResult<Self> {
        run(py, |_| {
            let outputs = Outputs::new(&[path], &scenario.0.inputs())?.with_ned(ned).placed_by(&scenario.0)?;
            let outputs = outputs.with_drag(scenario.0.vehicle(), scenario.0.wind());
            Ok(Self(if let Some(map) = map { outputs.with_map(&map.map) } else { outputs }))
        })
    }

    fn warnings(&self) -> Vec<&'static str> {
        self.0.warnings()
    }
}

#[pyclass(frozen, module = "sightpath._native")]
pub struct Plan(sightpath::Plan);

#[pymethods]
impl Plan {
    #[new]
    fn new(py: Python<'_>, scenario: &Scenario, map: &Map, deadline: &Deadline) -> PyResult<Self> {
        run_under(py, &deadline.0, |control| scenario.0.plan_on(&map.map, control)).map(Self)
    }

    #[staticmethod]
    fn from_bytes(data: &[u8]) -> PyResult<Self> {
        sightpath::Plan::from_bytes(data).map(Self).map_err(raise)
    }

    fn to_bytes(&self) -> Vec<u8> {
        self.0.to_bytes()
    }

    fn summary(&self) -> (f64, f64, bool) {
        (self.0.trajectory.duration(), self.0.trajectory.length(), self.0.optimized)
    }

    fn at<'py>(&self, py: Python<'py>, times: PyReadonlyArray1<'py, f64>) -> PyResult<Rows<'py>> {
        rows::to_array(py, times.as_slice()?.iter().map(|&time| self.0.trajectory.state_at(time)))
    }

    fn sample<'py>(&self, py: Python<'py>, rate: f64) -> PyResult<Rows<'py>> {
        rows::to_array(py, self.0.trajectory.samples(rate).map_err(raise)?)
    }

    fn save(&self, py: Python<'_>, output: &Output, rate: f64) -> PyResult<()> {
        run(py, |_| output.0.write(&self.0.trajectory, rate))
    }

    fn report(&self, py: Python<'_>, scenario: &Scenario, map: &Map, unconstrained: Option<&Self>) -> PyResult<String> {
        run(py, |_| {
            let report = Report::of_plan(&scenario.0, &map.map, &self.0)?;
            Ok(unconstrained
                .into_iter()
                .fold(report, |report, other| report.with_comparison(&other.0.trajectory))
                .html())
        })
    }

    #[staticmethod]
    fn report_failure(py: Python<'_>, scenario: &Scenario, map: &Map, status: &str, message: &str) -> PyResult<String> {
        run(py, |control| crate::report::of_failure(&scenario.0, &map.map, status, message, control))
    }
}

/// Whether velocity, acceleration, yaw and yaw rate are given.
type Flags = (bool, bool, bool, bool);
/// The kind, start, end, worst value, limit and unit.
type Violation = (&'static str, f64, f64, f64, f64, &'static str);
/// The violations, the four shares, the times swept unseen, what was estimated, and the warnings.
type Verdict = (Vec<Violation>, [f64; 4], Vec<[f64; 2]>, Vec<&'static str>, Vec<String>);

#[pyclass(frozen, module = "sightpath._native")]
pub struct Recording(sightpath::Recording);

#[pymethods]
impl Recording {
    #[new]
    fn new(py: Python<'_>, rows: PyReadonlyArray2<'_, f64>, flags: Flags) -> PyResult<Self> {
        let states = rows.as_slice()?.as_chunks().0.iter().map(rows::to_state).collect();
        let mut given = Given::default();
        (given.velocity, given.acceleration, given.yaw, given.yaw_rate) = flags;
        run(py, |_| sightpath::Recording::new(states, given)).map(Self)
    }

    #[staticmethod]
    fn from_file(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        run(py, |_| sightpath_io::read_trajectory(&path)).map(Self)
    }

    fn contents<'py>(&self, py: Python<'py>) -> PyResult<(Rows<'py>, Flags)> {
        let Given { velocity, acceleration, yaw, yaw_rate, .. } = self.0.given();
        Ok((rows::to_array(py, self.0.states().iter().copied())?, (velocity, acceleration, yaw, yaw_rate)))
    }

    fn check(&self, py: Python<'_>, scenario: &Scenario, map: &Map) -> PyResult<Verdict> {
        let audit = run(py, |control| scenario.0.check_on(&map.map, &self.0, control))?;
        let violations = audit.violations.iter();
        let violations =
            violations.map(|it| (it.kind.name(), it.t_start, it.t_end, it.worst, it.limit, it.kind.unit()));
        let shares =
            [audit.blind_share, audit.seen_ahead_share, audit.swept_seen_ahead_share, audit.swept_outside_room_share];
        Ok((violations.collect(), shares, audit.swept_unseen, audit.estimated, audit.warnings))
    }

    fn report(&self, py: Python<'_>, scenario: &Scenario, map: &Map) -> PyResult<String> {
        run(py, |control| {
            let audit = scenario.0.check_on(&map.map, &self.0, control)?;
            Ok(Report::of_check(&scenario.0, &map.map, &self.0, &audit)?.html())
        })
    }
}

#[pyclass(frozen, module = "sightpath._native")]
pub struct Flight(sightpath_sim::Flight);

#[pymethods]
impl Flight {
    #[new]
    fn new(py: Python<'_>, scenario: &Scenario, map: &Map, deadline: &Deadline) -> PyResult<Self> {
        run_under(py, &deadline.0, |control| scenario.0.fly_on(&map.map, None, control)).map(Self)
    }

    fn summary(&self) -> (&'static str, String, f64, Option<f64>, usize) {
        let flight = &self.0;
        (flight.ending.name(), flight.to_string(), flight.duration(), flight.min_clearance, flight.replans.len())
    }

    fn stop_cause(&self) -> Option<&'static str> {
        self.0.stop_cause().map(StopCause::name)
    }

    fn blocked_vias(&self) -> Vec<BlockedVia> {
        blocked_vias(&self.0.blocked_vias)
    }

    /// Of the tracking error and of the time to replan.
    fn statistics(&self) -> [[f64; 4]; 2] {
        [self.0.tracking_error, self.0.replan_ms()].map(|values| [values.mean, values.rms, values.p99, values.max])
    }

    fn flown<'py>(&self, py: Python<'py>, rate: f64) -> PyResult<Rows<'py>> {
        rows::to_array(py, self.0.flown(rate).map_err(raise)?)
    }

    fn commanded<'py>(&self, py: Python<'py>, rate: f64) -> PyResult<Rows<'py>> {
        rows::to_array(py, self.0.commanded(rate).map_err(raise)?)
    }

    fn save(&self, py: Python<'_>, output: &Output, rate: f64) -> PyResult<()> {
        run(py, |_| output.0.write_flight(&self.0, rate, None))
    }

    fn report(&self, py: Python<'_>, scenario: &Scenario, map: &Map) -> PyResult<String> {
        run(py, |_| Ok(Report::of_flight(&scenario.0, &map.map, &self.0)?.html()))
    }
}
