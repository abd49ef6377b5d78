//! The state machine against a vehicle that follows its set-points exactly.

use super::course::{Course, vectors};
use super::session::Session;
use super::wire::{Heartbeat, Incoming, Outgoing, Sender, parameter_id};
use super::{Autopilot, Ending, Event, Options};
use crate::wrap;
use glam::DVec3;
use sightpath::{Given, Recording, State};
use std::f64::consts::{FRAC_PI_2, TAU};

const STEP: f64 = 0.02;
const VEHICLE: Sender = Sender { system: 1, address: None };
/// North, east and down.
const START: DVec3 = DVec3::new(2.0, 1.0, -3.0);

/// Eight seconds along a parabola, at up to 3 m/s.
fn exact(time: f64) -> State {
    let angle = TAU * time / 8.0;
    let (x, rate, bend) =
        (1.5 * (time - angle.sin() * 8.0 / TAU), 1.5 * (1.0 - angle.cos()), 1.5 * TAU / 8.0 * angle.sin());
    let mut state = State::at_rest([1.0 + x, 2.0 + 0.02 * x * x, 3.0], 0.3 * x);
    (state.time, state.velocity, state.yaw_rate) = (time, [rate, 0.04 * x * rate, 0.0], 0.3 * rate);
    state.acceleration = [bend, 0.04 * (rate * rate + x * bend), 0.0];
    state
}

fn recording(edit: impl FnOnce(&mut Vec<State>)) -> Recording {
    let mut states = (0..=80).map(|row| exact(f64::from(row) / 10.0)).collect();
    edit(&mut states);
    let mut given = Given::default();
    (given.velocity, given.acceleration, given.yaw, given.yaw_rate) = (true, true, true, true);
    Recording::new(states, given).unwrap()
}

struct Bench {
    session: Session,
    now: f64,
    guided: bool,
    airborne: bool,
    position: DVec3,
    velocity: DVec3,
    heading: f64,
    follows: bool,
    turns: bool,
    reports: bool,
    /// The autopilot's clock, as its packets tell it, and how fast that runs.
    clock: (f64, f64),
    drift: DVec3,
    sent: Vec<[DVec3; 3]>,
}

impl Bench {
    fn new(edit: impl FnOnce(&mut Options)) -> Self {
        let mut options = Options::new(Autopilot::ArduPilot);
        edit(&mut options);
        Self {
            session: Session::new(recording(|_| {}), options).unwrap(),
            now: 0.0,
            guided: false,
            airborne: true,
            position: START,
            velocity: DVec3::ZERO,
            heading: FRAC_PI_2,
            follows: true,
            turns: true,
            reports: true,
            clock: (100.0, 1.0),
            drift: DVec3::ZERO,
            sent: Vec::new(),
        }
    }

    /// Selects the mode once the parameters have been waited for, and flies on.
    fn flown(mut self, seconds: f64) -> Self {
        self.run(4.0);
        self.guided = true;
        self.run(seconds);
        self
    }

    fn heartbeat(&self) -> Incoming {
        let custom_mode = if self.guided { 4 } else { 5 };
        Incoming::Heartbeat(Heartbeat { custom_mode, airframe: 2, autopilot: 3, armed: true, status: 4 })
    }

    fn run(&mut self, seconds: f64) {
        for _ in 0..(seconds / STEP).round() as usize {
            self.now += STEP;
            self.clock.0 += STEP * self.clock.1;
            let (time, position, velocity) = (self.clock.0, self.position + self.drift, self.velocity);
            let messages = [
                self.heartbeat(),
                Incoming::LandedState(if self.airborne { 2 } else { 1 }),
                Incoming::Position { time, position, velocity },
                Incoming::Attitude { time, roll: 0.0, pitch: 0.0, yaw: self.heading },
            ];
            for message in messages.into_iter().filter(|_| self.reports) {
                self.session.receive(self.now, VEHICLE, message);
            }
            for message in self.session.step(self.now) {
                let Outgoing::SetPoint(values) = message else { continue };
                let [p, v, a] = [0, 3, 6].map(|first| glam::Vec3::from_slice(&values[first..]).as_dvec3());
                self.sent.push([p, v, a]);
                if self.guided && self.follows {
                    (self.position, self.velocity) = (p + v * STEP, v);
                    self.heading = if self.turns { values[9].into() } else { self.heading };
                }
            }
        }
    }

    fn has_said(&self, words: &str) -> bool {
        self.session.events.iter().any(|event| matches!(event, Event::Notice(line) if line.contains(words)))
    }

    fn assert_smooth_to_rest(&self) {
        for pair in self.sent.windows(2) {
            let ([p0, v0, a0], [p1, v1, a1]) = (pair[0], pair[1]);
            assert!((p1 - p0 - (v0 + v1) * STEP / 2.0).length() < 1e-3, "{pair:?}");
            assert!((v1 - v0 - (a0 + a1) * STEP / 2.0).length() < 2e-3, "{pair:?}");
            assert!(a1.length() < 2.01, "{pair:?}");
        }
        assert_eq!(self.sent.last().unwrap()[1..], [DVec3::ZERO; 2]);
    }

    fn assert_ends(&mut self, ending: Ending, words: &str) {
        self.guided = false;
        self.reports = true;
        self.run(STEP);
        let outcome = self.session.outcome().unwrap();
        assert!(outcome.ending == ending && outcome.message.contains(words), "{outcome:?}");
    }
}

#[test]
fn glides_from_an_offset_and_a_wrong_yaw_then_flies_and_holds() {
    let mut bench = Bench::new(|_| {});
    (bench.position, bench.heading) = (START + DVec3::new(0.3, -0.2, 0.1), -1.5);
    let mut bench = bench.flown(5.0);
    assert!(bench.position.distance(START) < 0.1, "it turns before it leaves");
    bench.run(15.0);
    bench.assert_smooth_to_rest();
    assert!(bench.position.distance(DVec3::new(4.88, 13.0, -3.0)) < 1e-5);
    assert!(wrap(bench.heading - (FRAC_PI_2 - 3.6)).abs() < 1e-5);
    assert!(bench.session.outcome().is_none());
    bench.assert_ends(Ending::Arrived, "goal");
}

#[test]
fn a_vehicle_that_leaves_its_hold_point_is_reported() {
    let mut bench = Bench::new(|_| {}).flown(20.0);
    bench.drift = DVec3::X * 7.0;
    bench.run(1.0);
    bench.assert_ends(Ending::Arrived, "goal, and was later 7.00 m from its hold point");
}

#[test]
fn samples_a_ten_hertz_file_on_its_curve() {
    let course = Course::new(recording(|_| {})).unwrap();
    for time in (0..1000).map(|step| f64::from(step) * 0.008) {
        let pairs = vectors(&course.state_at(time)).into_iter().zip(vectors(&exact(time)));
        assert!(pairs.into_iter().all(|(sampled, exact)| sampled.distance(exact) < 1e-4));
    }
}

#[test]
fn a_far_vehicle_gets_no_set_point() {
    let mut bench = Bench::new(|_| {});
    bench.position.x += 5.0;
    let mut bench = bench.flown(1.0);
    assert!(bench.sent.is_empty());
    bench.assert_ends(Ending::Refused, "5.0 m from the start");
}

#[test]
fn a_guided_take_off_needs_a_new_selection_or_the_flag() {
    for (start_now, guided_at_first) in [(false, true), (false, false), (true, true), (true, false)] {
        let mut bench = Bench::new(|options| options.start_now = start_now);
        (bench.guided, bench.airborne) = (guided_at_first, false);
        let mut bench = bench.flown(2.0);
        assert!(bench.sent.is_empty());
        bench.airborne = true;
        bench.run(2.0);
        assert_eq!(bench.sent.is_empty(), !start_now);
        if !start_now {
            bench.guided = false;
            bench.flown(10.0).assert_ends(Ending::Arrived, "goal");
        }
    }
}

#[test]
fn a_takeover_is_final_even_if_undone_within_one_step() {
    let mut bench = Bench::new(|_| {}).flown(3.0);
    bench.guided = false;
    bench.session.receive(bench.now, VEHICLE, bench.heartbeat());
    bench.sent.clear();
    bench.guided = true;
    bench.run(2.0);
    assert!(bench.sent.is_empty());
    bench.assert_ends(Ending::TakenOver, "left Guided");
}

#[test]
fn every_fault_brakes_smoothly_on_the_path_for_good() {
    type Fault = (&'static str, fn(&mut Bench));
    let faults: [Fault; 5] = [
        ("interrupted", |bench| assert!(bench.session.interrupt().is_none())),
        ("stale", |bench| bench.reports = false),
        ("stale", |bench| bench.clock.1 = 0.1),
        ("jumped", |bench| bench.drift.z = 0.7),
        ("yaw error", |bench| (bench.turns, bench.heading) = (false, bench.heading + 1.0)),
    ];
    for (words, fault) in faults {
        for time in [2.5, 3.3, 4.5, 5.0] {
            let mut bench = Bench::new(|options| options.max_error = 1.5).flown(time);
            fault(&mut bench);
            bench.run(if words == "stale" { 0.8 } else { 1.5 });
            (bench.reports, bench.clock.1) = (true, 1.0);
            bench.run(12.0);
            bench.assert_smooth_to_rest();
            let is_on_path = |p: DVec3| (p.x - 2.0 - 0.02 * (p.y - 1.0).powi(2)).abs() < 1e-4 && p.y < 12.9;
            assert!(bench.sent.iter().all(|[position, ..]| is_on_path(*position)), "{words} at {time}");
            bench.assert_ends(Ending::Stopped, words);
        }
    }
}

#[test]
fn a_vehicle_that_falls_behind_is_stopped_where_it_is() {
    let mut bench = Bench::new(|_| {}).flown(4.5);
    (bench.follows, bench.velocity) = (false, DVec3::ZERO);
    bench.run(6.0);
    assert!(bench.sent.last().unwrap()[0].distance(bench.position) < 0.05);
    assert!(bench.has_said("Stopped, and holding"));
    bench.assert_ends(Ending::Stopped, "tracking error");
}

#[test]
fn a_vehicle_that_ran_on_unheard_is_not_pulled_back() {
    let mut bench = Bench::new(|_| {}).flown(4.5);
    (bench.reports, bench.follows) = (false, false);
    bench.run(3.0);
    assert!(bench.has_said("state is unknown") && !bench.has_said("holding"));
    (bench.reports, bench.position, bench.velocity) = (true, DVec3::new(-20.0, 9.0, -3.0), DVec3::NEG_X * 2.0);
    bench.run(STEP);
    bench.follows = true;
    bench.run(4.0);
    // From 2 m/s, a smooth step within 2 m/s² and 4 m/s³ takes √3 s.
    assert!(bench.position.distance(DVec3::new(-20.0 - 3f64.sqrt(), 9.0, -3.0)) < 0.1, "{}", bench.position);
    bench.assert_ends(Ending::Stopped, "next heard");
}

#[test]
fn a_stop_keeps_to_the_autopilots_acceleration() {
    let mut bench = Bench::new(|_| {});
    bench.run(1.0);
    bench.session.receive(bench.now, VEHICLE, Incoming::Parameter { id: parameter_id("WPNAV_ACCEL"), value: 125.0 });
    let mut bench = bench.flown(4.5);
    bench.session.interrupt();
    let first = bench.sent.len();
    bench.run(8.0);
    // At 3 m/s and 1.25 m/s², no stop is shorter than 2.4 s.
    assert!(bench.sent[first..].iter().filter(|sent| sent[1] != DVec3::ZERO).count() as f64 * STEP > 2.4);
    bench.assert_smooth_to_rest();
}

#[test]
fn a_second_interrupt_ends_with_a_set_point_at_rest() {
    let mut bench = Bench::new(|_| {}).flown(4.0);
    bench.session.interrupt();
    bench.run(0.2);
    let Some(Outgoing::SetPoint(values)) = bench.session.interrupt() else { panic!("no last set-point") };
    assert_eq!(values[3..9], [0.0; 6]);
    assert_eq!(bench.session.outcome().unwrap().ending, Ending::Stopped);
}

#[test]
fn a_stall_does_not_make_the_set_point_leap() {
    let mut bench = Bench::new(|_| {}).flown(4.0);
    bench.now += 2.0;
    bench.clock.0 += 2.0;
    bench.run(5.0);
    assert!(bench.sent.windows(2).all(|pair| pair[0][0].distance(pair[1][0]) < 0.31));
    bench.assert_ends(Ending::Stopped, "stalled");
}

#[test]
fn the_hold_is_given_up_when_a_takeover_could_go_unseen() {
    let mut bench = Bench::new(|_| {}).flown(4.0);
    bench.reports = false;
    bench.run(5.1);
    bench.assert_smooth_to_rest();
    assert_eq!(bench.session.outcome().unwrap().ending, Ending::Stopped);
}

#[test]
fn a_vehicle_that_does_not_turn_never_leaves() {
    let mut bench = Bench::new(|_| {});
    (bench.turns, bench.heading) = (false, 0.0);
    let mut bench = bench.flown(12.0);
    assert!(bench.position.distance(START) < 1e-6);
    bench.assert_ends(Ending::Stopped, "did not settle");
}

#[test]
fn two_vehicles_with_one_id_are_refused() {
    let mut bench = Bench::new(|options| options.system = Some(1));
    bench.run(1.0);
    let twin = Sender { address: Some(([127, 0, 0, 1], 1).into()), ..VEHICLE };
    bench.session.receive(bench.now, twin, bench.heartbeat());
    bench.assert_ends(Ending::Refused, "two addresses");
}

#[test]
fn damaged_files_are_refused() {
    type Damage = (&'static str, fn(&mut Vec<State>));
    let damages: [Damage; 8] = [
        ("position disagrees", |rows| rows[40..].iter_mut().for_each(|row| row.position[2] += 0.01)),
        ("position disagrees", |rows| rows[40].velocity[0] = 0.0),
        ("row 41", |rows| rows[40].acceleration[2] = 3.0),
        ("yaw disagrees", |rows| rows[40].yaw += 0.2),
        ("after the row before", |rows| drop(rows.drain(30..40))),
        ("end at rest", |rows| rows.truncate(60)),
        ("start at rest", |rows| drop(rows.drain(..10))),
        ("--origin", |rows| rows.iter_mut().for_each(|row| row.position[1] += 5e6)),
    ];
    for (words, damage) in damages {
        let error = super::Stream::new(recording(damage), Options::new(Autopilot::Px4)).err().unwrap().to_string();
        assert!(error.contains(words), "{error}");
    }
}
