//! From a description of a map to the planner's map.

use super::FileInfo;
use super::loader::{self, IN_DEGREES};
use crate::fences::FenceSpec;
use crate::geo::{GeoPoint, Place};
use crate::text::excerpt;
use sightpath::{Aabb, Control, Error, Map, MapBuilder, MeshKind, Result, Unknown};
use std::borrow::Cow;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// The axis of a map file that points up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Up {
    /// As in the planner.
    Z,
    /// As in many 3D models. The file's (x, y, z) becomes (x, −z, y).
    Y,
}

/// What a map is made of, and how to read it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MapSpec {
    /// The map files, all in one frame.
    pub files: Vec<PathBuf>,
    /// Further obstacles, in metres.
    pub boxes: Vec<Aabb>,
    /// How to treat space that an OctoMap never saw, and that over a terrain's voids or past its rim.
    pub unknown: Unknown,
    /// Whether all below a cloud's points is solid; `None` for true in LAS and LAZ files only.
    pub solid_below: Option<bool>,
    /// Whether a closed mesh is an obstacle or a room to fly in.
    pub mesh: MeshKind,
    /// The files' upward axis.
    pub up: Up,
    /// The length of the files' unit, in metres; `None` for what each declares, or else 1.
    pub metres_per_unit: Option<f64>,
    /// The topic to read from a recording; `None` where there is only one of point clouds.
    pub topic: Option<String>,
    /// Points with no other within about this many metres are dropped; `None` keeps all.
    pub outlier_distance: Option<f64>,
    /// The edge of the map's voxels, in metres; `None` chooses one.
    pub resolution: Option<f64>,
    /// The length of the unit of the files' heights, in metres, where it is not that of x and y.
    pub metres_per_height_unit: Option<f64>,
    /// Where the map's 0,0,0 is. A file with a coordinate system is reprojected to fit.
    pub origin: Option<GeoPoint>,
    /// The least height of the vehicle's centre above the ground, in metres.
    pub min_height: Option<f64>,
    /// The greatest, likewise.
    pub max_height: Option<f64>,
    pub(crate) fences: Vec<FenceSpec>,
    /// A mission brings its fences, and its home for an origin.
    pub(crate) mission: Option<PathBuf>,
    /// Whether the route has heights above the ground.
    pub(crate) has_heights: bool,
    /// Whether `up` holds also against the axis that a file declares.
    pub(crate) states_up: bool,
    /// For each of `files` as the scenario listed them.
    pub(crate) file_keys: Vec<FileKeys>,
}

/// The keys of `[map]` that one file has for itself.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct FileKeys {
    pub file: PathBuf,
    pub unknown: Option<Unknown>,
    pub solid_below: Option<bool>,
    pub mesh: Option<MeshKind>,
    pub up: Option<Up>,
    pub metres_per_unit: Option<f64>,
    pub metres_per_height_unit: Option<f64>,
    pub topic: Option<String>,
}

impl Default for MapSpec {
    fn default() -> Self {
        Self {
            files: Vec::new(),
            boxes: Vec::new(),
            unknown: Unknown::Occupied,
            solid_below: None,
            mesh: MeshKind::Solid,
            up: Up::Z,
            metres_per_unit: None,
            topic: None,
            outlier_distance: None,
            resolution: None,
            metres_per_height_unit: None,
            origin: None,
            min_height: None,
            max_height: None,
            fences: Vec::new(),
            mission: None,
            has_heights: false,
            states_up: false,
            file_keys: Vec::new(),
        }
    }
}

impl MapSpec {
    /// How the file at this index is read: with its own keys, where the scenario gives it any.
    pub fn of_file(&self, index: usize) -> Cow<'_, Self> {
        match self.file_keys.get(index).filter(|keys| self.files.get(index) == Some(&keys.file)) {
            Some(keys) if *keys != (FileKeys { file: keys.file.clone(), ..FileKeys::default() }) => {
                Cow::Owned(Self { file_keys: Vec::new(), ..self.clone() }.with(keys.clone()))
            }
            _ => Cow::Borrowed(self),
        }
    }

    pub(crate) fn with(self, keys: FileKeys) -> Self {
        Self {
            unknown: keys.unknown.unwrap_or(self.unknown),
            solid_below: keys.solid_below.or(self.solid_below),
            mesh: keys.mesh.unwrap_or(self.mesh),
            up: keys.up.unwrap_or(self.up),
            states_up: self.states_up || keys.up.is_some(),
            metres_per_unit: keys.metres_per_unit.or(self.metres_per_unit),
            metres_per_height_unit: keys.metres_per_height_unit.or(self.metres_per_height_unit),
            topic: keys.topic.or(self.topic),
            ..self
        }
    }

    /// Builds the map for a vehicle of this radius, in metres. `warn` hears of doubts about the files, and then
    /// of the map's own warnings.
    ///
    /// Fails if a file cannot be read, is empty or is over a limit of size, or if `control` ends the work.
    pub fn load(&self, radius: f64, control: &Control, warn: impl FnMut(&str)) -> Result<Map> {
        let paths = self.files.iter().map(PathBuf::as_path);
        let place = self.place()?;
        let read = |index: usize, path: &Path, builder: &mut MapBuilder| {
            loader::load(&self.of_file(index), path, place.as_ref(), Some(builder), control)
        };
        self.build(paths, place.as_ref(), radius, control, warn, read)
    }

    /// The same, with a cloud in memory in place of the files.
    ///
    /// Fails if no point is finite, or if the cloud is too large.
    pub fn load_points(
        &self,
        points: &[[f64; 3]],
        radius: f64,
        control: &Control,
        warn: impl FnMut(&str),
    ) -> Result<Map> {
        let read =
            |_, name: &Path, builder: &mut MapBuilder| loader::load_points(self, (name, points), builder, control);
        self.build([Path::new("points")], self.place()?.as_ref(), radius, control, warn, read)
    }

    fn build<'a>(
        &self,
        paths: impl IntoIterator<Item = &'a Path>,
        place: Option<&Place>,
        radius: f64,
        control: &Control,
        mut warn: impl FnMut(&str),
        read: impl Fn(usize, &Path, &mut MapBuilder) -> Result<FileInfo>,
    ) -> Result<Map> {
        let _span = tracing::info_span!("load_map").entered();
        self.validate()?;
        let (mut builder, mut frames) = (self.builder(radius)?, BTreeSet::new());
        for (index, path) in paths.into_iter().enumerate() {
            let file = read(index, path, &mut builder).map_err(|error| error.within(path.display()))?;
            file.warnings.iter().for_each(|warning| warn(warning));
            if let Some(message) = obstacle_to_planning(&file) {
                return Err(Error::invalid(message).within(path.display()));
            }
            frames
                .extend(file.details.into_iter().filter(|detail| detail.0 == "frame").map(|detail| excerpt(&detail.1)));
        }
        if frames.len() > 1 {
            warn(&format!(
                "the files are in different frames ({}), and are laid over each other untransformed; record all in one",
                Vec::from_iter(frames).join(", ")
            ));
        }
        for &aabb in &self.boxes {
            builder.add_box(aabb)?;
        }
        self.add_rules(&mut builder, place, &mut warn)?;
        let map = builder.build(control)?;
        map.warnings().iter().for_each(|warning| warn(warning));
        Ok(map)
    }

    /// Reads and describes each file without building a map. A file that [`MapSpec::load`] would refuse for being
    /// empty or in degrees gets a warning.
    pub fn describe(&self, control: &Control) -> Result<Vec<FileInfo>> {
        self.validate()?;
        let place = self.place()?;
        let describe = |(index, path): (usize, &PathBuf)| {
            let mut file = loader::load(&self.of_file(index), path, place.as_ref(), None, control)
                .map_err(|error| error.within(path.display()))?;
            file.warnings.extend(obstacle_to_planning(&file).map(|message| format!("{}: {message}", path.display())));
            Ok(file)
        };
        self.files.iter().enumerate().map(describe).collect()
    }

    pub(crate) fn validate(&self) -> Result<()> {
        let own = self.file_keys.iter().map(|keys| [keys.metres_per_unit, keys.metres_per_height_unit]);
        let scales = own.chain([[self.metres_per_unit, self.metres_per_height_unit]]);
        for (key, scale) in
            scales.flat_map(|scales| ["metres_per_unit", "metres_per_height_unit"].into_iter().zip(scales))
        {
            if let Some(scale) = scale.filter(|scale| !(1e-6..=1e6).contains(scale)) {
                return Err(Error::invalid(format!(
                    "map.{key} is {scale}; give a value from 1e-6 to 1e6 (0.3048 for feet)"
                )));
            }
        }
        self.builder(1.0).map(drop)
    }

    fn builder(&self, radius: f64) -> Result<MapBuilder> {
        let mut builder = MapBuilder::for_radius(radius);
        self.resolution.map(|resolution| builder.set_resolution(resolution)).transpose()?;
        self.outlier_distance.map(|distance| builder.set_outlier_distance(distance)).transpose()?;
        builder.set_height_limits(self.min_height, self.max_height)?;
        Ok(builder)
    }
}

/// Planning on as if the world were empty would hide a failed export.
pub(crate) fn obstacle_to_planning(file: &FileInfo) -> Option<&'static str> {
    if file.is_empty() {
        Some("the map holds no finite points and no voxels; export it again, or plan without it")
    } else if file.mapped_bounds.is_none() && !file.ignored.is_empty() {
        Some("all of the map's points are noise, withheld or non-returns; export it again, or plan without it")
    } else {
        file.refusal.or(file.degrees.then_some(IN_DEGREES))
    }
}
