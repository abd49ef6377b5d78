//! What is known of the world: the prior map, and what scans have added to it.

use super::guesses::Guesses;
use super::mission::Mission;
use super::movers::Movers;
use super::reaction::Reaction;
use super::rig::Rig;
use super::watch::Watch;
use super::{OnlineSettings, Scan};
use crate::dynamics::Stopping;
use crate::legs::Legs;
use crate::limits::{Limits, top_speed};
use crate::map::Scanned;
use crate::planner::{Scene, Setup, Workspace};
use crate::sight::SeenSpace;
use crate::traffic::Traffic;
use crate::trajectory::Knot;
use crate::verify::{Verifier, extent};
use crate::{Aabb, Control, Error, ErrorKind, Map, Planner, StopCause, Trajectory, Unseen, Visibility};
use glam::DVec3;
use std::borrow::Cow;

/// At a leg's foot, scanned points within this many metres of its height are the ground, seen with an error in the pose.
const GROUND_NOISE: f64 = 0.3;
/// That holds out to this many radii from the foot, past which their voxels cannot block the leg.
const GROUND_REACH: f64 = 1.25;
/// A guess keeps this many radii from the course, so that its voxel cannot block that.
const GUESS_CLEARANCE: f64 = 1.6;
/// A voxel on a mover's trail goes once the beams around it go on for this many metres.
const TRAIL_DEPTH: f64 = 0.15;
/// A ball of this many radii holds a scanned voxel.
const LEFTOVER: f64 = 0.2;

pub(super) struct World {
    pub setup: Setup,
    workspace: Workspace,
    scanned: Scanned,
    /// `None` where unseen space is free.
    watch: Option<Watch>,
    guesses: Guesses,
    pub movers: Movers,
    /// Where obstacles have appeared that the course has not been held against.
    unchecked: Vec<Aabb>,
    min_range: f64,
    scan_timeout: Option<f64>,
    pub rig: Rig,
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
            guesses: Guesses::default(),
            movers: Movers::default(),
            watch: is_blocked.then(|| Watch::new(&setup, mission.route())),
            speed: top_speed(&setup.vehicle, &setup.sensor, reaction.time()),
            has_slowed: false,
            reaction,
            scanned: Scanned::new(radius, settings.map_tolerance(radius), mission.bounds()),
            unchecked: Vec::new(),
            min_range: settings.min_range(radius),
            scan_timeout: settings.scan_timeout,
            rig: Rig::new(&setup.sensor),
            setup,
            workspace,
        }
    }

    pub fn begin_at(&mut self, time: f64) {
        self.rig.begin_at(time);
    }

    fn range_of(&self, scan: &Scan) -> f64 {
        scan.sensor.checked_sub(1).map_or(self.rig.sensor.range, |further| self.rig.sensor.also[further].range)
    }

    /// A vehicle that `is_stuck` clears voxels on weaker evidence.
    pub fn merge(&mut self, time: f64, scan: &Scan, motion: &Knot, legs: &Legs, is_stuck: bool) {
        let _span = tracing::debug_span!("scan", points = scan.points.len()).entered();
        let (range, setup, origin) = (self.range_of(scan), &mut self.setup, DVec3::from(scan.origin));
        let image = self.watch.as_mut().and_then(|watch| watch.add(scan, motion, &setup.map));
        image.iter().for_each(|image| self.movers.tracker.take_in(time, scan.sensor, image, &scan.points, range));
        self.movers.update(time);
        self.scanned.is_eager = is_stuck;
        let points = self.movers.still_points(without_ground(&scan.points, legs, setup.vehicle.radius));
        let changes = self.scanned.merge(&mut setup.map, origin, &points, [self.min_range, range]);
        self.workspace.take_in(&changes);
        self.unchecked.extend(changes.grown);

        let is_gone = |point: DVec3| image.as_ref().is_some_and(|image| image.passes(point, TRAIL_DEPTH));
        let regions = [self.movers.shapes(), self.movers.tracker.trails(time)].concat();
        self.workspace.take_in(&self.scanned.erase(&mut setup.map, &regions, is_gone));
        // After a longer silence the vehicle has braked anyway.
        let gap =
            self.rig.note_scan(scan.sensor, time).filter(|&gap| self.scan_timeout.is_none_or(|timeout| gap <= timeout));
        gap.into_iter().for_each(|gap| self.reaction.note_gap(gap));
    }

    /// Removes what is left around a point of something that moved off before it could be tracked.
    pub fn clear_leftovers(&mut self, point: DVec3) {
        let (Some(watch), radius) = (&self.watch, self.setup.vehicle.radius) else { return };
        let is_gone = |voxel: DVec3| watch.seen.is_long_empty(voxel, LEFTOVER * radius);
        let region = Aabb::at(point).grown(GUESS_CLEARANCE * radius);
        self.workspace.take_in(&self.scanned.erase(&mut self.setup.map, &[region], is_gone));
    }

    pub fn traffic(&self) -> Traffic<'_> {
        self.movers.traffic()
    }

    /// For the next curve, since the last could not pass what moves.
    pub fn try_other_sides(&mut self) {
        self.movers.is_contrary ^= true;
    }

    pub fn seen(&self) -> Option<&SeenSpace> {
        self.watch.as_ref().map(|watch| &watch.seen)
    }

    /// Gives the vehicle a start's room where this stop begins.
    pub fn start_anew(&mut self, stop: &Trajectory) {
        self.watch.iter_mut().for_each(|watch| watch.start_anew(stop));
    }

    pub fn rest_at(&mut self, place: DVec3) {
        self.watch.iter_mut().for_each(|watch| watch.seen.rest_at(place));
    }

    /// Guesses from a scan how a wall goes on, where a plan has `met` one.
    pub fn guess_from(&mut self, time: f64, scan: &Scan, met: Option<DVec3>) {
        self.guesses.take_in(time, scan, met, self.setup.vehicle.radius, self.range_of(scan));
    }

    /// Counts what is unseen around a place as solid.
    pub fn avoid(&mut self, time: f64, spot: DVec3) {
        self.watch.iter().for_each(|watch| self.guesses.add_spot(time, spot, &watch.seen, &self.setup.map));
    }

    /// Returns whether there were any.
    pub fn withdraw_guesses(&mut self, time: f64) -> bool {
        self.guesses.withdraw(time)
    }

    /// Puts the guesses on the map, but for those near what is left of the `course`, or near the mission's own points.
    pub fn map_guesses(&mut self, mission: &Mission, course: &Trajectory) {
        let Some(watch) = &mut self.watch else { return };
        let points = self.guesses.points(mission.bounds(), &watch.seen, &self.setup.map);
        let (room, route) = (GUESS_CLEARANCE * self.setup.vehicle.radius, mission.route());
        let is_off_course = |point: DVec3| {
            course.pieces().filter(|piece| extent(piece).grown(room).contains(point.into())).all(|piece| {
                let parts = (4.0 * piece.length() / room).ceil().max(1.0);
                (0..=parts as usize)
                    .all(|part| piece.at(piece.duration * part as f64 / parts).place().distance(point) > room)
            })
        };
        let may_add = |map: &Map, point: DVec3| {
            let mut fixed = route.via.iter().map(|via| via.position).chain([route.goal]);
            fixed.all(|fixed| point.distance(fixed.into()) > 2.0 * room)
                && mission.legs().all().all(|leg| leg.distance(point) > 2.0 * room)
                && is_off_course(point)
                && !watch.seen.holds_point(map, point)
        };
        let changes = self.scanned.guess(&mut self.setup.map, &points, may_add);
        watch.seen.beware_of(&points);
        self.workspace.take_in(&changes);
        self.unchecked.extend(changes.grown);
    }

    /// Plans without the sensors that have fallen silent. Returns whether that has changed.
    pub fn heed_silence(&mut self, time: f64) -> bool {
        let live = self.scan_timeout.and_then(|timeout| self.rig.update(time, timeout));
        live.map(|sensor| self.setup.replace_sensor(sensor)).is_some()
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
        let timeout = self.scan_timeout.filter(|&timeout| self.rig.is_silent(time, timeout))?;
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
        let foresight = self.watch.as_ref().map(|watch| watch.foresight(self.stopping(), &self.rig.is_live));
        Scene { foresight, traffic: self.movers.traffic(), ..self.setup.scene(self.limits(mission), control) }
    }

    /// A stop in seen space need not look where it goes.
    pub fn verifier_for_stops<'a>(&'a self, mission: &Mission, control: &'a Control) -> Verifier<'a> {
        let limits = self.limits_for_stops(mission);
        self.setup.scene(Limits { view: limits.view.filter(|_| self.watch.is_none()), ..limits }, control).verifier()
    }

    /// A course holds its own stop, so only the time to renew it counts.
    fn stopping(&self) -> Stopping {
        Stopping { reaction_time: self.reaction.renewal(), ..Stopping::of(&self.setup.vehicle) }
    }

    /// The scene, with the memory to plan in it.
    pub fn prepare<'a>(&'a mut self, mission: &Mission, control: &'a Control) -> (Scene<'a>, &'a mut Workspace) {
        let foresight = self.watch.as_ref().map(|watch| watch.foresight(self.stopping(), &self.rig.is_live));
        (
            Scene { foresight, traffic: self.movers.traffic(), ..self.setup.scene(self.limits(mission), control) },
            &mut self.workspace,
        )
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
