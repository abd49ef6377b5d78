//! Scenarios and maps.

use crate::work::{raise, run, run_under};
use numpy::PyReadonlyArray2;
use pyo3::prelude::*;
use sightpath::{Control, Result};
use sightpath_io::Overrides;
use std::path::PathBuf;

#[pyclass(frozen, module = "sightpath._native")]
pub struct Scenario(pub sightpath_io::Scenario);

/// The one deadline over loading and planning.
#[pyclass(frozen, module = "sightpath._native")]
pub struct Deadline(pub Control);

fn overrides(changes: &[String], preset: Option<&str>) -> Result<Overrides> {
    let mut overrides = Overrides::default();
    preset.map(|preset| overrides.sensor(preset)).transpose()?;
    changes.iter().try_for_each(|change| overrides.set(change))?;
    Ok(overrides)
}

#[pymethods]
impl Scenario {
    #[staticmethod]
    fn from_file(py: Python<'_>, path: PathBuf) -> PyResult<Self> {
        run(py, |_| sightpath_io::Scenario::from_file(path, &Overrides::default())).map(Self)
    }

    #[staticmethod]
    fn from_text(text: &str, changes: Vec<String>, preset: Option<&str>) -> PyResult<Self> {
        let overrides = overrides(&changes, preset).map_err(raise)?;
        sightpath_io::Scenario::from_text(text, "scenario", &overrides).map(Self).map_err(raise)
    }

    fn to_toml(&self) -> String {
        self.0.to_toml()
    }

    /// Equal for scenarios that build the same map.
    fn map_key(&self) -> String {
        format!("{:?}", (self.0.map(), self.0.vehicle().radius))
    }

    fn route_warnings(&self, map: &Map) -> Vec<String> {
        self.0.route_warnings(&map.map)
    }

    fn begin(&self) -> PyResult<Deadline> {
        self.0.begin(&Control::default()).map(Deadline).map_err(raise)
    }

    /// Builds the map, with `points` in place of its files if they are given.
    fn load_map(
        &self,
        py: Python<'_>,
        points: Option<PyReadonlyArray2<'_, f64>>,
        deadline: Option<&Deadline>,
    ) -> PyResult<Map> {
        let points = points.as_ref().map(|points| points.as_slice()).transpose()?;
        run_under(py, &deadline.map(|deadline| deadline.0.clone()).unwrap_or_default(), |control| {
            let mut warnings = Vec::new();
            let warn = |warning: &str| warnings.push(warning.to_owned());
            let map = match points {
                Some(points) => self.0.map().load_points(points.as_chunks().0, self.0.vehicle().radius, control, warn),
                None => self.0.load_map(control, warn),
            };
            Ok(Map { map: map?, warnings })
        })
    }
}

#[pyclass(frozen, module = "sightpath._native")]
pub struct Map {
    pub map: sightpath::Map,
    #[pyo3(get)]
    warnings: Vec<String>,
}
