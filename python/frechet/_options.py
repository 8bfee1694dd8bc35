"""The options, as they go to the library. python/bindings/options.hpp reads each by its name."""

import functools
import inspect
import sys
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypedDict, TypeVar

from frechet import _arguments
from frechet._types import Method, Objective

if sys.version_info >= (3, 11):
    from typing import Unpack as Unpack
else:
    from typing_extensions import Unpack as Unpack

Function = TypeVar("Function", bound=Callable[..., Any])


class Options(NamedTuple):
    """The keywords of `distance`. A new one goes last, as pickles hold them in this order.

    Once the curves are read, `geo` is whether they are on the Earth.
    """

    eps: float = 1e-3
    method: Method = "adaptive"
    discrete: bool = False
    geo: bool = False
    planar: bool = False
    partial: bool = False
    closed: bool = False
    either_direction: bool = False


class Keywords(TypedDict, total=False):
    """The same, for type checkers."""

    eps: float
    method: Method
    discrete: bool
    geo: bool
    planar: bool
    partial: bool
    closed: bool
    either_direction: bool


class Batch(NamedTuple):
    # Zero for all cores.
    threads: int
    progress: Callable[[int, int], None] | None = None


class Nearest(NamedTuple):
    # How many neighbours, or None for all.
    most: int | None
    radius: float


class Measure(NamedTuple):
    """What a matrix holds: by default the Fréchet distance."""

    mean: bool = False
    # The motion of `align`.
    by: str | None = None
    max_turn: float = 180


class Grouping(NamedTuple):
    # The most of a centre, or zero for no limit.
    vertices: int
    objective: Objective
    seed: int
    radius: float | None = None
    groups: int | None = None


class Trips(NamedTuple):
    gap: float = 1800
    stop: float = 300
    max_speed: float = 70
    stop_radius: float = 60


class Roads(NamedTuple):
    # "yes", "no", a column, or empty to find one.
    oneway: str
    nodes: Sequence[str]
    travel: str


class Reading(NamedTuple):
    geo: bool | None
    columns: Sequence[str] = ()
    id: Sequence[str] = ()
    order: str = ""
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str = ""
    skip_invalid: bool = False
    keep_flagged: bool = False
    # Each row or feature gives one curve.
    by_rows: bool = False
    # The curves are wanted as roads.
    roads: Roads | None = None


DEFAULT = Options()
FRECHET = Measure()
SWITCHES = [name for name, value in DEFAULT._asdict().items() if isinstance(value, bool)]


def checked(keywords: Keywords) -> tuple[Options, bool | None]:
    """With what the user has said that the coordinates are: geographic, planar, or nothing."""
    if not keywords:
        return DEFAULT, None
    try:
        return _checked(**keywords)
    except TypeError:  # A value such as an array cannot be a key.
        pass
    return _checked.__wrapped__(**keywords)


@functools.lru_cache(maxsize=64)
def _checked(eps: float = DEFAULT.eps, **others: Any) -> tuple[Options, bool | None]:
    if unknown := others.keys() - Options._fields:
        raise TypeError(f"got an unexpected keyword argument {min(unknown)!r}")
    options = Options(_arguments.number(eps, "eps"), **others)
    if options.method not in ("adaptive", "layered"):
        raise ValueError(f'method must be "adaptive" or "layered", not {options.method!r}')
    switches: dict[str, Any] = {name: bool(getattr(options, name)) for name in SWITCHES}
    return options._replace(**switches), _arguments.geo(options.geo, options.planar)


@functools.lru_cache(maxsize=64)
def with_geo(options: Options, geo: bool) -> Options:
    return options._replace(geo=geo)


def measure_of(mean: bool, by: str | None, max_turn: float | None, name: str = "align") -> Measure:
    """`name` is that of the argument `by`."""
    if by not in (None, "translation", "rigid", "similarity"):
        raise ValueError(f'{name} must be "translation", "rigid" or "similarity", not {by!r}')
    if mean and by is not None:
        raise ValueError("give mean or align, not both")
    if max_turn is None:
        return Measure(bool(mean), by)
    if by is None:
        raise ValueError("max_turn goes with align")
    return Measure(False, by, _arguments.number(max_turn, "max_turn"))


def with_options(function: Function) -> Function:
    """Has help() and editors show each option in place of **keywords."""
    signature = inspect.signature(function)
    own, named = list(signature.parameters.values())[:-1], inspect.Parameter.KEYWORD_ONLY
    options = [one.replace(kind=named) for one in inspect.signature(Options).parameters.values()]
    listed = sorted([*options, *own], key=lambda parameter: parameter.kind)
    vars(function)["__signature__"] = signature.replace(parameters=listed)
    return function
