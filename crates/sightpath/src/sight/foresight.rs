//! What a plan must do so that its way will be seen in time.

use super::{Gaze, SeenSpace, StartRoom};
use crate::dynamics::{Drag, Stopping};
use crate::sensor::{Body, Field, MAX_SENSORS, Slopes, View, Viewpoint};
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
    /// By the number of the sensor.
    pub gazes: [Gaze; MAX_SENSORS],
    pub body: Body,
    pub stopping: Stopping,
    /// What leans the sensor. In flight it is estimated, and so may differ from the one in the limits.
    pub drag: Drag,
    pub room: StartRoom,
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
            gazes: Self::gazes(
                sensor.each().map(|one| Gaze::on_map(Field::new(View::physical(&one)), [one.min_range, one.range])),
            ),
            body,
            stopping: Stopping::of(vehicle),
            drag: Drag::new(vehicle, route.wind),
            room: StartRoom::of(route, sensor, &body),
            seen: None,
            earlier: &[],
        }
    }

    /// Of one sensor at least.
    pub fn gazes(each: impl Iterator<Item = Gaze>) -> [Gaze; MAX_SENSORS] {
        let each = Vec::from_iter(each);
        std::array::from_fn(|eye| each.get(eye).copied().unwrap_or(Gaze { is_live: false, ..each[0] }))
    }

    /// The numbers of the sensors that work.
    pub fn eyes(&self) -> impl Iterator<Item = usize> + Clone {
        (0..MAX_SENSORS).filter(|&eye| self.gazes[eye].is_live)
    }

    /// The first of them.
    pub fn main(&self) -> &Gaze {
        &self.gazes[self.eyes().next().unwrap_or(0)]
    }

    pub fn viewpoint(&self, state: &Knot, eye: usize) -> Viewpoint {
        let lean = self.drag.lean(state.velocity.truncate(), state.acceleration.truncate());
        Viewpoint { place: state.place(), axes: self.gazes[eye].field.view.axes(lean, state.yaw()), eye }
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

    /// Whether any sensor can have the body both in view and in range.
    pub fn can_see_body(&self) -> bool {
        self.eyes().any(|eye| self.gazes[eye].can_see(&self.body))
    }

    /// The poses of a flight's sensors, in order of time.
    pub fn poses(&self, flight: &Trajectory) -> Vec<Pose> {
        let (mut poses, mut last, mut along) = (Vec::new(), None::<Knot>, 0.0);
        for tick in 0..=(flight.duration() / POSE_PERIOD).ceil() as usize {
            let state = flight.knot_at(tick as f64 * POSE_PERIOD);
            if last.is_none_or(|last| last.position != state.position || last.acceleration != state.acceleration) {
                along += last.replace(state).map_or(0.0, |last| last.place().distance(state.place()));
                let stops_by = along + self.room_to_stop(&state).0;
                poses.extend(self.eyes().map(|eye| Pose {
                    time: state.time,
                    viewpoint: self.viewpoint(&state, eye),
                    along,
                    stops_by,
                }));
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
        self.main().nearest_look(self.body.radius)
    }

    /// Those of the sensor's slopes that last, on a flight along `way`: the top of the body stays in view of the poses
    /// behind it.
    pub fn lasting_slopes(&self, slopes: &Slopes, way: DVec3, speed: f64) -> Slopes {
        let look = (self.main().ranges[1] - self.body.radius).min(LONGEST_LOOK * 1.5 * self.nearest_look());
        let lost = (self.body.half_height / look).min(1.0).asin();
        let ahead = way.truncate().normalize_or_zero().extend(0.0);
        let lean = self.drag.lean(ahead * (CLIMB_SPEED * speed), DVec3::ZERO).dot(ahead);
        let dip = if self.main().field.view.tilts { (lean / GRAVITY).atan() } else { 0.0 };
        let lasting = |slope: f64, gain: f64| match slope {
            ..=0.0 => slope,
            _ if slope > 1.5 => slope,
            _ => (slope - lost + gain).clamp(LEAST_SLOPE * slope, slope),
        };
        Slopes { low: -lasting(-slopes.low, dip), high: lasting(slopes.high, -dip), ..*slopes }
    }
}
