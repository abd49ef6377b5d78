//! Judges a flight as it was measured: only in the air, by the logged attitude, and with room for noise.

mod advice;
mod blind;
mod caveats;
mod ground;
mod limits;
mod rates;
mod rows;

pub use advice::Advice;
pub use blind::BlindStretch;
pub(super) use ground::Pad;
pub(super) use rows::Log;
pub use rows::LogRow;

use super::foresight::SeenAhead;
use super::path::REACH_RADII;
use super::violation::Findings;
use super::{Audit, AuditSettings, Case, Reading};
use crate::{Result, State};
use blind::Blindness;
use glam::DVec3;
use ground::spans;
use rows::Join;
use std::ops::Range;

/// In m/s. A slower vehicle hovers unless it keeps going one way, and its drift has no direction worth judging.
const MIN_SPEED: f64 = 0.5;
/// In seconds. Noise breaks a fault into pieces, so those that are closer make one violation.
const PAUSE: f64 = 1.0;

/// What the audit of a [log](crate::Recording::of_log) finds beside its violations.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct LogFindings {
    /// The seconds in the air that were judged.
    pub airborne_time: f64,
    /// The metres flown in them.
    pub airborne_length: f64,
    /// In order of time.
    pub blind: Vec<BlindStretch>,
    /// What was not judged, in order of time.
    pub left_out: Vec<LeftOut>,
}

/// A part of a log that was not judged.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LeftOut {
    /// `ground`, `gap` or `reset`.
    pub reason: &'static str,
    /// When it begins and ends, in the log's own time.
    pub times: [f64; 2],
}

impl Case<'_> {
    pub(super) fn judge_log(&self, log: &Log, settings: &AuditSettings) -> Result<Audit> {
        let (states, radius) = (self.recording.states(), self.vehicle.radius);
        let landed = ground::landed(states, log, self.map);
        let mut flown = Vec::from_iter(log.runs().into_iter().flat_map(|run| spans(run, |row| !landed[row])));
        flown.retain(|rows| rows.len() > 1);
        let pads = self.pads(log, &landed);
        let mut found = LogFindings { left_out: left_out(states, log, &landed), ..LogFindings::default() };
        let length = self.admitted(flown.iter().map(|rows| chord_length(&states[rows.clone()])).sum())?;
        let (mut violations, mut blindness, mut seen) = (Vec::new(), Blindness::default(), SeenAhead::default());
        for rows in &flown {
            let part = self.recording.part(rows.clone());
            let (states, mut findings) = (part.states(), Findings::with_pause(PAUSE));
            let times = [states[0].time, states[states.len() - 1].time];
            let case = Case { recording: &part, pads: Pad::during(&pads, times), ..self.clone() };
            case.length()?;
            case.judge_room(settings.bounds, &mut findings)?;
            for ((row, state), is_moving) in states.iter().enumerate().zip(blind::moving(states)) {
                let excess = is_moving.then(|| case.logged_excess(state));
                case.judge_logged(row, state, excess, &settings.stated_limits, &mut findings);
                let duration =
                    (states[(row + 1).min(states.len() - 1)].time - states[row.saturating_sub(1)].time) / 2.0;
                excess.inspect(|&excess| blindness.add(state, duration, excess));
                found.airborne_length += DVec3::from(state.velocity).length() * duration;
            }
            found.airborne_time += times[1] - times[0];
            seen.append(case.seen_ahead(length, settings.start_room.unwrap_or(self.sensor.start_room(radius)))?);
            violations.extend(findings.into_violations());
        }
        let is_free = |row: usize| {
            let state = &states[row];
            Pad::during(&pads, [state.time; 2]).iter().all(|pad| pad.lifted(state) == Some(state.position.into()))
        };
        let in_free_air = Vec::from_iter(flown.iter().flat_map(|rows| spans(rows.clone(), is_free)));
        let readings = states.iter().enumerate().map(|(row, state)| self.checkpoint(row).map(|()| self.reading(state)));
        let mut audit = Audit::of_sight(seen, self.recording.given(), settings);
        (audit.violations, audit.readings) = (violations, readings.collect::<Result<_>>()?);
        (audit.blind_share, found.blind) = (blindness.share(), blindness.stretches);
        audit.advice = self.advice(&in_free_air, &log.set_points);
        audit.warnings = [log.warnings.clone(), self.log_caveats(log, &landed, flown.is_empty())].concat();
        audit.log = Some(found);
        Ok(audit)
    }

    /// In order of time. A gap or a reset does not end a take-off.
    fn pads(&self, log: &Log, landed: &[bool]) -> Vec<Pad> {
        let (states, mut pads) = (self.recording.states(), Vec::new());
        for Range { start, end } in spans(0..states.len(), |row| !landed[row]) {
            let pad = |spot: usize, away: &mut dyn Iterator<Item = &State>| {
                Pad::of(states.get(spot)?.position, log.landed[spot].is_some(), away, self.map, self.vehicle.radius)
            };
            pads.extend(pad(start.wrapping_sub(1), &mut states[start..end].iter()));
            pads.extend(pad(end, &mut states[start..end].iter().rev()));
        }
        pads
    }

    fn reading(&self, state: &State) -> Reading {
        let (velocity, view) = (DVec3::from(state.velocity), self.physical.main());
        let local = view.local(velocity, self.lean(state), self.logged_yaw(state));
        Reading {
            speed: velocity.length(),
            acceleration: DVec3::from(state.acceleration).length(),
            clearance: self.map.clearance(state.position, REACH_RADII * self.vehicle.radius),
            view_angle: (velocity.length() > MIN_SPEED && local.is_finite()).then(|| view.angles(local).0),
            thrust: self.logged_thrust(state).into(),
        }
    }
}

fn chord_length(states: &[State]) -> f64 {
    states.windows(2).map(|pair| DVec3::from(pair[0].position).distance(pair[1].position.into())).sum()
}

fn left_out(states: &[State], log: &Log, landed: &[bool]) -> Vec<LeftOut> {
    let part = |reason, first: usize, last: usize| LeftOut { reason, times: [states[first].time, states[last].time] };
    let grounded = spans(0..states.len(), |row| landed[row]).into_iter();
    let breaks = log.joins.iter().enumerate().filter_map(|(row, join)| match join {
        Join::Gap => Some(part("gap", row, row + 1)),
        Join::Reset => Some(part("reset", row, row + 1)),
        Join::Flown => None,
    });
    let mut parts = Vec::from_iter(grounded.map(|rows| part("ground", rows.start, rows.end - 1)).chain(breaks));
    parts.sort_by(|a, b| a.times[0].total_cmp(&b.times[0]));
    parts
}
