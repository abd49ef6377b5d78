//! What a simulated flight had seen, and the stops that it was committed to.

use super::track::round;
use serde_json::{Value, json};
use sightpath_sim::{Discovery, Flight};

/// The committed course is shown as of every so many seconds, or at this many times if that is fewer.
const PERIOD: f64 = 0.1;
const MOST_COURSES: f64 = 1500.0;
/// The points of the part that follows the plan, and of the stop.
const POINTS: u32 = 7;

pub fn discoveries(all: &[Discovery]) -> Value {
    all.iter().map(|found| json!([round(found.time), found.position.map(round)])).collect()
}

pub fn of_flight(flight: &Flight) -> Value {
    let period = PERIOD.max(flight.duration() / MOST_COURSES);
    let courses = (0..=(flight.duration() / period) as u32).map(|tick| {
        // Just after a step, so that rounding cannot pick the course before it.
        let time = f64::from(tick) * period;
        let course = flight.course_at(time + 1e-6);
        let end = (course.start_time() + course.trajectory().duration()).max(time);
        let branch = course.contingency_time().unwrap_or(end).max(time);
        let points = |from: f64, to: f64| {
            let times = (0..POINTS).map(move |point| from + (to - from) * f64::from(point) / f64::from(POINTS - 1));
            Value::from_iter(times.map(|time| json!(course.state_at(time).position.map(round))))
        };
        json!({ "t": round(time), "ahead": points(time, branch), "stop": points(branch, end) })
    });
    json!({ "seen": discoveries(&flight.seen), "held": flight.held_back, "courses": Value::from_iter(courses) })
}
