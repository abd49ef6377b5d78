//! Flown against planned, as CSV.

use super::Sample;
use sightpath::{Error, Result};
use std::fs::File;
use std::io::Write;
use std::path::{Path, PathBuf};

const HEADER: &str = "t,x,y,z,yaw,vx,vy,vz,\
                      planned_t,planned_x,planned_y,planned_z,planned_yaw,planned_vx,planned_vy,planned_vz,roll,pitch\n";

/// A file that grows a row at a time, so that a crash loses nothing. One that never gets a row is removed.
#[derive(Debug)]
pub struct Log {
    file: File,
    path: PathBuf,
    is_empty: bool,
}

impl Log {
    /// Refuses a file that exists, since a flight cannot be recorded again.
    pub fn create(path: &Path) -> Result<Self> {
        let file = File::create_new(path).map_err(|error| {
            Error::invalid(format!("{error}; give the log a new name in a folder that exists")).within(path.display())
        })?;
        Ok(Self { file, path: path.to_owned(), is_empty: true })
    }

    /// Adds a row.
    ///
    /// Fails if the file cannot be written.
    pub fn append(&mut self, sample: &Sample) -> Result<()> {
        let values = [sample.flown, sample.planned].into_iter().flat_map(|state| {
            let ([x, y, z], [vx, vy, vz]) = (state.position, state.velocity);
            [state.time, x, y, z, state.yaw, vx, vy, vz]
        });
        let values = values.chain([sample.roll, sample.pitch]).map(|value| format!("{value:.6}"));
        let header = if std::mem::take(&mut self.is_empty) { HEADER } else { "" };
        let text = format!("{header}{}\n", values.collect::<Vec<_>>().join(","));
        let written = self.file.write_all(text.as_bytes());
        written.map_err(|error| Error::invalid(format!("{error}; the log ends here")).within(self.path.display()))
    }
}

impl Drop for Log {
    fn drop(&mut self) {
        // Neither failure is worth more than the flight's own outcome.
        let _ = if self.is_empty { std::fs::remove_file(&self.path) } else { self.file.sync_all() };
    }
}
