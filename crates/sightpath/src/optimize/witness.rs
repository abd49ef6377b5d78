//! Chooses, for a place on the curve, the pose that is to see the body there.

use crate::Map;
use crate::map::{DistanceField, Sight};
use crate::sensor::{Body, Viewpoint};
use crate::sight::{Foresight, Gaze, Pose};
use crate::trajectory::Span;
use glam::DVec3;

/// The curve's own poses that may be witnesses, in each span; and the most spans that one may lie behind.
const POSES_PER_SPAN: usize = 4;
const MOST_SPANS_BEHIND: usize = 16;
/// The latest scans are all candidates, and of older ones every so many.
const LATEST_SCANS: usize = 6;
const OLDER_SCANS_STRIDE: usize = 3;
/// A witness with this much to spare is as good as any.
const AMPLE: f64 = -0.4;
/// With this much, no better one is looked for.
const ENOUGH: f64 = -0.15;
/// An earlier pose cannot move to see a place, so what it lacks counts this many times.
const IMMOBILE: f64 = 4.0;
/// Poses within this many radii of one whose line of sight lacks this many radii of room are passed over.
const NEIGHBOUR: f64 = 1.0;
const DEEP_SHADOW: f64 = 0.1;
/// Seen space is asked only about the first stop and a few nearest looks past it. Later plans will ask about the rest.
const SOON: f64 = 2.0;
/// Lines of sight that are traced for one place, at most.
const MOST_TRACES: usize = 6;
/// A line of sight is sampled at least every so many radii, between these shares of its length. Nearer to its ends the
/// vehicle's own clearance holds.
const TRACE_STEP: f64 = 0.4;
const TRACED: [f64; 2] = [0.08, 0.9];
/// A scan that should have seen a place, and did not, counts as missing it by this much.
const DISPROVED: f64 = 0.2;
/// How far, in radii, seen space is tried for room around the curve.
const LEEWAYS: [f64; 4] = [0.45, 0.2, 0.07, 0.01];
/// An excess is measured against the radius or this share of the distance, so that 0.01 costs about 1% of a climb.
const SCALE: f64 = 0.25;
/// Along the line of sight it is measured against this many times as much.
pub(super) const ALONG: f64 = 2.0;

/// What the optimizer keeps to spare, since it sees only samples, and in flight the vehicle strays from its plan.
#[derive(Clone, Copy)]
pub(super) struct Margins {
    /// Around the body, in radii.
    pub body: f64,
    /// In radians: at the view's edges for a pose that is yet to be flown, and beside whatever casts a shadow.
    pub edge: f64,
    pub shadow: f64,
}

#[derive(Clone, Copy)]
pub(super) enum Witness {
    /// None is needed in the start's room.
    Room,
    /// Several scans have shown the place between them, so the curve stays within `leeway` of this line.
    Track { place: DVec3, way: DVec3, leeway: f64 },
    /// A pose that does not move with the curve.
    Fixed(Viewpoint, Line),
    /// The curve's own pose. The way from there is `detour` longer than the line of sight.
    Own { span: usize, share: f64, eye: usize, detour: f64, line: Line },
}

impl Witness {
    /// Whether the witnesses of the two ends of a stretch, which is this share of its span, are not one pose moving on.
    pub fn is_break(first: &Self, second: &Self, stretch: f64) -> bool {
        match (first, second) {
            (Self::Room, Self::Room) | (Self::Track { .. }, _) | (_, Self::Track { .. }) => false,
            (Self::Fixed(first, _), Self::Fixed(second, line)) => {
                first.eye != second.eye || first.place.distance(second.place) > line.scale
            }
            (Self::Own { eye, .. }, Self::Own { eye: other, .. }) if eye != other => true,
            (Self::Own { span, share, .. }, Self::Own { span: next, share: later, .. }) => {
                !(0.0..=2.0 * stretch + 0.3).contains(&(*next as f64 + later - *span as f64 - share))
            }
            _ => true,
        }
    }
}

/// Poses lie off the knots, where the lean may peak too briefly for any scan.
fn share_of(part: usize) -> f64 {
    (part as f64 + 0.5) / POSES_PER_SPAN as f64
}

/// What stays fixed of a line of sight while the curve moves.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub scale: f64,
    /// What is kept to spare at the view's edges, and the width that must be clear at the far end, in metres.
    pub spare: f64,
    pub width: f64,
    /// The share of its length at which it is narrowest.
    pub narrowest: f64,
}

/// A place on the curve.
pub(super) struct Target {
    pub span: usize,
    pub share: f64,
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Scan,
    Earlier,
    Own(usize),
}

pub(super) struct Chooser<'a, 'b> {
    map: &'a Map,
    field: &'b mut DistanceField,
    foresight: &'b Foresight<'a>,
    margins: Margins,
    body: Body,
    spans: &'b [Span],
    /// Of the main sensor, and the same poses of the others.
    own: Vec<Pose>,
    others: Vec<Vec<Viewpoint>>,
    scans: Vec<&'a Viewpoint>,
    lines: Sight<'a>,
    ranked: Vec<(f64, Origin, Viewpoint)>,
}

impl<'a, 'b> Chooser<'a, 'b> {
    pub fn new(
        map: &'a Map,
        field: &'b mut DistanceField,
        foresight: &'b Foresight<'a>,
        margins: Margins,
        spans: &'b [Span],
    ) -> Self {
        let (mut others, main) = (Vec::new(), foresight.eyes().next().unwrap_or(0));
        let mut own = Vec::<Pose>::with_capacity(POSES_PER_SPAN * spans.len());
        for (span, part) in spans.iter().flat_map(|span| (0..POSES_PER_SPAN).map(move |part| (span, part))) {
            let state = span.at(share_of(part));
            let along = own.last().map_or((0.0, spans[0].at(0.0).place()), |last| (last.along, last.viewpoint.place));
            let along = along.0 + along.1.distance(state.place());
            others.push(Vec::from_iter(foresight.eyes().skip(1).map(|eye| foresight.viewpoint(&state, eye))));
            own.push(Pose {
                time: state.time,
                viewpoint: foresight.viewpoint(&state, main),
                along,
                stops_by: along + foresight.room_to_stop(&state).0,
            });
        }
        let scans = foresight.seen.iter().flat_map(|seen| seen.viewpoints()).enumerate();
        let rounds = |age: &usize| age / foresight.eyes().count().max(1);
        let scans = scans.filter(|(age, _)| rounds(age) < LATEST_SCANS || rounds(age) % OLDER_SCANS_STRIDE == 0);
        let scans = scans.map(|scan| scan.1).collect();
        let body = foresight.body.grown(margins.body * foresight.body.radius);
        Self {
            map,
            field,
            foresight,
            margins,
            body,
            spans,
            own,
            others,
            scans,
            lines: Sight::new(map),
            ranked: Vec::new(),
        }
    }

    /// The witness that is nearest to seeing the body at the target, or has the most to spare; and its excess.
    pub fn choose(&mut self, target: &Target) -> Option<(Witness, f64)> {
        let (state, radius) = (self.spans[target.span].at(target.share), self.foresight.body.radius);
        let last = POSES_PER_SPAN * target.span
            + ((target.share * POSES_PER_SPAN as f64 - 0.5) as usize).min(POSES_PER_SPAN - 1);
        let (place, before) = (state.place(), self.own[last]);
        let along = before.along + before.viewpoint.place.distance(place);
        let mut best = (Witness::Room, self.foresight.room.overhang(place, &self.body).0 / radius);
        self.rank(place, along, last, best.1);

        let is_soon = along
            < SOON * self.foresight.main().ranges[1].min(self.foresight.nearest_look() + SOON * radius)
                + self.own[0].stops_by;
        let (mut is_seen, mut traces, mut shadowed) = (None, 0, DVec3::INFINITY);
        for index in 0..self.ranked.len() {
            let (mut excess, origin, viewpoint) = self.ranked[index];
            if excess >= best.1 || best.1 < ENOUGH || traces == MOST_TRACES {
                break;
            } else if origin == Origin::Scan
                && is_soon
                && excess < DISPROVED
                && !*is_seen.get_or_insert_with(|| self.has_leeway(place, 0.0))
            {
                excess = DISPROVED;
            }
            // A shadow falls on a pose's neighbours too.
            if excess >= best.1 || viewpoint.place.distance(shadowed) < NEIGHBOUR * radius {
                continue;
            } else if !self.lines.is_open(place, viewpoint.place) {
                shadowed = viewpoint.place;
                continue;
            }
            let mut line = self.line(origin, viewpoint.place.distance(place));
            let shadow = self.trace(viewpoint.place, place, &mut line);
            (excess, traces) = (excess.max(shadow), traces + 1);
            shadowed = if shadow > DEEP_SHADOW { viewpoint.place } else { shadowed };
            if excess < best.1 {
                best = (self.witness(origin, viewpoint, line, place, along), excess);
            }
        }
        // A tighter hold on the track is worth more than a witness that is only just good enough.
        let worth_trying =
            LEEWAYS.into_iter().filter(|leeway| is_soon && best.1 > -leeway / 4.0 && is_seen != Some(false)).rev();
        if let Some(leeway) = worth_trying.take_while(|&leeway| self.has_leeway(place, leeway)).last() {
            let way = state.velocity.truncate().normalize_or_zero();
            best = (Witness::Track { place, way, leeway: leeway * radius }, -leeway);
        }
        // Far from the room, its pull would only wreck the curve.
        (!matches!(best.0, Witness::Room) || best.1 < 1.0).then_some(best)
    }

    fn has_leeway(&self, place: DVec3, radii: f64) -> bool {
        let body = self.foresight.body.grown((radii + crate::sight::PADDING) * self.foresight.body.radius);
        let grain = radii.max(crate::sight::PADDING) * self.foresight.body.radius / 2.0;
        self.foresight.seen.is_some_and(|seen| seen.roughly_holds(self.map, place, body, grain))
    }

    /// Lists the poses that would beat `to_beat` if nothing stood in their way, the best first.
    fn rank(&mut self, place: DVec3, along: f64, last: usize, to_beat: f64) {
        let mut ranked = std::mem::take(&mut self.ranked);
        ranked.clear();
        let mut consider = |origin: Origin, viewpoint: &Viewpoint, stops_by: f64| {
            let (distance, gaze) = (viewpoint.place.distance(place), &self.foresight.gazes[viewpoint.eye]);
            let Gaze { field, ranges, .. } = gaze;
            let line = self.line(origin, distance);
            let lengthwise =
                (gaze.farthest_part(distance, &self.body).0 - ranges[1]).max(ranges[0] + self.body.radius - distance);
            let excess = lengthwise.max(stops_by - along) / (ALONG * line.scale);
            if excess < to_beat.min(1.0) {
                let excess = excess.max((field.overhang(viewpoint, place, &self.body) + line.spare) / line.scale);
                let excess = if origin == Origin::Earlier { excess.max(IMMOBILE * excess) } else { excess };
                ranked.extend((excess < to_beat).then_some((excess.max(AMPLE), origin, *viewpoint)));
            }
        };
        self.scans.iter().for_each(|scan| consider(Origin::Scan, scan, f64::MIN));
        for index in (last.saturating_sub(POSES_PER_SPAN * MOST_SPANS_BEHIND)..=last).rev() {
            consider(Origin::Own(index), &self.own[index].viewpoint, self.own[index].stops_by);
            self.others[index].iter().for_each(|other| consider(Origin::Own(index), other, self.own[index].stops_by));
        }
        for pose in self.foresight.earlier.iter().rev().filter(|pose| pose.stops_by <= along) {
            consider(Origin::Earlier, &pose.viewpoint, f64::MIN);
        }
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        self.ranked = ranked;
    }

    #[inline]
    fn line(&self, origin: Origin, length: f64) -> Line {
        Line {
            scale: self.foresight.body.radius.max(SCALE * length),
            spare: if origin == Origin::Scan { 0.0 } else { self.margins.edge * length },
            width: self.body.radius + self.margins.shadow * length,
            narrowest: 0.5,
        }
    }

    /// Finds where the map comes nearest to cutting into the cone from the sensor to the body, and the excess there.
    fn trace(&mut self, from: DVec3, to: DVec3, line: &mut Line) -> f64 {
        let (length, radius) = (from.distance(to), self.foresight.body.radius);
        let (mut share, mut worst) = (TRACED[1], f64::MIN);
        while share > TRACED[0] {
            let lacking = share * line.width - self.field.sample(self.map, from.lerp(to, share)).0;
            if lacking > worst {
                (worst, line.narrowest) = (lacking, share);
            }
            share -= (TRACE_STEP * radius).max(worst - lacking) / length;
        }
        worst / radius
    }

    fn witness(&self, origin: Origin, viewpoint: Viewpoint, line: Line, place: DVec3, along: f64) -> Witness {
        let Origin::Own(index) = origin else { return Witness::Fixed(viewpoint, line) };
        let detour = along - self.own[index].along - viewpoint.place.distance(place);
        let share = share_of(index % POSES_PER_SPAN);
        Witness::Own { span: index / POSES_PER_SPAN, share, eye: viewpoint.eye, detour, line }
    }
}
