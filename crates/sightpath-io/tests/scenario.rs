//! Scenario files and overrides.

use sightpath::{Aabb, Control, Heuristic, Sensor, Settings, Unknown, Vehicle, Via, Visibility, YawMode};
use sightpath_io::{Overrides, Scenario};
use std::fs;
use std::path::Path;

const ROUTE: &str = "[route]\nstart = [0, 0, 2]\ngoal = [5, 0, 2]\n";
const EVERYTHING: &str = r#"
version = 1
[map]
file = "site.pcd"
boxes = [{ min = [0, 0, 0], max = [1, 8, 4] }]
bounds = { min = [-20, -20, 1], max = [20, 20, 12] }
unknown = "free"
solid_below = true
metres_per_unit = 0.3048
resolution = 0.2
[vehicle]
radius = 0.5
max_speed = 6
max_climb_rate = 5
max_descent_rate = 3
max_acceleration = 2.5
max_jerk = 7
max_yaw_rate_deg = 45
reaction_time = 0.4
min_thrust = 3
max_thrust = 18
max_tilt_deg = 35
drag = 0.3
[sensor]
preset = "os0"
vertical_fov_deg = [-10, 20]
horizontal_fov_deg = 270
pitch_deg = -3
range = 50
margin_deg = 1
visibility = "level"
[route]
start = [0, 0, 2]
goal = [0, 0, 9]
via = [[5, 5, 4], { at = [6, 6, 5], hold = 2 }]
start_yaw_deg = 90
goal_yaw_deg = -180
look_at = [1, 2, 3]
takeoff_height = 1.5
landing_height = 2.5
wind = [2, -1, 0]
[planner]
step = 0.75
safe_distance = 2
heuristic = "fov"
suboptimality = 1
timeout = 12
[simulation]
hidden = [{ min = [18, -2, 3], max = [22, 2, 7] }]
"#;

fn overrides(assignments: &[&str]) -> Overrides {
    let mut overrides = Overrides::default();
    assignments.iter().for_each(|assignment| overrides.set(assignment).unwrap());
    overrides
}

fn parse(text: &str, assignments: &[&str]) -> Scenario {
    Scenario::from_text(text, "s.toml", &overrides(assignments)).unwrap()
}

#[test]
fn only_a_start_and_a_goal_are_needed() {
    let scenario = parse(ROUTE, &[]);
    assert_eq!(scenario.vehicle(), &Vehicle::default());
    assert_eq!(scenario.sensor(), &Sensor::default());
    assert_eq!(scenario.settings(), &Settings::default());
    assert_eq!((scenario.map().unknown, scenario.timeout().as_secs()), (Unknown::Occupied, 30));
}

#[test]
fn every_key_arrives_and_survives_being_written_out() {
    let original = parse(EVERYTHING, &[]);
    for scenario in [parse(&original.to_toml(), &[]), original] {
        let (map, vehicle, sensor) = (scenario.map(), scenario.vehicle(), scenario.sensor());
        assert!(map.files[0].ends_with("site.pcd"));
        assert_eq!(map.boxes, [Aabb::new([0.0; 3], [1.0, 8.0, 4.0])]);
        assert_eq!((map.unknown, map.solid_below), (Unknown::Free, Some(true)));
        assert_eq!((map.metres_per_unit, map.resolution), (Some(0.3048), Some(0.2)));
        assert_eq!([vehicle.radius, vehicle.max_speed, vehicle.max_acceleration], [0.5, 6.0, 2.5]);
        assert_eq!([vehicle.max_climb_rate, vehicle.max_descent_rate], [Some(5.0), Some(3.0)]);
        assert_eq!([vehicle.max_jerk, vehicle.max_yaw_rate], [7.0, 45f64.to_radians()]);
        assert_eq!([vehicle.reaction_time, vehicle.min_thrust, vehicle.drag], [0.4, 3.0, 0.3]);
        assert_eq!([vehicle.max_thrust, vehicle.max_tilt], [Some(18.0), Some(35f64.to_radians())]);
        assert_eq!(sensor.vertical_fov, [-10.0, 20.0].map(f64::to_radians));
        assert_eq!([sensor.horizontal_fov, sensor.pitch, sensor.margin], [270.0, -3.0, 1.0].map(f64::to_radians));
        assert_eq!((sensor.range, sensor.visibility), (50.0, Visibility::Level));

        let (route, settings) = (scenario.route().unwrap(), scenario.settings());
        assert_eq!([route.start, route.goal], [[0.0, 0.0, 2.0], [0.0, 0.0, 9.0]]);
        assert_eq!(route.via, [Via::through([5.0, 5.0, 4.0]), Via::hold([6.0, 6.0, 5.0], 2.0)]);
        assert_eq!([route.start_yaw, route.goal_yaw], [90f64, -180.0].map(|yaw| Some(yaw.to_radians())));
        assert_eq!(route.yaw, YawMode::LookAt([1.0, 2.0, 3.0]));
        assert_eq!([route.takeoff_height, route.landing_height], [1.5, 2.5]);
        assert_eq!([route.wind, scenario.wind()], [[2.0, -1.0, 0.0]; 2]);
        assert_eq!(settings.bounds, Some(Aabb::new([-20.0, -20.0, 1.0], [20.0, 20.0, 12.0])));
        assert_eq!([settings.step, settings.safe_distance], [Some(0.75), Some(2.0)]);
        assert_eq!((settings.heuristic, settings.suboptimality), (Heuristic::Fov, 1.0));
        assert_eq!(scenario.timeout().as_secs(), 12);
        assert_eq!(scenario.simulation().hidden[0].shape, Aabb::new([18.0, -2.0, 3.0], [22.0, 2.0, 7.0]));
    }
}

#[test]
fn the_wind_is_read_and_checked_without_a_start_or_goal() {
    assert_eq!(parse("", &["route.wind=-3,1,0"]).wind(), [-3.0, 1.0, 0.0]);
    let error = Scenario::from_text("[route]\nwind = [300, 0, 0]", "s.toml", &Overrides::default()).unwrap_err();
    assert!(error.to_string().starts_with("s.toml:2: "), "{error}");
}

#[test]
fn mistakes_are_named_with_their_line_and_a_remedy() {
    for (addition, place, words) in [
        ("[vehicle]\nmax_sped = 2", "s.toml:5: ", "did you mean `vehicle.max_speed`"),
        ("[sensor]\nradius = 2", "s.toml:5: ", "belongs under [vehicle]"),
        ("[vehical]\nradius = 2", "s.toml:4: ", "did you mean `vehicle`"),
        ("[sensor]\npreset = 'VLP-16'", "s.toml:5: ", "did you mean `vlp16`"),
        ("[sensor]\nvisibility = 'levle'", "s.toml:5: ", "did you mean `level`"),
        ("[vehicle]\nradius = '1 m'", "s.toml:5: ", "give a finite number"),
        ("[vehicle]\nradius = nan", "s.toml:5: ", "give a finite number"),
        ("[vehicle]\n\nradius = -1", "s.toml:6: ", "vehicle.radius is -1"),
        ("[vehicle]\nmax_thrust = 2", "s.toml:5: ", "more than a hover needs"),
        ("[vehicle]\nmax_tilt_deg = 120", "s.toml:5: ", "vehicle.max_tilt_deg is 120"),
        ("wind = [300, 0, 0]", "s.toml:4: ", "route.wind is 300"),
        ("[planner]\ntimeout = 1e300", "s.toml:5: ", "planner.timeout"),
        ("[map]\nmetres_per_unit = 0", "s.toml:5: ", "map.metres_per_unit is 0"),
        ("[map]\nboxes = [{ min = [0, 0, 0], mx = [1, 1, 1] }]", "s.toml:5: ", "item 1: unknown key `mx`"),
        ("[map]\nbounds = { min = [0, 0, 2], max = [1, 1, 1] }", "s.toml:5: ", "swap them"),
        ("[map]\nfile = \"C:\\maps\\site.bt\"", "s.toml:5: ", "single quotes"),
        ("via = [1, 2, 3]", "s.toml:4: ", "a list of points"),
        ("yaw = 'hold'\nlook_at = [0, 0, 0]", "s.toml:5: ", "keep one"),
    ] {
        let error = Scenario::from_text(&format!("{ROUTE}{addition}"), "s.toml", &Overrides::default()).unwrap_err();
        let message = error.to_string();
        assert!(message.starts_with(place) && message.contains(words), "{message}");
    }
    for (text, words) in [
        ("", "s.toml: route.start is missing"),
        ("version = 2\n[future]", "reads version 1"),
        ("start = [0, 0, 0]", "belongs under [route]"),
        ("map = 'site.bt'", "under [map]"),
    ] {
        let route = Scenario::from_text(text, "s.toml", &Overrides::default()).and_then(|scenario| scenario.route());
        let message = route.unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn overrides_win_and_need_no_quotes_or_brackets() {
    let changes = ["sensor.visibility=off", "route.goal=-1,2,3", "route.yaw=\"forward\"", "map.file=2024"];
    let scenario = parse(EVERYTHING, &changes);
    assert_eq!(scenario.sensor().visibility, Visibility::Off);
    assert_eq!((scenario.route().unwrap().goal, scenario.route().unwrap().yaw), ([-1.0, 2.0, 3.0], YawMode::Forward));
    assert_eq!(scenario.map().files, [Path::new("2024")]);
    for bad in ["radius=1", "vehicle.radius", "vehicle.radius=wide", "vehicle.size=1", "route.goal=1,2"] {
        assert!(Overrides::default().set(bad).is_err(), "{bad}");
    }
}

#[test]
fn a_swapped_sensor_keeps_its_mount_and_yields_to_set() {
    let mut overrides = overrides(&["sensor.range=9"]);
    overrides.sensor("mid360").unwrap();
    let scenario = Scenario::from_text(EVERYTHING, "s.toml", &overrides).unwrap();
    let (sensor, preset) = (scenario.sensor(), Sensor::preset("mid360").unwrap());
    assert_eq!((sensor.vertical_fov, sensor.horizontal_fov), (preset.vertical_fov, preset.horizontal_fov));
    assert_eq!((sensor.range, sensor.pitch, sensor.visibility), (9.0, (-3f64).to_radians(), Visibility::Level));
}

#[test]
fn the_map_is_relative_to_the_file_unless_overridden() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("s.toml");
    fs::write(&path, EVERYTHING).unwrap();
    let file = |changes| Scenario::from_file(&path, &overrides(changes)).unwrap().map().files[0].clone();
    assert_eq!(file(&[]), folder.path().join("site.pcd"));
    assert_eq!(file(&["map.file=maps/other.bt"]), Path::new("maps/other.bt"));
}

#[test]
fn a_cloud_is_scaled_to_metres_and_an_empty_one_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("site.pcd");
    let scenario = parse(ROUTE, &[&format!("map.file={}", path.display()), "map.metres_per_unit=0.3048"]);
    fs::write(&path, "FIELDS x y z\nPOINTS 1\nDATA ascii\n100 200 -100\n").unwrap();
    let extent = scenario.load_map(&Control::default(), |_| {}).unwrap().extent().unwrap();
    for (axis, metres) in [30.48, 60.96, -30.48].into_iter().enumerate() {
        assert!((extent.min[axis] - metres).abs() < 0.5 && (extent.max[axis] - metres).abs() < 0.5, "{extent:?}");
    }
    fs::write(&path, "FIELDS x y z\nPOINTS 1\nDATA ascii\nnan nan nan\n").unwrap();
    let message = scenario.load_map(&Control::default(), |_| {}).err().unwrap().to_string();
    assert!(message.contains("site.pcd: the map holds no finite points"), "{message}");
}
