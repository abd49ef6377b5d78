//! What the online planner knows at one moment, for display.

use super::OnlinePlanner;
use crate::{Aabb, Map};
use glam::DVec3;

type Witness = Box<dyn Fn(&Map, DVec3) -> bool + Send + Sync>;

/// What the online planner knew at one moment. Another thread can draw it without holding the planner up.
pub struct Snapshot {
    map: Map,
    /// `None` where unseen space is free.
    seen: Option<Witness>,
}

impl Snapshot {
    pub(super) fn of(online: &OnlinePlanner) -> Self {
        Self { map: online.map().clone(), seen: online.world.seen().map(|seen| Box::new(seen.frozen()) as Witness) }
    }

    /// Calls `visit` with each vertical run of voxels that scans have added to the map, or that is guessed from them.
    pub fn for_each_scanned(&self, visit: impl FnMut(Aabb)) {
        self.map.scanned_alone().for_each_column(visit);
    }

    /// As [`OnlinePlanner::has_seen`].
    pub fn has_seen(&self, point: [f64; 3]) -> bool {
        self.seen.as_ref().is_none_or(|seen| seen(&self.map, point.into()))
    }
}
