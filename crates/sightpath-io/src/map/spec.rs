//! From a description of a map to the planner's map.

use super::{Declared, Octree, Sink, read_file};
use sightpath::{Aabb, Control, Error, Map, MapBuilder, Result, Unknown};
use std::path::PathBuf;

/// What a map is made of, and how to read it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MapSpec {
    /// An OctoMap .bt or PCD file.
    pub file: Option<PathBuf>,
    /// Further obstacles, in metres.
    pub boxes: Vec<Aabb>,
    /// How to treat space that an OctoMap never saw.
    pub unknown: Unknown,
    /// Whether all below a cloud's points is solid; `None` for the format's default.
    pub solid_below: Option<bool>,
    /// The length of the file's unit, in metres; `None` for 1.
    pub metres_per_unit: Option<f64>,
    /// The edge of the map's voxels, in metres; `None` chooses one.
    pub resolution: Option<f64>,
}

impl Default for MapSpec {
    fn default() -> Self {
        Self {
            file: None,
            boxes: Vec::new(),
            unknown: Unknown::Occupied,
            solid_below: None,
            metres_per_unit: None,
            resolution: None,
        }
    }
}

impl MapSpec {
    /// Builds the map for a vehicle of this radius, in metres.
    pub fn load(&self, radius: f64, control: &Control) -> Result<Map> {
        self.validate()?;
        let mut builder = match self.resolution {
            Some(resolution) => MapBuilder::with_resolution(resolution)?,
            None => MapBuilder::for_radius(radius),
        };
        if let Some(path) = &self.file {
            let mut loader = Loader { spec: self, builder: &mut builder, scaled: Vec::new(), empty: true };
            read_file(path, None, &mut loader, control).map_err(|error| error.within(path.display()))?;
            // Planning on as if the world were empty would hide a failed export.
            if loader.empty {
                let message = "the map holds no finite points and no voxels; export it again, or plan without it";
                return Err(Error::invalid(message).within(path.display()));
            }
        }
        for &aabb in &self.boxes {
            builder.add_box(aabb)?;
        }
        builder.build(control)
    }

    pub(crate) fn validate(&self) -> Result<()> {
        if let Some(scale) = self.metres_per_unit.filter(|scale| !(1e-6..=1e6).contains(scale)) {
            let message = format!("map.metres_per_unit is {scale}; give a value from 1e-6 to 1e6 (0.3048 for feet)");
            return Err(Error::invalid(message));
        }
        self.resolution.map_or(Ok(()), |resolution| MapBuilder::with_resolution(resolution).map(drop))
    }
}

struct Loader<'a> {
    spec: &'a MapSpec,
    builder: &'a mut MapBuilder,
    scaled: Vec<[f64; 3]>,
    empty: bool,
}

impl Sink for Loader<'_> {
    fn declare(&mut self, _: Declared) -> Result<()> {
        Ok(())
    }

    fn ignored(&mut self, _: &[[f64; 3]], _: &'static str) {}

    fn mesh(&mut self, _: Vec<[f64; 3]>, _: Vec<[u32; 3]>) -> Result<()> {
        Err(Error::invalid("meshes are not supported; give a point cloud"))
    }

    fn warn(&mut self, _: String) {}

    fn detail(&mut self, _: &'static str, _: String) {}

    fn points(&mut self, points: &[[f64; 3]]) -> Result<()> {
        let scale = self.spec.metres_per_unit.unwrap_or(1.0);
        self.empty &= points.is_empty();
        self.scaled.clear();
        self.scaled.extend(points.iter().map(|point| point.map(|value| value * scale)));
        if self.spec.solid_below == Some(true) {
            self.builder.add_surface_points(&self.scaled)
        } else {
            self.builder.add_points(&self.scaled)
        }
    }

    fn octree(&mut self, tree: Octree<'_>) -> Result<()> {
        if self.spec.solid_below == Some(true) {
            return Err(Error::invalid("map.solid_below is for point clouds, and this is an OctoMap; set it to false"));
        }
        let resolution = tree.resolution() * self.spec.metres_per_unit.unwrap_or(1.0);
        let mut writer = self.builder.add_octree(resolution, self.spec.unknown)?;
        tree.for_each_leaf(|corner, edge, occupied| {
            self.empty = false;
            writer.add_cube(corner, edge, occupied)
        })
    }
}
