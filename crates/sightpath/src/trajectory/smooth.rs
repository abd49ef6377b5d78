//! From a lattice path to a path without corners.

use crate::Map;
use crate::sensor::Slopes;
use glam::DVec3;

/// A shortcut may not fold the path more sharply than this, in radians.
const SHARPEST_SHORTCUT: f64 = 1.7;
/// Beyond this turn the two lines nearly coincide, and the transition is opened into a loop.
const HAIRPIN: f64 = 2.6;
const POINTS_PER_TRANSITION: usize = 8;

/// Straight lines between corners, some of which are via points.
#[derive(Clone, Debug, Default)]
pub(crate) struct Polyline {
    pub corners: Vec<DVec3>,
    /// Indices into `corners`, in rising order.
    pub vias: Vec<usize>,
}

/// Drops the corners that the lattice alone called for, keeping `clearance` and the slopes.
pub(crate) fn straighten(corners: &[DVec3], map: &Map, slopes: &Slopes, clearance: f64) -> Vec<DVec3> {
    let mut kept = vec![corners[0]];
    let mut from = 0;
    while from + 1 < corners.len() {
        let before = kept.len().checked_sub(2).map(|index| corners[from] - kept[index]);
        let is_shortcut = |to: usize| {
            let way = corners[to] - corners[from];
            let after = corners.get(to + 1).map(|&next| next - corners[to]);
            slopes.allow(way)
                && [before, after].into_iter().flatten().all(|other| other.angle_between(way) < SHARPEST_SHORTCUT)
                && map.is_clear_along(corners[from], corners[to], clearance)
        };
        let (mut best, mut misses) = (from + 1, 0);
        for to in from + 2..corners.len() {
            (best, misses) = if is_shortcut(to) { (to, 0) } else { (best, misses + 1) };
            if misses == 3 {
                break;
            }
        }
        kept.push(corners[best]);
        from = best;
    }
    kept
}

impl Polyline {
    /// Replaces each corner by a transition of continuous curvature, given as many short lines.
    ///
    /// The transition is a cubic Bézier curve with both inner points on the corner, so its curvature starts and ends
    /// at zero. It cuts the corner by no more than the room that the corner has.
    pub fn with_transitions(&self, map: &Map, radius: f64) -> Self {
        let mut smooth = Self { corners: vec![self.corners[0]], vias: Vec::new() };
        for (index, three) in self.corners.windows(3).enumerate() {
            let (corner, is_via) = (three[1], self.vias.binary_search(&(index + 1)).is_ok());
            let [(before, first), (after, second)] =
                [corner - three[0], three[2] - corner].map(DVec3::normalize_and_length);
            let turn = before.angle_between(after);
            let room = (map.room(corner.into(), 2.0 * radius) - radius).max(0.1 * radius);
            let reach = (0.49 * first.min(second)).min(4.0 * room / (turn / 2.0).sin());
            let side = DVec3::Z.cross(before).try_normalize().unwrap_or(DVec3::X);
            let opening = if turn > HAIRPIN {
                side * (0.6 * reach.min(2.0 * room)).copysign(after.dot(side))
            } else {
                DVec3::ZERO
            };
            let points = [corner - before * reach, corner - opening, corner + opening, corner + after * reach];
            for part in 0..=POINTS_PER_TRANSITION {
                if is_via && 2 * part == POINTS_PER_TRANSITION {
                    smooth.vias.push(smooth.corners.len());
                }
                let share = part as f64 / POINTS_PER_TRANSITION as f64;
                let [a, b, c] = [0, 1, 2].map(|at| points[at].lerp(points[at + 1], share));
                smooth.corners.push(a.lerp(b, share).lerp(b.lerp(c, share), share));
            }
        }
        smooth.corners.push(self.corners[self.corners.len() - 1]);
        smooth
    }
}
