//! From the via points that a route asks for, to those that the flight is pinned to.
//!
//! Points with a wide tolerance are smoothed, and left out where the others pass them anyway. A point whose yaw or
//! speed cannot be had in passing becomes a stop.

use super::admission::nearest_free;
use super::{Flight, Scene};
use crate::limits::VIA_TOLERANCE;
use crate::verify::{VIA_SHARE, has_via_yaw, passes_via};
use crate::{Result, Route, Trajectory, Via};
use glam::DVec3;

/// A stop that is no hold lasts this many seconds.
const MOMENT: f64 = 0.01;
/// In m/s. A slower pass is a stop.
const CRAWL: f64 = 0.05;
/// After this many flights that miss a point, all are pinned.
const ROUNDS: usize = 5;
/// Smoothing averages over about the root of this many neighbours.
const SMOOTHINGS: usize = 40;
/// As shares of a point's tolerance: how far smoothing may move it, and how far it may lie off the line that replaces it.
const MOVED: f64 = 0.65;
const LEFT_OUT: f64 = 0.15;
/// The flight is searched for a point in strides of at least this share of its tolerance.
const STRIDE: f64 = 0.02;

/// One for each of the route's via points.
struct Anchor {
    via: Via,
    is_pinned: bool,
}

/// The flight that `assemble` makes of the route, with a time for each of the route's own via points.
pub(super) fn fly(scene: &Scene, route: &Route, mut assemble: impl FnMut(&Route) -> Result<Flight>) -> Result<Flight> {
    if route.via.iter().all(|via| *via == Via::hold(via.position, via.hold)) {
        return assemble(route);
    }
    let mut anchors = first_anchors(scene, route);
    for round in 1.. {
        let pinned = anchors.iter().filter(|anchor| anchor.is_pinned).map(|anchor| anchor.via);
        let mut flight = assemble(&Route { via: pinned.collect(), ..route.clone() })?;
        let (times, is_met) = passages(&flight, &anchors, &route.via, scene.limits.speed);
        let is_last_chance = round >= ROUNDS;
        let mut has_changed = false;
        for ((anchor, asked), is_met) in anchors.iter_mut().zip(&route.via).zip(&is_met) {
            let may_be_cause = !flight.optimized && asked.max_speed.is_some();
            if !anchor.is_pinned && (!is_met || is_last_chance) {
                (anchor.is_pinned, has_changed) = (true, true);
            } else if anchor.is_pinned && (!is_met || may_be_cause) && anchor.via.hold == 0.0 {
                (anchor.via.hold, has_changed) = (MOMENT, true);
            }
        }
        if !has_changed || flight.optimized && !is_met.contains(&false) {
            flight.via_times = times;
            return Ok(flight);
        }
    }
    unreachable!("each round pins or stops a point")
}

/// Its own place, or a free one within its tolerance if that is not.
pub(crate) fn free_place(scene: &Scene, via: &Via) -> DVec3 {
    let (place, limits) = (DVec3::from(via.position), &scene.limits);
    let is_free = || scene.map.is_clear_at(via.position, limits.radius) && limits.bounds.contains(via.position);
    if via.tolerance() <= VIA_TOLERANCE || is_free() {
        return place;
    }
    let within = crate::Aabb::at(place).grown(via.tolerance());
    let bounds = crate::Aabb::between(limits.bounds.nearest(within.low()), limits.bounds.nearest(within.high()));
    let nearest = nearest_free(place, scene.map, &crate::limits::Limits { bounds, ..*limits });
    nearest.filter(|free| free.distance(place) <= VIA_SHARE * (via.tolerance() - VIA_TOLERANCE)).unwrap_or(place)
}

fn first_anchors(scene: &Scene, route: &Route) -> Vec<Anchor> {
    let mut cruise_speed = None;
    let mut anchors = Vec::from_iter(route.via.iter().map(|asked| {
        let must_stop = asked.tolerance() < VIA_TOLERANCE
            || asked.max_speed.is_some_and(|most| most < CRAWL)
            || asked.yaw.is_some() && scene.limits.couples_yaw()
            || asked.cruise_speed.is_some()
                && std::mem::replace(&mut cruise_speed, asked.cruise_speed) != asked.cruise_speed;
        let via = Via {
            position: free_place(scene, asked).into(),
            hold: asked.hold.max(if must_stop { MOMENT } else { 0.0 }),
            ..*asked
        };
        Anchor { via, is_pinned: true }
    }));
    let is_loose =
        |via: &Via| via.tolerance() > VIA_TOLERANCE && via.hold == 0.0 && via.yaw.or(via.max_speed).is_none();
    let ends = [
        DVec3::from(route.start) + DVec3::Z * route.takeoff_height,
        DVec3::from(route.goal) + DVec3::Z * route.landing_height,
    ];
    let mut points = Vec::from_iter(
        [ends[0]].into_iter().chain(anchors.iter().map(|anchor| anchor.via.position.into())).chain([ends[1]]),
    );
    let slacks =
        Vec::from_iter(anchors.iter().map(|anchor| if is_loose(&anchor.via) { anchor.via.tolerance() } else { 0.0 }));
    smooth(scene, &mut points, route, &slacks);
    let is_kept = thin(&points, &slacks);
    for (index, (anchor, asked)) in anchors.iter_mut().zip(&route.via).enumerate() {
        // A point that stands for others may not stray.
        let is_alone = is_kept[index] && is_kept[index + 2];
        let left = asked.tolerance() - points[index + 1].distance(asked.position.into()) / VIA_SHARE;
        let tolerance = if is_alone { left } else { left.min(VIA_TOLERANCE + LEFT_OUT * slacks[index]) };
        anchor.via.tolerance = Some(tolerance.max(VIA_TOLERANCE.min(asked.tolerance())));
        (anchor.via.position, anchor.is_pinned) = (points[index + 1].into(), is_kept[index + 1]);
    }
    anchors
}

/// Draws each loose point towards the middle of its neighbours. `points` has the route's two ends as well.
fn smooth(scene: &Scene, points: &mut [DVec3], route: &Route, slacks: &[f64]) {
    let given = points.to_vec();
    for _ in 0..SMOOTHINGS {
        let before = points.to_vec();
        for (index, &slack) in slacks.iter().enumerate().filter(|(_, slack)| **slack > 0.0) {
            let (asked, [last, here, next]) =
                (DVec3::from(route.via[index].position), [0, 1, 2].map(|step| before[index + step]));
            // Far from its neighbours, a point is a corner and not noise.
            if here.distance(last).min(here.distance(next)) < 8.0 * slack {
                let most = (MOVED * slack).min(VIA_SHARE * (slack - VIA_TOLERANCE));
                points[index + 1] = asked + (here.midpoint(last.midpoint(next)) - asked).clamp_length_max(most);
            }
        }
    }
    for (point, given) in points.iter_mut().zip(given).filter(|(point, given)| **point != *given) {
        if !(scene.limits.bounds.contains((*point).into())
            && scene.map.is_clear_at((*point).into(), scene.limits.radius))
        {
            *point = given;
        }
    }
}

/// Douglas and Peucker's simplification: which of the `points` stay.
fn thin(points: &[DVec3], slacks: &[f64]) -> Vec<bool> {
    let mut is_kept = Vec::from_iter([0.0].iter().chain(slacks).chain(&[0.0]).map(|&slack| slack == 0.0));
    let fixed = Vec::from_iter((0..points.len()).filter(|&index| is_kept[index]));
    let mut open = Vec::from_iter(fixed.windows(2).map(|pair| (pair[0], pair[1])));
    while let Some((first, last)) = open.pop() {
        let (from, way) = (points[first], points[last] - points[first]);
        let excess = |index: &usize| {
            let along = ((points[*index] - from).dot(way) / way.length_squared().max(1e-18)).clamp(0.0, 1.0);
            points[*index].distance(from + way * along) / (LEFT_OUT * slacks[index - 1])
        };
        if let Some(worst) =
            (first + 1..last).max_by(|a, b| excess(a).total_cmp(&excess(b))).filter(|worst| excess(worst) > 1.0)
        {
            is_kept[worst] = true;
            open.extend([(first, worst), (worst, last)]);
        }
    }
    is_kept
}

/// When the flight passes each point that was `asked` for, and whether it does.
fn passages(flight: &Flight, anchors: &[Anchor], asked: &[Via], speed: f64) -> (Vec<f64>, Vec<bool>) {
    let (trajectory, mut pinned_times, mut time) =
        (&flight.trajectory, flight.via_times.iter().copied().peekable(), 0.0);
    let passage = |(anchor, via): (&Anchor, &Via)| {
        let until = pinned_times.peek().copied().unwrap_or(trajectory.duration());
        time = match anchor.is_pinned {
            true => pinned_times.next().unwrap_or(until),
            false => first_near(trajectory, via, [time, until], speed).unwrap_or(time),
        };
        (time, passes_via(trajectory, via, time, 0.0) && has_via_yaw(trajectory, via, time))
    };
    anchors.iter().zip(asked).map(passage).unzip()
}

fn first_near(trajectory: &Trajectory, via: &Via, [mut time, until]: [f64; 2], speed: f64) -> Option<f64> {
    while time <= until {
        let gap = trajectory.position_at(time).distance(via.position.into()) - VIA_SHARE * via.tolerance();
        if gap <= 0.0 {
            return Some(time);
        }
        time += gap.max(STRIDE * via.tolerance()) / speed;
    }
    None
}
