#![no_main]

use sightpath_io::fuzzing;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| sightpath_fuzz::with_path(bytes, |path| fuzzing::map_at(
    "las", bytes, path
)));
