"""GeoPackage, Shapefile, FlatGeobuf and Parquet, in Python and in its command."""

import json
import shutil
import subprocess
import sys
import warnings
import zipfile
from datetime import datetime, timedelta, timezone

import geopandas as gpd
import openpyxl
import pandas as pd
import pyarrow as pa
import pytest
import shapely

import frechet

LINES = {"w": [[13.0, 52.0], [13.0, 52.1]], "e": [[13.01, 52.0], [13.01, 52.1]]}
SUFFIXES = ["gpkg", "shp", "fgb", "parquet"]


def lines(crs=4326):
    shapes = shapely.linestrings(list(LINES.values()))
    return gpd.GeoDataFrame({"name": list(LINES)}, geometry=shapes, crs=crs)


def points(crs=4326):
    rows = [(name, k, shapely.Point(line[k])) for k in (0, 1) for name, line in LINES.items()]
    return gpd.GeoDataFrame(rows, columns=["trip", "seq", "geometry"], crs=crs)


def saved(table, path, **options):
    (table.to_parquet if path.suffix == ".parquet" else table.to_file)(path, **options)
    return path


def as_lists(curves):
    return {name: curves[name].tolist() for name in curves.ids}


@pytest.mark.filterwarnings("ignore:.*sorted the rows")
@pytest.mark.parametrize("crs", [4326, 25833])
@pytest.mark.parametrize("table", [lines, points])
@pytest.mark.parametrize("suffix", SUFFIXES)
def test_lines_and_points_come_with_their_crs(tmp_path, suffix, table, crs):
    (tmp_path / "in").mkdir()
    path = saved(table(crs), tmp_path / "in" / f"a.{suffix}")
    for source in (path, shutil.make_archive(tmp_path / "packed", "zip", path.parent)):
        curves = frechet.read(source)
        assert (as_lists(curves), curves.crs, curves.geo) == (LINES, f"EPSG:{crs}", crs == 4326)
    assert sorted(frechet.read(path.parent).ids) == [f"a.{suffix}#e", f"a.{suffix}#w"]


def test_parquet_may_be_plain_or_geoarrow(tmp_path):
    table = pd.DataFrame({"trip": ["w", "w"], "lat": [52, 52.1], "lon": 13.0})
    assert as_lists(frechet.read(saved(table, tmp_path / "a.parquet"))) == {"w": LINES["w"]}
    native = saved(lines(), tmp_path / "b.parquet", geometry_encoding="geoarrow")
    assert as_lists(frechet.read(native)) == LINES


def test_of_several_layers_those_with_lines_are_read(tmp_path):
    for name, table in (("stops", points()), ("one", lines()[:1]), ("two", lines()[1:])):
        saved(table, tmp_path / "a.gpkg", layer=name)
    with pytest.warns(UserWarning, match="of its 3 layers, it reads one, two"):
        assert as_lists(frechet.read(tmp_path / "a.gpkg")) == LINES


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_file_that_is_cut_short_is_an_error(tmp_path, suffix):
    path = saved(lines(), tmp_path / f"a.{suffix}")
    path.write_bytes(path.read_bytes()[: -20 if suffix != "gpkg" else 5000])
    with pytest.raises(ValueError, match=f"a.{suffix}: "):
        frechet.read(path)


def test_without_the_extra_the_message_says_what_to_install(tmp_path, monkeypatch):
    path = saved(lines(), tmp_path / "a.fgb")
    monkeypatch.setitem(sys.modules, "pyogrio", None)
    with pytest.raises(ValueError, match=r"FlatGeobuf.*pip install .frechet-curves\[formats\]"):
        frechet.read(path)


def test_the_command_of_the_package_reads_them(tmp_path):
    command = [sys.executable, "-m", "frechet", "matrix", saved(lines(25833), tmp_path / "a.gpkg")]
    result = subprocess.run(command, capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, "")
    assert float(result.stdout.splitlines()[1].split(",")[2]) == pytest.approx(0.01)
    assert subprocess.run([*command, "--eps"], capture_output=True).returncode == 2


def test_points_that_a_spatial_index_has_shuffled_need_an_order(tmp_path):
    track = [[8 + k / 100, 47 + k % 7 / 100] for k in range(50)]
    table = gpd.GeoDataFrame({"rank": range(50)}, geometry=shapely.points(track), crs=4326)
    with pytest.raises(ValueError, match="spatial index has shuffled the points"):
        frechet.read(saved(table, tmp_path / "a.fgb"))
    with pytest.warns(UserWarning, match="sorted the rows"):
        assert frechet.read(tmp_path / "a.fgb", order="rank")[0].tolist() == track
    assert frechet.read(saved(table, tmp_path / "b.fgb", SPATIAL_INDEX="NO"))[0].tolist() == track


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_crs84_is_4326(tmp_path, suffix):
    assert frechet.read(saved(lines("OGC:CRS84"), tmp_path / f"a.{suffix}")).crs == "EPSG:4326"


def test_a_shapefile_without_its_index_is_named(tmp_path):
    path = saved(lines(), tmp_path / "a.shp")
    with path.open("rb") as file, pytest.raises(ValueError, match="needs its .shx"):
        frechet.read(file)


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_a_workbook_is_an_archive_of_its_sheets(tmp_path):
    start = datetime(2026, 3, 1, 23, 59, 59, 250000)
    fixes = [[7, start + timedelta(hours=k), *vertex] for k, vertex in enumerate(LINES["w"])]
    table = [[], [None, "Rides"], ["trip", "time", "lon", "lat"], *fixes]
    curves = frechet.read(workbook(tmp_path / "a.xlsx", May=table))
    assert as_lists(curves) == {"7": LINES["w"]}
    assert curves[0].times[0] == start.replace(tzinfo=timezone.utc).timestamp()
    totals = [["month", "who", "rides"], ["May", "us", 1], ["June", "them", 1]]
    path = workbook(tmp_path / "a.xlsx", Totals=totals, May=table, June=table)
    with pytest.warns(UserWarning, match="skipped .*a.xlsx/Totals"):
        assert frechet.read(path).ids == ["May", "June"]
    with pytest.raises(ValueError, match='a.xlsx/May:6: column "lat" holds "north"'):
        frechet.read(workbook(path, May=[*table, [7, start, 13, "north"]]))


def test_an_id_merged_over_rows_names_them_all(tmp_path):
    book = openpyxl.Workbook()
    for row in [["id", "x", "y"], ["a", 0, 0], [None, 1, 0], ["b", 0, 1], [None, 1, 1]]:
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    book.active.merge_cells("A4:A5")
    book.save(tmp_path / "a.xlsx")
    with pytest.warns(UserWarning, match="each name holds until the next") as caught:
        curves = frechet.read(tmp_path / "a.xlsx")
    assert as_lists(curves) == {"a": [[0, 0], [1, 0]], "b": [[0, 1], [1, 1]]}
    assert [warning.category for warning in caught] == [UserWarning]


def test_a_workbook_needs_the_extra_and_must_be_sound(tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "a.xlsx", "w") as archive:
        archive.writestr("xl/workbook.xml", "<")
    with pytest.raises(ValueError, match="a.xlsx: this workbook cannot be read"):
        frechet.read(tmp_path / "a.xlsx")
    monkeypatch.setitem(sys.modules, "python_calamine", None)
    with pytest.raises(ValueError, match=r"workbook.*pip install .frechet-curves\[formats\]"):
        frechet.read(tmp_path / "a.xlsx")


def test_a_crs_of_another_register_is_looked_up(tmp_path):
    features = json.loads(lines().to_json())
    features["crs"] = {"type": "name", "properties": {"name": "ESRI:104124"}}
    (tmp_path / "a").write_text(json.dumps(features))
    assert frechet.read(tmp_path / "a").geo
    assert frechet.pdist(tmp_path / "a") == frechet.pdist(lines())


def test_mercator_gets_one_warning_on_every_way_in(tmp_path):
    table = lines().to_crs(3857)
    arrow, path = pa.table(table.to_arrow()), saved(table, tmp_path / "a.gpkg")
    for source in (table, table.geometry, table.geometry.values, arrow, path):
        for function in (frechet.read, frechet.pdist, lambda one: frechet.join(one, None, 1)):
            with pytest.warns(UserWarning, match="not metres on the ground") as said:
                function(source)
            assert len(said) == 1
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            frechet.pdist(source, planar=True)
