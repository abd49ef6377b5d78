//! Judges any planner's trajectory from its rows.

mod foresight;
mod legs;
mod log;
mod motion;
mod path;
mod recording;
mod series;
mod thrust;
mod violation;

pub use log::{Advice, BlindStretch, LeftOut, LogFindings, LogRow};
pub use recording::{Given, Recording};
pub use violation::{Violation, ViolationKind};

use crate::dynamics::{Drag, Stopping};
use crate::sensor::Views;
use crate::{Aabb, Control, Error, ErrorKind, Map, Result, Route, Sensor, Stage, Vehicle, Visibility};
use foresight::SeenAhead;
use legs::BlindLegs;
use log::Pad;
use path::Interval;
use series::median;
use violation::Findings;

/// How far outside the view a direction may lie and still count as inside: 0.05°.
const ANGLE_SLACK: f64 = 0.05 * std::f64::consts::PI / 180.0;
/// The longest path that is judged, in radii.
const MAX_LENGTH_RADII: f64 = 2e6;
/// Rows further apart than this, in seconds, earn a warning.
const COARSE_STEP: f64 = 0.25;
/// Rows about a second apart may be milliseconds that were read as seconds.
const SUSPECT_STEP: f64 = 0.9;
/// Noise in positions, in metres, that earns a warning: more than four decimals leave.
const COARSE_NOISE: f64 = 2e-4;
/// Doubt about the view, in degrees, that earns a warning: five times the slack.
const COARSE_ANGLE_DEG: f64 = 0.25;
/// Units of work between looks at the clock, which costs more than one of them.
const CHECKPOINT_STRIDE: usize = 1024;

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
    /// The same share of what the body sweeps outside the start's room, vertical legs apart.
    pub swept_outside_room_share: f64,
    /// From when until when the body swept something there that was not seen in time.
    pub swept_unseen: Vec<[f64; 2]>,
    /// Those of `velocity`, `acceleration`, `yaw` and `yaw_rate` that were not given.
    pub estimated: Vec<&'static str>,
    /// What was excused, assumed, or too coarse to judge.
    pub warnings: Vec<String>,
    /// One for each row.
    pub readings: Vec<Reading>,
    /// What the flight shows of its vehicle, if it has attitudes or set-points.
    pub advice: Advice,
    /// Of a [log](Recording::of_log) alone.
    pub log: Option<LogFindings>,
}

impl Audit {
    /// With only what was seen ahead and what was estimated.
    fn of_sight(seen: SeenAhead, given: Given, settings: &AuditSettings) -> Self {
        let columns = [
            ("velocity", given.velocity),
            ("acceleration", given.acceleration),
            ("yaw", given.yaw),
            ("yaw_rate", given.yaw_rate),
        ];
        let swept = if settings.start_room.is_some() { &seen.outside_room } else { &seen.swept };
        Self {
            violations: Vec::new(),
            blind_share: 0.0,
            seen_ahead_share: seen.centre.share(),
            swept_seen_ahead_share: swept.share(),
            swept_outside_room_share: seen.outside_room.share(),
            swept_unseen: seen.unseen,
            estimated: columns.into_iter().filter(|column| !column.1).map(|column| column.0).collect(),
            warnings: Vec::new(),
            readings: Vec::new(),
            advice: Advice::default(),
            log: None,
        }
    }
}

/// What an audit takes for granted.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct AuditSettings {
    /// Where the vehicle's centre may be; `None` for anywhere.
    pub bounds: Option<Aabb>,
    /// The air's velocity, in m/s.
    pub wind: [f64; 3],
    /// As [`Route::start_room`]. If it is given, [`Audit::swept_seen_ahead_share`] leaves that room out too.
    pub start_room: Option<f64>,
    /// A log is held to `Speed`, `Acceleration`, `YawRate`, `Range` and the least `Thrust` only if they are listed here,
    /// since the vehicle has defaults for those that nobody may have meant.
    pub stated_limits: Vec<ViolationKind>,
    /// Whether the sensor of a log's vehicle is kept level. Otherwise it tilts with the logged attitude, whatever
    /// [`Sensor::visibility`] was planned with.
    pub gimbal: bool,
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
    /// The thrust per mass, in m/s². The airframe's up axis points along it.
    pub thrust: [f64; 3],
}

/// All that one audit reads.
#[derive(Clone)]
struct Case<'a> {
    recording: &'a Recording,
    map: &'a Map,
    vehicle: &'a Vehicle,
    sensor: &'a Sensor,
    control: &'a Control,
    drag: Drag,
    /// Where the flight direction has to lie.
    view: Option<Views>,
    physical: Views,
    /// Each sensor's range.
    ranges: Vec<f64>,
    /// Yaw less heading, where yaw is not given.
    facing: f64,
    legs: BlindLegs,
    /// A log has these in place of legs.
    pads: &'a [Pad],
    /// Whether no given column contradicts the positions.
    columns_agree: bool,
    /// Whether velocity is given as well, and so shapes the path between rows.
    trusts_velocity: bool,
}

/// Judges a recording on clearance, `bounds`, view, range and the vehicle's limits, between its rows too.
/// The air is calm; [`audit_in_wind`] takes a wind.
///
/// Fails if a setting is out of range, if the path is over 2,000,000 radii long, or if `control` ends the work.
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
    audit_in_wind(recording, map, vehicle, sensor, bounds, [0.0; 3], control)
}

/// [`audit`] in air that moves at `wind`, in m/s. That changes the thrust and the tilt of a vehicle that has
/// [`drag`](Vehicle::drag), and so what its sensor sees.
///
/// Fails as [`audit`] does.
pub fn audit_in_wind(
    recording: &Recording,
    map: &Map,
    vehicle: &Vehicle,
    sensor: &Sensor,
    bounds: Option<Aabb>,
    wind: [f64; 3],
    control: &Control,
) -> Result<Audit> {
    audit_with(recording, map, vehicle, sensor, &AuditSettings { bounds, wind, ..AuditSettings::default() }, control)
}

/// [`audit`] with all its settings.
///
/// Fails as that does.
pub fn audit_with(
    recording: &Recording,
    map: &Map,
    vehicle: &Vehicle,
    sensor: &Sensor,
    settings: &AuditSettings,
    control: &Control,
) -> Result<Audit> {
    let _span = tracing::info_span!("audit", rows = recording.states().len()).entered();
    let AuditSettings { bounds, wind, start_room, .. } = *settings;
    vehicle.validate()?;
    Route { wind, start_room, ..Route::new([0.0; 3], [0.0; 3]) }.validate()?;
    sensor.validate()?;
    bounds.map_or(Ok(()), |bounds| bounds.validate("map.bounds"))?;
    let (given, view, mut physical) = (recording.given(), Views::required(sensor), Views::physical(sensor));
    let (mut findings, mut warnings, mut legs) = (Findings::default(), Vec::new(), BlindLegs::default());
    if !recording.is_log() {
        motion::judge_columns(recording, vehicle, &mut findings);
        legs = BlindLegs::find(recording.states(), map, vehicle.radius, &mut warnings);
    } else if settings.gimbal || recording.up_axis_at(0.0).is_some() {
        let visibility = if settings.gimbal { Visibility::Level } else { Visibility::Body };
        physical = Views::physical(&Sensor { visibility, ..sensor.clone() });
    }
    let columns_agree =
        !findings.has(ViolationKind::VelocityMismatch) && !findings.has(ViolationKind::AccelerationMismatch);
    let case = Case {
        recording,
        map,
        vehicle,
        sensor,
        control,
        drag: Drag::new(vehicle, wind),
        view,
        physical,
        ranges: sensor.each().map(|one| one.range).collect(),
        facing: view.and_then(|view| view.slopes()).map_or(0.0, |slopes| slopes.facing),
        legs,
        pads: &[],
        columns_agree,
        trusts_velocity: given.velocity && columns_agree,
    };
    if let Some(log) = &recording.log {
        return case.judge_log(log, settings);
    }
    let length = case.length()?;
    let clearances = case.judge_room(bounds, &mut findings)?;
    let motion = case.judge_motion(&clearances, &mut findings)?;
    let seen = case.seen_ahead(length, start_room.unwrap_or(sensor.start_room(vehicle.radius)))?;
    warnings.extend(case.caveats(motion.angle_doubts));
    Ok(Audit {
        violations: findings.into_violations(),
        blind_share: motion.blind_share,
        warnings,
        readings: motion.readings,
        advice: case.advice(std::slice::from_ref(&(0..recording.states().len())), &[]),
        ..Audit::of_sight(seen, given, settings)
    })
}

impl Case<'_> {
    fn checkpoint(&self, done: usize) -> Result<()> {
        if !done.is_multiple_of(CHECKPOINT_STRIDE) {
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
        Stopping::of(self.vehicle).distance(speed) + self.vehicle.radius
    }

    fn intervals(&self) -> impl Iterator<Item = Interval<'_>> {
        (0..self.recording.states().len() - 1).map(|row| Interval::new(self, row))
    }

    /// The path's length or somewhat more, if that is within the limit.
    fn length(&self) -> Result<f64> {
        self.admitted(self.intervals().map(|interval| interval.pace).sum())
    }

    fn admitted(&self, length: f64) -> Result<f64> {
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
        let straight = self.intervals().filter(|interval| interval.is_straight).count();
        let (noise, angle) = (self.recording.positions.noise, median(angle_doubts).to_degrees());
        // A third difference takes three steps, and its weights add up to eight.
        let brief = 3.0 * (8.0 * noise / (motion::HIDDEN_JERK * self.vehicle.max_jerk)).cbrt();
        let mut caveats = Vec::new();
        if longest > COARSE_STEP {
            let unit =
                if longest >= SUSPECT_STEP { ", or name the time `t [ms]` if it is in milliseconds" } else { "" };
            caveats.push(format!(
                "rows are up to {longest:.2} s apart, too coarse to show brief faults; sample at 10 Hz or more{unit}"
            ));
        }
        if straight > 0 {
            caveats.push(format!("{straight} steps between rows do not show their curve, and were taken as straight"));
        }
        if states.len() < 4 && !given.acceleration {
            caveats.push("under four rows are too coarse to judge acceleration and jerk; give more".to_owned());
        } else if noise > COARSE_NOISE && !given.acceleration {
            caveats.push(format!(
                "positions are rounded or noisy by about {:.1} mm, too coarse to show slight faults of acceleration \
                 or jerk that last under {brief:.1} s; give more digits, or velocity and acceleration",
                noise * 1e3
            ));
        }
        if self.view.is_some() && angle > COARSE_ANGLE_DEG {
            caveats.push(format!(
                "the rows are too coarse to judge the view to better than about {angle:.1}°; give velocity and \
                 acceleration, with six decimals"
            ));
        }
        if !given.yaw && self.physical.needs_yaw() {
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
