//! What reaches the online planner at a bad moment: obstacles, goals and gaps. Scans are bare points, with no occlusion.

use glam::DVec3;
use sightpath::*;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

const RADIUS: f64 = 0.5;

fn online(boxes: &[Aabb], route: &Route, min_lead: f64) -> OnlinePlanner {
    let (mut map, mut vehicle, mut settings) =
        (MapBuilder::for_radius(RADIUS), Vehicle::default(), OnlineSettings::default());
    boxes.iter().for_each(|&solid| map.add_box(solid).unwrap());
    (vehicle.radius, settings.min_lead) = (RADIUS, min_lead);
    let map = map.build(&Control::default()).unwrap();
    let planner = Planner::new(map, &vehicle, &Sensor::default(), &Settings::default()).unwrap();
    OnlinePlanner::new(planner, route, &settings, &Control::default()).unwrap()
}

struct Flight {
    online: OnlinePlanner,
    time: f64,
}

impl Flight {
    fn new(route: &Route) -> Self {
        Self { online: online(&[], route, 0.05), time: 0.0 }
    }

    fn now(&self) -> State {
        self.online.course().state_at(self.time)
    }

    fn step(&mut self, points: Option<&[[f64; 3]]>) -> Step {
        let state = self.now();
        let scan = points.map(|points| Scan::new(state.position, points.to_vec()));
        let step = self.online.step(self.time, &state, scan.as_ref()).unwrap();
        assert!(distance(state.position, &[step.setpoint.position]) < 1e-9);
        self.time += 0.1;
        step
    }

    /// Flies without an emergency, and clear of the points.
    #[track_caller]
    fn fly_until(&mut self, status: FlightStatus, points: &[[f64; 3]]) {
        for _ in 0..600 {
            let step = self.step(Some(points));
            assert!(
                step.status != FlightStatus::Emergency && distance(step.setpoint.position, points) >= RADIUS,
                "{step:?}"
            );
            if step.status == status {
                return;
            }
        }
        panic!("{:?}", self.online.course().stop_reason());
    }

    /// Sends rays through the points and close by them, and on to beyond the sensor's range.
    fn see_through(&mut self, points: &[[f64; 3]]) {
        let from = DVec3::from(self.now().position);
        let near = [DVec3::X, DVec3::Y, -DVec3::X, -DVec3::Y].map(|side| side * 2e-3);
        let ways = points.iter().flat_map(|&point| near.map(|shift| DVec3::from(point) + shift - from));
        self.step(Some(&Vec::from_iter(ways.map(|way| (from + way.normalize() * 200.0).to_array()))));
    }
}

fn distance(from: [f64; 3], points: &[[f64; 3]]) -> f64 {
    points.iter().map(|&point| DVec3::from(from).distance(point.into())).fold(f64::INFINITY, f64::min)
}

fn slab([x, y, z]: [f64; 3]) -> Vec<[f64; 3]> {
    (0..441).map(|index| [x + f64::from(index / 21 - 10) / 10.0, y + f64::from(index % 21 - 10) / 10.0, z]).collect()
}

fn pole(at: [f64; 3]) -> Vec<[f64; 3]> {
    (-40..=40).map(|index| [at[0], at[1], at[2] + f64::from(index) / 20.0]).collect()
}

fn with_legs() -> Route {
    let mut route = Route::new([0.0, 0.0, 0.0], [10.0, 0.0, 0.0]);
    (route.takeoff_height, route.landing_height) = (6.0, 6.0);
    route
}

#[test]
fn a_take_off_waits_under_a_scanned_slab_until_it_has_gone() {
    for steps in [0, 8] {
        let (mut flight, slab) = (Flight::new(&with_legs()), slab([0.05, 0.03, 4.5]));
        (0..steps).for_each(|_| _ = flight.step(Some(&[])));
        flight.fly_until(FlightStatus::Holding, &slab);
        (0..30).for_each(|_| assert_eq!(flight.step(Some(&slab)).status, FlightStatus::Holding));
        assert!(flight.online.course().stop_reason().unwrap().to_string().contains("vertical leg"));
        assert_eq!(flight.online.course().stop_cause(), Some(StopCause::LegBlocked));
        flight.see_through(&slab);
        flight.fly_until(FlightStatus::Arrived, &[]);
        assert_eq!(flight.now().position, with_legs().goal);
    }
}

#[test]
fn a_landing_stops_above_a_scanned_slab_and_can_go_elsewhere() {
    let (mut flight, slab) = (Flight::new(&with_legs()), slab([10.0, 0.0, 2.0]));
    while flight.now().velocity[2] > -0.2 || !flight.now().blind {
        flight.step(Some(&[]));
    }
    flight.fly_until(FlightStatus::Holding, &slab);
    (0..10).for_each(|_| assert_eq!(flight.step(Some(&slab)).status, FlightStatus::Holding));
    assert_eq!(flight.online.course().stop_reason().unwrap().kind(), ErrorKind::GoalBlocked);
    flight.online.set_goal([20.0, 0.0, 6.0], None).unwrap();
    flight.fly_until(FlightStatus::Arrived, &slab);
}

#[test]
fn a_goal_lower_than_the_leg_is_reached_after_a_landing() {
    let mut flight = Flight::new(&with_legs());
    flight.fly_until(FlightStatus::Arrived, &[]);
    flight.online.set_goal([-10.0, 0.0, 2.0], None).unwrap();
    flight.fly_until(FlightStatus::Arrived, &[]);
    assert_eq!(flight.now().position, [-10.0, 0.0, 2.0]);
}

#[test]
fn no_stretch_that_is_too_near_counts_as_verified_wherever_the_merge_falls() {
    let (level, mut emergencies) = (Route::new([0.0, 0.0, 3.0], [40.0, 0.0, 3.0]), 0);
    for (route, steps) in [(level, 50), (with_legs(), 15)] {
        for (min_lead, seconds) in
            [0.05, 0.3, 1.0].into_iter().flat_map(|lead| [0.15, 0.3, 0.5, 1.0, 1.5].map(|seconds| (lead, seconds)))
        {
            let mut flight = Flight { online: online(&[], &route, min_lead), time: 0.0 };
            (0..steps).for_each(|_| _ = flight.step(Some(&[])));
            let ahead = flight.online.course().state_at(flight.time + seconds);
            let points = if ahead.blind { slab(ahead.position) } else { pole(ahead.position) };
            for _ in 0..40 {
                let time = flight.step(Some(&points)).setpoint.time;
                for time in (0..10).map(|tick| time + f64::from(tick) / 100.0) {
                    let (course, position) = (flight.online.course(), flight.online.course().state_at(time).position);
                    let is_emergency = course.status_at(time) == FlightStatus::Emergency;
                    assert!(is_emergency || distance(position, &points) >= RADIUS, "{min_lead} {seconds} {position:?}");
                    emergencies += usize::from(is_emergency);
                }
            }
        }
    }
    assert!(emergencies > 0);
}

#[test]
fn a_vehicle_that_is_hemmed_in_is_told_so_in_words_of_the_flight() {
    let mut flight = Flight::new(&Route::new([0.0, 0.0, 3.0], [10.0, 0.0, 3.0]));
    let centres =
        (0..49).flat_map(|at| [2.6, 3.4].map(|z| [f64::from(at / 7 - 3) * 2.0, f64::from(at % 7 - 3) * 2.0, z]));
    let cage = Vec::from_iter(centres.flat_map(slab).step_by(2));
    (0..30).for_each(|_| _ = flight.step(Some(&cage)));
    let (cause, reason) = (flight.online.course().stop_cause(), flight.online.course().stop_reason().unwrap());
    assert!(cause == Some(StopCause::TooNear) && reason.to_string().starts_with("the vehicle at"), "{reason}");
}

#[test]
fn a_new_goal_is_not_arrived_at_while_scans_are_out() {
    let mut flight = Flight::new(&Route::new([0.0, 0.0, 3.0], [5.0, 0.0, 3.0]));
    flight.fly_until(FlightStatus::Arrived, &[]);
    (0..20).for_each(|_| assert_eq!(flight.step(None).status, FlightStatus::Arrived));
    flight.online.set_goal([20.0, 0.0, 3.0], None).unwrap();
    assert_eq!(flight.online.course().status_at(flight.time), FlightStatus::Holding);
    assert_eq!(flight.step(None).status, FlightStatus::Holding);
    assert!(flight.online.course().stop_reason().unwrap().to_string().contains("no scan"));
    flight.fly_until(FlightStatus::Arrived, &[]);
    assert_eq!(flight.now().position, [20.0, 0.0, 3.0]);
}

#[test]
fn the_same_goal_changes_nothing_and_a_new_yaw_may_come_in_a_turn() {
    let goal = [5.0, 0.0, 3.0];
    let mut flight = Flight::new(&Route::new([0.0, 0.0, 3.0], goal));
    for _ in 0..60 {
        flight.online.set_goal(goal, None).unwrap();
        assert_eq!(flight.step(Some(&[])).replan, None);
    }
    for yaw in [2.0, -1.0, 0.5] {
        flight.online.set_goal(goal, Some(yaw)).unwrap();
        (0..8).for_each(|_| assert_eq!(flight.step(Some(&[])).status, FlightStatus::Flying));
    }
    flight.fly_until(FlightStatus::Arrived, &[]);
    assert!((flight.now().yaw - 0.5).abs() < 1e-7);
}

#[test]
fn a_via_point_is_not_passed_by_time_alone() {
    let (mut route, via) = (Route::new([0.0, 0.0, 3.0], [20.0, 0.0, 3.0]), [10.0, 10.0, 3.0]);
    route.via = vec![Via::through(via)];
    let mut flight = Flight::new(&route);
    flight.step(Some(&[]));
    flight.time = 9.0;
    flight.online.step(flight.time, &State::at_rest(route.start, 0.0), None).unwrap();
    let flown = Vec::from_iter((0..200).map(|_| flight.step(Some(&[])).setpoint.position));
    assert!(distance(via, &flown) < 0.3 && flown[199] == route.goal);
}

#[test]
fn the_ground_seen_a_little_high_blocks_no_leg() {
    let ground = Aabb::new([-50.0, -50.0, -1.0], [50.0, 50.0, 0.0]);
    let mut flight = Flight { online: online(&[ground], &with_legs(), 0.05), time: 0.0 };
    let noise = [slab([0.03, 0.03, 0.12]), slab([10.03, 0.03, 0.22])].concat();
    assert!((0..300).all(|_| matches!(flight.step(Some(&noise)).status, FlightStatus::Flying | FlightStatus::Arrived)));
    assert_eq!(flight.now().position, with_legs().goal);
}

#[test]
fn a_vehicle_found_below_its_course_goes_on() {
    for (route, steps) in [(Route::new([0.0, 0.0, 3.0], [20.0, 0.0, 3.0]), 40), (with_legs(), 12), (with_legs(), 25)] {
        let mut flight = Flight::new(&route);
        (0..steps).for_each(|_| _ = flight.step(Some(&[])));
        let mut state = flight.now();
        state.position[2] -= 0.55;
        assert_ne!(
            flight.online.step(flight.time, &state, None).unwrap().setpoint.position[2],
            state.position[2] + 0.55
        );
        flight.fly_until(FlightStatus::Arrived, &[]);
        assert_eq!(flight.now().position, route.goal);
    }
}

#[test]
fn a_jump_in_the_estimate_on_the_way_down_or_on_the_ground_is_no_reason_to_take_off() {
    for earliest in [0.0, 30.0] {
        let mut flight = Flight::new(&with_legs());
        while flight.now().position[0] < 10.0 || flight.now().position[2] > 1.0 || flight.time < earliest {
            flight.step(Some(&[]));
        }
        let mut state = flight.now();
        state.position[2] += 0.55;
        flight.online.step(flight.time, &state, None).unwrap();
        assert!((0..50).all(|_| flight.step(Some(&[])).setpoint.position[2] <= state.position[2]));
        assert_eq!((flight.step(Some(&[])).status, flight.now().position), (FlightStatus::Arrived, with_legs().goal));
    }
}

#[test]
fn the_routes_own_goal_keeps_its_landing() {
    let mut flight = Flight::new(&with_legs());
    for goal in [with_legs().goal, [5.0, 9.0, 6.0], with_legs().goal] {
        flight.online.set_goal(goal, None).unwrap();
        (0..60).for_each(|_| _ = flight.step(Some(&[])));
    }
    flight.fly_until(FlightStatus::Arrived, &[]);
    assert!(flight.now().blind && flight.now().position == with_legs().goal);
}

#[test]
fn a_hold_outlasts_replanning_but_not_a_new_goal() {
    let (mut route, via) = (Route::new([0.0, 0.0, 3.0], [30.0, 0.0, 3.0]), [5.0, 0.0, 3.0]);
    route.via = vec![Via::hold(via, 20.0)];
    let wall = Vec::from_iter((-15..=15).flat_map(|index| pole([20.0, f64::from(index) / 5.0, 3.0])));
    for (scan, pause) in [(None, 1.0), (Some(&wall[..]), 0.0)] {
        let mut flight = Flight::new(&route);
        let steps =
            Vec::from_iter((0..450).map(|tick| flight.step(if (70..90).contains(&tick) { scan } else { Some(&[]) })));
        let held = steps.iter().filter(|step| step.setpoint.position == via).count() as f64 / 10.0;
        assert!((held - 20.0 - pause).abs() < 0.5 && flight.now().position == route.goal, "{held}");
    }
    let mut flight = Flight::new(&route);
    (0..70).for_each(|_| _ = flight.step(Some(&[])));
    flight.online.set_goal([5.0, 10.0, 3.0], None).unwrap();
    flight.fly_until(FlightStatus::Arrived, &[]);
    assert!(flight.time < 14.0, "{}", flight.time);
}

/// A goal behind this takes a long search.
const WALL: Aabb = Aabb::new([-40.0, 6.0, -9.0], [40.0, 7.0, 9.0]);

#[test]
fn a_slow_search_never_keeps_scans_from_a_moving_vehicle() {
    let mut flight =
        Flight { online: online(&[WALL], &Route::new([0.0, 0.0, 3.0], [30.0, 0.0, 3.0]), 0.05), time: 0.0 };
    let ticks = Arc::new(AtomicU64::new(0));
    let (clock, seconds) = (Arc::clone(&ticks), |ticks: u64| ticks as f64 * 0.02);
    flight.online.set_clock(move || seconds(clock.fetch_add(1, Ordering::Relaxed)));
    let mut longest_at_rest = 0.0f64;
    for goal in [[0.0, 20.0, 3.0], [5.0, 20.0, 3.0]] {
        (0..30).for_each(|_| _ = flight.step(Some(&[])));
        flight.online.set_goal(goal, None).unwrap();
        loop {
            let (before, is_moving) = (ticks.load(Ordering::Relaxed), flight.now().velocity != [0.0; 3]);
            let step = flight.step(Some(&[]));
            let took = seconds(ticks.load(Ordering::Relaxed) - before);
            assert!(!is_moving || took < 1.0, "{took}");
            longest_at_rest = longest_at_rest.max(took);
            flight.time += took;
            if step.replan == Some(Replan::Searched) {
                break;
            }
            assert!(flight.time < 100.0);
        }
    }
    assert!(longest_at_rest > 1.0, "{longest_at_rest}");
}

fn wait_for(mut condition: impl FnMut() -> bool) {
    let began = std::time::Instant::now();
    while !condition() {
        assert!(began.elapsed().as_secs() < 120, "it hangs");
        std::thread::yield_now();
    }
}

fn is_on_the_planners_thread() -> bool {
    std::thread::current().name() == Some("sightpath")
}

#[test]
fn a_new_goal_ends_the_drivers_search_for_the_old_one() {
    let (start, near) = ([0.0, 0.0, 3.0], [5.0, 0.0, 3.0]);
    let (readings, is_free) = (Arc::new(AtomicU64::new(1000)), Arc::new(AtomicBool::new(false)));
    let (count, freed) = (Arc::clone(&readings), Arc::clone(&is_free));
    // Once the count is reset, this holds the planner at its tenth reading, which is within the long search.
    let clock = move || {
        if is_on_the_planners_thread() && count.fetch_add(1, Ordering::SeqCst) == 9 {
            wait_for(|| freed.load(Ordering::SeqCst));
        }
        0.5
    };
    let mut online = online(&[WALL], &Route::new(start, start), 0.05);
    online.step(0.0, &State::at_rest(start, 0.0), None).unwrap();
    let driver = Driver::start(online, clock).unwrap();
    assert_eq!(driver.setpoint().1, FlightStatus::Arrived);
    readings.store(0, Ordering::SeqCst);
    driver.set_goal([0.0, 20.0, 3.0], None).unwrap();
    wait_for(|| readings.load(Ordering::SeqCst) == 10);
    let status = driver.setpoint().1;
    driver.set_goal(near, None).unwrap();
    is_free.store(true, Ordering::SeqCst);
    wait_for(|| driver.course().stop_reason().is_none() && driver.course().state_at(1e3).position[0] > 1.0);
    assert_eq!(status, FlightStatus::Holding);
    assert!(readings.load(Ordering::SeqCst) < 100, "{readings:?}");
}

#[test]
fn the_driver_brakes_if_its_thread_fails() {
    let mut online = online(&[], &Route::new([0.0, 0.0, 3.0], [40.0, 0.0, 3.0]), 0.05);
    online.step(0.0, &State::at_rest([0.0, 0.0, 3.0], 0.0), None).unwrap();
    let fails = Arc::new(AtomicBool::new(false));
    let failing = Arc::clone(&fails);
    let clock = move || {
        assert!(!(is_on_the_planners_thread() && failing.load(Ordering::SeqCst)), "a fault for the test");
        0.9
    };
    let driver = Driver::start(online, clock).unwrap();
    let before = driver.setpoint();
    fails.store(true, Ordering::SeqCst);
    wait_for(|| driver.take_step().is_some_and(|step| step.is_err()));
    let (after, status) = driver.setpoint();
    assert!(
        distance(before.0.position, &[after.position]) < 1e-9
            && driver.course().status_at(60.0) == FlightStatus::Holding,
        "{status:?}"
    );
    assert_eq!(driver.course().stop_cause(), Some(StopCause::PlannerFailed));
    assert!(before.1 == FlightStatus::Flying && driver.course().state_at(1e3).position[0] < 5.0);
}
