//! Checking.

use crate::map::{SightpathMap, matched};
use crate::pointers::{Growing, borrowed, create, free, read_all, text, text_at, writer};
use crate::scenario::SightpathScenario;
use crate::status::{SightpathStatus, c_string, guarded};
use crate::values::SightpathState;
use sightpath::{Audit, Control, Error, Given, Recording, Violation};
use sightpath_io::FlightOptions;
use std::ffi::{CString, c_char};

/// For `sightpath_check`: what the states hold beside time and position. The rest is estimated.
pub const SIGHTPATH_GIVEN_VELOCITY: u32 = 1;
pub const SIGHTPATH_GIVEN_ACCELERATION: u32 = 2;
pub const SIGHTPATH_GIVEN_YAW: u32 = 4;
pub const SIGHTPATH_GIVEN_YAW_RATE: u32 = 8;

/// The verdict on a flight.
pub struct SightpathAudit {
    audit: Audit,
    /// Each violation's kind, unit and sentence.
    words: Vec<[CString; 3]>,
    warnings: Vec<CString>,
}

/// An audit's figures. The flight passes only if `violations` is zero.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct SightpathAuditInfo {
    pub size: usize,
    pub violations: usize,
    /// The share of the flight whose direction is outside the sensor's view.
    pub blind_share: f64,
    /// The share of the path that was seen in time to stop.
    pub seen_ahead_share: f64,
    /// The same, of all that the body sweeps outside the start's room.
    pub swept_outside_room_share: f64,
}

/// One stretch of a flight that breaks one rule. Its texts last as long as the audit.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct SightpathViolation {
    pub size: usize,
    /// Such as "clearance" or "visibility".
    pub kind: *const c_char,
    /// Of `worst` and `limit`.
    pub unit: *const c_char,
    /// All of it in a sentence.
    pub message: *const c_char,
    pub t_start: f64,
    pub t_end: f64,
    pub worst: f64,
    pub limit: f64,
}

// SAFETY: each is `repr(C)`, begins with its size, and has only numbers and pointers.
unsafe impl Growing for SightpathAuditInfo {
    const NAME: &str = "SightpathAuditInfo";
    const FIRST_SIZE: usize = std::mem::offset_of!(Self, swept_outside_room_share) + size_of::<f64>();
}
unsafe impl Growing for SightpathViolation {
    const NAME: &str = "SightpathViolation";
    const FIRST_SIZE: usize = std::mem::offset_of!(Self, limit) + size_of::<f64>();
}

impl From<Audit> for SightpathAudit {
    fn from(audit: Audit) -> Self {
        let words = |violation: &Violation| {
            [violation.kind.name(), violation.kind.unit(), &violation.to_string()].map(c_string)
        };
        let warnings = audit.warnings.iter().map(|warning| c_string(warning)).collect();
        Self { words: audit.violations.iter().map(words).collect(), warnings, audit }
    }
}

/// Judges any planner's trajectory. Violations are a result, and no failure. Fails unless there are 2 to 2,000,000
/// finite states in rising time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_check(
    scenario: *const SightpathScenario,
    map: *const SightpathMap,
    states: *const SightpathState,
    count: usize,
    given: u32,
    out: *mut *mut SightpathAudit,
) -> SightpathStatus {
    let (mut columns, bits) = (
        Given::default(),
        [SIGHTPATH_GIVEN_VELOCITY, SIGHTPATH_GIVEN_ACCELERATION, SIGHTPATH_GIVEN_YAW, SIGHTPATH_GIVEN_YAW_RATE],
    );
    [columns.velocity, columns.acceleration, columns.yaw, columns.yaw_rate] = bits.map(|bit| given & bit != 0);
    unsafe {
        create(out, || {
            if bits.iter().fold(given, |rest, bit| rest & !bit) != 0 {
                return Err(sightpath::Error::invalid("`given` has a flag that this library lacks; update it"));
            }
            let ((scenario, map), states) = (matched(scenario, map)?, read_all(states, count, 2_000_000)?);
            let recording = Recording::new(states.into_iter().map(Into::into).collect(), columns)?;
            scenario.check_on(map, &recording, &Control::default()).map(Into::into)
        })
    }
}

/// The same for a trajectory's file or a flight log. Fails if it cannot be read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_check_file(
    scenario: *const SightpathScenario,
    map: *const SightpathMap,
    path: *const c_char,
    out: *mut *mut SightpathAudit,
) -> SightpathStatus {
    unsafe {
        create(out, || {
            let ((scenario, map), control) = (matched(scenario, map)?, Control::default());
            let flight = scenario.read_flight(text(path, "path")?, &FlightOptions::default(), &control)?;
            scenario.check_flight(map, &flight, &control).map(Into::into)
        })
    }
}

/// Gives an audit's figures.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_audit_info(
    audit: *const SightpathAudit,
    info: *mut SightpathAuditInfo,
) -> SightpathStatus {
    guarded(|| {
        let (audit, write) = unsafe { (&borrowed(audit, "audit")?.audit, writer(info)?) };
        let Audit { blind_share, seen_ahead_share, swept_outside_room_share, .. } = *audit;
        write(SightpathAuditInfo {
            size: 0,
            violations: audit.violations.len(),
            blind_share,
            seen_ahead_share,
            swept_outside_room_share,
        });
        Ok(())
    })
}

/// Gives one violation. They are in the order in which they begin. Fails past the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_audit_violation(
    audit: *const SightpathAudit,
    index: usize,
    violation: *mut SightpathViolation,
) -> SightpathStatus {
    guarded(|| {
        let (SightpathAudit { audit, words, .. }, write) = unsafe { (borrowed(audit, "audit")?, writer(violation)?) };
        let missing =
            || Error::invalid(format!("there is no violation {index}; count from 0 to under {}", words.len()));
        let Violation { t_start, t_end, worst, limit, .. } = *audit.violations.get(index).ok_or_else(missing)?;
        let [kind, unit, message] = words[index].each_ref().map(|text| text.as_ptr());
        write(SightpathViolation { size: 0, kind, unit, message, t_start, t_end, worst, limit });
        Ok(())
    })
}

/// What was excused, assumed or too coarse to judge; null past the last. It lasts as long as the audit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_audit_warning(audit: *const SightpathAudit, index: usize) -> *const c_char {
    text_at(unsafe { borrowed(audit, "audit") }.ok().map(|audit| &audit.warnings), index)
}

/// Frees an audit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_audit_free(audit: *mut SightpathAudit) {
    unsafe { free(audit) }
}
