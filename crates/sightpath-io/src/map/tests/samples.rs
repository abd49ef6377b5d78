//! Public files against the counts and bounds that other readers measured, in `$SIGHTPATH_SHARED/data`.

use super::{Contents, read_file};
use serde_json::Value;
use sightpath::Control;
use std::path::Path;

#[test]
fn samples_match_their_index() {
    let Some(shared) = std::env::var_os("SIGHTPATH_SHARED") else {
        // The test harness would hide `eprintln!`.
        return std::io::Write::write_all(&mut std::io::stderr(), b"skipped: SIGHTPATH_SHARED is not set\n").unwrap();
    };
    let data = Path::new(&shared).join("data");
    let index: Vec<Value> = serde_json::from_slice(&std::fs::read(data.join("index.json")).unwrap()).unwrap();
    let mut checked = 0;
    for entry in &index {
        let (file, facts) = (entry["file"].as_str().unwrap(), &entry["facts"]);
        let endings = [".pcd", ".bt", ".ot", ".ply", ".stl", ".obj", ".xyz", ".csv"];
        if !endings.iter().any(|ending| file.to_lowercase().ends_with(ending)) {
            continue;
        }
        let mut contents = Contents::default();
        read_file(&data.join(file), None, &mut contents, &Control::default()).unwrap_or_else(|e| panic!("{file}: {e}"));
        let count = |name: &str| facts[name].as_u64().unwrap_or(0);
        contents.points.append(&mut contents.vertices);
        assert_eq!(contents.triangles.len() as u64, count("tris"), "{file}");
        assert_eq!(contents.points.len() as u64, count("points") - count("nonfinite"), "{file}");
        for (state, name) in [(true, "occ_voxels"), (false, "free_voxels")] {
            let leaves = contents.leaves.iter().filter(|leaf| leaf.2 == state);
            assert_eq!(leaves.map(|leaf| u64::from(leaf.1).pow(3)).sum::<u64>(), count(name), "{file}");
        }

        let mut corners = contents.points;
        for (corner, edge, _) in contents.leaves.iter().filter(|leaf| leaf.2) {
            corners.extend([0, *edge as i32].map(|shift| corner.map(|at| f64::from(at + shift) * contents.resolution)));
        }
        for (name, pick) in [("min", f64::min as fn(f64, f64) -> f64), ("max", f64::max)] {
            for axis in 0..3 {
                let found = corners.iter().map(|corner| corner[axis]).reduce(pick);
                let error = found.unwrap_or(0.0) - facts[name][axis].as_f64().unwrap_or(0.0);
                assert!(error.abs() < 1e-3, "{file}: {name}[{axis}] is {found:?}");
            }
        }
        checked += 1;
    }
    assert!(checked >= 20, "only {checked} samples were found");
}
