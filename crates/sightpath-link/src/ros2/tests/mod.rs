mod arguments;
mod drivers;
mod transforms;

use super::cloud::Cloud;
use super::inputs::Inputs;
use super::messages::{Header, Odometry, PointCloud2, PointField, Pose, PoseStamped};
use super::navigator::Navigator;
use super::placing::Placer;
use super::setpoints::Setpoint;
use super::{Options, outputs};
use glam::{DQuat, DVec3};
use sightpath::{Aabb, Control, Map, MapBuilder, Planner, Sensor, Settings, State, Vehicle};
use std::f64::consts::FRAC_PI_2;
use std::time::{Duration, Instant};

const NOW: f64 = 1000.0;

/// The size of a point, the rows, and each field after x, y and z with its offset and datatype.
type Layout = (usize, u32, &'static [(&'static str, u32, u8)]);
const VELODYNE: Layout = (22, 1, &[("intensity", 12, 7), ("ring", 16, 4), ("time", 18, 7)]);
const OUSTER: Layout =
    (48, 2, &[("intensity", 16, 7), ("t", 20, 6), ("reflectivity", 24, 4), ("ring", 26, 4), ("range", 32, 6)]);
const LIVOX: Layout = (26, 1, &[("intensity", 12, 7), ("tag", 16, 2), ("line", 17, 2), ("timestamp", 18, 8)]);

fn cloud((step, height, extra): Layout, frame: &str, stamp: f64, points: &[[f32; 3]]) -> PointCloud2 {
    let fields = [("x", 0, 7), ("y", 4, 7), ("z", 8, 7)].iter().chain(extra);
    let bytes = |point: &[f32; 3]| point.map(f32::to_le_bytes).into_iter().flatten().chain(vec![0x41; step - 12]);
    let width = points.len() as u32 / height;
    PointCloud2 {
        header: Header::new(stamp, frame),
        fields: fields
            .map(|&(name, offset, datatype)| PointField { name: name.into(), offset, datatype, count: 1 })
            .collect(),
        point_step: step as u32,
        row_step: width * step as u32,
        data: points.iter().flat_map(bytes).collect(),
        height,
        width,
        ..PointCloud2::default()
    }
}

fn odometry(stamp: f64, position: [f64; 3], yaw: f64) -> Odometry {
    let pose = Pose { position, orientation: DQuat::from_rotation_z(yaw).to_array() };
    Odometry { header: Header::new(stamp, "map"), child_frame_id: "base_link".into(), pose, ..Odometry::default() }
}

fn goal(frame: &str, stamp: f64, position: [f64; 3]) -> PoseStamped {
    PoseStamped { header: Header::new(stamp, frame), pose: Pose { position, orientation: [0.0; 4] } }
}

fn options(sensor_frame: &str) -> Options {
    Options { sensor_frame: Some(sensor_frame.into()), mount: [0.5, 0.0, 0.25], ..Options::default() }
}

/// The inputs, with the sensors whose clouds they place.
struct Rig(Inputs, Sensor);

impl Rig {
    fn new(options: &Options, sensor: &Sensor) -> Self {
        Self(Inputs::new(options), sensor.clone())
    }

    fn state(&mut self, message: &Odometry, now: f64) -> sightpath::Result<State> {
        self.0.state(message, false, now).map(|(state, _)| state)
    }

    fn scan(&self, sensor: usize, cloud: &PointCloud2, now: f64) -> sightpath::Result<Option<sightpath::Scan>> {
        Placer::new(&self.0.options, sensor, self.1.each().nth(sensor).unwrap()).scan(
            &self.0,
            &Cloud::read(cloud)?,
            now,
        )
    }
}

fn navigator(map: Map) -> Navigator {
    let planner = move || Planner::new(map.clone(), &Vehicle::default(), &Sensor::default(), &Settings::default());
    Navigator::new(Box::new(planner), &Sensor::default(), &Options::default(), Default::default())
}

/// Halfway between its two poses, the vehicle is at (11, 0, 2) and faces north.
fn turning(options: &Options, pitch_deg: f64) -> Rig {
    let (mut sensor, mut upward) = (Sensor::default(), Sensor::preset("d435").unwrap());
    (sensor.pitch, upward.pitch) = (pitch_deg.to_radians(), 90f64.to_radians());
    sensor.also.push(upward);
    let mut inputs = Rig::new(options, &sensor);
    inputs.state(&odometry(NOW - 0.25, [10.0, 0.0, 2.0], FRAC_PI_2 - 0.4), NOW).unwrap();
    inputs.state(&odometry(NOW, [12.0, 0.0, 2.0], FRAC_PI_2 + 0.4), NOW).unwrap();
    inputs
}

#[track_caller]
fn assert_near(found: [f64; 3], expected: [f64; 3]) {
    assert!(DVec3::from(found).distance(expected.into()) < 1e-5, "{found:?} is not {expected:?}");
}

#[track_caller]
fn assert_refused<T: std::fmt::Debug>(result: sightpath::Result<T>, words: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

#[test]
fn each_lidar_is_placed_by_the_pose_at_its_stamp() {
    let points = [[4.0, 0.0, 0.0], [0.0; 3], [f32::NAN; 3], [0.0, 3.0, 0.0]];
    let inputs = turning(&options("lidar"), 30.0);
    for layout in [VELODYNE, OUSTER, LIVOX] {
        let scan = inputs.scan(0, &cloud(layout, "lidar", NOW - 0.125, &points), NOW).unwrap().unwrap();
        assert_near(scan.origin, [11.0, 0.5, 2.25]);
        assert_eq!(scan.points.len(), 2);
        assert_near(scan.points[0], [11.0, 0.5 + 12f64.sqrt(), 4.25]);
        assert_near(scan.points[1], [8.0, 0.5, 2.25]);

        let placed = inputs.scan(0, &cloud(layout, "/map", NOW - 0.125, &points), NOW).unwrap().unwrap();
        assert_eq!((placed.origin, placed.points), (scan.origin, vec![[4.0, 0.0, 0.0], [0.0, 3.0, 0.0]]));
    }
}

#[test]
fn a_further_sensor_has_its_own_frame_and_mount() {
    let mut options = options("lidar");
    let camera = options.further_cloud("cloud2").unwrap();
    (camera.frame, camera.mount) = (Some("up_optical".into()), [0.0, 0.0, 0.1]);
    let ahead = cloud(VELODYNE, "up_optical", NOW - 0.125, &[[0.0, 0.0, 2.0]]);
    let scan = turning(&options, 0.0).scan(1, &ahead, NOW).unwrap().unwrap();
    assert_near(scan.points[0], [11.0, 0.0, 4.1]);
    assert_near((glam::DQuat::from_array(scan.attitude.unwrap()) * DVec3::X).into(), [0.0, 0.0, 1.0]);
    assert!(scan.sensor == 1 && options.cloud(1).0 == "points2");
    assert_refused(turning(&options, 0.0).scan(0, &ahead, NOW), "up_optical");
    assert_refused(options.validate_for(1), "sensor.also");
}

#[test]
fn optical_and_turned_frames_are_placed() {
    let place = |options: Options| {
        let cloud = cloud(VELODYNE, options.sensor_frame.as_ref().unwrap(), NOW - 0.125, &[[1.0, 2.0, 5.0]]);
        turning(&options, 0.0).scan(0, &cloud, NOW).unwrap().unwrap().points[0]
    };
    assert_near(place(options("camera_depth_optical_frame")), [12.0, 5.5, 0.25]);
    assert_near(place(Options { sensor_yaw: FRAC_PI_2, ..options("lidar") }), [10.0, -1.5, 7.25]);
}

#[test]
fn a_cloud_that_cannot_be_placed_is_refused() {
    let inputs = turning(&options("lidar"), 0.0);
    let at = |frame, stamp| cloud(LIVOX, frame, stamp, &[[1.0; 3]]);
    assert_refused(inputs.scan(0, &at("odom", NOW), NOW), "\"odom\"");
    assert_refused(inputs.scan(0, &at("map", NOW - 2.0), NOW), "stale");
    assert_refused(inputs.scan(0, &at("map", NOW + 2.0), NOW), "ahead");
    assert_refused(inputs.scan(0, &at("lidar", NOW - 0.4), NOW), "gap");
    assert_refused(inputs.scan(0, &at("lidar", NOW + 1.0), NOW + 1.0), "no fresh odometry");
    assert_refused(inputs.scan(0, &PointCloud2 { width: 2, ..at("lidar", NOW) }, NOW), "bytes");
    assert_eq!(inputs.scan(0, &at("lidar", NOW + 0.1), NOW), Ok(None));
}

#[test]
fn odometry_is_checked_and_its_twist_is_turned() {
    let mut inputs = Rig::new(&Options::default(), &Sensor::default());
    let mut good = odometry(NOW - 0.25, [0.0; 3], FRAC_PI_2);
    good.twist.linear = [2.0, 0.0, 0.0];
    assert_refused(
        inputs.state(&Odometry { header: Header::new(NOW, "odom"), ..good.clone() }, NOW),
        "/tf does not join",
    );
    assert_refused(inputs.state(&Odometry { child_frame_id: "imu".into(), ..good.clone() }, NOW), "--body-frame");
    assert_refused(inputs.state(&Odometry { pose: Pose::default(), ..good.clone() }, NOW), "quaternion");
    assert_refused(inputs.state(&odometry(NOW, [f64::NAN; 3], 0.0), NOW), "finite");
    assert_refused(inputs.state(&good, NOW + 1.0), "--sim-time");
    let state = inputs.state(&good, NOW).unwrap();
    assert_near(state.velocity, [0.0, 2.0, 0.0]);
    assert_near(state.position, [0.0, 0.5, 0.0]);
    assert_refused(inputs.state(&good, NOW), "no later");
}

#[test]
fn a_simulator_has_its_own_clock_and_may_restart_it() {
    let mut inputs = Rig::new(&Options { sim_time: true, ..Options::default() }, &Sensor::default());
    inputs.state(&odometry(50.0, [0.0; 3], 0.0), NOW).unwrap();
    assert!(inputs.scan(0, &cloud(LIVOX, "map", 50.0, &[[1.0; 3]]), NOW).unwrap().is_some());
    assert_refused(inputs.scan(0, &cloud(LIVOX, "map", 48.0, &[[1.0; 3]]), NOW), "stale");
    assert_refused(inputs.state(&odometry(1.0, [0.0; 3], 0.0), NOW + 0.1), "no later");
    inputs.state(&odometry(2.0, [0.0; 3], 0.0), NOW + 1.1).unwrap();
}

#[test]
fn a_flat_goal_keeps_the_height() {
    let inputs = turning(&Options::default(), 0.0);
    assert_eq!(inputs.0.goal(&goal("map", NOW, [5.0, 6.0, 0.0]), 2.0, NOW), Ok(([5.0, 6.0, 2.0], None)));
    assert_eq!(inputs.0.goal(&goal("map", 0.0, [5.0, 6.0, 7.0]), 2.0, NOW), Ok(([5.0, 6.0, 7.0], None)));
    assert_refused(inputs.0.goal(&goal("base_link", NOW, [1.0; 3]), 2.0, NOW), "frame");
    assert_refused(inputs.0.goal(&goal("map", NOW - 60.0, [1.0; 3]), 2.0, NOW), "stale");
}

#[test]
fn a_setpoint_has_yaw_but_no_yaw_rate() {
    let mut state = State::at_rest([1.0, 2.0, 3.0], FRAC_PI_2);
    state.yaw_rate = 1.0;
    let setpoint = Setpoint { state, stamp: NOW, frame: "map".into(), is_allowed: true };
    let [point] = &outputs::setpoint(&setpoint, &Options::default()).points[..] else { panic!("not one point") };
    assert_near((DQuat::from_array(point.transforms[0].orientation) * DVec3::X).into(), [0.0, 1.0, 0.0]);
    assert_eq!((point.velocities[0].angular, point.time_from_start.seconds()), ([0.0; 3], 0.0));
}

#[test]
fn a_cloud_waits_for_odometry_and_silence_is_reported() {
    let mut navigator = navigator(Map::default());
    let levels = |navigator: &Navigator, now| {
        Vec::from_iter(navigator.diagnostics(now).status.iter().map(|status| status.level))
    };
    assert!(navigator.source.setpoint(NOW).is_none());
    navigator.take_odometry(Ok(odometry(NOW, [1.0, 2.0, 3.0], 0.0)), NOW);
    assert_eq!(navigator.source.setpoint(NOW).unwrap().state.position, [1.0, 2.0, 3.0]);
    navigator.take_cloud(0, Ok(cloud(LIVOX, "map", NOW + 0.05, &[[9.0; 3]])), NOW);
    navigator.update(NOW);
    assert_eq!(levels(&navigator, NOW), [0, 0, 2, 0]);
    navigator.take_odometry(Ok(odometry(NOW + 0.1, [1.0, 2.0, 3.0], 0.0)), NOW + 0.1);
    navigator.update(NOW + 0.1);
    assert_eq!(levels(&navigator, NOW + 0.1), [0; 4]);
    assert_eq!(levels(&navigator, NOW + 9.0), [0, 2, 2, 0]);
}

#[test]
fn diagnostics_name_the_cause_of_a_stop_until_the_vehicle_flies() {
    let mut map = MapBuilder::for_radius(Vehicle::default().radius);
    map.add_box(Aabb::new([2.0, -1.0, 1.0], [4.0, 1.0, 3.0])).unwrap();
    let map = map.build(&Control::default()).unwrap();
    let mut navigator = navigator(map);
    let value = |navigator: &Navigator, key: &str| {
        let flight = navigator.diagnostics(NOW).status.remove(0);
        flight.values.into_iter().find(|pair| pair.key == key).unwrap().value
    };
    assert_eq!(value(&navigator, "stop_cause"), "");

    let began = Instant::now();
    let follow = |navigator: &mut Navigator| {
        let now = NOW + began.elapsed().as_secs_f64();
        assert!(now < NOW + 60.0, "{}", navigator.diagnostics(now).status[0].message);
        let place = navigator.source.setpoint(now).map(|setpoint| setpoint.state.position);
        navigator.take_odometry(Ok(odometry(now, place.unwrap_or([0.0, 0.0, 2.0]), 0.0)), now);
        navigator.take_cloud(0, Ok(cloud(LIVOX, "map", now, &[[9.0; 3]])), now);
        navigator.update(now);
        std::thread::sleep(Duration::from_millis(10));
        now
    };
    for (x, status, cause) in [(2.5, "holding", "goal_blocked"), (-2.0, "flying", "")] {
        let now = follow(&mut navigator);
        navigator.take_goal(Ok(goal("map", now, [x, 0.0, 2.0])), now);
        while ["status", "stop_cause"].map(|key| value(&navigator, key)) != [status, cause] {
            follow(&mut navigator);
        }
    }
}
