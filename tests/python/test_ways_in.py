"""The same tracks, in any format or frame and through any function, are the same curves."""

import json
import os
import subprocess
import sys
from itertools import combinations

import geoarrow.pyarrow as ga
import geopandas as gpd
import numpy as np
import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pyproj
import pytest
import shapely
from numpy.testing import assert_allclose

import frechet

EFFORT = int(os.environ.get("FRECHET_TEST_EFFORT", "1"))
SYSTEMS = [
    "EPSG:4326",
    "EPSG:4258+5783",
    "+proj=longlat +ellps=intl +towgs84=-87,-98,-121 +type=crs",
    "EPSG:25832",
    "EPSG:25832+5783",
]


def with_measures(tracks, crs, layout):
    """As GeoArrow, with an m that would swamp any distance."""
    rows = (", ".join(f"{x} {y} {9e5 * k}" for x, y in one) for k, one in enumerate(tracks))
    lines = ga.as_geoarrow([f"LINESTRING M ({row})" for row in rows], coord_type=layout)
    return pa.table({"geometry": ga.with_crs(lines, crs.to_json())})


def lines_as(tracks, crs, folder):
    shapes = [shapely.LineString(one) for one in tracks]
    table = gpd.GeoDataFrame(
        {"name": [f"t{k}" for k in range(len(tracks))]}, geometry=shapes, crs=crs
    )
    yield from {"frame": table, "series": table.geometry, "array": table.geometry.values}.items()
    for encoding in ("WKB", "geoarrow"):
        arrow = pa.table(table.to_arrow(geometry_encoding=encoding))
        yield f"Arrow of {encoding}", arrow
        yield f"Polars of {encoding}", pl.DataFrame(arrow)
        yield f"lazy Polars of {encoding}", pl.LazyFrame(arrow)
        table.to_parquet(folder / encoding, geometry_encoding=encoding)
        yield f"GeoParquet of {encoding}", folder / encoding
    for layout in (ga.CoordType.INTERLEAVED, ga.CoordType.SEPARATED):
        yield f"measures, {layout}", with_measures(tracks, crs, layout)
    typed = pa.table({"geometry": ga.with_crs(ga.as_wkb(shapely.to_wkb(shapes)), crs.to_json())})
    yield "pandas of Arrow", typed.to_pandas(types_mapper=pd.ArrowDtype)
    pq.write_table(typed, folder / "own types", store_schema=False)
    yield "Parquet's own type", folder / "own types"
    table.to_file(folder / "a.gpkg")
    yield "GeoPackage", folder / "a.gpkg"
    multipoints = table.set_geometry(list(map(shapely.MultiPoint, tracks)), crs=crs)
    multipoints.to_file(folder / "points.gpkg")
    yield from {"multipoints": multipoints, "their GeoPackage": folder / "points.gpkg"}.items()
    for form, features in (("WKT1_GDAL", table), ("WKT2_2015", table), ("WKT2_2019", multipoints)):
        named = {"crs": {"type": "name", "properties": {"name": crs.to_wkt(form)}}}
        (folder / form).write_text(
            json.dumps(json.loads(features.set_crs(None, allow_override=True).to_json()) | named)
        )
        yield f"GeoJSON with {form}", folder / form


def points_as(tracks, crs, folder):
    axes = ["lon", "lat"] if crs.is_geographic else ["x", "y"]
    rows = [(f"t{k}", t, *vertex) for k, one in enumerate(tracks) for t, vertex in enumerate(one)]
    table = pd.DataFrame(sorted(rows, key=lambda row: row[1]), columns=["trip", "seq", *axes])
    yield from {"pandas": table, "Polars": pl.DataFrame(table), "Arrow": pa.table(table)}.items()
    places = gpd.points_from_xy(*table[axes].to_numpy().T, crs=crs)
    points = gpd.GeoDataFrame(table[["trip", "seq"]], geometry=places)
    yield "frame of points", points
    points.loc[len(points)] = "t0", 99, shapely.Point()
    for interleaved in (False, True):
        arrow = points.set_crs(crs).to_arrow(geometry_encoding="geoarrow", interleaved=interleaved)
        yield f"GeoArrow points, {interleaved=}", pa.table(arrow)
    table.to_csv(folder / "csv", index=False)
    table.to_json(folder / "json", orient="records")
    table.to_parquet(folder / "parquet")
    book = openpyxl.Workbook()
    for row in [list(table), *table.itertuples(index=False)]:
        book.active.append(row)
    book.save(folder / "xlsx")
    yield from ((name, folder / name) for name in ("csv", "json", "parquet", "xlsx"))


@pytest.mark.filterwarnings("ignore:.*without a position")
@pytest.mark.parametrize("seed", range(len(SYSTEMS) * EFFORT))
def test_every_way_in_gives_the_same_curves_and_distances(seed, tmp_path):
    random, crs = np.random.default_rng(seed), pyproj.CRS(SYSTEMS[seed % len(SYSTEMS)])
    geo = crs.is_geographic
    start, step = (random.uniform(-60, 60, 2), 1e-3) if geo else ([5e5, 5e6], 100)
    walks = (random.normal(size=(size, 2)).cumsum(axis=0) for size in random.integers(3, 9, 4))
    tracks = [(start + step * walk).round(6) for walk in walks]
    pairs = list(combinations(range(len(tracks)), 2))
    apart = [frechet.distance(tracks[a], tracks[b], geo=geo, eps=1e-6) for a, b in pairs]
    to_first = [0, *apart[: len(tracks) - 1]]
    for way, source in [*lines_as(tracks, crs, tmp_path), *points_as(tracks, crs, tmp_path)]:
        curves = frechet.read(source)
        assert ([one.tolist() for one in curves], curves.geo) == (
            [one.tolist() for one in tracks],
            geo,
        ), way
        joined = frechet.join(source, None, 1e5, eps=1e-6)
        assert list(zip(joined.left, joined.right, strict=True)) == pairs, way
        for found, expected in [
            (frechet.pdist(source, eps=1e-6), apart),
            (joined.distance, apart),
            (frechet.cdist(source, [tracks[0]], eps=1e-6)[:, 0], to_first),
            (frechet.paired(source, tracks[0], eps=1e-6), to_first),
        ]:
            assert_allclose(found, expected, rtol=1e-5, atol=1e-6, err_msg=way)
    matrix = np.array(command("matrix", tmp_path / "a.gpkg", "--eps", "1e-6")["distances"])
    assert_allclose(matrix[0], to_first, rtol=1e-5)


def command(*arguments):
    words = [sys.executable, "-m", "frechet", *arguments, "--json"]
    return json.loads(subprocess.run(words, capture_output=True, check=True).stdout)


@pytest.mark.parametrize("edges", [ga.EdgeType.PLANAR, ga.EdgeType.SPHERICAL])
def test_parquets_own_types_mean_degrees_unless_they_name_a_crs(tmp_path, edges):
    lines = ga.with_crs(
        ga.with_edge_type(ga.as_wkb(["LINESTRING (8 47, 9 47)"]), edges), ga.OGC_CRS84
    )
    pq.write_table(pa.table({"g": lines}), tmp_path / "a", store_schema=False)
    # That interpreter has not loaded GeoArrow's types, so PyArrow gives it bare bytes.
    assert command("info", tmp_path / "a")["geo"]


def test_spherical_edges_mean_degrees():
    about = {"primary_column": "g", "columns": {"g": {"crs": None, "edges": "spherical"}}}
    table = pa.table({"g": [shapely.LineString([(8, 47), (9, 47)]).wkb]})
    assert frechet.read(table.replace_schema_metadata({"geo": json.dumps(about)})).geo


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_each_export_gives_its_true_curves_or_names_its_format(corpus):
    named = {"lap.vbo": "VBO", "drone.srt": "SRT", "owntracks.rec": "OwnTracks"}
    expected = json.loads((corpus / "exports" / "expected.json").read_text())
    assert len(expected) > len(named)
    for name, truth in expected.items():
        if name in named and truth["or_say"]:
            with pytest.raises(ValueError, match=named[name]):
                frechet.read(corpus / "exports" / name)
            continue
        curves = frechet.read(corpus / "exports" / name)
        assert (curves.geo, curves.crs) == (truth["geo"], truth.get("crs", curves.crs)), name
        for found, curve in zip(curves, truth["curves"], strict=True):
            # FIT's unit is 8.4e-8 degrees, and one file's true values are not rounded to it.
            assert_allclose(
                found, curve, rtol=0, atol=1e-7 if name == "segment.fit" else 1e-9, err_msg=name
            )
