//! Tells a map's format by its content, and by its extension only where that fails.

use super::mesh::{obj, ply, stl};
use super::{Sink, Source, geotiff, las, mcap, octomap, pcd, uncommented, xyz};
use crate::text::{Lines, unreadable};
use sightpath::{Error, Result};
use std::fs::File;
use std::io::Read;
use std::path::Path;

const HEAD_BYTES: u64 = 1 << 16;
const ARCHIVES: [&[u8]; 3] = [b"\x28\xb5\x2f\xfd", b"\x1f\x8b\x08", b"PK\x03\x04"];
const REMEDY: &str = "give an OctoMap, PCD, PLY, LAS, LAZ, GeoTIFF, STL, OBJ or MCAP file, or x, y and z as text";

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Format {
    OctomapBinary,
    OctomapFull,
    Mcap,
    Xyz,
    Pcd,
    Ply,
    Stl,
    Obj,
    Las,
    Laz,
    GeoTiff,
}

impl Format {
    pub fn of(path: &Path) -> Result<Self> {
        let mut head = Vec::new();
        File::open(path).and_then(|file| file.take(HEAD_BYTES).read_to_end(&mut head)).map_err(unreadable)?;
        // From the surest sign to the weakest: formats with no signature come last.
        if let Some(format) = Self::by_magic(&head) {
            return Ok(format);
        }
        if stl::has_binary_size(path)? {
            return Ok(Self::Stl);
        }
        if ARCHIVES.iter().any(|magic| head.starts_with(magic)) {
            return Err(Error::invalid("this file is compressed with zstd, gzip or zip; unpack it first"));
        }
        if let Some(format) = Self::by_signature(&head)? {
            return Ok(format);
        }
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
            Self::Mcap => "mcap",
            Self::Xyz => "xyz",
            Self::Pcd => "pcd",
            Self::Ply => "ply",
            Self::Stl => "stl",
            Self::Obj => "obj",
            Self::Las => "las",
            Self::Laz => "laz",
            Self::GeoTiff => "geotiff",
        }
    }

    pub fn read(self, source: Source<'_>, sink: &mut dyn Sink) -> Result<()> {
        match self {
            Self::OctomapBinary | Self::OctomapFull => sink.octree(octomap::Octree::open(source)?),
            Self::Mcap => mcap::require_finished(source.path).and_then(|()| mcap::read(source, sink)),
            Self::Xyz => xyz::read(source, sink),
            Self::Pcd => pcd::read(source, sink),
            Self::Ply => ply::read(source, sink),
            Self::Stl => stl::read(source, sink),
            Self::Obj => obj::read(source, sink),
            Self::Las | Self::Laz => las::read(source, sink),
            Self::GeoTiff => geotiff::read(source, sink),
        }
    }

    fn by_magic(head: &[u8]) -> Option<Self> {
        const MAGIC: &[(&[u8], Format)] = &[(mcap::MAGIC, Format::Mcap)];
        if head.starts_with(las::MAGIC) {
            return Some(if las::is_compressed(head) { Self::Laz } else { Self::Las });
        }
        if geotiff::MAGIC.iter().any(|magic| head.starts_with(magic)) {
            return Some(Self::GeoTiff);
        }
        MAGIC.iter().find(|(magic, _)| head.starts_with(magic)).map(|&(_, format)| format)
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
            "mcap" => Some(Self::Mcap),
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
