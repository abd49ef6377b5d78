//! The straight lines that a vehicle can set off along, and stop on, with the way in view.

use super::{View, Views};
use crate::GRAVITY;
use crate::dynamics::tilt;
use crate::geometry::{elevation, heading};
use glam::DVec3;
use std::f64::consts::{FRAC_PI_2, PI};

/// On a tilting vehicle the slopes lie this share of the view's narrower side inside it, and this many radians at most.
/// Any line within them can then be flown, if only slowly enough.
const INSET_SHARE: f64 = 0.05;
const MOST_INSET: f64 = PI / 180.0;
/// A sensor that sees less than this far above or below the horizon ahead, in radians, may be flown sideways.
const TOO_ONE_SIDED: f64 = 3.0 * PI / 180.0;
/// Gentler slopes than this, in radians, would make a climb all but endless.
const GENTLEST: f64 = PI / 180.0;

/// The elevations at which a vehicle may fly.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Slopes {
    pub low: f64,
    pub high: f64,
    /// Whether straight down, and straight up, are open too.
    pub upright: [bool; 2],
    /// Yaw less heading at which these hold.
    pub facing: f64,
    /// The view and the lean of a hover in wind. They close some of the slopes in some headings.
    pub in_wind: Option<(Views, DVec3)>,
}

impl Slopes {
    pub const ANY: Self = Self::between(-FRAC_PI_2, FRAC_PI_2);

    pub const fn between(low: f64, high: f64) -> Self {
        Self { low, high, upright: [false; 2], facing: 0.0, in_wind: None }
    }

    pub fn allow(&self, direction: DVec3) -> bool {
        (self.low - 1e-11..=self.high + 1e-11).contains(&elevation(direction)) && self.wind_allows(direction)
            || self.upright[usize::from(direction.z > 0.0)] && direction.truncate() == glam::DVec2::ZERO
    }

    pub fn wind_allows(&self, direction: DVec3) -> bool {
        let yaw = || heading(direction).unwrap_or(0.0) + self.facing;
        self.in_wind.is_none_or(|(view, lean)| view.excess(direction, lean, yaw()) <= 0.0)
    }

    /// The angle by which the wind leans the sensor at a hover.
    pub fn lean_angle(&self) -> f64 {
        self.in_wind.map_or(0.0, |(_, lean)| tilt(lean + DVec3::Z * GRAVITY))
    }

    /// These slopes of calm air, for a vehicle with this view that leans so at a hover.
    pub fn leaned(self, view: &Views, lean: DVec3) -> Self {
        let in_wind =
            (view.tilts && lean.truncate() != glam::DVec2::ZERO).then(|| (view.narrowed(self.inset() / 2.0), lean));
        Self { in_wind, ..self }
    }

    /// Gentler slopes that the wind leaves open in every heading, if it leans the vehicle and leaves any.
    pub fn open_all_round(&self) -> Option<Self> {
        let lean = self.lean_angle();
        let gentle = Self { low: self.low + lean, high: self.high - lean, ..*self };
        (lean > 0.0 && lean + GENTLEST < self.narrower_side()).then_some(gentle)
    }

    fn narrower_side(&self) -> f64 {
        if self.low < 0.0 && self.high > 0.0 { self.high.min(-self.low) } else { (self.high - self.low) / 2.0 }
    }

    fn inset(&self) -> f64 {
        (INSET_SHARE * self.narrower_side()).min(MOST_INSET)
    }
}

impl View {
    /// The angle from the easiest way of flight, which is level if that is in view, to the nearest edge.
    pub fn narrowest_half_angle(&self) -> f64 {
        let own = (self.high - self.low) / 2.0;
        // A camera that looks past the vertical has no edge there, though its slopes end.
        let is_steep = |slopes: &Slopes| slopes.low > 0.0 || slopes.high < 0.0;
        let slopes = Views::from(*self).slopes().filter(|slopes| !(self.pinhole && is_steep(slopes)));
        slopes
            .map_or(own, |slopes| slopes.narrower_side())
            .min(self.half_width.unwrap_or(PI))
            .clamp(GENTLEST, FRAC_PI_2)
    }
}

impl Views {
    /// The slopes of the lattice in calm air.
    pub fn lattice_slopes(&self) -> Option<Slopes> {
        let whole = self.slopes()?;
        let inset = if self.tilts { whole.inset() } else { 1e-6 };
        // A level sensor whose edge is the horizon can fly level, exactly.
        let inward = |edge: f64, by: f64| if edge == 0.0 && !self.tilts { edge } else { edge + by };
        Some(Slopes { low: inward(whole.low, inset), high: inward(whole.high, -inset), ..whole })
    }

    /// The slopes open to a level vehicle. It flies the way that its main sensor faces, unless that sees little of the
    /// horizon there.
    pub fn slopes(&self) -> Option<Slopes> {
        let balance = |slopes: &Slopes| slopes.high.min(-slopes.low);
        let facing = |view: &View| {
            if view.needs_yaw() && view.mount[0].z.abs() < 1.0 - 1e-9 {
                0.0 - view.mount[0].truncate().to_angle()
            } else {
                0.0
            }
        };
        let ahead = self.slopes_facing(facing(self.main()));
        if !self.needs_yaw() || ahead.is_some_and(|slopes| balance(&slopes) > TOO_ONE_SIDED) {
            return ahead;
        }
        let turns = (1..=36).chain((-35..0).rev()).map(|turn| facing(self.main()) + f64::from(turn) * PI / 36.0);
        let turned = self.iter().skip(1).map(facing).chain(turns).filter_map(|facing| self.slopes_facing(facing));
        turned.filter(|slopes| balance(slopes) > 0.0).fold(ahead, |best, next| match best {
            Some(best) if balance(&next) < balance(&best) + 1e-3 => Some(best),
            _ => Some(next),
        })
    }

    /// The unbroken band of slopes around the one that is deepest in view.
    fn slopes_facing(&self, facing: f64) -> Option<Slopes> {
        const STEPS: i32 = 180;
        if let [only] = self.iter().as_slice()
            && !only.needs_yaw()
        {
            return Some(Slopes { facing, ..Slopes::between(only.low, only.high) });
        }
        let excess = |slope: f64| self.excess(DVec3::new(slope.cos(), 0.0, slope.sin()), DVec3::ZERO, facing);
        let slope = |index: i32| f64::from(index) * (FRAC_PI_2 - 1e-9) / f64::from(STEPS);
        let seed = if excess(0.0) < 0.0 {
            0
        } else {
            (-STEPS..=STEPS).min_by(|&a, &b| excess(slope(a)).total_cmp(&excess(slope(b))))?
        };
        let edge = |way: i32| {
            let mut index = seed;
            while index * way < STEPS && excess(slope(index + way)) <= 0.0 {
                index += way;
            }
            let (mut inside, mut outside) = (slope(index), slope((index + way).clamp(-STEPS, STEPS)));
            for _ in 0..40 {
                let middle = (inside + outside) / 2.0;
                *(if excess(middle) <= 0.0 { &mut inside } else { &mut outside }) = middle;
            }
            inside
        };
        (excess(slope(seed)) < 0.0).then(|| Slopes { facing, ..Slopes::between(edge(-1), edge(1)) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Sensor;

    fn degrees(preset: &str, pitch_deg: f64) -> [f64; 3] {
        let view = Views::physical(&Sensor { pitch: pitch_deg.to_radians(), ..Sensor::preset(preset).unwrap() });
        let slopes = view.slopes().unwrap();
        [slopes.low, slopes.high, slopes.facing].map(|angle| (angle.to_degrees() * 100.0).round() / 100.0)
    }

    #[test]
    fn pitch_shifts_the_slopes_ahead() {
        assert_eq!(degrees("mid360", -20.0), [-27.0, 32.0, 0.0]);
        assert_eq!(degrees("d435", -40.0)[..2], [-69.0, -11.0]);
    }

    #[test]
    fn a_steeply_pitched_lidar_sees_the_horizon_to_the_side() {
        let [low, high, facing] = degrees("vlp16", -30.0);
        assert!(low < -15.0 && high > 15.0 && facing == 90.0, "{low} {high} {facing}");
    }
}
