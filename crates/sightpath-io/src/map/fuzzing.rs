//! The parsers, fed from memory, for the targets in `fuzz/`. Only cargo-fuzz builds this.

use super::point_cloud2::{PointCloud2, PointField};
use super::{Declared, Elevation, Format, Octree, Sink, Source, xyz};
use crate::text::Lines;
use sightpath::{Control, Result};
use std::path::Path;

/// Reads a map of the format that `info` calls `name`.
pub fn map(name: &str, bytes: &[u8]) {
    map_at(name, bytes, Path::new(""));
}

/// As [`map`], for readers that seek. `path` holds the same bytes.
pub fn map_at(name: &str, bytes: &[u8], path: &Path) {
    let Ok(lines) = Lines::new(bytes) else { return };
    let source = Source { path, topic: None, lines, size: bytes.len() as u64, control: &Control::default() };
    let format = Format::by_extension(&Path::new("map").with_extension(name)).expect("a known format");
    let _ = match format {
        Format::Bag(container) => super::bag::read(container, source, &mut Promises),
        Format::Xyz => {
            xyz::is_cloud(bytes);
            xyz::read(source, &mut Promises)
        }
        _ => format.read(source, &mut Promises),
    };
}

/// Decodes a cloud from 32 bytes of layout, then its data.
pub fn point_cloud2(bytes: &[u8]) {
    let Some((head, data)) = bytes.split_first_chunk::<32>() else { return };
    let word = |index: usize| u32::from_le_bytes(head.as_chunks().0[index]);
    let field = |axis: usize| PointField { name: ["x", "y", "z"][axis], offset: word(axis), datatype: head[28 + axis] };
    let [height, width, point_step, row_step] = [3, 4, 5, 6].map(word);
    let fields = (0..3).map(field).collect();
    let cloud = PointCloud2 { height, width, fields, is_bigendian: head[31] != 0, point_step, row_step, data };
    let _ = cloud.for_each_batch(|points| Promises.points(points));
}

/// Reads a trajectory, or a log that is not a bag.
pub fn trajectory(bytes: &[u8]) {
    crate::log::fuzz(bytes);
}

/// Reads the flight in a bag.
pub fn poses(path: &Path) {
    let _ = crate::read_trajectory(path);
}

/// Reads a fence file or a mission, and places its fences.
pub fn fences(bytes: &[u8]) {
    let _ = crate::text::read_all(bytes, 1 << 20).map(|text| crate::fences::fuzz(&text));
}

/// Panics where a reader breaks what [`Sink`] promises.
struct Promises;

impl Sink for Promises {
    fn declare(&mut self, declared: Declared) -> Result<()> {
        assert!([declared.horizontal, declared.vertical].iter().flatten().all(|unit| unit.is_finite() && *unit > 0.0));
        Ok(())
    }

    fn points(&mut self, points: &[[f64; 3]]) -> Result<()> {
        assert!(points.as_flattened().iter().all(|value| value.is_finite()));
        Ok(())
    }

    fn ignored(&mut self, points: &[[f64; 3]], _: &'static str) {
        let _ = self.points(points);
    }

    fn mesh(&mut self, vertices: Vec<[f64; 3]>, triangles: Vec<[u32; 3]>) -> Result<()> {
        assert!(!triangles.is_empty());
        triangles.iter().try_for_each(|triangle| self.points(&triangle.map(|index| vertices[index as usize])))
    }

    fn octree(&mut self, tree: Octree<'_>) -> Result<()> {
        tree.for_each_leaf(|corner, edge, _| {
            assert!(edge.is_power_of_two() && corner.iter().all(|index| index % edge as i32 == 0));
            Ok(())
        })
    }

    fn elevation(&mut self, grid: Elevation, _: Option<f64>) -> Result<()> {
        grid.into_terrain(None, &Control::default()).map(drop)
    }

    fn ground(&mut self, height: f64) -> Result<()> {
        self.points(&[[height; 3]])
    }

    fn warn(&mut self, _: String) {}

    fn detail(&mut self, _: &'static str, _: String) {}
}
