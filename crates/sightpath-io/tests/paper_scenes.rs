//! The four scenes after the paper's experiments.

use sightpath::{Control, Plan};
use sightpath_io::{Overrides, Scenario};

fn plan(scene: &str, settings: &[&str]) -> Plan {
    let mut overrides = Overrides::default();
    settings.iter().for_each(|setting| overrides.set(setting).unwrap());
    let path = format!("{}/../../examples/scenes/{scene}.toml", env!("CARGO_MANIFEST_DIR"));
    Scenario::from_file(path, &overrides).unwrap().plan(&Control::default(), |_| {}).unwrap()
}

#[test]
fn better_heuristics_find_the_same_cost_with_far_fewer_expansions() {
    for scene in ["ascent", "wall", "opening", "village"] {
        let search =
            |heuristic| plan(scene, &["planner.suboptimality=1", &format!("planner.heuristic={heuristic}")]).search;
        let [auto, fov, euclidean] = ["auto", "fov", "euclidean"].map(search);
        assert_eq!([auto.cost, fov.cost], [euclidean.cost; 2], "{scene}");
        assert!(auto.expansions * 10 <= fov.expansions, "{scene}: {auto:?} {fov:?}");
        assert!(scene != "ascent" || fov.expansions * 10 <= euclidean.expansions * 4, "{fov:?} {euclidean:?}");
    }
}

#[test]
fn flights_take_little_longer_than_the_optimal_control_solutions() {
    for (scene, shortest) in [("ascent", [11.1, 10.9]), ("wall", [11.5, 12.2]), ("opening", [13.8, 14.3])] {
        for (mode, shortest) in ["level", "body"].into_iter().zip(shortest) {
            let plan = plan(scene, &[&format!("sensor.visibility={mode}")]);
            assert!(
                plan.optimized && plan.trajectory.duration() <= 1.12 * shortest,
                "{scene}, {mode}: {}",
                plan.trajectory.duration()
            );
        }
    }
}
