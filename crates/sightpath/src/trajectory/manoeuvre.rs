//! Closed-form moves: straight lines and turns from rest to rest, and changes of velocity.

use super::{Knot, Trajectory};
use crate::geometry::{heading, unwrap_angle, wrap_angle};
use crate::limits::{Limits, MAX_YAW_ACCELERATION};
use crate::sensor::Views;
use glam::{DVec3, DVec4};

/// Keeps rounding on the safe side of each limit.
const NEARLY: f64 = 0.9999;
const YAW_ACCELERATION: f64 = MAX_YAW_ACCELERATION / 2.0;
const YAW_JERK: f64 = 4.0 * YAW_ACCELERATION;
/// Where the lean is limited, drag may take this share of it. The rest is for speeding up.
const DRAG_SHARE: f64 = 0.7;

/// Limits along one line of motion.
#[derive(Clone, Copy)]
struct Pace {
    speed: f64,
    /// When speeding up, and when braking.
    accelerations: [f64; 2],
    jerk: f64,
}

impl Pace {
    /// The times of each ramp of acceleration and of the plateau between them, to gain or lose `speed`.
    fn change(&self, speed: f64, acceleration: f64) -> [f64; 2] {
        let ramp = (acceleration / self.jerk).min((speed / self.jerk).sqrt()).max(1e-3);
        let plateau = speed / acceleration - ramp;
        if plateau < 1e-3 { [ramp + plateau.max(0.0), 0.0] } else { [ramp, plateau] }
    }

    /// The quickest move from rest to rest over `length` along `way`.
    fn fly(&self, from: &Knot, to: DVec4, length: f64) -> Trajectory {
        let changes = |speed: f64| self.accelerations.map(|acceleration| self.change(speed, acceleration));
        let time_lost = |speed: f64| changes(speed).iter().map(|[ramp, plateau]| ramp + plateau / 2.0).sum::<f64>();
        let (mut speed, mut too_fast) = (0.0, self.speed);
        for _ in 0..100 {
            let middle = (speed + too_fast) / 2.0;
            *(if middle * time_lost(middle) <= length { &mut speed } else { &mut too_fast }) = middle;
        }
        let cruise =
            Some(length / speed - time_lost(speed)).filter(|&time| time > 1e-9).map_or(0.0, |time| time.max(1e-3));
        let velocity = (to - from.position) / (time_lost(speed) + cruise);
        // Each half is built from its own end, so that both ends are exact.
        let half = |end: DVec4, [ramp, plateau]: [f64; 2], sign: f64| {
            let jerk = velocity / (ramp * (ramp + plateau));
            let mut knots = vec![Knot { position: end, blind: from.blind, ..Knot::default() }];
            for (jerk, time) in
                [(jerk, ramp), (DVec4::ZERO, plateau), (-jerk, ramp)].into_iter().filter(|phase| phase.1 > 0.0)
            {
                knots.push(knots[knots.len() - 1].advanced(jerk, sign * time));
            }
            knots
        };
        let [rising, falling] = changes(speed);
        let (mut knots, braking) = (half(from.position, rising, 1.0), half(to, falling, -1.0));
        let duration = knots[knots.len() - 1].time + cruise - braking[braking.len() - 1].time;
        let rest = braking.iter().rev().skip(usize::from(cruise == 0.0));
        knots.extend(rest.map(|knot| Knot { time: knot.time + duration, ..*knot }));
        Trajectory::from_knots(knots)
    }
}

/// The largest amount, up to `most`, up to which `is_allowed` holds all the way. What is allowed need not be convex, so
/// this creeps up on its edge and never jumps it.
fn creep(most: f64, is_allowed: impl Fn(f64) -> bool) -> f64 {
    let (mut best, mut stride) = (0.0, most.min(4.0) / 16.0);
    while stride > 1e-4 * best && stride > 1e-9 && best < most {
        let next = (best + stride).min(most);
        if is_allowed(next) { best = next } else { stride /= 2.0 }
    }
    best.max(1e-6)
}

/// The limits along a line, and whether tilt and thrust cost them nothing. A blind line need not stay in view.
fn pace_along(limits: &Limits, way: DVec3, yaw: f64, blind: bool) -> (Pace, bool) {
    let (views, drag) = (limits.view.filter(|_| !blind), limits.drag.coefficient);
    let holders =
        views.iter().flat_map(Views::iter).filter(|view| view.excess(way, limits.drag.hover_lean(), yaw) <= 0.0);
    let top = holders.map(|view| view.top_speed).reduce(f64::max).unwrap_or(f64::INFINITY).min(limits.speed_along(way));
    let view = views.filter(|views| views.tilts).map(|views| views.at_speed(top));
    // Along a line, acceleration and drag lean the vehicle alike. A push is their sum.
    let is_allowed = |push: f64| {
        limits.thrust_usage(DVec3::ZERO, way * push) <= 1.0
            && view.is_none_or(|view| view.excess(way, limits.drag.lean(DVec3::ZERO, way * push), yaw) < -1e-5)
    };
    let most = limits.acceleration;
    let (push, braking) = (creep(most + drag * top, is_allowed), creep(most, |push| is_allowed(-push)));
    let is_free = push == most + drag * top;
    let speed = if is_free { top } else { top.min(DRAG_SHARE * push / drag) };
    let accelerations = [most.min(push - drag * speed), braking].map(|acceleration| NEARLY * acceleration);
    (Pace { speed: NEARLY * speed, accelerations, jerk: NEARLY * limits.jerk }, is_free && braking == most)
}

impl Trajectory {
    /// Adds a straight line from rest to rest. Returns whether tilt and thrust cost it nothing.
    pub(crate) fn fly_straight(&mut self, to: DVec3, limits: &Limits, blind: bool) -> bool {
        let from = Knot { blind, ..*self.end() };
        let (way, length) = (to - from.place()).normalize_and_length();
        if length == 0.0 {
            return true;
        }
        let (pace, is_free) = pace_along(limits, way, from.yaw(), blind);
        self.append(&pace.fly(&from, to.extend(from.yaw()), length));
        is_free
    }

    /// Adds a turn on the spot, the shorter way round.
    pub(crate) fn turn_to(&mut self, yaw: f64, limits: &Limits) {
        let from = *self.end();
        let turn = wrap_angle(yaw - from.yaw());
        if turn.abs() > 1e-9 {
            let pace = Pace { speed: NEARLY * limits.yaw_rate, accelerations: [YAW_ACCELERATION; 2], jerk: YAW_JERK };
            self.append(&pace.fly(&from, from.position + DVec4::W * turn, turn.abs()));
        }
    }

    /// A polyline flown with a stop at each corner, where the vehicle turns if its sensor needs that.
    pub(crate) fn stop_and_go(corners: &[DVec3], facing: f64, limits: &Limits) -> Self {
        let yaw_for =
            |edge: &[DVec3]| heading(edge[1] - edge[0]).filter(|_| limits.couples_yaw()).map(|angle| angle + facing);
        let yaw = corners.windows(2).find_map(yaw_for).unwrap_or(0.0);
        let mut flight = Self::starting_at(Knot::at_rest(corners[0], yaw));
        for edge in corners.windows(2) {
            if let Some(yaw) = yaw_for(edge) {
                flight.turn_to(unwrap_angle(yaw, flight.end().yaw()), limits);
            }
            flight.fly_straight(edge[1], limits, false);
        }
        flight
    }

    /// From any state to a steady `velocity` without yaw rate, using a share of the acceleration that is allowed.
    /// Acceleration ramps to a constant vector, stays, and ramps to zero.
    pub(crate) fn settling(from: &Knot, velocity: DVec3, limits: &Limits, effort: f64) -> Self {
        let change = velocity.extend(0.0) - from.velocity;
        let way = change.truncate().normalize_or_zero();
        let has_thrust = |size: f64| {
            let usage = |velocity: DVec3| limits.thrust_usage(velocity, way * size);
            usage(velocity) <= 1.0
                && usage(from.velocity.truncate())
                    <= limits.thrust_usage(from.velocity.truncate(), DVec3::ZERO).max(1.0)
        };
        let hardest =
            if limits.thrust_can_bind() { creep(limits.acceleration, has_thrust) } else { limits.acceleration };
        let most = NEARLY * effort * hardest;
        let ramp_time = |step: DVec4| (step.truncate().length() / (NEARLY * limits.jerk)).max(step.w.abs() / YAW_JERK);
        let (mut rise, mut stay, mut fall) = (0.01, 0.0, 0.01);
        let mut held = DVec4::ZERO;
        // Lengthens whichever phase is too short; that lowers the held acceleration, so the loop ends.
        for _ in 0..5000 {
            held = (change - from.acceleration * (rise / 2.0)) / (rise / 2.0 + stay + fall / 2.0);
            let too_hard = held.truncate().length() > most || held.w.abs() > YAW_ACCELERATION;
            let within = |step: DVec4| step.clamp_length_max(if too_hard { most } else { f64::MAX });
            if ramp_time(within(held) - from.acceleration) > rise {
                rise *= 1.02;
            } else if ramp_time(within(held)) > fall {
                fall *= 1.02;
            } else if too_hard {
                stay = 1.01 * stay + 0.005;
            } else {
                break;
            }
        }
        let mut knots = vec![Knot { time: 0.0, ..*from }];
        let phases = [((held - from.acceleration) / rise, rise), (DVec4::ZERO, stay), (-held / fall, fall)];
        for (jerk, time) in phases.into_iter().filter(|phase| phase.1 > 0.0) {
            knots.push(knots[knots.len() - 1].advanced(jerk, time));
        }
        let last = knots.len() - 1;
        (knots[last].velocity, knots[last].acceleration) = (velocity.extend(0.0), DVec4::ZERO);
        Self::from_knots(knots)
    }
}
