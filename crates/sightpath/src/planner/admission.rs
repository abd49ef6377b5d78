//! Refuses a route that cannot be flown whatever the search finds, and says why.

use super::waypoint::waypoints;
use super::{Scene, Waypoint, anchors};
use crate::dynamics::tilt;
use crate::geometry::shown;
use crate::limits::Limits;
use crate::map::{Levels, Rule};
use crate::sensor::Slopes;
use crate::trajectory::Knot;
use crate::{Blockage, Error, ErrorKind, Map, Result, Route, Solid, StopCause, YawMode};
use glam::{DVec2, DVec3};

/// The nearest free point is looked for out to this many radii, on rings of this many lines.
const FREE_POINT_REACH: f64 = 400.0;
const SPOKES: u32 = 64;
/// A side of the view that reaches less than this many radians past the horizon counts as closed.
const CLOSED_SIDE: f64 = 1e-4;

/// Fails if the route cannot be flown. Messages call its first point `origin`.
pub(crate) fn admit_route(scene: &Scene, route: &Route, origin: Waypoint) -> Result<()> {
    if scene.limits.couples_yaw() && matches!(route.yaw, YawMode::LookAt(_)) {
        return Err(Error::invalid(
            "route.look_at needs a sensor that sees all round and is not pitched, since any other must face the way \
             of flight; drop it, or change the sensor",
        ));
    }
    admit_wind(&scene.limits)?;
    let mut points = waypoints(route);
    if points[0].0 == Waypoint::Start {
        points[0].0 = origin;
    }
    points[1..].iter_mut().zip(&route.via).for_each(|(point, via)| point.1 = anchors::free_place(scene, via));
    points.iter().try_for_each(|&(name, point)| admit_point(name, point, scene))?;
    for ((name, top), ground) in [(points[0], route.start), (points[points.len() - 1], route.goal)] {
        if top != ground.into() {
            admit_leg(name, ground.into(), top, scene)?;
        }
    }
    // A further sensor may see what the one band of slopes lacks.
    let pairs = points.windows(2).filter(|_| scene.limits.view.is_none_or(|views| views.iter().len() == 1));
    pairs.into_iter().try_for_each(|pair| admit_slope(pair[0], pair[1], &scene.slopes))
}

/// Fails if the route's goal, or its landing leg, cannot be flown to.
pub(crate) fn admit_goal(scene: &Scene, route: &Route) -> Result<()> {
    let Some((name, top)) = waypoints(route).pop() else { return Ok(()) };
    admit_point(name, top, scene)?;
    if top == route.goal.into() { Ok(()) } else { admit_leg(name, route.goal.into(), top, scene) }
}

/// Fails if the vehicle cannot hover.
fn admit_wind(limits: &Limits) -> Result<()> {
    if limits.thrust.room() > 0.0 {
        return Ok(());
    }
    let thrust = limits.drag.thrust(DVec3::ZERO, DVec3::ZERO);
    let message = format!(
        "to hover in a wind of {:.1} m/s the vehicle leans by {:.1}°, with {:.1} m/s² of thrust, which its limits do not \
         allow; check route.wind and vehicle.drag against vehicle.max_tilt_deg, max_thrust and min_thrust",
        limits.drag.wind.length(),
        tilt(thrust).to_degrees(),
        thrust.length()
    );
    Err(Error::stop(StopCause::Wind, message))
}

/// Fails if the point is outside the bounds or too near something solid.
fn admit_point(name: Waypoint, point: DVec3, scene: &Scene) -> Result<()> {
    let (map, limits) = (scene.map, &scene.limits);
    let (bounds, radius) = (&limits.bounds, limits.radius);
    let ground_hint = |needed: f64| match name.ground_option() {
        Some(option) if name.is_leg() => format!(". Raise {option} by {needed:.2} m or more"),
        Some(option) => {
            format!(". If it is on the ground, set {option} to {needed:.2} or more for a blind vertical leg")
        }
        None => String::new(),
    };
    if !bounds.grown(1e-7).contains(point.into()) {
        let inside = bounds.nearest(point);
        let hint = if inside.truncate() == point.truncate() && inside.z > point.z {
            ground_hint(inside.z - point.z + 0.005)
        } else {
            String::new()
        };
        let message = format!(
            "{name} at {} is outside the bounds, which reach from {} to {}; move it, or widen map.bounds{hint}",
            shown(point),
            shown(bounds.min),
            shown(bounds.max)
        );
        return Err(Error::new(ErrorKind::OutOfBounds, message));
    }
    if scene.verifier().is_clear_at(&Knot::at_rest(point, 0.0)) {
        return Ok(());
    }

    if map.clearance(point.into(), radius) >= radius {
        admit_to_airspace(name, point, scene, false)?;
    }
    let (at, by) = map.nearest_solid(point, radius).unwrap_or((point, Solid::Obstacle));
    let distance = at.distance(point);
    let (what, remedy) = match by {
        Solid::Obstacle | Solid::Fence | Solid::Height => ("an obstacle", ""),
        Solid::Unknown => ("unknown space", ", or set map.unknown = \"free\" if you know that it is empty"),
        Solid::Mesh => ("an obstacle, a closed mesh", ", or set map.mesh = \"room\" if the mesh is a room to fly in"),
        Solid::Fill => ("the fill below a scan", ", or set map.solid_below = false if the scan has walls of its own"),
    };
    let place = if distance == 0.0 {
        format!("is inside {what}")
    } else {
        let who = if name == Waypoint::Vehicle { "it" } else { "the vehicle" };
        format!("is {distance:.3} m from {what} at {}, and {who} needs {radius} m", shown(at))
    };
    let nearest_free = nearest_free(point, map, limits);
    let advice = match nearest_free {
        Some(free) if name.is_leg() => {
            format!("the nearest free point for its top is {}: move the leg to end there", shown(free))
        }
        Some(free) => {
            format!("the nearest free point is {}, {:.2} m away: move it there", shown(free), free.distance(point))
        }
        None => "no free point was found near it: move it, or lower vehicle.radius".to_owned(),
    };
    let is_below = at.z <= point.z && (at - point).truncate().length() <= point.z - at.z;
    let lift = (1..=12)
        .map(|quarters| f64::from(quarters) * radius / 4.0)
        .find(|lift| map.clearance((point + DVec3::Z * lift).into(), radius) >= radius);
    let hint = match (lift.filter(|_| is_below), buried(point, map, radius)) {
        (Some(lift), Some(surface)) if matches!(name, Waypoint::Start | Waypoint::Goal) => {
            format!("{}, and raise it to the surface at z = {surface:.2}", ground_hint(lift))
        }
        (lift, _) => lift.map_or(String::new(), ground_hint),
    };
    let message = format!("{name} at {} {place}; {advice}{remedy}{hint}", shown(point));
    let blockage =
        Blockage { point: point.into(), by, at: at.into(), distance, nearest_free: nearest_free.map(Into::into) };
    Err(Error::blocked(name.blocked(), message, blockage))
}

/// Fails if the point breaks a fence or a limit on height.
fn admit_to_airspace(name: Waypoint, point: DVec3, scene: &Scene, is_on_leg: bool) -> Result<()> {
    /// In metres: how far off a fence the message can tell.
    const REACH: f64 = 1e6;
    let (airspace, who) = (scene.map.airspace(), scene.map.traveller(is_on_leg));
    let breach = airspace.breach_at(point, who, 0.0).and_then(|_| airspace.tightest(point, who, REACH));
    let Some(breach) = breach else { return Ok(()) };
    let remedy = match (breach.rule, name.ground_option()) {
        (Rule::MinHeight(height), Some(option)) => {
            format!("raise it, or from the ground set {option} to {height} or more")
        }
        (Rule::Fence(_), _) => "move it, or change the fence".to_owned(),
        _ => "move it, or change that limit".to_owned(),
    };
    let message =
        format!("{name} at {} is {:.3} m on the wrong side of {}; {remedy}", shown(point), -breach.metres, breach.rule);
    let by = if matches!(breach.rule, Rule::Fence(_)) { Solid::Fence } else { Solid::Height };
    let nearest_free = nearest_free(point, scene.map, &scene.limits).filter(|_| !is_on_leg).map(Into::into);
    Err(Error::blocked(
        name.blocked(),
        message,
        Blockage { point: point.into(), by, at: point.into(), distance: 0.0, nearest_free },
    ))
}

/// Fails unless the leg from `ground` up to `top` is clear.
fn admit_leg(name: Waypoint, ground: DVec3, top: DVec3, scene: &Scene) -> Result<()> {
    let (map, radius) = (scene.map, scene.limits.radius);
    let leg = scene.limits.legs.between(ground, top);
    if leg.is_some_and(|leg| scene.verifier().is_clear_on(&leg, [ground.z, top.z])) {
        return Ok(());
    }
    let line = |share: f64| ground.lerp(top, share);
    if let Some(share) = map.airspace().first_breach(line, 1.0, DVec2::ZERO, map.traveller(true), 0.0) {
        admit_to_airspace(name, line(share), scene, true)?;
    }
    let (excused_below, roof) = map.near_ground(ground, radius);
    let from = ground.with_z(top.z.min(excused_below));
    let clearance = |point: &DVec3| map.clearance((*point).into(), radius);
    let parts = (4.0 * from.distance(top) / radius).ceil().clamp(64.0, 1e5);
    let points = (0..=parts as usize).map(|part| from.lerp(top, part as f64 / parts));
    let worst = roof.or(points.min_by(|a, b| clearance(a).total_cmp(&clearance(b)))).unwrap_or(from);
    let (at, by) = map.nearest_solid(worst, 2.0 * radius).unwrap_or((worst, Solid::Obstacle));
    let remedy = match buried(ground, map, radius) {
        Some(surface) => format!("its foot is under the surface, so raise that to z = {surface:.2}"),
        None => "choose a place that is open to the sky, or a lower leg".to_owned(),
    };
    let message = format!(
        "{name} above {} passes within {radius} m of something solid at {}; {remedy}",
        shown(ground),
        shown(at)
    );
    let blockage =
        Blockage { point: worst.into(), by, at: at.into(), distance: at.distance(worst), nearest_free: None };
    let error = Error::blocked(name.blocked(), message, blockage);
    Err(if name == Waypoint::TakeoffTop { error.because(StopCause::LegBlocked) } else { error })
}

/// The height of the surface over a point that is deeper in something solid than voxels explain, up to ten radii.
fn buried(point: DVec3, map: &Map, radius: f64) -> Option<f64> {
    let mut heights = (0..=500).map(|part| point.z + f64::from(part) * radius / 50.0);
    let surface = heights.find(|&z| map.clearance(point.with_z(z).into(), 1e-6) > 0.0)?;
    (surface - point.z > map.coarsest_resolution().max(radius / 25.0)).then_some(surface)
}

/// Probes vertical lines on ever wider rings, until the rings are farther off than the best point so far.
pub(super) fn nearest_free(point: DVec3, map: &Map, limits: &Limits) -> Option<DVec3> {
    // The margin survives rounding to the millimetre.
    let (bounds, needed) = (limits.bounds, limits.radius * 1.01 + 0.002);
    let farthest = bounds.size().length().min(FREE_POINT_REACH * needed);
    let (bottom, top) = (bounds.min[2].max(point.z - farthest), bounds.max[2].min(point.z + farthest));
    let count = (32.0 * (top - bottom) / needed).ceil().max(1.0);
    let spacing = ((top - bottom) / count).max(1e-3 * needed);
    let mut levels = Levels::new(bottom, spacing, count as i32 + 1, [needed; 2]);
    let (mut best, mut ring) = (None::<DVec3>, 0.0);
    while ring < best.map_or(farthest, |best| best.distance(point)) {
        for spoke in 0..if ring == 0.0 { 1 } else { SPOKES } {
            let at = point.truncate()
                + DVec2::from_angle(f64::from(spoke) * std::f64::consts::TAU / f64::from(SPOKES)) * ring;
            let at = bounds.nearest(at.extend(bottom)).truncate();
            levels.probe(map, at);
            let height = |level: i32| top.min(bottom + f64::from(level) * spacing);
            let free =
                levels.clear().map(|stretch| at.extend(point.z.clamp(height(stretch.low), height(stretch.high))));
            best = best.into_iter().chain(free).min_by(|a, b| a.distance(point).total_cmp(&b.distance(point)));
        }
        ring += (ring / 24.0).max(needed / 32.0);
    }
    best
}

/// Fails if no path within the slopes, however long, gets from one point to the other.
fn admit_slope(from: (Waypoint, DVec3), to: (Waypoint, DVec3), slopes: &Slopes) -> Result<()> {
    let way = to.1 - from.1;
    let run = way.truncate().length();
    let blind_side = if slopes.low > -CLOSED_SIDE && way.z < run * slopes.low.tan() {
        "downward"
    } else if slopes.high < CLOSED_SIDE && way.z > run * slopes.high.tan() {
        "upward"
    } else {
        return Ok(());
    };
    let message = format!(
        "the sensor never sees {blind_side}: with its pitch and margin it allows only slopes from {:.1}° to {:.1}°, but \
         {} lies at {:.1}° from {}. Change sensor.pitch_deg or sensor.vertical_fov_deg, or lower sensor.margin_deg",
        slopes.low.to_degrees(),
        slopes.high.to_degrees(),
        to.0,
        way.z.atan2(run).to_degrees(),
        from.0
    );
    Err(Error::new(ErrorKind::NoPath, message).because(StopCause::OutOfView))
}
