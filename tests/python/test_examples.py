import doctest
import importlib
import io
import pkgutil
import re
import runpy

import duckdb
import geopandas
import numpy as np
import pyarrow
import shapely

import frechet
import frechet.duckdb
import frechet.sklearn


def test_the_docstrings_run_and_cover_the_functions():
    runner, tested = doctest.DocTestRunner(), set()
    for found in pkgutil.walk_packages(frechet.__path__, "frechet."):
        module = importlib.import_module(found.name)
        for test in doctest.DocTestFinder().find(module, globs={"frechet": frechet, "io": io}):
            if runner.run(test).attempted:
                tested.add(test.name.split(".")[found.name.count(".") + 1])
    assert runner.failures == 0
    assert set(frechet.__all__) - tested == {"Bounds", "Decision", "Packedness", "Pairs", "Pass"}


def test_the_example_finds_its_three_roads_and_a_one_off(root, capsys, monkeypatch, tmp_path):
    monkeypatch.setattr("sys.argv", ["cluster.py", str(tmp_path / "routes.png")])
    names = runpy.run_path(root / "examples" / "cluster.py")
    roads = frechet.Index(frechet.read(root / "examples" / "routes.csv"))
    # The roads are in the order of their use.
    taken = [[*roads.within(ride, 100), 3][0] for ride in names["rides"]]
    assert names["routes"].labels.tolist() == taken
    assert capsys.readouterr().out.endswith("may-12\nthe hill is route 1\n")
    assert (tmp_path / "routes.png").read_bytes().startswith(b"\x89PNG")


def test_the_readme_runs(root):
    (code,) = re.findall(r"```python\n(.*?)```", (root / "README.md").read_text(), re.DOTALL)
    names = {}
    exec(code, names)
    assert frechet.distance(names["route"], names["trace"]) == 50


def test_each_line_of_the_migration_page_gives_what_it_replaces(root):
    page = (root / "docs" / "migrating.md").read_text()
    *calls, (_, query) = re.findall(r"```diff\n- (.*)\n\+ (.*)\n```", page)
    left = shapely.from_wkt(["LINESTRING (0 0, 8 0)", None, "LINESTRING (0 0, 1 1)"])
    right = shapely.from_wkt(["LINESTRING (0 0, 4 3, 8 0)", "POINT (0 0)", "LINESTRING (0 2, 1 1)"])
    old, new = (geopandas.GeoSeries(side, crs=4326) for side in (left, right))
    names = {"frechet": frechet, "shapely": shapely, "left": left, "right": right}
    assert len(calls) == 2
    for line in (line for call in calls for line in call):
        np.testing.assert_array_equal(eval(line, names | {"old": old, "new": new}), [5, np.nan, 2])
    with duckdb.connect() as connection:
        frechet.duckdb.register(connection)
        trips = geopandas.GeoDataFrame({"route": old, "trace": new}, geometry="route")
        connection.register("trips", pyarrow.table(trips.to_arrow()))
        assert connection.execute(query).fetchall() == [(5,), (None,), (2,)]
