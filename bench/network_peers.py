"""Valhalla and fastmm on one drive of the corpus, each called in this process.

    python -m bench.network_peers FOLDER INTERVAL...

It needs Python 3.12, with pyvalhalla, fastmm, osmium and Shapely. It prints JSON: for each peer and
interval, the best time of the matching alone, and the lines. Their tables are built beforehand.
"""

import csv
import gzip
import json
import subprocess
import sys
import tempfile
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from bench import corpus

# From fixes to the call that is timed, and from its result to lines.
Matcher = tuple[Callable[[Any], Callable[[], Any]], Callable[[Any], list[Any]]]
# A matcher of fastmm borrows its network, and does not keep that alive.
KEPT: list[Any] = []


def valhalla_for(rows: list[dict[str, str]], ends: Any, scratch: Path) -> Matcher:
    """With its defaults and every road in one class. Only its limits on size are lifted."""
    import osmium
    import valhalla
    from valhalla.midgard.utils import decode_polyline

    places = {
        int(row[key]) + 1: ends[k, end]
        for k, row in enumerate(rows)
        for end, key in enumerate(("source", "target"))
    }
    with osmium.SimpleWriter(str(scratch / "roads.osm.pbf")) as writer:
        for node, place in sorted(places.items()):
            writer.add_node(osmium.osm.mutable.Node(id=node, location=tuple(place)))
        for k, row in enumerate(rows):
            tags = {"highway": "residential", "oneway": "yes" if row["oneway"] == "1" else "no"}
            nodes = [int(row["source"]) + 1, int(row["target"]) + 1]
            writer.add_way(osmium.osm.mutable.Way(id=k + 1, nodes=nodes, tags=tags))
    (scratch / "tiles").mkdir()
    config = valhalla.get_config(tile_extract="", tile_dir=scratch / "tiles")
    config["service_limits"]["trace"].update(max_shape=10**6, max_distance=1e7)
    (scratch / "config.json").write_text(json.dumps(config))
    build = [
        Path(valhalla.__file__).parent / "bin" / "valhalla_build_tiles",
        "-c",
        "config.json",
        "roads.osm.pbf",
    ]
    subprocess.run(list(map(str, build)), cwd=scratch, check=True, capture_output=True)
    actor = valhalla.Actor(str(scratch / "config.json"))

    def call_for(fixes: Any) -> Callable[[], Any]:
        shape = [{"time": time, "lon": lon, "lat": lat} for time, lon, lat in fixes.tolist()]
        wanted = {"attributes": ["shape", "edge.id"], "action": "include"}
        request = {"shape": shape, "costing": "auto", "shape_match": "map_snap", "filters": wanted}
        return partial(actor.trace_attributes, json.dumps(request))

    def lines_of(answer: str) -> list[Any]:
        # Where its path breaks, the further parts come as alternates.
        first = json.loads(answer)
        return [decode_polyline(one["shape"]) for one in (first, *first.get("alternate_paths", []))]

    return call_for, lines_of


def fastmm_for(rows: list[dict[str, str]], ends: Any, scratch: Path) -> Matcher:
    """In a local plane, with the settings of the corpus's README and paths of up to 3 km."""
    import fastmm

    centre = ends.reshape(-1, 2).mean(0)
    scale = 111_200 * np.array([np.cos(np.radians(centre[1])), 1])
    network = fastmm.Network()
    for k, (row, line) in enumerate(zip(rows, ((ends - centre) * scale).tolist(), strict=True)):
        line = list(map(tuple, line))
        source, target = int(row["source"]), int(row["target"])
        network.add_edge(2 * k, source=source, target=target, geom=line)
        if row["oneway"] == "0":
            network.add_edge(2 * k + 1, source=target, target=source, geom=line[::-1])
    network.finalize()
    KEPT.append(network)
    matcher = fastmm.FastMapMatch(
        network,
        fastmm.TransitionMode.SHORTEST,
        max_distance_between_candidates=3000.0,
        cache_dir=scratch,
    )

    def call_for(fixes: Any) -> Callable[[], Any]:
        points = np.column_stack([(fixes[:, 1:] - centre) * scale, fixes[:, 0]])
        track = fastmm.Trajectory.from_xyt_tuples(list(map(tuple, points.tolist())))
        return partial(
            matcher.match,
            track,
            max_candidates=16,
            candidate_search_radius=100,
            gps_error=50,
            reverse_tolerance=20,
        )

    def lines_of(answer: Any) -> list[Any]:
        edges = [
            edge
            for part in answer.subtrajectories
            for segment in part.segments
            for edge in segment.edges
        ]
        return [
            (np.array([(one.x, one.y) for one in edge.points]) / scale + centre).tolist()
            for edge in edges
        ]

    return call_for, lines_of


def main() -> None:
    folder, intervals = Path(sys.argv[1]), list(map(float, sys.argv[2:]))
    case = corpus.drive(folder)
    with gzip.open(case.roads, "rt") as file:
        rows = list(csv.DictReader(file))
    ends = shapely.get_coordinates(shapely.from_wkt([row["WKT"] for row in rows])).reshape(-1, 2, 2)
    found: dict[str, list[Any]] = {}
    for name, prepare in (("Valhalla", valhalla_for), ("fastmm", fastmm_for)):
        with tempfile.TemporaryDirectory() as scratch:
            call_for, lines_of = prepare(rows, ends, Path(scratch))
            for interval in intervals:
                call = call_for(case.sampled(interval))
                seconds = min(timeit.repeat(call, repeat=5, number=1))
                found.setdefault(name, []).append((seconds, lines_of(call())))
    # The peers print their own logs around this, in shorter lines.
    print("\n" + json.dumps(found), flush=True)


if __name__ == "__main__":
    main()
