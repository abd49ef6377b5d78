//! A map's place on Earth, and the rules of its airspace.

use super::MapSpec;
use super::georeference::Georeference;
use crate::fences::FenceSpec;
use crate::geo::Place;
use crate::mission::Mission;
use sightpath::{MapBuilder, Result};
use std::path::Path;

impl MapSpec {
    /// Where the map is on Earth: at its origin, or else in the coordinate system of its first file that has one, or else
    /// at its mission's home. `None` if nothing says.
    ///
    /// Fails if the mission cannot be read.
    pub fn place(&self) -> Result<Option<Place>> {
        if let Some(origin) = self.origin {
            return Ok(Some(Place::at(origin)));
        }
        let files = Vec::from_iter(self.georeferences().map(|(_, own)| own));
        if let Some(grid) = files.iter().find_map(Georeference::grid) {
            return Ok(Some(grid));
        }
        let home = self.read_mission()?.and_then(|mission| mission.origin());
        Ok(home.map(Place::at).or_else(|| files.iter().find_map(Georeference::plane)))
    }

    fn georeferences(&self) -> impl Iterator<Item = (&Path, Georeference)> {
        let files = self.files.iter().enumerate();
        files.filter_map(|(index, path)| Some((path.as_path(), Georeference::of(path, &self.of_file(index))?)))
    }

    pub(crate) fn read_mission(&self) -> Result<Option<Mission>> {
        self.mission.as_deref().map(Mission::read).transpose()
    }

    pub(crate) fn has_terrain(&self) -> bool {
        self.georeferences().any(|(_, own)| own.is_terrain)
    }

    /// What may put the files out of step with latitudes and longitudes, and with altitudes if there are any.
    pub(crate) fn datum_doubts(&self, has_altitudes: bool) -> Vec<String> {
        let mut doubts = Vec::new();
        let files = Vec::from_iter(self.georeferences());
        for (path, own) in &files {
            if own.crs.has_own_datum() {
                doubts.push(format!("{}: its datum is not WGS 84, and the shift between them is good to a few metres; allow for that in vehicle.radius", path.display()));
            }
            if !own.counts_from_sea && (has_altitudes || files.len() > 1) {
                doubts.push(format!(
                    "{}: its heights are taken as above sea level, which it does not say. If they are above the ellipsoid, they \
                     are off by the geoid, up to 100 m; check one known point, or give heights above the ground",
                    path.display()
                ));
            }
        }
        doubts
    }

    pub(super) fn add_rules(
        &self,
        builder: &mut MapBuilder,
        place: Option<&Place>,
        warn: &mut dyn FnMut(&str),
    ) -> Result<()> {
        for (spec, number) in self.fences.iter().zip(1..) {
            let fences =
                spec.fences(place, warn).map_err(|error| error.within(format!("map.fences, item {number}")))?;
            fences.into_iter().try_for_each(|fence| builder.add_fence(fence))?;
        }
        for (path, mission) in self.mission.iter().zip(self.read_mission()?) {
            for zone in &mission.zones {
                zone.fences(place)
                    .map_err(|error| error.within(path.display()))?
                    .into_iter()
                    .try_for_each(|fence| builder.add_fence(fence))?;
            }
        }
        let has_fence_file = self.fences.iter().any(|spec| matches!(spec, FenceSpec::File(..)));
        if self.has_heights || self.min_height.or(self.max_height).is_some() || self.mission.is_some() || has_fence_file
        {
            builder.find_ground();
        }
        Ok(())
    }
}
