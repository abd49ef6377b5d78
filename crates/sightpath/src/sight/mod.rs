//! Seen space: what scans have vouched for.
//!
//! The latest scans are kept as range images, and nothing is merged. Only space that a course is to sweep is ever asked
//! about, and what proves to be seen there is remembered in `cells`.

mod beams;
mod cells;
mod eye;
mod foresight;
mod gaze;
mod image;
mod room;
#[cfg(test)]
mod tests;

pub(crate) use cells::Sweep;
pub(crate) use foresight::{Foresight, Pose};
pub(crate) use gaze::Gaze;
pub(crate) use image::{RangeImage, Shade};
pub(crate) use room::StartRoom;

use crate::sensor::{Body, Viewpoint};
use crate::{Map, Sensor, Vehicle};
use cells::{CORNER, Cells, Witnesses};
use eye::Eye;
use glam::{DVec3, I64Vec3};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;
use std::sync::{Arc, Mutex, PoisonError};

/// A course is proposed only where this many radii more than the body are seen, so that the next can be proved to start.
pub(crate) const PADDING: f64 = 0.05;
/// Range images that are kept for each sensor: 17 MB, and at 10 Hz the last 25 s of flight.
const MAX_IMAGES: usize = 256;
/// A scan from within this many radii and radians of the last two replaces the last, so that a hover forgets nothing.
const SAME_POSE: [f64; 2] = [0.1, 0.01];
/// Beams that graze a surface cannot vouch for the skin on it. That is this many radii thick, and half of the smallest
/// obstacle at most.
const SKIN: f64 = 0.2;
/// A cube under this many radii across is held against the prior map by the line to its centre.
const SLIM: f64 = 0.3;
/// A place is empty once the latest this many scans that face it have passed it, from places this many radii apart.
const EMPTY_AFTER: (usize, f64) = (20, 2.0);

pub(crate) struct SeenSpace {
    pub body: Body,
    /// One for each sensor.
    pub eyes: Vec<Eye>,
    room: StartRoom,
    /// What the body filled when it last came to rest after an emergency.
    rest: Option<StartRoom>,
    /// Each with its number, in rising order. Giving a room takes a number too.
    images: VecDeque<(u32, Arc<RangeImage>)>,
    count: u32,
    /// Behind a lock only because a question fills it in.
    cells: Mutex<Cells>,
    /// The cubes, a radius wide, that hold something which is only guessed to be solid, and so has no skin.
    guessed: FxHashSet<I64Vec3>,
}

impl SeenSpace {
    pub fn new(vehicle: &Vehicle, sensor: &Sensor, room: StartRoom) -> Self {
        Self {
            body: Body::of(vehicle),
            eyes: sensor.each().map(|one| Eye::new(&one, vehicle.radius)).collect(),
            room,
            rest: None,
            images: VecDeque::new(),
            count: 1,
            cells: Mutex::new(Cells::new(vehicle.radius)),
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

    /// Counts the body's own place as seen, with enough to spare for a curve to be proved to leave it.
    pub fn rest_at(&mut self, centre: DVec3) {
        let Body { radius, half_height, .. } = self.body.grown(2.0 * PADDING * self.body.radius);
        if self.rest.is_none_or(|rest| rest.centre != centre) {
            (self.rest, self.count) = (Some(StartRoom { centre, radius, heights: [half_height; 2] }), self.count + 1);
        }
    }

    /// Takes a scan, and returns its image if it is believed. `is_measured` tells a true attitude from one
    /// that was worked out.
    pub fn add(
        &mut self,
        from: Viewpoint,
        is_measured: bool,
        points: &[[f64; 3]],
        shades: &[Shade],
    ) -> Option<Arc<RangeImage>> {
        let image = self.eyes[from.eye].take(from, is_measured, points, shades)?;
        let is_same = |index: &usize| {
            let other = &self.images[*index].1;
            other.viewpoint.eye == from.eye
                && other.viewpoint.place.distance(from.place) < SAME_POSE[0] * self.body.radius
                && other.viewpoint.axes.iter().zip(from.axes).all(|(a, b)| a.distance(b) < SAME_POSE[1])
        };
        if let [last, _] =
            Vec::from_iter((0..self.images.len()).rev().take(2 * self.eyes.len()).filter(is_same).take(2))[..]
        {
            self.images.remove(last);
        } else if self.images.len() == MAX_IMAGES * self.eyes.len() {
            self.images.pop_front();
        }
        self.images.push_back((self.count, Arc::clone(&image)));
        self.count += 1;
        self.cells.get_mut().unwrap_or_else(PoisonError::into_inner).forget_far_from(from.place);
        Some(image)
    }

    /// What is seen now, to be asked about on another thread.
    pub fn frozen(&self) -> impl Fn(&Map, DVec3) -> bool + Send + Sync + use<> {
        let (room, images) = (self.room, Vec::from_iter(self.images.iter().rev().map(|(_, image)| Arc::clone(image))));
        move |map, point| {
            room.holds_cube(point, 0.0)
                || images
                    .iter()
                    .any(|image| image.holds(point, 0.0) && map.prior_hides_none_of(point, 0.0, image.viewpoint.place))
        }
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

    /// Whether scan after scan has passed a ball while the sensor moved, so that even a wire there would have been hit.
    pub fn is_long_empty(&self, centre: DVec3, radius: f64) -> bool {
        let facing = self.images.iter().rev().map(|(_, image)| image).filter(|image| image.faces(centre));
        let (mut latest, mut count) = (None, 0);
        facing.take_while(|image| image.passes_ball(centre, radius, radius)).any(|image| {
            let place = image.viewpoint.place;
            count += 1;
            latest.get_or_insert(place).distance(place) > EMPTY_AFTER.1 * self.body.radius && count >= EMPTY_AFTER.0
        })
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
        let holds_it = |room: &StartRoom| room.holds(sweep.from, &sweep.body) && room.holds(sweep.to, &sweep.body);
        if self.rest.iter().chain([&self.room]).any(holds_it) {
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
        let (SeenSpace { room, rest, images, body, .. }, radius) = (self.seen, CORNER * half_side);
        // A caller may leave out the returns from what the prior map has already.
        let width = if 2.0 * half_side < SLIM * body.radius { 0.0 } else { radius };
        rest.iter().chain([room]).any(|room| room.holds_cube(centre, half_side))
            || images.iter().rev().take_while(|(number, _)| *number >= first).any(|(_, image)| {
                image.holds(centre, radius) && self.map.prior_hides_none_of(centre, width, image.viewpoint.place)
            })
    }

    fn excuse(&self, centre: DVec3) -> bool {
        let skin = (SKIN * self.seen.body.radius)
            .min(self.seen.eyes.iter().map(|eye| eye.optics.smallest_obstacle).fold(f64::MAX, f64::min) / 2.0);
        self.map.clearance(centre.into(), skin) < skin
            && !self.seen.guessed.contains(&(centre / self.seen.body.radius).floor().as_i64vec3())
    }
}
