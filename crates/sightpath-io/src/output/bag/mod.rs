//! The flight and its map as a ROS 2 bag in MCAP.

mod cdr;
mod cloud;

use super::pose::{Thrust, attitude};
use cdr::Cdr;
use glam::{DQuat, DVec3};
use mcap::records::MessageHeader;
use mcap::{McapResult, WriteOptions, Writer};
use sightpath::{Error, Map, Result, State};
use std::io::{self, Seek, Write};

/// The whole trajectory is one message, which is held in memory.
const MAX_STATES: usize = 500_000;
const MAP: &str = "map";
const LOCAL: &str = "map_local";
const BODY: &str = "base_link";
/// In metres. Up to here, the 32-bit floats of clouds and viewers resolve a millimetre.
const NEAR_ORIGIN: f64 = 8192.0;
const FLOAT32: u8 = 7;

pub(super) fn collect(states: impl Iterator<Item = State>) -> Result<Vec<State>> {
    let states: Vec<_> = states.take(MAX_STATES + 1).collect();
    if states.len() > MAX_STATES {
        return Err(Error::too_large(format!("an .mcap file takes up to {MAX_STATES} states; lower the rate")));
    }
    Ok(states)
}

pub(super) fn write(out: impl Write + Seek, states: &[State], thrust: Thrust, map: Option<&Map>) -> io::Result<()> {
    write_topics(out, states, thrust, map).map_err(io::Error::other)
}

fn write_topics(out: impl Write + Seek, states: &[State], thrust: Thrust, map: Option<&Map>) -> McapResult<()> {
    let start = states.first().map_or(DVec3::ZERO, |state| state.position.into());
    let (origin, frame) =
        if start.abs().max_element() > NEAR_ORIGIN { (start.round(), LOCAL) } else { (DVec3::ZERO, MAP) };
    let mut bag = WriteOptions::new().profile("ros2").create(out)?;
    let mut latch = |topic, kind, message: Cdr| {
        let channel = add_channel(&mut bag, topic, kind, true)?;
        publish(&mut bag, channel, 0.0, &message)
    };
    latch("/tf_static", "tf2_msgs/TFMessage", transform(0.0, LOCAL, origin, DQuat::IDENTITY))?;
    if let Some(points) = map.map(cloud::points).filter(|points| !points.is_empty()) {
        latch("/sightpath/map", "sensor_msgs/PointCloud2", point_cloud(&points, origin, frame))?;
    }
    latch("/sightpath/path", "nav_msgs/Path", path(states, thrust, origin, frame))?;
    latch("/sightpath/trajectory", "trajectory_msgs/MultiDOFJointTrajectory", trajectory(states))?;
    let channel = add_channel(&mut bag, "/tf", "tf2_msgs/TFMessage", false)?;
    for state in states {
        publish(
            &mut bag,
            channel,
            state.time,
            &transform(state.time, BODY, state.position.into(), attitude(state, thrust)),
        )?;
    }
    bag.finish().map(drop)
}

/// A latched topic reaches a viewer that joins late.
fn add_channel(bag: &mut Writer<impl Write + Seek>, topic: &str, kind: &str, latched: bool) -> McapResult<u16> {
    let schema = bag.add_schema(&kind.replace('/', "/msg/"), "ros2msg", cdr::definition(kind).as_bytes())?;
    // Policies are rmw's numbers, as rosbag2 expects of a file without its own metadata record: keep last, reliable,
    // and transient local or volatile.
    let (depth, durability) = if latched { (1, 1) } else { (100, 2) };
    let unset = "\n    sec: 0\n    nsec: 0";
    let profiles = format!(
        "- history: 1\n  depth: {depth}\n  reliability: 1\n  durability: {durability}\n  deadline:{unset}\n  \
         lifespan:{unset}\n  liveliness: 1\n  liveliness_lease_duration:{unset}\n  \
         avoid_ros_namespace_conventions: false"
    );
    bag.add_channel(schema, topic, "cdr", &[("offered_qos_profiles".to_owned(), profiles)].into())
}

fn publish(bag: &mut Writer<impl Write + Seek>, channel_id: u16, time: f64, message: &Cdr) -> McapResult<()> {
    let time = cdr::nanoseconds(time);
    let header = MessageHeader { channel_id, sequence: 0, log_time: time, publish_time: time };
    bag.write_to_known_channel(&header, message.bytes())
}

fn transform(time: f64, child: &str, position: DVec3, attitude: DQuat) -> Cdr {
    let mut cdr = Cdr::new();
    cdr.count(1).header(time, MAP).text(child).pose(position, attitude);
    cdr
}

fn path(states: &[State], thrust: Thrust, origin: DVec3, frame: &str) -> Cdr {
    let mut cdr = Cdr::new();
    cdr.header(0.0, frame).count(states.len());
    for state in states {
        cdr.header(state.time, frame).pose(DVec3::from(state.position) - origin, attitude(state, thrust));
    }
    cdr
}

/// Set-points for a controller, which works out the tilt itself.
fn trajectory(states: &[State]) -> Cdr {
    let mut cdr = Cdr::new();
    cdr.header(0.0, MAP).count(1).text(BODY).count(states.len());
    for state in states {
        cdr.count(1).pose(state.position.into(), DQuat::from_rotation_z(state.yaw));
        cdr.count(1).floats(&state.velocity).floats(&[0.0, 0.0, state.yaw_rate]);
        cdr.count(1).floats(&state.acceleration).floats(&[0.0, 0.0, state.yaw_acceleration]);
        cdr.time(state.time);
    }
    cdr
}

fn point_cloud(points: &[DVec3], origin: DVec3, frame: &str) -> Cdr {
    let (mut cdr, point_step) = (Cdr::new(), size_of::<[f32; 3]>());
    cdr.header(0.0, frame).count(1).count(points.len()).count(3);
    for (axis, name) in ["x", "y", "z"].into_iter().enumerate() {
        cdr.text(name).count(axis * size_of::<f32>()).put([FLOAT32]).count(1);
    }
    let (is_bigendian, is_dense, length) = (0, 1, point_step * points.len());
    cdr.put([is_bigendian]).count(point_step).count(length).count(length);
    for value in points.iter().flat_map(|point| (point - origin).as_vec3().to_array()) {
        cdr.put(value.to_le_bytes());
    }
    cdr.put([is_dense]);
    cdr
}
