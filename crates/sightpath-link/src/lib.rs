//! Links from Sightpath to a vehicle.
