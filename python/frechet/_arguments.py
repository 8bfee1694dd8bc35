"""Checks the arguments that are not curves."""

import math
import numbers
import operator
import sys

from frechet._types import Aim, Freedom, Method, Objective, Settings, Wanted


def number(value: float, name: str) -> float:
    if type(value) is float:
        return value
    if isinstance(value, str | bytes) or not hasattr(value, "__float__"):
        raise TypeError(f"{name} must be a number, not {value!r}")
    return float(value)


def count(value: int, name: str, least: int = 1) -> int:
    if not isinstance(value, numbers.Integral):
        raise TypeError(f"{name} must be a whole number, not {value!r}")
    if value < least:
        raise ValueError(f"{name} must be {least} or more, not {value}")
    return min(operator.index(value), sys.maxsize)


def threads(value: int | None) -> int:
    """Zero stands for all cores."""
    return 0 if value is None else count(value, "threads")


def vertices(value: int | None) -> int:
    """Zero stands for no limit."""
    return 0 if value is None else count(value, "vertices", 2)


def aim(most: int | None, objective: Objective, seed: int) -> Aim:
    if objective not in ("mean", "largest"):
        raise ValueError(f'objective must be "mean" or "largest", not {objective!r}')
    count(seed, "seed", 0)
    return vertices(most), objective == "largest", int(seed) % 2**64


def check_one_of(**arguments: object) -> None:
    given = sum(value is not None for value in arguments.values())
    if given != 1:
        raise TypeError(f"give {' or '.join(arguments)}{', not both' * (given > 1)}")


def wanted(r: float | None, nearest: int | None) -> Wanted:
    if r is None and nearest is None:
        raise ValueError("say which pairs to find: those within r, or the nearest=k, or both")
    radius = math.inf if r is None else number(r, "r")
    if not radius >= 0:
        raise ValueError(f"r must be zero or more, not {r}")
    return None if nearest is None else count(nearest, "nearest", 0), radius


def settings(eps: float, method: Method, discrete: bool, geo: bool, free: Freedom) -> Settings:
    if method not in ("adaptive", "layered"):
        raise ValueError(f'method must be "adaptive" or "layered", not {method!r}')
    partial, closed, either = map(bool, free)
    return number(eps, "eps"), method == "layered", bool(discrete), geo, partial, closed, either


def check_symmetric(partial: bool, instead: str) -> None:
    if partial:
        raise ValueError(
            f"the partial distance is not symmetric, so pairs i < j cannot hold it: use {instead}"
        )


def geo(geo: bool, planar: bool) -> bool | None:
    """None leaves it to the curves."""
    if geo and planar:
        raise ValueError("geo=True and planar=True exclude each other")
    return bool(geo) if geo or planar else None
