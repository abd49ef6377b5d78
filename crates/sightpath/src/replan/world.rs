//! What is known of the world: the prior map, and what scans have added to it.

use super::mission::Mission;
use super::reaction::Reaction;
use super::{OnlineSettings, Scan};
use crate::legs::Legs;
use crate::limits::{Limits, top_speed};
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
    /// The time of the first step, until there has been a scan.
    last_scan: f64,
    has_scanned: bool,
    reaction: Reaction,
    /// The top speed at that reaction time, and whether it has fallen since the course was held against it.
    speed: f64,
    has_slowed: bool,
}

impl World {
    pub fn new(Planner { setup, workspace }: Planner, settings: &OnlineSettings, mission: &Mission) -> Self {
        let radius = setup.vehicle.radius;
        let reaction = Reaction::new(setup.vehicle.reaction_time, settings.min_lead);
        Self {
            speed: top_speed(&setup.vehicle, &setup.sensor, reaction.time()),
            has_slowed: false,
            has_scanned: false,
            reaction,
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
        // After a longer silence the vehicle has braked anyway.
        if self.has_scanned && self.silence(time).is_none() {
            self.reaction.note_gap(time - self.last_scan);
        }
        (self.last_scan, self.has_scanned) = (time, true);
    }

    /// Sets the top speed for this lead and for the scans' period.
    pub fn heed_lead(&mut self, lead: f64) {
        self.reaction.update(lead);
        let speed = top_speed(&self.setup.vehicle, &self.setup.sensor, self.reaction.time());
        self.has_slowed |= speed < self.speed;
        self.speed = speed;
    }

    pub fn has_slowed(&self) -> bool {
        self.has_slowed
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
        self.has_slowed = false;
    }

    pub fn limits(&self, mission: &Mission) -> Limits {
        Limits { speed: self.speed, ..self.limits_for_stops(mission) }
    }

    /// A stop has reacted already, so it may begin at a speed that a slower reaction no longer allows.
    pub fn limits_for_stops(&self, mission: &Mission) -> Limits {
        self.setup.limits(*mission.bounds(), *mission.legs(), mission.route().wind)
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
