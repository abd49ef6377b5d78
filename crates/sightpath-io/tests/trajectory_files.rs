//! Trajectory files as other programs and people save them.

use sightpath::{Result, State};
use sightpath_io::read_trajectory;

fn read(bytes: impl AsRef<[u8]>) -> Result<Vec<State>> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("flight.csv");
    std::fs::write(&path, bytes).unwrap();
    read_trajectory(&path).map(|recording| recording.states().to_vec())
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64]) {
    assert_eq!(found.len(), expected.len());
    assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-9), "{found:?} is not {expected:?}");
}

#[test]
fn every_spelling_gives_the_same_flight() {
    let texts = [
        "t,x,y,z\n0,1.5,-2,3\n0.5,2,-2,3.25",
        "\u{feff}Z,Note,Time,Y,X\r\n3,\"a, \"\"b\"\"\",0,-2,1.5\r\n3.25,,0.5,-2,2\r\n",
        "sep=;\nFlight 7;;;\n;;;\ntime;pos_x;pos_y;pos_z;\n0;1,5;-2;3;\n\n0,5;2;−2;3,25;\n;;;\n",
        "t,x,y,z\n\"0\",\"1,5\",\"-2\",\"3\"\n\"0,5\",\"2\",\"-2\",\"3,25\"\n",
        "t [ms]  x [mm]  y (cm)  z [m]\n 0  1500  -200  3\n500\t2000  -200  3.25\n",
        ",timestamp_ns,px,py,pz,vx\n0,0,1.5,-2,3,9\n1,5e8,2,-2,3.25,9\n",
        "%time [µs]\tfield.pose.position.x\tfield.pose.position.y\tfield.pose.position.z\n0\t1.5\t-2\t3\n5e5\t2\t-2\t3.25",
        "# ground truth\n# timestamp tx ty tz qx qy qz qw\n0 1.5 -2 3 0 0 0 1\n# gap\n0.5 2 -2 3.25 0 0 0 1\n",
        "# columns: t x y z qw qx qy qz\n0 1.5 -2 3 1 0 0 0\n0.5 2 -2 3.25 1 0 0 0\n",
        "# t x y z qx qy qz qw from the café\n0 1.5 -2 3 0 0 0 1\n0.5 2 -2 3.25 0 0 0 1\n",
        "My flight\n0 1,5 -2 3 0 0 0 1\n0,5 2 -2 3,25 0 0 0 1\n",
    ];
    for text in texts {
        let utf16: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), &utf16] {
            let states = read(bytes).unwrap_or_else(|error| panic!("{text}: {error}"));
            let values: Vec<_> =
                states.iter().flat_map(|state| [state.time].into_iter().chain(state.position)).collect();
            assert_near(&values, &[0.0, 1.5, -2.0, 3.0, 0.5, 2.0, -2.0, 3.25]);
        }
    }
}

#[test]
fn further_columns_are_read_in_their_units() {
    let header = "t,x,y,z,Yaw (°),yaw_rate_deg_s,vx [cm/s],vy_mps,vz,ax [m/s²],ay [mm/s^2],az,blind";
    let states = read(format!("{header}\n0,0,0,0,90,180,100,2,3,4,5000,6,TRUE\n1,1,2,3,90,0,0,0,0,0,0,0,0")).unwrap();
    assert_near(&[states[0].yaw.to_degrees(), states[0].yaw_rate.to_degrees()], &[90.0, 180.0]);
    assert_near(&[states[0].velocity, states[0].acceleration].concat(), &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
    assert_eq!([states[0].blind, states[1].blind], [true, false]);
}

#[test]
fn a_tilted_quaternion_gives_the_yaw_of_the_sensor_frame() {
    let [front, left, up] = sightpath::Sensor::default().axes([3.0, -2.0, 1.0], 2.0);
    let w = (1.0 + front[0] + left[1] + up[2]).sqrt() / 2.0;
    let [x, y, z] = [left[2] - up[1], up[0] - front[2], front[1] - left[0]].map(|part| part / (4.0 * w));
    let states = read(format!("0 0 0 0 {x} {y} {z} {w}\n1 1 0 0 {} {} {} {}", -x, -y, -z, -w)).unwrap();
    assert_near(&[states[0].yaw, states[1].yaw], &[2.0, 2.0]);
}

#[test]
fn doubtful_files_get_a_message() {
    let cases = [
        ("", "no row of 4"),
        ("0,1,2,3\n1,1,2,3", "line 1: there is no header"),
        ("0,0,1,5,0,0,0,1\n1,0,1,5,0,0,0,1", "decimal commas"),
        (
            "t,x,y,z\n0,0,1,5,2,0,3,0",
            "line 2: `0,0,1,5,2,0,3,0` has 8 columns, not 4; if its numbers have decimal commas",
        ),
        ("t;x;y;z\n0,5;1.234;2;3", "the other decimal mark"),
        ("t,time,x,y,z\n0,0,1,2,3", "`t` and `time`"),
        ("t,x [yd],y,z\n0,1,2,3", "unit of column `x [yd]`"),
        ("t,x_mm [m],y,z\n0,1,2,3", "unit of column `x_mm [m]`"),
        ("t [\u{fffd}s],x,y,z\n0,1,2,3", "unit of column"),
        ("t,x,y,z\nms,mm,mm,mm\n0,1,2,3", "line 1 is the header"),
        ("t,x,y,z\n0,1,oops\n1,1,2,3\n2,1,2,3", "line 2"),
        ("t,x,y,z\nn/a,1,2,3\n1,1,2,3", "line 2: t is `n/a`"),
        ("t,x,y,height\n0,1,2,3", "no column for z"),
        ("t,x,y,z\n0,1,2,3\n1,nan,2,3", "line 3: x is `nan`"),
        ("t,x,y,z\n0,1,2,3\n#N/A,1,2,3", "line 3: t is `#N/A`"),
        ("t,x,y,z\n0,1,2,3\n1,1,2", "line 3: `1,1,2` has 3 columns"),
        ("t,x,y,z\n0,1,2,3\n0,1,2,3", "line 3: time 0 s is not after"),
        ("timestamp,x,y,z\n0,1,2,3\n100,2,2,3\n200,3,2,3", "`timestamp [ms]`"),
        ("t,x,y,z,blind\n0,1,2,3,2", "give 0 or 1"),
        ("0 1 2 3 4 5 6 7", "not 1"),
        ("0 1 2 3 1 0 0 0\n1 1 2 3 1 0 0 0", "another order or frame"),
    ];
    for (text, words) in cases {
        let message = read(text).expect_err(text).to_string();
        assert!(message.contains("flight.csv") && message.contains(words), "{text}: {message}");
    }
}
