//! Every decision of a stream. Time and messages go in and messages come out, with no clock or socket.

use super::course::{Brake, Course, vectors};
use super::frame::{Frame, wrap};
use super::telemetry::{Fix, Telemetry};
use super::wire::{self, Incoming, Outgoing, Sender};
use super::{Ending, Event, Options, Outcome, Sample};
use sightpath::{Recording, Result, State};

/// In seconds: long enough after one heartbeat to hear any other vehicle's.
const ROLL_CALL: f64 = 1.5;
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
    course: Course,
    phase: Phase,
    /// With when it was first heard.
    vehicle: Option<(Sender, f64)>,
    telemetry: Telemetry,
    /// Whether the mode was seen to change to Offboard or Guided, and has stayed so.
    selected: bool,
    interrupted: bool,
    has_left_hold: bool,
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
        Ok(Self {
            frame: Frame::new(options.origin, options.rotation),
            course: Course::new(recording, options.origin)?,
            options,
            phase: Phase::Waiting,
            vehicle: None,
            telemetry: Telemetry::default(),
            selected: false,
            interrupted: false,
            has_left_hold: false,
            target: State::default(),
            last_step: 0.0,
            next_heartbeat: 0.0,
            sampled: None,
            notice: (String::new(), f64::NEG_INFINITY),
            outcome: Outcome { ending: Ending::Refused, message: String::new(), progress: 0.0, max_error: 0.0 },
            events: Vec::new(),
        })
    }

    pub fn period(&self) -> f64 {
        1.0 / self.options.rate
    }

    pub fn vehicle(&self) -> Option<Sender> {
        self.vehicle.map(|(sender, _)| sender)
    }

    pub fn outcome(&self) -> Option<&Outcome> {
        matches!(self.phase, Phase::Ended).then_some(&self.outcome)
    }

    pub fn receive(&mut self, now: f64, sender: Sender, message: Incoming) {
        if self.options.system.is_some_and(|system| system != sender.system) {
            return;
        }
        if let Incoming::Heartbeat(heartbeat) = message {
            if heartbeat.autopilot == wire::NO_AUTOPILOT {
                return;
            }
            let (vehicle, _) = *self.vehicle.get_or_insert((sender, now));
            if vehicle == sender {
                self.selected = self.options.autopilot.is_following(&heartbeat)
                    && (self.selected || self.telemetry.heartbeat.is_some() && !self.is_following());
            } else if matches!(self.phase, Phase::Waiting) {
                self.end(Ending::Refused, &ambiguity(vehicle, sender));
            }
        }
        if self.vehicle() != Some(sender) {
            return;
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
        self.end(ending, &format!("the link failed ({cause}); the autopilot's own failsafe applies"));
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
        if now >= self.next_heartbeat {
            self.next_heartbeat = now + 1.0;
            messages.push(Outgoing::Heartbeat);
            // Asked until the flight begins, as a request may be lost, or undone by a ground station.
            if self.vehicle.is_some() && matches!(self.phase, Phase::Waiting) {
                let rates = [(wire::LOCAL_POSITION_NED, 20.0), (wire::ATTITUDE, 20.0), (wire::EXTENDED_SYS_STATE, 2.0)];
                messages.extend(rates.map(|(message, rate)| Outgoing::Request { message, rate }));
            }
        }
        messages
    }

    fn is_roll_called(&self, now: f64) -> bool {
        self.vehicle.is_some_and(|(_, heard)| now >= heard + ROLL_CALL)
    }

    fn is_following(&self) -> bool {
        self.telemetry.heartbeat.is_some_and(|(_, heartbeat)| self.options.autopilot.is_following(&heartbeat))
    }

    /// Nothing is sent until the vehicle could begin, so PX4 itself rejects an early Offboard. Then the set-point
    /// is the vehicle's own pose, which pulls it nowhere.
    fn wait(&mut self, now: f64) -> Option<State> {
        let mode = self.options.autopilot.mode();
        let Some((_, heartbeat)) = self.telemetry.heartbeat.filter(|_| self.is_roll_called(now)) else {
            let whose = self.options.system.map_or("an autopilot".into(), |system| format!("system {system}"));
            self.keep_waiting(now, format!("listening for the heartbeat of {whose}"));
            return None;
        };
        if let Err(cause) = self.options.autopilot.require_match(&heartbeat) {
            self.end(Ending::Refused, &cause);
            return None;
        }
        let selected = std::mem::take(&mut self.selected);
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

    fn readiness(&self, now: f64) -> Result<(Fix, f64), String> {
        let (fix, yaw) = self.telemetry.fresh(now, self.options.max_age).map_err(|message| {
            format!("there is no fresh {message}; check that the vehicle has a position estimate")
        })?;
        let way = vectors(self.course.start())[0] - fix.position;
        if !self.telemetry.is_airborne() {
            Err("the vehicle is not armed and airborne; take off, and hover at the start".into())
        } else if way.length() > self.options.start_tolerance {
            let [north, east, down, ..] = self.frame.set_point(self.course.start());
            Err(format!(
                "the vehicle is {:.1} m from the start, which is {north:.1} m north, {east:.1} m east and {:.1} m up \
                 from the autopilot's origin; fly there, or check --origin and --rotation-deg",
                way.length(),
                -down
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
            Err(message) => self.brake(&format!("telemetry is stale ({message})")),
        }
        if let Phase::Holding(time) = self.phase
            && (self.options.hold.is_some_and(|hold| time >= hold) || self.telemetry.silence(now) > ABANDON)
        {
            self.phase = Phase::Ended;
        }
        self.target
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
                self.target = self.course.braked(*brake, *elapsed);
                if *elapsed >= brake.duration {
                    self.hold("Stopped");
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
            let mut sample = Sample { flown: State::at_rest(fix.position.into(), yaw), planned: self.target };
            (sample.flown.time, sample.flown.velocity) = (fix.stamp.theirs - first, fix.velocity.into());
            (sample.planned.position, sample.planned.yaw) = (planned.into(), wrap(self.target.yaw));
            self.events.push(Event::Sample(sample));
        }

        let is_settled = error <= self.options.start_tolerance && yaw_error <= ALIGNED;
        let overtime = |time: f64| time - self.course.duration();
        match self.phase {
            Phase::Holding(_) if error > self.options.max_error && !self.has_left_hold => {
                self.has_left_hold = true;
                self.outcome.message += &format!(", and was later {error:.2} m from its hold point");
                self.say(format!("The vehicle is {error:.2} m from its hold point; take over."));
            }
            _ if error > self.options.max_error => self.brake(&format!("the tracking error reached {error:.2} m")),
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
            self.phase = Phase::Braking(self.course.brake(self.target.time), 0.0);
            (self.outcome.ending, self.outcome.message) = (Ending::Stopped, cause.into());
            self.say(format!("Braking: {cause}."));
        }
    }

    fn hold(&mut self, state: &str) {
        self.phase = Phase::Holding(0.0);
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

fn ambiguity(first: Sender, second: Sender) -> String {
    let (one, other) = (first.system, second.system);
    if one == other {
        format!("system {one} is heard from two addresses; give each vehicle its own id, and one route to this port")
    } else {
        format!("systems {one} and {other} are both on the link; choose one with --system")
    }
}
