//! Flights as rows for the page.

use glam::DVec3;
use serde_json::{Value, json};
use sightpath::{Reading, Sensor, State, Trajectory};
use std::f64::consts::PI;

/// Longer recordings are thinned to this many stretches, of at most seven rows each.
const STRETCHES: usize = 1500;
/// Slower than this, in m/s, a vehicle has no direction to speak of.
const AT_REST: f64 = 0.05;

/// The rate in Hz at which a flight of this duration is measured.
pub fn rate(duration: f64) -> f64 {
    (1e5 / duration).clamp(0.01, 25.0)
}

pub fn round(value: f64) -> f64 {
    (value * 1e3).round() / 1e3
}

pub fn is_pinhole(sensor: &Sensor) -> bool {
    sensor.horizontal_fov < PI - 1e-12
}

pub fn of_recording(states: &[State], readings: &[Reading], sensor: &Sensor) -> Value {
    let entry = |index: usize| {
        let (reading, mut row) = (&readings[index], row(&states[index], sensor));
        row["angle"] = json!(reading.view_angle.map(|angle| round(angle.to_degrees())));
        row["speed"] = round(reading.speed).into();
        row["acceleration"] = round(reading.acceleration).into();
        row["clearance"] = round(reading.clearance).into();
        row
    };
    telling_rows(readings.len(), |index| {
        let reading = &readings[index];
        let angles = reading.view_angle.map_or([f64::MIN; 2], |angle| [angle, -angle]);
        [reading.speed, reading.acceleration, -reading.clearance, angles[0], angles[1]]
    })
    .into_iter()
    .map(entry)
    .collect()
}

/// A flight to overlay, which has no audit and so no clearance.
pub fn of_trajectory(trajectory: &Trajectory, sensor: &Sensor) -> Value {
    of_curve(trajectory.duration(), |time| trajectory.state_at(time), sensor)
}

pub fn of_curve(duration: f64, state_at: impl Fn(f64) -> State, sensor: &Sensor) -> Value {
    let steps = ((duration * 25.0) as usize).clamp(1, STRETCHES);
    let entry = |step: usize| {
        let state = state_at(duration * step as f64 / steps as f64);
        let (velocity, mut row) = (DVec3::from(state.velocity), row(&state, sensor));
        let [front, left, up] = sensor.axes(state.acceleration, state.yaw).map(|axis| velocity.dot(axis.into()));
        let angle = up.atan2(if is_pinhole(sensor) { front } else { front.hypot(left) });
        row["angle"] = json!((velocity.length() > AT_REST).then(|| round(angle.to_degrees())));
        row["speed"] = round(velocity.length()).into();
        row["acceleration"] = round(DVec3::from(state.acceleration).length()).into();
        row
    };
    (0..=steps).map(entry).collect()
}

fn row(state: &State, sensor: &Sensor) -> Value {
    let attitude = |sensor: &Sensor| {
        let [front, left, up] = sensor.axes(state.acceleration, state.yaw).map(DVec3::from);
        glam::DQuat::from_mat3(&glam::DMat3::from_cols(front, left, up)).to_array().map(round)
    };
    let mut airframe = Sensor::default();
    (airframe.pitch, airframe.visibility) = (0.0, sightpath::Visibility::Body);
    json!({
        "t": state.time,
        "at": state.position.map(round),
        "body": attitude(&airframe),
        "sensor": attitude(sensor),
        "blind": state.blind,
    })
}

/// The ends of each stretch and the rows where a measure peaks in it, so that thinning hides no spike.
fn telling_rows<const N: usize>(count: usize, measures: impl Fn(usize) -> [f64; N]) -> Vec<usize> {
    let (stride, mut rows) = (count.div_ceil(STRETCHES).max(1), Vec::new());
    for first in (0..count).step_by(stride) {
        let stretch = first..count.min(first + stride);
        rows.extend([first, stretch.end - 1]);
        let peak = |which: usize| stretch.clone().max_by(|&a, &b| measures(a)[which].total_cmp(&measures(b)[which]));
        rows.extend((0..N).filter_map(peak));
    }
    rows.sort_unstable();
    rows.dedup();
    rows
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thinning_keeps_the_ends_and_a_spike_of_one_row() {
        let rows = telling_rows(1_000_000, |row| [f64::from(row == 123_457)]);
        assert!(rows.len() <= 3 * STRETCHES);
        assert!([0, 123_457, 999_999].iter().all(|row| rows.contains(row)));
    }
}
