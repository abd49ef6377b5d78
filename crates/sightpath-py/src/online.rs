//! The online planner.

use crate::problem::{Deadline, Map, Scenario};
use crate::rows::{self, Row, Rows};
use crate::work::{raise, run, run_under};
use numpy::{PyReadonlyArray1, PyReadonlyArray2};
use pyo3::prelude::*;
use sightpath::{
    Aabb, BlockedPoint, Error, ErrorKind, MovingObstacle, OnlinePlanner, OnlineSettings, Planner, Replan, Result, Scan,
    StopCause,
};

/// `scan_timeout`, `max_tracking_error`, `min_range`, `map_tolerance` and `min_lead`.
type Settings = (Option<f64>, Option<f64>, Option<f64>, Option<f64>, f64);
/// The set-point, the status, whether the course changed and whether sight is short, the reason and cause of a stop, and the milliseconds taken.
type Step = (Row, &'static str, [bool; 2], Option<String>, Option<&'static str>, [f64; 2]);

/// Empty once a step was interrupted, since its course may then no longer keep the guarantee.
#[pyclass(module = "sightpath._native")]
pub struct Online(Option<OnlinePlanner>);

/// Where the route has it, and what is passed in its place.
pub type BlockedVia = ([f64; 3], Option<[f64; 3]>);

pub fn blocked_vias(all: &[BlockedPoint]) -> Vec<BlockedVia> {
    all.iter().map(|via| (via.wanted, via.stand_in)).collect()
}

fn usable<T>(planner: Option<T>) -> Result<T> {
    let message = "a step of this online planner was interrupted; make a new one";
    planner.ok_or_else(|| Error::new(ErrorKind::Cancelled, message))
}

#[pymethods]
impl Online {
    #[new]
    fn new(py: Python<'_>, scenario: &Scenario, map: &Map, deadline: &Deadline, settings: Settings) -> PyResult<Self> {
        let (scenario, mut online) = (&scenario.0, OnlineSettings::default());
        (online.scan_timeout, online.max_tracking_error, online.min_range, online.map_tolerance, online.min_lead) =
            settings;
        run_under(py, &deadline.0, |control| {
            let planner = Planner::new(map.map.clone(), scenario.vehicle(), scenario.sensor(), scenario.settings())?;
            Ok(Self(Some(OnlinePlanner::new(planner, &scenario.route_on(&map.map)?, &online, control)?)))
        })
    }

    fn step(
        &mut self,
        py: Python<'_>,
        row: Row,
        origin: [f64; 3],
        attitude: Option<[f64; 4]>,
        sensor: usize,
        points: Option<PyReadonlyArray2<'_, f64>>,
    ) -> PyResult<Step> {
        let points = points.as_ref().map(|points| points.as_slice()).transpose()?;
        let (state, mut scan) = (rows::to_state(&row), points.map(|it| Scan::new(origin, it.as_chunks().0.to_vec())));
        scan.iter_mut().for_each(|scan| (scan.attitude, scan.sensor) = (attitude, sensor));
        run(py, |control| {
            let planner = usable(self.0.as_mut())?;
            planner.set_control(control.clone());
            let step = planner.step(state.time, &state, scan.as_ref());
            let reason = planner.course().stop_reason().map(Error::to_string);
            let cause = planner.course().stop_cause().map(StopCause::name);
            if control.checkpoint(sightpath::Stage::Fly, 0).is_err() {
                self.0 = None;
            }
            let step = step?;
            let replanned = step.replan.is_some_and(|replan| replan != Replan::Unchanged);
            let took = [step.scan_time, step.replan_time].map(|time| time.as_secs_f64() * 1e3);
            Ok((
                rows::from_state(step.setpoint),
                step.status.name(),
                [replanned, step.is_short_of_sight],
                reason,
                cause,
                took,
            ))
        })
    }

    fn set_goal(&mut self, goal: [f64; 3], yaw: Option<f64>) -> PyResult<()> {
        usable(self.0.as_mut()).and_then(|planner| planner.set_goal(goal, yaw)).map_err(raise)
    }

    /// Each row is a box's least and greatest corner, and its velocity.
    fn report_moving(&mut self, time: f64, rows: Vec<[[f64; 3]; 3]>) -> PyResult<()> {
        let obstacles =
            Vec::from_iter(rows.iter().map(|&[min, max, velocity]| MovingObstacle::new(Aabb::new(min, max), velocity)));
        usable(self.0.as_mut()).and_then(|planner| planner.report_moving(time, &obstacles)).map_err(raise)
    }

    fn moving_obstacles(&self) -> PyResult<Vec<[[f64; 3]; 3]>> {
        let all = usable(self.0.as_ref()).map_err(raise)?.moving_obstacles();
        Ok(all.iter().map(|one| [one.shape.min, one.shape.max, one.velocity]).collect())
    }

    fn blocked_vias(&self) -> PyResult<Vec<BlockedVia>> {
        Ok(blocked_vias(usable(self.0.as_ref()).map_err(raise)?.blocked_vias()))
    }

    fn has_seen(&self, point: [f64; 3]) -> PyResult<bool> {
        Ok(usable(self.0.as_ref()).map_err(raise)?.has_seen(point))
    }

    fn at<'py>(&self, py: Python<'py>, times: PyReadonlyArray1<'py, f64>) -> PyResult<Rows<'py>> {
        let course = usable(self.0.as_ref()).map_err(raise)?.course();
        rows::to_array(py, times.as_slice()?.iter().map(|&time| course.state_at(time)))
    }
}
