//! Steps the online planner past a pole that only its scans show.

use sightpath::{
    Control, FlightStatus, Map, OnlinePlanner, OnlineSettings, Planner, Result, Route, Scan, Sensor, Settings, Vehicle,
};

fn main() -> Result<()> {
    let planner = Planner::new(Map::default(), &Vehicle::default(), &Sensor::default(), &Settings::default())?;
    let route = Route::new([0.0, 0.0, 2.0], [30.0, 0.0, 2.0]);
    let mut online = OnlinePlanner::new(planner, &route, &OnlineSettings::default(), &Control::default())?;
    let pole = Vec::from_iter((0..100).map(|z| [15.0, 0.2, f64::from(z) / 10.0]));

    let mut nearest = f64::INFINITY;
    for tick in 0..600 {
        let time = f64::from(tick) / 10.0;
        let state = online.course().state_at(time); // a vehicle that follows perfectly
        let step = online.step(time, &state, Some(&Scan::new(state.position, pole.clone())))?;
        let [x, y, _] = step.setpoint.position;
        nearest = nearest.min((x - 15.0).hypot(y - 0.2));
        if step.status == FlightStatus::Arrived {
            println!("arrived after {time:.1} s, and passed the pole at {nearest:.2} m");
            break;
        }
    }
    Ok(())
}
