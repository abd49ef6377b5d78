//! The free cells of the lattice, found column by column on first use and then cached.

use super::lattice::{Lattice, NEAR_COST};
use crate::map::{Levels, Stretch};
use crate::{Aabb, Map};
use glam::{IVec2, IVec3};
use std::ops::Range;

const PAGE: i32 = 16;
/// About what a search adds to the cache for each shaft that it reaches, in bytes.
pub(super) const BYTES_PER_SHAFT: usize = size_of::<(Shaft, Stretch, Ids)>();
const UNPROBED: Ids = Ids { start: u32::MAX, end: 0 };

#[derive(Clone, Copy)]
struct Ids {
    start: u32,
    end: u32,
}

impl Ids {
    fn count(self) -> usize {
        self.end.saturating_sub(self.start) as usize
    }
}

/// An unbroken stack of free cells in one column.
#[derive(Clone, Copy)]
pub(super) struct Shaft {
    pub column: IVec2,
    pub low: i32,
    pub high: i32,
    roomy: Ids,
}

pub(super) struct Space {
    pub lattice: Lattice,
    levels: Levels,
    /// For each square of columns, one more than the index of its page, or zero.
    directory: Vec<u32>,
    pages: Vec<[Ids; (PAGE * PAGE) as usize]>,
    pub shafts: Vec<Shaft>,
    roomy: Vec<Stretch>,
    /// How far an obstacle bears on a cell.
    reach: f64,
    stale: usize,
}

impl Space {
    /// Cells are free at `clearance` from everything solid, and cost nothing extra at `safe_distance`.
    pub fn new(lattice: Lattice, clearance: f64, safe_distance: f64) -> Self {
        let distances = [clearance, safe_distance.max(clearance)];
        let levels = Levels::new(lattice.origin.z, lattice.height, lattice.size.z, distances);
        let squares = (lattice.size.truncate() / PAGE + 1).as_uvec2();
        let directory = vec![0; squares.x as usize * squares.y as usize];
        Self {
            lattice,
            levels,
            directory,
            pages: Vec::new(),
            shafts: Vec::new(),
            roomy: Vec::new(),
            reach: distances[1],
            stale: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.pages[..]) + size_of_val(&self.shafts[..]) + size_of_val(&self.roomy[..])
    }

    #[inline]
    fn place(&self, column: IVec2) -> (usize, usize) {
        let (square, within) = (column.as_uvec2() / PAGE as u32, column.as_uvec2() % PAGE as u32);
        let row = (self.lattice.size.y / PAGE + 1) as usize;
        (square.x as usize * row + square.y as usize, (within.x * PAGE as u32 + within.y) as usize)
    }

    /// The indices of a column's shafts, from the bottom up.
    #[inline]
    pub fn shafts_at(&mut self, map: &Map, column: IVec2) -> Range<usize> {
        if column.as_uvec2().cmpge(self.lattice.size.truncate().as_uvec2()).any() {
            return 0..0;
        }
        let (square, within) = self.place(column);
        let ids = match self.directory[square] {
            0 => UNPROBED,
            page => self.pages[page as usize - 1][within],
        };
        let ids = if ids.start == UNPROBED.start { self.probe(map, column) } else { ids };
        ids.start as usize..ids.end as usize
    }

    #[inline(never)]
    fn probe(&mut self, map: &Map, column: IVec2) -> Ids {
        self.levels.probe(map, self.lattice.column_position(column));
        let (first, mut next) = (self.shafts.len() as u32, self.roomy.len());
        self.roomy.extend(self.levels.roomy());
        for Stretch { low, high } in self.levels.clear() {
            let start = next as u32;
            next += self.roomy[next..].iter().take_while(|roomy| roomy.low <= high).count();
            self.shafts.push(Shaft { column, low, high, roomy: Ids { start, end: next as u32 } });
        }
        let (square, within) = self.place(column);
        if self.directory[square] == 0 {
            self.pages.push([UNPROBED; _]);
            self.directory[square] = self.pages.len() as u32;
        }
        let ids = Ids { start: first, end: self.shafts.len() as u32 };
        self.pages[self.directory[square] as usize - 1][within] = ids;
        ids
    }

    /// Has the columns that a change of the map in `region` reaches probed again.
    pub fn forget(&mut self, region: &Aabb) {
        let region = region.grown(self.reach);
        let [low, high] = [region.low(), region.high()].map(|corner| self.lattice.nearest_cell(corner).truncate());
        for square in
            (low.x / PAGE..=high.x / PAGE).flat_map(|x| (low.y / PAGE..=high.y / PAGE).map(move |y| IVec2::new(x, y)))
        {
            let Some(page) = self.directory[self.place(square * PAGE).0].checked_sub(1) else { continue };
            let [from, to] =
                [low, high].map(|corner| (corner - square * PAGE).clamp(IVec2::ZERO, IVec2::splat(PAGE - 1)));
            for x in from.x..=to.x {
                for ids in &mut self.pages[page as usize][(x * PAGE + from.y) as usize..=(x * PAGE + to.y) as usize] {
                    self.stale += std::mem::replace(ids, UNPROBED).count();
                }
            }
        }
    }

    /// Whether most of its memory is taken by shafts that were forgotten.
    pub fn is_mostly_stale(&self) -> bool {
        self.stale > 100_000 && 2 * self.stale > self.shafts.len()
    }

    /// The shaft that holds a cell, if the cell is free.
    #[inline]
    pub fn shaft_of(&mut self, map: &Map, cell: IVec3) -> Option<usize> {
        let mut ids = self.shafts_at(map, cell.truncate());
        ids.find(|&id| (self.shafts[id].low..=self.shafts[id].high).contains(&cell.z))
    }

    /// The parts of a shaft that keep the safe distance.
    #[inline]
    pub fn roomy(&self, shaft: &Shaft) -> &[Stretch] {
        &self.roomy[shaft.roomy.start as usize..shaft.roomy.end as usize]
    }

    /// The obstacle cost of entering a cell.
    #[inline]
    pub fn entry_cost(&self, shaft: usize, level: i32) -> i32 {
        let roomy = self.roomy(&self.shafts[shaft]).iter().any(|part| (part.low..=part.high).contains(&level));
        if roomy { 0 } else { NEAR_COST }
    }
}
