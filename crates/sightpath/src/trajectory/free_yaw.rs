//! Yaw for a sensor that sees all round. It has no bearing on the flight, and is laid over it afterwards.

use super::{Knot, Spline, Trajectory};
use crate::YawMode;
use crate::geometry::{heading, unwrap_angle};
use crate::limits::{Limits, MAX_YAW_ACCELERATION};
use glam::{DVec3, DVec4};

/// Pieces are split to about this many seconds, so that yaw can follow its target.
const LONGEST_PIECE: f64 = 0.6;
const MAX_PIECES: f64 = 20_000.0;
const HOVER_PIECE: f64 = 0.05;
/// Yaw turns towards a mark at this share of its top rate.
const MARK_APPROACH: f64 = 0.7;

/// What yaw should do.
pub(crate) struct YawWish {
    pub mode: YawMode,
    /// The state whose yaw, yaw rate and yaw acceleration the flight starts with.
    pub start: Option<Knot>,
    pub goal: Option<f64>,
    /// Times in rising order, each with the yaw that the flight should then have.
    pub marks: Vec<(f64, f64)>,
}

impl Trajectory {
    /// The same flight with the wished yaw. What is left of the turn to the goal yaw is made at the goal.
    pub(crate) fn with_free_yaw(mut self, wish: &YawWish, limits: &Limits) -> Self {
        let aims = self.knots.iter().find_map(|knot| aim(wish.mode, knot));
        let first = wish.start.unwrap_or(Knot::at_rest(
            DVec3::ZERO,
            aims.or(wish.marks.first().map(|mark| mark.1)).or(wish.goal).unwrap_or(0.0),
        ));
        let steady = first.velocity.w == 0.0 && first.acceleration.w == 0.0;
        let mut wanted = wish.marks.iter().map(|mark| mark.1).chain(wish.goal);
        let constant = steady && wish.mode == YawMode::Hold && wanted.all(|yaw| yaw == first.yaw());
        if constant || steady && self.knots.len() < 4 {
            for knot in &mut self.knots {
                (knot.position.w, knot.velocity.w, knot.acceleration.w) = (first.yaw(), 0.0, 0.0);
            }
        } else {
            self.split_long_pieces();
            self.make_time_to_stop_turning(&first);
            let yaws = self.yaw_spline(wish, &first, limits).to_trajectory();
            for (knot, yaw) in self.knots.iter_mut().zip(yaws.knots) {
                (knot.position.w, knot.velocity.w, knot.acceleration.w) =
                    (yaw.position.w, yaw.velocity.w, yaw.acceleration.w);
            }
        }
        if let Some(goal) = wish.goal {
            self.turn_to(goal, limits);
        }
        self
    }

    /// A flight that is too short for the yaw rate that it starts with ends in a hover.
    fn make_time_to_stop_turning(&mut self, first: &Knot) {
        let needed = if first.velocity.w == 0.0 { 0.0 } else { 3.0 * HOVER_PIECE };
        while self.knots.len() < 4 || self.duration() < needed + 2.0 * first.velocity.w.abs() / MAX_YAW_ACCELERATION {
            self.hover_until(self.duration() + HOVER_PIECE);
        }
    }

    fn split_long_pieces(&mut self) {
        let longest = LONGEST_PIECE.max(self.duration() / MAX_PIECES);
        let parts = |piece: super::Piece| {
            let count = (piece.duration / longest).ceil();
            (0..count as usize).map(|part| piece.at(piece.duration * part as f64 / count)).collect::<Vec<_>>()
        };
        self.knots = self.pieces().flat_map(parts).chain([*self.end()]).collect();
    }

    /// A spline on this flight's knots. Its rate and acceleration are no larger than those of its control polygon,
    /// so it is enough to steer the polygon within the limits.
    fn yaw_spline(&self, wish: &YawWish, first: &Knot, limits: &Limits) -> Spline {
        let durations: Vec<f64> = self.pieces().map(|piece| piece.duration).collect();
        let (times, last) = (Spline::control_times(&durations), durations.len());
        let mut spline = Spline { controls: vec![DVec4::ZERO; times.len()], durations };
        spline.pin_start(first);

        let mut targets = vec![spline.controls[2].w; times.len()];
        let turn = wish.goal.map_or(0.0, |goal| unwrap_angle(goal, targets[2]) - targets[2]);
        for index in 3..=last {
            let share = (times[index] - times[2]) / (times[last] - times[2]);
            let aimed = aim(wish.mode, &self.knot_at(times[index])).map(|yaw| unwrap_angle(yaw, targets[index - 1]));
            let is_even = wish.mode == YawMode::Hold && wish.marks.is_empty();
            targets[index] = aimed.unwrap_or(if is_even { targets[2] + turn * share } else { targets[index - 1] });
            // The controls within two pieces of a mark decide its yaw.
            let (settled, passed) = (times[(index + 2).min(times.len() - 1)], times[index - 2]);
            if let Some(&(time, yaw)) = wish.marks.get(wish.marks.partition_point(|mark| mark.0 <= passed)) {
                let (yaw, room) = (
                    unwrap_angle(yaw, targets[index - 1]),
                    MARK_APPROACH * limits.yaw_rate * (time - settled).max(0.0),
                );
                targets[index] = targets[index].clamp(yaw - room, yaw + room);
            }
        }
        let goal = wish.goal.map_or(targets[last], |goal| unwrap_angle(goal, targets[last]));

        // The rate along the polygon's edge `index` may differ from the one before by `change(index)`.
        let top = 0.999 * limits.yaw_rate;
        let edge = |index: usize| times[index + 1] - times[index];
        let change = |index: usize| {
            0.6 * MAX_YAW_ACCELERATION * (spline.durations[index - 2] + spline.durations[index - 1]) / 2.0
        };
        // Backwards: the fastest rate on each edge from which yaw still comes to rest, and the turn still possible.
        let (mut fastest, mut room) = (vec![0.0; last + 1], vec![0.0; last + 1]);
        for index in (2..last).rev() {
            fastest[index] = top.min(fastest[index + 1] + change(index + 1));
            room[index] = room[index + 1] + 0.7 * fastest[index] * edge(index);
        }
        let mut yaws: Vec<f64> = spline.controls[..3].iter().map(|control| control.w).collect();
        let mut rate = (yaws[2] - yaws[1]) / edge(1);
        for index in 2..last {
            let target = targets[index + 1].clamp(goal - room[index + 1], goal + room[index + 1]);
            let wanted = (target - yaws[index]) / edge(index);
            let possible = wanted.clamp(rate - change(index), rate + change(index));
            rate = possible.clamp(-fastest[index], fastest[index]);
            yaws.push(yaws[index] + rate * edge(index));
        }
        yaws.resize(times.len(), yaws[yaws.len() - 1]);
        spline.controls = yaws.into_iter().map(|yaw| DVec4::W * yaw).collect();
        spline
    }
}

fn aim(mode: YawMode, state: &Knot) -> Option<f64> {
    match mode {
        YawMode::Hold => None,
        YawMode::Forward => heading(state.velocity.truncate()),
        YawMode::LookAt(point) => heading(DVec3::from(point) - state.place()),
    }
}
