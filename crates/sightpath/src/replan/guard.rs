//! Finds how much of the plan may be handed out: as much as has a stop in seen space.

use super::contingency;
use super::course::{Course, Handover};
use crate::limits::Limits;
use crate::planner::braking::excused_limits;
use crate::sight::SeenSpace;
use crate::trajectory::Knot;
use crate::verify::{Unproved, first_unseen};
use crate::{Map, Result, Trajectory};
use glam::DVec3;

/// A course follows the plan for this many seconds at most. A controller that looks ahead then sees no stop.
pub(super) const HORIZON: f64 = 2.5;
/// The plan is held against seen space for this many times the hardest stop's duration more.
const STOPS_AHEAD: f64 = 2.0;
/// The latest branch is found by halving this often. If it is refused, those this many seconds sooner are tried.
const HALVINGS: usize = 6;
const RETREATS: [f64; 5] = [0.0, 0.07, 0.2, 0.45, 1.0];
/// A branch is not worth moving by less than this, in seconds.
const LEAST_GAIN: f64 = 0.01;
/// A stop aims to end this many radii short of where seen space does.
const SPARE: f64 = 0.1;

/// Where a course leaves the plan, and how it comes to a hover from there.
pub(super) struct Branch {
    pub from: Handover,
    pub stop: Trajectory,
    /// What the stop keeps to.
    pub limits: Limits,
}

pub(super) struct Guard<'a> {
    plan: &'a Course,
    /// The last time up to which the plan is known to be seen, and what ends it there.
    seen_until: f64,
    pub unseen: Option<DVec3>,
    latest: f64,
}

impl<'a> Guard<'a> {
    /// For a plan that is proved up to the time `proved`.
    pub fn new(plan: &'a Course, now: f64, proved: f64, seen: &SeenSpace, map: &Map, limits: &Limits) -> Self {
        let (latest, start) = (proved.max(now + HORIZON), plan.start_time());
        let stopping = limits.speed / limits.acceleration + limits.acceleration / limits.jerk;
        let until = plan.handover_off_leg(latest + STOPS_AHEAD * stopping).time;
        match first_unseen(seen, map, &plan.trajectory().between(proved - start, until - start)) {
            Some(Unproved { time, point }) => Self { plan, seen_until: proved + time, unseen: Some(point), latest },
            None => Self { plan, seen_until: until, unseen: None, latest },
        }
    }

    pub fn sees_it_all(&self) -> bool {
        self.seen_until >= self.plan.end_time()
    }

    /// The last of the plan's own rests that is reached through seen space, if it comes after `earliest`.
    pub fn last_rest(&self, earliest: f64, limits: &Limits) -> Option<Branch> {
        let is_reached = |knot: &&Knot| self.plan.start_time() + knot.time <= self.seen_until + 1e-7;
        let rest =
            self.plan.trajectory().knots().iter().take_while(is_reached).filter(|knot| knot.is_at_rest()).last()?;
        let from = self.plan.handover_in(*rest);
        (from.time > earliest + 1e-7).then(|| Branch { from, stop: Trajectory::starting_at(*rest), limits: *limits })
    }

    /// Offers branches after `earliest`, the latest first, until one is taken.
    pub fn offer(&self, earliest: f64, limits: &Limits, mut take: impl FnMut(Branch) -> Result<bool>) -> Result<bool> {
        let (mut fits, mut too_late) = (earliest + LEAST_GAIN, self.latest.min(self.seen_until));
        if too_late < fits {
            return Ok(false);
        } else if self.fits(too_late, limits) {
            fits = too_late;
        }
        for _ in 0..if fits < too_late { HALVINGS } else { 0 } {
            let middle = fits.midpoint(too_late);
            *(if self.fits(middle, limits) { &mut fits } else { &mut too_late }) = middle;
        }
        let mut times = Vec::from_iter(RETREATS.map(|back| (fits - back).max(earliest + LEAST_GAIN)));
        times.dedup();
        for from in times.into_iter().map(|time| self.plan.handover(time)).filter(|from| !from.state.blind) {
            let allowed = excused_limits(limits, &from.state).unwrap_or(*limits);
            let straight = || Trajectory::settling(&from.state, DVec3::ZERO, limits, 1.0);
            if take(Branch { from, stop: self.stop_from(&from.state, limits), limits: allowed })?
                || !from.state.is_at_rest() && take(Branch { from, stop: straight(), limits: allowed })?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn stop_from(&self, state: &Knot, limits: &Limits) -> Trajectory {
        match state.is_at_rest() {
            true => Trajectory::starting_at(*state),
            false => contingency::along_path(self.plan.trajectory(), state, limits),
        }
    }

    /// Whether a stop from this time on is shorter than what is seen of the plan.
    fn fits(&self, time: f64, limits: &Limits) -> bool {
        let (from, start) = (self.plan.handover(time), self.plan.start_time());
        from.time < self.seen_until
            && (from.state.is_at_rest() || {
                let room = self.plan.trajectory().between(from.state.time, self.seen_until - start).length();
                self.stop_from(&from.state, limits).length() + SPARE * limits.radius <= room
            })
    }
}
