//! What was read from map files.

use super::format::Format;
use sightpath::Aabb;

/// What one map file holds, and how it is read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FileInfo {
    /// The file.
    pub path: std::path::PathBuf,
    /// The format's short name, such as `pcd`.
    pub format: &'static str,
    /// The box around all finite points, vertices or occupied voxels, in metres with z up; `None` without any.
    pub bounds: Option<Aabb>,
    /// The same around what goes into the map, which leaves out the `ignored` points.
    pub(crate) mapped_bounds: Option<Aabb>,
    /// The length taken for the unit of x and y, in metres.
    pub metres_per_unit: f64,
    /// The length taken for the unit of z, in metres.
    pub vertical_metres_per_unit: f64,
    /// Whether the file itself says what its unit is.
    pub declares_unit: bool,
    /// The file's axis that is taken as up.
    pub up: super::Up,
    /// The height of a world's ground plane, in metres, which `bounds` leaves out.
    pub ground: Option<f64>,
    /// Whether x and y are longitude and latitude, in which nothing can be planned.
    pub degrees: bool,
    /// Why it cannot be planned in, if there is a reason beyond the other fields.
    pub(crate) refusal: Option<&'static str>,
    /// The finite points of a cloud, before any filter, the vertices of a mesh, or the known cells of a terrain.
    pub points: Option<u64>,
    /// The triangles of a mesh: n − 2 for a polygon of n corners.
    pub triangles: Option<u64>,
    /// The occupied voxels of an octree, at its finest resolution.
    pub occupied_voxels: Option<u64>,
    /// The free voxels of an octree, likewise.
    pub free_voxels: Option<u64>,
    /// Whether all below the file's points is solid.
    pub solid_below: bool,
    /// How many of the points are left out of the map, by reason.
    pub ignored: Vec<(&'static str, u64)>,
    /// Further facts, by name, such as the topic or the coordinate system.
    pub details: Vec<(&'static str, String)>,
    /// Doubts about the file, each of which names it.
    pub warnings: Vec<String>,
}

impl FileInfo {
    pub(super) fn new(path: &std::path::Path, format: Format) -> Self {
        Self {
            path: path.to_owned(),
            format: format.name(),
            bounds: None,
            mapped_bounds: None,
            metres_per_unit: 1.0,
            vertical_metres_per_unit: 1.0,
            declares_unit: false,
            up: super::Up::Z,
            ground: None,
            degrees: false,
            refusal: None,
            points: None,
            triangles: None,
            occupied_voxels: None,
            free_voxels: None,
            solid_below: false,
            ignored: Vec::new(),
            details: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// Whether the file holds no finite point and no voxel.
    pub(super) fn is_empty(&self) -> bool {
        self.bounds.is_none() && self.ground.is_none() && self.free_voxels.unwrap_or(0) == 0
    }
}
