//! Seeded scenarios, as the text of scenario files, so that `sightpath fly` repeats any one of them exactly.

use fastrand::Rng;
use glam::DVec3;
use sightpath::{Control, Result};
use sightpath_io::{Overrides, Scenario};
use sightpath_sim::Flight;
use std::f64::consts::TAU;

/// In metres from the start: past the default vehicle's radius and its stopping distance from full speed.
const START_ROOM: f64 = 4.5;
const GOAL_ROOM: f64 = 2.5;
const COLUMNS: &str = "columns = 600\n";

/// Flies a scenario with these `--set` assignments.
pub fn fly(text: &str, settings: &[String]) -> Result<Flight> {
    let (scenario, control) = (scenario(text, settings)?, Control::default());
    scenario.fly_on(&scenario.load_map(&control, |_| {})?, None, &control)
}

pub fn scenario(text: &str, settings: &[String]) -> Result<Scenario> {
    let mut overrides = Overrides::default();
    settings.iter().try_for_each(|setting| overrides.set(setting))?;
    Scenario::from_text(text, "experiment", &overrides)
}

fn between(random: &mut Rng, low: f64, high: f64) -> f64 {
    low + random.f64() * (high - low)
}

/// Seeded apart from the simulation's noise.
fn generator(seed: u32) -> Rng {
    Rng::with_seed(u64::from(seed) | 1 << 32)
}

/// The `[simulation]` table, for boxes given by centre and size.
fn hiding(seed: u32, boxes: &[(DVec3, DVec3)]) -> String {
    let line = |&(centre, size): &(DVec3, DVec3)| {
        format!("  {{ min = {:.3}, max = {:.3} }},\n", centre - size / 2.0, centre + size / 2.0)
    };
    format!("\n[simulation]\nseed = {seed}\nhidden = [\n{}]\n", String::from_iter(boxes.iter().map(line)))
}

/// The paper's 4 m cube, with its centre within 1 m of the middle of a straight flight, and 15 m of range.
pub fn cube(seed: u32) -> String {
    let mut random = generator(seed);
    let (offset, angle) = (random.f64().sqrt(), TAU * random.f64());
    let centre = DVec3::new(between(&mut random, 19.0, 21.0), offset * angle.cos(), 5.0 + offset * angle.sin());
    let scene = include_str!("../../../../examples/scenes/surprise.toml");
    scene.split("[simulation]").next().unwrap_or(scene).to_owned() + &hiding(seed, &[(centre, DVec3::splat(4.0))])
}

/// A hall with pillars and crates, none of it in the map, in which each of 30,000 beams meets something.
pub fn clutter(seed: u32) -> String {
    let mut random = generator(seed);
    let (middle, hall) = (DVec3::new(25.0, 0.0, 4.0), DVec3::new(64.0, 40.0, 8.0));
    let wall = |axis: DVec3, side: f64| (middle + side * axis * (hall + 0.5) / 2.0, hall + 1.0 - axis * (hall + 0.5));
    let mut boxes = Vec::from_iter(DVec3::AXES.into_iter().flat_map(|axis| [wall(axis, -1.0), wall(axis, 1.0)]));
    for _ in 0..40 {
        let [x, y, length, width, height] = [(7.0, 43.0), (-19.0, 19.0), (0.3, 2.0), (0.3, 2.0), (1.0, 8.0)]
            .map(|(low, high)| between(&mut random, low, high));
        boxes.push((DVec3::new(x, y, height / 2.0), DVec3::new(length, width, height)));
    }
    let scene =
        "map.bounds = { min = [-5, -18, 1], max = [55, 18, 7] }\nroute = { start = [0, 0, 3], goal = [50, 0, 3] }\n";
    format!("{scene}{}rows = 16\ncolumns = 1875\n", hiding(seed, &boxes))
}

/// A level flight of 30 m at head height. One to four people cross it or come towards it at 0.8 to 2 m/s, each timed to
/// meet the undisturbed flight, unless `is_empty`. Every second seed has ground.
pub fn walkers(seed: u32, preset: &str, is_empty: bool) -> String {
    let mut random = generator(seed);
    let mut draw = |low, high| between(&mut random, low, high);
    let mut hidden =
        String::from(if seed.is_multiple_of(2) { "{ min = [-40, -40, -1], max = [70, 40, 0] }," } else { "" });
    for _ in 0..if is_empty { 0 } else { draw(1.0, 5.0) as usize } {
        let (meeting, speed) = (DVec3::new(draw(9.0, 25.0), draw(-0.2, 0.2), 0.0), draw(0.8, 2.0));
        let bearing = [draw(1.2, 1.95), -draw(1.2, 1.95), draw(2.9, 3.4)][draw(0.0, 3.0) as usize];
        // The default vehicle loses a second in speeding up to 3 m/s.
        let velocity = glam::DVec2::from_angle(bearing).extend(0.0) * speed;
        let (foot, half) = (meeting - velocity * (meeting.x / 3.0 + 1.0), DVec3::new(0.25, 0.25, 0.0));
        hidden += &format!(
            "{{ min = {:.3}, max = {:.3}, velocity = {velocity:.3} }},",
            foot - half,
            (foot + half).with_z(2.2)
        );
    }
    let beams = match preset {
        "vlp16" => "columns = 900",
        "os0" => "columns = 512",
        "mid360" => "",
        _ => "rows = 60\ncolumns = 106",
    };
    format!(
        "map.bounds = {{ min = [-5, -6, 1], max = [35, 6, 2] }}\nroute = {{ start = [0, 0, 1.5], goal = [30, 0, 1.5] }}\n\
         vehicle.radius = 0.5\nsensor.preset = \"{preset}\"\n\
         [simulation]\nseed = {seed}\nbody_radius = 0.3\nhidden = [{hidden}]\n{beams}\n"
    )
}

/// A climb among 30 hidden pillars and slabs, on which the `planner` or the `sensor` fails within the first 12 s.
pub fn failure(seed: u32, part: &str) -> String {
    let mut random = generator(seed);
    let mut draw = |low, high| between(&mut random, low, high);
    let obstacle = |index: u32| {
        let centre = DVec3::new(draw(9.0, 34.0), draw(-7.0, 7.0), draw(2.0, 9.0));
        (centre, if index.is_multiple_of(2) { DVec3::new(0.5, 0.5, 20.0) } else { DVec3::new(2.5, 2.5, 0.3) })
    };
    let boxes = Vec::from_iter((0..30).map(obstacle));
    let (preset, speed) = [("vlp16", 3), ("mid360", 5), ("d455", 3), ("os0", 6)][seed as usize % 4];
    format!(
        "map.bounds = {{ min = [-5, -7, 1], max = [45, 7, 10] }}\nroute = {{ start = [0, 0, 3], goal = [40, 0, 7] }}\n\
         vehicle = {{ radius = 0.5, max_speed = {speed} }}\nsensor.preset = \"{preset}\"\n\
         {}body_radius = 0.3\npatience = 2\n{part}_fails_at = {:.2}\n",
        hiding(seed, &boxes),
        draw(0.0, 12.0)
    )
}

/// A climb or descent of 12 to 16 m over up to 30 m, with one to three slabs, beams or poles centred on the path that
/// these settings fly without them. The route, the shapes and how far along they lie depend on the seed alone.
pub fn climb(seed: u32, settings: &[String]) -> Result<String> {
    let mut random = generator(seed);
    let mut draw = |low, high| between(&mut random, low, high);
    let (run, bearing) = (draw(0.0, 30.0), draw(0.0, TAU));
    let low = DVec3::new(0.0, 0.0, 3.0);
    let high = low + DVec3::new(run * bearing.cos(), run * bearing.sin(), draw(12.0, 16.0));
    let (start, goal) = if seed.is_multiple_of(2) { (low, high) } else { (high, low) };
    let scene = format!(
        "map.bounds = {{ min = [-45, -45, 1], max = [45, 45, 22] }}\nroute = {{ start = {start:.3}, goal = {goal:.3} }}\n"
    );
    let path = open_path(&(scene.clone() + &hiding(seed, &[]) + COLUMNS), settings)?;
    let start_room =
        START_ROOM.max(scenario(&scene, settings)?.sensor().start_room(1.0) * f64::from(is_guarded(settings)));

    let mut boxes = Vec::new();
    for _ in 0..draw(1.0, 4.0) as usize {
        let (length, width) = (draw(4.0, 10.0), draw(0.15, 0.4));
        let size = match draw(0.0, 6.0) as usize {
            0 | 1 => DVec3::new(draw(2.0, 6.0), draw(2.0, 6.0), width),
            2 => DVec3::new(length, width, width),
            3 => DVec3::new(width, length, width),
            _ => DVec3::new(width, width, draw(3.0, 4.8)),
        };
        let room = |centre: DVec3, end: DVec3| ((end - centre).abs() - size / 2.0).max(DVec3::ZERO).length();
        let places: Vec<_> =
            path.iter().filter(|&&at| room(at, start) >= start_room && room(at, goal) >= GOAL_ROOM).collect();
        boxes.push((*places[draw(0.0, places.len() as f64) as usize], size));
    }
    Ok(scene + &hiding(seed, &boxes) + COLUMNS)
}

fn is_guarded(settings: &[String]) -> bool {
    settings.iter().any(|setting| setting == "planner.unseen=blocked")
}

/// The set-points of a flight through the open. One that keeps to seen space departs from its first plan even there.
pub fn open_path(text: &str, settings: &[String]) -> Result<Vec<DVec3>> {
    let place = |state: sightpath::State| DVec3::from(state.position);
    Ok(match is_guarded(settings) {
        true => fly(text, settings)?.commanded(50.0)?.map(place).collect(),
        false => {
            scenario(text, settings)?.plan(&Control::default(), |_| {})?.trajectory.samples(50.0)?.map(place).collect()
        }
    })
}
