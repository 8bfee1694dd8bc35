"""The ways of an OpenStreetMap file that one can drive, cycle or walk on, through pyosmium.

The rules are lenient, since a track shows where someone went and not where they may go. So a
private road is taken, and only one that is closed to that kind of traffic is left out.
"""

import itertools
import struct
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from frechet._inputs.frames import Frame
from frechet._model.curves import counted

Place = tuple[float, float]

MAIN = ("motorway", "trunk", "primary", "secondary", "tertiary")
MOTORWAYS = {"motorway", "motorway_link"}
FOR_CARS = {
    *MAIN,
    *(f"{kind}_link" for kind in MAIN),
    *("unclassified", "residential", "living_street", "service", "road", "track", "busway"),
}
# Cyclists push their bicycles, or ride on all the same.
PATHS = {"cycleway", "path", "footway", "pedestrian", "bridleway"}
HIGHWAYS = {
    "driving": FOR_CARS,
    "cycling": FOR_CARS - MOTORWAYS | PATHS,
    "walking": FOR_CARS - MOTORWAYS | PATHS | {"steps", "corridor", "platform"},
}
# From the most specific tag to the least.
ACCESS = {
    "driving": ("motorcar", "motor_vehicle", "vehicle", "access"),
    "cycling": ("bicycle", "vehicle", "access"),
    "walking": ("foot", "access"),
}
UNBUILT = {"proposed", "planned", "construction", "abandoned", "razed", "no"}


@dataclass(slots=True)
class Way:
    id: int
    name: str
    oneway: int
    nodes: list[int]


def is_open(tags: Mapping[str, str], travel: str) -> bool:
    kind, keys = tags["highway"], ACCESS[travel]
    if kind in UNBUILT or (travel == "driving" and tags.get("area") == "yes"):
        return False
    if travel == "driving" and {"yes", "designated"} & {tags.get("bus"), tags.get("psv")}:
        return kind not in ("platform", "bus_stop", "footway", "steps")
    said = next((key for key in keys if key in tags), None)
    if said is not None and tags[said] == "no":
        return False
    # A tag for this very traffic opens a kind of way that is not usually for it.
    return kind in HIGHWAYS[travel] or said not in (None, "vehicle", "access")


def _has_contraflow(tags: Mapping[str, str], lane: str) -> bool:
    return any(tags.get(lane + side, "").startswith("opposite") for side in ("", ":left", ":right"))


def direction_of(tags: Mapping[str, str], travel: str) -> int:
    """1 along the way's nodes, -1 against them, and 0 for both."""
    is_implied = tags["highway"] == "motorway" or tags.get("junction") in ("roundabout", "circular")
    word = tags.get("oneway", "yes" if is_implied else "no")
    if travel == "walking":
        word = tags.get("oneway:foot", "no")
    elif travel == "cycling":
        word = tags.get("oneway:bicycle", "no" if _has_contraflow(tags, "cycleway") else word)
    elif "no" in (tags.get("oneway:bus"), tags.get("oneway:psv")) or _has_contraflow(
        tags, "busway"
    ):
        word = "no"
    return {"yes": 1, "true": 1, "1": 1, "-1": -1, "reverse": -1}.get(word, 0)


def read_ways(path: Path, travel: str) -> Frame:
    """A row for each way. Where the file lacks some of its nodes, a way has several lines."""
    import osmium

    with path.open("rb") as start:
        file = osmium.io.File(str(path), "pbf" if b"OSMHeader" in start.read(16) else "osm")
    ways: dict[int, Way] = {}
    places: dict[int, Place] = {}
    way: Any
    for way in osmium.FileProcessor(file, osmium.osm.WAY).with_filter(
        osmium.filter.KeyFilter("highway")
    ):
        tags = dict(way.tags)
        # A file with history has each version of a way, the latest last.
        ways.pop(way.id, None)
        if way.visible and is_open(tags, travel):
            name = tags.get("name", tags.get("ref", ""))
            nodes = [node.ref for node in way.nodes]
            ways[way.id] = Way(way.id, name, direction_of(tags, travel), nodes)
            # Overpass and osmium can put the places into the ways themselves.
            if nodes and way.nodes[0].location.valid():
                places.update(_places_of((node.ref, node.location) for node in way.nodes))
    # The nodes come in a second pass, as a file need not have them first.
    wanted = {node for one in ways.values() for node in one.nodes}.difference(places)
    if wanted:
        nodes_of_file: Any = osmium.FileProcessor(file, osmium.osm.NODE)
        # The filter knows only the ids of the real map. An editor gives new nodes negative ones.
        if 0 < min(wanted) <= max(wanted) < 2**36:
            nodes_of_file = nodes_of_file.with_filter(osmium.filter.IdFilter(wanted))
        places.update(
            _places_of((one.id, one.location) for one in nodes_of_file if one.id in wanted)
        )
    return _as_frame(list(ways.values()), places, travel)


def _places_of(located: Iterator[tuple[int, Any]]) -> Iterator[tuple[int, Place]]:
    return ((node, (place.lon, place.lat)) for node, place in located if place.valid())


def _as_frame(ways: list[Way], places: dict[int, Place], travel: str) -> Frame:
    rows = [(way, lines) for way in ways if (lines := _lines_of(way, places))]
    if not rows:
        raise ValueError(f"it has no way for {travel}" + " whose nodes are in it" * bool(ways))
    columns = {
        "id": np.array([way.id for way, _ in rows]),
        "name": np.array([way.name for way, _ in rows], object),
        "oneway": np.array([way.oneway for way, _ in rows]),
    }
    parts: list[Any] = [lambda count, all_=values: all_[:count] for values in columns.values()]
    frame = Frame(list(columns), parts, len(rows))
    frame.crs = "EPSG:4326"
    frame.add_coordinate("geometry", np.fromiter((_as_wkb(lines) for _, lines in rows), object))
    if cut := sum(not all(map(places.__contains__, way.nodes)) for way in ways):
        frame.notes.append(
            f"it lacks some nodes of {counted(cut, 'way')}, which end where those start"
        )
    return frame


def _lines_of(way: Way, places: dict[int, Place]) -> list[list[Place]]:
    runs = itertools.groupby(way.nodes, places.__contains__)
    lines = ([places[node] for node in run] for is_known, run in runs if is_known)
    return [line for line in lines if len(line) > 1]


def _as_wkb(lines: list[list[Place]]) -> bytes:
    """A MultiLineString."""
    parts = (
        struct.pack(f"<BII{2 * len(line)}d", 1, 2, len(line), *itertools.chain(*line))
        for line in lines
    )
    return struct.pack("<BII", 1, 5, len(lines)) + b"".join(parts)
