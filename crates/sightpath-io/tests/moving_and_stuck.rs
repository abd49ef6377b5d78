//! Flights among things that move, and past what used to hold a vehicle for good.

#[path = "../examples/experiments/problems.rs"]
#[expect(dead_code, reason = "the experiments use the rest")]
mod problems;

use glam::DVec3;
use sightpath::{Control, StopCause};
use sightpath_sim::{Ending, Flight};

const LANE: &str = "map.bounds = { min = [-5, -6, 1], max = [28, 6, 2] }
                    vehicle.radius = 0.5
                    route = { start = [0, 0, 1.5], goal = [22, 0, 1.5] }
                    simulation = { body_radius = 0.3, columns = 600, patience = 4 }";

fn fly(text: &str, settings: &[&str]) -> Flight {
    problems::fly(text, &Vec::from_iter(settings.iter().map(|setting| setting.to_string()))).unwrap()
}

fn among(hidden: &str, more: &[&str]) -> Flight {
    fly(LANE, &[&[format!("simulation.hidden=[{hidden}]").as_str()], more].concat())
}

fn places(flight: &Flight) -> Vec<DVec3> {
    flight.flown(20.0).unwrap().map(|state| state.position.into()).collect()
}

#[test]
fn people_who_would_be_hit_are_passed() {
    let mut collisions = 0;
    for (seed, preset) in (0..6).zip(["vlp16", "mid360", "os0"].repeat(2)) {
        let text = problems::walkers(seed, preset, false);
        collisions += u32::from(matches!(fly(&text, &["planner.unseen=free"]).ending, Ending::Collided(_)));
        let flight = fly(&text, &[]);
        assert!(flight.ending == Ending::Arrived && flight.duration() < 17.0, "seed {seed}: {flight}");
    }
    assert!(collisions >= 3, "{collisions}");
}

#[test]
fn a_hovering_vehicle_steps_aside_and_comes_back() {
    let walker = "{ min = [-0.25, -9.25, 0], max = [0.25, -8.75, 2.2], velocity = [0, 1.3, 0] }";
    let flight = among(walker, &["route.via=[{ at = [0, 0, 1.5], hold = 10 }]", "route.goal=[3, 0, 1.5]"]);
    assert!(flight.ending == Ending::Arrived && flight.min_clearance > Some(0.5), "{flight}");
}

#[test]
fn someone_who_has_walked_through_the_goal_leaves_no_trail() {
    let walker = "{ min = [24, -0.3, 0], max = [24.5, 0.3, 2.2], velocity = [-1.4, 0, 0], during = [0, 5] }";
    assert_eq!(among(walker, &["sensor.preset=mid360"]).ending, Ending::Arrived);
}

#[test]
fn what_left_the_goal_before_it_was_tracked_goes_but_a_wire_there_stays() {
    let leaver = "{ min = [21.8, -0.3, 0], max = [22.3, 0.3, 2.2], velocity = [0, 40, 0], during = [1, 2] }";
    assert_eq!(among(leaver, &[]).ending, Ending::Arrived);
    let wire = among("{ min = [22.1, -5, 1.6], max = [22.12, 5, 1.62] }", &[]);
    assert_eq!(wire.stop_cause(), Some(StopCause::GoalBlocked), "{wire}");
}

#[test]
fn a_vehicle_between_two_near_walls_eases_out() {
    let walls = "{ min = [-2, 0.36, 0], max = [1.5, 0.6, 4] }, { min = [-2, -0.8, 0], max = [1.5, -0.55, 4] }";
    let flight = among(walls, &["simulation.body_radius=0.15"]);
    assert!(flight.ending == Ending::Arrived && flight.min_clearance > Some(0.25), "{flight}");
}

#[test]
fn a_blocked_goal_is_flown_up_to_and_named() {
    let flight = among("{ min = [21.8, -0.7, 0], max = [23.2, 0.7, 2.6] }", &[]);
    let distance = places(&flight).last().unwrap().distance(DVec3::new(22.0, 0.0, 1.5));
    assert!(matches!(flight.ending, Ending::Stopped { .. }) && distance < 1.5, "{distance}: {flight}");
    assert_eq!(flight.stop_cause(), Some(StopCause::GoalBlocked));
}

#[test]
fn a_blocked_via_point_is_approached_or_skipped_and_reported() {
    let via = DVec3::new(11.0, 4.0, 1.5);
    for (choice, range) in [("approach", 0.5..1.6), ("skip", 2.5..9.0)] {
        let more = ["route.via=[[11, 4, 1.5]]", &format!("planner.blocked_via={choice}")];
        let flight = among("{ min = [10.8, 3.7, 0], max = [11.4, 4.3, 3] }", &more);
        let nearest = places(&flight).iter().map(|place| place.distance(via)).fold(f64::MAX, f64::min);
        assert!(flight.ending == Ending::Arrived && range.contains(&nearest), "{choice} {nearest}: {flight}");
        let [blocked] = flight.blocked_vias[..] else { panic!("{:?}", flight.blocked_vias) };
        assert!(blocked.wanted == via.to_array() && blocked.stand_in.is_some() == (choice == "approach"));
    }
}

#[test]
fn a_goal_or_via_point_deep_inside_something_is_blocked_too() {
    let block = "{ min = [10.5, -1.5, 0], max = [13.5, 1.5, 5] }";
    let flight = among(block, &["route.goal=[12, 0, 1.5]"]);
    let distance = places(&flight).last().unwrap().distance(DVec3::new(12.0, 0.0, 1.5));
    assert!(flight.stop_cause() == Some(StopCause::GoalBlocked) && distance < 3.2, "{distance}: {flight}");
    for choice in ["approach", "skip"] {
        let flight = among(block, &["route.via=[[12, 0, 1.5]]", &format!("planner.blocked_via={choice}")]);
        assert!(flight.ending == Ending::Arrived && flight.blocked_vias.len() == 1, "{choice}: {flight}");
    }
}

#[test]
fn someone_who_walks_into_the_blind_spot_is_not_landed_on() {
    let landing = "vehicle.radius = 0.5
                   route = { start = [0, 0, 4], goal = [8, 0, 0], landing_height = 4 }
                   simulation.hidden = [{ min = [7.75, -9.3, 0], max = [8.25, -8.8, 2], velocity = [0, 1.2, 0] }]";
    assert_eq!(fly(landing, &[]).ending, Ending::Arrived);
}

#[test]
fn bounds_that_nobody_gave_grow() {
    let route = "vehicle.radius = 0.5\nroute = { start = [0, 0, 2], goal = [20, 0, 2] }\n";
    let hidden =
        "simulation = { body_radius = 0.3, columns = 600, hidden = [{ min = [10, -16, -30], max = [10.5, 16, 40] }] }";
    assert_eq!(fly(&format!("{route}{hidden}"), &[]).ending, Ending::Arrived);

    let wall = format!("{route}map.boxes = [{{ min = [10, -150, -1e4], max = [10.5, 150, 1e4] }}]");
    let plan = |settings: &[String]| problems::scenario(&wall, settings).unwrap().plan(&Control::default(), |_| {});
    assert!(plan(&[]).unwrap().trajectory.length() > 300.0);
    assert!(plan(&["map.bounds={ min = [-9, -99, 0], max = [30, 99, 9] }".to_owned()]).is_err());
}

#[test]
fn ground_that_the_map_lacks_is_taken_off_from_and_landed_on() {
    let legs =
        ["route.start=[0, 0, 0]", "route.goal=[12, 0, 0]", "route.takeoff_height=1.8", "route.landing_height=1.8"];
    assert_eq!(among("{ min = [-50, -50, -1], max = [50, 50, 0] }", &legs).ending, Ending::Arrived);
}
