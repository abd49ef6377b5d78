//! What became of each topic's messages, as diagnostics.

use super::messages::{DiagnosticStatus, KeyValue};
use sightpath::{Error, Result};

/// A refusal stays in diagnostics for this many seconds.
const REFUSAL_SHOWN: f64 = 3.0;
pub const OK: u8 = 0;
pub const WARN: u8 = 1;
pub const ERROR: u8 = 2;

/// What became of one topic's messages.
#[derive(Default)]
pub struct TopicHealth {
    pub used: u64,
    refused: u64,
    last_used: f64,
    refusal: Option<(f64, Error)>,
}

impl TopicHealth {
    pub fn count(&mut self, result: Result<()>, now: f64) {
        match result {
            Ok(()) => (self.used, self.last_used) = (self.used + 1, now),
            Err(error) => (self.refused, self.refusal) = (self.refused + 1, Some((now, error))),
        }
    }

    /// `patience` is how long the topic may be silent; without one, a refusal is shown until a message is used.
    pub fn status(&self, role: &str, topic: &str, patience: Option<f64>, now: f64) -> DiagnosticStatus {
        let is_silent = patience.is_some_and(|patience| (now - self.last_used).abs() > patience);
        // The clock jumps when a simulator's is first heard.
        let is_shown =
            |at: f64| if patience.is_some() { (now - at).abs() < REFUSAL_SHOWN } else { at >= self.last_used };
        let (level, message) = match self.refusal.as_ref().filter(|(at, _)| is_shown(*at)) {
            Some((_, error)) => (if is_silent { ERROR } else { WARN }, format!("refused a message: {error}")),
            None if is_silent => (ERROR, format!("nothing is coming on {topic}")),
            None => (OK, "ok".to_owned()),
        };
        status(role, level, message, [("used", self.used.to_string()), ("refused", self.refused.to_string())])
    }
}

pub fn status<const N: usize>(role: &str, level: u8, message: String, values: [(&str, String); N]) -> DiagnosticStatus {
    let values = values.map(|(key, value)| KeyValue { key: key.to_owned(), value }).into();
    DiagnosticStatus { level, name: format!("sightpath: {role}"), message, hardware_id: "sightpath".into(), values }
}
