//! Brings one file's geometry into metres with z up, counts it, and passes it to the map.

use super::format::Format;
use super::georeference::{EARTH_SURFACE, Georeference, Reprojection};
use super::rounding::Rounding;
use super::{Declared, Elevation, FileInfo, MapSpec, Octree, Sink, Up, identify, read_file};
use crate::geo::Place;
use glam::{DAffine2, DVec2, DVec3};
use sightpath::{Aabb, Control, Error, MapBuilder, Result, Stage};
use std::path::Path;

/// A surface this close to the origin, in metres, is nearer than scanners measure: the origin is part of it.
const BESIDE_ORIGIN: f64 = 0.25;
/// A single point at the origin is a non-return if all else is this far away, as in a georeferenced scan.
const FAR_FROM_ORIGIN: f64 = 1000.0;
/// In metres. No land is higher, and no flight or survey much higher.
const HIGHEST_LAND: f64 = 9000.0;
const POINTS_PER_BATCH: usize = 1 << 16;

pub(super) const IN_DEGREES: &str = "x and y are longitude and latitude in degrees, not lengths; reproject the map to \
    a system in metres such as UTM, with `pdal translate` or `las2las`. If they are lengths, set map.metres_per_unit";

/// Reads a file into `builder`, or only describes it.
pub(super) fn load(
    spec: &MapSpec,
    path: &Path,
    place: Option<&Place>,
    builder: Option<&mut MapBuilder>,
    control: &Control,
) -> Result<FileInfo> {
    let mut loader = Loader::new(spec, path, identify(path)?, builder, control)?;
    if let Some((place, own)) = place.and_then(|place| Some((place, Georeference::of(path, spec)?))) {
        loader.reprojection = own.reprojection(place);
        if let Some(origin) = place.origin().filter(|_| spec.origin.is_none() && spec.mission.is_none()) {
            loader.warn(format!(
                "its own coordinates, being geocentric, Mercator or degrees, are not level metres. It is converted to \
                 metres east and north of lat {:.7}, lon {:.7}; set map.origin to choose that point",
                origin.lat, origin.lon
            ));
        }
    }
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
    reprojection: Option<Reprojection>,
    placed: Vec<[f64; 3]>,
    /// The points at exactly (0, 0, 0), held back until the rest shows what they are.
    at_origin: u64,
    /// The squared distance of the nearest other point, in m².
    nearest_to_origin: f64,
    rounding: Rounding,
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
            reprojection: None,
            placed: Vec::new(),
            at_origin: 0,
            nearest_to_origin: f64::INFINITY,
            rounding: Rounding::of(format),
        };
        loader.declare(Declared::default())?;
        Ok(loader)
    }

    /// From the file's coordinates to the map's.
    fn placement(&self) -> impl Fn([f64; 3]) -> [f64; 3] + use<> {
        let (across, upward, up) = (self.info.metres_per_unit, self.info.vertical_metres_per_unit, self.info.up);
        let reprojection = self.reprojection.clone();
        move |[x, y, z]| {
            let point = match up {
                Up::Z => [x * across, y * across, z * upward],
                Up::Y => [x * across, 0.0 - z * upward, y * across],
            };
            reprojection.as_ref().map_or(point, |reprojection| reprojection.to_map(point).unwrap_or([f64::NAN; 3]))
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
        let Some(bounds) =
            self.info.mapped_bounds.filter(|_| self.info.occupied_voxels.is_none() && self.reprojection.is_none())
        else {
            return;
        };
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

    /// Files that are not geocentric get labelled so too, and some that are have no label. Their points show it.
    fn refuse_geocentric(&self, points: &[[f64; 3]]) -> Result<()> {
        let is_unlabelled = |point: DVec3| {
            point.z.abs() > 2.0 * HIGHEST_LAND
                && self.spec.up == Up::Z
                && self.info.vertical_metres_per_unit == 1.0
                && self.spec.metres_per_unit.is_none()
        };
        let is_geocentric = |point: DVec3| {
            EARTH_SURFACE.contains(&point.length()) && (self.declared.geocentric || is_unlabelled(point))
        };
        if self.reprojection.is_none() && points.first().is_some_and(|&point| is_geocentric(point.into())) {
            return Err(Error::invalid(
                "its coordinates are geocentric, so z is not up; label it as EPSG:4978 in a LAS file, or reproject it, to UTM for example",
            ));
        }
        Ok(())
    }

    fn finish(mut self) -> Result<FileInfo> {
        self.settle_origin()?;
        self.settle_degrees();
        self.rounding.warning(self.info.metres_per_unit).into_iter().for_each(|warning| self.warn(warning));
        include(&mut self.info.bounds, self.info.mapped_bounds.iter().flat_map(|bounds| [bounds.min, bounds.max]));
        for (why, count) in self.info.ignored.clone() {
            let points = if count == 1 { "point that is" } else { "points that are" };
            self.warn(format!("the map leaves out {count} {points} {why}"));
        }
        if self.info.triangles.or(self.info.occupied_voxels).is_none() && self.info.ground.is_none() {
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
        self.info.vertical_metres_per_unit =
            self.spec.metres_per_height_unit.or(given).or(declared.vertical).unwrap_or(self.info.metres_per_unit);
        self.info.declares_unit = declared.horizontal.is_some();
        self.info.up = declared.up.filter(|_| self.spec.up == Up::Z && !self.spec.states_up).unwrap_or(self.spec.up);
        self.declared = declared;
        Ok(())
    }

    fn points(&mut self, points: &[[f64; 3]]) -> Result<()> {
        self.refuse_geocentric(points)?;
        self.rounding.add(points);
        self.count(points.len());
        let place = self.placement();
        self.placed.clear();
        self.placed.extend(points.iter().copied().filter(|&point| point != [0.0; 3]).map(place));
        if self.reprojection.is_some() && self.placed.iter().any(|point| point[0].is_nan()) {
            return Err(Error::invalid(
                "some of its points are over 1000 km from the map's centre; check map.origin and its coordinate system",
            ));
        }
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
        self.refuse_geocentric(&vertices)?;
        self.rounding.add(&vertices);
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

    fn elevation(&mut self, mut grid: Elevation, unit: Option<f64>) -> Result<()> {
        let given = self.spec.metres_per_height_unit.or(self.spec.metres_per_unit);
        let (across, stated) = (self.info.metres_per_unit, given.or(unit).or(self.declared.vertical));
        if stated.is_none() && across != 1.0 {
            self.warn("it does not say what its heights are in, so they get the unit of x and y; else set map.metres_per_height_unit".into());
        }
        let upward = stated.unwrap_or(across);
        grid.heights.iter_mut().for_each(|height| *height = (f64::from(*height) * upward) as f32);
        grid.transform = DAffine2::from_scale(DVec2::splat(across)) * grid.transform;
        self.count(grid.heights.iter().filter(|height| !height.is_nan()).count());
        (self.info.vertical_metres_per_unit, self.solid_below) = (upward, true);
        self.info.mapped_bounds = grid.bounds(self.reprojection.as_ref());
        if self.spec.up == Up::Y {
            self.info.refusal = Some("map.up is y, but a terrain's heights are always up; drop the key");
        } else if grid.heights.iter().any(|&height| f64::from(height) > HIGHEST_LAND) && given.is_none() {
            self.info.refusal = Some(
                "its heights reach above any land, so their unit is not metres; set map.metres_per_height_unit, to 0.01 for \
                 centimetres or 0.3048 for feet",
            );
        }
        let is_usable = self.info.refusal.is_none()
            && self.info.points > Some(0)
            && (!self.declared.degrees || self.reprojection.is_some() || given.is_some());
        match self.builder.as_mut().filter(|_| is_usable) {
            Some(builder) => {
                builder.add_terrain(grid.into_terrain(self.reprojection.as_ref(), self.control)?, self.spec.unknown)
            }
            None => Ok(()),
        }
    }

    fn ground(&mut self, height: f64) -> Result<()> {
        if self.info.up == Up::Y {
            return Err(Error::invalid("map.up is y, but this world's ground shows that its z is up; drop the key"));
        }
        let height = height * self.info.vertical_metres_per_unit;
        self.info.ground = Some(height);
        self.detail("ground", format!("a plane at z = {height} m, with no end"));
        self.builder.as_mut().map_or(Ok(()), |builder| builder.add_ground_plane(height))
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
