//! Seen space against brute force: angles by trigonometry, and rays against boxes.

use super::*;
use crate::{Aabb, NoReturn, Route};
use glam::DQuat;

const RADIUS: f64 = 0.5;

fn seen_space(sensor: &Sensor) -> SeenSpace {
    let vehicle = Vehicle { radius: RADIUS, ..Vehicle::default() };
    let far_away = Route::new([1e4; 3], [1e4; 3]);
    SeenSpace::new(&vehicle, sensor, StartRoom::of(&far_away, sensor, &Body::of(&vehicle)))
}

fn distance_along(from: DVec3, way: DVec3, solids: &[Aabb]) -> f64 {
    let hit = |solid: &Aabb| {
        let [a, b] = [solid.min, solid.max].map(|corner| (DVec3::from(corner) - from) / way);
        Some(a.min(b).max_element().max(0.0)).filter(|&enter| enter <= a.max(b).min_element())
    };
    solids.iter().filter_map(hit).fold(f64::INFINITY, f64::min)
}

/// Beams about two degrees apart. Those that hit nothing end past the range.
fn cast(sensor: &Sensor, from: &Viewpoint, solids: &[Aabb]) -> Vec<[f64; 3]> {
    let spread = |low: f64, high: f64| {
        let count = ((high - low).to_degrees() / 2.0).ceil();
        (0..=count as u32).map(move |index| low + (high - low) * f64::from(index) / count)
    };
    let ([low, high], half) = (sensor.vertical_fov, sensor.horizontal_fov / 2.0);
    let beams = spread(low, high).flat_map(|up| spread(-half, half).map(move |around| (up, around)));
    let end = |(up, around): (f64, f64)| {
        let rise = up.tan() * if half < 1.5 { around.cos() } else { 1.0 };
        let way = from.in_map(DVec3::new(around.cos(), around.sin(), rise).normalize());
        (from.place + way * distance_along(from.place, way, solids).min(1.1 * sensor.range)).to_array()
    };
    beams.map(end).collect()
}

fn is_in_view(sensor: &Sensor, from: &Viewpoint, point: DVec3) -> bool {
    let (local, half) = (from.local(point), sensor.horizontal_fov / 2.0);
    let up = local.z.atan2(if half < 1.5 { local.x } else { local.x.hypot(local.y) });
    (sensor.vertical_fov[0]..=sensor.vertical_fov[1]).contains(&up)
        && local.y.atan2(local.x).abs() <= half
        && (sensor.min_range..=sensor.range).contains(&local.length())
}

fn level_at(place: DVec3) -> Viewpoint {
    Viewpoint { place, axes: DVec3::AXES, eye: 0 }
}

#[test]
fn nothing_vouched_for_was_outside_every_view_or_behind_a_return() {
    let (map, mut vouched, mut sweeps) = (Map::default(), 0, 0);
    for seed in 0..24 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut draw = |size: f64| DVec3::from([(); 3].map(|()| (rng.f64() - 0.5) * size));
        let preset = Sensor::preset(["vlp16", "d455", "mid360", "os0"][seed as usize % 4]).unwrap();
        let sensor = Sensor { min_range: 0.4 * (seed % 3) as f64, ..preset };
        let solids =
            [(); 7].map(|()| (draw(14.0), draw(5.0).abs() + 0.6)).map(|(low, size)| Aabb::between(low, low + size));
        let poses = [(); 8].map(|()| {
            let turn = DQuat::from_scaled_axis(draw(0.6) * DVec3::new(1.0, 1.0, 4.0));
            Viewpoint { place: draw(3.0), axes: DVec3::AXES.map(|axis| turn * axis), eye: 0 }
        });
        let poses = Vec::from_iter(
            poses.into_iter().filter(|pose| solids.iter().all(|solid| !solid.contains(pose.place.into()))),
        );
        let mut seen = seen_space(&sensor);
        poses.iter().for_each(|pose| _ = seen.add(*pose, seed % 2 == 0, &cast(&sensor, pose, &solids), &[]));

        // A box's corner may reach between two beams by as much as they are apart.
        let was_shown = |point: DVec3| {
            poses.iter().any(|pose| {
                let (way, distance) = (point - pose.place).normalize_and_length();
                let cores = solids.map(|solid| solid.grown(-(2f64.to_radians() * distance).min(0.29)));
                is_in_view(&sensor, pose, point) && distance_along(pose.place, way, &cores) > distance
            })
        };
        for _ in 0..400 {
            let (from, way) = (draw(12.0) * DVec3::new(1.0, 1.0, 0.4), draw(2.0));
            if seen.holds_point(&map, from) {
                assert!(was_shown(from), "{seed}: {from}");
                vouched += 1;
            }
            if seen.unseen_in(&map, &Sweep { from, to: from + way, body: seen.body }).is_none() {
                let inside = [0.0, 0.3, 0.6, 1.0]
                    .repeat(8)
                    .into_iter()
                    .map(|share| from + way * share + draw(1.0).normalize() * RADIUS);
                inside.for_each(|point| assert!(was_shown(point), "{seed}: {point}"));
                sweeps += 1;
            }
        }
    }
    assert!(vouched > 3000 && sweeps > 1000, "{vouched} {sweeps}");
}

#[test]
fn batches_mark_the_points_that_pass_one_by_one() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut draw = |size: f64| DVec3::from([(); 3].map(|()| (rng.f64() - 0.5) * size));
    for preset in ["vlp16", "d455", "mid360"] {
        let (sensor, from) = (Sensor::preset(preset).unwrap(), level_at(DVec3::ZERO));
        let solids = [(); 7].map(|()| draw(14.0) + DVec3::X * 8.0).map(|low| Aabb::between(low, low + 3.0));
        let image = seen_space(&sensor).add(from, true, &cast(&sensor, &from, &solids), &[]).unwrap();
        let points = Vec::from_iter((0..20_000).map(|_| draw(20.0).to_array()));
        let mut marks = vec![false; points.len()];
        image.mark_passed(&points, 0.25, &mut marks);
        assert!(marks.iter().filter(|&&mark| mark).count() > 100, "{preset}");
        assert!(points.iter().zip(marks).all(|(&point, mark)| mark == image.passes(point.into(), 0.25)), "{preset}");
    }
}

#[test]
fn a_scan_vouches_as_far_as_its_beams_are_closer_than_the_smallest_obstacle() {
    // Beams two degrees apart each way are 0.2 m apart across their diagonal at 4.05 m.
    let sensor = Sensor { smallest_obstacle: Some(0.2), ..Sensor::default() };
    let (mut seen, from) = (seen_space(&sensor), level_at(DVec3::ZERO));
    seen.add(from, true, &cast(&sensor, &from, &[]), &[]);
    assert_eq!([3.9, 4.2].map(|distance| seen.holds_point(&Map::default(), DVec3::Y * distance)), [true, false]);
}

#[test]
fn beams_with_no_return_vouch_only_if_they_may() {
    let wall = [Aabb::new([5.0, -9.0, -9.0], [6.0, 9.0, 9.0])];
    for (no_return, is_sky_seen) in [(NoReturn::Free, true), (NoReturn::Unseen, false)] {
        let sensor = Sensor { no_return, ..Sensor::default() };
        let (mut seen, from) = (seen_space(&sensor), level_at(DVec3::ZERO));
        seen.add(from, true, &cast(&sensor, &from, &wall), &[]);
        assert_eq!(
            [3.0, 5.5, -3.0].map(|x| seen.holds_point(&Map::default(), DVec3::X * x)),
            [true, false, is_sky_seen]
        );
    }
}

#[test]
fn a_hidden_sector_and_a_sudden_dropout_vouch_for_nothing() {
    let (sensor, map) = (Sensor::default(), Map::default());
    let hall = [[-7.0, -6.0], [6.0, 7.0]].map(|[low, high]| {
        [Aabb::new([low, -9.0, -9.0], [high, 9.0, 9.0]), Aabb::new([-9.0, low, -9.0], [9.0, high, 9.0])]
    });
    let (mut seen, from) = (seen_space(&sensor), level_at(DVec3::ZERO));
    let mut points = cast(&sensor, &from, hall.as_flattened());
    points.retain(|[x, y, _]| *x > 0.0 || y.abs() > -0.4 * x);
    seen.add(from, true, &points, &[]);
    assert_eq!([3.0, -3.0].map(|x| seen.holds_point(&map, DVec3::X * x)), [true, false]);
    seen.add(level_at(DVec3::Z * 0.3), true, &[], &[]);
    assert!(!seen.holds_point(&map, DVec3::new(-3.0, 0.0, 0.3)) && !seen.holds_point(&map, DVec3::X * 7.5));
}

#[test]
fn the_prior_maps_solids_hide_what_is_behind_them() {
    let mut map = crate::MapBuilder::for_radius(RADIUS);
    map.add_box(Aabb::new([3.0, -1.0, -1.0], [3.2, 1.0, 1.0])).unwrap();
    let (map, mut seen) = (map.build(&crate::Control::default()).unwrap(), seen_space(&Sensor::default()));
    seen.add(level_at(DVec3::ZERO), false, &[], &[]);
    assert_eq!([2.5, 5.0, -5.0].map(|x| seen.holds_point(&map, DVec3::X * x)), [true, false, true]);
}

#[test]
fn memory_stays_bounded_on_a_long_flight() {
    let (mut seen, map) = (seen_space(&Sensor::default()), Map::default());
    seen.cells.get_mut().unwrap().capacity = 5_000;
    let mut most = 0;
    for step in 0..2 * MAX_IMAGES {
        let place = DVec3::X * step as f64;
        seen.add(level_at(place), false, &[], &[]);
        most = most.max(seen.cells.get_mut().unwrap().count());
        assert!(seen.holds_body(&map, place + DVec3::new(4.0, 0.0, 0.5), seen.body), "{step}");
    }
    assert!(seen.images.len() == MAX_IMAGES && (4_000..=5_000).contains(&most), "{most}");
}
