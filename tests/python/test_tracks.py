"""Times and rows on curves, and the three functions of tracks."""

import copy
import io
import math
import pickle
import re
import shutil

import geopandas
import movingpandas
import numpy as np
import pandas as pd
import polars as pl
import pyarrow
import pytest
from sklearn.metrics import adjusted_rand_score

import frechet

START = pd.Timestamp("2026-07-01 12:00", tz="Europe/Berlin")


@pytest.fixture
def frame():
    """Two trips that take turns, newest first. Each goes at 10 m/s from the start."""
    x = np.repeat(np.arange(5.0, -1, -1), 2)
    return pd.DataFrame(
        {
            "trip": ["a", "b"] * 6,
            "time": START + pd.to_timedelta(100 * x, "s"),
            "x": 1000 * x,
            "y": [0, 9] * 6,
        }
    )


@pytest.fixture
def curve(frame):
    with pytest.warns(UserWarning, match="sorted"):
        return frechet.read(frame)["b"]


def check(vertices):
    np.testing.assert_allclose(
        vertices.times - START.timestamp(), np.asarray(vertices)[:, 0] / 10, atol=1e-6
    )


@pytest.mark.filterwarnings("ignore:.*sorted")
@pytest.mark.parametrize(
    "convert", [lambda x: x, lambda x: x.set_index("time"), pl.from_pandas, pyarrow.table]
)
def test_a_frame_keeps_its_times_and_rows(frame, convert):
    curves = frechet.read(convert(frame))
    for one in (*curves, *curves[::-1], *pickle.loads(pickle.dumps(curves[["b"]]))):
        check(one)
        assert frame.iloc[one.rows][["x", "y"]].to_numpy().tolist() == one.tolist()


def test_a_trajectory_keeps_its_times_and_its_id(frame):
    points = geopandas.GeoDataFrame(
        frame, geometry=geopandas.points_from_xy(frame.x, frame.y), crs=32632
    )
    with pytest.warns(UserWarning, match="[Tt]ime ?zone"):
        moving = movingpandas.TrajectoryCollection(points.set_index("time"), "trip")
    curves = frechet.read(moving)
    assert curves.ids == ["a", "b"]
    check(curves["a"])
    check(frechet.simplify(moving.trajectories[1], 1500))
    assert frechet.efforts([(1000, 0), (3000, 0)], moving, 10)["seconds"] == pytest.approx(
        [200, 200]
    )


def test_a_choice_of_rows_keeps_the_right_ones_and_anything_else_none(curve):
    mask = np.asarray(curve)[:, 0] > 1500
    kept = (
        curve[1:],
        curve[::-1],
        curve[[4, 0, 0]],
        curve[mask],
        curve[2:, :2],
        curve[...],
        np.flip(curve, 0),
    )
    for one in (*kept, curve.copy(), copy.deepcopy(curve), pickle.loads(pickle.dumps(curve[3:]))):
        check(one)
        assert one.rows.tolist() == (11 - np.asarray(one)[:, 0] / 500).tolist()
    others = (
        np.roll(curve, 1, 0),
        curve + 1,
        curve.T,
        curve.reshape(-1, 3),
        curve.take([1, 0], 0),
        np.sort(curve, 0),
        np.vstack([curve, curve]),
    )
    for one in others:
        assert getattr(one, "times", None) is None
    assert frechet.read([np.zeros((2, 2))])[0].times is None


def test_a_copy_that_is_written_to_has_no_stale_times(curve):
    turned, moved = curve.copy(), curve.copy()
    turned[:] = turned[::-1]
    moved[:, 1] += 5
    assert turned.times is None
    check(moved)


def test_subcurve_and_simplify_keep_them(curve, tmp_path):
    back = frechet.subcurve(curve, 3.75, 1.25)
    check(back)
    assert back.rows.tolist() == [3, 5, 7, 9]
    simple = frechet.simplify(curve, 2000)
    assert simple.rows.tolist() == [11, 7, 3, 1]
    frechet.read([back[::-1], simple]).save(tmp_path / "out.csv")
    for one in frechet.read(tmp_path / "out.csv"):
        check(one)


def test_trips_keep_the_rows_of_their_log_and_say_what_they_lost(root):
    log = pd.read_csv(root / "examples" / "log.plt", skiprows=6, header=None)
    with pytest.warns(UserWarning, match=r"dropped 1 wild fix.*\(max_speed= sets that\)"):
        found = frechet.trips(root / "examples" / "log.plt")
    assert (found.ids, found.geo) == (["1", "2", "3", "4", "5"], True)
    assert "into 5 trips" in found.notes[0]
    for trip in found:
        assert log.iloc[trip.rows, [1, 0]].to_numpy().tolist() == trip.tolist()
    assert len(frechet.trips(found[0], max_speed=math.inf)) == 1
    with pytest.raises(ValueError, match="has no times"):
        frechet.trips([(0, 0), (900, 0)])
    with pytest.warns(UserWarning, match="looks like a raw log.*frechet.trips"):
        frechet.cluster(root / "examples" / "log.plt", 100)


def test_dates_are_seconds_in_the_table_and_dates_outside_it(curve, tmp_path):
    with pytest.warns(UserWarning, match='"2" has no times'):
        found = frechet.efforts([(500, 0), (2500, 0)], [curve, np.asarray(curve)], 10)
    began = START + pd.Timedelta(50, "s")
    assert found["start_time"][0] == pytest.approx(began.timestamp(), abs=1e-3)
    assert found.to_pandas().start_time[0] == pl.DataFrame(found)["start_time"][0] == began
    assert found.to_geopandas().start_time.isna().tolist() == [False, True]
    assert "2026-07-01 10:00:50" in repr(found)
    check(found.lines[0])
    pickle.loads(pickle.dumps(found)).save(tmp_path / "out.csv")
    first, second = (tmp_path / "out.csv").read_text().splitlines()[1:]
    assert (first.split(",")[4], second[-2:]) == ("2026-07-01T10:00:50Z", ",,")


def test_a_pairing_is_a_mapping_a_series_a_table_or_a_path(root, tmp_path):
    routes, buses, path = (
        root / "examples" / name for name in ("routes.csv", "buses.csv", "trips.txt")
    )
    table = pd.read_csv(path)
    series = table.set_index("trip_id").shape_id
    found = frechet.deviations(routes, buses, 50)
    assert found.to_pandas().groupby("cause").size().to_dict() == {
        "backtrack": 1,
        "detour": 3,
        "gap": 1,
    }
    for pairing in (path, table, pl.from_pandas(table), series, series.to_dict()):
        assert (
            frechet.deviations(routes, buses, 50, pairing=pairing)
            .to_pandas()
            .equals(found.to_pandas())
        )
    with pytest.raises(TypeError, match="pairing must"):
        frechet.deviations(routes, buses, 50, pairing=["hill"])
    pickle.loads(pickle.dumps(found)).save(tmp_path / "map.svg")
    assert "3 detours, 1 gap and 1 backtrack" in (tmp_path / "map.svg").read_text()


def test_nothing_found_is_an_empty_table_that_still_saves(tmp_path):
    line = io.StringIO("time,x,y\n0,0,0\n9,90,0")
    found = frechet.deviations([(0, 0), (90, 0)], frechet.read(line), 5)
    assert (len(found), len(found.to_pandas()), len(frechet.efforts([(0, 0), (1, 1)], [], 5))) == (
        0,
        0,
        0,
    )
    for name in ("out.svg", "out.csv", "out.geojson"):
        found.save(tmp_path / name)
    with pytest.raises(ValueError, match="no route"):
        frechet.deviations([], [], 5)


def test_a_diff_has_causes_and_times_and_takes_rings(curve):
    sections = frechet.diff(
        [(0, 9), (2000, 9), (2500, 900), (3000, 9), (5000, 9)], curve, 10
    ).sections
    assert sections["cause"].tolist() == ["", "gap", ""]
    assert sections["seconds"].sum() == pytest.approx(500)
    square = [(0, 0), (9, 0), (9, 9), (0, 9)]
    found = frechet.diff(square, square[2:] + square[:2], 0.5, closed=True)
    assert (found.share, set(found.sections["kind"])) == ((1, 1), {"same"})
    assert found.plot().lines
    assert frechet.diff(square, [(4, -1), (4, 1)], 0.5, min_length=2).share == (0, 0)


@pytest.mark.filterwarnings("ignore:.*(wild fix|leaves the network)")
def test_the_recipes_run_and_those_of_tracks_are_short(root, tmp_path, monkeypatch):
    shutil.copytree(root / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    page = (root / "docs" / "recipes.md").read_text()
    names = {"frechet": frechet}
    blocks = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    for code in blocks:
        exec(code, names)
    of_tracks = [
        code for code in blocks if re.search(r"frechet.(trips|efforts|deviations)\(", code)
    ]
    assert [code.count("\n") <= 5 for code in of_tracks] == [True] * 3
    parted = names["parts"].sections.lines[names["apart"].index[1]]
    assert 150 < frechet.distance(parted, names["routes"]["harbour"], partial=True) < 210
    assert names["detours"].minutes.between(1.5, 2.2).tolist() == [True] * 3
    assert list(names["board"].curve) == ["wednesday.gpx", "saturday.gpx", "monday.gpx"]
    assert names["ways"].groups["curves"].tolist() == [3, 2]
    assert names["fitted"] == pytest.approx([70_000, 300, 12, 400], rel=0.02)
    assert adjusted_rand_score(names["found_routes"], names["groups"].labels) == 1
