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
                Level::AboveGround(height) => above_ground(map, [x, y], height)?,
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

/// The ground is known only between two bounds. A height that is within `map.max_height` keeps to it by the lower one too.
pub(crate) fn above_ground(map: Option<&Map>, at: [f64; 2], height: f64) -> Result<f64> {
    /// In metres. It leaves a curve room to bend under the limit.
    const HEADROOM: f64 = 0.25;
    let z = ground_at(map, at)? + height;
    let ceiling = map.and_then(|map| {
        let limit = map.height_limits()[1].filter(|&limit| height <= limit)?;
        Some(map.ground()?.height_at(at)?[0] + limit)
    });
    Ok(ceiling.filter(|&ceiling| z > ceiling).map_or(z, |ceiling| ceiling - HEADROOM))
}

/// Read as metres, points in degrees are a speck away from the origin, and are given to a hair's breadth.
pub(crate) fn look_like_degrees(points: &[[f64; 2]]) -> bool {
    let Some(&first) = points.first() else { return false };
    let span = points.iter().map(|[x, y]| (x - first[0]).hypot(y - first[1])).fold(0.0, f64::max);
    let [x, y] = first.map(f64::abs);
    let is_fine = |value: &f64| ((value * 100.0).round() - value * 100.0).abs() > 1e-6;
    (1e-6..0.3).contains(&span)
        && (0.5..=180.0).contains(&x.max(y))
        && x.min(y) <= 90.0
        && points.as_flattened().iter().any(is_fine)
}

pub(crate) fn required(place: Option<&Place>) -> Result<&Place> {
    place.ok_or_else(|| {
        Error::invalid(
            "latitudes and longitudes need a map with a place on Earth; add `origin = { lat = …, lon = …, alt = … }` as \
             map.origin, or give a LAS or GeoTIFF file with a known coordinate system",
        )
    })
}
