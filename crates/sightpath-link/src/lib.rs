//! Links from Sightpath to a vehicle.

pub mod mavlink;
