//! Take-off and landing legs in flight: a vehicle may have to stop on one, and then lands or leaves it by its top.

use crate::geometry::shown;
use crate::planner::Job;
use crate::trajectory::Knot;
use crate::{Error, ErrorKind, Result, Route, Trajectory};
use glam::DVec3;
use std::borrow::Cow;

/// At a leg's foot, scanned points within this many metres of its height are the ground, seen with an error in the pose.
const GROUND_NOISE: f64 = 0.3;

#[derive(Clone, Copy)]
pub(super) struct Leg {
    foot: DVec3,
    pub top: DVec3,
}

/// Those of the first route, which outlast a change of goal.
#[derive(Clone, Copy)]
pub(super) struct Legs {
    both: [Leg; 2],
    landing_height: f64,
}

impl Legs {
    pub fn of(route: &Route) -> Self {
        let leg = |foot: [f64; 3], height: f64| Leg { foot: foot.into(), top: DVec3::from(foot) + DVec3::Z * height };
        let both = [leg(route.start, route.takeoff_height), leg(route.goal, route.landing_height)];
        Self { both, landing_height: route.landing_height }
    }

    fn all(&self) -> impl Iterator<Item = Leg> {
        self.both.into_iter().filter(|leg| leg.top != leg.foot)
    }

    /// The leg that a state is on, if it is blind.
    pub fn under(&self, state: &Knot) -> Option<Leg> {
        let legs = self.all().filter(|_| state.blind);
        legs.min_by(|a, b| a.distance(state.place()).total_cmp(&b.distance(state.place())))
    }

    /// Zero but for the first route's goal.
    pub fn landing_height_at(&self, goal: [f64; 3]) -> f64 {
        if self.both[1].foot == goal.into() { self.landing_height } else { 0.0 }
    }

    /// The points without those of the ground at each foot, which would else block its leg.
    pub fn without_ground<'a>(&self, points: &'a [[f64; 3]], radius: f64) -> Cow<'a, [[f64; 3]]> {
        let is_ground = |offset: DVec3| offset.z.abs() < GROUND_NOISE && offset.truncate().length() < 1.25 * radius;
        let is_kept = |point: &[f64; 3]| !self.all().any(|leg| is_ground(DVec3::from(*point) - leg.foot));
        match self.all().next() {
            None => points.into(),
            Some(_) => points.iter().copied().filter(is_kept).collect(),
        }
    }
}

impl Leg {
    pub fn nearest(&self, point: DVec3) -> DVec3 {
        point.clamp(self.foot, self.top)
    }

    fn distance(&self, point: DVec3) -> f64 {
        point.distance(self.nearest(point))
    }
}

impl Job<'_> {
    /// Whether the leg is clear between two heights, by the rule that admitted it.
    pub(super) fn is_clear_on(&self, leg: &Leg, heights: [f64; 2]) -> bool {
        let (low, high, radius) = (heights[0].min(heights[1]), heights[0].max(heights[1]), self.limits.radius);
        let (excused_below, roof) = self.map.near_ground(leg.foot, radius);
        let [from, to] = [low.max(excused_below), high].map(|z| leg.foot.with_z(z));
        roof.is_none_or(|roof| !(low..=high).contains(&roof.z))
            && (high < excused_below || self.map.is_clear_along(from, to, radius))
    }

    /// The hardest stop on the leg and whether it keeps the guarantee, unless it would end below the foot.
    pub(super) fn stop_on(&self, leg: &Leg, from: &Knot) -> Result<Option<(Trajectory, bool)>> {
        let stop = match from.is_at_rest() {
            true => Trajectory::starting_at(*from),
            false => Trajectory::settling(from, DVec3::ZERO, &self.limits, 1.0),
        };
        let end = stop.end().place();
        let verified = self.is_clear_on(leg, [from.place().z, end.z]) && self.verifier().passes(&stop)?;
        Ok((end.z > leg.foot.z - 1e-7).then_some((stop, verified)))
    }

    /// The rest of the way down, for a vehicle that rests on the leg to its goal, if that is clear.
    pub(super) fn finish_landing(&self, leg: &Leg, from: &Knot, route: &Route) -> Result<Option<Trajectory>> {
        let is_wanted = route.via.is_empty() && route.landing_height > 0.0 && leg.foot == route.goal.into();
        if !is_wanted || !self.is_clear_on(leg, [from.place().z, leg.foot.z]) {
            return Ok(None);
        }
        let mut landing = Trajectory::starting_at(Knot { blind: true, ..*from });
        landing.turn_to(route.goal_yaw.unwrap_or(from.yaw()), &self.limits);
        landing.fly_straight(leg.foot, &self.limits, true);
        Ok(self.verifier().passes(&landing)?.then_some(landing))
    }

    /// How far a vehicle that rests on the leg climbs before it flies on: not at all if the rest of the leg is blocked
    /// and it can leave from where it is.
    pub(super) fn height_to_leave(&self, leg: &Leg, from: DVec3) -> Result<f64> {
        let radius = self.limits.radius;
        if self.is_clear_on(leg, [from.z, leg.top.z]) {
            Ok(Some(leg.top.z - from.z).filter(|&height| height > 1e-7).unwrap_or(0.0))
        } else if self.limits.bounds.contains(from.into()) && self.map.clearance(from.into(), radius) >= radius {
            Ok(0.0)
        } else {
            let message = format!(
                "something solid is within {radius} m of the vertical leg above {}; clear it, or fly off by hand",
                shown(leg.foot)
            );
            Err(Error::new(ErrorKind::StartBlocked, message))
        }
    }
}
