//! The audit passes sound flights however they are printed, and finds each kind of fault.

mod common;

use common::{Scene, view_excess};
use glam::DVec3;
use sightpath::ViolationKind::{Acceleration, Bounds, Clearance, Jerk, Range, Speed, Thrust, Tilt, VelocityMismatch};
use sightpath::*;

fn all_given() -> Given {
    let mut given = Given::default();
    (given.velocity, given.acceleration, given.yaw, given.yaw_rate) = (true, true, true, true);
    given
}

fn verdict(scene: &Scene, states: &[State], given: Given) -> Audit {
    verdict_in_wind(scene, [0.0; 3], states, given)
}

fn verdict_in_wind(scene: &Scene, wind: [f64; 3], states: &[State], given: Given) -> Audit {
    let (recording, bounds) = (Recording::new(states.to_vec(), given).unwrap(), scene.settings.bounds);
    audit_in_wind(&recording, &scene.map(), &scene.vehicle, &scene.sensor, bounds, wind, &Control::default()).unwrap()
}

/// Flies a stop in small steps: react, brake ever harder, and ease off in time to end with no acceleration.
fn flown_stop(vehicle: &Vehicle, mut speed: f64) -> f64 {
    const STEP: f64 = 1e-4;
    let (mut way, mut braking) = (speed * vehicle.reaction_time, 0.0f64);
    loop {
        let eases_off = speed <= braking * braking / (2.0 * vehicle.max_jerk);
        braking = (braking + if eases_off { -STEP } else { STEP } * vehicle.max_jerk).min(vehicle.max_acceleration);
        speed -= braking * STEP;
        way += speed * STEP;
        if speed <= 0.0 || braking <= 0.0 {
            return way;
        }
    }
}

fn kinds(audit: &Audit) -> Vec<ViolationKind> {
    let kinds: std::collections::BTreeSet<_> = audit.violations.iter().map(|violation| violation.kind).collect();
    kinds.into_iter().collect()
}

fn warns(audit: &Audit, words: &str) -> bool {
    audit.warnings.iter().any(|warning| warning.contains(words))
}

/// Rows with time and position alone.
fn rows(rate: f64, duration: f64, place: impl Fn(f64) -> [f64; 3]) -> Vec<State> {
    let row = |time: f64| {
        let mut state = State::at_rest(place(time), 0.0);
        state.time = time;
        state
    };
    (0..=(duration * rate).round() as u32).map(|tick| row(f64::from(tick) / rate)).collect()
}

fn printed(states: impl IntoIterator<Item = State>, decimals: usize, epoch: f64) -> Vec<State> {
    let round = |value: f64| format!("{value:.decimals$}").parse::<f64>().unwrap();
    let print = |mut state: State| {
        [state.position, state.velocity, state.acceleration] =
            [state.position, state.velocity, state.acceleration].map(|vector| vector.map(round));
        [state.time, state.yaw, state.yaw_rate] = [state.time + epoch, state.yaw, state.yaw_rate].map(round);
        state
    };
    states.into_iter().map(print).collect()
}

fn walled(preset: &str, pitch_deg: f64) -> Scene {
    let mut scene = Scene::open(Visibility::Body);
    scene.sensor = Sensor::preset(preset).unwrap();
    scene.sensor.pitch = pitch_deg.to_radians();
    scene.boxes.push(Aabb::new([-0.5, -30.0, 0.0], [0.5, 30.0, 4.0]));
    scene
}

fn over_the_wall() -> Route {
    Route::new([-4.0, 0.0, 1.5], [4.0, 0.0, 1.5])
}

#[test]
fn own_plans_pass_however_they_are_printed() {
    let (mut random, mut faults) = (fastrand::Rng::with_seed(1), Vec::new());
    for (preset, pitch) in [("vlp16", 0.0), ("mid360", 0.0), ("mid360", -20.0), ("d435", 0.0), ("vlp16", -30.0)] {
        for index in 0..12 {
            let mut scene = walled(preset, pitch);
            scene.sensor.visibility = if index % 4 == 3 { Visibility::Level } else { Visibility::Body };
            scene.vehicle.max_jerk = [4.0, 4.0, 20.0][index % 3];
            let mut point = |side: f64| [side * (2.0 + 8.0 * random.f64()), 8.0 * random.f64(), 9.0 * random.f64()];
            let mut route = Route::new(point(-1.0), point(if index % 2 == 0 { 1.0 } else { -1.0 }));
            route.start_yaw = Some(3.0);
            route.via.extend((index % 5 == 4).then(|| Via::hold(point(1.0), 0.5)));
            let flight = scene.try_plan(&route).unwrap().trajectory;
            let formats = [(10.0, 6, 0.0), (100.0, 6, 0.0), (100.0, 3, 0.0), (30.0, 3, 0.0), (50.0, 6, 1.7e9)];
            for (rate, decimals, epoch) in formats {
                let states = printed(flight.samples(rate).unwrap(), decimals, epoch);
                for given in [all_given(), Given::default()] {
                    if let Some(fault) = verdict(&scene, &states, given).violations.first() {
                        faults.push(format!("{preset} {pitch} #{index} {rate} Hz {decimals} {}: {fault}", given.yaw));
                    }
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_start_and_a_stop_within_a_few_rows_are_no_mismatch() {
    for (speed, jerk) in [0.3, 0.5, 1.0].into_iter().flat_map(|speed| [10.0, 20.0, 40.0].map(|jerk| (speed, jerk))) {
        let mut scene = walled("vlp16", 0.0);
        (scene.vehicle.max_speed, scene.vehicle.max_acceleration, scene.vehicle.max_jerk) = (speed, 5.0, jerk);
        scene.sensor.visibility = Visibility::Level;
        let states = printed(scene.try_plan(&over_the_wall()).unwrap().trajectory.samples(10.0).unwrap(), 6, 0.0);
        assert_eq!(kinds(&verdict(&scene, &states, all_given())), [], "{speed} {jerk}");
    }
}

#[test]
fn a_thin_wall_between_sparse_rows_is_hit() {
    let mut scene = Scene::open(Visibility::Body);
    scene.vehicle.radius = 0.2;
    scene.boxes.push(Aabb::new([4.5, -5.0, 0.0], [4.5, 5.0, 9.0]));
    let audit = verdict(&scene, &rows(1.0, 4.0, |t| [3.0 * t, 0.0, 2.0]), Given::default());
    let [hit] = audit.violations[..] else { panic!("{:?}", audit.violations) };
    assert!(hit.kind == Clearance && hit.worst < 0.005, "{hit}");
    assert!((hit.t_start - 4.3 / 3.0).abs() < 0.01 && (hit.t_end - 4.7 / 3.0).abs() < 0.01, "{hit}");
    assert!(warns(&audit, "too coarse"));
    assert_eq!(audit.estimated, ["velocity", "acceleration", "yaw", "yaw_rate"]);
}

#[test]
fn each_limit_is_found_with_its_worst_value() {
    type Case = (ViolationKind, f64, fn(&mut Scene), fn(f64) -> [f64; 3]);
    let cases: [Case; 7] = [
        (Speed, 3.1, |_| {}, |t| [3.1 * t, 0.0, 2.0]),
        (Speed, 0.4, |scene| scene.vehicle.max_descent_rate = Some(0.3), |t| [2.0 * t, 0.0, 5.0 - 0.4 * t]),
        (Range, 1.0 + flown_stop(&Vehicle::default(), 2.0), |scene| scene.sensor.range = 2.9, |t| [2.0 * t, 0.0, 2.0]),
        (Bounds, 1.0, |_| {}, |t| [17.0 + t, 0.0, 2.0]),
        (ViolationKind::Visibility, 0.5f64.atan() - 15f64.to_radians(), |_| {}, |t| [2.0 * t, 0.0, t]),
        (Acceleration, 2.2, |_| {}, |t| [2.2 * t.cos(), 2.2 * t.sin(), 2.0]),
        (Jerk, 4.8, |_| {}, |t| [0.075 * (4.0 * t).cos(), 0.075 * (4.0 * t).sin(), 2.0]),
    ];
    for (kind, worst, change, place) in cases {
        let mut scene = Scene::open(Visibility::Body);
        change(&mut scene);
        for (rate, decimals) in [(10.0, 6), (100.0, 6), (100.0, 4)] {
            let audit = verdict(&scene, &printed(rows(rate, 4.0, place), decimals, 0.0), Given::default());
            let [found] = audit.violations[..] else { panic!("{kind:?} {rate} {:?}", audit.violations) };
            assert!(found.kind == kind && (found.worst / worst - 1.0).abs() < 0.06, "{rate} {decimals} {found}");
        }
    }
}

#[test]
fn the_range_must_hold_a_flown_stop() {
    for (speed, jerk, reaction_time) in [(0.5, 4.0, 0.25), (3.0, 4.0, 0.25), (3.0, 1.0, 0.0), (2.0, 30.0, 1.0)] {
        let mut scene = Scene::open(Visibility::Body);
        (scene.vehicle.max_jerk, scene.vehicle.reaction_time) = (jerk, reaction_time);
        let needed = flown_stop(&scene.vehicle, speed) + scene.vehicle.radius;
        for (spare, faults) in [(0.01, vec![]), (-0.01, vec![Range])] {
            scene.sensor.range = needed + spare;
            let audit = verdict(&scene, &rows(100.0, 2.0, |t| [speed * t, 0.0, 2.0]), Given::default());
            assert_eq!(kinds(&audit), faults, "{speed} {jerk} {reaction_time}");
        }
    }
}

/// With room for anything but a fault of thrust or tilt.
fn agile() -> Scene {
    let mut scene = Scene::default();
    scene.sensor.visibility = Visibility::Off;
    (scene.vehicle.max_speed, scene.vehicle.max_acceleration, scene.vehicle.max_jerk) = (50.0, 15.0, 8.0);
    scene
}

#[test]
fn thrust_and_tilt_are_found_just_past_their_limits_and_not_at_them() {
    type Case = (ViolationKind, f64, f64, fn(&mut Vehicle, f64), fn(f64) -> [f64; 3]);
    let circle = |t: f64| [5.0 * t.cos(), 5.0 * t.sin(), 2.0];
    // 5 m/s² across gravity make 11.008 m/s² at 27.015°. In the last case they are drag, at 10 m/s of airspeed.
    let cases: [Case; 4] = [
        (Thrust, 0.80665, 1.0, |vehicle, limit| vehicle.min_thrust = limit, |t| [0.0, 0.0, -4.5 * t * t]),
        (Thrust, 11.008, 10.8, |vehicle, limit| vehicle.max_thrust = Some(limit), circle),
        (Tilt, 0.4715, 0.45, |vehicle, limit| vehicle.max_tilt = Some(limit), circle),
        (
            Tilt,
            0.4715,
            0.45,
            |vehicle, limit| (vehicle.max_tilt, vehicle.drag) = (Some(limit), 0.5),
            |t| [2.0 * t, 0.0, 2.0],
        ),
    ];
    let mut random = fastrand::Rng::with_seed(3);
    for (kind, worst, too_tight, set_limit, place) in cases {
        for (rate, decimals, noise) in [(10.0, 6, 0.0), (100.0, 6, 0.0), (100.0, 3, 0.0), (100.0, 6, 0.002)] {
            let mut states = rows(rate, 4.0, place);
            for state in &mut states {
                state.position = state.position.map(|value| value + noise * (random.f64() - 0.5));
            }
            let states = printed(states, decimals, 0.0);
            let judged = |limit: f64| {
                let mut scene = agile();
                set_limit(&mut scene.vehicle, limit);
                verdict_in_wind(&scene, [-8.0, 0.0, 0.0], &states, Given::default()).violations
            };
            let (case, faults) = (format!("{kind:?} {worst} {rate} {decimals} {noise}"), judged(too_tight));
            assert_eq!(judged(worst), [], "{case}");
            let is_right = |fault: &Violation| fault.kind == kind && (fault.worst / worst - 1.0).abs() < 0.03;
            assert!(!faults.is_empty() && faults.iter().all(is_right), "{case}: {faults:?}");
        }
    }
}

#[test]
fn a_column_of_zeros_hides_no_pull_downwards() {
    let audit = verdict(&agile(), &rows(10.0, 2.0, |t| [0.0, 0.0, -6.0 * t * t]), all_given());
    let fault = audit.violations.iter().find(|fault| fault.kind == Thrust).unwrap();
    assert_eq!(fault.to_string(), "from 0.00 s to 2.00 s, upward thrust falls to -2.193 m/s² (limit 0.981 m/s²)");
}

#[test]
fn drag_and_wind_lean_the_sensor_in_the_rule_and_in_the_shares() {
    let mut scene = Scene::open(Visibility::Body);
    scene.vehicle.drag = 0.5;
    let level = rows(10.0, 8.0, |t| [2.0 * t, 0.0, 2.0]);
    // Airspeeds of 0, 2 and 6 m/s lower the nose by 0°, 5.82° and 17.01°, and the view ends 15° above it.
    for (wind, pitch) in [(2.0, 0.0), (0.0, 5.82), (-4.0, 17.01)] {
        let audit = verdict_in_wind(&scene, [wind, 0.0, 0.0], &level, Given::default());
        assert!((audit.readings[40].view_angle.unwrap().to_degrees() - pitch).abs() < 0.01, "{wind}");
        if pitch < 15.0 {
            assert!(audit.violations.is_empty() && audit.blind_share == 0.0 && audit.seen_ahead_share > 0.8, "{wind}");
        } else {
            assert_eq!(kinds(&audit), [ViolationKind::Visibility]);
            assert!(audit.blind_share > 0.95 && audit.seen_ahead_share == 0.0);
        }
    }
    scene.sensor.visibility = Visibility::Level;
    assert_eq!(kinds(&verdict_in_wind(&scene, [-4.0, 0.0, 0.0], &level, Given::default())), []);
}

#[test]
fn yaw_is_judged_across_the_wrap() {
    let mut given = Given::default();
    given.yaw = true;
    let spin = |rate: f64| {
        let mut states = rows(10.0, 8.0, |_| [0.0, 0.0, 2.0]);
        states.iter_mut().for_each(|state| state.yaw = (rate * state.time).sin().atan2((rate * state.time).cos()));
        verdict(&Scene::default(), &states, given).violations
    };
    assert_eq!(spin(1.5), []);
    assert_eq!(spin(2.0)[0].to_string(), "from 0.00 s to 8.00 s, yaw rate reaches 114.59°/s (limit 90.00°/s)");
}

#[test]
fn missing_yaw_excuses_only_what_some_yaw_would_see() {
    let mut scene = walled("mid360", -20.0);
    scene.boxes.clear();
    let descent = |degrees: f64| rows(10.0, 4.0, |t| [t, 0.0, 9.0 - t * degrees.to_radians().tan()]);
    let audit = verdict(&scene, &descent(-45.0)[..20], Given::default());
    assert!(audit.violations.is_empty() && audit.blind_share == 1.0 && warns(&audit, "no yaw would"));
    assert_eq!(kinds(&verdict(&scene, &descent(28.0), Given::default())), [ViolationKind::Visibility]);
}

#[test]
fn columns_of_zeros_hide_nothing() {
    let audit = verdict(&Scene::default(), &rows(10.0, 2.0, |t| [0.0, 0.0, 4.0 * t]), all_given());
    assert_eq!(kinds(&audit), [ViolationKind::Visibility, Speed, VelocityMismatch]);
    assert_eq!(audit.blind_share, 1.0);
    let hops = verdict(&Scene::default(), &rows(1.0, 4.0, |t| [0.0, 0.0, 0.3 * t]), all_given());
    assert!(kinds(&hops).contains(&ViolationKind::Visibility), "{:?}", hops.violations);
}

#[test]
fn noise_and_uneven_times_are_no_jerk() {
    let (scene, mut random) = (walled("vlp16", 0.0), fastrand::Rng::with_seed(2));
    let flight = scene.plan(&over_the_wall()).trajectory;
    let mut log = |tick: u32| {
        let mut state = flight.state_at((f64::from(tick) + 0.8 * random.f64()) / 100.0);
        state.position = state.position.map(|value| value + 0.004 * (random.f64() - 0.5));
        state
    };
    let states: Vec<State> = (0..(flight.duration() * 100.0) as u32).map(&mut log).collect();
    let audit = verdict(&scene, &states, Given::default());
    assert!(audit.violations.is_empty() && warns(&audit, "noisy"), "{:?}", audit.violations);
}

#[test]
fn only_real_vertical_legs_are_excused() {
    let mut scene = Scene::open(Visibility::Body);
    scene.boxes.push(Aabb::new([-30.0, -30.0, -1.0], [30.0, 30.0, 0.0]));
    scene.settings.bounds = Some(Aabb::new([-20.0, -20.0, 1.0], [20.0, 20.0, 12.0]));
    let mut route = Route::new([0.0; 3], [9.0, 0.0, 0.0]);
    (route.takeoff_height, route.landing_height) = (3.0, 2.0);
    let flight = scene.plan(&route).trajectory;
    for (rate, given) in [(10.0, all_given()), (10.0, Given::default()), (100.0, Given::default())] {
        let mut states = printed(flight.samples(rate).unwrap(), 6, 0.0);
        let audit = verdict(&scene, &states, given);
        assert!(audit.violations.is_empty() && audit.blind_share > 0.2, "{:?}", audit.violations);
        assert!(warns(&audit, "vertical take-off,") && warns(&audit, "vertical landing,") && !warns(&audit, "marked"));
        states.iter_mut().for_each(|state| state.blind = false);
        assert_eq!(kinds(&verdict(&scene, &states, given)), [Clearance, Bounds, ViolationKind::Visibility]);
    }
    for roof in [1.5, 0.07] {
        scene.boxes.truncate(1);
        scene.boxes.push(Aabb::new([-0.1, -0.1, roof], [0.1, 0.1, roof + 0.01]));
        assert_eq!(kinds(&verdict(&scene, &printed(flight.samples(10.0).unwrap(), 6, 0.0), all_given())), [Clearance]);
    }

    let mut slanted = rows(10.0, 4.0, |t| [t, 0.0, t]);
    slanted.iter_mut().for_each(|state| state.blind = true);
    let audit = verdict(&Scene::default(), &slanted, Given::default());
    assert!(kinds(&audit) == [ViolationKind::Visibility] && warns(&audit, "marked blind"));
}

#[test]
fn without_visibility_the_shares_are_still_reported() {
    let mut scene = Scene::open(Visibility::Off);
    scene.sensor.range = 1.1;
    let audit = verdict(&scene, &rows(10.0, 4.0, |t| [0.0, 0.0, 2.0 * t]), Given::default());
    assert_eq!((audit.violations.len(), audit.blind_share, audit.seen_ahead_share), (0, 1.0, 0.0));
}

/// Both shares by their definition, from every row to every later one.
fn slow_shares(scene: &Scene, states: &[State]) -> [f64; 2] {
    let place = |row: usize| DVec3::from(states[row].position);
    let mut along = vec![0.0];
    (1..states.len()).for_each(|row| along.push(along[row - 1] + place(row).distance(place(row - 1))));
    let stop = |state: &State| flown_stop(&scene.vehicle, DVec3::from(state.velocity).length());
    let stops: Vec<f64> = states.iter().map(stop).collect();
    let seen = |row: usize, point: DVec3| {
        states[..row].iter().enumerate().any(|(from, pose)| {
            let way = point - place(from);
            let step = |step: u32| place(from) + way * f64::from(step) / 200.0;
            along[row] - along[from] >= stops[from] + scene.vehicle.radius
                && way.length() <= scene.sensor.range
                && view_excess(&scene.sensor, way, pose.acceleration.into(), pose.yaw) <= 0.05f64.to_radians()
                && (0..=200).all(|index| scene.boxes.iter().all(|solid| !solid.contains(step(index).into())))
        })
    };
    let (mut total, mut shares) = (0.0, [0.0; 2]);
    for row in (1..states.len()).filter(|&row| along[row] > 1.0 && along[row] > along[row - 1]) {
        let (way, weight) = ((place(row) - place(row - 1)).normalize(), along[row] - along[row - 1]);
        let side = DVec3::Z.cross(way).normalize() * 0.99 * scene.vehicle.radius;
        let rim = |eighth: i32| place(row) + side.rotate_axis(way, (45.0 * f64::from(eighth)).to_radians());
        total += weight;
        if seen(row, place(row)) {
            shares[0] += weight;
            shares[1] += if (0..8).all(|eighth| seen(row, rim(eighth))) { weight } else { 0.0 };
        }
    }
    shares.map(|share| share / total)
}

#[test]
fn shares_agree_with_the_slow_definition() {
    for (preset, pitch) in [("vlp16", 0.0), ("mid360", -20.0), ("d455", 0.0), ("os0", 0.0)] {
        let mut scene = walled(preset, pitch);
        let states: Vec<State> = scene.plan(&over_the_wall()).trajectory.samples(40.0).unwrap().collect();
        for obstacle in [None, Some(Aabb::new([-2.5, -30.0, 0.0], [-2.0, 30.0, 4.5]))] {
            scene.boxes.extend(obstacle);
            let (audit, slow) = (verdict(&scene, &states, all_given()), slow_shares(&scene, &states));
            let fast = [audit.seen_ahead_share, audit.swept_seen_ahead_share];
            assert!((0..2).all(|index| (fast[index] - slow[index]).abs() < 0.025), "{preset}: {fast:?} {slow:?}");
        }
    }
}

#[test]
fn states_between_rows_follow_the_flight() {
    let flight = walled("d435", 0.0).plan(&over_the_wall()).trajectory;
    let recording = Recording::of(&flight, 10.0).unwrap();
    for state in flight.samples(73.0).unwrap() {
        let found = recording.state_at(state.time);
        let gap = |a: [f64; 3], b: [f64; 3]| DVec3::from(a).distance(b.into());
        assert!(gap(found.position, state.position) < 1e-4 && gap(found.velocity, state.velocity) < 2e-3);
        assert!(gap(found.acceleration, state.acceleration) < 0.1 && (found.yaw - state.yaw).abs() < 5e-3);
    }
    assert_eq!(recording.state_at(1e9).position, over_the_wall().goal);
}

#[test]
fn bad_rows_are_refused_by_number() {
    let refusal = |change: fn(&mut Vec<State>)| {
        let mut states = rows(10.0, 1.0, |t| [t, 0.0, 0.0]);
        change(&mut states);
        Recording::new(states, all_given()).unwrap_err().to_string()
    };
    assert!(refusal(|states| states.truncate(1)).contains("two or more"));
    assert!(refusal(|states| states[3].time = 0.2).starts_with("row 4: the time"));
    assert!(refusal(|states| states[0].position[1] = f64::NAN).starts_with("row 1: the position"));
    assert!(refusal(|states| states[5].velocity[0] = f64::INFINITY).starts_with("row 6: the velocity"));
    let (scene, far) = (Scene::default(), Recording::new(rows(1.0, 1.0, |t| [9e7 * t; 3]), Given::default()).unwrap());
    let error = audit(&far, &scene.map(), &scene.vehicle, &scene.sensor, None, &Control::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
    let (wind, control) = ([f64::NAN; 3], Control::default());
    let error = audit_in_wind(&far, &scene.map(), &scene.vehicle, &scene.sensor, None, wind, &control).unwrap_err();
    assert!(error.to_string().contains("route.wind"), "{error}");
}
