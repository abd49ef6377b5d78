//! Arithmetic on functions of one parameter, with a bound on all that is left out.

use std::ops::{Add, Mul, Sub};

/// Some function of `u` in `-1..=1` that stays within `error` of `middle + slope * u`.
///
/// Halving the interval quarters the error, so a curve that runs close along a limit needs few halvings.
#[derive(Clone, Copy, Debug)]
pub(super) struct Enclosure {
    middle: f64,
    slope: f64,
    error: f64,
}

impl Enclosure {
    pub fn line(middle: f64, slope: f64) -> Self {
        Self { middle, slope, error: 0.0 }
    }

    /// The polynomial with these coefficients, lowest first, of `t`.
    pub fn polynomial(coefficients: &[f64], t: Self) -> Self {
        coefficients.iter().rev().fold(Self::line(0.0, 0.0), |sum, &next| sum * t + Self::line(next, 0.0))
    }

    fn spread(self) -> f64 {
        self.slope.abs() + self.error
    }

    /// NaN where nothing could be proved, so that every comparison with it fails.
    pub fn upper(self) -> f64 {
        self.middle + self.spread()
    }

    pub fn lower(self) -> f64 {
        self.middle - self.spread()
    }

    /// By Taylor's theorem, from a function's value and slope at the middle and a bound on its curvature.
    fn through(self, value: f64, slope: f64, curvature: f64) -> Self {
        let error = slope.abs() * self.error + curvature * self.spread().powi(2) / 2.0;
        Self { middle: value, slope: slope * self.slope, error }
    }

    pub fn sqrt(self) -> Self {
        let (root, lowest) = (self.middle.sqrt(), self.lower());
        self.through(root, 0.5 / root, 0.25 / (lowest * lowest.sqrt()))
    }

    pub fn sin_cos(self) -> (Self, Self) {
        let (sin, cos) = self.middle.sin_cos();
        (self.through(sin, cos, 1.0), self.through(cos, -sin, 1.0))
    }
}

impl Add for Enclosure {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { middle: self.middle + other.middle, slope: self.slope + other.slope, error: self.error + other.error }
    }
}

impl Sub for Enclosure {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { middle: self.middle - other.middle, slope: self.slope - other.slope, error: self.error + other.error }
    }
}

impl Mul<f64> for Enclosure {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self { middle: self.middle * factor, slope: self.slope * factor, error: self.error * factor.abs() }
    }
}

impl Mul for Enclosure {
    type Output = Self;
    fn mul(self, other: Self) -> Self {
        // u² lies within a half of one half.
        let square = self.slope * other.slope / 2.0;
        let size = |of: Self| of.middle.abs() + of.slope.abs();
        Self {
            middle: self.middle * other.middle + square,
            slope: self.middle * other.slope + self.slope * other.middle,
            error: square.abs() + size(self) * other.error + size(other) * self.error + self.error * other.error,
        }
    }
}

pub(super) type Vector = [Enclosure; 3];

pub(super) fn dot(a: Vector, b: Vector) -> Enclosure {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub(super) fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_composed_function_stays_in_its_enclosure() {
        let mut rng = fastrand::Rng::with_seed(5);
        for _ in 0..2000 {
            let [a, b, c, middle, half] = [2.0, 2.0, 2.0, 2.0, 0.3].map(|size| (rng.f64() - 0.5) * size);
            let quadratic = Enclosure::polynomial(&[a, b, c], Enclosure::line(middle, half));
            let (sin, cos) = quadratic.sin_cos();
            let bound = (quadratic * quadratic + Enclosure::line(2.0, 0.0)).sqrt() * sin - cos * 3.0;
            for u in (-10..=10).map(|tenth| f64::from(tenth) / 10.0) {
                let t = middle + half * u;
                let q = a + b * t + c * t * t;
                let exact = (q * q + 2.0).sqrt() * q.sin() - 3.0 * q.cos();
                assert!((exact - bound.middle - bound.slope * u).abs() <= bound.error + 1e-12);
            }
        }
    }
}
