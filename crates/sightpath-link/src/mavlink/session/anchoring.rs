//! Where the autopilot's origin is in the map.

use super::Session;
use crate::mavlink::course::Course;
use crate::mavlink::frame::Frame;
use crate::mavlink::{Event, Options};
use glam::DVec3;
use sightpath::{Error, Result};
use sightpath_io::{GeoPoint, LocalFrame};

/// In metres. Out to here, a 32-bit float resolves a millimetre.
const MAX_RANGE: f64 = 16_000.0;
/// An autopilot's metres differ from true ones by up to this share.
const SCALE_ERROR: f64 = 0.0068;
/// In metres. On a shorter flight, that is less than a good tracking error.
const LONG_FLIGHT: f64 = 100.0;
/// In metres: an origin this near to the take-off, seen from above, should be as high to within the second figure.
const SAME_GROUND: [f64; 2] = [20.0, 1.0];

/// For an origin that the user gave. Returns a warning if the flight is long.
pub(super) fn check_given(course: &Course, options: &Options) -> Result<Option<Event>> {
    let range = course.reach_from(options.origin.into());
    if range > MAX_RANGE {
        return Err(Error::invalid(format!(
            "the flight is up to {range:.0} m from the autopilot's origin, and MAVLink's 32-bit floats lose millimetres past \
             {MAX_RANGE} m; give --origin, the map's coordinates of that origin, or a trajectory with lat, lon and alt"
        )));
    }
    Ok((range > LONG_FLIGHT).then(|| {
        Event::Warning(format!(
            "the flight reaches {range:.0} m from the autopilot's origin. With GPS, the autopilot's metres are not true ones, \
             and it may end up to {:.1} m off; plan with map.origin, and stream without --origin",
            range * SCALE_ERROR
        ))
    }))
}

impl Session {
    pub(super) fn lacks_origin(&self) -> bool {
        self.options.place.is_some() && self.origin.is_none()
    }

    /// Fails with the reason why the flight cannot begin.
    pub(super) fn anchor(&mut self, mut origin: GeoPoint) -> Result<(), String> {
        origin.alt -= self.options.altitude_offset;
        let Some(place) = self.options.place.clone().filter(|_| self.origin != Some(origin)) else { return Ok(()) };
        let in_map = place.to_map(origin).map_or(DVec3::INFINITY, DVec3::from);
        if self.course.reach_from(in_map) > MAX_RANGE {
            return Err(format!(
                "the autopilot's origin, at lat {:.5}, lon {:.5}, is over {MAX_RANGE} m from the flight; check that the plan is for this place",
                origin.lat, origin.lon
            ));
        }
        let local = LocalFrame { origin, sphere: self.options.autopilot.sphere() };
        self.frame = Frame::on_earth(&place, local, self.course.start().position).map_err(|error| error.to_string())?;
        (self.origin, self.telemetry.fix, self.telemetry.yaw) = (Some(origin), None, None);
        self.say(format!("The autopilot's origin is at {:.2},{:.2},{:.2} in the map.", in_map.x, in_map.y, in_map.z));
        let off = self.course.foot().map(|foot| in_map - foot);
        if let Some(off) = off.filter(|off| off.truncate().length() < SAME_GROUND[0] && off.z.abs() > SAME_GROUND[1]) {
            self.events.push(Event::Warning(format!(
                "the autopilot puts the ground at the take-off {:+.1} m from where the map has it, by an error of GPS or by the \
                 geoid, so the whole flight would be that far off in height; give --altitude-offset {:.1}",
                off.z,
                off.z + self.options.altitude_offset
            )));
        }
        Ok(())
    }
}
