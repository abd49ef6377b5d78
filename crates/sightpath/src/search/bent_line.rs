//! A path to the goal without the lattice: the straight line, bent around whatever it meets.
//!
//! It reads the map only along a few lines, where the lattice search reads an area. It proves nothing when it fails.

use super::Query;
use super::lattice::{HEADINGS, NEAR_COST, STEP_COST};
use crate::geometry::{heading, wrap_angle};
use crate::{Result, Stage};
use glam::DVec3;

/// The clearance of every line, and of every corner, in radii.
const BERTH: f64 = 1.12;
const CORNER_BERTH: f64 = 1.45;
/// In radians. The lattice turns as much within two steps.
const SHARPEST_TURN: f64 = 1.4;
/// It is given up after this many distance queries for each radius of the straight line, and a few more.
const QUERIES_PER_RADIUS: f64 = 8.0;
const SPARE_QUERIES: f64 = 100.0;
const MAX_QUERIES: f64 = 20_000.0;
/// On what is still unchecked, so that the attempt which has come farthest goes on.
const GREED: f64 = 1.15;

/// A path whose first part is known to be clear.
#[derive(Clone)]
struct Attempt {
    corners: Vec<DVec3>,
    /// The corner up to which it is clear, and the cost to there.
    checked: usize,
    cost: f64,
}

impl Attempt {
    fn unchecked_length(&self) -> f64 {
        self.corners[self.checked..].windows(2).map(|line| line[0].distance(line[1])).sum()
    }
}

struct Bender<'a> {
    query: &'a Query<'a>,
    ceiling: f64,
    queries_left: f64,
}

/// The corners and the cost of a path that costs no more than `ceiling`, in metres.
pub(super) fn find(query: &Query, ceiling: f64) -> Result<Option<(Vec<DVec3>, f64)>> {
    let radii = query.start.distance(query.goal) / query.radius;
    let queries_left = (SPARE_QUERIES + QUERIES_PER_RADIUS * radii).min(MAX_QUERIES);
    let mut bender = Bender { query, ceiling, queries_left };
    let straight = Attempt { corners: vec![query.start, query.goal], checked: 0, cost: 0.0 };
    let is_open = |&end: &DVec3| query.map.room(end.into(), BERTH * query.radius) >= BERTH * query.radius;
    if !straight.corners.iter().all(is_open) || !bender.is_acceptable(&straight) {
        return Ok(None);
    }
    let ranked = |attempt: Attempt| (attempt.cost + GREED * attempt.unchecked_length(), attempt);
    let mut open = vec![ranked(straight)];
    while bender.queries_left > 0.0
        && let Some(best) = (0..open.len()).min_by(|&a, &b| open[a].0.total_cmp(&open[b].0))
    {
        query.control.checkpoint(Stage::Search, 0)?;
        let (_, attempt) = open.swap_remove(best);
        if attempt.checked + 1 == attempt.corners.len() {
            return Ok(Some((attempt.corners, attempt.cost)));
        }
        open.extend(bender.advance(attempt).into_iter().map(ranked));
    }
    Ok(None)
}

impl Bender<'_> {
    fn clearance(&mut self, point: DVec3, radii: f64) -> f64 {
        self.queries_left -= 1.0;
        self.query.map.room(point.into(), radii * self.query.radius)
    }

    /// Checks an attempt's next line. If that is blocked, returns the ways around it, on eight sides.
    fn advance(&mut self, mut attempt: Attempt) -> Vec<Attempt> {
        let Query { map, radius, safe_distance, .. } = *self.query;
        let [from, to] = [0, 1].map(|end| attempt.corners[attempt.checked + end]);
        let mut near_length = 0.0;
        let blocked = map.walk(from, to, BERTH * radius, safe_distance.max(1.5 * radius), |stride, clearances| {
            self.queries_left -= 1.0;
            near_length += clearances.iter().filter(|&&at| at < safe_distance).count() as f64 * stride / 2.0;
        });
        let (way, length) = (to - from).normalize_and_length();
        let Some(entry) = blocked else {
            attempt.cost += length + near_length * f64::from(NEAR_COST) / f64::from(STEP_COST);
            attempt.checked += 1;
            return Vec::from_iter(self.is_acceptable(&attempt).then_some(attempt));
        };
        let mut exit = entry + radius / 2.0;
        while exit < length && self.clearance(from + way * exit, BERTH) < BERTH * radius {
            exit += (radius / 2.0).max((exit - entry) / 2.0);
        }
        let middle = from + way * (entry - radius / 4.0).midpoint(exit.min(length)).max(entry);
        let left = DVec3::Z.cross(way).normalize_or(DVec3::X);
        let sides = HEADINGS.map(|side| (left * f64::from(side.x) + way.cross(left) * f64::from(side.y)).normalize());
        sides.into_iter().filter_map(|side| self.bent(&attempt, middle, side)).collect()
    }

    /// The attempt with one more corner: the first roomy point to one side of `middle`.
    fn bent(&mut self, attempt: &Attempt, middle: DVec3, side: DVec3) -> Option<Attempt> {
        let (mut bent, radius) = (attempt.clone(), self.query.radius);
        let index = attempt.checked + 1;
        bent.corners.insert(index, middle);
        let mut offset = radius / 2.0;
        loop {
            bent.corners[index] = middle + side * offset;
            if !self.query.bounds.contains(bent.corners[index].into()) || !self.is_acceptable(&bent) {
                return None;
            }
            let lacking = CORNER_BERTH * radius - self.clearance(bent.corners[index], CORNER_BERTH);
            if lacking <= 0.0 {
                return Some(bent);
            }
            offset += (lacking + radius / 8.0).max(offset / 4.0);
        }
    }

    /// Whether it may yet keep under the ceiling, and its next lines keep to the slopes and the turn limit.
    fn is_acceptable(&self, attempt: &Attempt) -> bool {
        let Attempt { corners, checked, cost } = attempt;
        let way = |line: usize| corners[line + 1] - corners[line];
        let is_flyable = |line: usize| {
            let before = line.checked_sub(1).map_or(self.query.heading, |line| heading(way(line)));
            let turn = before.zip(heading(way(line))).map_or(0.0, |(before, after)| wrap_angle(after - before));
            turn.abs() <= SHARPEST_TURN && self.query.slopes.allow(way(line))
        };
        cost + attempt.unchecked_length() <= self.ceiling && (*checked..corners.len() - 1).take(3).all(is_flyable)
    }
}
