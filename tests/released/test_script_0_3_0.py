"""Python written for 0.3.0, with each function that it added. It must go on passing as it is.

tests/c/test_foreign_calls.py has the layouts of that release's C interface.
"""

import io

import pytest

import frechet
from frechet.sklearn import NeighborsTransformer

STREET, LANE = [(0, 0), (1000, 0)], [(0, 4), (1000, 4)]
DRIVE = "x,y,time\n0,0,0\n400,0,40\n500,100,60\n600,0,80\n1000,0,120\n"
PLAIN = {"geo": False, "planar": True}
WORK = {"threads": 1, "progress": False}


def test_tracks_and_tables(tmp_path):
    drive = frechet.read(io.StringIO(DRIVE))
    assert (drive[0].times[2], drive[0].rows[2]) == (60, 2)
    rules = {"gap": 100, "stop": 300, "max_speed": 70, "stop_radius": 60}
    assert len(frechet.trips(drive, **rules, **PLAIN, **WORK)) == 1
    efforts = frechet.efforts(segment=STREET, tracks=drive, r=150, eps=1e-3, **PLAIN, **WORK)
    assert 90 < efforts["seconds"][0] <= 120
    found = frechet.deviations(routes=[STREET], tracks=drive, r=10, pairing=None, **PLAIN, **WORK)
    assert list(found.to_pandas().cause) == ["detour"]
    assert len(found.to_geopandas()) == len(found) == 1
    found.save(tmp_path / "detours.geojson")
    assert list(frechet.diff(STREET, drive[0], 10).sections["kind"]) == ["same", "apart", "same"]
    assert len(frechet.passes(STREET, LANE, 5, as_table=True)) == 1


def test_roads():
    town = frechet.Network([STREET], oneway=True, nodes=None, tolerance=0, travel="driving")
    assert town.bounds(track=LANE, eps=1e-6).upper == pytest.approx(4)
    snap = town.snap(tracks=LANE, noise=5, eps=1e-3, **WORK)
    assert (len(snap.lines), len(snap.roads), len(snap.fixes)) == (1, 1, 2)
    assert snap.distance == pytest.approx(4, rel=1e-3)


def test_shapes():
    found = frechet.align(STREET, [(5, 5), (5, 505)], by="similarity", max_turn=100, **PLAIN)
    assert (found.distance, found.lower, found.scale) == pytest.approx((0, 0, 2), abs=1e-6)
    assert (found.curve.shape, found.matrix.shape) == ((2, 2), (3, 3))
    mean, gradient = frechet.mean_distance(STREET, LANE, gradient=True, either_direction=False)
    assert (mean, gradient.shape) == (pytest.approx(4, rel=0.01), (2, 2))
    assert frechet.pdist([STREET, LANE], mean=True) == pytest.approx([4], rel=0.01)
    assert frechet.paired([STREET], [LANE], align="rigid") == pytest.approx([0], abs=1e-6)
    assert NeighborsTransformer(n_neighbors=1).fit_transform([STREET, LANE])[0, 1] == 4
