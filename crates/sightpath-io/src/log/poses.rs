//! A vehicle's poses in a ROS recording: on a topic of their own, or in `/tf`.

use super::track::{self, Track};
use crate::bag::frames::{self, Frames, quoted};
use crate::bag::messages::{Header, Message};
use crate::bag::{Channel, Container, Cut, Listener, list};
use crate::text::excerpt;
use sightpath::{Control, Error, ErrorKind, LogRow, Result};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;
use std::path::PathBuf;

const ODOMETRY: &str = "nav_msgs/Odometry";
const PX4_ODOMETRY: &str = "px4_msgs/VehicleOdometry";
const POINT: &str = "geometry_msgs/PointStamped";
const TRANSFORM: &str = "geometry_msgs/TransformStamped";
const KINDS: [&str; 6] =
    [ODOMETRY, PX4_ODOMETRY, POINT, TRANSFORM, "geometry_msgs/PoseStamped", "geometry_msgs/PoseWithCovarianceStamped"];
/// Words in the names of topics that say where a vehicle should be, and not where it is.
const WISHES: [&str; 11] = [
    "setpoint",
    "goal",
    "target",
    "command",
    "cmd",
    "reference",
    "desired",
    "initialpose",
    "clicked",
    "waypoint",
    "carrot",
];
/// Further topics are only listed, so that a bag of many cannot fill the memory.
const MAX_KEPT: usize = 8;

struct Topic {
    kind: String,
    frame: String,
    messages: u64,
    track: Track,
}

struct Poses<'a> {
    wanted: Option<&'a str>,
    topics: BTreeMap<String, Topic>,
    all: BTreeSet<String>,
    frames: Frames,
}

/// `wanted` is a topic, or `/tf:FRAME`. The files are the parts of one recording, in order.
pub(super) fn read(files: &[(PathBuf, Container)], wanted: Option<&str>, control: &Control) -> Result<Track> {
    let (wanted, body) = wanted.map_or((None, None), |text| match text.split_once(':') {
        Some((topic, body)) => (Some(topic), Some(body.trim_start_matches('/'))),
        None => (Some(text), None),
    });
    let mut poses = Poses { wanted, topics: BTreeMap::new(), all: BTreeSet::new(), frames: Frames::default() };
    let mut faults = Vec::new();
    for (path, container) in files {
        match container.read(path, Cut::Salvage, &mut poses, control) {
            Err(error) if error.kind() == ErrorKind::Invalid => faults.push(error),
            result => result?,
        }
    }
    let is_empty = poses.topics.values().all(|topic| topic.messages < 2) && poses.frames.bodies().is_empty();
    if is_empty && !faults.is_empty() {
        return Err(faults.swap_remove(0));
    }
    let mut track = poses.choose(body)?;
    faults.iter().for_each(|fault| track.ends_early(fault));
    Ok(track)
}

impl Listener for Poses<'_> {
    fn wants(&mut self, channel: &Channel) -> bool {
        if !self.all.contains(&channel.topic) {
            self.all.insert(channel.topic.clone());
        }
        let is_own = || !frames::words(&channel.topic).any(|word| WISHES.contains(&word.as_str()));
        channel.has_transforms()
            || KINDS.contains(&channel.kind.as_str()) && self.wanted.map_or_else(is_own, |topic| channel.is(topic))
    }

    fn take(&mut self, channel: &Channel, received: f64, bytes: &[u8]) -> Result<ControlFlow<()>> {
        if channel.has_transforms() {
            self.frames.take(channel, bytes);
            return Ok(ControlFlow::Continue(()));
        }
        let (mut row, frame) = pose(&channel.kind, channel.message(bytes)?)?;
        row.time = if row.time > 0.0 { row.time } else { received };
        let is_kept = self.topics.len() < MAX_KEPT;
        let topic = self.topics.entry(channel.topic.clone()).or_insert_with(|| Topic {
            kind: channel.kind.clone(),
            frame: frame.to_owned(),
            messages: 0,
            track: Track::default(),
        });
        topic.messages += 1;
        if is_kept || !topic.track.rows.is_empty() {
            topic.track.rows.push(row);
        }
        Ok(ControlFlow::Continue(()))
    }
}

/// The row and its frame.
fn pose<'a>(kind: &str, mut message: Message<'a>) -> Result<(LogRow, &'a str)> {
    if kind == PX4_ODOMETRY {
        return px4_odometry(message).map(|row| (row, ""));
    }
    let Header { stamp, frame } = message.header()?;
    if [ODOMETRY, TRANSFORM].contains(&kind) {
        let _child = message.frame()?;
    }
    let mut row = track::row(stamp, message.doubles()?, None);
    if kind != POINT {
        row.attitude = Some(message.doubles()?);
    }
    if kind == ODOMETRY {
        let _covariance: [f64; 36] = message.doubles()?;
        row.velocity = Some(message.doubles()?);
    }
    Ok((row, frame))
}

/// As it is since PX4 1.14.
fn px4_odometry(mut message: Message<'_>) -> Result<LogRow> {
    let (stamp, _sampled, pose_frame) = (message.number()?, message.number::<8>()?, message.u8()?);
    let (position, [w, x, y, z], velocity_frame) = (message.floats()?, message.floats()?, message.u8()?);
    let velocity = Some(message.floats()?).filter(|_| velocity_frame == pose_frame);
    let mut row = track::row(u64::from_le_bytes(stamp) as f64 * 1e-6, position, velocity);
    row.attitude = Some([x, y, z, w]);
    Ok(track::from_ned(row))
}

impl Poses<'_> {
    fn choose(mut self, body: Option<&str>) -> Result<Track> {
        self.topics.retain(|_, topic| topic.messages > 1);
        // MAVROS gives one estimate in several forms.
        let estimate = ["local_position/odom", "local_position/pose"].into_iter().find_map(|end| {
            let mut named = self.topics.keys().filter(|name| name.ends_with(end));
            named.next().filter(|_| named.next().is_none()).cloned()
        });
        let only = self.topics.keys().next().filter(|_| self.topics.len() == 1).cloned();
        if let Some((name, topic)) = estimate.or(only).and_then(|name| self.topics.remove_entry(&name)) {
            return Ok(self.placed(&name, topic));
        } else if !self.topics.is_empty() {
            let choices = list(self.topics.keys());
            return Err(Error::invalid(format!("several topics have poses; give --topic with one of {choices}")));
        }
        let (bodies, topics) = (self.frames.bodies(), list(self.all.iter()));
        match (self.wanted.filter(|topic| !frames::is_named(topic, &["tf"])), body, &bodies[..]) {
            (Some(topic), ..) => Err(Error::invalid(format!(
                "topic `{}` has no poses; give --topic with one that has, of {topics}",
                excerpt(topic)
            ))),
            (None, Some(body), _) => self.of_frame(body),
            (None, None, [body]) => self.of_frame(body),
            (None, None, []) => Err(Error::invalid(format!(
                "no topic has a vehicle's poses or odometry, and no frame moves in /tf (topics: {topics}); record one that does"
            ))),
            _ => Err(Error::invalid(format!(
                "several frames move in /tf; give --topic /tf:FRAME with one of {}",
                list(bodies.into_iter())
            ))),
        }
    }

    /// In the frame that `/tf` puts the topic's own into, if there is one.
    fn placed(&self, name: &str, Topic { kind, frame, mut track, .. }: Topic) -> Track {
        if kind == ODOMETRY {
            track::rotate_twists(&mut track);
        }
        let anchor = self.frames.anchor_of(&frame).filter(|_| frames::is_fixed_name(&frame));
        let (tree, mut placed) = (self.frames.tree(), Track::default());
        for &row in track.rows.iter() {
            match anchor {
                Some(anchor) => {
                    let pose = tree.lookup(anchor, &frame, Some(row.time));
                    pose.into_iter().for_each(|pose| placed.rows.push(track::moved(row, pose)));
                }
                None if frames::is_named(&frame, &["ned"]) => placed.rows.push(track::from_ned(row)),
                None => placed.rows.push(row),
            }
        }
        let (lost, within) = (track.rows.len() - placed.rows.len(), anchor.map(quoted));
        placed.source =
            format!("{}{}", excerpt(name), within.as_ref().map_or(String::new(), |name| format!(" in {name}")));
        placed.warnings.extend(within.filter(|_| lost > 0).map(|within| {
            format!("{lost} poses are left out, as /tf does not place {} in {within} at their times", quoted(&frame))
        }));
        placed
    }

    fn of_frame(&self, body: &str) -> Result<Track> {
        let anchor = self.frames.anchor_of(body).ok_or_else(|| {
            let choices = list(self.frames.bodies().into_iter());
            Error::invalid(format!("/tf does not place {} in a fixed frame; name one of {choices}", quoted(body)))
        })?;
        let (tree, mut track) = (self.frames.tree(), Track::default());
        for time in self.frames.stamps_of(body) {
            let Ok(pose) = tree.lookup(anchor, body, Some(time)) else { continue };
            let mut row = track::row(time, pose.shift.into(), None);
            row.attitude = Some(pose.turn.to_array());
            track.rows.push(if frames::is_named(anchor, &["ned"]) { track::from_ned(row) } else { row });
        }
        Ok(Track { source: format!("/tf, {} in {}", quoted(body), quoted(anchor)), ..track })
    }
}
