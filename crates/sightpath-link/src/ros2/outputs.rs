//! Turns the planner's course into messages.

use super::Options;
use super::messages::{
    Header, MultiDofTrajectory, Path, Pose, PoseStamped, PositionTarget, Time, TrajectoryPoint, Twist,
};
use super::setpoints::Setpoint;
use glam::DQuat;
use sightpath::{Course, State};

/// Seconds between the points of a trajectory, unless that makes too many.
const SPACING: f64 = 0.1;
const MAX_SPANS: f64 = 2000.0;

/// One point at time zero, since MAVROS takes each `time_from_start` for a delay.
pub fn setpoint(Setpoint { state, stamp, frame, .. }: &Setpoint, options: &Options) -> MultiDofTrajectory {
    let mut point = point(state, 0.0);
    // MAVROS turns yaw to north-east-down but not its rate, which would then work against the turn.
    (point.velocities[0].angular, point.accelerations[0].angular) = ([0.0; 3], [0.0; 3]);
    MultiDofTrajectory { header: Header::new(*stamp, frame), ..message(vec![point], *stamp, options) }
}

/// MAVROS takes east-north-up values under the name of MAVLink's north-east-down frame, and turns them itself.
pub fn position_target(Setpoint { state, stamp, frame, .. }: &Setpoint) -> PositionTarget {
    const FRAME_LOCAL_NED: u8 = 1;
    PositionTarget {
        header: Header::new(*stamp, frame),
        coordinate_frame: FRAME_LOCAL_NED,
        type_mask: 0,
        position: state.position,
        velocity: state.velocity,
        acceleration: state.acceleration,
        yaw: crate::wrap(state.yaw) as f32,
        yaw_rate: state.yaw_rate as f32,
    }
}

/// The rest of the course from `time` on its own clock, which is `stamp` on ROS's.
pub fn trajectory(course: &Course, time: f64, stamp: f64, options: &Options) -> MultiDofTrajectory {
    let left = (course.start_time() + course.trajectory().duration() - time).max(0.0);
    let spacing = SPACING.max(left / MAX_SPANS);
    let delays = (0..=(left / spacing).ceil() as u32).map(|index| f64::from(index) * spacing);
    message(delays.map(|delay| point(&course.state_at(time + delay), delay)).collect(), stamp, options)
}

pub fn path(trajectory: &MultiDofTrajectory) -> Path {
    let header = &trajectory.header;
    let poses = trajectory.points.iter().flat_map(|point| point.transforms.iter().cloned());
    Path { header: header.clone(), poses: poses.map(|pose| PoseStamped { header: header.clone(), pose }).collect() }
}

fn message(points: Vec<TrajectoryPoint>, stamp: f64, options: &Options) -> MultiDofTrajectory {
    let header = Header::new(stamp, &options.map_frame);
    MultiDofTrajectory { header, joint_names: vec![options.body_frame.clone()], points }
}

fn point(state: &State, delay: f64) -> TrajectoryPoint {
    TrajectoryPoint {
        transforms: vec![Pose { position: state.position, orientation: DQuat::from_rotation_z(state.yaw).to_array() }],
        velocities: vec![Twist { linear: state.velocity, angular: [0.0, 0.0, state.yaw_rate] }],
        accelerations: vec![Twist { linear: state.acceleration, angular: [0.0, 0.0, state.yaw_acceleration] }],
        time_from_start: Time::from_seconds(delay),
    }
}
