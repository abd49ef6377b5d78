//! The extremes of a piece's position and of its derivatives.

use crate::Aabb;
use crate::limits::Limits;
use crate::trajectory::Piece;
use glam::DVec4;

/// The largest use of each limit on a piece, where 1 is the limit itself.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Usage {
    /// Of speed, climb rate, descent rate and yaw rate.
    pub rate: f64,
    /// Of acceleration and yaw acceleration.
    pub acceleration: f64,
    pub jerk: f64,
    /// Of least thrust, most thrust and tilt.
    pub thrust: f64,
}

impl Usage {
    pub fn of(piece: &Piece, limits: &Limits) -> Self {
        let rate = |velocity: DVec4| {
            let vertical = (velocity.z / limits.climb).max(-velocity.z / limits.descent);
            (velocity.truncate().length() / limits.speed).max(vertical).max(velocity.w.abs() / limits.yaw_rate)
        };
        let acceleration = |of: DVec4| {
            (of.truncate().length() / limits.acceleration).max(of.w.abs() / crate::limits::MAX_YAW_ACCELERATION)
        };
        Self {
            rate: peak(piece.velocity_hull(), &rate, 0.0, 24),
            // Acceleration is linear, so a convex measure of it peaks at an end.
            acceleration: acceleration(piece.from.acceleration).max(acceleration(piece.to.acceleration)),
            jerk: piece.jerk.truncate().length() / limits.jerk,
            thrust: peak(thrust_hull(piece, limits), &|thrust| limits.thrust.usage(thrust.truncate()), 0.0, 24),
        }
    }

    pub fn worst(&self) -> f64 {
        self.rate.max(self.acceleration).max(self.jerk).max(self.thrust)
    }

    /// The least factor on time, of one or more, at which a flight meets its limits on motion.
    pub fn slowdown_of(trajectory: &crate::Trajectory, limits: &Limits) -> f64 {
        let usages = trajectory.pieces().map(|piece| Self::of(&piece, limits));
        // The thrust against drag falls only as speed does.
        let for_thrust = |usage: f64| if limits.drag.coefficient > 0.0 { usage } else { usage.sqrt() };
        let needed = |usage: Self| {
            usage.rate.max(usage.acceleration.sqrt()).max(usage.jerk.cbrt()).max(for_thrust(usage.thrust))
        };
        usages.map(needed).fold(1.0, f64::max)
    }
}

/// The Bézier points of the thrust, which is quadratic as the velocity is.
fn thrust_hull(piece: &Piece, limits: &Limits) -> [DVec4; 3] {
    let (velocities, [first, last]) = (piece.velocity_hull(), [piece.from.acceleration, piece.to.acceleration]);
    let accelerations = [first, first.midpoint(last), last];
    std::array::from_fn(|at| limits.drag.thrust(velocities[at].truncate(), accelerations[at].truncate()).extend(0.0))
}

/// An upper bound, good to 1e-8, on `reached` and on a convex measure along a quadratic Bézier curve.
fn peak([a, b, c]: [DVec4; 3], measure: &impl Fn(DVec4) -> f64, reached: f64, depth: u32) -> f64 {
    let (reached, bound) = (reached.max(measure(a)).max(measure(c)), measure(b));
    if bound <= reached + 1e-8 || bound.is_nan() || depth == 0 {
        return reached.max(bound);
    }
    let (left, right) = (a.midpoint(b), b.midpoint(c));
    let middle = left.midpoint(right);
    let first = peak([a, left, middle], measure, reached, depth - 1);
    peak([middle, right, c], measure, first, depth - 1)
}

/// The exact box around a piece.
pub(crate) fn extent(piece: &Piece) -> Aabb {
    let mut extent = Aabb::at(piece.from.place()).union(&Aabb::at(piece.to.place()));
    for axis in 0..3 {
        let (a, b, c) = (piece.jerk[axis] / 2.0, piece.from.acceleration[axis], piece.from.velocity[axis]);
        // The form of the roots that survives a vanishing `a`. Those that are NaN fall out below.
        let q = -(b + (b * b - 4.0 * a * c).sqrt().copysign(b)) / 2.0;
        for time in [q / a, c / q].into_iter().filter(|time| (0.0..piece.duration).contains(time)) {
            extent = extent.union(&Aabb::at(piece.at(time).place()));
        }
    }
    extent
}
