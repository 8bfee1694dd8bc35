"""Agreement with the known distances. The benchmark covers the families' largest sizes."""

import shutil

import pytest

from bench import corpus as known
from bench.timing import Bench, run

REAL = ["pigeons", "routes", "coasts", "drifters"]
SYNTHETIC = [f"{name}-{n}" for name in (*known.PACKED_FAMILIES, "tangles") for n in (1000, 10000)]


@pytest.mark.parametrize("eps", [0.01, 1e-9])
@pytest.mark.parametrize("name", REAL + SYNTHETIC)
def test_every_pair_agrees(corpus, build, name, eps):
    intervals = Bench(build, None).checked(name, "distance", eps).intervals()
    assert len(intervals) == len(known.expected(name)) > 0
    assert all(upper <= (1 + eps) * lower + 1e-5 for lower, upper in intervals)


@pytest.mark.parametrize("mode", ["layered", "grids"])
@pytest.mark.parametrize("name", REAL + SYNTHETIC[::2])
def test_the_layered_method_agrees_on_a_sample(corpus, build, tmp_path, name, mode):
    bench = Bench(build, None)
    shutil.copytree(bench.folder(name), tmp_path, dirs_exist_ok=True)
    header, *pairs = (tmp_path / "pairs.csv").read_text().splitlines()
    sample = slice(None, None, max(5, len(pairs) // 10))
    (tmp_path / "pairs.csv").write_text("\n".join([header, *pairs[sample]]))
    intervals = run(bench.ours, tmp_path, mode, 0.1).intervals()
    assert known.misses(intervals, known.expected(name)[sample]) == []
    assert all(upper <= 1.1 * lower + 1e-5 for lower, upper in intervals)
