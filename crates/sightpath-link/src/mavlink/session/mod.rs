//! Every decision of a stream. Time and messages go in and messages come out, with no clock or socket.

mod anchoring;
mod waiting;

use super::brake::Brake;
use super::course::{Course, vectors};
use super::envelope::Envelope;
use super::frame::Frame;
use super::parameters::Parameters;
use super::roster::Roster;
use super::telemetry::{Fix, Telemetry};
use super::wire::{self, Incoming, Outgoing, Sender};
use super::{Ending, Event, Options, Outcome, Sample};
use crate::wrap;
use sightpath::{Recording, Result, State};
use sightpath_io::GeoPoint;

/// In seconds: the most that the course advances in one step, however late the step is.
const MAX_STEP: f64 = 0.1;
/// In seconds: a step this late makes it brake.
const STALL: f64 = 0.5;
/// In seconds without a heartbeat. A takeover could go unseen, so the hold is left to the autopilot.
const ABANDON: f64 = 5.0;
/// In seconds: how long the vehicle may take to settle on the start or the goal.
const SETTLING: f64 = 5.0;
/// In m/s.
const HOVER_SPEED: f64 = 0.5;
/// In radians: the error of yaw to set off with, and that at which it brakes.
const ALIGNED: f64 = 10f64.to_radians();
const MAX_YAW_ERROR: f64 = 45f64.to_radians();

#[derive(Clone, Copy, Debug)]
enum Phase {
    Waiting,
    /// The glide onto the start, and the wait there.
    Joining(f64),
    /// The file's curve, and the wait at its goal.
    Flying(f64),
    Braking(Brake, f64),
    Holding(f64),
    Ended,
}

#[derive(Debug)]
pub(super) struct Session {
    options: Options,
    frame: Frame,
    /// The autopilot's, once it has told it for a map that has a place.
    origin: Option<GeoPoint>,
    course: Course,
    phase: Phase,
    roster: Roster,
    parameters: Parameters,
    /// What the flight was last compared with, once the parameters have been read.
    envelope: Option<Envelope>,
    telemetry: Telemetry,
    /// Whether the mode was seen to change to Offboard or Guided, and has stayed so.
    selected: bool,
    interrupted: bool,
    has_left_hold: bool,
    /// Whether the vehicle has been seen at rest on its hold point.
    is_seen_holding: bool,
    /// Whether telemetry has failed since the vehicle was last near its set-point.
    was_unheard: bool,
    target: State,
    last_step: f64,
    next_heartbeat: f64,
    /// The autopilot's time at the first and the last sample.
    sampled: Option<(f64, f64)>,
    /// What was last said while waiting, and when.
    notice: (String, f64),
    outcome: Outcome,
    pub events: Vec<Event>,
}

impl Session {
    pub fn new(recording: Recording, options: Options) -> Result<Self> {
        options.validate()?;
        let course = Course::new(recording)?;
        let warning = if options.place.is_some() { None } else { anchoring::check_given(&course, &options)? };
        Ok(Self {
            frame: Frame::new(options.origin, options.rotation),
            origin: None,
            course,
            roster: Roster::new(options.autopilot, options.system),
            parameters: Parameters::new(options.autopilot, &options.parameters)?,
            envelope: None,
            options,
            phase: Phase::Waiting,
            telemetry: Telemetry::default(),
            selected: false,
            interrupted: false,
            has_left_hold: false,
            is_seen_holding: false,
            was_unheard: false,
            target: State::default(),
            last_step: 0.0,
            next_heartbeat: 0.0,
            sampled: None,
            notice: (String::new(), f64::NEG_INFINITY),
            outcome: Outcome { ending: Ending::Refused, message: String::new(), progress: 0.0, max_error: 0.0 },
            events: Vec::from_iter(warning),
        })
    }

    pub fn period(&self) -> f64 {
        1.0 / self.options.rate
    }

    pub fn vehicle(&self) -> Option<Sender> {
        self.roster.vehicle()
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        matches!(self.phase, Phase::Ended).then_some(&self.outcome)
    }

    pub fn receive(&mut self, now: f64, sender: Sender, message: Incoming) {
        if !self.roster.hear(now, sender, &message) {
            return;
        }
        match message {
            Incoming::Heartbeat(heartbeat) => {
                self.selected = self.options.autopilot.is_following(&heartbeat)
                    && (self.selected || self.telemetry.heartbeat.is_some() && !self.is_following());
            }
            Incoming::Parameter { id, value } => self.parameters.receive(id, value),
            Incoming::Origin(origin) if matches!(self.phase, Phase::Waiting) => {
                if let Err(cause) = self.anchor(origin) {
                    return self.end(Ending::Refused, &cause);
                }
            }
            _ => {}
        }
        self.telemetry.update(now, message, &self.frame);
        // This cannot wait for the next step, by when the mode may have been selected again.
        if !matches!(self.phase, Phase::Waiting) {
            if !self.is_following() {
                self.end(Ending::TakenOver, &format!("the vehicle left {}", self.options.autopilot.mode()));
            } else if !self.telemetry.is_armed() {
                self.end(Ending::TakenOver, "the vehicle was disarmed");
            }
        }
    }

    /// Brakes a flight. Where there is none, or the second time, it ends the stream, perhaps with a last set-point.
    pub fn interrupt(&mut self) -> Option<Outgoing> {
        let again = std::mem::replace(&mut self.interrupted, true);
        match self.phase {
            Phase::Waiting | Phase::Holding(_) | Phase::Ended => self.end(Ending::Refused, "interrupted"),
            Phase::Braking(..) if again => {
                self.phase = Phase::Ended;
                // ArduPilot would fly on at the last velocity until its timeout.
                let rest = State::at_rest(self.target.position, self.target.yaw);
                return Some(Outgoing::SetPoint(self.frame.set_point(&rest)));
            }
            _ => self.brake("interrupted"),
        }
        None
    }

    /// Brakes, and ends the stream once at rest.
    pub fn terminate(&mut self) {
        self.options.hold = Some(0.0);
        match self.phase {
            Phase::Waiting => self.end(Ending::Refused, "terminated"),
            _ => self.brake("terminated"),
        }
    }

    pub fn lose_link(&mut self, cause: &str) {
        let ending = if matches!(self.phase, Phase::Waiting) { Ending::Refused } else { Ending::Stopped };
        self.end(
            ending,
            &format!("the link failed ({cause}), so the vehicle's state is unknown; its own failsafe applies"),
        );
    }

    /// Moves on to `now`, and returns what to send.
    pub fn step(&mut self, now: f64) -> Vec<Outgoing> {
        let gap = now - std::mem::replace(&mut self.last_step, now);
        let target = match self.phase {
            Phase::Ended => return Vec::new(),
            Phase::Waiting => self.wait(now),
            _ => Some(self.fly(now, gap)),
        };
        let mut messages = Vec::from_iter(target.map(|state| Outgoing::SetPoint(self.frame.set_point(&state))));
        if matches!(self.phase, Phase::Waiting) && self.roster.is_complete(now) == Ok(true) {
            messages.extend(self.parameters.requests(now));
        }
        if now >= self.next_heartbeat {
            self.next_heartbeat = now + 1.0;
            messages.push(Outgoing::Heartbeat);
            // Asked until the flight begins, as a request may be lost, or undone by a ground station.
            if self.vehicle().is_some() && matches!(self.phase, Phase::Waiting) {
                let rates = [(wire::LOCAL_POSITION_NED, 20.0), (wire::ATTITUDE, 20.0), (wire::EXTENDED_SYS_STATE, 2.0)];
                messages.extend(rates.map(|(message, rate)| Outgoing::Request { message, rate }));
                messages.extend(self.options.place.as_ref().map(|_| Outgoing::RequestOnce(wire::GPS_GLOBAL_ORIGIN)));
            }
        }
        messages
    }

    fn is_following(&self) -> bool {
        self.telemetry.heartbeat.is_some_and(|(_, heartbeat)| self.options.autopilot.is_following(&heartbeat))
    }

    fn fly(&mut self, now: f64, gap: f64) -> State {
        if gap > STALL {
            self.brake(&format!("this program stalled for {gap:.1} s"));
        }
        if let Some(jump) = self.telemetry.jump.take() {
            self.brake(&format!("the position estimate jumped by {jump:.1} m"));
        }
        self.advance(gap.min(MAX_STEP));
        match self.telemetry.fresh(now, self.options.max_age) {
            Ok((fix, yaw)) => self.watch(now, fix, yaw),
            Err(message) => self.lose_sight(message),
        }
        if let Phase::Holding(time) = self.phase
            && (self.options.hold.is_some_and(|hold| time >= hold) || self.telemetry.silence(now) > ABANDON)
        {
            self.phase = Phase::Ended;
            if !self.is_seen_holding {
                self.outcome.message += "; the vehicle was not seen to stop";
            }
        }
        self.target
    }

    /// The link may have failed both ways, and then the autopilot hears no braking.
    fn lose_sight(&mut self, overdue: &str) {
        self.brake(&format!("telemetry is stale ({overdue})"));
        if !std::mem::replace(&mut self.was_unheard, true) {
            let [_, velocity, acceleration] = vectors(&self.target);
            let run =
                self.envelope.map(|envelope| envelope.runaway(velocity, acceleration, envelope.seconds_unheard()).0);
            let run = run
                .filter(|&run| run >= 1.0)
                .map(|run| format!(" If it cannot hear us either, it may run about {run:.0} m."));
            self.say(format!(
                "The vehicle cannot be heard, so its state is unknown.{} Take over.",
                run.unwrap_or_default()
            ));
        }
    }

    fn advance(&mut self, step: f64) {
        match &mut self.phase {
            Phase::Joining(time) => {
                *time += step;
                self.target = self.course.state_at(time.min(0.0));
            }
            Phase::Flying(time) => {
                *time += step;
                self.target = self.course.state_at(time.min(self.course.duration()));
            }
            Phase::Braking(brake, elapsed) => {
                *elapsed += step;
                self.target = brake.state_at(&self.course, *elapsed);
                if *elapsed >= brake.duration {
                    self.phase = Phase::Holding(0.0);
                }
            }
            Phase::Holding(time) => *time += step,
            Phase::Waiting | Phase::Ended => {}
        }
        self.outcome.progress = (self.target.time / self.course.duration()).clamp(0.0, 1.0);
    }

    /// Compares the vehicle with the set-point.
    fn watch(&mut self, now: f64, fix: Fix, yaw: f64) {
        let ([position, velocity, _], age) = (vectors(&self.target), now - fix.stamp.ours);
        let planned = position - velocity * age;
        let (error, yaw_error) = (planned.distance(fix.position), wrap(yaw - self.target.yaw).abs());
        self.outcome.max_error = self.outcome.max_error.max(error);

        let (first, last) = self.sampled.unwrap_or((fix.stamp.theirs, f64::NEG_INFINITY));
        if fix.stamp.theirs > last {
            self.sampled = Some((first, fix.stamp.theirs));
            let (flown, [roll, pitch]) = (State::at_rest(fix.position.into(), yaw), self.telemetry.tilt);
            let mut sample = Sample { flown, planned: self.target, roll, pitch };
            sample.planned.time += if sample.planned.time > 0.0 { self.course.skipped() } else { 0.0 };
            (sample.flown.time, sample.flown.velocity) = (fix.stamp.theirs - first, fix.velocity.into());
            (sample.planned.position, sample.planned.yaw) = (planned.into(), wrap(self.target.yaw));
            self.events.push(Event::Sample(sample));
        }

        let is_settled = error <= self.options.start_tolerance && yaw_error <= ALIGNED;
        let overtime = |time: f64| time - self.course.duration();
        let (is_astray, was_unheard) = (error > self.options.max_error, std::mem::take(&mut self.was_unheard));
        let fix = Fix { position: fix.position + fix.velocity * age, ..fix };
        match self.phase {
            // The way back to the set-point was never verified.
            Phase::Braking(..) | Phase::Holding(_) if is_astray && was_unheard => {
                self.outcome.message += &format!(", and the vehicle was next heard {error:.2} m from its set-point");
                self.brake_from(&fix);
                self.say(format!("The vehicle is {error:.2} m from its set-point, and is told to stop where it is."));
            }
            Phase::Holding(_) if !self.is_seen_holding && !is_astray && fix.velocity.length() <= HOVER_SPEED => {
                self.hold("Stopped");
            }
            Phase::Holding(_) if error > self.options.max_error && !self.has_left_hold => {
                self.has_left_hold = true;
                self.outcome.message += &format!(", and was later {error:.2} m from its hold point");
                self.say(format!("The vehicle is {error:.2} m from its hold point; take over."));
            }
            Phase::Joining(_) | Phase::Flying(_) if is_astray => {
                self.brake(&format!("the tracking error reached {error:.2} m"));
                self.brake_from(&fix);
            }
            Phase::Flying(_) if yaw_error > MAX_YAW_ERROR => {
                self.brake(&format!("the yaw error reached {:.0}°", yaw_error.to_degrees()));
            }
            Phase::Joining(time) if time >= 0.0 && is_settled => {
                self.phase = Phase::Flying(0.0);
                self.say(format!("Flying, for {:.1} s.", self.course.duration()));
            }
            Phase::Joining(time) if time > SETTLING => {
                self.brake("the vehicle did not settle on the start and its yaw")
            }
            Phase::Flying(time) if overtime(time) >= 0.0 && is_settled => {
                (self.outcome.ending, self.outcome.message) = (Ending::Arrived, "the vehicle reached the goal".into());
                self.hold("Arrived");
            }
            Phase::Flying(time) if overtime(time) > SETTLING => self.brake("the vehicle did not settle on the goal"),
            _ => {}
        }
    }

    /// A flight that has braked never goes on.
    fn brake(&mut self, cause: &str) {
        if matches!(self.phase, Phase::Joining(_) | Phase::Flying(_)) {
            self.phase = Phase::Braking(Brake::from_set_point(&self.course, self.target.time, self.braking()), 0.0);
            (self.outcome.ending, self.outcome.message) = (Ending::Stopped, cause.into());
            self.say(format!("Braking: {cause}."));
        }
    }

    fn brake_from(&mut self, fix: &Fix) {
        let brake = Brake::from_vehicle(&self.course, &self.target, fix, 2.0 * self.options.max_error, self.braking());
        (self.phase, self.is_seen_holding) = (Phase::Braking(brake, 0.0), false);
        self.target = brake.state_at(&self.course, 0.0);
    }

    fn braking(&self) -> [f64; 2] {
        self.envelope.map_or([f64::INFINITY; 2], |envelope| envelope.braking())
    }

    /// For a vehicle that has been seen to be there.
    fn hold(&mut self, state: &str) {
        if !matches!(self.phase, Phase::Holding(_)) {
            self.phase = Phase::Holding(0.0);
        }
        self.is_seen_holding = true;
        self.say(format!("{state}, and holding. Select another mode to take over; Ctrl-C ends the set-points."));
    }

    /// An arrival, or the cause of braking, stays the outcome.
    fn end(&mut self, ending: Ending, cause: &str) {
        if matches!(self.phase, Phase::Waiting | Phase::Joining(_) | Phase::Flying(_)) {
            (self.outcome.ending, self.outcome.message) = (ending, cause.into());
        }
        self.phase = Phase::Ended;
    }

    fn say(&mut self, line: String) {
        self.events.push(Event::Notice(line));
    }
}
