//! `sightpath fly`, as a user runs it.

mod desk;

use desk::Desk;

#[test]
fn the_set_points_pass_check_against_the_hidden_cube_and_a_seed_repeats() {
    let desk = Desk::new();
    let json = desk.expect("fly --example surprise --seed 3 --rate 100 -o a.csv --commanded c.csv", 0, "arrived");
    assert!(json["replans"].as_u64() > Some(0) && json["tracking_error"]["mean"].as_f64().unwrap() < 0.15, "{json}");
    let scene = include_str!("../../../examples/scenes/surprise.toml");
    let hidden = scene.lines().last().unwrap().replace("hidden", "boxes");
    desk.write("known.toml", &scene.replace("[map]", &format!("[map]\n{hidden}")));
    desk.expect("check known.toml c.csv", 0, "ok");
    let commanded = desk.read("c.csv");
    let last: Vec<f64> = commanded.lines().last().unwrap().split(',').map(|cell| cell.parse().unwrap()).collect();
    assert_eq!([&last[1..4], &last[5..8]], [[40.0, 0.0, 5.0], [0.0; 3]]);

    desk.expect("fly --example surprise --set simulation.seed=3 --rate 100 -o b.csv", 0, "arrived");
    assert!(desk.read("a.csv") == desk.read("b.csv") && desk.read("a.csv") != commanded);
}

#[test]
fn flights_that_fail_are_written_too() {
    let desk = Desk::new();
    for (setting, status) in [("max_time=2", "stopped"), ("body_radius=5", "collided")] {
        desk.expect(&format!("fly --example surprise --set simulation.{setting} -o {status}.csv"), 1, status);
        assert!(desk.read(&format!("{status}.csv")).lines().count() > 20);
    }
}

#[test]
fn a_stop_has_a_cause_and_an_arrival_has_none() {
    let (desk, hop) = (Desk::new(), "fly --start 0,0,2 --goal 12,0,2");
    assert_eq!(desk.expect(hop, 0, "arrived").get("stop_cause"), Some(&serde_json::Value::Null));
    let on_the_goal = "--set simulation.hidden=[{min=[11.8,-1,1],max=[12.2,1,3]}] --set simulation.patience=1";
    assert_eq!(desk.expect(&format!("{hop} {on_the_goal}"), 1, "stopped")["stop_cause"], "goal_blocked");
}

#[test]
fn bad_input_is_named() {
    for (args, named) in [
        ("--set simulation.delay=-1", "simulation.delay"),
        ("--set simulation.rows=1.5", "whole number"),
        ("--set simulation.hidden=[{min=[0,0,0],max=[1,1,1],during=[1,2]}]", "`velocity` is missing"),
        ("-o a.csv --commanded ./a.csv", "same file"),
    ] {
        let json = Desk::new().expect(&format!("fly --example surprise {args}"), 2, "invalid");
        assert!(json["message"].as_str().unwrap().contains(named), "{json}");
    }
}

#[test]
fn a_flown_take_off_is_marked_blind() {
    let desk = Desk::new();
    desk.expect("fly --start 0,0,0 --goal 8,0,2 --set route.takeoff_height=2 -o a.csv", 0, "arrived");
    let text = desk.read("a.csv");
    let marks = Vec::from_iter(text.lines().filter_map(|line| line.rsplit(',').next()));
    assert_eq!([marks[0], marks[5], marks[marks.len() - 1]], ["blind", "1", "0"]);
}
