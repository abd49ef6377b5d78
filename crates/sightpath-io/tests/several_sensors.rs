//! Turned and rolled mounts, and the union of several views.

#[path = "../examples/experiments/problems.rs"]
#[expect(dead_code, reason = "the experiments use the rest")]
mod problems;

use sightpath::{Audit, Control, Plan, Recording, ViolationKind};
use sightpath_sim::Ending;

const ASCENT: &str = include_str!("../../../examples/scenes/ascent.toml");
const UPWARD: &str = "sensor.also=[{ preset = \"d455\", pitch_deg = 90 }]";

fn strings(settings: &[&str]) -> Vec<String> {
    settings.iter().map(|setting| setting.to_string()).collect()
}

fn plan(text: &str, settings: &[&str]) -> Plan {
    problems::scenario(text, &strings(settings)).unwrap().plan(&Control::default(), |_| {}).unwrap()
}

fn check(text: &str, settings: &[&str], plan: &Plan) -> Audit {
    let (scenario, control) = (problems::scenario(text, &strings(settings)).unwrap(), Control::default());
    let map = scenario.load_map(&control, |_| {}).unwrap();
    scenario.check_on(&map, &Recording::of(&plan.trajectory, 50.0).unwrap(), &control).unwrap()
}

#[test]
fn with_an_upward_camera_the_ascent_goes_straight_up() {
    for more in ["sensor.visibility=level", "sensor.visibility=body", "planner.whole_body=true"] {
        let plan = plan(ASCENT, &[UPWARD, more]);
        assert!(
            plan.trajectory.duration() < 6.0 && plan.trajectory.length() < 7.1,
            "{more}: {}",
            plan.trajectory.duration()
        );
        let audit = check(ASCENT, &[UPWARD, more], &plan);
        assert!(audit.violations.is_empty() && audit.blind_share == 0.0, "{more}: {:?}", audit.violations);
        assert_eq!(check(ASCENT, &[more], &plan).violations[0].kind, ViolationKind::Visibility);
    }
}

#[test]
fn a_sensor_lends_its_range_only_to_its_own_view() {
    // The default vehicle stops within 2 m from 2 m/s.
    let short = "sensor.also=[{ preset = \"d435\", pitch_deg = 90 }]";
    let top_speed = |plan: &Plan| {
        plan.trajectory
            .samples(50.0)
            .unwrap()
            .map(|state| glam::DVec3::from(state.velocity).length())
            .fold(0.0, f64::max)
    };
    assert!((1.9..=2.0).contains(&top_speed(&plan(ASCENT, &[short]))));
    assert!(top_speed(&plan(ASCENT, &[short, "route.goal=[18, 0, 2]"])) > 2.9);
    assert_eq!(check(ASCENT, &[short], &plan(ASCENT, &[UPWARD])).violations[0].kind, ViolationKind::Range);
}

#[test]
fn an_upward_camera_opens_a_shaft_that_is_too_narrow_to_circle_in() {
    let text = "map.bounds = { min = [0, 0, 1], max = [6, 0, 8] }
                map.boxes = [{ min = [0.55, -5, 0], max = [9, 5, 6] }]
                vehicle.radius = 0.5
                route = { start = [0, 0, 1.5], goal = [5, 0, 7.5] }";
    assert!(problems::scenario(text, &[]).unwrap().plan(&Control::default(), |_| {}).is_err());
    assert!(check(text, &[UPWARD], &plan(text, &[UPWARD])).violations.is_empty());
}

#[test]
fn a_turned_camera_flies_crabwise_and_one_on_its_side_climbs_steeply() {
    let camera = "sensor.preset = \"d455\"\nroute = { start = [0, 0, 2], goal = [10, 0, 2] }";
    let crab = plan(camera, &["sensor.yaw_deg=35"]);
    assert!((crab.trajectory.state_at(2.0).yaw.to_degrees() + 35.0).abs() < 1.0);
    // On its side it sees 43.5° up, where it would see 29°, and this line rises at 35°.
    let [upright, rolled] = ["0", "90"].map(|roll| {
        plan(camera, &["route.goal=[10, 0, 9]", "sensor.visibility=level", &format!("sensor.roll_deg={roll}")])
    });
    assert!(rolled.trajectory.length() < 12.25 && upright.trajectory.length() > 14.4);
}

#[test]
fn in_flight_the_upward_camera_finds_a_roof_and_its_silence_takes_only_its_view() {
    let text = "vehicle.radius = 0.5\nroute = { start = [0, 0, 2], goal = [0, 0, 12] }\nmap.bounds = { min = [-15, -15, 1], max = [15, 15, 14] }
                simulation = { body_radius = 0.3, columns = 600 }";
    let fly = |more: &[&str]| problems::fly(text, &strings(&[&[UPWARD], more].concat())).unwrap();
    let open = fly(&[]);
    assert!(open.ending == Ending::Arrived && open.duration() < 8.0, "{open}");
    let roofed = fly(&["simulation.hidden=[{ min = [-2, -2, 8], max = [2, 2, 8.2] }]"]);
    assert_eq!(roofed.ending, Ending::Arrived, "{roofed}");
    let blinded = fly(&["simulation.failing_sensor=1", "simulation.sensor_fails_at=0.5"]);
    assert!(blinded.ending == Ending::Arrived && blinded.duration() > open.duration() + 3.0, "{blinded}");
}

#[test]
fn a_further_sensors_faults_are_named() {
    for (also, words) in [
        ("[{ pich_deg = 90 }]", "pitch_deg"),
        ("[{}, { pitch_deg = 120 }]", "item 2"),
        ("[{ margin_deg = 1 }]", "unknown key"),
    ] {
        let error = problems::scenario(ASCENT, &[format!("sensor.also={also}")]).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}
