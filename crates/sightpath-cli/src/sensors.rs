//! `sightpath sensors`.

use crate::console::Summary;
use serde_json::json;
use sightpath::Sensor;

pub fn run() -> Summary {
    let row = |[name, vertical, horizontal, range, product]: [&str; 5]| {
        format!("{name:<14}{vertical:>18}{horizontal:>12}{range:>8}  {product}")
    };
    let mut lines = vec![row(["PRESET", "VERTICAL", "HORIZONTAL", "RANGE", "PRODUCT"])];
    let mut sensors = Vec::new();
    for (name, product, sensor) in Sensor::presets() {
        let ([low, high], width) = (sensor.vertical_fov.map(degrees), degrees(sensor.horizontal_fov));
        let range = sensor.range;
        lines.push(row([
            name,
            &format!("{low:+}° to {high:+}°"),
            &format!("{width}°"),
            &format!("{range} m"),
            product,
        ]));
        sensors.push(json!({
            "preset": name,
            "product": product,
            "vertical_fov_deg": [low, high],
            "horizontal_fov_deg": width,
            "range": range,
        }));
    }
    Summary { json: json!({ "status": "ok", "sensors": sensors }), text: lines.join("\n"), passed: true }
}

/// Without the rounding error of the trip through radians.
pub fn degrees(radians: f64) -> f64 {
    (radians.to_degrees() * 1e6).round() / 1e6
}
