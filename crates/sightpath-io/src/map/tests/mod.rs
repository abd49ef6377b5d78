//! The readers, on files made here and on public samples.

mod equivalence;
mod las;
mod mcap;
mod meshes;
mod octomap;
mod pcd;
mod samples;
mod xyz;

use super::{Declared, Elevation, Octree, Sink, read_file};
use sightpath::{Control, ErrorKind, Result};

#[derive(Debug, Default, PartialEq)]
struct Contents {
    points: Vec<[f64; 3]>,
    ignored: Vec<([f64; 3], &'static str)>,
    vertices: Vec<[f64; 3]>,
    triangles: Vec<[u32; 3]>,
    declared: Declared,
    warnings: Vec<String>,
    details: Vec<(&'static str, String)>,
    resolution: f64,
    leaves: Vec<([i32; 3], u32, bool)>,
}

impl Sink for Contents {
    fn declare(&mut self, declared: Declared) -> Result<()> {
        self.declared = declared;
        Ok(())
    }

    fn ignored(&mut self, points: &[[f64; 3]], why: &'static str) {
        self.ignored.extend(points.iter().map(|&point| (point, why)));
    }

    fn mesh(&mut self, vertices: Vec<[f64; 3]>, triangles: Vec<[u32; 3]>) -> Result<()> {
        (self.vertices, self.triangles) = (vertices, triangles);
        Ok(())
    }

    fn elevation(&mut self, grid: Elevation, _: Option<f64>) -> Result<()> {
        self.points
            .extend(grid.heights.iter().filter(|height| !height.is_nan()).map(|&height| [0.0, 0.0, height.into()]));
        Ok(())
    }

    fn ground(&mut self, height: f64) -> Result<()> {
        self.details.push(("ground", height.to_string()));
        Ok(())
    }

    fn warn(&mut self, warning: String) {
        self.warnings.push(warning);
    }

    fn detail(&mut self, name: &'static str, value: String) {
        self.details.push((name, value));
    }

    fn points(&mut self, points: &[[f64; 3]]) -> Result<()> {
        self.points.extend(points);
        Ok(())
    }

    fn octree(&mut self, tree: Octree<'_>) -> Result<()> {
        self.resolution = tree.resolution();
        tree.for_each_leaf(|corner, edge, occupied| {
            self.leaves.push((corner, edge, occupied));
            Ok(())
        })
    }
}

fn read_as(name: &str, bytes: &[u8], control: &Control) -> Result<Contents> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, bytes).unwrap();
    let mut contents = Contents::default();
    read_file(&path, None, &mut contents, control).map(|()| contents)
}

fn read(bytes: impl AsRef<[u8]>) -> Result<Contents> {
    read_as("map", bytes.as_ref(), &Control::default())
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, words: &str) {
    let message = read(bytes).unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

fn binary_files() -> [Vec<u8>; 5] {
    [
        mcap::small_bag(),
        octomap::full_tree("ColorOcTree", 3),
        octomap::small_tree(),
        pcd::mixed_cloud("binary"),
        pcd::mixed_cloud("binary_compressed"),
    ]
}

#[test]
fn content_outranks_the_extension() {
    assert_eq!(read_as("map.pcd", &octomap::small_tree(), &Control::default()).unwrap().leaves.len(), 3);
    assert_eq!(read_as("map.bt", &pcd::mixed_cloud("binary"), &Control::default()).unwrap().points.len(), 2);
}

#[test]
fn other_files_are_named_for_what_they_are() {
    assert_refused("", "empty");
    assert_refused("version https://git-lfs.github.com/spec/v1\n", "git lfs pull");
    assert_refused(b"\x28\xb5\x2f\xfd and so on", "unpack it");
    assert_refused("hello", "not a map in a known format");
}

#[test]
fn every_truncation_is_an_error() {
    for bytes in binary_files() {
        for length in 0..bytes.len() {
            assert!(read(&bytes[..length]).is_err(), "cut at {length} of {}", bytes.len());
        }
    }
}

#[test]
fn damage_never_panics_or_lets_a_non_finite_point_through() {
    let mut random = fastrand::Rng::with_seed(1);
    for original in binary_files() {
        for _ in 0..1500 {
            let mut bytes = original.clone();
            for _ in 0..random.usize(1..4) {
                let value = if random.bool() { random.u8(..) } else { random.u8(b'0'..=b'9') };
                bytes[random.usize(..original.len())] = value;
            }
            match read(&bytes) {
                Ok(contents) => assert!(contents.points.as_flattened().iter().all(|value| value.is_finite())),
                Err(error) => assert!(matches!(error.kind(), ErrorKind::Invalid | ErrorKind::TooLarge)),
            }
        }
    }
}

#[test]
fn reading_can_be_cancelled() {
    let control = Control::default();
    control.cancel();
    for bytes in binary_files() {
        assert_eq!(read_as("map", &bytes, &control).unwrap_err().kind(), ErrorKind::Cancelled);
    }
}
