//! The optimizer's gradients against differences.

use super::descent::{Variable, model, value};
use super::*;
use crate::{Aabb, MapBuilder, Route, Sensor, Vehicle, Visibility};
use glam::DVec3;
use glam::DVec4;

fn check_gradient<const AXES: usize, const WIDTH: usize>(sensor: &Sensor, seed: u64) {
    let mut rng = fastrand::Rng::with_seed(seed);
    let mut builder = MapBuilder::for_radius(1.0);
    builder.add_box(Aabb::new([5.0, 1.3, -5.0], [7.0, 3.0, 5.0])).unwrap();
    let map = builder.build(&Control::default()).unwrap();
    let vehicle = Vehicle { max_climb_rate: Some(0.5), max_yaw_rate: 0.5, ..Vehicle::default() };
    let thrust_limited = Vehicle { drag: 0.3, min_thrust: 9.0, max_thrust: Some(10.5), max_tilt: Some(0.2), ..vehicle };
    let vehicle = if seed % 4 < 2 { vehicle } else { thrust_limited };
    let limits = Limits::new(&vehicle, sensor, Aabb::new([0.0, -0.3, -0.5], [20.0, 9.0, 9.0]), [1.0, -2.0, 0.3]);
    let mut jitter = || DVec4::new(rng.f64(), rng.f64(), rng.f64(), rng.f64()) - 0.5;
    let controls = (0..13).map(|index: i32| {
        DVec4::X * 1.4 * f64::from(index.clamp(2, 10)) + jitter() * f64::from(u8::from((3..10).contains(&index)))
    });
    let spline = Spline { controls: controls.collect(), durations: (0..10).map(|_| 0.3 + 0.4 * rng.f64()).collect() };
    let vias = [crate::Via { max_speed: Some(1.0), ..crate::Via::through([8.0, -1.0, 0.5]) }];
    let facing = (AXES == 4).then_some(0.1);
    let route =
        Route { wind: [1.0, -2.0, 0.3], start_room: Some(2.5), ..Route::new([2.8, 0.0, 0.0], [14.0, 0.0, 0.0]) };
    let foresight = Foresight::on_map(&vehicle, &Sensor { min_range: 1.0, range: 6.0, ..sensor.clone() }, &route);
    let task = Task {
        map: &map,
        limits: &limits,
        safe_distance: 1.8,
        vias: &vias,
        facing,
        free_yaw: [true; 2],
        stiffness: 10.0,
        obstacle_weight: 1.0,
        keeps_reserve: false,
        foresight: (!seed.is_multiple_of(3)).then_some(foresight),
        traffic: Traffic::default(),
    };
    let mut field = DistanceField::new(0.33, 1.8);
    let mut optimizer = Optimizer::new(&task, &mut field, Draft { spline: spline.clone(), via_spans: vec![5] });
    optimizer.resample();
    optimizer.shortfalls();
    let problem = &mut optimizer.problem;
    problem.update_multipliers();

    let (total, slope, ..) = model::<AXES, WIDTH>(problem);
    assert!((total - value(problem, &spline)).abs() < 1e-9 * total);
    let controls = (3..10).flat_map(|point| (0..AXES).map(move |axis| Variable::Control(point, axis)));
    for variable in controls.chain((0..10).map(Variable::Duration)) {
        let [above, below] = [1e-6, -1e-6].map(|nudge: f64| {
            let mut nudged = spline.clone();
            match variable {
                Variable::Duration(span) => nudged.durations[span] *= nudge.exp(),
                Variable::Control(point, axis) => nudged.controls[point][axis] += nudge,
            }
            value(problem, &nudged)
        });
        let (analytic, difference) = (slope[variable.index(AXES)], (above - below) / 2e-6);
        assert!(
            (analytic - difference).abs() < 1e-3 * (1.0 + analytic.abs()),
            "seed {seed}: {analytic} against {difference}"
        );
    }
}

#[test]
fn gradients_match_differences_for_every_kind_of_sensor() {
    for seed in 0..10 {
        let visibility = [Visibility::Body, Visibility::Level][seed as usize % 2];
        let sensor = |preset: &str, pitch: f64| Sensor { visibility, pitch, ..Sensor::preset(preset).unwrap() };
        check_gradient::<3, 20>(&sensor("vlp16", 0.0), seed);
        check_gradient::<4, 24>(&sensor("mid360", -0.35), seed);
        check_gradient::<4, 24>(&sensor("d455", 0.2), seed);
    }
}

#[test]
fn a_plain_step_flattens_a_climb_half_by_less_rise_and_half_by_more_run() {
    let sensor = Sensor { visibility: Visibility::Level, ..Sensor::default() };
    let edges = Edges::new(crate::sensor::View::physical(&sensor), 0.0);
    let slope = 15f64.to_radians().tan();
    let sighting = edges.sight(DVec3::new(1.0, 0.0, 1.001 * slope), DVec3::ZERO, DVec3::X);
    let gradient = edges.gradient(&sighting, edges.vertical(&sighting).1).velocity;
    let step = -gradient / DVec3::new(1.0, 1.0, slope.powi(-2));
    assert!(step.z < 0.0 && (step.x * slope / -step.z - 1.0).abs() < 0.01, "{step}");
}
