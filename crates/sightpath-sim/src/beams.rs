//! The sensor's beams, in its own frame: x to the front, y to the left and z up.

use crate::Simulation;
use glam::DVec3;
use sightpath::Sensor;
use std::f64::consts::{PI, TAU};
use std::ops::Range;

/// Rows and columns at 10 Hz. The Mid-360's pattern is taken as a grid, and depth images are thinned.
const PRESETS: [(&str, [u32; 2]); 6] = [
    ("vlp16", [16, 1800]),
    ("os0", [64, 1024]),
    ("os1", [64, 1024]),
    ("xt32", [32, 2000]),
    ("mid360", [40, 500]),
    ("d435", [120, 212]),
];

pub(crate) struct Beams {
    /// Row by row.
    pub directions: Vec<DVec3>,
    /// Of each column, rising.
    pub azimuths: Vec<f64>,
}

impl Beams {
    pub fn new(sensor: &Sensor, simulation: &Simulation) -> Self {
        let [rows, columns] = usual_counts(sensor);
        let (rows, columns) = (simulation.rows.unwrap_or(rows), simulation.columns.unwrap_or(columns));
        let is_pinhole = sensor.horizontal_fov < PI;
        // Pixels are evenly spaced on the image plane, and a scanner's beams in angle.
        let angle = |[low, high]: [f64; 2], share: f64| match is_pinhole {
            true => (low.tan() + share * (high.tan() - low.tan())).atan(),
            false => low + share * (high - low),
        };
        let sides = [-0.5, 0.5].map(|side| side * sensor.horizontal_fov);
        let azimuths: Vec<f64> =
            (0..columns).map(|column| angle(sides, (f64::from(column) + 0.5) / f64::from(columns))).collect();
        let directions = (0..rows).flat_map(|row| {
            let share = if rows == 1 { 0.5 } else { f64::from(row) / f64::from(rows - 1) };
            let slope = angle(sensor.vertical_fov, share).tan();
            azimuths.iter().map(move |azimuth| {
                let (left, front) = azimuth.sin_cos();
                DVec3::new(front, left, if is_pinhole { slope * front } else { slope }).normalize()
            })
        });
        Self { directions: directions.collect(), azimuths }
    }

    /// The columns that may meet the hull of these points.
    pub fn columns_towards(&self, corners: [DVec3; 8]) -> [Range<usize>; 3] {
        let azimuths = corners.map(|corner| corner.y.atan2(corner.x));
        let unwrapped = azimuths.map(|azimuth| azimuth - TAU * ((azimuth - azimuths[0]) / TAU).round());
        let (low, high) = unwrapped.iter().fold((TAU, -TAU), |(low, high), &at| (low.min(at), high.max(at)));
        if high - low > PI - 1e-6 {
            return [0..self.azimuths.len(), 0..0, 0..0];
        }
        let column = |azimuth: f64| self.azimuths.partition_point(|&other| other < azimuth);
        [-TAU, 0.0, TAU].map(|turn| column(low + turn - 1e-9)..column(high + turn + 1e-9))
    }
}

/// Those of the preset with this view, or else the density of the first lidar or the camera.
fn usual_counts(sensor: &Sensor) -> [u32; 2] {
    let view = |sensor: &Sensor| DVec3::new(sensor.vertical_fov[0], sensor.vertical_fov[1], sensor.horizontal_fov);
    let matches = |name: &str| Sensor::preset(name).is_some_and(|preset| view(&preset).abs_diff_eq(view(sensor), 1e-6));
    PRESETS.iter().find(|(name, _)| matches(name)).map(|&(_, counts)| counts).unwrap_or_else(|| {
        let [low, high, width] = view(sensor).to_array().map(f64::to_degrees);
        let counts = if width < 180.0 { [120.0, 212.0] } else { [((high - low) / 2.0 + 1.0).max(16.0), 5.0 * width] };
        counts.map(|count| count.round() as u32)
    })
}
