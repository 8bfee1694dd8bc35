"""Pairs the columns of two tables by name, where nothing else says which axis each one is."""

from frechet._types import Axes, Floats


def is_reordered(own: Axes, wanted: Axes) -> bool:
    return own != wanted and sorted(own) == sorted(wanted) and len(set(own)) == len(own)


def in_order(vertices: Floats, own: Axes, wanted: Axes) -> Floats:
    """The vertices as they are, unless both name the same columns in another order."""
    if vertices.shape[1] != len(own) or not is_reordered(own, wanted):
        return vertices
    return vertices.take([own.index(name) for name in wanted], axis=1)
