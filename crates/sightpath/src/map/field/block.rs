//! Computes one block of the distance field.
//!
//! The squared distance to a box is a sum over the axes, so the minimum over all voxels splits into one pass for each
//! axis. Squared distances are whole numbers, rounded down, so that a line of nodes fits one vector register.

use crate::Aabb;
use crate::map::Map;
use crate::map::layer::{Layer, ROUND_TO_BITS, Run, SIDE, Tile, larger, smaller};
use glam::DVec3;
use multiversion::multiversion;
use std::array::from_fn;
use std::ops::{Range, RangeInclusive};

/// Nodes along a block's side. Neighbours share a face, so that a sample needs one block only.
pub(super) const NODES: usize = 16;
pub(super) const CELLS: i64 = NODES as i64 - 1;
/// Stands for the square of the reach, and for all beyond.
pub(super) const FAR: u16 = u16::MAX;
/// Over a half, so that rounding to the nearest unit never overstates a distance.
const ROUND_DOWN: f32 = 0.6;

type Line = [u16; NODES];
type Sheet = [Line; NODES];
pub(super) type Block = [Sheet; NODES];

/// Where a block's nodes are.
#[derive(Clone, Copy)]
pub(super) struct Nodes {
    pub corner: DVec3,
    pub spacing: f64,
    pub reach: f64,
}

/// The squared distances at a block's nodes; `None` if nothing is in reach.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn compute(map: &Map, nodes: &Nodes) -> Option<Box<Block>> {
    let region = Aabb::between(nodes.corner, nodes.corner + nodes.spacing * CELLS as f64).grown(nodes.reach);
    let mut block = None;
    map.prior.boxes.for_each_touching(&region, |solid| add_box(block.get_or_insert_with(empty), nodes, solid));
    for layer in map.layers() {
        add_layer(&mut block, nodes, layer, &region);
    }
    block
}

fn empty() -> Box<Block> {
    Box::new([[[FAR; NODES]; NODES]; NODES])
}

/// Lowers a block's distances to those to a box.
#[multiversion(targets("x86_64+avx2"))]
pub(super) fn add_box(block: &mut Block, nodes: &Nodes, solid: &Aabb) {
    let gaps = |axis: usize| either(&nodes.gaps(axis, solid.min[axis], 1.0), &nodes.gaps(axis, solid.max[axis], -1.0));
    let mut sheet = [[FAR; NODES]; NODES];
    add_strip(&mut sheet, &gaps(1), &gaps(2));
    add_sheet(block, &gaps(0), &sheet);
}

impl Nodes {
    /// The squared distance along an axis to `edge`, from each node below it (`side` 1) or above it (-1); else zero.
    #[inline(always)]
    fn gaps(&self, axis: usize, edge: f64, side: f32) -> Line {
        let (edge, spacing) = (((edge - self.corner[axis]) / self.reach) as f32, (self.spacing / self.reach) as f32);
        let mut line = [0; NODES];
        for (node, slot) in (0..NODES as i32).zip(&mut line) {
            let gap = larger(side * (edge - node as f32 * spacing), 0.0);
            let units = smaller(larger(gap * gap * f32::from(FAR) - ROUND_DOWN, 0.0), f32::from(FAR));
            *slot = (units + ROUND_TO_BITS).to_bits() as u16;
        }
        line
    }

    /// [`Nodes::gaps`] on both sides of each edge of these voxels.
    #[inline(always)]
    fn edges(&self, axis: usize, voxels: &RangeInclusive<i32>, size: f64) -> Edges {
        let mut gaps = Vec::with_capacity((voxels.end() - voxels.start()) as usize + 2);
        for edge in (*voxels.start()..voxels.end() + 2).map(|edge| f64::from(edge) * size) {
            gaps.push([self.gaps(axis, edge, 1.0), self.gaps(axis, edge, -1.0)]);
        }
        Edges { first: *voxels.start(), gaps }
    }
}

struct Edges {
    first: i32,
    gaps: Vec<[Line; 2]>,
}

impl Edges {
    /// The squared distance from each node to the voxels `low..high`.
    #[inline(always)]
    fn to(&self, low: i32, high: i32) -> Line {
        either(&self.gaps[(low - self.first) as usize][0], &self.gaps[(high - self.first) as usize][1])
    }
}

/// The same run in neighbouring columns along y, as in floors, walls and the insides of solids.
struct Strip {
    ys: Range<i32>,
    run: Run,
}

#[inline(always)]
fn add_layer(block: &mut Option<Box<Block>>, nodes: &Nodes, layer: &Layer, region: &Aabb) {
    let [xs, ys, zs] = from_fn(|axis| layer.indices(region.min[axis], region.max[axis]));
    let (window, size) = (Run { low: *zs.start(), high: zs.end() + 1 }, layer.resolution);
    let (mut tiles, mut strips, mut edges) = (Vec::with_capacity(8), Vec::with_capacity(64), None);
    for x in xs.clone() {
        if x == *xs.start() || x % SIDE == 0 {
            tiles.clear();
            layer.for_each_tile(x..=x, ys.clone(), |tile, _, ys| tiles.push((tile, ys)));
        }
        strips.clear();
        for (tile, ys) in &tiles {
            collect_strips(tile, x, ys.clone(), window, &mut strips);
        }
        if edges.is_none() && !strips.is_empty() {
            edges = Some([nodes.edges(0, &xs, size), nodes.edges(1, &ys, size), nodes.edges(2, &zs, size)]);
        }
        if let Some([along_x, along_y, along_z]) = edges.as_ref().filter(|_| !strips.is_empty()) {
            let mut sheet = [[FAR; NODES]; NODES];
            for Strip { ys, run } in &strips {
                add_strip(&mut sheet, &along_y.to(ys.start, ys.end), &along_z.to(run.low, run.high));
            }
            add_sheet(block.get_or_insert_with(empty), &along_x.to(x, x + 1), &sheet);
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
fn either(below: &Line, above: &Line) -> Line {
    let mut line = *below;
    line.iter_mut().zip(above).for_each(|(gap, above)| *gap |= above);
    line
}

#[inline(always)]
fn add_strip(sheet: &mut Sheet, along_y: &Line, along_z: &Line) {
    for (line, &gap) in sheet.iter_mut().zip(along_y) {
        lower(line, along_z, gap);
    }
}

#[inline(always)]
fn add_sheet(block: &mut Block, along_x: &Line, sheet: &Sheet) {
    for (target, &gap) in block.iter_mut().zip(along_x).filter(|(_, gap)| **gap < FAR) {
        lower(target.as_flattened_mut(), sheet.as_flattened(), gap);
    }
}

#[inline(always)]
fn lower(values: &mut [u16], sources: &[u16], offset: u16) {
    for (value, source) in values.iter_mut().zip(sources) {
        *value = source.saturating_add(offset).min(*value);
    }
}
