"""The vertices of Shapely geometries."""

import sys
from typing import Any

import numpy as np

from frechet._model import crs as _crs
from frechet._types import Floats, Indices


def srid_of(shapes: Any, name: str) -> str | None:
    srids = sorted(set(sys.modules["shapely"].get_srid(shapes).tolist()) - {0})
    if len(srids) > 1:
        raise ValueError(f"{name} has points with the SRIDs {srids[0]} and {srids[1]}")
    return _crs.of_srid(srids[0]) if srids else None


def vertices_of(shapes: Any, name: str) -> Floats:
    """Points make a curve in their order. Anything else must be one line or one ring."""
    shapely = sys.modules["shapely"]
    absent = ~shapely.is_geometry(shapes)
    if absent.any() or (absent := shapely.is_empty(shapes)).any():
        place = f": vertex {absent.argmax()} is missing" if len(shapes) > 1 else " is empty"
        raise ValueError(name + place)
    parts, _ = _simple_parts(shapes)
    if shapely.get_type_id(parts).any() and (lines := int(_curves_in(parts).sum())) > 1:
        raise ValueError(
            f"{name} holds {lines} curves: pick one, join them with shapely.line_merge, or "
            "compare them all with pdist, cdist or join"
        )
    vertices: Floats = shapely.get_coordinates(parts, include_z=bool(shapely.has_z(parts).any()))
    return vertices


class SeveralCurves(ValueError):
    """A row of a column holds more than one."""


def refuse_several(shapes: Any, kinds: Any, name: str) -> None:
    """The rule of `vertices_of` for each row of a column. `kinds` are the shapes' type ids."""
    shapely, kind = sys.modules["shapely"], sys.modules["shapely"].GeometryType
    rows = np.flatnonzero(kinds >= kind.POLYGON)
    rows = rows[kinds[rows] != kind.MULTIPOINT]
    is_one_line = shapely.get_num_geometries(shapes[rows]) == 1
    rows = rows[~(is_one_line & (kinds[rows] == kind.MULTILINESTRING))]
    parts, owners = _simple_parts(shapes[rows])
    counts = np.bincount(owners, _curves_in(parts), len(rows))
    has_lines = np.bincount(owners, shapely.get_type_id(parts), len(rows)) > 0
    if (several := has_lines & (counts > 1)).any():
        raise SeveralCurves(
            f"{name}[{rows[several.argmax()]}] holds {counts[several.argmax()]:.0f} curves, and a "
            "row can be only one: merge its lines with line_merge, or give each a row with explode"
        )


def _simple_parts(shapes: Any) -> tuple[Any, Indices]:
    """The points, lines and polygons in them, and the shape that each is in."""
    shapely = sys.modules["shapely"]
    parts, owners = shapes, np.arange(len(shapes))
    while (shapely.get_type_id(parts) > shapely.GeometryType.POLYGON).any():
        parts, places = shapely.get_parts(parts, return_index=True)
        owners = owners[places]
    return parts, owners


def _curves_in(parts: Any) -> Any:
    shapely = sys.modules["shapely"]
    return ~shapely.is_empty(parts) + shapely.get_num_interior_rings(parts)
