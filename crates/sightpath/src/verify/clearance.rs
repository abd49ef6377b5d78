//! Proves that the vehicle keeps its radius from everything solid, and the airspace's rules. Nothing else judges that.

use super::{ROUNDING, Verifier};
use crate::legs::Leg;
use crate::map::Traveller;
use crate::trajectory::{Knot, Piece};
use glam::{DVec2, Vec4Swizzles};

/// Distances are asked for out to this many radii, which lets strides of [`LONGEST_STRIDE`] radii be proved.
const REACH: f64 = 1.25;
const LONGEST_STRIDE: f64 = 1.2;

impl Verifier<'_> {
    /// How far into the piece the vehicle first comes too near something solid.
    pub fn first_too_near(&self, piece: &Piece) -> Option<f64> {
        if !piece.from.blind {
            return [self.march(piece), self.first_breach(piece)].into_iter().flatten().reduce(f64::min);
        }
        let extent = super::extent(piece);
        let leg = self.limits.legs.between(extent.low(), extent.high());
        (!leg.is_some_and(|leg| self.is_clear_on(&leg, [extent.min[2], extent.max[2]]))).then_some(0.0)
    }

    /// Whether the vehicle can hover in this state.
    pub fn is_clear_at(&self, hover: &Knot) -> bool {
        let place = hover.place();
        match self.limits.legs.under(hover) {
            Some(leg) => self.is_clear_on(&leg, [place.z; 2]),
            None => self.map.is_clear_at(place.into(), self.limits.radius),
        }
    }

    /// Whether a leg is clear between two heights. Only its first radius, where the ground itself is near, is excused,
    /// along with what voxels add to the ground. Even there the line itself must not meet anything once it has left the
    /// ground.
    pub fn is_clear_on(&self, leg: &Leg, heights: [f64; 2]) -> bool {
        let (low, high, radius) = (heights[0].min(heights[1]), heights[0].max(heights[1]), self.limits.radius);
        let (excused_below, roof) = self.map.near_ground(leg.foot, radius);
        let [from, to] = [low.max(excused_below), high].map(|z| leg.foot.with_z(z));
        let (line, who) =
            (|share: f64| leg.foot.with_z(low + (high - low) * share), Traveller { radius, is_on_leg: true });
        roof.is_none_or(|roof| !(low..=high).contains(&roof.z))
            && (high < excused_below || self.map.is_off_solids_along(from, to, radius))
            && self.map.airspace().first_breach(line, 1.0, DVec2::ZERO, who, 0.0).is_none()
    }

    fn first_breach(&self, piece: &Piece) -> Option<f64> {
        let ends = [piece.from, piece.to].map(|knot| knot.acceleration);
        let bend = DVec2::new(ends[0].xy().length().max(ends[1].xy().length()), ends[0].z.abs().max(ends[1].z.abs()));
        let who = Traveller { radius: self.limits.radius, is_on_leg: false };
        self.map.airspace().first_breach(|elapsed| piece.at(elapsed).place(), piece.duration, bend, who, 0.0)
    }

    /// Between two points the squared clearance of their chord sags by at most a quarter of its squared length, and
    /// the curve leaves the chord by at most an eighth of acceleration times stride squared.
    fn march(&self, piece: &Piece) -> Option<f64> {
        let (radius, enough) = (self.limits.radius, self.limits.radius - ROUNDING);
        let probe = |elapsed: f64| {
            let place = piece.at(elapsed).place();
            (place, self.map.clearance(place.into(), REACH * radius))
        };
        let (bend, longest) = (piece.top_acceleration(), LONGEST_STRIDE * radius / piece.speed_bound());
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
