//! Where a map lies on Earth.

use super::fit::Fit;
use super::tangent::{MAX_DISTANCE, Tangent};
use super::{Crs, GeoPoint};
use glam::{DVec2, DVec3};
use sightpath::{Error, Result};

/// A grid whose metres differ from true ones by more than this share is not planned in.
const MAX_DISTORTION: f64 = 0.01;
/// In metres: how far a trajectory's latitudes and longitudes may be from any one projection of its positions.
const MAX_MISFIT: f64 = 0.1;

/// Converts between a map's metres and points on Earth.
///
/// ```
/// use sightpath_io::{GeoPoint, Place};
///
/// let place = Place::at(GeoPoint::new(47.0, 8.0, 400.0)?);
/// let [east, north, up] = place.to_map(GeoPoint::new(47.001, 8.0, 410.0)?)?;
/// assert!(east.abs() < 0.01 && (north - 111.18).abs() < 0.01 && up == 10.0);
/// # Ok::<(), sightpath::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Place(Projection);

#[derive(Clone, Debug, PartialEq)]
enum Projection {
    Plane(Tangent),
    /// A file's own system, whose z is the altitude, and the plane at that file's centre.
    Grid(Crs, Tangent),
    Fitted(Fit, Tangent),
}

impl Place {
    /// The place of a map with x east and y north, on the plane that touches WGS 84 at its origin.
    pub fn at(origin: GeoPoint) -> Self {
        Self(Projection::Plane(Tangent::new(origin)))
    }

    /// A file's own grid, if that is true to scale at its centre.
    pub(crate) fn on_grid(crs: &Crs, centre: [f64; 3]) -> Option<Self> {
        let plane = Tangent::new(GeoPoint { alt: 0.0, ..crs.to_earth(centre)? });
        let is_true = |way: DVec3| {
            let end = crs.to_earth((DVec3::from(centre) + way).into()).and_then(|end| plane.project(end));
            end.is_some_and(|end| (end.length() - 1.0).abs() <= MAX_DISTORTION)
        };
        (!crs.is_geocentric() && is_true(DVec3::X) && is_true(DVec3::Y))
            .then(|| Self(Projection::Grid(crs.clone(), plane)))
    }

    /// From a trajectory's rows, of which there is at least one.
    pub(crate) fn fitted(rows: &[([f64; 3], GeoPoint)]) -> Result<Self> {
        let plane = Tangent::new(GeoPoint { alt: rows[0].1.alt - rows[0].0[2], ..rows[0].1 });
        let rows = || rows.iter().step_by(rows.len().div_ceil(2000));
        let pairs = Vec::from_iter(
            rows().map(|&([x, y, _], point)| [DVec2::new(x, y), plane.project(point).unwrap_or(DVec2::NAN)]),
        );
        let place = Self(Projection::Fitted(Fit::new(&pairs), plane));
        let misfit = |&(position, point)| {
            place.to_map(point).map_or(f64::NAN, |at| DVec3::from(at).distance(DVec3::from(position)))
        };
        let is_rigid = (place.to_earth((pairs[0][0].extend(0.0) + DVec3::X).into()).ok())
            .and_then(|point| place.plane().project(point))
            .is_some_and(|end| (end.distance(pairs[0][1]) - 1.0).abs() <= 5.0 * MAX_DISTORTION);
        if is_rigid && rows().all(|row| misfit(row) <= MAX_MISFIT) {
            return Ok(place);
        }
        Err(Error::invalid(
            "its lat, lon and alt do not agree with its x, y and z; write it again, with all their decimals",
        ))
    }

    fn plane(&self) -> &Tangent {
        let (Projection::Plane(plane) | Projection::Grid(_, plane) | Projection::Fitted(_, plane)) = &self.0;
        plane
    }

    /// Where the map's 0,0,0 is, unless the map is in a file's own grid.
    pub fn origin(&self) -> Option<GeoPoint> {
        matches!(self.0, Projection::Plane(_)).then(|| self.plane().origin)
    }

    /// A point near the middle of the map.
    pub(crate) fn centre(&self) -> GeoPoint {
        self.plane().origin
    }

    pub(crate) fn z_of(&self, alt: f64) -> f64 {
        alt - self.plane().origin.alt
    }

    /// Fails for a point that is over 1000 km from the map.
    pub fn to_map(&self, point: GeoPoint) -> Result<[f64; 3]> {
        let level = self.plane().project(point).and_then(|on_plane| match &self.0 {
            Projection::Plane(_) => Some(on_plane),
            Projection::Grid(crs, _) => crs.project(point).map(|[x, y, _]| DVec2::new(x, y)),
            Projection::Fitted(fit, _) => Some(fit.to_map(on_plane)),
        });
        level.map(|level| level.extend(self.z_of(point.alt)).into()).ok_or_else(|| {
            let (map, limit) = (self.centre(), MAX_DISTANCE / 1e3);
            Error::invalid(format!(
                "lat {}, lon {} is over {limit} km from the map, which is at lat {:.4}, lon {:.4}; check their order and signs",
                point.lat, point.lon, map.lat, map.lon
            ))
        })
    }

    /// Fails for a point that the map's projection does not reach.
    pub fn to_earth(&self, [x, y, z]: [f64; 3]) -> Result<GeoPoint> {
        let point = match &self.0 {
            Projection::Plane(plane) => plane.to_earth(DVec2::new(x, y)),
            Projection::Grid(crs, _) => crs.to_earth([x, y, 0.0]),
            Projection::Fitted(fit, plane) => plane.to_earth(fit.to_plane(DVec2::new(x, y))),
        };
        let point = point.map(|point| GeoPoint { alt: z + self.plane().origin.alt, ..point });
        point.ok_or_else(|| {
            Error::invalid(format!("{x:.1},{y:.1} is too far off the map to have a place on Earth; check its frame"))
        })
    }

    /// The yaw that faces true north at a point, in radians.
    pub(crate) fn north_at(&self, position: [f64; 3]) -> Result<f64> {
        let point = self.to_earth(position)?;
        let [south, north] =
            [-1e-5, 1e-5].map(|step| self.to_map(GeoPoint { lat: (point.lat + step).clamp(-90.0, 90.0), ..point }));
        Ok((DVec3::from(north?) - DVec3::from(south?)).truncate().to_angle())
    }
}
