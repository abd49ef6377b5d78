use super::{assert_refused, read};

const XYZ: &str = "VERSION .5\nFIELDS x y z\nSIZE 4 4 4\nTYPE F F F\n";
const MIXED_POINTS: [[f64; 3]; 2] = [[1.5, 5403586.123, -7.0], [-2.25, 0.0, 300.0]];

/// Fields out of order, in both cases, of several types and counts, with padding and one NaN point.
/// The binary body begins with a newline byte.
pub(super) fn mixed_cloud(encoding: &str) -> Vec<u8> {
    let header = format!(
        "# .PCD v0.7\nVERSION 0.7\nFIELDS ring Z _ y X\nSIZE 1 2 1 8 4\nTYPE U I U F F\nCOUNT 2 1 3 1 1\n\
         WIDTH 3\nHEIGHT 1\nVIEWPOINT 0 0 0 1 0 0 0\nPOINTS 3\nDATA {encoding}\n"
    );
    let points = [MIXED_POINTS[0], [f64::NAN, 0.0, 0.0], MIXED_POINTS[1]];
    let records = points.map(|[x, y, z]| -> [Vec<u8>; 5] {
        let (x, y, z) = ((x as f32).to_le_bytes(), y.to_le_bytes(), (z as i16).to_le_bytes());
        [vec![b'\n'; 2], z.into(), vec![0; 3], y.into(), x.into()]
    });
    let compress = |fields: &[usize]| {
        let plain: Vec<u8> = fields.iter().flat_map(|&f| records.iter().flat_map(move |r| r[f].clone())).collect();
        // Literal runs are valid LZF; the public samples cover back-references.
        let packed: Vec<u8> = plain.chunks(32).flat_map(|run| [&[run.len() as u8 - 1], run].concat()).collect();
        [&(packed.len() as u32).to_le_bytes()[..], &(plain.len() as u32).to_le_bytes(), &packed].concat()
    };
    let body = match encoding {
        "ascii" => points.map(|[x, y, z]| format!("10 10 {z} 0 0 0 {y} {x}\n")).concat().into_bytes(),
        "ASCII" => points.map(|[x, y, z]| format!("10\t10 {z} {y} {x}\r\n\n")).concat().into_bytes(),
        "binary" => records.concat().concat(),
        "binary_compressed" => compress(&[0, 1, 2, 3, 4]),
        _ => compress(&[0, 1, 3, 4]),
    };
    [header.into_bytes(), body].concat()
}

#[test]
fn all_encodings_give_the_same_points() {
    // The upper-case ones leave the padding out of the body.
    for encoding in ["ascii", "ASCII", "binary", "binary_compressed", "BINARY_COMPRESSED"] {
        assert_eq!(read(mixed_cloud(encoding)).unwrap().points, MIXED_POINTS, "{encoding}");
    }
}

#[test]
fn text_keeps_utm_digits_in_any_text_encoding() {
    let text =
        format!("\u{feff}{XYZ}POINTS 2\nDATA ascii\n289814.15 4320978.61 1e2\n-nan(ind) inf 0").replace('\n', "\r");
    for bytes in [text.encode_utf16().flat_map(u16::to_le_bytes).collect(), text.into_bytes()] {
        assert_eq!(read(bytes).unwrap().points, [[289814.15, 4320978.61, 100.0]]);
    }
}

#[test]
fn clouds_longer_than_a_batch_lose_nothing() {
    let points: Vec<_> = (0..50_000).map(|index| [f64::from(index), 1.0, 2.0]).collect();
    let header = |encoding| format!("{XYZ}POINTS {}\nDATA {encoding}\n", points.len());
    let rows: String = points.iter().map(|[x, y, z]| format!("{x} {y} {z}\n")).collect();
    assert!(read(header("ascii") + &rows).unwrap().points == points);
    let records = points.as_flattened().iter().flat_map(|&value| (value as f32).to_le_bytes());
    let padded: Vec<u8> = header("binary").bytes().chain(records).chain([0; 4000]).collect();
    assert!(read(padded).unwrap().points == points);
}

#[test]
fn bad_rows_are_named_by_line() {
    assert_refused(format!("{XYZ}POINTS 2\nDATA ascii\n1 2 3\n1 2\n"), "line 8: `1 2` has 2 values");
    assert_refused(format!("{XYZ}POINTS 1\nDATA ascii\n1 2,5 3\n"), "line 7: y is `2,5`");
    assert_refused(format!("{XYZ}POINTS 2\nDATA ascii\n1 2 3\n"), "POINTS is 2, but 1 rows");
    assert_refused(format!("{XYZ}POINTS 1\nDATA ascii\n1 2 3\n4 5 6\n"), "POINTS is 1, but 2 rows");
}

#[test]
fn bad_headers_are_refused() {
    assert_refused("FIELDS x y\nPOINTS 0\nDATA ascii\n", "no `z`");
    assert_refused("FIELDS x X y z\nPOINTS 0\nDATA ascii\n", "more than one `x`");
    assert_refused("FIELDS x y z\nSIZE 4 4\nPOINTS 0\nDATA ascii\n", "SIZE has 2 entries for 3");
    assert_refused("FIELDS x y z\nSIZE 4 4 3\nPOINTS 0\nDATA ascii\n", "no PCD number type");
    assert_refused("FIELDS x y z\nCOUNT 1 1 4000000000\nPOINTS 1\nDATA binary\n", "a point of over");
    assert_refused(format!("{XYZ}WIDTH 4\nHEIGHT 2\nPOINTS 4\nDATA ascii\n"), "WIDTH × HEIGHT is 8");
    assert_refused(format!("{XYZ}POINTS -1\nDATA ascii\n"), "POINTS has `-1`");
    assert_refused(format!("{XYZ}POINTS 1\nDATA zip\n"), "DATA is `zip`");
}

#[test]
fn claims_are_checked_against_the_size_of_the_file() {
    assert_refused(format!("{XYZ}POINTS 9000000000000000000\nDATA binary\nabc"), "3 bytes follow");
    assert_refused(format!("{XYZ}POINTS 1\nDATA binary\n{}", "a".repeat(24)), "more data follows");
    let header = format!("{XYZ}POINTS 300000000\nDATA binary_compressed\n");
    let claim =
        |packed: u32| [header.as_bytes(), &packed.to_le_bytes(), &3_600_000_000u32.to_le_bytes(), b"abcd"].concat();
    assert_refused(claim(4), "cannot hold");
    assert_refused(claim(u32::MAX), "has 4 of its");
}
