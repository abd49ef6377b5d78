//! Flights and plans that keep to what the sensor has seen.

#[path = "../examples/experiments/problems.rs"]
#[expect(dead_code, reason = "the experiments use the rest")]
mod problems;

use glam::DVec3;
use sightpath::{Control, Map, Recording, StopCause};
use sightpath_sim::{Ending, Flight};

const CAMERA: &str = "vehicle.radius = 0.5\nsensor.preset = \"d435\"\nsimulation.body_radius = 0.3\n";

fn fly(text: &str, settings: &[&str]) -> Flight {
    problems::fly(text, &Vec::from_iter(settings.iter().map(|setting| setting.to_string()))).unwrap()
}

#[test]
fn a_camera_finds_its_way_out_of_a_pocket() {
    let text = "map.bounds = { min = [-3, -9, 1], max = [22, 9, 4] }
                route = { start = [0, 0, 2], goal = [18, 0, 2] }
                simulation.hidden = [{ min = [11, -3, 0], max = [11.3, 3, 8] },
                                     { min = [6, -3.3, 0], max = [11.3, -3, 8] }, { min = [6, 3, 0], max = [11.3, 3.3, 8] }]";
    let flight = fly(&format!("{CAMERA}{text}"), &[]);
    assert!(flight.ending == Ending::Arrived && flight.min_clearance > Some(0.4), "{flight}");
}

#[test]
fn no_turn_is_needed_within_the_starts_room() {
    for (goal, room) in [("0, 0, 2.2", ""), ("-0.8, 0, 2", ""), ("0, 0, 4", ", start_room = 3")] {
        let flight =
            fly(&format!("{CAMERA}route = {{ start = [0, 0, 2], goal = [{goal}], start_yaw_deg = 0{room} }}"), &[]);
        assert!(
            flight.ending == Ending::Arrived && flight.commanded(20.0).unwrap().all(|state| state.yaw == 0.0),
            "{goal}"
        );
    }
}

#[test]
fn a_camera_that_sees_three_metres_stops_short_of_a_wall() {
    let text = "map.bounds = { min = [-3, -1, 4.8], max = [25, 1, 5.2] }
                sensor.preset = \"d435\"
                route = { start = [0, 0, 5], goal = [20, 0, 5] }
                simulation = { body_radius = 0.8, patience = 3, hidden = [{ min = [10, -9, 0], max = [11, 9, 10] }] }";
    let flight = fly(text, &[]);
    assert!(flight.stop_cause() == Some(StopCause::NoWay) && flight.min_clearance > Some(0.9), "{flight}");
}

#[test]
fn a_sensor_that_can_never_see_the_body_says_so() {
    // At ±15° the top of a body of 1 m comes into view 3.9 m ahead.
    let flight =
        fly("route = { start = [0, 0, 3], goal = [30, 0, 3] }\nsensor.range = 3.5", &["simulation.columns=120"]);
    assert!(flight.stop_cause() == Some(StopCause::Unseen) && flight.to_string().contains("could not see"), "{flight}");
}

#[test]
fn climbs_that_collide_when_unseen_space_is_free_arrive_when_it_is_blocked() {
    let mut collisions = 0;
    for seed in 0..8 {
        let text = problems::climb(seed, &[]).unwrap();
        if matches!(fly(&text, &["planner.unseen=free"]).ending, Ending::Collided(_)) {
            collisions += 1;
            assert_eq!(fly(&text, &[]).ending, Ending::Arrived, "seed {seed}");
        }
    }
    assert!(collisions > 0);
}

#[test]
fn the_vehicle_comes_to_a_hover_whenever_the_planner_or_the_sensor_fails() {
    for (seed, part) in (0..8).map(|seed| (seed, if seed < 4 { "planner" } else { "sensor" })) {
        let flight = fly(&problems::failure(seed, part), &[]);
        let speed = DVec3::from(flight.flown(1.0).unwrap().last().unwrap().velocity).length();
        assert!(!matches!(flight.ending, Ending::Collided(_)) && speed < 0.2, "{part} {seed}: {flight}");
    }
}

#[test]
fn the_audit_finds_a_whole_body_plan_seen_and_a_plain_one_not() {
    for (name, text) in [
        ("ascent", include_str!("../../../examples/scenes/ascent.toml")),
        ("wall", include_str!("../../../examples/scenes/wall.toml")),
    ] {
        for (visibility, is_whole) in [("level", true), ("body", true), ("level", false)] {
            let settings = [format!("sensor.visibility={visibility}"), format!("planner.whole_body={is_whole}")];
            let (scenario, control) = (problems::scenario(text, &settings).unwrap(), Control::default());
            let map: Map = scenario.load_map(&control, |_| {}).unwrap();
            let flight = scenario.plan_on(&map, &control).unwrap().trajectory;
            let audit = scenario.check_on(&map, &Recording::of(&flight, 10.0).unwrap(), &control).unwrap();
            let share = audit.swept_outside_room_share;
            assert!(if is_whole { share == 1.0 } else { share < 0.7 }, "{name} {visibility}: {share}");
            assert!(audit.swept_unseen.is_empty() == is_whole && (name != "ascent" || flight.duration() <= 17.6));
        }
    }
}

#[test]
fn a_descent_in_reach_of_free_fall_stays_upright() {
    let text = "vehicle = { max_speed = 15, max_acceleration = 15, max_jerk = 60 }\nsensor.preset = \"os0\"
                route = { start = [0, 0, 60], goal = [5, 0, 2] }";
    let plan = problems::scenario(text, &[]).unwrap().plan(&Control::default(), |_| {}).unwrap();
    assert!(plan.trajectory.samples(200.0).unwrap().all(|state| state.acceleration[2] > -0.9 * 9.80665 - 1e-6));
}
