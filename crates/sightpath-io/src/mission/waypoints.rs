//! `QGC WPL 110`, as Mission Planner and MAVProxy save it: a row for each item, and home in row 0.

use super::{Item, Mission, commands, spot};
use crate::fences::Shape;
use crate::geo::GeoPoint;
use crate::text::excerpt;
use sightpath::{Error, Result};

const POLYGON_IN: u16 = 5001;
const POLYGON_OUT: u16 = 5002;
const CIRCLE_IN: u16 = 5003;
const CIRCLE_OUT: u16 = 5004;

fn rows(text: &str) -> impl Iterator<Item = (&str, usize)> {
    text.lines()
        .map(str::trim)
        .zip(1..)
        .filter(|(line, _)| line.contains(char::is_alphanumeric) && !line.starts_with('#'))
}

fn version(text: &str) -> Option<String> {
    let title = rows(text).next()?.0.replace(|c: char| !c.is_alphanumeric(), "").to_ascii_uppercase();
    title.strip_prefix("QGCWPL").map(str::to_owned)
}

pub(super) fn is_one(text: &str) -> bool {
    version(text).is_some()
}

pub(super) fn read(text: &str) -> Result<Mission> {
    if version(text).as_deref() != Some("110") {
        return Err(Error::invalid(
            "its first line is not `QGC WPL 110`; give such a file, or a .plan from QGroundControl",
        ));
    }
    let (mut mission, mut corners) = (Mission::default(), Vec::new());
    for (row, line) in rows(text).skip(1) {
        let mut take = || {
            let (index, item) = item(row)?;
            let [size, .., lat, lon, alt] = item.parameters;
            let is_home = index == 0 && mission.items.is_empty() && [0, commands::WAYPOINT].contains(&item.command);
            match item.command {
                POLYGON_IN | POLYGON_OUT => {
                    corners.push(spot(lat, lon)?);
                    if corners.len() as f64 >= size {
                        mission.add_zone(
                            Shape::Polygons(vec![vec![std::mem::take(&mut corners)]]),
                            item.command == POLYGON_IN,
                        );
                    }
                }
                CIRCLE_IN | CIRCLE_OUT => {
                    mission.add_zone(Shape::Circle(spot(lat, lon)?, size), item.command == CIRCLE_IN)
                }
                _ if is_home && mission.home.is_none() => {
                    if !commands::ABOVE_SEA.contains(&item.frame) && alt != 0.0 {
                        mission
                            .warnings
                            .push("item 0 is home, and is not flown to; repeat it if it is a waypoint".into());
                    }
                    mission.home = Some(GeoPoint::new(
                        lat,
                        lon,
                        if commands::ABOVE_SEA.contains(&item.frame) { alt } else { 0.0 },
                    )?);
                }
                _ => mission.push(item)?,
            }
            Ok(())
        };
        take().map_err(|error: Error| error.within(format!("line {line}")))?;
    }
    if !corners.is_empty() {
        return Err(Error::invalid("its last fence has fewer corners than it says; save the file again"));
    }
    Ok(mission)
}

fn item(row: &str) -> Result<(u32, Item)> {
    let split = |is_gap: fn(char) -> bool| {
        Vec::from_iter(
            row.split(is_gap).filter(|cell| !cell.is_empty()).map(|cell| cell.trim_matches('"').replace(',', ".")),
        )
    };
    // A comma is a decimal sign if the row has its cells without it.
    let ways = [split(|c| c.is_whitespace() || c == ';'), split(|c| c.is_whitespace() || c == ',')];
    let mut numbers = ways.iter().filter_map(|cells| {
        <[f64; 12]>::try_from(cells.iter().map(|cell| cell.parse().ok()).collect::<Option<Vec<_>>>()?).ok()
    });
    let is_whole = |value: f64, most: f64| value.fract() == 0.0 && (0.0..=most).contains(&value);
    match numbers.next() {
        Some([index, _, frame, command, parameters @ .., _])
            if is_whole(index, 1e9) && is_whole(frame, 255.0) && is_whole(command, 65535.0) =>
        {
            Ok((
                index as u32,
                Item { label: format!("item {index}"), command: command as u16, frame: frame as u8, parameters },
            ))
        }
        _ => Err(Error::invalid(format!(
            "`{}` is not an item; give 12 numbers: index, current, frame, command, four parameters, lat, lon, alt and continue",
            excerpt(row)
        ))),
    }
}
