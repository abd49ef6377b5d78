//! Signs of life on standard error, once work has gone on long enough to wonder.

use crate::console::note;
use sightpath::{Control, Stage};
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// A control that reports progress.
pub fn control() -> Control {
    let (began, ticker) = (Instant::now(), Ticker::default());
    Control::default().with_progress(move |stage, done| {
        if let Some(line) = ticker.line(began.elapsed(), stage, done) {
            note(&line);
        }
    })
}

/// Allows one line in each second after the first.
#[derive(Default)]
struct Ticker {
    last_second: AtomicU64,
}

impl Ticker {
    fn line(&self, elapsed: Duration, stage: Stage, done: u64) -> Option<String> {
        let second = elapsed.as_secs();
        if self.last_second.fetch_max(second, Ordering::Relaxed) >= second {
            return None;
        }
        let amount = match stage {
            Stage::Load if done > 0 => format!(", {:.1} MB read", done as f64 / 1e6),
            Stage::Search if done > 0 => format!(", {done} states"),
            Stage::Fly => format!(", {done} s flown"),
            _ => String::new(),
        };
        Some(format!("{second:>3} s: {}{amount}", stage.activity()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn silent_for_a_second_then_one_line_a_second() {
        let ticker = Ticker::default();
        let lines = [10, 990, 1010, 1900, 3500].map(|ms| ticker.line(Duration::from_millis(ms), Stage::Search, ms));
        assert_eq!(
            lines.into_iter().flatten().collect::<Vec<_>>(),
            ["  1 s: searching the lattice, 1010 states", "  3 s: searching the lattice, 3500 states"]
        );
    }
}
