//! Between the map and the autopilot's north-east-down.

use crate::wrap;
use glam::{DQuat, DVec3};
use sightpath::{Result, State};
use sightpath_io::{LocalFrame, Place, Rigid, swap_ned_enu};
use std::f64::consts::FRAC_PI_2;

#[derive(Clone, Debug)]
pub(super) struct Frame {
    /// From the map to the autopilot's east, north and up. On Earth, this holds only around one point.
    pose: Rigid,
    on_earth: Option<(Place, LocalFrame)>,
}

impl Frame {
    /// `east` is counter-clockwise from the map's +x.
    pub fn new(origin: [f64; 3], east: f64) -> Self {
        Self { pose: Rigid { turn: DQuat::from_rotation_z(east), shift: origin.into() }.inverse(), on_earth: None }
    }

    pub fn on_earth(place: &Place, local: LocalFrame, start: [f64; 3]) -> Result<Self> {
        Ok(Self { pose: local.pose_of(place, start)?, on_earth: Some((place.clone(), local)) })
    }

    /// Every point within the course's range has a place. Beyond, the pose at the start still tells that it is far off.
    fn pose_by(&self, find: impl Fn(&Place, &LocalFrame) -> Result<Rigid>) -> Rigid {
        self.on_earth.as_ref().and_then(|(place, local)| find(place, local).ok()).unwrap_or(self.pose)
    }

    pub fn set_point(&self, state: &State) -> [f32; 11] {
        let pose = self.pose_by(|place, local| local.pose_of(place, state.position));
        let vectors = [
            pose * DVec3::from(state.position),
            pose.turn * DVec3::from(state.velocity),
            pose.turn * DVec3::from(state.acceleration),
        ];
        let [p, v, a] = vectors.map(swap_ned_enu);
        [p.x, p.y, p.z, v.x, v.y, v.z, a.x, a.y, a.z, mirrored(pose, state.yaw), -state.yaw_rate].map(|x| x as f32)
    }

    /// A position and a velocity in the map.
    pub fn map_motion(&self, position: DVec3, velocity: DVec3) -> [DVec3; 2] {
        let back = self.pose_by(|place, local| local.pose_near(place, swap_ned_enu(position))).inverse();
        [back * swap_ned_enu(position), back.turn * swap_ned_enu(velocity)]
    }

    pub fn map_yaw(&self, heading: f64) -> f64 {
        mirrored(self.pose, heading)
    }
}

/// A yaw in the map as a heading from north, and the other way round.
fn mirrored(pose: Rigid, angle: f64) -> f64 {
    wrap(FRAC_PI_2 - (pose.turn * DVec3::X).truncate().to_angle() - angle)
}
