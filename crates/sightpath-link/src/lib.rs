//! Links from Sightpath to a vehicle.

pub mod mavlink;
#[cfg(feature = "ros2")]
pub mod ros2;
