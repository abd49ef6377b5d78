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
/// It does so by up to this share of its stiffness.
const FORESEEN_STIFFNESS: f64 = 0.2;
/// The part of the gentle obstacle slope that is rounded off, so that it has a curvature to work with.
const RAMP_ROUNDING: f64 = 0.6;

/// The kinds of limit. Within one, limits are numbered in the order in which they are met, which never changes.
#[derive(Clone, Copy)]
pub(super) enum Family {
    Motion,
    View,
    Obstacle,
}

/// One span's multipliers, by family. Those that are missing are zero.
#[derive(Clone, Debug, Default)]
pub(super) struct Multipliers([Vec<f64>; 3]);

impl Multipliers {
    /// For a family that is sampled `new` times in place of `old`. Each sample takes the multipliers of the old one
    /// nearest to it.
    pub fn resample(&mut self, family: Family, old: usize, new: usize) {
        let known = &mut self.0[family as usize];
        if !known.is_empty() {
            let each = known.len() / old;
            let nearest = |sample: usize| &known[each * (((sample + 1) * old).div_ceil(new) - 1)..][..each];
            *known = (0..new).flat_map(nearest).copied().collect();
        }
    }
}

pub(super) trait Accumulator {
    /// The limits that follow are of this family.
    fn begin(&mut self, family: Family);

    /// Adds a term of some quantity, given the term's value, slope and curvature.
    fn add(&mut self, value: f64, slope: f64, curvature: f64, gradient: impl FnOnce() -> SpanGradient);

    /// The value, slope and curvature of the limit `excess <= 0`.
    fn penalty(&mut self, weight: f64, excess: f64) -> [f64; 3];

    /// Whether curvature is wanted at all.
    const MODELS: bool = false;

    #[inline(always)]
    fn limit(&mut self, weight: f64, excess: f64, gradient: impl FnOnce() -> SpanGradient) {
        let [value, slope, curvature] = self.penalty(weight, excess);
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
    fn norm(&mut self, weight: f64, cost: f64, vector: DVec3, bound: f64, gradient: impl Fn(DVec4) -> SpanGradient) {
        let length = vector.length();
        let ratio = length / bound;
        let [value, slope, curvature] = self.penalty(weight, ratio - 1.0);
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
        return [0.0, 0.0, FORESEEN_STIFFNESS * weight * stiffness * nearness * nearness];
    }
    [weight * pull * pull / (2.0 * stiffness), weight * pull, weight * stiffness]
}

pub(super) fn next_multiplier(multiplier: f64, stiffness: f64, excess: f64) -> f64 {
    (multiplier + stiffness * excess).clamp(0.0, STRONGEST_PULL)
}

pub(super) struct Value<'a> {
    multipliers: &'a Multipliers,
    ahead: std::slice::Iter<'a, f64>,
    stiffness: f64,
    pub total: f64,
}

impl<'a> Value<'a> {
    #[inline(always)]
    pub fn new(multipliers: &'a Multipliers, stiffness: f64, total: f64) -> Self {
        Self { multipliers, ahead: [].iter(), stiffness, total }
    }
}

impl Accumulator for Value<'_> {
    #[inline(always)]
    fn begin(&mut self, family: Family) {
        self.ahead = self.multipliers.0[family as usize].iter();
    }

    #[inline(always)]
    fn add(&mut self, value: f64, _: f64, _: f64, _: impl FnOnce() -> SpanGradient) {
        self.total += value;
    }

    #[inline(always)]
    fn penalty(&mut self, weight: f64, excess: f64) -> [f64; 3] {
        penalty(self.ahead.next().copied().unwrap_or(0.0), self.stiffness, weight, excess)
    }
}

/// Moves each multiplier by its limit's excess.
pub(super) struct Update<'a> {
    multipliers: &'a mut Multipliers,
    next: (Family, usize),
    stiffness: f64,
    pub worst_excess: f64,
}

impl<'a> Update<'a> {
    pub fn new(multipliers: &'a mut Multipliers, stiffness: f64) -> Self {
        Self { multipliers, next: (Family::Motion, 0), stiffness, worst_excess: 0.0 }
    }
}

impl Accumulator for Update<'_> {
    fn begin(&mut self, family: Family) {
        self.next = (family, 0);
    }

    fn add(&mut self, _: f64, _: f64, _: f64, _: impl FnOnce() -> SpanGradient) {}

    fn penalty(&mut self, _: f64, excess: f64) -> [f64; 3] {
        let (family, number) = (&mut self.multipliers.0[self.next.0 as usize], self.next.1);
        if number == family.len() {
            family.push(0.0);
        }
        family[number] = next_multiplier(family[number], self.stiffness, excess);
        (self.next.1, self.worst_excess) = (number + 1, self.worst_excess.max(excess));
        [0.0; 3]
    }
}

/// A gradient in the order of a span's variables.
#[inline(always)]
pub(super) fn spread<const AXES: usize, const WIDTH: usize>(gradient: &SpanGradient) -> [f64; WIDTH] {
    let mut row = [0.0; WIDTH];
    for (at, control) in gradient.controls.iter().enumerate() {
        row[at * (AXES + 1) + 1..][..AXES].copy_from_slice(&control.to_array()[..AXES]);
    }
    gradient.log_durations.iter().enumerate().for_each(|(at, &by)| row[at * (AXES + 1)] = by);
    row
}

/// The Gauss-Newton model over the variables of one span. They alternate between a duration and a control point of
/// `AXES` coordinates, and are padded to `WIDTH`.
pub(super) struct Model<'a, const AXES: usize, const WIDTH: usize> {
    pub value: Value<'a>,
    pub slope: [f64; WIDTH],
    pub curvature: [[f64; WIDTH]; WIDTH],
}

impl<const AXES: usize, const WIDTH: usize> Accumulator for Model<'_, AXES, WIDTH> {
    const MODELS: bool = true;

    #[inline(always)]
    fn begin(&mut self, family: Family) {
        self.value.begin(family);
    }

    #[inline(always)]
    fn add(&mut self, value: f64, slope: f64, curvature: f64, gradient: impl FnOnce() -> SpanGradient) {
        self.value.total += value;
        if curvature > 0.0 {
            let row = spread::<AXES, WIDTH>(&gradient());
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
    fn penalty(&mut self, weight: f64, excess: f64) -> [f64; 3] {
        self.value.penalty(weight, excess)
    }
}
