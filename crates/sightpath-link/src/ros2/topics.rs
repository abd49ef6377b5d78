//! The names of the node's topics.

use super::Stack;
use sightpath::{Error, Result};

/// The names of the node's topics. One without a leading slash is in the node's namespace.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Topics {
    /// In: `sensor_msgs/PointCloud2`.
    pub cloud: String,
    /// In: `nav_msgs/Odometry`, or PX4's `VehicleOdometry`.
    pub odometry: String,
    /// In: `geometry_msgs/PoseStamped`.
    pub goal: String,
    /// Out: `trajectory_msgs/MultiDOFJointTrajectory`, of one point, or the stack's own set-point.
    pub setpoint: String,
    /// Out: `trajectory_msgs/MultiDOFJointTrajectory`, of the rest of the flight.
    pub trajectory: String,
    /// Out: `nav_msgs/Path`.
    pub path: String,
    /// Out: `diagnostic_msgs/DiagnosticArray`.
    pub diagnostics: String,
    /// In: `std_msgs/Empty`, which drops the goal.
    pub cancel: String,
    /// Out: `sensor_msgs/PointCloud2`, of what scans have added to the map.
    pub obstacles: String,
    /// Out: `sensor_msgs/PointCloud2`, of seen space near the vehicle.
    pub seen: String,
    /// Out: `geometry_msgs/PoseStamped`, where the committed course comes to rest.
    pub stop: String,
}

impl Default for Topics {
    fn default() -> Self {
        Self {
            cloud: "/points".into(),
            odometry: "/mavros/local_position/odom".into(),
            goal: "/goal_pose".into(),
            setpoint: "/mavros/setpoint_trajectory/local".into(),
            trajectory: "/sightpath/trajectory".into(),
            path: "/sightpath/path".into(),
            diagnostics: "/diagnostics".into(),
            cancel: "/sightpath/cancel".into(),
            obstacles: "/sightpath/obstacles".into(),
            seen: "/sightpath/seen".into(),
            stop: "/sightpath/stop".into(),
        }
    }
}

impl Topics {
    /// The default names for a stack, or for none. All are relative, so that a namespace moves them.
    pub fn relative(stack: Option<Stack>) -> Self {
        let mut topics = Self::default();
        topics.by_role().into_iter().for_each(|(_, name)| _ = name.remove(0));
        match stack {
            Some(Stack::Mavros) => topics.setpoint = "mavros/setpoint_raw/local".into(),
            Some(Stack::Px4) => {
                (topics.odometry, topics.setpoint) =
                    ("fmu/out/vehicle_odometry".into(), "fmu/in/trajectory_setpoint".into());
            }
            None => {}
        }
        topics
    }

    /// Sets the topic that has this role, which is the name of its field. Fails for any other role.
    pub fn set(&mut self, role: &str, name: &str) -> Result<()> {
        let mut topics = self.by_role();
        let roles = topics.each_ref().map(|topic| topic.0).join(", ");
        let unknown = || Error::invalid(format!("no topic has the role `{role}`; use one of {roles}"));
        name.clone_into(topics.iter_mut().find(|topic| topic.0 == role).ok_or_else(unknown)?.1);
        Ok(())
    }

    fn by_role(&mut self) -> [(&'static str, &mut String); 11] {
        [
            ("cloud", &mut self.cloud),
            ("odometry", &mut self.odometry),
            ("goal", &mut self.goal),
            ("cancel", &mut self.cancel),
            ("setpoint", &mut self.setpoint),
            ("trajectory", &mut self.trajectory),
            ("path", &mut self.path),
            ("obstacles", &mut self.obstacles),
            ("seen", &mut self.seen),
            ("stop", &mut self.stop),
            ("diagnostics", &mut self.diagnostics),
        ]
    }
}
