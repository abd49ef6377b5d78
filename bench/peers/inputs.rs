//! Our side of the comparisons in `bench/peers.py`. It writes the peers' inputs, and prints our times in milliseconds.
//!
//! A grid file is seven `f64` (origin, spacing, size) and a byte for each node. A scan file is, for each scan, a count and
//! its points, all `f64`.

use sightpath::benchmarks::{WholeField, free_grid};
use sightpath::{Control, Map, Planner, Route, Scan};
use sightpath_io::{Overrides, Scenario};
use std::time::Instant;

const RANGE: f64 = 15.0;

fn milliseconds(work: impl FnOnce()) -> f64 {
    let started = Instant::now();
    work();
    started.elapsed().as_secs_f64() * 1e3
}

fn bytes(values: impl IntoIterator<Item = f64>) -> Vec<u8> {
    values.into_iter().flat_map(f64::to_le_bytes).collect()
}

/// What 16 × 1875 beams over ±15° hit.
fn scan(map: &Map, origin: [f64; 3]) -> Scan {
    let cast = |beam: i32| {
        let (around, up) = ((f64::from(beam / 16) * 0.192).to_radians(), f64::from(beam % 16 * 2 - 15).to_radians());
        let way = [around.cos() * up.cos(), around.sin() * up.cos(), up.sin()];
        let at = |distance: f64| std::array::from_fn(|axis| origin[axis] + distance * way[axis]);
        map.first_hit(origin, at(RANGE)).map(at)
    };
    Scan::new(origin, (0..30_000).filter_map(cast).collect())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, task, scenario, out, reach] = &Vec::from_iter(std::env::args())[..] else {
        return Err("usage: peer_inputs free|warm|path|field|update SCENARIO OUT REACH_IN_RADII".into());
    };
    let (scenario, control) = (Scenario::from_file(scenario, &Overrides::default())?, Control::default());
    let (map, radius) = (scenario.load_map(&control, |_| {})?, scenario.vehicle().radius);
    let bounds = scenario.settings().bounds.ok_or("the scenario needs bounds")?;
    let (spacing, reach) = (radius / 3.0, reach.parse::<f64>()? * radius);
    let write_grid = |clearance: f64| {
        let (size, grid) = free_grid(&map, &bounds, spacing, clearance);
        std::fs::write(out, [bytes(bounds.min.into_iter().chain([spacing]).chain(size.map(f64::from))), grid].concat())
    };
    match task.as_str() {
        "free" => write_grid(radius)?,
        "path" => scenario.plan_on(&map, &control)?.lattice_path.concat().iter().for_each(|value| println!("{value}")),
        "warm" => {
            let mut planner = Planner::new(map, scenario.vehicle(), scenario.sensor(), scenario.settings())?;
            for line in std::io::stdin().lines() {
                let values: Vec<f64> = line?.split(' ').map(str::parse).collect::<Result<_, _>>()?;
                let route = Route::new(values[..3].try_into()?, values[3..6].try_into()?);
                planner.plan(&route, &control)?;
                println!("{}", planner.plan(&route, &control)?.timings.search.as_secs_f64() * 1e3);
            }
        }
        "field" => {
            write_grid(spacing / 2.0)?;
            let mut field = WholeField::new(map, bounds, radius, spacing, reach);
            println!("{}", milliseconds(|| field.complete()));
        }
        _ => {
            let mut field = WholeField::new(Map::default(), bounds, radius, spacing, reach);
            field.complete();
            let mut file = Vec::new();
            for state in scenario.plan_on(&map, &control)?.trajectory.samples(10.0)?.skip(20).take(40) {
                let mut scan = scan(&map, state.position);
                scan.points.retain(|&point| bounds.contains(point));
                file.extend(bytes([scan.points.len() as f64].into_iter().chain(scan.points.concat())));
                field.merge(&scan, RANGE + 1.0);
                println!("{}", milliseconds(|| field.complete()));
            }
            std::fs::write(out, file)?;
        }
    }
    Ok(())
}
