//! Model predictive control of one axis: a quadratic programme with bounds on its inputs.

use glam::DVec3;
use std::array::from_fn;

pub(crate) const HORIZON: usize = 20;
/// In seconds.
pub(crate) const STAGE: f64 = 0.06;
/// On the squared errors of position and velocity, where that of the input has weight 1.
const WEIGHTS: DVec3 = DVec3::new(80.0, 10.0, 0.0);
const SWEEPS: usize = 200;

type Inputs = [f64; HORIZON];

/// Position, velocity and acceleration after `span` seconds in which the acceleration lags towards `input`.
pub(crate) fn predict(state: DVec3, input: f64, lag: f64, span: f64) -> DVec3 {
    let (gap, closed) = (state.z - input, 1.0 - (-span / lag).exp());
    DVec3::new(
        state.x + span * (state.y + input * span / 2.0) + gap * lag * (span - lag * closed),
        state.y + input * span + gap * lag * closed,
        state.z - gap * closed,
    )
}

pub(crate) struct Mpc {
    pub lag: f64,
    /// The state at the end of each stage that a unit of initial acceleration leads to.
    coasting: [DVec3; HORIZON],
    /// The same for a unit of input during the first stage.
    response: [DVec3; HORIZON],
    hessian: [Inputs; HORIZON],
    inverse: [Inputs; HORIZON],
}

impl Mpc {
    pub fn new(lag: f64) -> Self {
        let kicked = predict(DVec3::ZERO, 1.0, lag, STAGE);
        let response: [DVec3; HORIZON] = from_fn(|stage| predict(kicked, 0.0, lag, stage as f64 * STAGE));
        let hessian = from_fn(|i| {
            from_fn(|j| {
                let products = (i.max(j)..HORIZON).map(|k| (WEIGHTS * response[k - i]).dot(response[k - j]));
                products.sum::<f64>() + f64::from(i == j)
            })
        });
        let coasting = from_fn(|stage| predict(DVec3::Z, 0.0, lag, (stage + 1) as f64 * STAGE));
        Self { lag, coasting, response, inverse: inverted(hessian), hessian }
    }

    /// The inputs within `low..=high` that best follow `wanted`: for each stage, the position and velocity at its
    /// end, and the input during it.
    pub fn solve(&self, state: DVec3, wanted: &[DVec3; HORIZON], [low, high]: [f64; 2]) -> Inputs {
        let misses: [DVec3; HORIZON] = from_fn(|k| {
            let drifted = DVec3::new(state.x + state.y * (k + 1) as f64 * STAGE, state.y, 0.0);
            WEIGHTS * (wanted[k] - drifted - state.z * self.coasting[k])
        });
        let pull: Inputs =
            from_fn(|i| wanted[i].z + misses[i..].iter().zip(&self.response).map(|(a, b)| a.dot(*b)).sum::<f64>());
        let mut inputs = from_fn(|i| dot(&self.inverse[i], &pull));
        // Projected Gauss-Seidel, from the optimum without bounds; most often the first sweep changes nothing.
        for _ in 0..SWEEPS {
            let mut change = 0f64;
            for i in 0..HORIZON {
                let step = (pull[i] - dot(&self.hessian[i], &inputs)) / self.hessian[i][i];
                let better = (inputs[i] + step).clamp(low, high);
                (change, inputs[i]) = (change.max((better - inputs[i]).abs()), better);
            }
            if change < 1e-6 {
                break;
            }
        }
        inputs
    }
}

fn dot(a: &Inputs, b: &Inputs) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Gauss-Jordan in place. A positive definite matrix needs no pivoting.
fn inverted(mut matrix: [Inputs; HORIZON]) -> [Inputs; HORIZON] {
    for k in 0..HORIZON {
        let pivot = std::mem::replace(&mut matrix[k][k], 1.0);
        let scaled = matrix[k].map(|value| value / pivot);
        for row in &mut matrix {
            let factor = std::mem::take(&mut row[k]);
            *row = from_fn(|j| row[j] - factor * scaled[j]);
        }
        matrix[k] = scaled;
    }
    matrix
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cost(mut state: DVec3, inputs: &Inputs, wanted: &[DVec3; HORIZON], lag: f64) -> f64 {
        let mut total = 0.0;
        for (&input, &wanted) in inputs.iter().zip(wanted) {
            for _ in 0..10 {
                state = predict(state, input, lag, STAGE / 10.0);
            }
            total += (WEIGHTS * (state - wanted)).dot(state - wanted) + (input - wanted.z).powi(2);
        }
        total
    }

    #[test]
    fn no_change_within_the_bounds_lowers_the_cost_of_a_rollout() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut draw = || DVec3::from([(); 3].map(|()| random.f64() * 4.0 - 2.0));
        for (lag, bound) in [(0.05, 1.0), (0.12, 4.0), (0.5, 2.0), (0.12, 1e3)] {
            let (state, wanted) = (draw(), from_fn(|_| draw()));
            let best = Mpc::new(lag).solve(state, &wanted, [-bound, bound]);
            assert!(best.iter().all(|input| input.abs() <= bound));
            for (stage, nudge) in (0..HORIZON).flat_map(|stage| [(stage, -1e-3), (stage, 1e-3)]) {
                let mut other = best;
                other[stage] = (other[stage] + nudge).clamp(-bound, bound);
                assert!(cost(state, &other, &wanted, lag) >= cost(state, &best, &wanted, lag), "{lag} {stage}");
            }
        }
    }
}
