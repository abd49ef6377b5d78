#![no_main]

use sightpath_io::fuzzing;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| fuzzing::fences(bytes));
