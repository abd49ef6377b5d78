//! The union of the views of all of a vehicle's sensors.

use super::{Sensor, View, Visibility};
use glam::{DVec2, DVec3};
use std::f64::consts::{FRAC_PI_2, PI};

pub(crate) const MAX_SENSORS: usize = 8;
/// A cone around the vertical is tried at this many points of its rim, each of which is this many radians inside the view.
const RIM_POINTS: u32 = 360;
const RIM_INSET: f64 = 0.6 * PI / 180.0;

/// Never empty. The first is the main sensor's.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Views {
    all: [View; MAX_SENSORS],
    count: usize,
    pub tilts: bool,
}

impl Views {
    fn of(views: &[View]) -> Self {
        let all = std::array::from_fn(|index| *views.get(index).unwrap_or(&views[0]));
        Self { all, count: views.len(), tilts: views[0].tilts }
    }

    /// All that the sensors see.
    pub fn physical(sensor: &Sensor) -> Self {
        Self::of(&Vec::from_iter(sensor.each().map(|one| View::physical(&one))))
    }

    /// What the guarantee allows, or `None` where it allows everything.
    pub fn required(sensor: &Sensor) -> Option<Self> {
        let farthest = sensor.each().map(|one| one.range).fold(0.0, f64::max);
        let sees_all = |one: Sensor| {
            let view = View::physical(&one).narrowed(sensor.margin);
            view.half_width.is_none() && view.high - view.low >= PI - 1e-12 && one.range == farthest
        };
        (sensor.visibility != Visibility::Off && !sensor.each().any(sees_all))
            .then(|| Self::physical(sensor).narrowed(sensor.margin))
    }

    /// For planning. Where the main sensor leaves yaw free, and the others look straight up or down, those count only
    /// for what they see at any yaw. Each has the top speed that its range allows, if that is less than another's.
    pub fn planned(sensor: &Sensor, top_speed: impl Fn(f64) -> f64) -> Option<Self> {
        let mut views = Self::required(sensor)?;
        if views.count > 1 {
            let cones = Option::<Vec<View>>::from_iter(views.iter().map(View::at_any_yaw));
            views = cones.filter(|_| !views.main().needs_yaw()).map_or(views, |cones| Self::of(&cones));
            let speeds = Vec::from_iter(sensor.each().map(|one| top_speed(one.range)));
            let fastest = speeds.iter().copied().fold(0.0, f64::max);
            views
                .all
                .iter_mut()
                .zip(speeds)
                .filter(|(_, speed)| *speed < fastest)
                .for_each(|(view, speed)| view.top_speed = speed);
        }
        Some(views)
    }

    #[inline(always)]
    pub fn iter(&self) -> std::slice::Iter<'_, View> {
        self.all[..self.count].iter()
    }

    pub fn main(&self) -> &View {
        &self.all[0]
    }

    pub fn narrowed(self, by: f64) -> Self {
        Self { all: self.all.map(|view| view.narrowed(by)), ..self }
    }

    /// Those that may be flown by at this speed. One always may, since that of the longest range sets the limit.
    pub fn at_speed(&self, speed: f64) -> Self {
        Self::of(&Vec::from_iter(
            self.iter().copied().filter(|view| view.top_speed >= speed.min(f64::MAX) || speed.is_nan()),
        ))
    }

    /// Whether yaw changes what is in view.
    pub fn needs_yaw(&self) -> bool {
        self.iter().any(View::needs_yaw)
    }

    /// The angle by which a direction in the map lies outside all views; negative inside one.
    pub fn excess(&self, direction: DVec3, lean: DVec3, yaw: f64) -> f64 {
        self.iter().map(|view| view.excess(direction, lean, yaw)).reduce(f64::min).unwrap_or(PI)
    }

    /// The same for a velocity, among the views whose range allows its speed.
    pub fn excess_at(&self, velocity: DVec3, lean: DVec3, yaw: f64) -> f64 {
        let usable = self.iter().filter(|view| view.top_speed >= velocity.length());
        usable.map(|view| view.excess(velocity, lean, yaw)).reduce(f64::min).unwrap_or(PI)
    }
}

impl From<View> for Views {
    fn from(view: View) -> Self {
        Self::of(&[view])
    }
}

impl View {
    /// The part of it that does not depend on yaw, if that is all of it or a cone around the vertical.
    fn at_any_yaw(&self) -> Option<Self> {
        if !self.needs_yaw() {
            return Some(*self);
        }
        let is_inside = |way: DVec3| self.local_excess(self.mounted(way)) < -RIM_INSET;
        let side = [1.0, -1.0].into_iter().find(|&side| is_inside(DVec3::Z * side))?;
        let holds = |angle: f64| {
            let compasses =
                (0..RIM_POINTS).map(|point| DVec2::from_angle(2.0 * PI * f64::from(point) / f64::from(RIM_POINTS)));
            compasses.map(|compass| (compass * angle.sin()).extend(side * angle.cos())).all(is_inside)
        };
        let angles = (1..=90).map(|degrees| f64::from(degrees).to_radians());
        let edge = side * (FRAC_PI_2 - angles.take_while(|&angle| holds(angle)).last()?);
        let (low, high) = if side > 0.0 { (edge, FRAC_PI_2) } else { (-FRAC_PI_2, edge) };
        Some(Self { low, high, half_width: None, pinhole: false, mount: DVec3::AXES, ..*self })
    }
}
