//! Follows the course. It knows the vehicle's lags and delay, and has to estimate drag and wind.

use crate::airframe::{Airframe, Command};
use crate::mpc::{HORIZON, Mpc, STAGE, predict};
use crate::{CONTROL_PERIOD, Simulation, TICK};
use glam::DVec3;
use sightpath::{Course, GRAVITY, State};
use std::array::from_fn;
use std::collections::VecDeque;

/// Of the disturbance observer, in rad/s.
const BANDWIDTH: f64 = 5.0;
/// Vertical thrust may be from 0.2 to 2 times the weight.
const VERTICAL_LIFT: [f64; 2] = [-0.8 * GRAVITY, GRAVITY];

pub(crate) struct Controller {
    axes: [Mpc; 3],
    sideways_lift: f64,
    /// The observer's velocity, and the acceleration that thrust and gravity do not explain.
    velocity: DVec3,
    disturbance: DVec3,
    latest: Command,
    /// Commands on their way to the motors, one for each tick of the delay.
    pending: VecDeque<Command>,
}

impl Controller {
    pub fn new(start: &Airframe, simulation: &Simulation) -> Self {
        let latest = Command { lift: start.lift(), yaw: start.yaw };
        Self {
            axes: [simulation.attitude_lag, simulation.attitude_lag, simulation.thrust_lag].map(Mpc::new),
            sideways_lift: GRAVITY * simulation.max_tilt.tan(),
            velocity: start.velocity,
            disturbance: start.acceleration - start.lift(),
            pending: vec![latest; (simulation.delay / TICK).round() as usize].into(),
            latest,
        }
    }

    pub fn update(&mut self, time: f64, estimate: &Airframe, course: &Course) {
        let surprise = estimate.velocity - self.velocity;
        self.disturbance += CONTROL_PERIOD * BANDWIDTH * BANDWIDTH * surprise;
        self.velocity += CONTROL_PERIOD * (estimate.lift() + self.disturbance + 2.0 * BANDWIDTH * surprise);

        let effective = time + self.pending.len() as f64 * TICK;
        let preview: [State; HORIZON + 1] = from_fn(|stage| course.state_at(effective + stage as f64 * STAGE));
        for (axis, mpc) in self.axes.iter().enumerate() {
            // With the disturbance counted into the input, the model has no offset.
            let offset = self.disturbance[axis];
            let now = DVec3::new(0.0, estimate.velocity[axis], estimate.lift()[axis] + offset);
            let state = self.pending.iter().fold(now, |at, sent| predict(at, sent.lift[axis] + offset, mpc.lag, TICK));
            let wanted = from_fn(|stage| {
                let (before, after) = (preview[stage].acceleration[axis], &preview[stage + 1]);
                let input = before + (after.acceleration[axis] - before) * (0.5 + mpc.lag / STAGE);
                DVec3::new(after.position[axis] - estimate.position[axis], after.velocity[axis], input)
            });
            let bounds = if axis == 2 { VERTICAL_LIFT } else { [-self.sideways_lift, self.sideways_lift] };
            self.latest.lift[axis] = mpc.solve(state, &wanted, bounds.map(|bound| bound + offset))[0] - offset;
        }
        self.latest.yaw = preview[0].yaw + (self.axes[0].lag + CONTROL_PERIOD / 2.0) * preview[0].yaw_rate;
    }

    /// The command that reaches the motors in this tick.
    pub fn deliver(&mut self) -> Command {
        self.pending.push_back(self.latest);
        self.pending.pop_front().unwrap_or(self.latest)
    }
}
