//! The online planner, stepped by its caller.

use crate::map::{SightpathMap, matched};
use crate::pointers::{Growing, borrowed, borrowed_mut, create, free, read, read_all, writer};
use crate::scenario::SightpathScenario;
use crate::status::{SightpathStatus, fixed, guarded};
use crate::trajectory::finite;
use crate::values::{self, SightpathFlight, SightpathMover, SightpathScan, SightpathState};
use sightpath::{Control, Course, Error, OnlinePlanner, OnlineSettings, Planner, Result, State, StopCause};
use std::ffi::c_char;

const MAX_SCANS: usize = 64;

/// Flies one route, a step at a time. The same calls give the same set-points.
pub struct SightpathOnline(Option<OnlinePlanner>);

/// How the online planner judges its inputs. Zero gives each its default.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct SightpathOnlineSettings {
    pub size: usize,
    /// The vehicle brakes once no scan has come for this long: 1 s by default. With INFINITY it flies without scans.
    pub scan_timeout: f64,
    /// A vehicle that is farther from its set-point is planned for from where it is: its radius by default, or 0.5 m.
    pub max_tracking_error: f64,
    /// Points nearer to the sensor are the vehicle itself: half its radius by default.
    pub min_range: f64,
    /// Points nearer to the prior map are that map: 5 cm by default, or a fifth of the radius if that is less.
    pub map_tolerance: f64,
    /// A new curve takes over no sooner than this: 0.05 s by default.
    pub min_lead: f64,
}

/// How the flight stands.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct SightpathStep {
    pub size: usize,
    /// One of `SightpathFlight`.
    pub status: u64,
    /// Why the course ends short of the goal, such as "no_scans"; empty if it leads there.
    pub stop_cause: [c_char; 32],
    /// The same in a sentence.
    pub stop_reason: [c_char; 512],
}

// SAFETY: each is `repr(C)`, begins with its size, and has only numbers and pointers.
unsafe impl Growing for SightpathOnlineSettings {
    const NAME: &str = "SightpathOnlineSettings";
    const FIRST_SIZE: usize = std::mem::offset_of!(Self, min_lead) + size_of::<f64>();
}
unsafe impl Growing for SightpathStep {
    const NAME: &str = "SightpathStep";
    const FIRST_SIZE: usize = std::mem::offset_of!(Self, stop_reason) + size_of::<[c_char; 512]>();
}

impl SightpathStep {
    pub fn of(status: sightpath::FlightStatus, course: &Course) -> Self {
        let stop_cause = fixed(course.stop_cause().map_or("", StopCause::name));
        let stop_reason = fixed(&course.stop_reason().map(Error::to_string).unwrap_or_default());
        Self { size: 0, status: SightpathFlight::from(status) as u64, stop_cause, stop_reason }
    }
}

pub unsafe fn online_planner(
    scenario: *const SightpathScenario,
    map: *const SightpathMap,
    settings: *const SightpathOnlineSettings,
    waiting: *const SightpathState,
) -> Result<OnlinePlanner> {
    let ((scenario, map), mut online) = (unsafe { matched(scenario, map)? }, OnlineSettings::default());
    if !settings.is_null() {
        let (given, set) = (unsafe { read(settings)? }, |value: f64| Some(value).filter(|&value| value != 0.0));
        online.scan_timeout =
            set(given.scan_timeout).or(online.scan_timeout).filter(|&timeout| timeout != f64::INFINITY);
        [online.max_tracking_error, online.min_range, online.map_tolerance] =
            [given.max_tracking_error, given.min_range, given.map_tolerance].map(set);
        online.min_lead = set(given.min_lead).unwrap_or(online.min_lead);
    }
    let planner = Planner::new(map.clone(), scenario.vehicle(), scenario.sensor(), scenario.settings())?;
    match waiting.is_null() {
        true => OnlinePlanner::new(planner, &scenario.route_on(map)?, &online, &scenario.begin(&Control::default())?),
        false => OnlinePlanner::waiting(planner, &unsafe { read(waiting)? }.into(), &online),
    }
}

pub unsafe fn goal_and_yaw(goal: *const f64, yaw: *const f64) -> Result<([f64; 3], Option<f64>)> {
    unsafe { Ok((*borrowed(goal.cast(), "goal")?, borrowed(yaw, "yaw").ok().copied())) }
}

fn broken() -> Error {
    Error::invalid("an earlier call left this online planner broken; make a new one")
}

/// The planner is out of its handle meanwhile, so that a panic leaves no half-changed one behind.
unsafe fn change(online: *mut SightpathOnline, work: impl FnOnce(&mut OnlinePlanner) -> Result<()>) -> SightpathStatus {
    guarded(|| {
        let handle = unsafe { borrowed_mut(online, "online")? };
        let mut planner = handle.0.take().ok_or_else(broken)?;
        let result = work(&mut planner);
        handle.0 = Some(planner);
        result
    })
}

/// Plans the scenario's route, and fails as `sightpath_plan` does. The flight begins at the first step.
///
/// `settings` may be null. If `waiting` is not null, the vehicle holds in that state until it is given a goal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_online_new(
    scenario: *const SightpathScenario,
    map: *const SightpathMap,
    settings: *const SightpathOnlineSettings,
    waiting: *const SightpathState,
    out: *mut *mut SightpathOnline,
) -> SightpathStatus {
    unsafe { create(out, || Ok(SightpathOnline(Some(online_planner(scenario, map, settings, waiting)?)))) }
}

/// Takes the vehicle's estimated state with its time, and any new scans. Gives what to command, and how the flight stands.
///
/// It returns when its replanning is done. Bad input, such as a time before the last, fails and changes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_online_step(
    online: *mut SightpathOnline,
    state: *const SightpathState,
    scans: *const SightpathScan,
    scan_count: usize,
    setpoint: *mut SightpathState,
    step: *mut SightpathStep,
) -> SightpathStatus {
    unsafe {
        change(online, |planner| {
            let (state, write_setpoint, write_step) = (State::from(read(state)?), writer(setpoint)?, writer(step)?);
            let scans =
                read_all(scans, scan_count, MAX_SCANS)?.iter().map(|scan| scan.placed()).collect::<Result<Vec<_>>>()?;
            let step = planner.step_with_scans(state.time, &state, &scans)?;
            write_setpoint(step.setpoint.into());
            write_step(SightpathStep::of(step.status, planner.course()));
            Ok(())
        })
    }
}

/// Gives the set-point at any time, for a controller that runs between steps or looks ahead.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_online_state_at(
    online: *const SightpathOnline,
    time: f64,
    state: *mut SightpathState,
) -> SightpathStatus {
    guarded(|| {
        let (planner, write) = unsafe { (borrowed(online, "online")?.0.as_ref().ok_or_else(broken)?, writer(state)?) };
        write(planner.course().state_at(finite(time)?).into());
        Ok(())
    })
}

/// Takes what your own tracker has found, as of `time`, in place of its last report. That counts for 2 s.
/// Fails if one is not finite, or if there are over 1,000.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_online_report_moving(
    online: *mut SightpathOnline,
    time: f64,
    movers: *const SightpathMover,
    count: usize,
) -> SightpathStatus {
    unsafe { change(online, |planner| planner.report_moving(time, &values::movers(movers, count)?)) }
}

/// Heads for a new goal, of three numbers, from the next step on. `yaw` may be null. Fails if one is not finite.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_online_set_goal(
    online: *mut SightpathOnline,
    goal: *const f64,
    yaw: *const f64,
) -> SightpathStatus {
    unsafe { change(online, |planner| goal_and_yaw(goal, yaw).and_then(|(goal, yaw)| planner.set_goal(goal, yaw))) }
}

/// Brakes from the next step on, and then waits for a goal.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_online_drop_goal(online: *mut SightpathOnline) -> SightpathStatus {
    unsafe {
        change(online, |planner| {
            planner.drop_goal();
            Ok(())
        })
    }
}

/// Frees an online planner.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_online_free(online: *mut SightpathOnline) {
    unsafe { free(online) }
}
