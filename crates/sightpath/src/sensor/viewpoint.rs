//! Whether a whole body is in view from one pose.

use super::View;
use crate::Vehicle;
use glam::{DVec2, DVec3};
use std::f64::consts::FRAC_PI_2;

/// Where the sensor is, and its front, left and up axes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Viewpoint {
    pub place: DVec3,
    pub axes: [DVec3; 3],
    /// Which of the vehicle's sensors it is.
    pub eye: usize,
}

impl Viewpoint {
    #[inline(always)]
    pub fn local(&self, point: DVec3) -> DVec3 {
        let offset = point - self.place;
        DVec3::new(self.axes[0].dot(offset), self.axes[1].dot(offset), self.axes[2].dot(offset))
    }

    #[inline(always)]
    pub fn in_map(&self, direction: DVec3) -> DVec3 {
        self.axes[0] * direction.x + self.axes[1] * direction.y + self.axes[2] * direction.z
    }
}

/// What must be seen of the vehicle: a ball, cut flat at the top and at the bottom.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Body {
    pub radius: f64,
    pub half_height: f64,
}

impl Body {
    pub fn of(vehicle: &Vehicle) -> Self {
        Self { radius: vehicle.radius, half_height: vehicle.height.map_or(vehicle.radius, |height| height / 2.0) }
    }

    pub fn grown(self, by: f64) -> Self {
        Self { radius: self.radius + by, half_height: self.half_height + by }
    }

    /// How far it reaches from its centre along a unit vector.
    #[inline(always)]
    pub fn reach(&self, way: DVec3) -> f64 {
        if way.z.abs() * self.radius <= self.half_height * (1.0 + 1e-12) {
            return self.radius;
        }
        let rim = (self.radius * self.radius - self.half_height * self.half_height).sqrt();
        self.half_height * way.z.abs() + rim * way.truncate().length()
    }
}

/// The field of view as surfaces, to which distances can be measured.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    pub view: View,
    pub narrowest_half_angle: f64,
    /// Sine and cosine of the upper edge, of the lower one as seen upside down, and of half the width.
    angles: [(f64, f64); 3],
}

impl Field {
    pub fn new(view: View) -> Self {
        Self {
            view,
            narrowest_half_angle: view.narrowest_half_angle(),
            angles: [view.high, -view.low, view.half_width.unwrap_or(0.0)].map(f64::sin_cos),
        }
    }

    /// The outward unit normals of the upper edge, the lower edge and the nearer side, where they are nearest to a point.
    /// All is in the sensor's frame. The point lies `normal · point` beyond an edge. One that is absent has no normal.
    #[inline(always)]
    pub fn normals(&self, local: DVec3) -> [Option<DVec3>; 3] {
        let (View { low, high, half_width, pinhole, .. }, [upper, lower, side]) = (self.view, self.angles);
        let ahead = if pinhole { DVec2::X } else { local.truncate().normalize_or(DVec2::X) };
        [
            (pinhole || high < FRAC_PI_2).then(|| (ahead * -upper.0).extend(upper.1)),
            (pinhole || low > -FRAC_PI_2).then(|| (ahead * -lower.0).extend(-lower.1)),
            half_width.map(|_| DVec3::new(-side.0, side.1.copysign(side.1 * local.y), 0.0)),
        ]
    }

    /// Whether a ball, given in the sensor's frame, is wholly in view.
    #[inline(always)]
    pub fn holds_ball(&self, local: DVec3, radius: f64) -> bool {
        self.normals(local).into_iter().flatten().all(|normal| normal.dot(local) + radius <= 0.0)
    }

    /// Whether a flat body may come nearer to this edge than its radius. One plane must then stand for all of the edge,
    /// which it does not for both sides, nor for a cone that bends around the view.
    #[inline(always)]
    pub fn heeds_height(&self, edge: usize) -> bool {
        edge < 2 && (self.view.pinhole || self.angles[edge].0 >= 0.0)
    }

    /// How far a body that is centred on `place` sticks out of the view, in metres; negative if it is wholly inside.
    #[inline(always)]
    pub fn overhang(&self, from: &Viewpoint, place: DVec3, body: &Body) -> f64 {
        let is_flat = body.half_height < body.radius;
        let local = from.local(place);
        let beyond = |(edge, normal): (usize, Option<DVec3>)| {
            let normal = normal?;
            Some(
                normal.dot(local)
                    + if is_flat && self.heeds_height(edge) { body.reach(from.in_map(normal)) } else { body.radius },
            )
        };
        self.normals(local).into_iter().enumerate().filter_map(beyond).fold(f64::MIN, f64::max)
    }
}
