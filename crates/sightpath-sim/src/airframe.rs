//! The multirotor: a point mass whose thrust, tilt and yaw lag behind their commands.

use crate::{Simulation, TICK};
use glam::DVec3;
use sightpath::{GRAVITY, State};

const WEIGHT: DVec3 = DVec3::new(0.0, 0.0, GRAVITY);

#[derive(Clone, Copy)]
pub(crate) struct Command {
    /// What thrust and gravity together should give.
    pub lift: DVec3,
    pub yaw: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct Airframe {
    pub position: DVec3,
    pub velocity: DVec3,
    pub acceleration: DVec3,
    /// The unit vector along the thrust.
    pub up: DVec3,
    /// Per mass.
    pub thrust: f64,
    pub yaw: f64,
    pub yaw_rate: f64,
    pub yaw_acceleration: f64,
}

impl Airframe {
    /// In this state, and already leaning into the wind.
    pub fn trimmed(state: &State, air_velocity: DVec3, simulation: &Simulation) -> Self {
        let (velocity, acceleration) = (DVec3::from(state.velocity), DVec3::from(state.acceleration));
        let force = acceleration + WEIGHT + simulation.drag * (velocity - air_velocity);
        Self {
            position: state.position.into(),
            velocity,
            acceleration,
            up: force.normalize_or(DVec3::Z),
            thrust: force.length(),
            yaw: state.yaw,
            yaw_rate: state.yaw_rate,
            yaw_acceleration: 0.0,
        }
    }

    /// The acceleration from thrust and gravity.
    pub fn lift(&self) -> DVec3 {
        self.thrust * self.up - WEIGHT
    }

    pub fn tick(&mut self, command: &Command, air_velocity: DVec3, simulation: &Simulation) {
        let [turned, spun_up] = [simulation.attitude_lag, simulation.thrust_lag].map(|lag| 1.0 - (-TICK / lag).exp());
        let force = command.lift + WEIGHT;
        self.up = self.up.lerp(force.normalize(), turned).normalize_or(DVec3::Z);
        // As autopilots do, thrust is scaled for the tilt that there is, so that leaning costs no height.
        self.thrust += spun_up * (force.z / self.up.z.max(0.1) - self.thrust);
        let yaw_rate = turned * (command.yaw - self.yaw) / TICK;
        (self.yaw_acceleration, self.yaw_rate) = ((yaw_rate - self.yaw_rate) / TICK, yaw_rate);
        self.yaw += yaw_rate * TICK;

        let acceleration = self.lift() + simulation.drag * (air_velocity - self.velocity);
        self.position += TICK * (self.velocity + TICK * (self.acceleration / 3.0 + acceleration / 6.0));
        self.velocity += TICK * (self.acceleration + acceleration) / 2.0;
        self.acceleration = acceleration;
    }

    pub fn state(&self, time: f64) -> State {
        let mut state = State::at_rest(self.position.into(), self.yaw);
        (state.time, state.velocity, state.acceleration) = (time, self.velocity.into(), self.acceleration.into());
        (state.yaw_rate, state.yaw_acceleration) = (self.yaw_rate, self.yaw_acceleration);
        state
    }
}
