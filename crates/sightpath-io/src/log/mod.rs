//! Flights as autopilots, recorders and simulators log them.

#[cfg(feature = "logs")]
mod dataflash;
mod export;
mod placement;
mod poses;
#[cfg(feature = "logs")]
mod records;
mod summary;
#[cfg(feature = "logs")]
mod tlog;
mod track;
#[cfg(feature = "logs")]
mod ulog;

pub use summary::FlightSummary;

use crate::bag::Container;
use crate::geo::Place;
use crate::recording::{self, Anchors, Text};
use crate::text::{self, unreadable};
use export::Export;
use sightpath::{Control, Error, Recording, Result};
use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use track::Track;

/// The axes of a table's numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Frame {
    /// The map's, with z up.
    Enu,
    /// North, east and down, with the map's x taken as east.
    Ned,
}

/// How to read a flight, and where it lies in the map. The default takes the file's word for all.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct FlightOptions {
    /// A recording's topic or `/tf:FRAME`, or a tlog's system id, where there are several.
    pub topic: Option<String>,
    /// The axes of a table.
    pub frame: Option<Frame>,
    /// Whether a plain table was measured too, and so is judged as a log.
    pub is_log: bool,
    /// A trajectory of the set-points, on the flight's clock and in the map's frame. The flight is then judged as a log.
    pub set_points: Option<PathBuf>,
    /// Where in the map the flight's origin is, in metres. Without it, a map with a place on Earth takes the log's own.
    pub origin: Option<[f64; 3]>,
    /// The direction of the flight's east, counter-clockwise from the map's +x, in radians.
    pub rotation: f64,
    /// By how many metres the log's altitudes exceed the map's.
    pub altitude_offset: f64,
}

/// A flight as it was read, in the map's frame.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FlightFile {
    /// Its rows.
    pub recording: Recording,
    /// What a log's positions were read from, and how they were placed.
    pub source: Option<String>,
    /// Doubts about the file, each of which names it.
    pub warnings: Vec<String>,
    /// Whether nothing but habit says that its z is up.
    pub(crate) assumes_up: bool,
    pub(crate) anchors: Anchors,
}

impl From<Recording> for FlightFile {
    fn from(recording: Recording) -> Self {
        Self { recording, source: None, warnings: Vec::new(), assumes_up: false, anchors: Anchors::new() }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Autopilot {
    Ulog,
    DataFlash,
    Tlog,
}

impl Autopilot {
    pub fn of(head: &[u8], path: &Path) -> Option<Self> {
        let is_named = |name: &str| path.extension().is_some_and(|end| end.eq_ignore_ascii_case(name));
        match head {
            [b'U', b'L', b'o', b'g', 0x01, 0x12, 0x35, ..] => Some(Self::Ulog),
            [0xa3, 0x95, 0x80, ..] => Some(Self::DataFlash),
            // Microseconds since 1970 begin so until the year 2041.
            [0, 0..=7, _, _, _, _, _, _, 0xfd | 0xfe, ..] => Some(Self::Tlog),
            _ if is_named("tlog") && !head.is_empty() => Some(Self::Tlog),
            _ => head.windows(9).any(|bytes| bytes == b"\xa3\x95\x80\x80\x59FMT\0").then_some(Self::DataFlash),
        }
    }

    #[cfg(feature = "logs")]
    fn read(self, input: &mut dyn Read, topic: Option<&str>, control: &Control) -> Result<Track> {
        match self {
            Self::Ulog => ulog::read(input, control),
            Self::DataFlash => dataflash::read(input, control),
            Self::Tlog => tlog::read(input, topic, control),
        }
    }

    #[cfg(not(feature = "logs"))]
    fn read(self, _: &mut dyn Read, _: Option<&str>, _: &Control) -> Result<Track> {
        Err(crate::kinds::not_built("an autopilot's log", "logs"))
    }
}

/// Reads a trajectory or a log of any kind. `place` is that of the map.
pub(crate) fn read(
    path: &Path,
    options: &FlightOptions,
    place: Option<&Place>,
    control: &Control,
) -> Result<FlightFile> {
    let _span = tracing::info_span!("read_flight").entered();
    let read = || placement::placed(contents(path, options, control)?, options, place);
    let mut flight = read().map_err(|error| error.within(path.display()))?;
    flight.warnings.iter_mut().for_each(|warning| *warning = format!("{}: {warning}", path.display()));
    Ok(flight)
}

enum Contents {
    Exact(recording::Rows),
    Log(Box<Track>),
}

fn contents(path: &Path, options: &FlightOptions, control: &Control) -> Result<Contents> {
    let (topic, log) = (options.topic.as_deref(), |track| Contents::Log(Box::new(track)));
    if path.is_dir() {
        return poses::read(&parts(path)?, topic, control).map(log);
    }
    // The file is opened once, since it may be a pipe.
    let (mut file, mut head) = (File::open(path).map_err(unreadable)?, Vec::new());
    file.by_ref().take(1 << 12).read_to_end(&mut head).map_err(unreadable)?;
    match Container::of(&head) {
        Some(container) if path.is_file() => poses::read(&[(path.to_owned(), container)], topic, control).map(log),
        Some(_) => Err(Error::invalid("a bag cannot be read from a pipe; give its file")),
        None => stream(&head, path, &mut head.as_slice().chain(file), options, control),
    }
}

fn stream(
    head: &[u8],
    path: &Path,
    input: &mut dyn Read,
    options: &FlightOptions,
    control: &Control,
) -> Result<Contents> {
    let (topic, log) = (options.topic.as_deref(), |track| Contents::Log(Box::new(track)));
    if let Some(autopilot) = Autopilot::of(head, path) {
        return autopilot.read(input, topic, control).map(log);
    }
    crate::kinds::refuse_as_flight(head, path)?;
    match recording::open(input)? {
        Text::Json(rows) => Ok(Contents::Exact(rows)),
        Text::Table(mut table, headings) => match Export::recognise(&headings, topic) {
            Some(export) => export?.read(&mut table, options.frame).map(log),
            None => recording::read_table(&mut table, &headings, options).map(Contents::Exact),
        },
    }
}

/// For the fuzzer: any flight that is not in a bag.
#[cfg(fuzzing)]
pub(crate) fn fuzz(bytes: &[u8]) {
    let options = FlightOptions::default();
    let contents = stream(bytes, Path::new(""), &mut { bytes }, &options, &Control::default());
    let _ = contents.and_then(|contents| placement::placed(contents, &options, None));
}

/// The files of a ROS 2 bag's folder, in the order of their numbers.
fn parts(folder: &Path) -> Result<Vec<(PathBuf, Container)>> {
    let files =
        folder.read_dir().map_err(unreadable)?.flatten().map(|entry| entry.path()).filter(|path| path.is_file());
    let is_part = |path: &PathBuf| path.extension().is_some_and(|end| end == "mcap" || end == "db3");
    let part = |path: PathBuf| Container::of(&text::head(&path).ok()?).map(|container| (path, container));
    let mut parts = Vec::from_iter(files.filter(is_part).filter_map(part));
    parts.sort_by_key(|(path, _)| (path.as_os_str().len(), path.clone()));
    if parts.is_empty() {
        return Err(Error::invalid(
            "this is a folder with no .mcap or .db3 file; name a file, or a ROS 2 bag's folder",
        ));
    }
    Ok(parts)
}
