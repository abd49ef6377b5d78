//! Holds a flight against the autopilot's limits before it begins.

use super::Autopilot;
use super::course::{Course, vectors};
use super::envelope::{Envelope, value};
use super::parameters::{Parameter, Parameters};
use glam::DVec3;
use sightpath::{GRAVITY, State};

/// In seconds: the step at which the flight is sampled, and at which the autopilot is modelled.
const STEP: f64 = 0.02;
/// A longer flight is judged by this many steps from its start: four and a half days.
const MAX_STEPS: f64 = 2e7;
/// In seconds. On ArduCopter a timeout this short kept a 3 m/s flight clear of its wall.
const SHORT_TIMEOUT: f64 = 0.5;
/// A limit counts as passed from this factor on, since a file's rows are rounded.
const SLACK: f64 = 1.05;
/// An advised limit is this factor over the flight's need, which leaves room for corrections.
const RESERVE: f64 = 1.5;
/// In m/s. A faster flight lags noticeably behind, unless the autopilot is told of the drag.
const DRAG_MATTERS: f64 = 4.0;
/// In 1/s: what the tilt is reckoned with where the autopilot knows no drag. ArduCopter's simulated quadrotor has 0.37.
const USUAL_DRAG: f64 = 0.35;
/// In radians: the most tilt that is advised.
const STEEPEST: f64 = 45f64.to_radians();

#[derive(Debug, Default)]
pub(super) struct Findings {
    pub warnings: Vec<String>,
    /// Why the flight cannot be followed, if it cannot.
    pub refusal: Option<String>,
}

pub(super) fn inspect(course: &Course, envelope: &Envelope, parameters: &Parameters, max_error: f64) -> Findings {
    let mut findings = Findings::default();
    let missing = parameters.missing();
    if !missing.is_empty() {
        findings.warnings.push(format!(
            "the autopilot did not report {}, so the flight was not compared with them; check them yourself",
            missing.join(", ")
        ));
    }
    findings.warnings.push(link_loss(course, envelope));
    let (excesses, remedies): (Vec<_>, Vec<_>) = excesses(course, envelope).into_iter().unzip();
    if !excesses.is_empty() {
        let flags = Vec::from_iter(remedies.iter().map(|remedy| format!("--set-parameter {remedy}"))).join(" ");
        let message = format!(
            "{}; plan with the limits that `sightpath vehicle` prints, or, if the airframe can do more, give {flags}",
            excesses.join(", and ")
        );
        match least_error(course, envelope) {
            error if error > max_error => {
                findings.refusal =
                    Some(format!("the autopilot would fall {error:.1} m or more off the flight: {message}"));
            }
            _ => findings.warnings.push(message),
        }
    }
    let fastest = samples(course).map(|state| vectors(&state)[1].length()).fold(0.0, f64::max);
    if let Some(gain) = envelope.drag_feed_forward.filter(|gain| gain.value == 0.0 && fastest > DRAG_MATTERS) {
        let name = gain.name;
        findings.warnings.push(format!(
            "{name} is 0, so the autopilot finds the drag only by lagging behind, which at {fastest:.1} m/s may pass \
             --max-error; give --set-parameter {name}=DRAG, with your vehicle.drag"
        ));
    }
    findings
}

fn samples(course: &Course) -> impl Iterator<Item = State> {
    (0..=(course.duration() / STEP).min(MAX_STEPS) as u32).map(|step| course.state_at(f64::from(step) * STEP))
}

fn link_loss(course: &Course, envelope: &Envelope) -> String {
    let worst = |timeout: f64| {
        let runs = samples(course).map(|state| envelope.runaway(vectors(&state)[1], vectors(&state)[2], timeout));
        runs.fold((0.0, 0.0), |worst: (f64, f64), run| (worst.0.max(run.0), worst.1.max(run.1)))
    };
    let (timeout, is_px4) = (envelope.seconds_unheard(), envelope.autopilot == Autopilot::Px4);
    let ((distance, speed), name) = (worst(timeout), if is_px4 { "COM_OF_LOSS_T" } else { "GUID_TIMEOUT" });
    let source = if envelope.timeout.is_some() { "" } else { ", if it has its default" };
    let mut message = format!(
        "if the link is lost, the autopilot follows the last set-point for {timeout:.1} s ({name}{source}): the vehicle \
         could reach {speed:.1} m/s and run {distance:.0} m, through whatever is there"
    );
    if timeout > SLACK * SHORT_TIMEOUT {
        let shorter = worst(SHORT_TIMEOUT).0;
        message += &format!("; give --set-parameter {name}={SHORT_TIMEOUT} to make that {shorter:.0} m");
    }
    message
}

/// Each limit that the flight passes, in words, with the assignment that would lift it.
fn excesses(course: &Course, envelope: &Envelope) -> Vec<(String, String)> {
    let peak = |of: &dyn Fn(&State) -> f64| samples(course).map(|state| of(&state)).fold(0.0, f64::max);
    let level = |vector: [f64; 3]| vector[0].hypot(vector[1]);
    let jerk = |state: &State| (vectors(&course.state_at(state.time + STEP))[2] - vectors(state)[2]) / STEP;
    let drag = envelope.drag_feed_forward.map(|gain| gain.value).filter(|&drag| drag > 0.0).unwrap_or(USUAL_DRAG);
    let tilt =
        |state: &State| (vectors(state)[2] + vectors(state)[1] * drag + DVec3::Z * GRAVITY).angle_between(DVec3::Z);
    let mut needs: Vec<(&str, &str, Option<Parameter>, f64)> = vec![
        ("tilt against drag", "°", envelope.tilt, peak(&tilt)),
        ("yaw rate", "°/s", envelope.yaw_rate, peak(&|state| state.yaw_rate.abs())),
        ("speed", " m/s", envelope.speeds[0], peak(&|state| level(state.velocity))),
        ("climb rate", " m/s", envelope.speeds[1], peak(&|state| state.velocity[2])),
        ("descent rate", " m/s", envelope.speeds[2], peak(&|state| -state.velocity[2])),
    ];
    if envelope.autopilot == Autopilot::ArduPilot {
        needs.extend([
            ("acceleration", " m/s²", envelope.accelerations[0], peak(&|state| level(state.acceleration))),
            ("jerk", " m/s³", envelope.jerks[0], peak(&|state| jerk(state).truncate().length())),
            ("vertical jerk", " m/s³", envelope.jerks[1], peak(&|state| jerk(state).z.abs())),
        ]);
    }
    let passed = needs.into_iter().filter_map(|(what, unit, limit, need)| {
        let limit = limit.filter(|limit| need > SLACK * limit.value)?;
        let shown = |value: f64| if unit.starts_with('°') { value.to_degrees() } else { value };
        let advised = if unit == "°" { (RESERVE * need).min(STEEPEST.max(SLACK * need)) } else { RESERVE * need };
        let words =
            format!("the {what} of {:.1}{unit} is over {}'s {:.1}{unit}", shown(need), limit.name, shown(limit.value));
        Some((words, limit.assignment(advised)))
    });
    passed.collect()
}

/// The largest error of an autopilot that is perfect within its limits. A real one does worse.
fn least_error(course: &Course, envelope: &Envelope) -> f64 {
    let start = vectors(&course.state_at(0.0))[0];
    let (mut position, mut velocity, mut acceleration, mut worst) = (start, DVec3::ZERO, DVec3::ZERO, 0f64);
    for state in samples(course) {
        let [place, pace, push] = vectors(&state);
        worst = worst.max(place.distance(position));
        let before = acceleration;
        acceleration = match envelope.autopilot {
            Autopilot::Px4 => px4_command(envelope, place - position, [pace, velocity], push),
            Autopilot::ArduPilot => {
                let shaped = |axes: DVec3, index: usize| {
                    let errors = [(place - position) * axes, (pace - velocity) * axes];
                    shaped(
                        errors,
                        [push * axes, before * axes],
                        value(envelope.accelerations[index]),
                        value(envelope.jerks[index]),
                    )
                };
                shaped(DVec3::new(1.0, 1.0, 0.0), 0) + shaped(DVec3::Z, 1)
            }
        };
        acceleration = acceleration.truncate().clamp_length_max(envelope.lean()).extend(acceleration.z);
        position += (velocity + (2.0 * before + acceleration) * STEP / 6.0) * STEP;
        velocity += (before + acceleration) * STEP / 2.0;
    }
    worst
}

/// PX4's cascade with its default gains, in which the limits of speed bind the sum of set-point and correction.
fn px4_command(envelope: &Envelope, error: DVec3, [wanted, velocity]: [DVec3; 2], push: DVec3) -> DVec3 {
    const GAINS: [f64; 2] = [0.95, 1.8];
    let ([level, up, down], sum) = (envelope.speeds.map(value), wanted + error * GAINS[0]);
    let allowed = sum.truncate().clamp_length_max(level).extend(sum.z.clamp(-down, up));
    push + (allowed - velocity) * GAINS[1]
}

/// ArduCopter's input shaping: the set-point's acceleration plus a bounded correction, reached at a bounded jerk.
fn shaped([position, velocity]: [DVec3; 2], [push, last]: [DVec3; 2], most: f64, jerk: f64) -> DVec3 {
    if !(most.is_finite() && jerk.is_finite()) {
        return push + position + 2.0 * velocity;
    }
    let wanted = velocity + approach(position, jerk / most / 2.0, most / 2.0);
    let correction = approach(wanted, jerk / most, jerk).clamp_length_max(most);
    last + (push + correction - last).clamp_length_max(jerk * STEP)
}

/// The rate at which to close a gap: in proportion nearby, and farther off so that it can be ended at `braking`.
fn approach(gap: DVec3, gain: f64, braking: f64) -> DVec3 {
    let near = braking / (gain * gain);
    if gap.length() <= near { gap * gain } else { gap.normalize() * (braking * (2.0 * gap.length() - near)).sqrt() }
}
