//! The online planner, with a vehicle that follows perfectly and a simple ray-cast lidar.

mod common;

use common::Scene;
use glam::DVec3;
use sightpath::*;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

const TICK: f64 = 0.1;
const START: [f64; 3] = [-18.0, 0.0, 5.0];
const GOAL: [f64; 3] = [18.0, 0.0, 5.0];
const CUBE: Aabb = Aabb::new([-2.0, -1.7, 3.2], [2.0, 2.3, 7.2]);
const WALL: Aabb = Aabb::new([3.0, -4.0, -9.0], [3.5, 4.0, 30.0]);

/// A level lidar of 31 × 240 beams. Those that hit nothing end beyond its range.
fn scan(from: [f64; 3], solids: &[Aabb], range: f64) -> Scan {
    let origin = DVec3::from(from);
    let cast = |beam: i32| {
        let (around, up) = (f64::from(beam / 31) * 1.5f64.to_radians(), f64::from(beam % 31 - 15).to_radians());
        let way = DVec3::new(around.cos() * up.cos(), around.sin() * up.cos(), up.sin());
        let hit = |solid: &Aabb| {
            let [a, b] = [solid.min, solid.max].map(|corner| (DVec3::from(corner) - origin) / way);
            Some(a.min(b).max_element()).filter(|&enter| enter > 0.0 && enter <= a.max(b).min_element())
        };
        (origin + way * solids.iter().filter_map(hit).fold(range + 1.0, f64::min)).to_array()
    };
    Scan::new(from, (0..31 * 240).map(cast).collect())
}

struct Flight {
    scene: Scene,
    online: OnlinePlanner,
    hidden: Vec<Aabb>,
    time: f64,
    steps: Vec<Step>,
}

impl Flight {
    fn new(mut scene: Scene, route: &Route, hidden: &[Aabb]) -> Self {
        scene.sensor.range = scene.sensor.range.min(12.0);
        let planner = Planner::new(scene.map(), &scene.vehicle, &scene.sensor, &scene.settings).unwrap();
        let online = OnlinePlanner::new(planner, route, &OnlineSettings::default(), &Control::default()).unwrap();
        Self { scene, online, hidden: hidden.to_vec(), time: 1000.0, steps: Vec::new() }
    }

    fn across(hidden: &[Aabb]) -> Self {
        Self::new(Scene::open(Visibility::Body), &Route::new(START, GOAL), hidden)
    }

    fn now(&self) -> State {
        self.online.course().state_at(if self.steps.is_empty() { 0.0 } else { self.time })
    }

    /// One step. The set-point does not jump, and all that is commanded keeps the guarantee against the known map.
    /// Only a stop in seen space may tilt the sensor off its way.
    fn step(&mut self, with_scan: bool) -> FlightStatus {
        let state = self.now();
        let scan = scan(state.position, &self.hidden, self.scene.sensor.range);
        let step = self.online.step(self.time, &state, with_scan.then_some(&scan)).unwrap();
        assert!(DVec3::from(state.position).distance(step.setpoint.position.into()) < 1e-9);
        assert_ne!(step.status, FlightStatus::Emergency, "{:?}", self.online.course().stop_reason());
        let (course, bounds) = (self.online.course(), self.scene.settings.bounds.unwrap());
        let left = course.start_time() + course.trajectory().duration() - self.time;
        let ahead: Vec<State> =
            (0..=(left * 50.0) as i32 + 1).map(|tick| course.state_at(self.time + f64::from(tick) / 50.0)).collect();
        for pair in ahead.windows(2) {
            let was_held_back = self.steps.iter().chain([&step]).rev().take(15).any(|step| step.is_short_of_sight);
            let may_tilt = was_held_back || course.contingency_time().is_some_and(|begins| pair[0].time > begins);
            let broken = self.scene.broken_limit(&pair[0], &bounds).filter(|&limit| limit != "view" || !may_tilt);
            assert_eq!(broken.or(self.scene.broken_continuity(&pair[0], &pair[1])), None, "{pair:?}");
            assert!(pair[0].blind || self.online.map().clearance(pair[0].position, 1.0) > 1.0 - 1e-6, "{pair:?}");
        }
        let truth = Scene { boxes: self.hidden.clone(), ..Scene::default() };
        assert!(truth.clearance(state.position.into()) >= 1.0, "{state:?}");
        self.time += TICK;
        self.steps.push(step.clone());
        step.status
    }

    #[track_caller]
    fn fly_until(&mut self, status: FlightStatus) {
        assert!((0..900).any(|_| self.step(true) == status), "{:?}", self.online.course().stop_reason());
    }

    fn count(&self, replan: Replan) -> usize {
        self.steps.iter().filter(|step| step.replan == Some(replan)).count()
    }

    fn reason(&self) -> ErrorKind {
        self.online.course().stop_reason().unwrap().kind()
    }
}

#[test]
fn a_hidden_cube_is_passed_without_stopping_and_runs_repeat_exactly() {
    for preset in ["vlp16", "d455"] {
        let [first, second] = [(); 2].map(|()| {
            let scene = Scene { sensor: Sensor::preset(preset).unwrap(), ..Scene::open(Visibility::Body) };
            let mut route = Route::new(START, GOAL);
            route.yaw = YawMode::Forward;
            let mut flight = Flight::new(scene, &route, &[CUBE]);
            flight.fly_until(FlightStatus::Arrived);
            flight
        });
        assert!(first.now().position == GOAL && first.count(Replan::Reoptimized) > 0, "{preset}");
        assert!(
            preset == "d455" || first.count(Replan::Stopped) == 0 && first.steps.len() < 170,
            "{}",
            first.steps.len()
        );
        assert!(first.steps.iter().zip(&second.steps).all(|(a, b)| a.setpoint == b.setpoint));
    }
}

#[test]
fn an_empty_world_needs_no_replanning() {
    let mut flight = Flight::across(&[]);
    flight.fly_until(FlightStatus::Arrived);
    assert!(flight.steps.iter().all(|step| step.replan.is_none()));
}

#[test]
fn via_points_holds_and_vertical_legs_survive_replanning() {
    let mut route = Route::new([-18.0, 0.0, 2.0], [18.0, -8.0, 2.0]);
    (route.takeoff_height, route.landing_height) = (3.0, 3.0);
    route.via = vec![Via::through([-8.0, 0.0, 5.0]), Via::hold([8.0, 0.0, 5.0], 1.0), Via::through([14.0, 4.0, 5.0])];
    let mut flight = Flight::new(Scene::open(Visibility::Body), &route, &[CUBE]);
    flight.fly_until(FlightStatus::Arrived);
    let near = |via: &Via| {
        flight
            .steps
            .iter()
            .filter(|step| DVec3::from(step.setpoint.position).distance(via.position.into()) < 0.2)
            .count()
    };
    assert!(near(&route.via[0]) > 0 && near(&route.via[1]) > 10 && near(&route.via[2]) > 0);
    assert_eq!(flight.now().position, route.goal);
}

#[test]
fn a_dead_end_found_late_is_left_again() {
    let sides = [-4.0, 4.0].map(|y| Aabb::new([-8.0, y, -9.0], [3.5, y + 0.2, 30.0]));
    let mut scene = Scene::open(Visibility::Body);
    (scene.sensor.range, scene.boxes) = (6.0, sides.to_vec());
    let mut flight = Flight::new(scene, &Route::new(START, GOAL), &[WALL, sides[0], sides[1]]);
    flight.fly_until(FlightStatus::Arrived);
    assert!(flight.steps.iter().any(|step| step.setpoint.velocity[0] < -1.0));
}

#[test]
fn a_closed_way_means_a_hover_until_it_clears() {
    let mut scene = Scene::open(Visibility::Body);
    scene.settings.bounds = Some(Aabb::new([-20.0, -2.0, 4.5], [20.0, 2.0, 5.5]));
    let mut flight = Flight::new(scene, &Route::new(START, GOAL), &[WALL]);
    flight.fly_until(FlightStatus::Holding);
    assert!((0..30).all(|_| flight.step(true) == FlightStatus::Holding) && flight.reason() == ErrorKind::NoPath);
    assert_eq!(flight.online.course().stop_cause(), Some(StopCause::NoWay));
    flight.hidden.clear();
    flight.fly_until(FlightStatus::Arrived);
}

#[test]
fn a_blocked_goal_is_reported_and_can_be_changed() {
    let mut flight = Flight::across(&[Aabb::new([18.5, -1.0, 4.0], [19.0, 1.0, 6.0])]);
    flight.fly_until(FlightStatus::Holding);
    assert_eq!(flight.reason(), ErrorKind::GoalBlocked);
    flight.online.set_goal([-5.0, 10.0, 8.0], Some(1.0)).unwrap();
    flight.fly_until(FlightStatus::Flying);
    (0..20).for_each(|_| assert_eq!(flight.step(true), FlightStatus::Flying));
    flight.online.set_goal([0.0, -10.0, 3.0], None).unwrap();
    flight.fly_until(FlightStatus::Arrived);
    assert_eq!(flight.now().position, [0.0, -10.0, 3.0]);
}

#[test]
fn the_vehicle_brakes_in_view_when_scans_stop_at_any_point_of_a_spiral() {
    for (preset, heights, ticks) in ["vlp16", "mid360", "d455"].into_iter().flat_map(|preset| {
        [[2.0, 9.0], [9.0, 2.0]]
            .into_iter()
            .flat_map(move |heights| [1, 8, 15, 22, 29].map(|ticks| (preset, heights, ticks)))
    }) {
        let scene = Scene { sensor: Sensor::preset(preset).unwrap(), ..Scene::open(Visibility::Body) };
        let mut flight = Flight::new(scene, &Route::new([0.0, 0.0, heights[0]], [0.0, 0.0, heights[1]]), &[]);
        (0..ticks).for_each(|_| _ = flight.step(true));
        assert!((0..75).any(|_| flight.step(false) == FlightStatus::Holding), "{preset} {heights:?} {ticks}");
        assert_eq!(flight.reason(), ErrorKind::Timeout);
        assert_eq!(flight.online.course().stop_cause(), Some(StopCause::NoScans));
        flight.fly_until(FlightStatus::Arrived);
    }
}

#[test]
fn a_jump_in_the_estimate_is_planned_from() {
    let mut flight = Flight::across(&[]);
    (0..40).for_each(|_| _ = flight.step(true));
    let mut state = flight.now();
    state.position[1] += 5.0;
    let step = flight.online.step(flight.time, &state, None).unwrap();
    assert_eq!((step.setpoint.position, step.setpoint.velocity), (state.position, state.velocity));
    flight.fly_until(FlightStatus::Arrived);
}

#[test]
fn bad_input_is_refused_and_changes_nothing() {
    let mut flight = Flight::across(&[CUBE]);
    (0..20).for_each(|_| _ = flight.step(true));
    let (state, time) = (flight.now(), flight.time);
    assert!(flight.online.step(time - 1.0, &state, None).unwrap_err().to_string().contains("backwards"));
    assert!(flight.online.step(f64::NAN, &state, None).is_err());
    assert!(flight.online.step(time, &State::at_rest([f64::NAN; 3], 0.0), None).is_err());
    assert!(flight.online.step(time, &state, Some(&Scan::new([f64::INFINITY; 3], Vec::new()))).is_err());
    flight
        .online
        .step(time, &state, Some(&Scan::new(state.position, vec![[f64::NAN; 3], [1e300; 3], state.position])))
        .unwrap();
    flight.fly_until(FlightStatus::Arrived);
}

#[test]
fn rays_clear_what_scans_added_and_never_the_prior_map() {
    let scene =
        Scene { boxes: vec![Aabb::new([-14.0, 4.0, 0.0], [-13.0, 5.0, 9.0])], ..Scene::open(Visibility::Level) };
    let mut flight = Flight::new(scene, &Route::new(START, START), &[]);
    let mut merge = |points: Vec<[f64; 3]>| {
        flight.online.step(0.0, &State::at_rest(START, 0.0), Some(&Scan::new(START, points))).unwrap();
        [[-13.0, 0.0, 5.0], [-13.5, 4.5, 5.0]].map(|at| flight.online.map().clearance(at, 1.0))
    };
    assert_eq!(merge(vec![[-13.0, 0.0, 5.0]]), [0.0, 0.0]);
    assert_eq!(
        merge(vec![[-8.0, 0.0, 5.3], [-15.0, 0.0, 5.0]]),
        [0.0, 0.0],
        "one ray misses it, and one ends before it"
    );
    let passes = [(); 3].map(|()| merge(vec![[-8.0, 0.0, 5.0], [-9.0, 9.0, 5.0]]));
    assert_eq!(passes, [[0.0, 0.0], [0.0, 0.0], [1.0, 0.0]]);
}

#[test]
fn an_obstacle_seen_too_late_is_an_emergency_and_not_a_verified_flight() {
    let mut flight = Flight::across(&[]);
    (0..50).for_each(|_| _ = flight.step(true));
    let state = flight.now();
    let wall = Aabb::new([state.position[0] + 2.0, -20.0, -9.0], [state.position[0] + 2.1, 20.0, 30.0]);
    let step = flight.online.step(flight.time, &state, Some(&scan(state.position, &[wall], 12.0))).unwrap();
    assert_eq!(step.status, FlightStatus::Emergency);
    assert_eq!(flight.online.course().state_at(flight.time + 2.2).velocity, [0.0; 3]);
}

#[test]
fn late_results_are_discarded_and_the_next_run_gets_longer() {
    let mut flight = Flight::across(&[CUBE]);
    let readings = Arc::new(AtomicU64::new(0));
    flight.online.set_clock(move || readings.fetch_add(1, Ordering::Relaxed) as f64 * 0.01);
    flight.fly_until(FlightStatus::Arrived);
    assert!(flight.count(Replan::Stopped) > 0 && flight.count(Replan::Searched) > 0);
}

#[test]
fn the_driver_replans_on_its_own_thread() {
    let Flight { online, scene, .. } = Flight::across(&[]);
    let ticks = Arc::new(AtomicU64::new(0));
    let clock = Arc::clone(&ticks);
    let driver = Driver::start(online, move || clock.load(Ordering::SeqCst) as f64 * TICK).unwrap();
    let mut last = driver.setpoint();
    while last.1 != FlightStatus::Arrived {
        driver.submit_state(&last.0).unwrap();
        driver.submit_scan(scan(last.0.position, &[CUBE], 12.0)).unwrap();
        while driver.take_step().is_none_or(|step| step.unwrap().setpoint.time < last.0.time) {
            std::thread::yield_now();
        }
        assert!(ticks.fetch_add(1, Ordering::SeqCst) < 600);
        let next = driver.setpoint();
        assert_eq!(scene.broken_continuity(&last.0, &next.0), None);
        assert!(Scene { boxes: vec![CUBE], ..Scene::default() }.clearance(next.0.position.into()) >= 1.0);
        last = next;
    }
}

#[test]
fn a_point_within_the_tolerance_of_the_prior_map_is_no_new_obstacle() {
    for (map_tolerance, is_new) in [(None, true), (Some(0.5), false)] {
        let (mut scene, mut settings) = (Scene::open(Visibility::Level), OnlineSettings::default());
        scene.boxes.push(CUBE);
        settings.map_tolerance = map_tolerance;
        let planner = Planner::new(scene.map(), &scene.vehicle, &scene.sensor, &scene.settings).unwrap();
        let mut online = OnlinePlanner::new(planner, &Route::new(START, GOAL), &settings, &Control::default()).unwrap();
        let point = [CUBE.min[0] - 0.3, 0.0, 5.0];
        online.step(0.0, &State::at_rest(START, 0.0), Some(&Scan::new(START, vec![point]))).unwrap();
        assert_eq!(online.map().clearance(point, 1.0) < 0.1, is_new);
    }
}
