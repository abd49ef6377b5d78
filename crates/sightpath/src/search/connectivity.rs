//! Tells quickly whether two places are joined at all, whatever the slopes and turns.

use super::lattice::HEADINGS;
use super::space::{BYTES_PER_SHAFT, Space};
use super::{Query, check_memory};
use crate::{Result, Stage};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Floods the shafts from both sides in turn, each heading for the other. A sealed-off end is thus found at the
/// cost of its own pocket. Returns the side (0 or 1) that ran dry, or `None` if they meet.
pub(super) fn sealed_side(space: &mut Space, query: &Query, seeds: [Vec<usize>; 2]) -> Result<Option<usize>> {
    let targets = [query.goal, query.start].map(|end| space.lattice.nearest_cell(end).truncate().as_i64vec2());
    let rise = space.lattice.largest_rise().max(1);
    let mut owners = vec![None; space.shafts.len()];
    // Ties go by order of arrival, since the shafts' numbers depend on earlier searches.
    let mut reached = 0;
    let mut entry = |distance: i64, shaft: usize| {
        reached += 1;
        Reverse((distance, reached, shaft as u32))
    };
    let mut fronts = [BinaryHeap::new(), BinaryHeap::new()];
    for (side, shaft) in (0..2).flat_map(|side| seeds[side].iter().map(move |&shaft| (side, shaft))) {
        match owners[shaft].replace(side as u8) {
            None => fronts[side].push(entry(0, shaft)),
            Some(owner) if owner != side as u8 => return Ok(None),
            Some(_) => {}
        }
    }
    let mut turn = 0;
    loop {
        let side = turn % 2;
        let Some(Reverse((_, _, id))) = fronts[side].pop() else { return Ok(Some(side)) };
        let shaft = space.shafts[id as usize];
        for column in HEADINGS.map(|heading| shaft.column + heading) {
            let ids = space.shafts_at(query.map, column);
            owners.resize(space.shafts.len(), None);
            for id in ids {
                let next = &space.shafts[id];
                if next.low > shaft.high + rise || next.high < shaft.low - rise {
                    continue;
                }
                match owners[id].replace(side as u8) {
                    None => fronts[side].push(entry(column.as_i64vec2().distance_squared(targets[side]), id)),
                    Some(owner) if owner != side as u8 => return Ok(None),
                    Some(_) => {}
                }
            }
        }
        turn += 1;
        if turn % 4096 == 0 {
            query.control.checkpoint(Stage::Search, turn as u64)?;
            check_memory(query, (turn + fronts[0].len() + fronts[1].len()) * BYTES_PER_SHAFT)?;
        }
    }
}
