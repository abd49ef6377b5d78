//! Points that are flown to in place of a goal or a via point that has proved to be blocked.

use super::OnlinePlanner;
use crate::planner::{Scene, admission};
use crate::trajectory::Knot;
use crate::{BlockedVia, Error, ErrorKind};
use glam::DVec3;

/// A stand-in has the first clearance, in radii, and is kept while it has the second.
const CLEARANCES: [f64; 2] = [1.3, 1.05];
/// It is looked for in this many directions, on shells that grow by this factor out to this many radii.
const DIRECTIONS: u32 = 96;
const GROWTH: f64 = 1.15;
const FARTHEST: f64 = 400.0;
/// Scans show only the near side of things, so a metre towards the vehicle is worth this many nearer to the point.
const NEAR_SIDE: f64 = 0.7;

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
        self.mission.stand_in().is_some() && {
            let (scene, route) = (self.world.scene(&self.mission, &self.timer.control), self.mission.route());
            let (verifier, top) = (scene.verifier(), DVec3::from(route.goal) + DVec3::Z * route.landing_height);
            let leg = scene.limits.legs.between(route.goal.into(), top).filter(|_| route.landing_height > 0.0);
            verifier.is_clear_at(&Knot::at_rest(top, 0.0))
                && leg.is_none_or(|leg| verifier.is_clear_on(&leg, [route.goal[2], top.z]))
        }
    }

    /// Replaces what is blocked of the route. Returns why the goal is, if it is.
    pub(super) fn choose_stand_ins(&mut self) -> Option<Error> {
        let (scene, now) =
            (self.world.scene(&self.mission, &self.timer.control), self.committed.plan().knot_at(self.timer.time()));
        let (route, mut before, mut changes) = (self.mission.route(), now.place(), Vec::new());
        for (index, via) in route.via.iter().enumerate() {
            if !scene.map.is_clear_at(via.position, scene.limits.radius) {
                let is_approached = scene.settings.blocked_via == BlockedVia::Approach;
                changes
                    .push((index, is_approached.then(|| nearest_free(&scene, via.position.into(), before)).flatten()));
            }
            before = via.position.into();
        }
        let is_landing =
            now.blind && route.landing_height > 0.0 && now.place().truncate() == DVec3::from(route.goal).truncate();
        let reason = admission::admit_goal(&scene, route)
            .err()
            .filter(|error| error.kind() == ErrorKind::GoalBlocked && !is_landing);
        let top = DVec3::from(route.goal) + DVec3::Z * route.landing_height;
        let is_free = |point: &DVec3| scene.map.is_clear_at((*point).into(), CLEARANCES[1] * scene.limits.radius);
        let stand_in = reason.as_ref().and_then(|_| {
            [top].into_iter().chain(self.mission.stand_in()).find(is_free).or_else(|| nearest_free(&scene, top, before))
        });
        changes.into_iter().rev().for_each(|(index, stand_in)| self.mission.replace_via(index, stand_in));
        self.mission.set_stand_in(stand_in);
        reason.filter(|_| stand_in.is_some())
    }
}

/// A roomy point near a blocked one, on the side of `from` if that is not much farther.
fn nearest_free(scene: &Scene, blocked: DVec3, from: DVec3) -> Option<DVec3> {
    let (radius, mut best) = (scene.limits.radius, None::<(f64, DVec3)>);
    // A Fibonacci lattice spreads the directions evenly.
    let spread = (0..DIRECTIONS).map(|index| {
        let rise = 1.0 - 2.0 * (f64::from(index) + 0.5) / f64::from(DIRECTIONS);
        (glam::DVec2::from_angle(2.399_963 * f64::from(index)) * (1.0 - rise * rise).sqrt()).extend(rise)
    });
    let ways = Vec::from_iter(spread.chain((from - blocked).try_normalize()));
    let mut distance = radius / 4.0;
    while distance < FARTHEST * radius && best.is_none_or(|best| (1.0 - NEAR_SIDE) * distance < best.0) {
        for point in ways.iter().map(|way| scene.limits.bounds.nearest(blocked + *way * distance)) {
            let cost = point.distance(blocked) + NEAR_SIDE * (point.distance(from) - blocked.distance(from));
            if best.is_none_or(|best| cost < best.0) && scene.map.is_clear_at(point.into(), CLEARANCES[0] * radius) {
                best = Some((cost, point));
            }
        }
        distance *= GROWTH;
    }
    best.map(|best| best.1)
}
