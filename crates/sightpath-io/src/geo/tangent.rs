//! The plane that touches WGS 84's ellipsoid under an origin.

use super::{Crs, GeoPoint};
use glam::{DMat3, DVec2, DVec3};

/// In metres. Farther out the plane is no map, and on the far side of the Earth it folds back.
pub(super) const MAX_DISTANCE: f64 = 1e6;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Tangent {
    pub origin: GeoPoint,
    geocentric: Crs,
    centre: DVec3,
    /// East, north and up.
    axes: DMat3,
}

impl Tangent {
    pub fn new(origin: GeoPoint) -> Self {
        let geocentric = Crs::geocentric();
        let centre = geocentric.project(origin).map_or(DVec3::NAN, DVec3::from);
        let (meridian, (sine, cosine)) =
            (DVec2::from_angle(origin.lon.to_radians()), origin.lat.to_radians().sin_cos());
        let (east, up) = (meridian.perp().extend(0.0), (meridian * cosine).extend(sine));
        Self { origin, geocentric, centre, axes: DMat3::from_cols(east, up.cross(east), up) }
    }

    /// Every point is taken at the origin's altitude, so that a plumb line keeps its x and y.
    pub fn project(&self, point: GeoPoint) -> Option<DVec2> {
        let offset = DVec3::from(self.geocentric.project(GeoPoint { alt: self.origin.alt, ..point })?) - self.centre;
        (offset.length() <= MAX_DISTANCE).then(|| (self.axes.transpose() * offset).truncate())
    }

    pub fn to_earth(&self, at: DVec2) -> Option<GeoPoint> {
        let mut drop = at.length_squared() / (2.0 * self.centre.length());
        for _ in 0..8 {
            let point = self.geocentric.to_earth((self.centre + self.axes * at.extend(-drop)).into())?;
            drop += point.alt - self.origin.alt;
            if (point.alt - self.origin.alt).abs() < 1e-3 {
                return Some(point);
            }
        }
        None
    }
}
