//! One scene, a cube of 4 m, saved in every format.

use super::{las, mcap, octomap};
use crate::{Overrides, Scenario};
use sightpath::Control;

const SCENARIO: &str = "route = { start = [-6, 2, 2], goal = [10, 2.5, 2] }
    map = { unknown = 'free', solid_below = false, bounds = { min = [-8, -6, 1], max = [12, 10, 3] } }";
const FACES: [[usize; 4]; 6] = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];

fn rows(points: &[[f64; 3]], before: &str, between: &str) -> String {
    points.iter().map(|[x, y, z]| format!("{before}{x}{between}{y}{between}{z}\n")).collect()
}

fn ply_header(vertices: usize, faces: usize) -> String {
    let vertex = format!("element vertex {vertices}\nproperty float x\nproperty float y\nproperty float z");
    format!(
        "ply\nformat ascii 1.0\n{vertex}\nelement face {faces}\nproperty list uchar int vertex_indices\nend_header\n"
    )
}

fn clouds() -> Vec<(&'static str, Vec<u8>)> {
    let grid = (0..41 * 41 * 41).map(|cell| [cell % 41, cell / 41 % 41, cell / 41 / 41].map(|step| 10 * step));
    let surface: Vec<_> = grid.filter(|at| at.contains(&0) || at.contains(&400)).map(|at| (at, 1, false)).collect();
    let points: Vec<_> = surface.iter().map(|point| point.0.map(|at| f64::from(at) / 100.0)).collect();
    let in_feet: Vec<_> =
        surface.iter().map(|point| (point.0.map(|at| (f64::from(at) / 0.3048).round() as i32), 1, false)).collect();
    let (count, text) = (points.len(), rows(&points, "", " "));
    vec![
        ("pcd", format!("FIELDS x y z\nPOINTS {count}\nDATA ascii\n{text}").into()),
        ("ply", (ply_header(count, 0) + &text).into()),
        ("pts", format!("{count}\n{text}").into()),
        ("csv", format!("x,y,z\n{}", rows(&points, "", ",")).into()),
        ("xyz", text.into()),
        ("las", las::file(0, false, (0, &[]), &surface)),
        ("laz", las::file(6, true, (2112, br#"LOCAL_CS["site",UNIT["foot",0.3048]]"#), &in_feet)),
        ("mcap", mcap::bag_of(&points)),
    ]
}

fn meshes() -> Vec<(&'static str, Vec<u8>)> {
    let corners: Vec<_> = (0..8).map(|corner| [0, 1, 2].map(|axis| f64::from(4 * (corner >> axis & 1)))).collect();
    let faces = |tag: &str, first: usize| -> String {
        let numbered = FACES.iter().map(|face| face.map(|corner| (corner + first).to_string()).join(" "));
        numbered.map(|face| format!("{tag} {face}\n")).collect()
    };
    let triangles = FACES.iter().flat_map(|&[a, b, c, d]| [[a, b, c], [a, c, d]]);
    let facets = triangles.map(|triangle| rows(&triangle.map(|corner| corners[corner]), "vertex ", " "));
    let facets: String =
        facets.map(|rows| format!("facet normal 0 0 0\nouter loop\n{rows}endloop\nendfacet\n")).collect();
    vec![
        ("ply", (ply_header(8, 6) + &rows(&corners, "", " ") + &faces("4", 0)).into()),
        ("obj", (rows(&corners, "v ", " ") + &faces("f", 1)).into()),
        ("stl", format!("solid cube\n{facets}endsolid cube\n").into()),
    ]
}

/// The cube is one leaf, twelve levels down.
fn octrees() -> Vec<(&'static str, Vec<u8>)> {
    let children = [&[0x80][..], &[1; 11], &[0]].concat();
    let nodes = children.into_iter().flat_map(|children| 2f32.to_le_bytes().into_iter().chain([children]));
    vec![
        ("bt", octomap::tree(13, &[&[0xc000][..], &[0b11; 10], &[0b10]].concat())),
        ("ot", "# Octomap OcTree file\nid OcTree\nsize 13\nres 0.25\ndata\n".bytes().chain(nodes).collect()),
    ]
}

fn length_of_flight(overrides: &Overrides) -> f64 {
    let scenario = Scenario::from_text(SCENARIO, "cube", overrides).unwrap();
    scenario.plan(&Control::default(), |_| {}).unwrap().trajectory.length()
}

#[test]
fn every_format_gives_the_flight_that_a_box_does() {
    let mut overrides = Overrides::default();
    overrides.set("map.boxes=[{ min = [0, 0, 0], max = [4, 4, 4] }]").unwrap();
    let (expected, straight) = (length_of_flight(&overrides), length_of_flight(&Overrides::default()));
    let folder = tempfile::tempdir().unwrap();
    for (extension, bytes) in [clouds(), meshes(), octrees()].concat() {
        let path = folder.path().join("cube").with_extension(extension);
        std::fs::write(&path, bytes).unwrap();
        let mut overrides = Overrides::default();
        overrides.map_files(&[path]).unwrap();
        let length = length_of_flight(&overrides);
        assert!((length - expected).abs() < 0.3 * (expected - straight), "{extension}: {length} m, not {expected} m");
    }
}
