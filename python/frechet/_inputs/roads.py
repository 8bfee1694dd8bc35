"""Takes the users' objects as roads."""

import sys
from dataclasses import replace
from typing import Any

import numpy as np

from frechet._inputs.curve_column import NO_VERTICES
from frechet._inputs.files import is_file, read_with_facts, warned
from frechet._inputs.frames import is_frame
from frechet._inputs.many_curves import as_read, as_tracks
from frechet._inputs.one_curve import Curve, for_reading, shared_crs
from frechet._model.curves import Curves
from frechet._model.road_facts import BACKWARD, BOTH, FORWARD, RoadFacts
from frechet._optional import is_a
from frechet._options import Reading, Roads


def read_roads(source: Any, name: str, reading: Reading) -> tuple[Curves, RoadFacts]:
    said = reading.geo
    if is_a(source, "geopandas", "GeoSeries") and _has_several_parts(np.asarray(source)):
        source = source.to_frame("geometry")
    if is_file(source) or is_frame(source):
        own = reading._replace(geo=for_reading(source, said))
        roads, facts = read_with_facts(source, name, own, in_read=True)
        # A table that names no CRS takes that of its tracks, as bare numbers do.
        roads._crs = (roads._crs or None) if is_frame(source) else roads._crs
        shared_crs([Curve(NO_VERTICES, name, roads._crs)], said)
        return warned(roads), facts
    asked = reading.roads or Roads("", [], "")
    names_columns = asked.oneway not in ("", "yes", "no") or list(asked.nodes) not in ([], ["none"])
    if names_columns or reading.id or reading.columns or reading.order:
        raise ValueError(f"a {type(source).__name__} has no columns: pass a table or a file")
    is_list = isinstance(source, list) and all(
        is_a(one, "shapely", "Geometry") for one in source[:1]
    )
    if (is_list or isinstance(source, np.ndarray)) and _has_several_parts(source):
        source = sys.modules["shapely"].get_parts(source)
    column = as_tracks(source, "source", said)
    facts = RoadFacts.unknown()._replace(directions=np.array([asked.oneway == "yes"], np.uint8))
    return as_read(replace(column.owned(), ids=column.ids), said), facts


def _has_several_parts(shapes: Any) -> bool:
    if "shapely" not in sys.modules or (isinstance(shapes, np.ndarray) and shapes.dtype != object):
        return False
    try:
        return bool((sys.modules["shapely"].get_num_geometries(shapes) > 1).any())
    except TypeError:  # They are no geometries.
        return False


def with_directions(facts: RoadFacts, oneway: Any, count: int) -> RoadFacts:
    """From a truth value for each road, or -1."""
    values = np.asarray(oneway)
    if (
        values.shape != (count,)
        or values.dtype.kind not in "biuf"
        or not np.isin(values, (-1, 0, 1)).all()
    ):
        raise ValueError(
            f"oneway must be True, False, a column, or one of 0, 1 and -1 for each of the {count} roads"
        )
    codes = np.array([BOTH, FORWARD, BACKWARD], np.uint8)
    return facts._replace(directions=codes[values.astype(int)])
