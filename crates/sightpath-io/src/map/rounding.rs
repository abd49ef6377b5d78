//! Tells coordinates that were saved in single precision so far from the origin that it shows.

use super::format::Format;

/// In metres. A coarser grid earns a warning.
const COARSE: f64 = 0.05;

pub(super) struct Rounding {
    /// For each axis, the largest value so far; NaN once one has needed double precision.
    largest: [f64; 3],
}

impl Rounding {
    pub fn of(format: Format) -> Self {
        // In the others, round numbers were typed or scaled so.
        let may_be_single =
            matches!(format, Format::Pcd | Format::Ply | Format::Stl | Format::Bag(_) | Format::Gltf | Format::E57);
        Self { largest: [if may_be_single { 0.0 } else { f64::NAN }; 3] }
    }

    pub fn add(&mut self, points: &[[f64; 3]]) {
        for (axis, largest) in self.largest.iter_mut().enumerate().filter(|(_, largest)| !largest.is_nan()) {
            let values = || points.iter().map(|point| point[axis]);
            let is_single = values().all(|value| f64::from(value as f32) == value);
            *largest = if is_single { values().map(f64::abs).fold(*largest, f64::max) } else { f64::NAN };
        }
    }

    pub fn warning(&self, metres_per_unit: f64) -> Option<String> {
        let largest = self.largest.into_iter().fold(0.0, f64::max) as f32;
        let step = f64::from(largest.next_up() - largest) * metres_per_unit;
        (step > COARSE).then(|| {
            format!(
                "its coordinates are float32 and as large as {largest:.0}, so they are rounded to steps of {step:.2} m; add half \
                 of that to vehicle.radius, or export it again in double precision or with an offset taken off"
            )
        })
    }
}
