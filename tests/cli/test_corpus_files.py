"""Every data file of the corpus, as it is, against an independent reading."""

import json
import re
from xml.etree import ElementTree

import numpy as np
import pytest


def all_curves(frechet, path):
    result = frechet.run("simplify", path, "--tolerance", 0)
    ids = re.findall(r"^  (.*)  \(\d+ vert", result.stderr, re.MULTILINE)
    return [frechet.vertices(f"{path}#{name}") for name in ids] or [frechet.vertices(path)]


def test_pigeons(frechet, corpus):
    for path in sorted((corpus / "data" / "pigeons").iterdir()):
        result = frechet.json("simplify", path, "--tolerance", 0)
        assert result["vertices"] == np.loadtxt(path, skiprows=1, usecols=(0, 1)).tolist(), path
        assert result["unit"] == "m"


def test_gpx(frechet, corpus):
    for path in sorted((corpus / "data" / "gpx").iterdir()):
        root = ElementTree.parse(path).getroot()
        lines = [line.findall(".//{*}trkpt") + line.findall("{*}rtept") for line in root]
        lines = [line for line in lines if line] or [root.findall("{*}wpt")]
        expected = [[[float(p.get("lon")), float(p.get("lat"))] for p in line] for line in lines]
        assert all_curves(frechet, path) == expected, path


def test_tables_of_many_curves(frechet, corpus):
    for name, delimiter, id_column in [
        ("coasts.csv", ",", 0),
        ("drifters.csv", ",", 0),
        ("sf-routes.ssv", None, 2),
    ]:
        path = corpus / "data" / name
        table = np.loadtxt(path, str, skiprows=1, delimiter=delimiter)
        ids = table[:, id_column]
        assert f"holds {len(set(ids))} curves" in frechet.error("packedness", path)
        for chosen in (ids[0], ids[-1]):
            expected = np.delete(table[ids == chosen], id_column, axis=1).astype(float)
            assert frechet.vertices(f"{path}#{chosen}") == expected.tolist()


def test_each_small_file_gives_its_true_curves(frechet, corpus):
    expected = json.loads((corpus / "files" / "expected.json").read_text())
    assert len(expected) > 0
    for name, truth in expected.items():
        path = corpus / "files" / name
        assert frechet.json("info", path)["geo"] == truth["geo"], name
        for found, curve in zip(frechet.curves(path).values(), truth["curves"], strict=True):
            np.testing.assert_allclose(found, curve, rtol=0, atol=1e-9, err_msg=name)


def test_each_bus_trip_is_whole_and_as_far_from_its_route_as_is_known(frechet, corpus):
    buses = corpus / "data" / "buses"
    files = buses / "shapes.txt", buses / "positions.csv"
    nearest = frechet.run("search", *files, "--nearest", 1)
    header, *rows = nearest.stdout.splitlines()
    assert (header, len(rows), nearest.stderr) == ("query,curve,distance_m", 109, "")
    matrix = frechet.json("matrix", *files, "--eps", 1e-7)
    for trip, shape, metres, _ in np.loadtxt(
        buses / "expected.csv", str, skiprows=1, delimiter=","
    ):
        found = matrix["distances"][matrix["rows"].index(shape)][matrix["columns"].index(trip)]
        assert found == pytest.approx(float(metres), abs=0.1), trip


def test_each_export_gives_its_true_curves_or_says_what_reads_it(frechet, corpus):
    expected = json.loads((corpus / "exports" / "expected.json").read_text())
    said = {".vbo": "VBO", ".srt": "SRT", ".rec": "OwnTracks"}
    said |= dict.fromkeys([".parquet", ".xlsx", "spark", "geoserver.zip"], "[formats]")
    assert len(expected) > len(said)
    for name, truth in expected.items():
        path = corpus / "exports" / name
        if words := said.get(name, said.get(path.suffix)):
            assert words in frechet.error("info", path), name
            continue
        assert frechet.json("info", path)["geo"] == truth["geo"], name
        for found, curve in zip(frechet.curves(path).values(), truth["curves"], strict=True):
            # FIT's unit is 8.4e-8 degrees, and one file's true values are not rounded to it.
            close = 1e-7 if name == "segment.fit" else 1e-9
            np.testing.assert_allclose(found, curve, rtol=0, atol=close, err_msg=name)
