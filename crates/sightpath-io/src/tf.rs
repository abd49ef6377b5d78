//! ROS's tree of coordinate frames, as `/tf` and `/tf_static` describe it.
#![allow(missing_docs, reason = "it is public only for the ROS 2 node")]

use glam::{DQuat, DVec3};
use std::collections::{HashMap, VecDeque};
use std::ops::Mul;

const MAX_FRAMES: usize = 1 << 12;
const MAX_NAME_BYTES: usize = 1 << 10;
/// A deeper tree has a loop.
const MAX_DEPTH: usize = 64;
/// In seconds. A link that moves is not interpolated over a longer silence.
const MAX_GAP: f64 = 2.0;
/// In seconds. A stamp that lies this far back is of a clock that has restarted.
const RESTART: f64 = 10.0;

/// A rotation, and then a shift.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rigid {
    pub turn: DQuat,
    pub shift: DVec3,
}

impl Rigid {
    /// From a position and a quaternion `[x, y, z, w]`; `None` unless that is finite and about of unit length.
    pub fn new(shift: [f64; 3], turn: [f64; 4]) -> Option<Self> {
        let (shift, turn) = (DVec3::from(shift), DQuat::from_array(turn));
        (shift.length() < 1e8 && (turn.length() - 1.0).abs() < 0.05).then(|| Self { turn: turn.normalize(), shift })
    }

    pub fn inverse(self) -> Self {
        Self { turn: self.turn.conjugate(), shift: self.turn.conjugate() * -self.shift }
    }

    pub fn lerp(self, other: Self, share: f64) -> Self {
        Self { turn: self.turn.slerp(other.turn, share), shift: self.shift.lerp(other.shift, share) }
    }
}

impl Mul for Rigid {
    type Output = Self;

    fn mul(self, inner: Self) -> Self {
        Self { turn: self.turn * inner.turn, shift: self * inner.shift }
    }
}

impl Mul<DVec3> for Rigid {
    type Output = DVec3;

    fn mul(self, point: DVec3) -> DVec3 {
        self.turn * point + self.shift
    }
}

/// Why two frames cannot be related.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unrelated {
    /// No links join them.
    Apart,
    /// A link has yet to reach that time.
    NotYet,
    /// A link has no samples around that time.
    Gap,
}

struct Link {
    parent: String,
    /// In rising time, and never empty.
    samples: VecDeque<(f64, Rigid)>,
    is_static: bool,
}

impl Link {
    fn at(&self, time: Option<f64>) -> Result<Rigid, Unrelated> {
        let Some(time) = time.filter(|_| !self.is_static) else { return Ok(self.samples[self.samples.len() - 1].1) };
        let next = self.samples.partition_point(|sample| sample.0 < time);
        let &(until, after) = self.samples.get(next).ok_or(Unrelated::NotYet)?;
        match next.checked_sub(1).map(|last| self.samples[last]) {
            _ if until == time => Ok(after),
            Some((from, before)) if until - from <= MAX_GAP || before == after => {
                Ok(before.lerp(after, (time - from) / (until - from)))
            }
            _ => Err(Unrelated::Gap),
        }
    }
}

pub struct TfTree {
    /// By the child's name.
    links: HashMap<String, Link>,
    samples_kept: usize,
}

impl TfTree {
    /// It keeps this many samples of each link.
    pub fn new(samples_kept: usize) -> Self {
        Self { links: HashMap::new(), samples_kept }
    }

    /// Takes the child's pose in its parent, at a time or else for good.
    pub fn add(&mut self, parent: &str, child: &str, time: Option<f64>, pose: Rigid) {
        let (parent, child) = (frame_name(parent), frame_name(child));
        let is_refused = parent == child || parent.len().max(child.len()) > MAX_NAME_BYTES;
        if is_refused || self.links.len() >= MAX_FRAMES && !self.links.contains_key(child) {
            return;
        }
        let (stamp, is_static) = (time.unwrap_or(0.0), time.is_none());
        let goes_on = |link: &&mut Link| {
            let last = link.samples[link.samples.len() - 1].0;
            link.parent == parent && !link.is_static && !is_static && stamp > last - RESTART
        };
        let Some(link) = self.links.get_mut(child).filter(goes_on) else {
            let link = Link { parent: parent.to_owned(), samples: [(stamp, pose)].into(), is_static };
            self.links.insert(child.to_owned(), link);
            return;
        };
        if let Err(place) = link.samples.binary_search_by(|sample| sample.0.total_cmp(&stamp)) {
            link.samples.insert(place, (stamp, pose));
        }
        if link.samples.len() > self.samples_kept {
            link.samples.pop_front();
        }
    }

    /// The pose of `source` in `target`, at a time or else by the latest samples.
    pub fn lookup(&self, target: &str, source: &str, time: Option<f64>) -> Result<Rigid, Unrelated> {
        let pose =
            |links: Vec<&Link>| links.iter().try_fold(Rigid::default(), |inner, link| Ok(link.at(time)? * inner));
        let [from_target, from_source] = self.ways_up(target, source).ok_or(Unrelated::Apart)?;
        Ok(pose(from_target)?.inverse() * pose(from_source)?)
    }

    /// Whether `frame` is carried along by `body`, fixed to it or on a joint.
    pub fn rides_on(&self, frame: &str, body: &str) -> bool {
        self.ways_up(body, frame).is_some_and(|[from_body, _]| from_body.iter().all(|link| link.is_static))
    }

    /// The topmost frame above this one.
    pub fn root_of<'a>(&'a self, frame: &'a str) -> &'a str {
        self.ancestry(frame).last().unwrap_or(frame)
    }

    fn ancestry<'a>(&'a self, frame: &'a str) -> impl Iterator<Item = &'a str> {
        std::iter::successors(Some(frame_name(frame)), |name| Some(self.links.get(*name)?.parent.as_str()))
            .take(MAX_DEPTH)
    }

    /// The links from each frame up to their nearest common ancestor.
    fn ways_up(&self, one: &str, other: &str) -> Option<[Vec<&Link>; 2]> {
        let common = self.ancestry(one).find(|name| self.ancestry(other).any(|theirs| theirs == *name))?;
        Some([one, other].map(|frame| {
            self.ancestry(frame).take_while(|name| *name != common).map(|name| &self.links[name]).collect()
        }))
    }
}

/// Without the leading slash that drivers from ROS 1 still write.
pub fn frame_name(frame: &str) -> &str {
    frame.trim_start_matches('/')
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pose(x: f64, yaw_deg: f64) -> Rigid {
        Rigid { turn: DQuat::from_rotation_z(yaw_deg.to_radians()), shift: DVec3::X * x }
    }

    #[test]
    fn frames_are_related_through_their_common_ancestor_at_the_time_asked() {
        let mut tree = TfTree::new(10);
        tree.add("map", "mast", None, pose(10.0, 180.0));
        tree.add("base", "/lidar", None, pose(1.0, 0.0));
        tree.add("map", "base", Some(2.0), pose(4.0, 135.0));
        tree.add("map", "base", Some(1.0), pose(2.0, 45.0));
        let place = tree.lookup("mast", "lidar", Some(1.5)).unwrap().shift;
        assert!(place.distance(DVec3::new(7.0, -1.0, 0.0)) < 1e-12, "{place}");
        assert_eq!(tree.lookup("map", "lidar", Some(2.5)), Err(Unrelated::NotYet));
        assert_eq!(tree.lookup("map", "lidar", Some(0.5)), Err(Unrelated::Gap));
        assert_eq!(tree.lookup("map", "elsewhere", None), Err(Unrelated::Apart));
        assert!(tree.rides_on("lidar", "base") && !tree.rides_on("mast", "base"));
        tree.add("lidar", "map", None, pose(0.0, 0.0));
        assert_eq!(tree.lookup("elsewhere", "map", None), Err(Unrelated::Apart), "a loop is no hang");
    }
}
