//! From a point cloud to a flight that only enters space which it has seen.

use sightpath::*;

/// A floor with a wall across it, 3 m high, and a point every 10 cm.
fn cloud() -> Vec<[f64; 3]> {
    let steps = |from: i32, to: i32| (10 * from..=10 * to).map(|step| f64::from(step) / 10.0);
    let floor = steps(-5, 45).flat_map(|x| steps(-10, 10).map(move |y| [x, y, 0.0]));
    let wall = steps(-10, 10).flat_map(|y| steps(0, 3).map(move |z| [15.0, y, z]));
    floor.chain(wall).collect()
}

fn map_of(points: &[[f64; 3]], boxes: &[Aabb], radius: f64) -> Result<Map> {
    let mut builder = MapBuilder::for_radius(radius);
    builder.add_points(points)?;
    boxes.iter().try_for_each(|&solid| builder.add_box(solid))?;
    builder.build(&Control::default())
}

fn vehicle() -> Vehicle {
    let mut vehicle = Vehicle::default();
    vehicle.radius = 0.5;
    vehicle.max_speed = 2.0;
    vehicle
}

fn lidar() -> Sensor {
    Sensor::preset("vlp16").expect("it is a preset")
}

fn planner(map: &Map) -> Result<Planner> {
    Planner::new(map.clone(), &vehicle(), &lidar(), &Settings::default())
}

fn plan(map: &Map, route: &Route) -> Result<()> {
    let trajectory = planner(map)?.plan(route, &Control::default())?.trajectory;
    let highest = trajectory.samples(10.0)?.map(|state| state.position[2]).fold(0.0, f64::max);
    println!("planned {:.1} m in {:.1} s, up to {highest:.1} m high", trajectory.length(), trajectory.duration());
    assert!(highest >= 3.5);
    Ok(())
}

/// What 16 rings of beams hit. A beam that hits nothing ends beyond the sensor's range.
fn scan(world: &Map, state: &State) -> Scan {
    let [front, left, up] = lidar().axes(state.acceleration, state.yaw);
    let beam = |index: i32| {
        let (around, above) = (f64::from(index / 16 * 2).to_radians(), f64::from(index % 16 * 2 - 15).to_radians());
        let way = |axis: usize| {
            (front[axis] * around.cos() + left[axis] * around.sin()) * above.cos() + up[axis] * above.sin()
        };
        let at = |distance: f64| std::array::from_fn(|axis| state.position[axis] + distance * way(axis));
        at(world.first_hit(state.position, at(50.0)).unwrap_or(200.0))
    };
    Scan::new(state.position, (0..16 * 180).map(beam).collect())
}

fn fly(map: &Map, world: &Map, route: &Route) -> Result<()> {
    let mut online = OnlinePlanner::new(planner(map)?, route, &OnlineSettings::default(), &Control::default())?;
    for tick in 0..1200 {
        let time = f64::from(tick) / 10.0;
        let state = online.course().state_at(time); // a vehicle that follows perfectly
        let step = online.step(time, &state, Some(&scan(world, &state)))?;
        assert!(world.clearance(step.setpoint.position, 1.0) > 0.45);
        if step.status == FlightStatus::Arrived {
            println!("arrived after {time:.1} s");
            return Ok(());
        }
    }
    Err(online.course().stop_reason().cloned().unwrap_or(Error::invalid("two minutes were too few")))
}

fn main() -> Result<()> {
    let (points, route) = (cloud(), Route::new([0.0, 0.0, 1.5], [40.0, 0.0, 1.5]));
    let map = map_of(&points, &[], vehicle().radius)?;
    plan(&map, &route)?;

    let crate_on_the_way = Aabb::new([29.0, -1.5, 0.0], [31.0, 1.5, 5.0]);
    fly(&map, &map_of(&points, &[crate_on_the_way], vehicle().radius)?, &route)
}
