"""Takes the users' objects as roads."""

from dataclasses import replace
from typing import Any

import numpy as np

from frechet._inputs.curve_column import NO_VERTICES
from frechet._inputs.files import is_file, read_with_facts, warned
from frechet._inputs.frames import Frame, add_shapes, index_columns, is_frame
from frechet._inputs.many_curves import as_read, as_tracks
from frechet._inputs.one_curve import Curve, crs_of, for_reading, geometry_column, shared_crs
from frechet._inputs.shapes import SeveralCurves
from frechet._model.curves import Curves
from frechet._model.road_facts import BACKWARD, BOTH, FORWARD, RoadFacts
from frechet._optional import is_a
from frechet._options import Reading, Roads


def read_roads(source: Any, name: str, reading: Reading) -> tuple[Curves, RoadFacts]:
    asked = reading.roads or Roads("", [], "")
    names_roads = asked.oneway not in ("", "yes", "no") or list(asked.nodes) not in ([], ["none"])
    names_columns = names_roads or bool(reading.id or reading.columns or reading.order)
    is_bare = is_a(source, "geopandas", "GeoDataFrame") and source.shape[1] == 1
    if is_bare and not names_columns and not index_columns(source):
        source = source.geometry
    if is_a(source, "geopandas", "GeoSeries") and index_columns(source):
        source = source.to_frame("geometry")
    if is_file(source) or is_frame(source):
        return _from_table(source, name, reading)
    if names_columns:
        raise ValueError(f"a {type(source).__name__} has no columns: pass a table or a file")
    try:
        column = as_tracks(source, "source", reading.geo)
    except SeveralCurves:
        return _from_table(_as_table(source), name, reading)
    facts = RoadFacts.unknown()._replace(directions=np.array([asked.oneway == "yes"], np.uint8))
    return as_read(replace(column.owned(), ids=column.ids), reading.geo), facts


def _from_table(source: Any, name: str, reading: Reading) -> tuple[Curves, RoadFacts]:
    own = reading._replace(geo=for_reading(source, reading.geo))
    roads, facts = read_with_facts(source, name, own, in_read=True)
    roads._crs = crs_of(source, roads)
    shared_crs([Curve(NO_VERTICES, name, roads._crs)], reading.geo)
    return warned(roads), facts


def _as_table(shapes: Any) -> Frame:
    """In a table, a row may hold several lines."""
    values, crs = geometry_column(shapes, None)
    frame = Frame([], [], len(values))
    add_shapes(frame, np.fromiter(values, object), crs)
    return frame


def with_directions(facts: RoadFacts, oneway: Any, count: int) -> RoadFacts:
    """From a truth value for each road, or -1."""
    values = np.asarray(oneway)
    if (
        values.shape != (count,)
        or values.dtype.kind not in "biuf"
        or not np.isin(values, (-1, 0, 1)).all()
    ):
        raise ValueError(
            f"oneway must be True, False, a column, or 0, 1 or -1 for each of the {count} roads"
        )
    codes = np.array([BOTH, FORWARD, BACKWARD], np.uint8)
    return facts._replace(directions=codes[values.astype(int)])
