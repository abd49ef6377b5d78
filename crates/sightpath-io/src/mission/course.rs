//! From a mission's commands to a route.

use super::commands::{self, *};
use super::{Item, Mission};
use crate::geo::{Place, above_ground, ground_at};
use glam::{DVec2, DVec3};
use sightpath::{Error, Keep, Map, Result, Route, Via};
use std::collections::BTreeMap;

/// In metres. A waypoint this far below home is more likely in the wrong frame than in a valley.
const FAR_BELOW: f64 = 20.0;
/// In metres: how far home's altitude may be from the ground's without a word.
const HOME_SLACK: f64 = 3.0;
/// In metres. Survey grids end on their fence, or by rounding just past it. Such points are moved this far inside.
const FENCE_INSET: f64 = 0.25;
const MAX_NUDGE: f64 = 1.0;
/// In metres. Points nearer than this are one.
const SAME: f64 = 0.01;

/// What a mission is flown in.
pub(crate) struct Site<'a> {
    pub place: &'a Place,
    /// `None` leaves the ground at z = 0.
    pub map: Option<&'a Map>,
    pub max_speed: f64,
    /// The scenario's own heights for the take-off and landing legs, in place of the mission's.
    pub legs: [Option<f64>; 2],
}

struct Course<'a> {
    mission: &'a Mission,
    site: &'a Site<'a>,
    home: DVec3,
    /// Where the flight leaves the ground, and where it meets it again.
    ends: [Option<DVec3>; 2],
    points: Vec<Via>,
    /// Set by a change of speed that comes before any point.
    first_speed: Option<f64>,
    has_ended: bool,
    skipped: BTreeMap<u16, Vec<&'a str>>,
    warnings: Vec<String>,
}

impl Mission {
    /// The route, and what the operator should know of it.
    pub fn route(&self, site: &Site) -> Result<(Route, Vec<String>)> {
        self.refusal.clone().map_or(Ok(()), Err)?;
        let mut warnings = self.warnings.clone();
        let home = self.home_in(site, &mut warnings)?;
        let (points, skipped) = (Vec::new(), BTreeMap::new());
        let mut course = Course {
            mission: self,
            site,
            home,
            ends: [None; 2],
            points,
            first_speed: None,
            has_ended: false,
            skipped,
            warnings,
        };
        for item in &self.items {
            course
                .follow(item)
                .map_err(|error| error.within(format!("{}, {}", item.label, commands::name(item.command))))?;
        }
        course.finish()
    }

    /// An autopilot counts from where it was armed, which is on the ground, whatever the ground station guessed.
    fn home_in(&self, site: &Site, warnings: &mut Vec<String>) -> Result<DVec3> {
        let origin = self.origin().ok_or_else(|| Error::invalid("it has no home and no waypoint; add some"))?;
        let [x, y, z] = site.place.to_map(origin).map_err(|error| error.within("home"))?;
        if self.home.is_none() {
            warnings.push("it has no home, so the ground under its first waypoint is taken for that; set one".into());
        }
        let stated = Some(z).filter(|_| origin.alt != 0.0);
        let ground = ground_at(site.map, [x, y]);
        let z = match (site.map.and_then(Map::terrain), stated, ground) {
            (Some(_), Some(stated), Ok(ground)) if (stated - ground).abs() > HOME_SLACK => {
                warnings.push(format!(
                    "home's altitude is {:+.1} m off the terrain's, and the terrain's is taken. If one of them is above \
                     the ellipsoid and not the sea, the geoid explains that",
                    stated - ground
                ));
                ground
            }
            (Some(_), _, Ok(ground)) => ground,
            (_, Some(stated), ground) => {
                warnings.extend(
                    site.map
                        .zip(ground.ok())
                        .map(|(map, ground)| off_ground(map, stated - ground))
                        .transpose()?
                        .flatten(),
                );
                stated
            }
            (_, None, ground) => {
                if self.has_absolute_altitudes() {
                    warnings.push(
                        "home has no altitude, yet some items' are above the sea; check their heights, and set home's"
                            .into(),
                    );
                }
                ground.map_err(|error| error.within("home"))?
            }
        };
        Ok(DVec3::new(x, y, z))
    }
}

/// What to say of a home that is this far above the ground from which the map counts heights.
fn off_ground(map: &Map, height: f64) -> Result<Option<String>> {
    let has_levels = map.fences().iter().any(|fence| fence.levels() != [None; 2]) || map.height_limits() != [None; 2];
    if height.abs() <= HOME_SLACK || !has_levels && map.ground().is_none() {
        return Ok(None);
    }
    let doubt = format!(
        "home is {height:+.1} m off the map's ground, from which limits on height and fences count; correct home's \
         altitude or that of map.origin, or give a terrain file"
    );
    if has_levels && map.ground().is_none() && height.abs() > FAR_BELOW {
        Err(Error::invalid(doubt))
    } else {
        Ok(Some(doubt))
    }
}

impl<'a> Course<'a> {
    fn follow(&mut self, item: &'a Item) -> Result<()> {
        let [first, second, _, fourth, ..] = item.parameters;
        let moves = item.command < FIRST_NOT_TO_MOVE && ![DELAY, REGION_OF_INTEREST].contains(&item.command);
        match item.command {
            _ if self.has_ended && moves => {
                return Err(Error::invalid(
                    "the flight has ended before it, by a landing, a return or an endless loiter; split the mission there",
                ));
            }
            TAKEOFF if self.points.is_empty() => {
                let top = self.point(item)?;
                let top = top.with_z(self.site.legs[0].map_or(top.z, |leg| top.z.max(self.home.z + leg)));
                self.ends[0] = Some(self.home);
                if self.site.legs[0].is_none() {
                    self.go(self.home.with_z(top.z));
                }
                self.go(top);
            }
            WAYPOINT | SPLINE_WAYPOINT | LOITER_TIME | LOITER_UNLIMITED | LOITER_TO_ALTITUDE => {
                let point = self.point(item)?;
                let has_yaw =
                    item.command == WAYPOINT && fourth.is_finite() && (fourth != 0.0 || self.mission.has_yaws);
                let yaw = has_yaw.then(|| self.yaw(point, fourth)).transpose()?;
                let via = self.go(point);
                via.yaw = yaw.or(via.yaw);
                via.hold +=
                    if [LOITER_UNLIMITED, LOITER_TO_ALTITUDE].contains(&item.command) { 0.0 } else { first.max(0.0) };
                self.has_ended = item.command == LOITER_UNLIMITED;
            }
            LAND => self.land(self.level_position(item)?)?,
            RETURN_TO_LAUNCH => self.land(self.home.truncate())?,
            DELAY if first >= 0.0 && !self.points.is_empty() && !self.has_ended => self.go(self.here()).hold += first,
            YAW if fourth == 0.0 && first.is_finite() && !self.points.is_empty() => {
                let yaw = self.yaw(self.here(), first)?;
                self.go(self.here()).yaw = Some(yaw);
            }
            // The first says that it is the speed through the air or over the ground. A speed of −2 is the usual one.
            CHANGE_SPEED if (first == 0.0 || first == 1.0) && (second > 0.0 || second == -2.0) => {
                if second > self.site.max_speed {
                    self.warnings.push(format!(
                        "{} asks for {second} m/s, and gets vehicle.max_speed, {} m/s",
                        item.label, self.site.max_speed
                    ));
                }
                let speed = self.points.last_mut().map_or(&mut self.first_speed, |via| &mut via.cruise_speed);
                *speed = Some(if second > 0.0 { second.min(self.site.max_speed) } else { self.site.max_speed });
            }
            command if moves || DIVERSIONS.contains(&command) => {
                return Err(Error::invalid("Sightpath cannot fly this; replace it with waypoints, or remove it"));
            }
            command => self.skipped.entry(command).or_default().push(&item.label),
        }
        Ok(())
    }

    fn here(&self) -> DVec3 {
        self.points.last().map_or(self.home, |via| via.position.into())
    }

    fn go(&mut self, point: DVec3) -> &mut Via {
        if self.points.is_empty() || self.here().distance(point) > SAME {
            let mut via = Via::through(point.into());
            via.cruise_speed = self.first_speed.take();
            self.points.push(via);
        }
        let last = self.points.len() - 1;
        &mut self.points[last]
    }

    /// The vehicle keeps its altitude until it is over the place.
    fn land(&mut self, at: DVec2) -> Result<()> {
        let is_home = at.distance(self.home.truncate()) < SAME || self.site.map.and_then(Map::ground).is_none();
        let ground = if is_home { self.home.z } else { ground_at(self.site.map, at.into())? };
        // Over terrain it keeps its height above the ground, since its altitude may be inside a hill.
        let under = self
            .site
            .map
            .and_then(Map::terrain)
            .and_then(|_| ground_at(self.site.map, self.here().truncate().into()).ok());
        if self.site.legs[1].is_none() {
            self.go(at.extend(under.map_or(self.here().z, |under| ground + self.here().z - under)));
        }
        (self.ends[1], self.has_ended) = (Some(at.extend(ground)), true);
        Ok(())
    }

    fn level_position(&self, item: &Item) -> Result<DVec2> {
        if ![ABOVE_SEA, ABOVE_HOME, ABOVE_TERRAIN].as_flattened().contains(&item.frame) {
            return Err(Error::invalid(format!(
                "its frame is {}; give its altitude above the sea (0), above home (3) or above the terrain (10)",
                item.frame
            )));
        }
        let given = item.spot()?.map(|spot| self.site.place.to_map(spot)).transpose()?;
        Ok(given.map_or(self.here(), DVec3::from).truncate())
    }

    fn point(&mut self, item: &Item) -> Result<DVec3> {
        let (at, altitude) = (self.level_position(item)?, item.parameters[6]);
        let has_ground = self.site.map.and_then(Map::ground).is_some();
        let z = match item.frame {
            _ if altitude.is_nan() || altitude == 0.0 && !self.points.is_empty() => {
                self.warnings.push(format!("{} has no altitude, so it keeps the one before", item.label));
                self.here().z
            }
            frame if ABOVE_SEA.contains(&frame) => self.site.place.z_of(altitude),
            frame if ABOVE_HOME.contains(&frame) => self.home.z + altitude,
            _ if has_ground => {
                if self.site.map.is_some_and(|map| map.height_limits()[0].is_none()) {
                    self.warn_once(
                        "its heights above the terrain hold at its waypoints, and not between them; set map.min_height",
                    );
                }
                above_ground(self.site.map, at.into(), altitude)?
            }
            _ => {
                self.warn_once(
                    "it has altitudes above the terrain, but the map has none; the ground is taken as level with home",
                );
                self.home.z + altitude
            }
        };
        if z < self.home.z - FAR_BELOW {
            let fault = format!(
                "is {:.0} m below home; check its altitude, and whether that is above home or the sea",
                self.home.z - z
            );
            match self.site.map {
                Some(_) if !has_ground => {
                    return Err(Error::invalid(format!("it {fault}. If it is right, give a terrain file")));
                }
                _ => self.warnings.push(format!("{} {fault}", item.label)),
            }
        }
        Ok(self.inside_fences(at).extend(z))
    }

    fn inside_fences(&mut self, given: DVec2) -> DVec2 {
        let fences = || self.site.map.into_iter().flat_map(Map::fences).filter(|fence| fence.keep() == Keep::In);
        // At a corner, each side takes its turn.
        let moved = fences().flat_map(|fence| [fence; 8]).fold(given, |at, fence| {
            let (depth, inward) = fence.depth(at.into(), 2.0 * MAX_NUDGE);
            at + DVec2::from(inward) * (FENCE_INSET - depth).max(0.0)
        });
        if fences().all(|fence| fence.depth(given.into(), 1.0).0 > FENCE_INSET / 2.0)
            || moved.distance(given) > MAX_NUDGE
        {
            return given;
        }
        self.warn_once(&format!(
            "waypoints on or just past a keep-in fence are moved inside it, by under {MAX_NUDGE} m"
        ));
        moved
    }

    fn yaw(&self, at: DVec3, heading_deg: f64) -> Result<f64> {
        Ok(self.site.place.north_at(at.into())? - heading_deg.to_radians())
    }

    fn warn_once(&mut self, warning: &str) {
        if !self.warnings.iter().any(|known| known == warning) {
            self.warnings.push(warning.to_owned());
        }
    }

    fn finish(mut self) -> Result<(Route, Vec<String>)> {
        for (command, labels) in &self.skipped {
            let more = if labels.len() > 1 { format!(" and {} more", labels.len() - 1) } else { String::new() };
            self.warnings.push(format!(
                "{} is skipped, in {}{more}: a trajectory cannot carry it",
                commands::name(*command),
                labels[0]
            ));
        }
        let (Some(&first), Some(&last)) = (self.points.first(), self.points.last()) else {
            return Err(Error::invalid("it has no waypoint; add some"));
        };
        let [start, goal] =
            [(self.ends[0], first), (self.ends[1], last)].map(|(ground, via)| ground.map_or(via.position, Into::into));
        let mut route = Route::new(start, goal);
        let leg = |end: usize, top: Via| {
            self.site.legs[end].or(self.ends[end].map(|ground| top.position[2] - ground.z)).unwrap_or(0.0)
        };
        (route.takeoff_height, route.landing_height) = (leg(0, first), leg(1, last));
        if route.takeoff_height.min(route.landing_height) < 0.0 {
            return Err(Error::invalid(
                "it takes off to a point below home, or lands from one below the ground; check its altitudes",
            ));
        }
        // The tops of the legs are passed anyway.
        let is_at = |via: &Via, foot: [f64; 3], height: f64| {
            (DVec3::from(foot) + DVec3::Z * height).distance(via.position.into()) <= SAME
        };
        if is_at(&last, goal, route.landing_height) {
            route.goal_yaw = last.yaw;
            self.points.pop_if(|via| via.hold == 0.0);
        }
        if !self.points.is_empty() && is_at(&first, start, route.takeoff_height) {
            route.start_yaw = first.yaw;
            self.points.drain(..usize::from(first.hold == 0.0 && first.cruise_speed.is_none()));
        }
        route.via = self.points;
        Ok((route, self.warnings))
    }
}
