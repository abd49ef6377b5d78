//! Fences, terrain and heights, against obvious tests of finely sampled flights.

use glam::{DVec2, DVec3};
use sightpath::*;

fn plan(build: impl FnOnce(&mut MapBuilder), route: &Route) -> Result<(Map, Trajectory)> {
    let mut builder = MapBuilder::for_radius(1.0);
    build(&mut builder);
    let map = builder.build(&Control::default())?;
    let mut planner = Planner::new(map.clone(), &Vehicle::default(), &Sensor::default(), &Settings::default())?;
    let plan = planner.plan(route, &Control::default())?;
    assert!(plan.optimized, "{route:?}");
    Ok((map, plan.trajectory))
}

fn places(flight: &Trajectory) -> impl Iterator<Item = DVec3> {
    flight.samples(200.0).unwrap().map(|state| state.position.into())
}

fn kinds(map: &Map, flight: &Trajectory) -> Vec<ViolationKind> {
    let recording = Recording::of(flight, 10.0).unwrap();
    let verdict = audit(&recording, map, &Vehicle::default(), &Sensor::default(), None, &Control::default()).unwrap();
    verdict.violations.iter().map(|violation| violation.kind).collect()
}

/// By the angles that the edges take up.
fn winds_round(ring: &[[f64; 2]], point: DVec2) -> bool {
    let angle = |(&a, &b): (&[f64; 2], &[f64; 2])| (DVec2::from(a) - point).angle_to(DVec2::from(b) - point);
    ring.iter().zip(ring.iter().cycle().skip(1)).map(angle).sum::<f64>().abs() > 3.0
}

#[test]
fn flights_keep_inside_random_stars_and_a_radius_from_their_holes_and_circles() {
    for seed in 0..40 {
        let mut random = fastrand::Rng::with_seed(seed);
        let corner = |index: u32| {
            DVec2::from_angle(0.628 * f64::from(index))
                * if index.is_multiple_of(2) { 60.0 } else { 12.0 + 8.0 * random.f64() }
        };
        let star = Vec::from_iter((0..10).map(corner).map(|corner| corner.to_array()));
        let hole = vec![[-4.0, -4.0], [4.0, -4.0], [4.0, 4.0], [-4.0, 4.0]];
        let [start, goal] =
            [0, 2 + 2 * random.usize(..4)].map(|tip| (DVec2::from(star[tip]) * 0.8).extend(5.0 + 7.0 * random.f64()));
        let centre = goal.truncate() * 0.5;
        let build = |map: &mut MapBuilder| {
            map.add_fence(
                Fence::polygon(vec![star.clone(), hole.clone()], Keep::In).unwrap().between(None, Some(12.0)).unwrap(),
            )
            .unwrap();
            map.add_fence(Fence::circle(centre.into(), 2.0, Keep::Out).unwrap()).unwrap();
        };
        let route = Route::new(start.into(), goal.into());
        let (map, flight) = plan(build, &route).unwrap();
        for place in places(&flight) {
            let level = place.truncate();
            assert!(winds_round(&star, level) && !winds_round(&hole, level) && place.z <= 12.0, "{seed}: {place}");
            assert!(level.distance(centre) >= 3.0 - 1e-6, "{seed}: {place}");
        }
        assert_eq!(kinds(&map, &flight), []);
        let straight = plan(|_| {}, &route).unwrap().1;
        let strays = places(&straight).any(|place| !winds_round(&star, place.truncate()));
        assert!(!strays || kinds(&map, &straight).contains(&ViolationKind::Fence), "{seed}");
    }
}

#[test]
fn a_flight_may_run_along_a_ceiling_and_over_a_low_fence_which_hides_nothing() {
    let fences = |map: &mut MapBuilder| {
        map.add_fence(Fence::circle([0.0; 2], 500.0, Keep::In).unwrap().between(Some(3.0), Some(10.0)).unwrap())
            .unwrap();
        let strip = vec![[20.0, -600.0], [22.0, -600.0], [22.0, 600.0], [20.0, 600.0]];
        map.add_fence(Fence::polygon(vec![strip], Keep::Out).unwrap().between(None, Some(6.0)).unwrap()).unwrap();
    };
    for z in [3.0, 10.0] {
        let (map, flight) = plan(fences, &Route::new([0.0, 0.0, z], [45.0, 5.0, z])).unwrap();
        assert!(places(&flight).all(|place| (3.0 - 1e-5..10.0 + 1e-5).contains(&place.z)
            && (!(20.0..22.0).contains(&place.x) || place.z >= 7.0)));
        assert_eq!(map.first_hit([0.0, 0.0, 4.0], [45.0, 0.0, 4.0]), None);
    }
    let error = plan(fences, &Route::new([0.0, 0.0, 4.0], [510.0, 0.0, 4.0])).unwrap_err();
    assert!(error.to_string().contains("10.000 m on the wrong side of a keep-in fence"), "{error}");
}

#[test]
fn a_polygon_that_crosses_itself_is_refused() {
    let error = Fence::polygon(vec![vec![[0.0, 0.0], [4.0, 4.0], [4.0, 0.0], [0.0, 4.0]]], Keep::Out).unwrap_err();
    assert!(error.to_string().contains("crosses itself at 2.00,2.00"), "{error}");
}

/// Nodes every 5 m from (-100, -100), with a ridge across x = 0 and a void.
fn hills(seed: u64) -> (Terrain, impl Fn(DVec2) -> f64) {
    let mut random = fastrand::Rng::with_seed(seed);
    let node = |index: usize| {
        let (x, y) = (5.0 * (index % 41) as f32 - 100.0, 5.0 * (index / 41) as f32 - 100.0);
        if (x, y) == (50.0, 0.0) { f32::NAN } else { 20.0 * (-x * x / 900.0).exp() + 0.02 * y + random.f32() }
    };
    let heights = Vec::from_iter((0..41 * 41).map(node));
    let terrain = Terrain::new([-100.0; 2], [5.0; 2], 41, heights.clone()).unwrap();
    (terrain, move |place: DVec2| {
        let (cell, part) = (((place + 100.0) / 5.0).floor(), ((place + 100.0) / 5.0).fract());
        let at = |x: usize, y: usize| f64::from(heights[(cell.y as usize + y) * 41 + cell.x as usize + x]);
        (1.0 - part.y) * ((1.0 - part.x) * at(0, 0) + part.x * at(1, 0))
            + part.y * ((1.0 - part.x) * at(0, 1) + part.x * at(1, 1))
    })
}

#[test]
fn heights_above_the_ground_hold_from_take_off_to_landing_and_voids_are_flown_round() {
    for seed in 0..12 {
        let (terrain, ground) = hills(seed);
        let ends = [[-90.0, 1.0], [90.0, -1.0]].map(|[x, y]| [x, y, terrain.height_at([x, y]).unwrap()[1]]);
        let mut route = Route::new(ends[0], ends[1]);
        (route.takeoff_height, route.landing_height) = (8.0, 8.0 + (seed % 2) as f64);
        let build = |map: &mut MapBuilder| {
            map.add_terrain(terrain, Unknown::Occupied).unwrap();
            map.set_height_limits(Some(8.0), Some(25.0)).unwrap();
        };
        let (map, flight) = plan(build, &route).unwrap();
        for state in flight.samples(200.0).unwrap().filter(|state| !state.blind && state.time < flight.duration() - 0.2)
        {
            let height = state.position[2] - ground(DVec3::from(state.position).truncate());
            assert!((8.0 - 1e-5..=25.0).contains(&height), "{seed}: {height} at {:?}", state.position);
        }
        assert_eq!(kinds(&map, &flight), []);
        let level = plan(|_| {}, &Route::new([-90.0, 30.0, 24.0], [90.0, 30.0, 24.0])).unwrap().1;
        assert!(kinds(&map, &level).contains(&ViolationKind::Height));
    }
}

#[test]
fn distances_and_rays_to_terrain_match_a_search_of_its_surface() {
    let ((terrain, ground), mut builder) = (hills(1), MapBuilder::for_radius(1.0));
    builder.add_terrain(terrain, Unknown::Occupied).unwrap();
    let (map, mut random) = (builder.build(&Control::default()).unwrap(), fastrand::Rng::with_seed(2));
    for _ in 0..200 {
        let level = DVec2::new(random.f64(), random.f64()) * 70.0 - 40.0;
        let point = level.extend(ground(level) + 0.6 + 2.0 * random.f64());
        let near = (-30..=30).flat_map(|x| (-30..=30).map(move |y| level + DVec2::new(x.into(), y.into()) / 10.0));
        let nearest = near.map(|place| place.extend(ground(place)).distance(point)).fold(f64::MAX, f64::min);
        assert!((nearest - 0.5..=nearest + 1e-9).contains(&map.clearance(point.into(), 3.0)));
        let end = point + DVec3::new(random.f64() - 0.5, random.f64() - 0.5, -1.5).normalize() * 20.0;
        let hit = point.move_towards(end, map.first_hit(point.into(), end.into()).unwrap());
        assert!((-1e-9..0.5).contains(&(hit.z - ground(hit.truncate()))));
    }
    assert_eq!(map.clearance([50.0, 0.0, 900.0], 3.0), 0.0);
}

#[test]
fn a_noisy_track_flies_as_one_line_within_its_tolerance() {
    for seed in 0..10 {
        let mut random = fastrand::Rng::with_seed(seed);
        let exact = |step: u32| {
            DVec3::new(0.4 * f64::from(step), 8.0 * (f64::from(step) / 35.0).sin(), 5.0 + f64::from(step) / 100.0)
        };
        let mut route = Route::new(exact(0).into(), exact(251).into());
        for step in 1..=250 {
            let mut via = Via::through((exact(step) + DVec3::from([(); 3].map(|()| 0.4 * random.f64() - 0.2))).into());
            via.tolerance = Some(0.6);
            route.via.push(via);
        }
        let flight = plan(|_| {}, &route).unwrap().1;
        let length: f64 = (0..251).map(|step| exact(step).distance(exact(step + 1))).sum();
        assert!(
            flight.length() < 1.02 * length && flight.duration() < 1.15 * length / 3.0,
            "{seed}: {}",
            flight.duration()
        );
        let mut places = places(&flight).peekable();
        for via in &route.via {
            while places.next_if(|place| place.distance(via.position.into()) > 0.6).is_some() {}
            assert!(places.peek().is_some(), "{seed}: {via:?}");
        }
    }
}

#[test]
fn via_points_are_passed_at_their_yaw_and_speed() {
    for (preset, most) in [("vlp16", 1.0), ("vlp16", 0.2), ("vlp16", 0.0), ("d455", 1.0)] {
        let mut route = Route::new([0.0, 0.0, 5.0], [40.0, 0.0, 5.0]);
        route.via = [[20.0, 6.0, 5.0], [21.0, 6.0, 5.0]].map(Via::through).into();
        (route.via[0].yaw, route.via[0].max_speed, route.start_yaw) = (Some(1.5), Some(most), Some(0.0));
        (route.via[1].yaw, route.via[1].cruise_speed) = (Some(-1.5), Some(1.5));
        let mut planner =
            Planner::new(Map::default(), &Vehicle::default(), &Sensor::preset(preset).unwrap(), &Settings::default())
                .unwrap();
        let plan = planner.plan(&route, &Control::default()).unwrap();
        let states = Vec::from_iter(plan.trajectory.samples(200.0).unwrap());
        let speed = |state: &State| DVec3::from(state.velocity).length();
        for via in &route.via {
            let passes = |state: &&State| {
                DVec3::from(state.position).distance(via.position.into()) < 0.1
                    && (state.yaw - via.yaw.unwrap()).cos() > 0.9999
            };
            assert!(
                states.iter().filter(passes).any(|state| speed(state) <= via.max_speed.unwrap_or(9.0) + 0.01),
                "{preset} {most}"
            );
        }
        assert!(plan.optimized && states.iter().all(|state| state.position[0] < 22.0 || speed(state) <= 1.5));
    }
}
