//! What a flight shows of its vehicle, for the next plan.

use super::super::Case;
use super::MIN_SPEED;
use super::rates::rates;
use crate::dynamics::Drag;
use crate::{GRAVITY, State};
use glam::{DVec2, DVec3};
use std::ops::Range;

/// In seconds. Over this long, the change in velocity gives the mean acceleration with little noise.
const BLOCK: f64 = 1.0;
const MIN_BLOCKS: usize = 5;
/// In m/s. Drag and wind can be told apart only if the velocity has this standard deviation.
const MIN_SPREAD: f64 = 0.4;
/// In 1/s. With less drag, the wind hardly shows.
const MIN_DRAG: f64 = 0.03;
/// The share of the flight that the margin covers.
const COVERED: f64 = 0.99;

/// What to plan with, so that the next flight is as its plan says. Each is `None` where the flight does not show it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Advice {
    /// For [`Vehicle::drag`](crate::Vehicle::drag), in 1/s.
    pub drag: Option<f64>,
    /// The mean wind, in m/s. It is taken to be level.
    pub wind: Option<[f64; 3]>,
    /// For [`Sensor::margin`](crate::Sensor::margin), in radians, with that drag and wind. Without set-points, it
    /// covers the error of the attitude alone.
    pub margin: Option<f64>,
    /// The largest distance from the set-point, in metres. Add it to the body's radius.
    pub tracking_error: Option<f64>,
}

impl Case<'_> {
    /// `flown` are the rows in the air. `set_points` is empty, or has an entry for each row.
    pub(in crate::audit) fn advice(&self, flown: &[Range<usize>], set_points: &[Option<DVec3>]) -> Advice {
        let states = self.recording.states();
        let rows = || flown.iter().flat_map(Range::clone);
        let errors = rows().filter_map(|row| Some((*set_points.get(row)?)?.distance(states[row].position.into())));
        let mut advice = Advice { tracking_error: errors.reduce(f64::max), ..Advice::default() };
        let Some(drag) = self.fit_drag(flown) else { return advice };
        advice.drag = Some(drag.coefficient);
        advice.wind = (drag.coefficient >= MIN_DRAG).then(|| drag.wind.into());
        let guided = flown.iter().flat_map(|rows| {
            super::ground::spans(rows.clone(), |row| set_points.get(row).is_some_and(Option::is_some))
        });
        let mut plans = Vec::from_iter(guided.flat_map(|rows| planned_motion(rows, states, set_points)));
        if plans.is_empty() {
            plans.extend(rows().map(|row| (row, [states[row].velocity, states[row].acceleration].map(DVec3::from))));
        }
        let mut errors =
            Vec::from_iter(plans.into_iter().filter_map(|(row, plan)| self.view_error(&states[row], plan, &drag)));
        errors.sort_by(f64::total_cmp);
        advice.margin = errors.get((errors.len() as f64 * COVERED) as usize).copied();
        advice
    }

    /// The lean that the acceleration does not explain is drag: a line in the velocity, which is zero at the wind's.
    fn fit_drag(&self, flown: &[Range<usize>]) -> Option<Drag> {
        let states = self.recording.states();
        let mut points = Vec::new();
        for rows in flown {
            let mut first = rows.start;
            while let Some(last) = (first + 1..rows.end).find(|&row| states[row].time - states[first].time >= BLOCK) {
                points.extend(self.drag_in(&states[first..=last]));
                first = last;
            }
        }
        let count = points.len() as f64;
        let [velocity, push] = [0, 1].map(|which| points.iter().map(|point| point[which]).sum::<DVec2>() / count);
        let spread: f64 = points.iter().map(|point| point[0].distance_squared(velocity)).sum();
        let together: f64 = points.iter().map(|point| (point[0] - velocity).dot(point[1] - push)).sum();
        let coefficient = (together / spread).max(0.0);
        let wind = if coefficient >= MIN_DRAG { velocity - push / coefficient } else { DVec2::ZERO };
        (points.len() >= MIN_BLOCKS && spread / count >= MIN_SPREAD.powi(2))
            .then_some(Drag { coefficient, wind: wind.extend(0.0) })
    }

    /// The mean level velocity, less what climbing adds to the lean, and the mean push against the air.
    fn drag_in(&self, block: &[State]) -> Option<[DVec2; 2]> {
        let slope = |state: &State| {
            let up = DVec3::from(self.recording.up_axis_at(state.time)?);
            (up.z > 0.5).then(|| up.truncate() / up.z)
        };
        let mut sums = [DVec2::ZERO; 2];
        for pair in block.windows(2) {
            let (step, slope) = (pair[1].time - pair[0].time, slope(&pair[0])?.midpoint(slope(&pair[1])?));
            let [from, to] = [pair[0].velocity, pair[1].velocity].map(DVec3::from);
            let (mean, change) = (from.midpoint(to), to - from);
            sums[0] += (mean.truncate() - slope * mean.z) * step;
            sums[1] += slope * (change.z + GRAVITY * step) - change.truncate();
        }
        Some(sums.map(|sum| sum / (block[block.len() - 1].time - block[0].time)))
    }

    /// How far above or below its planned place in the airframe's view the flight direction was.
    fn view_error(&self, state: &State, [velocity, acceleration]: [DVec3; 2], drag: &Drag) -> Option<f64> {
        let flown = DVec3::from(state.velocity);
        let planned = velocity.angle_between(drag.thrust(velocity, acceleration));
        let actual = flown.angle_between(self.recording.up_axis_at(state.time)?.into());
        Some((planned - actual).abs())
            .filter(|error| error.is_finite() && velocity.length().min(flown.length()) > MIN_SPEED)
    }
}

/// The velocity and the acceleration of the set-points.
fn planned_motion(rows: Range<usize>, states: &[State], set_points: &[Option<DVec3>]) -> Vec<(usize, [DVec3; 2])> {
    let times = Vec::from_iter(states[rows.clone()].iter().map(|state| state.time));
    let velocities = rates(&times, &Vec::from_iter(set_points[rows.clone()].iter().flatten().copied()));
    let accelerations = rates(&times, &velocities);
    rows.zip(velocities.into_iter().zip(accelerations).map(Into::into)).collect()
}
