//! The objective on one span: flight time, control cost, obstacle cost, and the limits.

use super::accumulator::{Accumulator, Family, Multipliers};
use super::visibility::Edges;
use crate::dynamics::Drag;
use crate::limits::{Limits, MAX_YAW_ACCELERATION, VIA_TOLERANCE};
use crate::map::DistanceField;
use crate::trajectory::{Sensitivity, Span};
use crate::{Map, Via};
use glam::{DVec3, DVec4};

/// Weights, in seconds of flight time for each second spent at the full value.
const ACCELERATION_COST: f64 = 0.02;
const JERK_COST: f64 = 0.01;
const YAW_COST: f64 = 0.05;
const OBSTACLE_COST: f64 = 0.15;
/// A span may turn this far, in radians. That rules out cusps, where the direction has no meaning.
const MAX_TURN: f64 = 1.0;
/// Half a span may change the velocity by this share of it. The direction then changes gently between samples too.
const MAX_SWERVE: f64 = 0.65;
/// The optimizer aims this near a via point along each axis, in metres.
const VIA_AIM: f64 = 0.025;
/// And this share of any further tolerance farther. A cube's corner is √3 times as far.
const VIA_SLACK_SHARE: f64 = 0.5;
/// It aims at this share of a via point's top speed.
const VIA_SPEED_SHARE: f64 = 0.96;
/// The clearance that is asked for rises by this much for each metre from a cramped end.
const EASING: f64 = 0.1;
/// The share of the yaw acceleration limit that is used. The rest is for stops, which take over at any moment.
const YAW_ACCELERATION_SHARE: f64 = 0.75;
/// The gentle obstacle cost rises over at least this many radii, or it would be a second wall.
const SHORTEST_RAMP: f64 = 0.3;
/// A sample weighs at least this share of its span, so that cutting through a thin wall never pays.
const LEAST_OBSTACLE_SHARE: f64 = 0.2;

/// What all spans share.
pub(super) struct Costs<'a> {
    pub map: &'a Map,
    pub field: &'a mut DistanceField,
    /// With the optimizer's margins taken off.
    pub limits: Limits,
    /// Of each view; none where the direction is free.
    pub edges: Vec<Edges>,
    /// Whether the limits on thrust are worth their terms.
    pub limits_thrust: bool,
    pub safe_distance: f64,
    pub obstacle_weight: f64,
    /// Yaw less heading that the nose is drawn to, where yaw is a variable.
    pub facing: Option<f64>,
    /// Fixed points with less clearance than is asked for elsewhere, each with its own.
    pub cramped: Vec<(DVec3, f64)>,
}

/// Where one span is sampled.
#[derive(Clone, Debug)]
pub(super) struct Sampling {
    /// The span's duration when it was last sampled. It weighs all of its terms.
    pub weight: f64,
    pub obstacle_samples: usize,
    pub view_samples: usize,
    pub via: Option<Via>,
    pub starts_hovering: bool,
    pub ends_hovering: bool,
    /// Whether its start, and its end, are far enough from the flight's own for the speed to be steady.
    pub cruises: [bool; 2],
    pub multipliers: Multipliers,
}

fn of_position(position: DVec4) -> Sensitivity {
    Sensitivity { position, ..Sensitivity::default() }
}

fn of_velocity(velocity: DVec4) -> Sensitivity {
    Sensitivity { velocity, ..Sensitivity::default() }
}

fn of_acceleration(acceleration: DVec4) -> Sensitivity {
    Sensitivity { acceleration, ..Sensitivity::default() }
}

fn of_lean(lean: DVec3, drag: &Drag) -> Sensitivity {
    Sensitivity { velocity: (lean * drag.coefficient).extend(0.0), ..of_acceleration(lean.extend(0.0)) }
}

fn of_jerk(jerk: DVec4) -> Sensitivity {
    Sensitivity { jerk, ..Sensitivity::default() }
}

impl Costs<'_> {
    #[inline(always)]
    pub fn add_span(&mut self, span: &Span, sampling: &Sampling, sum: &mut impl Accumulator) {
        sum.begin(Family::Motion);
        self.add_motion(span, sampling, sum);
        if self.limits_thrust {
            self.add_thrust(span, sampling, sum);
        }
        self.add_shape(span, sampling, sum);
        if !self.edges.is_empty() {
            sum.begin(Family::View);
            self.add_visibility(span, sampling, sum);
        }
        sum.begin(Family::Obstacle);
        self.add_obstacles(span, sampling, sum);
    }

    /// The control cost, and the limits on the derivatives.
    #[inline(always)]
    fn add_motion(&self, span: &Span, sampling: &Sampling, sum: &mut impl Accumulator) {
        let (limits, weight) = (&self.limits, sampling.weight);
        for share in [0.5, 1.0] {
            let velocity = span.at(share).velocity;
            let by_velocity = |by: DVec4| span.pull_back(&[(share, of_velocity(by))]);
            sum.norm(weight / 2.0, 0.0, velocity.truncate(), limits.speed, by_velocity);
            if limits.climb.min(limits.descent) < limits.speed {
                let scale = if velocity.z > 0.0 { limits.climb } else { -limits.descent }.recip();
                sum.limit(weight / 2.0, velocity.z * scale - 1.0, || by_velocity(DVec4::Z * scale));
            }
            if self.facing.is_some() {
                let scale = limits.yaw_rate.recip().copysign(velocity.w);
                sum.limit(weight / 2.0, velocity.w * scale - 1.0, || by_velocity(DVec4::W * scale));
            }
        }
        let acceleration = span.at(1.0).acceleration;
        let by_acceleration = |by: DVec4| span.pull_back(&[(1.0, of_acceleration(by))]);
        sum.norm(
            weight / 4.0,
            ACCELERATION_COST * weight,
            acceleration.truncate(),
            limits.acceleration,
            by_acceleration,
        );
        sum.norm(weight / 9.0, JERK_COST * weight, span.jerk.truncate(), limits.jerk, |by| {
            span.pull_back(&[(0.0, of_jerk(by))])
        });
        if self.facing.is_some() {
            let scale = (YAW_ACCELERATION_SHARE * MAX_YAW_ACCELERATION).recip().copysign(acceleration.w);
            sum.square(YAW_COST * weight, acceleration.w * scale, || by_acceleration(DVec4::W * scale));
            sum.limit(weight / 4.0, acceleration.w * scale - 1.0, || by_acceleration(DVec4::W * scale));
        }
    }

    #[inline(always)]
    fn add_thrust(&self, span: &Span, sampling: &Sampling, sum: &mut impl Accumulator) {
        let Limits { drag, thrust, .. } = &self.limits;
        for share in [0.5, 1.0] {
            let state = span.at(share);
            for (usage, by_thrust) in thrust.uses(drag.thrust(state.velocity.truncate(), state.acceleration.truncate()))
            {
                sum.limit(sampling.weight / 8.0, usage - 1.0, || span.pull_back(&[(share, of_lean(by_thrust, drag))]));
            }
        }
    }

    /// The limits on turning, and the pull of a via point.
    #[inline(always)]
    fn add_shape(&self, span: &Span, sampling: &Sampling, sum: &mut impl Accumulator) {
        if !sampling.starts_hovering && !sampling.ends_hovering {
            let [(from, first), (to, second)] =
                [0.0, 1.0].map(|share| span.at(share).velocity.truncate().normalize_and_length());
            let (gap, limit) = ((to - from).length(), 2.0 * (MAX_TURN / 2.0).sin());
            sum.limit(sampling.weight / 4.0, gap / limit - 1.0, || {
                let by = |way: DVec3, other: DVec3, speed: f64| {
                    of_velocity(((way * way.dot(other) - other) / (speed * gap * limit + 1e-12)).extend(0.0))
                };
                span.pull_back(&[(0.0, by(from, to, first)), (1.0, by(to, from, second))])
            });
        }
        for end in (0..2).filter(|&end| !self.edges.is_empty() && sampling.cruises[end]) {
            let [here, there] = [end as f64, 1.0 - end as f64];
            let [near, middle, far] = [here, 0.5, there].map(|share| span.at(share).velocity.truncate());
            let (change, speed) = (2.0 * middle - 1.5 * near - 0.5 * far, near.length() + 1e-12);
            let ratio = change.length() / (MAX_SWERVE * speed);
            sum.limit(sampling.weight / 4.0, ratio - 1.0, || {
                let by_change = change.normalize_or_zero() / (MAX_SWERVE * speed);
                let by = [
                    (here, -1.5 * by_change - near * (ratio / speed / speed)),
                    (0.5, 2.0 * by_change),
                    (there, -0.5 * by_change),
                ];
                span.pull_back(&by.map(|(share, by)| (share, of_velocity(by.extend(0.0)))))
            });
        }
        if let Some(via) = sampling.via {
            if let Some(most) = via.max_speed {
                let by_velocity = |by: DVec4| span.pull_back(&[(0.0, of_velocity(by))]);
                sum.norm(sampling.weight, 0.0, span.start.velocity.truncate(), VIA_SPEED_SHARE * most, by_velocity);
            }
            let aim = VIA_AIM + VIA_SLACK_SHARE * (via.tolerance() - VIA_TOLERANCE);
            for axis in 0..3 {
                let offset = span.start.position[axis] - via.position[axis];
                let by = of_position(DVec4::AXES[axis] * offset.signum());
                sum.limit(4.0 * sampling.weight, offset.abs() - aim, || span.pull_back(&[(0.0, by)]));
            }
        }
    }

    #[inline(always)]
    fn add_visibility(&self, span: &Span, sampling: &Sampling, sum: &mut impl Accumulator) {
        let count = sampling.view_samples;
        let weight = sampling.weight / count as f64;
        for sample in 0..count {
            // A span that leaves or reaches a hover is straight: its direction is that at its moving end.
            let (share, moving) = match (sampling.starts_hovering, sampling.ends_hovering) {
                (true, _) => (sample as f64 / (count - 1) as f64, Some(1.0)),
                (_, true) => ((sample + 1) as f64 / count as f64, Some(0.0)),
                _ => ((sample + 1) as f64 / count as f64, None),
            };
            let state = span.at(share);
            let velocity = moving.map_or(state.velocity, |moving| span.at(moving).velocity).truncate();
            let (sin, cos) = if self.facing.is_some() { state.yaw().sin_cos() } else { (0.0, 1.0) };
            let lean = self.limits.drag.lean(state.velocity.truncate(), state.acceleration.truncate());
            let edges = Edges::best(&self.edges, velocity, lean, DVec3::new(cos, sin, 0.0));
            let sighting = edges.sight(velocity, lean, DVec3::new(cos, sin, 0.0));
            let pull_back = |velocity: DVec3, lean: DVec3, yaw: f64| {
                let attitude = Sensitivity { position: DVec4::W * yaw, ..of_lean(lean, &self.limits.drag) };
                match moving {
                    Some(moving) => span.pull_back(&[(share, attitude), (moving, of_velocity(velocity.extend(0.0)))]),
                    None => span.pull_back(&[(
                        share,
                        Sensitivity { velocity: attitude.velocity + velocity.extend(0.0), ..attitude },
                    )]),
                }
            };
            let mut sides = edges.view.half_width.map(|_| edges.horizontal(&sighting));
            // Each sample has the same limits, whichever view it is in.
            if self.edges.len() > 1 {
                sides = sides.or(Some((-1.0, DVec3::ZERO)));
                let by =
                    of_velocity((state.velocity.truncate().normalize_or_zero() / edges.view.top_speed).extend(0.0));
                sum.limit(weight, edges.haste(state.velocity.truncate()), || span.pull_back(&[(share, by)]));
            }
            for (excess, by_local) in [edges.vertical(&sighting)].into_iter().chain(sides) {
                sum.limit(weight, excess, || {
                    let by = edges.gradient(&sighting, by_local);
                    pull_back(by.velocity, by.lean, by.yaw)
                });
            }
            if let Some(facing) = self.facing.filter(|_| sample + 1 == count) {
                let level = velocity.truncate();
                let spread = level.length_squared() + 1e-3 * velocity.length_squared() + 1e-18;
                let astray = crate::geometry::wrap_angle(state.yaw() - facing - level.to_angle());
                sum.square(YAW_COST * sampling.weight, astray, || {
                    pull_back((-level.perp() / spread).extend(0.0), DVec3::ZERO, 1.0)
                });
            }
        }
    }

    /// The paper's two slopes: a gentle one from the safe distance in, and the limit's steep one near the radius.
    #[inline(always)]
    fn add_obstacles(&mut self, span: &Span, sampling: &Sampling, sum: &mut impl Accumulator) {
        let (count, radius) = (sampling.obstacle_samples, self.limits.radius);
        let weight = sampling.weight / count as f64;
        let per_depth = (self.safe_distance - radius).max(SHORTEST_RAMP * radius).recip();
        for sample in 0..count {
            let share = (sample + 1) as f64 / count as f64;
            let place = span.at(share).place();
            let (distance, away) = self.field.sample_room(self.map, place);
            let (mut needed, mut by_needed) = (radius, DVec3::ZERO);
            for &(point, clearance) in &self.cramped {
                let eased = clearance + EASING * point.distance(place);
                if eased < needed {
                    (needed, by_needed) = (eased, (place - point).normalize_or_zero() * EASING);
                }
            }
            let by_place = |by: DVec3| span.pull_back(&[(share, of_position(by.extend(0.0)))]);
            let depth = (self.safe_distance - distance) * per_depth;
            sum.ramp(OBSTACLE_COST * self.obstacle_weight * weight, depth, || by_place(-away * per_depth));
            let excess = (needed - distance) / radius;
            sum.limit(weight.max(LEAST_OBSTACLE_SHARE * sampling.weight), excess, || {
                by_place((by_needed - away) / radius)
            });
        }
    }
}
