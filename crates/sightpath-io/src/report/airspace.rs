//! Fences and terrain, as few enough points to draw.

use glam::DVec2;
use serde_json::{Value, json};
use sightpath::{Aabb, Keep, Map};

const MAX_CORNERS: usize = 200_000;
const MAX_NODES_ACROSS: f64 = 400.0;
/// In metres: the least terrain that is drawn around the flight.
const SURROUNDINGS: f64 = 2000.0;

fn centimetres(metres: f64) -> f64 {
    (metres * 100.0).round() / 100.0
}

pub fn fences(map: &Map) -> Value {
    let corners: usize = map.fences().iter().flat_map(|fence| fence.rings()).map(|ring| ring.len()).sum();
    let fences = map.fences().iter().map(|fence| {
        let thinned = |ring: Vec<[f64; 2]>| {
            let step = corners.div_ceil(MAX_CORNERS).min(ring.len().div_ceil(16));
            Vec::from_iter(ring.into_iter().step_by(step).map(|corner| corner.map(centimetres)))
        };
        let rings = Vec::from_iter(fence.rings().into_iter().map(thinned));
        json!({ "name": fence.name(), "keepsIn": fence.keep() == Keep::In, "levels": fence.levels(), "rings": rings })
    });
    fences.collect()
}

/// A grid with null where the ground is unknown.
pub fn terrain(map: &Map, focus: Option<Aabb>) -> Value {
    let Some(terrain) = map.terrain() else { return Value::Null };
    let level = |aabb: Aabb| [aabb.min, aabb.max].map(|corner| DVec2::from_slice(&corner));
    let ([first, last], [near, far]) = (level(terrain.extent()), level(focus.unwrap_or(terrain.extent())));
    let around = DVec2::from(terrain.spacing()).max(DVec2::splat(SURROUNDINGS));
    let (low, high) = ((near - around).clamp(first, last), (far + around).clamp(first, last));
    let cells =
        ((high - low) / DVec2::from(terrain.spacing())).round().clamp(DVec2::ONE, DVec2::splat(MAX_NODES_ACROSS));
    let (step, columns) = ((high - low) / cells, cells.x as usize + 1);
    let heights = (0..columns * (cells.y as usize + 1)).map(|node| {
        let at = low + step * DVec2::new((node % columns) as f64, (node / columns) as f64);
        terrain.height_at(at.into()).map(|[lowest, highest]| centimetres(lowest.midpoint(highest)))
    });
    json!({ "corner": low.to_array(), "step": step.to_array(), "columns": columns, "heights": Vec::from_iter(heights) })
}
