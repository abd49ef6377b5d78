//! Takes out the voxels that something has left behind as it moved.

use super::{Changes, GUESSED, Scanned, Touched};
use crate::Aabb;
use crate::geometry::floor;
use crate::map::Map;
use crate::map::layer::{column_of, locate};
use glam::{DVec3, IVec3};

impl Scanned {
    /// Of the voxels in the `regions`, removes those whose last hit `is_gone`.
    pub fn erase(&mut self, map: &mut Map, regions: &[Aabb], is_gone: impl Fn(DVec3) -> bool) -> Changes {
        let (mut cleared, resolution) = (Touched::default(), self.resolution);
        let tile_of = |corner: DVec3| locate(floor(corner.x / resolution), floor(corner.y / resolution)).0;
        let touches = |key: &[i32; 2]| {
            regions.iter().any(|region| {
                (0..2).all(|axis| (tile_of(region.low())[axis]..=tile_of(region.high())[axis]).contains(&key[axis]))
            })
        };
        let Some(hull) = regions.iter().copied().reduce(|a, b| a.union(&b)) else { return Changes::default() };
        let (low, high) = (tile_of(hull.low()), tile_of(hull.high()));
        let is_near = |key: &[i32; 2]| (0..2).all(|axis| (low[axis]..=high[axis]).contains(&key[axis])) && touches(key);
        for (&key, hits) in self.tiles.iter_mut().filter(|(key, _)| is_near(key)) {
            let known = self.flipped.len();
            hits.all.retain(|hit| {
                let [x, y] = column_of(key, hit.column.into());
                let within = (hit.within.as_dvec3() + 0.5) / 256.0;
                let point = (IVec3::new(x, y, hit.level).as_dvec3() + within) * resolution;
                let goes = hit.doubts != GUESSED
                    && regions.iter().any(|region| region.contains(point.into()))
                    && is_gone(point);
                if goes {
                    self.count -= 1;
                    self.flipped.push((key, hit.column, hit.level));
                    cleared.note(key, hit.level);
                }
                !goes
            });
            self.flipped[known..].iter().for_each(|&(_, column, _)| hits.shift_after(column, -1));
        }
        self.apply(map, self.flipped.len(), &Touched::default(), &cleared)
    }
}
