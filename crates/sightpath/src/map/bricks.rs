//! Voxels as bits, while a map is being built. Memory follows the volume, not the number of points.

use super::layer::{COLUMNS, ENDLESS, Layer, Run, SIDE, Tile, TileKey, column_of, locate, merge};
use crate::Error;
use rustc_hash::FxHashMap;

/// The most that a map's voxels may take while it is built, in bytes.
pub(super) const MEMORY_LIMIT: usize = 640 << 20;
/// Voxels along a brick's height.
const HEIGHT: i32 = 32;
/// With its share of the hash table.
const BYTES_PER_BRICK: usize = 4 * COLUMNS + 48;
/// With its share of the tile that it becomes.
pub(super) const BYTES_PER_SLAB: usize = 96;

pub(super) fn out_of_memory(resolution: f64, remedy: &str) -> Error {
    Error::too_large(format!("with voxels of {resolution} m the map needs over {} MB; {remedy}", MEMORY_LIMIT >> 20))
}

/// A sparse set of arrays that remembers the one last used, since input tends to stay in one place.
#[derive(Clone, Default)]
struct Sparse<Key, Value> {
    slots: FxHashMap<Key, u32>,
    arrays: Vec<(Key, Box<[Value; COLUMNS]>)>,
    last: usize,
}

impl<Key: Copy + Eq + std::hash::Hash, Value: Copy> Sparse<Key, Value> {
    #[inline]
    fn array(&mut self, key: Key, empty: Value) -> &mut [Value; COLUMNS] {
        if self.arrays.get(self.last).is_none_or(|(last, _)| *last != key) {
            self.last = *self.slots.entry(key).or_insert_with(|| {
                self.arrays.push((key, Box::new([empty; COLUMNS])));
                self.arrays.len() as u32 - 1
            }) as usize;
        }
        &mut self.arrays[self.last].1
    }
}

/// A set of voxels.
#[derive(Clone, Default)]
pub(super) struct Bricks {
    bits: Sparse<[i32; 3], u32>,
    /// Runs that fill a whole tile.
    slabs: Vec<(TileKey, Run)>,
}

impl Bricks {
    pub fn bytes(&self) -> usize {
        self.bits.arrays.len() * BYTES_PER_BRICK + self.slabs.len() * BYTES_PER_SLAB
    }

    #[inline]
    pub fn set(&mut self, [x, y, z]: [i32; 3]) {
        let (key, column) = locate(x, y);
        self.bits.array([key[0], key[1], z >> 5], 0)[column] |= 1 << (z & 31);
    }

    /// Sets a cube of an octree: its edge is a power of two that divides its corner.
    #[inline]
    pub fn set_cube(&mut self, [x, y, z]: [i32; 3], edge: i32) {
        let (key, first) = locate(x, y);
        if edge >= SIDE {
            for index in 0..(edge / SIDE).pow(2) {
                let key = [key[0] + index / (edge / SIDE), key[1] + index % (edge / SIDE)];
                self.slabs.push((key, Run { low: z, high: z + edge }));
            }
            return;
        }
        let (bits, mask) = (self.bits.array([key[0], key[1], z >> 5], 0), ((1 << edge) - 1) << (z & 31));
        for row in 0..edge as usize {
            bits[first + row * SIDE as usize..][..edge as usize].iter_mut().for_each(|word| *word |= mask);
        }
    }

    /// The set with voxels twice as large. It frees each brick as it goes.
    pub fn coarsened(self) -> Self {
        debug_assert!(self.slabs.is_empty());
        let mut coarse = Self::default();
        for (key, bits) in self.bits.arrays {
            for (column, &word) in bits.iter().enumerate() {
                let [x, y] = column_of([key[0], key[1]], column);
                let mut word = word;
                while word != 0 {
                    coarse.set([x >> 1, y >> 1, (key[2] * HEIGHT + word.trailing_zeros() as i32) >> 1]);
                    word &= word - 1;
                }
            }
        }
        coarse
    }

    pub fn into_layer(self, resolution: f64) -> Layer {
        type Stack = (Vec<(i32, Box<[u32; COLUMNS]>)>, Vec<Run>);
        let mut stacks: FxHashMap<TileKey, Stack> = FxHashMap::default();
        for (key, bits) in self.bits.arrays {
            stacks.entry([key[0], key[1]]).or_default().0.push((key[2], bits));
        }
        for (key, run) in self.slabs {
            stacks.entry(key).or_default().1.push(run);
        }
        let tiles = stacks.into_iter().map(|(key, (mut bricks, mut slabs))| {
            merge(&mut slabs);
            if bricks.is_empty() {
                return (key, Tile::Uniform(slabs.into()));
            }
            bricks.sort_unstable_by_key(|brick| brick.0);
            let tile = Tile::from_columns(|column, runs| {
                bricks.iter().for_each(|(level, bits)| push_runs(bits[column], level * HEIGHT, runs));
                if !slabs.is_empty() {
                    runs.extend_from_slice(&slabs);
                    merge(runs);
                }
            });
            (key, tile)
        });
        Layer { tiles: tiles.collect(), ..Layer::new(resolution) }
    }
}

/// Appends the runs of ones in `word`, whose lowest bit is the voxel `base`.
#[inline]
fn push_runs(word: u32, base: i32, runs: &mut Vec<Run>) {
    let mut rest = u64::from(word);
    while rest != 0 {
        let low = rest.trailing_zeros();
        let high = low + (rest >> low).trailing_ones();
        rest &= u64::MAX << high;
        match runs.last_mut() {
            Some(last) if last.high == base + low as i32 => last.high = base + high as i32,
            _ => runs.push(Run { low: base + low as i32, high: base + high as i32 }),
        }
    }
}

/// A scan that is solid below: the top of each column, and the lowest point of each tile.
#[derive(Default)]
pub(super) struct Heights {
    tops: Sparse<TileKey, i32>,
    /// In the order of the arrays of `tops`.
    lowest: Vec<i32>,
}

impl Heights {
    pub fn bytes(&self) -> usize {
        self.lowest.len() * BYTES_PER_BRICK
    }

    #[inline]
    pub fn raise(&mut self, [x, y, z]: [i32; 3]) {
        let (key, column) = locate(x, y);
        let top = &mut self.tops.array(key, -ENDLESS)[column];
        *top = (*top).max(z + 1);
        match self.lowest.get_mut(self.tops.last) {
            Some(lowest) => *lowest = (*lowest).min(z + 1),
            None => self.lowest.push(z + 1),
        }
    }

    pub fn coarsened(self) -> Self {
        let mut coarse = Self::default();
        for ((key, tops), lowest) in self.tops.arrays.into_iter().zip(self.lowest) {
            for (column, &top) in tops.iter().enumerate().filter(|(_, top)| **top != -ENDLESS) {
                let [x, y] = column_of(key, column);
                [top, lowest].into_iter().for_each(|top| coarse.raise([x >> 1, y >> 1, (top - 1) >> 1]));
            }
        }
        coarse
    }

    /// The layer, and the top of the lowest point's voxel in each of its tiles.
    pub fn into_layer(self, resolution: f64) -> (Layer, Vec<(TileKey, i32)>) {
        let lowest = self.tops.arrays.iter().map(|array| array.0).zip(self.lowest).collect();
        let tiles = self.tops.arrays.into_iter().map(|(key, tops)| (key, Tile::Heights(tops)));
        (Layer { tiles: tiles.collect(), ..Layer::new(resolution) }, lowest)
    }
}
