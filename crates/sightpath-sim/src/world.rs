//! The true geometry.

use glam::DVec3;
use sightpath::{Aabb, Error, Map, Result, Route};

/// A hidden box whose top is within this many metres of a leg's foot is the ground there.
const GROUND_TOLERANCE: f64 = 0.05;

/// A box that the prior map lacks.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Obstacle {
    /// Where it is until it moves.
    pub shape: Aabb,
    /// In m/s.
    pub velocity: [f64; 3],
    /// When it starts and stops moving, in seconds of the flight.
    pub during: [f64; 2],
}

impl Obstacle {
    /// One that stays where it is.
    pub fn still(shape: Aabb) -> Self {
        Self { shape, velocity: [0.0; 3], during: [0.0, f64::INFINITY] }
    }

    /// Where it is at that time.
    pub fn at(&self, time: f64) -> Aabb {
        let [from, until] = self.during;
        let shift = DVec3::from(self.velocity) * (time.min(until) - from).max(0.0);
        let moved = |corner: [f64; 3]| (DVec3::from(corner) + shift).into();
        Aabb::new(moved(self.shape.min), moved(self.shape.max))
    }

    pub(crate) fn validate(&self) -> Result<()> {
        let (Aabb { min, max, .. }, [from, until]) = (self.shape, self.during);
        let checks = [
            ((0..3).all(|i| -1e8 <= min[i] && min[i] <= max[i] && max[i] <= 1e8), "give min below max, within 1e8 m"),
            (DVec3::from(self.velocity).length() <= 200.0, "give a velocity of at most 200 m/s"),
            (0.0 <= from && from <= until, "give `during` as [start, end], in seconds from 0"),
        ];
        checks.iter().find(|(holds, _)| !holds).map_or(Ok(()), |(_, remedy)| Err(Error::invalid(*remedy)))
    }
}

pub(crate) struct World<'a> {
    pub map: Map,
    pub hidden: &'a [Obstacle],
    /// Around the take-off and landing legs, where the vehicle is meant to come near the map's ground.
    pads: Vec<Aabb>,
}

impl<'a> World<'a> {
    pub fn new(map: Map, hidden: &'a [Obstacle], route: &Route, radius: f64) -> Self {
        let legs = [(route.start, route.takeoff_height), (route.goal, route.landing_height)];
        let pads = legs.into_iter().filter(|&(_, height)| height > 0.0).map(|([x, y, z], height)| {
            let room = radius / 2.0;
            Aabb::new([x - room, y - room, z - room], [x + room, y + room, z + height])
        });
        Self { map, hidden, pads: pads.collect() }
    }

    /// The distance to the nearest solid if that is under `reach`, and its index if it is a hidden one.
    pub fn nearest(&self, point: DVec3, time: f64, reach: f64) -> Option<(f64, Option<usize>)> {
        let on_pad = self.pads.iter().any(|pad| pad.contains(point.into()));
        let mut nearest = (if on_pad { reach } else { self.map.clearance(point.into(), reach) }, None);
        for (index, obstacle) in self.hidden.iter().enumerate() {
            let (shape, is_ground) = (obstacle.at(time), |pad: &Aabb| {
                obstacle.at(time).max[2] <= pad.min[2] + (pad.max[0] - pad.min[0]) / 2.0 + GROUND_TOLERANCE
            });
            let distance = distance_to(&shape, point);
            if distance < nearest.0 && !self.pads.iter().any(|pad| pad.contains(point.into()) && is_ground(pad)) {
                nearest = (distance, Some(index));
            }
        }
        (nearest.0 < reach).then_some(nearest)
    }
}

pub(crate) fn distance_to(solid: &Aabb, point: DVec3) -> f64 {
    point.max(solid.min.into()).min(solid.max.into()).distance(point)
}
