use super::{assert_refused, read};
use crate::map::Declared;
use crate::{Overrides, Scenario};
use laz::{LazVlrBuilder, compress_buffer};
use sightpath::Control;
use std::io::{Cursor, Write};

const SURVEY_FOOT: f64 = 1200.0 / 3937.0;
const HEADER_BYTES: usize = 375;

/// A point in centimetres, its class, and whether it is withheld.
pub(super) type Point = ([i32; 3], u8, bool);

fn put(bytes: &mut [u8], at: usize, value: &[u8]) {
    bytes[at..at + value.len()].copy_from_slice(value);
}

/// LAS 1.4 in point format 0 or 6, with one record of the coordinate system.
pub(super) fn file(format: u8, compressed: bool, (id, projection): (u16, &[u8]), points: &[Point]) -> Vec<u8> {
    let length: u16 = if format == 0 { 20 } else { 30 };
    let layout = LazVlrBuilder::default().with_point_format(format, 0).unwrap().with_fixed_chunk_size(1000).build();
    let mut compression = Vec::new();
    layout.write_to(&mut compression).unwrap();
    let mut bytes = vec![0; HEADER_BYTES];
    for (owner, id, content) in [("LASF_Projection", id, projection), ("laszip encoded", 22204, &compression)] {
        let mut head = [0; 54];
        put(&mut head, 2, owner.as_bytes());
        put(&mut head, 18, [id, content.len() as u16].map(u16::to_le_bytes).as_flattened());
        bytes.extend(head.iter().chain(content));
    }
    let start = bytes.len() as u32;
    put(&mut bytes, 0, b"LASF");
    put(&mut bytes, 24, &[1, 4]);
    put(&mut bytes, 94, &(HEADER_BYTES as u16).to_le_bytes());
    put(&mut bytes, 96, [start, 2].map(u32::to_le_bytes).as_flattened());
    bytes[104] = format | u8::from(compressed) << 7;
    put(&mut bytes, 105, &length.to_le_bytes());
    put(&mut bytes, 131, [0.01; 3].map(f64::to_le_bytes).as_flattened());
    put(&mut bytes, 247, &(points.len() as u64).to_le_bytes());

    let mut body = vec![0; points.len() * usize::from(length)];
    for (record, &(at, class, withheld)) in body.chunks_mut(length.into()).zip(points) {
        put(record, 0, at.map(i32::to_le_bytes).as_flattened());
        let withheld = u8::from(withheld);
        put(record, 15, &if format == 0 { [class | withheld << 7, 0] } else { [withheld << 2, class] });
    }
    let mut file = Cursor::new(bytes);
    file.set_position(start.into());
    if compressed {
        compress_buffer(&mut file, &body, layout).unwrap()
    } else {
        file.write_all(&body).unwrap()
    }
    file.into_inner()
}

fn scatter(count: usize) -> Vec<Point> {
    let mut random = fastrand::Rng::with_seed(2);
    (0..count).map(|_| ([(); 3].map(|()| random.i32(-9999..9999)), random.u8(..20), random.u8(..9) == 0)).collect()
}

fn each_kind(points: &[Point]) -> [Vec<u8>; 4] {
    [(0, false), (0, true), (6, false), (6, true)].map(|(format, packed)| file(format, packed, (0, &[]), points))
}

fn declared(id: u16, content: &[u8]) -> Declared {
    read(file(0, false, (id, content), &[])).unwrap().declared
}

fn with_keys(keys: &[(u16, u16)]) -> Vec<u8> {
    let entries = [(1, 0)].iter().chain(keys).flat_map(|&(id, value)| [id, 0, 1, value]);
    file(0, false, (34735, &Vec::from_iter(entries.flat_map(u16::to_le_bytes))), &[])
}

fn lengths(horizontal: f64, vertical: Option<f64>) -> Declared {
    Declared { horizontal: Some(horizontal), vertical, ..Declared::default() }
}

#[test]
fn points_come_in_order_with_noise_and_withheld_ones_apart() {
    for count in [0, 1, 1000, 1001, 5500] {
        let points = scatter(count);
        let solid = points.iter().filter(|(_, class, withheld)| ![7, 18].contains(class) && !withheld);
        let solid: Vec<_> = solid.map(|point| point.0.map(|at| f64::from(at) * 0.01)).collect();
        for bytes in each_kind(&points) {
            let contents = read(bytes).unwrap();
            assert_eq!((&contents.points, contents.ignored.len()), (&solid, count - solid.len()));
        }
    }
}

#[test]
fn units_come_from_wkt() {
    let wkt = |text: &str| declared(2112, text.as_bytes());
    let globe = r#"GEOGCS["NAD83",DATUM["x",SPHEROID["GRS 1980",6378137,298.25]],UNIT["degree",0.01745]]"#;
    let plane = format!(r#"PROJCS["A (ft), [b]",{globe},UNIT["foot",0.3048],AXIS["X",EAST]]"#);
    assert!(wkt(globe).degrees);
    assert_eq!(wkt(&plane), lengths(0.3048, None));
    assert_eq!(wkt(&format!(r#"COMPD_CS["c",{plane},VERT_CS["v",UNIT["metre",1]]]"#)), lengths(0.3048, Some(1.0)));
    assert_eq!(wkt(&format!(r#"{plane},VERTCS["v",UNIT["Foot_US",1.0]]"#)), lengths(0.3048, Some(SURVEY_FOOT)));
    let second = r#"PROJCRS["p",BASEGEOGCRS["g",ELLIPSOID["e",1,2,LENGTHUNIT["metre",1]]],
        CS[Cartesian,2],AXIS["(E)",east,LENGTHUNIT["foot",0.3048]]]"#;
    assert_eq!(wkt(second), lengths(0.3048, None));
    assert_eq!(read(file(0, false, (2112, "A[".repeat(9999).as_bytes()), &[])).unwrap().warnings.len(), 1);
}

#[test]
fn units_come_from_geotiff_keys() {
    let keys = |keys: &[(u16, u16)]| read(with_keys(keys)).unwrap().declared;
    assert_eq!(keys(&[(3076, 9002), (4099, 9001)]), lengths(0.3048, Some(1.0)));
    assert_eq!(keys(&[(3072, 2263)]), lengths(SURVEY_FOOT, None));
    assert_eq!(keys(&[(3072, 2992), (4096, 6360)]), lengths(0.3048, Some(SURVEY_FOOT)));
    assert_eq!(keys(&[(3072, 2992), (4096, 5703)]), lengths(0.3048, Some(1.0)));
    assert_eq!(keys(&[(2048, 4326), (3072, 32632)]), lengths(1.0, None));
    assert_eq!(keys(&[(3072, 2314)]), lengths(0.304_797_265_4, None));
    assert!(keys(&[(1024, 2), (2048, 4326)]).degrees);
}

#[test]
fn systems_that_mislead_are_warned_of_or_refused() {
    let with_wkt = |text: &str| file(0, false, (2112, text.as_bytes()), &[]);
    for (bytes, words) in [
        (with_keys(&[(3072, 2227), (4096, 5703)]), "mislabelled"),
        (with_keys(&[(3072, 1111)]), "EPSG:1111"),
        (with_wkt(r#"PROJCS["A World Mercator",UNIT["metre",1]]"#), "Mercator"),
    ] {
        assert!(read(bytes).unwrap().warnings[0].contains(words), "{words}");
    }
    for bytes in [
        with_keys(&[(3072, 2227), (4096, 5703), (4099, 9003)]),
        with_keys(&[(3072, 2227), (4096, 5103)]),
        with_keys(&[(3072, 32632), (4096, 5703)]),
        with_wkt(r#"PROJCS["NZGD2000 / New Zealand Transverse Mercator 2000",UNIT["metre",1]]"#),
    ] {
        assert_eq!(read(bytes).unwrap().warnings, [""; 0]);
    }
    for bytes in [with_keys(&[(1024, 3)]), with_keys(&[(2048, 4978)]), with_wkt(r#"GEOCCS["WGS 84",UNIT["metre",1]]"#)]
    {
        assert!(read(bytes).unwrap().declared.geocentric);
    }
}

#[test]
fn a_geocentric_file_with_no_extent_is_refused_unless_its_points_show_the_label_to_be_wrong() {
    let folder = tempfile::tempdir().unwrap();
    for (at, is_refused) in
        [([400_000_000, 60_000_000, 491_000_000], true), ([51_500_000, 491_000_000, 232_000], false)]
    {
        let (path, mut overrides) = (folder.path().join("site.las"), Overrides::default());
        std::fs::write(&path, file(0, false, (2112, br#"GEOCCS["x",UNIT["metre",1]]"#), &[(at, 2, false)])).unwrap();
        overrides.map_files(&[path]).unwrap();
        let map = Scenario::from_text("", "site", &overrides).unwrap().load_map(&Control::default(), |_| {});
        assert_eq!(map.is_err_and(|error| error.to_string().contains("geocentric")), is_refused);
    }
}

#[test]
fn counts_that_disagree_with_the_body_are_refused() {
    for original in each_kind(&scatter(2500)) {
        let claims =
            [0, 1000, 2490, 2510, 4_000_000_000, u64::MAX].map(|count: u64| (247, count.to_le_bytes().to_vec()));
        for (at, value) in claims.into_iter().chain([96, 100, 243].map(|at| (at, vec![0xff; 4]))) {
            let mut bytes = original.clone();
            put(&mut bytes, at, &value);
            assert_refused(bytes, "truncated or damaged");
        }
    }
}

#[test]
fn huge_chunk_tables_and_layers_are_refused() {
    let original = file(6, true, (0, &[]), &scatter(10));
    let word = |at: usize| u32::from_le_bytes(original[at..at + 4].try_into().unwrap()) as usize;
    for at in [word(word(96)) + 4, word(96) + 8 + 30 + 4] {
        let mut bytes = original.clone();
        put(&mut bytes, at, &[0xff; 4]);
        assert_refused(bytes, "truncated or damaged");
    }
}

#[test]
fn a_truncated_file_is_refused_and_a_damaged_one_does_not_panic() {
    let mut random = fastrand::Rng::with_seed(3);
    for original in each_kind(&scatter(12)) {
        for length in 4..original.len() {
            assert!(read(&original[..length]).is_err(), "cut at {length} of {}", original.len());
            let mut bytes = original.clone();
            bytes[length] = random.u8(..);
            assert!(read(bytes).unwrap_or_default().points.as_flattened().iter().all(|value| value.is_finite()));
        }
    }
}
