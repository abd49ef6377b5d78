//! Puts a whole route together from its stints, turns, holds and vertical legs, and verifies the result.

use super::admission::{Waypoint, admit, admit_leg, admit_vertical_leg};
use super::stint::{Flight, Stint};
use super::{Job, Timings, passes_vias};
use crate::geometry::{shown, wrap_angle};
use crate::limits::Limits;
use crate::trajectory::{Knot, YawWish};
use crate::{Error, ErrorKind, Result, Route, Trajectory, YawMode};
use glam::DVec3;

/// Flights last a whole number of ticks, so that their last row keeps the 10 Hz rhythm.
const TICKS_PER_SECOND: f64 = 10.0;
/// A via point this near another, in metres, is passed by passing that one.
pub(super) const SAME_VIA: f64 = 0.015;

/// The points between which the sensor guides the flight.
pub(super) fn waypoints(route: &Route) -> Vec<(Waypoint, DVec3)> {
    let end = |point: [f64; 3], height: f64, names: [Waypoint; 2]| {
        (names[usize::from(height > 0.0)], DVec3::from(point) + DVec3::Z * height)
    };
    let vias = route.via.iter().enumerate().map(|(index, via)| (Waypoint::Via(index), via.position.into()));
    let start = end(route.start, route.takeoff_height, [Waypoint::Start, Waypoint::TakeoffTop]);
    let goal = end(route.goal, route.landing_height, [Waypoint::Goal, Waypoint::LandingTop]);
    [start].into_iter().chain(vias).chain([goal]).collect()
}

/// A stint's `points`, which end in its stop, without the via points that all but repeat another. Also gives the
/// point that stands for each via point, where `from` is number zero.
fn distinct(from: DVec3, points: &[DVec3]) -> (Vec<DVec3>, Vec<usize>) {
    let (mut kept, mut stand_ins, stop) = (Vec::new(), Vec::new(), points[points.len() - 1]);
    for &point in &points[..points.len() - 1] {
        if point.distance(kept.last().copied().unwrap_or(from)) > SAME_VIA {
            kept.push(point);
        }
        stand_ins.push(kept.len());
    }
    kept.pop_if(|last| last.distance(stop) <= SAME_VIA);
    kept.push(stop);
    (kept, stand_ins)
}

/// A flight as it grows.
pub(crate) struct Mission {
    pub trajectory: Trajectory,
    pub optimized: bool,
    /// When each via point is passed, or its hold ends.
    pub via_times: Vec<f64>,
    /// Until when a start over the limits is excused, and by how much.
    excuse: Option<(f64, Limits)>,
}

impl Job<'_> {
    pub(super) fn admit(&self, route: &Route) -> Result<()> {
        if self.limits.couples_yaw() && matches!(route.yaw, YawMode::LookAt(_)) {
            return Err(Error::invalid(
                "route.look_at needs a sensor that sees all round and is not pitched, since any other must face the way \
                 of flight; drop it, or change the sensor",
            ));
        }
        let points = waypoints(route);
        points.iter().try_for_each(|&(name, point)| admit(name, point, self.map, &self.limits))?;
        for ((name, top), ground) in [(points[0], route.start), (points[points.len() - 1], route.goal)] {
            if top != ground.into() {
                admit_vertical_leg(name, ground.into(), top, self.map, &self.limits)?;
            }
        }
        points.windows(2).try_for_each(|leg| admit_leg(leg[0], leg[1], &self.slopes))
    }

    pub(super) fn fly(&mut self, route: &Route, given: &Knot) -> Result<Mission> {
        let (limits, coupled) = (self.limits, self.limits.couples_yaw());
        let points: Vec<DVec3> = waypoints(route).into_iter().map(|point| point.1).collect();
        // Free yaw is laid over the flight afterwards, and is zero until then.
        let start = if coupled { *given } else { given.without_yaw() };
        let mut yaw_is_set = route.start_yaw.is_some() || !start.is_at_rest();
        let mut mission = Mission {
            trajectory: Trajectory::starting_at(start),
            optimized: true,
            via_times: Vec::new(),
            excuse: None,
        };
        if let Some(excused) = self.excused_limits(&start) {
            mission.trajectory = self.recover(&start, &excused)?;
            mission.excuse = Some((mission.trajectory.duration(), excused));
        }
        if route.takeoff_height > 0.0 {
            mission.trajectory.fly_straight(points[0], &limits, true);
        }
        let mut first = 1;
        for last in 1..points.len() {
            let hold = route.via.get(last - 1).map(|via| via.hold);
            if hold == Some(0.0) {
                continue;
            }
            let wished =
                [yaw_is_set.then(|| mission.trajectory.end().yaw()), route.goal_yaw.filter(|_| hold.is_none())];
            let (before, (through, passed_at)) =
                (mission.trajectory.duration(), distinct(mission.trajectory.end().place(), &points[first..=last]));
            let flight = self.fly_stint(&mut mission, &through, wished.map(|yaw| yaw.filter(|_| coupled)))?;
            let began = mission.trajectory.continue_with(&flight.trajectory, !yaw_is_set, &limits);
            let time_at = |point: usize| match point.checked_sub(1) {
                None => before,
                Some(via) => began + flight.via_times.get(via).copied().unwrap_or(flight.trajectory.duration()),
            };
            mission.via_times.extend(passed_at.into_iter().map(time_at));
            if let Some(hold) = hold {
                mission.trajectory.hover_until(mission.trajectory.duration() + hold);
                mission.via_times.push(mission.trajectory.duration());
            }
            (first, yaw_is_set) = (last + 1, yaw_is_set || flight.trajectory.duration() > 0.0);
        }
        if let Some(yaw) = route.goal_yaw.filter(|_| coupled) {
            mission.trajectory.turn_to(yaw, &limits);
        }
        if route.landing_height > 0.0 {
            mission.trajectory.fly_straight(route.goal.into(), &limits, true);
        }
        if !coupled {
            let start = (route.start_yaw.is_some() || route.start_yaw_rate != 0.0).then_some(*given);
            let wish = YawWish { mode: route.yaw, start, goal: route.goal_yaw };
            mission.trajectory = mission.trajectory.with_free_yaw(&wish, &limits);
        }
        let ticks = (mission.trajectory.duration() * TICKS_PER_SECOND).ceil().max(1.0);
        mission.trajectory.hover_until(ticks / TICKS_PER_SECOND);
        Ok(mission)
    }

    pub fn start_of(&self, route: &Route) -> Knot {
        let velocity = DVec3::from(route.start_velocity);
        let facing = crate::geometry::heading(velocity).map(|heading| heading + self.slopes.facing);
        Knot {
            position: DVec3::from(route.start).extend(route.start_yaw.or(facing).or(route.goal_yaw).unwrap_or(0.0)),
            velocity: velocity.extend(route.start_yaw_rate),
            acceleration: DVec3::from(route.start_acceleration).extend(0.0),
            ..Knot::default()
        }
    }

    /// Optimizes a stint. Failing that, a moving vehicle brakes and tries again, and one at rest flies stop-and-go.
    fn fly_stint(&mut self, mission: &mut Mission, through: &[DVec3], yaws: [Option<f64>; 2]) -> Result<Flight> {
        let stint = Stint { from: *mission.trajectory.end(), through, yaws };
        let started = std::time::Instant::now();
        let path = self.search(&stint);
        self.timings.search += started.elapsed();
        let is_moving = !stint.from.is_at_rest();
        match path {
            Ok(path) => match self.optimize(&stint, &path)? {
                Some(flight) => return Ok(flight),
                None if !is_moving => {
                    mission.optimized = false;
                    return Ok(self.stop_and_go(&path));
                }
                None => {}
            },
            Err(error) if is_moving && error.kind() == ErrorKind::NoPath => {}
            Err(error) => return Err(error),
        }
        mission.trajectory.append(&self.brake(&stint.from, &self.limits)?);
        let yaw = yaws[0].map(|_| mission.trajectory.end().yaw());
        self.fly_stint(mission, through, [yaw, yaws[1]])
    }

    /// The last word: nothing is handed out that fails here.
    pub(super) fn verify(&mut self, mission: &Mission, route: &Route, start: &Knot) -> Result<()> {
        let trajectory = &mission.trajectory;
        let (first, last) = (trajectory.start(), trajectory.end());
        let verifier = self.verifier();
        let mut faults = Timings::add(&mut self.timings.verify, || verifier.faults(trajectory))?;
        if let Some((until, excused)) = &mission.excuse {
            let pieces: Vec<_> = trajectory.pieces().collect();
            let lenient = self.verifier_within(excused);
            faults.retain(|fault| {
                pieces[fault.piece].to.time > *until || lenient.first_fault(&pieces[fault.piece]).is_some()
            });
        }
        let has_yaw = |wish: Option<f64>, knot: &Knot| wish.is_none_or(|yaw| wrap_angle(yaw - knot.yaw()).abs() < 1e-7);
        let on_a_leg = |place: DVec3| {
            let above = |ground: [f64; 3], height: f64| {
                place.distance(DVec3::from(ground).with_z(place.z.clamp(ground[2], ground[2] + height))) < 1e-7
            };
            above(route.start, route.takeoff_height) || above(route.goal, route.landing_height)
        };
        let vias: Vec<DVec3> = route.via.iter().map(|via| via.position.into()).collect();
        let follows_route = first.place() == start.place()
            && first.velocity.abs_diff_eq(start.velocity, 1e-6)
            && first.acceleration.truncate().abs_diff_eq(start.acceleration.truncate(), 1e-6)
            && last.place() == route.goal.into()
            && last.is_at_rest()
            && has_yaw(route.start_yaw, first)
            && has_yaw(route.goal_yaw, last)
            && passes_vias(trajectory, &vias, &mission.via_times, 0.0)
            && trajectory
                .pieces()
                .all(|piece| !piece.from.blind || on_a_leg(piece.from.place()) && on_a_leg(piece.to.place()));
        let cause = match faults.first() {
            Some(fault) => {
                format!("{:?} near {}", fault.kind, shown(trajectory.position_at(fault.time))).to_lowercase()
            }
            None if !follows_route => "it does not follow the route".to_owned(),
            None => return Ok(()),
        };
        let message =
            format!("a path was found, but no flight along it passed the verifier ({cause}); move the route a little");
        Err(Error::new(ErrorKind::NoPath, message))
    }
}
