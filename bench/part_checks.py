"""Independent measures of a diff and of a matching."""

import numpy as np

import frechet
from bench.workloads import Curve, Pair


def lengths(curve: Curve) -> Curve:
    return np.concatenate([[0], np.linalg.norm(np.diff(curve, axis=0), axis=1).cumsum()])


def sampled_total(a: Curve, b: Curve, r: float, step: float) -> float:
    """The most length of both curves that steps between even samples cover within r."""
    samples, steps = [], []
    for curve in (a, b):
        along = lengths(curve)
        count = max(int(np.ceil(along[-1] / step)), 1)
        at = np.linspace(0, along[-1], count + 1)
        samples.append(np.array([np.interp(at, along, axis) for axis in curve.T]))
        steps.append(along[-1] / count)
    best = np.zeros(samples[1].shape[1])
    was_near = np.zeros(len(best), bool)
    for point in samples[0].T:
        near = ((samples[1] - point[:, None]) ** 2).sum(axis=0) <= r * r
        beside = np.concatenate([[0], (near[1:] & near[:-1]).cumsum() * steps[1]])
        best = np.maximum.accumulate(best + (near & was_near) * steps[0] - beside) + beside
        was_near = near
    return float(best[-1])


def shared_total(a: Curve, b: Curve, r: float) -> float:
    return float(np.dot(frechet.diff(a, b, r).share, [lengths(a)[-1], lengths(b)[-1]]))


def slack_share(pairs: list[Pair], windows: int, tight: bool = True) -> float:
    """The share of random windows of rows whose longest leash is over 1.05 times their own
    distance, plus eps times the whole. Half are of any length, and half of up to 100 rows."""
    random, slack = np.random.default_rng(1), 0
    for a, b in pairs:
        found = frechet.matching(a, b, tight=tight)
        rows = len(found.leashes)
        for k in range(windows):
            first, last = sorted(random.integers(rows, size=2))
            last = min(last, first + random.integers(2, 100)) if k % 2 else last
            parts = map(frechet.subcurve, (a, b), found.positions[first], found.positions[last])
            most = 1.05 * frechet.bounds(*parts).upper + 1e-3 * found.distance
            slack += bool(found.leashes[first : last + 1].max() > most)
    return slack / (len(pairs) * windows)
