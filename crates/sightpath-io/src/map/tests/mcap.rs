use super::{Contents, assert_refused, read, read_file};
use crate::map::point_cloud2::{PointCloud2, PointField};
use sightpath::{Control, Result};
use std::io::Write;

// Serialized by the Python package rosbags 0.11, in both byte orders: the point (1, 2, 3) in `odom`, and a transform
// that puts `odom` at x = 1 in `map`.
const CLOUDS: [&str; 2] = [
    "000100000100000002000000050000006f646f6d00000000010000000100000003000000020000007800000000000000070000000100\
     00000200000079000000040000000700000001000000020000007a000000080000000700000001000000000000000c0000000c000000\
     0c0000000000803f000000400000404001",
    "000000000000000100000002000000056f646f6d00000000000000010000000100000003000000027800000000000000070000000000\
     00010000000279000000000000040700000000000001000000027a000000000000080700000000000001000000000000000c0000000c\
     0000000c0000803f000000400000404001",
];
const TRANSFORM: &str = "00010000010000000100000002000000040000006d617000050000006f646f6d00000000000000000000f03f\
    00000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000f03f";
const CLOUD: &str = "sensor_msgs/msg/PointCloud2";

fn unhex(text: &str) -> Vec<u8> {
    (0..text.len()).step_by(2).map(|at| u8::from_str_radix(&text[at..at + 2], 16).unwrap()).collect()
}

fn scan(topic: &'static str, frame: &[u8; 4]) -> (&'static str, &'static str, Vec<u8>) {
    let mut bytes = unhex(CLOUDS[0]);
    bytes[16..20].copy_from_slice(frame);
    (topic, CLOUD, bytes)
}

fn transform(child: &[u8; 4], x: f64) -> (&'static str, &'static str, Vec<u8>) {
    let mut bytes = unhex(TRANSFORM);
    bytes[28..32].copy_from_slice(child);
    bytes[36..44].copy_from_slice(&x.to_le_bytes());
    ("/tf", "tf2_msgs/msg/TFMessage", bytes)
}

fn record(opcode: u8, parts: &[&[u8]]) -> Vec<u8> {
    let body = parts.concat();
    [&[opcode][..], &(body.len() as u64).to_le_bytes(), &body].concat()
}

fn string(text: &str) -> Vec<u8> {
    [&(text.len() as u32).to_le_bytes(), text.as_bytes()].concat()
}

fn bag(compression: &str, messages: &[(&str, &str, Vec<u8>)]) -> Vec<u8> {
    let mut records = Vec::new();
    for (id, (topic, schema, data)) in (1u16..).map(u16::to_le_bytes).zip(messages) {
        records.extend(record(3, &[&id, &string(schema), &string("ros2msg"), &[0; 4]]));
        records.extend(record(4, &[&id, &id, &string(topic), &string("cdr"), &[0; 4]]));
        records.extend(record(5, &[&id, &[0; 20], data]));
    }
    let packed = match compression {
        "zstd" => ruzstd::encoding::compress_to_vec(&records[..], ruzstd::encoding::CompressionLevel::Fastest),
        "lz4" => {
            let mut encoder = lz4_flex::frame::FrameEncoder::new(Vec::new());
            encoder.write_all(&records).unwrap();
            encoder.finish().unwrap()
        }
        _ => records.clone(),
    };
    let [size, packed_size] = [records.len(), packed.len()].map(|size| (size as u64).to_le_bytes());
    let checksum = crc32fast::hash(&records).to_le_bytes();
    let chunk = record(6, &[&[0; 16], &size, &checksum, &string(compression), &packed_size, &packed]);
    let magic = b"\x89MCAP0\r\n".to_vec();
    [magic.clone(), chunk, record(2, &[&[0; 20]]), magic].concat()
}

pub(super) fn small_bag() -> Vec<u8> {
    bag("zstd", &[scan("/cloud", b"odom")])
}

/// One scan of these points, in `odom`.
pub(super) fn bag_of(points: &[[f64; 3]]) -> Vec<u8> {
    let (topic, schema, mut bytes) = scan("/cloud", b"odom");
    let (count, length) = (points.len() as u32, 12 * points.len() as u32);
    bytes[28..32].copy_from_slice(&count.to_le_bytes());
    // The row step, the data and the last flag are replaced.
    bytes.truncate(bytes.len() - 21);
    bytes.extend([length; 2].map(u32::to_le_bytes).as_flattened());
    bytes.extend(points.as_flattened().iter().flat_map(|&value| (value as f32).to_le_bytes()).chain([1]));
    bag("lz4", &[(topic, schema, bytes)])
}

fn read_topic(bytes: &[u8], topic: &str) -> Result<Contents> {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(bytes).unwrap();
    let mut contents = Contents::default();
    read_file(file.path(), Some(topic), &mut contents, &Control::default()).map(|()| contents)
}

#[test]
fn every_compression_and_byte_order_gives_the_point() {
    for compression in ["", "lz4", "zstd"] {
        for cloud in CLOUDS {
            let contents = read(bag(compression, &[("/cloud", CLOUD, unhex(cloud))])).unwrap();
            assert_eq!(contents.points, [[1.0, 2.0, 3.0]]);
            assert_eq!(contents.details, [("topic", "/cloud".into()), ("frame", "odom".into()), ("scans", "1".into())]);
        }
    }
}

#[test]
fn several_topics_need_a_choice() {
    let bytes = bag("", &[scan("/a", b"odom"), scan("/a", b"velo"), scan("/b", b"odom")]);
    assert_refused(&bytes, "one of /a, /b");
    assert_eq!(read_topic(&bytes, "b").unwrap().points.len(), 1);
    assert!(read_topic(&bytes, "/c").unwrap_err().to_string().contains("clouds are on /a, /b"));
    assert_refused(bag("", &[transform(b"odom", 0.0)]), "(topics: /tf)");
}

#[test]
fn scans_outside_one_fixed_frame_are_reported() {
    assert_refused(bag("", &[scan("/a", b"odom"), scan("/a", b"velo")]), "`odom` and `velo`");
    let warnings = |frame, poses: &[f64]| {
        let mut messages = vec![scan("/a", frame), scan("/a", frame)];
        messages.extend(poses.iter().map(|&x| transform(frame, x)));
        read(bag("", &messages)).unwrap().warnings.concat()
    };
    assert_eq!(warnings(b"odom", &[]), "");
    assert_eq!(warnings(b"velo", &[0.0, 0.0]), "");
    assert!(warnings(b"velo", &[1.0, 1.0]).contains("`map`, in which /tf shifts or turns `velo`"));
    assert!(warnings(b"velo", &[]).contains("`velo`, which seems to be a sensor's"));
    assert!(read(bag("", &[scan("/a", b"velo")])).unwrap().warnings.is_empty());
}

#[test]
fn scans_are_placed_where_tf_has_their_frame_at_their_time() {
    let stamped = |mut message: (&'static str, &'static str, Vec<u8>), second: u8| {
        message.2[if message.0 == "/tf" { 8 } else { 4 }] = second;
        message
    };
    for frame in [b"velo", b"odom"] {
        let scans = [2, 3, 9].map(|second| stamped(scan("/a", frame), second));
        let poses = [(1, 10.0), (3, 20.0)].map(|(second, x)| stamped(transform(frame, x), second));
        let contents = read(bag("", &[&scans[..], &poses].concat())).unwrap();
        assert_eq!(contents.points, [[16.0, 2.0, 3.0], [21.0, 2.0, 3.0]]);
        assert!(contents.warnings.concat().contains("1 scans are left out"));
        assert!(contents.details.contains(&("frame", "map".into())));
    }
}

#[test]
fn files_in_different_frames_are_reported() {
    let (folder, mut spec, mut warnings) = (tempfile::tempdir().unwrap(), crate::MapSpec::default(), String::new());
    for frame in [b"odom", b"velo"] {
        spec.files.push(folder.path().join(format!("{}.mcap", frame[0])));
        std::fs::write(spec.files.last().unwrap(), bag("", &[scan("/a", frame)])).unwrap();
    }
    spec.load(1.0, &sightpath::Control::default(), |warning| warnings += warning).unwrap();
    assert!(warnings.contains("different frames (odom, velo)"), "{warnings}");
}

#[test]
fn false_claims_are_refused() {
    let patched = |at: usize, value: &[u8]| {
        let mut bytes = bag("", &[scan("/a", b"odom")]);
        bytes[at..at + value.len()].copy_from_slice(value);
        bytes
    };
    assert_refused(patched(9, &(1u64 << 40).to_le_bytes()), "a record claims 1099511627776 bytes");
    assert_refused(patched(33, &(1u64 << 40).to_le_bytes()), "a chunk claims");
    assert_refused(patched(41, &[1; 4]), "checksum");
    let mut wide = scan("/a", b"odom");
    wide.2[28..32].copy_from_slice(&4_000_000_000u32.to_le_bytes());
    assert_refused(bag("", &[wide]), "scan 1 of /a: the cloud claims 4000000000 × 1 points");
    assert_refused(&small_bag()[..60], "mcap recover");
}

#[test]
fn any_layout_gives_back_the_points() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..500 {
        let (width, height, is_bigendian) = (random.u32(1..5), random.u32(1..4), random.bool());
        let mut slots = [0, 9, 18];
        random.shuffle(&mut slots);
        let types = [(); 3].map(|()| random.u8(1..=8));
        let point_step = random.u32(26..32);
        let row_step = width * point_step + random.u32(..40);
        let (mut data, mut expected) = (vec![0xaa; (row_step * height) as usize], Vec::new());
        for start in (0..height).flat_map(|row| (0..width).map(move |column| row * row_step + column * point_step)) {
            expected.push([0, 1, 2].map(|axis| {
                let value = random.i64(if [2, 4, 6].contains(&types[axis]) { 0..256 } else { -128..128 });
                let mut bytes = match types[axis] {
                    7 => (value as f32).to_le_bytes().to_vec(),
                    8 => (value as f64).to_le_bytes().to_vec(),
                    integer => value.to_le_bytes()[..1 << ((integer - 1) / 2)].to_vec(),
                };
                if is_bigendian {
                    bytes.reverse();
                }
                data[(start + slots[axis]) as usize..][..bytes.len()].copy_from_slice(&bytes);
                value as f64
            }));
        }
        let field =
            |axis: usize| PointField { name: ["x", "Y", "z"][axis], offset: slots[axis], datatype: types[axis] };
        let fields = [2, 0, 1].map(field).into();
        let cloud = PointCloud2 { height, width, fields, is_bigendian, point_step, row_step, data: &data };
        let mut found = Vec::<[f64; 3]>::new();
        let collect = |points: &[[f64; 3]]| {
            found.extend(points);
            Ok(())
        };
        cloud.for_each_batch(collect).unwrap();
        assert_eq!(found, expected);
    }
}

#[test]
fn a_ros1_recording_matches_its_index() {
    let Some(shared) = std::env::var_os("SIGHTPATH_SHARED") else {
        // The test harness would hide `eprintln!`.
        return std::io::Write::write_all(&mut std::io::stderr(), b"skipped: SIGHTPATH_SHARED is not set\n").unwrap();
    };
    let load = |name: &str| std::fs::read(std::path::Path::new(&shared).join("data").join(name)).unwrap();
    let index: Vec<serde_json::Value> = serde_json::from_slice(&load("index.json")).unwrap();
    let file = "formats/scans/ouster_os1_64.mcap";
    let clouds = index.iter().find(|entry| entry["file"] == file).unwrap()["facts"]["clouds"].as_array().unwrap();
    let contents = read(load(file)).unwrap();
    let mut rest = &contents.points[..];
    for facts in clouds {
        let count = |name: &str| facts[name].as_u64().unwrap() as usize;
        let scan = rest.split_off(..count("h") * count("w")).unwrap();
        assert_eq!(scan.iter().filter(|point| **point == [0.0; 3]).count(), count("zero"));
        for (name, pick) in [("min", f64::min as fn(f64, f64) -> f64), ("max", f64::max)] {
            for axis in 0..3 {
                let found = scan.iter().map(|point| point[axis]).reduce(pick).unwrap();
                assert!((found - facts[name][axis].as_f64().unwrap()).abs() <= 0.005, "{name}[{axis}] is {found}");
            }
        }
    }
    assert!(rest.is_empty());
    assert!(contents.warnings[0].contains("`os1_lidar`"));
}
