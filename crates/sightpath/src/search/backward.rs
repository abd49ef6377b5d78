//! The cost to the goal among obstacles, without headings: the heart of the `auto` heuristic.
//!
//! It spreads from the goal one shaft at a time, all levels at once in vector lanes. Within a shaft a level may be
//! changed on the spot, at the least cost that any move pays for it. That stands for a spiral, and saves
//! visiting a column once for every level of a climb. Only cells that could lie on a path cheaper than
//! a horizon are spread, and the horizon is widened on demand.

use super::ends::{Ends, Link};
use super::free_space::LinearBound;
use super::lattice::{HEADINGS, NEAR_COST, NEVER, STEP_COST};
use super::space::{BYTES_PER_SHAFT, Shaft, Space};
use super::{Query, check_memory};
use crate::{Result, Stage};
use glam::IVec3;
use multiversion::multiversion;

const LANES: usize = 8;
type Lanes = [i32; LANES];
/// Fills the lanes beyond a shaft's ends; no cost undercuts it.
const WALL: i32 = -1;

#[derive(Clone, Copy)]
struct Entry {
    /// Where the shaft's costs begin, or `u32::MAX` before it is reached.
    first: u32,
    /// The least cost, with the estimate from the start, of the cells that improved since it was last spread.
    pending: i32,
    /// The bucket that it waits in, or `u32::MAX`.
    bucket: u32,
    deferred: bool,
}

const UNREACHED: Entry = Entry { first: u32::MAX, pending: NEVER, bucket: u32::MAX, deferred: false };

pub(super) struct Backward {
    entries: Vec<Entry>,
    costs: Vec<Lanes>,
    /// Shafts by their least improved cost, a step's worth to a bucket.
    buckets: Vec<Vec<u32>>,
    /// Shafts that improved only beyond the horizon.
    deferred: Vec<u32>,
    horizon: i32,
    /// Every cell whose cost and estimate from the start add up to less than this is exact.
    settled_below: i32,
    floor: i32,
    start: IVec3,
    ground: LinearBound,
    /// For each level, the least cost of getting to it from the start's.
    climb: Vec<Lanes>,
    /// The cost of going one level down, and up, on the spot.
    spiral: [i32; 2],
    /// Scratch, by level: the cost of entering a shaft, then of doing so by a straight and a diagonal move.
    entering: Vec<i32>,
    offers: [Vec<i32>; 2],
    shafts_reached: usize,
    pub shafts_spread: u64,
    pub cells_reached: u64,
}

impl Backward {
    pub fn new(space: &Space, query: &Query, ends: &Ends) -> Self {
        let lattice = &space.lattice;
        let (start, chunks) = (lattice.nearest_cell(query.start), lattice.size.z as usize / LANES + 1);
        // Where no move goes one way, spiralling that way is merely made dear, which still only understates.
        let spiral = [-1, 1].map(|sign| lattice.cost_per_level(sign).unwrap_or(NEVER / 2 / lattice.size.z));
        let climb = |level: i32| (spiral[0] * (start.z - level)).max(spiral[1] * (level - start.z));
        let levels = vec![NEVER; chunks * LANES];
        let mut backward = Self {
            entries: vec![UNREACHED; space.shafts.len()],
            costs: Vec::new(),
            buckets: Vec::new(),
            deferred: Vec::new(),
            horizon: 0,
            settled_below: 0,
            floor: 0,
            start,
            ground: LinearBound::new(lattice, 0),
            climb: (0..chunks).map(|chunk| std::array::from_fn(|lane| climb((chunk * LANES + lane) as i32))).collect(),
            spiral,
            entering: levels.clone(),
            offers: [levels.clone(), levels],
            shafts_reached: 0,
            shafts_spread: 0,
            cells_reached: 0,
        };
        for link in &ends.goals {
            let shaft = &space.shafts[link.shaft];
            backward.offers[0][link.cell.z as usize] = link.cost;
            extend(&mut backward.offers[0], [link.cell.z; 2], [shaft.low, shaft.high], spiral);
            backward.offer(link.shaft, shaft, 0, 0);
        }
        backward.floor = backward.least_deferred();
        backward
    }

    /// A consistent lower bound on the cost from a cell to the goal, and whether it is the exact one.
    #[inline]
    pub fn estimate(&self, space: &Space, shaft: usize, level: i32) -> (i32, bool) {
        let (chunk, lane) = (level as usize / LANES, level as usize % LANES);
        let from_start = self.ground_cost(&space.shafts[shaft]).max(self.climb[chunk][lane]);
        let (known, bound) = (self.cost(space, shaft, level), self.settled_below - from_start);
        (known.min(bound), known <= bound || self.is_exhausted())
    }

    pub fn is_exact_up_to(&self, cost: i32) -> bool {
        self.settled_below > cost
    }

    fn is_exhausted(&self) -> bool {
        self.settled_below >= NEVER
    }

    #[inline]
    fn cost(&self, space: &Space, shaft: usize, level: i32) -> i32 {
        match self.entries.get(shaft).map_or(u32::MAX, |entry| entry.first) {
            u32::MAX => NEVER,
            first => {
                let chunk = level as usize / LANES - space.shafts[shaft].low as usize / LANES;
                self.costs[first as usize + chunk][level as usize % LANES]
            }
        }
    }

    #[inline]
    fn ground_cost(&self, shaft: &Shaft) -> i32 {
        self.ground.cost((shaft.column - self.start.truncate()).extend(0))
    }

    fn least_deferred(&self) -> i32 {
        self.deferred.iter().map(|&id| self.entries[id as usize].pending).min().unwrap_or(NEVER)
    }

    /// Widens the horizon at least once, and until it is a little past the cheapest path from the start,
    /// or past `ceiling`.
    pub fn widen(&mut self, space: &mut Space, query: &Query, starts: &[Link], ceiling: i32) -> Result<()> {
        let earlier = self.horizon;
        let enough = |backward: &Self, space: &Space| {
            let through = |link: &Link| link.cost + backward.cost(space, link.shaft, link.cell.z);
            let best = starts.iter().map(through).min().unwrap_or(NEVER);
            (best + 2 * STEP_COST).max(earlier + (earlier - best).max(0) + 2 * STEP_COST).min(ceiling)
        };
        loop {
            let least = self.least_deferred();
            let stride = (least - self.floor).max(self.floor / 16).max(4 * STEP_COST);
            self.horizon = (least + stride / 2).min(enough(self, space)).min(NEVER - 1);
            self.spread_to_horizon(space, query)?;
            self.settled_below = self.least_deferred();
            if self.is_exhausted() || self.settled_below > enough(self, space) {
                return Ok(());
            }
        }
    }

    /// Whether every path from the start costs at least `floor`.
    pub fn rules_out(&mut self, space: &mut Space, query: &Query, starts: &[Link], floor: i32) -> Result<bool> {
        // A link may be a little shorter than the lattice's own way from the start.
        self.widen(space, query, starts, floor + 2 * STEP_COST)?;
        Ok(starts.iter().all(|link| link.cost + self.estimate(space, link.shaft, link.cell.z).0 >= floor))
    }

    fn spread_to_horizon(&mut self, space: &mut Space, query: &Query) -> Result<()> {
        for id in std::mem::take(&mut self.deferred) {
            let (entry, shaft) = (&mut self.entries[id as usize], &space.shafts[id as usize]);
            entry.deferred = false;
            if entry.pending < NEVER {
                let costs = &self.costs[entry.first as usize..][..chunks(shaft).len()];
                let least = costs.as_flattened().iter().map(|&cost| cost as u32).min().unwrap_or(0);
                self.schedule(id as usize, least as i32, 0);
            }
        }
        let mut bucket = 0;
        while bucket < self.buckets.len() {
            let Some(id) = self.buckets[bucket].pop() else {
                bucket += 1;
                continue;
            };
            if self.entries[id as usize].bucket == bucket as u32 {
                spread(self, space, query, id as usize, bucket);
                self.shafts_spread += 1;
                if self.shafts_spread.is_multiple_of(2048) {
                    query.control.checkpoint(Stage::Search, self.cells_reached)?;
                    check_memory(query, self.shafts_reached * BYTES_PER_SHAFT + size_of_val(&self.costs[..]))?;
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn schedule(&mut self, id: usize, cost: i32, earliest: usize) {
        let entry = &mut self.entries[id];
        if entry.pending > self.horizon {
            if !std::mem::replace(&mut entry.deferred, true) {
                self.deferred.push(id as u32);
            }
            return;
        }
        let bucket = ((cost / STEP_COST) as usize).max(earliest);
        if (bucket as u32) < entry.bucket {
            entry.bucket = bucket as u32;
            if self.buckets.len() <= bucket {
                self.buckets.resize_with(bucket + 1, Vec::new);
            }
            self.buckets[bucket].push(id as u32);
        }
    }

    /// Lowers a shaft's costs to those on offer by a straight (0) or diagonal (1) move.
    #[inline(always)]
    fn offer(&mut self, id: usize, shaft: &Shaft, kind: usize, earliest: usize) {
        let chunks = chunks(shaft);
        if self.entries[id].first == u32::MAX {
            let first = self.costs.len();
            self.entries[id].first = first as u32;
            self.costs.resize(first + chunks.len(), [NEVER; LANES]);
            let (costs, base) = (self.costs[first..].as_flattened_mut(), chunks.start * LANES);
            costs[..shaft.low as usize - base].fill(WALL);
            costs[shaft.high as usize + 1 - base..].fill(WALL);
            self.shafts_reached += 1;
            self.cells_reached += (shaft.high - shaft.low + 1) as u64;
        }
        let ground = self.ground_cost(shaft);
        let costs = &mut self.costs[self.entries[id].first as usize..][..chunks.len()];
        let offers = &self.offers[kind].as_chunks::<LANES>().0[chunks.clone()];
        let (mut least, mut pending) = (NEVER, NEVER);
        let climbs = self.climb[chunks].as_flattened();
        for ((cost, &offer), &climb) in costs.as_flattened_mut().iter_mut().zip(offers.as_flattened()).zip(climbs) {
            let improved = if offer < *cost { offer } else { NEVER };
            *cost = offer.min(*cost);
            least = least.min(improved);
            pending = pending.min(improved + climb.max(ground));
        }
        if least < NEVER {
            self.entries[id].pending = self.entries[id].pending.min(pending.min(NEVER - 1));
            self.schedule(id, least, earliest);
        }
    }
}

#[inline(always)]
fn chunks(shaft: &Shaft) -> std::ops::Range<usize> {
    shaft.low as usize / LANES..shaft.high as usize / LANES + 1
}

/// Continues the costs at the levels `known` out to the levels `wanted`, by spiralling.
#[inline(always)]
fn extend(costs: &mut [i32], known: [i32; 2], wanted: [i32; 2], spiral: [i32; 2]) {
    let (bottom, top) = (costs[known[0] as usize], costs[known[1] as usize]);
    if wanted[0] < known[0] {
        let mut cost = bottom + spiral[1] * (known[0] - wanted[0]);
        for slot in &mut costs[wanted[0] as usize..known[0] as usize] {
            *slot = cost;
            cost -= spiral[1];
        }
    }
    if wanted[1] > known[1] {
        let mut cost = top;
        for slot in &mut costs[known[1] as usize + 1..=wanted[1] as usize] {
            cost += spiral[0];
            *slot = cost;
        }
    }
}

/// Offers a shaft's costs to the shafts from which one move enters it.
#[multiversion(targets("x86_64+avx2"))]
fn spread(backward: &mut Backward, space: &mut Space, query: &Query, id: usize, bucket: usize) {
    let (shaft, first) = (space.shafts[id], backward.entries[id].first as usize);
    (backward.entries[id].pending, backward.entries[id].bucket) = (NEVER, u32::MAX);
    let (low, high) = (shaft.low as usize, shaft.high as usize);
    let own = &backward.costs[first..].as_flattened()[low % LANES..][..=high - low];
    backward.entering[low..=high].iter_mut().zip(own).for_each(|(slot, cost)| *slot = cost + NEAR_COST);
    for part in space.roomy(&shaft) {
        backward.entering[part.low as usize..=part.high as usize].iter_mut().for_each(|slot| *slot -= NEAR_COST);
    }

    let top = space.lattice.size.z - 1;
    for kind in 0..2 {
        let rises = &space.lattice.rises[kind];
        let (Some(down), Some(up)) = (rises.first(), rises.last()) else { continue };
        let known = [(shaft.low - up.levels).max(0), (shaft.high - down.levels).min(top)];
        if known[0] > known[1] {
            continue;
        }
        let offers = &mut backward.offers[kind];
        offers[known[0] as usize..=known[1] as usize].fill(NEVER);
        for rise in rises {
            let (from, to) = ((shaft.low - rise.levels).max(0), (shaft.high - rise.levels).min(top));
            if from <= to {
                let entering = &backward.entering[(from + rise.levels) as usize..];
                for (offer, entering) in offers[from as usize..to as usize + 1].iter_mut().zip(entering) {
                    *offer = (entering + rise.cost).min(*offer);
                }
            }
        }
        let mut filled = known;
        for heading in [0, 2, 4, 6] {
            let ids = space.shafts_at(query.map, shaft.column + HEADINGS[heading + kind]);
            if backward.entries.len() < ids.end {
                backward.entries.resize(space.shafts.len() + 1024, UNREACHED);
            }
            for id in ids {
                let next = &space.shafts[id];
                if next.low <= known[1] && next.high >= known[0] {
                    extend(&mut backward.offers[kind], filled, [next.low, next.high], backward.spiral);
                    filled = [filled[0].min(next.low), filled[1].max(next.high)];
                    backward.offer(id, next, kind, bucket);
                }
            }
        }
    }
}
