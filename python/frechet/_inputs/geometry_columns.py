"""Takes a whole column of geometries at once, with no Python work for each."""

import json
import sys
from collections.abc import Sequence
from operator import attrgetter
from typing import Any

import numpy as np

from frechet import _core
from frechet._inputs.arrays import FLOAT, MANY_DIMENSIONS, as_table, unpadded_sizes
from frechet._inputs.curve_column import CurveColumn, packed
from frechet._inputs.geoarrow import crs_in
from frechet._inputs.one_curve import geometry_column
from frechet._inputs.shapes import refuse_several
from frechet._inputs.wkb import decoded, is_encoded
from frechet._model import crs as _crs
from frechet._optional import is_a, is_missing, is_shape
from frechet._types import Rows

NOT_BY_ARROW = "String", "Object", "Boolean", "Float16", "Int128", "UInt128"


def in_bulk(values: Any, name: str) -> CurveColumn | None:
    """None if it is not such a column."""
    values, crs = geometry_column(values, None)
    if _is_arrow(values):
        return from_arrow(values, name)
    if is_a(values, "pandas", "Series") or is_a(values, "polars", "Series"):
        values = values.to_numpy()
    elif isinstance(values, list | tuple):
        if (column := _from_arrays(values, name)) is not None:
            return column
        values = np.fromiter(values, object, len(values))
    if not isinstance(values, np.ndarray) or isinstance(values, np.ma.MaskedArray):
        return None
    if values.dtype.kind in "biuf" and values.ndim in (2, 3):
        return _from_numbers(np.asarray(values), name)
    if values.dtype != object or values.ndim != 1:
        return None
    first = next((value for value in values if not is_missing(value)), None)
    if isinstance(first, bytes) or is_encoded(first):
        rows = decoded(values.tolist(), name)
        return None if rows is None else _from_rows(rows, name, crs)
    return _from_shapes(values, name, crs) if is_shape(first) or crs is not None else None


def _is_arrow(values: Any) -> bool:
    """In a series, text may be the paths of files, and NumPy converts the rarer numbers."""
    if is_a(values, "pandas", "Series"):
        return is_a(values.dtype, "pandas", "ArrowDtype") and values.dtype.kind != "U"
    if is_a(values, "polars", "Series"):
        kind = values.dtype
        while hasattr(kind, "inner"):
            kind = kind.inner
        return type(kind).__name__ not in NOT_BY_ARROW
    return any(hasattr(values, way) for way in ("__arrow_c_stream__", "__arrow_c_array__"))


def from_arrow(
    values: Any, name: str, crs: str | None = None, is_geometry: bool = False
) -> CurveColumn:
    """The last two are what its table says. `crs` holds unless the column names its own."""
    if is_a(values, "pandas", "Series"):
        values = values.array.__arrow_array__()  # Before pandas 3, a series has no stream.
    if hasattr(values, "__arrow_c_stream__"):
        stream = values.__arrow_c_stream__(None)  # Polars 1.3 has no default for the schema.
        rows, metadata, names_degrees = _core.read_arrow_stream(stream, name, is_geometry)
    elif hasattr(values, "__arrow_c_array__"):
        schema, array = values.__arrow_c_array__()
        rows, metadata, names_degrees = _core.read_arrow_array(schema, array, name)
    else:
        package = type(values).__module__.partition(".")[0]
        raise ImportError(f"{name}: this {package} is too old to hand over its columns: upgrade it")
    try:
        about = dict(json.loads(metadata or b"{}"))
    except (ValueError, TypeError):
        raise ValueError(f"{name}: its GeoArrow metadata is not a JSON object") from None
    crs = crs_in({"crs": crs} | {key: value for key, value in about.items() if value})
    crs = crs or (_core.assumed_crs if names_degrees else None)
    return _from_rows(rows, name, crs)


def _from_rows(rows: Rows, name: str, crs: str | None) -> CurveColumn:
    coordinates, extents, srids = rows
    column = CurveColumn(
        coordinates, extents.reshape(-1, 3), name, is_own=coordinates.flags.writeable
    )
    _add_systems(column, crs, srids)
    return column


def _add_systems(column: CurveColumn, crs: str | None, srids: list[tuple[int, int]]) -> None:
    """The column's own CRS overrules the SRIDs of its rows."""
    column.add_crs(crs)
    for row, srid in srids if crs is None else []:
        column.add_crs(_crs.of_srid(srid) if srid > 0 else None, f"{column.name}[{row}]")
        column.mixes_srids = len(srids) > 1


def _from_numbers(array: Any, name: str) -> CurveColumn:
    numbers = np.require(array, FLOAT, ["C", "A"])
    # All curves have the shape of the first, so that one is checked.
    dimension = as_table(numbers[0], f"{name}[0]").shape[1] if len(numbers) else 1
    extents = packed(np.full(len(numbers), numbers.shape[1], np.int64), dimension)
    curves = numbers.reshape(len(numbers), numbers.shape[1], -1) if numbers.size else None
    if curves is not None and np.isnan(curves[:, -1, -1]).any():
        extents[:, 1] = unpadded_sizes(curves)
    return CurveColumn(numbers.reshape(-1), extents, name)


def _from_arrays(arrays: Sequence[Any], name: str) -> CurveColumn | None:
    """None unless all are plain arrays of vertices in the same few dimensions."""
    if set(map(type, arrays)) != {np.ndarray}:
        return None
    if arrays[0].ndim != 2 or not 0 < arrays[0].shape[1] < MANY_DIMENSIONS:
        return None
    if any(dtype.kind not in "iuf" for dtype in set(map(attrgetter("dtype"), arrays))):
        return None
    try:
        vertices = np.concatenate(arrays, dtype=FLOAT)
    except ValueError:
        return None
    sizes = np.fromiter(map(len, arrays), np.int64, len(arrays))
    if len(vertices) > 0 and np.isnan(vertices[sizes.cumsum() - 1, -1]).any():
        return None  # Some are padded.
    return CurveColumn(vertices.ravel(), packed(sizes, vertices.shape[1]), name, is_own=True)


def _from_shapes(shapes: Any, name: str, crs: str | None) -> CurveColumn | None:
    shapely = sys.modules["shapely"]
    try:
        kinds = shapely.get_type_id(shapes)
    except TypeError:
        foreign = ~shapely.is_valid_input(shapes)
        if not all(map(is_missing, shapes[foreign])):
            return None
        return _from_shapes(np.where(foreign, None, shapes), name, crs)
    refuse_several(shapes, kinds, name)
    sizes, is_high = shapely.get_num_coordinates(shapes), shapely.has_z(shapes)
    if is_high.any():
        parts = [shapely.get_coordinates(shapes[is_high == z], include_z=z) for z in (False, True)]
        extents = np.empty((len(shapes), 3), np.int64)
        extents[~is_high], extents[is_high] = packed(sizes[~is_high], 2), packed(sizes[is_high], 3)
        extents[is_high, 0] += parts[0].size
        flat = np.concatenate([part.ravel() for part in parts])
    else:
        flat, extents = shapely.get_coordinates(shapes).ravel(), packed(sizes, 2)
    column = CurveColumn(flat, extents, name, is_own=True)
    listed = []
    if crs is None and (srids := shapely.get_srid(shapes)).max(initial=0) > 0:
        firsts = np.sort(np.unique(srids, return_index=True)[1])
        listed = list(zip(firsts.tolist(), srids[firsts].tolist(), strict=True))
    _add_systems(column, crs, listed)
    return column
