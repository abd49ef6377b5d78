//! A scene, and a slow, obvious judge of the guarantee that shares no code with the planner.
#![allow(dead_code, reason = "each test file uses its own part")]

use glam::DVec3;
use sightpath::*;
use std::f64::consts::{PI, TAU};

#[derive(Clone, Debug, Default)]
pub struct Scene {
    pub boxes: Vec<Aabb>,
    pub points: Vec<[f64; 3]>,
    pub vehicle: Vehicle,
    pub sensor: Sensor,
    pub settings: Settings,
    pub wind: [f64; 3],
}

/// Radians by which a flight direction is outside the view, spelled out as in docs/guarantee.md.
pub fn view_excess(sensor: &Sensor, velocity: DVec3, lean: DVec3, yaw: f64) -> f64 {
    let tilt = if sensor.visibility == Visibility::Level { DVec3::ZERO } else { lean };
    let up = (tilt + DVec3::Z * 9.80665).normalize();
    let left = up.cross(DVec3::new(yaw.cos(), yaw.sin(), 0.0)).normalize();
    let (front, (sin, cos)) = (left.cross(up), sensor.pitch.sin_cos());
    let [x, y, z] = [front * cos + up * sin, left, up * cos - front * sin].map(|axis| velocity.dot(axis));
    let angle = z.atan2(if sensor.horizontal_fov < PI { x } else { x.hypot(y) });
    let sideways = if sensor.horizontal_fov < TAU { y.atan2(x).abs() - sensor.horizontal_fov / 2.0 } else { -PI };
    (sensor.vertical_fov[0] - angle).max(angle - sensor.vertical_fov[1]).max(sideways) + sensor.margin
}

/// The way covered while reacting and braking, flown phase by phase: the braking builds up, stays, and eases off.
pub fn stopping_distance(vehicle: &Vehicle, mut speed: f64) -> f64 {
    let (jerk, hardest) = (vehicle.max_jerk, vehicle.max_acceleration.min((speed * vehicle.max_jerk).sqrt()));
    let (ramp, mut way, mut acceleration) = (hardest / jerk, 0.0, 0.0);
    let steady = (speed / hardest - ramp).max(0.0);
    for (jerk, time) in [(0.0, vehicle.reaction_time), (-jerk, ramp), (0.0, steady), (jerk, ramp)] {
        way += time * (speed + time * (acceleration / 2.0 + time * jerk / 6.0));
        speed += time * (acceleration + time * jerk / 2.0);
        acceleration += time * jerk;
    }
    assert!(speed.abs() < 1e-9 && acceleration.abs() < 1e-9);
    way
}

impl Scene {
    /// Empty space, 40 m square and from z = 0 to 12, with the paper's vehicle and lidar.
    pub fn open(visibility: Visibility) -> Self {
        let mut scene = Self::default();
        scene.sensor.visibility = visibility;
        scene.settings.bounds = Some(Aabb::new([-20.0, -20.0, 0.0], [20.0, 20.0, 12.0]));
        scene
    }

    pub fn map(&self) -> Map {
        let mut builder = MapBuilder::for_radius(self.vehicle.radius);
        self.boxes.iter().for_each(|solid| builder.add_box(*solid).unwrap());
        builder.add_points(&self.points).unwrap();
        builder.build(&Control::default()).unwrap()
    }

    pub fn try_plan(&self, route: &Route) -> Result<Plan> {
        let mut windy = route.clone();
        windy.wind = self.wind;
        Planner::new(self.map(), &self.vehicle, &self.sensor, &self.settings)?.plan(&windy, &Control::default())
    }

    /// An optimized plan that the judge passes.
    #[track_caller]
    pub fn plan(&self, route: &Route) -> Plan {
        let plan = self.try_plan(route).unwrap_or_else(|error| panic!("{error}\n{route:?}"));
        assert_eq!(self.judge(route, &plan, 0.0), Ok(()), "{route:?}");
        assert!(plan.optimized, "{route:?}");
        plan
    }

    pub fn clearance(&self, point: DVec3) -> f64 {
        let boxes = self.boxes.iter().map(|solid| point.clamp(solid.min.into(), solid.max.into()));
        let nearest = boxes.chain(self.points.iter().map(|&at| at.into()));
        nearest.map(|at| at.distance_squared(point)).fold(f64::INFINITY, f64::min).sqrt()
    }

    /// The first limit that one state breaks.
    pub fn broken_limit(&self, state: &State, bounds: &Aabb) -> Option<&'static str> {
        let (vehicle, sensor) = (&self.vehicle, &self.sensor);
        let [place, velocity, acceleration] = [state.position, state.velocity, state.acceleration].map(DVec3::from);
        let looks = sensor.visibility != Visibility::Off && !state.blind;
        let stopping = stopping_distance(vehicle, velocity.length()) + vehicle.radius;
        let lean = acceleration + (velocity - DVec3::from(self.wind)) * vehicle.drag;
        let thrust = lean + DVec3::Z * 9.80665;
        let excesses = [
            ("least thrust", vehicle.min_thrust - thrust.z),
            ("most thrust", thrust.length() / vehicle.max_thrust.unwrap_or(f64::MAX) - 1.0),
            ("tilt", thrust.truncate().length().atan2(thrust.z) - vehicle.max_tilt.unwrap_or(PI)),
            ("speed", velocity.length() / vehicle.max_speed - 1.0),
            ("climb", velocity.z / vehicle.max_climb_rate.unwrap_or(f64::MAX) - 1.0),
            ("descent", -velocity.z / vehicle.max_descent_rate.unwrap_or(f64::MAX) - 1.0),
            ("acceleration", acceleration.length() / vehicle.max_acceleration - 1.0),
            ("yaw rate", state.yaw_rate.abs() / vehicle.max_yaw_rate - 1.0),
            ("clearance", if state.blind { 0.0 } else { vehicle.radius - self.clearance(place) }),
            (
                "bounds",
                if state.blind { 0.0 } else { place.distance(place.clamp(bounds.min.into(), bounds.max.into())) },
            ),
            ("range", if looks { stopping / sensor.range - 1.0 } else { 0.0 }),
            (
                "view",
                if looks && velocity.length() > 1e-6 { view_excess(sensor, velocity, lean, state.yaw) } else { 0.0 },
            ),
        ];
        excesses.into_iter().find(|(_, excess)| excess.is_nan() || *excess > 1e-6).map(|(name, _)| name)
    }

    /// What keeps two states from being parts of one smooth motion.
    pub fn broken_continuity(&self, from: &State, to: &State) -> Option<&'static str> {
        let (step, jerk) = (to.time - from.time, self.vehicle.max_jerk * 1.00001);
        let change = |from: [f64; 3], to: [f64; 3]| DVec3::from(to) - DVec3::from(from);
        let mean = |from: [f64; 3], to: [f64; 3]| DVec3::from(from).midpoint(to.into()) * step;
        let excesses = [
            ("jerk", change(from.acceleration, to.acceleration).length() - jerk * step),
            (
                "velocity",
                change(from.velocity, to.velocity).distance(mean(from.acceleration, to.acceleration))
                    - jerk * step * step / 4.0,
            ),
            (
                "position",
                change(from.position, to.position).distance(mean(from.velocity, to.velocity))
                    - jerk * step.powi(3) / 12.0,
            ),
            ("yaw", (to.yaw - from.yaw - (from.yaw_rate + to.yaw_rate) / 2.0 * step).abs() - 2.0 * step * step),
            ("yaw rate", (to.yaw_rate - from.yaw_rate).abs() - 8.0 * step),
        ];
        excesses.into_iter().find(|(_, excess)| *excess > 2e-6).map(|(name, _)| name)
    }

    /// Judges a plan at 200 Hz. Limits count only from the time `excused_until`.
    pub fn judge(&self, route: &Route, plan: &Plan, excused_until: f64) -> Result<(), String> {
        let rate = (2e5 / plan.trajectory.duration()).min(200.0);
        let states: Vec<State> = plan.trajectory.samples(rate).unwrap().collect();
        for pair in states.windows(2) {
            let limit = self.broken_limit(&pair[1], &plan.bounds).filter(|_| pair[1].time >= excused_until);
            if let Some(fault) = limit.or(self.broken_continuity(&pair[0], &pair[1])) {
                return Err(format!("{fault} at {:?}", pair[1]));
            }
        }
        let (first, last) = (states[0], states[states.len() - 1]);
        let has_yaw = |wish: Option<f64>, yaw: f64| wish.is_none_or(|wish| ((wish - yaw) / 2.0).sin().abs() < 1e-7);
        let mut rest = &states[..];
        for via in &route.via {
            let near = |state: &State| DVec3::from(state.position).distance(via.position.into()) <= 0.1;
            rest = &rest[rest.iter().position(near).ok_or(format!("misses {via:?}"))?..];
        }
        let ends = first.position == route.start
            && DVec3::from(first.velocity).abs_diff_eq(route.start_velocity.into(), 1e-6)
            && DVec3::from(first.acceleration).abs_diff_eq(route.start_acceleration.into(), 1e-6)
            && (last.position, last.velocity, last.acceleration, last.yaw_rate)
                == (route.goal, [0.0; 3], [0.0; 3], 0.0)
            && has_yaw(route.start_yaw, first.yaw)
            && has_yaw(route.goal_yaw, last.yaw);
        if ends { Ok(()) } else { Err(format!("wrong ends: {first:?} {last:?}")) }
    }
}

/// The slowest speed between `from` seconds after the start and as long before the end.
pub fn slowest(plan: &Plan, from: f64) -> f64 {
    let inner = |state: &State| state.time >= from && state.time <= plan.trajectory.duration() - from;
    let states = plan.trajectory.samples(50.0).unwrap().filter(inner);
    states.map(|state| DVec3::from(state.velocity).length()).fold(f64::INFINITY, f64::min)
}
