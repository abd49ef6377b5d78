//! Covariant descent: CHOMP's step, under a metric that also holds the curvature of the active terms.

use super::accumulator::{Model, Update, Value, next_multiplier, penalty};
use super::banded::Banded;
use super::costs::{Costs, Sampling};
use super::dodging::Dodging;
use super::lookahead::Lookahead;
use super::skyline::{Coupling, Skyline};
use crate::trajectory::Spline;
use glam::DVec4;
use multiversion::multiversion;

/// Keeps the durations of neighbouring spans alike, which fixes where on the path the knots sit.
const EVENNESS_COST: f64 = 0.004;
/// One step changes a duration's logarithm, and moves a control point in typical spans, by no more than this. A longer
/// one could carry samples through a thin wall, or fold the path.
const LONGEST_STEP: [f64; 2] = [0.7, 1.5];
/// A step is taken if it gains this share of what the model promised (Armijo's rule), and shortened at most so often.
const SUFFICIENT_GAIN: f64 = 0.02;
const BACKTRACKS: usize = 6;
/// A full step lowers the damping by this factor, down to the least.
const DAMPING_DECAY: f64 = 0.4;
const LEAST_DAMPING: f64 = 1e-3;

/// A spline with its objective.
pub(super) struct Problem<'a> {
    pub costs: Costs<'a>,
    pub lookahead: Option<Lookahead<'a>>,
    pub dodging: Option<Dodging>,
    pub spline: Spline,
    pub samplings: Vec<Sampling>,
    /// For each control point and axis, the multiplier of the nearer side of the bounds.
    pub bound_multipliers: Vec<[f64; 3]>,
    /// The control points, each with an axis, that stay on a side of the bounds.
    pub pinned: Vec<(usize, usize)>,
    /// How hard the limits are.
    pub stiffness: f64,
    /// How much of a plain gradient step is mixed into the next one.
    pub damping: f64,
    /// The length of a typical span, in metres.
    pub scale: f64,
    /// The weight of a vertical step against a level one in the damping.
    pub steepness: f64,
    /// Whether the yaw at the start, and at the end, may move.
    pub free_yaw: [bool; 2],
    /// Whether the two spans at the start, and at the end, keep their durations, which a moving end depends on.
    pub fixed_timing: [bool; 2],
}

impl Problem<'_> {
    fn spans(&self) -> usize {
        self.spline.durations.len()
    }

    /// How far a control point is beyond the nearer side of the bounds, and that side's sign.
    fn beyond_bounds(&self, control: DVec4, axis: usize) -> (f64, f64) {
        let bounds = &self.costs.limits.bounds;
        let (above, below) = (control[axis] - bounds.max[axis], bounds.min[axis] - control[axis]);
        let per_metre = self.scale.min(self.costs.limits.radius).recip();
        if above > below { (above * per_metre, per_metre) } else { (below * per_metre, -per_metre) }
    }

    /// Fixes those of a span's control points that press against the bounds onto them. A penalty leaves them a little
    /// outside, and moving them in afterwards turns a short span by more than the margin on the view.
    pub fn pin_to_bounds(&mut self, span: usize) {
        for (index, axis) in
            (span.max(3)..self.spans().min(span + 4)).flat_map(|index| (0..3).map(move |axis| (index, axis)))
        {
            let (excess, by) = self.beyond_bounds(self.spline.controls[index], axis);
            if excess > 0.0 || excess > -0.01 && self.bound_multipliers[index][axis] > 0.0 {
                let bounds = &self.costs.limits.bounds;
                self.spline.controls[index][axis] = if by > 0.0 { bounds.max[axis] } else { bounds.min[axis] };
                self.bound_multipliers[index][axis] = 0.0;
                self.pinned.push((index, axis));
            }
        }
    }

    /// The terms that belong to no one span: time, evenness and the bounds. `add` takes each one's slope and
    /// curvature, and the variables whose sum or difference it depends on.
    #[inline(always)]
    fn outer_terms(&self, spline: &Spline, mut add: impl FnMut(Variable, Option<Variable>, f64, f64)) -> f64 {
        let mut total = 0.0;
        for (index, &duration) in spline.durations.iter().enumerate() {
            total += duration;
            add(Variable::Duration(index), None, duration, duration);
            if index > 0 {
                let weight = EVENNESS_COST * (self.samplings[index].weight + self.samplings[index - 1].weight);
                let ratio = (duration / spline.durations[index - 1]).ln();
                total += weight * ratio * ratio;
                add(Variable::Duration(index), Some(Variable::Duration(index - 1)), 2.0 * weight * ratio, 2.0 * weight);
            }
        }
        for (index, axis) in (3..self.spans()).flat_map(|index| (0..3).map(move |axis| (index, axis))) {
            let (excess, by) = self.beyond_bounds(spline.controls[index], axis);
            let weight = self.samplings[index - 1].weight;
            let [value, slope, curvature] =
                penalty(self.bound_multipliers[index][axis], self.stiffness, weight, excess);
            total += value;
            add(Variable::Control(index, axis), None, slope * by, curvature * by * by);
        }
        total
    }

    /// Moves each multiplier by its limit's excess, and returns the worst excess.
    pub fn update_multipliers(&mut self) -> f64 {
        let mut worst = 0.0f64;
        for (index, sampling) in self.samplings.iter_mut().enumerate() {
            let mut multipliers = std::mem::take(&mut sampling.multipliers);
            let mut sum = Update::new(&mut multipliers, self.stiffness);
            self.costs.add_span(&self.spline.span(index), sampling, &mut sum);
            worst = worst.max(sum.worst_excess);
            sampling.multipliers = multipliers;
        }
        for (index, axis) in (3..self.spans()).flat_map(|index| (0..3).map(move |axis| (index, axis))) {
            let excess = self.beyond_bounds(self.spline.controls[index], axis).0;
            let multiplier = &mut self.bound_multipliers[index][axis];
            *multiplier = next_multiplier(*multiplier, self.stiffness, excess);
            worst = worst.max(excess);
        }
        worst
    }

    /// Takes one step, and returns by how many seconds' worth the objective fell.
    pub fn descend(&mut self) -> f64 {
        if self.costs.facing.is_some() { descend::<4, 24>(self) } else { descend::<3, 20>(self) }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Variable {
    /// The logarithm of a span's duration.
    Duration(usize),
    /// A control point's coordinate.
    Control(usize, usize),
}

impl Variable {
    /// In this order, the variables of each span are neighbours.
    #[inline(always)]
    pub fn index(self, axes: usize) -> usize {
        match self {
            Self::Duration(span) => (span + 2) * (axes + 1),
            Self::Control(point, axis) => point * (axes + 1) + 1 + axis,
        }
    }
}

#[multiversion(targets("x86_64+avx2"))]
pub(super) fn value(problem: &mut Problem, spline: &Spline) -> f64 {
    let mut total = problem.outer_terms(spline, |_, _, _, _| {});
    for (index, sampling) in problem.samplings.iter().enumerate() {
        let mut sum = Value::new(&sampling.multipliers, problem.stiffness, total);
        problem.costs.add_span(&spline.span(index), sampling, &mut sum);
        total = sum.total;
    }
    let Problem { lookahead, dodging, costs, stiffness, .. } = problem;
    let total = dodging.as_ref().map_or(total, |terms| total + terms.value(spline, *stiffness));
    lookahead.as_ref().map_or(total, |terms| total + terms.value(costs.map, costs.field, spline, *stiffness))
}

/// The objective's value and gradient, and its Gauss-Newton matrix as a band and the terms that reach past it.
#[inline(always)]
pub(super) fn model<const AXES: usize, const WIDTH: usize>(
    problem: &mut Problem,
) -> (f64, Vec<f64>, Banded<WIDTH>, Vec<Coupling<WIDTH>>) {
    let (band, size) = (4 * (AXES + 1) + 1, (problem.spans() + 3) * (AXES + 1) + 1);
    let (mut slope, mut matrix) = (vec![0.0; size + WIDTH], Banded::<WIDTH>::zeros(size));
    let mut total = problem.outer_terms(&problem.spline, |plus, minus, term_slope, curvature| {
        let plus = plus.index(AXES);
        slope[plus] += term_slope;
        matrix.columns[plus][0] += curvature;
        if let Some(minus) = minus.map(|minus| minus.index(AXES)) {
            slope[minus] -= term_slope;
            matrix.columns[minus][0] += curvature;
            matrix.columns[minus][plus - minus] -= curvature;
        }
    });
    for (index, sampling) in problem.samplings.iter().enumerate() {
        let value = Value::new(&sampling.multipliers, problem.stiffness, total);
        let mut sum = Model::<AXES, WIDTH> { value, slope: [0.0; WIDTH], curvature: [[0.0; WIDTH]; WIDTH] };
        problem.costs.add_span(&problem.spline.span(index), sampling, &mut sum);
        total = sum.value.total;
        for line in 0..band {
            let at = index * (AXES + 1) + line;
            slope[at] += sum.slope[line];
            matrix.columns[at].iter_mut().zip(&sum.curvature[line][line..band]).for_each(|(sum, part)| *sum += part);
        }
    }
    let (Problem { lookahead, dodging, costs, spline, stiffness, .. }, mut couplings) = (problem, Vec::new());
    if let Some(terms) = lookahead {
        let value;
        (value, couplings) = terms.model::<AXES, WIDTH>(costs.map, costs.field, spline, *stiffness, &mut slope);
        total += value;
    }
    if let Some(terms) = dodging {
        total += terms.model::<AXES, WIDTH>(spline, *stiffness, &mut slope, &mut matrix, &mut couplings);
    }
    (total, slope, matrix, couplings)
}

/// Damps the model, ties the yaw of an end's three control points where it is free, and takes out what is fixed.
/// Returns those variables.
fn constrain<const AXES: usize, const WIDTH: usize>(
    problem: &Problem,
    slope: &mut [f64],
    matrix: &mut Banded<WIDTH>,
) -> Vec<usize> {
    let spans = problem.spans();
    let per_metre = [1.0, 1.0, problem.steepness].map(|weight| weight / problem.scale.powi(2));
    for point in 0..spans + 3 {
        let damping = problem.damping * problem.samplings[point.saturating_sub(2).min(spans - 1)].weight;
        let weights = [1.0, per_metre[0], per_metre[1], per_metre[2], 1.0];
        (0..=AXES).for_each(|at| matrix.columns[point * (AXES + 1) + at][0] += damping * weights[at]);
    }
    let mut fixed = vec![0, AXES + 1, (spans + 2) * (AXES + 1), (spans + 3) * (AXES + 1)];
    fixed.extend(problem.pinned.iter().map(|&(point, axis)| Variable::Control(point, axis).index(AXES)));
    for (end, first) in [0, spans].into_iter().enumerate() {
        let axes = if AXES == 4 && problem.free_yaw[end] { 3 } else { AXES };
        fixed.extend(
            (first..first + 3).flat_map(|point| (0..axes).map(move |axis| Variable::Control(point, axis).index(AXES))),
        );
        if problem.fixed_timing[end] {
            fixed.extend([0, 1].map(|span| Variable::Duration(first.saturating_sub(2) + span).index(AXES)));
        }
        if axes < AXES {
            const TIE: f64 = 1e7;
            for from in [first, first + 1].map(|point| Variable::Control(point, 3).index(AXES)) {
                matrix.columns[from][0] += TIE;
                matrix.columns[from][AXES + 1] -= TIE;
                matrix.columns[from + AXES + 1][0] += TIE;
            }
        }
    }
    for &index in &fixed {
        matrix.isolate(index);
        slope[index] = 0.0;
    }
    fixed
}

fn stepped(problem: &Problem, step: &[f64], axes: usize, share: f64) -> Spline {
    let mut spline = problem.spline.clone();
    let spans = problem.spans();
    for (span, duration) in spline.durations.iter_mut().enumerate() {
        *duration *= (-share * step[Variable::Duration(span).index(axes)]).exp();
    }
    for (point, control) in spline.controls.iter_mut().enumerate() {
        // An end's three control points move as one, so that a rest stays exact.
        (0..axes)
            .for_each(|axis| control[axis] -= share * step[Variable::Control(point.clamp(2, spans), axis).index(axes)]);
    }
    spline
}

#[multiversion(targets("x86_64+avx2"))]
fn descend<const AXES: usize, const WIDTH: usize>(problem: &mut Problem) -> f64 {
    let (before, mut slope, mut matrix, couplings) = model::<AXES, WIDTH>(problem);
    let fixed = constrain::<AXES, WIDTH>(problem, &mut slope, &mut matrix);
    let (band, mut step) = (4 * (AXES + 1) + 1, slope.clone());
    let is_solved = match couplings.is_empty() {
        true => matrix.solve(band, &mut step),
        false => Skyline::new(&matrix, band, &couplings, &fixed).solve(&mut step),
    };
    if is_solved {
        let promised: f64 = slope.iter().zip(&step).map(|(slope, step)| slope * step).sum();
        let stride = |part: &[f64]| {
            (part[0].abs() / LONGEST_STEP[0])
                .max(part[1].hypot(part[2]).hypot(part[3]) / (LONGEST_STEP[1] * problem.scale))
        };
        let longest = step.chunks_exact(AXES + 1).map(stride).fold(1.0, f64::max);
        let mut share = longest.recip();
        for _ in 0..BACKTRACKS {
            let trial = stepped(problem, &step, AXES, share);
            let gain = before - value(problem, &trial);
            if gain > SUFFICIENT_GAIN * share * promised {
                problem.spline = trial;
                problem.damping = (problem.damping * if share == 1.0 { DAMPING_DECAY } else { share.sqrt().recip() })
                    .max(LEAST_DAMPING);
                // A step that was cut this short says little about convergence.
                return if share < 0.3 { gain.max(promised * 0.15) } else { gain };
            }
            // The low point of the parabola through what is known, within reason.
            share *= (share * promised / (2.0 * (share * promised - gain))).clamp(0.15, 0.5);
        }
    }
    problem.damping = 10.0 * problem.damping + 1.0;
    0.0
}
