//! Map files. A reader streams what it finds into a [`Sink`], and knows nothing of what becomes of it.

mod bag;
mod crs;
mod elevation;
mod format;
#[cfg(fuzzing)]
pub mod fuzzing;
mod georeference;
mod geotiff;
mod info;
mod las;
mod loader;
mod mesh;
mod octomap;
mod pcd;
mod point_cloud2;
mod rounding;
mod site;
mod spec;
#[cfg(test)]
mod tests;
#[cfg(feature = "worlds")]
mod world;
mod xyz;

pub(crate) use format::{is_binary_map, refuse_as_scenario};
pub use info::FileInfo;
pub use point_cloud2::{PointCloud2, PointField};
pub(crate) use spec::{FileKeys, obstacle_to_planning};
pub use spec::{MapSpec, Up};

use crate::text::{Lines, damaged, unreadable};
use elevation::Elevation;
use format::Format;
use octomap::Octree;
use sightpath::{Control, Error, Result, Stage};
use std::fs::File;
use std::path::Path;

/// Takes a map's geometry, in the file's own units.
trait Sink {
    /// What the file says of its coordinates. It comes before any geometry, or not at all.
    fn declare(&mut self, declared: Declared) -> Result<()>;

    /// A batch of finite points. The sink itself tells a scanner's (0, 0, 0) non-returns among them.
    fn points(&mut self, points: &[[f64; 3]]) -> Result<()>;

    /// Finite points that are counted and bounded, but left out of the map. `why` follows "points that are".
    fn ignored(&mut self, points: &[[f64; 3]], why: &'static str);

    /// A whole mesh, with at least one triangle and every index in range.
    fn mesh(&mut self, vertices: Vec<[f64; 3]>, triangles: Vec<[u32; 3]>) -> Result<()>;

    /// A grid of heights, with the length of their unit if the file gives that apart from its system.
    fn elevation(&mut self, grid: Elevation, unit: Option<f64>) -> Result<()>;

    /// A level plane with no end, under which all is solid.
    #[cfg_attr(not(feature = "worlds"), expect(dead_code))]
    fn ground(&mut self, height: f64) -> Result<()>;

    /// A tree whose leaves are yet to be read.
    fn octree(&mut self, tree: Octree<'_>) -> Result<()>;

    /// A doubt that the user should hear of. The sink adds the file's name.
    fn warn(&mut self, warning: String);

    /// A fact for `info`, such as the topic, frame or coordinate system.
    fn detail(&mut self, name: &'static str, value: String);
}

/// What a file says of its coordinates.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Declared {
    /// The length of the unit of x and y, in metres.
    horizontal: Option<f64>,
    /// The length of the unit of z, where the file gives it apart.
    vertical: Option<f64>,
    /// Whether x and y are longitude and latitude.
    degrees: bool,
    /// Whether the origin is the Earth's centre.
    geocentric: bool,
    /// The axis that points up.
    up: Option<Up>,
}

/// An open map file.
struct Source<'a> {
    path: &'a Path,
    /// The topic to read, of a file that has several.
    topic: Option<&'a str>,
    lines: Lines<'a>,
    /// The file's size in bytes, against which a header's claims are checked.
    size: u64,
    control: &'a Control,
}

impl Source<'_> {
    fn remaining(&self) -> u64 {
        self.size.saturating_sub(self.lines.position())
    }

    fn checkpoint(&self) -> Result<()> {
        self.control.checkpoint(Stage::Load, self.lines.position())
    }

    /// The words of the next header line, past blank lines and comments. `last` names the line that ends the header.
    fn header_line(&mut self, last: &str) -> Result<Vec<String>> {
        const MAX_HEADER_BYTES: u64 = 1 << 20;
        while self.lines.position() < MAX_HEADER_BYTES {
            let Some(line) = self.lines.next()? else { break };
            if line.len() as u64 > MAX_HEADER_BYTES {
                break;
            }
            let words: Vec<_> = uncommented(&line).split_whitespace().map(str::to_owned).collect();
            if !words.is_empty() {
                return Ok(words);
            }
        }
        Err(damaged(format!("the header has no `{last}` line")))
    }

    fn at_line(&self, error: Error) -> Error {
        error.within(format!("line {}", self.lines.number()))
    }
}

fn uncommented(line: &str) -> &str {
    line.split_once('#').map_or(line, |(before, _)| before)
}

fn identify(path: &Path) -> Result<Format> {
    // Asked before opening, which would wait for ever on a named pipe.
    let metadata = path.metadata().map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(Error::invalid(
            "this is a folder, pipe or device; name a map file, such as the .mcap in a bag's folder",
        ));
    }
    Format::of(path)
}

fn read_file(path: &Path, topic: Option<&str>, sink: &mut dyn Sink, control: &Control) -> Result<()> {
    let format = identify(path)?;
    let file = File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    format.read(Source { path, topic, lines: Lines::new(file)?, size, control }, sink)
}
