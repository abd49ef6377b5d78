//! What a user tells the node.

use sightpath::{Error, Result};

/// The names of the node's topics.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Topics {
    /// In: `sensor_msgs/PointCloud2`.
    pub cloud: String,
    /// In: `nav_msgs/Odometry`.
    pub odometry: String,
    /// In: `geometry_msgs/PoseStamped`.
    pub goal: String,
    /// Out: `trajectory_msgs/MultiDOFJointTrajectory`, of one point.
    pub setpoint: String,
    /// Out: `trajectory_msgs/MultiDOFJointTrajectory`, of the rest of the flight.
    pub trajectory: String,
    /// Out: `nav_msgs/Path`.
    pub path: String,
    /// Out: `diagnostic_msgs/DiagnosticArray`.
    pub diagnostics: String,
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
        }
    }
}

impl Topics {
    /// Sets the topic that has this role, which is the name of its field.
    pub fn set(&mut self, role: &str, name: &str) -> Result<()> {
        let topic = match role {
            "cloud" => &mut self.cloud,
            "odometry" => &mut self.odometry,
            "goal" => &mut self.goal,
            "setpoint" => &mut self.setpoint,
            "trajectory" => &mut self.trajectory,
            "path" => &mut self.path,
            "diagnostics" => &mut self.diagnostics,
            _ => {
                return Err(Error::invalid(format!(
                    "no topic has the role `{role}`; use cloud, odometry, goal, setpoint, trajectory, path or diagnostics"
                )));
            }
        };
        name.clone_into(topic);
        Ok(())
    }
}

/// How the node is wired to the vehicle.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The DDS domain, as in `ROS_DOMAIN_ID`.
    pub domain: u16,
    /// The names of the topics.
    pub topics: Topics,
    /// The frame of the map, the odometry, the goals and all output.
    pub map_frame: String,
    /// The odometry's child frame: x forward, y left, z up.
    pub body_frame: String,
    /// The frame of clouds that are not in the map's; `None` refuses them.
    pub sensor_frame: Option<String>,
    /// Where the sensor is in the body's frame, in metres.
    pub mount: [f64; 3],
    /// How far the sensor's frame is turned about the sensor's own vertical axis, in radians counter-clockwise.
    pub sensor_yaw: f64,
    /// Points nearer than this to the sensor, in metres, are the vehicle itself; `None` for half its radius.
    pub min_range: Option<f64>,
    /// Clouds and odometry whose stamps are farther than this from now, in seconds, are not used.
    pub max_age: f64,
    /// Whether the time is told by the odometry's stamps, in place of the system's clock.
    pub sim_time: bool,
    /// Set-points a second.
    pub rate: f64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            domain: 0,
            topics: Topics::default(),
            map_frame: "map".into(),
            body_frame: "base_link".into(),
            sensor_frame: None,
            mount: [0.0; 3],
            sensor_yaw: 0.0,
            min_range: None,
            max_age: 0.5,
            sim_time: false,
            rate: 50.0,
        }
    }
}

impl Options {
    /// Fails with the name of the first option that is wrong.
    pub fn validate(&self) -> Result<()> {
        let ranges = [
            ("ROS_DOMAIN_ID", f64::from(self.domain), 0.0, 232.0),
            ("the rate", self.rate, 20.0, 100.0),
            ("the least range", self.min_range.unwrap_or(1.0), 0.001, 10.0),
            ("the greatest age", self.max_age, 0.01, 5.0),
            ("the mount's distance from the centre", glam::DVec3::from(self.mount).length(), 0.0, 10.0),
            ("the sensor's yaw in degrees", self.sensor_yaw.to_degrees(), -360.0, 360.0),
        ];
        if let Some((name, value, low, high)) =
            ranges.iter().find(|(_, value, low, high)| !(low..=high).contains(&value))
        {
            return Err(Error::invalid(format!("{name} is {value}; it must be from {low} to {high}")));
        }
        if self.sensor_frame.as_ref() == Some(&self.map_frame) {
            return Err(Error::invalid("the sensor's frame is the map's; leave it out for clouds in the map's frame"));
        }
        if self.topics.setpoint.trim_start_matches('/') == self.topics.trajectory.trim_start_matches('/') {
            return Err(Error::invalid("the setpoint and trajectory topics are the same; give each its own"));
        }
        Ok(())
    }
}
