use super::{assert_refused, read};

const POINTS: [[f64; 3]; 2] = [[1.5, -2.0, 3.25], [4.0, 5.5, 6.0]];

#[test]
fn ordinary_files_give_the_same_points() {
    for text in [
        "1.5 -2 3.25\n4 5.5 6",
        "\u{feff}Yard survey\r\n\r\n  1.5e0\t-2\t3.25\t9\r\n4\t5.5\t6\t9\r\n",
        "//X,Y,Z,R\n2\n1.5,-2,3.25,0\n4,5.5,6,0\n",
        "Z;Name;Y;X\n3,25;a;-2;1,5\n6;b;5,5;4\n",
        ",x,y,z\n0,1.5,-2,3.25\n1,,,\n2,4,5.5,6\n",
        "Point,Northing,Easting,Elevation\nP1,-2,1.5,3.25\nP2,5.5,4,6\n",
        "lat,lon,height,pos_x,pos_y,pos_z\n50,7,1,1.5,-2,3.25\n50,7,1,4,5.5,6\n",
        "\"ring\",\"Points:0\",\"Points:1\",\"Points:2\"\n1,1.5,-2,3.25\n1,4,5.5,6\n",
        "# Columns: y x z\n-2 1.5 3.25 7\nnan nan nan 0\n5.5 4 6 7\n",
        "1\n1.5 -2 3.25 -900 1 2 3\n0\n1\n4 5.5 6 -900\n",
    ] {
        let contents = read(text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!((&contents.points[..], contents.warnings.len()), (&POINTS[..], 0), "{text:?}");
    }
}

#[test]
fn units_come_from_the_header() {
    for header in ["x [mm],y [mm],z [ft]", "X_mm,Y_mm,Z_ft", "x,y,z\nmm,mm,ft"] {
        let declared = read(format!("{header}\n1,2,3\n")).unwrap().declared;
        assert_eq!((declared.horizontal, declared.vertical), (Some(0.001), Some(0.3048)), "{header}");
    }
    assert_refused("x (deg),y (deg),z\n1,2,3\n", "`x (deg)` is not in m");
}

#[test]
fn unknown_names_get_a_warning() {
    assert!(read("u,v,w\n1,2,3\n").unwrap().warnings[0].contains("(u, v, w) are read as x, y and z"));
}

#[test]
fn doubtful_columns_are_refused() {
    assert_refused("1 0.5 2 3\n2 0.1 2 3\n5 0.3 2 3\n", "as an index");
    assert_refused("\"x\" \"y\" \"z\"\n\"1\" 0.5 2 3\n\"2\" 0.1 2 3\n\"3\" 0.3 2 3\n", "as an index");
    assert_refused("id,u,v,w\n7,1.5,2,3\n", "`id` is among the first three");
    assert_refused("x,y,intensity\n1,2,3\n", "no column for z");
    assert_refused("x,y,z,X\n1,2,3,4\n", "more than one column for x");
    assert_refused("Latitude,Longitude,Alt\n50.1,7.1,30\n", "degrees");
    assert_refused("7.1001 50.1001 30\n7.1009 50.1004 42\n", "degrees");
    assert_refused("1,5,2,5,3,5\n", "decimal commas");
    assert_refused("ncols 3\nnrows 1\n1 2 3\n", "raster");
    assert_refused("OFF\n3 1 0\n0 0 0\n", "OFF mesh");
    assert_refused("2\n1\n0 0 0\n1 0 0\n", "PTX");
}

#[test]
fn damaged_rows_and_counts_are_refused() {
    assert_refused("id,x,y,z\n1,1,2,3\nTotal,1,2,3\n", "line 3: the row `Total`");
    assert_refused("1 2 3\n4 5\n", "line 2");
    assert_refused("1,2,3\n4,,6\n", "line 2: y is ``");
    assert_refused("9000000000\n1 2 3\n", "says 9000000000 points, but 1 follow");
    assert_refused("2\n1 2 3\n1\n1 2 3\n", "line 3: a count line says 2");
}
