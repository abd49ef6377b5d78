#![no_main]

use sightpath_fuzz::with_path;
use sightpath_io::fuzzing;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    with_path(bytes, |path| fuzzing::map_at("sdf", bytes, path))
});
