//! The ground where a scan from above has no points: under water, in shadows, and past its edge.

use super::layer::{ENDLESS, Ground, Layer, SIDE, Tile, TileKey};
use glam::IVec2;
use rustc_hash::FxHashMap;

/// A scan whose tiles span more cells than this gets coarser cells.
const MAX_CELLS: i64 = 1 << 21;
/// A hole is no deeper than the lowest part of its bank within this many cells.
const BANK_REACH: usize = 8;
/// A bank is judged by at least this many points, since a single one may be of a tree or a post.
const BANK_POINTS: usize = 4;

fn around(cell: usize, size: IVec2) -> impl Iterator<Item = usize> + Clone {
    let centre = IVec2::new(cell as i32 / size.y, cell as i32 % size.y);
    let cells = (0..9).map(move |index| centre + IVec2::new(index / 3 - 1, index % 3 - 1));
    cells
        .filter(move |cell| cell.cmpge(IVec2::ZERO).all() && cell.cmplt(size).all())
        .map(move |cell| (cell.x * size.y + cell.y) as usize)
}

/// Raises every empty column of a layer of heights to the ground around it. That is the lowest point nearby, and not
/// the nearest, so that the shadow of a tree or a roof does not become a wall. Wider holes take it from their shores.
pub(super) fn fill_holes(layer: &mut Layer, lowest_points: &[(TileKey, i32)]) {
    let keys = || layer.tiles.keys().map(|&key| IVec2::from(key));
    let (Some(low), Some(high)) = (keys().reduce(IVec2::min), keys().reduce(IVec2::max)) else { return };
    let size_at = |shift: u32| (high >> shift) - (low >> shift) + 1;
    let shift = (0..31).find(|&shift| size_at(shift).as_i64vec2().element_product() <= MAX_CELLS).unwrap_or(31);
    let (first, size) = (low >> shift, size_at(shift));
    let cell_of = |key: TileKey| ((IVec2::from(key) >> shift) - first).dot(IVec2::new(size.y, 1)) as usize;

    let mut lowest: Vec<Option<i32>> = vec![None; size.element_product() as usize];
    for &(key, level) in lowest_points {
        let cell = &mut lowest[cell_of(key)];
        *cell = Some(cell.map_or(level, |known| known.min(level)));
    }
    let mut levels: Vec<Option<i32>> = (0..lowest.len())
        .map(|cell| {
            lowest[cell].and_then(|own| nearby_ground(own, around(cell, size).filter_map(|other| lowest[other])))
        })
        .collect();
    let sides = layer.tiles.iter().flat_map(|(&key, tile)| {
        [IVec2::X, IVec2::Y, -IVec2::X, -IVec2::Y].map(|side| (IVec2::from(key) + side, side, tile))
    });
    let is_hole = |key: IVec2| key.cmpge(low).all() && key.cmple(high).all() && lowest[cell_of(key.into())].is_none();
    let banks = sides.filter(|side| is_hole(side.0));
    let banks = banks.filter_map(|(key, side, tile)| Some((cell_of(key.into()), bank_height(tile, side)?)));
    for (hole, floor) in floors(banks, |cell| lowest[cell].is_none(), size) {
        for cell in around(hole, size) {
            levels[cell] = levels[cell].map(|level| level.max(floor));
        }
    }
    let mut shore: Vec<usize> = (0..levels.len()).filter(|&cell| levels[cell].is_some()).collect();
    while !shore.is_empty() {
        shore = shore.iter().flat_map(|&cell| around(cell, size)).filter(|&cell| levels[cell].is_none()).collect();
        shore.sort_unstable();
        shore.dedup();
        let mean = |&cell: &usize| {
            let known = around(cell, size).filter_map(|other| levels[other]);
            (known.clone().map(f64::from).sum::<f64>() / known.count() as f64).round() as i32
        };
        let found: Vec<i32> = shore.iter().map(mean).collect();
        shore.iter().zip(found).for_each(|(&cell, level)| levels[cell] = Some(level));
    }

    for (&key, tile) in &mut layer.tiles {
        if let (Tile::Heights(tops), Some(level)) = (tile, levels[cell_of(key)]) {
            tops.iter_mut().filter(|top| **top == -ENDLESS).for_each(|top| *top = level);
        }
    }
    let cells = levels.into_iter().map(|level| Tile::Below(level.unwrap_or(-ENDLESS))).collect();
    layer.ground = Some(Ground { shift, first, size, cells });
}

/// The lowest of a tile's few points that are nearest to one side.
fn bank_height(tile: &Tile, side: IVec2) -> Option<i32> {
    let Tile::Heights(tops) = tile else { return None };
    let (mut lowest, mut count) = (None::<i32>, 0);
    for depth in 0..SIDE {
        let line = if side.element_sum() > 0 { SIDE - 1 - depth } else { depth };
        let columns = (0..SIDE).map(|at| if side.x != 0 { line * SIDE + at } else { at * SIDE + line });
        for top in columns.map(|column| tops[column as usize]).filter(|&top| top != -ENDLESS) {
            (lowest, count) = (Some(lowest.map_or(top, |known| known.min(top))), count + 1);
        }
        if count >= BANK_POINTS {
            break;
        }
    }
    lowest
}

/// For each empty cell along a bank, the lowest that the bank comes nearby. The lowest point of the cells around would
/// not do: behind a dam or a parapet, that lies far below all that surrounds the hole.
fn floors(
    banks: impl Iterator<Item = (usize, i32)>,
    is_empty: impl Fn(usize) -> bool,
    size: IVec2,
) -> FxHashMap<usize, i32> {
    let mut floors = FxHashMap::default();
    for (hole, height) in banks {
        for cell in around(hole, size).filter(|&cell| is_empty(cell)) {
            floors.entry(cell).and_modify(|floor: &mut i32| *floor = height.min(*floor)).or_insert(height);
        }
    }
    for _ in 1..BANK_REACH {
        let lowest_around = |cell: usize| around(cell, size).filter_map(|other| floors.get(&other)).min().copied();
        floors = floors.keys().filter_map(|&cell| Some((cell, lowest_around(cell)?))).collect();
    }
    floors
}

/// The second lowest of the levels nearby, since scans have stray points far below the ground.
fn nearby_ground(own: i32, nearby: impl Iterator<Item = i32>) -> Option<i32> {
    let [lowest, second] = nearby.fold([i32::MAX; 2], |[a, b], next| [a.min(next), b.min(a.max(next))]);
    Some(if second == i32::MAX { own.min(lowest) } else { second })
}
