//! Where the sensor looks, for flights whose attitude no audit has worked out.

use glam::{DMat3, DQuat, DVec3};
use serde_json::{Value, json};
use sightpath::{GRAVITY, Reading, Sensor, State};
use std::f64::consts::PI;

/// Slower than this, in m/s, a vehicle has no direction to speak of.
const AT_REST: f64 = 0.05;

pub fn is_pinhole(sensor: &Sensor) -> bool {
    sensor.horizontal_fov < PI - 1e-12
}

/// From the sensor's frame to the map.
pub fn axes(sensor: &Sensor, thrust: [f64; 3], yaw: f64) -> DMat3 {
    DMat3::from_cols_array_2d(&sensor.axes((DVec3::from(thrust) - GRAVITY * DVec3::Z).into(), yaw))
}

/// The view of each further sensor, with its attitude in the main one's frame.
pub fn further_views(sensor: &Sensor) -> Value {
    let at_hover = |one: &Sensor| axes(one, [0.0, 0.0, GRAVITY], 0.0);
    let entry = |one: Sensor| {
        let turn = DQuat::from_mat3(&(at_hover(sensor).transpose() * at_hover(&one))).to_array();
        json!({ "vertical": one.vertical_fov, "horizontal": one.horizontal_fov, "pinhole": is_pinhole(&one), "range": one.range.min(1e9), "turn": turn })
    };
    sensor.each().skip(1).map(entry).collect()
}

/// The flight direction in the sensor's frame, in radians.
pub struct Direction {
    pub vertical: f64,
    horizontal: f64,
}

impl Direction {
    /// `None` at rest.
    pub fn of(state: &State, thrust: [f64; 3], sensor: &Sensor) -> Option<Self> {
        let way = axes(sensor, thrust, state.yaw).transpose() * DVec3::from(state.velocity);
        let across = if is_pinhole(sensor) { way.x } else { way.truncate().length() };
        (way.length() > AT_REST).then(|| Self { vertical: way.z.atan2(across), horizontal: way.y.atan2(way.x) })
    }

    fn is_seen_by(&self, sensor: &Sensor) -> bool {
        let [low, high] = sensor.vertical_fov;
        (low..=high).contains(&self.vertical) && self.horizontal.abs() <= sensor.horizontal_fov / 2.0
    }
}

/// Puts the true thrust in place of the model's, which knows no gusts. Returns the share that was then flown blind.
pub fn correct(
    readings: &mut [Reading],
    states: &[State],
    sensor: &Sensor,
    thrust_at: impl Fn(f64) -> [f64; 3],
) -> f64 {
    let (mut blind, mut moving) = (0, 0);
    for (reading, state) in readings.iter_mut().zip(states) {
        reading.thrust = thrust_at(state.time);
        let direction = Direction::of(state, reading.thrust, sensor);
        reading.view_angle = direction.as_ref().map(|direction| direction.vertical);
        moving += u32::from(direction.is_some());
        let sees = |one: Sensor| Direction::of(state, reading.thrust, &one).is_some_and(|way| way.is_seen_by(&one));
        blind += u32::from(direction.is_some() && !sensor.each().any(sees));
    }
    f64::from(blind) / f64::from(moving.max(1))
}
