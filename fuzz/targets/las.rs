#![no_main]

use sightpath_fuzz::{let_laz_unwind, with_path};
use sightpath_io::fuzzing;

libfuzzer_sys::fuzz_target!(init: let_laz_unwind(), |bytes: &[u8]| {
    with_path(bytes, |path| fuzzing::map_at("las", bytes, path))
});
