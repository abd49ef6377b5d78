//! The rules on where the vehicle may be that are not about solids: fences, and heights above the ground.

use super::boxes::BoxTree;
use super::fence::{Fence, Keep};
use super::terrain::{Side, Terrain};
use crate::Aabb;
use glam::{DVec2, DVec3};
use std::sync::Arc;

/// In metres. A flight that is meant to run along a limit must count as within it in spite of rounding.
const TOLERANCE: f64 = 1e-6;
/// A stretch that is still in doubt after this many halvings counts as a breach.
const MAX_HALVINGS: u32 = 40;
/// So does one after this many, which a line that runs exactly along a polygon's edge would need.
const MAX_STRETCHES: u32 = 20_000;

/// A rule of the airspace.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Rule<'a> {
    Fence(&'a Fence),
    MinHeight(f64),
    MaxHeight(f64),
}

/// How far a vehicle's centre is from breaking a rule, and the gradient of that. It is negative past the limit.
#[derive(Clone, Copy)]
pub(crate) struct Leeway<'a> {
    pub metres: f64,
    pub gradient: DVec3,
    pub rule: Rule<'a>,
}

/// Who asks.
#[derive(Clone, Copy)]
pub(crate) struct Traveller {
    pub radius: f64,
    /// On a take-off or a landing, which must pass under floors.
    pub is_on_leg: bool,
}

#[derive(Default)]
pub(crate) struct Airspace {
    fences: Vec<Fence>,
    keep_in: Vec<usize>,
    keep_out: BoxTree<(Aabb, usize)>,
    /// What heights are counted from; `None` for z = 0.
    ground: Option<Arc<Terrain>>,
    heights: [Option<f64>; 2],
}

impl Airspace {
    pub(super) fn new(fences: Vec<Fence>, ground: Option<Arc<Terrain>>, heights: [Option<f64>; 2]) -> Self {
        let of_kind = |keep: Keep| Vec::from_iter((0..fences.len()).filter(|&index| fences[index].keep() == keep));
        let keep_out =
            BoxTree::new(of_kind(Keep::Out).into_iter().map(|index| (fences[index].extent(), index)).collect());
        Self { keep_in: of_kind(Keep::In), keep_out, fences, ground, heights }
    }

    #[inline]
    pub fn is_open(&self) -> bool {
        self.fences.is_empty() && self.heights == [None; 2]
    }

    pub fn fences(&self) -> &[Fence] {
        &self.fences
    }

    pub fn ground(&self) -> Option<&Terrain> {
        self.ground.as_deref()
    }

    pub fn heights(&self) -> [Option<f64>; 2] {
        self.heights
    }

    /// The top of the highest floor that heights above the ground make.
    pub fn highest_floor(&self) -> Option<f64> {
        Some(self.heights[0]? + self.ground.as_ref().map_or(0.0, |ground| ground.extent().max[2]))
    }

    fn for_each_fence_near<'a>(&'a self, region: &Aabb, mut visit: impl FnMut(&'a Fence)) {
        self.keep_in.iter().for_each(|&index| visit(&self.fences[index]));
        self.keep_out.for_each_touching(region, |&(_, index)| visit(&self.fences[index]));
    }

    /// Each limit on height with its sign, and the bound on the ground that is safe for it.
    fn height_rules(&self, who: Traveller) -> impl Iterator<Item = (f64, f64, Side)> {
        let floor = self.heights[0].filter(|_| !who.is_on_leg).map(|height| (height, 1.0, Side::Highest));
        floor.into_iter().chain(self.heights[1].map(|height| (height, -1.0, Side::Lowest)))
    }

    /// Calls `visit` for each rule that is within about `reach` of being broken. Heights do not bind over unknown
    /// ground: the map says whether that is solid.
    pub fn for_each_leeway<'a>(&'a self, point: DVec3, who: Traveller, reach: f64, mut visit: impl FnMut(Leeway<'a>)) {
        self.for_each_fence_near(&Aabb::at(point).grown(reach + who.radius), |fence| {
            let (metres, gradient) = fence.leeway(point, reach + who.radius, who.is_on_leg);
            visit(Leeway { metres: metres - berth(fence, who), gradient, rule: Rule::Fence(fence) });
        });
        for (limit, sign, side) in self.height_rules(who) {
            let ground =
                self.ground.as_ref().map_or(Some((0.0, DVec2::ZERO)), |ground| ground.surface(point.truncate(), side));
            if let Some((height, slope)) = ground {
                let rule = if sign > 0.0 { Rule::MinHeight(limit) } else { Rule::MaxHeight(limit) };
                visit(Leeway {
                    metres: sign * (point.z - height - limit),
                    gradient: (-slope).extend(1.0) * sign,
                    rule,
                });
            }
        }
    }

    /// The rule that is nearest to being broken, if one is within `reach` of that.
    pub fn tightest(&self, point: DVec3, who: Traveller, reach: f64) -> Option<Leeway<'_>> {
        let mut tightest = None::<Leeway>;
        self.for_each_leeway(point, who, reach.max(0.0) + TOLERANCE, |leeway| {
            if leeway.metres < tightest.map_or(reach, |tightest| tightest.metres) {
                tightest = Some(leeway);
            }
        });
        tightest
    }

    /// The rule that a vehicle at this point breaks most, with less than `spare` metres of leeway.
    pub fn breach_at(&self, point: DVec3, who: Traveller, spare: f64) -> Option<Leeway<'_>> {
        self.tightest(point, who, spare - TOLERANCE)
    }

    /// The first time up to `duration` at which a curve cannot be proved to keep `spare` metres of leeway. `bend` bounds
    /// its level and its vertical acceleration.
    pub fn first_breach(
        &self,
        curve: impl Fn(f64) -> DVec3,
        duration: f64,
        bend: DVec2,
        who: Traveller,
        spare: f64,
    ) -> Option<f64> {
        if self.is_open() {
            return None;
        }
        let (mut open, mut stretches) = (vec![(0.0, duration, 0)], 0);
        while let Some((from, until, halvings)) = open.pop() {
            let line = [curve(from), curve(until)];
            stretches += 1;
            if self.holds_along(line, bend * (until - from).powi(2) / 8.0, who, spare - TOLERANCE) {
                continue;
            } else if halvings == MAX_HALVINGS
                || stretches > MAX_STRETCHES
                || self.breach_at(line[0], who, spare).is_some()
            {
                return Some(from);
            } else if self.breach_at(line[1], who, spare).is_some() && line[0].distance(line[1]) < who.radius / 4.0 {
                return Some(until);
            }
            open.extend([(from.midpoint(until), until, halvings + 1), (from, from.midpoint(until), halvings + 1)]);
        }
        None
    }

    /// Whether all within `sag` of a line, level and vertical, has the leeway that is `needed`.
    fn holds_along(&self, line @ [from, to]: [DVec3; 2], sag: DVec2, who: Traveller, needed: f64) -> bool {
        let (mut holds, reach) = (true, who.radius + needed.abs() + 2.0 * sag.length() + 1e-3);
        self.for_each_fence_near(&Aabb::at(from).union(&Aabb::at(to)).grown(reach), |fence| {
            holds = holds && {
                let ends = line.map(|end| fence.leeway(end, reach, who.is_on_leg).0);
                fence.least_leeway(line, ends, sag, reach, who.is_on_leg) - berth(fence, who) >= needed
            };
        });
        holds
            && self.height_rules(who).all(|(limit, sign, side)| {
                let needed = needed + sag.y + sag.x * self.ground.as_ref().map_or(0.0, |ground| ground.steepest());
                let keeps = |height: Option<f64>| height.is_none_or(|height| sign * (height - limit) >= needed);
                self.ground
                    .as_ref()
                    .map_or(keeps(Some(from.z)) && keeps(Some(to.z)), |ground| ground.all_along(from, to, side, keeps))
            })
    }

    /// For the search: calls `close` with each stretch of z on a vertical line that lacks this much `clearance`, where
    /// each rule counts as a solid a radius beyond it.
    pub fn close_levels(&self, place: DVec2, radius: f64, clearance: f64, mut close: impl FnMut([f64; 2])) {
        const ALL: f64 = 1e9;
        // A move between two cells that have this clearance is at most twice as long.
        let half_move = (clearance * clearance - radius * radius).max(0.0).sqrt();
        let who = Traveller { radius, is_on_leg: false };
        let line = Aabb::between(place.extend(-ALL), place.extend(ALL)).grown(clearance);
        self.for_each_fence_near(&line, |fence| {
            let (depth, [floor, ceiling]) = (fence.depth(place.into(), clearance + radius).0, fence.heights());
            let spread = (clearance * clearance - depth.min(0.0).powi(2)).sqrt();
            match fence.keep() {
                Keep::Out if depth > -clearance => close([(floor - spread).max(-ALL), (ceiling + spread).min(ALL)]),
                Keep::Out => {}
                Keep::In if depth < if clearance < radius { clearance - radius } else { half_move } => {
                    close([-ALL, ALL])
                }
                Keep::In => {
                    close([-ALL, floor.max(-ALL) + clearance - radius]);
                    close([ceiling.min(ALL) + radius - clearance, ALL]);
                }
            }
        });
        for (limit, sign, side) in self.height_rules(who) {
            let height = |offset: DVec2| {
                self.ground.as_ref().map_or(Some(0.0), |ground| Some(ground.surface(place + offset, side)?.0))
            };
            let Some(here) = height(DVec2::ZERO) else { continue };
            // Between two cells the ground may bulge towards the flight by about as much as it bends here.
            let ways = [DVec2::X, DVec2::Y].map(|way| way * 2.0 * half_move);
            let bends = ways.into_iter().filter_map(|way| Some((height(way)? + height(-way)? - 2.0 * here).abs()));
            let edge = here + limit + sign * (bends.sum::<f64>() / 2.0 + (clearance - radius).min(radius / 2.0));
            close(if sign > 0.0 { [-ALL, edge] } else { [edge, ALL] });
        }
    }
}

fn berth(fence: &Fence, who: Traveller) -> f64 {
    if fence.keep() == Keep::Out { who.radius } else { 0.0 }
}

impl std::fmt::Display for Rule<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::MinHeight(height) => write!(f, "map.min_height, {height} m above the ground"),
            Self::MaxHeight(height) => write!(f, "map.max_height, {height} m above the ground"),
            Self::Fence(fence) => {
                let side = if fence.keep() == Keep::In { "keep-in" } else { "keep-out" };
                if fence.name().is_empty() {
                    write!(f, "a {side} fence")
                } else {
                    write!(f, "the {side} fence {:.80?}", fence.name())
                }
            }
        }
    }
}
