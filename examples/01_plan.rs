//! Plans a scenario file, and samples the trajectory.

use sightpath::{Control, Result};
use sightpath_io::{Outputs, Overrides, Scenario};

fn main() -> Result<()> {
    let scenario = Scenario::from_text(include_str!("scenes/wall.toml"), "wall.toml", &Overrides::default())?;
    let trajectory = scenario.plan(&Control::default(), |warning| eprintln!("{warning}"))?.trajectory;
    println!("{:.2} s, {:.2} m", trajectory.duration(), trajectory.length());
    let highest = trajectory.samples(10.0)?.map(|state| state.position[2]).fold(f64::MIN, f64::max);
    println!("highest point: {highest:.2} m");
    println!("height after 2 s: {:.2} m", trajectory.state_at(2.0).position[2]);
    Outputs::new(&["flight.csv"], &[])?.write(&trajectory, 10.0)
}
