//! Scenarios.

use crate::pointers::{borrowed_mut, create, free, text};
use crate::status::{SightpathStatus, guarded};
use sightpath_io::{Overrides, Scenario};
use std::ffi::c_char;

/// A checked planning problem: the keys of a scenario file.
pub struct SightpathScenario(pub Scenario);

/// Reads a scenario file, or a mission. Fails if it cannot be read, or has a wrong key.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_scenario_from_file(
    path: *const c_char,
    out: *mut *mut SightpathScenario,
) -> SightpathStatus {
    unsafe { create(out, || Scenario::from_file(text(path, "path")?, &Overrides::default()).map(SightpathScenario)) }
}

/// Reads a scenario's TOML; "" gives the defaults. Fails if it has a wrong key.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_scenario_from_text(
    toml: *const c_char,
    out: *mut *mut SightpathScenario,
) -> SightpathStatus {
    unsafe {
        create(out, || {
            Scenario::from_text(text(toml, "toml")?, "scenario", &Overrides::default()).map(SightpathScenario)
        })
    }
}

/// Sets one key, as in "vehicle.max_speed=2" or "route.goal=30,8,6". A failure changes nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_scenario_set(
    scenario: *mut SightpathScenario,
    assignment: *const c_char,
) -> SightpathStatus {
    guarded(|| {
        let (scenario, mut change) = (unsafe { borrowed_mut(scenario, "scenario")? }, Overrides::default());
        change.set(unsafe { text(assignment, "assignment")? })?;
        scenario.0 = scenario.0.changed(&change)?;
        Ok(())
    })
}

/// Frees a scenario.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_scenario_free(scenario: *mut SightpathScenario) {
    unsafe { free(scenario) }
}
