//! Holds a curve against the obstacles that have appeared.

use super::course::Course;
use crate::planner::Scene;
use crate::traffic::{COURSE_HORIZON, PLAN_HORIZON};
use crate::trajectory::Piece;
use crate::verify::extent;
use crate::{Aabb, Trajectory};

/// A curve is reshaped once it is within this share of the safe distance. One that was just reshaped keeps a little more.
const NEAR: f64 = 0.9;
/// For something that moves, that is this many metres past the radius.
const NEAR_MOVER: f64 = 0.12;

/// When a curve first comes near a new obstacle, and when it first comes too near.
#[derive(Clone, Copy, Default)]
pub(super) struct Conflict {
    pub near: Option<f64>,
    pub fault: Option<f64>,
}

impl Conflict {
    /// With what the `course` is predicted to meet of things that move, as of `now`.
    pub fn with_traffic(self, scene: &Scene, course: &Course, now: f64) -> Self {
        let (traffic, radius) = (scene.traffic.later_by(course.start_time() - now), scene.limits.radius);
        let first = |known: Option<f64>, room: f64, horizon: f64| {
            let threat = traffic.first_threat(course.trajectory(), room, horizon).map(|ahead| now + ahead);
            known.into_iter().chain(threat).reduce(f64::min)
        };
        Self {
            near: first(self.near, radius + NEAR_MOVER, PLAN_HORIZON - 1.0),
            fault: first(self.fault, radius, COURSE_HORIZON),
        }
    }
}

/// Of all of a curve that begins at `start_time` from `now` on, its last hover included, within the `regions` that changed.
pub(super) fn find(scene: &Scene, regions: &[Aabb], curve: &Trajectory, start_time: f64, now: f64) -> Conflict {
    let mut conflict = Conflict::default();
    let Some(hull) = regions.iter().copied().reduce(|a, b| a.union(&b)) else { return conflict };
    let is_touched = |piece: &Piece| {
        let around = extent(piece).grown(scene.safe_distance);
        around.touches(&hull) && regions.iter().any(|region| region.touches(&around))
    };
    let elapsed = (now - start_time).max(0.0);
    let ahead = curve.between(elapsed, elapsed.max(curve.duration()) + 1.0);
    for piece in ahead.pieces().filter(is_touched) {
        let at = |within: f64| start_time + elapsed + piece.from.time + within;
        conflict.fault = scene.verifier().first_too_near(&piece).map(at);
        if !piece.from.blind && conflict.near.is_none() {
            let parts = (2.0 * piece.length() / scene.limits.radius).ceil().max(1.0);
            let is_near =
                |&within: &f64| scene.map.is_near_scanned(piece.at(within).place(), NEAR * scene.safe_distance);
            conflict.near = (1..=parts as usize).map(|part| piece.duration * part as f64 / parts).find(is_near).map(at);
        }
        if conflict.fault.is_some() {
            conflict.near = conflict.near.or(conflict.fault);
            break;
        }
    }
    conflict
}
