//! Plans what is left of the route from a state on the course, which may be on a vertical leg.

use crate::geometry::shown;
use crate::legs::Leg;
use crate::planner::{Flight, Scene, Tuning, Waypoint, Workspace, admission, assembly};
use crate::trajectory::Knot;
use crate::{Error, ErrorKind, Result, Route, StopCause, Trajectory};
use glam::DVec3;

/// A vehicle that rests on a leg lands, or leaves it by its top.
pub(super) fn plan(scene: &Scene, workspace: &mut Workspace, mut route: Route, from: &Knot) -> Result<Flight> {
    let (leg, start) = (scene.limits.legs.under(from), Knot { time: 0.0, blind: false, ..*from });
    if let Some(landing) = leg.map_or(Ok(None), |leg| finish_landing(scene, &leg, &start, &route))? {
        return Ok(Flight::new(landing, Vec::new()));
    }
    route.takeoff_height = leg.map_or(Ok(0.0), |leg| height_to_leave(scene, &leg, start.place()))?;
    admission::admit_route(scene, &route, Waypoint::Vehicle)?;
    assembly::plan(scene, workspace, &route, &start, &Tuning::AMONG_SCANS)
}

/// The rest of the way down, for a vehicle that rests on the leg to its goal, if that is clear.
fn finish_landing(scene: &Scene, leg: &Leg, from: &Knot, route: &Route) -> Result<Option<Trajectory>> {
    if !(route.via.is_empty() && route.landing_height > 0.0 && leg.foot == route.goal.into()) {
        return Ok(None);
    }
    let mut landing = Trajectory::starting_at(Knot { blind: true, ..*from });
    landing.turn_to(route.goal_yaw.unwrap_or(from.yaw()), &scene.limits);
    landing.fly_straight(leg.foot, &scene.limits, true);
    let verifier = scene.verifier();
    Ok((verifier.passes(&landing)? && verifier.is_clear_at(landing.end())).then_some(landing))
}

/// How far a vehicle that rests on the leg climbs before it flies on: not at all if the rest of the leg is blocked
/// and it can leave from where it is.
fn height_to_leave(scene: &Scene, leg: &Leg, from: DVec3) -> Result<f64> {
    let (verifier, top) = (scene.verifier(), leg.top().z);
    if verifier.is_clear_on(leg, [from.z, top]) {
        Ok(Some(top - from.z).filter(|&height| height > 1e-7).unwrap_or(0.0))
    } else if scene.limits.bounds.contains(from.into()) && verifier.is_clear_at(&Knot::at_rest(from, 0.0)) {
        Ok(0.0)
    } else {
        let message = format!(
            "something solid is within {} m of the vertical leg above {}; clear it, or fly off by hand",
            scene.limits.radius,
            shown(leg.foot)
        );
        Err(Error::new(ErrorKind::StartBlocked, message).because(StopCause::LegBlocked))
    }
}
