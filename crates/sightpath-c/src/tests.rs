use crate::pointers::{Growing, read, read_all, writer};
use crate::status::{SightpathStatus, fixed, guarded, sightpath_last_error};
use crate::values::SightpathScan;
use std::ffi::CStr;
use std::path::Path;

#[test]
fn the_header_is_the_generated_one() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (path, mut header) = (folder.join("include/sightpath.h"), Vec::new());
    let config = cbindgen::Config::from_file(folder.join("cbindgen.toml")).unwrap();
    cbindgen::Builder::new()
        .with_config(config)
        .with_src(folder.join("src/lib.rs"))
        .generate()
        .unwrap()
        .write(&mut header);
    if std::env::var_os("SIGHTPATH_BLESS").is_some() {
        std::fs::write(&path, &header).unwrap();
    }
    assert!(std::fs::read(path).unwrap() == header, "renew it with SIGHTPATH_BLESS=1");
}

#[test]
fn a_panic_becomes_a_status_and_a_message() {
    assert_eq!(guarded(|| panic!("the cause")), SightpathStatus::Internal);
    assert!(unsafe { CStr::from_ptr(sightpath_last_error()) }.to_str().unwrap().contains("the cause"));
}

/// A struct that has gained its last word since its first version.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq)]
struct Grown([usize; 3]);

unsafe impl Growing for Grown {
    const NAME: &str = "Grown";
    const FIRST_SIZE: usize = 2 * WORD;
}

const WORD: usize = size_of::<usize>();

#[test]
fn callers_of_older_and_newer_versions_are_understood() {
    let of =
        |words: &[usize]| unsafe { read::<Grown>(words.as_ptr().cast()) }.map(|grown| [grown.0[1], grown.0[2]]).ok();
    assert_eq!(of(&[2 * WORD, 5, 99]), Some([5, 0]));
    assert_eq!(of(&[4 * WORD, 5, 6, 0]), Some([5, 6]));
    assert_eq!([of(&[4 * WORD, 5, 6, 7]), of(&[0, 5, 6])], [None; 2]);

    let mut older = [2 * WORD, 1, 2 * WORD, 2];
    assert_eq!(unsafe { read_all::<Grown>(older.as_ptr().cast(), 2, 2) }.unwrap()[1], Grown([2 * WORD, 2, 0]));
    unsafe { writer::<Grown>(older.as_mut_ptr().cast()) }.unwrap()(Grown([0, 8, 9]));
    assert_eq!(older, [2 * WORD, 8, 2 * WORD, 2]);
    let mut newer = [4 * WORD, 1, 2, 3];
    unsafe { writer::<Grown>(newer.as_mut_ptr().cast()) }.unwrap()(Grown([0, 8, 9]));
    assert_eq!(newer, [4 * WORD, 8, 9, 0]);
}

#[test]
fn a_scan_in_an_optical_frame_is_the_same_scan() {
    // A camera that looks along +x, as REP 103 turns its optical frame, sees a point 5 m ahead, 1 m left and 2 m up.
    let (point, mut scan) = ([-1.0f32, -2.0, 5.0], unsafe { std::mem::zeroed::<SightpathScan>() });
    (scan.data, scan.count, scan.attitude, scan.optical) = (point.as_ptr(), 1, [-0.5, 0.5, -0.5, 0.5], 1);
    let placed = unsafe { scan.placed() }.unwrap();
    assert_eq!(placed.points, [[5.0, 1.0, 2.0]]);
    assert!(placed.attitude.unwrap()[3].abs() > 1.0 - 1e-12, "{:?}", placed.attitude);
}

#[test]
fn a_long_text_is_cut_between_characters_and_ended() {
    assert_eq!(fixed::<4>("ab°c").map(|byte| byte.to_ne_bytes()[0]), *b"ab\0\0");
}
