//! Weighted A* over cells and headings.

use super::ends::Ends;
use super::lattice::{HEADINGS, NEVER, Rise, may_follow};
use super::space::{BYTES_PER_SHAFT, Space};
use super::{Query, check_memory};
use crate::{Result, Stage};
use glam::{IVec2, IVec3};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

/// A consistent lower bound on the cost to the goal.
pub(super) trait Guide {
    /// The bound for a cell, and whether more work on it could raise it no further.
    fn at_cell(&self, space: &Space, shaft: usize, cell: IVec3) -> (i32, bool);

    /// A further bound that depends on the heading.
    fn at_heading(&self, _cell: IVec3, _heading: usize) -> i32 {
        0
    }
}

/// How one run of the search goes about it.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    /// Turns of at most 45°, as in the paper, or any turn.
    pub gentle_turns: bool,
    pub weight: f64,
    /// No dearer path is of use.
    pub ceiling: i32,
    pub max_expansions: u64,
    /// The most expansions of cells whose estimate could still be raised.
    pub max_guesses: u64,
}

pub(super) enum Outcome {
    Found {
        cells: Vec<IVec3>,
        cost: i32,
    },
    /// The guide needs more work.
    Guessing,
    /// No path, or none within the allowed expansions.
    Failed,
}

const FROM_START: u32 = u32::MAX;
/// Stands in the queue for the goal itself.
const GOAL: u32 = u32::MAX;

/// A cell with its eight states. A state's number is eight times its node's, plus its heading.
struct Node {
    cell: IVec3,
    estimate: i32,
    entry_cost: i32,
    is_sure: bool,
    closed: u8,
    costs: [i32; 8],
    parents: [u32; 8],
}

struct Search<'a, G> {
    space: &'a mut Space,
    query: &'a Query<'a>,
    guide: &'a G,
    rules: Rules,
    /// For each heading, the moves that the wind leaves in view.
    rises: [Vec<Rise>; 8],
    /// Free cells have a node.
    numbers: FxHashMap<u64, Option<u32>>,
    nodes: Vec<Node>,
    open: BinaryHeap<Reverse<(u64, u32)>>,
}

pub(super) fn search(
    space: &mut Space,
    query: &Query,
    ends: &Ends,
    guide: &impl Guide,
    rules: Rules,
    expansions: &mut u64,
) -> Result<Outcome> {
    let (numbers, nodes, open) = Default::default();
    let rises = std::array::from_fn(|heading| {
        let lattice = &space.lattice;
        let way =
            |rise: &Rise| (HEADINGS[heading].as_dvec2() * lattice.step).extend(f64::from(rise.levels) * lattice.height);
        lattice.rises[heading % 2].iter().copied().filter(|rise| query.slopes.wind_allows(way(rise))).collect()
    });
    let mut search = Search { space, query, guide, rules, rises, numbers, nodes, open };
    let onward = query.heading.filter(|_| rules.gentle_turns).map(super::lattice::nearest_heading);
    for link in ends.starts.iter().filter(|link| onward.is_none_or(|onward| may_follow(onward, link.heading))) {
        if let Some(node) = search.node(link.cell) {
            search.relax(node, link.heading, link.cost, FROM_START, true);
        }
    }
    search.run(ends, expansions)
}

impl<G: Guide> Search<'_, G> {
    fn run(&mut self, ends: &Ends, expansions: &mut u64) -> Result<Outcome> {
        let near_goal = ends
            .goals
            .iter()
            .fold([IVec3::MAX, IVec3::MIN], |[low, high], link| [low.min(link.cell), high.max(link.cell)]);
        let (mut arrival, mut expanded, mut guesses) = ((NEVER, FROM_START), 0, 0);
        while let Some(Reverse((_, state))) = self.open.pop() {
            if state == GOAL {
                return Ok(Outcome::Found { cells: self.trace(arrival.1), cost: arrival.0 });
            }
            let (node, heading) = (&mut self.nodes[state as usize / 8], state as usize % 8);
            if node.closed & 1 << heading != 0 {
                continue;
            }
            node.closed |= if self.rules.gentle_turns { 1 << heading } else { u8::MAX };
            let (cell, cost) = (node.cell, node.costs[heading]);
            (expanded, guesses) = (expanded + 1, guesses + u64::from(!node.is_sure));
            *expansions += 1;
            if guesses > self.rules.max_guesses {
                return Ok(Outcome::Guessing);
            } else if expanded > self.rules.max_expansions {
                return Ok(Outcome::Failed);
            } else if expanded % 8192 == 0 {
                self.query.control.checkpoint(Stage::Search, *expansions)?;
                check_memory(self.query, self.nodes.len() * (2 * size_of::<Node>() + BYTES_PER_SHAFT))?;
            }
            if cell.cmpge(near_goal[0]).all() && cell.cmple(near_goal[1]).all() {
                for link in ends.goals.iter().filter(|link| link.cell == cell) {
                    if cost + link.cost < arrival.0 && (!self.rules.gentle_turns || may_follow(heading, link.heading)) {
                        arrival = (cost + link.cost, state);
                        self.open.push(Reverse(((arrival.0 as u64) << 32, GOAL)));
                    }
                }
            }
            self.expand(state, cell, cost);
        }
        Ok(Outcome::Failed)
    }

    fn expand(&mut self, state: u32, cell: IVec3, cost: i32) {
        let heading = state as usize % 8;
        let turns = &[0, 1, 7, 2, 6, 3, 5, 4][..if self.rules.gentle_turns { 3 } else { 8 }];
        for next in turns.iter().map(|turn| (heading + turn) % 8) {
            for index in 0..self.rises[next].len() {
                let rise = self.rises[next][index];
                self.enter(cell + HEADINGS[next].extend(rise.levels), next, cost + rise.cost, state);
            }
        }
        for index in 0..self.space.lattice.vertical.len() {
            let rise = self.space.lattice.vertical[index];
            self.enter(cell + IVec2::ZERO.extend(rise.levels), heading, cost + rise.cost, state);
        }
    }

    #[inline]
    fn enter(&mut self, cell: IVec3, heading: usize, cost: i32, parent: u32) {
        if let Some(node) = self.node(cell) {
            self.relax(
                node,
                heading,
                cost + self.nodes[node as usize].entry_cost,
                parent,
                heading == parent as usize % 8,
            );
        }
    }

    #[inline]
    fn node(&mut self, cell: IVec3) -> Option<u32> {
        let key = cell.to_array().iter().fold(0, |key, &index| key << 21 | (index as u64 & 0x1f_ffff));
        match self.numbers.entry(key) {
            Entry::Occupied(entry) => *entry.get(),
            Entry::Vacant(entry) => *entry.insert(self.space.shaft_of(self.query.map, cell).map(|shaft| {
                let (estimate, is_sure) = self.guide.at_cell(self.space, shaft, cell);
                let (entry_cost, costs, parents) = (self.space.entry_cost(shaft, cell.z), [NEVER; 8], [FROM_START; 8]);
                self.nodes.push(Node { cell, estimate, entry_cost, is_sure, closed: 0, costs, parents });
                self.nodes.len() as u32 - 1
            })),
        }
    }

    #[inline]
    fn relax(&mut self, number: u32, heading: usize, cost: i32, parent: u32, straight_on: bool) {
        let node = &mut self.nodes[number as usize];
        if cost >= node.costs[heading] || node.closed & 1 << heading != 0 {
            return;
        }
        (node.costs[heading], node.parents[heading]) = (cost, parent);
        let turning = if self.rules.gentle_turns { self.guide.at_heading(node.cell, heading) } else { 0 };
        let estimate = node.estimate.max(turning).max(0);
        if cost + estimate < self.rules.ceiling {
            // Ties go to the state nearest the goal, then to the one that does not turn.
            let total = (f64::from(cost) + self.rules.weight * f64::from(estimate)) as u32;
            let rank = u64::from(total) << 32 | (estimate as u64) << 1 | u64::from(!straight_on);
            self.open.push(Reverse((rank, number * 8 + heading as u32)));
        }
    }

    fn trace(&self, mut state: u32) -> Vec<IVec3> {
        let mut cells = Vec::new();
        while state != FROM_START {
            let node = &self.nodes[state as usize / 8];
            cells.push(node.cell);
            state = node.parents[state as usize % 8];
        }
        cells.reverse();
        cells
    }
}
