//! Which heights along a vertical line keep a given distance from everything solid.

use super::Map;
use super::layer::{Layer, Tile, larger, locate};
use crate::Aabb;
use crate::geometry::{ceil, floor};
use glam::DVec2;

/// The levels `low..=high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Stretch {
    pub low: i32,
    pub high: i32,
}

/// Tests evenly spaced heights against two distances at once.
pub(crate) struct Levels {
    bottom: f64,
    per_metre: f64,
    count: i32,
    /// The smaller first.
    distances: [f64; 2],
    /// For each distance, a bit for each level that is nearer than it to something solid.
    near: [Vec<u64>; 2],
}

impl Levels {
    pub fn new(bottom: f64, spacing: f64, count: i32, distances: [f64; 2]) -> Self {
        let words = vec![0; count as usize / 64 + 1];
        Self { bottom, per_metre: spacing.recip(), count, distances, near: [words.clone(), words] }
    }

    /// Tests the vertical line through `at`.
    pub fn probe(&mut self, map: &Map, at: DVec2) {
        self.near.iter_mut().for_each(|words| words.fill(0));
        let line = Aabb::between(at.extend(f64::MIN), at.extend(f64::MAX)).grown(self.distances[1]);
        map.prior.boxes.for_each_touching(&line, |solid| {
            let squared = solid.nearest(at.extend(0.0)).truncate().distance_squared(at);
            self.mark_around(squared, solid.min[2], solid.max[2]);
        });
        map.layers().for_each(|layer| self.probe_layer(layer, at));
    }

    fn probe_layer(&mut self, layer: &Layer, at: DVec2) {
        let (reach, size) = (self.distances[1], layer.resolution);
        let [xs, ys] = [at.x, at.y].map(|value| layer.indices(value - reach, value + reach));
        layer.for_each_tile(xs, ys, |tile, xs, ys| {
            if matches!(tile, Tile::Uniform(_) | Tile::Below(_)) {
                let gap = |value: f64, range: std::ops::Range<i32>| {
                    larger(larger(f64::from(range.start) * size - value, value - f64::from(range.end) * size), 0.0)
                };
                let squared = gap(at.x, xs).powi(2) + gap(at.y, ys).powi(2);
                tile.for_each_run(0, |run| {
                    self.mark_around(squared, f64::from(run.low) * size, f64::from(run.high) * size)
                });
                return;
            }
            for x in xs {
                let gap_x = layer.gap(at.x, x);
                for y in ys.clone() {
                    let squared = gap_x * gap_x + layer.gap(at.y, y).powi(2);
                    if squared < reach * reach {
                        tile.for_each_run(locate(x, y).1, |run| {
                            self.mark_around(squared, f64::from(run.low) * size, f64::from(run.high) * size);
                        });
                    }
                }
            }
        });
    }

    /// Marks the levels near something solid from `low` to `high`, whose squared level distance is `squared`.
    #[inline]
    fn mark_around(&mut self, squared: f64, low: f64, high: f64) {
        for (distance, words) in self.distances.iter().zip(&mut self.near) {
            if squared < distance * distance {
                let spread = (distance * distance - squared).sqrt();
                let first = ceil((low - spread - self.bottom) * self.per_metre).max(0);
                let last = floor((high + spread - self.bottom) * self.per_metre).min(self.count - 1);
                if first <= last {
                    set_bits(words, first as usize, last as usize);
                }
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

#[inline]
fn set_bits(words: &mut [u64], first: usize, last: usize) {
    let (head, tail) = (u64::MAX << (first % 64), u64::MAX >> (63 - last % 64));
    if first / 64 == last / 64 {
        words[first / 64] |= head & tail;
    } else {
        words[first / 64] |= head;
        words[first / 64 + 1..last / 64].iter_mut().for_each(|word| *word = u64::MAX);
        words[last / 64] |= tail;
    }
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
