//! What a flight has seen, and what it can expect to see.

use super::lean::Lean;
use super::{Scan, shades};
use crate::dynamics::{Drag, Stopping};
use crate::planner::Setup;
use crate::sensor::{Body, Viewpoint};
use crate::sight::{Foresight, Gaze, RangeImage, SeenSpace, StartRoom};
use crate::trajectory::Knot;
use crate::{Map, Route, Trajectory};
use std::sync::Arc;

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
        let room = if route.start_room.is_some() { whole } else { whole.flattened(sensor, &body) };
        Self { seen: SeenSpace::new(vehicle, sensor, room), lean: Lean::new(Drag::new(vehicle, route.wind)), room }
    }

    /// Makes the start of a `stop` a new start. Its room holds all of the stop, which the vehicle cannot help flying.
    pub fn start_anew(&mut self, stop: &Trajectory) {
        let mut room = StartRoom { centre: stop.start().place(), ..self.room };
        stop.knots().iter().skip(1).for_each(|knot| room.widen_for(knot.place(), &self.seen.body));
        self.seen.give_room(room);
    }

    /// Takes a scan, and the vehicle's motion at that time.
    pub fn add(&mut self, scan: &Scan, motion: &Knot, map: &Map) -> Option<Arc<RangeImage>> {
        let (view, velocity, acceleration) =
            (self.seen.eyes[scan.sensor].field().view, motion.velocity.truncate(), motion.acceleration.truncate());
        let measured = scan.axes();
        if let Some(axes) = measured.filter(|_| view.tilts) {
            let up = axes.iter().zip(view.mount).map(|(axis, mounted)| *axis * mounted.z).sum();
            self.lean.learn(up, velocity, acceleration);
        }
        let axes =
            measured.unwrap_or_else(|| view.axes(self.lean.estimate().lean(velocity, acceleration), motion.yaw()));
        let eye = &mut self.seen.eyes[scan.sensor];
        eye.raise_min_range(scan.min_range);
        let (shades, from) =
            (shades::of(scan, map, eye.ranges()[0]), Viewpoint { place: scan.origin.into(), axes, eye: scan.sensor });
        self.seen.add(from, measured.is_some(), &scan.points, &shades)
    }

    /// With the sensors that are live.
    pub fn foresight(&self, stopping: Stopping, is_live: &[bool]) -> Foresight<'_> {
        let seen = &self.seen;
        let gazes = seen
            .eyes
            .iter()
            .zip(is_live)
            .map(|(eye, &is_live)| Gaze::in_flight(eye.field(), eye.ranges(), seen.body.radius, is_live));
        Foresight {
            gazes: Foresight::gazes(gazes),
            body: seen.body,
            stopping,
            drag: self.lean.estimate(),
            room: *seen.room(),
            seen: Some(seen),
            earlier: &[],
        }
    }
}
