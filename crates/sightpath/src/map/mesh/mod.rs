//! Triangle meshes as voxels: every voxel that a triangle touches, and those inside closed solids.

mod raster;
mod solids;

use super::layer::{Layer, Run, SIDE, Tile, locate, merge};
use crate::{Aabb, Control, Result, Stage};
use glam::DVec3;
use raster::Crossing;
use solids::Solids;

/// Often enough to cancel promptly, and too seldom to cost time.
const TRIANGLES_PER_CHECKPOINT: u64 = 256;

/// What the closed surfaces of a mesh stand for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum MeshKind {
    /// Each is a solid, which the vehicle stays out of.
    #[default]
    Solid,
    /// The outermost are rooms to fly in. Smaller ones within them are still solid.
    Room,
}

pub(super) struct Mesh<'a> {
    vertices: &'a [[f64; 3]],
    triangles: &'a [[u32; 3]],
    solids: Solids,
}

impl<'a> Mesh<'a> {
    /// All indices are in range, and all vertices that they name are finite.
    pub fn new(vertices: &'a [[f64; 3]], triangles: &'a [[u32; 3]], kind: MeshKind) -> Self {
        Self { vertices, triangles, solids: Solids::find(vertices, triangles, kind) }
    }

    fn corners(&self, triangle: usize) -> [DVec3; 3] {
        self.triangles[triangle].map(|vertex| self.vertices[vertex as usize].into())
    }

    pub fn extent(&self) -> Option<Aabb> {
        (0..self.triangles.len()).flat_map(|triangle| self.corners(triangle)).map(Aabb::at).reduce(|a, b| a.union(&b))
    }

    pub fn has_solids(&self) -> bool {
        self.solids.any()
    }

    /// Estimates, for a voxel size, how many columns the triangles touch between them, and how many tiles.
    pub fn footprint(&self) -> impl Fn(f64) -> [f64; 2] + use<> {
        let (mut area, mut outline) = (0.0, 0.0);
        for [a, b, c] in (0..self.triangles.len()).map(|triangle| self.corners(triangle).map(DVec3::truncate)) {
            area += (b - a).perp_dot(c - a).abs() / 2.0;
            outline += (a.max(b).max(c) - a.min(b).min(c)).element_sum();
        }
        let ground = self.extent().map_or(DVec3::ZERO, |extent| extent.size());
        move |size: f64| {
            let cells = |edge: f64| area / (edge * edge) + outline / edge;
            let tile = size * f64::from(SIDE);
            [cells(size), cells(tile).min((ground.x / tile + 1.0) * (ground.y / tile + 1.0))]
        }
    }

    /// Works through the mesh in strips one tile wide, so that scratch memory stays small.
    pub fn to_layer(&self, resolution: f64, control: &Control) -> Result<Layer> {
        let mut layer = Layer { is_mesh: self.has_solids(), ..Layer::new(resolution) };
        let strips = |triangle: usize| {
            let [a, b, c] = self.corners(triangle);
            let columns = layer.indices(a.x.min(b.x).min(c.x), a.x.max(b.x).max(c.x));
            (columns.start() >> 4, columns.end() >> 4, triangle)
        };
        let mut waiting: Vec<_> = (0..self.triangles.len()).map(strips).collect();
        waiting.sort_unstable_by(|a, b| b.cmp(a));
        let (mut active, mut strip, mut done) = (Vec::new(), i32::MIN, 0u64);
        let (mut runs, mut crossings) = (Vec::new(), Vec::new());
        while let Some(next) = if active.is_empty() { waiting.last().map(|first| first.0) } else { Some(strip + 1) } {
            strip = next;
            active.extend(std::iter::from_fn(|| waiting.pop_if(|triangle| triangle.0 <= strip)));
            for &(_, _, triangle) in &active {
                done += 1;
                if done % TRIANGLES_PER_CHECKPOINT == 0 {
                    control.checkpoint(Stage::Load, 0)?;
                }
                let (corners, solid) =
                    (self.corners(triangle).map(|corner| corner / resolution), self.solids.of(triangle));
                raster::for_each_column(corners, strip * SIDE..(strip + 1) * SIDE, |column, run| {
                    let (key, index) = locate(column[0], column[1]);
                    runs.push(((key[1], index as u8), run));
                    let crossing = solid.and_then(|solid| raster::crossing(corners, column, run, solid));
                    crossings.extend(crossing.map(|crossing| ((key[1], index as u8), crossing)));
                });
            }
            self.fill(&mut crossings, &mut runs);
            runs.sort_unstable();
            for mut of_tile in runs.chunk_by(|a, b| a.0.0 == b.0.0) {
                let key = [strip, of_tile[0].0.0];
                let tile = Tile::from_columns(|index, column| {
                    let count = of_tile.iter().take_while(|run| usize::from(run.0.1) == index).count();
                    column.extend(of_tile.split_off(..count).into_iter().flatten().map(|run| run.1));
                    merge(column);
                });
                layer.tiles.insert(key, tile);
            }
            runs.clear();
            active.retain(|triangle| triangle.1 > strip);
        }
        Ok(layer)
    }

    /// Adds the stretches of each column's centre line that lie inside a solid.
    fn fill(&self, crossings: &mut Vec<((i32, u8), Crossing)>, runs: &mut Vec<((i32, u8), Run)>) {
        crossings.sort_unstable();
        for line in crossings.chunk_by(|a, b| a.0 == b.0 && a.1.solid == b.1.solid) {
            let (rule, mut winding) = (self.solids.rule(line[0].1.solid), 0);
            for (index, pair) in line.windows(2).enumerate() {
                winding += pair[0].1.sign;
                if rule.is_inside(index + 1, winding) {
                    runs.push((line[0].0, Run { low: pair[0].1.level, high: pair[1].1.level + 1 }));
                }
            }
        }
        crossings.clear();
    }
}
