//! From a map to a lattice path: a polyline that is clear of obstacles and within the allowed slopes.

mod backward;
mod bent_line;
mod connectivity;
mod ends;
mod forward;
mod free_space;
mod guides;
mod lattice;
mod space;
#[cfg(test)]
mod tests;

use crate::geometry::{heading, shown, wrap_angle};
use crate::sensor::Slopes;
use crate::{Aabb, Control, Error, ErrorKind, Heuristic, Map, Result, StopCause};
use backward::Backward;
use connectivity::sealed_side;
use ends::Ends;
use forward::{Outcome, Rules};
use glam::{DVec3, IVec3};
use guides::{Informed, StraightLine};
use lattice::{Lattice, NEVER};
use space::Space;

/// At this step, in radii, the lattice has a cell in any gap that leaves 1.5 radii of clearance.
const DEFAULT_STEP: f64 = 2.0 / 3.0;
const FINEST_STEP: f64 = 1.0 / 6.0;
/// A longer way starts on a coarser lattice.
const MAX_STEPS_ACROSS: f64 = 500.0;
/// A shorter way gains little from a coarser lattice.
const MIN_STEPS_ACROSS: f64 = 20.0;
/// The sharpest turn onto a direct line, in radians, that the optimizer rounds off well.
const SHARPEST_DIRECT_TURN: f64 = 2.0;
/// From this suboptimality on, the search may trade a little cost for a lot of time.
const RELAXED_FROM: f64 = 1.05;
/// A path that exceeds the suboptimality of the obstacle-free cost by more than this factor is as quick to find as to
/// prove good.
const SHORT_DETOUR: f64 = 1.12;
const CACHED_LATTICES: usize = 3;
/// A weighted search that needs more states than this is up against the turn limit, and does without it.
const PATIENCE: u64 = 60_000;
pub(crate) const MEMORY_LIMIT: usize = 1536 << 20;
/// A search that may choose its step tries coarser ones before it takes more memory than this.
const THRIFTY_MEMORY: usize = 192 << 20;

/// What the lattice search did, summed over the route's edges.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct SearchStats {
    /// The path's length in metres, plus its obstacle costs.
    pub cost: f64,
    /// Lattice states expanded.
    pub expansions: u64,
    /// Cells that the heuristic's backward search reached.
    pub heuristic_expansions: u64,
    /// The horizontal edge of the last lattice searched, or of the default one if none was needed, in metres.
    pub step: f64,
}

/// The way from one waypoint to the next.
#[derive(Clone, Copy)]
pub(crate) struct Query<'a> {
    pub map: &'a Map,
    pub control: &'a Control,
    pub bounds: Aabb,
    pub start: DVec3,
    pub goal: DVec3,
    /// The compass direction in which the vehicle passes the start, if it is moving.
    pub heading: Option<f64>,
    pub radius: f64,
    pub safe_distance: f64,
    pub slopes: Slopes,
    pub step: Option<f64>,
    pub heuristic: Heuristic,
    pub weight: f64,
    /// In bytes, for what this search itself reaches. What earlier ones cached must not change its outcome.
    pub memory_limit: usize,
}

impl Query<'_> {
    fn lattice(&self, step: f64) -> Result<Lattice> {
        Ok(Lattice::new(&self.bounds, step, &self.slopes)?.with_level_at(self.start.z, &self.bounds))
    }

    /// Whether the search may trade a little cost for a lot of time.
    fn is_relaxed(&self) -> bool {
        self.heuristic == Heuristic::Auto && self.weight >= RELAXED_FROM
    }
}

/// Keeps the last lattices' free cells and obstacle costs for the next query.
#[derive(Default)]
pub(crate) struct Searcher {
    /// The latest first.
    cached: Vec<Space>,
}

impl Searcher {
    /// Drops what a change of the map in `region` outdates.
    pub fn forget(&mut self, region: &Aabb) {
        self.cached.iter_mut().for_each(|space| space.forget(region));
        self.cached.retain(|space| !space.is_mostly_stale());
    }

    /// Forgets each lattice that takes over this many bytes.
    pub fn trim(&mut self, bytes: usize) {
        self.cached.retain(|space| space.bytes() <= bytes);
    }

    /// The corners of a path, from the exact start to the exact goal. Where the lattice has none, its step is halved.
    pub fn find(&mut self, query: &Query, stats: &mut SearchStats) -> Result<Vec<DVec3>> {
        let way = query.goal - query.start;
        let mut step = query.step.unwrap_or_else(|| default_step(query));
        let mut lattice = query.lattice(step)?;
        stats.step = step;
        if is_direct(query) {
            stats.cost += way.length();
            return Ok(vec![query.start, query.goal]);
        }
        if let Some(path) = self.shortcut(query, step, stats)? {
            return Ok(path);
        }
        loop {
            if let Some(path) = self.search_within_memory(&lattice, query, stats)? {
                return Ok(path);
            }
            if query.slopes.allow(way) && query.map.is_clear_along(query.start, query.goal, query.radius) {
                stats.cost += way.length();
                return Ok(vec![query.start, query.goal]);
            }
            refuse_if_sealed(lattice, query)?;
            step /= 2.0;
            match query.lattice(step) {
                Ok(finer) if step > 0.6 * FINEST_STEP * query.radius => lattice = finer,
                _ => return Err(too_tight(query, 2.0 * step)),
            }
        }
    }

    /// A path by a bent line or on a coarser lattice, if the suboptimality allows it whatever a finer lattice might find.
    fn shortcut(&mut self, query: &Query, step: f64, stats: &mut SearchStats) -> Result<Option<Vec<DVec3>>> {
        if query.step.is_some() || !query.is_relaxed() {
            return Ok(None);
        }
        let least = least_cost(query, step);
        if let Some((path, cost)) = bent_line::find(query, query.weight * least)? {
            stats.cost += cost;
            return Ok(Some(path));
        }
        let is_worth_trying = |coarse: &f64| least >= MIN_STEPS_ACROSS * coarse;
        for coarse in [4.0 * step, 2.0 * step].into_iter().filter(is_worth_trying) {
            if let Some(path) = self.search(&query.lattice(coarse)?, query, query.weight * least, stats)? {
                return Ok(Some(path));
            }
        }
        if is_worth_trying(&(2.0 * step)) { self.short_detour(query, step, least, stats) } else { Ok(None) }
    }

    /// The best path at twice the step, if no path at the step itself undercuts it by more than the suboptimality.
    /// To show that takes only the cells near the straight line, which are far fewer than a search for the path takes.
    fn short_detour(
        &mut self,
        query: &Query,
        step: f64,
        least: f64,
        stats: &mut SearchStats,
    ) -> Result<Option<Vec<DVec3>>> {
        let (keen, mut found) = (Query { weight: RELAXED_FROM, ..*query }, *stats);
        let ceiling = SHORT_DETOUR * query.weight * least;
        let path = self.search(&query.lattice(2.0 * step)?, &keen, ceiling, &mut found)?;
        (stats.expansions, stats.heuristic_expansions) = (found.expansions, found.heuristic_expansions);
        let Some(path) = path else { return Ok(None) };
        let space = self.space(&query.lattice(step)?, query);
        let Some(ends) = Ends::link(space, query) else { return Ok(None) };
        let floor = space.lattice.cost_of((found.cost - stats.cost) / query.weight).ceil() as i32;
        let mut backward = Backward::new(space, query, &ends);
        let is_near_best = backward.rules_out(space, query, &ends.starts, floor)?;
        if is_near_best {
            *stats = found;
        }
        stats.heuristic_expansions += backward.cells_reached;
        Ok(is_near_best.then_some(path))
    }

    /// A path on this lattice or, where a long way round makes that large, on the finest coarser one that is not.
    fn search_within_memory(
        &mut self,
        lattice: &Lattice,
        query: &Query,
        stats: &mut SearchStats,
    ) -> Result<Option<Vec<DVec3>>> {
        if query.step.is_none() && query.is_relaxed() && lattice.step == default_step(query) {
            for step in [1.0, 3.0, 9.0, 27.0].map(|times| times * lattice.step) {
                match self.search(
                    &query.lattice(step)?,
                    &Query { memory_limit: THRIFTY_MEMORY.min(query.memory_limit), ..*query },
                    f64::INFINITY,
                    stats,
                ) {
                    Err(error) if error.kind() == ErrorKind::TooLarge => {}
                    Ok(None) if step > lattice.step => break,
                    done => return done,
                }
            }
        }
        self.search(lattice, query, f64::INFINITY, stats)
    }

    /// A path on one lattice that costs no more than `ceiling`, in metres.
    fn search(
        &mut self,
        lattice: &Lattice,
        query: &Query,
        ceiling: f64,
        stats: &mut SearchStats,
    ) -> Result<Option<Vec<DVec3>>> {
        let _span = tracing::debug_span!("lattice", step = lattice.step).entered();
        let cells = search_lattice(self.space(lattice, query), query, lattice.cost_of(ceiling) as i32, stats)?;
        stats.step = lattice.step;
        Ok(cells.map(|cells| corners(lattice, query, &cells)))
    }

    /// A lattice's free cells, as far as earlier searches have found them.
    fn space(&mut self, lattice: &Lattice, query: &Query) -> &mut Space {
        self.trim(THRIFTY_MEMORY);
        let known = self.cached.iter().position(|space| space.lattice == *lattice);
        let fresh = || Space::new(lattice.clone(), lattice.cell_clearance(query.radius), query.safe_distance);
        let space = known.map(|index| self.cached.remove(index)).unwrap_or_else(fresh);
        self.cached.truncate(CACHED_LATTICES - 1);
        self.cached.insert(0, space);
        &mut self.cached[0]
    }
}

fn default_step(query: &Query) -> f64 {
    let mut step = DEFAULT_STEP * query.radius;
    while step * MAX_STEPS_ACROSS < query.start.distance(query.goal) {
        step *= 2.0;
    }
    step
}

/// The cost of the best lattice path if there were no obstacles.
fn least_cost(query: &Query, step: f64) -> f64 {
    let way = query.goal - query.start;
    let (long, short) = (way.truncate().abs().max_element(), way.truncate().abs().min_element());
    let slope = if way.z > 0.0 { query.slopes.high } else { -query.slopes.low };
    // The links at the two ends may take any heading, which saves up to 8% of their length.
    let ground = (long + (std::f64::consts::SQRT_2 - 1.0) * short - 0.33 * step).max(way.truncate().length());
    ground.hypot(way.z).max(way.z.abs() / slope.sin().max(1e-3))
}

/// Whether the straight line has no obstacle cost and needs no sharp turn. No lattice path can then beat it.
fn is_direct(query: &Query) -> bool {
    let way = query.goal - query.start;
    let turn = query.heading.zip(heading(way)).map_or(0.0, |(before, after)| wrap_angle(after - before).abs());
    way == DVec3::ZERO
        || query.slopes.allow(way)
            && turn <= SHARPEST_DIRECT_TURN
            && query.map.is_clear_along(query.start, query.goal, query.safe_distance)
}

fn search_lattice(
    space: &mut Space,
    query: &Query,
    ceiling: i32,
    stats: &mut SearchStats,
) -> Result<Option<Vec<IVec3>>> {
    let (ceiling, is_last_word) = (ceiling.min(NEVER / 2), ceiling >= NEVER / 2);
    let Some(ends) = Ends::link(space, query) else { return Ok(None) };
    let seeds = || [&ends.starts, &ends.goals].map(|links| links.iter().map(|link| link.shaft).collect());
    let mut rules = Rules {
        gentle_turns: space.lattice.vertical.is_empty(),
        weight: query.weight,
        ceiling,
        max_expansions: u64::MAX,
        max_guesses: u64::MAX,
    };
    let mut informed = (query.heuristic == Heuristic::Auto).then(|| Informed::new(space, query, &ends));
    let plain =
        StraightLine::new(query.goal, if query.heuristic == Heuristic::Fov { &query.slopes } else { &Slopes::ANY });
    if informed.is_none() && sealed_side(space, query, seeds())?.is_some() {
        return Ok(None);
    }
    let way = (query.goal - query.start).abs();
    let moves = (way.truncate().length() / space.lattice.step + way.z / space.lattice.height) as u64;
    let found = loop {
        query.control.checkpoint(crate::Stage::Search, stats.expansions)?;
        let outcome = match &informed {
            None => forward::search(space, query, &ends, &plain, rules, &mut stats.expansions)?,
            Some(informed) => {
                let is_exact = informed.backward.is_exact_up_to(ceiling);
                rules.max_guesses =
                    if is_exact { u64::MAX } else { 2 * moves + 100 + informed.backward.shafts_spread / 8 };
                let can_refine = space.lattice.step > 1.2 * FINEST_STEP * query.radius;
                rules.max_expansions = match (query.is_relaxed(), is_last_word, rules.gentle_turns) {
                    (true, false, _) => PATIENCE / 16,
                    (true, _, true) => PATIENCE,
                    // The guide counts on spirals, which a shaft one cell wide has no room for; a finer lattice has.
                    (true, ..) if can_refine => 4 * PATIENCE,
                    _ => u64::MAX,
                };
                forward::search(space, query, &ends, informed, rules, &mut stats.expansions)?
            }
        };
        tracing::trace!(stats.expansions, rules.gentle_turns, "searched");
        match (outcome, &mut informed) {
            (Outcome::Found { cells, cost }, _) => {
                stats.cost += space.lattice.metres_of(cost);
                break Some(cells);
            }
            (Outcome::Guessing, Some(Informed { backward, .. })) => {
                if is_last_word && backward.shafts_spread == 0 && sealed_side(space, query, seeds())?.is_some() {
                    break None;
                }
                backward.widen(space, query, &ends.starts, ceiling)?;
            }
            _ if rules.gentle_turns && is_last_word => rules.gentle_turns = false,
            _ => break None,
        }
    };
    stats.heuristic_expansions += informed.map_or(0, |informed| informed.backward.cells_reached);
    Ok(found)
}

/// The start, the cells at which the path turns, and the goal.
fn corners(lattice: &Lattice, query: &Query, cells: &[IVec3]) -> Vec<DVec3> {
    let turns = |&index: &usize| {
        index == 0 || index + 1 == cells.len() || cells[index] - cells[index - 1] != cells[index + 1] - cells[index]
    };
    let inner = (0..cells.len()).filter(turns).map(|index| query.bounds.nearest(lattice.position(cells[index])));
    [query.start].into_iter().chain(inner).chain([query.goal]).collect()
}

/// Fails if no lattice, however fine, could have a path. Every point of a path has a cell within half a cell's
/// diagonal, so it is enough that the cells with that much less clearance are not joined.
fn refuse_if_sealed(lattice: Lattice, query: &Query) -> Result<()> {
    let clearance = query.radius - DVec3::new(lattice.step, lattice.step, lattice.height).length() / 2.0 - 1e-6;
    if clearance <= 0.0 {
        return Ok(());
    }
    let mut space = Space::new(lattice, clearance, clearance);
    let seeds =
        [query.start, query.goal].map(|end| Vec::from_iter(space.shaft_of(query.map, space.lattice.nearest_cell(end))));
    let Some(side) = sealed_side(&mut space, query, seeds)? else { return Ok(()) };
    let [sealed, other] = if side == 0 { [query.start, query.goal] } else { [query.goal, query.start] }.map(shown);
    let rules = if query.map.airspace().is_open() { "" } else { ", the fences and the limits on height" };
    let message = format!(
        "{sealed} is sealed off from {other}: no gap fits a vehicle of radius {} m within the bounds, from {} to {}. \
         Widen map.bounds, lower vehicle.radius, or check map.unknown and map.solid_below{rules}",
        query.radius,
        shown(query.bounds.min),
        shown(query.bounds.max)
    );
    Err(Error::new(ErrorKind::NoPath, message))
}

fn too_tight(query: &Query, step: f64) -> Error {
    if query.slopes.in_wind.is_some() {
        let message = format!(
            "the wind leans the sensor by {:.1}° at a hover, and no path from {} to {} keeps to what it then sees and \
             to {} m of clearance. Check route.wind and vehicle.drag, lower sensor.margin_deg, or widen map.bounds",
            query.slopes.lean_angle().to_degrees(),
            shown(query.start),
            shown(query.goal),
            query.radius
        );
        return Error::stop(StopCause::OutOfView, message);
    }
    let slopes = if query.slopes == Slopes::ANY {
        String::new()
    } else {
        format!(
            " at slopes from {:.1}° to {:.1}°, which the sensor sees",
            query.slopes.low.to_degrees(),
            query.slopes.high.to_degrees()
        )
    };
    let message = format!(
        "no path from {} to {} keeps {} m of clearance{slopes}, on lattices down to a step of {step:.3} m. \
         Widen map.bounds, lower vehicle.radius, or move the ends into the open",
        shown(query.start),
        shown(query.goal),
        query.radius
    );
    Error::new(ErrorKind::NoPath, message)
}

fn check_memory(query: &Query, bytes: usize) -> Result<()> {
    if bytes <= query.memory_limit {
        return Ok(());
    }
    let heuristic = if query.heuristic == Heuristic::Auto { "" } else { "use planner.heuristic = \"auto\", " };
    Err(Error::too_large(format!(
        "the search needs over {} MB; {heuristic}narrow map.bounds, raise planner.step, or add via points",
        MEMORY_LIMIT >> 20
    )))
}
