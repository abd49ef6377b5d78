//! What a user tells the node.

use super::Topics;
use sightpath::{Error, Result};
use sightpath_io::Place;

/// The software between the node and the autopilot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stack {
    /// MAVROS, for ArduCopter or PX4.
    Mavros,
    /// PX4's own topics, over uXRCE-DDS.
    Px4,
}

/// How one of the sensors of `sensor.also` is wired.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct FurtherCloud {
    /// Its `sensor_msgs/PointCloud2` topic; `None` for `/points2`, `/points3` and so on.
    pub topic: Option<String>,
    /// The frame of its clouds, if they are not in the map's.
    pub frame: Option<String>,
    /// Where it is in the body's frame, in metres.
    pub mount: [f64; 3],
}

/// How the node is wired to the vehicle.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The DDS domain, as in `ROS_DOMAIN_ID`.
    pub domain: u16,
    /// Whether other nodes are looked for on this computer alone.
    pub localhost_only: bool,
    /// The node's name.
    pub name: String,
    /// The node's namespace, such as `/` or `/drone1`.
    pub namespace: String,
    /// Topics to rename, each from and to, as by `--ros-args -r`. The first rule that matches holds.
    pub remappings: Vec<(String, String)>,
    /// Without one, set-points are trajectory points, and the autopilot's mode is unknown. Set `topics` to match.
    pub stack: Option<Stack>,
    /// The frame in which the autopilot takes set-points; `None` to tell it from the topics.
    pub autopilot_frame: Option<String>,
    /// Where the map is on Earth. With it and a stack, the node itself joins `map_frame` to the autopilot's frame, by the
    /// autopilot's origin.
    pub place: Option<Place>,
    /// With a place: by how many metres the autopilot's altitudes exceed the map's.
    pub altitude_offset: f64,
    /// The names of the topics.
    pub topics: Topics,
    /// The frame in which the node plans.
    pub map_frame: String,
    /// The vehicle's own frame: x forward, y left, z up.
    pub body_frame: String,
    /// The frame of clouds that are placed by `mount`; `None` leaves all to `/tf`.
    pub sensor_frame: Option<String>,
    /// Where the sensor is in the body's frame, in metres.
    pub mount: [f64; 3],
    /// How far the sensor's frame is turned about the sensor's own vertical axis, in radians counter-clockwise.
    pub sensor_yaw: f64,
    /// For the sensors of `sensor.also`, in their order. Those that are left out have the defaults.
    pub further: Vec<FurtherCloud>,
    /// Points nearer than this to the sensor, in metres, are the vehicle itself; `None` for half its radius.
    pub min_range: Option<f64>,
    /// Clouds and odometry whose stamps are farther than this from now, in seconds, are not used.
    pub max_age: f64,
    /// Whether the time is told by `/clock`, or else by the odometry's stamps, in place of the system's clock.
    pub sim_time: bool,
    /// Set-points a second.
    pub rate: f64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            domain: 0,
            localhost_only: false,
            name: "sightpath".into(),
            namespace: "/".into(),
            remappings: Vec::new(),
            stack: None,
            autopilot_frame: None,
            place: None,
            altitude_offset: 0.0,
            topics: Topics::default(),
            map_frame: "map".into(),
            body_frame: "base_link".into(),
            sensor_frame: None,
            mount: [0.0; 3],
            sensor_yaw: 0.0,
            further: Vec::new(),
            min_range: None,
            max_age: 0.5,
            sim_time: false,
            rate: 50.0,
        }
    }
}

impl Options {
    /// Plans in the scenario's own coordinates, under the name `site`, if it has a place and nothing else says how it lies.
    pub fn place_map(&mut self, place: Option<Place>) {
        if place.is_some() && self.stack.is_some() && self.map_frame == Self::default().map_frame {
            let local = std::mem::replace(&mut self.map_frame, "site".into());
            (self.place, self.autopilot_frame) =
                (place, self.autopilot_frame.take().or((self.stack == Some(Stack::Px4)).then_some(local)));
        }
    }

    /// The wiring of the sensor with this role, if that is one from `cloud2` to `cloud8`.
    pub fn further_cloud(&mut self, role: &str) -> Option<&mut FurtherCloud> {
        let number = role.strip_prefix("cloud")?.parse::<usize>().ok().filter(|number| (2..=8).contains(number))?;
        self.further.resize_with(self.further.len().max(number - 1), FurtherCloud::default);
        self.further.get_mut(number - 2)
    }

    /// A topic's full name, in the namespace and after remapping.
    pub(super) fn resolve(&self, topic: &str) -> String {
        let namespace = self.namespace.trim_end_matches('/');
        let full = |name: &str| match name.strip_prefix('~') {
            Some(private) => format!("{namespace}/{}{private}", self.name),
            None if name.starts_with('/') => name.to_owned(),
            None => format!("{namespace}/{name}"),
        };
        full(self.remappings.iter().find(|(from, _)| full(from) == full(topic)).map_or(topic, |(_, to)| to))
    }

    /// The topic, the frame and the place of a sensor's clouds. The main sensor is number 0.
    pub(super) fn cloud(&self, sensor: usize) -> (String, Option<String>, [f64; 3]) {
        let Some(index) = sensor.checked_sub(1) else {
            return (self.topics.cloud.clone(), self.sensor_frame.clone(), self.mount);
        };
        let FurtherCloud { topic, frame, mount } = self.further.get(index).cloned().unwrap_or_default();
        (topic.unwrap_or_else(|| format!("points{}", sensor + 1)), frame, mount)
    }

    /// Fails if more sensors are wired than the vehicle has, or if two share a topic.
    pub(super) fn validate_for(&self, sensors: usize) -> Result<()> {
        if self.further.len() >= sensors {
            let message = format!(
                "cloud {} is wired, but the scenario has {sensors} sensors; add it to sensor.also",
                self.further.len() + 1
            );
            return Err(Error::invalid(message));
        }
        let topics = Vec::from_iter((0..sensors).map(|sensor| self.resolve(&self.cloud(sensor).0)));
        match (1..sensors).find(|&sensor| topics[..sensor].contains(&topics[sensor])) {
            Some(sensor) => {
                Err(Error::invalid(format!("two sensors share the topic {}; give each its own", topics[sensor])))
            }
            None => self.validate(),
        }
    }

    /// Fails with the name of the first option that is wrong.
    pub fn validate(&self) -> Result<()> {
        let mounts = self
            .further
            .iter()
            .map(|cloud| cloud.mount)
            .chain([self.mount])
            .map(|mount| glam::DVec3::from(mount).length());
        let farthest_mount = mounts.max_by(f64::total_cmp).unwrap_or(0.0);
        let ranges = [
            ("ROS_DOMAIN_ID", f64::from(self.domain), 0.0, 232.0),
            ("the altitude offset", self.altitude_offset, -1e4, 1e4),
            ("the rate", self.rate, 20.0, 100.0),
            ("the least range", self.min_range.unwrap_or(1.0), 0.001, 10.0),
            ("the greatest age", self.max_age, 0.01, 5.0),
            ("the mount's distance from the centre", farthest_mount, 0.0, 10.0),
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
        if self.resolve(&self.topics.setpoint) == self.resolve(&self.topics.trajectory) {
            return Err(Error::invalid("the setpoint and trajectory topics are the same; give each its own"));
        }
        Ok(())
    }
}
