//! Trajectory files.

mod csv;
mod destination;

use destination::Destination;
use sightpath::{Error, Result, State, Trajectory};
use sightpath_sim::Flight;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Format {
    Csv,
    Report,
}

impl Format {
    fn of(path: &Path) -> Result<Self> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str() {
            Some("csv") => Ok(Self::Csv),
            Some("html" | "htm") => Ok(Self::Report),
            _ => Err(Error::invalid("the extension names no known format; end it in .csv").within(path.display())),
        }
    }
}

/// The files that a trajectory will go to, checked before the work of planning it.
#[derive(Clone, Debug)]
pub struct Outputs {
    files: Vec<(Format, Destination)>,
}

impl Outputs {
    /// Checks that each extension names a format, that each file can be written, and that none is among `inputs`.
    pub fn new(paths: &[impl AsRef<Path>], inputs: &[&Path]) -> Result<Self> {
        let files = paths.iter().map(|path| Ok((Format::of(path.as_ref())?, Destination::new(path.as_ref(), inputs)?)));
        Ok(Self { files: files.collect::<Result<_>>()? })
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
        self.write_each(|format| format != Format::Report, |_, out| Ok(csv::write(out, states()?, mark_blind)))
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
