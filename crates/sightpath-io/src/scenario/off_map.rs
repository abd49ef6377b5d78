//! A flight far from its map passes every test of clearance, and is nearly always in the wrong frame or unit.

use super::Scenario;
use glam::{DVec2, DVec3};
use sightpath::{Error, ErrorKind, Map};

/// A flight that comes no nearer to the map than this many radii has nothing to do with it.
const APART: f64 = 10.0;
/// A point that lies farther off than the map's own size and this many metres is misplaced.
const FAR: f64 = 1000.0;

pub(super) struct OffMap {
    pub message: String,
    is_far: bool,
}

impl OffMap {
    pub fn of(points: impl IntoIterator<Item = [f64; 3]>, map: &Map, radius: f64) -> Option<Self> {
        let flat = |point: [f64; 3]| DVec3::from(point).truncate();
        let extent = map.extent()?;
        let (low, high) = (flat(extent.min), flat(extent.max));
        let (mut first, mut last, mut farthest) = (DVec2::MAX, DVec2::MIN, 0f64);
        for point in points.into_iter().map(flat) {
            (first, last) = (first.min(point), last.max(point));
            farthest = farthest.max(point.clamp(low, high).distance(point));
        }
        let gap = (low - last).max(first - high).max(DVec2::ZERO).length();
        let is_far = farthest > low.distance(high) + FAR;
        let message = format!(
            "the flight lies up to {farthest:.0} m off the map, which spans x from {:.1} to {:.1} and y from {:.1} to \
             {:.1}; give the map's own coordinates, in metres, as `sightpath info` prints them",
            low.x, high.x, low.y, high.y
        );
        (is_far || gap > APART * radius).then_some(Self { message, is_far })
    }
}

impl Scenario {
    /// The doubts about the route: that it lies off the map, what its mission leaves out, and how it is placed on Earth.
    pub fn route_warnings(&self, map: &Map) -> Vec<String> {
        let doubts = self.placed_route(Some(map)).map(|(_, doubts)| doubts).unwrap_or_default();
        doubts.into_iter().chain(self.off_map(map).map(|off| off.message)).collect()
    }

    /// The same as one text, if there are any.
    pub fn route_warning(&self, map: &Map) -> Option<String> {
        self.route_warnings(map).into_iter().reduce(|all, warning| format!("{all}\n{warning}"))
    }

    /// A misplaced route fails in puzzling ways, so this names the real cause.
    pub(super) fn explained(&self, error: Error, map: &Map) -> Error {
        let is_symptom = matches!(error.kind(), ErrorKind::TooLarge | ErrorKind::StartBlocked | ErrorKind::GoalBlocked);
        let off = self.off_map(map).filter(|off| off.is_far && is_symptom);
        off.map_or(error, |off| Error::new(ErrorKind::OutOfBounds, off.message))
    }

    fn off_map(&self, map: &Map) -> Option<OffMap> {
        let route = self.route_on(map).ok()?;
        let points = route.via.iter().map(|via| via.position).chain([route.start, route.goal]);
        OffMap::of(points, map, self.vehicle.radius)
    }
}
