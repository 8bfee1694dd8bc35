"""The Fréchet distance in DuckDB's SQL."""

import json
import re
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

import numpy as np

from frechet import _core
from frechet._functions.progress import QUIET_THREAD
from frechet._inputs.geometry_columns import from_arrow
from frechet._inputs.many_curves import settled_for
from frechet._inputs.one_curve import warn_of_mercator
from frechet._model import crs as _crs
from frechet._options import FRECHET, SWITCHES, Options, checked
from frechet._types import Floats, Indices

try:
    import duckdb
    import pyarrow as pa
    import pyarrow.compute as pc
except ImportError as error:
    raise ImportError(
        'frechet.duckdb needs DuckDB and PyArrow: pip install "frechet-curves[duckdb]"'
    ) from error

__all__ = ["register"]

# SQL may give these by position too, so any other option follows them.
FIRST = "geo", "planar", "discrete", "closed", "either_direction", "eps", "partial"
NAMES = (*FIRST, *(name for name in Options._fields if name not in (*FIRST, "method")))
Value = TypeVar("Value")
Measure = Callable[[_core.CurveColumn, _core.CurveColumn, Any, Options], Floats]


def register(connection: duckdb.DuckDBPyConnection) -> None:
    """Gives the connection three functions, for as long as it is open.

        frechet_distance(a, b)
        frechet_partial_distance(a, b)    all of a, against the best stretch of b
        frechet_within(a, b, r)

    A curve is a GEOMETRY, WKB, WKT, or a list of points: lists of numbers, or structs of x and y
    or of lon and lat. NULL or an empty geometry gives NULL. A geographic CRS gives metres, and so
    does `geo := true`. They take the other options of `frechet.distance` too, but for `method`,
    and only `frechet_within` takes `partial`.

    >>> import duckdb
    >>> frechet.duckdb.register(connection := duckdb.connect())
    >>> connection.sql("SELECT frechet_distance([[0, 0], [9, 0]], [[0, 0], [9, 4]])").fetchall()
    [(4.0,)]
    """
    # These are shared by all connections to a database. Macros, which can have defaults, are not.
    known = connection.execute(
        "SELECT function_name FROM duckdb_functions() WHERE starts_with(function_name, '_frechet')"
    ).fetchall()
    for function, result in ((_crs_of, "VARCHAR"), (_distance, "DOUBLE"), (_within, "BOOLEAN")):
        if (name := "_frechet" + function.__name__,) not in known:
            manner: dict[str, Any] = {"type": "arrow", "null_handling": "special"}
            connection.create_function(name, function, None, duckdb.sqltype(result), **manner)
    declared = {
        name: f"{name} {'BOOLEAN' if name in SWITCHES else 'DOUBLE'} := {value}"
        for name, value in zip(NAMES, map(Options._field_defaults.get, NAMES), strict=True)
    }
    options = ", ".join(declared[name] for name in NAMES if name != "partial")
    for head, call, partial in (
        (f"frechet_distance(a, b, {options})", "_frechet_distance(a, b", "false"),
        (f"frechet_partial_distance(a, b, {options})", "_frechet_distance(a, b", "true"),
        (
            f"frechet_within(a, b, r DOUBLE, {', '.join(declared.values())})",
            "_frechet_within(a, b, r",
            "partial",
        ),
    ):
        # One text, which DuckDB works out once if the options are constant. A NULL makes it NULL.
        parts = [partial if name == "partial" else name for name in NAMES]
        parts += [f"_frechet_crs_of(typeof({side}))" for side in "ab"]
        text = " || chr(31) || ".join(f"CAST({part} AS VARCHAR)" for part in parts)
        connection.execute(f"CREATE OR REPLACE TEMPORARY MACRO {head} AS {call}, {text})")


# DuckDB counts the parameters of these three, and takes one with a star for any number of any type.
def _crs_of(*arguments: Any) -> Any:
    """A geometry's CRS is in the name of its type, and does not come with the values."""
    types = _plain(arguments[0]).combine_chunks().dictionary_encode()
    systems = []
    for name in types.dictionary.to_pylist():
        found = re.fullmatch(r"GEOMETRY\('(.*)'\)(\[\d*\])*", name, re.DOTALL)
        crs = found[1].replace("''", "'") if found else ""
        systems.append(_aside(_crs.for_readers, json.loads(crs) if crs.startswith("{") else crs))
    return pa.array(systems, pa.string()).take(types.indices)


def _distance(*arguments: Any) -> Any:
    def measure(a: _core.CurveColumn, b: _core.CurveColumn, _: Any, options: Options) -> Floats:
        return _core.paired(a, b, options, QUIET_THREAD, FRECHET)

    return _by_options(measure, *arguments)


def _within(*arguments: Any) -> Any:
    first, second, r, options = arguments
    radii = r.to_numpy()

    def measure(a: _core.CurveColumn, b: _core.CurveColumn, rows: Any, options: Options) -> Floats:
        return _core.paired_within(a, b, radii[rows], options)

    options = pc.if_else(r.is_valid(), _plain(options), None)
    return _by_options(measure, first, second, options).cast(pa.bool_())


def _plain(texts: Any) -> Any:
    """DuckDB may hand over string views, and 1.5 gives a constant NULL a type of its own."""
    return texts.cast(pa.string())


def _taken(column: Any, rows: Indices) -> Any:
    """These of its rows, which rise. PyArrow's own `take` does not know every type of view."""
    runs = np.split(rows, np.flatnonzero(np.diff(rows) > 1) + 1)
    chunks = [chunk for run in runs for chunk in column.slice(run[0], len(run)).chunks]
    return pa.chunked_array(chunks, column.type)


def _by_options(measure: Measure, a: Any, b: Any, options: Any) -> Any:
    """Measures together the rows of a batch that share their options and their SRIDs."""
    values = np.full(len(options), np.nan)
    groups = _plain(options).combine_chunks().dictionary_encode()
    codes, texts = groups.indices.fill_null(-1).to_numpy(), groups.dictionary.to_pylist()
    waiting = [(text, np.flatnonzero(codes == code)) for code, text in enumerate(texts)]
    while waiting:
        text, rows = waiting.pop()
        sides = [_taken(side, rows) for side in (a, b)]
        try:
            if (found := _aside(_understood, sides, text)) is None:
                waiting += [(text, half) for half in np.array_split(rows, 2)]
            else:
                values[rows] = measure(found[0], found[1], rows, found[2])
        except ValueError as error:
            raise ValueError(_with_its_value(str(error), sides)) from None
    return pa.array(values, mask=np.isnan(values))


def _understood(
    sides: list[Any], text: str
) -> tuple[_core.CurveColumn, _core.CurveColumn, Options] | None:
    """None if the rows differ in their SRIDs. In SQL, one row says nothing of another."""
    *values, crs_a, crs_b = text.split("\x1f")
    given: Any = {
        name: value == "true" if name in SWITCHES else float(value)
        for name, value in zip(NAMES, values, strict=True)
    }
    options, said = checked(given)
    left, right = from_arrow(sides[0], "a", crs_a or None), from_arrow(sides[1], "b", crs_b or None)
    if not options.planar and (left.mixes_srids or right.mixes_srids):
        return None
    warn_of_mercator(left.witnesses, said)
    return left.core(), right.core(), settled_for(options, (left, right), said)


def _aside(function: Callable[..., Value], *arguments: Any) -> Value:
    """Calls it on a thread of Python's own, as anything that may look up a CRS must.

    On DuckDB's threads, Python's state lasts for one call only, and pyproj crashes in the next.
    """
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(function, *arguments).result()


def _with_its_value(message: str, sides: list[Any]) -> str:
    """A function sees only a batch of a table's rows, so the value is what finds the row."""
    if (found := re.match(r"([ab])\[(\d+)\]", message)) is None:
        return message
    value = sides["ab".index(found[1])][int(found[2])].as_py()
    shown = value.hex().upper() if isinstance(value, bytes) else str(value)
    shown = shown[:120] + "..." * (len(shown) > 120)
    return f"{message}. Rows count from 0 in each batch of the query, and this one holds {shown}"
