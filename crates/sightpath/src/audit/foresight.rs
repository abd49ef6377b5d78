//! How much of the path the sensor saw while the vehicle could still stop short of it.

use super::path::Interval;
use super::{ANGLE_SLACK, Case};
use crate::map::Sight;
use crate::sensor::{Body, View};
use crate::{Result, State};
use glam::DVec3;
use std::f64::consts::{FRAC_PI_2, TAU};

/// The distance between the points that are tested, and between the poses that may see them, in metres.
const SPACING: f64 = 0.1;
/// On longer flights the spacing grows.
const MAX_POINTS: f64 = 20_000.0;
/// No earlier pose can see the start of a flight, so this many metres do not count.
const UNCOUNTED: f64 = 1.0;
/// The cosine of the turn, 2°, after which a vehicle that has hardly moved has a new pose.
const TURNED: f64 = 0.9994;
/// The least time between poses that differ only by a turn, in seconds: just under a scan at 10 Hz.
const TURN_PERIOD: f64 = 0.09;
/// The path is walked in this many steps to a spacing, so that the points come out about even.
const STEPS_PER_SPACING: f64 = 4.0;
/// The share of a spacing that counts as a whole one, since those steps seldom add up to it exactly.
const NEARLY_A_SPACING: f64 = 0.9;
/// With this many, the rim between two of them stands out by under a tenth of the radius.
const RIM_POINTS: usize = 8;
/// Just inside the body, so that a wall which it may touch does not hide the rim.
const RIM_RADII: f64 = 0.99;
/// The pose that saw the last point is asked first, with those just after it: this many in all.
const WITNESSES: usize = 3;
/// A target's lines of sight cost about as much as this many rows.
const WORK_PER_TARGET: usize = 16;
/// Poses are passed over in groups of this many where all are out of range.
const GROUP: usize = 32;

struct Pose {
    place: DVec3,
    /// The airframe's.
    axes: [DVec3; 3],
    /// The distance along the path from which on the vehicle can stop short.
    stops_by: f64,
}

/// A point that has to be seen: the end of a short stretch of the path.
struct Target {
    place: DVec3,
    way: DVec3,
    along: f64,
    earlier_poses: usize,
    /// When the stretch begins and ends.
    times: [f64; 2],
    is_on_a_leg: bool,
}

/// Metres of path that were seen, of those that count.
#[derive(Default)]
pub(super) struct Tally {
    seen: f64,
    total: f64,
}

impl Tally {
    fn add(&mut self, metres: f64, is_seen: bool) {
        (self.seen, self.total) = (self.seen + if is_seen { metres } else { 0.0 }, self.total + metres);
    }

    pub fn share(&self) -> f64 {
        if self.total > 0.0 { self.seen / self.total } else { 1.0 }
    }
}

#[derive(Default)]
pub(super) struct SeenAhead {
    pub centre: Tally,
    /// The whole cross-section: all of it, and what lies outside the start's room.
    pub swept: Tally,
    pub outside_room: Tally,
    /// The times at which that was not seen.
    pub unseen: Vec<[f64; 2]>,
}

impl SeenAhead {
    /// Takes in a later stretch of the same flight.
    pub fn append(&mut self, later: Self) {
        let tallies = [&mut self.centre, &mut self.swept, &mut self.outside_room];
        for (own, other) in tallies.into_iter().zip([later.centre, later.swept, later.outside_room]) {
            (own.seen, own.total) = (own.seen + other.seen, own.total + other.total);
        }
        self.unseen.extend(later.unseen);
    }
}

/// The view as sines and cosines, which are quicker to test than angles.
struct Cone {
    view: View,
    low: (f64, f64),
    high: (f64, f64),
    half_width: Option<(f64, f64)>,
    pinhole: bool,
    ranges: [f64; 2],
}

impl Cone {
    fn new(view: View, ranges: [f64; 2]) -> Self {
        let [low, high] = [view.low, view.high].map(|angle| angle.clamp(-FRAC_PI_2, FRAC_PI_2).sin_cos());
        let half_width = view.half_width.filter(|&half| half < TAU / 2.0).map(f64::sin_cos);
        Self { view, low, high, half_width, pinhole: view.pinhole, ranges }
    }

    #[inline]
    fn holds(&self, pose: &Pose, point: DVec3) -> bool {
        let offset = point - pose.place;
        let DVec3 { x, y, z } = self.view.mounted(DVec3::from(pose.axes.map(|axis| axis.dot(offset))));
        let across = if self.pinhole { x } else { (x * x + y * y).sqrt() };
        z * self.high.1 <= across * self.high.0
            && z * self.low.1 >= across * self.low.0
            && self.half_width.is_none_or(|(sin, cos)| y.abs() * cos <= x * sin)
            && (self.ranges[0].powi(2)..=self.ranges[1].powi(2)).contains(&offset.length_squared())
    }
}

struct Lookout<'a> {
    poses: Vec<Pose>,
    /// The radius of each group of poses around its first.
    spreads: Vec<f64>,
    cones: Vec<Cone>,
    range: f64,
    sight: Sight<'a>,
}

impl Lookout<'_> {
    /// Whether any pose saw a point beside the target in time. `witness` is the pose to ask first.
    fn saw(&mut self, target: &Target, point: DVec3, witness: &mut usize) -> bool {
        let poses = &self.poses[..target.earlier_poses];
        let mut sees = |index: &usize| {
            let pose = &poses[*index];
            pose.stops_by <= target.along
                && self.cones.iter().any(|cone| cone.holds(pose, point))
                && self.sight.is_open(point, pose.place)
        };
        // A witness that has fallen far behind makes for long lines of sight.
        let recent = (*witness..poses.len().min(*witness + WITNESSES)).rev();
        let in_range = |group: &usize| poses[group * GROUP].place.distance(point) - self.spreads[*group] <= self.range;
        let groups = (0..poses.len().div_ceil(GROUP)).rev().filter(in_range);
        let all = groups.flat_map(|group| (group * GROUP..poses.len().min((group + 1) * GROUP)).rev());
        recent.chain(all).find(&mut sees).inspect(|&found| *witness = found).is_some()
    }
}

impl Case<'_> {
    /// How much of the path's centre line, and of its whole cross-section, was seen in time.
    pub(super) fn seen_ahead(&self, length: f64, start_room: f64) -> Result<SeenAhead> {
        let view = View { mount: DVec3::AXES, ..*self.physical.main() };
        let (poses, targets) = self.survey(&view, SPACING.max(length / MAX_POINTS))?;
        let spread = |group: &[Pose]| group.iter().map(|pose| pose.place.distance(group[0].place)).fold(0.0, f64::max);
        let mut lookout = Lookout {
            spreads: poses.chunks(GROUP).map(spread).collect(),
            poses,
            cones: self
                .sensor
                .each()
                .map(|one| Cone::new(View::physical(&one).narrowed(-ANGLE_SLACK), [one.min_range, one.range]))
                .collect(),
            range: self.ranges.iter().copied().fold(0.0, f64::max),
            sight: Sight::new(self.map),
        };
        let (mut seen, mut witnesses) = (SeenAhead::default(), [0; RIM_POINTS + 1]);
        let (start, body) = (self.legs.departure(self.recording.states()), Body::of(self.vehicle));
        for (index, target) in targets.iter().enumerate() {
            self.checkpoint(index * WORK_PER_TARGET)?;
            let left = DVec3::Z.cross(target.way).normalize_or(DVec3::Y);
            let up = target.way.normalize().cross(left);
            let points: [DVec3; RIM_POINTS + 1] = std::array::from_fn(|index| {
                let (sin, cos) = (TAU * index as f64 / RIM_POINTS as f64).sin_cos();
                let rim = (up * cos + left * sin) * body.radius;
                let rim = rim.with_z(rim.z.clamp(-body.half_height, body.half_height));
                target.place + if index == 0 { DVec3::ZERO } else { rim * RIM_RADII }
            });
            let mut answers = [None; RIM_POINTS + 1];
            let mut saw = |index: usize| {
                *answers[index].get_or_insert_with(|| lookout.saw(target, points[index], &mut witnesses[index]))
            };
            if target.along > UNCOUNTED {
                let weight = target.way.length().min(target.along - UNCOUNTED);
                seen.centre.add(weight, saw(0));
                seen.swept.add(weight, (0..=RIM_POINTS).all(&mut saw));
            }
            let mut outside = (0..=RIM_POINTS).filter(|&index| points[index].distance(start) > start_room).peekable();
            if outside.peek().is_some() && !target.is_on_a_leg {
                let is_seen = outside.all(saw);
                seen.outside_room.add(target.way.length(), is_seen);
                match seen.unseen.last_mut() {
                    _ if is_seen => {}
                    Some(last) if last[1] == target.times[0] => last[1] = target.times[1],
                    _ => seen.unseen.push(target.times),
                }
            }
        }
        Ok(seen)
    }

    /// Thins the flight, or fills it in, to even steps. Jitter in a hover thus adds no length.
    fn survey(&self, view: &View, spacing: f64) -> Result<(Vec<Pose>, Vec<Target>)> {
        let states = self.recording.states();
        let facing = if self.recording.given().yaw { 0.0 } else { self.facing };
        let pose = |state: &State, along: f64| Pose {
            place: state.position.into(),
            axes: view.axes(self.lean(state), state.yaw + facing),
            stops_by: along + self.stopping_room(DVec3::from(state.velocity).length()),
        };
        let (mut poses, mut targets) = (vec![pose(&states[0], 0.0)], Vec::new());
        let (mut last, mut along, mut posed_at) = (poses[0].place, 0.0, states[0].time);
        for row in 0..states.len() - 1 {
            self.checkpoint(row)?;
            let interval = Interval::new(self, row);
            let parts = (STEPS_PER_SPACING * interval.pace / spacing).ceil().max(1.0);
            for part in 1..=parts as usize {
                let mut state = interval.at(part as f64 / parts);
                if !self.columns_agree {
                    let estimate = &self.recording.estimates[row];
                    (state.velocity, state.acceleration) = (estimate.velocity.into(), estimate.acceleration.into());
                }
                let way = DVec3::from(state.position) - last;
                let (next, moved) = (pose(&state, along + way.length()), way.length() >= NEARLY_A_SPACING * spacing);
                if moved {
                    (last, along) = (next.place, along + way.length());
                    let times = [targets.last().map_or(states[0].time, |before: &Target| before.times[1]), state.time];
                    let is_on_a_leg = self.legs.hold(&state);
                    targets.push(Target { place: last, way, along, earlier_poses: poses.len(), times, is_on_a_leg });
                }
                let turned = next.axes.iter().zip(poses[poses.len() - 1].axes).any(|(a, b)| a.dot(b) < TURNED);
                if moved || turned && state.time - posed_at > TURN_PERIOD {
                    posed_at = state.time;
                    poses.push(next);
                }
            }
        }
        Ok((poses, targets))
    }
}
