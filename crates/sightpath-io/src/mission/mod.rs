//! Missions from ground stations: lists of MAVLink commands, with a home and fences.

pub(crate) mod commands;
mod course;
mod plan;
mod waypoints;

pub(crate) use course::Site;

use crate::fences::{Shape, Terms, Zone};
use crate::geo::{GeoPoint, Spot};
use crate::text::read_text;
use sightpath::{Error, Keep, Result};
use std::path::Path;

const MAX_BYTES: usize = 32 << 20;
const MAX_ITEMS: usize = 30_000;

#[derive(Clone, Debug)]
struct Item {
    /// As messages call it, such as `item 3`.
    label: String,
    command: u16,
    frame: u8,
    /// NaN where one is not given. The last three are the latitude, the longitude and the altitude.
    parameters: [f64; 7],
}

impl Item {
    /// `None` for zeros, by which an item means wherever the vehicle is.
    fn spot(&self) -> Result<Option<GeoPoint>> {
        let [.., lat, lon, _] = self.parameters;
        let is_given = !(lat.is_nan() || lon.is_nan() || lat == 0.0 && lon == 0.0);
        is_given.then(|| GeoPoint::new(lat, lon, 0.0)).transpose()
    }
}

#[derive(Debug, Default)]
pub(crate) struct Mission {
    home: Option<GeoPoint>,
    items: Vec<Item>,
    pub zones: Vec<Zone>,
    /// PX4 turns to a waypoint's yaw, even to zero. Elsewhere zero means that none was set.
    has_yaws: bool,
    /// What cannot be flown. The fences are of use all the same.
    refusal: Option<Error>,
    /// What was left out.
    warnings: Vec<String>,
}

impl Mission {
    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(&read_text(path, MAX_BYTES)?).map_err(|error| error.within(path.display()))
    }

    pub fn is_one(text: &str) -> bool {
        waypoints::is_one(text) || text.contains("\"fileType\"")
    }

    pub fn parse(text: &str) -> Result<Self> {
        let mut mission = match text.trim_start().starts_with('{') {
            true => plan::read(text)?,
            false => waypoints::read(text)?,
        };
        mission.home = mission.home.filter(|home| home.lat != 0.0 || home.lon != 0.0);
        Ok(mission)
    }

    fn push(&mut self, item: Item) -> Result<()> {
        if self.items.len() == MAX_ITEMS {
            return Err(Error::too_large(format!("the mission has over {MAX_ITEMS} items; split it")));
        }
        self.items.push(item);
        Ok(())
    }

    fn add_zone(&mut self, shape: Shape, is_inclusion: bool) {
        let (keep, name) =
            (if is_inclusion { Keep::In } else { Keep::Out }, format!("mission fence {}", self.zones.len() + 1));
        self.zones.push(Zone { shape, terms: Terms { keep: Some(keep), name: Some(name), ..Terms::default() } });
    }

    /// Home, or else the ground under the first point, at sea level.
    pub fn origin(&self) -> Option<GeoPoint> {
        let mut moves = self.items.iter().filter(|item| item.command < commands::FIRST_NOT_TO_MOVE);
        self.home.or_else(|| moves.find_map(|item| item.spot().ok()?))
    }

    pub fn has_absolute_altitudes(&self) -> bool {
        self.items
            .iter()
            .any(|item| item.command < commands::FIRST_NOT_TO_MOVE && commands::ABOVE_SEA.contains(&item.frame))
    }
}

fn spot(lat: f64, lon: f64) -> Result<Spot> {
    Spot::at(lat, lon).map_err(|error| error.within("a fence"))
}
