//! Trajectory files.

mod bag;
mod csv;
mod destination;
pub(crate) mod json;
mod mission;
mod pose;
mod track;

use crate::Scenario;
use crate::geo::{self, Place};
use destination::Destination;
use pose::Thrust;
use sightpath::{Error, Map, Result, State, Trajectory, Vehicle};
use sightpath_sim::Flight;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Format {
    Csv,
    Json,
    Tum,
    Mcap,
    Report,
    Kml,
    GeoJson,
    Plan,
}

impl Format {
    fn of(path: &Path) -> Result<Self> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("csv") => Ok(Self::Csv),
            Some("json") => Ok(Self::Json),
            Some("tum") => Ok(Self::Tum),
            Some("mcap") => Ok(Self::Mcap),
            Some("kml") => Ok(Self::Kml),
            Some("geojson") => Ok(Self::GeoJson),
            Some("plan") => Ok(Self::Plan),
            Some("html" | "htm") => Ok(Self::Report),
            _ => {
                Err(Error::invalid("the extension names no known format; end it in .csv, .json, .tum, .mcap, .html, .kml, .geojson or .plan")
                    .within(path.display()))
            }
        }
    }
}

/// The files that a trajectory will go to, checked before the work of planning it.
#[derive(Clone, Debug)]
pub struct Outputs {
    files: Vec<(Format, Destination)>,
    map: Option<Map>,
    page: Option<String>,
    ned: bool,
    place: Option<Place>,
    /// Whether `.csv` files get the place too.
    is_geographic: bool,
    vehicle: Vehicle,
    wind: [f64; 3],
}

impl Outputs {
    /// Checks that each extension names a format, that each file can be written, and that none is among `inputs`.
    ///
    /// Fails with the name of the first that is not so.
    pub fn new(paths: &[impl AsRef<Path>], inputs: &[&Path]) -> Result<Self> {
        let files = paths.iter().map(|path| Ok((Format::of(path.as_ref())?, Destination::new(path.as_ref(), inputs)?)));
        let files = files.collect::<Result<_>>()?;
        Ok(Self {
            files,
            map: None,
            page: None,
            ned: false,
            place: None,
            is_geographic: false,
            vehicle: Vehicle::default(),
            wind: [0.0; 3],
        })
    }

    /// Puts this map into `.mcap` files as a cloud, and its fences into `.kml`, `.geojson` and `.plan` files.
    #[must_use]
    pub fn with_map(self, map: &Map) -> Self {
        Self { map: Some(map.clone()), ..self }
    }

    /// Places the files on Earth as this scenario's map is.
    ///
    /// Fails if a `.kml`, `.geojson` or `.plan` file is among them, and the map has no place.
    pub fn placed_by(self, scenario: &Scenario) -> Result<Self> {
        let place = if self.files.is_empty() { None } else { scenario.place()? };
        if self.files.iter().any(|(format, _)| matches!(format, Format::Kml | Format::GeoJson | Format::Plan)) {
            geo::required(place.as_ref())?;
        }
        Ok(Self { place, is_geographic: scenario.is_geographic() || scenario.map().has_terrain(), ..self })
    }

    /// What the user should know of the formats.
    pub fn warnings(&self) -> Vec<&'static str> {
        Vec::from_iter(self.files.iter().any(|(format, _)| *format == Format::Plan).then_some(mission::CAUTION))
    }

    /// Leans the planned poses in `.tum` and `.mcap` files against this vehicle's drag in this wind.
    #[must_use]
    pub fn with_drag(self, vehicle: &Vehicle, wind: [f64; 3]) -> Self {
        Self { vehicle: vehicle.clone(), wind, ..self }
    }

    /// Whether `.csv` files are north-east-down, taking the map's x as east. Other formats keep the map's frame.
    #[must_use]
    pub fn with_ned(self, ned: bool) -> Self {
        Self { ned, ..self }
    }

    /// Gives the `.html` files this page. Without one, they are left alone.
    #[must_use]
    pub fn with_report(self, page: String) -> Self {
        Self { page: Some(page), ..self }
    }

    /// Writes the trajectory, sampled at `rate` in Hz. No file is replaced until all are complete.
    ///
    /// Fails if the rate is out of range, or a file cannot be written.
    pub fn write(&self, trajectory: &Trajectory, rate: f64) -> Result<()> {
        commit(self.draft_setpoints(|| trajectory.samples(rate), trajectory.has_blind_legs())?)
    }

    /// Writes a simulated flight's true states and attitude in the same way, and its set-points to the files of `commanded`.
    ///
    /// Fails as [`Self::write`] does.
    pub fn write_flight(&self, flight: &Flight, rate: f64, commanded: Option<&Self>) -> Result<()> {
        let mark_blind = flight.first_plan().has_blind_legs();
        let mut drafts = self.draft_states(|| flight.flown(rate), &|state| flight.thrust_at(state.time), mark_blind)?;
        if let Some(commanded) = commanded {
            drafts.extend(commanded.draft_setpoints(|| flight.commanded(rate), mark_blind)?);
        }
        commit(drafts)
    }

    /// Whether any file is an HTML report.
    pub fn has_report(&self) -> bool {
        self.files.iter().any(|(format, _)| *format == Format::Report)
    }

    /// Writes a page to each `.html` file, and leaves the others alone.
    ///
    /// Fails if one cannot be written.
    pub fn write_report(&self, page: &str) -> Result<()> {
        commit(self.draft_each(|format| format == Format::Report, |_, out| Ok(out.write_all(page.as_bytes())))?)
    }

    fn draft_setpoints<I: Iterator<Item = State>>(
        &self,
        states: impl Fn() -> Result<I>,
        mark_blind: bool,
    ) -> Result<Drafts<'_>> {
        self.draft_states(states, &|state| self.vehicle.thrust(state, self.wind), mark_blind)
    }

    fn draft_states<I: Iterator<Item = State>>(
        &self,
        states: impl Fn() -> Result<I>,
        thrust: Thrust,
        mark_blind: bool,
    ) -> Result<Drafts<'_>> {
        let (place, fences) = (self.place.as_ref(), self.map.as_ref().map_or(&[][..], Map::fences));
        let in_csv = place.filter(|_| self.is_geographic);
        self.draft_each(
            |format| format != Format::Report || self.page.is_some(),
            |format, out| {
                Ok(match format {
                    Format::Csv => {
                        csv::write(out, states()?, csv::Columns { ned: self.ned, mark_blind, place: in_csv })
                    }
                    Format::Json => json::write(out, states()?, place),
                    Format::Kml => track::write_kml(out, &track::Track::new(states()?, fences, geo::required(place)?)?),
                    Format::GeoJson => {
                        track::write_geojson(out, &track::Track::new(states()?, fences, geo::required(place)?)?)
                    }
                    Format::Plan => {
                        writeln!(out, "{:#}", mission::plan(&Vec::from_iter(states()?), fences, geo::required(place)?)?)
                    }
                    Format::Tum => pose::write_tum(out, states()?, thrust),
                    Format::Mcap => bag::write(out, &bag::collect(states()?)?, thrust, self.map.as_ref()),
                    Format::Report => out.write_all(self.page.as_deref().unwrap_or_default().as_bytes()),
                })
            },
        )
    }

    /// The inner error of `write` is the file's, and gets its name.
    fn draft_each(
        &self,
        is_wanted: impl Fn(Format) -> bool,
        write: impl Fn(Format, &mut BufWriter<&File>) -> Result<io::Result<()>>,
    ) -> Result<Drafts<'_>> {
        let mut drafts = Vec::new();
        for (format, destination) in self.files.iter().filter(|(format, _)| is_wanted(*format)) {
            let draft = destination.draft()?;
            let mut out = BufWriter::new(draft.as_file());
            write(*format, &mut out)?.and_then(|()| out.flush()).map_err(|error| destination.failed(&error))?;
            drop(out);
            drafts.push((destination, draft));
        }
        Ok(drafts)
    }
}

type Drafts<'a> = Vec<(&'a Destination, tempfile::NamedTempFile)>;

fn commit(drafts: Drafts<'_>) -> Result<()> {
    drafts.into_iter().try_for_each(|(destination, draft)| destination.commit(draft))
}
