//! Logs that a tool has exported as a table, each tool in its own layout.

use super::Frame;
use super::track::{self, Track};
use crate::bag::list;
use crate::geo::Sphere;
use crate::recording::stated_scale;
use crate::table::{Heading, Table};
use crate::text::excerpt;
use glam::DQuat;
use sightpath::{Error, LogRow, Result};
use std::collections::BTreeSet;

/// Which column holds what.
#[derive(Default)]
pub(crate) struct Export {
    source: String,
    width: usize,
    time: usize,
    seconds_per_unit: f64,
    position: [usize; 3],
    velocity: Option<[usize; 3]>,
    /// Whether the velocity is an odometry's twist.
    is_twist: bool,
    /// x, y, z and w.
    quaternion: Option<[usize; 4]>,
    /// Roll, pitch and yaw.
    euler: Option<[usize; 3]>,
    yaw: Option<usize>,
    set_point: Option<[usize; 3]>,
    resets: Option<[usize; 2]>,
    origin: Option<[usize; 3]>,
    landed: Option<usize>,
    is_ned: bool,
    is_airborne: bool,
}

/// The names of the columns in lower case, without units in brackets, and with `.` between their parts.
struct Names(Vec<String>);

impl Names {
    fn one(&self, name: &str) -> Option<usize> {
        self.0.iter().position(|other| other == name)
    }

    fn all<const N: usize>(&self, prefix: &str, ends: [&str; N]) -> Option<[usize; N]> {
        Option::<Vec<_>>::from_iter(ends.map(|end| self.one(&format!("{prefix}{end}"))))?.try_into().ok()
    }

    fn vector(&self, prefix: &str) -> Option<[usize; 3]> {
        self.all(prefix, ["x", "y", "z"])
    }

    fn quaternion(&self, prefix: &str) -> Option<[usize; 4]> {
        self.all(prefix, ["x", "y", "z", "w"])
    }
}

impl Export {
    /// `None` where the header is of no tool that is known. `topic` picks among the poses in a PlotJuggler file.
    pub(crate) fn recognise(headings: &[Heading], topic: Option<&str>) -> Option<Result<Self>> {
        headings.iter().rev().find_map(|heading| {
            let plain = |cell: &String| {
                let name = cell.rsplit_once(" [").or(cell.rsplit_once(" (")).map_or(cell.as_str(), |(name, _)| name);
                let name = name.trim().trim_start_matches(['#', '%', '/']).to_lowercase().replace('/', ".");
                name.split_once('[')
                    .filter(|(stem, _)| stem.contains("time"))
                    .map_or(name.clone(), |(stem, _)| stem.to_owned())
            };
            let names = Names(heading.cells.iter().map(plain).collect());
            let export = match names.one("__time") {
                Some(time) => Self::plotjuggler(&names, time, topic),
                None => Ok([Self::ulog2csv, Self::rostopic, Self::airsim, Self::euroc, Self::stream]
                    .into_iter()
                    .find_map(|layout| layout(&names))?),
            };
            Some(export.and_then(|export| export.with_units(&heading.cells)))
        })
    }

    /// A unit that the user has added to the time's name holds. The other columns have the tool's own.
    fn with_units(self, cells: &[String]) -> Result<Self> {
        let is_foreign = |cell: &&String| {
            let unit = cell.rfind([' ']).map(|start| &cell[start..]).filter(|unit| unit.contains(['[', '(']));
            unit.is_some_and(|unit| stated_scale(&format!("x{unit}")) != Ok(Some(1.0)))
        };
        if let Some(cell) = self.position.iter().map(|&column| &cells[column]).find(is_foreign) {
            let (name, source) = (excerpt(cell), &self.source);
            return Err(Error::invalid(format!(
                "column `{name}` is not in metres, as those of {source} are; convert it"
            )));
        }
        let stated = stated_scale(&cells[self.time])?;
        Ok(Self { width: cells.len(), seconds_per_unit: stated.unwrap_or(self.seconds_per_unit), ..self })
    }

    fn new(source: &str, time: usize, seconds_per_unit: f64, position: [usize; 3]) -> Self {
        Self { source: source.to_owned(), time, seconds_per_unit, position, ..Self::default() }
    }

    fn ulog2csv(names: &Names) -> Option<Self> {
        let marks =
            ["xy_valid", "z_valid", "timestamp_sample", "ref_timestamp", "z_deriv", "pose_frame", "local_frame"];
        marks.into_iter().find_map(|mark| names.one(mark))?;
        let time = ["timestamp", "timestamp_us", "t"].into_iter().find_map(|name| names.one(name))?;
        Self::px4(names, "", Self::new("PX4's ulog2csv", time, 1e-6, [0; 3]))
    }

    /// Of `vehicle_local_position` or `vehicle_odometry`.
    fn px4(names: &Names, prefix: &str, timed: Self) -> Option<Self> {
        let indexed = |name: &str| {
            let prefix = format!("{prefix}{name}");
            names.all(&prefix, ["[0]", "[1]", "[2]"]).or(names.all(&prefix, [".00", ".01", ".02"]))
        };
        let quaternion = |prefix: &str| {
            names.all(prefix, ["q[1]", "q[2]", "q[3]", "q[0]"]).or(names.all(prefix, ["q.01", "q.02", "q.03", "q.00"]))
        };
        Some(Self {
            position: names.vector(prefix).or(indexed("position"))?,
            velocity: names.vector(&format!("{prefix}v")).or(indexed("velocity")),
            quaternion: quaternion(prefix).or(quaternion("vehicle_attitude.")),
            yaw: names.all(prefix, ["heading"]).or(names.all(prefix, ["yaw"])).map(|[column]| column),
            resets: names.all(prefix, ["xy_reset_counter", "z_reset_counter"]),
            origin: names.all(prefix, ["ref_lat", "ref_lon", "ref_alt"]),
            landed: names.one("vehicle_land_detected.landed"),
            is_ned: true,
            ..timed
        })
    }

    fn rostopic(names: &Names) -> Option<Self> {
        let time = names.one("time")?;
        let stamp = names.one("field.header.stamp").or(names.one("field.transforms0.header.stamp"));
        let timed = Self::new("rostopic's table", stamp.unwrap_or(time), 1e-9, [0; 3]);
        Self::ros(
            names,
            if names.one("field.transforms0.header.stamp").is_some() { "field.transforms0." } else { "field." },
            timed,
        )
        // Without a header, this is a table that someone has made or trimmed.
        .filter(|export| stamp.is_some() || export.is_twist)
    }

    fn ros(names: &Names, prefix: &str, timed: Self) -> Option<Self> {
        let forms = [
            ("pose.pose.position.", "pose.pose.orientation."),
            ("pose.position.", "pose.orientation."),
            ("position.", "orientation."),
            ("transform.translation.", "transform.rotation."),
            ("translation.", "rotation."),
            ("point.", "orientation."),
        ];
        let (position, turn) =
            forms.into_iter().find_map(|(at, turn)| Some((names.vector(&format!("{prefix}{at}"))?, turn)))?;
        let velocity = names.vector(&format!("{prefix}twist.twist.linear."));
        let quaternion = names.quaternion(&format!("{prefix}{turn}"));
        Some(Self { position, velocity, is_twist: velocity.is_some(), quaternion, ..timed })
    }

    fn airsim(names: &Names) -> Option<Self> {
        let time = ["timestamp", "timestamp_ms"].into_iter().find_map(|name| names.one(name))?;
        // Others name their columns so too, but have no images.
        names.one("imagefile").or(names.one("vehiclename"))?;
        let export = Self::new("AirSim's recording", time, 1e-3, names.vector("pos_")?);
        Some(Self { quaternion: names.quaternion("q_"), is_ned: true, ..export })
    }

    fn euroc(names: &Names) -> Option<Self> {
        let export = Self::new("EuRoC's ground truth", names.one("timestamp")?, 1e-9, names.vector("p_rs_r_")?);
        Some(Self { quaternion: names.quaternion("q_rs_"), velocity: names.vector("v_rs_r_"), ..export })
    }

    fn stream(names: &Names) -> Option<Self> {
        Some(Self {
            set_point: Some(names.vector("planned_")?),
            velocity: names.vector("v"),
            euler: names.all("", ["roll", "pitch", "yaw"]),
            yaw: names.one("yaw"),
            is_airborne: true,
            ..Self::new("the log of `sightpath stream`", names.one("t")?, 1.0, names.vector("")?)
        })
    }

    fn plotjuggler(names: &Names, time: usize, wanted: Option<&str>) -> Result<Self> {
        const ENDS: [&str; 9] = [
            "pose.pose.position.x",
            "pose.position.x",
            "transform.translation.x",
            "position.x",
            "translation.x",
            "point.x",
            "position[0]",
            "position.00",
            "x",
        ];
        let topic_of = |name: &String| {
            Some(
                ENDS.into_iter()
                    .find_map(|end| name.strip_suffix(end).filter(|topic| topic.ends_with('.')))?
                    .to_owned(),
            )
        };
        let export = |prefix: &String| {
            let timed = Self::new(&format!("PlotJuggler's {}", excerpt(&shown(prefix))), time, 1.0, [0; 3]);
            let is_px4 = prefix.contains("vehicle_local_position") || prefix.contains("vehicle_odometry");
            if is_px4 { Self::px4(names, prefix, timed) } else { Self::ros(names, prefix, timed) }
        };
        // `/pose/pose/position/x` may be a PoseStamped on `/pose`, so a topic that is named takes any of its splits.
        let topics = BTreeSet::from_iter(names.0.iter().filter_map(topic_of).filter(|prefix| export(prefix).is_some()));
        let wanted_prefix =
            wanted.map(|topic| format!("{}.", topic.trim_matches('/').to_lowercase().replace('/', ".")));
        let is_own =
            |prefix: &&String| !["setpoint", "groundtruth", "goal", "target"].iter().any(|word| prefix.contains(word));
        let own = Vec::from_iter(topics.iter().filter(is_own));
        let choices = list(Vec::from_iter(topics.iter().map(|prefix| shown(prefix))).iter());
        let chosen = wanted_prefix.as_ref().or(own.first().copied().filter(|_| own.len() == 1));
        chosen.or(topics.first().filter(|_| topics.len() == 1)).and_then(export).ok_or_else(|| {
            Error::invalid(match topics.len() {
                0 => "this PlotJuggler export has no position; export a pose's or an odometry's x, y and z".to_owned(),
                _ => format!("this PlotJuggler export has positions on {choices}; give --topic with one of those"),
            })
        })
    }

    /// `table` is at its first row.
    pub(super) fn read(self, table: &mut Table, frame: Option<Frame>) -> Result<Track> {
        let is_ned = frame.map_or(self.is_ned, |frame| frame == Frame::Ned);
        let mut track = Track { source: self.source.clone(), ..Track::default() };
        loop {
            let fault = self.add_row(table, is_ned, &mut track).err();
            match (fault, table.advance()?) {
                (Some(_), false) if track.rows.len() > 1 => track.ends_early("the last row is cut off"),
                (Some(fault), _) => return Err(fault),
                (None, true) => continue,
                (None, false) => {}
            }
            break;
        }
        if self.is_twist {
            track::rotate_twists(&mut track);
        }
        Ok(track)
    }

    fn add_row(&self, table: &mut Table, is_ned: bool, track: &mut Track) -> Result<()> {
        table.require_width(self.width)?;
        let Some([time]) = cells(table, Some([self.time]))? else { return Ok(()) };
        let mut row: LogRow = track::row(time * self.seconds_per_unit, [f64::NAN; 3], cells(table, self.velocity)?);
        row.attitude =
            cells(table, self.quaternion)?.or(cells(table, self.euler)?.map(|angles| track::euler(angles).to_array()));
        row.yaw = cells(table, self.yaw.map(|column| [column]))?.map(|[yaw]| yaw);
        (row.set_point, row.landed) = (cells(table, self.set_point)?, self.is_airborne.then_some(false));
        row.resets = cells(table, self.resets)?.map_or(0, |[level, height]| (level as u32) << 8 | height as u32);
        let position = cells(table, Some(self.position))?;
        row.position = position.unwrap_or(row.position);
        let row = if is_ned { track::from_ned(row) } else { row };
        if let Some([landed]) = cells(table, self.landed.map(|column| [column]))? {
            track.landed.push((row.time, Some(landed == 1.0)));
        }
        track.origin = cells(table, self.origin)?.and_then(|place| track::origin(Sphere::Px4, place)).or(track.origin);
        match (position, row.attitude) {
            (Some(_), _) => track.rows.push(row),
            (None, Some(turn)) => track.attitudes.push((row.time, DQuat::from_array(turn))),
            (None, None) => {}
        }
        Ok(())
    }
}

/// `None` where one is empty, as in a row that is of another topic.
fn cells<const N: usize>(table: &mut Table, columns: Option<[usize; N]>) -> Result<Option<[f64; N]>> {
    let Some(columns) = columns.filter(|columns| columns.iter().all(|&column| !table.text(column).trim().is_empty()))
    else {
        return Ok(None);
    };
    let mut values = [0.0; N];
    for (value, column) in values.iter_mut().zip(columns) {
        *value = table.number(column, "a cell")?;
    }
    Ok(Some(values))
}

fn shown(prefix: &str) -> String {
    format!("/{}", prefix.trim_end_matches('.').replace('.', "/"))
}
