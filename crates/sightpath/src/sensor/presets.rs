//! Common sensors, from their makers' data sheets.

use super::{NoReturn, Sensor, Visibility};

pub(super) struct Preset {
    name: &'static str,
    product: &'static str,
    width_deg: f64,
    vertical_deg: [f64; 2],
    range: f64,
}

const fn preset(
    name: &'static str,
    product: &'static str,
    width_deg: f64,
    vertical_deg: [f64; 2],
    range: f64,
) -> Preset {
    Preset { name, product, width_deg, vertical_deg, range }
}

pub(super) const PRESETS: [Preset; 7] = [
    preset("vlp16", "Velodyne VLP-16, Puck LITE", 360.0, [-15.0, 15.0], 100.0),
    preset("os0", "Ouster OS0", 360.0, [-45.0, 45.0], 35.0),
    // Some revisions see ±22.5°; the narrower figure holds for both. The first OS1-16 and OS1-64 see only ±16.6°.
    preset("os1", "Ouster OS1 (42.4° and 45° models)", 360.0, [-21.2, 21.2], 90.0),
    preset("xt32", "Hesai XT32", 360.0, [-16.0, 15.0], 120.0),
    preset("mid360", "Livox Mid-360", 360.0, [-7.0, 52.0], 40.0),
    preset("d435", "RealSense D435", 87.0, [-29.0, 29.0], 3.0),
    preset("d455", "RealSense D455", 87.0, [-29.0, 29.0], 6.0),
];

impl Preset {
    pub(super) fn sensor(&self) -> Sensor {
        Sensor {
            vertical_fov: self.vertical_deg.map(f64::to_radians),
            horizontal_fov: self.width_deg.to_radians(),
            yaw: 0.0,
            pitch: 0.0,
            roll: 0.0,
            also: Vec::new(),
            range: self.range,
            margin: 0.0,
            min_range: 0.0,
            smallest_obstacle: None,
            no_return: NoReturn::default(),
            visibility: Visibility::default(),
        }
    }
}

impl Sensor {
    /// The preset of this name, in any letter case.
    pub fn preset(name: &str) -> Option<Self> {
        PRESETS.iter().find(|preset| preset.name.eq_ignore_ascii_case(name)).map(Preset::sensor)
    }

    /// Each preset's name, the product that it stands for, and its figures.
    pub fn presets() -> impl Iterator<Item = (&'static str, &'static str, Self)> {
        PRESETS.iter().map(|preset| (preset.name, preset.product, preset.sensor()))
    }
}
