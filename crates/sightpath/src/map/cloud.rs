//! Judges and cleans a cloud once it is in voxels.

use super::layer::{COLUMNS, ENDLESS, Layer, Run, Tile, TileKey, column_of};
use crate::Aabb;
use glam::{DVec3, IVec3};

/// Enough to tell the sparse share to a few per cent, in the same time for any cloud.
const SAMPLED_TILES: usize = 300;
/// Every cloud has ragged edges and foliage, so only a larger share than this is worth a warning.
const SPARSE_SHARE: f64 = 0.3;
/// In cubes. It takes in the corners of the 3 × 3 cubes around a point, which are 1.5 √2 away.
const NEIGHBOURHOOD: f64 = 2.2;
/// A dense surface fills this many of those cubes even at its corner, and a lone row of points fills fewer.
const DENSE_CUBES: u32 = 4;
/// In voxels, rounded up from √3 / 2: a point may lie that far from its voxel's centre.
const HALF_DIAGONAL: f64 = 0.87;
/// The search for a neighbour widens by this factor, so that all its early rounds cost little beside the last.
const REACH_GROWTH: f64 = 3.0;

/// Turns a cloud's voxels into the layer that the planner uses.
pub(super) struct Finisher<'a> {
    pub radius: f64,
    pub outlier_distance: Option<f64>,
    pub warnings: &'a mut Vec<String>,
    pub has_lost_points: bool,
}

impl Finisher<'_> {
    pub fn cloud(&mut self, mut layer: Layer) -> Layer {
        self.remove_outliers(&mut layer);
        self.judge_density(&layer);
        layer
    }

    pub fn surface(&mut self, (mut layer, lowest_points): (Layer, Vec<(TileKey, i32)>)) -> Layer {
        self.judge_density(&layer);
        super::ground::fill_holes(&mut layer, &lowest_points);
        layer
    }

    /// The same for a surface that was kept in all its voxels, so that outliers can be told.
    pub fn noisy_surface(&mut self, mut layer: Layer) -> Layer {
        self.remove_outliers(&mut layer);
        let lowest_points = make_solid_below(&mut layer);
        self.surface((layer, lowest_points))
    }

    fn remove_outliers(&mut self, layer: &mut Layer) {
        let removed = self.outlier_distance.map_or(0, |distance| remove_specks(layer, distance));
        if removed > 0 {
            self.has_lost_points = true;
            self.warnings
                .push(format!("map.outlier_distance removed {removed} lone points; the flight does not avoid them"));
        }
    }

    fn judge_density(&mut self, layer: &Layer) {
        let share = sparse_share(layer, self.radius);
        if share > SPARSE_SHARE {
            self.warnings.push(format!(
                "a cloud is sparse for a radius of {} m: in {:.0}% of it the vehicle could pass between the points \
                 of a surface, unless they are of wires. Use a denser cloud or a larger vehicle.radius; for a \
                 scan from the air, see that map.solid_below is true",
                self.radius,
                100.0 * share
            ));
        }
    }
}

/// The box around a layer's voxels, without the fill below them.
pub(super) fn extent(layer: &Layer) -> Option<Aabb> {
    let mut hull = None::<Aabb>;
    for (&key, tile) in &layer.tiles {
        tops(layer, key, tile, |top, run| {
            let bottom = if run.low == -ENDLESS { top.z } else { (f64::from(run.low) + 0.5) * layer.resolution };
            let solid = Aabb::between(top.with_z(bottom), top).grown(layer.resolution / 2.0);
            hull = Some(hull.map_or(solid, |hull| hull.union(&solid)));
        });
    }
    hull
}

/// The centre of the top voxel of each run in a tile.
fn tops(layer: &Layer, key: TileKey, tile: &Tile, mut visit: impl FnMut(DVec3, Run)) {
    for column in 0..COLUMNS {
        let [x, y] = column_of(key, column);
        tile.for_each_run(column, |run| {
            visit((IVec3::new(x, y, run.high - 1).as_dvec3() + 0.5) * layer.resolution, run)
        });
    }
}

/// The share of the cloud whose points are so far apart that a vehicle of this radius could pass between them.
///
/// Of the cubes one radius wide around a point, a dense surface fills nine, or four at its corner. A lone row of points,
/// such as one ring of a lidar, fills three.
fn sparse_share(layer: &Layer, radius: f64) -> f64 {
    let mut keys: Vec<TileKey> = layer.tiles.keys().copied().collect();
    keys.sort_unstable();
    let (mut sparse, mut sampled, cube) = (0, 0, radius.max(layer.resolution));
    for &key in keys.iter().step_by(keys.len() / SAMPLED_TILES + 1) {
        let mut points = Vec::new();
        tops(layer, key, &layer.tiles[&key], |point, _| points.push(point));
        let Some(&centre) = points.get(points.len() / 2) else { continue };
        let mut filled = 0u32;
        layer.for_each_run_near(centre.truncate(), NEIGHBOURHOOD * cube, |[x, y], _, run| {
            let solid = layer.run_box(x, y, run);
            let offset = ((solid.low().midpoint(solid.high()) - centre) / cube).round();
            // Seen from above, a scan that is solid below has gaps only to the sides.
            let levels = if run.low == -ENDLESS {
                [0.0; 2]
            } else {
                [solid.min[2], solid.max[2]].map(|z| ((z - centre.z) / cube).round())
            };
            for level in (-1..=1).filter(|&level| (levels[0]..=levels[1]).contains(&f64::from(level))) {
                if offset.x.abs() <= 1.0 && offset.y.abs() <= 1.0 {
                    filled |= 1 << ((offset.x as i32 + 1) * 9 + (offset.y as i32 + 1) * 3 + level + 1);
                }
            }
        });
        (sparse, sampled) = (sparse + u32::from(filled.count_ones() < DENSE_CUBES), sampled + 1);
    }
    f64::from(sparse) / f64::from(sampled.max(1))
}

/// Drops the voxels that have no other within `distance`, and returns how many.
fn remove_specks(layer: &mut Layer, distance: f64) -> usize {
    let mut specks: Vec<(TileKey, usize, Run)> = Vec::new();
    for (&key, tile) in &layer.tiles {
        tops(layer, key, tile, |centre, run| {
            let has_company = |reach: f64| {
                let mut near = 0;
                layer.for_each_run_near(centre.truncate(), reach, |_, level_squared, other| {
                    let [low, high] = [other.low, other.high].map(|level| f64::from(level) * layer.resolution);
                    near += usize::from(level_squared + (centre.z - centre.z.clamp(low, high)).powi(2) < reach * reach);
                });
                near > 1
            };
            // Most points have company close by, which is quick to see.
            let reach = distance + HALF_DIAGONAL * layer.resolution;
            let mut reaches = std::iter::successors(Some(layer.resolution), |&last| {
                (last < reach).then(|| reach.min(REACH_GROWTH * last))
            });
            if run.high - run.low == 1 && !reaches.any(has_company) {
                let [x, y] = [centre.x, centre.y].map(|value| *layer.indices(value, value).start());
                specks.push((key, super::layer::locate(x, y).1, run));
            }
        });
    }
    for of_tile in specks.chunk_by(|a, b| a.0 == b.0) {
        let (key, old) = (of_tile[0].0, &layer.tiles[&of_tile[0].0]);
        let keep = |column: usize, runs: &mut Vec<Run>| {
            old.for_each_run(column, |run| runs.extend((!of_tile.contains(&(key, column, run))).then_some(run)));
        };
        match Tile::from_columns(keep) {
            Tile::Uniform(runs) if runs.is_empty() => layer.tiles.remove(&key),
            tile => layer.tiles.insert(key, tile),
        };
    }
    specks.len()
}

/// Makes all below each voxel solid, and returns the top of each tile's lowest voxel.
fn make_solid_below(layer: &mut Layer) -> Vec<(TileKey, i32)> {
    let flatten = |(&key, tile): (&TileKey, &mut Tile)| {
        let (mut tops, mut lowest) = (Box::new([-ENDLESS; COLUMNS]), ENDLESS);
        for (column, top) in tops.iter_mut().enumerate() {
            tile.for_each_run(column, |run| (*top, lowest) = (run.high, lowest.min(run.low + 1)));
        }
        *tile = Tile::Heights(tops);
        (key, lowest)
    };
    layer.tiles.iter_mut().map(flatten).collect()
}
