//! A cubic B-spline whose spans each have their own duration.

use super::{Knot, Trajectory};
use glam::DVec4;

/// Clamped at both ends, so that three control points set the state there.
#[derive(Clone, Debug)]
pub(crate) struct Spline {
    /// Three more than there are spans.
    pub controls: Vec<DVec4>,
    pub durations: Vec<f64>,
}

/// One span, with what its derivatives need.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    /// The state in which it starts.
    pub start: Knot,
    pub jerk: DVec4,
    /// Those of the two spans before, its own, and those of the two after.
    pub durations: [f64; 5],
    /// The velocity's control points, and the reciprocals of the times between the position's.
    velocities: [DVec4; 3],
    rates: [f64; 3],
    end_acceleration: DVec4,
    /// The reciprocals of the times between the velocity's control points, then of the span's duration.
    inner_rates: [f64; 3],
}

/// The gradient of some quantity with respect to a state and the jerk.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sensitivity {
    pub position: DVec4,
    pub velocity: DVec4,
    pub acceleration: DVec4,
    pub jerk: DVec4,
}

/// The gradient of some quantity with respect to a span's control points and the logarithms of its five durations.
#[derive(Clone, Copy)]
pub(crate) struct SpanGradient {
    pub controls: [DVec4; 4],
    pub log_durations: [f64; 5],
}

impl Spline {
    /// The time at which each control point has the most pull.
    pub fn control_times(durations: &[f64]) -> Vec<f64> {
        let mut times = vec![0.0; 3];
        for duration in durations.iter().chain(&[0.0; 2]) {
            times.push(times[times.len() - 1] + duration);
        }
        times.windows(3).map(|three| three.iter().sum::<f64>() / 3.0).collect()
    }

    /// Sets the first three control points so that the curve starts in this state.
    pub fn pin_start(&mut self, state: &Knot) {
        let points = pinned(state, self.durations[0], self.durations[1]);
        self.controls[..3].copy_from_slice(&points);
    }

    pub fn pin_end(&mut self, state: &Knot) {
        let spans = self.durations.len();
        let [a, b, c] = pinned(state, -self.durations[spans - 1], -self.durations[spans - 2]);
        self.controls[spans..].copy_from_slice(&[c, b, a]);
    }

    #[inline(always)]
    pub fn span(&self, index: usize) -> Span {
        let durations =
            std::array::from_fn(|near| self.durations.get((index + near).wrapping_sub(2)).copied().unwrap_or(0.0));
        let ([a, b, c, d, e], points) = (durations, &self.controls[index..index + 4]);
        let rates = [3.0 / (a + b + c), 3.0 / (b + c + d), 3.0 / (c + d + e)];
        let velocities = [0, 1, 2].map(|at| (points[at + 1] - points[at]) * rates[at]);
        let inner_rates = [2.0 / (b + c), 2.0 / (c + d), 1.0 / c];
        let [acceleration, end_acceleration] = [0, 1].map(|at| (velocities[at + 1] - velocities[at]) * inner_rates[at]);
        let velocity = velocities[0] + acceleration * (b / 2.0);
        let position = points[1] - velocity * ((c - b) / 3.0) + acceleration * (b * c / 6.0);
        let start = Knot { position, velocity, acceleration, ..Knot::default() };
        let jerk = (end_acceleration - acceleration) * inner_rates[2];
        Span { start, jerk, durations, velocities, rates, end_acceleration, inner_rates }
    }

    pub fn to_trajectory(&self) -> Trajectory {
        let (spans, mut time) = (self.durations.len(), 0.0);
        let mut knots = Vec::with_capacity(spans + 1);
        for (index, duration) in self.durations.iter().enumerate() {
            knots.push(Knot { time, ..self.span(index).start });
            time += duration;
        }
        // Taken from the control points, so that a stop is exact.
        let last = self.span(spans - 1);
        let (position, velocity) = (self.controls[spans + 2], last.velocities[2]);
        knots.push(Knot { time, position, velocity, acceleration: last.end_acceleration, blind: false });
        Trajectory::from_knots(knots)
    }
}

fn pinned(state: &Knot, first: f64, second: f64) -> [DVec4; 3] {
    let next = state.position + state.velocity * (first / 3.0);
    [state.position, next, next + (state.velocity + state.acceleration * (first / 2.0)) * ((first + second) / 3.0)]
}

impl Span {
    #[inline(always)]
    pub fn duration(&self) -> f64 {
        self.durations[2]
    }

    /// The state after a share of the span's duration.
    #[inline(always)]
    pub fn at(&self, share: f64) -> Knot {
        self.start.advanced(self.jerk, share * self.duration())
    }

    /// The chain rule, for a quantity that depends on the states at some shares of the span.
    #[inline(always)]
    pub fn pull_back(&self, samples: &[(f64, Sensitivity)]) -> SpanGradient {
        let ([_, b, c, ..], start) = (self.durations, &self.start);
        let (mut total, mut by_c) = (Sensitivity::default(), 0.0);
        for (share, by) in samples {
            let (t, state) = (share * c, self.at(*share));
            by_c += share
                * (by.position.dot(state.velocity)
                    + by.velocity.dot(state.acceleration)
                    + by.acceleration.dot(self.jerk));
            total.position += by.position;
            total.velocity += by.velocity + by.position * t;
            total.acceleration += by.acceleration + (by.velocity + by.position * (t / 2.0)) * t;
            total.jerk += by.jerk + (by.acceleration + (by.velocity + by.position * (t / 3.0)) * (t / 2.0)) * t;
        }
        // Back through `Spline::span`, last line first.
        let by_end = total.jerk * self.inner_rates[2];
        by_c += total.position.dot(start.acceleration * (b / 6.0) - start.velocity / 3.0) - by_end.dot(self.jerk);
        let by_velocity = total.velocity - total.position * ((c - b) / 3.0);
        let by_b = total.position.dot(start.acceleration * (c / 6.0) + start.velocity / 3.0)
            + by_velocity.dot(start.acceleration) / 2.0;
        let by_start = total.acceleration - by_end + total.position * (b * c / 6.0) + by_velocity * (b / 2.0);
        let (first, second) = (by_start * self.inner_rates[0], by_end * self.inner_rates[1]);
        let (by_bc, by_cd) = (-first.dot(start.acceleration) / 2.0, -second.dot(self.end_acceleration) / 2.0);
        let edges = [(by_velocity - first) * self.rates[0], (first - second) * self.rates[1], second * self.rates[2]];
        let [p, q, r] = [0, 1, 2].map(|at| -edges[at].dot(self.velocities[at]) / 3.0);
        let by_durations = [p, p + q + by_b + by_bc, p + q + r + by_c + by_bc + by_cd, q + r + by_cd, r];
        SpanGradient {
            controls: [-edges[0], total.position + edges[0] - edges[1], edges[1] - edges[2], edges[2]],
            log_durations: std::array::from_fn(|at| by_durations[at] * self.durations[at]),
        }
    }
}
