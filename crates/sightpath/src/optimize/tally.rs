//! Adds up the terms of the objective: their value alone, their quadratic model, or their new multipliers.
//!
//! A limit enters as an augmented Lagrangian term. That is the paper's squared excess, with the point where it
//! begins moved inward until the limit itself is met.

use crate::trajectory::SpanGradient;
use glam::{DVec3, DVec4};

/// A limit pulls no harder than this. Where the optimizer's margins cannot be met, it then settles for less of them.
const STRONGEST_PULL: f64 = 300.0;
/// A limit that is this near already stiffens the model, so that a step does not run far past it.
const FORESIGHT: f64 = 0.05;
/// The part of the gentle obstacle slope that is rounded off, so that it has a curvature to work with.
const RAMP_ROUNDING: f64 = 0.6;

pub(super) trait Tally {
    /// Adds a term of some quantity, given the term's value, slope and curvature.
    fn add(&mut self, value: f64, slope: f64, curvature: f64, gradient: impl FnOnce() -> SpanGradient);

    /// The value, slope and curvature of the limit `excess <= 0`.
    fn penalty(&mut self, slot: usize, weight: f64, excess: f64) -> [f64; 3];

    /// Whether curvature is wanted at all.
    const MODELS: bool = false;

    #[inline(always)]
    fn limit(&mut self, slot: usize, weight: f64, excess: f64, gradient: impl FnOnce() -> SpanGradient) {
        let [value, slope, curvature] = self.penalty(slot, weight, excess);
        self.add(value, slope, curvature, gradient);
    }

    #[inline(always)]
    fn square(&mut self, weight: f64, residual: f64, gradient: impl FnOnce() -> SpanGradient) {
        self.add(weight * residual * residual, 2.0 * weight * residual, 2.0 * weight, gradient);
    }

    /// A cost that rises in a line with positive `depth`.
    #[inline(always)]
    fn ramp(&mut self, weight: f64, depth: f64, gradient: impl FnOnce() -> SpanGradient) {
        if depth > 0.0 {
            let (rounded, curvature) = (depth.min(RAMP_ROUNDING), weight / RAMP_ROUNDING);
            self.add(
                curvature * rounded * (depth - rounded / 2.0),
                curvature * rounded,
                curvature * rounded / depth,
                gradient,
            );
        }
    }

    /// The limit `|vector| <= bound`, and a cost on the squared length. Their curvature across the vector acts as
    /// tension in the path, and is what shortens it.
    #[inline(always)]
    fn norm(
        &mut self,
        slot: usize,
        weight: f64,
        cost: f64,
        vector: DVec3,
        bound: f64,
        gradient: impl Fn(DVec4) -> SpanGradient,
    ) {
        let length = vector.length();
        let ratio = length / bound;
        let [value, slope, curvature] = self.penalty(slot, weight, ratio - 1.0);
        let value = value + cost * ratio * ratio;
        if !Self::MODELS || curvature + cost == 0.0 {
            return self.add(value, 0.0, 0.0, || gradient(DVec4::ZERO));
        }
        let along = if length > 1e-12 { vector / length } else { DVec3::X };
        let by = |way: DVec3| gradient((way / bound).extend(0.0));
        self.add(value, slope + 2.0 * cost * ratio, curvature + 2.0 * cost, || by(along));
        let (first, second) = along.any_orthonormal_pair();
        for across in [first, second] {
            self.add(0.0, 0.0, slope / ratio.max(0.1) + 2.0 * cost, || by(across));
        }
    }
}

#[inline(always)]
pub(super) fn penalty(multiplier: f64, stiffness: f64, weight: f64, excess: f64) -> [f64; 3] {
    let pull = multiplier + stiffness * excess;
    if pull <= 0.0 {
        let nearness = (1.0 + pull / (FORESIGHT * stiffness)).max(0.0);
        return [0.0, 0.0, 0.2 * weight * stiffness * nearness * nearness];
    }
    [weight * pull * pull / (2.0 * stiffness), weight * pull, weight * stiffness]
}

pub(super) fn next_multiplier(multiplier: f64, stiffness: f64, excess: f64) -> f64 {
    (multiplier + stiffness * excess).clamp(0.0, STRONGEST_PULL)
}

pub(super) struct Value<'a> {
    pub multipliers: &'a [f64],
    pub stiffness: f64,
    pub total: f64,
}

impl Tally for Value<'_> {
    #[inline(always)]
    fn add(&mut self, value: f64, _: f64, _: f64, _: impl FnOnce() -> SpanGradient) {
        self.total += value;
    }

    #[inline(always)]
    fn penalty(&mut self, slot: usize, weight: f64, excess: f64) -> [f64; 3] {
        penalty(self.multipliers[slot], self.stiffness, weight, excess)
    }
}

pub(super) struct Multipliers<'a> {
    pub multipliers: &'a mut [f64],
    pub stiffness: f64,
    pub worst_excess: f64,
}

impl Tally for Multipliers<'_> {
    fn add(&mut self, _: f64, _: f64, _: f64, _: impl FnOnce() -> SpanGradient) {}

    fn penalty(&mut self, slot: usize, _: f64, excess: f64) -> [f64; 3] {
        self.multipliers[slot] = next_multiplier(self.multipliers[slot], self.stiffness, excess);
        self.worst_excess = self.worst_excess.max(excess);
        [0.0; 3]
    }
}

/// The Gauss-Newton model over the variables of one span. They alternate between a duration and a control point of
/// `AXES` coordinates, and are padded to `WIDTH`.
pub(super) struct Model<'a, const AXES: usize, const WIDTH: usize> {
    pub value: Value<'a>,
    pub slope: [f64; WIDTH],
    pub curvature: [[f64; WIDTH]; WIDTH],
}

impl<const AXES: usize, const WIDTH: usize> Tally for Model<'_, AXES, WIDTH> {
    const MODELS: bool = true;

    #[inline(always)]
    fn add(&mut self, value: f64, slope: f64, curvature: f64, gradient: impl FnOnce() -> SpanGradient) {
        self.value.total += value;
        if curvature > 0.0 {
            let (gradient, mut row) = (gradient(), [0.0; WIDTH]);
            for (at, control) in gradient.controls.iter().enumerate() {
                row[at * (AXES + 1) + 1..][..AXES].copy_from_slice(&control.to_array()[..AXES]);
            }
            gradient.log_durations.iter().enumerate().for_each(|(at, &by)| row[at * (AXES + 1)] = by);
            self.slope.iter_mut().zip(&row).for_each(|(sum, by)| *sum += slope * by);
            // Only the upper triangle is read, so each group of four lines starts at its own first column.
            for first in (0..=4 * (AXES + 1)).step_by(4) {
                for line in first..(first + 4).min(4 * (AXES + 1) + 1) {
                    let factor = curvature * row[line];
                    self.curvature[line][first..]
                        .iter_mut()
                        .zip(&row[first..])
                        .for_each(|(sum, by)| *sum += factor * by);
                }
            }
        }
    }

    #[inline(always)]
    fn penalty(&mut self, slot: usize, weight: f64, excess: f64) -> [f64; 3] {
        self.value.penalty(slot, weight, excess)
    }
}
