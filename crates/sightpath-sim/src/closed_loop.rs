//! The loop: sensor → planner → controller → airframe → judge.

use crate::airframe::Airframe;
use crate::controller::Controller;
use crate::flight::end_of;
use crate::noise::Noise;
use crate::scanner::Scanner;
use crate::sight_log::SightLog;
use crate::simulation::MAX_TIME;
use crate::world::World;
use crate::{CONTROL_TICKS, Collision, Ending, Flight, PLAN_TICKS, Replanning, Simulation, TICK};
use glam::DVec3;
use sightpath::{Control, Course, FlightStatus, OnlinePlanner, Result, Sensor, Stage, State, Vehicle};

/// The vehicle has arrived once it has stayed this near the goal, in metres, for this many seconds.
const SETTLED_DISTANCE: f64 = 0.2;
const SETTLED_TIME: f64 = 0.5;
/// Clearance is measured out to this many radii.
const CLEARANCE_REACH: f64 = 3.0;

impl Simulation {
    /// Flies a planner that has taken no step yet. Its map is the true one but for the hidden obstacles. A stop or a
    /// collision is an [`Ending`], not an error.
    ///
    /// Fails if a setting is out of range, or if `control` ends the work.
    pub fn fly(&self, mut online: OnlinePlanner, control: &Control) -> Result<Flight> {
        self.validate()?;
        let (vehicle, sensor, route) = (&online.vehicle().clone(), &online.sensor().clone(), &online.route().clone());
        online.set_control(control.clone());
        let world = World::new(online.map().clone(), &self.hidden, route, vehicle.radius);
        let mut judge = Judge::new(self, &world, vehicle, online.plan());
        let usual = Self { rows: None, columns: None, hidden: Vec::new(), ..*self };
        let mounted = |(index, one): (usize, Sensor)| {
            Scanner::new(&one, if index == 0 { self } else { &usual }, vehicle.radius / 3.0)
        };
        let mut scanners = Vec::from_iter(sensor.each().enumerate().map(mounted));
        let mut noise = Noise::new(self);
        let mut truth = Airframe::trimmed(&online.course().state_at(0.0), noise.air_velocity(), self);
        let mut controller = Controller::new(&truth, self);
        let mut courses = vec![(0.0, online.course().clone())];
        let (mut states, mut replans, mut scan_times, mut step_times) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let (mut thrusts, first_plan) = (Vec::new(), online.plan().trajectory().clone());

        let mut sight = SightLog::default();

        let ending = loop {
            let (tick, time) = (states.len(), states.len() as f64 * TICK);
            states.push(truth.state(time));
            thrusts.push(truth.thrust * truth.up);
            if let Some(ending) = judge.verdict(&states[tick], online.course()) {
                break ending;
            }
            let works = |fails_at: Option<f64>| fails_at.is_none_or(|failure| time < failure);
            if tick % PLAN_TICKS == 0 && works(self.planner_fails_at) {
                control.checkpoint(Stage::Fly, time as u64)?;
                let is_spared = |index: usize| self.failing_sensor.is_some_and(|failing| failing != index);
                let live = scanners
                    .iter_mut()
                    .enumerate()
                    .filter(|(index, _)| works(self.sensor_fails_at) || is_spared(*index));
                let scans = Vec::from_iter(
                    live.map(|(index, scanner)| scanner.scan(&world, time, &truth, &noise).of_sensor(index)),
                );
                let step = online.step_with_scans(time, &noise.estimate(&truth).state(time), &scans)?;
                scan_times.push(step.scan_time);
                if let Some(kind) = step.replan {
                    replans.push(Replanning { time, kind, took: step.replan_time });
                }
                sight.note(&online, &step);
                step_times.push(step.scan_time + step.replan_time);
                let outline = |course: &Course| (end_of(course), course.contingency_time(), course.stop_cause());
                if step.replan.is_some() || outline(online.course()) != outline(&courses[courses.len() - 1].1) {
                    courses.push((time, online.course().clone()));
                }
            }
            if tick % CONTROL_TICKS == 0 {
                controller.update(time, &noise.estimate(&truth), online.course());
                noise.advance();
            }
            truth.tick(&controller.deliver(), noise.air_velocity(), self);
        };
        let mut discoveries = Vec::from_iter(scanners.into_iter().flat_map(|scanner| scanner.discoveries));
        discoveries.sort_by(|a, b| a.time.total_cmp(&b.time));
        Ok(Flight {
            tracking_error: judge.errors.into_iter().collect(),
            min_clearance: judge.min_clearance,
            discoveries,
            stop_cause: online.course().stop_cause(),
            ending,
            replans,
            scan_times,
            states,
            thrusts,
            courses,
            first_plan,
            blocked_vias: online.blocked_vias().to_vec(),
            seen: sight.seen,
            held_back: sight.held_back,
            step_times,
        })
    }
}

/// Watches the true state, and says when the flight is over.
struct Judge<'a> {
    world: &'a World<'a>,
    body_radius: f64,
    reach: f64,
    patience: f64,
    max_time: f64,
    errors: Vec<f64>,
    min_clearance: Option<f64>,
    /// When the vehicle was last told to move, and when it was last not at the goal.
    last_under_way: f64,
    last_unsettled: f64,
}

impl<'a> Judge<'a> {
    fn new(simulation: &Simulation, world: &'a World, vehicle: &Vehicle, first: &Course) -> Self {
        let body_radius = simulation.body_radius.unwrap_or(vehicle.radius);
        Self {
            reach: CLEARANCE_REACH * vehicle.radius.max(body_radius),
            patience: simulation.patience,
            max_time: simulation.max_time.unwrap_or((3.0 * end_of(first) + 60.0).min(MAX_TIME)),
            errors: Vec::new(),
            min_clearance: None,
            last_under_way: 0.0,
            last_unsettled: 0.0,
            world,
            body_radius,
        }
    }

    fn verdict(&mut self, state: &State, course: &Course) -> Option<Ending> {
        let (time, position) = (state.time, DVec3::from(state.position));
        let (setpoint, status) = (course.state_at(time), course.status_at(time));
        let error = position.distance(setpoint.position.into());
        if status == FlightStatus::Flying || DVec3::from(setpoint.velocity).length() > 1e-3 {
            self.last_under_way = time;
            self.errors.push(error);
        }
        if status != FlightStatus::Arrived || error > SETTLED_DISTANCE {
            self.last_unsettled = time;
        }
        if let Some((distance, obstacle)) = self.world.nearest(position, time, self.min_clearance.unwrap_or(self.reach))
        {
            self.min_clearance = Some(distance);
            if distance < self.body_radius {
                return Some(Ending::Collided(Collision { obstacle, state: *state }));
            }
        }
        if time - self.last_unsettled >= SETTLED_TIME {
            return Some(Ending::Arrived);
        }
        let cause = if time - self.last_under_way >= self.patience {
            format!("it waited {} s (simulation.patience)", self.patience)
        } else if time >= self.max_time {
            format!("it flew {:.1} s (simulation.max_time)", self.max_time)
        } else {
            return None;
        };
        let reason = match course.stop_reason() {
            Some(reason) => format!("{cause}: {reason}"),
            None if status == FlightStatus::Arrived => {
                format!("{cause} without settling within {SETTLED_DISTANCE} m of the goal; lower the noise or the wind")
            }
            None if status == FlightStatus::Holding => {
                format!("{cause} at the end of the last course that it was given")
            }
            None => format!("{cause} and was still on its way; allow more time"),
        };
        Some(Ending::Stopped { reason })
    }
}
