//! The `[route]` table, from its points or its mission, in the map's metres.

use super::document::Document;
use super::geography::{location, vias};
use super::values::{angle, number};
use super::{Scenario, sections};
use crate::geo::{self, Level, Location, Place, Spot};
use crate::mission::Site;
use sightpath::{Control, Error, Map, Result, Route, Via, YawMode};

const POINTS: [&str; 3] = ["route.start", "route.via", "route.goal"];

/// Every point that the table gives.
pub(super) fn locations(document: &Document) -> impl Iterator<Item = Location> {
    let single = ["route.start", "route.goal", "route.look_at"].map(|key| document.get(key, location).ok().flatten());
    let passed = document.get("route.via", vias).ok().flatten().unwrap_or_default();
    single.into_iter().flatten().chain(passed.into_iter().map(|(location, _)| location))
}

/// All that can be checked without opening a file.
pub(super) fn validate(document: &Document) -> Result<()> {
    let in_metres = |location: Location| {
        if matches!(location.spot, Spot::Map(_)) { location.in_map(None, None) } else { Ok([0.0; 3]) }
    };
    match POINTS.into_iter().find(|key| document.value(key).is_some()) {
        Some(key) if document.mission().is_some() => {
            Err(Error::invalid(format!("{key} and route.mission both say where to fly; keep one")))
        }
        _ if has_ends(document) => with_options(document, given(document, &in_metres)?, &in_metres).map(drop),
        _ => Ok(()),
    }
}

fn has_ends(document: &Document) -> bool {
    document.value("route.start").and(document.value("route.goal")).is_some()
}

type Placing<'a> = &'a dyn Fn(Location) -> Result<[f64; 3]>;

fn given(document: &Document, place: Placing) -> Result<Route> {
    let end = |name: &str| {
        let missing = || {
            Error::invalid(format!(
                "route.{name} is missing; add `{name} = [x, y, z]` under [route], or give --{name} X,Y,Z"
            ))
        };
        place(document.get(&format!("route.{name}"), location)?.ok_or_else(missing)?)
            .map_err(|error| error.within(format!("route.{name}")))
    };
    let mut route = Route::new(end("start")?, end("goal")?);
    let placed = |((location, mut via), number): ((Location, Via), usize)| {
        via.position = place(location).map_err(|error| error.within(format!("route.via point {number}")))?;
        Ok(via)
    };
    route.via = document.get("route.via", vias)?.into_iter().flatten().zip(1..).map(placed).collect::<Result<_>>()?;
    Ok(route)
}

fn with_options(document: &Document, mut route: Route, place: Placing) -> Result<Route> {
    route.start_yaw = document.get("route.start_yaw_deg", angle)?.or(route.start_yaw);
    route.goal_yaw = document.get("route.goal_yaw_deg", angle)?.or(route.goal_yaw);
    route.yaw = match (document.word("route.yaw"), document.get("route.look_at", location)?) {
        (Some(_), Some(_)) => {
            return Err(Error::invalid("route.look_at and route.yaw both say where the nose points; keep one"));
        }
        (_, Some(point)) => YawMode::LookAt(place(point).map_err(|error| error.within("route.look_at"))?),
        (Some("forward"), _) => YawMode::Forward,
        _ => YawMode::Hold,
    };
    document.fill(&mut route.takeoff_height, "route.takeoff_height", number)?;
    document.fill(&mut route.landing_height, "route.landing_height", number)?;
    route.wind = sections::wind(document)?;
    route.start_room = sections::start_room(document)?;
    route.validate().map(|()| route)
}

impl Scenario {
    /// The `[route]` table. Fails without a start and a goal or a mission, which only planning needs.
    ///
    /// A route that depends on the ground or on fences loads the map. [`Self::route_on`] takes one that is loaded.
    pub fn route(&self) -> Result<Route> {
        if self.map.has_heights || self.map.mission.is_some() {
            return self.route_on(&self.load_map(&Control::default(), |_| {})?);
        }
        self.placed_route(None).map(|(route, _)| route)
    }

    /// The same, with the scenario's map loaded.
    ///
    /// Fails if there is no route, or a point cannot be placed on the map.
    pub fn route_on(&self, map: &Map) -> Result<Route> {
        self.placed_route(Some(map)).map(|(route, _)| route)
    }

    /// Whether there is a start and a goal, or a mission.
    pub fn has_route(&self) -> bool {
        has_ends(&self.document) || self.map.mission.is_some()
    }

    /// Where the map is on Earth, as [`MapSpec::place`](crate::MapSpec::place) finds it.
    ///
    /// Fails if the mission cannot be read.
    pub fn place(&self) -> Result<Option<Place>> {
        self.map.place()
    }

    /// Whether the scenario speaks of latitudes and longitudes, and does not just have a file with a coordinate system.
    pub(crate) fn is_geographic(&self) -> bool {
        self.map.origin.is_some() || self.map.mission.is_some() || self.has_points_on_earth()
    }

    fn has_points_on_earth(&self) -> bool {
        locations(&self.document).any(|location| matches!(location.spot, Spot::Earth(_)))
    }

    /// With the doubts about it.
    pub(super) fn placed_route(&self, map: Option<&Map>) -> Result<(Route, Vec<String>)> {
        let (document, place) = (&self.document, if self.is_geographic() { self.place()? } else { None });
        let placing = |location: Location| location.in_map(place.as_ref(), map);
        let mut has_altitudes = locations(document).any(|location| matches!(location.level, Level::AboveSea(_)))
            || self.map.origin.is_some();
        let (route, mut doubts) = match self.map.mission.as_ref().zip(self.map.read_mission()?) {
            Some((path, mission)) => {
                has_altitudes |= mission.has_absolute_altitudes() || !self.map.has_terrain();
                let legs =
                    [document.get("route.takeoff_height", number)?, document.get("route.landing_height", number)?];
                let flown = geo::required(place.as_ref())
                    .and_then(|place| mission.route(&Site { place, map, max_speed: self.vehicle.max_speed, legs }));
                let (route, doubts) = flown.map_err(|error| error.within(path.display()))?;
                (route, Vec::from_iter(doubts.iter().map(|doubt| format!("{}: {doubt}", path.display()))))
            }
            None => (given(document, &placing).map_err(|error| document.locate(error))?, Vec::new()),
        };
        if self.is_geographic() {
            doubts.extend(self.map.datum_doubts(has_altitudes));
        }
        let points = [route.start, route.goal].into_iter().chain(route.via.iter().map(|via| via.position));
        let points = Vec::from_iter(points.map(|[x, y, _]| [x, y]));
        if self.map.mission.is_none() && !self.has_points_on_earth() && geo::look_like_degrees(&points) {
            doubts.push(
                "the route's x and y look like degrees, but are read as metres; for a latitude and a longitude, give \
                 `{ lat = …, lon = …, alt = … }` and set map.origin"
                    .into(),
            );
        }
        Ok((with_options(document, route, &placing).map_err(|error| document.locate(error))?, doubts))
    }
}
