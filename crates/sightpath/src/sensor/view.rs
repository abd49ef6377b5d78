//! The geometry of the field of view on a tilting vehicle. A `lean` is the thrust per mass beyond the weight.

use super::{GRAVITY, Sensor, Visibility};
use glam::DVec3;
use std::f64::consts::{FRAC_PI_2, PI};

/// The airframe's axes: thrust points along `up`.
#[derive(Clone, Copy)]
pub(crate) struct BodyFrame {
    pub front: DVec3,
    pub left: DVec3,
    pub up: DVec3,
    /// Thrust per mass.
    pub thrust: f64,
    /// The level unit vector along yaw.
    pub nose: DVec3,
}

impl BodyFrame {
    #[inline]
    pub fn new(lean: DVec3, nose: DVec3) -> Self {
        let force = lean + DVec3::Z * GRAVITY;
        let thrust = force.length();
        let up = force / thrust;
        let left = up.cross(nose).normalize();
        Self { front: left.cross(up), left, up, thrust, nose }
    }

    /// The frame with `up` alone, which is all that matters to a sensor that sees all round.
    #[inline]
    pub fn upright_only(lean: DVec3) -> Self {
        let (up, thrust) = (lean + DVec3::Z * GRAVITY).normalize_and_length();
        Self { front: DVec3::ZERO, left: DVec3::ZERO, up, thrust, nose: DVec3::ZERO }
    }

    #[inline]
    pub fn local(&self, vector: DVec3) -> DVec3 {
        DVec3::new(vector.dot(self.front), vector.dot(self.left), vector.dot(self.up))
    }
}

/// The directions in which the vehicle may fly, in the sensor's frame.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct View {
    pub low: f64,
    pub high: f64,
    /// `None` for a sensor that sees all round.
    pub half_width: Option<f64>,
    pub pinhole: bool,
    pub tilts: bool,
    /// The sensor's front, left and up axes in the airframe's.
    pub mount: [DVec3; 3],
    /// The speed that its range allows, where another sensor allows more; else infinite.
    pub top_speed: f64,
}

impl View {
    /// All that the sensor sees.
    pub fn physical(sensor: &Sensor) -> Self {
        Self {
            low: sensor.vertical_fov[0],
            high: sensor.vertical_fov[1],
            half_width: (!sensor.sees_all_round()).then_some(sensor.horizontal_fov / 2.0),
            pinhole: sensor.horizontal_fov < PI - 1e-12,
            tilts: sensor.visibility != Visibility::Level,
            mount: mount(sensor),
            top_speed: f64::INFINITY,
        }
    }

    pub fn narrowed(self, by: f64) -> Self {
        Self { low: self.low + by, high: self.high - by, half_width: self.half_width.map(|half| half - by), ..self }
    }

    /// Whether yaw changes what is in view.
    pub fn needs_yaw(&self) -> bool {
        self.half_width.is_some() || self.mount[2] != DVec3::Z
    }

    pub fn body_frame(&self, lean: DVec3, yaw: f64) -> BodyFrame {
        let (sin, cos) = yaw.sin_cos();
        BodyFrame::new(if self.tilts { lean } else { DVec3::ZERO }, DVec3::new(cos, sin, 0.0))
    }

    pub fn axes(&self, lean: DVec3, yaw: f64) -> [DVec3; 3] {
        let body = self.body_frame(lean, yaw);
        let in_map = |axis: DVec3| body.front * axis.x + body.left * axis.y + body.up * axis.z;
        [in_map(self.mount[0]), in_map(self.mount[1]), in_map(self.mount[2])]
    }

    /// From the airframe's axes to the sensor's.
    #[inline]
    pub fn mounted(&self, body: DVec3) -> DVec3 {
        DVec3::new(body.dot(self.mount[0]), body.dot(self.mount[1]), body.dot(self.mount[2]))
    }

    /// From the sensor's axes to the airframe's.
    #[inline]
    pub fn unmounted(&self, local: DVec3) -> DVec3 {
        self.mount[0] * local.x + self.mount[1] * local.y + self.mount[2] * local.z
    }

    /// The vertical and the horizontal angle of a direction that is given in the sensor's frame.
    pub fn angles(&self, local: DVec3) -> (f64, f64) {
        let across = if self.pinhole { local.x } else { local.truncate().length() };
        (local.z.atan2(across), local.y.atan2(local.x))
    }

    pub fn local(&self, direction: DVec3, lean: DVec3, yaw: f64) -> DVec3 {
        self.mounted(self.body_frame(lean, yaw).local(direction))
    }

    /// The angle by which a direction in the sensor's frame lies outside the view; negative inside.
    pub fn local_excess(&self, local: DVec3) -> f64 {
        let (vertical, horizontal) = self.angles(local);
        // A scanner that sees up to the vertical has no edge there.
        let edge = |beyond: f64, angle: f64| if angle >= FRAC_PI_2 && !self.pinhole { -FRAC_PI_2 } else { beyond };
        let excess = edge(self.low - vertical, -self.low).max(edge(vertical - self.high, self.high));
        self.half_width.map_or(excess, |half| excess.max(horizontal.abs() - half))
    }

    /// The angle by which a direction in the map lies outside the view; negative inside.
    pub fn excess(&self, direction: DVec3, lean: DVec3, yaw: f64) -> f64 {
        self.local_excess(self.local(direction, lean, yaw))
    }
}

fn mount(sensor: &Sensor) -> [DVec3; 3] {
    let mut axes = DVec3::AXES;
    for (angle, [first, second]) in [(sensor.yaw, [0, 1]), (sensor.pitch, [0, 2]), (sensor.roll, [1, 2])] {
        let (sin, cos) = angle.sin_cos();
        (axes[first], axes[second]) = (axes[first] * cos + axes[second] * sin, axes[second] * cos - axes[first] * sin);
    }
    axes
}

#[cfg(test)]
mod tests {
    use super::*;

    fn view(preset: &str, pitch_deg: f64) -> View {
        View::physical(&Sensor { pitch: pitch_deg.to_radians(), ..Sensor::preset(preset).unwrap() })
    }

    #[test]
    fn speeding_up_lowers_the_nose_so_the_way_ahead_rises_in_the_view() {
        let excess = view("vlp16", 0.0).excess(DVec3::X, DVec3::X * 2.0, 0.0).to_degrees();
        assert!((excess - (11.527 - 15.0)).abs() < 1e-3, "{excess}");
        let braking = view("mid360", 0.0).excess(DVec3::X, DVec3::X * -2.0, 0.0).to_degrees();
        assert!((braking - (11.527 - 7.0)).abs() < 1e-3, "{braking}");
    }
}
