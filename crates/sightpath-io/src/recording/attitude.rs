//! Whether a file's attitudes are those of the airframe.

use glam::{DQuat, DVec2, DVec3};
use sightpath::{Given, Recording, Result, State};

/// The sine of a tilt under which attitudes give only yaw, as many planners' do.
const LEVEL: f64 = 1e-4;
/// A multirotor leans the way that it accelerates. Under this correlation an axis has the opposite sign.
const OPPOSED: f64 = -0.3;
/// In m/s². Gentler flights do not show the signs.
const TELLING: f64 = 0.15;

/// A recording that is judged by its attitudes, if they tilt as a multirotor does, and else by its motion.
pub(super) fn recording(states: Vec<State>, given: Given, attitudes: &[DQuat]) -> Result<Recording> {
    let plain = Recording::new(states.clone(), given)?;
    if !are_credible(plain.states(), attitudes) {
        return Ok(plain);
    }
    Recording::with_attitudes(states, given, &Vec::from_iter(attitudes.iter().map(|turn| turn.to_array())))
}

fn are_credible(states: &[State], attitudes: &[DQuat]) -> bool {
    // Each row's lean and acceleration, forward and to the left.
    let pairs = states.iter().zip(attitudes).map(|(state, &turn)| {
        [turn * DVec3::Z, state.acceleration.into()].map(|way| DVec2::from_angle(-state.yaw).rotate(way.truncate()))
    });
    let count = states.len() as f64;
    let mean = |of: &dyn Fn([DVec2; 2]) -> DVec2| pairs.clone().map(of).sum::<DVec2>() / count;
    let (lean, push) = (mean(&|[lean, _]| lean), mean(&|[_, push]| push));
    let together = mean(&|[a, b]| (a - lean) * (b - push));
    let spreads = [mean(&|[a, _]| (a - lean) * (a - lean)), mean(&|[_, b]| (b - push) * (b - push))];
    let is_opposed = |axis: usize| {
        spreads[1][axis] > TELLING * TELLING && together[axis] < OPPOSED * (spreads[0][axis] * spreads[1][axis]).sqrt()
    };
    pairs.clone().any(|[lean, _]| lean.length() > LEVEL) && !is_opposed(0) && !is_opposed(1)
}
