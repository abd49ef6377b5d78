//! What moves, as callers report it and as bare returns show it; and long searches beside the scans.

use glam::DVec3;
use sightpath::*;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

fn online(map: Map, route: &Route, settings: &OnlineSettings) -> OnlinePlanner {
    let mut vehicle = Vehicle::default();
    vehicle.radius = 0.5;
    let planner = Planner::new(map, &vehicle, &Sensor::default(), &Settings::default()).unwrap();
    OnlinePlanner::new(planner, route, settings, &Control::default()).unwrap()
}

/// A person who crosses x = 15 northwards, and is at y = 0 after 6 s, when an undisturbed flight is.
fn walker(time: f64) -> Aabb {
    let y = 1.4 * (time - 6.0);
    Aabb::new([14.75, y - 0.25, 0.0], [15.25, y + 0.25, 2.2])
}

fn distance(solid: &Aabb, point: [f64; 3]) -> f64 {
    DVec3::from(point).clamp(solid.min.into(), solid.max.into()).distance(point.into())
}

/// The returns of a 16-ring lidar, without the beams that hit nothing.
fn returns(from: [f64; 3], solids: &[Aabb]) -> Scan {
    let cast = |beam: i32| {
        let (around, up) = ((0.4 * f64::from(beam / 16)).to_radians(), f64::from(2 * (beam % 16) - 15).to_radians());
        let (origin, way) = (DVec3::from(from), DVec3::new(around.cos() * up.cos(), around.sin() * up.cos(), up.sin()));
        let hit = |solid: &Aabb| {
            let [a, b] = [solid.min, solid.max].map(|corner| (DVec3::from(corner) - origin) / way);
            Some(a.min(b).max_element()).filter(|&enter| enter > 0.0 && enter <= a.max(b).min_element())
        };
        solids.iter().filter_map(hit).reduce(f64::min).map(|distance| (origin + way * distance).to_array())
    };
    Scan::new(from, (0..16 * 900).filter_map(cast).collect()).with_attitude([0.0, 0.0, 0.0, 1.0])
}

#[test]
fn a_reported_obstacle_is_passed_even_without_scans() {
    let mut settings = OnlineSettings::default();
    settings.scan_timeout = None;
    let mut online = online(Map::default(), &Route::new([0.0, 0.0, 1.5], [30.0, 0.0, 1.5]), &settings);
    assert!(distance(&walker(6.0), online.course().state_at(6.0).position) < 0.3);
    for time in (0..160).map(|tick| f64::from(tick) / 10.0) {
        online.report_moving(time, &[MovingObstacle::new(walker(time), [0.0, 1.4, 0.0])]).unwrap();
        let step = online.step(time, &online.course().state_at(time), None).unwrap();
        assert!(
            distance(&walker(time), step.setpoint.position) > 0.5 && step.status != FlightStatus::Emergency,
            "{step:?}"
        );
    }
    assert_eq!(online.course().status_at(16.0), FlightStatus::Arrived);
    assert!(online.report_moving(16.0, &[MovingObstacle::new(walker(0.0), [f64::NAN; 3])]).is_err());
}

#[test]
fn without_beams_that_hit_nothing_a_walker_is_tracked_and_leaves_no_trail_while_a_wire_stays() {
    let here = [5.0, 0.0, 1.5];
    let mut online = online(Map::default(), &Route::new(here, here), &OnlineSettings::default());
    let wire = Aabb::new([13.0, -9.0, 1.62], [13.03, 9.0, 1.66]);
    for time in (0..90).map(|tick| f64::from(tick) / 10.0) {
        // The wire lies between two rings once the sensor has risen.
        let origin = [here[0], here[1], here[2] + if time < 1.0 { 0.0 } else { 0.1 }];
        online.step(time, &State::at_rest(here, 0.0), Some(&returns(origin, &[walker(time), wire]))).unwrap();
    }
    let [mover] = online.moving_obstacles() else { panic!("{:?}", online.moving_obstacles()) };
    assert!(DVec3::from(mover.velocity).distance(DVec3::Y * 1.4) < 0.15, "{mover:?}");
    for y in (-17..=8).map(|step| f64::from(step) / 2.0) {
        assert!(online.map().clearance([15.0, y, 1.3], 1.0) == 1.0, "{y}");
    }
    assert!(online.map().clearance([13.0, 0.0, 1.64], 1.0) < 0.1);
}

#[test]
fn the_driver_goes_on_merging_scans_during_a_long_search() {
    let mut map = MapBuilder::for_radius(0.5);
    map.add_box(Aabb::new([-40.0, 6.0, -9.0], [40.0, 7.0, 9.0])).unwrap();
    let (here, mut settings) = ([0.0, 0.0, 3.0], OnlineSettings::default());
    settings.scan_timeout = None;
    let online = online(map.build(&Control::default()).unwrap(), &Route::new(here, here), &settings);
    // Each look at this clock takes 20 ms, so the search takes many seconds.
    let ticks = Arc::new(AtomicU64::new(0));
    let is_the_planner = || std::thread::current().name() == Some("sightpath");
    let driver =
        Driver::start(online, move || 0.02 * ticks.fetch_add(is_the_planner().into(), Ordering::SeqCst) as f64)
            .unwrap();
    driver.set_goal([0.0, 20.0, 3.0], None).unwrap();
    let (mut times, began) = (Vec::new(), std::time::Instant::now());
    while driver.course().state_at(1e6).position[1] < 19.0 {
        driver.submit_scan(Scan::new(here, Vec::new())).unwrap();
        times.extend(
            driver
                .take_step()
                .map(|step| step.unwrap())
                .filter(|step| step.status == FlightStatus::Holding)
                .map(|step| step.setpoint.time),
        );
        assert!(began.elapsed().as_secs() < 120, "it hangs");
    }
    assert!(times.len() > 1, "{times:?}");
}

#[test]
fn stray_points_that_are_filtered_out_do_not_widen_the_bounds() {
    let floor = (0..40_000).map(|at| [f64::from(at / 200) / 10.0, f64::from(at % 200) / 10.0, 0.0]);
    let mut map = MapBuilder::for_radius(0.5);
    map.set_outlier_distance(1.0).unwrap();
    map.add_points(&Vec::from_iter(floor.chain([[9e3, 5.0, 1.0], [3.0, -7e3, 4e3]]))).unwrap();
    let extent = map.build(&Control::default()).unwrap().extent().unwrap();
    assert!(extent.min[1] > -0.1 && extent.max[0] < 20.1 && extent.max[2] < 0.1, "{extent:?}");
}
