//! The three heuristics.

use super::Query;
use super::backward::Backward;
use super::ends::Ends;
use super::forward::Guide;
use super::free_space::{LinearBounds, TurnTable};
use super::lattice::Lattice;
use super::space::Space;
use crate::sensor::Slopes;
use glam::{DVec3, IVec3};

/// The paper's heuristic, `max(‖d‖, |dz| / sin(φ/2))`. With [`Slopes::ANY`] it is the Euclidean distance.
pub(super) struct StraightLine {
    goal: DVec3,
    /// Metres of path for each metre of descent, and of climb.
    stretch: [f64; 2],
}

impl StraightLine {
    pub fn new(goal: DVec3, slopes: &Slopes) -> Self {
        Self { goal, stretch: [-slopes.low, slopes.high].map(|slope| slope.sin().max(1e-3).recip()) }
    }
}

impl Guide for StraightLine {
    fn at_cell(&self, space: &Space, _shaft: usize, cell: IVec3) -> (i32, bool) {
        let way = self.goal - space.lattice.position(cell);
        let metres = way.length().max(-way.z * self.stretch[0]).max(way.z * self.stretch[1]);
        (space.lattice.cost_of(metres) as i32, true)
    }
}

/// The largest of a bound that knows obstacles and two that know the lattice.
pub(super) struct Informed {
    pub backward: Backward,
    free_space: LinearBounds,
    turns: Option<TurnTable>,
}

impl Informed {
    pub fn new(space: &Space, query: &Query, ends: &Ends) -> Self {
        let lattice: &Lattice = &space.lattice;
        let (goal, way) = (lattice.nearest_cell(query.goal), query.goal - query.start);
        // The weight on the heuristic absorbs the cost of turning, unless it is small.
        let needs_turns = !query.is_relaxed() && !query.slopes.allow(way * DVec3::new(1.0, 1.0, 2.0));
        let turns = needs_turns.then(|| TurnTable::new(lattice, goal, &ends.goals, if way.z > 0.0 { 1 } else { -1 }));
        Self {
            backward: Backward::new(space, query, ends),
            free_space: LinearBounds::new(lattice, goal, &ends.goals),
            turns: turns.flatten(),
        }
    }
}

impl Guide for Informed {
    #[inline]
    fn at_cell(&self, space: &Space, shaft: usize, cell: IVec3) -> (i32, bool) {
        let (around_obstacles, is_sure) = self.backward.estimate(space, shaft, cell.z);
        (around_obstacles.max(self.free_space.estimate(cell)), is_sure)
    }

    #[inline]
    fn at_heading(&self, cell: IVec3, heading: usize) -> i32 {
        self.turns.as_ref().map_or(0, |turns| turns.estimate(cell, heading))
    }
}
