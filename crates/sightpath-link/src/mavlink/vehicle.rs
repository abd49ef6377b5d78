//! A scenario's `[vehicle]` table, from the autopilot's parameters.

use super::envelope::Envelope;
use super::parameters::{Meaning, Parameter, Parameters};
use super::roster::Roster;
use super::wire::{Incoming, Outgoing};
use super::{Autopilot, Link, Options};
use sightpath::{Error, ErrorKind, Result};
use std::time::{Duration, Instant};

/// The share of each limit that a plan may use. The rest is for the autopilot's corrections.
const SHARE: f64 = 0.8;
const POLL_PERIOD: Duration = Duration::from_millis(20);

/// One key of a scenario's `[vehicle]` table.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct VehicleLimit {
    /// Such as `max_speed`.
    pub key: &'static str,
    /// In the key's own unit.
    pub value: f64,
    /// The autopilot's parameter that it comes from.
    pub parameter: &'static str,
}

/// The limits to plan with, so that the autopilot can follow. Of `options`, only the autopilot, the system, the wait and the
/// parameters to set count.
///
/// Fails if the link fails, if not exactly one multirotor answers in time, or if it reports no limit.
pub fn read_vehicle(mut link: Link, options: &Options) -> Result<Vec<VehicleLimit>> {
    options.validate()?;
    let mut parameters = Parameters::new(options.autopilot, &options.parameters)?;
    let (mut roster, began) = (Roster::new(options.autopilot, options.system), Instant::now());
    let failed = |error: std::io::Error| Error::invalid(format!("the link failed: {error}"));
    let mut next_heartbeat = 0.0;
    loop {
        let now = began.elapsed().as_secs_f64();
        for (sender, message) in link.receive().map_err(failed)? {
            if let (true, Incoming::Parameter { id, value }) = (roster.hear(now, sender, &message), message) {
                parameters.receive(id, value);
            }
        }
        let mut messages = match roster.is_complete(now).map_err(Error::invalid)? {
            true if parameters.is_settled(now) => return limits(options.autopilot, &parameters),
            true => parameters.requests(now),
            false if now < options.wait => Vec::new(),
            false => {
                let message = format!("--wait ran out after {} s: {}", options.wait, roster.awaited());
                return Err(Error::new(ErrorKind::Timeout, message));
            }
        };
        if now >= next_heartbeat {
            next_heartbeat = now + 1.0;
            messages.push(Outgoing::Heartbeat);
        }
        link.send_all(messages, roster.vehicle(), now).map_err(failed)?;
        std::thread::sleep(POLL_PERIOD);
    }
}

fn limits(autopilot: Autopilot, parameters: &Parameters) -> Result<Vec<VehicleLimit>> {
    if let Some(name) = parameters.unconfirmed() {
        return Err(Error::invalid(format!("the autopilot did not confirm {name}; check that it has that parameter")));
    }
    let envelope = Envelope::of(autopilot, parameters);
    let jerk = envelope.jerks.into_iter().flatten().min_by(|a, b| a.value.total_cmp(&b.value));
    let keys: [(&str, Option<Parameter>, f64); 8] = [
        ("max_speed", envelope.speeds[0], SHARE),
        ("max_climb_rate", envelope.speeds[1], SHARE),
        ("max_descent_rate", envelope.speeds[2], SHARE),
        ("max_acceleration", envelope.accelerations[0], SHARE),
        ("max_jerk", jerk, SHARE),
        ("max_yaw_rate_deg", envelope.yaw_rate, SHARE.to_degrees()),
        ("max_tilt_deg", envelope.tilt, SHARE.to_degrees()),
        ("drag", parameters.limit(Meaning::DragFeedForward).or(parameters.limit(Meaning::Drag)), 1.0),
    ];
    let limits = Vec::from_iter(keys.into_iter().filter_map(|(key, parameter, factor)| {
        Some(VehicleLimit {
            key,
            value: (parameter?.value * factor * 100.0).round() / 100.0,
            parameter: parameter?.name,
        })
    }));
    if limits.is_empty() {
        return Err(Error::invalid("the autopilot reported no parameter; use a link that carries requests to it"));
    }
    Ok(limits)
}
