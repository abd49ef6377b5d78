//! From a draft to a quick, smooth curve within the limits: CHOMP, with time as a variable.

mod accumulator;
mod banded;
mod costs;
mod descent;
mod dodging;
mod lookahead;
mod skyline;
#[cfg(test)]
mod tests;
mod visibility;
mod witness;

use crate::limits::Limits;
use crate::map::DistanceField;
use crate::sensor::Views;
use crate::sight::Foresight;
use crate::traffic::Traffic;
use crate::trajectory::{Draft, Spline};
use crate::verify::{Fault, FaultKind};
use crate::{Control, Map, Result, Stage, Via};
use accumulator::{Family, Multipliers};
use costs::{Costs, Sampling};
use descent::Problem;
use dodging::Dodging;
use lookahead::Lookahead;
use visibility::Edges;

/// The optimizer aims inside each limit, since it only sees samples and stops short of full convergence.
const CLEARANCE_MARGIN: f64 = 0.035;
const VIEW_MARGIN: f64 = 0.02;
/// What is left over a limit on motion is removed afterwards by slowing the whole flight. That is impossible if an
/// end moves, and changes the tilt, so those flights aim this much slower.
pub(crate) const MOVING_MARGIN: f64 = 0.01;
const TILTING_MARGIN: f64 = 0.003;
/// The worst excess at which the limits count as met. It is well inside the margins.
const TOLERANCE: f64 = 0.006;
/// A curve that is further than this from its limits is past repair.
pub(crate) const HOPELESS: f64 = 0.3;
/// The most radii between two obstacle samples.
const OBSTACLE_SPACING: f64 = 0.5;
/// A span gets this many times the obstacle samples that it needs, so that it may grow a little.
const SPARE_SAMPLES: f64 = 1.15;
const VIEW_SAMPLES: usize = 3;
const SPANS_TO_RETURN: usize = 2;
/// The limits harden by this factor after a round that leaves more than [`STALLED`] of the worst excess.
const HARDENING: f64 = 3.0;
const STALLED: f64 = 0.9;
/// A repair tightens the limits on motion by no more than this factor.
const MOST_TIGHTENING: f64 = 1.05;
const STIFFEST: f64 = 3000.0;
const STEPS_PER_ROUND: u64 = 8;
/// A step that saves less than this share of the flight time is not worth another.
const SETTLED: f64 = 1.2e-3;

/// What to optimize, besides the draft.
pub(crate) struct Task<'a> {
    pub map: &'a Map,
    pub limits: &'a Limits,
    pub safe_distance: f64,
    pub vias: &'a [Via],
    /// Yaw less heading that suits the sensor, where yaw is coupled to the flight.
    pub facing: Option<f64>,
    /// Whether the yaw at the start, and at the end, may move.
    pub free_yaw: [bool; 2],
    /// How hard the limits are at first. Soft limits let the path change its shape; hard ones keep it safe.
    pub stiffness: f64,
    /// A factor on the obstacle cost.
    pub obstacle_weight: f64,
    /// Whether other curves may have to take over from this one. They can only if it keeps their margins too.
    pub keeps_reserve: bool,
    /// What it takes to see the body's way in time, if that is wanted.
    pub foresight: Option<Foresight<'a>>,
    pub traffic: Traffic<'a>,
}

pub(crate) struct Optimizer<'a> {
    problem: Problem<'a>,
    iterations: u64,
}

impl<'a> Optimizer<'a> {
    pub fn new(task: &Task<'a>, field: &'a mut DistanceField, draft: Draft) -> Self {
        let Draft { spline, via_spans } = draft;
        let (spans, curve) = (spline.durations.len(), spline.to_trajectory());
        let (ends, true_limits) = ([curve.start(), curve.end()], task.limits);
        let moves = ends.map(|end| !end.is_at_rest());
        // Straight lines between the rows of a 10 Hz file cut inside a bend by this much.
        let sag = (true_limits.acceleration / 800.0).min(0.2 * true_limits.radius);
        let tilts = true_limits.view.is_some_and(|view| view.tilts);
        let slowdown = 1.0
            + if task.keeps_reserve || moves != [false; 2] {
                MOVING_MARGIN
            } else {
                f64::from(u8::from(tilts)) * TILTING_MARGIN
            };
        let limits =
            Limits { radius: true_limits.radius * (1.0 + CLEARANCE_MARGIN) + sag, ..true_limits.slowed(slowdown) };
        let fixed_points = ends.iter().map(|end| end.place()).chain(task.vias.iter().map(|via| via.position.into()));
        let cramped = fixed_points
            .map(|point| (point, field.sample_room(task.map, point).0))
            .filter(|end| end.1 < limits.radius)
            .collect();
        let edges = Vec::from_iter(limits.view.iter().flat_map(Views::iter).map(|view| Edges::new(*view, VIEW_MARGIN)));
        // A curve that takes over from a hard stop may start out of view, and needs some time to come back.
        let lean = limits.drag.lean(ends[0].velocity.truncate(), ends[0].acceleration.truncate());
        let is_out = |view: Views| moves[0] && view.excess_at(ends[0].velocity.truncate(), lean, ends[0].yaw()) > 1e-6;
        let excused = if task.foresight.is_some() && !ends[0].hovers() && limits.view.is_some_and(is_out) {
            SPANS_TO_RETURN
        } else {
            0
        };
        let sampling = |span: usize| Sampling {
            weight: spline.durations[span],
            obstacle_samples: 0,
            view_samples: if !edges.is_empty() && span >= excused { VIEW_SAMPLES } else { 0 },
            via: via_spans.binary_search(&span).ok().map(|via| task.vias[via]),
            starts_hovering: span == 0 && ends[0].hovers(),
            ends_hovering: span + 1 == spans && ends[1].hovers(),
            cruises: [span, span + 1].map(|knot| (2..spans - 1).contains(&knot)),
            multipliers: Multipliers::default(),
        };
        // Under this metric a plain step on the visibility term flattens a climb as in the paper: half by less
        // rise, and half by more run.
        let slope = limits
            .view
            .and_then(|view| view.slopes())
            .map_or(1.0, |slopes| slopes.high.min(-slopes.low).clamp(0.1, 0.78).tan());
        let problem = Problem {
            samplings: (0..spans).map(sampling).collect(),
            bound_multipliers: vec![[0.0; 3]; spans],
            lookahead: task
                .foresight
                .filter(Foresight::can_see_body)
                .map(|foresight| Lookahead::new(foresight, &spline)),
            dodging: Dodging::new(&task.traffic, &spline, task.map, true_limits),
            pinned: Vec::new(),
            stiffness: task.stiffness,
            damping: 1.0,
            scale: (curve.length() / spans as f64).max(1e-9),
            steepness: slope.powi(-2),
            free_yaw: task.free_yaw,
            fixed_timing: moves,
            costs: Costs {
                map: task.map,
                field,
                limits_thrust: limits.thrust_can_bind(),
                limits,
                edges,
                safe_distance: task.safe_distance,
                facing: task.facing,
                obstacle_weight: task.obstacle_weight,
                cramped,
            },
            spline,
        };
        Self { problem, iterations: 0 }
    }

    /// Descends for at most `budget` steps, in rounds between which the limits harden. Returns the worst excess,
    /// leaving out sight.
    pub fn run(&mut self, budget: u64, control: &Control) -> Result<f64> {
        let (last, mut previous) = (self.iterations + budget, f64::INFINITY);
        loop {
            self.resample();
            self.shortfalls();
            let duration: f64 = self.problem.spline.durations.iter().sum();
            let mut gain = 0.0;
            for _ in 0..STEPS_PER_ROUND.min(last - self.iterations) {
                control.checkpoint(Stage::Optimize, self.iterations)?;
                self.iterations += 1;
                gain = self.problem.descend() / duration;
                if gain < SETTLED / 2.5 {
                    break;
                }
            }
            let hard = self.problem.update_multipliers();
            let Problem { lookahead, dodging, costs, spline, stiffness, .. } = &mut self.problem;
            let soft =
                lookahead.as_mut().map(|terms| terms.update_multipliers(costs.map, costs.field, spline, *stiffness));
            let met = dodging.as_mut().map(|terms| terms.update_multipliers(spline, *stiffness));
            let worst = soft.into_iter().chain(met).fold(hard, |worst, soft| if soft > worst { soft } else { worst });
            tracing::trace!(self.iterations, duration, gain, worst, "a round");
            let settled = gain < SETTLED;
            let stuck = self.problem.stiffness >= STIFFEST && worst > STALLED * previous;
            if settled && (worst < TOLERANCE || stuck) || self.iterations >= last || worst.is_nan() {
                return Ok(hard);
            }
            if settled || worst > STALLED * previous {
                self.problem.stiffness = (self.problem.stiffness * HARDENING).min(STIFFEST);
            }
            previous = worst;
        }
    }

    /// Chooses witnesses for the curve as it is, and says by how much each span falls short of being seen in time.
    pub fn shortfalls(&mut self) -> Vec<f64> {
        let Problem { lookahead, costs, spline, .. } = &mut self.problem;
        lookahead.as_mut().map_or(Vec::new(), |terms| terms.choose_witnesses(costs.map, costs.field, spline))
    }

    /// Keeps obstacle samples close enough on spans that have grown.
    fn resample(&mut self) {
        let Problem { samplings, spline, costs, .. } = &mut self.problem;
        for (index, sampling) in samplings.iter_mut().enumerate() {
            let span = spline.span(index);
            let speed = [0.0, 0.5, 1.0]
                .map(|share| span.at(share).velocity.truncate().length())
                .into_iter()
                .fold(0.0, f64::max);
            let needed = speed * span.duration() / (OBSTACLE_SPACING * costs.limits.radius);
            if needed >= sampling.obstacle_samples as f64 {
                sampling.set_samples((SPARE_SAMPLES * needed).min(1e5) as usize + 1, sampling.view_samples);
            }
        }
    }

    /// Looks more closely at the spans where the verifier found a fault between the samples, and hardens the limits.
    /// `slowdown` is what the spline lacked to meet its limits on motion.
    pub fn attend_to(&mut self, faults: &[Fault], slowdown: f64) {
        if slowdown > 1.0 {
            self.problem.costs.limits =
                self.problem.costs.limits.slowed(slowdown.min(MOST_TIGHTENING) + TILTING_MARGIN);
        }
        for fault in faults {
            let sampling = &mut self.problem.samplings[fault.piece];
            match fault.kind {
                FaultKind::Clearance => sampling.set_samples(2 * sampling.obstacle_samples, sampling.view_samples),
                FaultKind::Visibility => {
                    sampling.set_samples(sampling.obstacle_samples, 2 * sampling.view_samples);
                    self.problem.pin_to_bounds(fault.piece);
                }
                FaultKind::Sight => {
                    self.problem.lookahead.iter_mut().for_each(|terms| terms.sample_closer(fault.piece))
                }
                _ => {}
            }
        }
        self.problem.stiffness = (HARDENING * self.problem.stiffness).min(STIFFEST);
    }

    /// The spline so far. Its control points are put inside the bounds, which then hold the whole curve.
    pub fn spline(&self) -> Spline {
        let mut spline = self.problem.spline.clone();
        let spans = spline.durations.len();
        for control in &mut spline.controls[3..spans] {
            *control = self.problem.costs.limits.bounds.nearest(control.truncate()).extend(control.w);
        }
        spline
    }
}

impl Sampling {
    fn set_samples(&mut self, obstacle_samples: usize, view_samples: usize) {
        self.multipliers.resample(Family::Obstacle, self.obstacle_samples, obstacle_samples);
        self.multipliers.resample(Family::View, self.view_samples, view_samples);
        (self.obstacle_samples, self.view_samples) = (obstacle_samples, view_samples);
    }
}
