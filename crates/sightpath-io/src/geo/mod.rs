//! Places on Earth. The core crate gets only the metres that come out of here.

mod crs;
mod fit;
mod local_frame;
mod place;
mod tangent;

pub(crate) use crs::Crs;
pub use local_frame::{LocalFrame, Sphere};
pub use place::Place;

use sightpath::{Error, Map, Result};

/// A point on Earth.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct GeoPoint {
    /// In degrees north, on WGS 84.
    pub lat: f64,
    /// In degrees east.
    pub lon: f64,
    /// In metres above mean sea level.
    pub alt: f64,
}

impl GeoPoint {
    /// Fails if a value is out of range, as a latitude and a longitude often are when swapped.
    pub fn new(lat: f64, lon: f64, alt: f64) -> Result<Self> {
        if !(lat.abs() <= 90.0 && lon.abs() <= 180.0) {
            return Err(Error::invalid(format!(
                "lat {lat}, lon {lon} is not on Earth; give degrees, lat within ±90 and lon within ±180, and check their order"
            )));
        } else if !(-1e5..=1e5).contains(&alt) {
            return Err(Error::invalid(format!("the altitude {alt} is out of range; give metres, within ±100 km")));
        }
        Ok(Self { lat, lon, alt })
    }
}

/// How high something is, in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Level {
    Z(f64),
    AboveSea(f64),
    AboveGround(f64),
}

/// Where something is, seen from above.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Spot {
    Map([f64; 2]),
    Earth(GeoPoint),
}

impl Spot {
    pub fn at(lat: f64, lon: f64) -> Result<Self> {
        GeoPoint::new(lat, lon, 0.0).map(Self::Earth)
    }

    pub fn in_map(self, place: Option<&Place>) -> Result<[f64; 2]> {
        match self {
            Self::Map(point) => Ok(point),
            Self::Earth(point) => required(place)?.to_map(point).map(|[x, y, _]| [x, y]),
        }
    }
}

/// A point as users give it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Location {
    pub spot: Spot,
    pub level: Level,
}

impl Location {
    /// Without a map, the ground is z = 0.
    pub fn in_map(self, place: Option<&Place>, map: Option<&Map>) -> Result<[f64; 3]> {
        let [x, y] = self.spot.in_map(place)?;
        Ok([
            x,
            y,
            match self.level {
                Level::Z(z) => z,
                Level::AboveSea(alt) => required(place)?.z_of(alt),
                Level::AboveGround(height) => ground_at(map, [x, y])? + height,
            },
        ])
    }
}

pub(crate) fn ground_at(map: Option<&Map>, [x, y]: [f64; 2]) -> Result<f64> {
    let Some(ground) = map.and_then(Map::ground) else { return Ok(0.0) };
    ground.height_at([x, y]).map(|[_, highest]| highest).ok_or_else(|| {
        Error::invalid(format!(
            "the terrain has no height at {x:.1},{y:.1}; give a terrain file that covers it, or move the point"
        ))
    })
}

pub(crate) fn required(place: Option<&Place>) -> Result<&Place> {
    place.ok_or_else(|| {
        Error::invalid(
            "latitudes and longitudes need a map with a place on Earth; add `origin = { lat = …, lon = …, alt = … }` as \
             map.origin, or give a LAS or GeoTIFF file with a known coordinate system",
        )
    })
}
