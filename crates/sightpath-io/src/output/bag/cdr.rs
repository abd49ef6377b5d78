//! ROS 2 messages in little-endian CDR, and their definitions.

use glam::DVec3;

const PREAMBLE: [u8; 4] = [0, 1, 0, 0];

/// The fields of each type that is written, with `;` between them.
const TYPES: &[(&str, &str)] = &[
    ("builtin_interfaces/Duration", "int32 sec;uint32 nanosec"),
    ("builtin_interfaces/Time", "int32 sec;uint32 nanosec"),
    ("geometry_msgs/Point", "float64 x;float64 y;float64 z"),
    ("geometry_msgs/Pose", "geometry_msgs/Point position;geometry_msgs/Quaternion orientation"),
    ("geometry_msgs/PoseStamped", "std_msgs/Header header;geometry_msgs/Pose pose"),
    ("geometry_msgs/Quaternion", "float64 x;float64 y;float64 z;float64 w"),
    ("geometry_msgs/Transform", "geometry_msgs/Vector3 translation;geometry_msgs/Quaternion rotation"),
    (
        "geometry_msgs/TransformStamped",
        "std_msgs/Header header;string child_frame_id;geometry_msgs/Transform transform",
    ),
    ("geometry_msgs/Twist", "geometry_msgs/Vector3 linear;geometry_msgs/Vector3 angular"),
    ("geometry_msgs/Vector3", "float64 x;float64 y;float64 z"),
    ("nav_msgs/Path", "std_msgs/Header header;geometry_msgs/PoseStamped[] poses"),
    (
        "sensor_msgs/PointCloud2",
        "std_msgs/Header header;uint32 height;uint32 width;sensor_msgs/PointField[] fields;bool is_bigendian;\
         uint32 point_step;uint32 row_step;uint8[] data;bool is_dense",
    ),
    (
        "sensor_msgs/PointField",
        "uint8 INT8=1;uint8 UINT8=2;uint8 INT16=3;uint8 UINT16=4;uint8 INT32=5;uint8 UINT32=6;uint8 FLOAT32=7;\
         uint8 FLOAT64=8;string name;uint32 offset;uint8 datatype;uint32 count",
    ),
    ("std_msgs/Header", "builtin_interfaces/Time stamp;string frame_id"),
    ("tf2_msgs/TFMessage", "geometry_msgs/TransformStamped[] transforms"),
    (
        "trajectory_msgs/MultiDOFJointTrajectory",
        "std_msgs/Header header;string[] joint_names;trajectory_msgs/MultiDOFJointTrajectoryPoint[] points",
    ),
    (
        "trajectory_msgs/MultiDOFJointTrajectoryPoint",
        "geometry_msgs/Transform[] transforms;geometry_msgs/Twist[] velocities;geometry_msgs/Twist[] accelerations;\
         builtin_interfaces/Duration time_from_start",
    ),
];

/// The `ros2msg` text of one of the types above: its fields, then those of all that it contains.
pub(super) fn definition(root: &str) -> String {
    let find = |name: &str| TYPES.iter().find(|(known, _)| *known == name);
    let (mut types, mut done, mut text) = (Vec::from_iter(find(root)), 0, String::new());
    while let Some((name, fields)) = types.get(done) {
        if done > 0 {
            text += &format!("{}\nMSG: {name}\n", "=".repeat(80));
        }
        text += &(fields.replace(';', "\n") + "\n");
        for inner in fields.split([';', ' ', '[']).filter_map(find) {
            if !types.contains(&inner) {
                types.push(inner);
            }
        }
        done += 1;
    }
    text
}

pub(super) fn nanoseconds(time: f64) -> u64 {
    (time * 1e9).round() as u64
}

/// One message, appended to field by field.
pub(super) struct Cdr(Vec<u8>);

impl Cdr {
    pub fn new() -> Self {
        Self(PREAMBLE.to_vec())
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// A number, aligned to its own size.
    pub fn put<const N: usize>(&mut self, bytes: [u8; N]) -> &mut Self {
        self.0.resize(PREAMBLE.len() + (self.0.len() - PREAMBLE.len()).next_multiple_of(N), 0);
        self.0.extend(bytes);
        self
    }

    /// A `uint32`, such as the length of a sequence.
    pub fn count(&mut self, count: usize) -> &mut Self {
        self.put((count as u32).to_le_bytes())
    }

    pub fn floats(&mut self, values: &[f64]) -> &mut Self {
        values.iter().fold(self, |cdr, value| cdr.put(value.to_le_bytes()))
    }

    pub fn text(&mut self, text: &str) -> &mut Self {
        self.count(text.len() + 1).0.extend(text.bytes());
        self.put([0])
    }

    pub fn time(&mut self, time: f64) -> &mut Self {
        let whole = nanoseconds(time);
        self.count((whole / 1_000_000_000) as usize).count((whole % 1_000_000_000) as usize)
    }

    pub fn header(&mut self, time: f64, frame: &str) -> &mut Self {
        self.time(time).text(frame)
    }

    /// A `Pose` or a `Transform`.
    pub fn pose(&mut self, position: DVec3, attitude: glam::DQuat) -> &mut Self {
        self.floats(&position.to_array()).floats(&attitude.to_array())
    }
}
