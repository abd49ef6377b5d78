//! Streams a trajectory to PX4 or ArduPilot as set-points. It never arms a vehicle or changes its mode.
//!
//! ```no_run
//! use sightpath_link::mavlink::{Autopilot, Link, Options, Stream};
//!
//! # fn fly(trajectory: &sightpath::Trajectory) -> sightpath::Result<()> {
//! let stream = Stream::new(sightpath::Recording::of(trajectory, 50.0)?, Options::new(Autopilot::Px4))?;
//! let outcome = stream.run(Link::open("udpin:127.0.0.1:14540")?, || None, |_event| {});
//! println!("{}", outcome.message);
//! # Ok(())
//! # }
//! ```

mod brake;
mod course;
mod envelope;
mod frame;
mod log;
mod options;
mod parameters;
mod preflight;
mod roster;
mod session;
mod telemetry;
#[cfg(test)]
mod tests;
mod transport;
mod vehicle;
pub(crate) mod wire;

pub use log::Log;
pub use options::{Autopilot, Options};
pub use transport::Link;
pub use vehicle::{VehicleLimit, read_vehicle};

use session::Session;
use sightpath::{Recording, Result, State};
use std::time::{Duration, Instant};

/// A trajectory that is fit to send.
#[derive(Debug)]
pub struct Stream(Session);

/// A request to stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Signal {
    /// Brake and hold. The second one, or one before or after the flight, ends the stream.
    Interrupt,
    /// Brake, and end the stream once at rest.
    Terminate,
}

/// What happens along the way.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[expect(clippy::large_enum_variant, reason = "nearly all events are samples")]
pub enum Event {
    /// A line for the operator.
    Notice(String),
    /// A risk that the operator should know of before the flight.
    Warning(String),
    /// A new position from the vehicle.
    Sample(Sample),
}

/// The vehicle and its set-point at one moment, in the map's frame.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Sample {
    /// Position, velocity and yaw. The time is the autopilot's, from the first sample.
    pub flown: State,
    /// The time is the trajectory's, from its start; it is negative on the way there.
    pub planned: State,
    /// The vehicle's roll in radians, left side up. It is applied after yaw and pitch.
    pub roll: f64,
    /// The vehicle's pitch in radians, nose down, as in ROS.
    pub pitch: f64,
}

/// How a stream ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// The vehicle reported itself at the goal.
    Arrived,
    /// The flight never began.
    Refused,
    /// It braked, or the link failed.
    Stopped,
    /// The vehicle changed mode, or was disarmed, on the way.
    TakenOver,
}

impl Ending {
    /// The `status` that the command line prints.
    pub fn status(self) -> &'static str {
        match self {
            Self::Arrived => "arrived",
            Self::Refused => "refused",
            Self::Stopped => "stopped",
            Self::TakenOver => "taken_over",
        }
    }
}

/// The result of a stream.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// How it ended.
    pub ending: Ending,
    /// Why.
    pub message: String,
    /// The share of the trajectory's time that was sent, from 0 to 1.
    pub progress: f64,
    /// The largest tracking error, in metres.
    pub max_error: f64,
}

impl Stream {
    /// Refuses a flight that is discontinuous, is not at rest at both ends, or is too far from the origin.
    pub fn new(recording: Recording, options: Options) -> Result<Self> {
        Session::new(recording, options).map(Self)
    }

    /// Waits for the pilot, flies and holds. Both closures run between set-points, so they must not block.
    pub fn run(
        self,
        mut link: Link,
        mut signal: impl FnMut() -> Option<Signal>,
        mut report: impl FnMut(Event),
    ) -> Outcome {
        let (mut session, began) = (self.0, Instant::now());
        let mut due = 0.0;
        loop {
            let received = link.receive();
            let now = began.elapsed().as_secs_f64();
            match received {
                Ok(messages) => messages.into_iter().for_each(|(from, message)| session.receive(now, from, message)),
                Err(error) => session.lose_link(&error.to_string()),
            }
            let mut messages = Vec::new();
            match signal() {
                Some(Signal::Interrupt) => messages.extend(session.interrupt()),
                Some(Signal::Terminate) => session.terminate(),
                None => {}
            }
            messages.extend(session.step(now));
            if let Err(error) = link.send_all(messages, session.vehicle(), now) {
                session.lose_link(&error.to_string());
            }
            session.events.drain(..).for_each(&mut report);
            if let Some(outcome) = session.outcome() {
                return outcome.clone();
            }
            // Steps that were missed are not made up in a burst.
            due = (due + session.period()).max(now + session.period() / 2.0);
            std::thread::sleep(Duration::from_secs_f64(due).saturating_sub(began.elapsed()));
        }
    }
}
