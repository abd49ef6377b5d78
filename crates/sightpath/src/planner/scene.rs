//! What the planning stages read, and the memory that they work in.

use super::bounds::{default_bounds, widened};
use super::waypoint::waypoints;
use crate::legs::Legs;
use crate::limits::Limits;
use crate::map::{Changes, DistanceField};
use crate::search::Searcher;
use crate::sensor::{Slopes, Views};
use crate::sight::{Foresight, Pose};
use crate::traffic::Traffic;
use crate::trajectory::Knot;
use crate::verify::{Excuse, Verifier};
use crate::{
    Aabb, Control, Error, ErrorKind, Map, Result, Route, SearchStats, Sensor, Settings, Timings, Trajectory, Unseen,
    Vehicle, Visibility,
};
use glam::DVec3;

/// The default safe distance, in radii.
const SAFE_DISTANCE: f64 = 1.5;
/// The distance field's nodes to a radius.
const FIELD_NODES: f64 = 3.0;
/// Each distance query reads the voxels within the safe distance, so their number must stay within reason.
const MAX_VOXELS_IN_REACH: f64 = 400.0;
/// In seconds, on top of the time that it takes to ease off the brakes.
const RETURN_TIME: f64 = 0.5;

/// In bytes, for the field and for each lattice. On a long flight most of what they hold lies behind the vehicle.
const CACHE_IN_FLIGHT: usize = 32 << 20;

/// A planner's checked inputs.
#[derive(Clone)]
pub(crate) struct Setup {
    pub map: Map,
    pub vehicle: Vehicle,
    pub sensor: Sensor,
    pub settings: Settings,
    pub safe_distance: f64,
    /// In calm air.
    slopes: Slopes,
}

/// Where one flight takes place, and what it must keep to.
#[derive(Clone, Copy)]
pub(crate) struct Scene<'a> {
    pub map: &'a Map,
    pub settings: &'a Settings,
    pub control: &'a Control,
    pub limits: Limits,
    pub safe_distance: f64,
    pub slopes: Slopes,
    /// What it takes to see the whole body's way in time, if flights are to.
    pub foresight: Option<Foresight<'a>>,
    pub traffic: Traffic<'a>,
}

/// What has been computed of the map, for the next flight to use again.
pub(crate) struct Workspace {
    pub searcher: Searcher,
    pub field: DistanceField,
    pub log: Log,
}

/// What the stages did for the latest route.
#[derive(Default)]
pub(crate) struct Log {
    pub lattice_path: Vec<[f64; 3]>,
    pub search: SearchStats,
    pub timings: Timings,
}

impl Setup {
    pub fn new(map: Map, vehicle: &Vehicle, sensor: &Sensor, settings: &Settings) -> Result<Self> {
        vehicle.validate()?;
        sensor.validate()?;
        settings.validate(vehicle)?;
        let safe_distance = settings.safe_distance.unwrap_or(SAFE_DISTANCE * vehicle.radius);
        if let Some(sensor) = sensor.each().find(|one| one.visibility != Visibility::Off && one.range <= vehicle.radius)
        {
            return Err(Error::invalid(format!(
                "sensor.range ({} m) does not reach past vehicle.radius ({} m), so no speed is safe; correct either",
                sensor.range, vehicle.radius
            )));
        }
        if let Some(size) = map.finest_resolution().filter(|size| safe_distance > MAX_VOXELS_IN_REACH * size) {
            return Err(Error::too_large(format!(
                "voxels of {size} m are too fine for a safe distance of {safe_distance} m; raise map.resolution to {:.4} or more",
                1.01 * safe_distance / MAX_VOXELS_IN_REACH
            )));
        }
        if sensor.visibility == Visibility::Off && (settings.whole_body || settings.unseen == Some(Unseen::Blocked)) {
            return Err(Error::invalid(
                "planner.whole_body and planner.unseen = \"blocked\" plan by what the sensor sees, but sensor.visibility is \
                 \"off\"; make it \"body\" or \"level\", or drop the key",
            ));
        }
        let slopes = lattice_slopes(sensor)?;
        Ok(Self {
            vehicle: vehicle.clone(),
            sensor: sensor.clone(),
            settings: settings.clone(),
            safe_distance,
            slopes,
            map: map.for_radius(vehicle.radius),
        })
    }

    /// Plans with other sensors from now on, unless those see no way to fly.
    pub fn replace_sensor(&mut self, sensor: Sensor) {
        if let Ok(slopes) = lattice_slopes(&sensor) {
            (self.sensor, self.slopes) = (sensor, slopes);
        }
    }

    /// The bounds of the settings, or else the default ones for this route.
    pub fn bounds_for(&self, route: &Route) -> Aabb {
        self.settings.bounds.unwrap_or_else(|| {
            let mut points: Vec<DVec3> = waypoints(route).into_iter().map(|point| point.1).collect();
            // A moving vehicle needs room to stop, below its start too.
            let drift = DVec3::from(route.start_velocity) + DVec3::from(route.start_acceleration);
            points.push(points[0] + drift * (2.0 * drift.length() / self.vehicle.max_acceleration + 1.0));
            default_bounds(&self.map, &points, &self.vehicle, self.safe_distance)
        })
    }

    /// Wider default bounds, for when obstacles close these from side to side. Given ones stay.
    pub fn bounds_beyond(&self, bounds: &Aabb) -> Option<Aabb> {
        widened(&self.map, bounds, &self.vehicle, self.safe_distance).filter(|_| self.settings.bounds.is_none())
    }

    pub fn limits(&self, bounds: Aabb, legs: Legs, wind: [f64; 3]) -> Limits {
        Limits { legs, ..Limits::new(&self.vehicle, &self.sensor, bounds, wind) }
    }

    pub fn scene<'a>(&'a self, limits: Limits, control: &'a Control) -> Scene<'a> {
        let (map, settings) = (&self.map, &self.settings);
        let slopes = limits.view.map_or(self.slopes, |view| self.slopes.leaned(&view, limits.drag.hover_lean()));
        Scene {
            map,
            settings,
            control,
            limits,
            safe_distance: self.safe_distance,
            slopes,
            foresight: None,
            traffic: Traffic::default(),
        }
    }
}

impl<'a> Scene<'a> {
    pub fn verifier(&self) -> Verifier<'a> {
        // In flight, what scans have really shown is proved as each course is committed.
        let foresight = self.foresight.filter(|foresight| foresight.seen.is_none());
        Verifier { map: self.map, limits: self.limits, control: self.control, foresight }
    }

    /// The same place, for a curve that need not look ahead.
    pub fn without_foresight(&self) -> Self {
        Self { foresight: None, ..*self }
    }

    /// What [`Self::after`] takes, for a curve that follows this flight.
    pub fn poses_leading_up(&self, flight: &Trajectory) -> Vec<Pose> {
        self.foresight.map_or(Vec::new(), |foresight| foresight.poses_leading_up(flight))
    }

    /// The same place, for a curve that follows these poses.
    pub fn after(&self, earlier: &'a [Pose]) -> Self {
        Self { foresight: self.foresight.map(|foresight| Foresight { earlier, ..foresight }), ..*self }
    }

    /// The same place, for a curve that starts this many seconds later.
    pub fn later_by(&self, seconds: f64) -> Self {
        Self { traffic: self.traffic.later_by(seconds), ..*self }
    }

    /// A stop in seen space may tilt the sensor off the way of flight. A curve that takes over from such a state is given
    /// a moment to come back.
    pub fn time_to_return(&self, from: &Knot) -> Option<Excuse> {
        let (limits, velocity) = (&self.limits, from.velocity.truncate());
        let lean = limits.drag.lean(velocity, from.acceleration.truncate());
        let is_out =
            limits.view.is_some_and(|view| velocity != DVec3::ZERO && view.excess_at(velocity, lean, from.yaw()) > 0.0);
        let is_guarded = self.foresight.is_some_and(|foresight| foresight.seen.is_some());
        let until = RETURN_TIME + limits.acceleration / limits.jerk;
        (is_out && is_guarded).then_some(Excuse { until, limits: Limits { view: None, ..*limits } })
    }

    /// The same place under other limits.
    pub fn within(&self, limits: Limits) -> Self {
        Self { limits, ..*self }
    }
}

impl Workspace {
    pub fn new(setup: &Setup) -> Self {
        let field = DistanceField::new(setup.vehicle.radius / FIELD_NODES, setup.safe_distance);
        Self { searcher: Searcher::default(), field, log: Log::default() }
    }

    /// Brings what was computed of the map up to date where a scan has changed it.
    pub fn take_in(&mut self, changes: &Changes) {
        changes.cleared.iter().for_each(|region| self.field.forget(region));
        changes.added.iter().for_each(|voxel| self.field.add(voxel));
        changes.grown.iter().chain(&changes.cleared).for_each(|region| self.searcher.forget(region));
        self.field.trim(CACHE_IN_FLIGHT);
        self.searcher.trim(CACHE_IN_FLIGHT);
    }
}

fn lattice_slopes(sensor: &Sensor) -> Result<Slopes> {
    let message = "the sensor, as pitched, sees no direction in which the vehicle could fly; change sensor.pitch_deg";
    let slopes = Views::planned(sensor, |_| 0.0).map_or(Some(Slopes::ANY), |view| view.lattice_slopes());
    slopes.ok_or_else(|| Error::new(ErrorKind::NoPath, message))
}
