//! The audit of measured flights, with the faults that real logs have.

use sightpath::{
    Aabb, Audit, AuditSettings, Control, LogRow, Map, MapBuilder, Recording, Sensor, Vehicle, ViolationKind, audit_with,
};

/// At 50 Hz, with 2 cm of noise.
fn rows(duration: f64, seed: u64, path: impl Fn(f64) -> [f64; 3]) -> Vec<LogRow> {
    let mut random = fastrand::Rng::with_seed(seed);
    let row = |index: u32| {
        let mut row = LogRow::default();
        row.time = f64::from(index) / 50.0;
        row.position = path(row.time).map(|value| value + 0.04 * (random.f64() - 0.5));
        row
    };
    (0..(duration * 50.0) as u32).map(row).collect()
}

fn map(boxes: &[[[f64; 3]; 2]]) -> Map {
    let mut builder = MapBuilder::for_radius(1.0);
    builder.add_ground_plane(0.0).unwrap();
    boxes.iter().for_each(|&[low, high]| builder.add_box(Aabb::new(low, high)).unwrap());
    builder.build(&Control::default()).unwrap()
}

fn judge(rows: Vec<LogRow>, map: &Map, stated: &[ViolationKind]) -> Audit {
    let mut settings = AuditSettings::default();
    settings.stated_limits = stated.to_vec();
    let recording = Recording::of_log(rows).unwrap();
    audit_with(&recording, map, &Vehicle::default(), &Sensor::default(), &settings, &Control::default()).unwrap()
}

fn kinds(audit: &Audit) -> Vec<&'static str> {
    let mut kinds = Vec::from_iter(audit.violations.iter().map(|violation| violation.kind.name()));
    kinds.sort_unstable();
    kinds.dedup();
    kinds
}

#[test]
fn gaps_resets_repeats_and_restarts_are_named_and_cause_no_violation() {
    for seed in 0..30 {
        let mut rows = rows(40.0, seed, |time| [2.0 * time, 0.0, 5.0]);
        rows[1500..].iter_mut().for_each(|row| row.time -= 29.0);
        rows[1000..].iter_mut().for_each(|row| row.position[2] += 1.0);
        (rows[700].time, rows[800].time, rows[900].position[0]) = (rows[699].time, 1e6, f64::NAN);
        rows.drain(200..450);
        let audit = judge(rows, &map(&[]), &[ViolationKind::Speed, ViolationKind::Acceleration]);
        assert_eq!(kinds(&audit), [""; 0], "seed {seed}: {:?}", audit.violations);
        let log = audit.log.unwrap();
        assert_eq!(Vec::from_iter(log.left_out.iter().map(|part| part.reason)), ["gap", "reset", "gap"]);
        assert!((log.airborne_length - 70.0).abs() < 1.0, "{}", log.airborne_length);
    }
}

#[test]
fn only_stated_limits_hold() {
    let fast = || rows(10.0, 0, |time| [9.0 * time, 0.0, 5.0]);
    assert_eq!(kinds(&judge(fast(), &map(&[]), &[])), [""; 0]);
    assert_eq!(kinds(&judge(fast(), &map(&[]), &[ViolationKind::Speed])), ["speed"]);
}

#[test]
fn the_ground_excuses_itself_and_nothing_beside_it() {
    // It rests, creeps up to 3 m, and comes down again. That is blind, however slow.
    let hop = || rows(30.0, 1, |time| [0.0, 0.0, (3.1 - 0.3 * (time - 15.0).abs()).max(0.1)]);
    let audit = judge(hop(), &map(&[]), &[]);
    assert_eq!((kinds(&audit), audit.log.unwrap().left_out.len()), (vec!["visibility"], 2));
    for solid in [[[0.6, -5.0, 0.0], [2.0, 5.0, 9.0]], [[-5.0, -5.0, 3.5], [5.0, 5.0, 4.0]]] {
        assert_eq!(kinds(&judge(hop(), &map(&[solid]), &[])), ["clearance", "visibility"]);
    }
    let skim = rows(20.0, 2, |time| [(time - 3.0).max(0.0), 0.0, (0.1 * (time - 3.0)).clamp(0.1, 0.6)]);
    assert_eq!(kinds(&judge(skim, &map(&[]), &[])), ["clearance"]);
}

#[test]
fn a_blind_climb_is_measured_in_metres() {
    let audit =
        judge(rows(20.0, 3, |time| [2.0 * time, 0.0, 5.0 + 1.5 * (time - 8.0).clamp(0.0, 4.0)]), &map(&[]), &[]);
    let [stretch] = audit.log.unwrap().blind[..] else { panic!("there is one climb") };
    // Its sides are 8 m and 6 m.
    assert!((stretch.length - 10.0).abs() < 0.5 && (stretch.speed - 2.5).abs() < 0.1, "{stretch:?}");
    assert!((audit.blind_share - 0.2).abs() < 0.02);
}
