//! Whether scans in a frame can be laid over each other, from its name and from what `/tf` shows.

use super::messages::Transform;
use crate::text::excerpt;
use std::collections::HashMap;

/// The last word of frames that stand still, by REP 105 and by the habits of mapping packages.
const FIXED_NAMES: [&str; 12] =
    ["map", "odom", "odometry", "world", "earth", "global", "utm", "enu", "ned", "init", "origin", "combined"];
const MAX_LINKS: usize = 1 << 12;
const MAX_NAME_BYTES: usize = 1 << 10;
/// In metres, and in a quaternion's units, where it is about 0.1°.
const STILL: [f64; 2] = [0.01, 0.001];

const REMEDY: &str =
    "record a cloud that is registered in a fixed frame, such as your SLAM's map, and choose its topic";

struct Link {
    parent: String,
    first_pose: [f64; 7],
    moves: bool,
}

/// Each frame's link to its parent.
#[derive(Default)]
pub(super) struct Frames(HashMap<String, Link>);

impl Frames {
    pub fn add(&mut self, Transform { parent, child, pose }: Transform<'_>) {
        if let Some(link) = self.0.get_mut(child) {
            link.moves |= link.parent != parent || !is_same_pose(link.first_pose, pose);
        } else if self.0.len() < MAX_LINKS && parent.len().max(child.len()) <= MAX_NAME_BYTES {
            self.0.insert(child.to_owned(), Link { parent: parent.to_owned(), first_pose: pose, moves: false });
        }
    }

    /// Why several scans in this frame may not make one map.
    pub fn doubt(&self, frame: &str, scans: u64) -> Option<String> {
        let (mut ancestor, mut is_anchored, mut moves_in) = (frame, is_fixed_name(frame), None);
        // Counted, since a faulty tree may have a loop.
        for _ in 0..self.0.len() {
            let Some(link) = self.0.get(ancestor) else { break };
            ancestor = &link.parent;
            is_anchored |= is_fixed_name(ancestor);
            moves_in = moves_in.or(link.moves.then_some(ancestor));
        }
        let cause = match moves_in {
            Some(parent) => format!("/tf shows moving in `{}`", excerpt(parent)),
            None if is_anchored => return None,
            None => "seems to be a sensor's and not a fixed frame".to_owned(),
        };
        Some(format!(
            "the {scans} scans are in frame `{}`, which {cause}. They are laid over each other untransformed, so \
             any motion misplaces obstacles; {REMEDY}",
            excerpt(frame)
        ))
    }

    /// The fixed frame that `/tf` puts a sensor's frame somewhere else in, so that their coordinates differ.
    pub fn displaced_in<'a>(&'a self, mut frame: &'a str) -> Option<&'a str> {
        let mut is_displaced = false;
        for _ in 0..self.0.len() {
            let Some(link) = self.0.get(frame).filter(|_| !is_fixed_name(frame)) else { break };
            is_displaced |= link.moves || !is_same_pose(link.first_pose, [0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0]);
            frame = &link.parent;
        }
        (is_displaced && is_fixed_name(frame)).then_some(frame)
    }
}

pub(super) fn mixed(first: &str, other: &str) -> String {
    format!("the scans are not in one frame, but in `{}` and `{}`; {REMEDY}", excerpt(first), excerpt(other))
}

/// By REP 103, these suffixes mark frames whose z is forward or down.
pub(super) fn is_not_z_up(frame: &str) -> bool {
    words(frame).any(|word| ["optical", "ned", "frd"].contains(&word.as_str()))
}

fn is_fixed_name(frame: &str) -> bool {
    words(frame).filter(|word| word != "frame").last().is_some_and(|word| FIXED_NAMES.contains(&word.as_str()))
}

fn words(frame: &str) -> impl Iterator<Item = String> {
    frame.split(|c: char| !c.is_ascii_alphabetic()).filter(|word| !word.is_empty()).map(str::to_ascii_lowercase)
}

fn is_same_pose(a: [f64; 7], b: [f64; 7]) -> bool {
    // A quaternion and its negative are the same rotation.
    let same_rotation = |sign: f64| (3..7).all(|i| (a[i] - sign * b[i]).abs() <= STILL[1]);
    (0..3).all(|i| (a[i] - b[i]).abs() <= STILL[0]) && (same_rotation(1.0) || same_rotation(-1.0))
}
