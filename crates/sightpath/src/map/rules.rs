//! The airspace's rules, as the planning stages ask about them.

use super::{Airspace, Fence, Keep, Map, Terrain, Traveller};
use crate::Aabb;
use glam::DVec3;

impl Map {
    /// Its fences, in the order in which they were added.
    pub fn fences(&self) -> &[Fence] {
        self.prior.airspace.fences()
    }

    /// The ground that heights are counted from; `None` for z = 0.
    pub fn ground(&self) -> Option<&Terrain> {
        self.prior.airspace.ground()
    }

    /// The least and the greatest height above that ground at which the vehicle may fly, where there is a limit.
    pub fn height_limits(&self) -> [Option<f64>; 2] {
        self.prior.airspace.heights()
    }

    /// The ground, if it is solid in its own right and not just drawn from the other solids.
    pub fn terrain(&self) -> Option<&Terrain> {
        self.prior.terrain.as_ref().map(|(terrain, _)| &**terrain)
    }

    pub(crate) fn for_radius(self, radius: f64) -> Self {
        Self { radius, ..self }
    }

    pub(crate) fn airspace(&self) -> &Airspace {
        &self.prior.airspace
    }

    pub(crate) fn traveller(&self, is_on_leg: bool) -> Traveller {
        Traveller { radius: self.radius, is_on_leg }
    }

    /// As [`Self::clearance`], but each rule counts as a solid that lies a radius beyond its limit.
    pub(crate) fn room(&self, point: [f64; 3], reach: f64) -> f64 {
        self.within_rules(point.into(), (self.clearance(point, reach), DVec3::ZERO)).0
    }

    /// The lesser of a clearance with its gradient, and of the room that the rules leave.
    #[inline]
    pub(crate) fn within_rules(&self, point: DVec3, clearance: (f64, DVec3)) -> (f64, DVec3) {
        if self.prior.airspace.is_open() {
            return clearance;
        }
        let tightest = self.prior.airspace.tightest(point, self.traveller(false), clearance.0 - self.radius);
        tightest.map_or(clearance, |leeway| (self.radius + leeway.metres, leeway.gradient))
    }

    /// The boxes around things that a flight may have to go round, or over. A fence has no part in z where it is open,
    /// and a side that keeps in none at all: those are put at `level`.
    pub(crate) fn hindrances(&self, level: f64) -> impl Iterator<Item = Aabb> {
        let fences = self.fences().iter().map(move |fence| {
            let (hull, [floor, ceiling]) = (fence.extent(), fence.heights());
            let top = if ceiling.is_finite() && fence.keep() == Keep::Out { ceiling } else { level };
            Aabb::between(hull.low().with_z(floor.max(level).min(top)), hull.high().with_z(top))
        });
        self.boxes().iter().copied().chain(fences)
    }

    /// [`Self::extent`], up to the highest floor over it.
    pub(crate) fn extent_with_floor(&self) -> Option<Aabb> {
        let (extent, floor) = (self.extent()?, self.prior.airspace.highest_floor().unwrap_or(f64::MIN));
        Some(Aabb::between(extent.low(), extent.high().with_z(extent.max[2].max(floor))))
    }
}
