"""Agreement with the known distances. The benchmark covers the families' largest sizes."""

import pytest

from bench import corpus as known
from bench.timing import Bench

REAL = ["pigeons", "routes", "coasts", "drifters"]
SYNTHETIC = [f"{name}-{n}" for name in (*known.PACKED_FAMILIES, "tangles") for n in (1000, 10000)]


@pytest.mark.parametrize("eps", [0.01, 1e-9])
@pytest.mark.parametrize("name", REAL + SYNTHETIC)
def test_every_pair_agrees(corpus, build, name, eps):
    intervals = Bench(build, None).checked(name, "distance", eps).intervals()
    assert len(intervals) == len(known.expected(name)) > 0
    assert all(upper <= (1 + eps) * lower + 1e-5 for lower, upper in intervals)
