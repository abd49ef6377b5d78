//! Proves the guarantee on the continuous curve.
//!
//! The verifier shares neither samples nor the distance field with the optimizer. It bounds each cubic piece as a
//! whole, and asks the map's own boxes and voxels for distances. What it cannot prove, it rejects.

mod clearance;
mod enclosure;
mod foreseen;
mod motion;
mod route;
mod seen;
#[cfg(test)]
mod tests;
mod visibility;

pub(crate) use motion::{Usage, extent};
pub(crate) use route::{VIA_SHARE, follows_route, has_via_yaw, passes_via, passes_vias};
pub(crate) use seen::{Unproved, first_unseen};

use crate::legs::Leg;
use crate::limits::Limits;
use crate::sight::Foresight;
use crate::trajectory::Piece;
use crate::{Aabb, Control, Map, Result, Stage, Trajectory};

/// In metres, and as a share of each limit: rounding, not slack.
const ROUNDING: f64 = 1e-7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FaultKind {
    Continuity,
    Motion,
    Bounds,
    Clearance,
    Visibility,
    Sight,
}

/// A part of the guarantee that could not be proved on one piece.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fault {
    pub kind: FaultKind,
    pub piece: usize,
    pub time: f64,
}

/// A flight that starts over a limit is held to wider ones until it has come back under it.
#[derive(Clone, Copy)]
pub(crate) struct Excuse {
    pub until: f64,
    pub limits: Limits,
}

pub(crate) struct Verifier<'a> {
    pub map: &'a Map,
    pub limits: Limits,
    pub control: &'a Control,
    /// On a known map, what it takes for the whole body's way to be seen in time.
    pub foresight: Option<Foresight<'a>>,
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

    /// The pieces whose way is not seen in time, where that is asked for.
    pub fn unforeseen(&self, flight: &Trajectory) -> Result<Vec<Fault>> {
        self.foresight
            .map_or(Ok(Vec::new()), |foresight| foreseen::unforeseen(&foresight, self.map, flight, self.control))
    }

    pub fn passes(&self, trajectory: &Trajectory) -> Result<bool> {
        Ok(self.faults(trajectory)?.is_empty())
    }

    pub fn first_unexcused(&self, trajectory: &Trajectory, excuse: Option<&Excuse>) -> Result<Option<Fault>> {
        let is_excused = |fault: &Fault| {
            let piece = Piece::new(&trajectory.knots()[fault.piece], &trajectory.knots()[fault.piece + 1]);
            excuse.is_some_and(|&Excuse { until, limits }| {
                piece.to.time <= until + ROUNDING && Verifier { limits, ..*self }.first_fault(&piece).is_none()
            })
        };
        Ok(self.faults(trajectory)?.into_iter().find(|fault| !is_excused(fault)))
    }

    pub fn first_fault(&self, piece: &Piece) -> Option<(FaultKind, f64)> {
        let (end, usage) = (piece.at(piece.duration), Usage::of(piece, &self.limits));
        // Written so that NaN fails.
        let joins = end.position.abs_diff_eq(piece.to.position, ROUNDING)
            && end.velocity.abs_diff_eq(piece.to.velocity, ROUNDING);
        if !(joins && piece.duration > 0.0) {
            return Some((FaultKind::Continuity, 0.0));
        } else if usage.worst() > 1.0 + ROUNDING {
            return Some((FaultKind::Motion, 0.0));
        }
        let (extent, bounds) = (extent(piece), self.limits.bounds.grown(ROUNDING));
        if piece.from.blind && !self.is_on_a_leg(piece, &extent) {
            return Some((FaultKind::Visibility, 0.0));
        } else if !(piece.from.blind || bounds.contains(extent.min) && bounds.contains(extent.max)) {
            return Some((FaultKind::Bounds, 0.0));
        }
        let view = self.limits.view.filter(|_| !piece.from.blind);
        let blind = || view.and_then(|view| visibility::first_blind(piece, &view, &self.limits.drag));
        let too_near = self.first_too_near(piece).map(|elapsed| (FaultKind::Clearance, elapsed));
        too_near.or_else(|| blind().map(|elapsed| (FaultKind::Visibility, elapsed)))
    }

    fn is_on_a_leg(&self, piece: &Piece, extent: &Aabb) -> bool {
        let is_vertical = piece.velocity_hull().iter().all(|velocity| velocity.x == 0.0 && velocity.y == 0.0);
        let holds = |leg: Leg| leg.distance(extent.low()).max(leg.distance(extent.high())) < ROUNDING;
        is_vertical && self.limits.legs.all().any(holds)
    }
}
