//! Short moves through seen space that bring unseen space into view: a turn, a nod, or a step back.

use crate::geometry::heading;
use crate::map::Sight;
use crate::planner::Scene;
use crate::sensor::Viewpoint;
use crate::sight::{Foresight, Gaze, PADDING, SeenSpace};
use crate::trajectory::Knot;
use crate::verify::first_unseen;
use crate::{Result, Trajectory};
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;

/// The moves that are tried: in this many headings, and this long in multiples of the distance at which the view first
/// holds the whole body. The shortest is a nod, since speeding up and braking tilt the sensor.
const HEADINGS: u32 = 12;
const LENGTHS: [f64; 4] = [0.15, 0.45, 0.9, 1.5];
/// The plan's way is sampled at this many stations, half a radius apart, with this many points around each.
const STATIONS: usize = 8;
const RIM_POINTS: u32 = 8;
/// A move is judged by every so many of its poses.
const POSE_STRIDE: usize = 4;
/// A point counts as seen with this many radii around it.
const SPARE: f64 = 0.1;
/// Seconds that any look costs, on top of its own.
const OVERHEAD: f64 = 3.0;
/// The vehicle stays this many seconds at the end, so that a scan is taken there.
const DWELL: f64 = 0.25;
/// A scan from within this many radii and radians of a pose has shown all that the pose would.
const SAME_POSE: [f64; 2] = [0.3, 0.03];

/// The move from a hover that promises the most sight of `unseen`, and of the `way` beyond it, for its time.
pub(super) fn best(scene: &Scene, from: &Knot, unseen: DVec3, way: &Trajectory) -> Result<Option<Trajectory>> {
    let Some((foresight, seen)) = scene.foresight.and_then(|foresight| Some((foresight, foresight.seen?))) else {
        return Ok(None);
    };
    let (targets, mut lines) = (targets(scene, seen, unseen, way), Sight::new(scene.map));
    let mut scored = Vec::new();
    for look in moves(scene, &foresight, from, unseen) {
        let poses = foresight.poses(&look);
        let poses =
            poses.chunks(foresight.eyes().count()).rev().step_by(POSE_STRIDE).flatten().map(|pose| pose.viewpoint);
        let poses = Vec::from_iter(poses.filter(|pose| !was_scanned_from(seen, pose)));
        let spare = SPARE * scene.limits.radius;
        let mut is_shown = |point: DVec3| {
            let is_in_view = |pose: &&Viewpoint| {
                let Gaze { field, ranges, .. } = &foresight.gazes[pose.eye];
                (ranges[0] + spare..ranges[1] - spare).contains(&pose.place.distance(point))
                    && field.holds_ball(pose.local(point), spare)
            };
            poses.iter().filter(is_in_view).take(2).any(|pose| lines.is_open(point, pose.place))
        };
        if is_shown(unseen) {
            let shown = targets.iter().filter(|&&point| is_shown(point)).count();
            scored.push(((shown + 1) as f64 / (look.duration() + OVERHEAD), look));
        }
    }
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    for (_, look) in scored {
        let ends_with_room = look.end().place() == from.place()
            || seen.holds_body(scene.map, look.end().place(), seen.body.grown(PADDING * seen.body.radius));
        if ends_with_room && scene.verifier().passes(&look)? && first_unseen(seen, scene.map, &look).is_none() {
            return Ok(Some(look));
        }
    }
    Ok(None)
}

/// The points that are still unseen on the rim of the body's way, from the station that is nearest to `unseen` on.
fn targets(scene: &Scene, seen: &SeenSpace, unseen: DVec3, way: &Trajectory) -> Vec<DVec3> {
    let (body, mut stations) = (seen.body, Vec::<Knot>::new());
    let stride = body.radius / (4.0 * scene.limits.speed);
    for knot in (0..=(way.duration() / stride).min(1e4) as usize).map(|tick| way.knot_at(tick as f64 * stride)) {
        let is_next = match stations.last() {
            None => knot.place().distance(unseen) < 2.0 * body.radius,
            Some(last) => last.place().distance(knot.place()) > body.radius / 2.0,
        };
        stations.extend((is_next && stations.len() < STATIONS).then_some(knot));
    }
    let rim = stations.into_iter().flat_map(|station| {
        let ahead = station.velocity.truncate().normalize_or(DVec3::X);
        let left = DVec3::Z.cross(ahead).normalize_or(DVec3::Y);
        (0..RIM_POINTS).map(move |index| {
            let (sin, cos) = (TAU * f64::from(index) / f64::from(RIM_POINTS)).sin_cos();
            station.place() + left * (body.radius * sin) + ahead.cross(left) * (body.half_height * cos)
        })
    });
    rim.filter(|&point| !seen.holds_point(scene.map, point)).collect()
}

/// Each ends facing `unseen`.
fn moves(scene: &Scene, foresight: &Foresight, from: &Knot, unseen: DVec3) -> Vec<Trajectory> {
    let (limits, slopes, here) = (&scene.limits, &scene.slopes, from.place());
    let climbs = [0.0, 0.5 * slopes.low, 0.5 * slopes.high].map(|slope| slope.clamp(slopes.low, slopes.high));
    let compasses = (0..HEADINGS).map(|turn| DVec2::from_angle(f64::from(turn) * TAU / f64::from(HEADINGS)));
    let ways = compasses.flat_map(|compass| climbs.map(|slope| (compass * slope.cos()).extend(slope.sin())));
    let ends = ways
        .filter(|&way| slopes.allow(way))
        .flat_map(|way| LENGTHS.map(|length| here + way * (length * foresight.nearest_look())));
    let is_open =
        |end: &DVec3| limits.bounds.contains((*end).into()) && scene.map.is_clear_along(here, *end, limits.radius);
    let fly = |end: DVec3| {
        let mut look = Trajectory::starting_at(*from);
        let face = |look: &mut Trajectory, point: DVec3| {
            if let Some(compass) = heading(point - look.end().place()).filter(|_| limits.couples_yaw()) {
                look.turn_to(compass + slopes.facing, limits);
            }
        };
        face(&mut look, end);
        look.fly_straight(end, limits, false);
        face(&mut look, unseen);
        look.hover_until(look.duration() + DWELL);
        look
    };
    [here].into_iter().chain(ends.filter(is_open)).map(fly).collect()
}

fn was_scanned_from(seen: &SeenSpace, pose: &Viewpoint) -> bool {
    seen.viewpoints().any(|scan| {
        scan.eye == pose.eye
            && scan.place.distance(pose.place) < SAME_POSE[0] * seen.body.radius
            && scan.axes.iter().zip(pose.axes).all(|(a, b)| a.distance(b) < SAME_POSE[1])
    })
}
