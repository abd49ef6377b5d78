//! Joins the exact start and goal to the lattice.
//!
//! Snapping an end to its nearest cell would steepen a climb past the limit. So each end is linked to all
//! cells nearby that a straight, clear line within the allowed slopes reaches, and the search picks among them.

use super::Query;
use super::lattice::{NEAR_COST, STEP_COST, nearest_heading};
use super::space::Space;
use crate::geometry::heading;
use glam::{DVec3, IVec2, IVec3};

/// How far links reach, in steps. The longer reaches are for an end in a cranny.
const REACHES: [i32; 3] = [2, 4, 8];

#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub cell: IVec3,
    pub shaft: usize,
    /// The lattice heading nearest to the way it is flown.
    pub heading: usize,
    pub cost: i32,
}

pub(super) struct Ends {
    pub starts: Vec<Link>,
    pub goals: Vec<Link>,
}

impl Ends {
    /// `None` if either end cannot be joined to this lattice.
    pub fn link(space: &mut Space, query: &Query) -> Option<Self> {
        let mut find = |end: DVec3, outward: f64| {
            REACHES.iter().map(|&reach| links(space, query, end, outward, reach)).find(|links| !links.is_empty())
        };
        let (starts, goals) = (find(query.start, 1.0)?, find(query.goal, -1.0)?);
        let can_reach = |from: &Link, to: &Link| {
            to.cell.z == from.cell.z || space.lattice.cost_per_level((to.cell.z - from.cell.z).signum()).is_some()
        };
        starts.iter().any(|from| goals.iter().any(|to| can_reach(from, to))).then_some(Self { starts, goals })
    }
}

/// `outward` is 1 for links that are flown from the end, and -1 for those flown to it.
fn links(space: &mut Space, query: &Query, end: DVec3, outward: f64, reach: i32) -> Vec<Link> {
    let (centre, step) = (space.lattice.nearest_cell(end), space.lattice.step);
    let levels = space.lattice.largest_rise() * reach + 1;
    let mut found = Vec::new();
    for offset in (-reach..=reach).flat_map(|x| (-reach..=reach).map(move |y| IVec2::new(x, y))) {
        for level in centre.z - levels..=centre.z + levels {
            let cell = (centre.truncate() + offset).extend(level);
            let position = space.lattice.position(cell);
            let way = (position - end) * outward;
            // A very short link would have a heading in name only.
            if !(0.25 * step..=(f64::from(reach) + 0.01) * step).contains(&way.truncate().length())
                && (space.lattice.vertical.is_empty() || offset != IVec2::ZERO || way.length() < 0.25 * step)
                || !query.slopes.allow(way)
            {
                continue;
            }
            let Some(shaft) = space.shaft_of(query.map, cell) else { continue };
            if query.map.is_clear_along(end, position, query.radius) {
                let near = space.entry_cost(shaft, level) > 0;
                let weight = 1.0 + f64::from(u8::from(near)) * f64::from(NEAR_COST) / f64::from(STEP_COST);
                let cost = (space.lattice.cost_of(way.length()) * weight).ceil() as i32;
                found.push(Link { cell, shaft, heading: nearest_heading(heading(way).unwrap_or(0.0)), cost });
            }
        }
    }
    found
}
