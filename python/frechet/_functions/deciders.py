"""The two deciders of Gudmundsson, Mai and Wong (arXiv:2407.05114)."""

from typing import Any, NamedTuple

from frechet import _arguments, _core
from frechet._functions.matching import Matching
from frechet._inputs.one_curve import Curve, as_curve, shared_crs
from frechet._options import Options
from frechet._pickling import Reduced, reduced
from frechet._types import Axes, CurveLike, Floats

__all__ = ["CompleteDecider", "Decision", "FuzzyDecider"]


class Decision(NamedTuple):
    """What a `CompleteDecider` found. The interval holds the distance, and may end at infinity.

    `within` is None if the distance is too near the radius to tell.
    Then upper <= (1 + eps) * lower.
    """

    within: bool | None
    lower: float
    upper: float

    def __bool__(self) -> bool:
        raise TypeError("a Decision has three outcomes: test its `within`")

    def __reduce__(self) -> Reduced:
        return reduced("Decision", **self._asdict())


class _Decider:
    def __init__(self, p: CurveLike, r: float, eps: float, planar: bool) -> None:
        self._said = _arguments.geo(False, planar)
        self._p = as_curve(p, "the curve", self._said).copy()
        self._r, self._eps = _arguments.number(r, "r"), _arguments.number(eps, "eps")
        self._read(self._p)

    def _read(self, value: CurveLike) -> Curve:
        q = as_curve(value, "the second curve", self._said)
        if shared_crs((self._p, q), self._said)[1]:
            raise ValueError(
                "the deciders need planar coordinates: project the curves with to_crs, pass "
                'planar=True, or use frechet.within with method="layered"'
            )
        return q.like(self._p.axes)

    def _reduced(self, kind: str) -> Reduced:
        return reduced(
            kind,
            p=self._p.vertices,
            crs=self._p.crs,
            axes=self._p.axes,
            r=self._r,
            eps=self._eps,
            planar=self._said is False,
        )

    @classmethod
    def _restored(
        cls, p: Floats, crs: str | None, r: float, axes: Axes = (), **options: Any
    ) -> Any:
        return cls(Curve(p, "the curve", crs, axes=axes), r, **options)


class FuzzyDecider(_Decider):
    """Theorem 7: built once for a curve p and a radius r, and asked about many curves q.

    It is fast if p is c-packed. With d the distance of p and q, a yes means that
    d <= (1 + eps / 60) r, and a no that d > (1 - eps / 15) r.

    >>> near = frechet.FuzzyDecider([(0, 0), (100, 0)], 25, eps=0.1)
    >>> near.within([(0, 0), (50, 20), (100, 0)]), near.within([(0, 0), (50, 30), (100, 0)])
    (True, False)
    """

    def __init__(self, p: CurveLike, r: float, *, eps: float = 0.1, planar: bool = False) -> None:
        super().__init__(p, r, eps, planar)
        self._core = _core.FuzzyDecider(self._p.vertices, self._r, self._eps)

    def __reduce__(self) -> Reduced:
        return self._reduced("FuzzyDecider")

    def within(self, q: CurveLike) -> bool:
        """The decision for q."""
        return self._core.within(self._read(q).vertices)

    def matching(self, q: CurveLike) -> Matching | None:
        """For a yes, a matching that shows it. It need not be the best, so its `lower` is 0."""
        second = self._read(q)
        if (rows := self._core.matching(second.vertices)) is None:
            return None
        longest = float(rows[2::3].max())
        upper = longest + _core.rounding_floor(self._p.vertices, second.vertices)
        return Matching._of(
            self._p, second, Options(planar=self._said is False), (0.0, longest, upper), rows
        )


class CompleteDecider(_Decider):
    """Theorem 8: says that the distance is within r, or beyond it, or gives a narrow interval.

    >>> near = frechet.CompleteDecider([(0, 0), (100, 0)], 25, eps=0.1)
    >>> [near.decide([(0, 0), (50, y), (100, 0)]).within for y in (20, 25, 30)]
    [True, None, False]
    """

    def __init__(self, p: CurveLike, r: float, *, eps: float = 0.1, planar: bool = False) -> None:
        super().__init__(p, r, eps, planar)
        self._core = _core.CompleteDecider(self._p.vertices, self._r, self._eps)

    def __reduce__(self) -> Reduced:
        return self._reduced("CompleteDecider")

    def decide(self, q: CurveLike) -> Decision:
        """The decision for q."""
        return Decision(*self._core.decide(self._read(q).vertices))
