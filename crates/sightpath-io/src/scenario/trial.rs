//! A first route to try on a map that is new to the user.

use super::Scenario;
use crate::map::obstacle_to_planning;
use crate::{FileInfo, MapSpec};
use sightpath::{Aabb, Control, Map, MeshKind, Planner, Route, Unknown};
use std::time::{Duration, Instant};

/// Larger maps are not built just to find a route.
const MAX_ELEMENTS: u64 = 3_000_000;
const LOAD_TIME: Duration = Duration::from_secs(2);
const PLAN_TIME: Duration = Duration::from_millis(250);
const TOTAL_TIME: Duration = Duration::from_secs(2);
/// Shares of the map's height at which to look, in turn.
const LEVELS: [f64; 6] = [0.5, 0.35, 0.65, 0.2, 0.8, 0.1];
const GRID: u32 = 16;
/// In metres.
const MAX_LENGTH: f64 = 100.0;

/// A start and a goal that are free.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trial {
    /// In metres.
    pub start: [f64; 3],
    /// In metres.
    pub goal: [f64; 3],
    /// The radius for which they are free: the vehicle's, or less if that fits nowhere.
    pub radius: f64,
}

impl Scenario {
    /// Looks for a start and a goal, for a few seconds at most, given what [`MapSpec::describe`] found. It prefers
    /// a pair with a flight between them. `warn` hears of doubts about the map as a whole.
    pub fn suggest_route(&self, files: &[FileInfo], mut warn: impl FnMut(&str)) -> Option<Trial> {
        if files.iter().any(|file| obstacle_to_planning(file).is_some()) {
            return None;
        }
        let extent = files.iter().filter_map(|file| file.mapped_bounds).reduce(|a, b| a.union(&b))?;
        let open_sky = has_open_sky(&self.map, files);
        let elements: u64 = files.iter().filter_map(|file| file.triangles.or(file.points)).sum();
        let unbuilt = || {
            let unconfined = open_sky && self.map.boxes.is_empty() && self.settings.bounds.is_none();
            unconfined.then(|| overhead(extent, self.vehicle.radius, self.map.resolution))
        };
        if elements > MAX_ELEMENTS {
            return unbuilt();
        }
        let (began, mut unproven) = (Instant::now(), None);
        for share in if open_sky { &[1.0][..] } else { &[1.0, 0.5, 0.25] } {
            let mut vehicle = self.vehicle.clone();
            vehicle.radius *= share;
            let map = match self.map.load(vehicle.radius, &Control::default().with_timeout(LOAD_TIME), |_| {}) {
                Ok(map) => map,
                Err(error) if error.kind() == sightpath::ErrorKind::Timeout => return unproven.or_else(unbuilt),
                Err(error) => {
                    warn(&error.to_string());
                    return None;
                }
            };
            if *share == 1.0 {
                map.warnings().iter().for_each(|warning| warn(warning));
            }
            let is_free = |point| {
                let room = 1.5 * vehicle.radius;
                self.settings.bounds.is_none_or(|bounds| bounds.contains(point)) && map.clearance(point, room) >= room
            };
            let within = LEVELS.iter().filter_map(|&level| at_level(&map, extent, level, vehicle.radius, &is_free));
            let above = open_sky.then(|| overhead(extent, vehicle.radius, self.map.resolution));
            let above = above.filter(|trial| is_free(trial.start) && is_free(trial.goal));
            let mut planner = Planner::new(map.clone(), &vehicle, &self.sensor, &self.settings).ok()?;
            for trial in within.take(2).flatten().chain(above) {
                let control = Control::default().with_timeout(PLAN_TIME);
                let mut route = Route::new(trial.start, trial.goal);
                route.wind = self.wind();
                if planner.plan(&route, &control).is_ok() {
                    return Some(trial);
                }
                unproven = Some(trial);
            }
            if unproven.is_some() && began.elapsed() > TOTAL_TIME {
                break;
            }
        }
        unproven
    }
}

fn has_open_sky(spec: &MapSpec, files: &[FileInfo]) -> bool {
    let walled = |(index, file): (usize, &FileInfo)| {
        let spec = spec.of_file(index);
        file.occupied_voxels.is_some() && spec.unknown == Unknown::Occupied
            || file.triangles.is_some() && spec.mesh == MeshKind::Room
    };
    !files.iter().enumerate().any(walled)
}

/// The point as it will be printed.
fn rounded(point: [f64; 3]) -> [f64; 3] {
    point.map(|value| (value * 100.0).round() / 100.0 + 0.0)
}

/// Above all that the map holds, with room for its voxels.
fn overhead(extent: Aabb, radius: f64, resolution: Option<f64>) -> Trial {
    let z = extent.max[2] + 3.0 * radius + resolution.unwrap_or(0.0) + 0.01;
    let [start, goal] = [-1.0, 1.0].map(|side| {
        let [x, y] = [0, 1].map(|axis| {
            let reach = (0.3 * (extent.max[axis] - extent.min[axis])).min(MAX_LENGTH / 2.0).max(2.0 * radius);
            extent.min[axis].midpoint(extent.max[axis]) + side * reach
        });
        rounded([x, y, z])
    });
    Trial { start, goal, radius }
}

/// A long hop and a short one, at one height. Each end has something solid below it, so none is under the ground.
fn at_level(
    map: &Map,
    extent: Aabb,
    level: f64,
    radius: f64,
    is_free: &impl Fn([f64; 3]) -> bool,
) -> Option<[Trial; 2]> {
    let at = |axis: usize, share: f64| extent.min[axis] + share * (extent.max[axis] - extent.min[axis]);
    let share = |index: u32| (f64::from(index) + 0.5) / f64::from(GRID);
    let grounded = |&[x, y, z]: &[f64; 3]| {
        let heights = (2..200).map(|step| z - f64::from(step) * radius);
        heights.take_while(|&z| z > extent.min[2] - radius).any(|z| map.clearance([x, y, z], radius) < radius)
    };
    let grid =
        (0..GRID * GRID).map(|cell| rounded([at(0, share(cell / GRID)), at(1, share(cell % GRID)), at(2, level)]));
    let free: Vec<_> = grid.filter(|&point| is_free(point)).filter(grounded).collect();
    let start = *free.get(free.len() / 5)?;
    let length = |point: &[f64; 3]| (point[0] - start[0]).hypot(point[1] - start[1]);
    let mut goals: Vec<_> =
        free.into_iter().filter(|goal| (4.0 * radius..MAX_LENGTH).contains(&length(goal))).collect();
    goals.sort_by(|a, b| length(a).total_cmp(&length(b)));
    Some([*goals.get(goals.len() * 3 / 4)?, goals[0]].map(|goal| Trial { start, goal, radius }))
}
