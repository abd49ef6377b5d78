//! ROS 2's older container: an SQLite database with a table of topics and one of messages.

use super::{Channel, Cut, Listener, MAX_MESSAGE_BYTES, too_long};
use crate::text::{damaged, excerpt};
use rusqlite::{Connection, OpenFlags};
use sightpath::{Control, Error, Result, Stage};
use std::collections::HashMap;
use std::path::Path;

const MAX_TOPICS: usize = 1 << 16;
const MESSAGES_PER_CHECKPOINT: u64 = 256;

pub(super) fn read(path: &Path, cut: Cut, listener: &mut dyn Listener, control: &Control) -> Result<()> {
    let database = open(path, cut).map_err(broken)?;
    // A view in their place could be any query, even an endless one.
    let tables = "SELECT count(*) FROM sqlite_master WHERE type = 'table' AND name IN ('topics', 'messages')";
    if database.query_row(tables, [], |row| row.get::<_, i64>(0)).map_err(broken)? != 2 {
        return Err(Error::invalid(
            "this is an SQLite database but no ROS 2 bag; export a GeoPackage with `ogr2ogr`, or an RTAB-Map database \
             with `rtabmap-export`",
        ));
    }
    let channels = channels(&database).map_err(broken)?;
    // The data are fetched apart, since selecting them reads them, and most are images and the like.
    let mut heads =
        database.prepare("SELECT rowid, topic_id, timestamp, length(data) FROM messages").map_err(broken)?;
    let mut data = database.prepare("SELECT data FROM messages WHERE rowid = ?1").map_err(broken)?;
    let (mut rows, mut count, mut position) = (heads.query([]).map_err(broken)?, 0, 0u64);
    while let Some(row) = rows.next().map_err(broken)? {
        let (id, topic, received, length): (i64, i64, i64, u32) = row.try_into().map_err(broken)?;
        (count, position) = (count + 1, position + u64::from(length));
        if count % MESSAGES_PER_CHECKPOINT == 0 {
            control.checkpoint(Stage::Load, position)?;
        }
        let Some(channel) = channels.get(&topic).filter(|channel| listener.wants(channel)) else { continue };
        if u64::from(length) > MAX_MESSAGE_BYTES {
            return Err(too_long(length.into()));
        }
        let bytes: Vec<u8> = data.query_row([id], |row| row.get(0)).map_err(broken)?;
        if listener.take(channel, received as f64 * 1e-9, &bytes)?.is_break() {
            break;
        }
    }
    Ok(())
}

fn open(path: &Path, cut: Cut) -> rusqlite::Result<Connection> {
    // An absolute path cannot be taken for a URI.
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let escaped = String::from_iter(path.as_os_str().as_encoded_bytes().iter().map(|byte| format!("%{byte:02X}")));
    let mut journal = path.clone().into_os_string();
    journal.push("-wal");
    // Unless a journal holds part of the bag, SQLite need not write files beside it, where it may have no right to.
    let mode = if Path::new(&journal).exists() { "mode=ro" } else { "immutable=1" };
    let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI;
    let database = Connection::open_with_flags(format!("file:{escaped}?{mode}"), flags)?;
    // This makes SQLite read a file that is shorter than its header says.
    database.pragma_update(None, "writable_schema", cut == Cut::Salvage)?;
    Ok(database)
}

fn channels(database: &Connection) -> rusqlite::Result<HashMap<i64, Channel>> {
    let mut topics = database.prepare("SELECT id, name, type, serialization_format FROM topics")?;
    let channel =
        |row: &rusqlite::Row| Ok((row.get(0)?, Channel::new(row.get(1)?, &row.get::<_, String>(2)?, row.get(3)?)));
    topics.query_map([], channel)?.take(MAX_TOPICS).collect()
}

fn broken(error: rusqlite::Error) -> Error {
    damaged(format!("SQLite says: {}", excerpt(&error.to_string())))
}
