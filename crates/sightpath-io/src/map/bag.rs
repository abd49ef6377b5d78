//! The `PointCloud2` messages of one topic in a ROS recording, placed by `/tf`.

use super::{Sink, Source};
use crate::bag::frames::{self, Frames, quoted};
use crate::bag::messages::{Header, Message};
use crate::bag::{Channel, Container, Cut, Listener, list};
use crate::text::excerpt;
use crate::tf::{Rigid, TfTree};
use glam::DVec3;
use sightpath::{Error, ErrorKind, Result};
use std::collections::BTreeSet;
use std::ops::ControlFlow;

const CLOUD: &str = "sensor_msgs/PointCloud2";
const REMEDY: &str = "record /tf and /tf_static too, or a cloud that is registered in a fixed frame";

pub(super) fn read(container: Container, source: Source<'_>, sink: &mut dyn Sink) -> Result<()> {
    // A scan may come before the transforms that place it, so those are read first.
    let mut survey = Survey { wanted: source.topic, frames: Frames::default(), has_seen_cloud: false };
    container.read(source.path, Cut::Refuse, &mut survey, source.control)?;
    let mut scans = Scans {
        wanted: source.topic,
        sink,
        tree: survey.frames.tree(),
        frames: survey.frames,
        topics: BTreeSet::new(),
        cloud_topics: BTreeSet::new(),
        first: None,
        placed: 0,
        unplaced: 0,
        fault: None,
    };
    container.read(source.path, Cut::Refuse, &mut scans, source.control)?;
    scans.finish()
}

struct Survey<'a> {
    wanted: Option<&'a str>,
    frames: Frames,
    has_seen_cloud: bool,
}

impl Listener for Survey<'_> {
    fn wants(&mut self, channel: &Channel) -> bool {
        let is_chosen = channel.kind == CLOUD && self.wanted.is_none_or(|topic| channel.is(topic));
        channel.has_transforms() || is_chosen && !std::mem::replace(&mut self.has_seen_cloud, true)
    }

    fn take(&mut self, channel: &Channel, _: f64, bytes: &[u8]) -> Result<ControlFlow<()>> {
        if channel.has_transforms() {
            self.frames.take(channel, bytes);
        } else if channel.message(bytes).and_then(|mut cloud| cloud.header()).is_ok_and(|header| header.frame == "map")
        {
            return Ok(ControlFlow::Break(()));
        }
        Ok(ControlFlow::Continue(()))
    }
}

/// Where the first scan came from, and the frame that it is placed in.
struct First {
    topic: String,
    frame: String,
    anchor: String,
}

struct Scans<'a> {
    wanted: Option<&'a str>,
    sink: &'a mut dyn Sink,
    frames: Frames,
    tree: TfTree,
    topics: BTreeSet<String>,
    cloud_topics: BTreeSet<String>,
    first: Option<First>,
    placed: u64,
    unplaced: u64,
    /// Held back, since a choice of topics that turns up later is the more useful thing to hear.
    fault: Option<Error>,
}

impl Listener for Scans<'_> {
    fn wants(&mut self, channel: &Channel) -> bool {
        let topics = if channel.kind == CLOUD { &mut self.cloud_topics } else { &mut self.topics };
        if !topics.contains(&channel.topic) {
            topics.insert(channel.topic.clone());
        }
        let is_chosen = self.wanted.map_or(self.cloud_topics.len() == 1, |topic| channel.is(topic));
        channel.kind == CLOUD && is_chosen && self.fault.is_none()
    }

    fn take(&mut self, channel: &Channel, received: f64, bytes: &[u8]) -> Result<ControlFlow<()>> {
        let place = format!("scan {} of {}", self.placed + self.unplaced + 1, excerpt(&channel.topic));
        self.fault = self.add(channel, received, bytes).map_err(|error| error.within(place)).err();
        let fault = self.fault.take_if(|fault| self.wanted.is_some() || fault.kind() != ErrorKind::Invalid);
        fault.map_or(Ok(ControlFlow::Continue(())), Err)
    }
}

impl Scans<'_> {
    fn add(&mut self, channel: &Channel, received: f64, bytes: &[u8]) -> Result<()> {
        let (cloud, Header { stamp, frame }) = channel.message(bytes).and_then(Message::cloud)?;
        // Nodes publish empty clouds, often with no frame, until they have data.
        if cloud.data.is_empty() {
            return cloud.for_each_batch(|_| Ok(()));
        }
        // A fixed frame is as good as the one above it, unless that corrects its drift.
        let is_better = |anchor: &&str| {
            !frames::is_fixed_name(frame) || frames::is_not_z_up(frame) || self.frames.motion_in(frame, anchor).0
        };
        let anchor = self.frames.anchor_of(frame).filter(is_better).unwrap_or(frame);
        let first = || First { topic: channel.topic.clone(), frame: frame.to_owned(), anchor: anchor.to_owned() };
        let first = self.first.get_or_insert_with(first);
        let pose = match self.tree.lookup(&first.anchor, frame, Some(if stamp > 0.0 { stamp } else { received })) {
            Ok(pose) => pose,
            Err(crate::Unrelated::Apart) => {
                let (one, other) = (quoted(&first.frame), quoted(frame));
                return Err(Error::invalid(format!(
                    "the scans are not in one frame, but in {one} and {other}; {REMEDY}"
                )));
            }
            Err(_) => {
                self.unplaced += 1;
                return Ok(());
            }
        };
        self.placed += 1;
        // A scanner's non-returns stay at the origin, where the sink knows them.
        let place = |&point: &[f64; 3]| if point == [0.0; 3] { point } else { (pose * DVec3::from(point)).into() };
        cloud.for_each_batch(|points| match pose == Rigid::default() {
            true => self.sink.points(points),
            false => {
                self.sink.points(&Vec::from_iter(points.iter().map(place).filter(|&at| DVec3::from(at).is_finite())))
            }
        })
    }

    fn finish(self) -> Result<()> {
        let choices = list(self.cloud_topics.iter());
        if self.cloud_topics.is_empty() {
            let topics = list(self.topics.iter());
            return Err(Error::invalid(format!(
                "no topic has a {CLOUD} message (topics: {topics}); record one that does"
            )));
        } else if self.wanted.is_none() && self.cloud_topics.len() > 1 {
            return Err(Error::invalid(format!("several topics have clouds; set map.topic to one of {choices}")));
        } else if let Some(fault) = self.fault {
            return Err(fault);
        }
        let Some(First { topic, frame, anchor }) = self.first else {
            return Err(Error::invalid(match self.wanted {
                Some(topic) => format!("topic `{}` has no points; clouds are on {choices}", excerpt(topic)),
                None => format!("every cloud on {choices} is empty; record the topic again"),
            }));
        };
        let (scans, unplaced, [own, fixed]) = (self.placed, self.unplaced, [&frame, &anchor].map(|name| quoted(name)));
        if scans == 0 {
            return Err(Error::invalid(format!(
                "/tf never places {own} in {fixed} at the time of a scan; stamp the scans and /tf by one clock"
            )));
        } else if unplaced > 0 {
            self.sink
                .warn(format!("{unplaced} scans are left out, as /tf does not place {own} in {fixed} at their times"));
        }
        if frame == anchor && scans > 1 && !frames::is_fixed_name(&frame) {
            self.sink.warn(format!(
                "the {scans} scans are in frame {own}, which seems to be a sensor's and not a fixed frame. They are laid \
                 over each other untransformed, so any motion misplaces obstacles; {REMEDY}"
            ));
        } else if self.frames.motion_in(&frame, &anchor) == (false, true) {
            self.sink.warn(format!("the map is in the coordinates of {fixed}, in which /tf shifts or turns {own}"));
        }
        if frames::is_not_z_up(&anchor) {
            self.sink.warn(format!(
                "the name of frame {fixed} says that its z is not up; record the cloud in a level frame with z up"
            ));
        }
        self.sink.detail("topic", topic);
        self.sink.detail("frame", anchor);
        self.sink.detail("scans", scans.to_string());
        Ok(())
    }
}
