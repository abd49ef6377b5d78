//! The map's fast queries against brute force over the source geometry.

use super::*;
use crate::{Control, ErrorKind};
use fastrand::Rng;

pub(super) fn builder_with(resolution: f64) -> MapBuilder {
    let mut builder = MapBuilder::for_radius(1.0);
    builder.set_resolution(resolution).unwrap();
    builder
}

fn random_point(rng: &mut Rng, origin: DVec3, size: f64) -> DVec3 {
    origin + DVec3::new(rng.f64(), rng.f64(), rng.f64()) * size
}

/// Boxes, points and solid-below points in a 10 m cube, and each of them as a box.
fn scene(rng: &mut Rng, origin: DVec3, resolution: f64) -> (Map, Vec<Aabb>) {
    let mut builder = builder_with(resolution);
    let mut solids = Vec::new();
    for _ in 0..20 {
        let [corner, point, top] = [10.0, 10.0, 4.0].map(|size| random_point(rng, origin, size));
        let solid = Aabb::between(corner, random_point(rng, corner, 1.5));
        builder.add_box(solid).unwrap();
        builder.add_points(&[point.into(), [f64::NAN; 3]]).unwrap();
        builder.add_surface_points(&[top.into()]).unwrap();
        solids.extend([solid, Aabb::at(point), Aabb::between(top.with_z(-1e9), top)]);
    }
    (builder.build(&Control::default()).unwrap(), solids)
}

fn brute_force(solids: &[Aabb], point: DVec3) -> f64 {
    solids.iter().map(|solid| solid.nearest(point).distance(point)).fold(f64::INFINITY, f64::min)
}

const ORIGINS: [DVec3; 3] =
    [DVec3::splat(-5.0), DVec3::new(512_208.3, 5_403_590.7, 320.0), DVec3::new(-7e6, -9e6, -400.0)];

#[test]
fn clearance_never_overstates_and_errs_by_one_voxel_at_most() {
    let mut rng = Rng::with_seed(1);
    for origin in ORIGINS {
        let (map, solids) = scene(&mut rng, origin, 0.1);
        for _ in 0..2000 {
            let point = random_point(&mut rng, origin, 10.0).with_z(origin.z + 6.0 + 4.0 * rng.f64());
            let (found, exact) = (map.clearance(point.into(), 2.0), brute_force(&solids, point).min(2.0));
            assert!(found <= exact + 1e-8 && found >= exact - 0.1 * 3f64.sqrt(), "{found} against {exact}");
        }
    }
}

#[test]
fn the_field_never_overstates_and_its_gradient_matches_differences() {
    let mut rng = Rng::with_seed(2);
    for origin in ORIGINS {
        let (map, _) = scene(&mut rng, origin, 0.13);
        let mut field = DistanceField::new(0.25, 1.5);
        let mut matching = 0;
        for _ in 0..3000 {
            let point = random_point(&mut rng, origin, 10.0);
            let (exact, (distance, gradient)) = (map.clearance(point.into(), 5.0), field.sample(&map, point));
            assert!(distance <= exact + 1e-8, "{distance} against {exact}");
            assert!(exact < 0.6 || distance >= exact.min(1.5) - 0.25, "{distance} against {exact}");
            let nudge = random_point(&mut rng, DVec3::ZERO, 1e-4);
            let change = field.sample(&map, point + nudge).0 - distance;
            matching += usize::from(distance < 0.26 || (change - gradient.dot(nudge)).abs() < 1e-6);
        }
        assert!(matching > 2980, "only a nudge across a cell's face may differ: {matching}");
    }
}

#[test]
fn a_field_that_follows_scans_equals_a_fresh_one() {
    let (mut rng, mut map) = (Rng::with_seed(4), Map::default());
    let (mut scanned, mut field) = (Scanned::new(1.0, 0.01, &Aabb::at(DVec3::ZERO)), DistanceField::new(0.33, 1.5));
    scanned.is_eager = true;
    let (mut points, mut cleared) = (Vec::<[f64; 3]>::new(), 0);
    for _ in 0..12 {
        // Rays go on through the last scan's points, and so clear them.
        points = points.iter().take(10).map(|point| point.map(|value| value * 20.0)).collect();
        points.splice(..0, (0..20).map(|_| random_point(&mut rng, DVec3::splat(-8.0), 16.0).to_array()));
        let changes = scanned.merge(&mut map, DVec3::ZERO, &points, [0.1, 15.0]);
        changes.cleared.iter().for_each(|region| field.forget(region));
        changes.added.iter().for_each(|voxel| field.add(voxel));
        cleared += changes.cleared.len();
        let mut fresh = DistanceField::new(0.33, 1.5);
        for point in (0..2000).map(|_| random_point(&mut rng, DVec3::splat(-9.0), 18.0)) {
            assert!((field.sample(&map, point).0 - fresh.sample(&map, point).0).abs() < 1e-3, "{point}");
        }
    }
    assert!(cleared > 50, "{cleared}");
}

#[test]
fn levels_agree_with_clearance() {
    let mut rng = Rng::with_seed(3);
    for (origin, count) in ORIGINS.into_iter().zip([100, 150, 700]) {
        let ((map, _), spacing) = (scene(&mut rng, origin, 0.17), 10.5 / f64::from(count));
        let mut levels = Levels::new(origin.z, spacing, count, [0.6, 0.9]);
        for _ in 0..100 {
            let at = random_point(&mut rng, origin, 10.0).truncate();
            levels.probe(&map, at);
            let found: [Vec<_>; 2] = [levels.clear().collect(), levels.roomy().collect()];
            for (level, (stretches, distance)) in
                (0..count).flat_map(|level| found.iter().zip([0.6, 0.9]).map(move |case| (level, case)))
            {
                let exact = map.clearance(at.extend(origin.z + spacing * f64::from(level)).into(), 1.0);
                let listed = stretches.iter().any(|stretch| (stretch.low..=stretch.high).contains(&level));
                assert!(if listed { exact >= distance } else { exact < distance + 1e-3 }, "{exact} at {distance}");
            }
        }
    }
}

/// A free 3.2 m cube from the origin, with one occupied 0.1 m voxel in it.
fn room(builder: &mut MapBuilder, unknown: Unknown) {
    let mut tree = builder.add_octree(0.1, unknown).unwrap();
    tree.add_cube([0, 0, 0], 32, false).unwrap();
    tree.add_cube([10, 10, 10], 1, true).unwrap();
}

#[test]
fn unknown_space_is_solid_only_when_asked_and_is_told_from_obstacles() {
    for (unknown, expected) in [(Unknown::Occupied, 0.2), (Unknown::Free, 1.0)] {
        let mut builder = builder_with(0.1);
        room(&mut builder, unknown);
        let map = builder.build(&Control::default()).unwrap();
        assert!((map.clearance([3.0, 2.5, 2.5], 1.0) - expected).abs() < 1e-9);
        assert_eq!(map.nearest_solid(DVec3::splat(1.3), 1.0).unwrap().1, Solid::Obstacle);
        let outside = map.nearest_solid(DVec3::splat(50.0), 1.0).map(|found| found.1);
        assert_eq!(outside, (unknown == Unknown::Occupied).then_some(Solid::Unknown));
    }
}

#[test]
fn a_fine_octree_is_coarsened_on_the_safe_side() {
    let mut builder = builder_with(0.4);
    room(&mut builder, Unknown::Occupied);
    let map = builder.build(&Control::default()).unwrap();
    assert_eq!(map.finest_resolution(), Some(0.4));
    assert!((map.clearance([1.05, 1.05, 1.5], 1.0) - 0.3).abs() < 1e-9);
}

#[test]
fn a_huge_octree_cube_is_refused_before_it_is_allocated() {
    let mut builder = MapBuilder::for_radius(1.0);
    let error = builder.add_octree(0.1, Unknown::Occupied).unwrap().add_cube([0; 3], 1 << 20, false).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
}
