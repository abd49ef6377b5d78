//! Seeded gusts and errors of the state estimate.

use crate::airframe::Airframe;
use crate::{CONTROL_PERIOD, Simulation};
use fastrand::Rng;
use glam::{DQuat, DVec3};
use std::f64::consts::TAU;

/// Gaussian noise that forgets its past exponentially.
struct Drift {
    value: DVec3,
    deviation: DVec3,
    kept: f64,
}

impl Drift {
    fn new(deviation: DVec3, correlation_time: f64, random: &mut Rng) -> Self {
        Self { value: deviation * normal(random), deviation, kept: (-CONTROL_PERIOD / correlation_time).exp() }
    }

    fn advance(&mut self, random: &mut Rng) {
        self.value = self.kept * self.value + (1.0 - self.kept * self.kept).sqrt() * self.deviation * normal(random);
    }
}

fn normal(random: &mut Rng) -> DVec3 {
    [(); 3].map(|()| (-2.0 * (1.0 - random.f64()).ln()).sqrt() * (TAU * random.f64()).cos()).into()
}

pub(crate) struct Noise {
    random: Rng,
    wind: DVec3,
    gust: Drift,
    position: Drift,
    velocity: Drift,
    attitude: Drift,
}

impl Noise {
    pub fn new(simulation: &Simulation) -> Self {
        let mut random = Rng::with_seed(simulation.seed);
        Self {
            wind: simulation.wind.into(),
            gust: Drift::new(simulation.gusts * DVec3::new(1.0, 1.0, 0.5), 2.0, &mut random),
            position: Drift::new(DVec3::splat(simulation.position_noise), 2.0, &mut random),
            velocity: Drift::new(DVec3::splat(simulation.velocity_noise), 0.1, &mut random),
            attitude: Drift::new(DVec3::splat(simulation.attitude_noise), 1.0, &mut random),
            random,
        }
    }

    /// Moves on by one period of the controller.
    pub fn advance(&mut self) {
        for drift in [&mut self.gust, &mut self.position, &mut self.velocity, &mut self.attitude] {
            drift.advance(&mut self.random);
        }
    }

    pub fn air_velocity(&self) -> DVec3 {
        self.wind + self.gust.value
    }

    /// The rotation from the true attitude to the estimated one.
    pub fn attitude_error(&self) -> DQuat {
        DQuat::from_scaled_axis(self.attitude.value)
    }

    pub fn estimate(&self, truth: &Airframe) -> Airframe {
        Airframe {
            position: truth.position + self.position.value,
            velocity: truth.velocity + self.velocity.value,
            up: self.attitude_error() * truth.up,
            yaw: truth.yaw + self.attitude.value.z,
            ..*truth
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn drift_has_the_deviation_asked_for() {
        let mut random = Rng::with_seed(1);
        let mut drift = Drift::new(DVec3::new(1.0, 2.0, 0.0), 0.1, &mut random);
        let mut squares = DVec3::ZERO;
        for _ in 0..50_000 {
            drift.advance(&mut random);
            squares += drift.value * drift.value / 5e4;
        }
        assert!(squares.abs_diff_eq(DVec3::new(1.0, 4.0, 0.0), 0.15), "{squares}");
    }
}
