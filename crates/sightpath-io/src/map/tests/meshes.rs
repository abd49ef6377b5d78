use super::{Contents, assert_refused, read, read_as};
use glam::{DQuat, DVec2, DVec3};
use sightpath::{Control, ErrorKind};
use std::collections::HashMap;

const CORNERS: [[f64; 3]; 4] = [[0.0, 0.0, 1.0], [2.0, 0.0, 1.0], [2.0, 3.0, 1.0], [0.0, 3.0, 1.5]];
const VERTICES: &str = "v 0 0 1\nv 2 0 1\nv 2 3 1\nv 0 3 1.5\n";
const XYZ: &str = "property float x\nproperty float y\nproperty float z\n";
const FACET: &str = "facet normal 0 0 1\nouter loop\nvertex 0 0 1\nvertex 2 0 1\nvertex 2 3 1\nendloop\nendfacet\n";

/// A quad, with its face first, a list in each vertex, and a newline as the first byte of a binary body.
fn ply(format: &str, ending: &str) -> Vec<u8> {
    let header = format!(
        "ply\nformat {format} 1.0\ncomment a # b\nelement face 1\nproperty uchar flags\n\
         property list uchar int vertex_indices\nelement vertex 4\nproperty double Z\n\
         property list uchar int views\nproperty float x\nproperty int y\nend_header\n"
    );
    let mut bytes = header.replace('\n', ending).into_bytes();
    macro_rules! put {
        ($($value:expr),*) => {{
            $(match format {
                "ascii" => bytes.extend(format!("{} ", $value).bytes()),
                "binary_big_endian" => bytes.extend($value.to_be_bytes()),
                _ => bytes.extend($value.to_le_bytes()),
            })*
            bytes.extend(ending.bytes().filter(|_| format == "ascii"));
        }};
    }
    put!(b'\n', 4u8, 0i32, 1i32, 2i32, 3i32);
    for [x, y, z] in CORNERS {
        put!(z, 1u8, 7i32, x as f32, y as i32);
    }
    bytes
}

fn text_ply(elements: &str, rows: &str) -> String {
    format!("ply\nformat ascii 1.0\nelement vertex 4\n{XYZ}{elements}end_header\n{}{rows}", VERTICES.replace("v ", ""))
}

fn binary_stl(title: &[u8], count: u32) -> Vec<u8> {
    let mut bytes = title.to_vec();
    bytes.resize(80, b' ');
    bytes.extend(count.to_le_bytes().into_iter().chain([0; 12]));
    bytes.extend(CORNERS[..3].as_flattened().iter().flat_map(|&value| (value as f32).to_le_bytes()).chain([0; 2]));
    bytes
}

fn files() -> [(&'static str, Vec<u8>); 5] {
    [
        ("a.ply", ply("binary_little_endian", "\n")),
        ("a.ply", ply("binary_big_endian", "\r\n")),
        ("a.ply", ply("ascii", "\n").trim_ascii_end().to_vec()),
        ("a.stl", binary_stl(b"solid part", 1)),
        ("a.stl", format!("solid part\n{FACET}endsolid").into_bytes()),
    ]
}

fn obj(statements: &str) -> Contents {
    read(format!("{VERTICES}{statements}")).unwrap()
}

#[test]
fn every_ply_encoding_gives_the_same_mesh() {
    for format in ["ascii", "binary_little_endian", "binary_big_endian"] {
        for ending in ["\n", "\r\n"] {
            let mesh = read(ply(format, ending)).unwrap();
            assert_eq!((mesh.vertices, mesh.triangles), (CORNERS.to_vec(), vec![[0, 1, 2], [2, 3, 0]]), "{format}");
        }
    }
}

#[test]
fn a_ply_cloud_keeps_every_finite_point_in_full_precision() {
    let rows: String = (0..20_000).map(|x| format!("{x} 5400000.01 0\n")).collect();
    let file =
        format!("ply\nformat ascii 1.0\nelement vertex 20001\n{XYZ}element face 0\nend_header\n1.#INF 0 0\n{rows}");
    let cloud = read(file).unwrap();
    assert!(cloud.points.into_iter().eq((0..20_000).map(|x| [f64::from(x), 5_400_000.01, 0.0])));
}

#[test]
fn strips_wires_and_points_are_kept() {
    let strips = text_ply("element tristrips 1\nproperty list int int vertex_indices\n", "9 0 1 3 2 -1 1 2 3 3\n");
    assert_eq!(read(strips).unwrap().triangles, [[0, 1, 3], [3, 1, 2], [1, 2, 3]]);
    let edges = text_ply("element edge 1\nproperty int vertex1\nproperty int vertex2\n", "0 2\n");
    assert_eq!(read(edges).unwrap().triangles, [[0, 2, 2], [1, 1, 1], [3, 3, 3]]);
    assert_eq!(obj("f 1 2 3\nl 1 2 3\np 4").triangles, [[0, 1, 2], [0, 1, 1], [1, 2, 2], [3, 3, 3]]);
}

#[test]
fn nothing_is_dropped_silently() {
    assert!(obj("f 1 2 3").warnings[0].contains("1 of the vertices belong to no face"));
    assert!(read(text_ply("element ball 1\nproperty float r\n", "1\n")).unwrap().warnings[0].contains("element ball"));
    let holed = read(format!("v nan 0 0\n{VERTICES}f 1 2 3\nf 3 4 5")).unwrap();
    assert_eq!((holed.vertices, holed.triangles), (CORNERS.to_vec(), vec![[0, 1, 1], [1, 2, 3]]));
    assert!(holed.warnings[0].contains("NaN"));
    assert_refused(format!("{VERTICES}cstype bezier\nsurf 0 1 0 1 1 2 3 4"), "line 6: free-form");
    assert_refused(format!("{VERTICES}call other.obj"), "`call`");
    assert_refused(text_ply("", "1 1 1\n"), "more data follows");
    assert_refused(binary_stl(b"solid", 0), "counts 0 triangles, but 1 follow");
}

#[test]
fn obj_faces_read_alike_however_they_are_written() {
    let plain = obj("f 1 2 3 4");
    for face in ["f -4 -3 -2 -1", "F 1/1 2//2 3/3/3 4// # top", "f 1 2\\\r\n3 \\\n 4", "g C:\\parts\\\nf 1 2 3 4"] {
        assert_eq!(obj(face), plain, "{face}");
    }
    assert_eq!(read(format!("o top\nf 1 2 3 4\n{VERTICES}")).unwrap(), plain);
    assert_eq!(obj("").points, CORNERS);
}

#[test]
fn bad_indices_and_numbers_are_named() {
    for (face, words) in [("f 0 1 2", "`0`"), ("f -5 1 2", "`-5`"), ("f 1 2 5", "vertex 5"), ("v 1,5 2 3", "`1,5`")] {
        assert_refused(format!("{VERTICES}{face}"), words);
    }
    for (face, words) in [("3 0 1 4", "vertex 4"), ("3 0 1 -1", "-1 is not"), ("4000000000 0", "cannot have")] {
        assert_refused(text_ply("element face 1\nproperty list uint int vertex_index\n", face), words);
    }
}

#[test]
fn every_kind_of_stl_gives_the_same_mesh() {
    let text = format!("solid\nendsolid\nsolid a vertex\n{FACET}end solid a\n");
    let texts = [text.to_uppercase(), text.replace('\n', " "), text.replace("0 0 1\no", "-1.#IND 0 0\no"), text];
    let titles = [&b"solid a\n"[..], b"ply\n", b"\xff\xfes\0", b"\0"];
    for bytes in texts.map(String::into_bytes).into_iter().chain(titles.map(|title| binary_stl(title, 1))) {
        let mesh = read(bytes).unwrap();
        assert_eq!((&mesh.vertices[..], &mesh.triangles[..]), (&CORNERS[..3], &[[0, 1, 2]][..]));
    }
}

#[test]
fn every_truncation_of_a_ply_or_stl_is_an_error() {
    for (name, bytes) in files() {
        for length in 0..bytes.len() {
            assert!(read_as(name, &bytes[..length], &Control::default()).is_err(), "{name} cut at {length}");
        }
    }
}

#[test]
fn counts_are_checked_against_the_size_and_the_limit() {
    for format in ["ascii", "binary_big_endian"] {
        let file = format!("ply\nformat {format} 1.0\nelement vertex 9000000000\n{XYZ}end_header\n1 2 3\n");
        assert_refused(file, "counts 9000000000");
    }
    assert_refused(binary_stl(b"solid", u32::MAX), "counts 4294967295");
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, binary_stl(b"", 20_000_001)).unwrap();
    file.as_file().set_len(84 + 50 * 20_000_001).unwrap();
    let error = super::read_file(file.path(), None, &mut Contents::default(), &Control::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLarge);
}

#[test]
fn damaged_meshes_are_refused_or_well_formed() {
    let mut random = fastrand::Rng::with_seed(2);
    for (name, original) in files().into_iter().chain([("a.obj", format!("{VERTICES}f 1 2 -2 4 2\nl 1 2").into())]) {
        for _ in 0..400 {
            let mut bytes = original.clone();
            bytes[random.usize(..original.len())] = if random.bool() { random.u8(..) } else { random.u8(b'0'..=b'9') };
            if let Ok(mesh) = read_as(name, &bytes, &Control::default()) {
                assert!(mesh.vertices.as_flattened().iter().all(|value| value.is_finite()));
                assert!(mesh.triangles.as_flattened().iter().all(|&index| (index as usize) < mesh.vertices.len()));
            }
        }
    }
}

/// Reads an outline as one turned face, checks that the triangles keep its edges, and returns their area less its own.
fn excess_area(outline: &[DVec2], turn: DQuat) -> (f64, Vec<String>) {
    let count = outline.len() as u32;
    let placed = outline.iter().map(|point| turn * point.extend(0.0));
    let vertices: String = placed.map(|DVec3 { x, y, z }| format!("v {x} {y} {z}\n")).collect();
    let mesh =
        read(format!("{vertices}f{}", (1..=count).map(|index| format!(" {index}")).collect::<String>())).unwrap();
    assert_eq!(mesh.triangles.len(), outline.len() - 2);
    let (mut balance, mut area, mut own) = (HashMap::new(), 0.0, 0.0);
    let mut add = |a: u32, b: u32| *balance.entry((a.min(b), a.max(b))).or_insert(0) += if a < b { 1 } else { -1 };
    for &[a, b, c] in &mesh.triangles {
        [(a, b), (b, c), (c, a)].into_iter().for_each(|(from, to)| add(from, to));
        let [a, b, c] = [a, b, c].map(|index| outline[index as usize]);
        area += (b - a).perp_dot(c - a).abs() / 2.0;
    }
    for (from, to) in (0..count).map(|index| (index, (index + 1) % count)) {
        add(to, from);
        own += outline[from as usize].perp_dot(outline[to as usize]) / 2.0;
    }
    assert!(balance.values().all(|&sum| sum == 0));
    (area - own.abs(), mesh.warnings)
}

fn outline(points: &[(i32, i32)]) -> Vec<DVec2> {
    points.iter().map(|&(x, y)| DVec2::new(x.into(), y.into())).collect()
}

fn star(count: usize, random: &mut fastrand::Rng) -> Vec<DVec2> {
    let step = std::f64::consts::TAU / count as f64;
    (0..count).map(|index| DVec2::from_angle(index as f64 * step) * (0.1 + random.f64())).collect()
}

#[test]
fn concave_faces_are_covered_exactly() {
    let mut random = fastrand::Rng::with_seed(3);
    let window = [(0, 0), (6, 0), (6, 6), (0, 6), (0, 0), (2, 2), (2, 4), (4, 4), (4, 2), (2, 2)];
    for case in 0..3000 {
        let mut face = match case % 3 {
            0 => star(random.usize(4..60), &mut random),
            1 => outline(&window),
            // A skyline, full of collinear and repeated corners.
            _ => {
                let roofs = (0..8).map(|x| (x, random.i32(1..4))).flat_map(|(x, y)| [(x, y), (x + 1, y)]);
                outline(&roofs.chain([(8, 0), (4, 0), (0, 0)]).collect::<Vec<_>>())
            }
        };
        let first = random.usize(..face.len());
        face.rotate_left(first);
        let turn = DQuat::from_scaled_axis(DVec3::from([(); 3].map(|()| random.f64() * 6.0)));
        let (excess, warnings) = excess_area(&face, if random.bool() { turn } else { DQuat::IDENTITY });
        assert!(excess.abs() < 1e-9 && warnings.is_empty(), "{excess} {warnings:?} {face:?}");
    }
}

#[test]
fn faces_that_cannot_be_clipped_keep_their_edges() {
    let cut = |face: &[DVec2]| excess_area(face, DQuat::IDENTITY);
    assert_eq!(cut(&outline(&[(0, 0), (1, 0), (2, 0), (3, 0)])), (0.0, vec![]));
    assert!(cut(&outline(&[(0, 0), (2, 2), (2, 0), (0, 2)])).1[0].contains("cross themselves"));
    assert!(cut(&star(100_000, &mut fastrand::Rng::with_seed(4))).1[0].contains("too intricate"));
}
