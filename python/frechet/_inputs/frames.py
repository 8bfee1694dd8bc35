"""Tables of pandas, Polars, Arrow and NumPy, column by column, as the readers ask for them."""

import contextlib
import json
import math
import sys
from collections.abc import Callable, Sequence
from numbers import Number
from typing import Any

import numpy as np

from frechet._inputs.arrays import is_structured
from frechet._inputs.geoarrow import declared_geometry, from_polars, geometries, holds_geoarrow
from frechet._model import crs as _crs
from frechet._optional import imported, is_a, is_shape
from frechet._types import Floats, Indices

# Gives a column's first so many rows as a NumPy array.
Column = Callable[[int], Any]
EXACT_INTEGERS = 2**53
OWN_FRAMES = ("pandas", "DataFrame"), ("polars", "DataFrame"), ("polars", "LazyFrame")


class Frame:
    """`coordinates` are the columns that a geometry fixes, and `crs` is empty if there is none."""

    def __init__(self, names: Sequence[object], columns: list[Column], rows: int) -> None:
        self.names = [str(name).encode(errors="replace").decode() for name in names]
        self.rows = rows
        self.coordinates: list[int] = []
        self.crs = ""
        self.notes: list[str] = []
        # A spatial index has put its points in an order of its own.
        self.is_shuffled = False
        # If the geometry is one flat line in each row: all their x and y, and where each row starts
        # among those. The readers then need no WKB.
        self.plain_lines: tuple[Floats, Indices] | None = None
        self._columns = columns

    @property
    def width(self) -> int:
        return len(self._columns)

    def add_coordinate(self, name: str, values: Any) -> None:
        """From an array, or a `Column`."""
        self.coordinates.append(self.width)
        self.names += [str(k + 1) for k in range(len(self.names), self.width)] + [name]
        self._columns.append(values if callable(values) else _array_column(values))

    def is_numeric(self, column: int) -> bool:
        first = self._columns[column](1)
        return first.dtype.kind in "biuf" or (
            first.dtype == object and all(isinstance(one, Number) for one in first)
        )

    def numbers(self, column: int) -> Floats | None:
        """Times are seconds."""
        if self._columns[column](1).dtype.kind not in "iufmM":
            return None
        values = self._columns[column](self.rows)
        if values.dtype.kind == "M":
            values = values - np.datetime64(0, "s")
        if values.dtype.kind == "m":
            values = values / np.timedelta64(1, "s")
        return np.ascontiguousarray(values, np.float64) if values.ndim == 1 else None

    def texts(self, column: int, count: int) -> tuple[Indices, list[bytes]] | None:
        """Codes into a list of values, or None if `numbers` has them exactly."""
        values = self._columns[column](count)
        kind = values.dtype.kind if values.ndim == 1 else "O"
        if kind in "fm" or (
            kind in "iu" and np.abs(values.astype(float)).max(initial=0) < EXACT_INTEGERS
        ):
            return None
        items: Any = (np.datetime_as_string(values, "auto") if kind == "M" else values).tolist()
        if all(type(item) is bytes for item in items):  # Geometries, which seldom repeat.
            return np.arange(len(items), dtype=np.int64), items
        try:
            codes = dict.fromkeys(items, 0)
        except (TypeError, ValueError):
            return np.arange(len(items), dtype=np.int64), list(map(_text, items))
        codes.update(zip(list(codes), range(len(codes)), strict=True))
        return np.fromiter(map(codes.__getitem__, items), np.int64), list(map(_text, codes))


def _plain(value: Any) -> Any:
    """A list of vertices for JSON, whether each is an array or, as in GeoArrow, has x and y."""
    if isinstance(value, dict) and "x" in value:
        return [value[axis] for axis in "xyz" if axis in value]
    if isinstance(value, np.ndarray | list | tuple):
        return [_plain(item) for item in value]
    return value.item() if isinstance(value, np.generic) else value


def _text(value: Any) -> bytes:
    if type(value) is str:
        return value.encode(errors="replace")
    if isinstance(value, bytes | bytearray | memoryview):
        return bytes(value)
    if is_shape(value):
        return bytes(sys.modules["shapely"].to_wkb(value, include_srid=True))
    if isinstance(value, np.ndarray | list | tuple | dict):
        return json.dumps(_plain(value), default=str).encode()
    return b"" if value is None else str(value).encode(errors="replace")


def is_frame(value: Any) -> bool:
    return (
        isinstance(value, Frame)
        or (is_structured(value) and value.ndim == 1)
        or any(is_a(value, *kind) for kind in OWN_FRAMES)
        or (
            hasattr(type(value), "__arrow_c_stream__")
            and (hasattr(type(value), "schema") or hasattr(type(value), "columns"))
            and not is_a(value, "nanoarrow", "Array")
        )
        or is_a(value, "pyarrow", "Table")
        or is_a(value, "geopandas.io._geoarrow", "ArrowTable")
    )


def as_arrow(table: Any) -> Any:
    """As a table of PyArrow, unless it is NumPy's, or of pandas or Polars without GeoArrow."""
    if is_structured(table):
        return table
    if is_a(table, "polars", "LazyFrame"):
        table = table.collect()
    if any(is_a(table, *kind) for kind in OWN_FRAMES) and not holds_geoarrow(table):
        return table
    pyarrow = imported("pyarrow", f"to read a {type(table).__name__}")
    return from_polars(table) if is_a(table, "polars", "DataFrame") else pyarrow.table(table)


def as_frame(table: Any) -> Frame:
    if isinstance(table, Frame):
        return table
    table = as_arrow(table)
    if is_structured(table):
        return _from_structured(table)
    if is_a(table, "pandas", "DataFrame"):
        return _from_pandas(table)
    if is_a(table, "polars", "DataFrame"):
        series = [part for column in table.get_columns() for part in _polars_parts(column)]
        return Frame([one.name for one in series], list(map(_polars_column, series)), table.height)
    return from_arrow(table)


def _from_structured(array: Any) -> Frame:
    """A field that holds several numbers gives a column for each."""
    columns: dict[str, Any] = {}
    for name in array.dtype.names:
        values = array[name]
        if np.ma.is_masked(values):
            values = values.astype(float if values.dtype.kind in "iuf" else object).filled(np.nan)
        flat = np.asarray(values).reshape(len(array), math.prod(values.shape[1:]))
        columns |= {
            f"{name}{k + 1}" if values.ndim > 1 else name: one for k, one in enumerate(flat.T)
        }
    return Frame(list(columns), list(map(_array_column, columns.values())), len(array))


def _array_column(values: Any) -> Column:
    return lambda count: values[:count]


def _polars_parts(series: Any) -> list[Any]:
    if series.dtype != sys.modules["polars"].Struct:
        return [series]
    return [part.alias(f"{series.name}.{part.name}") for part in series.struct.unnest()]


def _polars_column(series: Any) -> Column:
    if series.dtype.is_nested() or (series.dtype.is_integer() and _has_long_integers(series)):
        return lambda count: np.fromiter(series.head(count).to_list(), object)
    return lambda count: series.head(count).to_numpy()


def _has_long_integers(series: Any) -> bool:
    """Beside a missing value, NumPy would round them."""
    return bool(series.null_count() and (series.max() or 0) >= EXACT_INTEGERS)


def _pandas_column(series: Any) -> Column:
    if getattr(series.dtype, "tz", None) is not None:
        series = series.dt.tz_convert(None)
    if isinstance(series.dtype, np.dtype) and series.dtype.kind != "O":
        return _array_column(series.to_numpy())
    if series.dtype.kind == "f":
        return lambda count: series.iloc[:count].to_numpy(float, na_value=np.nan)
    return lambda count: series.iloc[:count].to_numpy(object, na_value=None)


def index_columns(table: Any) -> list[tuple[Any, Any]]:
    """The levels of a pandas index that have a name, hold times, or are the keys of a concat."""
    columns = []
    for level, name in enumerate(table.index.names):
        values = table.index.get_level_values(level)
        is_key = level == 0 and table.index.nlevels > 1
        if name or is_key or values.dtype.kind == "M":
            unnamed = "time" if values.dtype.kind == "M" else "list"
            columns.append((name or unnamed, values.to_series()))
    return columns


def _from_pandas(table: Any) -> Frame:
    series = [(name, column) for name, column in table.items()]
    shapes = None
    if is_a(table, "geopandas", "GeoDataFrame"):
        with contextlib.suppress(AttributeError):  # It has no active geometry.
            shapes = table.geometry
            series = [(name, column) for name, column in series if name != shapes.name]
    is_numbered = bool(series) and [name for name, _ in series] == list(range(len(series)))
    if not is_numbered:
        series += [
            (name, level) for name, level in index_columns(table) if name not in table.columns
        ]
    names = [] if is_numbered else [name for name, _ in series]
    frame = Frame(names, [_pandas_column(column) for _, column in series], len(table))
    if shapes is not None:
        add_shapes(frame, np.asarray(shapes), _crs.text_of(shapes.crs))
    return frame


def add_shapes(frame: Frame, shapes: Any, crs: str | None) -> None:
    shapely = sys.modules["shapely"]
    frame.crs = _crs.for_readers(crs)
    kinds, has_srids = shapely.get_type_id(shapes), shapely.get_srid(shapes).max(initial=0) > 0
    if (kinds > 0).any() or has_srids:
        frame.add_coordinate(
            "geometry", lambda count: shapely.to_wkb(shapes[:count], include_srid=True)
        )
        are_lines = (kinds == shapely.GeometryType.LINESTRING).all()
        if are_lines and not has_srids and not shapely.has_z(shapes).any():
            frame.plain_lines = _plain_lines(shapes)
        return
    present = np.where(shapely.is_empty(shapes), None, shapes)
    for axis in "xyz" if shapely.has_z(shapes).any() else "xy":
        frame.add_coordinate(f"geometry {axis}", getattr(shapely, f"get_{axis}")(present))


def _plain_lines(lines: Any) -> tuple[Floats, Indices] | None:
    shapely = sys.modules["shapely"]
    values = shapely.get_coordinates(lines).ravel()
    if not np.isfinite(values).all():
        return None
    return values, np.append(0, 2 * shapely.get_num_coordinates(lines).cumsum(dtype=np.int64))


def _arrow_column(array: Any) -> Column:
    types = sys.modules["pyarrow"].types
    if types.is_dictionary(array.type):
        array = array.cast(array.type.value_type)
    if types.is_nested(array.type) or (types.is_integer(array.type) and array.null_count):
        return lambda count: np.fromiter(array.slice(0, count).to_pylist(), object)
    return lambda count: array.slice(0, count).to_numpy()


def from_arrow(table: Any) -> Frame:
    geometry, crs = declared_geometry(table.schema)
    shapes = None if geometry is None else table[geometry]
    table = (table if geometry is None else table.drop_columns(geometry)).flatten()
    rows = table.num_rows if shapes is None else len(shapes)
    frame = Frame(table.column_names, list(map(_arrow_column, table.columns)), rows)
    if geometry is not None:
        frame.crs = crs
        frame.add_coordinate(geometry, geometries(shapes))
    return frame
