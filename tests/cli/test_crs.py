"""Coordinate reference systems, and heights."""

import json

import pyproj
import pytest

LINE = [[8.5, 47.25, 400], [8.75, 47.5, 410]]


def ewkt(frechet, code):
    return frechet.write(str(code), f"SRID={code};LINESTRING (8.5 47.25, 8.75 47.5)")


def named(code):
    return {"crs": {"type": "name", "properties": {"name": f"urn:ogc:def:crs:EPSG::{code}"}}}


@pytest.mark.parametrize(("code", "unit"), [(4230, "m"), (7844, "m"), (4978, None), (2056, None)])
def test_a_geographic_code_means_degrees(frechet, code, unit):
    found = frechet.json("info", ewkt(frechet, code))
    assert (found["unit"], found["crs"]) == (unit, f"EPSG:{code}")


def test_differing_systems_are_an_error(frechet):
    assert frechet.run("distance", ewkt(frechet, 4326), ewkt(frechet, 4979)).returncode == 0
    assert "has the CRS EPSG:4326 but 4230" in frechet.error("distance", 4326, ewkt(frechet, 4230))
    assert "not in degrees" in frechet.error("info", ewkt(frechet, 4807))
    frechet.write("a", "SRID=3857;LINESTRING (0 0, 1 1)\nSRID=2056;LINESTRING (0 0, 1 1)")
    assert "a:2: geometries with the CRS EPSG:3857 and with EPSG:2056" in frechet.error("info", "a")


@pytest.mark.parametrize("level", range(3))
def test_a_geojson_crs_counts_at_any_level_and_keeps_z(frechet, level):
    crs = [named(2056) if level == own else {} for own in range(3)]
    geometry = {"type": "LineString", "coordinates": LINE} | crs[2]
    features = [{"type": "Feature", "geometry": geometry} | crs[1]]
    frechet.write("a", json.dumps({"type": "FeatureCollection", "features": features} | crs[0]))
    assert frechet.json("info", "a")["crs"] == "EPSG:2056"
    assert frechet.vertices("a") == LINE


@pytest.mark.parametrize(
    "text",
    [
        "SRID=4326;LINESTRING Z (8.5 47.25 NaN, 8.75 47.5 1)",
        '{"type": "LineString", "coordinates": [[8.5, 47.25, NaN], [8.75, 47.5, null]]}',
        "<kml><LineString><coordinates>8.5,47.25,nan 8.75,47.5</coordinates></LineString></kml>",
        "lon,lat,z\n8.5,47.25,NaN\n8.75,47.5,\n",
    ],
)
def test_an_unused_height_may_be_unknown(frechet, text):
    assert frechet.vertices(frechet.write("a", text)) == [vertex[:2] for vertex in LINE]


def test_a_height_that_is_used_may_not(frechet):
    frechet.write("a", "LINESTRING Z (0 0 1, 1 1 NaN)")
    assert "vertex 1 has no z" in frechet.error("info", "a")


@pytest.mark.parametrize("code", [4230, 2056])
def test_simplify_keeps_the_crs(frechet, code):
    frechet.write("simple", frechet.output("simplify", ewkt(frechet, code), "--tolerance", 0))
    assert frechet.json("info", "simple")["crs"] == f"EPSG:{code}"
    assert frechet.vertices("simple") == frechet.vertices(code)
    assert frechet.json("simplify", code, "--tolerance", 0)["crs"] == f"EPSG:{code}"


@pytest.mark.parametrize(
    "name", ["EPSG:4326+5773", "urn:ogc:def:crs,crs:EPSG::4326,crs:EPSG::5773"]
)
def test_a_compound_name_counts_as_its_first_part(frechet, name):
    crs = f'"crs": {{"type": "name", "properties": {{"name": "{name}"}}}}'
    frechet.write("a", f'{{"type": "LineString", {crs}, "coordinates": [[8, 47], [9, 47]]}}')
    assert frechet.json("info", "a")["crs"] == "EPSG:4326"


def test_an_srid_beyond_epsg_gets_a_note(frechet):
    frechet.write("a", "SRID=104199;LINESTRING (8 47, 9 47)")
    assert "has no EPSG code" in frechet.notes("a")


def test_simplify_as_json_reads_back_in_metres(frechet):
    frechet.write("a", "lon,lat\n8,47\n9,47\n")
    frechet.write("b", frechet.run("simplify", "a", "--tolerance", 0, "--json").stdout)
    assert frechet.json("info", "b")["unit"] == "m"


def in_crs(frechet, name, line=LINE):
    crs = name and {"type": "name", "properties": {"name": name}}
    return frechet.write("a", json.dumps({"type": "LineString", "crs": crs, "coordinates": line}))


def definitions(name):
    crs = pyproj.CRS(name)
    return [crs.to_wkt(form) for form in ("WKT1_GDAL", "WKT2_2015", "WKT2_2019")] + [crs.to_json()]


BOUND = " +ellps=intl +towgs84=-87,-98,-121 +type=crs"


@pytest.mark.parametrize(
    "name",
    [
        *("EPSG:4326", "EPSG:4258+5783", "EPSG:4302", "ESRI:104124", "+proj=longlat" + BOUND),
        *("EPSG:2056", "EPSG:27572", "EPSG:25832+5783", "EPSG:4978", "+proj=utm +zone=32" + BOUND),
    ],
)
def test_a_definition_is_geographic_if_proj_says_so(frechet, name):
    for text in definitions(name):
        assert frechet.json("info", in_crs(frechet, text))["geo"] == pyproj.CRS(name).is_geographic


@pytest.mark.parametrize(
    "name", ["+proj=latlong +datum=WGS84", "+proj=lonlat", "+init=epsg:4326", "EPSG:10690"]
)
def test_other_names_for_degrees(frechet, name):
    assert frechet.json("info", in_crs(frechet, name))["geo"]


@pytest.mark.parametrize("name", ["EPSG:4807", "ESRI:104905"], ids=["grads", "Mars"])
def test_other_angles_are_refused(frechet, name):
    for text in definitions(name):
        assert "not in degrees on the Earth" in frechet.error("info", in_crs(frechet, text))


def test_a_null_crs_is_planar(frechet):
    assert frechet.vertices(in_crs(frechet, None)) == LINE


def test_mercator_gets_a_note(frechet):
    esri = pyproj.CRS(3857).to_wkt("WKT1_ESRI")
    for name in ("EPSG:3857", "EPSG:900913", "ESRI:102100", esri, *definitions("EPSG:3857")):
        assert "not metres on the ground" in frechet.notes(in_crs(frechet, name)), name
    assert frechet.notes("a", "--planar") == ""
    assert frechet.notes(in_crs(frechet, pyproj.CRS(32632).to_wkt())) == ""


def test_degrees_under_a_crs_that_is_not_known_to_have_them_get_a_note(frechet):
    track = [[8.5 + k / 1000, 47.25] for k in range(5)]
    assert "look like degrees" in frechet.notes(in_crs(frechet, "EPSG:19999", track))
