//! The one model of the vehicle: how far it takes to stop, and what thrust a motion needs.

use crate::{GRAVITY, Vehicle};
use glam::DVec3;

/// What sets the way to rest from steady flight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stopping {
    pub reaction_time: f64,
    pub acceleration: f64,
    pub jerk: f64,
}

impl Stopping {
    pub fn of(vehicle: &Vehicle) -> Self {
        Self { reaction_time: vehicle.reaction_time, acceleration: vehicle.max_acceleration, jerk: vehicle.max_jerk }
    }

    /// The way covered while reacting, and then while braking as hard as the limits allow.
    pub fn distance(&self, speed: f64) -> f64 {
        let reaches_full_braking = speed * self.jerk >= self.acceleration * self.acceleration;
        // Braking is symmetric in time, so its mean speed is half the first.
        let braking_time = match reaches_full_braking {
            true => speed / self.acceleration + self.acceleration / self.jerk,
            false => 2.0 * (speed / self.jerk).sqrt(),
        };
        speed * (self.reaction_time + braking_time / 2.0)
    }

    /// By how much that distance grows for each m/s more.
    pub fn growth(&self, speed: f64) -> f64 {
        self.reaction_time
            + match speed * self.jerk >= self.acceleration * self.acceleration {
                true => speed / self.acceleration + self.acceleration / self.jerk / 2.0,
                false => 1.5 * (speed / self.jerk).sqrt(),
            }
    }

    /// The highest speed from which the vehicle stops within `room`.
    pub fn top_speed(&self, room: f64) -> f64 {
        let (mut safe, mut too_fast) = (0.0, (2.0 * self.acceleration * room.max(0.0)).sqrt());
        for _ in 0..60 {
            let middle = (safe + too_fast) / 2.0;
            *(if self.distance(middle) <= room { &mut safe } else { &mut too_fast }) = middle;
        }
        safe
    }
}

/// Linear drag in a steady wind.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Drag {
    /// In 1/s.
    pub coefficient: f64,
    pub wind: DVec3,
}

impl Drag {
    pub fn new(vehicle: &Vehicle, wind: [f64; 3]) -> Self {
        Self { coefficient: vehicle.drag, wind: wind.into() }
    }

    /// The thrust per mass beyond the weight. It is what tilts the airframe.
    #[inline(always)]
    pub fn lean(&self, velocity: DVec3, acceleration: DVec3) -> DVec3 {
        acceleration + self.coefficient * (velocity - self.wind)
    }

    /// Per mass.
    #[inline(always)]
    pub fn thrust(&self, velocity: DVec3, acceleration: DVec3) -> DVec3 {
        self.lean(velocity, acceleration) + DVec3::Z * GRAVITY
    }

    pub fn hover_lean(&self) -> DVec3 {
        self.lean(DVec3::ZERO, DVec3::ZERO)
    }
}

/// The angle of a thrust from the vertical.
pub(crate) fn tilt(thrust: DVec3) -> f64 {
    thrust.truncate().length().atan2(thrust.z)
}

/// The limits on thrust, in a steady wind.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ThrustLimits {
    least_upward: f64,
    most: f64,
    /// Sine and cosine of the largest tilt.
    tilt: Option<(f64, f64)>,
    /// By how much a hover is over each limit, which is negative where it can be flown.
    at_hover: [f64; 3],
    /// A factor on the use of each limit.
    pub strictness: f64,
}

impl ThrustLimits {
    pub fn new(vehicle: &Vehicle, drag: &Drag) -> Self {
        let mut limits = Self {
            least_upward: vehicle.min_thrust,
            most: vehicle.max_thrust.unwrap_or(f64::MAX),
            tilt: vehicle.max_tilt.map(f64::sin_cos),
            at_hover: [0.0; 3],
            strictness: 1.0,
        };
        limits.at_hover = limits.excesses(drag.thrust(DVec3::ZERO, DVec3::ZERO)).map(|(excess, _)| excess);
        limits
    }

    /// How far a thrust is beyond each limit, in m/s², with the gradient. Each is convex.
    #[inline(always)]
    fn excesses(&self, thrust: DVec3) -> [(f64, DVec3); 3] {
        let ((way, size), (side, sideways)) = (thrust.normalize_and_length(), thrust.truncate().normalize_and_length());
        let tilt = |(sin, cos): (f64, f64)| (sideways * cos - thrust.z * sin, (side * cos).extend(-sin));
        [
            (self.least_upward - thrust.z, -DVec3::Z),
            (size - self.most, way),
            self.tilt.map_or((f64::MIN, DVec3::ZERO), tilt),
        ]
    }

    /// The use of each limit, with the gradient: 0 at a hover, and 1 at the limit.
    #[inline(always)]
    pub fn uses(&self, thrust: DVec3) -> [(f64, DVec3); 3] {
        let excesses = self.excesses(thrust);
        std::array::from_fn(|limit| {
            let ((excess, gradient), room) = (excesses[limit], -self.at_hover[limit]);
            ((excess / room + 1.0) * self.strictness, gradient * (self.strictness / room))
        })
    }

    /// The largest use of any limit.
    pub fn usage(&self, thrust: DVec3) -> f64 {
        self.uses(thrust).iter().fold(0.0, |most, (usage, _)| most.max(*usage))
    }

    /// How far the thrust may differ from a hover's, in any direction, before it can meet a limit. It is not positive
    /// if the vehicle cannot hover.
    pub fn room(&self) -> f64 {
        self.at_hover.iter().fold(f64::MAX, |least, excess| least.min(-excess)) / self.strictness
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Flies a stop in small steps: brake ever harder, and ease off just in time to end with no acceleration.
    fn integrated(stopping: &Stopping, mut speed: f64) -> f64 {
        const STEP: f64 = 2e-5;
        let (mut way, mut braking) = (speed * stopping.reaction_time, 0.0f64);
        loop {
            let eases_off = speed <= braking * braking / (2.0 * stopping.jerk);
            braking = (braking + if eases_off { -STEP } else { STEP } * stopping.jerk).min(stopping.acceleration);
            speed -= braking * STEP;
            way += speed * STEP;
            if speed <= 0.0 || braking <= 0.0 {
                return way;
            }
        }
    }

    #[test]
    fn the_stopping_distance_is_that_of_an_integrated_stop() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..40 {
            let [reaction_time, acceleration, jerk, speed] = [0.5, 8.0, 20.0, 9.0].map(|top| top * (0.1 + rng.f64()));
            let stopping = Stopping { reaction_time, acceleration, jerk };
            let flown = integrated(&stopping, speed);
            assert!((stopping.distance(speed) / flown - 1.0).abs() < 1e-3, "{stopping:?} from {speed}: {flown}");
            assert!((stopping.top_speed(flown) / speed - 1.0).abs() < 1e-3, "{stopping:?} within {flown}");
        }
    }
}
