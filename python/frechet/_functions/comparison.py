"""What a result of two curves keeps for its tables and pictures, in plain values for pickles."""

import math
from typing import Any

import numpy as np

from frechet import _core
from frechet._inputs.curve_column import NO_VERTICES
from frechet._inputs.one_curve import Curve, shared_crs
from frechet._model import crs as _crs
from frechet._model.table import Table
from frechet._options import Options
from frechet._types import Floats

NO_TIMES = np.empty(0)
# For older pickles.
UNNAMED = ("", "the first curve", None), ("", "the second curve", None)


def about(a: Curve, b: Curve, options: Options) -> dict[str, Any]:
    curves = (a.id, a.path or a.name, a.crs), (b.id, b.path or b.name, b.crs)
    return {"curves": curves, "options": tuple(options)}


def timed(a: Curve, b: Curve, options: Options, radius: float) -> dict[str, Any]:
    """The same with a radius, and the curves' times."""
    times = tuple(NO_TIMES if one.times is None else np.array(one.times) for one in (a, b))
    return about(a, b, options) | {"radius": radius, "times": times}


def as_utf8(text: str) -> str:
    return text.encode(errors="replace").decode()


def comparison(a: Floats, b: Floats, geo: bool, known: dict[str, Any]) -> _core.Comparison:
    """`known` is from `about` or `timed`."""
    sides = zip(
        (a, b), known.get("curves", UNNAMED), known.get("times", (NO_TIMES, NO_TIMES)), strict=True
    )
    first, second = (
        (vertices, as_utf8(one), as_utf8(name), times) for vertices, (one, name, _), times in sides
    )
    options = Options(*known.get("options", ()))._replace(geo=geo)
    crs = _crs.for_core(_crs_in(known, geo))
    return _core.Comparison(first, second, crs, options, known.get("radius", math.inf))


def table_of(found: _core.Table, geo: bool, known: dict[str, Any]) -> Table:
    return Table._of(found, _crs_in(known, geo), geo)


def _crs_in(known: dict[str, Any], geo: bool) -> str | None:
    said = False if Options(*known.get("options", ())).planar else geo or None
    curves = [Curve(NO_VERTICES, name, crs) for _, name, crs in known.get("curves", UNNAMED)]
    stated = shared_crs(curves, said)[0]
    return None if stated is None else stated.crs
