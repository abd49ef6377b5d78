//! Real sensors, yaw, via points, vertical legs and moving starts.

mod common;

use common::{Scene, slowest};
use glam::DVec3;
use sightpath::*;
use std::f64::consts::PI;

fn with_sensor(preset: &str) -> Scene {
    Scene { sensor: Sensor::preset(preset).unwrap(), ..Scene::open(Visibility::Body) }
}

fn states(plan: &Plan) -> Vec<State> {
    plan.trajectory.samples(50.0).unwrap().collect()
}

fn yaw_swept(plan: &Plan) -> f64 {
    states(plan).windows(2).map(|pair| (pair[1].yaw - pair[0].yaw).abs()).sum()
}

#[test]
fn each_side_of_an_unequal_view_is_used_fully() {
    let mut scene = with_sensor("mid360");
    scene.sensor.visibility = Visibility::Level;
    let length = |from: f64, to: f64| scene.plan(&Route::new([0.0, 0.0, from], [0.0, 0.0, to])).trajectory.length();
    assert!(length(2.0, 9.0) < 1.1 * 7.0 / 52f64.to_radians().sin());
    assert!(length(9.0, 2.0) < 1.04 * 7.0 / 7f64.to_radians().sin());
}

#[test]
fn range_caps_the_speed() {
    let plan = with_sensor("d435").plan(&Route::new([-18.0, 0.0, 2.0], [18.0, 0.0, 2.0]));
    // From 2 m/s: 0.5 m while reacting, and 1.5 m in the 1.5 s of braking. With the radius that is the 3 m of range.
    assert!((slowest(&plan, 4.0) - 2.0).abs() < 0.03);
}

#[test]
fn a_sensor_that_never_sees_downward_climbs_but_will_not_descend() {
    let mut scene = with_sensor("mid360");
    scene.sensor.margin = 9f64.to_radians();
    scene.plan(&Route::new([0.0, 0.0, 2.0], [3.0, 0.0, 9.0]));
    let error = scene.try_plan(&Route::new([0.0, 0.0, 9.0], [3.0, 0.0, 2.0])).unwrap_err();
    assert!(error.kind() == ErrorKind::NoPath && error.to_string().contains("never sees downward"), "{error}");
}

#[test]
fn a_lidar_pitched_off_the_horizon_flies_sideways() {
    let mut scene = with_sensor("vlp16");
    scene.sensor.pitch = -30f64.to_radians();
    scene.plan(&Route::new([0.0, 0.0, 2.0], [9.0, 0.0, 6.0]));
}

#[test]
fn a_camera_turns_on_the_spot_to_a_goal_behind_it() {
    let mut route = Route::new([0.0, 0.0, 2.0], [-10.0, 0.0, 2.0]);
    (route.start_yaw, route.goal_yaw) = (Some(0.1), Some(-0.2));
    let plan = with_sensor("d455").plan(&route);
    assert_eq!(plan.trajectory.state_at(1.0).position, route.start);
    assert!(plan.trajectory.duration() < 10.0 && yaw_swept(&plan) < 2.1 * PI, "{}", plan.trajectory.duration());
}

#[test]
fn yaw_takes_the_short_way_across_the_seam() {
    for preset in ["vlp16", "d455"] {
        let mut route = Route::new([0.0, 0.0, 2.0], [-10.0, 0.0, 2.0]);
        (route.start_yaw, route.goal_yaw) = (Some(170f64.to_radians()), Some(-170f64.to_radians()));
        let plan = with_sensor(preset).plan(&route);
        assert!(yaw_swept(&plan) < 0.5 && plan.trajectory.duration() < 5.7, "{preset}: {}", plan.trajectory.duration());
    }
}

#[test]
fn free_yaw_holds_faces_forward_or_looks_at_a_point() {
    let (scene, mut route) = (with_sensor("vlp16"), Route::new([0.0, 0.0, 2.0], [0.0, 0.0, 9.0]));
    route.start_yaw = Some(1.0);
    assert_eq!(yaw_swept(&scene.plan(&route)), 0.0);
    route.start_yaw = None;
    let target = DVec3::new(15.0, 15.0, 0.0);
    for mode in [YawMode::Forward, YawMode::LookAt(target.into())] {
        route.yaw = mode;
        let plan = scene.plan(&route);
        for state in states(&plan).iter().filter(|state| DVec3::from(state.velocity).length() > 1.5) {
            let aim =
                if mode == YawMode::Forward { state.velocity.into() } else { target - DVec3::from(state.position) };
            assert!((aim.y.atan2(aim.x) - state.yaw).cos() > 0.995, "{mode:?}: {state:?}");
        }
    }
    assert_eq!(with_sensor("d455").try_plan(&route).unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn via_points_are_flown_through_even_out_and_back() {
    for (preset, vias) in ["vlp16", "d455"].into_iter().flat_map(|preset| {
        [vec![[10.0, 0.0, 2.0]], vec![[10.0, 0.0, 3.0], [10.0, 10.0, 8.0], [10.0, 10.0, 8.0], [0.0, 10.0, 4.0]]]
            .map(|vias| (preset, vias))
    }) {
        let mut route = Route::new([0.0, 0.0, 2.0], [0.0, 0.0, 2.0]);
        route.via = vias.into_iter().map(Via::through).collect();
        let plan = with_sensor(preset).plan(&route);
        assert!(slowest(&plan, 1.5) > 0.3, "{preset}: {}", slowest(&plan, 1.5));
    }
}

#[test]
fn via_points_that_all_but_repeat_cost_nothing() {
    let mut route = Route::new([0.0, 0.0, 2.0], [10.0, 0.0, 2.0]);
    route.via = [1e-9, 5.0, 5.001, 9.999].map(|x| Via::through([x, 0.0, 2.0])).to_vec();
    assert!(with_sensor("vlp16").plan(&route).trajectory.duration() < 5.7);
}

#[test]
fn a_view_that_ends_at_the_horizon_allows_a_level_detour() {
    for (low, visibility) in [(0.0, Visibility::Level), (-0.2f64, Visibility::Body)] {
        let mut scene = Scene::open(visibility);
        scene.sensor.vertical_fov = [low.to_radians(), 0.5];
        scene.boxes.push(Aabb::new([-0.5, -3.0, 0.0], [0.5, 3.0, 20.0]));
        let route = Route::new([-8.0, 0.0, 3.3], [8.0, 0.0, 3.3]);
        assert_eq!(scene.judge(&route, &scene.try_plan(&route).unwrap(), 0.0), Ok(()));
    }
}

#[test]
fn a_camera_that_looks_straight_down_descends() {
    let mut scene = with_sensor("d455");
    scene.sensor.pitch = -PI / 2.0;
    let route = Route::new([0.0, 0.0, 9.0], [0.0, 0.0, 2.0]);
    assert_eq!(scene.judge(&route, &scene.try_plan(&route).unwrap(), 0.0), Ok(()));
}

#[test]
fn a_take_off_never_passes_through_a_low_roof() {
    let mut route = Route::new([0.1, 0.1, 0.0], [10.0, 0.0, 5.0]);
    route.takeoff_height = 5.0;
    let mut scene = with_sensor("vlp16");
    scene.boxes = [[-1.0, 0.0], [0.1, 0.11]].map(|[low, high]| Aabb::new([-3.0, -3.0, low], [3.0, 3.0, high])).to_vec();
    assert_eq!(scene.try_plan(&route).unwrap_err().kind(), ErrorKind::StartBlocked);

    let mut coarse = MapBuilder::for_radius(1.0);
    coarse.set_resolution(2.0).unwrap();
    coarse.add_points(&[[0.1, 0.1, 0.0], [0.1, 0.1, 1.8]]).unwrap();
    let map = coarse.build(&Control::default()).unwrap();
    let mut planner = Planner::new(map, &scene.vehicle, &scene.sensor, &scene.settings).unwrap();
    assert_eq!(planner.plan(&route, &Control::default()).unwrap_err().kind(), ErrorKind::StartBlocked);
}

#[test]
fn a_hold_hovers_for_its_time() {
    let mut route = Route::new([0.0, 0.0, 2.0], [0.0, 9.0, 2.0]);
    route.via = vec![Via::hold([6.0, 0.0, 3.0], 2.5)];
    let held =
        states(&with_sensor("vlp16").plan(&route)).iter().filter(|state| state.position == [6.0, 0.0, 3.0]).count();
    assert!((124..=127).contains(&held), "{held}");
}

#[test]
fn climb_and_descent_have_their_own_limits() {
    let mut scene = Scene::open(Visibility::Body);
    (scene.vehicle.max_climb_rate, scene.vehicle.max_descent_rate) = (Some(0.5), Some(0.25));
    let duration = |from: f64, to: f64| scene.plan(&Route::new([0.0, 0.0, from], [5.0, 0.0, to])).trajectory.duration();
    assert!((10.0..12.5).contains(&duration(2.0, 7.0)) && (20.0..22.5).contains(&duration(7.0, 2.0)));
}

#[test]
fn a_flight_from_and_to_the_ground_needs_its_blind_legs() {
    for preset in ["vlp16", "d455"] {
        let mut scene = with_sensor(preset);
        scene.boxes.push(Aabb::new([-30.0, -30.0, -1.0], [30.0, 30.0, 0.0]));
        let mut route = Route::new([0.0, 0.0, 0.1], [12.0, 5.0, 0.0]);
        assert!(scene.try_plan(&route).unwrap_err().to_string().contains("route.takeoff_height"));
        route.takeoff_height = 2.0;
        assert!(scene.try_plan(&route).unwrap_err().to_string().contains("route.landing_height"));
        route.landing_height = 1.5;
        for state in states(&scene.plan(&route)).iter().filter(|state| state.velocity != [0.0; 3]) {
            assert_eq!(state.blind, state.velocity[..2] == [0.0; 2], "{state:?}");
        }
        scene.boxes.push(Aabb::new([0.3, -1.0, 1.5], [0.3, 1.0, 1.5]));
        route.takeoff_height = 4.0;
        assert_eq!(scene.try_plan(&route).unwrap_err().kind(), ErrorKind::StartBlocked);
    }
}

#[test]
fn a_moving_start_flies_on_without_stopping() {
    for (preset, goal) in ["vlp16", "d455"]
        .into_iter()
        .flat_map(|preset| [[15.0, 5.0, 6.0], [-10.0, 0.0, 3.0], [0.0, 0.0, 3.0]].map(|goal| (preset, goal)))
    {
        let mut route = Route::new([0.0, 0.0, 3.0], goal);
        (route.start_velocity, route.start_acceleration) = ([2.5, 0.3, 0.2], [0.3, 1.0, 0.0]);
        let plan = with_sensor(preset).plan(&route);
        assert!(slowest(&plan, 1.5) > 0.2, "{preset} to {goal:?}");
    }
}

#[test]
fn via_points_that_all_but_repeat_are_all_passed() {
    let mut scene = Scene::open(Visibility::Off);
    let vehicle = &mut scene.vehicle;
    (vehicle.radius, vehicle.max_speed, vehicle.max_acceleration, vehicle.max_jerk) = (0.123, 1.256, 3.729, 8.695);
    let mut route = Route::new([2.189, 6.996, 1.765], [5.735, 4.904, 1.164]);
    route.via = [[0.608, 3.115, 0.66], [0.5873, 3.0687, 0.6709], [0.5784, 3.0661, 0.6704]].map(Via::through).into();
    scene.settings.bounds = Some(Aabb::new([-0.123; 3], [7.2, 7.2, 2.48]));
    assert_eq!(scene.judge(&route, &scene.try_plan(&route).unwrap(), 0.0), Ok(()));
}

#[test]
fn a_start_that_is_still_turning_needs_no_way_to_go() {
    for (rate, goal, yaw) in [0.02, -1.5].into_iter().flat_map(|rate| {
        [0.0, 0.01].into_iter().flat_map(move |x| [None, Some(2.0)].map(|yaw| (rate, [x, 0.0, 3.0], yaw)))
    }) {
        let mut route = Route::new([0.0, 0.0, 3.0], goal);
        (route.start_yaw, route.start_yaw_rate, route.goal_yaw) = (Some(0.0), rate, yaw);
        for preset in ["vlp16", "d455"] {
            assert!(with_sensor(preset).plan(&route).trajectory.duration() < 8.0, "{preset} {route:?}");
        }
    }
}

#[test]
fn a_start_over_a_limit_comes_back_under_it() {
    let starts = [
        ([3.3, 0.0, 0.0], [0.0; 3]),
        ([3.0, 0.0, 0.0], [1.0, 0.0, 0.0]),
        ([1.0, 0.0, 0.0], [0.0, 2.2, 0.0]),
        ([2.0, 0.0, 0.6], [0.0; 3]),
    ];
    for (velocity, acceleration) in starts {
        let (scene, mut route) = (with_sensor("vlp16"), Route::new([-15.0, 0.0, 3.0], [15.0, 4.0, 3.0]));
        (route.start_velocity, route.start_acceleration) = (velocity, acceleration);
        let plan = scene.try_plan(&route).unwrap();
        assert_eq!(scene.judge(&route, &plan, 1.5), Ok(()));
        let fastest = states(&plan).iter().map(|state| DVec3::from(state.velocity).length()).fold(0.0, f64::max);
        assert!(fastest <= 3.3 && slowest(&plan, 1.5) > 0.9, "{velocity:?}: {fastest}");
    }
}

#[test]
fn a_start_that_cannot_stop_in_time_is_refused() {
    let mut scene = with_sensor("vlp16");
    scene.boxes.push(Aabb::new([2.0, -30.0, -9.0], [3.0, 30.0, 30.0]));
    let mut route = Route::new([0.0, 0.0, 3.0], [-10.0, 0.0, 3.0]);
    route.start_velocity = [3.0, 0.0, 0.0];
    assert_eq!(scene.try_plan(&route).unwrap_err().kind(), ErrorKind::NoPath);
}

#[test]
fn a_start_keeps_its_yaw_rate() {
    for preset in ["vlp16", "d455"] {
        let mut route = Route::new([0.0, 0.0, 3.0], [15.0, 5.0, 4.0]);
        (route.start_velocity, route.start_yaw, route.start_yaw_rate) = ([1.0, 0.0, 0.0], Some(0.1), -0.4);
        let first = with_sensor(preset).plan(&route).trajectory.state_at(0.0);
        assert!((first.yaw - 0.1).abs() < 1e-9 && (first.yaw_rate + 0.4).abs() < 1e-9, "{preset}: {first:?}");
    }
}

#[test]
fn a_start_under_the_ground_is_told_the_height_of_the_surface() {
    let mut scene = with_sensor("vlp16");
    scene.boxes.push(Aabb::new([-30.0, -30.0, -5.0], [30.0, 30.0, 0.39]));
    for height in [0.0, 3.0] {
        let mut route = Route::new([0.0; 3], [10.0, 0.0, 4.0]);
        route.takeoff_height = height;
        let error = scene.try_plan(&route).unwrap_err().to_string();
        assert!(error.contains("z = 0.40"), "{error}");
        (route.start[2], route.takeoff_height) = (0.4, 3.0);
        assert!(scene.try_plan(&route).is_ok());
    }
}
