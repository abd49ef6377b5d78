//! States as rows of an array: the columns of the trajectory CSV, then `blind`.

use numpy::{PyArray1, PyArray2, PyArrayMethods};
use pyo3::prelude::*;
use sightpath::State;

pub const COLUMNS: usize = 14;
pub type Row = [f64; COLUMNS];
pub type Rows<'py> = Bound<'py, PyArray2<f64>>;

pub fn from_state(state: State) -> Row {
    let State { position: [x, y, z], velocity: [vx, vy, vz], acceleration: [ax, ay, az], .. } = state;
    let State { time, yaw, yaw_rate, yaw_acceleration, blind, .. } = state;
    [time, x, y, z, yaw, vx, vy, vz, yaw_rate, ax, ay, az, yaw_acceleration, f64::from(blind)]
}

pub fn to_state(row: &Row) -> State {
    let mut state = State::at_rest([row[1], row[2], row[3]], row[4]);
    (state.time, state.blind) = (row[0], row[13] != 0.0);
    (state.velocity, state.yaw_rate) = ([row[5], row[6], row[7]], row[8]);
    (state.acceleration, state.yaw_acceleration) = ([row[9], row[10], row[11]], row[12]);
    state
}

pub fn to_array(py: Python<'_>, states: impl Iterator<Item = State> + Send) -> PyResult<Rows<'_>> {
    let rows: Vec<Row> = py.detach(|| states.map(from_state).collect());
    let shape = [rows.len(), COLUMNS];
    PyArray1::from_vec(py, rows.into_flattened()).reshape(shape)
}
