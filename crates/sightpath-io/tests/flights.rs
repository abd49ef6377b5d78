//! Whole flights in closed loop.

#[path = "../examples/experiments/problems.rs"]
#[expect(dead_code, reason = "the experiments use the rest")]
mod problems;

use sightpath::{Control, ErrorKind, Map, Stage};
use sightpath_sim::{Ending, Flight};

const LEVEL: &str = "route = { start = [0, 0, 5], goal = [30, 0, 5] }
                     map.bounds = { min = [-5, -6, 1], max = [35, 6, 9] }";

fn fly(text: &str, settings: &[&str]) -> Flight {
    problems::fly(text, &Vec::from_iter(settings.iter().map(|setting| setting.to_string()))).unwrap()
}

#[test]
fn the_hidden_cube_is_found_within_range_and_passed() {
    for seed in 0..12 {
        let flight = fly(&problems::cube(seed), &[]);
        assert_eq!(flight.ending, Ending::Arrived, "seed {seed}");
        assert!(flight.tracking_error.mean < 0.08, "seed {seed}: {:?}", flight.tracking_error);
        let found = flight.discoveries[0].time;
        assert!(found > 0.5 && flight.replans[0].time >= found, "seed {seed}");
    }
}

#[test]
fn a_seed_decides_the_flight() {
    let states = |seed| Vec::from_iter(fly(&problems::cube(0), &[seed]).flown(70.0).unwrap());
    let first = states("simulation.seed=1");
    assert!(first == states("simulation.seed=1") && first != states("simulation.seed=2"));
}

#[test]
fn the_controller_cancels_steady_wind_and_delay_but_not_a_lack_of_authority() {
    let calm =
        ["gusts", "position_noise", "velocity_noise", "attitude_noise_deg"].map(|key| format!("simulation.{key}=0"));
    let error = |more: &[&str]| fly(LEVEL, &[&calm.each_ref().map(String::as_str), more].concat()).tracking_error.max;
    assert!((error(&["simulation.wind=[5, 5, 0]"]) - error(&["simulation.wind=[0, 0, 0]"])).abs() < 0.005);
    assert!(error(&["simulation.drag=0", "simulation.delay=0.1"]) < 0.02);
    assert!(error(&["simulation.max_tilt_deg=3", "simulation.max_time=5"]) > 0.5);
}

#[test]
fn a_slab_overhead_is_hit_by_a_blind_climb_only() {
    let text = "route = { start = [0, 0, 2], goal = [0, 0, 12] }
                simulation.hidden = [{ min = [-2, -2, 7], max = [2, 2, 7.2] }]";
    let blind = fly(text, &["sensor.visibility=off"]);
    let Ending::Collided(collision) = &blind.ending else { panic!("{blind}") };
    assert!(collision.obstacle == Some(0) && (6.0..6.02).contains(&collision.state.position[2]), "{blind}");
    assert_eq!(fly(text, &[]).ending, Ending::Arrived);
}

#[test]
fn a_wall_stops_the_flight_unless_it_moves_away() {
    let wall = |more: &str| format!("simulation.hidden=[{{ min = [15, -9, -2], max = [16, 9, 12]{more} }}]");
    let blocked = fly(LEVEL, &[&wall(""), "sensor.preset=os0", "simulation.patience=2", "simulation.columns=256"]);
    assert!(matches!(&blocked.ending, Ending::Stopped { reason, .. } if reason.contains("patience")), "{blocked}");
    let opened = fly(LEVEL, &[&wall(", velocity = [0, 10, 0], during = [3, 6]")]);
    assert!(opened.ending == Ending::Arrived && opened.duration() > opened.first_plan().duration() + 1.0, "{opened}");
}

#[test]
fn the_ground_under_a_take_off_and_a_landing_is_no_collision() {
    let legs =
        ["route.takeoff_height=3", "route.landing_height=3", "map.boxes=[{ min = [-9, -9, 0], max = [40, 9, 4.9] }]"];
    assert_eq!(fly(LEVEL, &legs).ending, Ending::Arrived);
}

#[test]
fn time_runs_out_and_a_flight_can_be_cancelled() {
    let flight = fly(&problems::clutter(0), &["simulation.max_time=1"]);
    assert!(matches!(flight.ending, Ending::Stopped { .. }) && flight.duration() == 1.0, "{flight}");

    let control = Control::default();
    let handle = control.clone();
    let control = control.with_progress(move |stage, seconds| {
        if stage == Stage::Fly && seconds == 5 {
            handle.cancel();
        }
    });
    let result = problems::scenario(LEVEL, &[]).unwrap().fly_on(&Map::default(), None, &control);
    assert_eq!(result.unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn the_climbs_obstacles_lie_on_each_modes_own_path() {
    for (seed, mode) in (0..4).flat_map(|seed| [(seed, "off"), (seed, "body")]) {
        let settings = [format!("sensor.visibility={mode}")];
        let scenario = problems::scenario(&problems::climb(seed, &settings).unwrap(), &settings).unwrap();
        let path = scenario.plan(&Control::default(), |_| {}).unwrap().trajectory;
        for obstacle in &scenario.simulation().hidden {
            assert!(path.samples(100.0).unwrap().any(|state| obstacle.shape.contains(state.position)), "{seed} {mode}");
        }
    }
}
