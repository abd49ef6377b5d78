//! Boxes and small helpers on points and angles.

use crate::{Error, Result};
use glam::DVec3;
use std::f64::consts::{PI, TAU};

/// No coordinate may be larger than this, in metres. It leaves room for any projected survey grid.
pub(crate) const MAX_COORDINATE: f64 = 1e8;

/// A box whose sides are parallel to the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Aabb {
    /// The lowest corner, in metres.
    pub min: [f64; 3],
    /// The highest corner, in metres.
    pub max: [f64; 3],
}

impl Aabb {
    /// The box between two corners.
    pub const fn new(min: [f64; 3], max: [f64; 3]) -> Self {
        Self { min, max }
    }

    /// The smallest box that holds both boxes.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        Self::between(self.low().min(other.low()), self.high().max(other.high()))
    }

    /// Whether the point lies in the box or on its surface.
    pub fn contains(&self, point: [f64; 3]) -> bool {
        (0..3).all(|axis| (self.min[axis]..=self.max[axis]).contains(&point[axis]))
    }

    pub(crate) fn between(low: DVec3, high: DVec3) -> Self {
        Self::new(low.into(), high.into())
    }

    pub(crate) fn at(point: DVec3) -> Self {
        Self::between(point, point)
    }

    pub(crate) fn low(&self) -> DVec3 {
        self.min.into()
    }

    pub(crate) fn high(&self) -> DVec3 {
        self.max.into()
    }

    pub(crate) fn size(&self) -> DVec3 {
        self.high() - self.low()
    }

    pub(crate) fn grown(&self, by: f64) -> Self {
        Self::between(self.low() - by, self.high() + by)
    }

    pub(crate) fn with_any_z(&self) -> Self {
        Self::between(self.low().with_z(f64::MIN), self.high().with_z(f64::MAX))
    }

    pub(crate) fn touches(&self, other: &Self) -> bool {
        self.low().cmple(other.high()).all() && other.low().cmple(self.high()).all()
    }

    pub(crate) fn nearest(&self, point: DVec3) -> DVec3 {
        point.max(self.low()).min(self.high())
    }

    pub(crate) fn validate(&self, key: &str) -> Result<()> {
        validate_point(&format!("{key}.min"), self.min)?;
        validate_point(&format!("{key}.max"), self.max)?;
        match (0..3).find(|&axis| self.min[axis] > self.max[axis]) {
            Some(axis) => Err(Error::invalid(format!(
                "{key}: min {} is above max {} in {}; swap them",
                self.min[axis],
                self.max[axis],
                ["x", "y", "z"][axis]
            ))),
            None => Ok(()),
        }
    }
}

pub(crate) fn validate_point(key: &str, point: [f64; 3]) -> Result<()> {
    if point.iter().all(|value| value.abs() <= MAX_COORDINATE) {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "{key} is {point:?}; give three finite numbers in metres, none beyond {MAX_COORDINATE:e}"
    )))
}

/// A point as users type it: `x,y,z`, to the millimetre.
pub(crate) fn shown(point: impl Into<[f64; 3]>) -> String {
    point.into().map(|value| ((value * 1e3).round() / 1e3 + 0.0).to_string()).join(",")
}

/// The same angle in `-π..π`.
pub(crate) fn wrap_angle(angle: f64) -> f64 {
    (angle + PI).rem_euclid(TAU) - PI
}

/// The angle nearest to `reference` that points the same way as `angle`.
pub(crate) fn unwrap_angle(angle: f64, reference: f64) -> f64 {
    reference + wrap_angle(angle - reference)
}

/// The angle of a direction above the horizon.
pub(crate) fn elevation(direction: DVec3) -> f64 {
    direction.z.atan2(direction.truncate().length())
}

/// The compass angle of a direction, or `None` where it is vertical or zero.
pub(crate) fn heading(direction: DVec3) -> Option<f64> {
    (direction.truncate().length() > 1e-9 * direction.z.abs()).then(|| direction.y.atan2(direction.x))
}

/// `value.floor()` as an integer, without the library call that baseline x86-64 needs for it.
#[inline]
pub(crate) fn floor(value: f64) -> i32 {
    let truncated = value as i32;
    truncated.saturating_sub(i32::from(f64::from(truncated) > value))
}
