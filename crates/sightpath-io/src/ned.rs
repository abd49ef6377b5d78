//! Between an autopilot's north-east-down and the map's east-north-up.

use glam::{DQuat, DVec3};
use sightpath::State;
use std::f64::consts::{FRAC_1_SQRT_2, FRAC_PI_2};

/// It is its own inverse.
pub fn swap_ned_enu(vector: DVec3) -> DVec3 {
    DVec3::new(vector.y, vector.x, -vector.z)
}

/// From that of a forward-right-down body in north-east-down, to that of a forward-left-up body in east-north-up.
pub fn attitude_from_ned(attitude: DQuat) -> DQuat {
    DQuat::from_xyzw(FRAC_1_SQRT_2, FRAC_1_SQRT_2, 0.0, 0.0) * attitude * DQuat::from_xyzw(1.0, 0.0, 0.0, 0.0)
}

/// From either frame to the other.
pub(crate) fn state_in_other_frame(mut state: State) -> State {
    for vector in [&mut state.position, &mut state.velocity, &mut state.acceleration] {
        *vector = swap_ned_enu((*vector).into()).into();
    }
    state.yaw = FRAC_PI_2 - state.yaw;
    (state.yaw_rate, state.yaw_acceleration) = (-state.yaw_rate, -state.yaw_acceleration);
    state
}
