//! Which heights along a vertical line keep a given distance from everything solid.
//!
//! This is the search's inner loop. It marks levels in bit masks without a branch for each run of voxels, and works in
//! `f32` levels, rounded to the safe side.

use super::Map;
use super::layer::{Layer, ROUND_TO_BITS, Run, SIDE, Tile, larger, smaller};
use crate::Aabb;
use glam::{DVec2, Vec4};
use multiversion::multiversion;
use std::array::from_fn;
use std::ops::Range;

/// Taller stacks of levels are probed in windows of this many words.
const MAX_WORDS: usize = 8;
/// In levels; far more than rounding can lose.
const ROUNDING: f32 = 1.0 / 256.0;
/// Distances grow by this factor, so that rounding them to `f32` never frees a level.
const DISTANCE_PADDING: f64 = 1.0 + 1e-6;
/// In voxels, and a little over, so that rounding never widens a gap.
const HALF_VOXEL: f32 = 0.50001;
/// Stands for the reach of something that is out of reach.
const NOWHERE: f32 = -1e30;
const LANES: usize = SIDE as usize;

/// Each entry has the bits from its own index upward.
static FROM: [[u64; MAX_WORDS]; 64 * MAX_WORDS + 1] = {
    let mut table = [[0; MAX_WORDS]; 64 * MAX_WORDS + 1];
    let mut bit = 64 * MAX_WORDS;
    while bit > 0 {
        bit -= 1;
        table[bit] = table[bit + 1];
        table[bit][bit / 64] |= 1 << (bit % 64);
    }
    table
};

/// The levels `low..=high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stretch {
    pub low: i32,
    pub high: i32,
}

/// Tests evenly spaced heights against two distances at once.
pub(crate) struct Levels {
    bottom: f64,
    spacing: f64,
    count: i32,
    /// The smaller first.
    distances: [f64; 2],
    /// For each distance, a bit for each level that is nearer than it to something solid.
    near: [Vec<u64>; 2],
}

impl Levels {
    pub fn new(bottom: f64, spacing: f64, count: i32, distances: [f64; 2]) -> Self {
        let words = vec![0; count as usize / 64 + 1];
        Self { bottom, spacing, count, distances, near: [words.clone(), words] }
    }

    /// Tests the vertical line through `at`.
    pub fn probe(&mut self, map: &Map, at: DVec2) {
        for first in (0..self.near[0].len()).step_by(MAX_WORDS) {
            match self.near[0].len() - first {
                ..=2 => probe_window::<2>(self, map, at, first),
                3..=4 => probe_window::<4>(self, map, at, first),
                _ => probe_window::<MAX_WORDS>(self, map, at, first),
            }
        }
    }

    /// The stretches that keep the smaller distance.
    pub fn clear(&self) -> impl Iterator<Item = Stretch> {
        zero_runs(&self.near[0], self.count)
    }

    /// The stretches that keep the larger distance.
    pub fn roomy(&self) -> impl Iterator<Item = Stretch> {
        zero_runs(&self.near[1], self.count)
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2"))]
fn probe_window<const WORDS: usize>(levels: &mut Levels, map: &Map, at: DVec2, first: usize) {
    let (bottom, reach) = (levels.bottom + (64 * first) as f64 * levels.spacing, levels.distances[1]);
    let mut window = Window::<WORDS> {
        bottom,
        per_metre: levels.spacing.recip(),
        squared_distances: levels
            .distances
            .map(|distance| (distance / levels.spacing * DISTANCE_PADDING).powi(2) as f32),
        near: [[0; WORDS]; 2],
    };
    let line = Aabb::between(at.extend(bottom), at.extend(bottom + (64 * WORDS) as f64 * levels.spacing)).grown(reach);
    if !map.boxes().is_empty() {
        map.prior.boxes.for_each_touching(&line, |solid| {
            let gap = solid.nearest(at.extend(0.0)).truncate().distance(at) * window.per_metre;
            let heights = [solid.min[2], solid.max[2]].map(|z| ((z - bottom) * window.per_metre) as f32);
            window.mark(heights, window.spreads((gap * gap) as f32));
        });
    }
    for layer in map.layers() {
        window.add_layer(layer, at, reach);
    }
    if map.prior.terrain.is_some() || !map.prior.airspace.is_open() {
        window.add_terrain_and_rules(map, at, levels.distances);
    }
    for (all, found) in levels.near.iter_mut().zip(window.near) {
        all[first..].iter_mut().zip(found).for_each(|(word, found)| *word = found);
    }
}

/// All lengths here count levels.
struct Window<const WORDS: usize> {
    bottom: f64,
    per_metre: f64,
    squared_distances: [f32; 2],
    near: [[u64; WORDS]; 2],
}

#[inline(always)]
fn spread(squared_distance: f32, squared_gap: f32) -> f32 {
    if squared_gap < squared_distance { (squared_distance - squared_gap).sqrt() } else { NOWHERE }
}

impl<const WORDS: usize> Window<WORDS> {
    /// How far above and below something each distance reaches, at this squared gap to its side.
    #[inline(always)]
    fn spreads(&self, squared_gap: f32) -> [f32; 2] {
        [spread(self.squared_distances[0], squared_gap), spread(self.squared_distances[1], squared_gap)]
    }

    #[inline(always)]
    fn mark(&mut self, [low, high]: [f32; 2], [small, large]: [f32; 2]) {
        // The first level marked and the first one above those, for each distance.
        const SIGNS: Vec4 = Vec4::new(-1.0, 1.0, -1.0, 1.0);
        let ends = Vec4::new(low, high, low, high) + (Vec4::new(small, small, large, large) + ROUNDING) * SIGNS + 0.5;
        let ends = (ends.max(Vec4::ZERO).min(Vec4::splat(64.0 * WORDS as f32)) + ROUND_TO_BITS).to_array();
        for (words, ends) in self.near.iter_mut().zip(ends.as_chunks::<2>().0) {
            let from = |end: f32| &FROM[(end.to_bits() as usize & 0xffff).min(64 * MAX_WORDS)];
            let (first, above) = (from(ends[0]), from(ends[1]));
            (0..WORDS).for_each(|word| words[word] |= first[word] & !above[word]);
        }
    }

    fn add_terrain_and_rules(&mut self, map: &Map, at: DVec2, distances: [f64; 2]) {
        for (distance, spreads) in distances.into_iter().zip([[0.0; 2], [NOWHERE, 0.0]]) {
            let mut close =
                |heights: [f64; 2]| self.mark(heights.map(|z| ((z - self.bottom) * self.per_metre) as f32), spreads);
            map.prior.airspace.close_levels(at, map.radius, distance, &mut close);
            if let Some((terrain, is_closed)) = &map.prior.terrain {
                let beside_unknown =
                    || if *is_closed { Some(1e12) } else { Some(terrain.height_at(at.into())?[1] + distance) };
                terrain.lowest_clear(at, distance).or_else(beside_unknown).inspect(|&z| close([-1e12, z]));
            }
        }
    }

    #[inline(always)]
    fn add_layer(&mut self, layer: &Layer, at: DVec2, reach: f64) {
        let size = layer.resolution;
        let base = *layer.indices(self.bottom, self.bottom).start();
        let (scale, offset) =
            ((size * self.per_metre) as f32, ((f64::from(base) * size - self.bottom) * self.per_metre) as f32);
        let height = |voxel: i32| (i64::from(voxel) - i64::from(base)) as f32 * scale + offset;
        let heights = |run: &Run| [height(run.low), height(run.high)];
        let [xs, ys] = [at.x, at.y].map(|value| layer.indices(value - reach, value + reach));
        for tile_x in xs.start() >> 4..(xs.end() >> 4) + 1 {
            for tile_y in ys.start() >> 4..(ys.end() >> 4) + 1 {
                let Some(tile) = layer.tile([tile_x, tile_y]) else { continue };
                let (gaps_x, rows) = squared_gaps(at.x / size - f64::from(tile_x * SIDE), scale, &xs, tile_x);
                let (gaps_y, along) = squared_gaps(at.y / size - f64::from(tile_y * SIDE), scale, &ys, tile_y);
                match tile {
                    Tile::Columns { starts, runs, places } => {
                        for row in rows {
                            let part =
                                starts[row * LANES + along.start] as usize..starts[row * LANES + along.end] as usize;
                            if part.is_empty() {
                                continue;
                            }
                            let [small, large] = self.row_spreads(gaps_x[row], &gaps_y);
                            for (run, &place) in runs[part.clone()].iter().zip(&places[part]) {
                                self.mark(
                                    heights(run),
                                    [small[usize::from(place) % LANES], large[usize::from(place) % LANES]],
                                );
                            }
                        }
                    }
                    Tile::Heights(tops) => {
                        let mut highest = [[NOWHERE; LANES]; 2];
                        for row in rows {
                            let (spreads, tops) =
                                (self.row_spreads(gaps_x[row], &gaps_y), &tops[row * LANES..][..LANES]);
                            for lane in 0..LANES {
                                let top = (larger(tops[lane], -1 << 30).wrapping_sub(base)) as f32 * scale + offset;
                                highest[0][lane] = larger(top + spreads[0][lane], highest[0][lane]);
                                highest[1][lane] = larger(top + spreads[1][lane], highest[1][lane]);
                            }
                        }
                        self.mark([NOWHERE * 1e3, 0.0], highest.map(|lanes| lanes.into_iter().fold(NOWHERE, larger)));
                    }
                    Tile::Uniform(_) | Tile::Below(_) => {
                        let least = |gaps: [f32; LANES]| gaps.into_iter().fold(f32::MAX, smaller);
                        let spreads = self.spreads(least(gaps_x) + least(gaps_y));
                        tile.for_each_run(0, |run| self.mark(heights(&run), spreads));
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn row_spreads(&self, gap_x: f32, gaps_y: &[f32; LANES]) -> [[f32; LANES]; 2] {
        let mut spreads = [[0.0; LANES]; 2];
        for (row, squared_distance) in spreads.iter_mut().zip(self.squared_distances) {
            row.iter_mut().zip(gaps_y).for_each(|(slot, gap_y)| *slot = spread(squared_distance, gap_x + gap_y));
        }
        spreads
    }
}

/// The squared gaps from `place`, in voxels from a tile's edge, to the tile's columns; and those of them in `wanted`.
#[inline(always)]
fn squared_gaps(
    place: f64,
    scale: f32,
    wanted: &std::ops::RangeInclusive<i32>,
    tile: i32,
) -> ([f32; LANES], Range<usize>) {
    let gaps = from_fn(|lane| (larger((lane as f32 + 0.5 - place as f32).abs() - HALF_VOXEL, 0.0) * scale).powi(2));
    (gaps, (wanted.start() - tile * SIDE).max(0) as usize..(wanted.end() + 1 - tile * SIDE).min(SIDE) as usize)
}

fn zero_runs(words: &[u64], count: i32) -> impl Iterator<Item = Stretch> {
    // The first level at or after `from` whose bit differs from those of `flip`.
    let next = move |from: i32, flip: u64| {
        let mut index = from as usize / 64;
        let mut word = (words[index] ^ flip) & u64::MAX << (from % 64);
        while word == 0 && index + 1 < words.len() {
            index += 1;
            word = words[index] ^ flip;
        }
        (index as i32 * 64 + word.trailing_zeros() as i32).min(count)
    };
    let mut at = 0;
    std::iter::from_fn(move || {
        let low = next(at, u64::MAX);
        at = next(low, 0);
        (low < count).then_some(Stretch { low, high: at - 1 })
    })
}
