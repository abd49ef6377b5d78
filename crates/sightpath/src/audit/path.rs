//! Where the vehicle goes between rows, and whether it has room there.

use super::violation::{Findings, Rule};
use super::{Case, ViolationKind};
use crate::map::{self, Traveller};
use crate::{Aabb, Result, State};
use glam::DVec3;

/// How far an estimated curve may bulge from the straight line between two rows, in metres, and still be believed.
const MAX_BULGE: f64 = 0.05;
/// Clearance is measured out to this many radii.
pub(super) const REACH_RADII: f64 = 3.0;
/// In metres. A fence that is broken by more counts as broken by this much.
const FENCE_REACH: f64 = 100.0;
/// Near a limit the path is tested this often in a radius, so that a graze between tests is under 0.0001 radii deep.
const TESTS_PER_RADIUS: f64 = 40.0;
/// Noise excuses at most this many radii of intrusion, so that a rough log cannot hide a collision.
const MAX_EXCUSE_RADII: f64 = 0.01;

/// The path from one row to the next.
pub(super) struct Interval<'a> {
    case: &'a Case<'a>,
    row: usize,
    ends: [DVec3; 2],
    pub is_straight: bool,
    /// No less than the distance covered per share of the time, anywhere on it.
    pub pace: f64,
}

impl<'a> Interval<'a> {
    pub fn new(case: &'a Case<'a>, row: usize) -> Self {
        let (from, to) = (&case.recording.states()[row], &case.recording.states()[row + 1]);
        let (ends, step) = ([from.position, to.position].map(DVec3::from), to.time - from.time);
        let chord = ends[1] - ends[0];
        let swerve = [from, to].map(|state| {
            (DVec3::from(state.velocity) * step).distance(chord)
                + DVec3::from(state.acceleration).length() * step * step / 8.0
        });
        let swerve = swerve[0].max(swerve[1]);
        let is_straight = !case.trusts_velocity && swerve / 4.0 > MAX_BULGE;
        Self { case, row, ends, is_straight, pace: chord.length() + if is_straight { 0.0 } else { 2.0 * swerve } }
    }

    pub fn at(&self, share: f64) -> State {
        let mut state = self.case.recording.between(self.row, share);
        if self.is_straight {
            state.position = self.ends[0].lerp(self.ends[1], share).into();
        }
        state
    }
}

impl Case<'_> {
    /// Judges clearance and bounds along the whole path, and returns the clearance at each row.
    pub(super) fn judge_room(&self, bounds: Option<Aabb>, findings: &mut Findings) -> Result<Vec<f64>> {
        let (radius, states) = (self.vehicle.radius, self.recording.states());
        let (mut clearances, mut tests) = (Vec::with_capacity(states.len()), 0);
        let doubt = self.recording.positions.noise.min(MAX_EXCUSE_RADII * radius);
        // Returns the clearance, and how far the vehicle can go before any rule could be broken.
        let mut test = |row: usize, state: &State| -> Result<(f64, f64)> {
            tests += 1;
            self.checkpoint(tests)?;
            let (place, times) = (DVec3::from(state.position), [state.time; 2]);
            let clearance = self.map.clearance(state.position, REACH_RADII * radius);
            // Over a pad, only what would also be too near from above the ground counts.
            let lifted = self.pads.iter().filter_map(|pad| pad.lifted(state)).max_by(|a, b| a.z.total_cmp(&b.z));
            if !self.legs.hold_near_ground(state) {
                let judged = lifted.map_or(clearance, |point| clearance.max(self.map.clearance(point.into(), radius)));
                findings.judge(Rule::floor(ViolationKind::Clearance, radius), row, times, judged, doubt);
            }
            let mut room = clearance - radius;
            if let Some(bounds) = bounds {
                let place = if lifted.is_some() { place.with_z(place.z.max(bounds.min[2])) } else { place };
                let outside = (bounds.low() - place).max(place - bounds.high()).max_element();
                if !self.legs.hold(state) {
                    findings.judge(Rule::new(ViolationKind::Bounds, 0.0), row, times, outside, doubt);
                }
                room = room.min(outside.abs());
            }
            let who = Traveller { radius, is_on_leg: self.legs.hold(state) || lifted.is_some() };
            self.map.airspace().for_each_leeway(place, who, FENCE_REACH, |leeway| {
                let (rule, value) = match leeway.rule {
                    map::Rule::Fence(_) => (Rule::new(ViolationKind::Fence, 0.0), -leeway.metres),
                    map::Rule::MaxHeight(most) => (Rule::new(ViolationKind::Height, most), most - leeway.metres),
                    map::Rule::MinHeight(least) => (
                        Rule::floor(ViolationKind::Height, least).about("height above the ground falls to"),
                        least + leeway.metres,
                    ),
                };
                findings.judge(rule, row, times, value, doubt);
                room = room.min(leeway.metres.abs() / (2.0 * leeway.gradient.length()).max(1.0));
            });
            Ok((clearance, room.max(radius / TESTS_PER_RADIUS)))
        };
        for (row, state) in states.iter().enumerate() {
            let (clearance, room) = test(row, state)?;
            clearances.push(clearance);
            if row + 1 < states.len() {
                let interval = Interval::new(self, row);
                let mut share = room / interval.pace;
                while share < 1.0 {
                    share += test(row, &interval.at(share))?.1 / interval.pace;
                }
            }
        }
        Ok(clearances)
    }
}
