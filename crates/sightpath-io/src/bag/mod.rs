//! ROS recordings in any container, read as a stream of messages.

#[cfg(feature = "logs")]
mod db3;
pub(crate) mod frames;
mod mcap;
pub(crate) mod messages;
#[cfg(feature = "logs")]
mod ros1;

pub(crate) use mcap::require_finished;

use crate::text::{damaged, excerpt, unreadable};
use messages::Message;
use sightpath::{Control, Error, Result};
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::ops::ControlFlow;
use std::path::Path;

const MAX_MESSAGE_BYTES: u64 = 512 << 20;
const MAX_CHUNK_BYTES: u64 = 2 << 30;

/// How a recording is stored.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Container {
    Mcap,
    Ros1,
    Db3,
}

/// One topic's messages.
pub(crate) struct Channel {
    pub topic: String,
    /// As `package/Type`, in either ROS.
    pub kind: String,
    encoding: String,
}

impl Channel {
    fn new(topic: String, kind: &str, encoding: String) -> Self {
        Self { topic, kind: kind.replace("::", "/").replace("/msg/", "/"), encoding }
    }

    pub fn is(&self, topic: &str) -> bool {
        self.topic.trim_start_matches('/') == topic.trim_start_matches('/')
    }

    pub fn has_transforms(&self) -> bool {
        ["tf2_msgs/TFMessage", "tf/tfMessage"].contains(&self.kind.as_str())
    }

    pub fn message<'a>(&self, bytes: &'a [u8]) -> Result<Message<'a>> {
        Message::new(&self.encoding, bytes)
    }
}

/// Takes a recording's messages, in the order of the file.
pub(crate) trait Listener {
    /// Asked for each message, so that the others need not be held.
    fn wants(&mut self, channel: &Channel) -> bool;

    /// `received` is the recorder's time, in seconds.
    fn take(&mut self, channel: &Channel, received: f64, bytes: &[u8]) -> Result<ControlFlow<()>>;
}

/// What to do about a record that claims more than the file has.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cut {
    /// Fail before reading it.
    Refuse,
    /// Give what there is of it, and then fail.
    Salvage,
}

impl Container {
    pub fn of(head: &[u8]) -> Option<Self> {
        let signs: [(&[u8], Self); 3] =
            [(mcap::MAGIC, Self::Mcap), (b"#ROSBAG V", Self::Ros1), (b"SQLite format 3\0", Self::Db3)];
        signs.into_iter().find(|(magic, _)| head.starts_with(magic)).map(|(_, container)| container)
    }

    pub fn read(self, path: &Path, cut: Cut, listener: &mut dyn Listener, control: &Control) -> Result<()> {
        let file = File::open(path).map_err(unreadable)?;
        let size = if cut == Cut::Refuse { file.metadata().map_err(unreadable)?.len() } else { u64::MAX };
        let mut input = io::BufReader::with_capacity(1 << 16, file);
        match self {
            Self::Mcap => mcap::read(&mut input, size, listener, control),
            #[cfg(feature = "logs")]
            Self::Ros1 => ros1::read(&mut input, size, listener, control),
            #[cfg(feature = "logs")]
            Self::Db3 => db3::read(path, cut, listener, control),
            #[cfg(not(feature = "logs"))]
            _ => Err(crate::kinds::not_built("a ROS bag", "logs")),
        }
    }
}

/// The buffer grows with the bytes that are really there, not with the record's claim.
fn read_message(input: &mut dyn Read, length: u64, buffer: &mut Vec<u8>) -> Result<()> {
    if length > MAX_MESSAGE_BYTES {
        return Err(too_long(length));
    }
    buffer.clear();
    let count = input.take(length).read_to_end(buffer).map_err(broken)?;
    if count as u64 == length { Ok(()) } else { Err(damaged("a record ends early")) }
}

fn too_long(length: u64) -> Error {
    let (size, limit) = (length >> 20, MAX_MESSAGE_BYTES >> 20);
    Error::too_large(format!(
        "a message claims {size} MiB, over the limit of {limit} MiB; save so large a cloud as PCD or LAS"
    ))
}

fn broken(error: io::Error) -> Error {
    match error.kind() {
        ErrorKind::UnexpectedEof => damaged("a record ends early"),
        ErrorKind::OutOfMemory => Error::too_large("a message does not fit in memory; save the cloud as PCD or LAS"),
        _ => damaged(format!("a record cannot be unpacked ({})", excerpt(&error.to_string()))),
    }
}

/// Names of topics or frames, for a message.
pub(crate) fn list<'a>(names: impl ExactSizeIterator<Item = &'a String>) -> String {
    const SHOWN: usize = 30;
    let count = names.len();
    let mut names: Vec<_> = names.take(SHOWN).map(|name| excerpt(name)).collect();
    names.extend((count > SHOWN).then(|| format!("and {} more", count - SHOWN)));
    if count == 0 { "none".to_owned() } else { names.join(", ") }
}
