//! What is known of the world: the prior map, and what scans have added to it.

use super::mission::Mission;
use super::reaction::Reaction;
use super::watch::Watch;
use super::{OnlineSettings, Scan};
use crate::dynamics::Stopping;
use crate::legs::Legs;
use crate::limits::{Limits, top_speed};
use crate::map::Scanned;
use crate::planner::{Scene, Setup, Workspace};
use crate::sight::SeenSpace;
use crate::trajectory::Knot;
use crate::verify::Verifier;
use crate::{Aabb, Control, Error, ErrorKind, Planner, StopCause, Trajectory, Unseen, Visibility};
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
    /// `None` where unseen space is free.
    watch: Option<Watch>,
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
        let needs_sight = settings.scan_timeout.is_some() && setup.sensor.visibility != Visibility::Off;
        let is_blocked = setup.settings.unseen.map_or(needs_sight, |unseen| unseen == Unseen::Blocked);
        Self {
            watch: is_blocked.then(|| Watch::new(&setup, mission.route())),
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
    pub fn merge(&mut self, time: f64, scan: &Scan, motion: &Knot, legs: &Legs, is_stuck: bool) {
        let (setup, origin) = (&mut self.setup, DVec3::from(scan.origin));
        self.scanned.is_eager = is_stuck;
        let points = without_ground(&scan.points, legs, setup.vehicle.radius);
        let changes = self.scanned.merge(&mut setup.map, origin, &points, [self.min_range, setup.sensor.range]);
        self.workspace.take_in(&changes);
        self.unchecked.extend(changes.grown);
        self.watch.iter_mut().for_each(|watch| watch.add(scan, motion));
        // After a longer silence the vehicle has braked anyway.
        if self.has_scanned && self.silence(time).is_none() {
            self.reaction.note_gap(time - self.last_scan);
        }
        (self.last_scan, self.has_scanned) = (time, true);
    }

    pub fn seen(&self) -> Option<&SeenSpace> {
        self.watch.as_ref().map(|watch| &watch.seen)
    }

    /// Gives the vehicle a start's room where this stop begins.
    pub fn start_anew(&mut self, stop: &Trajectory) {
        self.watch.iter_mut().for_each(|watch| watch.start_anew(stop));
    }

    pub fn presume_solid(&mut self, _spot: DVec3, _vehicle: DVec3) {}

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
        let foresight = self.watch.as_ref().map(|watch| watch.foresight(self.stopping()));
        Scene { foresight, ..self.setup.scene(self.limits(mission), control) }
    }

    /// A stop in seen space need not look where it goes.
    pub fn verifier_for_stops<'a>(&'a self, mission: &Mission, control: &'a Control) -> Verifier<'a> {
        let limits = self.limits_for_stops(mission);
        self.setup.scene(Limits { view: limits.view.filter(|_| self.watch.is_none()), ..limits }, control).verifier()
    }

    fn stopping(&self) -> Stopping {
        Stopping { reaction_time: self.reaction.time(), ..Stopping::of(&self.setup.vehicle) }
    }

    /// The scene, with the memory to plan in it.
    pub fn prepare<'a>(&'a mut self, mission: &Mission, control: &'a Control) -> (Scene<'a>, &'a mut Workspace) {
        let foresight = self.watch.as_ref().map(|watch| watch.foresight(self.stopping()));
        (Scene { foresight, ..self.setup.scene(self.limits(mission), control) }, &mut self.workspace)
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
