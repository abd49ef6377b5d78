//! Redraws a winding climb as long straight legs. After each turn the body needs a level run to come back into view,
//! which the lattice does not know.

use crate::geometry::{heading, wrap_angle};
use crate::sensor::Slopes;
use crate::{Aabb, Map};
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;

/// The first leg is tried in this many headings.
const HEADINGS: u32 = 24;
/// One that reaches the climb's height by itself goes this many clearances past it, so that the next can slope away.
const OVERSHOOT: f64 = 0.5;
/// Legs use this share of the slope, which keeps rounding on the safe side.
const NEARLY: f64 = 0.999;

pub(super) struct LongLegs<'a> {
    pub map: &'a Map,
    pub bounds: Aabb,
    pub slopes: Slopes,
    pub clearance: f64,
    /// The metres of flight that a radian of turning is worth.
    pub turn_cost: f64,
    /// The compass direction in which the vehicle passes the start, if it is moving.
    pub heading: Option<f64>,
}

impl LongLegs<'_> {
    pub fn redraw(&self, mut corners: Vec<DVec3>) -> Vec<DVec3> {
        let mut first = 0;
        while first + 2 < corners.len() {
            let cost = self.cost(&corners);
            let mut others = Vec::from_iter(self.alternatives(&corners, first).map(|path| (self.cost(&path), path)));
            others.retain(|other| other.0 < cost);
            others.sort_by(|a, b| a.0.total_cmp(&b.0));
            let is_open = |path: &Vec<DVec3>| {
                path[first..first + 3].windows(2).all(|leg| self.map.is_clear_along(leg[0], leg[1], self.clearance))
            };
            corners = others.into_iter().map(|other| other.1).find(is_open).unwrap_or(corners);
            first += 1;
        }
        corners
    }

    /// The paths with two legs in place of the climb or descent that begins at the corner `first`, if that winds.
    fn alternatives<'p>(&'p self, corners: &'p [DVec3], first: usize) -> impl Iterator<Item = Vec<DVec3>> + 'p {
        let from = corners[first];
        let sign = corners[first..]
            .iter()
            .find(|corner| corner.z != from.z)
            .map_or(1.0, |corner| (corner.z - from.z).signum());
        let last = first + corners[first..].windows(2).take_while(|leg| sign * (leg[1].z - leg[0].z) >= 0.0).count();
        let (way, slope) = (corners[last] - from, if sign > 0.0 { self.slopes.high } else { -self.slopes.low });
        let run_for = move |rise: f64| rise / (NEARLY * slope).tan();
        let (run, direct) = (run_for(way.z.abs()), way.truncate());
        let turns = (0..HEADINGS).filter(move |_| slope > 0.0 && run > direct.length());
        let bends =
            turns.map(|turn| DVec2::from_angle(f64::from(turn) * TAU / f64::from(HEADINGS))).flat_map(move |compass| {
                // The bends of all dog-legs of one length lie on an ellipse.
                let out = (run * run - direct.length_squared()) / (2.0 * (run - direct.dot(compass)));
                let rise = way.z.abs() + OVERSHOOT * self.clearance;
                let past = (compass * run_for(rise)).extend(sign * rise);
                [((compass * out).extend(way.z * out / run), last), (past, last), (past, last + 1), (past, last + 2)]
            });
        bends.filter_map(move |(leg, next)| {
            let (bend, to) = (from + leg, *corners.get(next)?);
            let is_allowed = leg.length().min(to.distance(bend)) > self.clearance
                && self.bounds.contains(bend.into())
                && self.slopes.allow(leg)
                && self.slopes.allow(to - bend);
            is_allowed.then(|| [&corners[..=first], &[bend], &corners[next..]].concat())
        })
    }

    fn cost(&self, corners: &[DVec3]) -> f64 {
        let (mut total, mut before) = (0.0, self.heading);
        for leg in corners.windows(2).map(|leg| leg[1] - leg[0]) {
            let turn = before.zip(heading(leg)).map_or(0.0, |(before, after)| wrap_angle(after - before).abs());
            (total, before) = (total + leg.length() + self.turn_cost * turn, heading(leg).or(before));
        }
        total
    }
}
