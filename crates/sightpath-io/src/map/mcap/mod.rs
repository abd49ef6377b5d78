//! The `PointCloud2` messages of one topic in an MCAP recording, from ROS 1 or ROS 2.

mod frames;
mod messages;
mod records;

pub(super) use records::{MAGIC, require_finished};

use super::{Sink, Source, damaged};
use crate::text::excerpt;
use frames::Frames;
use messages::Message;
use records::Body;
use sightpath::{Error, Result};
use std::collections::{BTreeSet, HashMap};

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Cloud,
    Transforms,
    Other,
}

struct Channel {
    kind: Kind,
    topic: String,
    encoding: String,
}

#[derive(Default)]
struct Bag {
    wanted: Option<String>,
    schemas: HashMap<u16, Kind>,
    channels: HashMap<u16, Channel>,
    /// Those that have a message.
    cloud_topics: BTreeSet<String>,
    frames: Frames,
    /// The topic and frame of the scans that were read.
    origin: Option<(String, String)>,
    scans: u64,
    /// Held back, since a choice of topics that turns up later is the more useful thing to hear.
    fault: Option<Error>,
    buffer: Vec<u8>,
}

pub(super) fn read(mut source: Source<'_>, sink: &mut dyn Sink) -> Result<()> {
    let mut bag = Bag { wanted: source.topic.map(str::to_owned), ..Bag::default() };
    records::for_each(&mut source, |opcode, body| match opcode {
        records::SCHEMA => bag.add_schema(body),
        records::CHANNEL => bag.add_channel(body),
        records::MESSAGE => bag.add_message(body, sink),
        _ => Ok(()),
    })?;
    bag.finish(sink)
}

impl Bag {
    fn add_schema(&mut self, body: &mut Body<'_>) -> Result<()> {
        let id = body.id()?;
        let kind = match body.name()?.replace("::", "/").replace("/msg/", "/").as_str() {
            "sensor_msgs/PointCloud2" => Kind::Cloud,
            "tf2_msgs/TFMessage" | "tf/tfMessage" => Kind::Transforms,
            _ => Kind::Other,
        };
        self.schemas.insert(id, kind);
        Ok(())
    }

    fn add_channel(&mut self, body: &mut Body<'_>) -> Result<()> {
        let (id, schema, topic, encoding) = (body.id()?, body.id()?, body.name()?, body.name()?);
        let kind = self.schemas.get(&schema).copied().unwrap_or(Kind::Other);
        self.channels.entry(id).or_insert(Channel { kind, topic, encoding });
        Ok(())
    }

    fn add_message(&mut self, body: &mut Body<'_>, sink: &mut dyn Sink) -> Result<()> {
        let id = body.id()?;
        let _sequence_and_times: [u8; 20] = body.array()?;
        let channel = self.channels.get(&id).ok_or_else(|| damaged(format!("channel {id} is never declared")))?;
        match channel.kind {
            Kind::Other => Ok(()),
            Kind::Transforms => {
                body.read_rest(&mut self.buffer)?;
                // Transforms only inform a warning, so one that cannot be read does not spoil the map.
                let message = Message::new(&channel.encoding, &self.buffer);
                let _ = message.and_then(|message| message.for_each_transform(|link| self.frames.add(link)));
                Ok(())
            }
            Kind::Cloud => {
                self.cloud_topics.insert(channel.topic.clone());
                let is_chosen = match &self.wanted {
                    Some(wanted) => wanted.trim_start_matches('/') == channel.topic.trim_start_matches('/'),
                    None => self.cloud_topics.len() == 1,
                };
                if is_chosen && self.fault.is_none() {
                    body.read_rest(&mut self.buffer)?;
                    self.fault = self.add_scan(id, sink).err();
                }
                self.fault.take_if(|fault| self.wanted.is_some() || !is_of_input(fault)).map_or(Ok(()), Err)
            }
        }
    }

    fn add_scan(&mut self, channel: u16, sink: &mut dyn Sink) -> Result<()> {
        let Channel { topic, encoding, .. } = &self.channels[&channel];
        let number = self.scans + 1;
        let locate = |error: Error| error.within(format!("scan {number} of {}", excerpt(topic)));
        let (cloud, frame) = Message::new(encoding, &self.buffer).and_then(Message::cloud).map_err(locate)?;
        cloud.for_each_batch(|points| sink.points(points)).map_err(locate)?;
        // Nodes publish empty clouds, often with no frame, until they have data.
        if cloud.data.is_empty() {
            return Ok(());
        }
        let (_, first) = self.origin.get_or_insert_with(|| (topic.clone(), frame.to_owned()));
        if first != frame {
            return Err(locate(Error::invalid(frames::mixed(first, frame))));
        }
        self.scans = number;
        Ok(())
    }

    fn finish(self, sink: &mut dyn Sink) -> Result<()> {
        let choices = list(self.cloud_topics.iter());
        if self.cloud_topics.is_empty() {
            let topics: BTreeSet<_> = self.channels.values().map(|channel| &channel.topic).collect();
            return Err(Error::invalid(format!(
                "no topic has a sensor_msgs/PointCloud2 message (topics: {}); record one that does",
                list(topics.into_iter())
            )));
        } else if self.wanted.is_none() && self.cloud_topics.len() > 1 {
            return Err(Error::invalid(format!("several topics have clouds; set map.topic to one of {choices}")));
        } else if let Some(fault) = self.fault {
            return Err(fault);
        }
        let Some((topic, frame)) = self.origin else {
            return Err(Error::invalid(match self.wanted {
                Some(topic) => format!("topic `{}` has no points; clouds are on {choices}", excerpt(&topic)),
                None => format!("every cloud on {choices} is empty; record the topic again"),
            }));
        };
        if let Some(doubt) = self.frames.doubt(&frame, self.scans).filter(|_| self.scans > 1) {
            sink.warn(doubt);
        } else if let Some(fixed) = self.frames.displaced_in(&frame) {
            sink.warn(format!(
                "the map is in the coordinates of frame `{}`, which /tf shifts or turns in `{}`; give the route in those, \
                 or record the cloud in the fixed frame",
                excerpt(&frame),
                excerpt(fixed)
            ));
        }
        if frames::is_not_z_up(&frame) {
            sink.warn(format!(
                "the name of frame `{}` says that its z is not up; record the cloud in a level frame with z up",
                excerpt(&frame)
            ));
        }
        sink.detail("topic", topic);
        sink.detail("frame", frame);
        sink.detail("scans", self.scans.to_string());
        Ok(())
    }
}

fn is_of_input(error: &Error) -> bool {
    error.kind() == sightpath::ErrorKind::Invalid
}

fn list<'a>(topics: impl ExactSizeIterator<Item = &'a String>) -> String {
    const SHOWN: usize = 30;
    let count = topics.len();
    let mut names: Vec<_> = topics.take(SHOWN).map(|topic| excerpt(topic)).collect();
    names.extend((count > SHOWN).then(|| format!("and {} more", count - SHOWN)));
    if count == 0 { "none".to_owned() } else { names.join(", ") }
}
