//! Reads the autopilot's parameters, and sets those that the user asks for. It has no clock or socket.

use super::Autopilot;
use super::wire::{Outgoing, ParameterId, parameter_id};
use sightpath::{Error, Result};
use std::f64::consts::PI;

/// In seconds: how often a request is repeated, and for how long. Firmware is silent about a name that it lacks.
const RETRY: f64 = 0.3;
const PATIENCE: f64 = 2.0;

/// What a parameter says, in metres, radians and seconds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    /// For how long the last set-point is followed.
    Timeout,
    Speed,
    ClimbRate,
    DescentRate,
    Acceleration,
    VerticalAcceleration,
    Jerk,
    VerticalJerk,
    Tilt,
    /// Takes the place of `Tilt`, unless it is zero.
    ControllerTilt,
    RollAcceleration,
    PitchAcceleration,
    YawRate,
    /// The acceleration that the controller adds for each m/s of wanted velocity.
    DragFeedForward,
    /// The estimator's model of drag.
    Drag,
}

/// Its name, and its unit in metres, radians and seconds.
type Known = (Meaning, &'static str, f64);

const DEGREE: f64 = PI / 180.0;
/// ArduCopter 4.7 renamed these, and left centimetres. The older name comes first.
const ARDUPILOT: &[Known] = &[
    (Meaning::Timeout, "GUID_TIMEOUT", 1.0),
    (Meaning::Speed, "WPNAV_SPEED", 0.01),
    (Meaning::Speed, "WP_SPD", 1.0),
    (Meaning::ClimbRate, "WPNAV_SPEED_UP", 0.01),
    (Meaning::ClimbRate, "WP_SPD_UP", 1.0),
    (Meaning::DescentRate, "WPNAV_SPEED_DN", 0.01),
    (Meaning::DescentRate, "WP_SPD_DN", 1.0),
    (Meaning::Acceleration, "WPNAV_ACCEL", 0.01),
    (Meaning::Acceleration, "WP_ACC", 1.0),
    (Meaning::VerticalAcceleration, "WPNAV_ACCEL_Z", 0.01),
    (Meaning::VerticalAcceleration, "WP_ACC_Z", 1.0),
    (Meaning::Jerk, "PSC_JERK_XY", 1.0),
    (Meaning::Jerk, "PSC_NE_JERK", 1.0),
    (Meaning::VerticalJerk, "PSC_JERK_Z", 1.0),
    (Meaning::VerticalJerk, "PSC_D_JERK", 1.0),
    (Meaning::Tilt, "ANGLE_MAX", 0.01 * DEGREE),
    (Meaning::Tilt, "ATC_ANGLE_MAX", DEGREE),
    (Meaning::ControllerTilt, "PSC_ANGLE_MAX", DEGREE),
    (Meaning::RollAcceleration, "ATC_ACCEL_R_MAX", 0.01 * DEGREE),
    (Meaning::RollAcceleration, "ATC_ACC_R_MAX", DEGREE),
    (Meaning::PitchAcceleration, "ATC_ACCEL_P_MAX", 0.01 * DEGREE),
    (Meaning::PitchAcceleration, "ATC_ACC_P_MAX", DEGREE),
    (Meaning::YawRate, "ATC_SLEW_YAW", 0.01 * DEGREE),
    (Meaning::YawRate, "ATC_RATE_WPY_MAX", DEGREE),
    (Meaning::DragFeedForward, "PSC_VELXY_FF", 1.0),
    (Meaning::DragFeedForward, "PSC_NE_VEL_FF", 1.0),
    (Meaning::Drag, "EK3_DRAG_MCOEF", 1.0),
];
/// All are floats, so PX4's way of packing integers plays no part.
const PX4: &[Known] = &[
    (Meaning::Timeout, "COM_OF_LOSS_T", 1.0),
    (Meaning::Speed, "MPC_XY_VEL_MAX", 1.0),
    (Meaning::ClimbRate, "MPC_Z_VEL_MAX_UP", 1.0),
    (Meaning::DescentRate, "MPC_Z_VEL_MAX_DN", 1.0),
    (Meaning::Acceleration, "MPC_ACC_HOR_MAX", 1.0),
    (Meaning::Jerk, "MPC_JERK_MAX", 1.0),
    (Meaning::Tilt, "MPC_TILTMAX_AIR", DEGREE),
    (Meaning::YawRate, "MC_YAWRATE_MAX", DEGREE),
];

fn known(autopilot: Autopilot) -> &'static [Known] {
    match autopilot {
        Autopilot::ArduPilot => ARDUPILOT,
        Autopilot::Px4 => PX4,
    }
}

/// One that the autopilot has reported.
#[derive(Clone, Copy, Debug)]
pub(super) struct Parameter {
    pub name: &'static str,
    /// In metres, radians and seconds.
    pub value: f64,
    unit: f64,
}

impl Parameter {
    /// `NAME=VALUE`, in the autopilot's own unit and rounded to two digits.
    pub fn assignment(&self, value: f64) -> String {
        let rounded = format!("{:.1e}", value / self.unit).parse().unwrap_or(value / self.unit);
        format!("{}={rounded}", self.name)
    }
}

#[derive(Debug)]
pub(super) struct Parameters {
    known: &'static [Known],
    /// As last reported, in the order of `known`.
    values: Vec<Option<f32>>,
    /// Places in `known`, each with the value that the user wants.
    wishes: Vec<(usize, f32)>,
    /// The first request, and the last.
    asked: Option<[f64; 2]>,
}

impl Parameters {
    /// Only the parameters that bear on a flight may be set.
    pub fn new(autopilot: Autopilot, wishes: &[(String, f64)]) -> Result<Self> {
        let known = known(autopilot);
        let place = |(name, value): &(String, f64)| {
            let Some(index) = known.iter().position(|known| known.1.eq_ignore_ascii_case(name)) else {
                let names = Vec::from_iter(known.iter().map(|known| known.1)).join(", ");
                return Err(Error::invalid(format!("--set-parameter cannot set {name:.40?}; give one of {names}")));
            };
            let may_be_zero =
                matches!(known[index].0, Meaning::DragFeedForward | Meaning::Drag | Meaning::ControllerTilt);
            if !(0.0..=1e6).contains(value) || *value == 0.0 && !may_be_zero {
                return Err(Error::invalid(format!(
                    "--set-parameter {name} is {value}; give a value above 0, up to 1e6"
                )));
            }
            Ok((index, *value as f32))
        };
        let mut wishes = wishes.iter().rev().map(place).collect::<Result<Vec<_>>>()?;
        // Of two values for one name, the later holds.
        wishes.sort_by_key(|wish| wish.0);
        wishes.dedup_by_key(|wish| wish.0);
        Ok(Self { known, values: vec![None; known.len()], wishes, asked: None })
    }

    pub fn receive(&mut self, id: ParameterId, value: f32) {
        if let Some(index) = self.known.iter().position(|known| parameter_id(known.1) == id) {
            self.values[index] = Some(value);
        }
    }

    /// What to send now.
    pub fn requests(&mut self, now: f64) -> Vec<Outgoing> {
        if self.is_settled(now) || self.asked.is_some_and(|[_, last]| now < last + RETRY) {
            return Vec::new();
        }
        self.asked = Some([self.asked.map_or(now, |[first, _]| first), now]);
        let set = self.unmet().map(|&(index, value)| Outgoing::SetParameter(parameter_id(self.known[index].1), value));
        set.chain(self.unread().map(|known| Outgoing::ReadParameter(parameter_id(known.1)))).collect()
    }

    /// Whether all have been read and set, or waiting for them has been given up.
    pub fn is_settled(&self, now: f64) -> bool {
        self.asked.is_some_and(|[first, _]| now >= first + PATIENCE)
            || self.unread().next().is_none() && self.unmet().next().is_none()
    }

    /// A name that the user wanted set, and whose new value the autopilot has not confirmed.
    pub fn unconfirmed(&self) -> Option<&'static str> {
        self.unmet().next().map(|&(index, _)| self.known[index].1)
    }

    /// The names of those that have not been reported, in either spelling.
    pub fn missing(&self) -> Vec<&'static str> {
        let mut unread = Vec::from_iter(self.unread());
        unread.dedup_by_key(|known| known.0);
        unread.iter().map(|known| known.1).collect()
    }

    /// `None` also for a zero, which switches a limit off.
    pub fn limit(&self, meaning: Meaning) -> Option<Parameter> {
        self.get(meaning).filter(|parameter| parameter.value > 0.0)
    }

    pub fn get(&self, meaning: Meaning) -> Option<Parameter> {
        self.known
            .iter()
            .zip(&self.values)
            .filter(|(known, _)| known.0 == meaning)
            .find_map(|(&(_, name, unit), value)| Some(Parameter { name, value: f64::from((*value)?) * unit, unit }))
    }

    fn unread(&self) -> impl Iterator<Item = &Known> {
        self.known.iter().filter(|known| self.get(known.0).is_none())
    }

    fn unmet(&self) -> impl Iterator<Item = &(usize, f32)> {
        self.wishes.iter().filter(|&&(index, value)| self.values[index] != Some(value))
    }
}
