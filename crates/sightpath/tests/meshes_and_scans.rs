//! Meshes, and scans with holes, gaps and outliers.

use fastrand::Rng;
use glam::{DQuat, DVec3};
use sightpath::*;

#[derive(Default)]
struct Mesh {
    vertices: Vec<[f64; 3]>,
    triangles: Vec<[u32; 3]>,
}

impl Mesh {
    /// Adds a box with each vertex repeated for each triangle, as STL has it. Every `flip`th triangle faces inward.
    fn add_box(&mut self, centre: DVec3, half: DVec3, turn: DQuat, flip: usize) {
        const FACES: [[usize; 4]; 6] =
            [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
        let corner = |index: usize| {
            centre + turn * (half * DVec3::from([1, 2, 4].map(|bit| if index & bit == 0 { -1.0 } else { 1.0 })))
        };
        for (index, mut corners) in FACES.into_iter().flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]).enumerate() {
            if (index + 1) % flip == 0 {
                corners.swap(0, 1);
            }
            self.triangles.push([0, 1, 2].map(|at| self.vertices.len() as u32 + at));
            self.vertices.extend(corners.map(|index| corner(index).to_array()));
        }
    }

    fn map(&self, kind: MeshKind) -> Map {
        let mut builder = MapBuilder::for_radius(0.75);
        builder.add_mesh(&self.vertices, &self.triangles, kind, &Control::default()).unwrap();
        builder.build(&Control::default()).unwrap()
    }
}

#[test]
fn overlapping_solids_are_filled_and_grow_by_one_voxel_at_most() {
    let mut rng = Rng::with_seed(8);
    let mut vector = || DVec3::new(rng.f64(), rng.f64(), rng.f64()) * 2.0 - 1.0;
    for case in 0..30 {
        let origin = [DVec3::ZERO, DVec3::new(512_000.0, 5_403_000.0, -30.0)][case % 2];
        let (mut mesh, mut solids) = (Mesh::default(), Vec::new());
        for _ in 0..3 {
            // Some have their edges and corners exactly on the centre lines of columns.
            let aligned =
                ((vector() * 16.0).round() / 8.0 + 0.0625, (vector().abs() * 16.0).ceil() / 8.0, DQuat::IDENTITY);
            let (centre, half, turn) = if case % 3 == 0 {
                aligned
            } else {
                (vector() * 2.0, vector().abs() * 2.0, DQuat::from_scaled_axis(vector() * 3.0))
            };
            mesh.add_box(origin + centre, half, turn, [100, 1, 5, 100, 100][case % 5]);
            solids.push((origin + centre, half, turn));
        }
        let map = mesh.map(MeshKind::Solid);
        for point in (0..1500).map(|_| origin + vector() * 4.0) {
            let gap = |(centre, half, turn): &(DVec3, DVec3, DQuat)| {
                ((turn.inverse() * (point - centre)).abs() - half).max(DVec3::ZERO).length()
            };
            let (exact, found) = (solids.iter().map(gap).fold(1.0, f64::min), map.clearance(point.into(), 1.0));
            assert!(
                found <= exact + 1e-8 && found >= exact - 0.125 * 3f64.sqrt(),
                "case {case}: {found} against {exact}"
            );
        }
    }
}

#[test]
fn a_room_is_hollow_only_when_asked_and_its_furniture_stays_solid() {
    let mut mesh = Mesh::default();
    mesh.add_box(DVec3::ZERO, DVec3::splat(8.0), DQuat::IDENTITY, 100);
    mesh.add_box(DVec3::ZERO, DVec3::splat(2.0), DQuat::IDENTITY, 100);
    let route = Route::new([-5.0, 0.0, 0.0], [5.0, 0.0, 0.0]);
    let plan = |kind| {
        Planner::new(mesh.map(kind), &Vehicle::default(), &Sensor::default(), &Settings::default())?
            .plan(&route, &Control::default())
    };
    assert!(plan(MeshKind::Solid).unwrap_err().to_string().contains("map.mesh = \"room\""));
    assert!(plan(MeshKind::Room).unwrap().trajectory.length() > 11.0);
    assert_eq!(mesh.map(MeshKind::Room).clearance([0.0; 3], 1.0), 0.0);
}

#[test]
fn an_open_mesh_is_a_sheet_and_a_solid_on_a_sheet_is_still_solid() {
    let mut mesh = Mesh::default();
    mesh.add_box(DVec3::ZERO, DVec3::splat(2.0), DQuat::IDENTITY, 100);
    mesh.vertices.push([9.0, 0.0, -2.0]);
    mesh.triangles.push([0, 1, 36]);
    assert_eq!(mesh.map(MeshKind::Solid).clearance([0.0; 3], 1.0), 0.0);
    mesh.triangles.remove(5);
    let open = mesh.map(MeshKind::Solid);
    assert!(open.clearance([0.0; 3], 1.0) == 1.0 && open.warnings()[0].contains("not closed"));
}

#[test]
fn an_arch_of_touching_blocks_stays_open_and_a_two_sided_solid_stays_solid() {
    let mut arch = Mesh::default();
    for (x, z) in [(-1, 0), (0, 0), (1, 0), (-1, 1), (1, 1), (-1, 2), (0, 2), (1, 2)] {
        arch.add_box(DVec3::new(x.into(), 0.0, z.into()) * 4.0, DVec3::splat(2.0), DQuat::IDENTITY, 100);
    }
    assert_eq!([0.0, 4.0].map(|x| arch.map(MeshKind::Solid).clearance([x, 0.0, 4.0], 1.0)), [1.0, 0.0]);
    let mut two_sided = Mesh::default();
    [100, 1].into_iter().for_each(|flip| two_sided.add_box(DVec3::ZERO, DVec3::splat(2.0), DQuat::IDENTITY, flip));
    assert_eq!(two_sided.map(MeshKind::Solid).clearance([0.0; 3], 1.0), 0.0);
}

#[test]
fn a_vast_mesh_is_refused_at_a_fixed_resolution() {
    let mut mesh = Mesh::default();
    mesh.add_box(DVec3::ZERO, DVec3::splat(5e4), DQuat::IDENTITY, 100);
    let mut builder = MapBuilder::for_radius(1.0);
    builder.set_resolution(0.1).unwrap();
    let error = builder.add_mesh(&mesh.vertices, &mesh.triangles, MeshKind::Solid, &Control::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
}

/// A 60 m square of ground that rises eastward from z = 10.
fn ground(spacing: f64) -> impl Iterator<Item = [f64; 3]> {
    let along = move || (0..(60.0 / spacing) as u32).map(move |index| f64::from(index) * spacing);
    along().flat_map(move |x| along().map(move |y| [x, y, 10.0 + x / 10.0]))
}

fn scan(points: impl Iterator<Item = [f64; 3]>, solid_below: bool, outlier_distance: Option<f64>) -> Map {
    let (mut builder, points) = (MapBuilder::for_radius(0.6), points.collect::<Vec<_>>());
    outlier_distance.into_iter().for_each(|distance| builder.set_outlier_distance(distance).unwrap());
    if solid_below { builder.add_surface_points(&points) } else { builder.add_points(&points) }.unwrap();
    builder.build(&Control::default()).unwrap()
}

#[test]
fn lakes_canals_and_the_land_past_the_edge_are_solid_up_to_their_surroundings() {
    let is_dry = |[x, y, _]: &[f64; 3]| (x - 30.0).hypot(y - 30.0) > 12.0 && (y - 5.0).abs() > 1.0;
    let map = scan(ground(0.3).filter(is_dry).chain([[20.0, 6.2, -50.0]]), true, None);
    for (x, y, level) in
        [(30.0, 30.0, 13.0), (20.0, 5.0, 12.0), (80.0, 30.0, 16.0), (-5e3, 30.0, 10.0), (50.0, 900.0, 15.0)]
    {
        assert_eq!(map.clearance([x, y, level - 0.7], 1.0), 0.0, "{x} {y}");
        assert_eq!(map.clearance([x, y, level + 2.0], 1.0), 1.0, "{x} {y}");
    }
}

#[test]
fn a_hole_behind_a_narrow_rim_is_solid_up_to_the_rim_and_a_shadow_is_not() {
    for (rim, turn) in [(1.0, 0.0), (2.0, 0.0), (2.0, 0.4), (2.0, 0.785), (4.0, 1.2)] {
        let local = |[x, y, _]: [f64; 3]| (DQuat::from_rotation_z(turn) * DVec3::new(x - 30.0, y - 30.0, 0.0)).abs();
        let points = ground(0.25).filter_map(|point| match local(point).max_element() - 12.0 {
            ..0.0 => None,
            beyond => Some([point[0], point[1], if beyond < rim { 30.0 } else { 0.0 }]),
        });
        let map = scan(points, true, None);
        for [x, y, _] in ground(0.5).filter(|&point| local(point).max_element() < 12.0) {
            assert!(map.clearance([x, y, 29.0], 1.0) < 0.6, "{rim} {turn} at {x} {y}");
        }
    }
    let is_roof = |x: f64, y: f64| (20.0..30.0).contains(&x) && (5.0..55.0).contains(&y);
    let lit = ground(0.25).filter(|&[x, y, _]| is_roof(x, y) || !is_roof(x - 5.0, y));
    let map = scan(lit.map(|[x, y, _]| [x, y, if is_roof(x, y) { 30.0 } else { 0.0 }]), true, None);
    assert_eq!(map.clearance([35.0, 30.0, 8.0], 1.0), 1.0);
}

#[test]
fn a_ridge_of_open_terrain_is_crossed_and_not_passed_beyond_its_edge() {
    let profile = [(0.0, 0.0), (20.0, 0.0), (30.0, 15.0), (40.0, 0.0), (60.0, 0.0)];
    let vertices = profile.into_iter().flat_map(|(x, z)| [[x, 0.0, z], [x, 30.0, z]]).collect();
    let map = Mesh { vertices, triangles: (0..8).map(|at| [at, at + 1, at + 2]).collect() }.map(MeshKind::Solid);
    let mut planner = Planner::new(map, &Vehicle::default(), &Sensor::default(), &Settings::default()).unwrap();
    let plan = planner.plan(&Route::new([5.0, 3.0, 2.0], [55.0, 3.0, 2.0]), &Control::default()).unwrap();
    assert!(plan.trajectory.samples(10.0).unwrap().any(|state| state.position[2] > 15.0));
}

#[test]
fn a_scan_of_a_wall_alone_stands_on_ground_at_its_foot() {
    for outlier_distance in [None, Some(1.0)] {
        let wall = (0..4000).map(|index| [0.0, f64::from(index / 40) / 10.0, f64::from(index % 40) / 10.0]);
        let map = scan(wall.clone(), true, outlier_distance);
        assert!(scan(wall, false, None).warnings().is_empty());
        assert_eq!([-0.1, 1.5].map(|z| map.clearance([4.0, 5.0, z], 1.0)), [0.0, 1.0]);
    }
}

#[test]
fn only_a_sparse_cloud_is_warned_of() {
    for solid_below in [false, true] {
        assert!(scan(ground(0.5), solid_below, None).warnings().is_empty());
        assert!(scan(ground(1.2), solid_below, None).warnings()[0].contains("sparse"));
    }
}

#[test]
fn outliers_go_only_when_asked_and_wires_stay() {
    for solid_below in [false, true] {
        let wire = (0..20).map(|index| [40.0, f64::from(index) * 0.9, 30.0]);
        let points =
            || ground(0.5).chain(wire.clone()).chain([[10.0, 10.0, 30.0], [20.0, 20.0, 30.0], [20.0, 20.0, 11.0]]);
        assert_eq!(scan(points(), solid_below, None).clearance([10.0, 10.0, 30.0], 1.0), 0.0);
        let cleaned = scan(points(), solid_below, Some(1.0));
        assert_eq!(
            [[10.0, 10.0, 30.0], [10.0, 10.0, 11.0], [40.0, 0.0, 30.0]].map(|at| cleaned.clearance(at, 1.0)),
            [1.0, 0.0, 0.0]
        );
    }
}
