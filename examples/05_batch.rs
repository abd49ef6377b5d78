//! Plans one scenario for several vehicles in threads. The largest does not fit.

use sightpath::{Control, Plan, Result};
use sightpath_io::{Overrides, Scenario};
use std::thread;

fn plan(radius: f64) -> Result<Plan> {
    let mut overrides = Overrides::default();
    overrides.radius(radius)?;
    overrides.set(&format!("planner.safe_distance={}", 2.0 * radius))?;
    let scenario = Scenario::from_text(include_str!("scenes/wall.toml"), "wall.toml", &overrides)?;
    scenario.plan(&Control::default(), |warning| eprintln!("{warning}"))
}

fn main() {
    for (radius, job) in [0.5, 1.0, 4.0].map(|radius| (radius, thread::spawn(move || plan(radius)))) {
        match job.join().expect("planning does not panic") {
            Ok(plan) => println!("radius {radius} m: {:.2} s", plan.trajectory.duration()),
            Err(error) => println!("radius {radius} m: {}", error.kind().status()),
        }
    }
}
