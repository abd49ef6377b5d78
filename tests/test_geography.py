"""Latitudes and longitudes, missions, fences and terrain, judged by pyproj and by the files' own numbers."""

import json
import xml.etree.ElementTree as xml

import numpy as np
import pytest
import tifffile
from pyproj import CRS, Geod, Transformer
from scipy.interpolate import RegularGridInterpolator

GEOD = Geod(ellps="WGS84")
HOME = (47.3977, 8.5456, 488.0)
ORIGIN = "map.origin = {{ lat = {}, lon = {}, alt = {} }}\n".format(*HOME)


def plan(sightpath, text, *flags):
    (sightpath.folder / "site.toml").write_text(text)
    summary = sightpath.json("plan", "site.toml", "-o", "flight.csv", *flags)
    return summary, np.genfromtxt(sightpath.folder / "flight.csv", delimiter=",", names=True)


def refusal(sightpath, text, code=2):
    (sightpath.folder / "site.toml").write_text(text)
    return sightpath.json("plan", "site.toml", code=code)["message"]


def tangent(lat, lon, alt):
    steps = f"+proj=cart +ellps=WGS84 +step +proj=topocentric +ellps=WGS84 +lat_0={lat} +lon_0={lon} +h_0={alt}"
    return Transformer.from_pipeline(f"+proj=pipeline +step {steps}")


def distances(rows, lat, lon, alt):
    level = GEOD.inv(rows["lon"], rows["lat"], np.full(len(rows), lon), np.full(len(rows), lat))[2]
    return np.hypot(level, rows["alt"] - alt)


def write_terrain(path, heights, code, corner, cell, **options):
    """`corner` is the outer one of the first cell, at the top left."""
    kind = [1024, 0, 1, 2, 2048, 0, 1, code] if CRS(code).is_geographic else [1024, 0, 1, 1, 3072, 0, 1, code]
    tags = [(33550, "d", 3, (cell, cell, 0)), (33922, "d", 6, (0, 0, 0, *corner, 0)), (42113, "s", 0, "-9999")]
    tifffile.imwrite(path, heights, extratags=[*tags, (34735, "H", 12, [1, 1, 0, 2, *kind])], **options)


def waypoints(*items, home=HOME):
    rows = [(0, 16, 0, 0, 0, 0, *home), *items]
    return "QGC WPL 110\n" + "".join("\t".join(map(str, [n, 0, *row, 1])) + "\n" for n, row in enumerate(rows))


@pytest.mark.parametrize("origin", [HOME, (-33.9, -70.6, 2500.0), (78.2, 179.999, 5.0)])
def test_the_tangent_plane_is_pyprojs_to_a_centimetre(sightpath, origin):
    lon, lat, _ = GEOD.fwd(origin[1], origin[0], 70, 3000)
    text = "map.origin = {{ lat = {}, lon = {}, alt = {} }}\nroute.start = [0, 0, 5]".format(*origin)
    _, rows = plan(sightpath, text, "--goal", f"lat={lat},lon={lon},alt={origin[2] + 5}", "--rate", 0.1)
    east, north, _ = tangent(*origin).transform(rows["lon"], rows["lat"], rows["alt"])
    assert np.hypot(east - rows["x"], north - rows["y"]).max() < 0.01
    assert distances(rows, lat, lon, origin[2] + 5)[-1] < 0.01


@pytest.mark.parametrize(
    "code, lat, lon",
    [
        (32632, 47.4, 8.5),
        (21781, 46.8, 9.8),
        (27700, 52.2, -1.5),
        (3035, 50.0, 12.0),
        (2229, 34.2, -118.3),
        (2154, 45.0, 3.0),
    ],
)
def test_a_files_own_grid_is_pyprojs_to_a_centimetre(sightpath, code, lat, lon):
    x, y = Transformer.from_crs(CRS(code).geodetic_crs, code, always_xy=True).transform(lon, lat)
    write_terrain(sightpath.folder / "flat.tif", np.zeros((40, 40), "f4"), code, (x - 1000, y + 1000), 50)
    text = f"map.file = 'flat.tif'\nroute.start = {{ lat = {lat}, lon = {lon}, height = 20 }}\n"
    _, rows = plan(sightpath, text + f"route.goal = {{ lat = {lat + 0.001}, lon = {lon}, alt = 20 }}")
    # Of NAD83's several shifts, the one that holds everywhere is none.
    source = 4269 if code == 2229 else 4326
    wanted = Transformer.from_crs(source, code, always_xy=True).transform(rows["lon"], rows["lat"])
    metres = np.array(wanted) * CRS(code).axis_info[0].unit_conversion_factor
    assert np.abs(metres - [rows["x"], rows["y"]]).max() < 0.01
    assert distances(rows, lat, lon, 20)[0] < 0.01


def test_places_that_cannot_be_meant_get_a_message(sightpath):
    on_earth = "route = { start = [0, 0, 5], goal = { lat = 8.5456, lon = 47.3977, alt = 500 } }"
    assert "map.origin" in refusal(sightpath, on_earth)
    assert "check their order" in refusal(sightpath, ORIGIN + on_earth)
    summary, _ = plan(sightpath, "route = { start = [47.397742, 8.545594, 10], goal = [47.398521, 8.546902, 10] }")
    assert "degrees" in summary["warnings"][0]
    assert "map.origin" in sightpath.json("plan", "--example", "wall", "-o", "flight.kml", code=2)["message"]


@pytest.mark.parametrize(
    "code, cell, options", [(32632, 10, {}), (4326, 1e-4, dict(compression="zlib", tile=(32, 48)))]
)
@pytest.mark.parametrize("origin", ["", ORIGIN])
def test_heights_hold_over_a_hill_and_a_void_is_flown_round(sightpath, code, cell, options, origin):
    to_file = Transformer.from_crs(4326, code, always_xy=True)
    x, y = to_file.transform(HOME[1], HOME[0])
    across = np.arange(-50, 51)
    heights = (480 + 45 * np.exp(-(across[:, None] ** 2) / 120) + 0 * across).astype("f4")
    heights[20:24, 46:55] = -9999
    write_terrain(sightpath.folder / "hill.tif", heights, code, (x - 50.5 * cell, y + 50.5 * cell), cell, **options)
    text = origin + "map.file = 'hill.tif'\nmap.min_height = 20\nmap.max_height = 35\n"
    ends = [f"{{ lat = {HOME[0] + side * 0.004}, lon = {HOME[1]}, height = 25 }}" for side in (-1, 1)]
    summary, rows = plan(sightpath, text + "route = {{ start = {}, goal = {} }}".format(*ends))
    ground = RegularGridInterpolator((y - across * cell, x + across * cell), np.where(heights > 0, heights, np.nan))
    above = rows["alt"] - ground(to_file.transform(rows["lon"], rows["lat"])[::-1])
    assert summary["optimized"] and above.min() >= 20 - 1e-3 and above.max() <= 35 + 1e-3
    assert any("geoid" in warning for warning in summary["warnings"]) == bool(origin)
    assert sightpath.json("check", "site.toml", "flight.csv")["violations"] == []
    low = sightpath.json("check", "site.toml", "flight.csv", "--set=map.min_height=30", code=1)
    assert {violation["kind"] for violation in low["violations"]} == {"height"}


def test_heights_count_from_the_lowest_points_of_a_scan(sightpath):
    x, y = np.mgrid[0:80:0.25, 0:20:0.25].reshape(2, -1)
    np.savetxt(sightpath.folder / "slope.xyz", np.c_[x, y, 300 + np.minimum(x, 80 - x) / 8])
    _, rows = plan(
        sightpath,
        "map = { file = 'slope.xyz', min_height = 6 }\nroute = { start = [2, 10, 308], goal = [78, 10, 308] }",
    )
    assert (rows["z"] - 300 - np.minimum(rows["x"], 80 - rows["x"]) / 8).min() > 5.5


MISSION = [
    (3, 22, 0, 0, 0, 0, 0, 0, 6),
    (3, 16, 2, 0, 0, 90, 47.3980, 8.5456, 8),
    (2, 178, 1, 1.5, -1, 0, 0, 0, 0),
    (2, 206, 25, 0, 0, 0, 0, 0, 0),
    (0, 16, 0, 0, 0, 0, 47.3980, 8.5460, 497),
    (10, 19, 1, 0, 0, 0, 47.3978, 8.5460, 7),
    (2, 20, 0, 0, 0, 0, 0, 0, 0),
]


def test_a_mission_is_flown_item_by_item(sightpath):
    (sightpath.folder / "m.waypoints").write_text(waypoints(*MISSION))
    summary, rows = plan(sightpath, "route.mission = 'm.waypoints'", "--rate", 50)
    stops = [(47.3977, 8.5456, 494), (47.3980, 8.5456, 496), (47.3980, 8.5460, 497), (47.3978, 8.5460, 495)]
    near = [distances(rows, *stop) for stop in stops]
    passed = [gaps.argmin() for gaps in near]
    assert max(map(min, near)) < 0.11 and passed == sorted(passed)
    assert distances(rows, *HOME)[[0, -1]].max() < 0.01 and rows["blind"][[0, -1]].all()
    assert (near[1] < 1e-3).sum() >= 100 and abs(np.sin(rows["yaw"][near[1] < 1e-3])).min() < 1e-3
    speed = np.hypot(rows["vx"], rows["vy"])
    assert speed[: passed[1]].max() > 2.5 and speed[passed[1] :].max() <= 1.5 + 1e-6
    assert any("DO_SET_CAM_TRIGG_DIST" in warning for warning in summary["warnings"])


def test_a_mission_reads_the_same_however_it_is_saved(sightpath):
    text, flights = waypoints(*MISSION), set()
    for saved in [
        text.encode(),
        text.replace("\t", "  ").replace("\n", "\r\n").encode("utf-8-sig"),
        text.replace(".", ",").encode("utf-16"),
    ]:
        (sightpath.folder / "m.txt").write_bytes(saved)
        sightpath("plan", "m.txt", "-o", "flight.csv")
        flights.add((sightpath.folder / "flight.csv").read_text())
    assert len(flights) == 1


@pytest.mark.parametrize(
    "item, words",
    [
        ((2, 177, 1, 3, 0, 0, 0, 0, 0), "DO_JUMP"),
        ((3, 18, 2, 0, 9, 0, 47.398, 8.546, 8), "NAV_LOITER_TURNS"),
        ((1, 16, 0, 0, 0, 0, 5, 5, -8), "frame is 1"),
        ((0, 16, 0, 0, 0, 0, 47.398, 8.546, 20), "468 m below home"),
    ],
)
def test_what_cannot_be_flown_is_refused_by_name(sightpath, item, words):
    (sightpath.folder / "m.waypoints").write_text(waypoints(*MISSION[:2], item))
    message = refusal(sightpath, "route.mission = 'm.waypoints'")
    assert words in message and "m.waypoints" in message and "item 3" in message


def test_flights_go_out_with_their_fences_and_come_back(sightpath):
    name = '</name><b> & "Zoë" ]]></script>'
    fence = "{ polygon = [[8, -4], [8, 4], [14, 4], [14, -4]], "
    fence += f"holes = [[[10, -1], [12, -1], [12, 1]]], keep = 'out', name = '{name}' }}"
    route = "route = { start = [0, 0, 0], goal = [25, 0, 0], takeoff_height = 4, landing_height = 4 }\n"
    outputs = [f"--output=out.{end}" for end in ("kml", "geojson", "plan", "html")]
    summary, rows = plan(sightpath, ORIGIN + f"map.fences = [{fence}]\n" + route, *outputs)
    assert "not the verified curve" in summary["warnings"][0] and abs(rows["y"]).max() >= 5
    wanted, folder = np.c_[rows["lon"], rows["lat"], rows["alt"]], sightpath.folder
    kml, (flight, zone) = xml.parse(folder / "out.kml"), json.loads((folder / "out.geojson").read_text())["features"]
    line = [point.split(",") for point in kml.find(".//{*}LineString/{*}coordinates").text.split()]
    for points in (line, flight["geometry"]["coordinates"]):
        assert (abs(np.array(points, float) - wanted) < [1e-8, 1e-8, 1e-3]).all()
    assert kml.findall(".//{*}name")[1].text == zone["properties"]["name"] == name
    assert len(zone["geometry"]["coordinates"]) == 2 and name not in (folder / "out.html").read_text()
    for end in ("kml", "geojson"):
        _, again = plan(sightpath, ORIGIN + f"map.fences = [{{ file = 'out.{end}' }}]\n" + route)
        assert abs(again["y"]).max() >= 5 - 1e-3
    _, again = plan(sightpath, "route.mission = 'out.plan'")
    assert max(distances(again, lat, lon, alt).min() for lon, lat, alt in wanted) < 0.6


def test_a_crossed_polygon_is_refused_but_a_sliver_is_not(sightpath):
    text = "route = {{ start = [-9, 0, 2], goal = [-5, 0, 2] }}\nmap.fences = [{{ keep = 'out', polygon = {} }}]"
    assert "crosses itself" in refusal(sightpath, text.format([[0, 0], [9, 9], [9, 0], [0, 9]]))
    plan(sightpath, text.format([[0, 0], [9, 0], [9, 10], [9.02, 9], [0, 9]]))


def test_a_zones_layer_can_be_flown_under(sightpath):
    layer = {"lower": 100, "lowerReference": "AGL", "upper": 2000, "upperReference": "AMSL", "uom": "ft"}
    circle = {"type": "Point", "coordinates": [HOME[1], HOME[0]], "extent": {"radius": 20}, "layer": layer}
    (sightpath.folder / "zone.geojson").write_text(json.dumps({"type": "Feature", "geometry": circle}), "utf-16")
    text = ORIGIN + "map.fences = [{ file = 'zone.geojson' }]\nroute = { start = [0, 0, ZZ], goal = [40, 0, ZZ] }"
    for z in (29, 123):
        plan(sightpath, text.replace("ZZ", str(z)))
    for z in (30, 122):
        assert "keep-out fence" in refusal(sightpath, text.replace("ZZ", str(z)), code=1)


@pytest.mark.parametrize(
    "name", ["px4_geofence_avoid.plan", "mavsdk_survey.plan", "sgp_survey_fence.plan", "qgc_MissionPlanner.waypoints"]
)
def test_real_missions_pass_their_waypoints(sightpath, shared, name):
    field = shared / "data/field"
    entry = next(entry for entry in json.loads((field / "index.json").read_text()) if entry["file"].endswith(name))
    _, rows = plan(sightpath, f"route.mission = '{field / entry['file']}'")
    for point in entry["facts"]["waypoints"]:
        assert distances(rows, point["lat"], point["lon"], entry["facts"]["home"][2] + point["alt"]).min() < 1
    assert sightpath.json("check", "site.toml", "flight.csv")["violations"] == []


def test_real_footprints_are_fences_up_to_their_heights(sightpath, shared):
    text = f"map.fences = [{{ file = '{shared}/data/field/geojson/buildings_japan.geojson', keep = 'out' }}]\n"
    text += (
        "map.origin = { lat = 35.53370, lon = 139.6987, alt = 0 }\nroute = { start = [0, 0, ZZ], goal = [0, -60, ZZ] }"
    )
    assert "feature 1" in refusal(sightpath, text.replace("ZZ", str(42.5)), code=1)
    plan(sightpath, text.replace("ZZ", str(43.5)))


def test_a_real_alpine_terrain_is_followed_for_four_kilometres(sightpath, shared):
    path = shared / "data/field/geotiff/davosdorf.tif"
    text = f"map = {{ file = '{path}', min_height = 30, max_height = 120 }}\n"
    text += "route.start = { lat = 46.808, lon = 9.8, height = 60 }\n"
    text += "route.goal = { lat = 46.822, lon = 9.849, height = 60 }"
    summary, rows = plan(sightpath, text)
    heights = tifffile.imread(path)[::-1]
    centres = [first + 10 * np.arange(count) for first, count in zip((185535, 779508), heights.shape, strict=True)]
    above = rows["z"] - RegularGridInterpolator(centres, heights)(np.c_[rows["y"], rows["x"]])
    assert summary["length"] > 4000 and above.min() > 29.99 and above.max() < 120.01


def test_a_plan_may_write_whole_numbers_with_a_point_but_may_not_be_empty(sightpath):
    items = [
        {"type": "SimpleItem", "command": 16.0, "frame": 3.0, "params": [0, 0, 0, None, lat, HOME[1], 10]}
        for lat in (47.398, 47.399)
    ]
    mission = {"fileType": "Plan", "mission": {"plannedHomePosition": HOME, "items": items}}
    (sightpath.folder / "m.plan").write_text(json.dumps(mission))
    assert sightpath.json("plan", "m.plan")["length"] > 111
    (sightpath.folder / "m.plan").write_text("")
    assert "is empty" in sightpath.json("plan", "m.plan", code=2)["message"]


@pytest.mark.parametrize("name", ["flight.csv", "flight.json"])
def test_a_flight_is_checked_where_on_earth_it_is(sightpath, name):
    (sightpath.folder / "site.toml").write_text(ORIGIN + "route = { start = [0, 0, 10], goal = [0, 100, 10] }")
    sightpath("plan", "site.toml", "-o", name)
    lon, lat, _ = GEOD.fwd(HOME[1], HOME[0], 0, 50)
    elsewhere = "map.origin = { lat = 47.41, lon = 8.6, alt = 400 }\n"
    (sightpath.folder / "other.toml").write_text(elsewhere)
    assert sightpath.json("check", "other.toml", name)["track"]["min"][2] == pytest.approx(98, abs=0.01)
    mast = f"map.fences = [{{ centre = {{ lat = {lat}, lon = {lon} }}, radius = 2, keep = 'out' }}]"
    (sightpath.folder / "other.toml").write_text(elsewhere + mast)
    assert [found["kind"] for found in sightpath.json("check", "other.toml", name, code=1)["violations"]] == ["fence"]


def square(half, east=0.0):
    return [[HOME[1] + east + half * x, HOME[0] + half * y] for x, y in [(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)]]


def test_no_limit_of_a_fence_is_lost(sightpath):
    def fenced(geometry, z):
        feature = {"type": "Feature", "properties": {"KEEP": "In"}, "geometry": geometry}
        (sightpath.folder / "zone.geojson").write_text(json.dumps(feature))
        return (
            ORIGIN
            + f"map.fences = [{{ file = 'zone.geojson' }}]\nroute = {{ start = [0, 0, {z}], goal = [9, 0, {z}] }}"
        )

    polygon, layer = {"type": "Polygon", "coordinates": [square(0.001)]}, {"upper": 30, "upperReference": "AGL"}
    collection = {"type": "GeometryCollection", "layer": layer, "geometries": [polygon]}
    plan(sightpath, fenced(collection, 29))
    assert "keep-in fence" in refusal(sightpath, fenced(collection, 31), code=1)
    polygon["coordinates"].append(square(0.001, east=0.01))
    assert "hole lies outside" in refusal(sightpath, fenced(polygon, 5))
    text = f"map.fences = [{{ polygon = {square(0.001)}, keep = 'out' }}]\n"
    text += "route = { start = [0, 0, 2], goal = [9, 0, 2] }"
    assert "look like degrees" in str(plan(sightpath, ORIGIN + text)[0]["warnings"])


def test_a_home_that_is_off_the_ground_or_in_doubt_is_told(sightpath):
    mission = sightpath.folder / "m.waypoints"
    mission.write_text(waypoints(*MISSION[:2]))
    text = "route.mission = 'm.waypoints'\n"
    assert "+488.0 m off" in refusal(sightpath, text + ORIGIN.replace("488", "0") + "map.min_height = 5")
    mission.write_text(waypoints(MISSION[0], (0, 16, 0, 0, 0, 0, 47.398, 8.546, 20), home=(*HOME[:2], 0)))
    assert "home has no altitude" in str(plan(sightpath, text)[0]["warnings"])


def test_a_low_take_off_is_lengthened_and_a_waypoint_may_be_at_the_limit_on_height(sightpath):
    hill = 500 + 5 * np.random.default_rng(1).random((60, 60))
    hill[30, 30] = -999
    write_terrain(sightpath.folder / "hill.tif", hill.astype("f4"), 4326, (8.54, 47.402), 0.0002)
    items = [(3, 22, 0, 0, 0, 0, 0, 0, 10), *((10, 16, 0, 0, 0, 0, lat, 8.543, 60) for lat in (47.399, 47.4001))]
    (sightpath.folder / "m.waypoints").write_text(waypoints(*items))
    text = "map = { file = 'hill.tif', min_height = 30, max_height = 60 }\n"
    summary, rows = plan(sightpath, text + "route = { mission = 'm.waypoints', takeoff_height = 35 }")
    assert 560 - 0.3 < rows["alt"][-1] < 565 and "1 cells have heights that no land has" in str(summary["warnings"])
