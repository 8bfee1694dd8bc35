"""Finds a table's column of geometries, as GeoParquet, GeoArrow or Parquet itself declare it."""

import json
import sys
from itertools import pairwise
from typing import Any

import numpy as np

from frechet import _core
from frechet._model import crs as _crs
from frechet._optional import is_a
from frechet._warnings import warn

NAME, METADATA = b"ARROW:extension:name", b"ARROW:extension:metadata"


def crs_in(about: dict[str, Any]) -> str:
    """From a column's metadata. Edges that follow the globe mean longitude and latitude."""
    on_the_globe = about.get("edges", "planar") != "planar"
    return _crs.for_readers(about.get("crs")) or (_core.assumed_crs if on_the_globe else "")


def declared_geometry(schema: Any) -> tuple[str | None, str]:
    """The column, and its CRS, which is empty if there is none."""
    if described := json.loads((schema.metadata or {}).get(b"geo", "null")):
        name = described.get("primary_column")
        if name in schema.names:
            return name, crs_in({"crs": _crs.LON_LAT} | described["columns"][name])
    marked = {}
    for field in schema:
        marks = field.metadata or {}
        if marks.get(NAME, b"").startswith(b"geoarrow."):
            marked[field.name] = marks.get(METADATA)
        elif _is_geoarrow(field.type):
            marked[field.name] = field.type.__arrow_ext_serialize__()
    name = "geometry" if "geometry" in marked else next(iter(marked), None)
    if len(marked) > 1 and name != "geometry":
        warn(f"of the table's {len(marked)} columns of geometries, it takes {name!r}")
    return name, crs_in(json.loads(marked.get(name) or "{}"))


def _is_geoarrow(kind: Any) -> bool:
    return bool(getattr(kind, "extension_name", "").startswith("geoarrow."))


def holds_geoarrow(frame: Any) -> bool:
    """Whether a column of a pandas or Polars frame has one of GeoArrow's types."""
    if is_a(frame, "pandas", "DataFrame"):
        kinds = (getattr(kind, "pyarrow_dtype", None) for kind in frame.dtypes)
        return any(map(_is_geoarrow, kinds)) and not is_a(frame, "geopandas", "GeoDataFrame")
    return bool(_polars_marks(frame))


def _polars_marks(frame: Any) -> dict[str, dict[bytes, str]]:
    return {
        name: {NAME: kind.ext_name(), METADATA: kind.ext_metadata() or "{}"}
        for name, kind in frame.schema.items()
        if hasattr(kind, "ext_name") and kind.ext_name().startswith("geoarrow.")
    }


def from_polars(frame: Any) -> Any:
    """As a table of PyArrow. GeoArrow's own classes would refuse the lists that Polars makes."""
    marks = _polars_marks(frame)
    table = frame.with_columns(frame[name].ext.storage() for name in marks).to_arrow()
    for name, own in marks.items():
        table = _marked(table, name, own)
    return table


def _marked(table: Any, name: str, marks: dict[bytes, str]) -> Any:
    place = table.schema.get_field_index(name)
    return table.set_column(place, table.field(place).with_metadata(marks), table.column(place))


def with_parquet_types(table: Any, file: Any) -> Any:
    """Marks the columns that have Parquet's own types GEOMETRY and GEOGRAPHY, as GeoArrow does."""
    for column in file.schema:
        kind = json.loads(column.logical_type.to_json())
        if kind.get("Type") not in ("Geometry", "Geography") or column.path != column.name:
            continue
        crs = kind.get("crs") or _crs.LON_LAT
        if crs.startswith("projjson:"):
            crs = file.metadata.metadata[crs.removeprefix("projjson:").encode()].decode()
        about = {"crs": crs, "edges": "planar" if kind["Type"] == "Geometry" else "spherical"}
        table = _marked(table, column.name, {NAME: "geoarrow.wkb", METADATA: json.dumps(about)})
    return table


def geometries(column: Any) -> Any:
    """An array of each row's WKB or WKT, or of its nested lists of x, y and perhaps z."""
    concatenated = sys.modules["pyarrow"].concat_arrays
    # A copy starts at its first row, which the offsets of a slice of a union need not.
    chunks = (concatenated([getattr(chunk, "storage", chunk)]) for chunk in column.chunks)
    return np.fromiter((row for chunk in chunks for row in _items(chunk)), object, len(column))


def _items(array: Any) -> list[Any]:
    types, kind = sys.modules["pyarrow"].types, array.type
    if types.is_union(kind):
        parts = {code: _items(array.field(k)) for k, code in enumerate(kind.type_codes)}
        places = zip(array.type_codes.to_pylist(), array.offsets.to_pylist(), strict=True)
        return [parts[code][place] for code, place in places]
    if types.is_struct(kind):
        return [
            _vertex([one[axis] for axis in "xyz" if axis in one]) if one and "x" in one else one
            for one in array.to_pylist()
        ]
    if not types.is_nested(kind):
        return list(array.to_pylist())
    if not types.is_nested(kind.value_type):
        axes = 2 if kind.value_field.name == "xym" else 3
        return [one and _vertex(one[:axes]) for one in array.to_pylist()]
    items = _items(array.flatten())
    ends = np.cumsum([0, *array.value_lengths().fill_null(0).to_pylist()])
    return [items[start:end] or None for start, end in pairwise(ends)]


def _vertex(place: list[float]) -> list[float] | None:
    """NaN stands for a height that is missing, or for an empty point."""
    if place[2:] and place[2] != place[2]:
        place = place[:2]
    return None if all(x != x for x in place) else place
