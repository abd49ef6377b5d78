//! `sightpath info`, and the keys that say how a map is read.

#[allow(dead_code)]
mod desk;

use desk::Desk;
use serde_json::{Value, json};
use sightpath::Control;
use sightpath_io::{Overrides, Scenario};
use std::process::Command;

fn cloud(desk: &Desk, name: &str, points: &[&str]) {
    desk.write(name, &format!("FIELDS x y z\nPOINTS {}\nDATA ascii\n{}\n", points.len(), points.join("\n")));
}

fn warns(json: &Value, words: &str) -> bool {
    json["warnings"].as_array().unwrap().iter().any(|warning| warning.as_str().unwrap().contains(words))
}

#[test]
fn several_files_make_one_map() {
    let desk = Desk::new();
    cloud(&desk, "site/a.pcd", &["1 2 3", "nan 0 0"]);
    cloud(&desk, "site/b.pcd", &["20 -2 5"]);
    let info = desk.expect("info site/a.pcd site/b.pcd", 0, "ok");
    assert_eq!([&info["points"], &info["min"]], [&json!(2), &json!([1.0, -2.0, 3.0])]);
    desk.write("site/s.toml", "map.file = ['a.pcd', 'b.pcd']");
    for map in ["site/s.toml", "--map site/a.pcd --map site/b.pcd"] {
        desk.expect(&format!("{map} --start 1,2,3 --goal 10,0,4"), 1, "start_blocked");
        desk.expect(&format!("{map} --start 10,0,4 --goal 20,-2,5"), 1, "goal_blocked");
    }
}

#[test]
fn a_y_up_model_in_millimetres_is_turned_and_not_mirrored() {
    let desk = Desk::new();
    cloud(&desk, "a.pcd", &["1000 2000 3000"]);
    let info = desk.expect("info a.pcd --set map.up=y --set map.metres_per_unit=0.001", 0, "ok");
    assert_eq!(info["max"], json!([1.0, -3.0, 2.0]));
}

#[test]
fn the_origin_is_dropped_only_where_it_is_a_non_return() {
    let desk = Desk::new();
    let cases: [(&[&str], u64); 5] = [
        (&["0 0 0", "0 0 0", "0 5 0"], 2),
        (&["0 0 0", "500000 5000000 0"], 1),
        (&["0 0 0", "0 5 0"], 0),
        (&["0 0 0"], 0),
        (&["0 0 0", "0 0 0", "0 0.1 0"], 0),
    ];
    for (points, dropped) in cases {
        cloud(&desk, "a.pcd", points);
        let info = desk.expect("info a.pcd", 0, "ok");
        assert_eq!([&info["points"], &info["ignored_points"]], [&json!(points.len()), &json!(dropped)]);
        let route = "--map a.pcd --start 0,0,0 --goal 8,0,0";
        match dropped {
            0 => drop(desk.expect(route, 1, "start_blocked")),
            2 => assert!(warns(&desk.expect(route, 0, "ok"), "2 points that are at (0, 0, 0)")),
            _ => {}
        }
    }
}

#[test]
fn degrees_are_described_but_not_planned_in() {
    let desk = Desk::new();
    let route = "--map a.pcd --start 0,0,2 --goal 5,0,2";
    cloud(&desk, "a.pcd", &["7.8421 48.0131 240", "7.8433 48.0142 262"]);
    assert!(warns(&desk.expect("info a.pcd", 0, "ok"), "degrees"));
    assert!(desk.expect(route, 2, "invalid")["message"].as_str().unwrap().contains("degrees"));
    assert_eq!(desk.expect("info a.pcd --set map.metres_per_unit=1", 0, "ok")["degrees"], false);
    for local in [["7.8 48 0", "7.8 48 30"], ["7.8 48 0", "7.9 48.1 12"], ["0.001 0.002 0", "0.002 0.001 9"]] {
        cloud(&desk, "a.pcd", &local);
        assert_eq!(desk.expect("info a.pcd", 0, "ok")["degrees"], false, "{local:?}");
    }
}

#[test]
fn public_samples_match_their_index() {
    let Some(shared) = std::env::var_os("SIGHTPATH_SHARED") else {
        // The test harness would hide `eprintln!`.
        return std::io::Write::write_all(&mut std::io::stderr(), b"skipped: SIGHTPATH_SHARED is not set\n").unwrap();
    };
    let data = std::path::Path::new(&shared).join("data");
    let index: Vec<Value> = serde_json::from_slice(&std::fs::read(data.join("index.json")).unwrap()).unwrap();
    assert!(index.len() > 50);
    for entry in &index {
        let (file, facts) = (entry["file"].as_str().unwrap(), &entry["facts"]);
        let mut overrides = Overrides::default();
        overrides.map_files(&[data.join(file)]).unwrap();
        let info = &Scenario::from_overrides(&overrides).unwrap().map().describe(&Control::default()).unwrap()[0];
        let scans = facts["clouds"].as_array().map_or(std::slice::from_ref(facts), Vec::as_slice);
        let count = |facts: &Value, name: &str| facts[name].as_u64().unwrap_or(0);
        let finite = |scan| count(scan, "points") - count(scan, "nonfinite") + count(scan, "h") * count(scan, "w");
        let counts = [info.points, info.triangles, info.occupied_voxels].map(|count| count.unwrap_or(0));
        assert_eq!(
            counts,
            [scans.iter().map(finite).sum(), count(facts, "tris"), count(facts, "occ_voxels")],
            "{file}"
        );
        assert_eq!(info.degrees, file.contains("4326"), "{file}");
        assert_eq!(
            info.metres_per_unit < 1.0,
            file.contains("feet") || facts["wkt"].to_string().contains("Central (ftUS)"),
            "{file}"
        );

        assert_eq!(info.bounds.is_some(), scans[0]["min"].is_array(), "{file}");
        let Some(bounds) = info.bounds else { continue };
        let tolerance = if facts["clouds"].is_array() { 1e-2 } else { 1e-3 };
        let units = [info.metres_per_unit, info.metres_per_unit, info.vertical_metres_per_unit];
        for (name, found, pick) in [("min", bounds.min, f64::min as fn(_, _) -> _), ("max", bounds.max, f64::max)] {
            for axis in 0..3 {
                let expected = scans.iter().filter_map(|scan| scan[name][axis].as_f64()).reduce(pick).unwrap();
                assert!((found[axis] / units[axis] - expected).abs() < tolerance, "{file}: {name} is {found:?}");
            }
        }
    }
}

#[test]
#[cfg(unix)]
fn the_suggested_command_runs_as_printed() {
    let desk = Desk::new();
    cloud(&desk, "Jo's $site.pcd", &["1 1 0", "30 20 0", "15 10 8"]);
    let output = desk.command("info --json --set map.solid_below=true").arg("Jo's $site.pcd").output().unwrap();
    let info: Value = serde_json::from_slice(&output.stdout).unwrap();
    let script = format!("sightpath() {{ \"$0\" \"$@\"; }}; {}", info["suggestion"]["command"].as_str().unwrap());
    let mut shell = Command::new("sh");
    let output = shell.args(["-c", &script, env!("CARGO_BIN_EXE_sightpath")]).current_dir(desk.0.path()).output();
    assert!(output.as_ref().unwrap().status.success(), "{output:?}");
}
