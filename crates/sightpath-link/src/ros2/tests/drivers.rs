use super::*;

const INFINITY: f32 = f32::INFINITY;

fn hovering(sensor: &Sensor, frame: &str) -> Rig {
    let mut rig = Rig::new(&Options { sensor_frame: Some(frame.into()), ..Options::default() }, sensor);
    rig.state(&odometry(NOW, [0.0; 3], 0.0), NOW).unwrap();
    rig
}

#[test]
fn each_drivers_point_times_take_the_skew_out() {
    // The vehicle flies east at 8 m/s while it faces north, and sees one post twice.
    let mut rig = Rig::new(&Options { mount: [0.0; 3], ..options("lidar") }, &Sensor::default());
    rig.state(&odometry(NOW - 0.25, [10.0, 0.0, 2.0], FRAC_PI_2), NOW).unwrap();
    rig.state(&odometry(NOW, [12.0, 0.0, 2.0], FRAC_PI_2), NOW).unwrap();
    let nanoseconds = |time: f64| (time * 1e9).to_le_bytes().to_vec();
    let drivers = [
        (OUSTER, NOW - 0.125, 20, [0u32, 100_000_000].map(|time| time.to_le_bytes().to_vec())),
        (VELODYNE, NOW - 0.025, 18, [-0.1f32, 0.0].map(|time| time.to_le_bytes().to_vec())),
        (LIVOX, NOW - 0.125, 18, [NOW - 0.125, NOW - 0.025].map(nanoseconds)),
    ];
    for (layout, stamp, offset, times) in drivers {
        let mut message = cloud(layout, "lidar", stamp, &[[5.0, 0.0, 0.0], [5.0, 0.8, 0.0]]);
        for (index, time) in times.iter().enumerate() {
            message.data[index * layout.0 + offset..][..time.len()].copy_from_slice(time);
        }
        let scan = rig.scan(0, &message, NOW).unwrap().unwrap();
        scan.points.iter().for_each(|&point| assert_near(point, [11.0, 5.0, 2.0]));
        assert_eq!(scan.min_range, if layout.0 == VELODYNE.0 { 0.9 } else { 0.0 });
    }
}

#[test]
fn zeros_that_the_extrinsics_have_moved_are_no_returns() {
    let points = [vec![[0.6, 0.0, 0.1]; 40], vec![[5.0, 0.0, 0.0]]].concat();
    let scan = hovering(&Sensor::default(), "livox").scan(0, &cloud(LIVOX, "livox", NOW, &points), NOW);
    assert_eq!(scan.unwrap().unwrap().points, [[5.0, 0.0, 0.0]]);
}

#[test]
fn gazebos_camera_has_x_forward_in_its_optical_frame() {
    let rig = hovering(&Sensor::preset("d435").unwrap(), "camera_optical");
    for point in [[2.0, 0.5, -0.2], [-0.5, 0.2, 2.0]] {
        let scan = rig.scan(0, &cloud((16, 1, &[]), "camera_optical", NOW, &[point]), NOW).unwrap().unwrap();
        assert_near(scan.points[0], [2.0, 0.5, -0.2]);
    }
}

#[test]
fn gazebos_infinities_are_free_rays_and_hidden_ones() {
    // Three rings of five beams: behind, right, ahead, left, behind.
    let mut points = [[f32::NAN; 3]; 15];
    (points[6], points[7], points[8]) =
        ([f32::NAN, -INFINITY, f32::NAN], [4.0, 0.0, 0.0], [f32::NAN, -INFINITY, f32::NAN]);
    let rig = hovering(&Sensor::default(), "lidar");
    let scan = rig.scan(0, &cloud((16, 3, &[]), "lidar", NOW, &points), NOW).unwrap().unwrap();
    assert_near(scan.points[1], [0.0, -200.0, 0.0]);
    assert_near(scan.points[2], [0.0, 0.001, 0.0]);
    points[7] = [0.0, 4.0, 0.0];
    assert_eq!(rig.scan(0, &cloud((16, 3, &[]), "lidar", NOW, &points), NOW).unwrap().unwrap().points.len(), 1);
}

/// Whether a hovering vehicle takes the place for seen, after a scan of these points.
fn vouches(layout: Layout, points: &[[f32; 3]], place: [f64; 3], earlier: &[[f64; 3]]) -> bool {
    let mut vehicle = Vehicle::default();
    vehicle.radius = 0.3;
    let planner = Planner::new(Map::default(), &vehicle, &Sensor::default(), &Settings::default()).unwrap();
    let state = State::at_rest([0.0; 3], 0.0);
    let mut online = sightpath::OnlinePlanner::waiting(planner, &state, &Default::default()).unwrap();
    let scan = hovering(&Sensor::default(), "lidar").scan(0, &cloud(layout, "lidar", NOW, points), NOW);
    online.step(0.0, &state, Some(&sightpath::Scan::new([-30.0, 0.0, 0.0], earlier.to_vec()))).unwrap();
    online.step(0.1, &state, scan.unwrap().as_ref()).unwrap();
    online.has_seen(place)
}

fn wall(x: f32, spacing: f32, count: i16) -> Vec<[f32; 3]> {
    (-count..=count)
        .flat_map(|y| (-count..=count).map(move |z| [x, f32::from(y) * spacing, f32::from(z) * spacing]))
        .collect()
}

#[test]
fn a_thinned_wall_hides_what_is_behind_its_gaps() {
    let thinned = wall(2.0, 0.5, 4);
    assert!(!vouches(LIVOX, &thinned, [4.0, 0.5, 0.5], &[]));
    assert!(vouches(LIVOX, &thinned, [-4.0, 0.5, 0.5], &[]));
}

#[test]
fn a_wall_within_the_drivers_least_range_is_no_open_sky() {
    let known = Vec::from_iter(wall(0.6, 0.03, 20).into_iter().map(|point| point.map(f64::from)));
    assert!(!vouches(VELODYNE, &[], [4.0, 0.0, 0.0], &known));
    assert!(vouches(VELODYNE, &[], [0.0, -4.0, 0.0], &known));
}
