//! Judges another planner's flight, which climbs straight up into the sensor's blind spot.

use sightpath::{Control, Given, Map, Recording, Result, Sensor, State, Vehicle, audit};

fn main() -> Result<()> {
    let rows = (0..50).map(|row| f64::from(row) / 10.0).map(|time| {
        let mut state = State::at_rest([0.0, 0.0, time], 0.0);
        state.time = time;
        state
    });
    let climb = Recording::new(rows.collect(), Given::default())?;

    let audit = audit(&climb, &Map::default(), &Vehicle::default(), &Sensor::default(), None, &Control::default())?;
    for violation in &audit.violations {
        println!("{} from {:.1} s to {:.1} s", violation.kind.name(), violation.t_start, violation.t_end);
    }
    println!("flown blind: {:.0}%", 100.0 * audit.blind_share);
    Ok(())
}
