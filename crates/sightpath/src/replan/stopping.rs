//! Ways to stop when there is no way on.

use crate::limits::Limits;
use crate::planner::{Job, Stint};
use crate::trajectory::{Knot, Polyline, YawWish};
use crate::{ErrorKind, Result, Trajectory, YawMode};
use glam::{DVec2, DVec3};

impl Job<'_> {
    /// The shortest stop found from the state `from` on `flight`, and whether it keeps the guarantee.
    pub(super) fn stop(&mut self, flight: &Trajectory, from: &Knot) -> Result<(Trajectory, bool)> {
        let (limits, speed) = (self.limits, from.velocity.truncate().length());
        if from.is_at_rest() {
            let is_clear = self.map.is_clear_at(from.place().into(), limits.radius);
            return Ok((Trajectory::starting_at(*from), is_clear));
        }
        let hardest = Trajectory::settling(from, DVec3::ZERO, &limits, 1.0);
        let direct = match self.try_brake(from, &limits)? {
            None => self.brake_later(flight, from)?,
            found => found,
        };
        let along_the_way = match &direct {
            Some(stop) if stop.length() < 1.5 * hardest.length() + 0.1 * speed => None,
            _ => self.stop_on_the_way(flight, from, hardest.length())?,
        };
        let best = direct.into_iter().chain(along_the_way).min_by(|a, b| a.length().total_cmp(&b.length()));
        Ok(match best {
            Some(stop) => (stop, true),
            // Clearance matters more than the view.
            None => (self.try_brake(from, &Limits { view: None, ..limits })?.unwrap_or(hardest), false),
        })
    }

    fn try_brake(&self, from: &Knot, limits: &Limits) -> Result<Option<Trajectory>> {
        match self.brake(from, limits) {
            Err(error) if error.kind() == ErrorKind::NoPath => Ok(None),
            stop => stop.map(Some),
        }
    }

    /// Follows the flight a little longer, for a vehicle in the middle of a manoeuvre that leaves no room to brake.
    fn brake_later(&self, flight: &Trajectory, from: &Knot) -> Result<Option<Trajectory>> {
        let mut knots = vec![Knot { time: 0.0, ..*from }];
        for next in flight.knots().iter().filter(|knot| knot.time > from.time + 1e-4).take(3) {
            knots.push(Knot { time: next.time - from.time, ..*next });
            let mut stop = Trajectory::from_knots(knots.clone());
            if !self.verifier().passes(&stop)? {
                break;
            } else if let Some(rest) = self.try_brake(next, &self.limits)? {
                stop.append(&rest);
                return Ok(Some(stop));
            }
        }
        Ok(None)
    }

    /// A stop near the flight's own path, which is clear and in view up to the obstacle even where it bends.
    fn stop_on_the_way(&mut self, flight: &Trajectory, from: &Knot, least: f64) -> Result<Option<Trajectory>> {
        let (mut corners, mut length, mut time) = (vec![from.place()], 0.0, from.time);
        let mut wanted = [1.4, 2.5, 5.0].map(|times| times * least).into_iter().peekable();
        let stride = 0.5 * least / from.velocity.truncate().length().max(1e-3);
        while let Some(&enough) = wanted.peek() {
            time += stride.min(0.4);
            let (last, next) = (corners[corners.len() - 1], flight.position_at(time));
            let goes_on = next != last && self.map.is_clear_along(last, next, self.limits.radius);
            if goes_on {
                length += last.distance(next);
                corners.push(next);
            }
            if length >= enough || !goes_on && length > least {
                let stint = Stint { from: Knot { time: 0.0, ..*from }, through: &[], yaws: [Some(from.yaw()), None] };
                let path = Polyline { corners: corners.clone(), vias: Vec::new() };
                if let Some(stop) = self.optimize(&stint, &path)? {
                    let mut stop = stop.trajectory;
                    if !self.limits.couples_yaw() {
                        let wish = YawWish { mode: YawMode::Hold, start: Some(stint.from), goal: None };
                        stop = stop.with_free_yaw(&wish, &self.limits);
                    }
                    return Ok(self.verifier().passes(&stop)?.then_some(stop));
                }
                wanted.next();
            }
            if !goes_on {
                break;
            }
        }
        Ok(None)
    }

    /// From a hover that is too near an obstacle, a short move in view that comes no nearer and ends clear of it.
    pub(super) fn edge_away(&self, from: &Knot) -> Option<Trajectory> {
        let (limits, place) = (&self.limits, from.place());
        let clearance = |point: DVec3| self.map.clearance(point.into(), 1.3 * limits.radius);
        let now = clearance(place);
        let slopes = [0.0, 0.5 * self.slopes.low, 0.5 * self.slopes.high]
            .map(|slope| slope.clamp(self.slopes.low, self.slopes.high));
        let moves =
            (0..24).flat_map(|turn| slopes.map(|slope| (f64::from(turn) * std::f64::consts::TAU / 24.0, slope)));
        let reach = 1.4 * limits.radius - now;
        let ends = moves.map(|(compass, slope)| {
            (compass, place + (DVec2::from_angle(compass) * slope.cos()).extend(slope.sin()) * reach)
        });
        let (compass, end) = ends
            .filter(|&(_, end)| limits.bounds.contains(end.into()) && clearance(end) > 1.05 * limits.radius)
            .filter(|&(_, end)| now > 0.3 * limits.radius && self.map.is_clear_along(place, end, 0.98 * now))
            .max_by(|a, b| clearance(a.1).total_cmp(&clearance(b.1)))?;
        let mut flight = Trajectory::starting_at(*from);
        if limits.couples_yaw() {
            flight.turn_to(compass + self.slopes.facing, limits);
        }
        flight.fly_straight(end, limits, false);
        Some(flight)
    }
}
