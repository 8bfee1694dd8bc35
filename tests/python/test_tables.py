"""Tables, files and pictures, which are the command's own."""

import inspect
import io
import subprocess
import sys

import duckdb
import geopandas
import numpy as np
import polars
import pyarrow
import pytest

import frechet

ROAD, DETOUR = [(0, 0), (100, 0)], [(0, 0), (50, 0), (50, 25), (50, 0), (100, 0)]
ROUTE, DRIVE, RIDES = "examples/routes.csv#harbour", "examples/drive.csv", "examples/rides.csv"
LAP, RUN = "examples/lap.csv", "examples/run.csv"


@pytest.fixture
def command(root, monkeypatch, tmp_path):
    """What the command writes to a file with this extension."""
    monkeypatch.chdir(root)

    def written(extension, *words):
        path = tmp_path / f"command{extension}"
        line = [sys.executable, "-m", "frechet", *map(str, words), "-o", path]
        subprocess.run(line, check=True, capture_output=True)
        return path.read_text(encoding="utf-8")

    return written


def saved(content, path):
    content.save(path)
    return path.read_text(encoding="utf-8")


def test_a_detour_is_a_section_with_its_lengths_and_its_height():
    table = frechet.diff(ROAD, DETOUR, 0).sections
    assert (len(table), table["kind"].tolist()) == (3, ["same", "apart", "same"])
    assert table["a_length"] == pytest.approx([50, 0, 50], abs=1e-6)
    assert table["b_offset"] == pytest.approx([0, 50, 100])
    assert table["distance"] == pytest.approx([0, 25, 0], abs=0.03)
    assert table.lines[1][:, 1].max() == 25
    with pytest.raises(KeyError, match="'length', only kind, a_start"):
        table["length"]


@pytest.mark.parametrize("extension", [".csv", ".geojson", ".gpx"])
def test_a_table_is_saved_as_the_command_writes_it(command, tmp_path, extension):
    path = tmp_path / f"python{extension}"
    sections = frechet.diff(ROUTE, DRIVE, 25).sections
    assert saved(sections, path) == command(extension, "diff", ROUTE, DRIVE, 25, "--causes")
    laps = frechet.passes(LAP, RUN, 15, as_table=True)
    assert saved(laps, path) == command(extension, "passes", LAP, RUN, 15)
    if extension != ".csv":
        groups = frechet.cluster(RIDES, 100).groups
        assert saved(groups, path) == command(extension, "cluster", RIDES, "--radius", 100)


def test_a_simplified_curve_is_saved_in_its_own_system(command, tmp_path):
    simple = frechet.simplify(DRIVE, 50)
    for extension in (".csv", ".geojson", ".gpx"):
        frechet.read([simple]).save(path := tmp_path / f"simple{extension}")
        (back,) = frechet.read(path)
        assert (back.crs, back.tolist()) == ("EPSG:4326", simple.tolist())
    frechet.read([frechet.simplify(DETOUR, 1)]).save(path := tmp_path / "planar.geojson")
    assert (frechet.read(path).geo, frechet.read(path)[0][2].tolist()) == (False, [50, 25])


def test_a_notebook_shows_the_picture_of_the_command(command):
    assert frechet.diff(ROUTE, DRIVE, 25)._repr_svg_() == command(".svg", "diff", ROUTE, DRIVE, 25)
    found = frechet.cluster(RIDES, 100)
    assert found._repr_svg_() == command(".svg", "cluster", RIDES, "--radius", 100)
    part = frechet.matching(DRIVE, ROUTE, partial=True)
    assert part._repr_svg_() == command(".svg", "plot", DRIVE, ROUTE, "--partial")


def test_groups_leave_out_missing_curves():
    found = frechet.cluster([ROAD, None, ROAD], radius=1)
    assert (found.groups["curves"].tolist(), found.groups["mean"].tolist()) == ([2], [0])
    assert "2 curves in 1 group" in found._repr_svg_()
    none = frechet.cluster([], radius=1)
    assert (len(none.groups), none._repr_svg_()) == (0, None)


def test_a_table_goes_to_the_other_libraries():
    lines = geopandas.GeoSeries.from_wkt(
        ["LINESTRING (0 0, 9 0)", "LINESTRING (0 0, 5 0)"], crs=32632
    )
    table = frechet.diff(lines[:1], lines[1:], 0).sections
    assert list(table.to_pandas()) == table.columns == pyarrow.table(table).column_names
    assert polars.DataFrame(table)["a_length"].to_list() == pytest.approx([5, 4])
    assert duckdb.sql('SELECT kind FROM "table"').fetchall() == [("same",), ("after",)]
    frame = table.to_geopandas()
    assert (frame.crs.to_epsg(), frame.length.tolist()) == (32632, pytest.approx([5, 4]))


def test_a_table_prints_its_units_and_counts_the_rows_that_it_leaves_out():
    table = frechet.passes([(0, 0), (1, 0)], [(0, 0), (1, 0)] * 23, 9, geo=True, as_table=True)
    lines = repr(table).splitlines()
    assert (lines[0].split(), lines[-1]) == (["start", "end", "distance", "(m)"], "and 3 more rows")
    assert table._repr_html_().count("<tr>") == len(lines) - 1
    assert table.to_geopandas().crs.to_epsg() == 4326


@pytest.mark.parametrize("extension", [".csv", ".json", ".geojson", ".gpx"])
def test_saved_curves_read_back(tmp_path, extension):
    curves = frechet.read(io.StringIO("id,lon,lat\n<é&>,0.5,0\n<é&>,1,0\nb,2,0\nb,3,1e-7"))
    curves.save(tmp_path / f"out{extension}")
    again = frechet.read(tmp_path / f"out{extension}")
    assert (again.ids, again.geo) == (curves.ids, True)
    assert all(map(np.array_equal, again, curves))


def test_a_gis_reads_planar_output_as_planar(tmp_path):
    frechet.diff(ROAD, DETOUR, 0).sections.save(tmp_path / "out.geojson")
    assert not geopandas.read_file(tmp_path / "out.geojson").crs.is_geographic


def test_a_failed_save_leaves_the_file_as_it_was(tmp_path):
    table = frechet.diff(ROAD, DETOUR, 0).sections
    (tmp_path / "out.gpx").write_text("kept")
    with pytest.raises(ValueError, match="planar"):
        table.save(tmp_path / "out.gpx")
    with pytest.raises(ValueError, match="csv or .json, not as"):
        table.save(tmp_path / "out.xlsx")
    with pytest.raises(FileNotFoundError):
        table.save(tmp_path / "nowhere" / "out.csv")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["kept"]


def test_the_options_are_in_each_signature_and_a_wrong_one_is_refused():
    for function in (frechet.distance, frechet.join, frechet.Index):
        assert inspect.signature(function).parameters["either_direction"].default is False
    with pytest.raises(TypeError, match="unexpected keyword argument 'epsilon'"):
        frechet.distance(ROAD, DETOUR, epsilon=0.1)
    assert frechet.distance(ROAD, ROAD, eps=np.array(0.1)) == 0


def test_a_name_that_looks_like_a_flag_stays_as_it_is(tmp_path):
    (path := tmp_path / "a--geo.csv").write_text("x,y\n0,0\n1,?\n")
    with pytest.raises(ValueError, match=r"a--geo\.csv:3: .*\(frechet.read's skip_invalid=True"):
        frechet.distance(path, ROAD)
