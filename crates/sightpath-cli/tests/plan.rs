//! `sightpath plan`, run as a user runs it.

mod desk;

use desk::Desk;
use serde_json::Value;
use std::fs;
use std::time::Instant;

impl Desk {
    fn rows(&self, name: &str) -> Vec<Vec<f64>> {
        self.read(name).lines().skip(1).map(|row| row.split(',').map(|cell| cell.parse().unwrap()).collect()).collect()
    }
}

#[test]
fn every_example_plans_without_a_file() {
    for name in ["ascent", "wall", "opening", "village"] {
        let began = Instant::now();
        let json = Desk::new().expect(&format!("--example {name}"), 0, "ok");
        let number = |pointer: &str| json.pointer(pointer).and_then(Value::as_f64).expect(pointer);
        for pointer in ["/duration", "/length", "/search/cost", "/search/expansions"] {
            assert!(number(pointer) > 0.0, "{name}: {json}");
        }
        assert!(json["optimized"].is_boolean() && json["search"]["heuristic_expansions"].is_u64(), "{json}");
        let time = |stage: &str| number(&format!("/timings_ms/{stage}"));
        assert!(time("search") + time("optimize") + time("verify") <= time("plan"), "{json}");
        assert!(time("load") + time("plan") <= began.elapsed().as_secs_f64() * 1e3, "{json}");
    }
}

#[test]
fn flags_alone_give_a_csv_from_rest_to_rest() {
    let desk = Desk::new();
    let output = desk.run("--start -4,0,1.5 --goal 6,-2,1.5 --radius 0.5 --sensor os0 --rate 20 -o a.csv -o b.CSV");
    assert!(output.status.success(), "{output:?}");
    assert!(String::from_utf8_lossy(&output.stdout).contains("Wrote a.csv, b.CSV at 20 Hz"));
    assert!(desk.read("a.csv").starts_with("t,x,y,z,yaw,vx,vy,vz,yaw_rate,ax,ay,az,yaw_acceleration\n"));
    assert_eq!(desk.read("a.csv"), desk.read("b.CSV"));
    let rows = desk.rows("a.csv");
    assert_eq!([rows[0][0], rows[1][0]], [0.0, 0.05]);
    for (row, point) in [(&rows[0], [-4.0, 0.0, 1.5]), (&rows[rows.len() - 1], [6.0, -2.0, 1.5])] {
        assert_eq!((&row[1..4], &row[5..8]), (&point[..], &[0.0; 3][..]));
    }
}

#[test]
fn the_same_input_gives_the_same_bytes() {
    let desk = Desk::new();
    desk.expect("--example wall -o a.csv", 0, "ok");
    desk.expect("--example wall -o b.csv", 0, "ok");
    assert_eq!(desk.read("a.csv"), desk.read("b.csv"));
}

#[test]
fn a_map_file_is_found_and_kept_clear_of() {
    let desk = Desk::new();
    desk.write("site/pole.pcd", "FIELDS x y z\nPOINTS 1\nDATA ascii\n5 0 2\n");
    desk.write("site/s.toml", "map.file = 'pole.pcd'\nroute = { start = [0, 0, 2], goal = [10, 0, 2] }");
    for args in ["site/s.toml", "site/s.toml --map site/pole.pcd"] {
        desk.expect(&format!("{args} --rate 100 -o out.csv"), 0, "ok");
        assert!(desk.rows("out.csv").iter().all(|row| (row[1] - 5.0).hypot(row[2]).hypot(row[3] - 2.0) >= 1.0));
    }
    let json = desk.expect("site/s.toml --set map.solid_below=true --start 0,0,6 --goal 5,0,-3", 1, "goal_blocked");
    assert_eq!(json["blocked_by"], "fill");
}

#[test]
fn a_blocked_start_gives_a_free_point_that_works() {
    let desk = Desk::new();
    let json = desk.expect("--example wall --start -1,0,2", 1, "start_blocked");
    assert_eq!(json["blocked_by"], "obstacle");
    assert!((json["distance"].as_f64().unwrap() - 0.5).abs() < 0.01, "{json}");
    desk.expect(&format!("--example wall --start {}", json["nearest_free"]), 0, "ok");
}

#[test]
fn a_failed_run_has_its_status_and_leaves_the_earlier_file() {
    let desk = Desk::new();
    desk.write("out.csv", "earlier");
    for (args, code, status) in [
        ("--set map.boxes=[{min=[-1,-30,-5],max=[1,30,30]}]", 1, "no_path"),
        ("--set planner.timeout=1e-9", 1, "timeout"),
        ("--goal 0,0,2", 1, "goal_blocked"),
        ("--goal 100,0,2", 2, "out_of_bounds"),
    ] {
        desk.expect(&format!("--example wall -o out.csv {args}"), code, status);
        assert_eq!(desk.read("out.csv"), "earlier");
        assert_eq!(fs::read_dir(desk.0.path()).unwrap().count(), 1);
    }
}

#[test]
fn bad_input_names_its_cause_with_and_without_json() {
    let desk = Desk::new();
    desk.write("typo.toml", "[vehicle]\nraduis = 1\n");
    desk.write("cloud.csv", "FIELDS x y z\nPOINTS 1\nDATA ascii\n5 0 2\n");
    for (args, words) in [
        ("", "--example village"),
        ("--start 0,0,1", "route.goal is missing"),
        ("--start 0,0 --goal 1,1,1", "three numbers"),
        ("--start nan,0,0 --goal 1,1,1", "--start: route.start"),
        ("--exmaple wall", "--example"),
        ("--example wall typo.toml", "give only one"),
        ("typo.toml", "typo.toml:2: unknown key `vehicle.raduis`; did you mean `vehicle.radius`?"),
        ("absent.toml", "absent.toml: no such file"),
        ("site.bt", "--map"),
        ("--example wall --map absent.bt", "absent.bt: no such file"),
        ("--example wall --sensor vlp61", "did you mean `vlp16`"),
        ("--example wall --radius -1", "vehicle.radius is -1"),
        ("--example wall --set planner.stpe=1", "did you mean `planner.step`"),
        ("--example wall --rate 0", "rate from 0.01"),
        ("--example wall -o out.xlsx", "end it in .csv"),
        ("--example wall -o absent/out.csv", "no folder absent"),
        ("--example wall --map cloud.csv -o ./cloud.csv", "is an input"),
    ] {
        let json = desk.expect(args, 2, "invalid");
        assert!(json["message"].as_str().unwrap().contains(words), "{args}: {json}");
        let output = desk.run(args);
        assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{args}");
        assert!(String::from_utf8_lossy(&output.stderr).contains(words), "{args}: {output:?}");
    }
}

#[test]
fn a_closed_pipe_does_not_change_the_exit_code() {
    for (args, code) in [("--example wall", 0), ("--help", 0), ("absent.toml", 2), ("absent.toml --json", 2)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let status = Desk::new().command(args).stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap();
        assert_eq!(status.code(), Some(code), "{args}");
    }
}
