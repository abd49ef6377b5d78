//! The flight as waypoints, in QGroundControl's `.plan`.

use super::track::areas;
use crate::geo::Place;
use crate::mission::commands::{ABOVE_HOME, ABOVE_SEA, CHANGE_SPEED, LAND, TAKEOFF, WAYPOINT};
use glam::DVec3;
use serde_json::{Value, json};
use sightpath::{Fence, Keep, Result, State};

pub(super) const CAUTION: &str = "a .plan holds only waypoints. An autopilot's own turns, speeds and yaw between them are not \
    the verified curve: it may cut corners and leave the sensor's view. Stream the trajectory to fly what was verified";
/// In metres: how far the lines between waypoints may be from the curve.
const TOLERANCE: f64 = 0.2;
/// In m/s and seconds: what counts as a hold.
const AT_REST: f64 = 1e-3;
const SHORTEST_HOLD: f64 = 0.5;
const FRAME_MISSION: u8 = 2;
const MULTIROTOR: u8 = 2;

pub(super) fn plan(states: &[State], fences: &[Fence], place: &Place) -> Result<Value> {
    let (first, last) = (states[0], states[states.len() - 1]);
    let flown = states.iter().position(|state| !state.blind).unwrap_or(0)
        ..=states.iter().rposition(|state| !state.blind).unwrap_or(0);
    let home = match place.origin().filter(|_| !first.blind) {
        Some(origin) => origin,
        None => place.to_earth(first.position)?,
    };
    // Home is known only where the flight leaves the ground.
    let (frame, base) = if first.blind { (ABOVE_HOME[0], home.alt) } else { (ABOVE_SEA[0], 0.0) };
    let at = |command: u16, state: &State, hold: f64| {
        let point = place.to_earth(state.position)?;
        Ok((command, frame, json!([hold, 0, 0, null, point.lat, point.lon, point.alt - base])))
    };
    let speed = states.iter().map(|state| DVec3::from(state.velocity).length()).fold(0.1, f64::max);
    let mut items = Vec::from_iter(first.blind.then(|| at(TAKEOFF, &states[*flown.start()], 0.0)).transpose()?);
    items.push((CHANGE_SPEED, FRAME_MISSION, json!([1, (speed * 100.0).floor() / 100.0, -1, 0, 0, 0, 0])));
    for (state, hold) in waypoints(&states[flown]) {
        items.push(at(WAYPOINT, state, hold)?);
    }
    items.extend(last.blind.then(|| at(LAND, &last, 0.0)).transpose()?);
    let items = items.into_iter().zip(1..).map(|((command, frame, params), id)| {
        json!({ "type": "SimpleItem", "autoContinue": true, "command": command, "doJumpId": id, "frame": frame, "params": params })
    });
    // Its fences have no floor or ceiling, so one that can be flown over or under would close too much.
    let areas = areas(fences, place)?;
    let kept = areas
        .iter()
        .filter(|area| area.fence.keep() == Keep::In || area.fence.levels() == [None; 2] && area.rings.len() == 1);
    let polygons = kept.flat_map(|area| {
        area.rings.iter().enumerate().map(|(index, ring)| {
            let corners = Value::from_iter(ring[1..].iter().map(|point| json!([point.lat, point.lon])));
            json!({ "inclusion": index == 0 && area.fence.keep() == Keep::In, "polygon": corners, "version": 1 })
        })
    });
    Ok(json!({
        "fileType": "Plan",
        "version": 1,
        "groundStation": "Sightpath",
        "mission": {
            "version": 2,
            "firmwareType": 0,
            "vehicleType": MULTIROTOR,
            "cruiseSpeed": speed,
            "hoverSpeed": speed,
            "plannedHomePosition": [home.lat, home.lon, home.alt],
            "items": Value::from_iter(items),
        },
        "geoFence": { "version": 2, "circles": [], "polygons": Value::from_iter(polygons) },
        "rallyPoints": { "version": 2, "points": [] },
    }))
}

/// The holds with their lengths, and between them the corners that Douglas and Peucker's method keeps.
fn waypoints(states: &[State]) -> Vec<(&State, f64)> {
    let mut holds = vec![None; states.len()];
    (holds[0], holds[states.len() - 1]) = (Some(0.0), Some(0.0));
    let (mut row, is_still) = (0, |state: &State| DVec3::from(state.velocity).length() < AT_REST);
    for run in states.chunk_by(|a, b| is_still(a) && is_still(b)) {
        holds[row] = Some(run[run.len() - 1].time - run[0].time).filter(|&hold| hold >= SHORTEST_HOLD).or(holds[row]);
        row += run.len();
    }
    let fixed = Vec::from_iter((0..states.len()).filter(|&row| holds[row].is_some()));
    let mut open = Vec::from_iter(fixed.windows(2).map(|pair| (pair[0], pair[1])));
    while let Some((from, to)) = open.pop() {
        let (start, way) =
            (DVec3::from(states[from].position), DVec3::from(states[to].position) - DVec3::from(states[from].position));
        let off = |row: usize| {
            let offset = DVec3::from(states[row].position) - start;
            offset.distance(way * (offset.dot(way) / way.length_squared().max(1e-12)).clamp(0.0, 1.0))
        };
        if let Some(farthest) =
            (from + 1..to).max_by(|&a, &b| off(a).total_cmp(&off(b))).filter(|&row| off(row) > TOLERANCE)
        {
            holds[farthest] = Some(0.0);
            open.extend([(from, farthest), (farthest, to)]);
        }
    }
    states.iter().zip(holds).filter_map(|(state, hold)| Some((state, hold?))).collect()
}
