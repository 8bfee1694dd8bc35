"""Checks arrays and nested lists as the vertices of a curve."""

import math
from typing import Any

import numpy as np

from frechet._types import Floats, Indices
from frechet._warnings import warn

SHAPES = "shape (vertices, dimensions), or (vertices,) for a series"
FLOAT = np.dtype(np.float64)
# Two or three vertices in this many dimensions are far more likely to be (xs, ys).
MANY_DIMENSIONS = 6
# And so is one vertex in this many to be a series.
LONG_SERIES = 4


def is_structured(value: Any) -> bool:
    return isinstance(value, np.ndarray) and value.dtype.names is not None


def as_array(value: Any, name: str) -> Any:
    if is_structured(value):
        # Not at the top, as it loads numpy.ma, which would slow every start.
        from numpy.lib.recfunctions import structured_to_unstructured

        value = structured_to_unstructured(value)
    if isinstance(value, list | tuple) and any(
        issubclass(kind, np.ma.MaskedArray) for kind in set(map(type, value))
    ):
        for vertex, row in enumerate(value):
            if np.ma.is_masked(row):
                raise ValueError(f"{name}: vertex {vertex} is masked")
    if isinstance(value, np.ma.MaskedArray) and np.ma.is_masked(value):
        vertex = np.argwhere(np.atleast_1d(value.mask))[0, 0]
        raise ValueError(f"{name}: vertex {vertex} is masked")
    try:
        return np.asarray(value)
    except ValueError as error:
        raise ValueError(f"{name} has rows of differing lengths; expected {SHAPES}") from error


def as_numbers(array: Any, name: str) -> Floats:
    if array.ndim == 0 and array.dtype.kind in "OSU":
        raise TypeError(f"{name} is a {type(array.item()).__name__}; expected an array of {SHAPES}")
    if array.dtype == object:
        for place, item in np.ndenumerate(array):
            if not hasattr(item, "__float__") or np.ndim(item) > 0 or np.iscomplexobj(item):
                raise ValueError(f"{name}: vertex {place[0]} holds {item!r:.60}, not a number")
    elif array.dtype.kind not in "biuf":
        raise ValueError(f"{name} holds values of type {array.dtype}, not real numbers")
    return np.asarray(array, dtype=FLOAT)


def unpadded_sizes(curves: Floats) -> Indices:
    """For shape (curves, vertices, dimensions): each one's size without the NaN that pads its end.

    Only whole vertices of NaN are padding. Any other NaN stays, and is refused with its place, as
    is a curve of nothing else.
    """
    is_padding: Any = np.isnan(curves).all(axis=2)
    sizes: Indices = curves.shape[1] - is_padding[:, ::-1].argmin(axis=1)
    return sizes


def as_table(array: Floats, name: str) -> Floats:
    if array.ndim == 1:
        array = array[:, None]
    if array.ndim != 2 or array.shape[1] == 0:
        raise ValueError(f"{name} has shape {array.shape}; expected {SHAPES}")
    if array.shape[1] >= MANY_DIMENSIONS and len(array) in (2, 3):
        warn(
            f"{name} is read as {len(array)} vertices of {array.shape[1]} dimensions. If it is "
            "(xs, ys), pass numpy.column_stack of it"
        )
    elif array.shape[1] >= LONG_SERIES and len(array) == 1:
        warn(
            f"{name} is read as one point in {array.shape[1]} dimensions. If it is a series, pass "
            "it flat, or an array of shape (curves, 1, length) as X[:, 0]"
        )
    if array.size > 0 and math.isnan(array.item(-1)):
        array = array[: unpadded_sizes(array[None])[0]]
    flags = array.flags
    return array if flags.c_contiguous and flags.aligned else array.copy()
