//! Scenarios: a whole planning problem in one TOML file.

mod check;
mod document;
mod geography;
mod keys;
mod map_files;
mod off_map;
mod overrides;
mod route;
mod schema;
mod sections;
mod trial;
mod values;

pub use overrides::Overrides;
pub use trial::Trial;

use crate::fences::FenceSpec;
use crate::{MapSpec, text};
use document::Document;
use sightpath::{Control, Error, Map, OnlinePlanner, OnlineSettings, Plan, Planner, Result, Sensor, Settings, Vehicle};
use sightpath_sim::{Flight, Simulation};
use std::path::{Path, PathBuf};
use std::time::Duration;

const MAX_BYTES: usize = 16 << 20;

/// A checked planning problem. Its map file is not opened until it is needed.
#[derive(Clone, Debug)]
pub struct Scenario {
    document: Document,
    file: Option<PathBuf>,
    map: MapSpec,
    vehicle: Vehicle,
    sensor: Sensor,
    wind: [f64; 3],
    settings: Settings,
    timeout: Duration,
    simulation: Simulation,
}

impl Scenario {
    /// The text of a commented scenario that plans as it is.
    pub const STARTER: &str = include_str!("starter.toml");

    /// A JSON Schema (draft 7) of the keys and their types. Ranges are checked only on reading.
    pub fn json_schema() -> String {
        format!("{:#}", schema::schema())
    }

    /// Reads a scenario file of up to 16 MiB. Its `map.file` is relative to the file's folder.
    ///
    /// A mission file stands for a scenario with just that `route.mission`.
    ///
    /// Fails if it cannot be read, or if a key is unknown or out of range.
    pub fn from_file(path: impl AsRef<Path>, overrides: &Overrides) -> Result<Self> {
        let path = path.as_ref();
        let name = path.display().to_string();
        crate::map::refuse_as_scenario(path).map_err(|error| error.within(&name))?;
        let text = text::read_text(path, MAX_BYTES)?;
        let is_named_so = path.extension().is_some_and(|end| end == "plan" || end == "waypoints");
        if is_named_so && text.trim().is_empty() {
            return Err(Error::invalid("the file is empty; save the mission again").within(&name));
        }
        if crate::mission::Mission::is_one(&text) && text.parse::<toml::Table>().is_err() {
            let mut mission = Overrides::default();
            mission.mission(path)?;
            let mut document = Document::default();
            document.apply(&mission);
            return Self::new(document, None, overrides);
        }
        let document = Document::parse(&text, &name, path.parent().unwrap_or(Path::new("")))?;
        Self::new(document, Some(path.to_owned()), overrides)
    }

    /// Reads a scenario's text, which messages call `name`. Its `map.file` is relative to the working directory.
    ///
    /// Fails if it is not TOML, or if a key is unknown or out of range.
    pub fn from_text(text: &str, name: &str, overrides: &Overrides) -> Result<Self> {
        let text = text::read_all(text.as_bytes(), MAX_BYTES).map_err(|error| error.within(name))?;
        Self::new(Document::parse(&text, name, Path::new(""))?, None, overrides)
    }

    /// The defaults with these changes.
    ///
    /// Fails if a key is out of range.
    pub fn from_overrides(overrides: &Overrides) -> Result<Self> {
        Self::new(Document::default(), None, overrides)
    }

    /// A copy with these changes. Fails if they put a key out of its range.
    pub fn changed(&self, overrides: &Overrides) -> Result<Self> {
        Self::new(self.document.clone(), self.file.clone(), overrides)
    }

    fn new(mut document: Document, file: Option<PathBuf>, overrides: &Overrides) -> Result<Self> {
        document.apply(overrides);
        let located = |error| document.locate(error);
        let vehicle = sections::vehicle(&document).map_err(located)?;
        route::validate(&document).map_err(located)?;
        Ok(Self {
            map: sections::map(&document).map_err(located)?,
            sensor: sections::sensor(&document).map_err(located)?,
            wind: sections::wind(&document).map_err(located)?,
            settings: sections::settings(&document, &vehicle).map_err(located)?,
            timeout: sections::timeout(&document).map_err(located)?,
            simulation: sections::simulation(&document).map_err(located)?,
            vehicle,
            file,
            document,
        })
    }

    /// Reads the map files, if any, and adds the boxes. `warn` hears of all doubts about the files and the map.
    ///
    /// Fails as [`MapSpec::load`] does.
    pub fn load_map(&self, control: &Control, warn: impl FnMut(&str)) -> Result<Map> {
        self.map.load(self.vehicle.radius, control, warn)
    }

    /// Loads the map and plans the route, under one deadline: the scenario's, in place of any in `control`.
    ///
    /// Fails as [`Self::load_map`] and [`Self::plan_on`] do.
    pub fn plan(&self, control: &Control, mut warn: impl FnMut(&str)) -> Result<Plan> {
        let control = self.begin(control)?;
        let map = self.load_map(&control, &mut warn)?;
        self.route_warnings(&map).iter().for_each(|warning| warn(warning));
        self.plan_on(&map, &control)
    }

    /// Checks that there is a route, and returns `control` with the deadline `planner.timeout` from now.
    ///
    /// Give it to [`Self::load_map`] and to [`Self::plan_on`] or [`Self::fly_on`], which set no deadline themselves.
    ///
    /// Fails if there is none.
    pub fn begin(&self, control: &Control) -> Result<Control> {
        if !self.has_route() {
            self.placed_route(None)?;
        }
        Ok(control.clone().with_timeout(self.timeout))
    }

    /// Plans the route on a loaded map, with the `control` from [`Self::begin`].
    ///
    /// Fails as [`Planner::plan`] does, or if a point cannot be placed on the map.
    pub fn plan_on(&self, map: &Map, control: &Control) -> Result<Plan> {
        self.planner(map)?.plan(&self.route_on(map)?, control).map_err(|error| self.explained(error, map))
    }

    /// Plans the route on a loaded map and flies it in simulation, with `seed` in place of `simulation.seed`.
    ///
    /// The deadline of `control`, from [`Self::begin`], covers only the first plan.
    ///
    /// Fails if there is no first plan. A stop or a collision is a result.
    pub fn fly_on(&self, map: &Map, seed: Option<u64>, control: &Control) -> Result<Flight> {
        let route = self.route_on(map)?;
        let online = OnlinePlanner::new(self.planner(map)?, &route, &OnlineSettings::default(), control)
            .map_err(|error| self.explained(error, map))?;
        let mut simulation = self.simulation.clone();
        simulation.seed = seed.unwrap_or(simulation.seed);
        simulation.fly(online, &control.clone().with_timeout(Duration::MAX))
    }

    fn planner(&self, map: &Map) -> Result<Planner> {
        Planner::new(map.clone(), &self.vehicle, &self.sensor, &self.settings)
    }

    /// The scenario with its overrides, as a file that can be saved anywhere: its paths are made absolute.
    pub fn to_toml(&self) -> String {
        self.document.to_toml()
    }

    /// The files that the scenario reads, itself included.
    pub fn inputs(&self) -> Vec<&Path> {
        let fences = self
            .map
            .fences
            .iter()
            .filter_map(|fence| if let FenceSpec::File(path, _) = fence { Some(path) } else { None });
        self.file.iter().chain(&self.map.mission).chain(&self.map.files).chain(fences).map(PathBuf::as_path).collect()
    }

    /// The `[map]` table, but for `bounds`, which is in the settings.
    pub fn map(&self) -> &MapSpec {
        &self.map
    }

    /// The `[vehicle]` table.
    pub fn vehicle(&self) -> &Vehicle {
        &self.vehicle
    }

    /// The `[sensor]` table.
    pub fn sensor(&self) -> &Sensor {
        &self.sensor
    }

    /// `route.wind`, which needs no start or goal.
    pub fn wind(&self) -> [f64; 3] {
        self.wind
    }

    /// The `[planner]` table, but for `timeout`, and `map.bounds`.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// `planner.timeout`.
    pub fn timeout(&self) -> Duration {
        self.timeout
    }

    /// The `[simulation]` table.
    pub fn simulation(&self) -> &Simulation {
        &self.simulation
    }
}
