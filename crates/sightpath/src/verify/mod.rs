//! Proves the guarantee on the continuous curve.
//!
//! The verifier shares neither samples nor the distance field with the optimizer. It bounds each cubic piece as a
//! whole, and asks the map's own boxes and voxels for distances. What it cannot prove, it rejects.

mod enclosure;
mod motion;
#[cfg(test)]
mod tests;
mod visibility;

pub(crate) use motion::{Usage, extent};

use crate::limits::Limits;
use crate::trajectory::Piece;
use crate::{Control, Map, Result, Stage, Trajectory};

/// In metres, and as a share of each limit: rounding, not slack.
const ROUNDING: f64 = 1e-7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FaultKind {
    Continuity,
    Motion,
    Bounds,
    Clearance,
    Visibility,
}

/// A part of the guarantee that could not be proved on one piece.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fault {
    pub kind: FaultKind,
    pub piece: usize,
    pub time: f64,
}

pub(crate) struct Verifier<'a> {
    pub map: &'a Map,
    pub limits: Limits,
    pub control: &'a Control,
}

impl Verifier<'_> {
    /// The first fault of each piece that has one.
    pub fn faults(&self, trajectory: &Trajectory) -> Result<Vec<Fault>> {
        let mut faults = Vec::new();
        for (index, piece) in trajectory.pieces().enumerate() {
            if index % 64 == 0 {
                self.control.checkpoint(Stage::Verify, index as u64)?;
            }
            if let Some((kind, elapsed)) = self.first_fault(&piece) {
                faults.push(Fault { kind, piece: index, time: piece.from.time + elapsed });
            }
        }
        Ok(faults)
    }

    pub fn passes(&self, trajectory: &Trajectory) -> Result<bool> {
        Ok(self.faults(trajectory)?.is_empty())
    }

    pub fn first_fault(&self, piece: &Piece) -> Option<(FaultKind, f64)> {
        let (end, usage) = (piece.at(piece.duration), Usage::of(piece, &self.limits));
        // Written so that NaN fails.
        let joins =
            end.position.abs_diff_eq(piece.to.position, 1e-6) && end.velocity.abs_diff_eq(piece.to.velocity, 1e-6);
        if !(joins && piece.duration > 0.0) {
            return Some((FaultKind::Continuity, 0.0));
        } else if usage.rate.max(usage.acceleration).max(usage.jerk) > 1.0 + ROUNDING {
            return Some((FaultKind::Motion, 0.0));
        } else if piece.from.blind {
            let vertical = piece.velocity_hull().iter().all(|velocity| velocity.x == 0.0 && velocity.y == 0.0);
            return (!vertical).then_some((FaultKind::Visibility, 0.0));
        }
        let (extent, bounds) = (extent(piece), self.limits.bounds.grown(ROUNDING));
        if !(bounds.contains(extent.min) && bounds.contains(extent.max)) {
            return Some((FaultKind::Bounds, 0.0));
        }
        let blind = || self.limits.view.as_ref().and_then(|view| visibility::first_blind(piece, view));
        let too_near = self.first_too_near(piece).map(|elapsed| (FaultKind::Clearance, elapsed));
        too_near.or_else(|| blind().map(|elapsed| (FaultKind::Visibility, elapsed)))
    }

    /// Marches along the piece. Between two points the squared clearance of their chord sags by at most a quarter of
    /// its squared length, and the curve leaves the chord by at most an eighth of acceleration times stride squared.
    pub fn first_too_near(&self, piece: &Piece) -> Option<f64> {
        let (radius, enough) = (self.limits.radius, self.limits.radius - ROUNDING);
        let probe = |elapsed: f64| {
            let place = piece.at(elapsed).place();
            (place, self.map.clearance(place.into(), 1.25 * radius))
        };
        let bend = piece.from.acceleration.truncate().length().max(piece.to.acceleration.truncate().length());
        let speed = piece.velocity_hull().iter().map(|point| point.truncate().length()).fold(0.0, f64::max);
        let longest = 1.2 * radius / speed;
        let (mut done, mut here, mut stride) = (0.0, probe(0.0), longest);
        while done < piece.duration {
            stride = stride.min(piece.duration - done);
            let next = probe(done + stride);
            let chord = (here.1.min(next.1).powi(2) - here.0.distance_squared(next.0) / 4.0).sqrt();
            if chord - bend * stride * stride / 8.0 >= enough {
                (done, here, stride) = (done + stride, next, (1.5 * stride).min(longest));
            } else if here.1.min(next.1) < enough || stride < 1e-9 {
                return Some(if here.1 < enough { done } else { done + stride });
            } else {
                stride /= 2.0;
            }
        }
        None
    }
}
