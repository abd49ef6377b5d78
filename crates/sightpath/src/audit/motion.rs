//! The limits on motion and on the flight direction.

use super::recording::MOVING;
use super::series::{Doubt, Series};
use super::violation::{Findings, Rule};
use super::{ANGLE_SLACK, Case, Reading, Recording, ViolationKind as Kind};
use crate::geometry::heading;
use crate::limits::MAX_YAW_ACCELERATION;
use crate::sensor::{View, Views};
use crate::{Result, State, Vehicle, Visibility};
use glam::DVec3;

/// The share of the jerk limit that is taken to hide between rows which show none.
pub(super) const HIDDEN_JERK: f64 = 0.1;
/// Longer steps, in seconds, are also judged between their rows.
const LONG_STEP: f64 = 0.05;
/// Where such a step is judged. A curve through two rows strays most in the middle, and its rates at the quarters.
const BETWEEN_ROWS: [f64; 3] = [0.25, 0.5, 0.75];
/// The step between the yaws that are tried where none is given, in degrees. Near its least, the excess hardly changes.
const YAW_STEP_DEG: u32 = 3;
/// Stencils stop widening once noise is under this many slacks, since wider ones could prove little more.
const NEGLIGIBLE_SLACKS: f64 = 2.0;

/// A state, and how well it is known.
#[derive(Clone, Copy)]
struct Probe {
    state: State,
    doubt: Doubt,
    yaw_doubt: f64,
}

/// A mean derivative over a stencil of rows.
struct Mean {
    /// The stencil's first and last row.
    ends: [usize; 2],
    /// Its middle, where a fault is reported.
    row: usize,
    times: [f64; 2],
    value: DVec3,
    noise: f64,
}

/// How a flight direction lies in a view.
struct Look {
    vertical: f64,
    excess: f64,
    doubt: f64,
}

/// What judging the rows leaves for the summary.
pub(super) struct Motion {
    pub readings: Vec<Reading>,
    pub blind_share: f64,
    /// How far each row's flight direction may be off, for the rows that move.
    pub angle_doubts: Vec<f64>,
}

/// Compares the given velocity and acceleration with what the positions say.
pub(super) fn judge_columns(recording: &Recording, vehicle: &Vehicle, findings: &mut Findings) {
    for (row, (state, estimate)) in recording.states().iter().zip(&recording.estimates).enumerate() {
        let (doubt, times) = (estimate.doubt(vehicle.max_jerk), [state.time; 2]);
        let gap = estimate.velocity.distance(state.velocity.into());
        findings.judge(Rule::new(Kind::VelocityMismatch, 0.0), row, times, gap, doubt.velocity);
        let gap = estimate.acceleration.distance(state.acceleration.into());
        findings.judge(Rule::new(Kind::AccelerationMismatch, 0.0), row, times, gap, doubt.acceleration);
    }
}

impl Case<'_> {
    pub(super) fn judge_motion(&self, clearances: &[f64], findings: &mut Findings) -> Result<Motion> {
        let (recording, states, given) = (self.recording, self.recording.states(), self.recording.given());
        let column = |pick: fn(&State) -> [f64; 3]| {
            Series::new(
                states.iter().map(|state| state.time).collect(),
                states.iter().map(|s| pick(s).into()).collect(),
            )
        };
        let velocities = given.velocity.then(|| column(|state| state.velocity));
        let accelerations = given.acceleration.then(|| column(|state| state.acceleration));
        for (series, order) in [(Some(&recording.positions), 0), (velocities.as_ref(), 1), (accelerations.as_ref(), 2)]
        {
            series.map_or(Ok(()), |series| self.judge_differences(series, order, findings))?;
        }
        if given.yaw {
            let rule = Rule::new(Kind::YawRate, self.vehicle.max_yaw_rate);
            self.sweep(&recording.yaws, 1, rule, |Mean { row, times, value, noise, .. }| {
                findings.judge(rule, row, times, value.length(), noise);
            })?;
        }

        let hidden = HIDDEN_JERK * self.vehicle.max_jerk;
        let row_probe = |row: usize| {
            let estimated = recording.estimates[row].doubt(hidden);
            let doubt = Doubt {
                velocity: velocities.as_ref().map_or(estimated.velocity, |series| series.rounding),
                acceleration: accelerations.as_ref().map_or(estimated.acceleration, |series| series.rounding),
            };
            Probe { state: states[row], doubt, yaw_doubt: recording.yaws.rounding }
        };
        let mut motion = Motion { readings: Vec::new(), blind_share: 0.0, angle_doubts: Vec::new() };
        let (mut blind, mut moving) = (0, 0);
        for (row, state) in states.iter().enumerate() {
            self.checkpoint(row)?;
            let (probe, estimate) = (row_probe(row), &recording.estimates[row]);
            self.judge_probe(row, &probe, findings);
            if given.yaw_rate {
                let rule = Rule::new(Kind::YawRate, self.vehicle.max_yaw_rate);
                findings.judge(rule, row, [state.time; 2], state.yaw_rate.abs(), 0.0);
            }
            let from_positions = Probe {
                state: State {
                    velocity: estimate.velocity.into(),
                    acceleration: estimate.acceleration.into(),
                    ..*state
                },
                doubt: estimate.doubt(if self.columns_agree { self.vehicle.max_jerk } else { hidden }),
                ..probe
            };
            if given.velocity || given.acceleration {
                self.judge_probe(row, &from_positions, findings);
            }
            if row + 1 < states.len() && self.trusts_velocity {
                self.judge_between(row, [probe.doubt, row_probe(row + 1).doubt], findings);
            }

            let believed = if self.columns_agree { probe } else { from_positions };
            let [velocity, acceleration] = [believed.state.velocity, believed.state.acceleration].map(DVec3::from);
            let look = self.best_look(self.physical.iter(), &believed);
            if velocity.length() > MOVING {
                motion.angle_doubts.push(look.as_ref().map_or(std::f64::consts::PI, |look| look.doubt));
            }
            moving += u32::from(look.is_some());
            blind += u32::from(look.as_ref().is_some_and(|look| look.excess - look.doubt > ANGLE_SLACK));
            let thrust = self.drag.thrust(velocity, acceleration);
            motion.readings.push(Reading {
                speed: velocity.length(),
                acceleration: acceleration.length(),
                clearance: clearances[row],
                view_angle: self.look(self.physical.main(), &believed).map(|look| look.vertical),
                thrust: recording.up_axis_at(state.time).map_or(thrust, |up| DVec3::from(up) * thrust.length()).into(),
            });
        }
        motion.blind_share = f64::from(blind) / f64::from(moving.max(1));
        Ok(motion)
    }

    /// Judges the higher derivatives of a series that is itself the derivative of position of this `order`.
    fn judge_differences(&self, series: &Series, order: usize, findings: &mut Findings) -> Result<()> {
        if order == 0 {
            let slowest = [self.vehicle.max_climb_rate, self.vehicle.max_descent_rate].into_iter().flatten();
            let finest = Rule::new(Kind::Speed, slowest.fold(self.vehicle.max_speed, f64::min));
            self.sweep(series, 1, finest, |Mean { row, times, value, noise, .. }| {
                self.judge_velocity(row, times, value, noise, findings);
            })?;
        }
        let rules = [(2, Kind::Acceleration, self.vehicle.max_acceleration), (3, Kind::Jerk, self.vehicle.max_jerk)];
        for (of, kind, limit) in rules.into_iter().filter(|rule| rule.0 > order) {
            let rule = Rule::new(kind, limit);
            self.sweep(series, of - order, rule, |Mean { ends, row, times, value, noise }| {
                findings.judge(rule, row, times, value.length(), noise);
                if kind == Kind::Acceleration {
                    self.judge_thrust(row, times, self.mean_thrust(ends, value, noise), findings);
                }
            })?;
        }
        Ok(())
    }

    /// Visits mean derivatives over ever wider stencils, until noise no longer matters to the rule. Narrow ones
    /// show brief faults and wide ones slight faults.
    fn sweep(&self, series: &Series, order: usize, rule: Rule, mut visit: impl FnMut(Mean)) -> Result<()> {
        let states = self.recording.states();
        let mut stride = 1;
        while order * stride < states.len() {
            let mut most_noise = 0f64;
            for first in 0..states.len() - order * stride {
                self.checkpoint(first)?;
                let rows = [0, 1, 2, 3].map(|index| first + index * stride);
                let (value, noise) = series.mean_derivative(&rows[..=order]);
                let middle = [order * stride / 2, (order * stride).div_ceil(2)].map(|offset| first + offset);
                let times = middle.map(|row| states[row].time);
                visit(Mean { ends: [first, rows[order]], row: middle[0], times, value, noise });
                most_noise = most_noise.max(noise);
            }
            if most_noise < NEGLIGIBLE_SLACKS * rule.slack() {
                break;
            }
            stride *= 2;
        }
        Ok(())
    }

    fn judge_velocity(&self, row: usize, times: [f64; 2], velocity: DVec3, doubt: f64, findings: &mut Findings) {
        let (vehicle, speed) = (self.vehicle, velocity.length());
        findings.judge(Rule::new(Kind::Speed, vehicle.max_speed), row, times, speed, doubt);
        for (subject, limit, rate) in [
            ("climb rate reaches", vehicle.max_climb_rate, velocity.z),
            ("descent rate reaches", vehicle.max_descent_rate, -velocity.z),
        ] {
            if let Some(limit) = limit.filter(|&limit| limit < vehicle.max_speed) {
                findings.judge(Rule::new(Kind::Speed, limit).about(subject), row, times, rate, doubt);
            }
        }
        if self.sensor.visibility != Visibility::Off && !self.legs.hold(&self.recording.states()[row]) {
            let (needed, least) = (self.stopping_room(speed), self.stopping_room((speed - doubt).max(0.0)));
            findings.judge(
                Rule::new(Kind::Range, self.ranges.iter().copied().fold(0.0, f64::max)),
                row,
                times,
                needed,
                needed - least,
            );
        }
    }

    /// Judges the curve that given velocities describe between two rows.
    fn judge_between(&self, row: usize, ends: [Doubt; 2], findings: &mut Findings) {
        let states = self.recording.states();
        let step = states[row + 1].time - states[row].time;
        if step > LONG_STEP && self.recording.is_sharp(row) {
            let (jerk, noise) = (self.vehicle.max_jerk, self.recording.positions.noise_at(row));
            let velocity = ends[0].velocity.max(ends[1].velocity) + 2.0 * noise / step;
            let acceleration = ends[0].acceleration.max(ends[1].acceleration);
            let doubt = Doubt {
                velocity: 2.0 * velocity + acceleration * step / 8.0 + jerk * step * step / 32.0,
                acceleration: acceleration + 6.0 * velocity / step + jerk * step / 4.0,
            };
            let yaw_doubt = MAX_YAW_ACCELERATION * step * step / 16.0;
            for share in BETWEEN_ROWS {
                self.judge_probe(row, &Probe { state: self.recording.between(row, share), doubt, yaw_doubt }, findings);
            }
        }
    }

    fn judge_probe(&self, row: usize, probe: &Probe, findings: &mut Findings) {
        let (state, times) = (&probe.state, [probe.state.time; 2]);
        let [velocity, acceleration] = [state.velocity, state.acceleration].map(DVec3::from);
        self.judge_velocity(row, times, velocity, probe.doubt.velocity, findings);
        let rule = Rule::new(Kind::Acceleration, self.vehicle.max_acceleration);
        findings.judge(rule, row, times, acceleration.length(), probe.doubt.acceleration);
        self.judge_thrust(row, times, self.thrust(velocity, acceleration, probe.doubt), findings);
        let Some(views) = self.view.as_ref().filter(|_| !self.legs.hold(state)) else { return };
        if self.ranges.len() > 1 {
            self.judge_range_in_view(row, views, probe, findings);
        }
        if let Some(look) = self.best_look(views.iter(), probe) {
            let excess = if look.excess > ANGLE_SLACK { self.excess_at_any_yaw(state) } else { None };
            let excess = excess.map_or(look.excess, |excess| excess.min(look.excess));
            findings.judge(Rule::new(Kind::Visibility, 0.0), row, times, excess, look.doubt);
        }
    }

    /// Of several sensors, only one that has the way in view lends its range.
    fn judge_range_in_view(&self, row: usize, views: &Views, probe: &Probe, findings: &mut Findings) {
        let may_hold = |(view, _): &(&View, &f64)| {
            self.look(view, probe).is_some_and(|look| look.excess - look.doubt <= ANGLE_SLACK)
        };
        if let Some(range) = views.iter().zip(&self.ranges).filter(may_hold).map(|(_, &range)| range).reduce(f64::max) {
            let speed = DVec3::from(probe.state.velocity).length();
            let (needed, least) =
                (self.stopping_room(speed), self.stopping_room((speed - probe.doubt.velocity).max(0.0)));
            findings.judge(Rule::new(Kind::Range, range), row, [probe.state.time; 2], needed, needed - least);
        }
    }

    fn best_look<'v>(&self, views: impl Iterator<Item = &'v View>, probe: &Probe) -> Option<Look> {
        views.filter_map(|view| self.look(view, probe)).min_by(|a, b| a.excess.total_cmp(&b.excess))
    }

    /// The least excess that some yaw gives, where yaw is neither given nor implied by the way of flight.
    fn excess_at_any_yaw(&self, state: &State) -> Option<f64> {
        let view = self.view.filter(|_| self.yaw_is_open())?;
        let excess = |turn: u32| {
            view.excess(
                state.velocity.into(),
                self.lean(state),
                state.yaw + f64::from(YAW_STEP_DEG * turn).to_radians(),
            )
        };
        (0..360 / YAW_STEP_DEG).map(excess).reduce(f64::min)
    }

    /// A pitched scanner may well fly sideways or backwards, to see a steeper slope.
    pub(super) fn yaw_is_open(&self) -> bool {
        !self.recording.given().yaw
            && self.view.is_some_and(|view| view.needs_yaw() && (!view.main().pinhole || view.iter().len() > 1))
    }

    /// `None` where the vehicle is too slow to have a direction.
    fn look(&self, view: &View, probe: &Probe) -> Option<Look> {
        let [velocity, acceleration] = [probe.state.velocity, probe.state.acceleration].map(DVec3::from);
        if velocity.length() <= MOVING.max(probe.doubt.velocity) {
            return None;
        }
        let mut doubt = (probe.doubt.velocity / velocity.length()).asin();
        if view.tilts && !self.recording.has_attitude_at(probe.state.time) {
            // Capped, so that a free fall, in which nothing counts as seen, is still a fault.
            doubt += self.thrust(velocity, acceleration, probe.doubt).angle_doubt().min(std::f64::consts::FRAC_PI_2);
        }
        let yaw = if self.recording.given().yaw {
            doubt += if view.needs_yaw() { probe.yaw_doubt } else { 0.0 };
            probe.state.yaw
        } else {
            heading(velocity).unwrap_or(probe.state.yaw) + self.facing
        };
        let local = view.local(velocity, self.lean(&probe.state), yaw);
        // In free fall the attitude is unknown, and nothing counts as seen.
        let excess = if local.is_finite() { view.local_excess(local) } else { std::f64::consts::PI };
        Some(Look { vertical: if local.is_finite() { view.angles(local).0 } else { 0.0 }, excess, doubt })
    }
}
