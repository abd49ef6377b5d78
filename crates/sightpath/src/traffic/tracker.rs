//! Finds what moves in the scans, and follows it.
//!
//! A return is novel if an earlier scan's beams passed that place on all sides. Groups of novel returns that travel in a
//! line are movers. Thin things that have slipped between the beams are novel too, but stay where they are.

use super::MovingObstacle;
use crate::Aabb;
use crate::sight::RangeImage;
use glam::{DVec2, DVec3, IVec2};
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::mem::replace;
use std::sync::Arc;

/// Returns are held against the scans of this many seconds ago, whose beams must have gone on for this many metres.
const LOOKBACKS: [f64; 2] = [0.35, 0.85];
const BEYOND: f64 = 0.25;
/// In metres: the farthest return that is tracked, and the least distance between two that are both asked about.
const RANGE: f64 = 50.0;
const THINNING: f64 = 0.08;
/// Returns within about this many metres of each other, or of a track, belong together.
const GATE: f64 = 0.4;
const MAX_TRACKS: usize = 200;
/// A track's velocity is fitted to its last this many seconds.
const MEMORY: f64 = 1.2;
/// A mover has been measured this often, at a speed between these in m/s, and within this many metres of a line.
const FEWEST_SAMPLES: usize = 5;
const SPEEDS: [f64; 2] = [0.4, 12.0];
const STRAIGHTNESS: f64 = 0.1;
/// The cosine of the angle within which it counts as coming straight at the sensor.
const HEAD_ON: f64 = 0.85;
/// It is at least this high, and at most this wide, in metres. What is flatter may be a slab that a ring slides along.
const LEAST_HEIGHT: f64 = 0.35;
const WIDEST: f64 = 5.0;
/// It is taken to be at least this wide, and to reach this far above and below its returns.
const LEAST_WIDTH: f64 = 0.4;
const OVERHANG: f64 = 0.4;
/// Without returns a track lasts this many seconds, and a mover this many.
const COASTING: [f64; 2] = [0.25, 1.2];
/// One whose predicted place is outside the view lasts this many, as when the vehicle comes down on its way.
const OUT_OF_VIEW: f64 = 6.0;
/// A mover has halted if its last this many measurements cover under this share of the way that its speed gives.
const HALT: (usize, f64) = (4, 0.2);
/// A mover may have stood, and left voxels, for this many seconds' way before it was first measured.
const UNNOTICED: f64 = 1.0;

/// Some returns: the box around them, and one of them.
#[derive(Clone, Copy)]
struct Group {
    hull: Aabb,
    member: DVec3,
}

impl Group {
    fn of(point: DVec3) -> Self {
        Self { hull: Aabb::at(point), member: point }
    }

    /// The member stays near the middle height, where the next scans are likeliest to pass.
    fn join(self, other: Self) -> Self {
        let hull = self.hull.union(&other.hull);
        let off = |group: &Self| (group.member.z - hull.min[2].midpoint(hull.max[2])).abs();
        Self { hull, member: if off(&other) < off(&self) { other.member } else { self.member } }
    }
}

struct Track {
    /// Of each measurement: the time, the centre as seen from above, and one return.
    samples: VecDeque<(f64, DVec2, DVec3)>,
    /// The fitted centre at the last of them.
    centre: DVec2,
    velocity: DVec2,
    size: DVec2,
    heights: [f64; 2],
    is_mover: bool,
    /// When a sensor last had its predicted place in view.
    last_in_view: f64,
    /// For how many seconds it has been in view without a return.
    missed: f64,
}

impl Track {
    fn new(time: f64, group: &Group, image: &RangeImage) -> Self {
        let (samples, heights) = (VecDeque::new(), [group.member.z; 2]);
        let [centre, velocity, size] = [DVec2::ZERO; 3];
        let mut track =
            Self { samples, centre, velocity, size, heights, is_mover: false, last_in_view: time, missed: 0.0 };
        track.measure(time, group, image);
        track
    }

    fn last_time(&self) -> f64 {
        self.samples.back().map_or(f64::MIN, |sample| sample.0)
    }

    fn lasts_until(&self, time: f64) -> bool {
        let unmeasured = time - self.last_time();
        if self.is_mover { self.missed < COASTING[1] && unmeasured < OUT_OF_VIEW } else { unmeasured < COASTING[0] }
    }

    /// A line through the walk would take a second to show that the walker has halted.
    fn forget_walk_at_a_halt(&mut self) {
        let Some(first) = self.samples.len().checked_sub(HALT.0).filter(|_| self.is_mover) else { return };
        let ((since, place, _), recent) = (self.samples[first], self.samples.range(first..));
        let way = self.velocity.length() * (self.last_time() - since);
        if way > BEYOND && recent.map(|sample| sample.1.distance(place)).all(|moved| moved < HALT.1 * way) {
            self.samples.drain(..first);
        }
    }

    fn shape_at(&self, time: f64) -> Aabb {
        let centre = self.centre + self.velocity * (time - self.last_time());
        let half = self.size.max(DVec2::splat(LEAST_WIDTH)) / 2.0;
        Aabb::between((centre - half).extend(self.heights[0]), (centre + half).extend(self.heights[1]))
    }

    fn measure(&mut self, time: f64, Group { hull, member }: &Group, image: &RangeImage) {
        self.samples.retain(|sample| sample.0 > time - MEMORY);
        self.samples.push_back((time, hull.low().midpoint(hull.high()).truncate(), *member));
        self.forget_walk_at_a_halt();
        self.missed = 0.0;
        // A side that has gone out of sight is still there, so sizes shrink only slowly.
        self.size = hull.size().truncate().max(0.95 * self.size);
        self.heights = [self.heights[0].min(hull.min[2]), self.heights[1].max(hull.max[2])];

        let count = self.samples.len() as f64;
        let mean_age = self.samples.iter().map(|sample| time - sample.0).sum::<f64>() / count;
        let mean = self.samples.iter().map(|sample| sample.1).sum::<DVec2>() / count;
        let offsets = self.samples.iter().map(|&(when, centre, _)| (when - time + mean_age, centre - mean));
        let spread: f64 = offsets.clone().map(|(lag, _)| lag * lag).sum();
        let velocity = offsets.clone().map(|(lag, offset)| lag * offset).sum::<DVec2>() / spread.max(1e-9);
        let misfit = (offsets.map(|(lag, offset)| offset.distance_squared(lag * velocity)).sum::<f64>() / count).sqrt();
        if self.samples.len() >= 3 || !self.is_mover {
            self.velocity = velocity.clamp_length_max(SPEEDS[1]);
        }
        self.centre = mean + self.velocity * mean_age;
        self.is_mover |= self.samples.len() >= FEWEST_SAMPLES
            && (SPEEDS[0]..SPEEDS[1]).contains(&velocity.length())
            && misfit < STRAIGHTNESS.min(0.25 * velocity.length() * mean_age)
            && self.heights[1] - self.heights[0] > LEAST_HEIGHT
            && self.has_left_its_place(image);
        self.is_mover &= self.size.max_element() < WIDEST;
    }

    /// A surface that comes into view bit by bit seems to move too, but is still where it was. What comes straight at the
    /// sensor hides its own past.
    fn has_left_its_place(&self, image: &RangeImage) -> bool {
        let towards = (image.viewpoint.place.truncate() - self.centre).normalize_or_zero();
        self.samples.iter().any(|sample| image.passes(sample.2, BEYOND))
            || self.velocity.normalize_or_zero().dot(towards) > HEAD_ON && self.size.max_element() < WIDEST / 3.0
    }
}

#[derive(Default)]
pub(crate) struct Tracker {
    /// Of each sensor, the latest images with their times.
    past: FxHashMap<usize, VecDeque<(f64, Arc<RangeImage>)>>,
    tracks: Vec<Track>,
}

impl Tracker {
    pub fn take_in(&mut self, time: f64, sensor: usize, image: &Arc<RangeImage>, points: &[[f64; 3]], range: f64) {
        let past = self.past.entry(sensor).or_default();
        while past.get(1).is_some_and(|(when, _)| *when <= time - LOOKBACKS[1]) {
            past.pop_front();
        }
        let earlier = Vec::from_iter(
            LOOKBACKS.iter().filter_map(|back| past.iter().rev().find(|(when, _)| *when <= time - back)),
        );
        let (mut last, mut asked) = (DVec3::INFINITY, Vec::new());
        for point in points.iter().map(|&point| DVec3::from(point)) {
            if point.distance_squared(image.viewpoint.place) < range.min(RANGE).powi(2)
                && point.distance_squared(last) > THINNING * THINNING
            {
                last = point;
                asked.push(point.to_array());
            }
        }
        let mut marks = vec![false; asked.len()];
        earlier.iter().for_each(|(_, image)| image.mark_passed(&asked, BEYOND, &mut marks));
        let novel = asked.iter().zip(marks).filter(|(_, is_novel)| *is_novel).map(|(&point, _)| point.into()).collect();
        if past.back().is_none_or(|(when, _)| time > when + LOOKBACKS[0] / 8.0) {
            past.push_back((time, Arc::clone(image)));
        }
        self.follow(time, novel, image);
    }

    fn follow(&mut self, time: f64, mut novel: Vec<DVec3>, image: &RangeImage) {
        for track in &mut self.tracks {
            let shape = track.shape_at(time);
            if image.faces(shape.low().midpoint(shape.high())) {
                track.missed += (time - replace(&mut track.last_in_view, time)).min(COASTING[0]);
            }
        }
        self.tracks.retain(|track| track.lasts_until(time));
        let shapes = Vec::from_iter(self.tracks.iter().map(|track| track.shape_at(time)));
        let mut hulls = vec![None::<Group>; shapes.len()];
        novel.retain(|&point| {
            let gaps = shapes.iter().map(|shape| (shape.nearest(point) - point).truncate().length()).enumerate();
            let ranked = gaps
                .filter(|(_, gap)| *gap < GATE)
                .map(|(index, gap)| (index, gap - f64::from(self.tracks[index].is_mover)));
            let nearest = ranked.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| &mut hulls[index]);
            nearest
                .map(|hull| *hull = Some(hull.map_or(Group::of(point), |hull| hull.join(Group::of(point)))))
                .is_none()
        });
        for (track, hull) in self.tracks.iter_mut().zip(hulls) {
            hull.inspect(|hull| track.measure(time, hull, image));
        }
        let newcomers = groups(&novel).into_iter().filter(|group| group.hull.size().truncate().max_element() < WIDEST);
        self.tracks.extend(newcomers.take(MAX_TRACKS - self.tracks.len()).map(|group| Track::new(time, &group, image)));
    }

    /// As of this time.
    pub fn movers(&self, time: f64) -> impl Iterator<Item = MovingObstacle> {
        self.tracks.iter().filter(move |track| track.is_mover && track.lasts_until(time)).map(move |track| {
            let (shape, overhang) = (track.shape_at(time), DVec3::Z * OVERHANG);
            MovingObstacle::new(
                Aabb::between(shape.low() - overhang, shape.high() + overhang),
                track.velocity.extend(0.0).into(),
            )
        })
    }

    /// Where the movers have lately been, as boxes along their ways.
    pub fn trails(&self, time: f64) -> Vec<Aabb> {
        let trail = |mover: MovingObstacle| {
            let count = ((MEMORY + UNNOTICED) * DVec3::from(mover.velocity).length() / GATE).ceil().max(1.0);
            (0..=count as u32)
                .map(move |back| mover.after(-(MEMORY + UNNOTICED) * f64::from(back) / count).shape.grown(GATE / 2.0))
        };
        self.movers(time).flat_map(trail).collect()
    }
}

/// The groups of points that hang together as seen from above.
fn groups(points: &[DVec3]) -> Vec<Group> {
    let (mut cells, mut order) = (FxHashMap::<IVec2, Group>::default(), Vec::new());
    for &point in points {
        let key = (point.truncate() / GATE).floor().as_ivec2();
        let hull = cells.entry(key).or_insert_with(|| {
            order.push(key);
            Group::of(point)
        });
        *hull = hull.join(Group::of(point));
    }
    let gather = |first: IVec2| {
        let (mut hull, mut open) = (cells.remove(&first)?, vec![first]);
        while let Some(key) = open.pop() {
            for next in (0..9).map(|around| key + IVec2::new(around / 3 - 1, around % 3 - 1)) {
                if let Some(part) = cells.remove(&next) {
                    hull = hull.join(part);
                    open.push(next);
                }
            }
        }
        Some(hull)
    };
    order.into_iter().filter_map(gather).collect()
}
