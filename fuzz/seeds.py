"""Writes a fuzz target's first inputs: `seeds.py TARGET FOLDER`."""

import os
import struct
import sys
from pathlib import Path

MAX_BYTES = 65536
SUFFIXES = {
    "collada": [".dae"],
    "fences": [".geojson", ".kml", ".plan", ".waypoints"],
    "geotiff": [".tif"],
    "gltf": [".glb", ".gltf"],
    "las": [".las", ".laz"],
    "log": [".ulg", ".bin", ".tlog", ".csv", ".txt"],
    "octomap": [".bt", ".ot"],
    "xyz": [".xyz", ".csv", ".pts"],
}
# The readers of these take a file that is cut off, so the beginning of a large one will do.
CUT_BYTES = {"log": 16384, "bag": 32768, "db3": 49152}
POINT = struct.pack("<3f", 1, 2, 3)


def sized(data: bytes) -> bytes:
    return struct.pack("<I", len(data)) + data


def record(opcode: int, body: bytes) -> bytes:
    return struct.pack("<BQ", opcode, len(body)) + body


def bags() -> list[bytes]:
    """Names fill whole words, so that CDR needs no padding but that after single bytes and before doubles."""
    found = []
    for encoding, start, byte in [(b"ros1", bytes(4), "B"), (b"cdr", b"\0\1\0\0", "I")]:
        header = bytes(8) + sized(b"map\0")
        names = [b"x\0\0\0", b"y\0\0\0", b"z\0\0\0"]
        fields = b"".join(sized(name) + struct.pack(f"<I{byte}I", 4 * i, 7, 1) for i, name in enumerate(names))
        cloud = start + header + struct.pack("<3I", 1, 1, 3) + fields + struct.pack(f"<{byte}II", 0, 12, 12)
        cloud += sized(POINT) + b"\1"
        count = struct.pack("<I", 1)
        link = (start + count if encoding == b"cdr" else count + start) + header + sized(b"odom\0") + bytes(59)
        records = b""
        for channel, schema, data in [(1, b"sensor_msgs/PointCloud2", cloud), (2, b"tf2_msgs/TFMessage", link)]:
            key = struct.pack("<H", channel)
            records += record(3, key + sized(schema)) + record(4, key * 2 + sized(b"/t") + sized(encoding))
            records += record(5, key + bytes(20) + data) * 2
        # Each compression as one stored block, which leaves the records open to mutation.
        zstd = b"\x28\xb5\x2f\xfd\0\0" + (len(records) << 3 | 1).to_bytes(3, "little") + records
        lz4 = b"\x04\x22\x4d\x18\x60\x40\x82" + struct.pack("<I", len(records) | 1 << 31) + records + bytes(4)
        bodies = [records]
        for name, packed in [(b"", records), (b"zstd", zstd), (b"lz4", lz4)]:
            head = bytes(16) + struct.pack("<QI", len(records), 0) + sized(name) + struct.pack("<Q", len(packed))
            bodies.append(record(6, head + packed))
        found += [b"\x89MCAP0\r\n" + body + record(2, bytes(20)) + b"\x89MCAP0\r\n" for body in bodies]
    return found


def las() -> bytes:
    wkt = b'PROJCS["a",GEOGCS["b",UNIT["degree",0.01745]],UNIT["foot",0.3048]]\0'
    system = struct.pack("<H16sHH32x", 0, b"LASF_Projection", 2112, len(wkt)) + wkt
    layout = struct.pack("<BB68xHIIBHI20x", 1, 2, 227, 227 + len(system), 1, 0, 20, 1)
    return b"LASF" + bytes(20) + layout + struct.pack("<3d72x", 0.01, 0.01, 0.01) + system + bytes(20)


def ulog() -> bytes:
    """A real one has tens of kilobytes of definitions before its data."""
    fields = b"uint64_t timestamp;float x;float y;float z;float[4] q;uint8_t landed;"
    parts = []
    for number, topic in enumerate([b"vehicle_local_position", b"vehicle_attitude", b"vehicle_land_detected"]):
        parts += [(b"F", topic + b":" + fields), (b"A", struct.pack("<BH", 0, number) + topic)]
        parts += [(b"D", struct.pack("<HQ7fB", number, row * 10**5, row, 0, -1, 1, 0, 0, 0, 0)) for row in range(9)]
    return b"ULog\x01\x12\x35" + bytes(9) + b"".join(struct.pack("<H", len(body)) + kind + body for kind, body in parts)


PCD = b"VERSION .7\nFIELDS x y z\nSIZE 4 4 4\nTYPE F F F\nCOUNT 1 1 1\nWIDTH 1\nHEIGHT 1\nPOINTS 1\nDATA "
PLY = b"element vertex 3\nproperty float x\nproperty float y\nproperty float z\n"
PLY += b"element face 1\nproperty list uchar int vertex_indices\nend_header\n"
SEEDS = {
    "collada": [
        b'<COLLADA><asset><unit meter="2"/><up_axis>X_UP</up_axis></asset><geometry id="g"><mesh><source id="s">'
        b'<float_array>0 0 0 2 0 0 0 4 6 1 1 1</float_array><accessor stride="3"/></source><vertices>'
        b'<input semantic="POSITION" source="#s"/></vertices><polylist><input semantic="VERTEX" offset="0"/>'
        b"<vcount>4</vcount><p>0 1 2 3</p></polylist><tristrips><p>0 1 2 3</p></tristrips></mesh></geometry>"
        b'<controller id="c"><skin source="#g"/></controller><node id="n"><instance_controller url="#c"/></node>'
        b'<visual_scene><node><rotate>0 0 1 9</rotate><instance_geometry url="#g"/><instance_node url="#n"/></node>'
        b"</visual_scene></COLLADA>"
    ],
    "log": [ulog()],
    "las": [las()],
    "mcap": bags(),
    "obj": [b"v 0 0 0\nv 2 0 0\nv 1 1 0\nv 1 3 0\nf 1 2/1 3//1 -1\nl 1 2\n"],
    "octomap": [
        b"# Octomap OcTree binary file\nid OcTree\nsize 3\nres 0.1\ndata\n\3\0\2\0",
        b"# Octomap OcTree file\nid OcTree\nsize 2\nres 0.1\ndata\n\0\0\0\0\1\0\0\0\0\0",
    ],
    "pcd": [
        PCD + b"ascii\n1 2 3\n",
        PCD + b"binary\n" + POINT,
        PCD + b"binary_compressed\n" + struct.pack("<IIB", 13, 12, 11) + POINT,
    ],
    "ply": [
        b"ply\nformat ascii 1.0\n" + PLY + b"0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n",
        b"ply\nformat binary_little_endian 1.0\n" + PLY + POINT * 3 + struct.pack("<B3i", 3, 0, 1, 2),
    ],
    "point_cloud2": [struct.pack("<7I4B", 0, 4, 8, 1, 2, 12, 24, 7, 7, 7, 0) + POINT * 2],
    "stl": [
        b"solid\nfacet normal 0 0 1\nouter loop\n" + b"vertex 1 2 3\n" * 3 + b"endloop\nendfacet\nendsolid\n",
        bytes(80) + struct.pack("<I", 1) + POINT * 4 + bytes(2),
    ],
    "trajectory": [
        b"t [ms],x,y,z,vx,vy,vz,yaw_deg,blind\n0,0,0,1,0,0,0,0,0\n100,0.1,0,1,1,0,0,5,1\n",
        b"# TUM\n0 0 0 1 0 0 0 1\n0.1 0.1 0 1 0 0 0 1\n",
    ],
    "xyz": [
        b'sep=;\nid;"z [ft]";Northing;pos_x\n1;1,5;2;3\n',
        b"2\n1 2 3.5 9\n4 5 6 9\n1\n7 8 9\n",
        b"lat,lon,h\n1,2,3",
    ],
}


def main(target: str, folder: Path) -> None:
    seeds = list(SEEDS.get(target, []))
    if shared := os.environ.get("SIGHTPATH_SHARED"):
        for path in sorted(Path(shared, "data").rglob("*")):
            if path.suffix.lower() not in SUFFIXES.get(target, [f".{target}"]) or not path.is_file():
                continue
            if target in CUT_BYTES or path.stat().st_size <= MAX_BYTES:
                seeds.append(path.read_bytes()[: CUT_BYTES.get(target)])
    for number, seed in enumerate(seeds):
        (folder / f"seed-{number}").write_bytes(seed)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
