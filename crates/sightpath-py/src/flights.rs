//! Planned and simulated flights.

use crate::online::{BlockedVia, blocked_vias};
use crate::problem::{Deadline, Map, Scenario};
use crate::rows::{self, Rows};
use crate::work::{raise, run, run_under};
use numpy::PyReadonlyArray1;
use pyo3::prelude::*;
use sightpath::StopCause;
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
