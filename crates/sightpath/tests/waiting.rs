//! The online planner without a route.

use sightpath::*;

struct Flight {
    online: OnlinePlanner,
    time: f64,
}

impl Flight {
    fn on_the_ground() -> Self {
        let mut map = MapBuilder::for_radius(1.0);
        map.add_box(Aabb::new([-50.0, -50.0, -1.0], [50.0, 50.0, 0.0])).unwrap();
        Self::at(map.build(&Control::default()).unwrap(), [0.0, 0.0, 0.1])
    }

    fn at(map: Map, position: [f64; 3]) -> Self {
        let planner = Planner::new(map, &Vehicle::default(), &Sensor::default(), &Settings::default()).unwrap();
        let state = State::at_rest(position, 0.0);
        Self { online: OnlinePlanner::waiting(planner, &state, &OnlineSettings::default()).unwrap(), time: 0.0 }
    }

    fn step(&mut self, state: &State, points: Vec<[f64; 3]>) -> Step {
        let step = self.online.step(self.time, state, Some(&Scan::new(state.position, points))).unwrap();
        self.time += 0.1;
        step
    }

    fn put(&mut self, position: [f64; 3]) -> Step {
        self.step(&State::at_rest(position, 0.0), Vec::new())
    }

    fn follow(&mut self, steps: usize) -> Vec<Step> {
        (0..steps).map(|_| self.step(&self.online.course().state_at(self.time), Vec::new())).collect()
    }

    fn under_way() -> Self {
        let mut flight = Self::on_the_ground();
        flight.put([0.0, 0.0, 5.0]);
        flight.online.set_goal([40.0, 0.0, 5.0], None).unwrap();
        assert!(flight.follow(40)[39].setpoint.velocity[0] > 1.0);
        flight
    }
}

#[test]
fn the_hold_point_follows_a_pilot_but_not_drift() {
    let mut flight = Flight::on_the_ground();
    assert_eq!(flight.put([0.0, 0.0, 4.0]).setpoint.position, [0.0, 0.0, 4.0]);
    assert_eq!(flight.put([0.2, 0.0, 4.0]).setpoint.position, [0.0, 0.0, 4.0]);
}

#[test]
fn a_goal_on_the_ground_moves_nothing_then_or_later() {
    let mut flight = Flight::on_the_ground();
    flight.online.set_goal([20.0, 0.0, 3.0], None).unwrap();
    assert!(flight.follow(20).iter().all(|step| !step.has_goal && step.setpoint.position == [0.0, 0.0, 0.1]));
    assert!(flight.online.course().stop_reason().unwrap().to_string().contains("take off"));
    flight.put([0.0, 0.0, 3.0]);
    assert_eq!(flight.follow(20)[19].setpoint.position, [0.0, 0.0, 3.0]);
}

#[test]
fn a_scan_from_before_the_goal_is_avoided() {
    let mut flight = Flight::on_the_ground();
    let pole = (0..200).map(|index| [10.0, 0.0, f64::from(index) / 10.0]).collect();
    flight.step(&State::at_rest([0.0, 0.0, 3.0], 0.0), pole);
    flight.online.set_goal([20.0, 0.0, 3.0], None).unwrap();
    let steps = flight.follow(250);
    assert!(steps.iter().all(|step| (step.setpoint.position[0] - 10.0).hypot(step.setpoint.position[1]) >= 1.0));
    assert_eq!(steps[249].status, FlightStatus::Arrived);
}

#[test]
fn a_takeover_drops_the_goal() {
    let mut flight = Flight::under_way();
    assert!(!flight.put([5.0, 6.0, 5.0]).has_goal);
    assert_eq!(flight.follow(30)[29].setpoint.position, [5.0, 6.0, 5.0]);
}

#[test]
fn a_dropped_goal_ends_in_a_smooth_stop() {
    let mut flight = Flight::under_way();
    flight.online.drop_goal();
    let steps = flight.follow(100);
    assert_eq!((steps[0].status, steps[99].status), (FlightStatus::Braking, FlightStatus::Holding));
    assert!(steps.windows(2).all(|pair| (pair[0].setpoint.velocity[0] - pair[1].setpoint.velocity[0]).abs() < 0.3));
    assert!(steps[99].setpoint.position[0] < 25.0);
}

#[test]
fn a_descent_can_be_turned_into_a_level_flight_without_bounds() {
    for seconds_left in [4.0, 1.0, 0.5, 0.3] {
        let mut flight = Flight::at(Map::default(), [0.0, 0.0, 5.0]);
        flight.online.set_goal([20.0, 0.0, 3.0], None).unwrap();
        flight.follow(1);
        let end = flight.online.course().start_time() + flight.online.course().trajectory().duration();
        let now = flight.follow((10.0 * (end - seconds_left)) as usize).last().unwrap().setpoint;
        assert!(now.velocity[2] < 0.0);
        flight.online.set_goal([0.0, 0.0, now.position[2]], None).unwrap();
        assert_eq!(flight.follow(300)[299].status, FlightStatus::Arrived, "{seconds_left} s before the end");
    }
}

#[test]
fn a_slow_planner_never_takes_a_stand_in_for_the_goal() {
    for stalled_read in 0..60 {
        let mut map = MapBuilder::for_radius(1.0);
        map.add_box(Aabb::new([3.0, -1.0, 1.0], [5.0, 1.0, 3.0])).unwrap();
        let map = map.build(&Control::default()).unwrap();
        let planner = Planner::new(map, &Vehicle::default(), &Sensor::default(), &Settings::default()).unwrap();
        let start = State::at_rest([0.0, 0.0, 2.0], 0.0);
        let mut online = OnlinePlanner::waiting(planner, &start, &OnlineSettings::default()).unwrap();
        let reads = std::sync::atomic::AtomicU32::new(0);
        online.set_clock(move || {
            0.2 * f64::from(reads.fetch_add(1, std::sync::atomic::Ordering::Relaxed) > stalled_read)
        });
        online.set_goal([3.5, 0.0, 2.0], None).unwrap();
        for tick in 0..24 {
            let state = online.course().state_at(f64::from(tick) / 4.0);
            let step = online.step(state.time, &state, Some(&Scan::new(state.position, Vec::new()))).unwrap();
            assert_ne!(step.status, FlightStatus::Arrived, "{stalled_read}");
        }
        assert_eq!(online.course().stop_cause(), Some(StopCause::GoalBlocked), "{stalled_read}");
    }
}
