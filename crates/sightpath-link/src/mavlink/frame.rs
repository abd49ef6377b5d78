//! Between the map and the autopilot's north-east-down.

use crate::wrap;
use glam::{DMat3, DVec3};
use sightpath::State;
use std::f64::consts::FRAC_PI_2;

#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    origin: DVec3,
    /// North, east and down in the map.
    axes: DMat3,
    /// The yaw in the map of a vehicle that faces north.
    north: f64,
}

impl Frame {
    /// `east` is counter-clockwise from the map's +x.
    pub fn new(origin: [f64; 3], east: f64) -> Self {
        let axes = DMat3::from_rotation_z(east) * DMat3::from_cols(DVec3::Y, DVec3::X, DVec3::NEG_Z);
        Self { origin: origin.into(), axes, north: east + FRAC_PI_2 }
    }

    pub fn set_point(&self, state: &State) -> [f32; 11] {
        let vectors = [DVec3::from(state.position) - self.origin, state.velocity.into(), state.acceleration.into()];
        let [p, v, a] = vectors.map(|vector| self.axes.transpose() * vector);
        [p.x, p.y, p.z, v.x, v.y, v.z, a.x, a.y, a.z, wrap(self.north - state.yaw), -state.yaw_rate].map(|x| x as f32)
    }

    pub fn map_point(&self, local: DVec3) -> DVec3 {
        self.origin + self.map_vector(local)
    }

    pub fn map_vector(&self, local: DVec3) -> DVec3 {
        self.axes * local
    }

    pub fn map_yaw(&self, heading: f64) -> f64 {
        wrap(self.north - heading)
    }
}
