//! The terms that keep a curve clear of things that move. They depend on when each place is reached, so the curve may
//! slow down or speed up as well as swerve.

use super::accumulator::{next_multiplier, penalty, spread};
use super::banded::Banded;
use super::descent::Variable;
use super::skyline::Coupling;
use crate::Map;
use crate::limits::Limits;
use crate::traffic::{MovingObstacle, PLAN_HORIZON, Traffic};
use crate::trajectory::{Sensitivity, Spline};
use glam::DVec3;

/// The optimizer keeps this many metres more than a course must, since the next prediction will differ.
const SPARE: f64 = 0.3;
/// The seconds between two samples.
const PERIOD: f64 = 0.15;
/// An obstacle is stretched by this many metres to the side on which it is not to be passed.
const STRETCH: f64 = 2.0;
/// In metres of swerving: what it costs to pass in front of something, and where there is no room.
const IN_FRONT: f64 = 0.4;
const NO_ROOM: f64 = 10.0;
/// These terms pull no harder than this, so that the limits hold where they cannot.
const STRONGEST_PULL: f64 = 40.0;

struct Sample {
    span: usize,
    share: f64,
    weight: f64,
    /// One for each mover.
    multipliers: Vec<f64>,
}

pub(super) struct Dodging {
    /// Each with the unit vector to the side on which it is not to be passed, or zero.
    movers: Vec<(MovingObstacle, DVec3)>,
    delay: f64,
    room: f64,
    samples: Vec<Sample>,
}

impl Dodging {
    /// `None` if nothing moves near the curve.
    pub fn new(traffic: &Traffic, spline: &Spline, map: &Map, limits: &Limits) -> Option<Self> {
        let (mut samples, mut time, room) = (Vec::new(), traffic.delay, limits.radius + SPARE);
        for (span, &duration) in spline.durations.iter().enumerate().filter(|_| !traffic.movers.is_empty()) {
            let count = if time < PLAN_HORIZON { (duration / PERIOD).ceil().min(16.0) } else { 0.0 };
            let sample = |index: u32| Sample {
                span,
                share: f64::from(index) / count,
                weight: duration / count,
                multipliers: Vec::new(),
            };
            samples.extend((1..=count as u32).map(sample));
            time += duration;
        }
        let mut terms = Self { movers: Vec::new(), delay: traffic.delay, room, samples };
        let states = Vec::from_iter(
            terms.places(spline).map(|(sample, time, _)| (spline.span(sample.span).at(sample.share), time)),
        );
        for mover in traffic.movers {
            let gap = |index: &usize| mover.gap(states[*index].0.place(), states[*index].1).0;
            let nearest = (0..states.len()).min_by(|a, b| gap(a).total_cmp(&gap(b)))?;
            let ((state, time), velocity) = (states[nearest], DVec3::from(mover.velocity));
            let left = DVec3::Z.cross(state.velocity.truncate() - velocity).normalize_or_zero();
            let cost = |side: DVec3| {
                let width = side.abs().dot(mover.shape.size()) / 2.0 + room + SPARE;
                let swerve = width - side.dot(state.place() - mover.after(time).centre());
                let place = state.place() + side * swerve.max(0.0);
                let has_room =
                    limits.bounds.grown(1e-3).contains(place.into()) && map.is_clear_at(place.into(), limits.radius);
                swerve
                    + IN_FRONT * side.dot(velocity.normalize_or_zero()).max(0.0)
                    + if has_room { 0.0 } else { NO_ROOM }
            };
            let is_met = gap(&nearest) < limits.radius;
            let shunned = if (cost(left) < cost(-left)) != (traffic.is_contrary && is_met) { -left } else { left };
            if gap(&nearest) < room + 2.0 * STRETCH {
                terms.movers.push((*mover, if is_met { shunned } else { DVec3::ZERO }));
            }
        }
        terms.samples.iter_mut().for_each(|sample| sample.multipliers = vec![0.0; terms.movers.len()]);
        (!terms.movers.is_empty()).then_some(terms)
    }

    /// Each sample with its time from now, and its place.
    fn places<'a>(&'a self, spline: &'a Spline) -> impl Iterator<Item = (&'a Sample, f64, DVec3)> {
        self.samples.iter().map(|sample| {
            let time = self.delay
                + spline.durations[..sample.span].iter().sum::<f64>()
                + sample.share * spline.durations[sample.span];
            (sample, time, spline.span(sample.span).at(sample.share).place())
        })
    }

    /// The excess, and its gradient by the place.
    fn excess(&self, mover: usize, time: f64, place: DVec3) -> (f64, DVec3) {
        let (mover, shunned) = &self.movers[mover];
        let aside = (place - mover.after(time).centre()).dot(*shunned);
        let (gap, away) = mover.gap(place - *shunned * aside.clamp(0.0, STRETCH), time);
        match aside > 0.0 && aside < STRETCH {
            // On the wrong side, the way out leads across the obstacle.
            true if gap < self.room => {
                let depth = (self.room - gap) / self.room;
                let lengthwise = away.reject_from_normalized(*shunned);
                (
                    depth * (1.0 + aside / self.room),
                    (*shunned * depth - lengthwise * (1.0 + aside / self.room)) / self.room,
                )
            }
            _ => ((self.room - gap) / self.room, -away / self.room),
        }
    }

    pub fn value(&self, spline: &Spline, stiffness: f64) -> f64 {
        let of_sample = |(sample, time, place): (&Sample, f64, DVec3)| {
            let term = |(mover, &multiplier)| {
                penalty(multiplier, stiffness, sample.weight, self.excess(mover, time, place).0)[0]
            };
            sample.multipliers.iter().enumerate().map(term).sum::<f64>()
        };
        self.places(spline).map(of_sample).sum()
    }

    /// Adds the terms' gradient and curvature, and returns their value.
    pub fn model<const AXES: usize, const WIDTH: usize>(
        &self,
        spline: &Spline,
        stiffness: f64,
        slope: &mut [f64],
        matrix: &mut Banded<WIDTH>,
        couplings: &mut Vec<Coupling<WIDTH>>,
    ) -> f64 {
        let mut total = 0.0;
        for (sample, time, place) in self.places(spline) {
            for (mover, &multiplier) in sample.multipliers.iter().enumerate() {
                let (excess, by_place) = self.excess(mover, time, place);
                let [value, pull, curvature] = penalty(multiplier, stiffness, sample.weight, excess);
                total += value;
                if curvature == 0.0 {
                    continue;
                }
                let by = Sensitivity { position: by_place.extend(0.0), ..Sensitivity::default() };
                let (first, row) = (
                    sample.span * (AXES + 1),
                    spread::<AXES, WIDTH>(&spline.span(sample.span).pull_back(&[(sample.share, by)])),
                );
                slope[first..].iter_mut().zip(row).for_each(|(sum, by)| *sum += pull * by);
                couplings.push(Coupling { curvature, parts: [(first, [0.0; WIDTH]), (first, row)] });
                // All earlier durations move the time. A diagonal that is no less than their dense block keeps the band.
                let by_time = -by_place.dot(self.movers[mover].0.velocity.into());
                for (span, &duration) in spline.durations[..=sample.span].iter().enumerate() {
                    let (at, part) = (
                        Variable::Duration(span).index(AXES),
                        duration * if span == sample.span { sample.share } else { 1.0 },
                    );
                    slope[at] += pull * by_time * part;
                    matrix.columns[at][0] += curvature * by_time * by_time * part * (time - self.delay);
                }
            }
        }
        total
    }

    /// Moves each multiplier by its excess. Returns the worst excess of those that can still pull harder.
    pub fn update_multipliers(&mut self, spline: &Spline, stiffness: f64) -> f64 {
        let excesses =
            |(_, time, place)| Vec::from_iter((0..self.movers.len()).map(|mover| self.excess(mover, time, place).0));
        let (all, mut worst) = (Vec::from_iter(self.places(spline).flat_map(excesses)), 0.0f64);
        for (multiplier, excess) in self.samples.iter_mut().flat_map(|sample| &mut sample.multipliers).zip(all) {
            worst = worst.max(if *multiplier < STRONGEST_PULL { excess } else { 0.0 });
            *multiplier = next_multiplier(*multiplier, stiffness, excess).min(STRONGEST_PULL);
        }
        worst
    }
}
