//! Which rows that are marked blind really are a take-off or a landing.

use crate::{Map, State};
use glam::DVec3;

/// How far a leg may stray sideways or backwards, in metres.
const STRAY: f64 = 0.05;

#[derive(Clone)]
struct Leg {
    ground: DVec3,
    /// From the row before it to the row after it, since it begins and ends between rows.
    times: [f64; 2],
    rows: usize,
    /// Below this height the ground excuses the clearance.
    excused_below: f64,
}

impl Leg {
    /// The blind rows that rise straight up from the first of `states`.
    fn rising<'a>(mut states: impl Iterator<Item = &'a State> + Clone) -> Option<Self> {
        let first = states.clone().next()?;
        let (ground, mut top) = (DVec3::from(first.position), first.position[2]);
        let rises = |state: &&State| {
            top = top.max(state.position[2]);
            state.blind && DVec3::from(state.position).distance(ground.with_z(top)) <= STRAY
        };
        let rows = states.clone().take_while(rises).count();
        let end = states.nth(rows).unwrap_or(&State { time: f64::NAN, ..*first }).time;
        let times = if end.is_nan() { [f64::MIN, f64::MAX] } else { [first.time.min(end), first.time.max(end)] };
        (rows > 0 && top > ground.z).then_some(Self { ground, times, rows, excused_below: ground.z })
    }

    fn holds(&self, state: &State) -> bool {
        (self.times[0]..=self.times[1]).contains(&state.time)
            && (DVec3::from(state.position) - self.ground).truncate().length() <= STRAY
            && state.position[2] >= self.ground.z - STRAY
    }
}

#[derive(Clone, Default)]
pub(super) struct BlindLegs([Option<Leg>; 2]);

impl BlindLegs {
    pub fn find(states: &[State], map: &Map, radius: f64, warnings: &mut Vec<String>) -> Self {
        // A planned flight may hover for a moment after it has landed, with or without the mark.
        let last = states[states.len() - 1].position;
        let resting = states.iter().rev().take_while(|state| !state.blind && state.position == last).count();
        let mut legs = Self([Leg::rising(states.iter()), Leg::rising(states.iter().rev().skip(resting))]);
        if let Some(landing) = &mut legs.0[1] {
            landing.times[1] = f64::MAX;
        }
        for leg in legs.0.iter_mut().flatten() {
            let (top, roof) = map.near_ground(leg.ground, radius);
            leg.excused_below = roof.map_or(top, |roof| roof.z);
        }
        for (leg, name) in legs.0.iter().zip(["take-off", "landing"]) {
            warnings.extend(leg.as_ref().map(|leg| {
                format!(
                    "{} rows are a blind vertical {name}, and were not judged on view, range, bounds or clearance \
                     from the ground",
                    leg.rows
                )
            }));
        }
        let others = states.iter().filter(|state| state.blind && !legs.hold(state)).count();
        if others > 0 {
            warnings.push(format!(
                "{others} rows are marked blind but are no vertical take-off or landing, and were judged like any other"
            ));
        }
        legs
    }

    /// Where the flight leaves its take-off leg, or else where it starts.
    pub fn departure(&self, states: &[State]) -> DVec3 {
        self.0[0].as_ref().map_or(states[0].position.into(), |leg| {
            leg.ground.with_z(states[leg.rows.min(states.len() - 1)].position[2])
        })
    }

    pub fn hold(&self, state: &State) -> bool {
        self.0.iter().flatten().any(|leg| leg.holds(state))
    }

    pub fn hold_near_ground(&self, state: &State) -> bool {
        self.0.iter().flatten().any(|leg| leg.holds(state) && state.position[2] < leg.excused_below)
    }
}
