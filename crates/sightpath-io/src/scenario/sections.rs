//! Each table of a scenario as the planner's type, with defaults filled in and ranges checked.

use super::document::Document;
use super::values::{self, aabb, angle, boxes, count, flag, number, obstacles, point};
use super::{geography, map_files, route};
use crate::MapSpec;
use crate::geo::Level;
use sightpath::{BlockedVia, Error, Heuristic, Result, Route, Sensor, Settings, Unseen, Vehicle, Visibility};
use sightpath_sim::Simulation;
use std::time::Duration;

const DEFAULT_TIMEOUT: f64 = 30.0;
const MAX_TIMEOUT: f64 = 1e9;

pub(super) fn map(document: &Document) -> Result<MapSpec> {
    let mut file_keys = document.get("map.file", map_files::files)?.unwrap_or_default();
    file_keys.iter_mut().for_each(|keys| keys.file = document.folder_of("map.file").join(&keys.file));
    let spec = MapSpec {
        files: file_keys.iter().map(|keys| keys.file.clone()).collect(),
        file_keys,
        outlier_distance: document.get("map.outlier_distance", number)?,
        boxes: document.get("map.boxes", boxes)?.unwrap_or_default(),
        resolution: document.get("map.resolution", number)?,
        origin: document.get("map.origin", geography::origin)?,
        min_height: document.get("map.min_height", number)?,
        max_height: document.get("map.max_height", number)?,
        fences: document
            .get("map.fences", |value| geography::fences(value, document.folder_of("map.fences")))?
            .unwrap_or_default(),
        mission: document.mission(),
        has_heights: route::locations(document).any(|location| matches!(location.level, Level::AboveGround(_))),
        ..MapSpec::default().with(map_files::keys(|name| document.value(&format!("map.{name}")))?)
    };
    spec.validate().map(|()| spec)
}

pub(super) fn vehicle(document: &Document) -> Result<Vehicle> {
    let mut vehicle = Vehicle::default();
    document.fill(&mut vehicle.radius, "vehicle.radius", number)?;
    vehicle.height = document.get("vehicle.height", number)?;
    document.fill(&mut vehicle.max_speed, "vehicle.max_speed", number)?;
    vehicle.max_climb_rate = document.get("vehicle.max_climb_rate", number)?;
    vehicle.max_descent_rate = document.get("vehicle.max_descent_rate", number)?;
    document.fill(&mut vehicle.max_acceleration, "vehicle.max_acceleration", number)?;
    document.fill(&mut vehicle.max_jerk, "vehicle.max_jerk", number)?;
    document.fill(&mut vehicle.max_yaw_rate, "vehicle.max_yaw_rate_deg", angle)?;
    document.fill(&mut vehicle.reaction_time, "vehicle.reaction_time", number)?;
    document.fill(&mut vehicle.min_thrust, "vehicle.min_thrust", number)?;
    vehicle.max_thrust = document.get("vehicle.max_thrust", number)?;
    vehicle.max_tilt = document.get("vehicle.max_tilt_deg", angle)?;
    document.fill(&mut vehicle.drag, "vehicle.drag", number)?;
    vehicle.validate().map(|()| vehicle)
}

pub(super) fn sensor(document: &Document) -> Result<Sensor> {
    let mut sensor = values::sensor(|name| document.value(&format!("sensor.{name}")))?;
    document.fill(&mut sensor.also, "sensor.also", values::sensors)?;
    document.fill(&mut sensor.margin, "sensor.margin_deg", angle)?;
    sensor.visibility = match document.word("sensor.visibility") {
        Some("level") => Visibility::Level,
        Some("off") => Visibility::Off,
        _ => Visibility::Body,
    };
    sensor.validate().map(|()| sensor)
}

/// Apart from the route, since a check needs the wind but no ends.
pub(super) fn wind(document: &Document) -> Result<[f64; 3]> {
    let mut hover = Route::new([0.0; 3], [0.0; 3]);
    document.fill(&mut hover.wind, "route.wind", point)?;
    hover.validate().map(|()| hover.wind)
}

/// Apart from the route, as the wind is.
pub(super) fn start_room(document: &Document) -> Result<Option<f64>> {
    let mut hover = Route::new([0.0; 3], [0.0; 3]);
    hover.start_room = document.get("route.start_room", number)?;
    hover.validate().map(|()| hover.start_room)
}

pub(super) fn settings(document: &Document, vehicle: &Vehicle) -> Result<Settings> {
    let mut settings = Settings::default();
    settings.bounds = document.get("map.bounds", aabb)?;
    settings.step = document.get("planner.step", number)?;
    settings.safe_distance = document.get("planner.safe_distance", number)?;
    settings.heuristic = match document.word("planner.heuristic") {
        Some("fov") => Heuristic::Fov,
        Some("euclidean") => Heuristic::Euclidean,
        _ => Heuristic::Auto,
    };
    document.fill(&mut settings.suboptimality, "planner.suboptimality", number)?;
    settings.unseen =
        document.word("planner.unseen").map(|word| if word == "free" { Unseen::Free } else { Unseen::Blocked });
    document.fill(&mut settings.whole_body, "planner.whole_body", flag)?;
    settings.blocked_via =
        if document.word("planner.blocked_via") == Some("skip") { BlockedVia::Skip } else { BlockedVia::Approach };
    settings.validate(vehicle).map(|()| settings)
}

pub(super) fn simulation(document: &Document) -> Result<Simulation> {
    let mut simulation = Simulation::default();
    document.fill(&mut simulation.hidden, "simulation.hidden", obstacles)?;
    document.fill(&mut simulation.seed, "simulation.seed", |value| count(value).map(u64::from))?;
    simulation.body_radius = document.get("simulation.body_radius", number)?;
    document.fill(&mut simulation.attitude_lag, "simulation.attitude_lag", number)?;
    document.fill(&mut simulation.thrust_lag, "simulation.thrust_lag", number)?;
    document.fill(&mut simulation.delay, "simulation.delay", number)?;
    document.fill(&mut simulation.max_tilt, "simulation.max_tilt_deg", angle)?;
    document.fill(&mut simulation.drag, "simulation.drag", number)?;
    document.fill(&mut simulation.wind, "simulation.wind", point)?;
    document.fill(&mut simulation.gusts, "simulation.gusts", number)?;
    document.fill(&mut simulation.position_noise, "simulation.position_noise", number)?;
    document.fill(&mut simulation.velocity_noise, "simulation.velocity_noise", number)?;
    document.fill(&mut simulation.attitude_noise, "simulation.attitude_noise_deg", angle)?;
    simulation.rows = document.get("simulation.rows", count)?;
    simulation.columns = document.get("simulation.columns", count)?;
    document.fill(&mut simulation.gimbal, "simulation.gimbal", flag)?;
    document.fill(&mut simulation.patience, "simulation.patience", number)?;
    simulation.max_time = document.get("simulation.max_time", number)?;
    simulation.planner_fails_at = document.get("simulation.planner_fails_at", number)?;
    simulation.sensor_fails_at = document.get("simulation.sensor_fails_at", number)?;
    simulation.failing_sensor = document.get("simulation.failing_sensor", count)?.map(|number| number as usize);
    simulation.validate().map(|()| simulation)
}

pub(super) fn timeout(document: &Document) -> Result<Duration> {
    let seconds = document.get("planner.timeout", number)?.unwrap_or(DEFAULT_TIMEOUT);
    if seconds > 0.0 && seconds <= MAX_TIMEOUT {
        return Ok(Duration::from_secs_f64(seconds));
    }
    Err(Error::invalid(format!("planner.timeout is {seconds}; give a time above 0, up to {MAX_TIMEOUT:e} s")))
}
