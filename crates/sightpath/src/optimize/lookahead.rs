//! The terms that have the body's way seen in time. Each sample of the curve has a witness, which stays fixed for a round.

use super::accumulator::{penalty, spread};
use super::skyline::Coupling;
use super::witness::{ALONG, Chooser, Line, Margins, Target, Witness};
use crate::Map;
use crate::map::DistanceField;
use crate::sensor::{Body, Viewpoint};
use crate::sight::{Foresight, PADDING};
use crate::trajectory::{Knot, Sensitivity, Span, Spline};
use glam::DVec3;

const ON_MAP: Margins = Margins { body: 0.045, edge: 0.002, shadow: 0.0 };
const IN_FLIGHT: Margins = Margins { body: 0.12, edge: 0.01, shadow: 0.02 };
/// A sight term pulls no harder than this, on a map and in flight. Where it cannot be met, the limits then still are.
const STRONGEST_PULL: [f64; 2] = [100.0, 15.0];
/// The radii between two samples, and the most samples of a span that has shown no fault.
const SPACING: f64 = 1.2;
const MOST_SAMPLES: usize = 4;

/// The place at which one witness relieves another is found by halving the stretch this often.
const RELIEF_HALVINGS: usize = 4;

/// The limits of one sample, in the order of their multipliers. The view's three edges come first.
const FAR: usize = 3;
const NEAR: usize = 4;
const STOP: usize = 5;
const SHADOW: usize = 6;
const FRONT: usize = 7;
const LIMITS: usize = 8;

#[derive(Clone, Copy, Default)]
struct Sample {
    share: f64,
    witness: Option<Witness>,
    multipliers: [f64; LIMITS],
}

/// A part of a span, with a sample at its end. Where that has quite another witness than the stretch before, two more
/// samples make both witnesses see one place between them. The curve would otherwise slip through the gap.
type Stretch = [Sample; 3];

/// The gradient of an excess: by the target's place, and by the witness's state.
#[derive(Default)]
struct Gradient {
    target: DVec3,
    place: DVec3,
    /// By a small rotation of the sensor.
    turn: DVec3,
    velocity: DVec3,
    acceleration: DVec3,
}

pub(super) struct Lookahead<'a> {
    foresight: Foresight<'a>,
    margins: Margins,
    strongest_pull: f64,
    /// For each span, its weight and its stretches.
    spans: Vec<(f64, Vec<Stretch>)>,
}

impl<'a> Lookahead<'a> {
    pub fn new(foresight: Foresight<'a>, spline: &Spline) -> Self {
        let samples = (0..spline.durations.len()).map(|index| {
            let span = spline.span(index);
            let count =
                (span.at(0.0).place().distance(span.at(1.0).place()) / (SPACING * foresight.body.radius)).ceil();
            (span.duration(), vec![Stretch::default(); (count as usize).clamp(1, MOST_SAMPLES)])
        });
        let is_flown = foresight.seen.is_some();
        let (margins, strongest_pull) =
            (if is_flown { IN_FLIGHT } else { ON_MAP }, STRONGEST_PULL[usize::from(is_flown)]);
        Self { spans: samples.collect(), foresight, margins, strongest_pull }
    }

    /// Chooses each sample's witness anew. Returns each span's worst excess, which is 1 where there is no witness.
    pub fn choose_witnesses(&mut self, map: &'a Map, field: &mut DistanceField, spline: &Spline) -> Vec<f64> {
        let spans = spans_of(spline);
        let mut chooser = Chooser::new(map, field, &self.foresight, self.margins, &spans);
        let mut shortfalls = vec![f64::MIN; spans.len()];
        for (span, (_, stretches)) in self.spans.iter_mut().enumerate() {
            let count = stretches.len() as f64;
            for (index, [.., sample]) in stretches.iter_mut().enumerate() {
                sample.share = (index + 1) as f64 / count;
                let choice = chooser.choose(&Target { span, share: sample.share });
                sample.witness = choice.map(|choice| choice.0);
                shortfalls[span] = shortfalls[span].max(choice.map_or(1.0, |choice| choice.1));
            }
        }
        let mut before = None;
        for span in 0..spans.len() {
            let length = (self.spans[span].1.len() as f64).recip();
            for index in 0..self.spans[span].1.len() {
                let [.., end] = self.spans[span].1[index];
                let pair = before.zip(end.witness).filter(|(a, b)| Witness::is_break(a, b, length)).map(<[_; 2]>::from);
                let share = pair
                    .map_or(0.0, |pair| self.relief(map, field, &spans, span, [end.share - length, end.share], pair));
                for (side, sample) in self.spans[span].1[index][..2].iter_mut().enumerate() {
                    (sample.share, sample.witness) = (share, pair.map(|pair| pair[side]));
                }
                before = end.witness;
            }
        }
        shortfalls
    }

    /// The share of a span at which two witnesses do equally well.
    fn relief(
        &self,
        map: &Map,
        field: &mut DistanceField,
        spans: &[Span],
        span: usize,
        mut shares: [f64; 2],
        pair: [Witness; 2],
    ) -> f64 {
        for _ in 0..RELIEF_HALVINGS {
            let share = shares[0].midpoint(shares[1]);
            let [first, second] = pair.map(|witness| {
                let (sample, mut worst) = (Sample { share, witness: Some(witness), ..Sample::default() }, f64::MIN);
                self.limits(map, field, spans, &Target { span, share }, &sample, |_, excess, _| {
                    worst = worst.max(excess)
                });
                worst
            });
            shares[usize::from(first > second)] = share;
        }
        shares[0].midpoint(shares[1])
    }

    /// For a span on which the verifier found something unseen between the samples.
    pub fn sample_closer(&mut self, span: usize) {
        let stretches = &mut self.spans[span].1;
        *stretches = stretches.iter().flat_map(|&stretch| [stretch; 2]).collect();
    }

    #[inline(always)]
    pub fn value(&self, map: &Map, field: &mut DistanceField, spline: &Spline, stiffness: f64) -> f64 {
        let (spans, mut total) = (spans_of(spline), 0.0);
        for (target, weight, sample) in self.all() {
            self.limits(map, field, &spans, &target, sample, |limit, excess, _| {
                total += self.penalty(sample.multipliers[limit], stiffness, weight, excess)[0];
            });
        }
        total
    }

    /// Adds the terms' gradient to `slope`. Returns their value, and the curvature of those that have any.
    #[inline(always)]
    pub fn model<const AXES: usize, const WIDTH: usize>(
        &self,
        map: &Map,
        field: &mut DistanceField,
        spline: &Spline,
        stiffness: f64,
        slope: &mut [f64],
    ) -> (f64, Vec<Coupling<WIDTH>>) {
        let (spans, mut total, mut couplings) = (spans_of(spline), 0.0, Vec::new());
        for (target, weight, sample) in self.all() {
            self.limits(map, field, &spans, &target, sample, |limit, excess, by| {
                let [value, pull, curvature] = self.penalty(sample.multipliers[limit], stiffness, weight, excess);
                total += value;
                if curvature == 0.0 {
                    return;
                }
                let part = |span: usize, share: f64, by: Sensitivity| {
                    (span * (AXES + 1), spread::<AXES, WIDTH>(&spans[span].pull_back(&[(share, by)])))
                };
                let own = part(
                    target.span,
                    target.share,
                    Sensitivity { position: by.target.extend(0.0), ..Default::default() },
                );
                let witness = match sample.witness {
                    Some(Witness::Own { span, share, .. }) => {
                        part(span, share, self.by_state(&spans[span].at(share), &by))
                    }
                    _ => (own.0, [0.0; WIDTH]),
                };
                for (first, by) in [&witness, &own] {
                    slope[*first..].iter_mut().zip(by).for_each(|(sum, by)| *sum += pull * by);
                }
                couplings.push(Coupling { curvature, parts: [witness, own] });
            });
        }
        (total, couplings)
    }

    /// Moves each multiplier by its limit's excess. Returns the worst excess of those that can still pull harder.
    pub fn update_multipliers(&mut self, map: &Map, field: &mut DistanceField, spline: &Spline, stiffness: f64) -> f64 {
        let (spans, mut worst) = (spans_of(spline), 0.0f64);
        let next = |(target, _, sample): (Target, f64, &Sample)| {
            let mut next = [0.0; LIMITS];
            self.limits(map, field, &spans, &target, sample, |limit, excess, _| {
                next[limit] = (sample.multipliers[limit] + stiffness * excess).clamp(0.0, self.strongest_pull);
                worst = worst.max(if sample.multipliers[limit] < self.strongest_pull { excess } else { 0.0 });
            });
            next
        };
        let all = Vec::from_iter(self.all().map(next));
        let samples = self.spans.iter_mut().flat_map(|span| span.1.as_flattened_mut());
        samples.zip(all).for_each(|(sample, next)| sample.multipliers = next);
        worst
    }

    fn all(&self) -> impl Iterator<Item = (Target, f64, &Sample)> {
        self.spans.iter().enumerate().flat_map(|(span, (weight, stretches))| {
            let weight = weight / stretches.len() as f64;
            stretches.as_flattened().iter().map(move |sample| (Target { span, share: sample.share }, weight, sample))
        })
    }

    /// As for any limit, but rising in a line once it pulls as hard as it may.
    #[inline(always)]
    fn penalty(&self, multiplier: f64, stiffness: f64, weight: f64, excess: f64) -> [f64; 3] {
        let (pull, most) = (multiplier + stiffness * excess, self.strongest_pull);
        if pull <= most {
            return penalty(multiplier, stiffness, weight, excess);
        }
        [weight * most * (pull - most / 2.0) / stiffness, weight * most, weight * stiffness * most / pull]
    }

    /// Calls `visit` with the number, the excess and the gradient of each of a sample's limits.
    #[inline(always)]
    fn limits(
        &self,
        map: &Map,
        field: &mut DistanceField,
        spans: &[Span],
        target: &Target,
        sample: &Sample,
        mut visit: impl FnMut(usize, f64, Gradient),
    ) {
        let Some(witness) = sample.witness else { return };
        let (place, radius) = (spans[target.span].at(target.share).place(), self.foresight.body.radius);
        let body = self.foresight.body.grown(self.margins.body * radius);
        let of_target = |target: DVec3| Gradient { target, ..Gradient::default() };
        match witness {
            Witness::Room => {
                let (overhang, way) = self.foresight.room.overhang(place, &body);
                visit(0, overhang / radius, of_target(way / radius));
            }
            Witness::Track { place: anchor, way, leeway } => {
                let (offset, lengthwise) = (place - anchor, (place - anchor).dot(way));
                // Along the track there are other samples' places, which were seen too.
                let (away, distance) = (offset - way * lengthwise.clamp(-radius, radius)).normalize_and_length();
                visit(
                    0,
                    (distance - leeway) / radius,
                    of_target(if distance > 0.0 { away / radius } else { DVec3::ZERO }),
                );
            }
            Witness::Fixed(viewpoint, line) => self.sighting(map, field, &viewpoint, place, &body, &line, &mut visit),
            Witness::Own { span, share, eye, detour, line } => {
                let state = spans[span].at(share);
                self.sighting(map, field, &self.foresight.viewpoint(&state, eye), place, &body, &line, &mut visit);
                let ((way, distance), per_metre) =
                    ((place - state.place()).normalize_and_length(), (ALONG * line.scale).recip());
                let (room, [velocity, acceleration]) = self.foresight.room_to_stop(&state);
                let [way, velocity, acceleration] = [way, velocity, acceleration].map(|by| by * per_metre);
                let by = Gradient { target: -way, place: way, velocity, acceleration, turn: DVec3::ZERO };
                visit(STOP, (room - distance - detour) * per_metre, by);
                if self.foresight.gazes[eye].is_short_sighted {
                    let by = Gradient { velocity, acceleration, ..Gradient::default() };
                    visit(
                        FRONT,
                        (room + radius * (1.0 + PADDING) - self.foresight.gazes[eye].ranges[1]) * per_metre,
                        by,
                    );
                }
            }
        }
    }

    /// The limits for a body to be in view, in range and out of every shadow.
    #[inline(always)]
    #[expect(clippy::too_many_arguments, reason = "it is a part of `limits`, which calls it twice")]
    fn sighting(
        &self,
        map: &Map,
        field: &mut DistanceField,
        from: &Viewpoint,
        place: DVec3,
        body: &Body,
        line: &Line,
        visit: &mut impl FnMut(usize, f64, Gradient),
    ) {
        let gaze = &self.foresight.gazes[from.eye];
        let (offset, ranges) = (place - from.place, gaze.ranges);
        let of_offset = |by: DVec3| Gradient { target: by, place: -by, ..Gradient::default() };
        for (edge, normal) in gaze.field.normals(from.local(place)).into_iter().enumerate() {
            let Some(normal) = normal.map(|normal| from.in_map(normal)) else { continue };
            let reach = if gaze.field.heeds_height(edge) { body.reach(normal) } else { body.radius };
            let by = Gradient { turn: normal.cross(offset) / line.scale, ..of_offset(normal / line.scale) };
            visit(edge, (normal.dot(offset) + reach + line.spare) / line.scale, by);
        }
        let ((way, distance), scale) = (offset.normalize_and_length(), ALONG * line.scale);
        let (farthest, growth) = gaze.farthest_part(distance, body);
        visit(FAR, (farthest - ranges[1]) / scale, of_offset(way * (growth / scale)));
        visit(NEAR, (ranges[0] + body.radius - distance) / scale, of_offset(-way / scale));
        let (share, radius) = (line.narrowest, self.foresight.body.radius);
        let (clearance, away) = field.sample(map, from.place + offset * share);
        let by = Gradient {
            target: -away * (share / radius),
            place: -away * ((1.0 - share) / radius),
            ..Gradient::default()
        };
        visit(SHADOW, (share * line.width - clearance) / radius, by);
    }

    /// Carries a gradient back from the witness's pose to its state.
    #[inline(always)]
    fn by_state(&self, state: &Knot, by: &Gradient) -> Sensitivity {
        let (field, drag) = (&self.foresight.gazes[0].field, &self.foresight.drag);
        let frame =
            field.view.body_frame(drag.lean(state.velocity.truncate(), state.acceleration.truncate()), state.yaw());
        // Tilting sideways while pitched also twists the frame about its up axis, as yaw does.
        let by_twist = by.turn.dot(frame.up) / frame.nose.dot(frame.front);
        let by_up = by.turn.cross(frame.up) - frame.left * (by_twist * frame.nose.dot(frame.up));
        let by_lean = if field.view.tilts { by_up / frame.thrust } else { DVec3::ZERO };
        Sensitivity {
            position: by.place.extend(by_twist * DVec3::Z.cross(frame.nose).dot(frame.left)),
            velocity: (by.velocity + by_lean * drag.coefficient).extend(0.0),
            acceleration: (by.acceleration + by_lean).extend(0.0),
            ..Sensitivity::default()
        }
    }
}

#[inline(always)]
fn spans_of(spline: &Spline) -> Vec<Span> {
    (0..spline.durations.len()).map(|index| spline.span(index)).collect()
}
