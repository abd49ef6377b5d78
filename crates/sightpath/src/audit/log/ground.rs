//! When a logged vehicle was on the ground, and what that excuses just after and before.

use super::rows::Log;
use crate::{Map, State};
use glam::DVec3;
use std::ops::Range;

/// In m/s. An estimate drifts about this fast at rest.
const STILL: f64 = 0.25;
/// In seconds. A briefer halt is no landing, unless the log begins or ends in it.
const MIN_REST: f64 = 1.0;
/// In metres: how far an estimate at rest may be from the surface under it.
const DRIFT: f64 = 0.5;
/// In metres. Where the autopilot says that it has landed, its height may be off by this much.
const FLAGGED_DRIFT: f64 = 2.0;
/// In metres: the steps in which a surface is looked for.
const PROBE: f64 = 0.05;
/// A take-off or a landing keeps within this many radii of its spot, or this many metres if that is more.
const PAD_RADII: f64 = 4.0;
const MIN_PAD: f64 = 2.0;
/// In seconds. A vehicle that lands comes from above, for this long.
const APPROACH: f64 = 10.0;

/// The part of a flight that is over the spot where it took off or landed.
#[derive(Clone, Copy)]
pub(in crate::audit) struct Pad {
    times: [f64; 2],
    /// The height from which on the ground there is no longer too near.
    clear_height: f64,
}

impl Pad {
    /// `states` lead away from `spot`, forward or backward in time.
    pub(super) fn of<'a>(
        spot: [f64; 3],
        is_flagged: bool,
        states: impl Iterator<Item = &'a State>,
        map: &Map,
        radius: f64,
    ) -> Option<Self> {
        let (spot, reach) = (DVec3::from(spot), (PAD_RADII * radius).max(MIN_PAD));
        let mut over = states.take_while(|state| (DVec3::from(state.position) - spot).truncate().length() <= reach);
        let first = over.next()?.time;
        let last = over.last().map_or(first, |state| state.time);
        let surface = surface(spot, if is_flagged { FLAGGED_DRIFT } else { DRIFT }, map).unwrap_or(spot.z);
        Some(Self { times: [first.min(last), first.max(last)], clear_height: surface + 1.25 * radius + 2.0 * PROBE })
    }

    /// Those that overlap these times, of pads that are in order.
    pub(super) fn during(pads: &[Self], [from, to]: [f64; 2]) -> &[Self] {
        let pads = &pads[pads.partition_point(|pad| pad.times[1] < from)..];
        &pads[..pads.partition_point(|pad| pad.times[0] <= to)]
    }

    /// The state's position, lifted clear of the ground, if it is over this pad.
    pub fn lifted(&self, state: &State) -> Option<DVec3> {
        let position = DVec3::from(state.position);
        (self.times[0]..=self.times[1])
            .contains(&state.time)
            .then(|| position.with_z(position.z.max(self.clear_height)))
    }
}

/// The top of the solid that a point lies on or just in.
fn surface(point: DVec3, drift: f64, map: &Map) -> Option<f64> {
    let is_solid = |z: f64| map.clearance(point.with_z(z).into(), PROBE) < PROBE;
    let heights =
        |way: f64, reach: f64| (0..=(reach / PROBE) as u32).map(move |step| point.z + way * PROBE * f64::from(step));
    match is_solid(point.z) {
        true => heights(1.0, drift).find(|&z| !is_solid(z)),
        false => heights(-1.0, DRIFT).find(|&z| is_solid(z)),
    }
}

/// For each row: the autopilot's word, or else whether the vehicle rests on something.
pub(super) fn landed(states: &[State], log: &Log, map: &Map) -> Vec<bool> {
    let mut landed = Vec::from_iter(log.landed.iter().map(|&flag| flag == Some(true)));
    let is_still = |row: usize| log.landed[row].is_none() && DVec3::from(states[row].velocity).length() < STILL;
    let lowest = states.iter().map(|state| state.position[2]).fold(f64::MAX, f64::min);
    for halt in spans(0..states.len(), is_still) {
        let (first, last) = (&states[halt.start], &states[halt.end - 1]);
        let is_at_an_end = halt.start == 0 || halt.end == states.len();
        if last.time - first.time < MIN_REST && !is_at_an_end {
            continue;
        }
        // A slow climb is still too, so only the lowest part of a halt can be the ground.
        let spot =
            states[halt.clone()].iter().map(|state| DVec3::from(state.position)).min_by(|a, b| a.z.total_cmp(&b.z));
        let spot = spot.unwrap_or_default();
        let from = states.partition_point(|state| state.time < first.time - APPROACH);
        let approach = states[from..].iter().take_while(|state| state.time <= last.time + APPROACH);
        let mut offsets = approach.map(|state| DVec3::from(state.position) - spot);
        let comes_from_below = offsets.any(|offset| offset.z < -DRIFT && offset.truncate().length() < MIN_PAD);
        if !comes_from_below && (spot.z <= DRIFT.min(lowest + DRIFT) || surface(spot, DRIFT, map).is_some()) {
            let is_on_the_spot = |row: &usize| {
                let offset = DVec3::from(states[*row].position) - spot;
                offset.z <= DRIFT && offset.truncate().length() <= DRIFT
            };
            halt.filter(is_on_the_spot).for_each(|row| landed[row] = true);
        }
    }
    landed
}

/// The runs of rows for which something holds.
pub(super) fn spans(rows: Range<usize>, holds: impl Fn(usize) -> bool) -> Vec<Range<usize>> {
    let mut spans = Vec::<Range<usize>>::new();
    for row in rows.filter(|&row| holds(row)) {
        match spans.last_mut() {
            Some(span) if span.end == row => span.end += 1,
            _ => spans.push(row..row + 1),
        }
    }
    spans
}
