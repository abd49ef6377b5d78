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
    match kind {
        Kind::Number => json!({ "type": "number" }),
        Kind::Count => json!({ "type": "integer", "minimum": 0, "maximum": u32::MAX }),
        Kind::Flag => json!({ "type": "boolean" }),
        Kind::Paths => {
            let path = json!({ "type": "string", "minLength": 1 });
            json!({ "anyOf": [path, { "type": "array", "items": path, "minItems": 1 }] })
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
            let held = table(&["at"], json!({ "at": numbers(3), "hold": of_kind(Kind::Number) }));
            list(json!({ "anyOf": [numbers(3), held] }))
        }
    }
}
