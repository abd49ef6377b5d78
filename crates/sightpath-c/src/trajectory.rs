//! Planning.

use crate::map::{SightpathMap, matched};
use crate::pointers::{Growing, borrowed, create, free, text, text_at, writer};
use crate::scenario::SightpathScenario;
use crate::status::{SightpathStatus, c_string, guarded};
use crate::values::SightpathState;
use sightpath::{Control, Error, Map, Plan, Result};
use sightpath_io::{Outputs, Report, Scenario};
use std::ffi::{CString, c_char};

/// A verified flight. Its time starts at zero.
pub struct SightpathTrajectory {
    plan: Plan,
    scenario: Scenario,
    map: Map,
    warnings: Vec<CString>,
}

/// A trajectory's figures.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct SightpathTrajectoryInfo {
    pub size: usize,
    pub duration: f64,
    pub length: f64,
    /// Zero if some of it is the stop-and-go fallback, which is as safe but slow.
    pub optimized: u64,
}

// SAFETY: it is `repr(C)`, begins with its size, and has only numbers.
unsafe impl Growing for SightpathTrajectoryInfo {
    const NAME: &str = "SightpathTrajectoryInfo";
    const FIRST_SIZE: usize = std::mem::offset_of!(Self, optimized) + size_of::<u64>();
}

pub fn finite(time: f64) -> Result<f64> {
    if time.is_nan() { Err(Error::invalid("the time is NaN; give seconds")) } else { Ok(time) }
}

/// Plans the scenario's route. It succeeds only once the verifier has passed the whole flight.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_plan(
    scenario: *const SightpathScenario,
    map: *const SightpathMap,
    out: *mut *mut SightpathTrajectory,
) -> SightpathStatus {
    unsafe {
        create(out, || {
            let (scenario, map) = matched(scenario, map)?;
            let plan = scenario.plan_on(map, &scenario.begin(&Control::default())?)?;
            let warnings = scenario.route_warnings(map).iter().map(|warning| c_string(warning)).collect();
            Ok(SightpathTrajectory { plan, scenario: scenario.clone(), map: map.clone(), warnings })
        })
    }
}

/// Gives a trajectory's figures.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_trajectory_info(
    trajectory: *const SightpathTrajectory,
    info: *mut SightpathTrajectoryInfo,
) -> SightpathStatus {
    guarded(|| {
        let (Plan { trajectory, optimized, .. }, write) =
            unsafe { (&borrowed(trajectory, "trajectory")?.plan, writer(info)?) };
        write(SightpathTrajectoryInfo {
            size: 0,
            duration: trajectory.duration(),
            length: trajectory.length(),
            optimized: (*optimized).into(),
        });
        Ok(())
    })
}

/// Gives the state at a time. Before the start and after the end, that is a hover.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_trajectory_state_at(
    trajectory: *const SightpathTrajectory,
    time: f64,
    state: *mut SightpathState,
) -> SightpathStatus {
    guarded(|| {
        unsafe { writer(state)?(borrowed(trajectory, "trajectory")?.plan.trajectory.state_at(finite(time)?).into()) };
        Ok(())
    })
}

/// Writes the format that the extension names, with `rate` rows a second. Fails if it is not known, or cannot be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_trajectory_save(
    trajectory: *const SightpathTrajectory,
    path: *const c_char,
    rate: f64,
) -> SightpathStatus {
    guarded(|| {
        let (SightpathTrajectory { plan, scenario, map, .. }, path) =
            unsafe { (borrowed(trajectory, "trajectory")?, text(path, "path")?) };
        let outputs = Outputs::new(&[path], &scenario.inputs())?.placed_by(scenario)?;
        match outputs.has_report() {
            true => outputs.write_report(&Report::of_plan(scenario, map, plan)?.html()),
            false => outputs.with_drag(scenario.vehicle(), scenario.wind()).with_map(map).write(&plan.trajectory, rate),
        }
    })
}

/// A doubt about the route; null past the last. It lasts as long as the trajectory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_trajectory_warning(
    trajectory: *const SightpathTrajectory,
    index: usize,
) -> *const c_char {
    text_at(unsafe { borrowed(trajectory, "trajectory") }.ok().map(|trajectory| &trajectory.warnings), index)
}

/// Frees a trajectory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_trajectory_free(trajectory: *mut SightpathTrajectory) {
    unsafe { free(trajectory) }
}
