//! Holds the course against the obstacles that have appeared.

use super::OnlinePlanner;
use crate::trajectory::{Knot, Piece};
use crate::verify::extent;

/// When the course first comes near a new obstacle, and when it first comes too near.
#[derive(Clone, Copy, Default)]
pub(super) struct Trouble {
    pub near: Option<f64>,
    pub fault: Option<f64>,
}

impl OnlinePlanner {
    /// Of all the course from `time` on.
    pub(super) fn trouble(&mut self, time: f64) -> Trouble {
        self.trouble_between(time, f64::INFINITY)
    }

    /// Whether the course is clear of new obstacles for as long as it is still flown: from `time` to a new curve's `merge`.
    pub(super) fn is_clear_between(&mut self, time: f64, merge: f64) -> bool {
        self.trouble_between(time, merge).fault.is_none()
    }

    fn trouble_between(&mut self, time: f64, until: f64) -> Trouble {
        let mut trouble = Trouble::default();
        let Some(hull) = self.unchecked.iter().copied().reduce(|a, b| a.union(&b)) else { return trouble };
        let (course, job) = (&self.course, self.planner.job(self.bounds, &self.control));
        let (verifier, reach) = (job.verifier(), job.safe_distance);
        let ([now, until], end) = ([time, until].map(|time| time - course.start_time), course.trajectory.end());
        let hover = Knot { time: now.max(end.time) + 1.0, ..*end };
        let pieces = course.trajectory.pieces().chain([Piece::new(end, &hover)]);
        for piece in pieces.filter(|piece| piece.to.time > now && piece.from.time < until) {
            let around = extent(&piece).grown(reach);
            if !around.touches(&hull) || !self.unchecked.iter().any(|region| region.touches(&around)) {
                continue;
            }
            let elapsed = (now - piece.from.time).clamp(0.0, 0.999 * piece.duration);
            let from = piece.at(elapsed);
            let to = match until < piece.to.time {
                true => piece.at((until - piece.from.time).max(elapsed + 1e-3 * piece.duration)),
                false => *piece.to,
            };
            let piece = Piece::new(&from, &to);
            let at = |elapsed: f64| course.start_time + from.time + elapsed;
            if let Some(leg) = self.legs.under(&from) {
                trouble.fault = (!job.is_clear_on(&leg, [from.place().z, to.place().z])).then_some(at(0.0));
            } else {
                trouble.fault = verifier.first_too_near(&piece).map(at);
                let parts = (2.0 * piece.length() / job.limits.radius).ceil().max(1.0);
                let times = (1..=parts as usize).map(|part| piece.duration * part as f64 / parts);
                let mut near = times.filter(|&elapsed| job.map.is_near_scanned(piece.at(elapsed).place(), 0.9 * reach));
                trouble.near = trouble.near.or_else(|| near.next().map(at));
            }
            if trouble.fault.is_some() {
                trouble.near = trouble.near.or(trouble.fault);
                break;
            }
        }
        trouble
    }
}
