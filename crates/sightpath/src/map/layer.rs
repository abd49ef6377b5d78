//! Solid voxels, stored as vertical runs in square tiles.

use crate::Aabb;
use crate::geometry::floor;
use glam::{DVec2, DVec3, IVec2};
use rustc_hash::FxHashMap;
use std::ops::RangeInclusive;

/// Columns along a tile's side.
pub(super) const SIDE: i32 = 16;
pub(super) const COLUMNS: usize = (SIDE * SIDE) as usize;
/// The voxel index that stands for "without end". Real ones stay below half of it.
pub(super) const ENDLESS: i32 = i32::MAX - 1024;
/// Adding 2²³ to an `f32` rounds it to the nearest whole number, and leaves that in the low bits.
pub(super) const ROUND_TO_BITS: f32 = 8_388_608.0;

pub(super) type TileKey = [i32; 2];

#[inline]
pub(super) fn locate(x: i32, y: i32) -> (TileKey, usize) {
    ([x >> 4, y >> 4], ((x & 15) << 4 | (y & 15)) as usize)
}

/// The inverse of [`locate`].
pub(super) fn column_of(key: TileKey, column: usize) -> [i32; 2] {
    [key[0] * SIDE + column as i32 / SIDE, key[1] * SIDE + column as i32 % SIDE]
}

/// The voxels `low..high` of one column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Run {
    pub low: i32,
    pub high: i32,
}

impl Run {
    pub const ALL: Self = Self { low: -ENDLESS, high: ENDLESS };

    pub fn below(top: i32) -> Self {
        Self { low: -ENDLESS, high: top }
    }
}

/// Sorts runs, and joins those that touch.
pub(super) fn merge(runs: &mut Vec<Run>) {
    runs.sort_unstable();
    runs.dedup_by(|next, kept| {
        let touching = next.low <= kept.high;
        if touching {
            kept.high = kept.high.max(next.high);
        }
        touching
    });
}

#[derive(Clone)]
pub(super) enum Tile {
    /// The same runs in every column.
    Uniform(Box<[Run]>),
    /// All columns are solid up to one top.
    Below(i32),
    /// Each column is solid up to a top, which is `-ENDLESS` where it is empty.
    Heights(Box<[i32; COLUMNS]>),
    Columns {
        starts: Box<[u32; COLUMNS + 1]>,
        runs: Vec<Run>,
        /// Each run's column, so that a row of columns can be read in one loop.
        places: Vec<u8>,
    },
}

impl Tile {
    /// Builds a tile from each column's merged runs.
    pub fn from_columns(mut fill: impl FnMut(usize, &mut Vec<Run>)) -> Self {
        let (mut starts, mut runs, mut column) = (Box::new([0; COLUMNS + 1]), Vec::new(), Vec::new());
        let (mut uniform, mut places) = (true, Vec::new());
        for index in 0..COLUMNS {
            column.clear();
            fill(index, &mut column);
            uniform &= index == 0 || column == runs[..starts[1] as usize];
            runs.extend_from_slice(&column);
            places.resize(runs.len(), index as u8);
            starts[index + 1] = runs.len() as u32;
        }
        if uniform {
            return Self::Uniform(column.into());
        }
        runs.shrink_to_fit();
        places.shrink_to_fit();
        Self::Columns { starts, runs, places }
    }

    /// A tile whose voxels can be flipped.
    pub fn empty() -> Self {
        Self::Columns { starts: Box::new([0; COLUMNS + 1]), runs: Vec::new(), places: Vec::new() }
    }

    /// Makes a solid voxel free, or a free one solid, in a tile that began [`Tile::empty`].
    pub fn flip(&mut self, column: usize, level: i32) {
        let Self::Columns { starts, runs, places } = self else { unreachable!("the tile began empty") };
        let (first, end) = (starts[column] as usize, starts[column + 1] as usize);
        let at = first + runs[first..end].partition_point(|run| run.high < level);
        let touching = runs[at..end].iter().take_while(|run| run.low <= level + 1).count();
        let hull = runs[at..at + touching].iter().fold(Run { low: level, high: level + 1 }, |hull, run| Run {
            low: hull.low.min(run.low),
            high: hull.high.max(run.high),
        });
        let was_solid = touching == 1 && (runs[at].low..runs[at].high).contains(&level);
        let parts = if was_solid {
            [Run { high: level, ..hull }, Run { low: level + 1, ..hull }]
        } else {
            [hull, Run { low: 0, high: 0 }]
        };
        let parts = &parts[usize::from(parts[0].low == parts[0].high)..1 + usize::from(parts[1].low < parts[1].high)];
        runs.splice(at..at + touching, parts.iter().copied());
        if parts.len() != touching {
            places.splice(at..at + touching, parts.iter().map(|_| column as u8));
            let change = parts.len() as i32 - touching as i32;
            starts[column + 1..].iter_mut().for_each(|start| *start = start.wrapping_add_signed(change));
        }
    }

    #[inline]
    pub fn for_each_run(&self, column: usize, mut visit: impl FnMut(Run)) {
        match self {
            Self::Uniform(runs) => runs.iter().copied().for_each(visit),
            Self::Below(top) => visit(Run::below(*top)),
            Self::Heights(tops) if tops[column] == -ENDLESS => {}
            Self::Heights(tops) => visit(Run::below(tops[column])),
            Self::Columns { starts, runs, .. } => {
                runs[starts[column] as usize..starts[column + 1] as usize].iter().copied().for_each(visit);
            }
        }
    }
}

/// A ground level for every tile of the plane.
#[derive(Clone)]
pub(super) struct Ground {
    /// A cell is `1 << shift` tiles wide.
    pub shift: u32,
    pub first: IVec2,
    pub size: IVec2,
    pub cells: Vec<Tile>,
}

impl Ground {
    /// Past the grid's rim, the ground carries on as it is there.
    #[inline]
    pub fn at(&self, key: TileKey) -> &Tile {
        let cell = ((IVec2::from(key) >> self.shift) - self.first).clamp(IVec2::ZERO, self.size - 1);
        &self.cells[(cell.x * self.size.y + cell.y) as usize]
    }
}

/// One source's solid space. Voxel `i` spans `i..i + 1` times the resolution.
#[derive(Clone)]
pub(super) struct Layer {
    pub resolution: f64,
    pub tiles: FxHashMap<TileKey, Tile>,
    /// What stands where there is no tile.
    pub outside: Option<Tile>,
    /// The same, for a scan that is solid below.
    pub ground: Option<Ground>,
    /// Whether it holds the insides of a mesh's solids.
    pub is_mesh: bool,
}

impl Layer {
    pub fn new(resolution: f64) -> Self {
        Self { resolution, tiles: FxHashMap::default(), outside: None, ground: None, is_mesh: false }
    }

    #[inline]
    pub fn tile(&self, key: TileKey) -> Option<&Tile> {
        self.tiles.get(&key).or(self.outside.as_ref()).or_else(|| self.ground.as_ref().map(|ground| ground.at(key)))
    }

    /// The voxel indices that `low..=high` touches along an axis.
    #[inline]
    pub fn indices(&self, low: f64, high: f64) -> RangeInclusive<i32> {
        let index = |value: f64| floor(value / self.resolution).clamp(-ENDLESS, ENDLESS);
        index(low)..=index(high)
    }

    /// The distance along an axis from `value` to the voxel `index`.
    #[inline]
    pub fn gap(&self, value: f64, index: i32) -> f64 {
        let low = f64::from(index) * self.resolution;
        larger(larger(low - value, value - low - self.resolution), 0.0)
    }

    pub fn run_box(&self, x: i32, y: i32, run: Run) -> Aabb {
        let corner = |x: i32, y: i32, z: i32| DVec3::new(x.into(), y.into(), z.into()) * self.resolution;
        Aabb::between(corner(x, y, run.low), corner(x + 1, y + 1, run.high))
    }

    /// Calls `visit` with each tile in the rectangle, and the part of the rectangle that it holds.
    #[inline]
    pub fn for_each_tile<'a>(
        &'a self,
        xs: RangeInclusive<i32>,
        ys: RangeInclusive<i32>,
        mut visit: impl FnMut(&'a Tile, std::ops::Range<i32>, std::ops::Range<i32>),
    ) {
        let part = |range: &RangeInclusive<i32>, tile: i32| {
            (*range.start()).max(tile * SIDE)..(range.end() + 1).min((tile + 1) * SIDE)
        };
        for tile_x in xs.start() >> 4..(xs.end() >> 4) + 1 {
            for tile_y in ys.start() >> 4..(ys.end() >> 4) + 1 {
                if let Some(tile) = self.tile([tile_x, tile_y]) {
                    visit(tile, part(&xs, tile_x), part(&ys, tile_y));
                }
            }
        }
    }

    /// Calls `visit` with the column, its squared level distance and the run, for all runs within `reach`.
    #[inline]
    pub fn for_each_run_near(&self, centre: DVec2, reach: f64, mut visit: impl FnMut([i32; 2], f64, Run)) {
        let [xs, ys] = [centre.x, centre.y].map(|value| self.indices(value - reach, value + reach));
        self.for_each_tile(xs, ys, |tile, xs, ys| {
            for x in xs {
                let gap_x = self.gap(centre.x, x);
                for y in ys.clone() {
                    let gap_y = self.gap(centre.y, y);
                    let squared = gap_x * gap_x + gap_y * gap_y;
                    if squared < reach * reach {
                        tile.for_each_run(locate(x, y).1, |run| visit([x, y], squared, run));
                    }
                }
            }
        });
    }

    /// The nearest solid run within `reach`, as a box.
    pub fn nearest(&self, point: DVec3, reach: f64) -> Option<Aabb> {
        let (mut best, mut found) = (reach * reach, None);
        let rise_to = |run: Run| {
            let [low, high] = [run.low, run.high].map(|index| f64::from(index) * self.resolution);
            larger(larger(low - point.z, point.z - high), 0.0).powi(2)
        };
        let [xs, ys] = [point.x, point.y].map(|value| self.indices(value - reach, value + reach));
        let own = [point.x, point.y].map(|value| *self.indices(value, value).start());
        self.for_each_tile(xs, ys, |tile, xs, ys| {
            let mut consider = |best: &mut f64, [x, y]: [i32; 2], gap_x: f64, run: Run| {
                let squared = gap_x + self.gap(point.y, y).powi(2) + rise_to(run);
                if squared < *best {
                    (*best, found) = (squared, Some(([x, y], run)));
                }
            };
            let row = |x: i32| locate(x, ys.start).1..locate(x, ys.end - 1).1 + 1;
            let rows = xs.clone().map(|x| (x, self.gap(point.x, x).powi(2)));
            match tile {
                Tile::Columns { starts, runs, places } => {
                    for (x, gap_x) in rows {
                        let part = starts[row(x).start] as usize..starts[row(x).end] as usize;
                        for (&run, &place) in runs[part.clone()].iter().zip(&places[part]) {
                            consider(&mut best, [x, ys.start & !15 | i32::from(place & 15)], gap_x, run);
                        }
                    }
                }
                Tile::Heights(tops) => {
                    for (x, gap_x) in rows {
                        let highest = tops[row(x)].iter().copied().fold(-ENDLESS, larger);
                        if gap_x + rise_to(Run::below(highest)) < best {
                            for (y, &top) in ys.clone().zip(&tops[row(x)]).filter(|&(_, &top)| top != -ENDLESS) {
                                consider(&mut best, [x, y], gap_x, Run::below(top));
                            }
                        }
                    }
                }
                Tile::Uniform(_) | Tile::Below(_) => {
                    let [x, y] = [own[0].clamp(xs.start, xs.end - 1), own[1].clamp(ys.start, ys.end - 1)];
                    tile.for_each_run(0, |run| consider(&mut best, [x, y], self.gap(point.x, x).powi(2), run));
                }
            }
        });
        found.map(|([x, y], run)| self.run_box(x, y, run))
    }

    /// The layer with voxels twice as large, each solid if any part of it was.
    pub fn coarsened(&self) -> Self {
        let mut coarse = Self { outside: self.outside.clone(), ..Self::new(self.resolution * 2.0) };
        let halved = |index: i32, up: i32| if index.abs() == ENDLESS { index } else { (index + up) >> 1 };
        for key in self.tiles.keys().map(|key| key.map(|index| index >> 1)) {
            coarse.tiles.entry(key).or_insert_with(|| {
                Tile::from_columns(|column, runs| {
                    let [x, y] = column_of(key, column);
                    for (key, column) in (0..4).map(|part| locate(2 * x + part / 2, 2 * y + part % 2)) {
                        if let Some(tile) = self.tile(key) {
                            let push = |run: Run| runs.push(Run { low: halved(run.low, 0), high: halved(run.high, 1) });
                            tile.for_each_run(column, push);
                        }
                    }
                    merge(runs);
                })
            });
        }
        coarse
    }
}

/// `max` without its care for NaN, which costs several instructions.
#[inline]
pub(super) fn larger<T: PartialOrd>(a: T, b: T) -> T {
    if a > b { a } else { b }
}

#[inline]
pub(super) fn smaller<T: PartialOrd>(a: T, b: T) -> T {
    if a < b { a } else { b }
}
