//! Brings one file's geometry into metres with z up, counts it, and passes it to the map.

use super::format::Format;
use super::{Declared, FileInfo, MapSpec, Octree, Sink, Up, identify, read_file};
use sightpath::{Aabb, Control, Error, MapBuilder, Result, Stage};
use std::path::Path;

/// A surface this close to the origin, in metres, is nearer than scanners measure: the origin is part of it.
const BESIDE_ORIGIN: f64 = 0.25;
/// A single point at the origin is a non-return if all else is this far away, as in a georeferenced scan.
const FAR_FROM_ORIGIN: f64 = 1000.0;
const POINTS_PER_BATCH: usize = 1 << 16;

pub(super) const IN_DEGREES: &str = "x and y are longitude and latitude in degrees, not lengths; reproject the map to \
    a system in metres such as UTM, with `pdal translate` or `las2las`. If they are lengths, set map.metres_per_unit";

/// Reads a file into `builder`, or only describes it.
pub(super) fn load(
    spec: &MapSpec,
    path: &Path,
    builder: Option<&mut MapBuilder>,
    control: &Control,
) -> Result<FileInfo> {
    let mut loader = Loader::new(spec, path, identify(path)?, builder, control)?;
    read_file(path, spec.topic.as_deref(), &mut loader, control)?;
    loader.finish()
}

/// The same for a cloud in memory, which warnings call `name`.
pub(super) fn load_points(
    spec: &MapSpec,
    (name, points): (&Path, &[[f64; 3]]),
    builder: &mut MapBuilder,
    control: &Control,
) -> Result<FileInfo> {
    let mut loader = Loader::new(spec, name, Format::Xyz, Some(builder), control)?;
    for batch in points.chunks(POINTS_PER_BATCH) {
        control.checkpoint(Stage::Load, 0)?;
        loader.points(&Vec::from_iter(
            batch.iter().copied().filter(|point| point.iter().all(|value| value.is_finite())),
        ))?;
    }
    loader.finish()
}

struct Loader<'a> {
    spec: &'a MapSpec,
    builder: Option<&'a mut MapBuilder>,
    control: &'a Control,
    info: FileInfo,
    solid_below: bool,
    declared: Declared,
    placed: Vec<[f64; 3]>,
    /// The points at exactly (0, 0, 0), held back until the rest shows what they are.
    at_origin: u64,
    /// The squared distance of the nearest other point, in m².
    nearest_to_origin: f64,
}

impl<'a> Loader<'a> {
    fn new(
        spec: &'a MapSpec,
        path: &Path,
        format: Format,
        builder: Option<&'a mut MapBuilder>,
        control: &'a Control,
    ) -> Result<Self> {
        let mut loader = Self {
            spec,
            builder,
            control,
            info: FileInfo::new(path, format),
            solid_below: spec.solid_below.unwrap_or(matches!(format, Format::Las | Format::Laz)),
            declared: Declared::default(),
            placed: Vec::new(),
            at_origin: 0,
            nearest_to_origin: f64::INFINITY,
        };
        loader.declare(Declared::default())?;
        Ok(loader)
    }

    /// From the file's coordinates to the map's.
    fn placement(&self) -> impl Fn([f64; 3]) -> [f64; 3] + use<> {
        let (across, upward, up) = (self.info.metres_per_unit, self.info.vertical_metres_per_unit, self.spec.up);
        move |[x, y, z]| match up {
            Up::Z => [x * across, y * across, z * upward],
            Up::Y => [x * across, 0.0 - z * upward, y * across],
        }
    }

    fn count(&mut self, points: usize) {
        *self.info.points.get_or_insert(0) += points as u64;
    }

    fn add_placed(&mut self) -> Result<()> {
        include(&mut self.info.mapped_bounds, self.placed.iter().copied());
        match &mut self.builder {
            Some(builder) if self.solid_below => builder.add_surface_points(&self.placed),
            Some(builder) => builder.add_points(&self.placed),
            None => Ok(()),
        }
    }

    fn leave_out(&mut self, count: u64, why: &'static str) {
        match self.info.ignored.iter_mut().find(|(reason, _)| *reason == why) {
            Some((_, total)) => *total += count,
            None => self.info.ignored.push((why, count)),
        }
    }

    fn settle_origin(&mut self) -> Result<()> {
        if self.at_origin == 0 {
            return Ok(());
        }
        include(&mut self.info.bounds, [[0.0; 3]]);
        let nearest = self.nearest_to_origin.sqrt();
        let lone = self.at_origin == 1 && (nearest < FAR_FROM_ORIGIN || self.info.mapped_bounds.is_none());
        if lone || nearest <= BESIDE_ORIGIN {
            self.placed = vec![[0.0; 3]];
            return self.add_placed();
        }
        self.leave_out(self.at_origin, "at (0, 0, 0), a scanner's non-returns");
        Ok(())
    }

    fn settle_degrees(&mut self) {
        let Some(bounds) = self.info.mapped_bounds.filter(|_| self.info.occupied_voxels.is_none()) else { return };
        let reach = |axis: usize| bounds.min[axis].abs().max(bounds.max[axis].abs()) / self.info.metres_per_unit;
        let span = |axis: usize| (bounds.max[axis] - bounds.min[axis]) / self.info.metres_per_unit;
        let on_globe = reach(0).max(reach(1)) <= 360.0 && reach(0).min(reach(1)) <= 90.0;
        // Read as metres, a site in degrees is a needle or a speck, well away from the origin.
        let (width, many) = (span(0).max(span(1)), self.info.points >= Some(100));
        let needle = width < 0.02 && (many || span(2) > 100.0 * width) || width < 1.0 && span(2) > 500.0 * width;
        let evident = needle && span(0).min(span(1)) > 0.0 && reach(0).max(reach(1)) > 1.0;
        self.info.degrees = on_globe
            && match self.spec.metres_per_unit {
                Some(_) => self.declared.degrees && evident,
                None => self.declared.degrees || evident && self.info.triangles.is_none(),
            };
        if self.declared.degrees && !on_globe && self.spec.metres_per_unit.is_none() {
            self.warn(
                "it declares degrees, but its coordinates are too large for that; they are read as metres".into(),
            );
        }
    }

    /// Files that are not geocentric get labelled so too, which their distance from the origin shows.
    fn refuse_geocentric(&self, points: &[[f64; 3]]) -> Result<()> {
        let is_on_earth = |[x, y, z]: &[f64; 3]| (6.34e6..6.39e6).contains(&x.hypot(*y).hypot(*z));
        if self.declared.geocentric && points.first().is_some_and(is_on_earth) {
            return Err(Error::invalid(
                "its coordinates are geocentric, so z is not up; reproject it, to UTM for example",
            ));
        }
        Ok(())
    }

    fn finish(mut self) -> Result<FileInfo> {
        self.settle_origin()?;
        self.settle_degrees();
        include(&mut self.info.bounds, self.info.mapped_bounds.iter().flat_map(|bounds| [bounds.min, bounds.max]));
        for (why, count) in self.info.ignored.clone() {
            let points = if count == 1 { "point that is" } else { "points that are" };
            self.warn(format!("the map leaves out {count} {points} {why}"));
        }
        if self.info.triangles.or(self.info.occupied_voxels).is_none() {
            self.count(0);
            self.info.solid_below = self.solid_below;
        } else if self.solid_below {
            self.warn("map.solid_below applies to point clouds only, so nothing below this file is filled".into());
        }
        Ok(self.info)
    }
}

fn include(bounds: &mut Option<Aabb>, points: impl IntoIterator<Item = [f64; 3]>) {
    *bounds = points.into_iter().map(|point| Aabb::new(point, point)).chain(*bounds).reduce(|a, b| a.union(&b));
}

impl Sink for Loader<'_> {
    fn declare(&mut self, declared: Declared) -> Result<()> {
        let given = self.spec.metres_per_unit;
        self.info.metres_per_unit = given.or(declared.horizontal).unwrap_or(1.0);
        self.info.vertical_metres_per_unit = given.or(declared.vertical).unwrap_or(self.info.metres_per_unit);
        self.info.declares_unit = declared.horizontal.is_some();
        self.declared = declared;
        Ok(())
    }

    fn points(&mut self, points: &[[f64; 3]]) -> Result<()> {
        self.refuse_geocentric(points)?;
        self.count(points.len());
        let place = self.placement();
        self.placed.clear();
        self.placed.extend(points.iter().copied().filter(|&point| point != [0.0; 3]).map(place));
        self.at_origin += (points.len() - self.placed.len()) as u64;
        let squares = self.placed.iter().map(|[x, y, z]| x * x + y * y + z * z);
        self.nearest_to_origin = squares.fold(self.nearest_to_origin, f64::min);
        self.add_placed()
    }

    fn ignored(&mut self, points: &[[f64; 3]], why: &'static str) {
        if !points.is_empty() {
            self.count(points.len());
            self.leave_out(points.len() as u64, why);
            let place = self.placement();
            include(&mut self.info.bounds, points.iter().copied().map(place));
        }
    }

    fn mesh(&mut self, mut vertices: Vec<[f64; 3]>, triangles: Vec<[u32; 3]>) -> Result<()> {
        let place = self.placement();
        vertices.iter_mut().for_each(|vertex| *vertex = place(*vertex));
        let finite = || vertices.iter().copied().filter(|vertex| vertex.iter().all(|value| value.is_finite()));
        self.count(finite().count());
        *self.info.triangles.get_or_insert(0) += triangles.len() as u64;
        include(&mut self.info.mapped_bounds, finite());
        match &mut self.builder {
            Some(builder) => builder.add_mesh(&vertices, &triangles, self.spec.mesh, self.control),
            None => Ok(()),
        }
    }

    fn octree(&mut self, tree: Octree<'_>) -> Result<()> {
        if self.solid_below && self.spec.files.len() == 1 {
            return Err(Error::invalid("map.solid_below is for point clouds, and this is an OctoMap; set it to false"));
        }
        let resolution = tree.resolution() * self.info.metres_per_unit;
        self.detail("resolution", format!("{resolution} m"));
        let (spec, bounds) = (self.spec, &mut self.info.mapped_bounds);
        let mut writer =
            self.builder.as_mut().map(|builder| builder.add_octree(resolution, spec.unknown)).transpose()?;
        let mut voxels = [0, 0];
        tree.for_each_leaf(|[x, y, z], edge, occupied| {
            let corner = match spec.up {
                Up::Z => [x, y, z],
                Up::Y => [x, -z - edge as i32, y],
            };
            voxels[usize::from(occupied)] += u64::from(edge).pow(3);
            if occupied {
                include(bounds, [0, edge as i32].map(|shift| corner.map(|at| f64::from(at + shift) * resolution)));
            }
            writer.as_mut().map_or(Ok(()), |writer| writer.add_cube(corner, edge, occupied))
        })?;
        [self.info.free_voxels, self.info.occupied_voxels] = voxels.map(Some);
        Ok(())
    }

    fn warn(&mut self, warning: String) {
        self.info.warnings.push(format!("{}: {warning}", self.info.path.display()));
    }

    fn detail(&mut self, name: &'static str, value: String) {
        self.info.details.push((name, value));
    }
}
