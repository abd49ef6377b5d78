//! The set-points that a log of `sightpath stream` holds beside the flown states.

use crate::table::Table;
use crate::text::Lines;
use sightpath::{Given, Recording, State};
use std::fs::File;
use std::path::Path;

const NAMES: [&str; 8] =
    ["t", "planned_x", "planned_y", "planned_z", "planned_yaw", "planned_vx", "planned_vy", "planned_vz"];

/// The `planned_` columns of a log, on the log's own clock; `None` where the file has no readable ones.
pub fn read_planned(path: impl AsRef<Path>) -> Option<Recording> {
    // A pipe that has been read once would block.
    let path = Some(path.as_ref()).filter(|path| path.is_file())?;
    let (mut table, headings) = Table::open(Lines::new(File::open(path).ok()?).ok()?, NAMES.len()).ok()?;
    let header = &headings.last()?.cells;
    let columns: Vec<usize> =
        NAMES.iter().map(|name| header.iter().position(|cell| cell == name)).collect::<Option<_>>()?;
    let mut states = Vec::new();
    while states.len() <= super::MAX_ROWS && table.advance().ok()? {
        table.require_width(header.len()).ok()?;
        let mut cell = |index: usize| table.number(columns[index], NAMES[index]).ok();
        let mut state = State::at_rest([cell(1)?, cell(2)?, cell(3)?], cell(4)?);
        (state.time, state.velocity) = (cell(0)?, [cell(5)?, cell(6)?, cell(7)?]);
        states.push(state);
    }
    let mut given = Given::default();
    (given.velocity, given.yaw) = (true, true);
    Recording::new(states, given).ok()
}
