//! Plans one stint: the flight from one state to the next stop, through any via points between.

use super::bounds::worth_searching;
use super::{Job, Timings};
use crate::geometry::{heading, unwrap_angle};
use crate::limits::Limits;
use crate::optimize::{MOVING_MARGIN, Optimizer, Task};
use crate::search::Query;
use crate::trajectory::{Knot, Polyline, Spline, TimedPath, straighten};
use crate::verify::Usage;
use crate::{Result, Trajectory};
use glam::DVec3;
use std::time::Instant;

/// Each attempt's knot density and first stiffness. The later ones are slower, but cling to the safe lattice path.
const ATTEMPTS: [(f64, f64); 3] = [(1.0, 25.0), (1.6, 150.0), (2.8, 1000.0)];
const REPAIRS: usize = 3;

pub(crate) struct Stint<'a> {
    pub from: Knot,
    /// The via points, then the stop.
    pub through: &'a [DVec3],
    /// The yaw that the vehicle has before the stint, and should have after it, where those are settled.
    pub yaws: [Option<f64>; 2],
}

pub(crate) struct Flight {
    pub trajectory: Trajectory,
    /// When each via point is passed.
    pub via_times: Vec<f64>,
}

impl Job<'_> {
    /// The lattice path of a stint, without its needless corners.
    pub(super) fn search(&mut self, stint: &Stint) -> Result<Polyline> {
        let (map, radius) = (self.map, self.limits.radius);
        let mut path = Polyline { corners: vec![stint.from.place()], vias: Vec::new() };
        let mut onward = heading(stint.from.velocity.truncate());
        path.corners.extend(self.lead_point(&stint.from, stint.through[0]));
        for &goal in stint.through {
            let start = path.corners[path.corners.len() - 1];
            let query = Query {
                map,
                control: self.control,
                bounds: worth_searching(self.limits.bounds, map, [start, goal], self.safe_distance),
                start,
                goal,
                heading: onward,
                radius,
                safe_distance: self.safe_distance,
                slopes: self.slopes,
                step: self.settings.step,
                heuristic: self.settings.heuristic,
                weight: self.settings.suboptimality,
                is_thrifty: false,
            };
            let corners = self.searcher.find(&query, &mut self.stats)?;
            self.lattice_path.extend(corners.iter().map(DVec3::to_array));
            if start != goal {
                path.corners.extend(&straighten(&corners, map, &self.slopes, 1.1 * radius)[1..]);
                onward = heading(goal - path.corners[path.corners.len() - 2]);
            }
            path.vias.push(path.corners.len() - 1);
        }
        path.vias.dedup();
        path.vias.retain(|&corner| corner != 0 && corner + 1 != path.corners.len());
        Ok(path)
    }

    /// A moving vehicle cannot turn at once, so its search begins some way ahead.
    fn lead_point(&self, from: &Knot, goal: DVec3) -> Option<DVec3> {
        let (way, speed) = from.velocity.truncate().normalize_and_length();
        let stopping = speed * (speed / self.limits.acceleration + self.limits.acceleration / self.limits.jerk) / 2.0;
        let overshoots = (goal - from.place()).dot(way) < 0.8 * stopping;
        let lead = if overshoots { 0.9 } else { 0.5 } * stopping;
        let points = [1.0, 0.5, 0.25].map(|share| self.limits.bounds.nearest(from.place() + way * lead * share));
        points.into_iter().find(|&point| {
            point.distance(from.place()) > 1e-3
                && self.map.is_clear_along(from.place(), point, self.limits.radius)
                && self.map.clearance(point.into(), self.safe_distance) >= 1.1 * self.limits.radius
        })
    }

    /// A verified smooth flight along a path, if the optimizer finds one.
    pub fn optimize(&mut self, stint: &Stint, path: &Polyline) -> Result<Option<Flight>> {
        if let Some(trajectory) = self.straight_flight(stint, path)? {
            return Ok(Some(Flight { trajectory, via_times: Vec::new() }));
        } else if path.corners.len() < 2 {
            return Ok(None);
        }
        let (limits, started, verifying) = (self.limits, Instant::now(), self.timings.verify);
        let timed = TimedPath::new(
            &path.with_transitions(self.map, limits.radius),
            stint.from.velocity.truncate().length(),
            &limits,
        );
        let (ends, facing) = self.ends(stint, path, &timed);
        let vias: Vec<DVec3> = path.vias.iter().map(|&corner| path.corners[corner]).collect();
        let mut flight = None;
        let (attempts, steps) = if self.is_online && !stint.from.hovers() { (2, [80, 20]) } else { (3, [300, 60]) };
        'attempts: for (fineness, stiffness) in ATTEMPTS.into_iter().take(attempts) {
            let draft = timed.draft(&ends, facing, fineness, self.map, &limits);
            let via_spans = draft.via_spans.clone();
            let free_yaw = stint.yaws.map(|yaw| yaw.is_none());
            let task = Task {
                map: self.map,
                limits: &limits,
                safe_distance: self.safe_distance,
                vias: &vias,
                facing,
                free_yaw,
                stiffness,
                wariness: self.wariness,
                keeps_reserve: self.is_online,
            };
            let verifier = self.verifier();
            let mut optimizer = Optimizer::new(&task, self.field, draft);
            for repair in 0..=REPAIRS {
                let excess = optimizer.run(steps[repair.min(1)], self.control)?;
                let (trajectory, slowdown) = finished(&optimizer.spline(), &limits);
                let faults = Timings::add(&mut self.timings.verify, || verifier.faults(&trajectory))?;
                let via_times: Vec<f64> = via_spans.iter().map(|&span| trajectory.knots()[span].time).collect();
                if faults.is_empty()
                    && super::passes_vias(&trajectory, &vias, &via_times, super::mission::SAME_VIA)
                    && excess < 0.5
                {
                    flight = Some(Flight { trajectory, via_times });
                    break 'attempts;
                } else if excess > 0.3 {
                    break;
                }
                optimizer.attend_to(&faults, slowdown);
            }
        }
        self.timings.optimize += started.elapsed().saturating_sub(self.timings.verify - verifying);
        Ok(flight)
    }

    /// One line in the open, flown at the limits, cannot be bettered.
    fn straight_flight(&mut self, stint: &Stint, path: &Polyline) -> Result<Option<Trajectory>> {
        let (from, to) = match path.corners[..] {
            [only] => {
                return Ok(stint.from.is_at_rest().then(|| {
                    Trajectory::starting_at(Knot::at_rest(only, stint.yaws[0].or(stint.yaws[1]).unwrap_or(0.0)))
                }));
            }
            [from, to] if stint.from.is_at_rest() => (from, to),
            _ => return Ok(None),
        };
        let turns = self.limits.couples_yaw() && stint.yaws != [None; 2];
        if turns || !self.map.is_clear_along(from, to, self.safe_distance) {
            return Ok(None);
        }
        let yaw =
            heading(to - from).filter(|_| self.limits.couples_yaw()).map_or(0.0, |angle| angle + self.slopes.facing);
        let reserve = if self.is_online { 1.0 + MOVING_MARGIN } else { 1.0 };
        let mut flight = Trajectory::starting_at(Knot::at_rest(from, yaw));
        Ok((flight.fly_straight(to, &self.limits.slowed(reserve), false) && self.verifier().passes(&flight)?)
            .then_some(flight))
    }

    /// The states at the two ends, and the draft's yaw less its heading where yaw is a variable.
    ///
    /// A wished yaw is kept if the sensor then still covers the path. Otherwise the flight takes the nearest yaw at
    /// which it does, and the rest is turned on the spot.
    fn ends(&self, stint: &Stint, path: &Polyline, timed: &TimedPath) -> ([Knot; 2], Option<f64>) {
        let mut ends = [stint.from, Knot::at_rest(path.corners[path.corners.len() - 1], 0.0)];
        let Some(view) = self.limits.view.filter(|view| view.needs_yaw()) else {
            return (ends.map(Knot::without_yaw), None);
        };
        let headings = timed.end_headings();
        let facing = unwrap_angle(self.slopes.facing, stint.yaws[0].map_or(0.0, |yaw| yaw - headings[0]));
        let slack = (0.7 * view.half_width.unwrap_or(std::f64::consts::PI)).min(0.15 / view.pitch.0.abs().max(0.1));
        for (index, end) in ends.iter_mut().enumerate().filter(|(_, end)| end.is_at_rest()) {
            let best = headings[index] + facing;
            end.position.w =
                stint.yaws[index].map_or(best, |wish| unwrap_angle(wish, best).clamp(best - slack, best + slack));
        }
        (ends, Some(facing))
    }

    /// The last resort, which the search's own guarantees make valid.
    pub(super) fn stop_and_go(&self, path: &Polyline) -> Flight {
        let mut trajectory = Trajectory::stop_and_go(&path.corners[..1], 0.0, &self.limits);
        let (mut via_times, mut first) = (Vec::new(), 0);
        for &last in path.vias.iter().chain([&(path.corners.len() - 1)]) {
            let leg = Trajectory::stop_and_go(&path.corners[first..=last], self.slopes.facing, &self.limits);
            trajectory.continue_with(&leg, first == 0, &self.limits);
            via_times.push(trajectory.duration());
            first = last;
        }
        via_times.pop();
        Flight { trajectory, via_times }
    }
}

/// The spline as a trajectory, and the slowdown that it needs to meet its limits on motion. One from rest to rest
/// is given that slowdown.
fn finished(spline: &Spline, limits: &Limits) -> (Trajectory, f64) {
    let trajectory = spline.to_trajectory();
    let slowdown = Usage::slowdown_of(&trajectory, limits);
    let is_free = trajectory.start().is_at_rest() && trajectory.end().is_at_rest();
    (if is_free { trajectory.slowed(slowdown * (1.0 + 1e-6)) } else { trajectory }, slowdown)
}
