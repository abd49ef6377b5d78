//! A recording's coordinate frames: which stand still, by their names and by what `/tf` shows, and where the others are.

use super::Channel;
use super::messages::Transform;
use crate::text::excerpt;
use crate::tf::{Rigid, TfTree};
use std::collections::BTreeMap;

/// The last word of frames that stand still, by REP 105 and by the habits of mapping packages.
const FIXED_NAMES: [&str; 12] =
    ["map", "odom", "odometry", "world", "earth", "global", "utm", "enu", "ned", "init", "origin", "combined"];
/// Of those, the ones that are too far off, or too tilted, to plan in.
const REMOTE_NAMES: [&str; 2] = ["earth", "utm"];
const MAX_LINKS: usize = 1 << 12;
const MAX_NAME_BYTES: usize = 1 << 10;
/// Past this many in all, every other sample of each link is dropped.
const MAX_SAMPLES: usize = 2_000_000;
/// A deeper tree has a loop.
const MAX_DEPTH: usize = 64;
/// In metres, and in a quaternion's units, where it is about 0.1°.
const STILL: [f64; 2] = [0.01, 0.001];

struct Link {
    parent: String,
    /// Never empty.
    samples: Vec<(f64, Rigid)>,
    moves: bool,
}

/// Each frame's link to its parent, over the whole recording.
#[derive(Default)]
pub(crate) struct Frames {
    links: BTreeMap<String, Link>,
    samples: usize,
}

impl Frames {
    /// Takes a `TFMessage`. One that cannot be read leaves a gap, which shows where it matters.
    pub fn take(&mut self, channel: &Channel, bytes: &[u8]) {
        let _ = channel.message(bytes).and_then(|message| message.for_each_transform(|link| self.add(link)));
    }

    fn add(&mut self, Transform { header, child, pose: [x, y, z, turn @ ..] }: Transform<'_>) {
        let Some(pose) = Rigid::new([x, y, z], turn).filter(|_| header.frame != child) else { return };
        if let Some(link) = self.links.get_mut(child).filter(|link| link.parent == header.frame) {
            link.moves |= !is_same(link.samples[0].1, pose);
            link.samples.push((header.stamp, pose));
        } else if self.links.len() < MAX_LINKS && header.frame.len().max(child.len()) <= MAX_NAME_BYTES {
            let link = || Link { parent: header.frame.to_owned(), samples: vec![(header.stamp, pose)], moves: false };
            self.links.entry(child.to_owned()).or_insert_with(link);
        }
        self.samples += 1;
        if self.samples > MAX_SAMPLES {
            for link in self.links.values_mut() {
                link.samples = link.samples.iter().step_by(2).copied().collect();
            }
            self.samples /= 2;
        }
    }

    /// A link that never moves holds at all times.
    pub fn tree(&self) -> TfTree {
        let mut tree = TfTree::new(usize::MAX);
        for (child, link) in &self.links {
            for &(time, pose) in if link.moves { &link.samples } else { &link.samples[..1] } {
                tree.add(&link.parent, child, link.moves.then_some(time), pose);
            }
        }
        tree
    }

    /// The links from a frame upward, each with its child's name.
    fn way_up<'a>(&'a self, frame: &str) -> impl Iterator<Item = (&'a String, &'a Link)> + use<'a> {
        let next = |(_, link): &(&String, &Link)| self.links.get_key_value(&link.parent);
        std::iter::successors(self.links.get_key_value(frame), next).take(MAX_DEPTH)
    }

    /// The frame above this one that it should be placed in, if there is one: `map`, or else the topmost that is fixed
    /// by name, or else the topmost in which it moves.
    pub fn anchor_of(&self, frame: &str) -> Option<&str> {
        let parents = || self.way_up(frame).map(|(_, link)| link.parent.as_str());
        let is_usable = |name: &&str| is_fixed_name(name) && !is_named(name, &REMOTE_NAMES) && !is_not_z_up(name);
        let moved_in =
            || self.way_up(frame).filter(|(_, link)| link.moves).last().map(|(_, link)| link.parent.as_str());
        match is_named(frame, &["map"]) {
            true => None,
            false => parents()
                .find(|name| is_named(name, &["map"]))
                .or_else(|| parents().filter(is_usable).last())
                .or_else(|| moved_in().filter(|_| !is_fixed_name(frame))),
        }
    }

    /// Whether `frame` moves in `anchor`, and whether it is anywhere else at all.
    pub fn motion_in(&self, frame: &str, anchor: &str) -> (bool, bool) {
        let links = || self.way_up(frame).take_while(|(child, _)| *child != anchor).map(|(_, link)| link);
        (
            links().any(|link| link.moves),
            links().any(|link| link.moves || !is_same(link.samples[0].1, Rigid::default())),
        )
    }

    /// The frames that may be a vehicle's: not fixed by name, and moving in one that is.
    pub fn bodies(&self) -> Vec<&String> {
        let is_carried = |frame: &String| self.anchor_of(frame).is_some() && !is_fixed_name(frame);
        let carried = || self.links.keys().filter(|frame| is_carried(frame));
        let named = |name: &str| Vec::from_iter(carried().filter(|frame| frame.ends_with(name)));
        let moving = carried().filter(|frame| self.links[*frame].moves && !is_carried(&self.links[*frame].parent));
        let choices = [named("base_link"), named("base_footprint"), moving.collect()];
        choices.into_iter().find(|frames| !frames.is_empty()).unwrap_or_default()
    }

    /// The stamps of the link that tells a frame's motion most finely.
    pub fn stamps_of(&self, frame: &str) -> Vec<f64> {
        let finest = self.way_up(frame).map(|(_, link)| link).max_by_key(|link| (link.moves, link.samples.len()));
        finest.iter().flat_map(|link| &link.samples).map(|sample| sample.0).collect()
    }
}

/// By REP 103, these suffixes mark frames whose z is forward or down.
pub(crate) fn is_not_z_up(frame: &str) -> bool {
    words(frame).any(|word| ["optical", "ned", "frd"].contains(&word.as_str()))
}

pub(crate) fn is_fixed_name(frame: &str) -> bool {
    is_named(frame, &FIXED_NAMES)
}

/// Whether its last word is one of these.
pub(crate) fn is_named(frame: &str, names: &[&str]) -> bool {
    words(frame).filter(|word| word != "frame").last().is_some_and(|word| names.contains(&word.as_str()))
}

pub(crate) fn words(name: &str) -> impl Iterator<Item = String> {
    name.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty()).map(str::to_ascii_lowercase)
}

pub(crate) fn quoted(frame: &str) -> String {
    format!("`{}`", excerpt(frame))
}

fn is_same(a: Rigid, b: Rigid) -> bool {
    // A quaternion and its negative are the same rotation.
    a.shift.abs_diff_eq(b.shift, STILL[0]) && [b.turn, -b.turn].iter().any(|&turn| a.turn.abs_diff_eq(turn, STILL[1]))
}
