//! What the obstacle sensor hands in.

use crate::geometry::validate_point;
use crate::{Error, Result};

const MAX_SCAN_POINTS: usize = 10_000_000;

/// One sweep or image of the obstacle sensor, in the map's frame.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Scan {
    /// Where the sensor was.
    pub origin: [f64; 3],
    /// Where its rays ended. A point beyond the sensor's range stands for a ray that hit nothing: it clears
    /// space and adds no obstacle. Points that are not finite are dropped.
    pub points: Vec<[f64; 3]>,
}

impl Scan {
    /// A scan of these points from this place.
    pub fn new(origin: [f64; 3], points: Vec<[f64; 3]>) -> Self {
        Self { origin, points }
    }

    pub(super) fn validate(&self) -> Result<()> {
        if self.points.len() > MAX_SCAN_POINTS {
            return Err(Error::too_large(format!("the scan has over {MAX_SCAN_POINTS} points; thin it out")));
        }
        validate_point("the scan's origin", self.origin)
    }
}
