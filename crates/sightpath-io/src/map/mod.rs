//! Map files. A reader streams what it finds into a [`Sink`], and knows nothing of what becomes of it.

mod format;
mod octomap;
mod pcd;
mod spec;
#[cfg(test)]
mod tests;

pub(crate) use format::refuse_as_scenario;
pub use spec::MapSpec;

use crate::text::{Lines, unreadable};
use format::Format;
use octomap::Octree;
use sightpath::{Control, Error, Result, Stage};
use std::fs::File;
use std::path::Path;

/// Takes a map's geometry, in the file's own units.
trait Sink {
    /// A batch of finite points.
    fn points(&mut self, points: &[[f64; 3]]) -> Result<()>;

    /// A tree whose leaves are yet to be read.
    fn octree(&mut self, tree: Octree<'_>) -> Result<()>;
}

/// An open map file.
struct Source<'a> {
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

fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::invalid(format!("{cause}; the file is truncated or damaged, so copy or export it again"))
}

fn read_file(path: &Path, sink: &mut dyn Sink, control: &Control) -> Result<()> {
    // Asked before opening, which would wait for ever on a named pipe.
    let metadata = path.metadata().map_err(unreadable)?;
    if !metadata.is_file() {
        return Err(Error::invalid("this is a folder, pipe or device; name a map file"));
    }
    let format = Format::of(path)?;
    let lines = Lines::new(File::open(path).map_err(unreadable)?)?;
    format.read(Source { lines, size: metadata.len(), control }, sink)
}
