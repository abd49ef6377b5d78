//! Between PX4's north-east-down messages and ROS's east-north-up.

use super::Options;
use super::messages::{Header, Odometry, Pose, TrajectorySetpoint, VehicleOdometry};
use crate::wrap;
use glam::{DQuat, DVec3};
use sightpath::{Error, Result, State};
use sightpath_io::{attitude_from_ned, swap_ned_enu};
use std::f64::consts::FRAC_PI_2;

/// North-east-down; the same with any heading; and the body's forward, right and down.
const NED: u8 = 1;
const FRD: u8 = 2;
const BODY_FRD: u8 = 3;

/// The same pose and twist, as ROS would have them.
pub fn odometry(message: &VehicleOdometry, options: &Options) -> Result<Odometry> {
    let VehicleOdometry { pose_frame, velocity_frame, q: [w, x, y, z], .. } = *message;
    if ![NED, FRD].contains(&pose_frame) || ![pose_frame, BODY_FRD].contains(&velocity_frame) {
        return Err(Error::invalid(format!(
            "its pose_frame is {pose_frame} and its velocity_frame {velocity_frame}; wait for PX4 to have a position estimate"
        )));
    }
    let [position, velocity] = [message.position, message.velocity].map(|vector| DVec3::from(vector.map(f64::from)));
    let attitude = attitude_from_ned(DQuat::from_array([x, y, z, w].map(f64::from)));
    let stamp = if message.timestamp_sample > 0 { message.timestamp_sample } else { message.timestamp };
    let mut odometry = Odometry {
        header: Header::new(stamp as f64 * 1e-6, options.autopilot_frame.as_ref().unwrap_or(&options.map_frame)),
        child_frame_id: options.body_frame.clone(),
        pose: Pose { position: swap_ned_enu(position).into(), orientation: attitude.to_array() },
        ..Odometry::default()
    };
    odometry.twist.linear = match velocity_frame {
        BODY_FRD => velocity * DVec3::new(1.0, -1.0, -1.0),
        _ => attitude.normalize().conjugate() * swap_ned_enu(velocity),
    }
    .into();
    Ok(odometry)
}

/// Its stamp of zero means now, whichever clock PX4 keeps.
pub fn setpoint(state: &State) -> TrajectorySetpoint {
    let [position, velocity, acceleration] =
        [state.position, state.velocity, state.acceleration].map(|vector| swap_ned_enu(vector.into()).as_vec3().into());
    let (yaw, yawspeed) = (wrap(FRAC_PI_2 - state.yaw) as f32, -state.yaw_rate as f32);
    TrajectorySetpoint { timestamp: 0, position, velocity, acceleration, jerk: [f32::NAN; 3], yaw, yawspeed }
}
