//! Lower bounds on the cost to the goal that know the lattice's moves and turns, but no obstacles.

use super::ends::Link;
use super::lattice::{HEADINGS, Lattice, NEVER, may_follow};
use glam::{IVec2, IVec3};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The least that a straight and a diagonal move cost beyond a price of `per_level` for each level gained.
/// Any path then costs at least that price for its net gain, plus these for the ground that it must cover.
#[derive(Clone, Copy)]
pub(super) struct LinearBound {
    per_level: i32,
    straight: i32,
    diagonal: i32,
}

impl LinearBound {
    /// `per_level` is negative to price descent.
    pub fn new(lattice: &Lattice, per_level: i32) -> Self {
        let [straight, diagonal] = surplus(lattice, per_level);
        Self { per_level, straight: straight.min(diagonal), diagonal: diagonal.min(2 * straight) }
    }

    #[inline]
    pub fn cost(&self, offset: IVec3) -> i32 {
        let (long, short) = (offset.truncate().abs().max_element(), offset.truncate().abs().min_element());
        let cost = i64::from(self.straight) * i64::from(long - short) + i64::from(self.diagonal) * i64::from(short);
        (cost + i64::from(self.per_level) * i64::from(offset.z)).min(NEVER.into()) as i32
    }
}

fn surplus(lattice: &Lattice, per_level: i32) -> [i32; 2] {
    let least = |rises: &Vec<_>| {
        rises.iter().map(|rise: &super::lattice::Rise| rise.cost - per_level * rise.levels).min().unwrap_or(NEVER / 4)
    };
    lattice.rises.each_ref().map(least)
}

/// The best of a few bounds, which on the paper's lattice is the exact cost without headings.
pub(super) struct LinearBounds {
    goal: IVec3,
    /// Each with the most that a link to the goal undercuts it by.
    bounds: Vec<(LinearBound, i32)>,
}

impl LinearBounds {
    pub fn new(lattice: &Lattice, goal: IVec3, links: &[Link]) -> Self {
        let mut prices = vec![0];
        for (sign, full) in [1, -1].into_iter().filter_map(|sign| Some((sign, lattice.cost_per_level(sign)?))) {
            let dearest = |holds: &dyn Fn([i32; 2]) -> bool| {
                let (mut low, mut high) = (0, full);
                while low < high {
                    let middle = (low + high + 1) / 2;
                    if holds(surplus(lattice, sign * middle)) { low = middle } else { high = middle - 1 }
                }
                sign * low
            };
            let level = surplus(lattice, 0);
            prices.extend([dearest(&|now| now == level), dearest(&|now| now[1] <= 2 * now[0]), sign * full]);
        }
        let with_discount = |price| {
            let bound = LinearBound::new(lattice, price);
            (bound, links.iter().map(|link| bound.cost(goal - link.cell) - link.cost).max().unwrap_or(0))
        };
        Self { goal, bounds: prices.into_iter().map(with_discount).collect() }
    }

    #[inline]
    pub fn estimate(&self, cell: IVec3) -> i32 {
        self.bounds.iter().map(|(bound, discount)| bound.cost(self.goal - cell) - discount).fold(0, i32::max)
    }
}

/// Offsets from the goal beyond this many cells share the table's rim.
const RIM: i32 = 10;
const WIDTH: usize = 2 * RIM as usize + 1;

/// What turning towards the goal adds to a long climb or descent.
///
/// In such a climb, straight moves cost nothing beyond the levels that they gain, so distance does not matter and
/// a small table is enough. Every turn passes through a diagonal move, which gains less for its length.
pub(super) struct TurnTable {
    goal: IVec3,
    per_level: i32,
    surplus: Vec<i32>,
}

impl TurnTable {
    /// `sign` is 1 for a climb and -1 for a descent.
    pub fn new(lattice: &Lattice, goal: IVec3, links: &[Link], sign: i32) -> Option<Self> {
        let per_level = sign * lattice.cost_per_level(sign)?;
        // A move's surplus depends on whether it keeps the parity of x + y + z, which decides where a path can end.
        let mut moves = [[NEVER; 2]; 2];
        for (diagonal, rises) in lattice.rises.iter().enumerate() {
            for rise in rises {
                let least = &mut moves[diagonal][(1 + diagonal as i32 + rise.levels) as usize & 1];
                *least = (rise.cost - per_level * rise.levels).min(*least);
            }
        }
        let mut surplus = vec![NEVER; WIDTH * WIDTH * 16];
        let mut open = BinaryHeap::new();
        let mut reach = |open: &mut BinaryHeap<_>, offset: IVec2, parity: usize, heading: usize, cost: i32| {
            let known = &mut surplus[index(offset, parity, heading)];
            if cost < *known {
                *known = cost;
                open.push(Reverse((cost, offset.x as i8, offset.y as i8, parity as u8, heading as u8)));
            }
        };
        for (link, heading) in links.iter().flat_map(|link| (0..8).map(move |heading| (link, heading))) {
            if may_follow(heading, link.heading) {
                let cost = link.cost - per_level * (goal.z - link.cell.z);
                reach(&mut open, (link.cell - goal).truncate(), parity(link.cell), heading, cost);
            }
        }
        while let Some(Reverse((cost, x, y, parity, heading))) = open.pop() {
            let (heading, way) = (usize::from(heading), HEADINGS[usize::from(heading)]);
            // The rim stands for all that lies beyond it, so a move may also have come from there.
            let sources = |at: i8, step: i32| {
                [i32::from(at) - step, if i32::from(at).abs() == RIM { at.into() } else { i32::from(at) - step }]
            };
            for from in sources(x, way.x).into_iter().flat_map(|x| sources(y, way.y).map(|y| IVec2::new(x, y))) {
                for (flip, extra) in moves[heading % 2].into_iter().enumerate() {
                    for before in [7, 0, 1].map(|turn| (heading + turn) % 8) {
                        reach(&mut open, from, usize::from(parity) ^ flip, before, cost + extra);
                    }
                }
            }
        }
        Some(Self { goal, per_level, surplus })
    }

    #[inline]
    pub fn estimate(&self, cell: IVec3, heading: usize) -> i32 {
        self.per_level * (self.goal.z - cell.z)
            + self.surplus[index((cell - self.goal).truncate(), parity(cell), heading)]
    }
}

fn parity(cell: IVec3) -> usize {
    (cell.element_sum() & 1) as usize
}

fn index(offset: IVec2, parity: usize, heading: usize) -> usize {
    let at = (offset.clamp(IVec2::splat(-RIM), IVec2::splat(RIM)) + RIM).as_uvec2();
    ((at.x as usize * WIDTH + at.y as usize) * 2 + parity) * 8 + heading
}
