//! Tells a map's format by its content, and by its extension only where that fails.

use super::mesh::{obj, ply, stl};
use super::{Sink, Source, bag, geotiff, las, octomap, pcd, uncommented, xyz};
use crate::bag::{Container, require_finished};
use crate::log::Autopilot;
use crate::text::{self, Lines};
use crate::{kinds, xml};
use sightpath::{Error, Result};
use std::io::Read;
use std::path::Path;

const REMEDY: &str = "give an OctoMap, a cloud (PCD, PLY, LAS, LAZ, E57, or x, y and z as text), a GeoTIFF, a mesh (STL, OBJ, \
    COLLADA or glTF), a Gazebo world or a ROS bag";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Format {
    OctomapBinary,
    OctomapFull,
    Bag(Container),
    Xyz,
    Pcd,
    Ply,
    Stl,
    Obj,
    Las,
    Laz,
    GeoTiff,
    Sdf,
    Collada,
    Gltf,
    E57,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        let head = text::head(path)?;
        // From the surest sign to the weakest: formats with no signature come last.
        if let Some(format) = Self::by_magic(&head) {
            return Ok(format);
        }
        if stl::has_binary_size(path)? {
            return Ok(Self::Stl);
        }
        kinds::refuse_by_content(&head, path)?;
        if Autopilot::of(&head, path).is_some() {
            return Err(Error::invalid("this is a flight log, not a map; give it last to `sightpath check`"));
        }
        if let Some(format) = Self::by_markup(&head, path)?.or(Self::by_signature(&head)?) {
            return Ok(format);
        }
        kinds::refuse_by_extension(path)?;
        if xyz::is_cloud(&head) {
            return Ok(Self::Xyz);
        }
        Self::by_extension(path).ok_or_else(|| Error::invalid(format!("this is not a map in a known format; {REMEDY}")))
    }

    /// As `info` prints it.
    pub fn name(self) -> &'static str {
        match self {
            Self::OctomapBinary => "bt",
            Self::OctomapFull => "ot",
            Self::Bag(Container::Mcap) => "mcap",
            Self::Bag(Container::Ros1) => "bag",
            Self::Bag(Container::Db3) => "db3",
            Self::Xyz => "xyz",
            Self::Pcd => "pcd",
            Self::Ply => "ply",
            Self::Stl => "stl",
            Self::Obj => "obj",
            Self::Las => "las",
            Self::Laz => "laz",
            Self::GeoTiff => "geotiff",
            Self::Sdf => "sdf",
            Self::Collada => "collada",
            Self::Gltf => "gltf",
            Self::E57 => "e57",
        }
    }

    pub fn read(self, source: Source<'_>, sink: &mut dyn Sink) -> Result<()> {
        match self {
            Self::OctomapBinary | Self::OctomapFull => sink.octree(octomap::Octree::open(source)?),
            Self::Bag(container) => require_finished(source.path).and_then(|()| bag::read(container, source, sink)),
            Self::Xyz => xyz::read(source, sink),
            Self::Pcd => pcd::read(source, sink),
            Self::Ply => ply::read(source, sink),
            Self::Stl => stl::read(source, sink),
            Self::Obj => obj::read(source, sink),
            Self::Las | Self::Laz => las::read(source, sink),
            Self::GeoTiff => geotiff::read(source, sink),
            #[cfg(feature = "worlds")]
            Self::Sdf => super::world::sdf::read(source, sink),
            #[cfg(feature = "worlds")]
            Self::Collada => super::world::collada::read(source, sink),
            #[cfg(feature = "worlds")]
            Self::Gltf => super::world::gltf::read(source, sink),
            #[cfg(feature = "worlds")]
            Self::E57 => super::world::e57::read(source, sink),
            #[cfg(not(feature = "worlds"))]
            _ => Err(kinds::not_built(&format!("a file in the {} format", self.name()), "worlds")),
        }
    }

    fn by_magic(head: &[u8]) -> Option<Self> {
        const MAGIC: &[(&[u8], Format)] = &[(b"glTF", Format::Gltf), (b"ASTM-E57", Format::E57)];
        if head.starts_with(las::MAGIC) {
            return Some(if las::is_compressed(head) { Self::Laz } else { Self::Las });
        }
        if geotiff::MAGIC.iter().any(|magic| head.starts_with(magic)) {
            return Some(Self::GeoTiff);
        }
        MAGIC
            .iter()
            .find(|(magic, _)| head.starts_with(magic))
            .map(|&(_, format)| format)
            .or(Container::of(head).map(Self::Bag))
    }

    fn by_markup(head: &[u8], path: &Path) -> Result<Option<Self>> {
        let mut decoded = Vec::new();
        Lines::new(head)?.read_to_end(&mut decoded).map_err(text::unreadable)?;
        let text = String::from_utf8_lossy(&decoded);
        let is_json = text.trim_start().starts_with('{');
        match xml::root_name(&text).map(str::to_ascii_lowercase).as_deref() {
            Some("sdf" | "gazebo") => Ok(Some(Self::Sdf)),
            Some("collada") => Ok(Some(Self::Collada)),
            root if root == Some("kml") || is_json && text.contains("\"Feature") => {
                Err(Error::invalid("this is KML or GeoJSON, not a map; give it as a file in map.fences"))
            }
            Some("model") => Err(Error::invalid("this describes a Gazebo model; give the model.sdf beside it")),
            _ if is_json && (text.contains("\"asset\"") || Self::by_extension(path) == Some(Self::Gltf)) => {
                Ok(Some(Self::Gltf))
            }
            _ => Ok(None),
        }
    }

    fn by_signature(head: &[u8]) -> Result<Option<Self>> {
        let mut lines = Lines::new(head)?;
        while let Some(line) = lines.next()? {
            if line.starts_with(octomap::SIGNATURE) {
                return Ok(Some(Self::OctomapBinary));
            } else if line.starts_with(octomap::FULL_SIGNATURE) {
                return Ok(Some(Self::OctomapFull));
            }
            match uncommented(&line).split_whitespace().next() {
                None => {}
                Some("ply" | "PLY") => return Ok(Some(Self::Ply)),
                Some("solid" | "SOLID" | "Solid") => return Ok(Some(Self::Stl)),
                Some(word) if obj::begins_with(word) => return Ok(Some(Self::Obj)),
                Some(_) if line.starts_with("version https://git-lfs") => {
                    return Err(Error::invalid("this is a Git LFS pointer; fetch the map with `git lfs pull`"));
                }
                Some(word) => return Ok(matches!(word, "VERSION" | "FIELDS" | "COLUMNS").then_some(Self::Pcd)),
            }
        }
        match lines.number() {
            0 => Err(Error::invalid(format!("the file is empty; {REMEDY}"))),
            _ => Ok(None),
        }
    }

    pub fn by_extension(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "bt" => Some(Self::OctomapBinary),
            "ot" => Some(Self::OctomapFull),
            "mcap" => Some(Self::Bag(Container::Mcap)),
            "bag" => Some(Self::Bag(Container::Ros1)),
            "db3" => Some(Self::Bag(Container::Db3)),
            "sdf" | "world" => Some(Self::Sdf),
            "dae" => Some(Self::Collada),
            "gltf" | "glb" => Some(Self::Gltf),
            "e57" => Some(Self::E57),
            "xyz" | "xyzi" | "xyzn" | "xyzrgb" | "pts" | "csv" | "tsv" | "txt" | "asc" => Some(Self::Xyz),
            "pcd" => Some(Self::Pcd),
            "ply" => Some(Self::Ply),
            "stl" => Some(Self::Stl),
            "obj" => Some(Self::Obj),
            "las" => Some(Self::Las),
            "laz" => Some(Self::Laz),
            "tif" | "tiff" => Some(Self::GeoTiff),
            _ => None,
        }
    }
}

pub(crate) fn is_binary_map(head: &[u8]) -> bool {
    Format::by_magic(head).is_some() || head.starts_with(b"# Octomap")
}

/// Catches a map given in a scenario's place, which would otherwise be reported as bad TOML.
pub(crate) fn refuse_as_scenario(path: &Path) -> Result<()> {
    match Format::by_extension(path) {
        // A scenario may be saved as plain text.
        Some(_) if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("txt")) => Ok(()),
        Some(_) => {
            Err(Error::invalid("this is a map, not a scenario; give it as map.file, or on the command line with --map"))
        }
        None => Ok(()),
    }
}
