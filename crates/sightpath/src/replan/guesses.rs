//! Unseen space that counts as solid for a while, so that plans go elsewhere. Guesses never make space seen.

use super::Scan;
use super::wall::Wall;
use crate::sight::SeenSpace;
use crate::{Aabb, Map};
use glam::DVec3;

/// A wall is forgotten once no plan has come near it for this many seconds, and a blind spot after this many.
const LIFETIMES: [f64; 2] = [40.0, 60.0];
/// After guesses have closed the way, no wall is guessed at for this many seconds.
const SHYNESS: f64 = 20.0;
/// A plan that comes this many radii near a wall's plane is taken to be held up by that wall.
const SAME_WALL: f64 = 3.0;
/// A blind spot is filled out to this many of its points each way, which are this many radii apart.
const SPOT_POINTS: i32 = 3;
const SPOT_SPACING: f64 = 0.6;

#[derive(Default)]
pub(super) struct Guesses {
    /// Each with the time at which it last mattered.
    wall: Option<(Wall, f64)>,
    spots: Vec<(DVec3, f64)>,
    shy_until: Option<f64>,
}

impl Guesses {
    /// Takes a scan, and where the plan first comes near something that scans have shown.
    pub fn take_in(&mut self, time: f64, scan: &Scan, met: Option<DVec3>, radius: f64, range: f64) {
        self.wall.take_if(|(_, mattered)| time > *mattered + LIFETIMES[0]);
        self.spots.retain(|(_, since)| time < since + LIFETIMES[1]);
        match (met.filter(|_| self.shy_until.is_none_or(|until| time > until)), &mut self.wall) {
            (Some(place), Some((wall, mattered))) if wall.offset(place).abs() < SAME_WALL * radius => *mattered = time,
            (Some(place), _) => {
                self.wall = Wall::around(place, scan, radius).map(|wall| (wall, time)).or(self.wall.take())
            }
            (None, _) => {}
        }
        self.wall.iter_mut().for_each(|(wall, _)| wall.take_in(scan, range));
    }

    /// Adds what is unseen around a place that the vehicle has tried and failed to see.
    pub fn add_spot(&mut self, time: f64, place: DVec3, seen: &SeenSpace, map: &Map) {
        let steps = || (-SPOT_POINTS..=SPOT_POINTS).map(f64::from);
        let offsets = steps().flat_map(|x| steps().flat_map(move |y| steps().map(move |z| DVec3::new(x, y, z))));
        let ball = offsets.filter(|offset| offset.length() <= f64::from(SPOT_POINTS));
        let points = ball.map(|offset| place + offset * (SPOT_SPACING * seen.body.radius));
        self.spots.extend(points.filter(|&point| !seen.holds_point(map, point)).map(|point| (point, time)));
    }

    /// Drops them all, and returns whether there were any.
    pub fn withdraw(&mut self, time: f64) -> bool {
        let had_any = self.wall.take().is_some() | !std::mem::take(&mut self.spots).is_empty();
        self.shy_until = if had_any { Some(time + SHYNESS) } else { self.shy_until };
        had_any
    }

    /// All that counts as solid now.
    pub fn points(&mut self, bounds: &Aabb, seen: &SeenSpace, map: &Map) -> Vec<DVec3> {
        self.spots.retain(|(point, _)| !seen.has_just_seen(map, *point));
        let mut points =
            self.wall.as_ref().map_or(Vec::new(), |(wall, _)| wall.likely_points(bounds.min[2], bounds.max[2]));
        let region = bounds.grown(2.0 * seen.body.radius);
        points.retain(|&point| region.contains(point.into()));
        points.extend(self.spots.iter().map(|spot| spot.0));
        points
    }
}
