#![no_main]

use sightpath_io::fuzzing;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The reader resolves a world's path to find what it includes, so the file must have a folder.
    let path = std::env::temp_dir().join(format!("sightpath-fuzz-{}.sdf", std::process::id()));
    std::fs::write(&path, bytes).unwrap();
    fuzzing::map_at("sdf", bytes, &path);
    std::fs::remove_file(path).unwrap();
});
