//! What is known of the world: the prior map, and what scans have added to it.

use super::mission::Mission;
use super::{OnlineSettings, Scan};
use crate::legs::Legs;
use crate::limits::Limits;
use crate::map::Scanned;
use crate::planner::{Scene, Setup, Workspace};
use crate::{Aabb, Control, Error, ErrorKind, Planner, StopCause};
use glam::DVec3;
use std::borrow::Cow;

/// At a leg's foot, scanned points within this many metres of its height are the ground, seen with an error in the pose.
const GROUND_NOISE: f64 = 0.3;
/// That holds out to this many radii from the foot, past which their voxels cannot block the leg.
const GROUND_REACH: f64 = 1.25;

pub(super) struct World {
    pub setup: Setup,
    workspace: Workspace,
    scanned: Scanned,
    /// Where obstacles have appeared that the course has not been held against.
    unchecked: Vec<Aabb>,
    min_range: f64,
    scan_timeout: Option<f64>,
    last_scan: f64,
}

impl World {
    pub fn new(Planner { setup, workspace }: Planner, settings: &OnlineSettings, mission: &Mission) -> Self {
        let radius = setup.vehicle.radius;
        Self {
            scanned: Scanned::new(radius, settings.map_tolerance(radius), mission.bounds()),
            unchecked: Vec::new(),
            min_range: settings.min_range(radius),
            scan_timeout: settings.scan_timeout,
            last_scan: 0.0,
            setup,
            workspace,
        }
    }

    pub fn begin_at(&mut self, time: f64) {
        self.last_scan = time;
    }

    /// A vehicle that `is_stuck` clears voxels on weaker evidence.
    pub fn merge(&mut self, time: f64, scan: &Scan, legs: &Legs, is_stuck: bool) {
        let (setup, origin) = (&mut self.setup, DVec3::from(scan.origin));
        self.scanned.is_eager = is_stuck;
        let points = without_ground(&scan.points, legs, setup.vehicle.radius);
        let changes = self.scanned.merge(&mut setup.map, origin, &points, [self.min_range, setup.sensor.range]);
        self.workspace.take_in(&changes);
        self.unchecked.extend(changes.grown);
        self.last_scan = time;
    }

    /// The reason to stop, if scans have stopped coming.
    pub fn silence(&self, time: f64) -> Option<Error> {
        let timeout = self.scan_timeout.filter(|&timeout| time - self.last_scan > timeout)?;
        let message = format!("no scan has come for over {timeout} s; check the sensor");
        Some(Error::new(ErrorKind::Timeout, message).because(StopCause::NoScans))
    }

    pub fn unchecked(&self) -> &[Aabb] {
        &self.unchecked
    }

    pub fn mark_checked(&mut self) {
        self.unchecked.clear();
    }

    pub fn limits(&self, mission: &Mission) -> Limits {
        self.setup.limits(*mission.bounds(), *mission.legs())
    }

    pub fn scene<'a>(&'a self, mission: &Mission, control: &'a Control) -> Scene<'a> {
        self.setup.scene(self.limits(mission), control)
    }

    /// The scene, with the memory to plan in it.
    pub fn prepare<'a>(&'a mut self, mission: &Mission, control: &'a Control) -> (Scene<'a>, &'a mut Workspace) {
        (self.setup.scene(self.limits(mission), control), &mut self.workspace)
    }
}

/// The points without those of the ground at each foot, which would else block its leg.
fn without_ground<'a>(points: &'a [[f64; 3]], legs: &Legs, radius: f64) -> Cow<'a, [[f64; 3]]> {
    let is_ground = |offset: DVec3| offset.z.abs() < GROUND_NOISE && offset.truncate().length() < GROUND_REACH * radius;
    let is_kept = |point: &[f64; 3]| !legs.all().any(|leg| is_ground(DVec3::from(*point) - leg.foot));
    match legs.all().next() {
        None => points.into(),
        Some(_) => points.iter().copied().filter(is_kept).collect(),
    }
}
