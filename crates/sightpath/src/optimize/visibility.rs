//! The visibility term: how far the flight direction is beyond each edge of the view, and its gradient.

use crate::sensor::{BodyFrame, View};
use glam::DVec3;
use std::f64::consts::FRAC_PI_2;

/// Slowing down is easier than turning, so too much speed for a view counts as no more excess than this.
const HASTE_AT_MOST: f64 = 0.3;

/// The view's edges, ready for the optimizer's inner loop.
#[derive(Clone, Copy)]
pub(super) struct Edges {
    pub view: View,
    /// Sine and cosine of the upper edge, the lower edge and half the width.
    angles: [(f64, f64); 3],
    /// Excess is measured against the narrower side of the view, so that 0.01 means 1% more path for a climb.
    per_radian: f64,
}

/// One direction as the sensor sees it.
pub(super) struct Sighting {
    frame: BodyFrame,
    way: DVec3,
    speed: f64,
    body: DVec3,
    local: DVec3,
}

/// Gradients with respect to velocity, lean and yaw.
pub(super) struct SightingGradient {
    pub velocity: DVec3,
    pub lean: DVec3,
    pub yaw: f64,
}

impl Edges {
    /// `margin` is in units of excess.
    pub fn new(view: View, margin: f64) -> Self {
        let scale = if view.needs_yaw() { (view.high - view.low) / 2.0 } else { view.high.abs().min(view.low.abs()) };
        let scale = scale.clamp(0.05, 0.4);
        let (whole, mut view) = (view, view.narrowed((margin * scale).min((view.high - view.low) / 4.0)));
        // A cone around the vertical has no edge at its middle.
        if !whole.needs_yaw() && (whole.low > 0.0 || whole.high < 0.0) {
            view.high = if whole.high >= FRAC_PI_2 { FRAC_PI_2 } else { view.high };
            view.low = if whole.low <= -FRAC_PI_2 { -FRAC_PI_2 } else { view.low };
        }
        view.top_speed *= 1.0 - margin;
        let angles = [view.high, view.low, view.half_width.unwrap_or(0.0)].map(f64::sin_cos);
        Self { view, angles, per_radian: scale.recip() }
    }

    #[inline(always)]
    pub fn sight(&self, velocity: DVec3, lean: DVec3, nose: DVec3) -> Sighting {
        let speed = velocity.length() + 1e-12;
        let way = velocity * speed.recip();
        let frame = if self.view.needs_yaw() {
            BodyFrame::new(if self.view.tilts { lean } else { DVec3::ZERO }, nose)
        } else {
            BodyFrame::upright_only(if self.view.tilts { lean } else { DVec3::ZERO })
        };
        let body = frame.local(way);
        Sighting { frame, way, speed, body, local: self.view.mounted(body) }
    }

    /// The excess over the nearer of the upper and the lower edge, and its gradient in the sensor's frame.
    #[inline(always)]
    pub fn vertical(&self, sighting: &Sighting) -> (f64, DVec3) {
        let (local, [(high_sin, high_cos), (low_sin, low_cos), _]) = (sighting.local, self.angles);
        let edge = |sin: f64, cos: f64| {
            if self.view.pinhole {
                let normal = DVec3::new(-sin, 0.0, cos) * self.per_radian;
                (normal.dot(local), normal)
            } else {
                let slope = self.per_radian / cos.max(0.2);
                ((local.z - sin) * slope, DVec3::Z * slope)
            }
        };
        let (above, below) = (edge(high_sin, high_cos), edge(low_sin, low_cos));
        if above.0 > -below.0 { above } else { (-below.0, -below.1) }
    }

    /// The same for the nearer side.
    #[inline(always)]
    pub fn horizontal(&self, sighting: &Sighting) -> (f64, DVec3) {
        let (local, (sin, cos)) = (sighting.local, self.angles[2]);
        let normal = DVec3::new(-sin, if local.y < 0.0 { -cos } else { cos }, 0.0) * self.per_radian;
        (normal.dot(local), normal)
    }

    /// How far a motion is past the speed that this view's range allows.
    #[inline(always)]
    pub fn haste(&self, velocity: DVec3) -> f64 {
        velocity.length() / self.view.top_speed - 1.0
    }

    /// Of several views, the one that a direction is deepest in, or least far out of.
    #[inline(always)]
    pub fn best(all: &[Self], velocity: DVec3, lean: DVec3, nose: DVec3) -> &Self {
        let excess = |edges: &Self| {
            let sighting = edges.sight(velocity, lean, nose);
            let sideways = edges.view.half_width.map_or(f64::MIN, |_| edges.horizontal(&sighting).0);
            edges.vertical(&sighting).0.max(sideways).max(edges.haste(velocity).min(HASTE_AT_MOST))
        };
        if let [only] = all {
            only
        } else {
            all.iter().min_by(|a, b| excess(a).total_cmp(&excess(b))).unwrap_or(&all[0])
        }
    }

    /// Carries a gradient from the sensor's frame back to the motion.
    #[inline(always)]
    pub fn gradient(&self, sighting: &Sighting, by_local: DVec3) -> SightingGradient {
        let (Sighting { frame, way, speed, body, .. }, by) = (sighting, self.view.unmounted(by_local));
        let by_way = frame.front * by.x + frame.left * by.y + frame.up * by.z;
        let velocity = (by_way - *way * by_way.dot(*way)) / *speed;
        let tilt = f64::from(u8::from(self.view.tilts)) / frame.thrust;
        if !self.view.needs_yaw() {
            return SightingGradient { velocity, lean: (*way - frame.up * body.z) * (by.z * tilt), yaw: 0.0 };
        }
        // Tilting sideways while pitched also twists the frame about its up axis, as yaw does.
        let by_twist = (by.x * body.y - by.y * body.x) / frame.nose.dot(frame.front);
        let by_up = frame.front * (by.z * body.x - by.x * body.z)
            + frame.left * (by.z * body.y - by.y * body.z - by_twist * frame.nose.dot(frame.up));
        SightingGradient { velocity, lean: by_up * tilt, yaw: by_twist * DVec3::Z.cross(frame.nose).dot(frame.left) }
    }
}
