//! Cases on which planners tend to fail.

mod common;

use common::{Scene, slowest};
use glam::DVec3;
use sightpath::*;
use std::time::Duration;

const MODES: [Visibility; 3] = [Visibility::Level, Visibility::Body, Visibility::Off];
const WALL: Aabb = Aabb::new([-0.5, -30.0, -9.0], [0.5, 30.0, 4.0]);

#[test]
fn awkward_goals_are_reached() {
    let start = [0.13, -0.27, 5.0];
    let goals = [
        [0.13, -0.27, 11.0],
        [0.13, -0.27, 0.5],
        [0.16, -0.27, 5.0],
        [0.13, -0.27, 5.03],
        [0.13, -0.27, 5.0 - 1e-5],
        [3.3331, 1.7172, 7.4142],
        [20.0, 20.0, 12.0],
        [-20.0, 3.0, 0.0],
    ];
    for (mode, goal) in MODES.into_iter().flat_map(|mode| goals.map(|goal| (mode, goal))) {
        Scene::open(mode).plan(&Route::new(start, goal));
        Scene::open(mode).plan(&Route::new(goal, start));
    }
}

#[test]
fn a_goal_equal_to_the_start_is_a_short_hover() {
    let plan = Scene::open(Visibility::Body).plan(&Route::new([1.0, 2.0, 3.0], [1.0, 2.0, 3.0]));
    assert_eq!((plan.trajectory.duration(), plan.trajectory.length()), (0.1, 0.0));
    assert_eq!(plan.trajectory.samples(10.0).unwrap().count(), 2);
}

#[test]
fn the_ascent_is_one_loop_without_stops() {
    let plan = Scene::open(Visibility::Level).plan(&Route::new([0.0, 0.0, 2.0], [0.0, 0.0, 9.0]));
    assert!(slowest(&plan, 2.0) > 2.5 && plan.trajectory.duration() < 12.0, "{}", plan.trajectory.duration());
}

#[test]
fn a_scene_far_from_the_origin_or_below_zero_flies_as_quickly() {
    let durations =
        [DVec3::ZERO, DVec3::new(-3.0, 7.0, -400.0), DVec3::new(512_345.0, 5_403_700.0, 330.0)].map(|shift| {
            let moved = |point: [f64; 3]| (DVec3::from(point) + shift).to_array();
            let mut scene = Scene::open(Visibility::Level);
            scene.boxes.push(Aabb::new(moved(WALL.min), moved(WALL.max)));
            scene.settings.bounds = Some(Aabb::new(moved([-20.0, -20.0, 1.0]), moved([20.0, 20.0, 12.0])));
            scene.plan(&Route::new(moved([-4.0, 0.0, 1.5]), moved([4.0, 0.0, 1.5]))).trajectory.duration()
        });
    assert!(durations.iter().all(|duration| (11.5..12.6).contains(duration)), "{durations:?}");
}

#[test]
fn default_bounds_leave_room_to_climb_and_none_to_dive() {
    let mut scene = Scene::default();
    scene.boxes.push(Aabb::new([-0.5, -300.0, -50.0], [0.5, 300.0, -46.0]));
    let plan = scene.plan(&Route::new([-4.0, 0.0, -48.5], [4.0, 0.0, -48.5]));
    assert_eq!(plan.bounds.min[2], -48.5);
}

#[test]
fn extreme_speeds_and_apex_angles_work() {
    for (speed, apex, mode) in [(0.2, 30.0), (15.0, 30.0), (3.0, 8.0), (3.0, 140.0f64)]
        .into_iter()
        .flat_map(|(speed, apex)| MODES.map(|mode| (speed, apex, mode)))
    {
        let mut scene = Scene::open(mode);
        scene.vehicle.max_speed = speed;
        scene.sensor.vertical_fov = [-apex / 2.0, apex / 2.0].map(f64::to_radians);
        scene.plan(&Route::new([0.0, 0.0, 2.0], [0.0, 0.0, 9.0]));
        scene.boxes.push(WALL);
        scene.plan(&Route::new([-4.0, 0.0, 1.5], [4.0, 0.0, 1.5]));
    }
}

#[test]
fn a_start_at_exactly_the_radius_and_flat_bounds_work() {
    let mut scene = Scene::open(Visibility::Body);
    scene.boxes =
        vec![Aabb::new([-20.0, -20.0, -1.0], [20.0, 20.0, 0.0]), Aabb::new([-1.0, -3.0, 0.0], [1.0, 3.0, 12.0])];
    scene.plan(&Route::new([-8.0, 0.0, 1.0], [2.0, 0.0, 3.0]));
    scene.settings.bounds = Some(Aabb::new([-20.0, -20.0, 2.0], [20.0, 20.0, 2.0]));
    scene.plan(&Route::new([-8.0, 0.0, 2.0], [8.0, 0.0, 2.0]));
}

#[test]
fn a_blocked_end_says_by_what_and_offers_the_nearest_free_point() {
    let control = Control::default();
    let mut scan = MapBuilder::for_radius(1.0);
    let ground = (0..1600).map(|index| [f64::from(index / 40) / 2.0 - 10.0, f64::from(index % 40) / 2.0 - 10.0, 0.0]);
    scan.add_surface_points(&ground.chain([[0.0, 0.0, 6.0]]).collect::<Vec<_>>()).unwrap();
    let mut tree = MapBuilder::for_radius(1.0);
    tree.add_octree(0.25, Unknown::Occupied).unwrap().add_cube([0, 0, 0], 64, false).unwrap();
    let mut wall = MapBuilder::for_radius(1.0);
    wall.add_box(WALL).unwrap();
    for (builder, by, words, distance) in [
        (scan, Solid::Fill, "fill", 0.6),
        (tree, Solid::Unknown, "unknown", 0.7),
        (wall, Solid::Obstacle, "obstacle", 0.2),
    ] {
        let scene = Scene::open(Visibility::Level);
        let mut planner =
            Planner::new(builder.build(&control).unwrap(), &scene.vehicle, &scene.sensor, &scene.settings).unwrap();
        let (blocked, free) = ([0.7, 0.1 + f64::from(u8::from(by == Solid::Unknown)) * 5.0, 2.0], [9.0, 9.0, 3.0]);
        for (route, kind) in
            [(Route::new(blocked, free), ErrorKind::StartBlocked), (Route::new(free, blocked), ErrorKind::GoalBlocked)]
        {
            let error = planner.plan(&route, &control).unwrap_err();
            let blockage = error.blockage().unwrap();
            assert_eq!((error.kind(), blockage.by), (kind, by));
            assert!(error.to_string().contains(words) && (blockage.distance - distance).abs() < 0.1, "{error}");
            let nearest = blockage.nearest_free.unwrap();
            assert!(DVec3::from(nearest).distance(blocked.into()) < 1.06 - blockage.distance, "{error}");
            planner.plan(&Route::new(nearest, free), &control).unwrap();
        }
    }
}

#[test]
fn a_sealed_goal_is_no_path_after_little_work() {
    let shell = (0..6).map(|side| {
        let mut face = Aabb::new([5.0, -3.0, 2.0], [11.0, 3.0, 8.0]);
        if side < 3 {
            face.max[side] = face.min[side]
        } else {
            face.min[side - 3] = face.max[side - 3]
        }
        face
    });
    for boxes in [shell.collect(), vec![Aabb::new([0.0, -30.0, -9.0], [0.0, 30.0, 30.0])]] {
        for heuristic in [Heuristic::Auto, Heuristic::Fov, Heuristic::Euclidean] {
            let mut scene = Scene { boxes: Vec::clone(&boxes), ..Scene::open(Visibility::Level) };
            scene.settings.heuristic = heuristic;
            let control = Control::default().with_progress(|_, work| assert!(work < 20_000));
            let mut planner = Planner::new(scene.map(), &scene.vehicle, &scene.sensor, &scene.settings).unwrap();
            for route in [Route::new([-8.0, 0.0, 2.0], [8.0, 0.0, 5.0]), Route::new([8.0, 0.0, 5.0], [-8.0, 0.0, 2.0])]
            {
                let error = planner.plan(&route, &control).unwrap_err();
                assert!(error.kind() == ErrorKind::NoPath && error.to_string().contains("sealed off"), "{error}");
            }
        }
    }
}

#[test]
fn a_single_point_and_a_sheet_without_thickness_are_avoided() {
    for mode in MODES {
        let mut scene = Scene::open(mode);
        scene.vehicle.radius = 0.1;
        scene.vehicle.max_speed = 15.0;
        scene.points.push([-3.0, 0.0, 5.0]);
        scene.boxes.push(Aabb::new([3.0, -2.0, 0.0], [3.0, 2.0, 12.0]));
        scene.plan(&Route::new([-15.0, 0.0, 5.0], [15.0, 0.0, 5.0]));
    }
}

#[test]
fn the_lattice_is_refined_for_a_narrow_gap() {
    let mut scene = Scene::open(Visibility::Level);
    scene.boxes = vec![Aabb::new([-1.0, -30.0, 0.0], [1.0, 4.2, 12.0]), Aabb::new([-1.0, 6.4, 0.0], [1.0, 30.0, 12.0])];
    let plan = scene.plan(&Route::new([-8.0, 0.0, 2.0], [8.0, 0.0, 3.0]));
    assert!(plan.search.step < 0.5, "{}", plan.search.step);
}

#[test]
fn a_narrow_shaft_is_climbed() {
    let mut scene = Scene::open(Visibility::Level);
    scene.settings.bounds = Some(Aabb::new([-0.6, -0.1, 0.0], [0.6, 0.1, 5.0]));
    let route = Route::new([0.0, 0.0, 1.0], [0.0, 0.0, 3.0]);
    assert_eq!(scene.judge(&route, &scene.try_plan(&route).unwrap(), 0.0), Ok(()));
}

#[test]
fn a_tall_shaft_is_flown_as_one_helix() {
    let mut scene = Scene::open(Visibility::Level);
    (scene.vehicle.radius, scene.settings.bounds) = (0.5, Some(Aabb::new([-6.0, -6.0, 1.0], [6.0, 6.0, 16.0])));
    let sides = [([-7.0; 2], [-0.7, 7.0]), ([0.8, -7.0], [7.0; 2]), ([-7.0; 2], [7.0, -0.8]), ([-7.0, 0.75], [7.0; 2])];
    scene.boxes = sides.map(|([x, y], [far_x, far_y])| Aabb::new([x, y, 0.0], [far_x, far_y, 12.0])).to_vec();
    let (foot, top) = ([0.0, 0.0, 2.0], [4.0, 3.0, 14.0]);
    for route in [Route::new(foot, top), Route::new(top, foot)] {
        let plan = scene.plan(&route);
        let inside = plan.trajectory.samples(10.0).unwrap().filter(|state| (4.0..10.0).contains(&state.position[2]));
        let turns =
            Vec::from_iter(inside.map(|state| DVec3::from(state.velocity).cross(DVec3::from(state.acceleration)).z));
        assert!(turns.len() > 100 && turns.iter().all(|turn| turn * turns[0] > 0.0), "{route:?}");
    }
}

#[test]
fn a_well_in_a_wide_field_is_descended_without_flooding_the_field() {
    let mut scene = Scene::open(Visibility::Level);
    scene.settings.bounds = Some(Aabb::new([-200.0, -200.0, -6.0], [200.0, 200.0, 20.0]));
    let sides = [
        ([1.55, -300.0], [300.0; 2]),
        ([-300.0; 2], [-1.55, 300.0]),
        ([-300.0, 1.55], [300.0; 2]),
        ([-300.0; 2], [300.0, -1.55]),
    ];
    scene.boxes = sides.map(|([x, y], [far_x, far_y])| Aabb::new([x, y, -9.0], [far_x, far_y, 0.0])).to_vec();
    let route = Route::new([-20.0, 0.0, 3.0], [0.0, 0.0, -4.0]);
    let plan = scene.try_plan(&route).unwrap();
    assert!(scene.judge(&route, &plan, 0.0).is_ok() && plan.search.expansions < 1_000_000, "{:?}", plan.search);
}

#[test]
fn a_long_way_round_takes_a_coarser_lattice() {
    let mut scene = Scene::open(Visibility::Level);
    (scene.vehicle.radius, scene.boxes) = (0.5, vec![Aabb::new([0.0, -250.0, 0.0], [1.0, 250.0, 40.0])]);
    scene.settings.bounds = Some(Aabb::new([-300.0, -300.0, 1.0], [300.0, 300.0, 30.0]));
    assert!(scene.plan(&Route::new([-10.0, 0.0, 2.0], [10.0, 0.0, 2.0])).trajectory.length() < 550.0);
}

#[test]
fn a_flight_along_the_floor_is_optimized_where_tilt_limits_its_braking() {
    for (preset, margin_deg, length) in
        [("mid360", 1.0, 20.0), ("mid360", 4.0, 5.0), ("mid360", 6.0, 100.0), ("vlp16", 11.0, 20.0)]
    {
        let mut scene = Scene { sensor: Sensor::preset(preset).unwrap(), ..Scene::open(Visibility::Body) };
        scene.sensor.margin = f64::to_radians(margin_deg);
        scene.settings.bounds = Some(Aabb::new([-20.0, -20.0, 5.0], [120.0, 20.0, 8.0]));
        assert!(scene.plan(&Route::new([0.0, 0.0, 5.0], [length, 0.0, 5.0])).optimized, "{preset} {margin_deg}");
    }
}

#[test]
fn a_volume_too_large_is_refused() {
    let mut scene = Scene::open(Visibility::Level);
    scene.settings.bounds = Some(Aabb::new([-1e6; 3], [1e6; 3]));
    assert_eq!(scene.try_plan(&Route::new([0.0; 3], [0.0, 0.0, 5.0])).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn a_deadline_and_a_cancellation_end_the_work() {
    let scene = Scene::open(Visibility::Level);
    let mut planner = Planner::new(scene.map(), &scene.vehicle, &scene.sensor, &scene.settings).unwrap();
    let route = Route::new([0.0, 0.0, 2.0], [0.0, 0.0, 9.0]);
    let first = planner.plan(&route, &Control::default()).unwrap();
    let late = Control::default().with_timeout(Duration::ZERO);
    assert_eq!(planner.plan(&route, &late).unwrap_err().kind(), ErrorKind::Timeout);
    let handle = Control::default();
    let control = handle.clone().with_progress(move |stage, work| {
        if stage == Stage::Optimize && work == 5 {
            handle.cancel();
        }
    });
    assert_eq!(planner.plan(&route, &control).unwrap_err().kind(), ErrorKind::Cancelled);
    assert_eq!(planner.plan(&route, &Control::default()).unwrap().trajectory, first.trajectory);
}
