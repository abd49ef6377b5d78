//! `sightpath check` and `sightpath sensors`, run as a user runs them.

mod desk;

use desk::Desk;
use serde_json::{Value, json};

const ASCENT: &str = include_str!("../../../examples/scenes/ascent.toml");
const WALL: &str = include_str!("../../../examples/scenes/wall.toml");

fn kinds(json: &Value) -> Vec<&str> {
    json["violations"].as_array().unwrap().iter().map(|violation| violation["kind"].as_str().unwrap()).collect()
}

fn printed(desk: &Desk, args: &str) -> String {
    String::from_utf8(desk.run(args).stdout).unwrap()
}

#[test]
fn our_own_flights_pass_at_10_and_100_hz_even_as_bare_positions() {
    let desk = Desk::new();
    for (scene, rate) in [(ASCENT, 10), (ASCENT, 100), (WALL, 10), (WALL, 100)] {
        desk.write("s.toml", scene);
        desk.expect(&format!("s.toml --set sensor.visibility=body --rate {rate} -o f.csv"), 0, "ok");
        let json = desk.expect("check s.toml f.csv --set sensor.visibility=body", 0, "ok");
        assert_eq!((&json["violations"], &json["blind_share"]), (&json!([]), &json!(0.0)));

        let reversed = |row: &str| row.split(',').take(4).fold("\n".to_owned(), |rest, cell| format!("{cell};{rest}"));
        desk.write("bare.csv", &desk.read("f.csv").lines().map(reversed).collect::<String>());
        let json = desk.expect("check s.toml bare.csv --set sensor.visibility=body", 0, "ok");
        assert!(json["estimated"].as_array().unwrap().contains(&json!("velocity")), "{json}");
    }
}

#[test]
fn a_straight_ascent_is_out_of_view() {
    let desk = Desk::new();
    desk.write("s.toml", ASCENT);
    desk.expect("s.toml --set sensor.visibility=off -o f.csv", 0, "ok");
    let json = desk.expect("check s.toml f.csv", 1, "violations");
    assert_eq!(kinds(&json), ["visibility"]);
    assert!(json["blind_share"].as_f64().unwrap() > 0.95 && json["seen_ahead_share"].as_f64().unwrap() < 0.05);
    assert!(printed(&desk, "check s.toml f.csv").starts_with("1 violation (visibility)"));
    assert_eq!(desk.run("check s.toml f.csv").status.code(), Some(1));
}

#[test]
fn a_scenario_needs_no_route_and_only_given_bounds_are_judged() {
    let desk = Desk::new();
    desk.write("s.toml", "[vehicle]\nmax_speed = 5");
    desk.write(
        "f.tum",
        &(0..=50).map(|n| format!("{} {} 0 900 0 0 0 1\n", n as f64 / 10.0, 0.4 * n as f64)).collect::<String>(),
    );
    desk.expect("check s.toml f.tum", 0, "ok");
    let json = desk.expect("check s.toml f.tum --set map.bounds={min=[0,-1,0],max=[10,1,999]}", 1, "violations");
    assert_eq!(kinds(&json), ["bounds"]);
    let json = desk.expect("check s.toml f.tum --set vehicle.max_speed=3", 1, "violations");
    let speed = &json["violations"][0];
    assert_eq!((&speed["kind"], &speed["limit"], &speed["unit"]), (&json!("speed"), &json!(3.0), &json!("m/s")));
    assert!((speed["worst"].as_f64().unwrap() - 4.0).abs() < 1e-3);
    desk.expect("check s.toml absent.csv", 2, "invalid");
    assert!(desk.expect("s.toml", 2, "invalid")["message"].as_str().unwrap().contains("route.start is missing"));
}

#[test]
fn blind_legs_are_reported_and_pass() {
    let desk = Desk::new();
    let ground = "map.boxes = [{ min = [-30, -30, -1], max = [30, 30, 0] }]";
    let route = "route = { start = [0, 0, 0], goal = [9, 0, 0], takeoff_height = 2, landing_height = 2 }";
    desk.write("s.toml", &format!("{ground}\n{route}"));
    let plan = desk.expect("s.toml --rate 100 -o f.csv", 0, "ok");
    let legs = plan["blind_legs"].as_array().unwrap();
    assert_eq!((legs.len(), &legs[0]["t_start"]), (2, &json!(0.0)));
    assert!(plan["duration"].as_f64().unwrap() - legs[1]["t_end"].as_f64().unwrap() <= 0.1);
    assert!(printed(&desk, "s.toml").contains("Blind take-off or landing"));
    assert_eq!(desk.expect("check s.toml f.csv", 0, "ok")["blind_legs"], plan["blind_legs"]);
}

#[test]
fn the_presets_are_listed_and_documented() {
    let desk = Desk::new();
    let (json, text) = (desk.expect("sensors", 0, "ok"), printed(&desk, "sensors"));
    assert_eq!(json["sensors"][0]["vertical_fov_deg"], json!([-15.0, 15.0]));
    for (name, product, _) in sightpath::Sensor::presets() {
        assert!(text.lines().any(|line| line.starts_with(name) && line.ends_with(product)), "{name}");
        assert!(include_str!("../../../docs/scenario.md").contains(&format!("| `{name}` | {product} |")), "{name}");
    }
}

#[test]
fn flags_stand_in_for_a_scenario() {
    let desk = Desk::new();
    desk.expect("--example wall -o f.csv -o f.mcap", 0, "ok");
    desk.expect("check --example wall f.csv", 0, "ok");
    desk.expect("check --example wall f.mcap --set simulation.gimbal=true", 0, "ok");
    assert!(kinds(&desk.expect("check f.csv --example wall --radius 1.2", 1, "violations")).contains(&"clearance"));
    assert!(printed(&desk, "check f.csv --radius 2").contains("radius of 2 m"));
    assert!(printed(&desk, "check f.csv --radius 2").contains("no map was given"));
    for (args, words) in [("f.csv", "nothing to judge"), ("f.csv s.toml", "trajectory last")] {
        let json = desk.expect(&format!("check {args}"), 2, "invalid");
        assert!(json["message"].as_str().unwrap().contains(words), "{json}");
    }
}

#[test]
fn a_flight_off_its_map_is_never_passed_in_silence() {
    let desk = Desk::new();
    desk.write("site.xyz", "500000 6000000 0\n500020 6000020 0\n");
    let is_warned = |json: Value| json["warnings"].to_string().contains("off the map");
    assert!(!is_warned(desk.expect("--map site.xyz --start 499995,6000005,3 --goal 500025,6000005,3", 0, "ok")));
    assert!(is_warned(desk.expect("--map site.xyz --start 500100,6000005,3 --goal 500125,6000005,3", 0, "ok")));
    desk.expect("--map site.xyz --start 6000005,500005,3 --goal 6000015,500005,3", 2, "out_of_bounds");
    desk.expect("--start 0,0,2 --goal 9,0,2 -o local.csv", 0, "ok");
    assert!(is_warned(desk.expect("check --map site.xyz local.csv", 0, "ok")));
}
