//! What must hold before a flight begins.

use super::{HOVER_SPEED, Phase, Session};
use crate::mavlink::envelope::Envelope;
use crate::mavlink::telemetry::Fix;
use crate::mavlink::{Ending, Event, preflight};
use sightpath::State;

impl Session {
    /// Nothing is sent until the vehicle could begin, so PX4 itself rejects an early Offboard. Then the set-point
    /// is the vehicle's own pose, which pulls it nowhere.
    pub(super) fn wait(&mut self, now: f64) -> Option<State> {
        match self.prepare(now) {
            Ok(true) => {}
            Ok(false) => return None,
            Err(cause) => {
                self.end(Ending::Refused, &cause);
                return None;
            }
        }
        let (mode, selected) = (self.options.autopilot.mode(), std::mem::take(&mut self.selected));
        match self.readiness(now) {
            Err(cause) if selected && self.telemetry.is_airborne() && !self.options.start_now => {
                self.end(Ending::Refused, &format!("{mode} was selected, but {cause}"));
            }
            Err(cause) => self.keep_waiting(now, cause),
            Ok((fix, yaw)) if !self.is_following() => {
                self.keep_waiting(now, format!("ready; select {mode} to fly"));
                return Some(State::at_rest(fix.position.into(), yaw));
            }
            Ok((fix, yaw)) if selected || self.options.start_now => {
                let time = self.course.begin_at(fix.position, yaw);
                (self.phase, self.target, self.telemetry.jump) =
                    (Phase::Joining(time), self.course.state_at(time), None);
                self.say("Moving onto the start.".into());
                return Some(self.target);
            }
            Ok(_) => self.keep_waiting(
                now,
                format!("the vehicle was already in {mode}; leave it and select it again, or give --start-now"),
            ),
        }
        None
    }

    /// Finds the vehicle, and holds the flight against its parameters. Returns whether that is done.
    fn prepare(&mut self, now: f64) -> Result<bool, String> {
        if !self.roster.is_complete(now)? {
            self.keep_waiting(now, self.roster.awaited());
        } else if !self.parameters.is_settled(now) {
            self.keep_waiting(now, "reading the autopilot's parameters".into());
        } else if self.envelope.is_none() {
            if let Some(name) = self.parameters.unconfirmed() {
                return Err(format!(
                    "the autopilot did not confirm {name}; set it with a ground station, or leave it out"
                ));
            }
            let envelope = self.envelope.insert(Envelope::of(self.options.autopilot, &self.parameters));
            let findings = preflight::inspect(&self.course, envelope, &self.parameters, self.options.max_error);
            self.events.extend(findings.warnings.into_iter().map(Event::Warning));
            // That may have taken a while, so telemetry is read again first.
            return findings.refusal.map_or(Ok(false), Err);
        }
        Ok(self.envelope.is_some())
    }

    fn readiness(&self, now: f64) -> Result<(Fix, f64), String> {
        if self.lacks_origin() {
            return Err("the autopilot has not told its origin; wait for GPS, or give --origin".into());
        }
        let (fix, yaw) = self.telemetry.fresh(now, self.options.max_age).map_err(|message| {
            format!("there is no fresh {message}; check that the vehicle has a position estimate")
        })?;
        let distance = self.course.distance_to_start(fix.position);
        if !self.telemetry.is_airborne() {
            Err("the vehicle is not armed and airborne; take off, and hover at the start".into())
        } else if distance > self.options.start_tolerance {
            let [north, east, down, ..] = self.frame.set_point(self.course.start());
            Err(format!(
                "the vehicle is {distance:.1} m from the start, which is {north:.1} m north, {east:.1} m east and {:.1} m \
                 up from the autopilot's origin; fly there, or check {}",
                -down,
                if self.origin.is_some() { "--altitude-offset" } else { "--origin and --rotation-deg" }
            ))
        } else if fix.velocity.length() > HOVER_SPEED {
            Err("the vehicle is moving; hover at the start".into())
        } else {
            Ok((fix, yaw))
        }
    }

    fn keep_waiting(&mut self, now: f64, cause: String) {
        if now >= self.options.wait {
            self.end(Ending::Refused, &format!("--wait ran out after {} s: {cause}", self.options.wait));
        } else if cause != self.notice.0 && now >= self.notice.1 + 1.0 {
            self.say(format!("Waiting: {cause}."));
            self.notice = (cause, now);
        }
    }
}
