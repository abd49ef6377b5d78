//! Trajectory files.

mod bag;
mod csv;
mod destination;
pub(crate) mod json;
mod pose;

use destination::Destination;
use sightpath::{Error, Map, Result, State, Trajectory};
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
}

impl Format {
    fn of(path: &Path) -> Result<Self> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("csv") => Ok(Self::Csv),
            Some("json") => Ok(Self::Json),
            Some("tum") => Ok(Self::Tum),
            Some("mcap") => Ok(Self::Mcap),
            Some("html" | "htm") => Ok(Self::Report),
            _ => {
                Err(Error::invalid("the extension names no known format; end it in .csv, .json, .tum, .mcap or .html")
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
    ned: bool,
}

impl Outputs {
    /// Checks that each extension names a format, that each file can be written, and that none is among `inputs`.
    pub fn new(paths: &[impl AsRef<Path>], inputs: &[&Path]) -> Result<Self> {
        let files = paths.iter().map(|path| Ok((Format::of(path.as_ref())?, Destination::new(path.as_ref(), inputs)?)));
        Ok(Self { files: files.collect::<Result<_>>()?, map: None, ned: false })
    }

    /// Puts this map into `.mcap` files, as a cloud.
    #[must_use]
    pub fn with_map(self, map: &Map) -> Self {
        Self { map: Some(map.clone()), ..self }
    }

    /// Whether `.csv` files are north-east-down, taking the map's x as east. Other formats keep the map's frame.
    #[must_use]
    pub fn with_ned(self, ned: bool) -> Self {
        Self { ned, ..self }
    }

    /// Writes the trajectory, sampled at `rate` in Hz. No file is replaced until all are complete.
    pub fn write(&self, trajectory: &Trajectory, rate: f64) -> Result<()> {
        self.write_states(|| trajectory.samples(rate), trajectory.has_blind_legs())
    }

    /// Writes a simulated flight's true states, in the same way.
    pub fn write_flown(&self, flight: &Flight, rate: f64) -> Result<()> {
        self.write_states(|| flight.flown(rate), false)
    }

    /// Writes a simulated flight's set-points, in the same way.
    pub fn write_commanded(&self, flight: &Flight, rate: f64) -> Result<()> {
        self.write_states(|| flight.commanded(rate), flight.first_plan().has_blind_legs())
    }

    /// Whether any file is an HTML report. The methods that write states leave those alone.
    pub fn has_report(&self) -> bool {
        self.files.iter().any(|(format, _)| *format == Format::Report)
    }

    /// Writes the page to each `.html` file, and leaves the others alone.
    pub fn write_report(&self, page: &str) -> Result<()> {
        self.write_each(|format| format == Format::Report, |_, out| Ok(out.write_all(page.as_bytes())))
    }

    fn write_states<I: Iterator<Item = State>>(&self, states: impl Fn() -> Result<I>, mark_blind: bool) -> Result<()> {
        self.write_each(
            |format| format != Format::Report,
            |format, out| {
                Ok(match format {
                    Format::Csv if self.ned => {
                        csv::write(out, csv::NED_COLUMNS, states()?.map(csv::to_ned), mark_blind)
                    }
                    Format::Csv => csv::write(out, csv::COLUMNS, states()?, mark_blind),
                    Format::Json => json::write(out, states()?),
                    Format::Tum => pose::write_tum(out, states()?),
                    Format::Mcap => bag::write(out, &bag::collect(states()?)?, self.map.as_ref()),
                    Format::Report => Ok(()),
                })
            },
        )
    }

    /// The inner error of `write` is the file's, and gets its name.
    fn write_each(
        &self,
        is_wanted: impl Fn(Format) -> bool,
        write: impl Fn(Format, &mut BufWriter<&File>) -> Result<io::Result<()>>,
    ) -> Result<()> {
        let mut drafts = Vec::new();
        for (format, destination) in self.files.iter().filter(|(format, _)| is_wanted(*format)) {
            let draft = destination.draft()?;
            let mut out = BufWriter::new(draft.as_file());
            write(*format, &mut out)?.and_then(|()| out.flush()).map_err(|error| destination.failed(&error))?;
            drop(out);
            drafts.push((destination, draft));
        }
        drafts.into_iter().try_for_each(|(destination, draft)| destination.commit(draft))
    }
}
