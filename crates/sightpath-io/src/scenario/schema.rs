//! The key table as a JSON Schema, for editors.

use super::document::VERSION;
use super::keys::{KEYS, Kind, own_sensor_keys};
use serde_json::{Value, json};
use sightpath::Sensor;

pub(super) fn schema() -> Value {
    let mut properties = json!({ "version": { "const": VERSION, "description": "the version of this format" } });
    for key in KEYS {
        if properties.get(key.table).is_none() {
            properties[key.table] = json!({ "type": "object", "additionalProperties": false });
        }
        let property = &mut properties[key.table]["properties"][key.name];
        *property = of_kind(key.kind);
        property["description"] = key.doc.into();
    }
    json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "Sightpath scenario",
        "type": "object",
        "additionalProperties": false,
        "properties": properties,
    })
}

fn of_kind(kind: Kind) -> Value {
    let numbers =
        |count: u8| json!({ "type": "array", "items": { "type": "number" }, "minItems": count, "maxItems": count });
    let list = |items: Value| json!({ "type": "array", "items": items });
    let table = |required: &[&str], properties: Value| json!({ "type": "object", "additionalProperties": false, "required": required, "properties": properties });
    let all_numbers = |names: &[&str]| Value::from_iter(names.iter().map(|&name| (name, of_kind(Kind::Number))));
    match kind {
        Kind::Number => json!({ "type": "number" }),
        Kind::Count => json!({ "type": "integer", "minimum": 0, "maximum": u32::MAX }),
        Kind::Flag => json!({ "type": "boolean" }),
        Kind::Path => json!({ "type": "string", "minLength": 1 }),
        Kind::Origin => table(&["lat", "lon", "alt"], all_numbers(&["lat", "lon", "alt"])),
        Kind::Location => {
            json!({ "anyOf": [numbers(3), table(&["lat", "lon"], all_numbers(&["lat", "lon", "alt", "height"]))] })
        }
        Kind::Fences => {
            let spot = json!({ "anyOf": [numbers(2), table(&["lat", "lon"], all_numbers(&["lat", "lon"]))] });
            let mut keys = all_numbers(&["radius", "floor", "ceiling"]);
            (keys["polygon"], keys["holes"], keys["centre"]) = (list(spot.clone()), list(list(spot.clone())), spot);
            (keys["file"], keys["name"], keys["keep"]) =
                (of_kind(Kind::Path), of_kind(Kind::Text), json!({ "enum": ["in", "out"] }));
            list(table(&[], keys))
        }
        Kind::Paths => {
            let mut keys = Value::from_iter(super::map_files::own_keys().map(|key| (key.name, of_kind(key.kind))));
            keys["file"] = of_kind(Kind::Path);
            let file = json!({ "anyOf": [keys["file"].clone(), table(&["file"], keys)] });
            json!({ "anyOf": [file, { "type": "array", "items": file, "minItems": 1 }] })
        }
        Kind::Text => json!({ "type": "string" }),
        Kind::Choice(names) => json!({ "enum": names }),
        Kind::Preset => json!({ "enum": Sensor::presets().map(|(name, ..)| name).collect::<Value>() }),
        Kind::Interval => numbers(2),
        Kind::Point => numbers(3),
        Kind::Box => table(&["min", "max"], json!({ "min": numbers(3), "max": numbers(3) })),
        Kind::Boxes => list(of_kind(Kind::Box)),
        Kind::Obstacles => {
            let mut obstacle = of_kind(Kind::Box);
            obstacle["properties"]["velocity"] = numbers(3);
            obstacle["properties"]["during"] = numbers(2);
            obstacle["dependencies"] = json!({ "during": ["velocity"] });
            list(obstacle)
        }
        Kind::Sensors => {
            list(table(&[], own_sensor_keys().map(|key| (key.name.to_owned(), of_kind(key.kind))).collect()))
        }
        Kind::Vias => {
            const OWN: [&str; 4] = ["hold", "yaw_deg", "max_speed", "tolerance"];
            let mut held = table(&["at"], all_numbers(&OWN));
            held["properties"]["at"] = of_kind(Kind::Location);
            let flat = table(&["lat", "lon"], all_numbers(&[OWN, ["lat", "lon", "alt", "height"]].concat()));
            list(json!({ "anyOf": [numbers(3), held, flat] }))
        }
    }
}
