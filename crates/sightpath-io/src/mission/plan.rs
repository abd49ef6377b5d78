//! QGroundControl's `.plan`.

use super::{Item, Mission, spot};
use crate::fences::Shape;
use crate::geo::{GeoPoint, Spot};
use crate::text::excerpt;
use serde_json::Value;
use sightpath::{Error, Result};

const FIRMWARE_PX4: u8 = 12;

pub(super) fn read(text: &str) -> Result<Mission> {
    let root: Value = serde_json::from_str(text)
        .map_err(|error| Error::invalid(format!("not valid JSON: {error}; save the plan again")))?;
    if !root["fileType"].as_str().is_some_and(|kind| kind.eq_ignore_ascii_case("Plan")) {
        return Err(Error::invalid("its fileType is not \"Plan\"; give a .plan as QGroundControl saves it"));
    }
    let mut mission = Mission { has_yaws: root["mission"]["firmwareType"] == FIRMWARE_PX4, ..Mission::default() };
    let home = &root["mission"]["plannedHomePosition"];
    if let Some((lat, lon)) = home[0].as_f64().zip(home[1].as_f64()) {
        mission.home = Some(
            GeoPoint::new(lat, lon, home[2].as_f64().unwrap_or(0.0))
                .map_err(|error| error.within("plannedHomePosition"))?,
        );
    }
    for (item, number) in list(&root["mission"], "items")?.iter().zip(1..) {
        let Some(kind) = item["complexItemType"].as_str() else {
            mission.push(simple_item(item, format!("item {number}"))?)?;
            continue;
        };
        let stored = list(&item["TransectStyleComplexItem"], "Items")?;
        if stored.is_empty() {
            mission.refusal.get_or_insert(Error::invalid(format!(
                "item {number} is a {}, whose waypoints are not stored in the file; upload the mission to a vehicle or a \
                 simulator, download it, and save that",
                excerpt(kind)
            )));
        }
        for (item, part) in stored.iter().zip(1..) {
            mission.push(simple_item(item, format!("item {number}.{part}"))?)?;
        }
    }
    read_fences(&root["geoFence"], &mut mission)?;
    if !list(&root["rallyPoints"], "points")?.is_empty() {
        mission.warnings.push("its rally points are not used".into());
    }
    Ok(mission)
}

fn wrong(what: &str) -> Error {
    Error::invalid(format!("{what} is missing or of the wrong type; save the plan again"))
}

fn list<'a>(parent: &'a Value, key: &str) -> Result<&'a [Value]> {
    if parent[key].is_null() { Ok(&[]) } else { parent[key].as_array().map(Vec::as_slice).ok_or_else(|| wrong(key)) }
}

fn simple_item(item: &Value, label: String) -> Result<Item> {
    let whole = |key: &str| {
        let number = item[key].as_f64().filter(|&number| f64::from(number as u16) == number);
        number.map(|number| number as u16).ok_or_else(|| wrong(key).within(&label))
    };
    // The first version has the last three apart.
    let values = list(item, "params")?.iter().chain(list(item, "coordinate")?).take(7);
    let values: Option<Vec<f64>> =
        values.map(|value| if value.is_null() { Some(f64::NAN) } else { value.as_f64() }).collect();
    let parameters = values
        .and_then(|values| values.try_into().ok())
        .ok_or_else(|| wrong("one of its seven params").within(&label))?;
    Ok(Item { command: whole("command")?, frame: whole("frame")?.min(255) as u8, parameters, label })
}

fn read_fences(fences: &Value, mission: &mut Mission) -> Result<()> {
    let corner = |pair: &Value| {
        pair[0]
            .as_f64()
            .zip(pair[1].as_f64())
            .ok_or_else(|| wrong("a fence's corner"))
            .and_then(|(lat, lon)| spot(lat, lon))
    };
    let polygon = |parent: &Value| {
        Ok(Shape::Polygons(vec![vec![list(parent, "polygon")?.iter().map(corner).collect::<Result<Vec<Spot>>>()?]]))
    };
    let inclusion = |fence: &Value| fence["inclusion"].as_bool().ok_or_else(|| wrong("a fence's inclusion"));
    // The first version has just one.
    if !list(fences, "polygon")?.is_empty() {
        mission.add_zone(polygon(fences)?, true);
    }
    for fence in list(fences, "polygons")? {
        mission.add_zone(polygon(fence)?, inclusion(fence)?);
    }
    for fence in list(fences, "circles")? {
        let radius = fence["circle"]["radius"].as_f64().ok_or_else(|| wrong("a fence's radius"))?;
        mission.add_zone(Shape::Circle(corner(&fence["circle"]["center"])?, radius), inclusion(fence)?);
    }
    Ok(())
}
