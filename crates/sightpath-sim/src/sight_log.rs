//! A record of what the planner had seen, and of when that held the vehicle back.

use crate::{Discovery, PLAN_TICKS, TICK};
use glam::{DVec3, I64Vec3};
use rustc_hash::FxHashSet;
use sightpath::{OnlinePlanner, Step};

/// Seen space is sampled on a grid of this many radii, out to this many of its points from the vehicle.
const SPACING: f64 = 1.5;
const REACH: i64 = 5;
/// Each step asks about one in so many of those points.
const TURNS: i64 = 3;
const MAX_POINTS: usize = 60_000;

#[derive(Default)]
pub(crate) struct SightLog {
    pub seen: Vec<Discovery>,
    pub held_back: Vec<[f64; 2]>,
    known: FxHashSet<I64Vec3>,
    steps: i64,
}

impl SightLog {
    pub fn note(&mut self, online: &OnlinePlanner, step: &Step) {
        let (time, period) = (step.setpoint.time, PLAN_TICKS as f64 * TICK);
        match self.held_back.last_mut() {
            _ if !step.is_short_of_sight => {}
            Some(last) if time < last[1] + period / 2.0 => last[1] = time + period,
            _ => self.held_back.push([time, time + period]),
        }
        self.steps += 1;
        if !online.keeps_to_seen_space() {
            return;
        }
        let spacing = SPACING * online.vehicle().radius;
        let centre = (DVec3::from(step.setpoint.position) / spacing).round().as_i64vec3();
        let offsets = (-REACH..=REACH)
            .flat_map(|x| (-REACH..=REACH).flat_map(move |y| (-REACH..=REACH).map(move |z| I64Vec3::new(x, y, z))));
        for key in offsets.filter(|offset| offset.length_squared() <= REACH * REACH).map(|offset| centre + offset) {
            let (position, has_turn) =
                ((key.as_dvec3() * spacing).into(), (key.element_sum() + self.steps) % TURNS == 0);
            if has_turn && self.seen.len() < MAX_POINTS && !self.known.contains(&key) && online.has_seen(position) {
                self.known.insert(key);
                self.seen.push(Discovery { time, position });
            }
        }
    }
}
