//! COLLADA: geometries, placed by the nodes of a scene.

use super::{MAX_TEXT_BYTES, Run, Shape, Steps, assemble, deliver, fixed, numbers, unescaped, whole};
use crate::map::mesh::require_within_limits;
use crate::map::{Declared, Sink, Source, Up};
use crate::text::{damaged, excerpt};
use crate::xml::{self, children, is, text, text_of};
use glam::{DAffine3, DMat3, DMat4, DVec3};
use roxmltree::{Node, NodeId};
use sightpath::{Error, Result};
use std::collections::HashMap;

struct Scene<'a> {
    /// By kind and id, since exporters give one id to things of several kinds.
    named: HashMap<(&'a str, &'a str), Node<'a, 'a>>,
    shapes: HashMap<NodeId, Shape>,
    placed: Vec<(NodeId, DAffine3)>,
    steps: Steps,
    /// Of all the shapes.
    vertices: u64,
    triangles: u64,
}

pub(in crate::map) fn read(mut source: Source<'_>, sink: &mut dyn Sink) -> Result<()> {
    let bytes = whole(&mut source, MAX_TEXT_BYTES)?;
    let content = String::from_utf8_lossy(&bytes);
    let document = xml::parse(&content)?;
    let root = document.root_element();
    let asset = children(root, "asset").next();
    let unit = asset.and_then(|asset| children(asset, "unit").next()?.attribute("meter"));
    let [unit] = unit.map_or(Ok([1.0]), fixed).map_err(|error| error.within("<unit meter>"))?;
    if !(1e-9..=1e9).contains(&unit) {
        return Err(Error::invalid(format!("<unit meter> is {unit}; give the unit's length in metres")));
    }
    // The standard's default is y.
    let (up, turn) = match asset.and_then(|asset| text_of(asset, "up_axis")).unwrap_or_default().to_uppercase().as_str()
    {
        "Z_UP" => (Up::Z, DMat3::IDENTITY),
        "X_UP" => (Up::Y, DMat3::from_cols(DVec3::Y, DVec3::NEG_X, DVec3::Z)),
        _ => (Up::Y, DMat3::IDENTITY),
    };
    sink.declare(Declared { horizontal: Some(unit), up: Some(up), ..Declared::default() })?;

    let named = root.descendants().filter_map(|node| Some(((node.tag_name().name(), node.attribute("id")?), node)));
    let mut scene = Scene {
        named: named.collect(),
        shapes: HashMap::new(),
        placed: Vec::new(),
        steps: Steps::default(),
        vertices: 0,
        triangles: 0,
    };
    let chosen = children(root, "scene").flat_map(|scene| children(scene, "instance_visual_scene")).next();
    let chosen = chosen.map(|instance| scene.find("visual_scene", instance.attribute("url"))).transpose()?;
    let pose = DAffine3::from_mat3(turn);
    match chosen.or_else(|| root.descendants().find(|&node| is(node, "visual_scene"))) {
        Some(top) => scene.walk(top, pose, 0)?,
        None => root.descendants().filter(|&node| is(node, "geometry")).try_for_each(|node| scene.place(node, pose))?,
    }
    source.checkpoint()?;
    deliver(assemble(scene.placed.iter().map(|(id, pose)| (&scene.shapes[id], *pose)))?, sink)
}

impl<'a> Scene<'a> {
    fn find(&self, kind: &str, url: Option<&str>) -> Result<Node<'a, 'a>> {
        let url = url.unwrap_or_default();
        let get = |id: &str| self.named.get(&(kind, id)).map(|node| node.id());
        let id = url.strip_prefix('#').unwrap_or(url);
        let found = get(id).or_else(|| get(&unescaped(id))).zip(self.named.values().next());
        found.and_then(|(id, any)| any.document().get_node(id)).ok_or_else(|| {
            Error::invalid(format!(
                "<{kind}> `{}` is not in this file; export the model again, as one file",
                excerpt(url)
            ))
        })
    }

    fn walk(&mut self, node: Node<'a, 'a>, mut pose: DAffine3, depth: usize) -> Result<()> {
        for child in node.children().filter(Node::is_element) {
            self.steps.take(depth)?;
            pose *= transform(child).map_err(|error| error.within(format!("<{}>", child.tag_name().name())))?;
        }
        for child in node.children().filter(Node::is_element) {
            let url = child.attribute("url");
            match child.tag_name().name() {
                "node" => self.walk(child, pose, depth + 1)?,
                "instance_node" => self.walk(self.find("node", url)?, pose, depth + 1)?,
                "instance_geometry" => self.place(self.find("geometry", url)?, pose)?,
                "instance_controller" => self.place_controlled(self.find("controller", url)?, pose, depth + 1)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// A skin or a morph, at rest.
    fn place_controlled(&mut self, controller: Node<'a, 'a>, pose: DAffine3, depth: usize) -> Result<()> {
        self.steps.take(depth)?;
        let Some(control) = controller.children().find(|&node| is(node, "skin") || is(node, "morph")) else {
            return Ok(());
        };
        let bound = text_of(control, "bind_shape_matrix").map_or(Ok(DAffine3::IDENTITY), |text| matrix(&text))?;
        match self.find("controller", control.attribute("source")) {
            Ok(inner) => self.place_controlled(inner, pose * bound, depth + 1),
            Err(_) => self.place(self.find("geometry", control.attribute("source"))?, pose * bound),
        }
    }

    fn place(&mut self, geometry: Node<'a, 'a>, pose: DAffine3) -> Result<()> {
        if !self.shapes.contains_key(&geometry.id()) {
            let name = format!("geometry `{}`", excerpt(geometry.attribute("id").unwrap_or_default()));
            let shape = self.shape(geometry).map_err(|error| error.within(name))?;
            self.vertices += shape.vertices.len() as u64;
            self.triangles += shape.triangles.len() as u64;
            require_within_limits(self.vertices, self.triangles)?;
            self.shapes.insert(geometry.id(), shape);
        }
        self.placed.push((geometry.id(), pose));
        Ok(())
    }

    fn shape(&self, geometry: Node<'a, 'a>) -> Result<Shape> {
        let Some(mesh) = children(geometry, "mesh").next() else {
            return Err(Error::invalid("it is a spline or a solid and no mesh; export it as triangles"));
        };
        let mut shape = Shape::default();
        let Some(vertices) = children(mesh, "vertices").next() else { return Ok(shape) };
        shape.vertices = self.positions(mesh, vertices)?;
        for primitive in mesh.children().filter(Node::is_element) {
            let lists = || corner_lists(primitive);
            let run = match primitive.tag_name().name() {
                "triangles" => Run::Each(3),
                "lines" => Run::Each(2),
                "linestrips" => Run::Line,
                "trifans" => Run::Fan,
                "tristrips" => Run::Strip,
                "polygons" => Run::Each(usize::MAX),
                "polylist" => {
                    let corners = lists()?.concat();
                    let mut rest = &corners[..];
                    for count in indices(&text_of(primitive, "vcount").unwrap_or_default())? {
                        let face = rest.split_off(..count as usize);
                        shape.add_face(face.ok_or_else(|| damaged("<vcount> has more corners than <p>"))?)?;
                    }
                    continue;
                }
                _ => continue,
            };
            lists()?.iter().try_for_each(|corners| shape.add_run(run, corners))?;
        }
        Ok(shape)
    }

    fn positions(&self, mesh: Node<'a, 'a>, vertices: Node<'a, 'a>) -> Result<Vec<[f64; 3]>> {
        let url = input(vertices, "POSITION").and_then(|input| input.attribute("source"));
        let own = children(mesh, "source").find(|source| source.attribute("id") == url.and_then(|url| url.get(1..)));
        let source = own.map_or_else(|| self.find("source", url), Ok)?;
        let accessor = source.descendants().find(|&node| is(node, "accessor"));
        let array = match children(source, "float_array").next() {
            Some(array) => array,
            None => self.find("float_array", accessor.and_then(|accessor| accessor.attribute("source")))?,
        };
        let setting = |name: &str| accessor?.attribute(name)?.trim().parse::<usize>().ok();
        let values = numbers(&text(array))?;
        let rows = values
            .get(setting("offset").unwrap_or(0)..)
            .unwrap_or_default()
            .chunks(setting("stride").unwrap_or(3).max(1));
        rows.map(|row| row.first_chunk().copied().ok_or_else(|| damaged("a position has under three numbers")))
            .collect()
    }
}

fn input<'a>(node: Node<'a, 'a>, semantic: &str) -> Option<Node<'a, 'a>> {
    children(node, "input").find(|input| input.attribute("semantic") == Some(semantic))
}

/// The vertices of each `<p>`, which interleaves them with normals and the like. A polygon's holes are filled.
fn corner_lists(primitive: Node) -> Result<Vec<Vec<u32>>> {
    let offset =
        |input: Node| input.attribute("offset").and_then(|text| text.trim().parse::<u16>().ok()).map_or(0, usize::from);
    let stride = children(primitive, "input").map(offset).max().unwrap_or(0) + 1;
    let first = input(primitive, "VERTEX").map_or(0, offset);
    let lists = primitive.descendants().filter(|&node| is(node, "p"));
    lists.map(|list| Ok(indices(&text(list))?.into_iter().skip(first).step_by(stride).collect())).collect()
}

fn indices(text: &str) -> Result<Vec<u32>> {
    // Some exporters write -1 for a texture coordinate that a corner lacks.
    let index = |word: &str| word.parse::<i64>().map(|index| u32::try_from(index).unwrap_or(u32::MAX));
    text.split_whitespace()
        .map(|word| index(word).map_err(|_| damaged(format!("`{}` is no index", excerpt(word)))))
        .collect()
}

fn matrix(text: &str) -> Result<DAffine3> {
    Ok(DAffine3::from_mat4(DMat4::from_cols_array(&fixed(text)?).transpose()))
}

/// The identity for an element that is no transform.
fn transform(element: Node) -> Result<DAffine3> {
    Ok(match element.tag_name().name() {
        "matrix" => matrix(&text(element))?,
        "translate" => DAffine3::from_translation(fixed(&text(element))?.into()),
        "scale" => DAffine3::from_scale(fixed(&text(element))?.into()),
        "rotate" => {
            let [axis @ .., degrees] = fixed::<4>(&text(element))?;
            let axis = DVec3::from(axis).try_normalize();
            axis.map_or(DAffine3::IDENTITY, |axis| DAffine3::from_axis_angle(axis, degrees.to_radians()))
        }
        "lookat" => {
            let values = fixed::<9>(&text(element))?;
            let [eye, centre, up] = [0, 3, 6].map(|first| DVec3::from_slice(&values[first..]));
            DAffine3::look_at_rh(eye, centre, up).inverse()
        }
        "skew" => return Err(Error::invalid("it is not read; export the model with its transforms as matrices")),
        _ => DAffine3::IDENTITY,
    })
}
