//! Turns odometry and goals into states and points in the map's frame, or says why they cannot be used.

use super::frames::{Alignment, Frames, heading};
use super::messages::{Odometry, PoseStamped};
use super::{Options, Stack};
use glam::{DQuat, DVec3};
use sightpath::{Error, Result, State};
use sightpath_io::Rigid;
use std::collections::VecDeque;

/// A cloud is not placed between two poses that are more seconds apart than this.
const MAX_POSE_GAP: f64 = 0.3;
const MAX_POSES: usize = 8192;
/// In seconds. Goals come from other computers, and `ros2 topic pub` stamps one before it has found the node.
const MAX_GOAL_AGE: f64 = 5.0;
/// In metres: a step that the velocities do not explain, and so a reset that nothing announced.
const MAX_JUMP: f64 = 0.5;

/// The last odometry, in its own frame.
#[derive(Clone, Copy)]
struct Motion {
    stamp: f64,
    pose: Rigid,
    velocity: DVec3,
}

/// All its methods take `now` on the node's clock.
pub struct Inputs {
    pub options: Options,
    pub frames: Frames,
    /// The body's poses in the map, in rising time.
    fixes: VecDeque<(f64, Rigid)>,
    last: Option<Motion>,
    last_odometry: f64,
    /// Whether the odometry's stamps are the clock, as in a simulator without `/clock`.
    pub follows_stamps: bool,
    /// The stamps' clock less the node's.
    pub clock_offset: f64,
}

impl Inputs {
    pub fn new(options: &Options) -> Self {
        Self {
            options: options.clone(),
            frames: Frames::new(options),
            fixes: VecDeque::new(),
            last: None,
            last_odometry: f64::NEG_INFINITY,
            follows_stamps: options.sim_time,
            clock_offset: 0.0,
        }
    }

    pub fn has_odometry(&self, now: f64) -> bool {
        (now - self.last_odometry).abs() <= self.options.max_age
    }

    /// The vehicle's state, carried forward to now. A jump at a `reset` of the estimator is taken out.
    pub fn state(&mut self, message: &Odometry, is_reset: bool, now: f64) -> Result<(State, Alignment)> {
        self.frames.follow_on_earth(message)?;
        let mut alignment = self.frames.align(message)?;
        let (stamp, position) = (message.header.stamp.seconds(), DVec3::from(message.pose.position));
        let attitude = rotation(message.pose.orientation)?;
        let mut motion = Motion {
            stamp,
            pose: Rigid { turn: attitude, shift: position },
            velocity: attitude * DVec3::from(message.twist.linear),
        };
        if !(position.length() < 1e8 && motion.velocity.length() < 1e3) {
            return Err(Error::invalid("its position or velocity is not finite, or is absurd; check the estimator"));
        }
        self.clock_offset = if self.follows_stamps { self.clock_offset } else { 0.0 };
        if !self.follows_stamps {
            self.require_fresh(stamp, now, self.options.max_age)?;
        }
        if let Some(last) = self.last.filter(|last| stamp <= last.stamp) {
            // A clock that has been set back stays back.
            if self.has_odometry(now) || stamp == last.stamp {
                return Err(Error::invalid("its stamp is no later than the one before; check that it has one source"));
            }
            self.fixes.clear();
        }
        if let Some(last) = self.last.filter(|last| (0.0..=MAX_POSE_GAP).contains(&(stamp - last.stamp))) {
            let step = stamp - last.stamp;
            let expected = last.pose.shift + (last.velocity + motion.velocity) * step / 2.0;
            if is_reset || self.options.stack.is_some() && expected.distance(position) > MAX_JUMP + step * step {
                let turn = DQuat::from_rotation_z(heading(last.pose.turn) - heading(attitude));
                self.frames.undo_resets = self.frames.undo_resets * Rigid { turn, shift: expected - turn * position };
                alignment = self.frames.align(message)?;
            } else if message.twist.linear == [0.0; 3] && self.options.stack.is_some() {
                // FAST-LIO leaves the twist empty.
                motion.velocity = (position - last.pose.shift) / step;
            }
        }
        if self.follows_stamps {
            self.clock_offset = stamp - now;
        }
        if self.fixes.len() == MAX_POSES {
            self.fixes.pop_front();
        }
        let (pose, velocity) = (
            alignment.map_from_odometry * motion.pose * alignment.body,
            alignment.map_from_odometry.turn * motion.velocity,
        );
        self.fixes.push_back((stamp, pose));
        (self.last, self.last_odometry) = (Some(motion), now);
        let age = (now + self.clock_offset - stamp).max(0.0);
        let mut state = State::at_rest((pose.shift + velocity * age).into(), heading(pose.turn));
        state.velocity = velocity.into();
        Ok((state, alignment))
    }

    /// How far the estimator's resets have moved the vehicle, in metres and radians.
    pub fn displacement(&self) -> [f64; 2] {
        let (undo, place) = (self.frames.undo_resets, self.last.map_or(DVec3::ZERO, |last| last.pose.shift));
        [(undo * place).distance(place), heading(undo.turn).abs()]
    }

    /// Takes the estimator's frame as it now is.
    pub fn accept_resets(&mut self) {
        self.frames.undo_resets = Rigid::default();
        self.fixes.clear();
    }

    /// The goal and its yaw. One at z = 0, as RViz gives, is raised to `height`.
    pub fn goal(&self, message: &PoseStamped, height: f64, now: f64) -> Result<([f64; 3], Option<f64>)> {
        let (frame, map) = (&message.header.frame_id, &self.options.map_frame);
        let apart = || {
            Error::invalid(format!(
                "its frame {frame:.80?} is not {map:?}, and /tf does not join them; send it in {map:?}"
            ))
        };
        let into_map = self.frames.tree.lookup(map, frame, None).or_else(|_| {
            let on_body = self.frames.tree.lookup(&self.options.body_frame, frame, None).ok();
            let is_relative = self.options.stack.is_some();
            on_body.zip(self.fixes.back()).filter(|_| is_relative).map(|(pose, fix)| fix.1 * pose).ok_or_else(apart)
        })?;
        if !self.has_odometry(now) {
            return Err(Error::invalid("there is no fresh odometry; send it again once there is"));
        }
        if message.header.stamp.seconds() != 0.0 {
            self.require_fresh(message.header.stamp.seconds(), now, MAX_GOAL_AGE)?;
        }
        let (given, orientation) = (DVec3::from(message.pose.position), message.pose.orientation);
        let yaw = if orientation == [0.0; 4] { None } else { Some(heading(into_map.turn * rotation(orientation)?)) };
        let goal = into_map * given;
        Ok((if given.z == 0.0 { goal.with_z(height) } else { goal }.into(), yaw))
    }

    pub fn require_fresh(&self, stamp: f64, now: f64, limit: f64) -> Result<()> {
        let age = now + self.clock_offset - stamp;
        if age.abs() <= limit {
            return Ok(());
        }
        let fault =
            if age > 0.0 { format!("it is stale by {age:.2} s") } else { format!("its stamp is {:.2} s ahead", -age) };
        let hint = match self.options.stack {
            _ if self.options.sim_time => "",
            Some(Stack::Px4) => ", with UXRCE_DDS_SYNCT on, or give --sim-time in a simulator",
            _ => ", or give --sim-time in a simulator",
        };
        Err(Error::invalid(format!("{fault}, and the limit is {limit} s; stamp all topics by one clock{hint}")))
    }

    /// The body's pose in the map; `None` while the odometry has yet to reach that stamp.
    pub fn pose_at(&self, stamp: f64) -> Result<Option<Rigid>> {
        let next = self.fixes.partition_point(|fix| fix.0 < stamp);
        let Some(&(until, after)) = self.fixes.get(next) else { return Ok(None) };
        if until == stamp {
            return Ok(Some(after));
        }
        let (from, before) = next
            .checked_sub(1)
            .map(|index| self.fixes[index])
            .filter(|before| until - before.0 <= MAX_POSE_GAP)
            .ok_or_else(|| Error::invalid("the odometry has a gap at its stamp; publish odometry at 10 Hz or more"))?;
        Ok(Some(before.lerp(after, (stamp - from) / (until - from))))
    }
}

fn rotation(quaternion: [f64; 4]) -> Result<DQuat> {
    Rigid::new([0.0; 3], quaternion)
        .map(|pose| pose.turn)
        .ok_or_else(|| Error::invalid("its orientation is not a unit quaternion"))
}
