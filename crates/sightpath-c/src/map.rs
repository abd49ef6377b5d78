//! Maps.

use crate::pointers::{borrowed, create, free, read, text_at};
use crate::scenario::SightpathScenario;
use crate::status::{SightpathStatus, c_string};
use crate::values::SightpathPoints;
use sightpath::{Control, Error, Map, Result};
use sightpath_io::{MapSpec, Scenario};
use std::ffi::{CString, c_char};

/// A map as it was built from a scenario's `[map]`. It serves any scenario with the same `[map]`.
pub struct SightpathMap {
    map: Map,
    spec: MapSpec,
    warnings: Vec<CString>,
}

impl SightpathMap {
    fn build(scenario: &Scenario, load: impl FnOnce(&Control, &mut dyn FnMut(&str)) -> Result<Map>) -> Result<Self> {
        let (control, mut warnings) = (Control::default().with_timeout(scenario.timeout()), Vec::new());
        let map = load(&control, &mut |warning| warnings.push(c_string(warning)))?;
        Ok(Self { map, spec: scenario.map().clone(), warnings })
    }
}

/// A box or a fence that was set after the map was built would else be flown through.
pub unsafe fn matched<'a>(
    scenario: *const SightpathScenario,
    map: *const SightpathMap,
) -> Result<(&'a Scenario, &'a Map)> {
    let (scenario, map) = unsafe { (&borrowed(scenario, "scenario")?.0, borrowed(map, "map")?) };
    match *scenario.map() == map.spec {
        true => Ok((scenario, &map.map)),
        false => Err(Error::invalid("the map was built for another [map], mission or kind of height; load it again")),
    }
}

/// Builds the scenario's map from its files, boxes and fences. Fails if a file cannot be read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_map_load(
    scenario: *const SightpathScenario,
    out: *mut *mut SightpathMap,
) -> SightpathStatus {
    unsafe {
        create(out, || {
            let scenario = &borrowed(scenario, "scenario")?.0;
            SightpathMap::build(scenario, |control, warn| scenario.load_map(control, warn))
        })
    }
}

/// The same, with these points in place of the files. Fails if there are none, or over 100 million.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_map_from_points(
    scenario: *const SightpathScenario,
    points: *const SightpathPoints,
    out: *mut *mut SightpathMap,
) -> SightpathStatus {
    unsafe {
        create(out, || {
            let (scenario, points) = (&borrowed(scenario, "scenario")?.0, read(points)?.widened()?);
            SightpathMap::build(scenario, |control, warn| {
                scenario.map().load_points(&points, scenario.vehicle().radius, control, warn)
            })
        })
    }
}

/// A doubt about the map that its user should hear of; null past the last. It lasts as long as the map.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_map_warning(map: *const SightpathMap, index: usize) -> *const c_char {
    text_at(unsafe { borrowed(map, "map") }.ok().map(|map| &map.warnings), index)
}

/// Frees a map. What was made from it stays valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn sightpath_map_free(map: *mut SightpathMap) {
    unsafe { free(map) }
}
