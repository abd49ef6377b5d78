//! Elevation models in GeoTIFF.

use super::crs::{self, Projection};
use super::elevation::Elevation;
use super::{Sink, Source, damaged};
use crate::text::unreadable;
use crate::xml;
use glam::{DAffine2, DMat2, DVec2};
use sightpath::{Error, Result, Terrain};
use std::fs::File;
use std::io::BufReader;
use std::path::Path;
use tiff::decoder::{Decoder, DecodingResult};
use tiff::tags::Tag;
use tiff::{ColorType, TiffError};

pub(super) const MAGIC: [&[u8]; 4] = [b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"];
const GDAL_METADATA: Tag = Tag::Unknown(42112);
const RASTER_TYPE: u16 = 1025;
const PIXEL_IS_POINT: u16 = 2;
/// Writers mark voids with these and do not say so. No land is as low, and none of these as high.
const VOID_BELOW: f32 = -900.0;
const VOID_MARKS: [f32; 2] = [32767.0, 65535.0];
/// Deflate packs no more than this, and LZW about as much.
const MAX_PACKING: u64 = 1400;

struct Raster {
    decoder: Decoder<BufReader<File>>,
    size: [usize; 2],
    /// From a cell's column and row to its centre, in the file's units.
    transform: DAffine2,
    projection: Projection,
}

fn fault(error: TiffError) -> Error {
    match error {
        TiffError::UnsupportedError(what) => Error::invalid(format!(
            "this kind of TIFF is not read ({what}); convert it with `gdal_translate -co COMPRESS=DEFLATE`"
        )),
        TiffError::LimitsExceeded => {
            Error::too_large("a strip or tag of it is too large; convert it with `gdal_translate -co TILED=YES`")
        }
        error => damaged(error),
    }
}

impl Raster {
    fn open(path: &Path) -> Result<Self> {
        let mut decoder = Decoder::new(BufReader::new(File::open(path).map_err(unreadable)?)).map_err(fault)?;
        let size = <[u32; 2]>::from(decoder.dimensions().map_err(fault)?).map(|cells| cells as usize);
        let mut numbers = |tag: Tag| decoder.get_tag_f64_vec(tag).unwrap_or_default();
        let (scale, tie, matrix) =
            (numbers(Tag::ModelPixelScaleTag), numbers(Tag::ModelTiepointTag), numbers(Tag::ModelTransformationTag));
        let doubles = numbers(Tag::GeoDoubleParamsTag).into_iter().flat_map(f64::to_le_bytes).collect();
        let keys = decoder
            .get_tag_u16_vec(Tag::GeoKeyDirectoryTag)
            .unwrap_or_default()
            .into_iter()
            .flat_map(u16::to_le_bytes)
            .collect();
        let projection = Projection { wkt: Vec::new(), keys, doubles };
        let corner = match (&scale[..], &tie[..], &matrix[..]) {
            (&[across, down, ..], &[column, row, _, x, y, ..], _) => {
                let step = DVec2::new(across, -down);
                DAffine2::from_mat2_translation(
                    DMat2::from_diagonal(step),
                    DVec2::new(x, y) - step * DVec2::new(column, row),
                )
            }
            (_, _, &[a, b, _, x, c, d, _, y, ..]) => DAffine2::from_cols_array(&[a, c, b, d, x, y]),
            _ => DAffine2::NAN,
        };
        if !corner.inverse().is_finite() || !corner.is_finite() {
            return Err(Error::invalid(
                "this TIFF does not say where its cells are; export it as a GeoTIFF, or give `gdal_translate` its .tfw",
            ));
        }
        let to_centre = if projection.key(RASTER_TYPE) == Some(PIXEL_IS_POINT) { 0.0 } else { 0.5 };
        Ok(Self { decoder, size, transform: corner * DAffine2::from_translation(DVec2::splat(to_centre)), projection })
    }

    /// An item that GDAL keeps on the band.
    fn metadata(&mut self, role: &str) -> Option<String> {
        let text = self.decoder.get_tag_ascii_string(GDAL_METADATA).ok()?;
        xml::parse(&text).ok()?.descendants().find(|item| item.attribute("role") == Some(role)).map(xml::text)
    }

    fn values(&mut self, source: &Source) -> Result<Vec<f32>> {
        let [columns, rows] = self.size;
        if !matches!(self.decoder.colortype().map_err(fault)?, ColorType::Gray(8 | 16 | 32 | 64)) {
            return Err(Error::invalid(
                "this is a picture, or has several bands; give an elevation model with one band of heights",
            ));
        } else if columns.saturating_mul(rows) > Terrain::MAX_NODES {
            let limit = Terrain::MAX_NODES;
            return Err(Error::too_large(format!(
                "it has {columns} × {rows} cells, over the limit of {limit}; crop it, with `gdal_translate -projwin`"
            )));
        } else if (columns * rows) as u64 > source.size.saturating_mul(MAX_PACKING) || columns.min(rows) < 2 {
            return Err(damaged(format!("it claims {columns} × {rows} cells")));
        }
        let [width, height] = <[u32; 2]>::from(self.decoder.chunk_dimensions()).map(|cells| (cells as usize).max(1));
        let (across, mut values) = (columns.div_ceil(width), Vec::new());
        for chunk in 0..across * rows.div_ceil(height) {
            source.checkpoint()?;
            let cells = as_floats(self.decoder.read_chunk(chunk as u32).map_err(fault)?);
            let (left, top) = (chunk % across * width, chunk / across * height);
            let filled = width.min(columns - left);
            values.resize(rows.min(top + height) * columns, f32::NAN);
            for (row, cells) in values[top * columns..].chunks_mut(columns).zip(cells.chunks_exact(filled)) {
                row[left..left + filled].copy_from_slice(cells);
            }
        }
        Ok(values)
    }
}

fn as_floats(cells: DecodingResult) -> Vec<f32> {
    macro_rules! convert {
        ($($kind:ident)*) => {
            match cells {
                DecodingResult::F32(cells) => cells,
                DecodingResult::F16(cells) => cells.into_iter().map(f32::from).collect(),
                $(DecodingResult::$kind(cells) => cells.into_iter().map(|cell| cell as f32).collect(),)*
            }
        };
    }
    convert!(U8 U16 U32 U64 I8 I16 I32 I64 F64)
}

/// What the file says of its system, and its middle in the file's units.
pub(super) fn site(path: &Path) -> Result<(Projection, [f64; 3])> {
    let Raster { size: [columns, rows], transform, projection, .. } = Raster::open(path)?;
    Ok((
        projection,
        transform.transform_point2((DVec2::new(columns as f64, rows as f64) - 1.0) / 2.0).extend(0.0).into(),
    ))
}

pub(super) fn read(source: Source<'_>, sink: &mut dyn Sink) -> Result<()> {
    let mut raster = Raster::open(source.path)?;
    crs::declare(&raster.projection, sink)?;
    let mut heights = raster.values(&source)?;
    let nodata =
        raster.decoder.get_tag_ascii_string(Tag::GdalNodata).ok().and_then(|text| text.trim().parse::<f64>().ok());
    let [scale, offset] =
        ["scale", "offset"].map(|role| raster.metadata(role).and_then(|text| text.parse::<f32>().ok()));
    let mut undeclared = 0;
    for height in &mut heights {
        let is_declared = nodata.is_some_and(|nodata| *height == nodata as f32) || !height.is_finite();
        let is_marked = !is_declared
            && (scale.is_none() && (*height < VOID_BELOW || VOID_MARKS.contains(height)) || height.abs() > 1e30);
        undeclared += usize::from(is_marked);
        *height =
            if is_declared || is_marked { f32::NAN } else { *height * scale.unwrap_or(1.0) + offset.unwrap_or(0.0) };
    }
    if undeclared > 0 {
        sink.warn(format!("{undeclared} cells have heights that no land has, and are taken for voids; it declares no such nodata value"));
    }
    let unit = raster.metadata("unittype").and_then(|unit| match unit.to_ascii_lowercase().as_str() {
        "m" | "metre" | "meter" | "metres" | "meters" => Some(1.0),
        "cm" => Some(0.01),
        "ft" | "foot" | "feet" => Some(0.3048),
        "us survey foot" | "ftus" => Some(1200.0 / 3937.0),
        _ => None,
    });
    sink.elevation(Elevation { columns: raster.size[0], heights, transform: raster.transform }, unit)
}
