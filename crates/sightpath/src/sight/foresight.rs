//! What a plan must do so that its way will be seen in time.

use super::{SeenSpace, StartRoom};
use crate::dynamics::{Drag, Stopping};
use crate::sensor::{Body, Field, Slopes, View, Viewpoint};
use crate::trajectory::Knot;
use crate::{GRAVITY, Route, Sensor, Trajectory, Vehicle};
use glam::DVec3;

/// A planned flight's poses are looked at this often, in seconds.
const POSE_PERIOD: f64 = 0.05;
/// A climb is drafted as if seen from no farther than this many start rooms, since legs are seldom longer.
const LONGEST_LOOK: f64 = 3.0;
/// It is drafted for this share of the top speed, and for no less than this share of the view's slope.
const CLIMB_SPEED: f64 = 0.4;
const LEAST_SLOPE: f64 = 0.35;
/// In flight, a plan aims to have seen this many radii past where its stop would end.
const BEYOND_STOP: f64 = 0.1;

/// A pose on a planned flight.
#[derive(Clone, Copy)]
pub(crate) struct Pose {
    pub time: f64,
    pub viewpoint: Viewpoint,
    /// The distance along the flight, and that from which on the vehicle could still stop short.
    pub along: f64,
    pub stops_by: f64,
}

#[derive(Clone, Copy)]
pub(crate) struct Foresight<'a> {
    pub field: Field,
    pub body: Body,
    /// Between which distances a pose sees.
    pub ranges: [f64; 2],
    pub stopping: Stopping,
    /// What leans the sensor. In flight it is estimated, and so may differ from the one in the limits.
    pub drag: Drag,
    pub room: StartRoom,
    /// Whether a flight's sensor can hardly have the whole body in view and in range at once.
    pub is_short_sighted: bool,
    /// In flight, what scans have shown. A guard then has the last word, so a plan need only do its best.
    pub seen: Option<&'a SeenSpace>,
    /// The poses that are to be flown before the curve in hand. They count their way from its start.
    pub earlier: &'a [Pose],
}

impl Foresight<'_> {
    /// For a flight on a known map.
    pub fn on_map(vehicle: &Vehicle, sensor: &Sensor, route: &Route) -> Self {
        let body = Body::of(vehicle);
        Self {
            field: Field::new(View::physical(sensor)),
            body,
            ranges: [sensor.min_range, sensor.range],
            stopping: Stopping::of(vehicle),
            drag: Drag::new(vehicle, route.wind),
            room: StartRoom::of(route, sensor, &body),
            is_short_sighted: false,
            seen: None,
            earlier: &[],
        }
    }

    pub fn viewpoint(&self, state: &Knot) -> Viewpoint {
        let lean = self.drag.lean(state.velocity.truncate(), state.acceleration.truncate());
        Viewpoint { place: state.place(), axes: self.field.view.axes(lean, state.yaw()) }
    }

    /// How far ahead of a pose the body's centre must be for the pose to see it in time, and the gradients of that with
    /// respect to velocity and acceleration.
    #[inline]
    pub fn room_to_stop(&self, state: &Knot) -> (f64, [DVec3; 2]) {
        // A real stop begins with the acceleration that there is, and ends with the body's centre at what was seen.
        let (delay, beyond) = match self.seen {
            Some(_) => (
                self.stopping.acceleration / self.stopping.jerk / 2.0 + self.stopping.reaction_time,
                BEYOND_STOP * self.body.radius,
            ),
            None => (0.0, self.body.radius),
        };
        let (way, speed) = (state.velocity + state.acceleration * delay).truncate().normalize_and_length();
        let growth = self.stopping.growth(speed);
        (self.stopping.distance(speed) + beyond, [way * growth, way * (growth * delay)])
    }

    /// How far a pose must see for a body whose centre is this far away, and by how much that grows with the distance. In
    /// flight the rim is enough, since later scans add the front. That leaves less to spare, so it is only for a short range.
    #[inline]
    pub fn farthest_part(&self, distance: f64, body: &Body) -> (f64, f64) {
        let rim = (distance * distance + body.radius * body.radius).sqrt();
        if self.is_short_sighted { (rim, distance / rim) } else { (distance + body.radius, 1.0) }
    }

    /// Whether any distance has the body both in view and in range.
    pub fn can_see_body(&self) -> bool {
        let flat = self.body.half_height / self.body.radius;
        self.farthest_part(flat * self.nearest_look(), &self.body).0 < self.ranges[1]
    }

    /// The poses of a flight, in order of time.
    pub fn poses(&self, flight: &Trajectory) -> Vec<Pose> {
        let mut poses = Vec::<Pose>::new();
        for tick in 0..=(flight.duration() / POSE_PERIOD).ceil() as usize {
            let state = flight.knot_at(tick as f64 * POSE_PERIOD);
            let viewpoint = self.viewpoint(&state);
            let last = poses.last().map_or((0.0, None), |last| (last.along, Some(last.viewpoint)));
            if last.1.is_none_or(|last| last.place != viewpoint.place || last.axes != viewpoint.axes) {
                let along = last.0 + last.1.map_or(0.0, |last| last.place.distance(viewpoint.place));
                poses.push(Pose { time: state.time, viewpoint, along, stops_by: along + self.room_to_stop(&state).0 });
            }
        }
        poses
    }

    /// The same, as the `earlier` poses of a curve that follows.
    pub fn poses_leading_up(&self, flight: &Trajectory) -> Vec<Pose> {
        let own = self.poses(flight);
        let (length, duration) = (own[own.len() - 1].along, flight.duration());
        let shifted = |pose: &Pose| Pose {
            time: pose.time - duration,
            along: pose.along - length,
            stops_by: pose.stops_by - length,
            ..*pose
        };
        self.earlier.iter().chain(&own).map(shifted).collect()
    }

    /// The distance at which the view first holds the whole body.
    pub fn nearest_look(&self) -> f64 {
        self.body.radius / self.field.view.narrowest_half_angle().sin()
    }

    /// Those of the sensor's slopes that last, on a flight along `way`: the top of the body stays in view of the poses
    /// behind it.
    pub fn lasting_slopes(&self, slopes: &Slopes, way: DVec3, speed: f64) -> Slopes {
        let look = (self.ranges[1] - self.body.radius).min(LONGEST_LOOK * 1.5 * self.nearest_look());
        let lost = (self.body.half_height / look).min(1.0).asin();
        let ahead = way.truncate().normalize_or_zero().extend(0.0);
        let lean = self.drag.lean(ahead * (CLIMB_SPEED * speed), DVec3::ZERO).dot(ahead);
        let dip = if self.field.view.tilts { (lean / GRAVITY).atan() } else { 0.0 };
        let lasting = |slope: f64, gain: f64| match slope {
            ..=0.0 => slope,
            _ if slope > 1.5 => slope,
            _ => (slope - lost + gain).clamp(LEAST_SLOPE * slope, slope),
        };
        Slopes { low: -lasting(-slopes.low, dip), high: lasting(slopes.high, -dip), ..*slopes }
    }
}
