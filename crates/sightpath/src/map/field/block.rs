//! Computes one block of the distance field.
//!
//! The squared distance to a box is a sum over the axes, so the minimum over all voxels splits into one pass for each axis.

use crate::Aabb;
use crate::geometry::{ceil, floor};
use crate::map::Map;
use crate::map::layer::{Layer, Run, SIDE, Tile, larger, smaller};
use glam::DVec3;
use multiversion::multiversion;
use std::array::from_fn;
use std::ops::Range;

/// Nodes along a block's side. Neighbours share a face, so that a sample needs one block only.
pub(super) const NODES: usize = 16;
pub(super) const CELLS: i64 = NODES as i64 - 1;

type Line = [f32; NODES];
type Sheet = [Line; NODES];
pub(super) type Block = [Sheet; NODES];

/// The squared distances at the nodes from `corner` on, cut off at `reach`; `None` if nothing is in reach.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn compute(map: &Map, corner: DVec3, spacing: f64, reach: f64) -> Option<Box<Block>> {
    let region = Aabb::between(corner, corner + spacing * CELLS as f64).grown(reach);
    let offsets = from_fn(|node| (node as f64 * spacing) as f32);
    let mut job = Job { corner, spacing, reach, offsets, far: [(reach * reach) as f32; NODES], block: None };
    map.prior.boxes.for_each_touching(&region, |solid| {
        let [along_y, along_z] = [1, 2].map(|axis| job.gaps(axis, solid.min[axis], solid.max[axis]));
        job.add_sheet(&along_y.map(|y| along_z.map(|z| y + z)), solid.min[0], solid.max[0]);
    });
    for layer in map.layers() {
        job.add_layer(layer, &region);
    }
    job.block
}

struct Job {
    corner: DVec3,
    spacing: f64,
    reach: f64,
    offsets: Line,
    far: Line,
    block: Option<Box<Block>>,
}

/// The same run in neighbouring columns along y, as in floors, walls and the insides of solids.
struct Strip {
    ys: Range<i32>,
    run: Run,
}

impl Job {
    /// The squared distance from each node along an axis to `low..=high`.
    #[inline(always)]
    fn gaps(&self, axis: usize, low: f64, high: f64) -> Line {
        let (low, high) = ((low - self.corner[axis]) as f32, (high - self.corner[axis]) as f32);
        let mut gaps = self.offsets;
        gaps.iter_mut().for_each(|gap| *gap = larger(larger(low - *gap, *gap - high), 0.0).powi(2));
        gaps
    }

    /// Spreads the squared distances in one plane of constant x, which is solid from `low` to `high`, along x.
    #[inline(always)]
    fn add_sheet(&mut self, sheet: &Sheet, low: f64, high: f64) {
        let gaps = self.gaps(0, low, high);
        let first = ceil((low - self.reach - self.corner.x) / self.spacing).clamp(0, NODES as i32);
        let last = floor((high + self.reach - self.corner.x) / self.spacing).min(NODES as i32 - 1);
        let block = self.block.get_or_insert_with(|| Box::new([[self.far; NODES]; NODES]));
        for x in (first..=last).map(|x| x as usize) {
            lower(block[x].as_flattened_mut(), sheet.as_flattened(), gaps[x]);
        }
    }

    #[inline(always)]
    fn add_layer(&mut self, layer: &Layer, region: &Aabb) {
        let [xs, ys, zs] = from_fn(|axis| layer.indices(region.min[axis], region.max[axis]));
        let (window, edge) =
            (Run { low: *zs.start(), high: zs.end() + 1 }, |index: i32| f64::from(index) * layer.resolution);
        let (mut tiles, mut strips) = (Vec::new(), Vec::new());
        for x in xs.clone() {
            if x == *xs.start() || x % SIDE == 0 {
                tiles.clear();
                layer.for_each_tile(x..=x, ys.clone(), |tile, _, ys| tiles.push((tile, ys)));
            }
            strips.clear();
            for (tile, ys) in &tiles {
                collect_strips(tile, x, ys.clone(), window, &mut strips);
            }
            if strips.is_empty() {
                continue;
            }
            let mut sheet = [self.far; NODES];
            for Strip { ys, run } in &strips {
                let (along_y, along_z) =
                    (self.gaps(1, edge(ys.start), edge(ys.end)), self.gaps(2, edge(run.low), edge(run.high)));
                for (line, gap) in sheet.iter_mut().zip(along_y) {
                    lower(line, &along_z, gap);
                }
            }
            self.add_sheet(&sheet, edge(x), edge(x + 1));
        }
    }
}

/// Adds the parts within `window` of the runs in some of a tile's columns.
#[inline(always)]
fn collect_strips(tile: &Tile, x: i32, ys: Range<i32>, window: Run, strips: &mut Vec<Strip>) {
    let mut add = |ys: Range<i32>, run: Run| {
        let run = Run { low: run.low.max(window.low), high: run.high.min(window.high) };
        match strips.last_mut() {
            _ if run.low >= run.high => {}
            Some(last) if last.run == run && last.ys.end == ys.start => last.ys.end = ys.end,
            _ => strips.push(Strip { ys, run }),
        }
    };
    let (row, first_y) = ((x & (SIDE - 1)) * SIDE, ys.start & !(SIDE - 1));
    let column = |y: i32| (row + y - first_y) as usize;
    match tile {
        Tile::Uniform(_) | Tile::Below(_) => tile.for_each_run(0, |run| add(ys.clone(), run)),
        Tile::Heights(tops) => ys.for_each(|y| add(y..y + 1, Run::below(tops[column(y)]))),
        Tile::Columns { starts, runs, places } => {
            let part = starts[column(ys.start)] as usize..starts[column(ys.end)] as usize;
            for (&run, &place) in runs[part.clone()].iter().zip(&places[part]) {
                let y = first_y + i32::from(place) % SIDE;
                add(y..y + 1, run);
            }
        }
    }
}

#[inline(always)]
fn lower(values: &mut [f32], sources: &[f32], offset: f32) {
    for (value, source) in values.iter_mut().zip(sources) {
        *value = smaller(source + offset, *value);
    }
}
