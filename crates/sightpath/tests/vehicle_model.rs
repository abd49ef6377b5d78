//! Thrust limits, drag and wind, and the reaction time in flight.

mod common;

use common::Scene;
use glam::DVec3;
use sightpath::*;

fn agile(visibility: Visibility) -> Scene {
    let mut scene = Scene { sensor: Sensor::preset("os0").unwrap(), ..Scene::default() };
    scene.sensor.visibility = visibility;
    (scene.vehicle.max_speed, scene.vehicle.max_acceleration, scene.vehicle.max_jerk) = (15.0, 15.0, 60.0);
    scene
}

fn most(plan: &Plan, measure: impl Fn(DVec3) -> f64) -> f64 {
    plan.trajectory.samples(100.0).unwrap().map(|state| measure(state.acceleration.into())).fold(f64::MIN, f64::max)
}

fn windy(drag: f64, wind: [f64; 3]) -> Scene {
    let mut scene = Scene { wind, ..Scene::open(Visibility::Body) };
    scene.vehicle.drag = drag;
    scene
}

#[test]
fn a_dive_uses_all_the_fall_that_the_rotors_allow_and_no_more() {
    for visibility in [Visibility::Body, Visibility::Off] {
        let plan = agile(visibility).plan(&Route::new([0.0, 0.0, 60.0], [5.0, 0.0, 2.0]));
        let fall = most(&plan, |acceleration| -acceleration.z);
        assert!((8.0..=8.826).contains(&fall), "{visibility:?}: {fall}");
    }
}

#[test]
fn tilt_and_thrust_each_bound_a_level_dash() {
    // At a constant height, 45° of tilt and 13.87 m/s² of thrust both give 1 g forward.
    for (max_tilt, max_thrust) in [(Some(45f64.to_radians()), None), (None, Some(13.869))] {
        let mut scene = agile(Visibility::Off);
        (scene.vehicle.max_tilt, scene.vehicle.max_thrust) = (max_tilt, max_thrust);
        scene.settings.bounds = Some(Aabb::new([0.0, -5.0, 5.0], [80.0, 5.0, 5.0]));
        let plan = scene.plan(&Route::new([0.0, 0.0, 5.0], [80.0, 0.0, 5.0]));
        assert!((9.3..9.808).contains(&most(&plan, |acceleration| acceleration.x)));
    }
}

#[test]
fn a_climb_is_quicker_downwind_where_the_lean_raises_the_view() {
    let scene = windy(0.3, [5.0, 0.0, 0.0]);
    let time = |x: f64| scene.plan(&Route::new([-x, 0.0, 2.0], [x, 0.0, 9.0])).trajectory.duration();
    assert!(time(15.0) < 0.9 * time(-15.0));
}

#[test]
fn a_wind_that_hides_the_way_ahead_is_tacked_against() {
    // A hover leans by 17°, so the lidar does not see level upwind.
    let (mut scene, route) = (windy(0.3, [10.0, 0.0, 0.0]), Route::new([15.0, 0.0, 5.0], [-15.0, 0.0, 5.0]));
    let plan = scene.try_plan(&route).unwrap();
    assert_eq!(scene.judge(&route, &plan, 0.0), Ok(()));

    scene.settings.bounds = Some(Aabb::new([-20.0, 0.0, 5.0], [20.0, 0.0, 5.0]));
    let error = scene.try_plan(&route).unwrap_err();
    assert!(error.kind() == ErrorKind::NoPath && error.to_string().contains("17.0°"), "{error}");
}

#[test]
fn a_wind_that_allows_no_hover_is_refused_with_its_angle() {
    let mut scene = windy(0.5, [0.0, 11.324, 0.0]);
    scene.vehicle.max_tilt = Some(25f64.to_radians());
    let error = scene.try_plan(&Route::new([0.0, 0.0, 5.0], [9.0, 0.0, 5.0])).unwrap_err();
    assert!(error.kind() == ErrorKind::NoPath && error.to_string().contains("30.0°"), "{error}");
}

#[test]
fn slow_scans_or_a_long_lead_slow_the_flight_without_an_emergency() {
    for (ticks_per_scan, min_lead) in [(1, 0.05), (8, 0.05), (1, 0.6)] {
        let (mut scene, mut settings) = (Scene::open(Visibility::Body), OnlineSettings::default());
        (scene.sensor, settings.min_lead) = (Sensor::preset("d435").unwrap(), min_lead);
        scene.settings.unseen = Some(Unseen::Free);
        let planner = Planner::new(scene.map(), &scene.vehicle, &scene.sensor, &scene.settings).unwrap();
        let route = Route::new([-18.0, 0.0, 5.0], [18.0, 0.0, 5.0]);
        let mut online = OnlinePlanner::new(planner, &route, &settings, &Control::default()).unwrap();
        let mut fastest = 0.0f64;
        for tick in 0..150 {
            let state = online.course().state_at(f64::from(tick) / 10.0);
            let scan = (tick % ticks_per_scan == 0).then(|| Scan::new(state.position, Vec::new()));
            assert_eq!(online.step(state.time, &state, scan.as_ref()).unwrap().status, FlightStatus::Flying);
            // The period is known only from the second scan on.
            fastest = if tick < 30 { 0.0 } else { fastest.max(DVec3::from(state.velocity).length()) };
        }
        scene.vehicle.reaction_time = (f64::from(ticks_per_scan) / 10.0 + min_lead).max(0.25);
        let needed = common::stopping_distance(&scene.vehicle, fastest);
        assert!((1.7..=2.0).contains(&needed), "{ticks_per_scan} {min_lead}: {needed} m from {fastest} m/s");
    }
}
