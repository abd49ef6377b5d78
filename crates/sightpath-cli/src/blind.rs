//! The parts of a flight that are marked as blind take-off or landing legs.

use serde_json::{Value, json};
use sightpath::{State, Trajectory};

/// Planned legs are timed to one tick.
const TICKS_PER_SECOND: f64 = 100.0;

/// When each begins and ends, in seconds.
pub struct BlindLegs(Vec<[f64; 2]>);

impl BlindLegs {
    pub fn among(states: impl IntoIterator<Item = State>) -> Self {
        let (mut spans, mut was_blind) = (Vec::<[f64; 2]>::new(), false);
        for state in states {
            match spans.last_mut() {
                Some(span) if was_blind => span[1] = state.time,
                _ if state.blind => spans.push([state.time; 2]),
                _ => {}
            }
            was_blind = state.blind;
        }
        Self(spans)
    }

    pub fn of(trajectory: &Trajectory) -> Self {
        if !trajectory.has_blind_legs() {
            return Self(Vec::new());
        }
        let ticks = (trajectory.duration() * TICKS_PER_SECOND).ceil() as u64;
        Self::among((0..=ticks).map(|tick| trajectory.state_at(tick as f64 / TICKS_PER_SECOND)))
    }

    pub fn to_json(&self) -> Value {
        self.0.iter().map(|[start, end]| json!({ "t_start": start, "t_end": end })).collect()
    }

    /// A line, if there are any.
    pub fn to_text(&self) -> Option<String> {
        let spans: Vec<_> = self.0.iter().map(|[start, end]| format!("{start:.2} to {end:.2} s")).collect();
        (!spans.is_empty())
            .then(|| format!("Blind take-off or landing, not covered by the sensor: {}.", spans.join(", ")))
    }
}
