"""pickles/N.pickle holds one of each kind in format N. Those files never change."""

import io
import pickle
from pathlib import Path

import pytest
import shapely

import frechet
from frechet import _pickling

LINE, TENT = [(0, 0), (100, 0)], [(0, 0), (50, 50), (100, 0)]


def samples():
    located = shapely.set_srid(shapely.points([(0, 0), (1, 0)]), 4326)
    return {
        "bounds": frechet.bounds(LINE, TENT),
        "matching": frechet.matching(LINE, TENT),
        "packedness": frechet.packedness([0, 1, 2]),
        "index": frechet.Index([LINE, TENT], discrete=True),
        "geographic index": frechet.Index(located),
        "fuzzy": frechet.FuzzyDecider(LINE, 51),
        "complete": frechet.CompleteDecider(LINE, 50, eps=0.2),
        "decision": frechet.CompleteDecider(LINE, 10).decide(TENT),
        "planar index": frechet.Index(located, planar=True),
        "planar fuzzy": frechet.FuzzyDecider(located, 2, planar=True),
        "curves": (curves := frechet.read(io.StringIO("id,lon,lat\na,0,0\na,1,0\nb,2,0"))),
        "vertices": curves["a"],
        "partial index": frechet.Index([LINE, TENT], partial=True, either_direction=True),
        "closed index": frechet.Index([TENT], closed=True),
        "reversed": frechet.matching(LINE, TENT[::-1], either_direction=True),
        "diff": frechet.diff(LINE, [(0, 0), (50, 0), (50, 50)], 0),
        "table": frechet.diff(LINE, [(0, 0), (50, 0), (50, 50)], 0).sections,
        "timed": (timed := frechet.read(io.StringIO("t,x,y\n5,0,0\n9,50,40\n25,100,0"))),
        "timed vertices": timed[0][1:],
        "deviations": frechet.deviations(LINE, timed, 25),
        "passes": frechet.passes([2, 6], [0, 8], 1),
        "pairs": frechet.join([LINE, None, TENT], r=60),
        "index with a gap": frechet.Index([None, TENT]),
        "column": frechet.read([None, located[1]]),
        "clusters": frechet.cluster([located[0], None, located[1], located[1]], radius=10),
        "network": (network := frechet.Network([LINE, TENT], oneway=[-1, 0], tolerance=1)),
        "snap": network.snap(timed),
        "aligned": frechet.align(LINE, TENT),
        "named index": frechet.Index(frechet.read(io.StringIO("force,travel\n0,400\n1,401"))),
    }


def check(stored, version=_pickling.VERSION):
    assert stored["bounds"].lower <= 50 <= stored["bounds"].upper < 50.1
    assert stored["matching"].distance == stored["matching"].leashes.max() == 50
    assert [50, 50] in stored["matching"].points()[1].tolist()
    assert stored["packedness"].lower <= 2 <= stored["packedness"].upper
    assert stored["index"].within(LINE, 60).tolist() == [0]
    assert stored["index"].nearest(TENT, 2).tolist() == [1, 0]
    assert stored["geographic index"].within([(0.9, 0)], 12_000).tolist() == [1]
    with pytest.raises(ValueError, match="EPSG:4326"):
        stored["geographic index"].nearest(shapely.set_srid(shapely.Point(0, 0), 3857))
    assert stored["fuzzy"].within(TENT)
    assert stored["complete"].decide(TENT).within is None
    assert stored["decision"].within is False
    assert (stored["matching"].mean_leash, stored["matching"].reversed) == (
        pytest.approx(25),
        False,
    )
    assert "Fréchet distance 50" in stored["matching"]._repr_svg_()
    if version >= 6:
        assert stored["aligned"].lower <= 25 <= stored["aligned"].upper
        assert stored["aligned"].curve[1] == pytest.approx([50, 25], abs=0.1)
        turned = frechet.read(io.StringIO("travel,force\n400,0\n401,1"))
        assert stored["named index"].within(turned, 0).tolist() == [0]
        assert stored["network"].bounds(LINE).lower == pytest.approx(50, rel=1e-3)
        assert stored["snap"].roads["road"].tolist() == ["2"]
        assert stored["snap"].fixes["time"].tolist() == [5, 9, 25]
        assert stored["snap"].lines[0].tolist() == [[0, 0], [50, 50], [100, 0]]
        assert "1 track on 1 road" in stored["snap"]._repr_svg_()
        assert len(stored["snap"].plot().collections) == 3
        table = stored["table"]
        assert (table["kind"].tolist(), table.units["a_length"]) == (["same", "after"], "")
        assert table.lines[1][-1].tolist() == [50, 50]
        assert stored["timed"][0].times.tolist() == [5, 9, 25]
        assert stored["timed vertices"].rows.tolist() == [1, 2]
        assert stored["deviations"]["away"].tolist() == [40]
        assert "50% shared within 0" in stored["diff"]._repr_svg_()
    if version >= 5:
        assert stored["clusters"].groups["curves"].tolist() == [2, 1]
        clusters = stored["clusters"]
        assert (clusters.labels.tolist(), clusters.centres.geo) == ([1, -1, 0, 0], True)
        assert [centre.tolist() for centre in clusters.centres] == [[[1, 0]], [[0, 0]]]
        assert clusters.distances[[0, 2, 3]].tolist() == [0, 0, 0]
        assert clusters.plot().get_xlabel() == "longitude"
    if version >= 4:
        assert [part.tolist() for part in stored["pairs"]] == [[0], [2], [50]]
        assert stored["index with a gap"].nearest(LINE, 2).tolist() == [1]
        column = stored["column"]
        assert (column.ids, column.geo, len(column[0])) == (["1", "2"], True, 0)
        assert column["2"].tolist() == [[1, 0]]
    if version >= 3:
        assert stored["partial index"].within([(60, 0), (40, 0)], 1).tolist() == [0]
        assert stored["closed index"].within([(50, 50), (100, 0), (0, 0)], 1).tolist() == [0]
        assert (stored["reversed"].reversed, stored["reversed"].start) == (True, 2)
        assert stored["diff"].share == pytest.approx((0.5, 0.5))
        assert stored["diff"].plot().lines
        assert stored["diff"].sections["b_length"] == pytest.approx([50, 50])
        assert "50% shared" in stored["diff"]._repr_svg_()
        assert stored["passes"] == [frechet.Pass(0.25, 0.75, 0)]
    if version >= 2:
        curves = stored["curves"]
        assert curves["a"].times is stored["vertices"].times is None
        assert (curves.ids, curves.geo, curves["b"].tolist()) == (["a", "b"], True, [[2, 0]])
        assert (stored["vertices"].crs, stored["vertices"].tolist()) == (
            "EPSG:4326",
            [[0, 0], [1, 0]],
        )
        assert stored["planar index"].within(curves["b"], 1).tolist() == [1]
        assert stored["planar fuzzy"].within(curves["a"])


@pytest.mark.parametrize("protocol", [2, pickle.HIGHEST_PROTOCOL])
def test_every_kind_comes_back(protocol):
    check(pickle.loads(pickle.dumps(samples(), protocol)))


@pytest.mark.parametrize("version", range(1, _pickling.VERSION + 1))
def test_every_stored_format_opens(version):
    check(
        pickle.loads((Path(__file__).parent / "pickles" / f"{version}.pickle").read_bytes()),
        version,
    )


def test_a_later_format_asks_for_an_upgrade(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(_pickling, "VERSION", 99)
        stored = pickle.dumps(frechet.bounds(LINE, TENT))
    with pytest.raises(pickle.UnpicklingError, match="format 99.*upgrade"):
        pickle.loads(stored)
