//! The tilted body's attitude, and the trajectory as TUM poses.

use glam::{DMat3, DQuat, DVec3};
use sightpath::State;
use std::io::{self, Write};

/// The thrust in a state: by the vehicle's model for a plan, and the true one for a simulated flight.
pub(super) type Thrust<'a> = &'a dyn Fn(&State) -> [f64; 3];

/// From the body (x forward, z along the thrust) to the map.
pub(super) fn attitude(state: &State, thrust: Thrust) -> DQuat {
    let up = DVec3::from(thrust(state)).normalize_or(DVec3::Z);
    let (sin, cos) = state.yaw.sin_cos();
    let left = up.cross(DVec3::new(cos, sin, 0.0)).normalize_or(DVec3::new(-sin, cos, 0.0));
    DQuat::from_mat3(&DMat3::from_cols(left.cross(up), left, up)).normalize()
}

pub(super) fn write_tum(out: &mut impl Write, states: impl Iterator<Item = State>, thrust: Thrust) -> io::Result<()> {
    writeln!(out, "# timestamp[s] tx ty tz qx qy qz qw")?;
    let mut previous = DQuat::IDENTITY;
    for state in states {
        // Both signs are one attitude, but a flip would spoil plots and interpolation.
        let turn = attitude(&state, thrust);
        previous = if turn.dot(previous) < 0.0 { -turn } else { turn };
        write!(out, "{:.9}", state.time)?;
        state.position.iter().chain(&previous.to_array()).try_for_each(|value| write!(out, " {value:.9}"))?;
        writeln!(out)?;
    }
    Ok(())
}
