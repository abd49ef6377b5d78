# ruff: noqa: E501
"""Gazebo worlds, COLLADA, glTF and E57: real files against their measured facts, and made ones against geometry."""

import base64
import json
import struct

import numpy as np
import pytest

REAL = [
    "e57/bunnyInt32.e57",
    "e57/tiny_spherical.e57",
    "e57/translation_only.e57",
    "gltf/three_storeys.glb",
    "gltf/pole.glb",
    "gltf/CesiumMilkTruck.glb",
    "collada/powerline.dae",
    "collada/europallet_inch.dae",
    "collada/drill_mm_yup.dae",
    "sdf/shapes.sdf",
    "sdf/nested_model.sdf",
    "sdf/px4_walls.sdf",
    "sdf/mesh_world/world.sdf",
    "sdf/shelves_high/model.sdf",
]
CUBE = "<link name='l'><collision name='c'><geometry><box><size>2 2 2</size></box></geometry></collision></link>"


def save(sightpath, name, text, encoding="utf-8"):
    (sightpath.folder / name).parent.mkdir(parents=True, exist_ok=True)
    (sightpath.folder / name).write_text(text, encoding)
    return name


def world(sightpath, body):
    return save(sightpath, "w.sdf", f"<sdf version='1.9'><world name='w'>{body}</world></sdf>")


def model(sightpath, name, body):
    save(sightpath, f"models/{name}/model.sdf", f"<sdf version='1.9'><model name='{name}'>{body}</model></sdf>")


def extent(sightpath, *arguments):
    info = sightpath.json("info", *arguments)
    return np.array([info["min"], info["max"]])


def refusal(sightpath, name):
    return sightpath.json("info", name, code=2)["message"]


@pytest.mark.parametrize("name", REAL)
def test_real_files_have_their_measured_extent_and_are_refused_when_cut(sightpath, shared, name):
    field = shared / "data/field"
    facts = next(entry["facts"] for entry in json.loads((field / "index.json").read_text()) if entry["file"] == name)
    info = sightpath.json("info", field / name)
    assert np.allclose([info["min"], info["max"]], [facts["min"], facts["max"]], atol=0.005)
    assert all(info[count] == facts[count] for count in ("points", "triangles") if count in facts)
    whole, cut = (field / name).read_bytes(), "cut." + name.split(".")[-1]
    (sightpath.folder / cut).write_bytes(whole[: len(whole) * 2 // 3])
    assert cut in refusal(sightpath, cut)


@pytest.mark.parametrize(
    ("body", "centre"),
    [
        (f"<model name='a'><pose degrees='true'>1 0 0 0 0 90</pose><model name='b'><pose>5 0 0 0 0 0</pose>{CUBE}</model></model>", [1, 5, 0]),
        (f"<frame name='f'><pose rotation_format='quat_xyzw'>0 0 7 0 0 1 0</pose></frame><model name='a'><pose relative_to='f'>3 0 0 0 0 0</pose>{CUBE}</model>", [-3, 0, 7]),
        (f"<model name='a'><pose relative_to='b::f'/>{CUBE}</model><model name='b'><pose>1 0 0 0 0 0</pose><frame name='f'><pose>0 2 0 0 0 0</pose></frame></model>", [1, 2, 0]),
        ("<include><uri>model://crate</uri></include>", [0, 0, 1]),
        ("<include><uri>https://fuel.gazebosim.org/1.0/Someone/models/crate</uri><pose>9 0 0 0 0 0</pose></include>", [9, 0, 0]),
        ("<include><uri>model://crate</uri><pose>0 0 10 0 0 0</pose><placement_frame>lid</placement_frame></include>", [0, 0, 9]),
        ("<model name='a'><include merge='true'><uri>model://crate</uri></include><frame name='g' attached_to='lid'/></model>", [0, 0, 1]),
        (f"<model name='a'>{CUBE}</model><state><model name='a'><pose>4 4 4 0 0 0</pose></model></state>", [4, 4, 4]),
        (f"<!-- a -- b --><gz:plugin gz:kind='a:b'/><model name='a'>{CUBE}</model>", [0, 0, 0]),
    ],
)  # fmt: skip
def test_poses_compose_as_sdf_says(sightpath, body, centre):
    model(sightpath, "crate", f"<pose>0 0 1 0 0 0</pose><frame name='lid'><pose>0 0 1 0 0 0</pose></frame>{CUBE}")
    assert np.allclose(extent(sightpath, world(sightpath, body)), np.add(centre, [[-1], [1]]))


@pytest.mark.parametrize(
    ("shape", "point"),
    [
        ("<sphere><radius>5</radius></sphere>", 5 * np.array([2, 3, 6]) / 7),
        ("<cylinder><radius>5</radius><length>4</length></cylinder>", [3, 4, 2]),
        ("<capsule><radius>5</radius><length>4</length></capsule>", [0, 3, -6]),
        ("<cone><radius>10</radius><length>8</length></cone>", [3, 4, 0]),
        ("<ellipsoid><radii>5 10 20</radii></ellipsoid>", [3, 8, 0]),
        (
            "<polyline><point>0 0</point><point>9 0</point><point>0 9</point><height>5</height></polyline>",
            [4.5, 4.5, 5],
        ),
    ],
)
def test_round_shapes_are_solid_out_to_their_surface_and_little_further(sightpath, shape, point):
    name = world(sightpath, "<model name='a'>" + CUBE.replace("<box><size>2 2 2</size></box>", shape) + "</model>")
    for scale, status in [(0.5, "start_blocked"), (1, "start_blocked"), (1.06, "ok")]:
        start = ",".join(map(str, np.multiply(point, scale)))
        flags = ["--map", name, "--radius=0.06", "--set=map.resolution=0.04", f"--start={start}", f"--goal={start}"]
        assert sightpath.json("plan", *flags, code=int(status != "ok"))["status"] == status


def test_a_ground_plane_is_endless_ground_and_no_part_of_the_extent(sightpath):
    stock = "<include><uri>model://ground_plane</uri><pose>0 0 -1 0 0 0</pose></include><include><uri>model://sun</uri></include>"
    name = world(sightpath, f"{stock}<model name='a'>{CUBE}</model>")
    assert np.allclose(extent(sightpath, name), [[-1], [1]])
    assert (
        sightpath.json("plan", "--map", name, "--start=900,0,-0.5", "--goal=920,0,3", code=1)["status"]
        == "start_blocked"
    )
    for body in (stock, f"{stock}<model name='a'>{CUBE}</model>"):
        flags = ["--map", world(sightpath, body), "--start=-9,0,1.1", "--goal=9,0,1.1", "--set=map.min_height=2"]
        sightpath("plan", *flags, "--set=map.max_height=4")


def test_what_cannot_be_read_is_never_an_empty_place(sightpath):
    model(sightpath, "loop", "<include><uri>model://loop</uri></include>")
    for level in range(12):
        model(sightpath, f"m{level}", f"<include><uri>model://m{level + 1}</uri></include>" * 10)
    model(sightpath, "m12", CUBE)
    cases = {
        "<include><uri>model://absent</uri></include>": "model://absent",
        "<include><uri>https://fuel.gazebosim.org/1.0/A/models/Absent</uri></include>": "nothing is downloaded",
        "<include><uri>model://loop</uri></include>": "loop",
        "<include><uri>model://m0</uri></include>": "over 1000000 parts",
        f"<model name='a'><pose relative_to='b'/>{CUBE}</model><frame name='b' attached_to='a'/>": "loop",
        f"<model name='a'><pose relative_to='b'/>{CUBE}</model>": "relative to `b`",
        f"<model name='a'><pose>1 2 3</pose>{CUBE}</model>": "6 finite numbers",
        "<model name='a'>" + CUBE.replace("box", "heightmap") + "</model>": "<heightmap>",
        "<model name='a'>" + CUBE.replace("box", "mesh").replace("size", "uri") + "</model>": "not found",
        "<xacro:wall x='1'/>": "xacro",
        f"<state><insertions><model name='a'>{CUBE}</model></insertions></state>": "<insertions>",
        f"<include><uri>model://m12</uri><experimental:params>{CUBE}</experimental:params></include>": "params",
    }
    for body, words in cases.items():
        assert words in refusal(sightpath, world(sightpath, body)), body


def collada(
    up,
    nodes,
    primitive="<polylist><input semantic='VERTEX' offset='1'/><vcount>3</vcount><p>9 0 9 1 9 2</p></polylist>",
):
    return f"""<?xml version="1.0"?><COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema">
    <asset><unit meter="0.5"/><up_axis>{up}</up_axis></asset><library_geometries><geometry id="g"><mesh>
    <source id="s"><float_array>0 0 0 2 0 0 0 4 6</float_array></source>
    <vertices id="v"><input semantic="POSITION" source="#s"/></vertices>{primitive}</mesh></geometry></library_geometries>
    <library_visual_scenes><visual_scene id="w">{nodes}</visual_scene></library_visual_scenes></COLLADA>"""


def test_collada_is_turned_and_scaled_as_it_declares_unless_the_scenario_says_otherwise(sightpath):
    plain = "<node><instance_geometry url='#g'/></node>"
    turned = "<node><translate>0 0 2</translate><rotate>0 0 1 90</rotate><instance_geometry url='#g'/></node>"
    for up, nodes, flags, expected in [
        ("Z_UP", turned, [], [[-2, 0, 1], [0, 1, 4]]),
        ("Y_UP", plain, [], [[0, -3, 0], [1, 0, 2]]),
        ("Y_UP", plain, ["--set=map.up=y"], [[0, -3, 0], [1, 0, 2]]),
        ("Y_UP", plain, ["--set=map.up=z"], [[0, 0, 0], [1, 2, 3]]),
        ("X_UP", plain, [], [[-2, -3, 0], [0, 0, 1]]),
    ]:
        assert np.allclose(extent(sightpath, save(sightpath, "a.dae", collada(up, nodes), "utf-16"), *flags), expected)
    assert "loop" in refusal(
        sightpath, save(sightpath, "a.dae", collada("Z_UP", "<node id='n'><instance_node url='#n'/></node>"))
    )


def test_gltf_keeps_a_far_offset_exactly_and_refuses_what_multiplies(sightpath):
    data = base64.b64encode(struct.pack("<9f", 0, 0, 0, 1, 0, 0, 0, 2, 3)).decode()
    document = {
        "asset": {"version": "2.0"},
        "nodes": [{"mesh": 0, "translation": [500000.01, 0, -5400000.01]}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}],
        "buffers": [{"uri": f"data:application/octet-stream;base64,{data}", "byteLength": 36}],
    }
    found = extent(sightpath, save(sightpath, "a.gltf", json.dumps(document), "utf-8-sig"))
    assert np.allclose(found - [500000.01, 5400000.01, 0], [[0, -3, 0], [1, 0, 2]], atol=1e-6)
    for change, words in [
        ({"nodes": [{"children": [index + 1] * 9} for index in range(20)] + [{}]}, "parts"),
        ({"accessors": [{"bufferView": 0, "componentType": 5126, "count": 4_000_000_000}]}, "limit"),
        ({"accessors": [{"bufferView": 0, "componentType": 5126, "count": 6}]}, "past its data"),
        ({"extensionsRequired": ["KHR_draco_mesh_compression"]}, "draco"),
        ({"buffers": [{"uri": "absent.bin"}]}, "absent.bin"),
    ]:
        assert words in refusal(sightpath, save(sightpath, "a.gltf", json.dumps(document | change)))


def test_each_file_may_have_keys_of_its_own(sightpath):
    save(sightpath, "site/a.xyz", "0.0 0.0 5000.0\n1.0 0.0 5000.0\n")
    save(sightpath, "site/b.xyz", "10.0 5.0 0.0\n10.1 5.0 0.0\n")
    files = "[{ file = 'a.xyz', metres_per_unit = 0.001, up = 'z' }, 'b.xyz']"
    save(sightpath, "site/s.toml", f"map = {{ file = {files}, up = 'y' }}")
    for x in (0, 10):
        flags = [f"--start={x},0,5", "--goal=5,0,5"]
        assert sightpath.json("plan", "site/s.toml", *flags, code=1)["status"] == "start_blocked"


def test_single_precision_at_utm_size_gets_a_warning(sightpath):
    points = np.random.default_rng(1).uniform(0, 9, (50, 3)) + np.array([500000, 5400000, 0])
    for kind, code, is_warned in [("float", "<f4", True), ("double", "<f8", False)]:
        fields = "".join(f"property {kind} {axis}\n" for axis in "xyz")
        header = f"ply\nformat binary_little_endian 1.0\nelement vertex 50\n{fields}end_header\n"
        (sightpath.folder / "a.ply").write_bytes(header.encode() + points.astype(code).tobytes())
        assert ("steps of 0.50 m" in str(sightpath.json("info", "a.ply")["warnings"])) == is_warned


@pytest.mark.parametrize(
    ("name", "data", "words"),
    [
        ("a", b"Kaydara FBX Binary  \0", "an FBX model"),
        ("a.xlsx", b"PK\x03\x04....", "save the sheet as CSV"),
        ("a.asc", b"ncols 2\nnrows 2\n1 2\n3 4\n", "gdal_translate"),
        ("a.ptx", b"2\n2\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n", "E57 or LAS"),
        ("a.urdf", b"<robot name='a'/>", "gz sdf"),
        ("a.log", b"FMT, 128, 89, FMT, BBnNZ, Type,Length\n", ".bin"),
    ],
)
def test_a_known_kind_that_is_not_read_is_named_with_a_way_to_convert_it(sightpath, name, data, words):
    (sightpath.folder / name).write_bytes(data)
    assert words in refusal(sightpath, name)
    assert words in sightpath.json("check", "--radius=1", name, code=2)["message"]


def test_what_gazebo_may_place_otherwise_gets_a_warning(sightpath):
    wall = CUBE.replace("<box><size>2 2 2</size></box>", "<plane><normal>1 0 0</normal></plane>")
    for body, words in {wall: "not level", "<pose frame='b'/>" + CUBE: "`frame`"}.items():
        assert words in str(sightpath.json("info", world(sightpath, f"<model name='a'>{body}</model>"))["warnings"])
