//! glTF 2, as JSON or as a binary `.glb`.
//!
//! The `gltf` crate keeps transforms in single precision, which moves a georeferenced model by decimetres.

use super::{MAX_TEXT_BYTES, Run, Shape, Steps, assemble, deliver, unescaped, whole};
use crate::map::mesh::require_within_limits;
use crate::map::{Declared, Sink, Source, Up};
use crate::packed::Number;
use crate::text::{damaged, excerpt, unreadable};
use base64::Engine;
use glam::{DAffine3, DMat4, DQuat};
use serde::Deserialize;
use sightpath::{Error, Result};
use std::borrow::Cow;
use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::path::Path;

const MAX_BINARY_BYTES: u64 = 768 << 20;
/// The extensions that pack or multiply geometry.
const UNREAD: [&str; 4] =
    ["KHR_draco_mesh_compression", "EXT_meshopt_compression", "KHR_meshopt_compression", "EXT_mesh_gpu_instancing"];

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Document {
    extensions_used: Vec<String>,
    extensions_required: Vec<String>,
    scene: usize,
    scenes: Vec<Scene>,
    nodes: Vec<Node>,
    meshes: Vec<Mesh>,
    accessors: Vec<Accessor>,
    buffer_views: Vec<View>,
    buffers: Vec<Buffer>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Scene {
    nodes: Vec<usize>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Node {
    children: Vec<usize>,
    mesh: Option<usize>,
    matrix: Option<Box<[f64; 16]>>,
    translation: [f64; 3],
    rotation: Option<[f64; 4]>,
    scale: Option<[f64; 3]>,
}

#[derive(Deserialize)]
struct Mesh {
    primitives: Vec<Primitive>,
}

#[derive(Deserialize)]
struct Primitive {
    attributes: BTreeMap<String, usize>,
    indices: Option<usize>,
    mode: Option<u8>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Accessor {
    buffer_view: Option<usize>,
    byte_offset: u32,
    component_type: u32,
    normalized: bool,
    count: u32,
    sparse: Option<serde::de::IgnoredAny>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct View {
    buffer: usize,
    byte_offset: u32,
    byte_length: u32,
    byte_stride: u16,
}

#[derive(Deserialize)]
struct Buffer {
    uri: Option<String>,
}

struct Model<'a> {
    document: &'a Document,
    folder: &'a Path,
    binary: &'a [u8],
    buffers: Vec<OnceCell<Cow<'a, [u8]>>>,
}

pub(in crate::map) fn read(mut source: Source<'_>, sink: &mut dyn Sink) -> Result<()> {
    let bytes = whole(&mut source, MAX_BINARY_BYTES)?;
    let (json, binary) = if bytes.starts_with(b"glTF") { chunks(&bytes)? } else { (&bytes[..], &[][..]) };
    if json.len() as u64 > MAX_TEXT_BYTES {
        return Err(Error::too_large(format!("its JSON is over {} MiB; export it as .glb", MAX_TEXT_BYTES >> 20)));
    }
    let document: Document = serde_json::from_slice(json.trim_ascii_end())
        .map_err(|error| Error::invalid(format!("not valid glTF 2: {error}; export it again")))?;
    let instanced = document.extensions_used.iter().filter(|name| name.ends_with("instancing"));
    if let Some(name) =
        document.extensions_required.iter().chain(instanced).find(|name| UNREAD.contains(&name.as_str()))
    {
        return Err(Error::invalid(format!(
            "it uses {name}, which is not read; export it without, from Blender for one"
        )));
    }
    sink.declare(Declared { horizontal: Some(1.0), up: Some(Up::Y), ..Declared::default() })?;
    let mut placed = Vec::new();
    match document.scenes.get(document.scene) {
        Some(scene) => document.walk(&scene.nodes, DAffine3::IDENTITY, (0, &mut Steps::default()), &mut placed)?,
        None => document.walk(&document.roots(), DAffine3::IDENTITY, (0, &mut Steps::default()), &mut placed)?,
    }
    if document.nodes.is_empty() {
        placed.extend((0..document.meshes.len()).map(|mesh| (mesh, DAffine3::IDENTITY)));
    }
    let buffers = document.buffers.iter().map(|_| OnceCell::new()).collect();
    let model = Model { document: &document, folder: source.path.parent().unwrap_or(Path::new("")), binary, buffers };
    model.require_small(&placed)?;
    let mut shapes = BTreeMap::new();
    for &(mesh, _) in &placed {
        if let std::collections::btree_map::Entry::Vacant(entry) = shapes.entry(mesh) {
            source.checkpoint()?;
            entry.insert(
                model
                    .shape(item(&document.meshes, mesh, "mesh")?)
                    .map_err(|error| error.within(format!("mesh {mesh}")))?,
            );
        }
    }
    deliver(assemble(placed.iter().map(|(mesh, pose)| (&shapes[mesh], *pose)))?, sink)
}

/// The JSON and the binary chunk.
fn chunks(bytes: &[u8]) -> Result<(&[u8], &[u8])> {
    let word = |offset: usize| Number::Unsigned(4).at(bytes, offset) as usize;
    if word(4) != 2 {
        return Err(Error::invalid(format!("it is glTF {}; convert it to version 2 with `gltf-pipeline`", word(4))));
    }
    let json = bytes.get(20..20 + word(12)).filter(|_| word(8) <= bytes.len());
    let json = json.ok_or_else(|| damaged(format!("it claims {} bytes, but has {}", word(8), bytes.len())))?;
    Ok((json, bytes.get(28 + json.len()..).unwrap_or_default()))
}

fn item<'a, T>(items: &'a [T], index: usize, kind: &str) -> Result<&'a T> {
    items.get(index).ok_or_else(|| damaged(format!("it names {kind} {index}, of {}", items.len())))
}

impl Document {
    fn roots(&self) -> Vec<usize> {
        let children =
            std::collections::HashSet::<&usize>::from_iter(self.nodes.iter().flat_map(|node| &node.children));
        (0..self.nodes.len()).filter(|node| !children.contains(node)).collect()
    }

    fn walk(
        &self,
        nodes: &[usize],
        outer: DAffine3,
        (depth, steps): (usize, &mut Steps),
        placed: &mut Vec<(usize, DAffine3)>,
    ) -> Result<()> {
        for &index in nodes {
            steps.take(depth)?;
            let node = item(&self.nodes, index, "node")?;
            let pose = outer
                * match &node.matrix {
                    Some(matrix) => DAffine3::from_mat4(DMat4::from_cols_array(matrix)),
                    None => DAffine3::from_scale_rotation_translation(
                        node.scale.unwrap_or([1.0; 3]).into(),
                        node.rotation.map_or(DQuat::IDENTITY, DQuat::from_array).normalize(),
                        node.translation.into(),
                    ),
                };
            placed.extend(node.mesh.map(|mesh| (mesh, pose)));
            self.walk(&node.children, pose, (depth + 1, steps), placed)?;
        }
        Ok(())
    }
}

impl Model<'_> {
    /// Primitives may share their data, so a small file can describe any number of triangles.
    fn require_small(&self, placed: &[(usize, DAffine3)]) -> Result<()> {
        let count = |accessor: Option<&usize>| Some(u64::from(self.document.accessors.get(*accessor?)?.count));
        let size = |primitive: &Primitive| {
            let vertices = count(primitive.attributes.get("POSITION")).unwrap_or(0);
            let corners = count(primitive.indices.as_ref()).unwrap_or(vertices);
            [vertices, if primitive.mode.is_none_or(|mode| mode == 4) { corners / 3 } else { corners }]
        };
        let add = |a: [u64; 2], b: [u64; 2]| [0, 1].map(|which| a[which].saturating_add(b[which]));
        let sizes =
            Vec::from_iter(self.document.meshes.iter().map(|mesh| mesh.primitives.iter().map(size).fold([0; 2], add)));
        let [vertices, triangles] = placed.iter().filter_map(|(mesh, _)| sizes.get(*mesh).copied()).fold([0; 2], add);
        require_within_limits(vertices, triangles)
    }

    fn shape(&self, mesh: &Mesh) -> Result<Shape> {
        let mut shape = Shape::default();
        for primitive in &mesh.primitives {
            let Some(&positions) = primitive.attributes.get("POSITION") else { continue };
            let first = shape.vertices.len() as u32;
            shape.vertices.extend(self.values(positions)?);
            let mut corners: Vec<u32> = match primitive.indices {
                Some(indices) => self.values(indices)?.map(|[index]| first.saturating_add(index as u32)).collect(),
                None => (first..shape.vertices.len() as u32).collect(),
            };
            let mode = primitive.mode.unwrap_or(4);
            // A loop is a line that ends where it began.
            corners.extend(corners.first().copied().filter(|_| mode == 2));
            let runs = [Run::Each(1), Run::Each(2), Run::Line, Run::Line, Run::Each(3), Run::Strip, Run::Fan];
            shape.add_run(*item(&runs, mode.into(), "mode")?, &corners)?;
        }
        Ok(shape)
    }

    fn values<const N: usize>(&self, index: usize) -> Result<impl Iterator<Item = [f64; N]>> {
        let accessor = item(&self.document.accessors, index, "accessor")?;
        let Some(view) = accessor.buffer_view.filter(|_| accessor.sparse.is_none()) else {
            return Err(Error::invalid(
                "its positions are sparse or compressed, which is not read; export it without that",
            ));
        };
        let view = item(&self.document.buffer_views, view, "buffer view")?;
        let (number, whole) = match accessor.component_type {
            5120 => (Number::Signed(1), 127.0),
            5121 => (Number::Unsigned(1), 255.0),
            5122 => (Number::Signed(2), 32767.0),
            5123 => (Number::Unsigned(2), 65535.0),
            5125 => (Number::Unsigned(4), 1.0),
            5126 => (Number::Float, 1.0),
            other => return Err(damaged(format!("accessor {index} has the unknown type {other}"))),
        };
        let (count, size) = (accessor.count as usize, N * number.size());
        let stride = usize::from(view.byte_stride).max(size);
        let bytes = self
            .buffer(view.buffer)?
            .get(view.byte_offset as usize..)
            .and_then(|rest| rest.get(..view.byte_length as usize)?.get(accessor.byte_offset as usize..));
        let bytes = bytes.filter(|bytes| count == 0 || (count - 1) * stride + size <= bytes.len());
        let bytes = bytes.ok_or_else(|| damaged(format!("accessor {index} reaches past its data")))?;
        let unit = if accessor.normalized { 1.0 / whole } else { 1.0 };
        Ok((0..count)
            .map(move |row| std::array::from_fn(|axis| unit * number.at(bytes, row * stride + axis * number.size()))))
    }

    fn buffer(&self, index: usize) -> Result<&[u8]> {
        let cell = item(&self.buffers, index, "buffer")?;
        if let Some(bytes) = cell.get() {
            return Ok(bytes);
        }
        let bytes = match self.document.buffers[index].uri.as_deref() {
            None => Cow::Borrowed(self.binary),
            Some(uri) if uri.starts_with("data:") => {
                let decoded =
                    base64::engine::general_purpose::STANDARD.decode(uri.split_once(',').unwrap_or_default().1);
                Cow::Owned(decoded.map_err(|error| damaged(format!("buffer {index} is not base64 ({error})")))?)
            }
            Some(uri) => {
                Cow::Owned(self.file(uri).map_err(|error| error.within(format!("buffer `{}`", excerpt(uri))))?)
            }
        };
        Ok(cell.get_or_init(|| bytes))
    }

    fn file(&self, uri: &str) -> Result<Vec<u8>> {
        if uri.contains("://") {
            return Err(Error::invalid("nothing is downloaded; put it beside the model, or export that as .glb"));
        }
        let path = self.folder.join(unescaped(uri));
        let metadata = path.metadata().map_err(unreadable)?;
        let held: usize = self.buffers.iter().filter_map(OnceCell::get).map(|bytes| bytes.len()).sum();
        if !metadata.is_file() || metadata.len() + held as u64 > MAX_BINARY_BYTES {
            return Err(Error::too_large(format!(
                "it is no file, or the buffers are over {} MiB; simplify the model",
                MAX_BINARY_BYTES >> 20
            )));
        }
        std::fs::read(path).map_err(unreadable)
    }
}
