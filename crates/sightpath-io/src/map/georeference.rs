//! Where a map file lies on Earth, and how it gets into a map that has another frame.

use super::format::Format;
use super::{MapSpec, Up, geotiff, identify, las};
use crate::geo::{Crs, GeoPoint, Place};
use glam::DVec3;
use std::path::Path;

/// In metres. Two descriptions of one grid, which may differ by a datum's shift, agree this well.
const SAME_GRID: f64 = 3.0;

/// In metres: how far from the Earth's centre its surface is.
pub(super) const EARTH_SURFACE: std::ops::Range<f64> = 6.34e6..6.39e6;

pub(super) struct Georeference {
    pub crs: Crs,
    /// In the system's metres or degrees.
    centre: [f64; 3],
    /// Whether it is moved onto a tangent plane, where its own coordinates are unfit to plan in.
    may_move: bool,
    pub is_terrain: bool,
    pub counts_from_sea: bool,
}

impl Georeference {
    /// Reads only the header. A fault in that is reported when the file is loaded.
    pub fn of(path: &Path, spec: &MapSpec) -> Option<Self> {
        let format = identify(path).ok().filter(|_| spec.up == Up::Z)?;
        let (projection, centre) = match format {
            Format::Las | Format::Laz => las::site(path).ok()?,
            Format::GeoTiff => geotiff::site(path).ok()?,
            _ => return None,
        };
        let (crs, is_terrain) = (projection.system()?, format == Format::GeoTiff);
        let centre = DVec3::from(centre) * spec.metres_per_unit.or(projection.declared().horizontal).unwrap_or(1.0);
        // Files that are not geocentric get labelled so too, and a unit says that degrees are not meant.
        if crs.is_geocentric() && !EARTH_SURFACE.contains(&centre.length())
            || crs.is_geographic() && spec.metres_per_unit.is_some()
        {
            return None;
        }
        let may_move = is_terrain || crs.is_geocentric() || projection.is_mercator();
        let centre = if crs.is_geocentric() { centre } else { centre.with_z(0.0) }.into();
        crs.to_earth(centre)?;
        Some(Self { crs, centre, may_move, is_terrain, counts_from_sea: projection.counts_from_sea() })
    }

    /// The place of a map in the file's own coordinates.
    pub fn grid(&self) -> Option<Place> {
        Place::on_grid(&self.crs, self.centre)
    }

    /// The place of a map around the file's centre, in which z is still the altitude.
    pub fn plane(&self) -> Option<Place> {
        self.crs
            .to_earth(self.centre)
            .filter(|_| self.may_move)
            .map(|centre| Place::at(GeoPoint { alt: 0.0, ..centre }))
    }

    /// `None` where the file is in the map's frame as it is.
    pub fn reprojection(self, place: &Place) -> Option<Reprojection> {
        let (centre, reprojection) = (self.centre, Reprojection { crs: self.crs, place: place.clone() });
        let stays = place.origin().is_none()
            && reprojection.to_map(centre).is_some_and(|at| DVec3::from(at).distance(centre.into()) <= SAME_GRID);
        (!stays).then_some(reprojection)
    }
}

/// Between a file's system, in metres or degrees, and the map.
#[derive(Clone)]
pub(super) struct Reprojection {
    crs: Crs,
    pub place: Place,
}

impl Reprojection {
    pub fn to_map(&self, point: [f64; 3]) -> Option<[f64; 3]> {
        self.place.to_map(self.crs.to_earth(point)?).ok()
    }

    pub fn to_file(&self, point: [f64; 3]) -> Option<[f64; 3]> {
        self.crs.project(self.place.to_earth(point).ok()?)
    }
}
