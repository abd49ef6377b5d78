//! Seen space: what scans have vouched for.
//!
//! The latest scans are kept as range images, and nothing is merged. Only space that a course is to sweep is ever asked
//! about, and what proves to be seen there is remembered in `cells`.

mod beams;
mod cells;
mod foresight;
mod image;
mod room;
#[cfg(test)]
mod tests;

pub(crate) use cells::Sweep;
pub(crate) use foresight::{Foresight, Pose};
pub(crate) use room::StartRoom;

use crate::sensor::{Body, Field, View, Viewpoint};
use crate::{Map, NoReturn, Sensor, Vehicle};
use beams::{Beams, Grid, USUAL_GAP};
use cells::{CORNER, Cells, Witnesses};
use glam::{DVec3, I64Vec3};
use image::RangeImage;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;
use std::sync::{Mutex, PoisonError};

/// A course is proposed only where this many radii more than the body are seen, so that the next can be proved to start.
pub(crate) const PADDING: f64 = 0.05;
/// Range images that are kept: 17 MB, and at 10 Hz the last 25 s of flight.
const MAX_IMAGES: usize = 256;
/// The default smallest obstacle, in metres and in radii.
const SMALLEST_OBSTACLE: [f64; 2] = [0.3, 0.5];
/// By default a scan vouches out to this many start rooms at least. With less, no climb could be seen ahead.
const LEAST_REACH: f64 = 1.5;
/// No scan vouches farther than this many radii, which keeps a range image's steps far below the radius.
const FARTHEST_REACH: f64 = 600.0;
/// A scan from within this many radii and radians of the last two replaces the last, so that a hover forgets nothing.
const SAME_POSE: [f64; 2] = [0.1, 0.01];
/// Beams that graze a surface cannot vouch for the skin on it. That is this many radii thick, and half of the smallest
/// obstacle at most.
const SKIN: f64 = 0.2;
/// A cube under this many radii across is held against the prior map by the line to its centre.
const SLIM: f64 = 0.3;
/// A scan with under this share of the last one's returns is suspect,
const NEARLY_EMPTY: f64 = 0.1;
/// if that one had at least this many, and most of a sample of them that is still in view has no beam now.
const FULL: usize = 1000;
const SAMPLE: usize = 64;
/// After this many such scans in a row the returns are taken to have gone, and not the sensor.
const LONGEST_DROPOUT: u32 = 20;

/// How far a scan may be believed.
pub(super) struct Trust {
    smallest_obstacle: f64,
    /// The least and the most that a scan vouches for, in metres.
    reaches: [f64; 2],
    takes_misses_as_free: bool,
}

impl Trust {
    fn new(sensor: &Sensor, radius: f64) -> Self {
        let most = sensor.range.min(FARTHEST_REACH * radius);
        let least = sensor.smallest_obstacle.map_or(LEAST_REACH * sensor.start_room(radius), |_| 0.0);
        Self {
            smallest_obstacle: sensor
                .smallest_obstacle
                .unwrap_or(SMALLEST_OBSTACLE[0].max(SMALLEST_OBSTACLE[1] * radius)),
            reaches: [least.min(most), most],
            takes_misses_as_free: sensor.no_return == NoReturn::Free,
        }
    }

    /// How far beams that are `gap` radians apart vouch.
    fn reach(&self, gap: f64) -> f64 {
        (self.smallest_obstacle / gap).clamp(self.reaches[0], self.reaches[1])
    }
}

pub(crate) struct SeenSpace {
    pub body: Body,
    pub field: Field,
    grid: Grid,
    trust: Trust,
    /// The sensor's least and greatest range.
    pub ranges: [f64; 2],
    room: StartRoom,
    /// Each with its number, in rising order. Giving a room takes a number too.
    images: VecDeque<(u32, RangeImage)>,
    count: u32,
    /// Behind a lock only because a question fills it in.
    cells: Mutex<Cells>,
    beams: Beams,
    /// Of the last scan that was believed: its number of returns, and a sample of them.
    last_full: (usize, Vec<DVec3>),
    dropouts: u32,
    /// The cubes, a radius wide, that hold something which is only guessed to be solid, and so has no skin.
    guessed: FxHashSet<I64Vec3>,
}

impl SeenSpace {
    pub fn new(vehicle: &Vehicle, sensor: &Sensor, room: StartRoom) -> Self {
        let view = View::physical(sensor);
        Self {
            body: Body::of(vehicle),
            field: Field::new(view),
            grid: Grid::new(&view),
            trust: Trust::new(sensor, vehicle.radius),
            ranges: [sensor.min_range, sensor.range],
            room,
            images: VecDeque::new(),
            count: 1,
            cells: Mutex::new(Cells::new(vehicle.radius)),
            beams: Beams::default(),
            last_full: (0, Vec::new()),
            dropouts: 0,
            guessed: FxHashSet::default(),
        }
    }

    pub fn room(&self) -> &StartRoom {
        &self.room
    }

    /// Takes another room in place of the last. What was proved by that one stays.
    pub fn give_room(&mut self, room: StartRoom) {
        (self.room, self.count) = (room, self.count + 1);
    }

    /// `is_measured` tells a true attitude from one that was worked out.
    pub fn add(&mut self, from: Viewpoint, is_measured: bool, points: &[[f64; 3]]) {
        self.beams.load(&self.grid, &from, is_measured, points, self.ranges[1]);
        if self.is_dropout(&from) {
            self.dropouts += 1;
            return;
        }
        let sample = points.iter().step_by((points.len() / SAMPLE).max(1)).map(|&point| DVec3::from(point));
        let returns = sample.filter(|point| point.distance(from.place) <= self.ranges[1]).collect();
        (self.last_full, self.dropouts) = ((self.beams.returns, returns), 0);

        let is_same = |(_, image): &(u32, RangeImage)| {
            let other = image.viewpoint;
            other.place.distance(from.place) < SAME_POSE[0] * self.body.radius
                && other.axes.iter().zip(from.axes).all(|(a, b)| a.distance(b) < SAME_POSE[1])
        };
        if self.images.iter().rev().take(2).filter(|image| is_same(image)).count() == 2 {
            self.images.pop_back();
        } else if self.images.len() == MAX_IMAGES {
            self.images.pop_front();
        }
        self.images.push_back((self.count, RangeImage::new(from, &self.beams, &self.grid, &self.trust)));
        self.count += 1;
        self.cells.get_mut().unwrap_or_else(PoisonError::into_inner).forget_far_from(from.place);
    }

    /// Whether the loaded scan is nearly empty where the last was full, as from a covered or a failing sensor.
    fn is_dropout(&self, from: &Viewpoint) -> bool {
        let (returns, sample) = &self.last_full;
        if *returns < FULL || self.beams.returns as f64 >= NEARLY_EMPTY * *returns as f64 {
            return false;
        }
        let is_in_view = |local: &DVec3| self.field.holds_ball(*local, 0.0) && local.length() < self.ranges[1];
        let in_view = Vec::from_iter(sample.iter().map(|&point| from.local(point)).filter(is_in_view));
        let answered = in_view.iter().filter(|&&local| self.beams.has_beam_towards(&self.grid, local)).count();
        self.dropouts < LONGEST_DROPOUT && 2 * in_view.len() > sample.len() && 2 * answered < in_view.len()
    }

    /// How far scans vouch, as far as the latest shows.
    pub fn reach(&self) -> f64 {
        self.images.back().map_or(self.trust.reach(USUAL_GAP.into()), |(_, image)| image.usual_reach)
    }

    /// The poses of the scans that are kept, the latest first.
    pub fn viewpoints(&self) -> impl Iterator<Item = &Viewpoint> {
        self.images.iter().rev().map(|(_, image)| &image.viewpoint)
    }

    /// Whether the room, or a scan that is still kept, vouches for a point.
    pub fn holds_point(&self, map: &Map, point: DVec3) -> bool {
        Views { seen: self, map }.hold(0, point, 0.0)
    }

    /// Whether the latest scan does.
    pub fn has_just_seen(&self, map: &Map, point: DVec3) -> bool {
        Views { seen: self, map }.hold(self.count - 1, point, 0.0)
    }

    /// Takes the points at which the map is only guessed to be solid.
    pub fn beware_of(&mut self, guesses: &[DVec3]) {
        let corners =
            [0, 1, 2, 3, 4, 5, 6, 7].map(|corner| DVec3::from([1, 2, 4].map(|bit| f64::from(corner & bit != 0) - 0.5)));
        let cubes = guesses
            .iter()
            .flat_map(|point| corners.map(|corner| (*point / self.body.radius + corner).floor().as_i64vec3()));
        self.guessed = cubes.collect();
    }

    /// A point of the sweep that nothing vouches for, if there is one.
    pub fn unseen_in(&self, map: &Map, sweep: &Sweep) -> Option<DVec3> {
        self.search(map, sweep, 0.0)
    }

    /// Quicker than [`Self::holds_body`], but may say no of a body that is within `grain` of unseen space.
    pub fn roughly_holds(&self, map: &Map, place: DVec3, body: Body, grain: f64) -> bool {
        self.search(map, &Sweep { from: place, to: place, body }, grain).is_none()
    }

    fn search(&self, map: &Map, sweep: &Sweep, grain: f64) -> Option<DVec3> {
        if self.room.holds(sweep.from, &sweep.body) && self.room.holds(sweep.to, &sweep.body) {
            return None;
        }
        self.cells.lock().unwrap_or_else(PoisonError::into_inner).unseen_in(sweep, grain, &Views { seen: self, map })
    }

    pub fn holds_body(&self, map: &Map, place: DVec3, body: Body) -> bool {
        self.unseen_in(map, &Sweep { from: place, to: place, body }).is_none()
    }
}

struct Views<'a> {
    seen: &'a SeenSpace,
    map: &'a Map,
}

impl Witnesses for Views<'_> {
    fn count(&self) -> u32 {
        self.seen.count
    }

    fn hold(&self, first: u32, centre: DVec3, half_side: f64) -> bool {
        let (SeenSpace { field, grid, ranges, room, images, body, .. }, radius) = (self.seen, CORNER * half_side);
        // A caller may leave out the returns from what the prior map has already.
        let width = if 2.0 * half_side < SLIM * body.radius { 0.0 } else { radius };
        room.holds_cube(centre, half_side)
            || images.iter().rev().take_while(|(number, _)| *number >= first).any(|(_, image)| {
                image.holds(field, grid, ranges[0], centre, radius)
                    && self.map.prior_hides_none_of(centre, width, image.viewpoint.place)
            })
    }

    fn excuse(&self, centre: DVec3) -> bool {
        let skin = (SKIN * self.seen.body.radius).min(self.seen.trust.smallest_obstacle / 2.0);
        self.map.clearance(centre.into(), skin) < skin
            && !self.seen.guessed.contains(&(centre / self.seen.body.radius).floor().as_i64vec3())
    }
}
