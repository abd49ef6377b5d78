//! What an audit says of a flight beside its violations, in words and as JSON.

use super::FlightFile;
use crate::Scenario;
use glam::DVec3;
use serde_json::{Value, json};
use sightpath::{Audit, BlindStretch, LeftOut, LogFindings};

/// Of more, only the longest are named.
const SHOWN: usize = 5;
/// In radians. A plan's own attitudes follow its motion more closely than this, and advise nothing.
const PLANNED: f64 = 0.005;

/// The answer to "did it fly blind?", and what to plan with next time.
#[derive(Clone, Copy, Debug)]
pub struct FlightSummary<'a> {
    scenario: &'a Scenario,
    flight: &'a FlightFile,
    audit: &'a Audit,
}

impl<'a> FlightSummary<'a> {
    /// `audit` is that of `flight`, by `scenario`.
    pub fn new(scenario: &'a Scenario, flight: &'a FlightFile, audit: &'a Audit) -> Self {
        Self { scenario, flight, audit }
    }

    /// An object with `track` and `advice`, and with `log` if the flight is one.
    pub fn json(&self) -> String {
        let states = self.flight.recording.states();
        let positions = || states.iter().map(|state| DVec3::from(state.position));
        let advice = &self.audit.advice;
        let mut json = json!({
            "track": {
                "min": positions().fold(DVec3::MAX, DVec3::min).to_array(),
                "max": positions().fold(DVec3::MIN, DVec3::max).to_array(),
                "duration": states[states.len() - 1].time - states[0].time,
                "length": positions().zip(positions().skip(1)).map(|(from, to)| from.distance(to)).sum::<f64>(),
                "rows": states.len(),
            },
            "advice": {
                "drag": advice.drag,
                "wind": advice.wind,
                "tracking_error": advice.tracking_error,
                "margin_deg": advice.margin.map(f64::to_degrees),
                "radius": self.radius(),
            },
        });
        if let Some(log) = &self.audit.log {
            let blind = |stretch: &BlindStretch| {
                let BlindStretch { times, ends, length, speed, excess, .. } = stretch;
                json!({
                    "t_start": times[0], "t_end": times[1], "from": ends[0], "to": ends[1],
                    "length": length, "speed": speed, "excess_deg": excess.to_degrees(),
                })
            };
            let left_out =
                |part: &LeftOut| json!({ "reason": part.reason, "t_start": part.times[0], "t_end": part.times[1] });
            json["log"] = json!({
                "source": self.flight.source,
                "airborne_time": log.airborne_time,
                "airborne_length": log.airborne_length,
                "blind_length": blind_length(log),
                "blind": log.blind.iter().map(blind).collect::<Value>(),
                "left_out": log.left_out.iter().map(left_out).collect::<Value>(),
            });
        }
        json.to_string()
    }

    /// How far, where and how fast a log's vehicle flew blind. Empty for a flight that is no log.
    pub fn blindness(&self) -> Vec<String> {
        let Some(log) = &self.audit.log else { return Vec::new() };
        if log.airborne_time == 0.0 {
            return vec!["Nothing was judged: the log has no stretch in the air.".to_owned()];
        }
        let Some(fastest) = log.blind.iter().map(|stretch| stretch.speed).reduce(f64::max) else {
            return vec![format!("Never flew blind in the {:.1} m that were judged.", log.airborne_length)];
        };
        let mut lines = vec![format!(
            "Flew blind for {:.1} m of {:.1} m, at up to {fastest:.1} m/s. That is {:.0}% of the time in motion.",
            blind_length(log),
            log.airborne_length,
            100.0 * self.audit.blind_share
        )];
        let point = |[x, y, z]: [f64; 3]| format!("{x:.1},{y:.1},{z:.1}");
        lines.extend(longest(&log.blind, |stretch| stretch.length).into_iter().map(|stretch| {
            let BlindStretch { times: [from, to], ends, length, speed, excess, .. } = *stretch;
            format!(
                "  {length:.1} m from {} to {} ({from:.1} s to {to:.1} s), at up to {speed:.1} m/s and {:.0}° outside the view",
                point(ends[0]),
                point(ends[1]),
                excess.to_degrees()
            )
        }));
        lines.extend((log.blind.len() > SHOWN).then(|| format!("  and {} shorter stretches", log.blind.len() - SHOWN)));
        lines
    }

    /// What was read and what was left out, and then the keys to plan with.
    pub fn notes(&self) -> Vec<String> {
        let mut lines = Vec::from_iter(self.flight.source.iter().map(|source| format!("Read {source}.")));
        if let Some(log) = &self.audit.log {
            lines.push(format!(
                "Judged {:.1} s in the air, by the limits that the scenario states, apart from jerk.",
                log.airborne_time
            ));
            for (reason, words) in
                [("ground", "on the ground"), ("gap", "in gaps of the log"), ("reset", "at resets of the estimator")]
            {
                let parts =
                    Vec::from_iter(log.left_out.iter().filter(|part| part.reason == reason).map(|part| part.times));
                let shown = longest(&parts, |[from, to]| to - from)
                    .into_iter()
                    .map(|[from, to]| format!("{from:.1} s to {to:.1} s"));
                let more = (parts.len() > SHOWN).then(|| format!("and {} more", parts.len() - SHOWN));
                let (total, shown) =
                    (parts.iter().map(|[from, to]| to - from).sum::<f64>(), Vec::from_iter(shown.chain(more)));
                lines.extend(
                    (!parts.is_empty()).then(|| format!("Left out {total:.1} s {words}: {}.", shown.join(", "))),
                );
            }
        }
        lines.extend(self.advice());
        lines
    }

    fn advice(&self) -> Vec<String> {
        let (advice, mut lines) = (&self.audit.advice, Vec::new());
        if self.audit.log.is_none() && advice.margin.is_none_or(|margin| margin < PLANNED) {
            return lines;
        }
        lines.extend(advice.drag.map(|drag| format!("  vehicle.drag = {drag:.2}")));
        lines.extend(
            advice.wind.map(|[x, y, _]| format!("  route.wind = [{x:.1}, {y:.1}, 0], as it blew in this flight")),
        );
        lines.extend(advice.margin.map(|margin| {
            let bound = if advice.tracking_error.is_some() {
                ""
            } else {
                " or more, as there are no set-points to measure it by"
            };
            format!("  sensor.margin_deg = {}{bound}, with sensor.visibility = \"body\"", margin.to_degrees().ceil())
        }));
        match (self.radius(), advice.tracking_error) {
            (Some(radius), Some(error)) => {
                lines.push(format!(
                    "  vehicle.radius = {radius}, for a body of {} m and a tracking error of up to {error:.2} m",
                    self.body()
                ));
            }
            _ if lines.is_empty() => return lines,
            _ => lines.push(
                "  vehicle.radius: the body's, plus a tracking error that only set-points show (--commanded)"
                    .to_owned(),
            ),
        }
        lines.insert(0, "By this flight, plan with:".to_owned());
        lines
    }

    fn body(&self) -> f64 {
        self.scenario.simulation().body_radius.unwrap_or(self.scenario.vehicle().radius)
    }

    /// Rounded up to 5 cm.
    fn radius(&self) -> Option<f64> {
        self.audit.advice.tracking_error.map(|error| ((self.body() + error) * 20.0).ceil() / 20.0)
    }
}

fn blind_length(log: &LogFindings) -> f64 {
    log.blind.iter().fold(0.0, |sum, stretch| sum + stretch.length)
}

/// In their own order.
fn longest<T>(items: &[T], length: impl Fn(&T) -> f64) -> Vec<&T> {
    let mut indices = Vec::from_iter(0..items.len());
    indices.sort_by(|&a, &b| length(&items[b]).total_cmp(&length(&items[a])));
    indices.truncate(SHOWN);
    indices.sort_unstable();
    indices.into_iter().map(|index| &items[index]).collect()
}
