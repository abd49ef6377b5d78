//! Builds one map from points, and plans several routes on it.

use sightpath::{Aabb, Control, MapBuilder, Planner, Result, Route, Sensor, Settings, Vehicle};

fn main() -> Result<()> {
    let (vehicle, control) = (Vehicle::default(), Control::default());
    let wall = (-50..=50).flat_map(|y| (0..=40).map(move |z| [0.0, f64::from(y) / 10.0, f64::from(z) / 10.0]));
    let mut site = MapBuilder::for_radius(vehicle.radius);
    site.add_points(&Vec::from_iter(wall))?;

    let mut settings = Settings::default();
    settings.bounds = Some(Aabb::new([-15.0, -15.0, 1.0], [15.0, 15.0, 10.0]));
    let mut planner = Planner::new(site.build(&control)?, &vehicle, &Sensor::default(), &settings)?;

    for y in [0.0, 3.0, 6.0] {
        let plan = planner.plan(&Route::new([-6.0, 0.0, 2.0], [6.0, y, 2.0]), &control)?;
        println!("to y = {y}: {:.2} s", plan.trajectory.duration());
    }
    Ok(())
}
