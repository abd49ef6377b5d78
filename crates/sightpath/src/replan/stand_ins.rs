//! Points that are flown to in place of a goal or a via point that has proved to be blocked.

use super::OnlinePlanner;
use crate::planner::{Scene, admission};
use crate::trajectory::Knot;
use crate::{BlockedVia, Error, ErrorKind};
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;

/// A stand-in has the first clearance, in radii, and is kept while it has the second.
const CLEARANCES: [f64; 2] = [1.3, 1.05];
/// It is looked for in this many directions, on shells that grow by this factor out to this many radii.
const DIRECTIONS: u32 = 96;
const GROWTH: f64 = 1.15;
const FARTHEST: f64 = 400.0;
/// Scans show only the near side of things, so a metre towards the vehicle is worth this many nearer to the point.
const NEAR_SIDE: f64 = 0.7;
/// Scans show only the shell of a solid. A point is inside one if this many level ways all end within this many radii.
const WAYS_OUT: u32 = 24;
const WIDEST_SHELL: f64 = 12.0;

/// A via point that was blocked.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct BlockedPoint {
    /// Where the route has it.
    pub wanted: [f64; 3],
    /// What is passed in its place; `None` if it is skipped.
    pub stand_in: Option<[f64; 3]>,
}

impl OnlinePlanner {
    /// Whether the goal, which a stand-in has replaced, is free again.
    pub(super) fn has_goal_cleared(&self) -> bool {
        self.mission.stand_in().is_some() && !self.is_bound_for_a_shell() && {
            let (scene, route) = (self.world.scene(&self.mission, &self.timer.control), self.mission.route());
            let (verifier, top) = (scene.verifier(), DVec3::from(route.goal) + DVec3::Z * route.landing_height);
            let leg = scene.limits.legs.between(route.goal.into(), top).filter(|_| route.landing_height > 0.0);
            verifier.is_clear_at(&Knot::at_rest(top, 0.0))
                && leg.is_none_or(|leg| verifier.is_clear_on(&leg, [route.goal[2], top.z]))
        }
    }

    /// A shell may be a room whose door opens, so the goal is tried again once the vehicle has come to it.
    fn is_bound_for_a_shell(&self) -> bool {
        self.mission.is_goal_shut_in && self.committed.plan().is_under_way(self.timer.time())
    }

    /// Replaces what is blocked of the route, and if the way `is_closed` also what is shut in. Returns why the goal is,
    /// if it is.
    pub(super) fn choose_stand_ins(&mut self, is_closed: bool) -> Option<Error> {
        let (scene, now) =
            (self.world.scene(&self.mission, &self.timer.control), self.committed.plan().knot_at(self.timer.time()));
        let (route, mut before, mut changes) = (self.mission.route(), now.place(), Vec::new());
        for (index, via) in route.via.iter().enumerate() {
            let is_inside = is_closed && is_shut_in(&scene, via.position.into(), before);
            if is_inside || !scene.map.is_clear_at(crate::planner::free_place(&scene, via).into(), scene.limits.radius)
            {
                let is_approached = scene.settings.blocked_via == BlockedVia::Approach;
                let stand_in = is_approached.then(|| nearest_free(&scene, via.position.into(), before, is_inside));
                changes.push((index, stand_in.flatten()));
            }
            before = via.position.into();
        }
        let is_landing =
            now.blind && route.landing_height > 0.0 && now.place().truncate() == DVec3::from(route.goal).truncate();
        let reason = admission::admit_goal(&scene, route)
            .err()
            .filter(|error| error.kind() == ErrorKind::GoalBlocked && !is_landing);
        let top = DVec3::from(route.goal) + DVec3::Z * route.landing_height;
        let is_inside = (is_closed || self.is_bound_for_a_shell()) && !is_landing && is_shut_in(&scene, top, before);
        let reason = reason.or_else(|| {
            let message = "the goal is inside something that the scans show on all sides; choose a goal outside it";
            is_inside.then(|| Error::new(ErrorKind::GoalBlocked, message))
        });
        let is_free = |point: &DVec3| {
            scene.map.is_clear_at((*point).into(), CLEARANCES[1] * scene.limits.radius)
                && !(is_inside && is_shut_in(&scene, *point, before))
        };
        let stand_in = reason.as_ref().and_then(|_| {
            let known = [top].into_iter().chain(self.mission.stand_in()).find(is_free);
            known.or_else(|| nearest_free(&scene, top, before, is_inside))
        });
        self.mission.is_goal_shut_in = is_inside;
        changes.into_iter().rev().for_each(|(index, stand_in)| self.mission.replace_via(index, stand_in));
        self.mission.set_stand_in(stand_in);
        reason.filter(|_| stand_in.is_some())
    }
}

/// Whether scanned surfaces stand all around a point, and between it and `from`.
fn is_shut_in(scene: &Scene, point: DVec3, from: DVec3) -> bool {
    let (map, radius) = (scene.map, scene.limits.radius);
    let way_out = |index: u32| DVec2::from_angle(TAU * f64::from(index) / f64::from(WAYS_OUT)).extend(0.0);
    let ends = (0..WAYS_OUT).map(|index| point + WIDEST_SHELL * radius * way_out(index));
    map.is_near_scanned(point, WIDEST_SHELL * radius)
        && ends.chain([from]).all(|end| !map.is_clear_along(point, end, radius))
}

/// A roomy point near a blocked one, on the side of `from` if that is not much farther, and outside any shell that it
/// `is_inside`.
fn nearest_free(scene: &Scene, blocked: DVec3, from: DVec3, is_inside: bool) -> Option<DVec3> {
    let (radius, mut best) = (scene.limits.radius, None::<(f64, DVec3)>);
    // A Fibonacci lattice spreads the directions evenly.
    let spread = (0..DIRECTIONS).map(|index| {
        let rise = 1.0 - 2.0 * (f64::from(index) + 0.5) / f64::from(DIRECTIONS);
        (DVec2::from_angle(2.399_963 * f64::from(index)) * (1.0 - rise * rise).sqrt()).extend(rise)
    });
    let ways = Vec::from_iter(spread.chain((from - blocked).try_normalize()));
    let mut distance = radius / 4.0;
    while distance < FARTHEST * radius && best.is_none_or(|best| (1.0 - NEAR_SIDE) * distance < best.0) {
        for point in ways.iter().map(|way| scene.limits.bounds.nearest(blocked + *way * distance)) {
            let cost = point.distance(blocked) + NEAR_SIDE * (point.distance(from) - blocked.distance(from));
            if best.is_none_or(|best| cost < best.0)
                && scene.map.is_clear_at(point.into(), CLEARANCES[0] * radius)
                && !(is_inside && is_shut_in(scene, point, from))
            {
                best = Some((cost, point));
            }
        }
        distance *= GROWTH;
    }
    best.map(|best| best.1)
}
