//! Judges a flight by a scenario.

use super::off_map::OffMap;
use super::{Scenario, sections};
use crate::log::{self, FlightFile, FlightOptions};
use sightpath::{Audit, AuditSettings, Control, Map, Recording, Result, ViolationKind};
use std::path::Path;

/// The keys without which a log is not held to a rule. The range that is needed rests on the acceleration.
const STATED: [(&str, ViolationKind); 5] = [
    ("vehicle.max_speed", ViolationKind::Speed),
    ("vehicle.max_acceleration", ViolationKind::Acceleration),
    ("vehicle.max_acceleration", ViolationKind::Range),
    ("vehicle.max_yaw_rate_deg", ViolationKind::YawRate),
    ("vehicle.min_thrust", ViolationKind::Thrust),
];
/// In metres. A flight that goes this far down, and much less up, may have z pointing down.
const SUSPECT_DEPTH: f64 = 1.0;

impl Scenario {
    /// Reads a trajectory or a flight log, and brings it into the map's frame.
    ///
    /// Fails if the file cannot be read, if it has no flight, or if it has several and `options` does not pick one.
    pub fn read_flight(
        &self,
        path: impl AsRef<Path>,
        options: &FlightOptions,
        control: &Control,
    ) -> Result<FlightFile> {
        log::read(path.as_ref(), options, self.map.place()?.as_ref(), control)
    }

    /// Judges a flight against a loaded map, the vehicle and the sensor, and `map.bounds` if given.
    ///
    /// Of the route, only the wind counts. `planner.timeout` plays no part. A log is held only to the limits that the
    /// scenario states, and its sensor stays level only with `simulation.gimbal`.
    ///
    /// Fails as [`sightpath::audit`] does.
    pub fn check_on(&self, map: &Map, recording: &Recording, control: &Control) -> Result<Audit> {
        let Self { vehicle, sensor, settings, wind, .. } = self;
        let (mut given, usual_room) = (AuditSettings::default(), sensor.start_room(vehicle.radius));
        (given.bounds, given.wind, given.gimbal) = (settings.bounds, *wind, self.simulation.gimbal);
        given.start_room = sections::start_room(&self.document)?.or(settings.whole_body.then_some(usual_room));
        given.stated_limits =
            STATED.iter().filter(|rule| self.document.value(rule.0).is_some()).map(|rule| rule.1).collect();
        let mut audit = sightpath::audit_with(recording, map, vehicle, sensor, &given, control)?;
        let off = OffMap::of(recording.states().iter().map(|state| state.position), map, self.vehicle.radius);
        audit.warnings.extend(off.map(|off| off.message));
        Ok(audit)
    }

    /// [`Self::check_on`] for what [`Self::read_flight`] gave. The warnings include the file's, and any doubt of its frame.
    ///
    /// Fails as that does.
    pub fn check_flight(&self, map: &Map, flight: &FlightFile, control: &Control) -> Result<Audit> {
        let mut audit = self.check_on(map, &flight.recording, control)?;
        let doubt = frame_doubt(&flight.recording, map).filter(|_| flight.assumes_up);
        audit.warnings.splice(..0, flight.warnings.iter().cloned().chain(doubt));
        Ok(audit)
    }
}

fn frame_doubt(recording: &Recording, map: &Map) -> Option<String> {
    let heights = || recording.states().iter().map(|state| state.position[2]);
    let (start, lowest, highest) =
        (heights().next()?, heights().fold(f64::MAX, f64::min), heights().fold(f64::MIN, f64::max));
    let floor = map.extent().iter().chain(map.boxes()).map(|solid| solid.min[2]).reduce(f64::min);
    let sign = match floor {
        Some(floor) if lowest < floor.min(0.0) - SUSPECT_DEPTH && highest < floor + SUSPECT_DEPTH => "under the map",
        // A descent to the map's own ground is no sign.
        Some(floor) if floor < -SUSPECT_DEPTH && lowest >= floor && start.abs() > SUSPECT_DEPTH => return None,
        _ if lowest < -SUSPECT_DEPTH && highest < SUSPECT_DEPTH && start - lowest > 2.0 * (highest - start) => {
            if start - lowest > SUSPECT_DEPTH { "below its start" } else { "below z = 0" }
        }
        _ if highest < -SUSPECT_DEPTH => "below z = 0",
        _ => return None,
    };
    Some(format!(
        "the flight lies {sign}, so its file may be north-east-down, yet it was judged with z up; give --frame ned, or \
         --frame enu if z is up"
    ))
}
