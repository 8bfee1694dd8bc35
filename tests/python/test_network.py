import gzip
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import geopandas as gpd
import numpy as np
import osmium
import pandas as pd
import pytest
import shapely

import frechet
from bench import corpus as known
from bench.networks import INTERVALS, track_of

CORNER = [[(0, 0), (400, 0)], [(400, 300), (400, 0)]]
DRIVE = [(100, 3), (400, 0), (403, 200)]


def route(snap):
    signs = np.where(snap.roads["forward"], "+", "-")
    return " ".join(map("".join, zip(snap.roads["road"], signs, strict=True)))


@pytest.mark.parametrize(
    "convert",
    [
        list,
        np.array,
        shapely.linestrings,
        shapely.MultiLineString,
        lambda lines: frechet.read(np.array(lines)),
        lambda lines: gpd.GeoSeries(shapely.linestrings(lines)),
        lambda lines: gpd.GeoDataFrame(geometry=shapely.linestrings(lines)),
        lambda lines: pd.DataFrame({"wkt": shapely.to_wkt(shapely.linestrings(lines))}),
        lambda lines: shapely.force_3d(shapely.linestrings(lines), [5, 90]),
    ],
)
def test_it_takes_lines_in_any_form(convert):
    assert route(frechet.Network(convert(CORNER)).snap(DRIVE)) == "1+ 2-"


def test_a_row_may_be_missing_or_have_several_lines():
    assert route(frechet.Network([None, *CORNER]).snap(DRIVE)) == "2+ 3-"
    assert route(frechet.Network([None, shapely.MultiLineString(CORNER)]).snap(DRIVE)) == "2+ 2.2-"


def test_oneway_is_for_all_or_a_column_or_for_each():
    frame = gpd.GeoDataFrame(
        {"oneway": [True, True], "back": [0, -1]}, geometry=shapely.linestrings(CORNER)
    )
    for source, oneway, is_open in [
        (frame, None, False),
        (frame, False, True),
        (frame, "back", True),
        (frame, [True, False], True),
        (CORNER, None, True),
        (CORNER, True, False),
        (CORNER, [1, -1], True),
    ]:
        assert (frechet.Network(source, oneway).bounds(DRIVE).upper < 4) == is_open
    for wrong in ([True], [0, 2], "back"):
        with pytest.raises(ValueError, match="oneway must|no columns"):
            frechet.Network(CORNER, wrong)


def test_an_index_of_nodes_counts_as_osmnx_has_it():
    index = pd.MultiIndex.from_tuples([(2**60, 7, 0), (9, 8, 0)], names=["u", "v", "key"])
    frame = gpd.GeoDataFrame(geometry=shapely.linestrings(CORNER), index=index)
    with pytest.warns(UserWarning, match="2 pieces"):
        assert frechet.Network(frame).bounds(DRIVE).lower > 150
    assert frechet.Network(frame, nodes="none").bounds(DRIVE).upper < 4


@pytest.mark.parametrize("ids", [[70, 5], ["007", "7"], [10**18, -1], ["b", "a"]])
def test_ids_and_nodes_stay_as_they_are_written(ids):
    """The second road starts where the first ends, but at a node with another name."""
    lines = shapely.linestrings([[(0, 0), (400, 0)], [(400, 0), (400, 300)]])
    frame = gpd.GeoDataFrame({"id": ids, "u": [1, ids[1]], "v": [ids[0], 2]}, geometry=lines)
    with pytest.warns(UserWarning, match="2 pieces"):
        frechet.Network(frame)
    network = frechet.Network(frame.assign(u=[1, ids[0]]))
    assert route(network.snap(DRIVE)) == f"{ids[0]}+ {ids[1]}+"
    assert network.snap(network.roads[::-1]).paths["curve"].tolist() == list(map(str, ids[::-1]))


def test_some_of_the_numbered_tracks_keep_their_numbers():
    tracks = frechet.read(np.array([DRIVE] * 4))[2:]
    assert frechet.Network(CORNER).snap(tracks).lines.ids == tracks.ids == ["3", "4"]


@pytest.mark.filterwarnings("ignore:.*without a line")
@pytest.mark.parametrize("odd", ["LINESTRING(7 7,8 9)", "LINESTRING EMPTY", None])
def test_a_frame_of_lines_reads_as_its_wkb_does(odd):
    lines = [shapely.from_wkt(odd), *shapely.linestrings(CORNER * 2)]
    ids = {"id": ["a", "b", "a", "a.2", "b"]}
    own = frechet.read(gpd.GeoDataFrame(ids, geometry=lines))
    encoded = frechet.read(pd.DataFrame(ids | {"geometry": shapely.to_wkb(lines)}))
    assert (own.ids, own.notes) == (encoded.ids, encoded.notes)
    assert len(set(own.ids)) == len(own) >= 4
    for one, other in zip(own, encoded, strict=True):
        assert (one.tolist(), one.rows.tolist()) == (other.tolist(), other.rows.tolist())


def test_the_crs_of_roads_and_tracks_must_agree():
    in_utm = gpd.GeoSeries(shapely.linestrings(np.array(CORNER) + (5e5, 5e6)), crs=32632)
    track = gpd.GeoSeries([shapely.LineString(np.array(DRIVE) + (5e5, 5e6))], crs=32632)
    with pytest.raises(ValueError, match="32632"):
        frechet.Network(in_utm).snap(track.to_crs(4326))
    assert frechet.Network(in_utm).snap(track).roads.to_geopandas().crs == in_utm.crs
    # Bare numbers share the CRS of the other side.
    roads, degrees = in_utm.to_crs(4326), track.to_crs(4326)
    for network, given in [(roads, np.asarray(degrees)), (np.asarray(roads), degrees)]:
        found = frechet.Network(network).snap(given)
        assert (found.distance, found.roads.units["length"]) == (pytest.approx(3, abs=0.01), "m")


def test_later_changes_to_the_lines_do_not_reach_the_network():
    lines = np.array(CORNER, float)
    network = frechet.Network(lines)
    lines += 1000
    assert route(pickle.loads(pickle.dumps(network)).snap(DRIVE)) == "1+ 2-"


def test_many_threads_query_one_network_and_the_result_saves(root, tmp_path, capsys):
    town = frechet.Network(root / "examples" / "town.geojson")
    vans = frechet.read(root / "examples" / "vans.csv")
    with pytest.warns(UserWarning, match="leaves the network|wild") as said:
        found = town.snap(vans, progress=True)
    assert [str(one.message) for one in said] == found.notes
    assert "3 of 3 tracks" in capsys.readouterr().err
    with ThreadPoolExecutor(4) as pool:
        lines = list(pool.map(lambda _: town.snap(vans["baker"]).lines[0].tolist(), range(20)))
    assert lines == [found.lines["baker"].tolist()] * 20
    assert town.bounds(vans["baker"]).lower <= found.paths["distance"][0] <= found.distance
    assert found.roads.to_pandas()["entry_time"][0] == pd.Timestamp("2026-05-04 08:00Z")
    for name in ("a.csv", "a.geojson", "a.svg"):
        found.save(tmp_path / name)
    assert len(pd.read_csv(tmp_path / "a.csv")) == len(found.roads)
    assert frechet.read(tmp_path / "a.geojson").ids == found.lines.ids
    assert (tmp_path / "a.svg").read_text(encoding="utf-8") == found._repr_svg_()
    labels = [one.get_label() for one in found.plot().collections]
    assert labels == ["path", "track", "break", "road"]


def test_no_track_and_no_path_give_empty_tables():
    network = frechet.Network(CORNER)
    with pytest.warns(UserWarning, match="follows no road"):
        far = network.snap([(0, 9000), (100, 9000)])
    for found in (far, network.snap([]), network.snap([None])):
        assert (len(found.lines), len(found.roads), len(found.passes)) == (0, 0, 0)
        assert np.isnan(found.distance)
        assert "on no road" in found._repr_svg_()
        assert "on no road" in found.plot().get_title()
    assert far.fixes["path"].tolist() == [-1, -1]


def osm_text(tags, sign=1, ways_first=False):
    """Way 1 runs east through three nodes, with these tags. Way 2 is a street far away."""
    nodes = "".join(f'<node id="{sign * k}" lon="8.{k}" lat="47"/>\n' for k in range(1, 6))
    ways = "".join(
        f'<way id="{sign * way}">'
        + "".join(f'<nd ref="{sign * k}"/>' for k in refs)
        + "".join(f'<tag k="{key}" v="{value}"/>' for key, value in own.items())
        + "</way>\n"
        for way, refs, own in ((1, (1, 2, 3), tags), (2, (3, 4, 5), {"highway": "service"}))
    )
    return f'<osm version="0.6">\n{ways + nodes if ways_first else nodes + ways}</osm>\n'


@pytest.mark.parametrize(
    ("tags", "driving", "cycling", "walking"),
    [
        ("highway=residential", "+-", "+-", "+-"),
        ("highway=residential oneway=yes", "+", "+", "+-"),
        ("highway=primary oneway=-1 oneway:bicycle=no", "-", "+-", "+-"),
        ("highway=primary oneway=yes busway:left=opposite_lane", "+-", "+", "+-"),
        ("highway=primary oneway=yes cycleway=opposite", "+", "+-", "+-"),
        ("highway=tertiary junction=roundabout", "+", "+", "+-"),
        ("highway=motorway", "+", "", ""),
        ("highway=motorway oneway=no", "+-", "", ""),
        ("highway=cycleway foot=no", "", "+-", ""),
        ("highway=steps", "", "", "+-"),
        ("highway=service access=private", "+-", "+-", "+-"),
        ("highway=service access=no bicycle=yes", "", "+-", ""),
        ("highway=pedestrian bus=yes", "+-", "+-", "+-"),
        ("highway=construction motorcar=yes", "", "", ""),
        ("building=yes", "", "", ""),
    ],
)
def test_openstreetmap_has_a_network_for_each_kind_of_travel(
    tmp_path, tags, driving, cycling, walking
):
    (tmp_path / "map").write_text(osm_text(dict(one.split("=") for one in tags.split())))
    east = [(8.1, 47), (8.2, 47)]
    for travel, expected in {"driving": driving, "cycling": cycling, "walking": walking}.items():
        network = frechet.Network(tmp_path / "map", travel=travel)
        ways = zip("+-", (east, east[::-1]), strict=True)
        assert "".join(sign for sign, way in ways if network.bounds(way).upper < 1) == expected


def test_openstreetmap_comes_in_many_forms(tmp_path):
    tags = {"highway": "primary", "name": "Rue de l’Église"}
    (tmp_path / "a.osm").write_text(osm_text(tags), encoding="utf-8")
    (tmp_path / "b.osm.gz").write_bytes(gzip.compress(osm_text(tags, ways_first=True).encode()))
    (tmp_path / "c.osm").write_text(osm_text(tags, -1), encoding="utf-8")
    with osmium.SimpleWriter(str(tmp_path / "d.osm.pbf")) as writer:
        for one in osmium.FileProcessor(str(tmp_path / "a.osm")):
            writer.add(one)
    for path in sorted(tmp_path.iterdir()):
        roads = frechet.Network(path).snap([(8.1, 47), (8.4, 47)]).roads
        assert roads["road"].tolist() == (["-1", "-2"] if path.name == "c.osm" else ["1", "2"])
        assert roads["name"].tolist() == [tags["name"], ""]
    (tmp_path / "t.csv").write_text("lon,lat\n8.1,47\n8.2,47\n")
    command = [sys.executable, "-m", "frechet", "snap", "d.osm.pbf", "t.csv", "--travel", "walking"]
    assert tags["name"] in subprocess.check_output(command, cwd=tmp_path, encoding="utf-8")


def test_a_cut_map_invents_no_road_and_a_broken_one_is_refused(tmp_path):
    text = osm_text({"highway": "primary"}).replace('<nd ref="2"/>', '<nd ref="2"/><nd ref="99"/>')
    (tmp_path / "cut.osm").write_text(text)
    with pytest.warns(UserWarning, match="lacks some nodes of 1 way|2 pieces") as said:
        network = frechet.Network(tmp_path / "cut.osm")
    assert (len(said), [len(one) for one in network.roads]) == (2, [2, 3])
    (tmp_path / "broken.osm").write_text(text[:-30])
    with pytest.raises(ValueError, match="broken.osm: this OpenStreetMap file cannot be read"):
        frechet.Network(tmp_path / "broken.osm")


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_real_drives_beat_the_best_peer(corpus):
    """These are the drives that no constant was fitted on."""
    scores = np.zeros((len(INTERVALS), 3))
    for folder in known.drives()[1::2]:
        case = known.drive(folder)
        network = frechet.Network(case.roads, geo=True)
        scores += [
            case.score(list(network.snap(track_of(case.sampled(one))).lines)) for one in INTERVALS
        ]
    assert (100 * scores[:, :2].sum(1) / scores[:, 2] < [1.98, 1.49, 1.7, 3.09]).all()
