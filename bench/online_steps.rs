//! Flies the online planner east through an endless forest that its map lacks, and times its steps.
//!
//! Usage: online_steps RINGS COLUMNS SECONDS PARTS [SCANS]. For each part of the flight it prints the median and the
//! 99th percentile of a step in milliseconds, the metres flown, and the peak memory in MB. SCANS takes every 20th scan as
//! `f64`: its count, its origin and its points.

use glam::{DVec2, DVec3};
use sightpath::*;
use std::io::Write;
use std::time::Instant;

/// There is one trunk in each square of this many metres.
const PLOT: f64 = 6.0;
const TRUNK_RADIUS: f64 = 0.3;
const RANGE: f64 = 30.0;
const SPEED: f64 = 3.0;

fn trunks_around(place: DVec2) -> Vec<DVec2> {
    let (middle, reach) = ((place / PLOT).as_i64vec2(), (RANGE / PLOT) as i64 + 1);
    let plots = (-reach..=reach).flat_map(|x| (-reach..=reach).map(move |y| middle + glam::I64Vec2::new(x, y)));
    let trunk = |plot: glam::I64Vec2| {
        let mut random = fastrand::Rng::with_seed((plot.x << 20 ^ plot.y) as u64);
        (plot.as_dvec2() + 0.2 + 0.6 * DVec2::new(random.f64(), random.f64())) * PLOT
    };
    plots.map(trunk).filter(|trunk| trunk.length() > PLOT).collect()
}

/// A level lidar over flat ground.
fn scan(origin: DVec3, rings: u32, columns: u32, half_angle: f64) -> Scan {
    let (trunks, mut points) = (trunks_around(origin.truncate()), Vec::new());
    let slopes = Vec::from_iter(
        (0..rings).map(|ring| (half_angle * (2.0 * f64::from(ring) / f64::from(rings - 1) - 1.0)).tan()),
    );
    for column in 0..columns {
        let way = DVec2::from_angle(std::f64::consts::TAU * f64::from(column) / f64::from(columns));
        let hit = |offset: DVec2| offset.dot(way) - (TRUNK_RADIUS.powi(2) - offset.perp_dot(way).powi(2)).sqrt();
        let hits = trunks.iter().map(|trunk| hit(trunk - origin.truncate())).filter(|&reach| reach > 0.0);
        let reach = hits.fold(2.0 * RANGE, f64::min);
        let end =
            |&slope: &f64| origin + way.extend(slope) * if slope < 0.0 { reach.min(-origin.z / slope) } else { reach };
        points.extend(slopes.iter().map(end).map(|point| point.to_array()));
    }
    Scan::new(origin.into(), points).with_attitude([0.0, 0.0, 0.0, 1.0])
}

fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    status.split("VmHWM:").nth(1)?.split_whitespace().next()?.parse::<f64>().ok().map(|kilobytes| kilobytes / 1024.0)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let numbers = arguments.iter().take(4).map(|word| word.parse()).collect::<Result<Vec<u32>, _>>()?;
    let [rings, columns, seconds, parts] = numbers[..] else {
        return Err("give RINGS COLUMNS SECONDS PARTS [SCANS]".into());
    };
    let mut dump = arguments.get(4).map(std::fs::File::create).transpose()?;

    let (mut vehicle, mut sensor, mut settings) = (Vehicle::default(), Sensor::default(), Settings::default());
    let (half_angle, length) =
        (if rings > 32 { 22.5f64 } else { 15.0 }.to_radians(), SPEED * f64::from(seconds) + 50.0);
    (vehicle.radius, vehicle.max_speed) = (0.5, SPEED);
    (sensor.vertical_fov, sensor.range, sensor.visibility) = ([-half_angle, half_angle], RANGE, Visibility::Level);
    settings.bounds = Some(Aabb::new([-10.0, -30.0, 1.0], [length + 10.0, 30.0, 6.0]));
    let planner = Planner::new(Map::default(), &vehicle, &sensor, &settings)?;
    let route = Route::new([0.0, 0.0, 2.0], [length, 0.0, 2.0]);
    let mut online = OnlinePlanner::new(planner, &route, &OnlineSettings::default(), &Control::default())?;

    let mut times = Vec::new();
    for tick in 0..10 * seconds {
        let state = online.course().state_at(f64::from(tick) / 10.0);
        let scan = scan(state.position.into(), rings, columns, half_angle);
        let started = Instant::now();
        online.step(f64::from(tick) / 10.0, &state, Some(&scan))?;
        times.push(started.elapsed().as_secs_f64() * 1e3);
        if let Some(file) = dump.as_mut().filter(|_| tick % 20 == 0) {
            let values = [&[scan.points.len() as f64], &scan.origin[..], scan.points.as_flattened()].concat();
            file.write_all(&Vec::from_iter(values.into_iter().flat_map(f64::to_le_bytes)))?;
        }
        if times.len() == (10 * seconds / parts) as usize {
            times.sort_by(f64::total_cmp);
            let [median, worst] = [50, 99].map(|percent| times[times.len() * percent / 100]);
            println!("{median:.2} {worst:.2} {:.0} {:.0}", state.position[0], peak_megabytes().unwrap_or(f64::NAN));
            times.clear();
        }
    }
    Ok(())
}
