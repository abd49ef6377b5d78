//! Parts of a trajectory, for joining others to it.

use super::{Knot, Trajectory};

/// A piece shorter than this, in seconds, would be mostly rounding error.
const SLIVER: f64 = 2e-3;
/// So would a state this many seconds before a hover.
const ALL_BUT_AT_REST: f64 = 0.1;
/// Times closer than this, in seconds, are the same.
const INSTANT: f64 = 1e-7;

impl Trajectory {
    /// The state at which another curve may take over, at `time` or just after. Past the end it is the last hover.
    pub(crate) fn handover(&self, time: f64) -> Knot {
        let next = self.knots.get(self.knots.partition_point(|knot| knot.time <= time));
        match next.filter(|next| next.time < time + if next.hovers() { ALL_BUT_AT_REST } else { 2.0 * SLIVER }) {
            Some(next) => *next,
            None => self.hovering_on(time + SLIVER),
        }
    }

    /// Up to a state on it.
    pub(crate) fn before(&self, state: &Knot) -> Self {
        let earlier = self.knots.iter().copied().take_while(|knot| knot.time < state.time - INSTANT);
        Self::from_time_zero(earlier.chain([*state]))
    }

    /// From a state on it.
    pub(crate) fn after(&self, state: &Knot) -> Self {
        let later = &self.knots[self.knots.partition_point(|knot| knot.time <= state.time + INSTANT)..];
        Self::from_time_zero([state].into_iter().chain(later).copied())
    }

    /// From the knot at `time` on.
    pub(crate) fn rest_from(&self, time: f64) -> Self {
        Self::from_time_zero(self.knots.iter().copied().skip_while(|knot| knot.time < time - INSTANT))
    }

    /// Between two times, which may lie past the end. Only its positions are exact: its first or last piece may be a sliver.
    pub(crate) fn between(&self, from: f64, until: f64) -> Self {
        let inner = self.knots.iter().copied().filter(|knot| from < knot.time && knot.time < until);
        Self::from_time_zero([self.hovering_on(from)].into_iter().chain(inner).chain([self.hovering_on(until)]))
    }

    fn hovering_on(&self, time: f64) -> Knot {
        Knot { time, ..self.knot_at(time) }
    }

    fn from_time_zero(knots: impl Iterator<Item = Knot>) -> Self {
        let mut knots = Vec::from_iter(knots);
        let first = knots[0].time;
        knots.iter_mut().for_each(|knot| knot.time -= first);
        Self { knots }
    }
}
