//! The reaction time in flight. It is never less than the scan period plus the lead at which new curves take over.

use std::collections::VecDeque;

/// The scan period that is assumed until there is one to measure, in seconds.
const USUAL_PERIOD: f64 = 0.1;
/// The period is the median of this many gaps, so that one lost scan does not slow the flight.
const GAPS: usize = 5;
/// Each change may call for a new course, so the time is raised by this factor more than it must be, and lowered only
/// once it is that much too long again.
const SPARE: f64 = 1.1;
const RENEWAL_SPARE: f64 = 1.2;

pub(super) struct Reaction {
    /// The vehicle's own.
    least: f64,
    gaps: VecDeque<f64>,
    time: f64,
    lead: f64,
}

impl Reaction {
    pub fn new(least: f64, lead: f64) -> Self {
        Self { least, gaps: VecDeque::new(), time: least.max(USUAL_PERIOD + lead), lead }
    }

    /// In seconds.
    pub fn time(&self) -> f64 {
        self.time
    }

    /// How far ahead a course's stop must begin, so that the next scan can put it off in time.
    pub fn renewal(&self) -> f64 {
        RENEWAL_SPARE * (self.scan_period() + self.lead)
    }

    pub fn scan_period(&self) -> f64 {
        let mut gaps = Vec::from_iter(self.gaps.iter().copied());
        gaps.sort_by(f64::total_cmp);
        gaps.get(gaps.len() / 2).copied().unwrap_or(USUAL_PERIOD)
    }

    /// Takes the time between two scans.
    pub fn note_gap(&mut self, gap: f64) {
        self.gaps.truncate(GAPS - 1);
        self.gaps.push_front(gap);
    }

    pub fn update(&mut self, lead: f64) {
        self.lead = lead;
        let needed = self.scan_period() + lead;
        if needed > self.time + 1e-6 || SPARE * SPARE * needed < self.time {
            self.time = self.least.max(SPARE * needed);
        }
    }
}
