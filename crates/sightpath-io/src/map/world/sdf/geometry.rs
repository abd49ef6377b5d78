//! Collision shapes as triangles. Those of a round shape lie around it, never inside.

use super::model::Library;
use super::poses::is_true;
use super::resources;
use crate::map::format::Format;
use crate::map::mesh::require_within_limits;
use crate::map::world::{Shape, fixed};
use crate::map::{Declared, Elevation, Octree, Sink, identify, read_file};
use crate::xml::{children, text, text_of};
use glam::{DAffine3, DQuat, DVec2, DVec3};
use roxmltree::Node;
use sightpath::{Error, Result};
use std::f64::consts::{PI, SQRT_2, TAU};
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// The sides around a round shape. Its corners then stand out by under 1% of the radius, or 2% on a sphere.
const SIDES: u32 = 24;

pub(super) struct Geometry {
    pub shape: Rc<Shape>,
    /// Of the shape, in the collision's frame.
    pub pose: DAffine3,
    pub is_plane: bool,
}

impl Geometry {
    fn scaled(shape: Rc<Shape>, scale: [f64; 3]) -> Self {
        Self { shape, pose: DAffine3::from_scale(scale.into()), is_plane: false }
    }

    pub fn plane(normal: DVec3, [width, depth]: [f64; 2]) -> Self {
        let corners =
            [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(|[x, y]| [x * width / 2.0, y * depth / 2.0, 0.0]);
        let shape = Rc::new(Shape { vertices: corners.into(), triangles: vec![[0, 1, 2], [0, 2, 3]] });
        Self {
            shape,
            pose: DAffine3::from_quat(DQuat::from_rotation_arc(DVec3::Z, normal.normalize_or(DVec3::Z))),
            is_plane: true,
        }
    }
}

impl Library<'_> {
    /// `None` for one that is empty. The defaults are SDF's.
    pub(super) fn geometry(&mut self, collision: Node) -> Result<Option<Geometry>> {
        let Some(geometry) = children(collision, "geometry").next() else { return Ok(None) };
        let Some(element) = geometry.children().find(Node::is_element) else { return Ok(None) };
        let kind = element.tag_name().name().to_ascii_lowercase();
        let length = |name: &str, usual: f64| setting(element, name, [usual]).map(|[length]| length);
        let ends = [[1.0, -0.5], [1.0, 0.5]];
        let (profile, sides, scale) = match kind.as_str() {
            "empty" => return Ok(None),
            "box" => (ends.map(|[_, z]| [0.5, z]).into(), 4, setting(element, "size", [1.0; 3])?),
            "cylinder" => {
                (ends.into(), SIDES, [length("radius", 1.0)?, length("radius", 1.0)?, length("length", 1.0)?])
            }
            "cone" => (vec![ends[0]], SIDES, [length("radius", 0.5)?, length("radius", 0.5)?, length("length", 1.0)?]),
            "sphere" => (arc(0.0), SIDES, [length("radius", 1.0)?; 3]),
            "ellipsoid" => (arc(0.0), SIDES, setting(element, "radii", [1.0; 3])?),
            "capsule" => {
                let radius = length("radius", 0.5)?.abs().max(1e-6);
                let shape = lathe(&arc(length("length", 1.0)?.abs() / radius), SIDES);
                return Ok(Some(Geometry::scaled(Rc::new(shape), [radius; 3])));
            }
            "plane" => {
                let (normal, size) =
                    (setting(element, "normal", [0.0, 0.0, 1.0])?, setting(element, "size", [1.0; 2])?);
                return Ok(Some(Geometry::plane(normal.into(), size)));
            }
            "polyline" => return Ok(Some(Geometry::scaled(Rc::new(prisms(geometry)?), [1.0; 3]))),
            "mesh" => return self.mesh(element).map(Some),
            "heightmap" => {
                return Err(Error::invalid(
                    "its <heightmap> is not read; remove it, and give the terrain as a GeoTIFF or a mesh in map.file",
                ));
            }
            _ => return Err(Error::invalid(format!("its <{kind}> is not read; give the shape as a mesh"))),
        };
        let shape = self.shapes.entry(PathBuf::from(kind)).or_insert_with(|| Rc::new(lathe(&profile, sides)));
        Ok(Some(Geometry::scaled(Rc::clone(shape), scale)))
    }

    fn mesh(&mut self, element: Node) -> Result<Geometry> {
        let uri = text_of(element, "uri").unwrap_or_default();
        let located = |error: Error| error.within(format!("mesh `{}`", resources::shown(&uri)));
        if let Some(part) = children(element, "submesh").next() {
            if is_true(text_of(part, "center").as_deref()) {
                return Err(located(Error::invalid(
                    "a centred <submesh> is not read; export that part as a file of its own",
                )));
            }
            self.warnings.insert("a collision that is a <submesh> is taken as its whole mesh".to_owned());
        }
        let path = resources::file(&uri, &self.open)
            .and_then(|path| path.canonicalize().map_err(crate::text::unreadable))
            .map_err(located)?;
        if !self.shapes.contains_key(&path) {
            let shape = self.read_mesh(&path).map_err(located)?;
            self.shapes.insert(path.clone(), Rc::new(shape));
            let total = |count: fn(&Shape) -> usize| self.shapes.values().map(|shape| count(shape) as u64).sum();
            require_within_limits(total(|shape| shape.vertices.len()), total(|shape| shape.triangles.len()))?;
        }
        Ok(Geometry::scaled(Rc::clone(&self.shapes[&path]), setting(element, "scale", [1.0; 3])?))
    }

    fn read_mesh(&mut self, path: &Path) -> Result<Shape> {
        if !matches!(identify(path)?, Format::Stl | Format::Obj | Format::Ply | Format::Collada | Format::Gltf) {
            return Err(not_a_mesh());
        }
        let mut file = MeshFile { unit: 1.0, shape: None, warnings: Vec::new() };
        read_file(path, None, &mut file, self.control)?;
        self.warnings.extend(file.warnings.iter().map(|warning| format!("{}: {warning}", path.display())));
        file.shape.ok_or_else(not_a_mesh)
    }
}

fn setting<const N: usize>(element: Node, name: &str, usual: [f64; N]) -> Result<[f64; N]> {
    text_of(element, name).map_or(Ok(usual), |text| fixed(&text).map_err(|error| error.within(format!("<{name}>"))))
}

/// Half a polygon around the unit circle, from below, with its upper and lower parts drawn `stretch` apart.
fn arc(stretch: f64) -> Vec<[f64; 2]> {
    let step = TAU / f64::from(SIDES);
    let corner = |index: u32| {
        let point = DVec2::from_angle((f64::from(index) + 0.5) * step - PI / 2.0) / (step / 2.0).cos();
        [point.x, point.y + stretch.copysign(point.y) / 2.0]
    };
    (0..SIDES / 2).map(corner).collect()
}

/// A closed solid with a ring around each radius and height of the profile. A single ring gets a tip at z = 0.5.
fn lathe(profile: &[[f64; 2]], sides: u32) -> Shape {
    let step = TAU / f64::from(sides);
    let way = |side: u32| match DVec2::from_angle((f64::from(side) + 0.5) * step) {
        // A box's corners are exact.
        way if sides == 4 => (way * SQRT_2).round(),
        way => way / (step / 2.0).cos(),
    };
    let ring = |&[radius, z]: &[f64; 2]| (0..sides).map(move |side| (way(side) * radius).extend(z).to_array());
    let mut shape = Shape { vertices: profile.iter().flat_map(ring).collect(), triangles: Vec::new() };
    let (bottom, last) = (shape.vertices.len() as u32, shape.vertices.len() as u32 - sides);
    let top = if let [_, .., [_, z]] = profile { *z } else { 0.5 };
    shape.vertices.extend([[0.0, 0.0, profile[0][1]], [0.0, 0.0, top]]);
    for (side, next) in (0..sides).map(|side| (side, (side + 1) % sides)) {
        shape.triangles.extend([[bottom, next, side], [bottom + 1, last + side, last + next]]);
        for low in (0..last).step_by(sides as usize) {
            let high = low + sides;
            shape.triangles.extend([[low + side, low + next, high + next], [low + side, high + next, high + side]]);
        }
    }
    shape
}

/// Each outline, raised to its height. One inside another is filled, and not a hole.
fn prisms(geometry: Node) -> Result<Shape> {
    let mut shape = Shape::default();
    for outline in children(geometry, "polyline") {
        let [height] = setting(outline, "height", [1.0])?;
        let mut corners =
            children(outline, "point").map(|point| fixed(&text(point))).collect::<Result<Vec<[f64; 2]>>>()?;
        if corners.len() > 1 && corners.first() == corners.last() {
            corners.pop();
        }
        let (first, count) = (shape.vertices.len() as u32, corners.len() as u32);
        shape.vertices.extend([0.0, height].into_iter().flat_map(|z| corners.iter().map(move |&[x, y]| [x, y, z])));
        shape.add_face(&Vec::from_iter((first..first + count).rev()))?;
        shape.add_face(&Vec::from_iter(first + count..first + 2 * count))?;
        for (a, b) in (0..count).map(|corner| (first + corner, first + (corner + 1) % count)) {
            shape.add_face(&[a, b, b + count, a + count])?;
        }
    }
    Ok(shape)
}

fn not_a_mesh() -> Error {
    Error::invalid("it has no triangles; give an STL, OBJ, PLY, COLLADA or glTF mesh")
}

/// Takes a mesh as Gazebo does: in its own unit, but without turning it by the up axis that it declares.
struct MeshFile {
    unit: f64,
    shape: Option<Shape>,
    warnings: Vec<String>,
}

impl Sink for MeshFile {
    fn declare(&mut self, declared: Declared) -> Result<()> {
        self.unit = declared.horizontal.unwrap_or(1.0);
        Ok(())
    }

    fn mesh(&mut self, mut vertices: Vec<[f64; 3]>, triangles: Vec<[u32; 3]>) -> Result<()> {
        vertices.as_flattened_mut().iter_mut().for_each(|value| *value *= self.unit);
        self.shape = Some(Shape { vertices, triangles });
        Ok(())
    }

    fn warn(&mut self, warning: String) {
        self.warnings.push(warning);
    }

    fn points(&mut self, _: &[[f64; 3]]) -> Result<()> {
        Err(not_a_mesh())
    }

    fn elevation(&mut self, _: Elevation, _: Option<f64>) -> Result<()> {
        Err(not_a_mesh())
    }

    fn octree(&mut self, _: Octree<'_>) -> Result<()> {
        Err(not_a_mesh())
    }

    fn ground(&mut self, _: f64) -> Result<()> {
        Err(not_a_mesh())
    }

    fn ignored(&mut self, _: &[[f64; 3]], _: &'static str) {}

    fn detail(&mut self, _: &'static str, _: String) {}
}
