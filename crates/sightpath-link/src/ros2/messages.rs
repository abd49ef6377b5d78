//! ROS 2's messages. CDR knows fields only by their order, so that order must stay.

use serde::{Deserialize, Serialize};

macro_rules! messages {
    ($($name:ident { $($(#[$note:meta])* $field:ident: $type:ty),* $(,)? })*) => {$(
        #[derive(Clone, Debug, Default, Deserialize, Serialize)]
        pub struct $name { $($(#[$note])* pub $field: $type),* }
    )*};
}

/// A matrix of 6 × 6; serde has no arrays of 36.
type Covariance = [[f64; 6]; 6];

messages! {
    Time { sec: i32, nanosec: u32 }
    Header { stamp: Time, frame_id: String }
    // Also a `Transform`. The quaternion is x, y, z, w.
    Pose { position: [f64; 3], orientation: [f64; 4] }
    Twist { linear: [f64; 3], angular: [f64; 3] }
    PoseStamped { header: Header, pose: Pose }
    Path { header: Header, poses: Vec<PoseStamped> }
    Odometry {
        header: Header,
        child_frame_id: String,
        pose: Pose,
        pose_covariance: Covariance,
        twist: Twist,
        twist_covariance: Covariance,
    }
    PointField { name: String, offset: u32, datatype: u8, count: u32 }
    PointCloud2 {
        header: Header,
        height: u32,
        width: u32,
        fields: Vec<PointField>,
        is_bigendian: bool,
        point_step: u32,
        row_step: u32,
        #[serde(with = "serde_bytes")]
        data: Vec<u8>,
        is_dense: bool,
    }
    TrajectoryPoint { transforms: Vec<Pose>, velocities: Vec<Twist>, accelerations: Vec<Twist>, time_from_start: Time }
    MultiDofTrajectory { header: Header, joint_names: Vec<String>, points: Vec<TrajectoryPoint> }
    KeyValue { key: String, value: String }
    DiagnosticStatus { level: u8, name: String, message: String, hardware_id: String, values: Vec<KeyValue> }
    DiagnosticArray { header: Header, status: Vec<DiagnosticStatus> }
    Clock { clock: Time }
    // A message without fields has this one.
    Empty { unused: u8 }
    TransformStamped { header: Header, child_frame_id: String, transform: Pose }
    TfMessage { transforms: Vec<TransformStamped> }
    PositionTarget {
        header: Header,
        coordinate_frame: u8,
        type_mask: u16,
        position: [f64; 3],
        velocity: [f64; 3],
        acceleration: [f64; 3],
        yaw: f32,
        yaw_rate: f32,
    }
    MavrosState { header: Header, connected: bool, armed: bool, guided: bool, manual_input: bool, mode: String }
    ExtendedState { header: Header, vtol_state: u8, landed_state: u8 }
    MessageInterval { message_id: u32, message_rate: f32 }
    Success { success: bool }
    // One MAVLink frame. The third flag is the payload's length, and the last its sender's component.
    Mavlink { header: Header, flags: [u8; 8], message_id: u32, checksum: u16, payload: Vec<u64> }
    // PX4's are in north-east-down, and stamped in microseconds.
    TrajectorySetpoint {
        timestamp: u64,
        position: [f32; 3],
        velocity: [f32; 3],
        acceleration: [f32; 3],
        jerk: [f32; 3],
        yaw: f32,
        yawspeed: f32,
    }
    // The first says that position is controlled. Release 1.14 has one fewer, and leaves the last unread.
    OffboardControlMode { timestamp: u64, controls: [bool; 7] }
    VehicleOdometry {
        timestamp: u64,
        timestamp_sample: u64,
        pose_frame: u8,
        position: [f32; 3],
        // The order is w, x, y, z.
        q: [f32; 4],
        velocity_frame: u8,
        velocity: [f32; 3],
        angular_velocity: [f32; 3],
        variances: [f32; 9],
        reset_counter: u8,
    }
    // Only its start, as it is from release 1.15 on.
    VehicleLocalPosition {
        timestamps: [u64; 2],
        is_valid: [bool; 4],
        position: ([f32; 5], u8, f32, u8),
        velocity: ([f32; 6], u8, f32, u8),
        heading: ([f32; 7], u8, bool, f32),
        is_global: [bool; 2],
        ref_timestamp: u64,
        ref_lat: f64,
        ref_lon: f64,
        ref_alt: f32,
    }
    // Only its start, which all releases share.
    VehicleStatus {
        timestamp: u64,
        armed_time: u64,
        takeoff_time: u64,
        arming_state: u8,
        arming_reasons: [u8; 2],
        nav_state_timestamp: u64,
        nav_state_user_intention: u8,
        nav_state: u8,
    }
}

impl ros2_client::Message for MessageInterval {}
impl ros2_client::Message for Success {}

impl Time {
    pub fn from_seconds(seconds: f64) -> Self {
        Self { sec: seconds.floor() as i32, nanosec: (((seconds - seconds.floor()) * 1e9) as u32).min(999_999_999) }
    }

    pub fn seconds(&self) -> f64 {
        f64::from(self.sec) + f64::from(self.nanosec) * 1e-9
    }
}

impl Header {
    pub fn new(seconds: f64, frame: &str) -> Self {
        Self { stamp: Time::from_seconds(seconds), frame_id: frame.to_owned() }
    }
}
