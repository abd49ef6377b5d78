//! A flight as a function of time.

mod cut;
mod encoding;
mod free_yaw;
mod manoeuvre;
mod piece;
mod smooth;
mod spline;
mod timing;

pub(crate) use free_yaw::YawWish;
pub(crate) use piece::{Knot, Piece};
pub(crate) use smooth::{Polyline, straighten};
pub(crate) use spline::{Sensitivity, Span, SpanGradient, Spline};
pub(crate) use timing::{Draft, TimedPath};

use crate::error::require_between;
use crate::{Error, Result};
use glam::DVec3;

/// The most samples that one call hands out.
const MAX_SAMPLES: f64 = 5e7;

/// Where the vehicle is at one time, and how it moves. Units are metres, radians and seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct State {
    /// In seconds.
    pub time: f64,
    /// In the map's frame.
    pub position: [f64; 3],
    /// In the map's frame.
    pub velocity: [f64; 3],
    /// In the map's frame, without gravity.
    pub acceleration: [f64; 3],
    /// Counter-clockwise from +x. It is continuous along a flight, and so may leave ±π.
    pub yaw: f64,
    /// Counter-clockwise.
    pub yaw_rate: f64,
    /// Counter-clockwise.
    pub yaw_acceleration: f64,
    /// Whether this is part of a take-off or landing leg, which the sensor does not cover.
    pub blind: bool,
}

impl State {
    /// A hover at time zero.
    pub fn at_rest(position: [f64; 3], yaw: f64) -> Self {
        Self { position, yaw, ..Self::default() }
    }
}

/// A flight in position and yaw, made of cubic pieces with continuous acceleration. Time starts at zero.
#[derive(Clone, Debug, PartialEq)]
pub struct Trajectory {
    /// Never empty, and in rising time.
    knots: Vec<Knot>,
}

impl Trajectory {
    /// In seconds.
    pub fn duration(&self) -> f64 {
        self.end().time
    }

    /// The distance flown, in metres.
    pub fn length(&self) -> f64 {
        self.pieces().map(|piece| piece.length()).sum()
    }

    /// The state at `time`, which is clamped to the flight.
    pub fn state_at(&self, time: f64) -> State {
        let knot = self.knot_at(time);
        State {
            time: knot.time,
            position: knot.position.truncate().into(),
            velocity: knot.velocity.truncate().into(),
            acceleration: knot.acceleration.truncate().into(),
            yaw: knot.position.w,
            yaw_rate: knot.velocity.w,
            yaw_acceleration: knot.acceleration.w,
            blind: knot.blind,
        }
    }

    /// States at `rate` in Hz from time zero, the last of them at the very end.
    ///
    /// Fails if the rate is out of range, or would give over 50 million states.
    pub fn samples(&self, rate: f64) -> Result<impl Iterator<Item = State> + '_> {
        require_between("the sampling rate", rate, 0.01, 10_000.0, " Hz")?;
        // A tick just before the end is left out: its row would be hard to tell from the last.
        let ticks = (self.duration() * rate - 1e-3).ceil().max(1.0);
        if ticks > MAX_SAMPLES {
            let message =
                format!("{:.0} s at {rate} Hz is over {MAX_SAMPLES:e} samples; lower the rate", self.duration());
            return Err(Error::too_large(message));
        }
        let times = (0..ticks as u64).map(move |tick| tick as f64 / rate).chain([self.duration()]);
        Ok(times.map(|time| self.state_at(time)))
    }

    /// Whether any part is a blind take-off or landing leg.
    pub fn has_blind_legs(&self) -> bool {
        self.knots.iter().any(|knot| knot.blind)
    }

    pub(crate) fn starting_at(knot: Knot) -> Self {
        Self { knots: vec![Knot { time: 0.0, ..knot }] }
    }

    pub(crate) fn from_knots(knots: Vec<Knot>) -> Self {
        debug_assert!(knots[0].time == 0.0);
        Self { knots }
    }

    pub(crate) fn knots(&self) -> &[Knot] {
        &self.knots
    }

    pub(crate) fn start(&self) -> &Knot {
        &self.knots[0]
    }

    pub(crate) fn end(&self) -> &Knot {
        &self.knots[self.knots.len() - 1]
    }

    pub(crate) fn pieces(&self) -> impl Iterator<Item = Piece<'_>> {
        self.knots.windows(2).map(|pair| Piece::new(&pair[0], &pair[1]))
    }

    pub(crate) fn knot_at(&self, time: f64) -> Knot {
        match self.knots.partition_point(|knot| knot.time <= time) {
            0 => self.knots[0],
            next if next == self.knots.len() => *self.end(),
            next => Piece::new(&self.knots[next - 1], &self.knots[next]).at(time - self.knots[next - 1].time),
        }
    }

    pub(crate) fn position_at(&self, time: f64) -> DVec3 {
        self.knot_at(time).place()
    }

    /// Continues with `next`, which starts in the state that this ends in, give or take whole turns of yaw.
    pub(crate) fn append(&mut self, next: &Self) {
        let (offset, last) = (self.duration(), self.knots.len() - 1);
        let turns = ((self.end().position.w - next.start().position.w) / std::f64::consts::TAU).round();
        let shift = glam::DVec4::W * turns * std::f64::consts::TAU;
        self.knots[last].blind = next.start().blind;
        let moved = |knot: &Knot| Knot { time: knot.time + offset, position: knot.position + shift, ..*knot };
        self.knots.extend(next.knots[1..].iter().map(moved));
    }

    /// Continues with `next` after a turn on the spot to its yaw; or, if the yaw so far is `arbitrary`, has had that
    /// yaw all along. Returns the time at which `next` begins.
    pub(crate) fn continue_with(&mut self, next: &Self, arbitrary: bool, limits: &crate::limits::Limits) -> f64 {
        if arbitrary {
            self.knots.iter_mut().for_each(|knot| knot.position.w = next.start().yaw());
        } else if self.end().is_at_rest() {
            self.turn_to(next.start().yaw(), limits);
        }
        let began = self.duration();
        self.append(next);
        began
    }

    /// Hovers at the end, where the vehicle is at rest.
    pub(crate) fn hover_until(&mut self, time: f64) {
        if time > self.duration() + 1e-9 {
            self.knots.push(Knot { time, ..*self.end() });
        }
    }

    /// The same path, flown `factor` times as slowly.
    pub(crate) fn slowed(mut self, factor: f64) -> Self {
        for knot in &mut self.knots {
            knot.time *= factor;
            knot.velocity /= factor;
            knot.acceleration /= factor * factor;
        }
        self
    }
}
