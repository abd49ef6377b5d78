//! The flags that describe a planning problem.

use clap::ValueEnum;
use sightpath::{Error, Result, Visibility};
use sightpath_io::{Overrides, Scenario};
use std::path::{Path, PathBuf};

/// A scenario and its route.
#[derive(clap::Args)]
pub struct ScenarioArgs {
    /// A scenario file (TOML); without one, give --start and --goal
    scenario: Option<PathBuf>,
    /// Where the flight begins, in metres
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, value_parser = point)]
    start: Option<[f64; 3]>,
    /// Where the flight ends, in metres
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, value_parser = point)]
    goal: Option<[f64; 3]>,
    #[command(flatten)]
    flags: SceneFlags,
}

/// The map, the vehicle and the sensor.
#[derive(Clone, clap::Args)]
pub struct SceneFlags {
    /// A built-in scenario, in place of a file
    #[arg(long, value_name = "NAME")]
    example: Option<Example>,
    /// A map file: an OctoMap, point cloud or mesh; may be repeated
    #[arg(long, value_name = "FILE")]
    map: Vec<PathBuf>,
    #[arg(long, value_name = "PRESET", help = sensor_help())]
    sensor: Option<String>,
    /// The distance to keep from everything solid, in metres
    #[arg(long, value_name = "R", allow_negative_numbers = true)]
    radius: Option<f64>,
    /// Set any key of the scenario, such as vehicle.max_speed=2; may be repeated
    #[arg(long, value_name = "TABLE.KEY=VALUE")]
    set: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Example {
    Ascent,
    Wall,
    Opening,
    Village,
    Surprise,
}

impl Example {
    fn text(self) -> &'static str {
        match self {
            Self::Ascent => include_str!("../../../examples/scenes/ascent.toml"),
            Self::Wall => include_str!("../../../examples/scenes/wall.toml"),
            Self::Opening => include_str!("../../../examples/scenes/opening.toml"),
            Self::Village => include_str!("../../../examples/scenes/village.toml"),
            Self::Surprise => include_str!("../../../examples/scenes/surprise.toml"),
        }
    }
}

impl ScenarioArgs {
    pub fn load(&self) -> Result<Scenario> {
        let scenario = self.flags.load(self.scenario.as_deref(), [self.start, self.goal])?;
        let has_source = self.scenario.is_some() || self.flags.example.is_some();
        if !has_source && self.start.is_none() && self.goal.is_none() && self.flags.set.is_empty() {
            return Err(Error::invalid(
                "there is no route; give a scenario file, --start and --goal, or --example village",
            ));
        }
        Ok(scenario)
    }
}

impl SceneFlags {
    /// As a further `--set`.
    #[cfg(feature = "ros2-humble")]
    pub fn set(&mut self, assignment: String) {
        self.set.push(assignment);
    }

    pub fn are_absent(&self) -> bool {
        let Self { example, map, sensor, radius, set } = self;
        example.is_none() && map.is_empty() && sensor.is_none() && radius.is_none() && set.is_empty()
    }

    /// The scenario in `file`, or else the example or the defaults, with these flags and any start and goal.
    pub fn load(&self, file: Option<&Path>, ends: [Option<[f64; 3]>; 2]) -> Result<Scenario> {
        let overrides = self.overrides(ends)?;
        match (file, self.example) {
            (Some(_), Some(_)) => Err(Error::invalid("--example stands in for a scenario file; give only one of them")),
            (Some(path), None) => Scenario::from_file(path, &overrides),
            (None, Some(example)) => Scenario::from_text(example.text(), "example", &overrides),
            (None, None) => Scenario::from_overrides(&overrides),
        }
    }

    fn overrides(&self, [start, goal]: [Option<[f64; 3]>; 2]) -> Result<Overrides> {
        let mut overrides = Overrides::default();
        let flags = [
            ("--map", (!self.map.is_empty()).then(|| overrides.map_files(&self.map))),
            ("--start", start.map(|point| overrides.start(point))),
            ("--goal", goal.map(|point| overrides.goal(point))),
            ("--sensor", self.sensor.as_ref().map(|preset| overrides.sensor(preset))),
            ("--radius", self.radius.map(|radius| overrides.radius(radius))),
        ];
        let assignments = self.set.iter().map(|assignment| ("--set", Some(overrides.set(assignment))));
        for (flag, result) in flags.into_iter().chain(assignments) {
            result.transpose().map_err(|error| error.within(flag))?;
        }
        Ok(overrides)
    }
}

/// What a verdict holds for, so that a forgotten map or a wrong radius shows.
pub fn premises(scenario: &Scenario) -> String {
    let (sensor, map) = (scenario.sensor(), scenario.map());
    let [low, high] = sensor.vertical_fov.map(crate::sensors::degrees);
    let view = match sensor.visibility {
        Visibility::Off => "no limit on the view".to_owned(),
        Visibility::Level => format!("a view from {low:+}° to {high:+}° that stays level"),
        _ => format!("a view from {low:+}° to {high:+}° that tilts with the vehicle"),
    };
    let place = if map.files.is_empty() && map.boxes.is_empty() { ", in empty space: no map was given" } else { "" };
    let further = if sensor.also.is_empty() { String::new() } else { format!(", with {} more", sensor.also.len()) };
    format!("For a radius of {} m and {view}{further}{place}.", scenario.vehicle().radius)
}

fn sensor_help() -> String {
    let names: Vec<_> = sightpath::Sensor::presets().map(|(name, ..)| name).collect();
    format!("The obstacle sensor: {}", names.join(", "))
}

/// Takes brackets too, so that a point can be pasted from a scenario or from JSON.
pub fn point(text: &str) -> Result<[f64; 3], &'static str> {
    let numbers = text.trim().trim_matches(['[', ']']).split(',').map(|word| word.trim().parse().ok());
    let point = numbers.collect::<Option<Vec<f64>>>().and_then(|numbers| numbers.try_into().ok());
    point.ok_or("give three numbers with commas between, such as -4,0,1.5")
}
