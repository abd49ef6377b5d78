//! The ground of a map that has no terrain.

use super::{Map, Terrain};
use glam::DVec2;
use std::collections::VecDeque;

/// In metres. A cell this wide holds some ground under a tree or beside a car.
const CELL: f64 = 4.0;
const MAX_CELLS_ACROSS: f64 = 2000.0;

/// The top of the lowest solid in each cell. Gaps take the nearest cell's, and so does all past the rim.
pub(super) fn lowest_solids(map: &Map) -> Option<Terrain> {
    let extent = map.extent()?;
    let (corner, size) = (extent.low().truncate(), extent.size().truncate());
    let cell = CELL.max(size.max_element() / MAX_CELLS_ACROSS);
    let last = (size / cell).ceil().max(DVec2::ONE);
    let columns = last.x as usize + 1;
    let mut heights = vec![f32::NAN; columns * (last.y as usize + 1)];
    map.for_each_column(|solid| {
        let middle = solid.low().midpoint(solid.high()).truncate();
        let node = ((middle - corner) / cell).round().clamp(DVec2::ZERO, last);
        let height = &mut heights[node.y as usize * columns + node.x as usize];
        *height = height.min(solid.max[2] as f32);
    });
    let mut known = VecDeque::from_iter((0..heights.len()).filter(|&node| !heights[node].is_nan()));
    while let Some(node) = known.pop_front() {
        let beside = [node.wrapping_sub(1), node + 1].into_iter().filter(|other| other / columns == node / columns);
        for other in beside.chain([node.wrapping_sub(columns), node + columns]) {
            if heights.get(other).is_some_and(|height| height.is_nan()) {
                heights[other] = heights[node];
                known.push_back(other);
            }
        }
    }
    Terrain::new(corner.into(), [cell; 2], columns, heights).ok().map(Terrain::endless)
}
