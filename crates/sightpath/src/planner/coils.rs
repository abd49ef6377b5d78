//! Redraws a climb up a narrow shaft as a helix. The lattice zigzags there, which is slow to optimize and slow to fly.

use crate::sensor::Slopes;
use crate::{Aabb, Map};
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;

/// A shaft is a run of at least this many corners, within a square of this many radii.
const MIN_CORNERS: usize = 24;
const WIDEST: f64 = 2.0;
/// In radii: the helix's clearance, and the range of its own radius. In more room the optimizer finds a better curve.
const BERTH: f64 = 1.08;
const COIL: [f64; 2] = [0.1, 1.5];
const CORNERS_PER_TURN: f64 = 8.0;
/// The helix uses this share of the slope, since the curve through its corners is a little shorter.
const SLOPE_SHARE: f64 = 0.92;

pub(super) struct Coils<'a> {
    pub map: &'a Map,
    pub bounds: Aabb,
    pub slopes: Slopes,
    pub radius: f64,
}

impl Coils<'_> {
    /// The lines that it draws keep to the slopes and the clearance, as the lattice's do.
    pub fn redraw(&self, corners: &[DVec3]) -> Vec<DVec3> {
        let (mut redrawn, mut rest) = (Vec::new(), corners);
        while let [first, others @ ..] = rest {
            let run = self.narrow_run(rest);
            if run.len() < MIN_CORNERS {
                redrawn.push(*first);
                rest = others;
            } else {
                redrawn.extend(self.helix(run).unwrap_or_else(|| run.to_vec()));
                // The next run begins with this corner.
                redrawn.pop();
                rest = &rest[run.len() - 1..];
            }
        }
        redrawn
    }

    /// The first corners, as far as they keep over one spot and go one way up or down.
    fn narrow_run<'c>(&self, corners: &'c [DVec3]) -> &'c [DVec3] {
        let (mut hull, mut sign) = (Aabb::at(corners[0]), 0.0);
        let goes_on = |pair: &&[DVec3]| {
            let rise = pair[1].z - pair[0].z;
            hull = hull.union(&Aabb::at(pair[1]));
            sign = if sign == 0.0 && rise != 0.0 { rise.signum() } else { sign };
            hull.size().truncate().max_element() <= WIDEST * self.radius && sign * rise >= 0.0
        };
        &corners[..=corners.windows(2).take_while(goes_on).count()]
    }

    /// From the run's first corner to its last.
    fn helix(&self, run: &[DVec3]) -> Option<Vec<DVec3>> {
        let (from, to) = (run[0], run[run.len() - 1]);
        let (axis, coil) = self.roomiest_axis(run);
        let slope = if to.z > from.z { self.slopes.high } else { -self.slopes.low };
        if !(COIL[0]..COIL[1]).contains(&(coil / self.radius)) || slope <= 0.0 {
            return None;
        }
        let [first, last] = [from, to].map(|end| (end.truncate() - axis).to_angle());
        let chord_per_radian = coil * CORNERS_PER_TURN * (TAU / 2.0 / CORNERS_PER_TURN).sin() * 2.0 / TAU;
        let least = (to.z - from.z).abs() / (SLOPE_SHARE * slope).tan() / chord_per_radian;
        // It begins and ends with a level line, from each end to a corner's way further round.
        let step = TAU / CORNERS_PER_TURN;
        let sweep = least + (last - first - 2.0 * step - least).rem_euclid(TAU);
        let parts = (sweep / step).ceil();
        if parts > 20.0 * run.len() as f64 {
            return None;
        }
        let corner = |share: f64| {
            (axis + DVec2::from_angle(first + step + share * sweep) * coil).extend(from.z + share * (to.z - from.z))
        };
        let helix = Vec::from_iter(
            [from].into_iter().chain((0..=parts as usize).map(|part| corner(part as f64 / parts))).chain([to]),
        );
        let is_open = |line: &[DVec3]| {
            self.slopes.allow(line[1] - line[0]) && self.map.is_clear_along(line[0], line[1], self.radius)
        };
        helix.windows(2).all(is_open).then_some(helix)
    }

    /// The vertical line in the run that has the most room all along, and the radius of a helix around it.
    fn roomiest_axis(&self, run: &[DVec3]) -> (DVec2, f64) {
        let (low, high) = (run[0].z, run[run.len() - 1].z);
        let parts = ((high - low).abs() / self.radius).ceil().max(1.0);
        let coil_at = |axis: DVec2| {
            let heights = (0..=parts as usize).map(|part| low + (high - low) * part as f64 / parts);
            let room =
                heights.fold((BERTH + COIL[1]) * self.radius, |room, z| self.map.room(axis.extend(z).into(), room));
            let inside = (axis - self.bounds.low().truncate()).min(self.bounds.high().truncate() - axis).min_element();
            (axis, (room - BERTH * self.radius).min(inside - 1e-6))
        };
        let mut best = coil_at(run.iter().map(|corner| corner.truncate()).sum::<DVec2>() / run.len() as f64);
        for stride in [0.2, 0.2, 0.1, 0.1, 0.05, 0.02].map(|radii| radii * self.radius) {
            let others = (0..8).map(|way| best.0 + DVec2::from_angle(TAU * f64::from(way) / 8.0) * stride).map(coil_at);
            best = others.fold(best, |best, other| if other.1 > best.1 { other } else { best });
        }
        best
    }
}
