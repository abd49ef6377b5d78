//! Brings a moving start back inside the limits, or to a hover.

use super::Job;
use crate::geometry::{elevation, heading, shown, unwrap_angle};
use crate::limits::Limits;
use crate::trajectory::Knot;
use crate::{Error, ErrorKind, Result, Trajectory};
use glam::{DVec2, DVec3};

/// The shares of the acceleration limit to try. Gentler braking takes more room, but tilts the sensor less.
const EFFORTS: [f64; 7] = [1.0, 0.75, 0.5, 0.35, 0.2, 0.1, 0.04];

impl Job<'_> {
    /// The limits, widened by what a start in this state cannot help exceeding; `None` if that is nothing.
    pub(super) fn excused_limits(&self, state: &Knot) -> Option<Limits> {
        let (limits, velocity, acceleration) = (&self.limits, state.velocity.truncate(), state.acceleration.truncate());
        // What the vehicle still gains while jerk takes its acceleration away.
        let gain = acceleration * (acceleration.length() / (2.0 * limits.jerk));
        let blind_by = |velocity: DVec3, acceleration: DVec3| {
            limits
                .view
                .filter(|_| velocity != DVec3::ZERO)
                .map_or(0.0, |view| view.excess(velocity, acceleration, state.yaw()))
        };
        let blind = blind_by(velocity, acceleration).max(if velocity == DVec3::ZERO {
            blind_by(gain, acceleration)
        } else {
            0.0
        });
        let unavoidable = |now: f64, later: f64, limit: f64| now.max(later) > limit * (1.0 + 1e-7);
        let later = velocity + gain * 0.999;
        let over = unavoidable(
            velocity.length(),
            velocity.length() + gain.dot(velocity.normalize_or_zero()) * 0.999,
            limits.speed,
        ) || unavoidable(velocity.z, later.z, limits.climb)
            || unavoidable(-velocity.z, -later.z, limits.descent)
            || unavoidable(acceleration.length(), 0.0, limits.acceleration)
            || unavoidable(state.velocity.w.abs(), 0.0, limits.yaw_rate)
            || blind > 1e-10;
        let slack = 1.05 * gain.length() + 1e-6;
        let drift = blind.max(blind_by(later, DVec3::ZERO)).max(blind_by(velocity, DVec3::ZERO));
        over.then(|| Limits {
            speed: limits.speed.max(velocity.length() + slack),
            climb: limits.climb.max(velocity.z + slack),
            descent: limits.descent.max(-velocity.z + slack),
            acceleration: limits.acceleration.max(acceleration.length()),
            yaw_rate: limits.yaw_rate.max(state.velocity.w.abs() + 0.5 * state.acceleration.w.abs()),
            // A vehicle that is blind already is better served by ending that than by any bound on it.
            view: limits.view.filter(|_| drift <= 1e-10),
            ..*limits
        })
    }

    /// From a state that is over a limit to steady flight within all of them.
    pub(super) fn recover(&self, state: &Knot, excused: &Limits) -> Result<Trajectory> {
        let (mut way, speed) = state.velocity.truncate().normalize_and_length();
        if let Some(view) = self.limits.view {
            let mut compass = heading(way).unwrap_or(state.yaw() - self.slopes.facing);
            if view.needs_yaw() && view.excess(way, DVec3::ZERO, state.yaw()) > -0.02 {
                compass = unwrap_angle(state.yaw() - self.slopes.facing, compass);
            }
            let inset = 0.1 * (self.slopes.high - self.slopes.low);
            let slope = elevation(way).clamp(self.slopes.low + inset, self.slopes.high - inset);
            way = (DVec2::from_angle(compass) * slope.cos()).extend(slope.sin());
        }
        let target = way * speed.min(0.95 * self.limits.speed_along(way));
        let is_usable = |flight: &Trajectory| {
            self.excused_limits(flight.end()).is_none() && self.brake(flight.end(), &self.limits).is_ok()
        };
        match self.settle(state, target, excused)?.filter(is_usable) {
            Some(flight) => Ok(flight),
            None => self.brake(state, excused),
        }
    }

    /// From any state to a hover. Braking raises the nose, so a vehicle that descends along the edge of its view
    /// stops sooner if it first levels out.
    pub fn brake(&self, state: &Knot, limits: &Limits) -> Result<Trajectory> {
        let mut best = self.settle(state, DVec3::ZERO, limits)?;
        let hardest = Trajectory::settling(state, DVec3::ZERO, &self.limits, 1.0).length();
        let velocity = state.velocity.truncate();
        let slope = (0.6 * self.slopes.high + 0.4 * self.slopes.low).min(self.slopes.low.max(0.0) + 0.1);
        let way = (velocity.truncate().normalize_or_zero() * slope.cos()).extend(slope.sin());
        for share in [0.6, 0.9] {
            if best.as_ref().is_some_and(|best| best.length() < 1.5 * hardest) || limits.view.is_none() {
                break;
            }
            let Some(mut levelled) = self.settle(state, way * (share * velocity.length()), limits)? else { continue };
            if let Some(stop) = self.settle(levelled.end(), DVec3::ZERO, limits)? {
                levelled.append(&stop);
                best = best.into_iter().chain([levelled]).min_by(|a, b| a.length().total_cmp(&b.length()));
            }
        }
        best.ok_or_else(|| {
            let message = format!(
                "from {} at {:.2} m/s, the vehicle can neither turn nor stop within its limits, the bounds and the \
                 sensor's view; it needs less speed, or more room",
                shown(state.place()),
                state.velocity.truncate().length()
            );
            Error::new(ErrorKind::NoPath, message)
        })
    }

    fn settle(&self, state: &Knot, velocity: DVec3, limits: &Limits) -> Result<Option<Trajectory>> {
        for effort in EFFORTS {
            let flight = Trajectory::settling(state, velocity, &self.limits, effort);
            if self.verifier_within(limits).passes(&flight)? {
                return Ok(Some(flight));
            }
        }
        Ok(None)
    }
}
