//! The pipeline: route → lattice path → timed path → optimized curve → verified trajectory.

mod admission;
mod bounds;
mod mission;
mod recovery;
mod stint;

pub(crate) use stint::Stint;

use crate::limits::{Limits, VIA_TOLERANCE};
use crate::map::{Changes, DistanceField};
use crate::search::Searcher;
use crate::sensor::{Slopes, View};
use crate::trajectory::Knot;
use crate::verify::Verifier;
use crate::{
    Aabb, Control, Error, ErrorKind, Map, Result, Route, SearchStats, Sensor, Settings, Trajectory, Vehicle, Visibility,
};
use glam::DVec3;
use mission::Mission;
use std::time::{Duration, Instant};

/// The default safe distance, in radii.
const SAFE_DISTANCE: f64 = 1.5;
/// The distance field's nodes to a radius.
const FIELD_NODES: f64 = 3.0;
/// Each distance query reads the voxels within the safe distance, so their number must stay within reason.
const MAX_VOXELS_IN_REACH: f64 = 400.0;

/// A verified trajectory, and how it was found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The flight.
    pub trajectory: Trajectory,
    /// False if some of it is the stop-and-go fallback, which is as safe but slow.
    pub optimized: bool,
    /// The corners of the path that the search found.
    pub lattice_path: Vec<[f64; 3]>,
    /// The bounds that were used.
    pub bounds: Aabb,
    /// What the search did.
    pub search: SearchStats,
    /// Where the time went.
    pub timings: Timings,
}

/// The time taken by each stage.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Timings {
    /// Finding the lattice path.
    pub search: Duration,
    /// Smoothing, timing and optimizing it.
    pub optimize: Duration,
    /// Proving the guarantee.
    pub verify: Duration,
}

impl Timings {
    fn add<T>(total: &mut Duration, work: impl FnOnce() -> T) -> T {
        let started = Instant::now();
        let result = work();
        *total += started.elapsed();
        result
    }
}

/// Plans flights for one vehicle on one map. It keeps what it has computed of the map for later routes;
/// that makes them quicker, and never changes their result.
pub struct Planner {
    pub(crate) map: Map,
    pub(crate) vehicle: Vehicle,
    pub(crate) sensor: Sensor,
    settings: Settings,
    safe_distance: f64,
    slopes: Slopes,
    searcher: Searcher,
    field: DistanceField,
}

/// One call's view of the planner.
pub(crate) struct Job<'a> {
    pub map: &'a Map,
    settings: &'a Settings,
    pub control: &'a Control,
    searcher: &'a mut Searcher,
    pub field: &'a mut DistanceField,
    pub limits: Limits,
    pub safe_distance: f64,
    pub slopes: Slopes,
    /// A factor on the obstacle cost.
    pub wariness: f64,
    /// Whether the flight may be replanned under way. A moving vehicle then brakes rather than wait for long.
    pub is_online: bool,
    lattice_path: Vec<[f64; 3]>,
    stats: SearchStats,
    timings: Timings,
}

impl Planner {
    /// Checks the inputs, and fails with the name of the first that is wrong.
    pub fn new(map: Map, vehicle: &Vehicle, sensor: &Sensor, settings: &Settings) -> Result<Self> {
        vehicle.validate()?;
        sensor.validate()?;
        settings.validate(vehicle)?;
        let safe_distance = settings.safe_distance.unwrap_or(SAFE_DISTANCE * vehicle.radius);
        if sensor.visibility != Visibility::Off && sensor.range <= vehicle.radius {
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
        Ok(Self {
            slopes: lattice_slopes(sensor)?,
            field: DistanceField::new(vehicle.radius / FIELD_NODES, safe_distance),
            searcher: Searcher::default(),
            vehicle: vehicle.clone(),
            sensor: sensor.clone(),
            settings: settings.clone(),
            safe_distance,
            map,
        })
    }

    /// Plans a route. A trajectory is returned only once the verifier has passed all of it.
    pub fn plan(&mut self, route: &Route, control: &Control) -> Result<Plan> {
        route.validate()?;
        let mut job = self.job(self.bounds_for(route), control);
        let mission = job.plan(route, &job.start_of(route))?;
        Ok(Plan {
            trajectory: mission.trajectory,
            optimized: mission.optimized,
            lattice_path: job.lattice_path,
            bounds: job.limits.bounds,
            search: job.stats,
            timings: job.timings,
        })
    }

    /// The bounds that [`Planner::plan`] uses for this route: those of the settings, or else the default ones.
    pub(crate) fn bounds_for(&self, route: &Route) -> Aabb {
        self.settings.bounds.unwrap_or_else(|| {
            let mut points: Vec<DVec3> = mission::waypoints(route).into_iter().map(|point| point.1).collect();
            // A moving vehicle needs room to stop, below its start too.
            let velocity = DVec3::from(route.start_velocity);
            let drift = velocity + DVec3::from(route.start_acceleration);
            points.push(points[0] + drift * (2.0 * drift.length() / self.vehicle.max_acceleration + 1.0));
            bounds::default_bounds(&self.map, &points, &self.vehicle, self.safe_distance)
        })
    }

    /// Brings what was computed of the map up to date where a scan has changed it.
    pub(crate) fn take_in(&mut self, changes: &Changes) {
        changes.cleared.iter().for_each(|region| self.field.forget(region));
        changes.added.iter().for_each(|voxel| self.field.add(voxel));
        changes.grown.iter().chain(&changes.cleared).for_each(|region| self.searcher.forget(region));
    }

    pub(crate) fn job<'a>(&'a mut self, bounds: Aabb, control: &'a Control) -> Job<'a> {
        Job {
            map: &self.map,
            settings: &self.settings,
            control,
            searcher: &mut self.searcher,
            field: &mut self.field,
            limits: Limits::new(&self.vehicle, &self.sensor, bounds),
            safe_distance: self.safe_distance,
            slopes: self.slopes,
            wariness: 1.0,
            is_online: false,
            lattice_path: Vec::new(),
            stats: SearchStats::default(),
            timings: Timings::default(),
        }
    }
}

impl<'a> Job<'a> {
    pub fn plan(&mut self, route: &Route, start: &Knot) -> Result<Mission> {
        self.admit(route)?;
        let mission = self.fly(route, start)?;
        self.verify(&mission, route, start)?;
        Ok(mission)
    }

    pub fn verifier(&self) -> Verifier<'a> {
        self.verifier_within(&self.limits)
    }

    fn verifier_within(&self, limits: &Limits) -> Verifier<'a> {
        Verifier { map: self.map, limits: *limits, control: self.control }
    }
}

/// The slopes of the lattice. On a tilting vehicle they lie a little inside the view, so that any lattice path can be
/// flown if only slowly enough.
fn lattice_slopes(sensor: &Sensor) -> Result<Slopes> {
    let Some(view) = View::required(sensor) else { return Ok(Slopes::ANY) };
    let blind = || {
        let message =
            "the sensor, as pitched, sees no direction in which the vehicle could fly; change sensor.pitch_deg";
        Error::new(ErrorKind::NoPath, message)
    };
    let whole = view.slopes().ok_or_else(blind)?;
    let narrower_side =
        if whole.low < 0.0 && whole.high > 0.0 { whole.high.min(-whole.low) } else { (whole.high - whole.low) / 2.0 };
    let inset = if view.tilts { (0.05 * narrower_side).min(1f64.to_radians()) } else { 1e-6 };
    // A level sensor whose edge is the horizon can fly level, exactly.
    let inward = |edge: f64, by: f64| if edge == 0.0 && !view.tilts { edge } else { edge + by };
    Ok(Slopes { low: inward(whole.low, inset), high: inward(whole.high, -inset), ..whole })
}

/// Whether the flight is near each via point at its time, and those times are in order.
fn passes_vias(trajectory: &Trajectory, vias: &[DVec3], times: &[f64], reserve: f64) -> bool {
    let is_near =
        |(via, &time): (&DVec3, &f64)| trajectory.position_at(time).distance(*via) <= 0.9 * VIA_TOLERANCE - reserve;
    vias.len() == times.len() && times.is_sorted() && vias.iter().zip(times).all(is_near)
}
