//! From a flight's own frame to the map's.

use super::track::{self, Track};
use super::{Contents, FlightFile, FlightOptions};
use crate::geo::{GeoPoint, LocalFrame, Place};
use crate::recording::Rows;
use crate::tf::Rigid;
use glam::{DQuat, DVec3};
use sightpath::{Error, Recording, Result};

pub(super) fn placed(mut contents: Contents, options: &FlightOptions, place: Option<&Place>) -> Result<FlightFile> {
    let pose = Rigid::new(options.origin.unwrap_or_default(), DQuat::from_rotation_z(options.rotation).to_array());
    let pose = pose.filter(|_| options.altitude_offset.abs() < 1e5).ok_or_else(|| {
        Error::invalid(
            "its origin, rotation or altitude offset is out of range; give finite numbers, in metres and degrees",
        )
    })?;
    let mut place = place.filter(|_| options.origin.is_none() && options.rotation == 0.0);
    if let (Contents::Exact(rows), Some(map)) = (&mut contents, place)
        && rows.move_to(map)?
    {
        place = None;
    }
    let (mut track, assumes_up) = match contents {
        Contents::Log(track) => (*track, false),
        Contents::Exact(rows) if options.is_log || options.set_points.is_some() => (as_track(&rows), rows.assumes_up),
        Contents::Exact(mut rows) => {
            rows.move_by(pose);
            let (assumes_up, anchors) = (rows.assumes_up, std::mem::take(&mut rows.anchors));
            return Ok(FlightFile { assumes_up, anchors, ..rows.recording()?.into() });
        }
    };
    let mut rows = track.merged();
    match (place, track.origin) {
        (Some(place), Some(frame)) => {
            let origin = GeoPoint { alt: frame.origin.alt - options.altitude_offset, ..frame.origin };
            let frame = LocalFrame { origin, ..frame };
            place.to_map(origin).map_err(|error| error.within("the log's origin"))?;
            // A row that is off the Earth is dropped with the others that are not finite.
            let nowhere = Rigid { shift: DVec3::NAN, ..pose };
            for row in &mut rows {
                *row = track::moved(*row, frame.pose_near(place, row.position.into()).map_or(nowhere, Rigid::inverse));
            }
            track.source += &format!(
                ", placed by its origin at lat {:.7}, lon {:.7}, alt {:.1}",
                origin.lat, origin.lon, origin.alt
            );
        }
        (place, _) => {
            rows.iter_mut().for_each(|row| *row = track::moved(*row, pose));
            let DVec3 { x, y, z } = pose.shift;
            track.source += &format!(", with its origin at {x},{y},{z} in the map");
            track.warnings.extend(place.map(|_| {
                "it does not say where on Earth its origin is, so that is taken as the map's 0,0,0; else give --origin".to_owned()
            }));
        }
    }
    if let Some(path) = &options.set_points {
        let plan = crate::read_trajectory(path)?;
        let times = plan.state_at(f64::MIN).time..=plan.state_at(f64::MAX).time;
        rows.iter_mut()
            .for_each(|row| row.set_point = times.contains(&row.time).then(|| plan.state_at(row.time).position));
    }
    let Track { source, warnings, .. } = track;
    Ok(FlightFile {
        recording: Recording::of_log(rows)?,
        source: Some(source),
        warnings,
        assumes_up,
        anchors: Vec::new(),
    })
}

fn as_track(rows: &Rows) -> Track {
    let mut track = Track { source: "the table".to_owned(), ..Track::default() };
    for (index, state) in rows.states.iter().enumerate() {
        let mut row = track::row(state.time, state.position, rows.given.velocity.then_some(state.velocity));
        row.yaw = rows.given.yaw.then_some(state.yaw);
        row.attitude = rows.attitudes.get(index).map(|turn| turn.to_array());
        track.rows.push(row);
    }
    track
}
