//! Seeded random maps, sensors, vehicles and routes, judged by brute force.
//!
//! `SIGHTPATH_CAMPAIGN=0..10000` chooses the seeds.

mod common;

use common::Scene;
use fastrand::Rng;
use glam::{DVec2, DVec3};
use sightpath::*;

fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * rng.f64()
}

fn scaled(rng: &mut Rng, low: f64, high: f64) -> f64 {
    between(rng, low.ln(), high.ln()).exp()
}

fn in_cube(rng: &mut Rng) -> DVec3 {
    DVec3::new(rng.f64(), rng.f64(), rng.f64()) * 2.0 - 1.0
}

fn vehicle(rng: &mut Rng) -> Vehicle {
    let mut vehicle = Vehicle::default();
    vehicle.radius = scaled(rng, 0.1, 2.0);
    vehicle.max_speed = scaled(rng, 0.2, 15.0);
    vehicle.max_acceleration = scaled(rng, 0.5, 8.0);
    vehicle.max_jerk = scaled(rng, 1.0, 40.0);
    vehicle.max_yaw_rate = scaled(rng, 15.0, 240.0).to_radians();
    let mut rate = || (rng.u8(0..3) == 0).then(|| vehicle.max_speed * between(rng, 0.1, 1.2));
    (vehicle.max_climb_rate, vehicle.max_descent_rate) = (rate(), rate());
    vehicle.max_acceleration *= if rng.u8(0..8) == 0 { 3.0 } else { 1.0 };
    let mut sometimes = |low: f64, high: f64| (rng.u8(0..4) == 0).then(|| scaled(rng, low, high));
    vehicle.reaction_time = sometimes(0.02, 1.0).unwrap_or(vehicle.reaction_time);
    vehicle.min_thrust = sometimes(1.0, 9.0).unwrap_or(vehicle.min_thrust);
    (vehicle.max_thrust, vehicle.max_tilt) = (sometimes(10.8, 25.0), sometimes(5.0, 45.0).map(f64::to_radians));
    vehicle.drag = if rng.bool() { scaled(rng, 0.03, 0.6) } else { 0.0 };
    vehicle
}

/// A wind that leans a hover by at most `angle`, and by less than the vehicle's limits allow. Also gives that lean.
fn wind(rng: &mut Rng, vehicle: &Vehicle, angle: f64) -> ([f64; 3], f64) {
    if vehicle.drag == 0.0 || rng.u8(0..3) == 0 {
        return ([0.0; 3], 0.0);
    }
    let by_thrust = (9.81 / vehicle.max_thrust.unwrap_or(f64::MAX)).acos();
    let most = angle.min(0.7 * vehicle.max_tilt.unwrap_or(1.0)).min(0.7 * by_thrust);
    let lean = (most * rng.f64()).min((15.0 * vehicle.drag / 9.81).atan());
    ((DVec2::from_angle(between(rng, 0.0, 6.3)) * 9.80665 * lean.tan() / vehicle.drag).extend(0.0).into(), lean)
}

/// A sensor, and the slope up to which it allows both climbing and descending.
fn sensor(rng: &mut Rng, radius: f64) -> (Sensor, f64) {
    let mut sensor = Sensor::default();
    let down = scaled(rng, 4.0, 60.0);
    let up = if rng.bool() { down } else { scaled(rng, 4.0, 60.0) };
    let pitch = if rng.u8(0..3) == 0 { between(rng, -25.0, 25.0) } else { 0.0 };
    let margin = if rng.u8(0..3) == 0 { between(rng, 0.0, 5.0) } else { 0.0 };
    sensor.vertical_fov = [-down - margin - pitch, up + margin - pitch].map(f64::to_radians);
    sensor.horizontal_fov = if rng.bool() { 360.0 } else { scaled(rng, 30.0, 300.0) }.to_radians();
    (sensor.pitch, sensor.margin) = (pitch.to_radians(), margin.to_radians());
    sensor.range = radius + scaled(rng, 1.0, 100.0);
    sensor.visibility =
        [Visibility::Body, Visibility::Body, Visibility::Body, Visibility::Level, Visibility::Level, Visibility::Off]
            [rng.usize(0..6)];
    (sensor, down.min(up).to_radians())
}

/// A random walk on the paper's lattice.
fn known_path(rng: &mut Rng, step: f64, slope: f64) -> Vec<DVec3> {
    let origin =
        [DVec3::ZERO, DVec3::new(-30.0, 12.0, -80.0), DVec3::new(512_000.0, 5_403_000.0, 300.0)][rng.usize(0..3)];
    let (mut path, mut heading, mut rise) = (vec![origin + in_cube(rng)], rng.i32(0..8), rng.i32(-1..=1));
    let turning = between(rng, 0.05, 0.6);
    for _ in 0..scaled(rng, 2.0, 120.0) as usize {
        heading += if rng.f64() < turning { [-1, 1][rng.usize(0..2)] } else { 0 };
        rise = if rng.u8(0..12) == 0 { rng.i32(-1..=1) } else { rise };
        let way = DVec2::from_angle(f64::from(heading) * std::f64::consts::FRAC_PI_4).round();
        path.push(path[path.len() - 1] + way.extend(f64::from(rise) * slope.tan()) * step);
    }
    path
}

/// Boxes and points that crowd in on the path, but leave it 1.5 radii.
fn clutter(rng: &mut Rng, scene: &mut Scene, path: &[DVec3]) {
    let (radius, crowd) = (scene.vehicle.radius, scaled(rng, 0.2, 12.0));
    let dense: Vec<DVec3> =
        path.windows(2).flat_map(|edge| (0..=8).map(|part| edge[0].lerp(edge[1], f64::from(part) / 8.0))).collect();
    let (box_share, largest) = ([0.0, 0.5, 1.0][rng.usize(0..3)], scaled(rng, 1.0, 10.0) * radius);
    for _ in 0..(crowd * path.len() as f64) as usize {
        let is_box = rng.f64() < box_share;
        let half = if is_box { (in_cube(rng) + 0.7).max(DVec3::ZERO) * largest / 2.0 } else { DVec3::ZERO };
        let (mut centre, away) = (dense[rng.usize(0..dense.len())], in_cube(rng).normalize() * 0.06 * radius);
        while dense.iter().any(|point| point.clamp(centre - half, centre + half).distance(*point) < 1.505 * radius) {
            centre += away;
        }
        if is_box {
            scene.boxes.push(Aabb::new((centre - half).into(), (centre + half).into()));
        } else {
            scene.points.push(centre.into());
        }
    }
}

/// A problem, and whether it is known to have a solution.
fn problem(seed: u64) -> (Scene, Route, bool) {
    let rng = &mut Rng::with_seed(seed);
    let vehicle = vehicle(rng);
    let ((sensor, slope), radius) = (sensor(rng, vehicle.radius), vehicle.radius);
    let step = between(rng, 0.4, 1.3) * radius;
    let (wind, lean) = wind(rng, &vehicle, 0.6 * slope);
    let path = known_path(rng, step, slope - lean);
    let mut scene = Scene { vehicle, sensor, wind, ..Scene::default() };
    let mut legs = [(); 2].map(|()| if rng.u8(0..6) == 0 { between(rng, 0.3, 4.0) * radius } else { 0.0 });
    let feet = [path[0] - DVec3::Z * legs[0], path[path.len() - 1] - DVec3::Z * legs[1]];
    clutter(rng, &mut scene, &[&feet[..1], &path, &feet[1..]].concat());
    let room = (in_cube(rng) + 0.8).max(DVec3::ZERO) * 4.0 * radius;
    let [low, high] = [DVec3::min, DVec3::max].map(|pick| path.iter().copied().reduce(pick).unwrap());
    scene.settings.bounds = Some(Aabb::new((low - room).into(), (high + room).into()));

    let mut route = Route::new(feet[0].into(), feet[1].into());
    let mut stops: Vec<usize> = (0..rng.usize(0..8).saturating_sub(4)).map(|_| rng.usize(0..path.len())).collect();
    stops.sort_unstable();
    let mut hold = || if rng.u8(0..3) == 0 { scaled(rng, 0.05, 5.0) } else { 0.0 };
    route.via = stops.iter().map(|&at| Via::hold(path[at].into(), hold())).collect();
    [route.start_yaw, route.goal_yaw] = [(); 2].map(|()| (rng.u8(0..3) == 0).then(|| between(rng, -7.0, 7.0)));
    let is_free =
        scene.sensor.visibility == Visibility::Off || scene.sensor.pitch == 0.0 && scene.sensor.horizontal_fov > 6.0;
    let target = if is_free { YawMode::LookAt((path[path.len() / 2] + in_cube(rng)).into()) } else { YawMode::Forward };
    route.yaw = [YawMode::Hold, YawMode::Forward, target][rng.usize(0..3)];
    let is_solvable = match rng.u8(0..10) {
        0 => {
            (route.goal, legs[1]) = ((low.midpoint(high) + in_cube(rng) * ((high - low) / 2.0 + room)).into(), 0.0);
            false
        }
        1 | 2 => {
            (route.start, route.start_yaw, legs[0]) = (path[0].into(), None, 0.0);
            start_moving(rng, &scene, &mut route, (path[1] - path[0]).normalize() * DVec3::new(1.0, 1.0, 0.5));
            false
        }
        _ => true,
    };
    [route.takeoff_height, route.landing_height] = legs;
    (scene, route, is_solvable)
}

/// Gives the route a start along `way` that is within all limits.
fn start_moving(rng: &mut Rng, scene: &Scene, route: &mut Route, way: DVec3) {
    let vehicle = &scene.vehicle;
    let mut state = State::at_rest(route.start, way.truncate().to_angle());
    let mut speed = rng.f64() * vehicle.max_speed.min((vehicle.max_acceleration * vehicle.radius).sqrt());
    // With room to spare, so that no limit has to be excused.
    while speed > 1e-3 {
        state.velocity = (way * 1.2 * speed).into();
        if scene.broken_limit(&state, &scene.settings.bounds.unwrap()).is_none() {
            return route.start_velocity = (way * speed).into();
        }
        speed /= 2.0;
    }
}

#[test]
fn no_wrong_answer_and_no_failure_where_a_path_is_known() {
    let seeds = std::env::var("SIGHTPATH_CAMPAIGN").unwrap_or("0..400".to_owned());
    let (first, last) = seeds.split_once("..").expect("SIGHTPATH_CAMPAIGN is FIRST..LAST");
    let (mut faults, mut planned, mut unoptimized, mut refused) = (Vec::new(), 0, Vec::new(), 0);
    for seed in first.parse().unwrap()..last.parse().unwrap() {
        let (scene, route, is_solvable) = problem(seed);
        match scene.try_plan(&route) {
            Ok(plan) => {
                planned += 1;
                unoptimized.extend((!plan.optimized).then_some(seed));
                faults.extend(scene.judge(&route, &plan, 0.0).err().map(|fault| format!("seed {seed}: {fault}")));
            }
            Err(error) if is_solvable => faults.push(format!("seed {seed}: {error}")),
            Err(_) => refused += 1,
        }
    }
    println!(
        "{planned} planned, {refused} refused with no path known, {} unoptimized: {unoptimized:?}",
        unoptimized.len()
    );
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(unoptimized.len() * 20 <= planned);
}
