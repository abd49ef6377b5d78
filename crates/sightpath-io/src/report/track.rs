//! Flights as rows for the page.

use super::view::{Direction, axes};
use glam::DVec3;
use serde_json::{Value, json};
use sightpath::{Reading, Sensor, State};

/// Longer recordings are thinned to this many stretches, of at most ten rows each.
const STRETCHES: usize = 1500;

/// The rate in Hz at which a flight of this duration is measured.
pub fn rate(duration: f64) -> f64 {
    (1e5 / duration).clamp(0.01, 25.0)
}

pub fn round(value: f64) -> f64 {
    (value * 1e3).round() / 1e3
}

pub fn of_recording(states: &[State], readings: &[Reading], sensor: &Sensor) -> Value {
    let entry = |index: usize| {
        let reading = &readings[index];
        let mut row = row(&states[index], reading.thrust, sensor);
        row["angle"] = json!(reading.view_angle.map(|angle| round(angle.to_degrees())));
        row["speed"] = round(reading.speed).into();
        row["acceleration"] = round(reading.acceleration).into();
        row["clearance"] = round(reading.clearance).into();
        row
    };
    telling_rows(readings.len(), |index| {
        let reading = &readings[index];
        let [above, below] = reading.view_angle.map_or([f64::MIN; 2], |angle| [angle, -angle]);
        let [thrust, upward, tilt] = thrust_figures(reading.thrust);
        [reading.speed, reading.acceleration, -reading.clearance, above, below, thrust, -upward, tilt]
    })
    .into_iter()
    .map(entry)
    .collect()
}

/// A flight to overlay, which has no audit and so no clearance.
pub fn of_curve(duration: f64, state_and_thrust: impl Fn(f64) -> (State, [f64; 3]), sensor: &Sensor) -> Value {
    let steps = ((duration * 25.0) as usize).clamp(1, STRETCHES);
    let entry = |step: usize| {
        let (state, thrust) = state_and_thrust(duration * step as f64 / steps as f64);
        let mut row = row(&state, thrust, sensor);
        row["angle"] = json!(Direction::of(&state, thrust, sensor).map(|way| round(way.vertical.to_degrees())));
        row["speed"] = round(DVec3::from(state.velocity).length()).into();
        row["acceleration"] = round(DVec3::from(state.acceleration).length()).into();
        row
    };
    (0..=steps).map(entry).collect()
}

/// The size, the upward part, and the tilt in degrees.
fn thrust_figures(thrust: [f64; 3]) -> [f64; 3] {
    let thrust = DVec3::from(thrust);
    [thrust.length(), thrust.z, thrust.normalize_or(DVec3::Z).z.clamp(-1.0, 1.0).acos().to_degrees()]
}

fn row(state: &State, thrust: [f64; 3], sensor: &Sensor) -> Value {
    let attitude = |sensor: &Sensor| glam::DQuat::from_mat3(&axes(sensor, thrust, state.yaw)).to_array().map(round);
    let mut airframe = Sensor::default();
    airframe.visibility = sightpath::Visibility::Body;
    let [size, upward, tilt] = thrust_figures(thrust).map(round);
    json!({
        "t": state.time,
        "at": state.position.map(round),
        "body": attitude(&airframe),
        "sensor": attitude(sensor),
        "blind": state.blind,
        "thrust": size,
        "upward": upward,
        "tilt": tilt,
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
