//! The verifier's proofs against dense sampling.

use super::*;
use crate::trajectory::Knot;
use crate::{MapBuilder, Sensor, Vehicle, Visibility};
use fastrand::Rng;
use glam::{DVec3, DVec4};

fn random_piece(rng: &mut Rng) -> [Knot; 2] {
    let mut vector = |size: DVec4| (DVec4::new(rng.f64(), rng.f64(), rng.f64(), rng.f64()) - 0.5) * 2.0 * size;
    let from = Knot {
        position: vector(DVec4::new(2.0, 2.0, 2.0, 0.5)),
        velocity: vector(DVec4::new(1.0, 1.0, 0.6, 1.0)) + DVec4::X * 1.5,
        acceleration: vector(DVec4::new(1.2, 1.2, 0.6, 1.0)),
        ..Knot::default()
    };
    [from, from.advanced(vector(DVec4::new(2.0, 2.0, 1.0, 1.0)), 0.8)]
}

/// The worst excess over all limits at 800 instants, each in its own unit.
fn sampled_excess(piece: &Piece, map: &Map, limits: &Limits, vehicle: &Vehicle) -> f64 {
    let excess = |knot: Knot| {
        let (place, velocity, acceleration) = (knot.place(), knot.velocity.truncate(), knot.acceleration.truncate());
        let lean = acceleration + (velocity - limits.drag.wind) * vehicle.drag;
        let thrust = lean + DVec3::Z * 9.80665;
        [
            vehicle.min_thrust - thrust.z,
            thrust.length() - vehicle.max_thrust.unwrap_or(f64::MAX),
            thrust.angle_between(DVec3::Z) - vehicle.max_tilt.unwrap_or(f64::MAX),
            limits.radius - map.clearance(place.into(), 1.0),
            (limits.bounds.low() - place).max(place - limits.bounds.high()).max_element(),
            velocity.length() - limits.speed,
            velocity.z - limits.climb,
            -velocity.z - limits.descent,
            knot.velocity.w.abs() - limits.yaw_rate,
            acceleration.length() - limits.acceleration,
            piece.jerk.truncate().length() - limits.jerk,
            limits.view.map_or(-1.0, |view| view.excess_at(velocity, lean, knot.yaw())),
        ]
    };
    (0..=800).flat_map(|part| excess(piece.at(f64::from(part) * 1e-3))).fold(f64::MIN, f64::max)
}

#[test]
fn the_verdict_matches_dense_sampling() {
    let (mut rng, control) = (Rng::with_seed(11), Control::default());
    let mut builder = MapBuilder::for_radius(0.4);
    builder.add_points(&[[1.0, 0.0, 0.0], [0.0, 1.0, 1.0]]).unwrap();
    builder.add_box(Aabb::new([2.0, -1.0, -1.0], [2.0, 0.0, 0.0])).unwrap();
    let map = builder.build(&control).unwrap();
    let mut vehicle = Vehicle {
        radius: 0.4,
        max_climb_rate: Some(0.8),
        max_descent_rate: Some(0.6),
        max_jerk: 2.6,
        ..Vehicle::default()
    };
    let mut verdicts = Vec::new();
    for case in 0..6000 {
        let sensor = Sensor {
            vertical_fov: [-0.2 - 0.4 * rng.f64(), 0.2 + 0.7 * rng.f64()],
            horizontal_fov: [360.0, 360.0, 87.0, 180.0, 200.0f64][case % 5].to_radians(),
            pitch: if rng.bool() { 0.0 } else { 0.6 * rng.f64() - 0.3 },
            visibility: [Visibility::Body, Visibility::Level][case % 2],
            ..Sensor::default()
        };
        let mut sometimes = |low: f64, high: f64| (rng.u8(0..4) == 0).then(|| low + (high - low) * rng.f64());
        (vehicle.drag, vehicle.min_thrust) = (sometimes(0.0, 0.4).unwrap_or(0.0), sometimes(9.0, 9.6).unwrap_or(1.0));
        (vehicle.max_thrust, vehicle.max_tilt) = (sometimes(10.1, 10.7), sometimes(0.12, 0.25));
        let wind = [3.0 * rng.f64() - 1.5, 2.0 * rng.f64() - 1.0, 0.0];
        let limits = Limits::new(&vehicle, &sensor, Aabb::new([-2.5; 3], [3.0, 2.2, 2.2]), wind);
        let [from, to] = random_piece(&mut rng);
        let piece = Piece::new(&from, &to);
        let fault = Verifier { map: &map, limits, control: &control, foresight: None }.first_fault(&piece);
        let excess = sampled_excess(&piece, &map, &limits, &vehicle);
        assert!(if fault.is_some() { excess > -1e-4 } else { excess <= 1e-7 }, "case {case}: {fault:?} at {excess}");
        verdicts.push(fault.map(|fault| fault.0));
    }
    for kind in [
        None,
        Some(FaultKind::Motion),
        Some(FaultKind::Bounds),
        Some(FaultKind::Clearance),
        Some(FaultKind::Visibility),
    ] {
        assert!(verdicts.iter().filter(|&&verdict| verdict == kind).count() > 30, "{kind:?} is hardly tested");
    }
}

#[test]
fn a_jump_a_nan_and_a_steep_start_from_rest_are_faults() {
    let limits = Limits::new(&Vehicle::default(), &Sensor::default(), Aabb::new([-9.0; 3], [9.0; 3]), [0.0; 3]);
    let verifier = Verifier { map: &Map::default(), limits, control: &Control::default(), foresight: None };
    let rest = Knot::at_rest(DVec3::ZERO, 0.0);
    let verdict = |to: Knot| verifier.first_fault(&Piece::new(&rest, &to)).map(|fault| fault.0);
    assert_eq!(verdict(rest.advanced(DVec4::X, 0.1)), None);
    assert_eq!(verdict(rest.advanced(DVec4::new(1.0, 0.0, -0.27, 0.0), 0.1)), Some(FaultKind::Visibility));
    assert_eq!(verdict(Knot { time: 1.0, ..Knot::at_rest(DVec3::X * 2e-7, 0.0) }), Some(FaultKind::Continuity));
    assert_eq!(verdict(rest.advanced(DVec4::NAN, 0.1)), Some(FaultKind::Continuity));
}
