//! Learns from the scans' attitudes how drag and wind lean the vehicle.

use crate::GRAVITY;
use crate::dynamics::Drag;
use glam::{DVec2, DVec3};

/// Each scan leaves this share of the weight of those before it: at 10 Hz, a memory of five seconds.
const MEMORY: f64 = 0.98;
/// The last estimate of the drag counts as much as velocities with this sum of squared deviations, in m²/s². It thus
/// outlasts a hover or a cruise, which say nothing about it.
const INERTIA: f64 = 3.0;
/// In 1/s. The least only gives the wind something to act through.
const COEFFICIENTS: [f64; 2] = [0.01, 2.0];
/// A vehicle whose up axis has less than this upward part is not in steady flight.
const UPRIGHT: f64 = 0.5;

/// A least-squares line, with fading memory, through the lean that acceleration does not explain against the velocity.
pub(super) struct Lean {
    estimate: Drag,
    weight: f64,
    velocities: DVec2,
    leans: DVec2,
    squares: f64,
    products: f64,
}

impl Lean {
    pub fn new(given: Drag) -> Self {
        Self { estimate: given, weight: 0.0, velocities: DVec2::ZERO, leans: DVec2::ZERO, squares: 0.0, products: 0.0 }
    }

    pub fn estimate(&self) -> Drag {
        self.estimate
    }

    /// Takes the airframe's measured `up` axis, and its motion at that time.
    pub fn learn(&mut self, up: DVec3, velocity: DVec3, acceleration: DVec3) {
        let upward = GRAVITY + acceleration.z + self.estimate.coefficient * velocity.z;
        let (lean, velocity) = (up.truncate() * (upward / up.z) - acceleration.truncate(), velocity.truncate());
        if up.z < UPRIGHT || !lean.is_finite() {
            return;
        }
        self.weight = MEMORY * self.weight + 1.0;
        self.velocities = MEMORY * self.velocities + velocity;
        self.leans = MEMORY * self.leans + lean;
        self.squares = MEMORY * self.squares + velocity.length_squared();
        self.products = MEMORY * self.products + velocity.dot(lean);

        let spread = self.squares - self.velocities.length_squared() / self.weight;
        let together = self.products - self.velocities.dot(self.leans) / self.weight;
        let coefficient = (together + INERTIA * self.estimate.coefficient) / (spread + INERTIA);
        let coefficient = coefficient.clamp(COEFFICIENTS[0], COEFFICIENTS[1]);
        let wind = (self.velocities - self.leans / coefficient) / self.weight;
        self.estimate = Drag { coefficient, wind: wind.extend(0.0) };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn drag_and_wind_are_learnt_from_a_circle_and_outlast_a_hover() {
        let (mut lean, wind) = (Lean::new(Drag::default()), DVec3::new(2.0, -3.0, 0.0));
        let mut fly = |velocity: DVec3, acceleration: DVec3| {
            let thrust = acceleration + 0.3 * (velocity - wind) + DVec3::new(0.0, 0.0, 9.80665);
            lean.learn(thrust.normalize(), velocity, acceleration);
        };
        for way in (0..60).map(|tick| DVec2::from_angle(0.05 * f64::from(tick))) {
            fly(3.0 * way.extend(0.0), 1.5 * way.perp().extend(0.0));
        }
        (0..3000).for_each(|_| fly(DVec3::ZERO, DVec3::ZERO));
        let Drag { coefficient, wind: learnt } = lean.estimate();
        assert!((coefficient - 0.3).abs() < 1e-3 && learnt.distance(wind) < 0.02, "{coefficient} {learnt}");
    }
}
