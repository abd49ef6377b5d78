//! Voxels that no beam has hit, but that count as solid for a while.

use super::{Changes, Hit, Scanned, Touched};
use crate::geometry::floor;
use crate::map::Map;
use crate::map::layer::locate;
use glam::{DVec3, IVec3};
use rustc_hash::FxHashSet;

/// In place of a voxel's doubts. A beam that hits it makes it an ordinary one.
pub(super) const GUESSED: u8 = u8::MAX;

impl Scanned {
    /// Makes the voxels at these points the guessed ones. Those that were not so before are added only where `may_add`.
    pub fn guess(&mut self, map: &mut Map, points: &[DVec3], may_add: impl Fn(&Map, DVec3) -> bool) -> Changes {
        let (mut grown, mut cleared, resolution) = (Touched::default(), Touched::default(), self.resolution);
        let voxel_of = |point: &DVec3| IVec3::from((*point / resolution).to_array().map(floor));
        let wanted = FxHashSet::from_iter(points.iter().map(voxel_of));
        for voxel in self.guessed.extract_if(|voxel| !wanted.contains(voxel)) {
            let (key, column) = locate(voxel.x, voxel.y);
            let hit = Hit { column: column as u8, level: voxel.z, within: glam::U8Vec3::ZERO, doubts: GUESSED };
            let Some(hits) = self.tiles.get_mut(&key) else { continue };
            if let Some(at) = hits.find(&hit).ok().filter(|&at| hits.all[at].doubts == GUESSED) {
                hits.all.remove(at);
                hits.shift_after(hit.column, -1);
                self.flipped.push((key, hit.column, hit.level));
                self.count -= 1;
                cleared.note(key, voxel.z);
            }
        }
        let removed = self.flipped.len();
        for point in points {
            if !self.guessed.contains(&voxel_of(point)) && may_add(map, *point) {
                self.guessed.insert(voxel_of(point));
                self.add(map, self.place(*point, GUESSED), &mut grown);
            }
        }
        self.apply(map, removed, &grown, &cleared)
    }
}
