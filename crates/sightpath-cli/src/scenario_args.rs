//! The flags that describe a planning problem.

use clap::ValueEnum;
use sightpath::{Error, Result, Visibility};
use sightpath_io::{Overrides, Scenario};
use std::path::{Path, PathBuf};

/// A scenario and its route.
#[derive(clap::Args)]
pub struct ScenarioArgs {
    /// A scenario file (TOML) or a mission (.plan or .waypoints); without one, give --start and --goal
    scenario: Option<PathBuf>,
    /// Where the flight begins, in metres; or lat=47.3977,lon=8.5456,alt=510, or with height= in place of alt=
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, value_parser = end)]
    start: Option<End>,
    /// Where the flight ends, likewise
    #[arg(long, value_name = "X,Y,Z", allow_hyphen_values = true, value_parser = end)]
    goal: Option<End>,
    /// A .plan or .waypoints file, in place of the scenario's route
    #[arg(long, value_name = "FILE")]
    mission: Option<PathBuf>,
    #[command(flatten)]
    flags: SceneFlags,
}

#[derive(Clone)]
enum End {
    InMap([f64; 3]),
    OnEarth(String),
}

fn end(text: &str) -> Result<End, &'static str> {
    if text.contains('=') { Ok(End::OnEarth(text.to_owned())) } else { point(text).map(End::InMap) }
}

/// The map, the vehicle and the sensor.
#[derive(Clone, clap::Args)]
pub struct SceneFlags {
    /// A built-in scenario, in place of a file
    #[arg(long, value_name = "NAME")]
    example: Option<Example>,
    /// A map file: an OctoMap, point cloud, mesh, terrain, Gazebo world or ROS bag; may be repeated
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
            Self::Ascent => include_str!("../scenes/ascent.toml"),
            Self::Wall => include_str!("../scenes/wall.toml"),
            Self::Opening => include_str!("../scenes/opening.toml"),
            Self::Village => include_str!("../scenes/village.toml"),
            Self::Surprise => include_str!("../scenes/surprise.toml"),
        }
    }
}

impl ScenarioArgs {
    pub fn load(&self) -> Result<Scenario> {
        let mut route = Overrides::default();
        for (name, end) in [("start", &self.start), ("goal", &self.goal)] {
            let set = end.as_ref().map(|end| match end {
                End::InMap(point) if name == "start" => route.start(*point),
                End::InMap(point) => route.goal(*point),
                End::OnEarth(text) => route.set(&format!("route.{name}={text}")),
            });
            set.transpose().map_err(|error| error.within(format!("--{name}")))?;
        }
        self.mission.iter().try_for_each(|path| route.mission(path)).map_err(|error| error.within("--mission"))?;
        let scenario = self.flags.load_with(self.scenario.as_deref(), route)?;
        let has_source = self.scenario.is_some() || self.mission.is_some() || self.flags.example.is_some();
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

    /// The scenario in `file`, or else the example or the defaults, with these flags.
    pub fn load(&self, file: Option<&Path>) -> Result<Scenario> {
        self.load_with(file, Overrides::default())
    }

    fn load_with(&self, file: Option<&Path>, route: Overrides) -> Result<Scenario> {
        let overrides = self.added_to(route)?;
        match (file, self.example) {
            (Some(_), Some(_)) => Err(Error::invalid("--example stands in for a scenario file; give only one of them")),
            (Some(path), None) => Scenario::from_file(path, &overrides),
            (None, Some(example)) => Scenario::from_text(example.text(), "example", &overrides),
            (None, None) => Scenario::from_overrides(&overrides),
        }
    }

    fn added_to(&self, mut overrides: Overrides) -> Result<Overrides> {
        let flags = [
            ("--map", (!self.map.is_empty()).then(|| overrides.map_files(&self.map))),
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
    premises_with(scenario, scenario.sensor().visibility)
}

pub fn premises_with(scenario: &Scenario, visibility: Visibility) -> String {
    let (sensor, map) = (scenario.sensor(), scenario.map());
    let [low, high] = sensor.vertical_fov.map(crate::sensors::degrees);
    let view = match visibility {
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
