//! Kinds of file that are known but not read, and what to do about each.

use sightpath::{Error, Result};
use std::path::Path;

const MESH: &str = "export it as glTF, OBJ or STL, with Blender or `assimp export`";
const SOLID: &str = "export it as an STL mesh, with FreeCAD";
const SCAN: &str = "export it as E57 or LAS, with its maker's software or CloudCompare";
const RASTER: &str = "convert it to GeoTIFF with `gdal_translate`";

/// Its name, the bytes that it begins with, its extensions, and the remedy.
type Kind = (&'static str, &'static [&'static [u8]], &'static str, &'static str);

const KINDS: &[Kind] = &[
    ("an FBX model", &[b"Kaydara FBX", b"; FBX"], "fbx", MESH),
    ("a Blender file", &[b"BLENDER"], "blend", MESH),
    ("a USD scene", &[b"PXR-USDC", b"#usda"], "usd usda usdc usdz", MESH),
    ("a 3D Studio model", &[], "3ds max", MESH),
    ("a SketchUp model", &[], "skp", "export it from SketchUp as COLLADA or STL"),
    ("a 3MF model", &[], "3mf", MESH),
    ("an OFF mesh", &[b"OFF\n", b"OFF\r"], "off", MESH),
    ("a VRML or X3D scene", &[b"#VRML V"], "wrl x3d", MESH),
    ("a Webots world", &[b"#VRML_SIM"], "wbt", "export its solids as a mesh"),
    ("a Draco mesh", &[b"DRACO"], "drc", "decode it to PLY with `draco_decoder`"),
    ("a VTK file", &[b"# vtk DataFile"], "vtk vtp", "save it as PLY, with ParaView or `pcl_vtk2ply`"),
    ("an IFC building model", &[], "ifc", "convert it to OBJ with `IfcConvert`"),
    ("a STEP or IGES solid", &[b"ISO-10303-21"], "step stp iges igs", SOLID),
    ("a CAD drawing", &[b"AC10"], "dwg dxf", SOLID),
    ("a URDF or xacro robot", &[], "urdf xacro", "convert it to SDF with `xacro` and `gz sdf -p`"),
    ("an Unreal Engine asset", &[], "umap uasset", "export the level from Unreal as glTF or OBJ"),
    ("a CityGML or CityJSON model", &[], "gml citygml cityjson", "convert it to OBJ with `citygml-tools` and `cjio`"),
    ("a 3D Tiles tile", &[b"b3dm", b"pnts"], "b3dm pnts", "convert it to glTF with `3d-tiles-tools`"),
    ("a scanner's own file", &[], "ptx ptg rcp rcs fls fws zfs rxp lvx lvx2", SCAN),
    (
        "a packet capture",
        &[b"\xd4\xc3\xb2\xa1", b"\n\r\r\n"],
        "pcap pcapng",
        "replay it through its driver, and record a bag",
    ),
    (
        "a NumPy array",
        &[b"\x93NUMPY"],
        "npy npz",
        "save it as text with `numpy.savetxt`, or pass it to the Python package",
    ),
    ("an HDF5 or MATLAB file", &[b"\x89HDF", b"MATLAB 5"], "h5 hdf5 mat", "save its columns as CSV"),
    ("a Parquet table", &[b"PAR1"], "parquet", "save it as CSV"),
    ("a spreadsheet", &[b"\xd0\xcf\x11\xe0"], "xlsx xls ods", "save the sheet as CSV"),
    ("a voxblox or wavemap map", &[], "vxblx tsdf wvmp", "export it as a PLY mesh or cloud"),
    ("a raster that is no GeoTIFF", &[b"ncols", b"NCOLS"], "hgt dt0 dt1 dt2 dem img vrt nc", RASTER),
    ("a shapefile", &[b"\0\0\x27\x0a"], "shp", "convert it with `ogr2ogr -f GeoJSON`, and give it in map.fences"),
    (
        "an image or a 2D map",
        &[b"\x89PNG", b"\xff\xd8\xff", b"P5\n"],
        "png jpg jpeg pgm",
        "give a 3D map, or turn a height map into a GeoTIFF with `gdal_translate`",
    ),
    (
        "a PX4 log of the old sdlog2 kind",
        &[],
        "px4log",
        "convert it to CSV with `sdlog2_dump.py`, and give --frame ned",
    ),
    ("an ArduPilot log as text", &[b"FMT, 128", b"FMT,128"], "", "give the .bin that it was made from"),
    (
        "a Betaflight or INAV blackbox log",
        &[b"H Product:Blackbox"],
        "bbl bfl",
        "convert it with `blackbox_decode`, to t, x, y and z in metres",
    ),
    ("a GPS track", &[], "gpx igc nmea", "convert it to a CSV of t, x, y and z in the map's metres"),
    ("the index of a ROS 2 bag", &[b"rosbag2_bagfile_information"], "", "give the .mcap or .db3 file beside it"),
];
const ARCHIVES: [&[u8]; 6] = [b"\x28\xb5\x2f\xfd", b"\x1f\x8b\x08", b"PK\x03\x04", b"BZh9", b"\xfd7zXZ", b"7z\xbc\xaf"];

fn refusal((name, .., remedy): &Kind) -> Error {
    Error::invalid(format!("this is {name}, which is not read; {remedy}"))
}

fn by_extension(path: &Path) -> Option<&'static Kind> {
    let extension = path.extension()?.to_str()?;
    KINDS.iter().find(|kind| kind.2.split(' ').any(|known| !known.is_empty() && extension.eq_ignore_ascii_case(known)))
}

/// Fails if the first bytes are those of such a file. Many kinds are archives, so there the extension tells.
pub(crate) fn refuse_by_content(head: &[u8], path: &Path) -> Result<()> {
    let begins_so = |magic: &&[u8]| head.starts_with(magic);
    let (named, signed) = (by_extension(path), KINDS.iter().find(|kind| kind.1.iter().any(begins_so)));
    match named.or(signed) {
        _ if signed.is_none() && !ARCHIVES.iter().any(begins_so) => Ok(()),
        Some(kind) => Err(refusal(kind)),
        None => Err(Error::invalid("this file is compressed with zstd, gzip or zip, or the like; unpack it first")),
    }
}

pub(crate) fn refuse_by_extension(path: &Path) -> Result<()> {
    by_extension(path).map_or(Ok(()), |kind| Err(refusal(kind)))
}

pub(crate) fn refuse_as_flight(head: &[u8], path: &Path) -> Result<()> {
    refuse_by_content(head, path)?;
    refuse_by_extension(path)?;
    if crate::map::is_binary_map(head) {
        return Err(Error::invalid("this is a map, not a flight; give it with --map, and the flight last"));
    } else if head.starts_with(b"QGC WPL") || path.extension().is_some_and(|end| end.eq_ignore_ascii_case("plan")) {
        return Err(Error::invalid(
            "this is a mission, which has no times; plan it with `sightpath plan`, or give its flight's log",
        ));
    }
    Ok(())
}

#[cfg(not(all(feature = "logs", feature = "worlds")))]
pub(crate) fn not_built(kind: &str, feature: &str) -> Error {
    Error::invalid(format!("this is {kind}, which this build does not read; build with the feature `{feature}`"))
}
