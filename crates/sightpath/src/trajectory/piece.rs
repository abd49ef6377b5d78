//! One cubic piece of a trajectory.

use glam::{DVec3, DVec4};

/// The state where two pieces meet. The fourth component is yaw.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Knot {
    pub time: f64,
    pub position: DVec4,
    pub velocity: DVec4,
    pub acceleration: DVec4,
    /// Whether the piece that begins here is a take-off or landing leg.
    pub blind: bool,
}

impl Knot {
    pub fn at_rest(place: DVec3, yaw: f64) -> Self {
        Self { position: place.extend(yaw), ..Self::default() }
    }

    pub fn place(&self) -> DVec3 {
        self.position.truncate()
    }

    pub fn yaw(&self) -> f64 {
        self.position.w
    }

    pub fn without_yaw(mut self) -> Self {
        (self.position.w, self.velocity.w, self.acceleration.w) = (0.0, 0.0, 0.0);
        self
    }

    /// Whether the vehicle hovers, though it may be turning.
    pub fn hovers(&self) -> bool {
        self.velocity.truncate() == DVec3::ZERO && self.acceleration.truncate() == DVec3::ZERO
    }

    pub fn is_at_rest(&self) -> bool {
        self.velocity == DVec4::ZERO && self.acceleration == DVec4::ZERO
    }

    /// The state after `elapsed` seconds of constant jerk.
    #[inline]
    pub fn advanced(&self, jerk: DVec4, elapsed: f64) -> Self {
        let change = jerk * elapsed;
        Self {
            time: self.time + elapsed,
            position: self.position + (self.velocity + (self.acceleration / 2.0 + change / 6.0) * elapsed) * elapsed,
            velocity: self.velocity + (self.acceleration + change / 2.0) * elapsed,
            acceleration: self.acceleration + change,
            blind: self.blind,
        }
    }
}

/// The motion between two knots, at constant jerk.
#[derive(Clone, Copy)]
pub(crate) struct Piece<'a> {
    pub from: &'a Knot,
    pub to: &'a Knot,
    pub duration: f64,
    pub jerk: DVec4,
}

impl<'a> Piece<'a> {
    pub fn new(from: &'a Knot, to: &'a Knot) -> Self {
        let duration = to.time - from.time;
        Self { from, to, duration, jerk: (to.acceleration - from.acceleration) / duration }
    }

    #[inline]
    pub fn at(&self, elapsed: f64) -> Knot {
        self.from.advanced(self.jerk, elapsed)
    }

    /// The Bézier points of the velocity, whose hull holds it. Where the vehicle hovers they are exactly zero.
    pub fn velocity_hull(&self) -> [DVec4; 3] {
        let middle = self.from.velocity + self.from.acceleration * (self.duration / 2.0);
        let middle = if self.to.hovers() { DVec4::W * middle.w } else { middle };
        [self.from.velocity, middle, self.to.velocity]
    }

    /// No less than the top speed.
    pub fn speed_bound(&self) -> f64 {
        self.velocity_hull().iter().map(|point| point.truncate().length()).fold(0.0, f64::max)
    }

    pub fn top_acceleration(&self) -> f64 {
        self.from.acceleration.truncate().length().max(self.to.acceleration.truncate().length())
    }

    /// By Simpson's rule.
    pub fn length(&self) -> f64 {
        let speed = |part: usize| self.at(self.duration * part as f64 / 8.0).velocity.truncate().length();
        let weights = [1.0, 4.0, 2.0, 4.0, 2.0, 4.0, 2.0, 4.0, 1.0];
        weights.iter().enumerate().map(|(part, weight)| weight * speed(part)).sum::<f64>() * self.duration / 24.0
    }
}
