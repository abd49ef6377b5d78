//! What a flight has seen, and what it can expect to see.

use super::Scan;
use super::lean::Lean;
use crate::dynamics::{Drag, Stopping};
use crate::planner::Setup;
use crate::sensor::{Body, Viewpoint};
use crate::sight::{Foresight, PADDING, RangeImage, SeenSpace, StartRoom};
use crate::trajectory::Knot;
use crate::{Route, Trajectory};
use glam::DVec3;
use std::sync::Arc;

/// Sight is short if it ends within a radius of this many times the distance at which the view first holds the body.
const SHORT_SIGHT: f64 = 1.3;

pub(super) struct Watch {
    pub seen: SeenSpace,
    lean: Lean,
    /// The room that a start is given.
    room: StartRoom,
}

impl Watch {
    pub fn new(Setup { vehicle, sensor, .. }: &Setup, route: &Route) -> Self {
        let body = Body::of(vehicle);
        let whole = StartRoom::of(route, sensor, &body);
        let room = if route.start_room.is_some() { whole } else { whole.flattened(&body) };
        Self { seen: SeenSpace::new(vehicle, sensor, room), lean: Lean::new(Drag::new(vehicle, route.wind)), room }
    }

    /// Makes the start of a `stop` a new start. Its room holds all of the stop, which the vehicle cannot help flying.
    pub fn start_anew(&mut self, stop: &Trajectory) {
        let mut room = StartRoom { centre: stop.start().place(), ..self.room };
        stop.knots().iter().skip(1).for_each(|knot| room.widen_for(knot.place(), &self.seen.body));
        self.seen.give_room(room);
    }

    /// Makes the body's own place a room, unless it lies in the room that there is.
    pub fn will_rest_at(&mut self, centre: DVec3) {
        let body = self.seen.body.grown(2.0 * PADDING * self.seen.body.radius);
        if !self.seen.room().holds(centre, &body) {
            self.seen.give_room(StartRoom { centre, radius: body.radius, half_height: body.half_height });
        }
    }

    /// Takes a scan, and the vehicle's motion at that time.
    pub fn add(&mut self, scan: &Scan, motion: &Knot) -> Option<Arc<RangeImage>> {
        let (view, velocity, acceleration) =
            (self.seen.eyes[0].field().view, motion.velocity.truncate(), motion.acceleration.truncate());
        let measured = scan.axes();
        if let Some([front, _, up]) = measured.filter(|_| view.tilts) {
            let (sin, cos) = view.pitch;
            self.lean.learn(up * cos + front * sin, velocity, acceleration);
        }
        let axes =
            measured.unwrap_or_else(|| view.axes(self.lean.estimate().lean(velocity, acceleration), motion.yaw()));
        self.seen.add(0, Viewpoint { place: scan.origin.into(), axes }, measured.is_some(), &scan.points)
    }

    pub fn foresight(&self, stopping: Stopping) -> Foresight<'_> {
        let (seen, field, ranges) = (&self.seen, self.seen.eyes[0].field(), self.seen.eyes[0].ranges());
        Foresight {
            field,
            body: seen.body,
            ranges,
            stopping,
            drag: self.lean.estimate(),
            room: *seen.room(),
            is_short_sighted: ranges[1]
                < SHORT_SIGHT * seen.body.radius / field.view.narrowest_half_angle().sin() + seen.body.radius,
            seen: Some(seen),
            earlier: &[],
        }
    }
}
