//! Judges any planner's trajectory from its rows.

mod foresight;
mod legs;
mod motion;
mod path;
mod recording;
mod series;
mod violation;

pub use recording::{Given, Recording};
pub use violation::{Violation, ViolationKind};

use crate::sensor::View;
use crate::{Aabb, Control, Error, ErrorKind, Map, Result, Sensor, Stage, Vehicle};
use legs::BlindLegs;
use path::Span;
use series::median;
use violation::Findings;

/// How far outside the view a direction may lie and still count as inside: 0.05°.
const ANGLE_SLACK: f64 = 0.05 * std::f64::consts::PI / 180.0;
/// The longest path that is judged, in radii.
const MAX_LENGTH_RADII: f64 = 2e6;
/// Rows further apart than this, in seconds, earn a warning.
const COARSE_STEP: f64 = 0.25;

/// The verdict on a flight. It passes if there are no violations; the warnings say what that is worth.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Audit {
    /// In the order in which they begin.
    pub violations: Vec<Violation>,
    /// The share of the moving rows whose flight direction is outside the sensor's whole view.
    pub blind_share: f64,
    /// The share of the path, past its first metre, that was in view, in range and in line of sight from an earlier
    /// pose at which the vehicle could still have stopped short of it.
    pub seen_ahead_share: f64,
    /// The share of the path where that holds for the body's whole cross-section.
    pub swept_seen_ahead_share: f64,
    /// Those of `velocity`, `acceleration`, `yaw` and `yaw_rate` that were not given.
    pub estimated: Vec<&'static str>,
    /// What was excused, assumed, or too coarse to judge.
    pub warnings: Vec<String>,
    /// One for each row.
    pub readings: Vec<Reading>,
}

/// What was measured at one row.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// In m/s.
    pub speed: f64,
    /// In m/s², without gravity.
    pub acceleration: f64,
    /// The distance to solid space in metres, or three radii if that is less.
    pub clearance: f64,
    /// The flight direction's vertical angle in the sensor's frame, in radians; `None` at rest.
    pub view_angle: Option<f64>,
}

/// All that one audit reads.
struct Case<'a> {
    recording: &'a Recording,
    map: &'a Map,
    vehicle: &'a Vehicle,
    sensor: &'a Sensor,
    control: &'a Control,
    /// Where the flight direction has to lie.
    view: Option<View>,
    /// Yaw less heading, where yaw is not given.
    facing: f64,
    legs: BlindLegs,
    /// Whether no given column contradicts the positions.
    columns_agree: bool,
    /// Whether velocity is given as well, and so shapes the path between rows.
    trusts_velocity: bool,
}

/// Judges a recording on clearance, `bounds`, view, range and the vehicle's limits, between its rows too.
///
/// ```
/// use sightpath::{Control, Given, Map, Recording, Sensor, State, Vehicle, ViolationKind, audit};
///
/// let rows = (0..50).map(|row| {
///     let mut state = State::at_rest([0.0, 0.0, 0.1 * f64::from(row)], 0.0);
///     state.time = 0.1 * f64::from(row);
///     state
/// });
/// let climb = Recording::new(rows.collect(), Given::default())?;
/// let verdict = audit(&climb, &Map::default(), &Vehicle::default(), &Sensor::default(), None, &Control::default())?;
/// assert_eq!(verdict.violations[0].kind, ViolationKind::Visibility);
/// # Ok::<(), sightpath::Error>(())
/// ```
pub fn audit(
    recording: &Recording,
    map: &Map,
    vehicle: &Vehicle,
    sensor: &Sensor,
    bounds: Option<Aabb>,
    control: &Control,
) -> Result<Audit> {
    vehicle.validate()?;
    sensor.validate()?;
    bounds.map_or(Ok(()), |bounds| bounds.validate("map.bounds"))?;
    let (given, view) = (recording.given(), View::required(sensor));
    let (mut findings, mut warnings) = (Findings::default(), Vec::new());
    motion::judge_columns(recording, vehicle, &mut findings);
    let columns_agree =
        !findings.has(ViolationKind::VelocityMismatch) && !findings.has(ViolationKind::AccelerationMismatch);
    let case = Case {
        recording,
        map,
        vehicle,
        sensor,
        control,
        view,
        facing: view.and_then(|view| view.slopes()).map_or(0.0, |slopes| slopes.facing),
        legs: BlindLegs::find(recording.states(), map, vehicle.radius, &mut warnings),
        columns_agree,
        trusts_velocity: given.velocity && columns_agree,
    };
    let length = case.length()?;
    let clearances = case.judge_room(bounds, &mut findings)?;
    let motion = case.judge_motion(&clearances, &mut findings)?;
    let [seen_ahead_share, swept_seen_ahead_share] = case.seen_ahead_shares(length)?;
    warnings.extend(case.caveats(motion.angle_doubts));
    let columns = [
        ("velocity", given.velocity),
        ("acceleration", given.acceleration),
        ("yaw", given.yaw),
        ("yaw_rate", given.yaw_rate),
    ];
    Ok(Audit {
        violations: findings.into_violations(),
        blind_share: motion.blind_share,
        seen_ahead_share,
        swept_seen_ahead_share,
        estimated: columns.into_iter().filter(|column| !column.1).map(|column| column.0).collect(),
        warnings,
        readings: motion.readings,
    })
}

impl Case<'_> {
    fn checkpoint(&self, done: usize) -> Result<()> {
        if !done.is_multiple_of(1024) {
            return Ok(());
        }
        self.control.checkpoint(Stage::Verify, done as u64).map_err(|error| match error.kind() {
            ErrorKind::Timeout => {
                Error::new(error.kind(), "the deadline passed during the audit; allow more time, or split the flight")
            }
            _ => error,
        })
    }

    /// The distance in which the vehicle stops from `speed`, with its radius.
    fn stopping_room(&self, speed: f64) -> f64 {
        speed * speed / (2.0 * self.vehicle.max_acceleration) + self.vehicle.radius
    }

    fn spans(&self) -> impl Iterator<Item = Span<'_>> {
        (0..self.recording.states().len() - 1).map(|row| Span::new(self, row))
    }

    /// The path's length or somewhat more, if that is within the limit.
    fn length(&self) -> Result<f64> {
        let length: f64 = self.spans().map(|span| span.pace).sum();
        if length <= MAX_LENGTH_RADII * self.vehicle.radius {
            return Ok(length);
        }
        Err(Error::too_large(format!(
            "the trajectory is about {length:.0} m long, over {MAX_LENGTH_RADII:e} times vehicle.radius; \
             check that it is in metres and has no stray rows, or split it"
        )))
    }

    /// What the rows could not show.
    fn caveats(&self, angle_doubts: Vec<f64>) -> Vec<String> {
        let (states, given) = (self.recording.states(), self.recording.given());
        let longest = states.windows(2).map(|pair| pair[1].time - pair[0].time).fold(0.0, f64::max);
        let straight = self.spans().filter(|span| span.is_straight).count();
        let (noise, angle) = (self.recording.positions.noise, median(angle_doubts).to_degrees());
        // The time over which a third difference of the noise is a tenth of the jerk limit.
        let brief = 3.0 * (80.0 * noise / self.vehicle.max_jerk).cbrt();
        let mut caveats = Vec::new();
        if longest > COARSE_STEP {
            let unit = if longest >= 0.9 { ", or name the time `t [ms]` if it is in milliseconds" } else { "" };
            caveats.push(format!(
                "rows are up to {longest:.2} s apart, too coarse to show brief faults; sample at 10 Hz or more{unit}"
            ));
        }
        if straight > 0 {
            caveats.push(format!("{straight} steps between rows do not show their curve, and were taken as straight"));
        }
        if states.len() < 4 && !given.acceleration {
            caveats.push("under four rows are too coarse to judge acceleration and jerk; give more".to_owned());
        } else if noise > 2e-4 && !given.acceleration {
            caveats.push(format!(
                "positions are rounded or noisy by about {:.1} mm, too coarse to show slight faults of acceleration \
                 or jerk that last under {brief:.1} s; give more digits, or velocity and acceleration",
                noise * 1e3
            ));
        }
        if self.view.is_some() && angle > 0.25 {
            caveats.push(format!(
                "the rows are too coarse to judge the view to better than about {angle:.1}°; give velocity and \
                 acceleration, with six decimals"
            ));
        }
        if !given.yaw && View::physical(self.sensor).needs_yaw() {
            let unjudged = if given.yaw_rate { "" } else { ", and its rate was not judged" };
            caveats.push(format!(
                "this sensor's view depends on yaw, which is not given: it was taken to face the way of flight{unjudged}"
            ));
        }
        if self.yaw_is_open() {
            caveats.push(
                "without yaw, a direction is a violation only if no yaw would bring it into view; give yaw to be sure"
                    .to_owned(),
            );
        }
        if !self.columns_agree {
            caveats
                .push("given columns contradict the positions, so the shares rest on the positions alone".to_owned());
        }
        caveats
    }
}
