//! Links from Sightpath to a vehicle.

pub mod mavlink;
#[cfg(feature = "ros2-humble")]
pub mod ros2;

/// The same angle, within ±π.
fn wrap(angle: f64) -> f64 {
    (angle + std::f64::consts::PI).rem_euclid(std::f64::consts::TAU) - std::f64::consts::PI
}
