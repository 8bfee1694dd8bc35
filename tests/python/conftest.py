import subprocess
import sys
import textwrap

import matplotlib
import numpy as np
import pytest

matplotlib.use("agg")


@pytest.fixture(autouse=True)
def close_figures():
    yield
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")


@pytest.fixture(scope="session")
def walks():
    """Random walks of 1 to 40 vertices, with one twice."""
    random = np.random.default_rng(5)
    curves = [random.normal(size=(n, 2)).cumsum(axis=0) for n in (1, *random.integers(2, 40, 28))]
    return [*curves, curves[7].copy()]


@pytest.fixture
def script(tmp_path):
    """Runs code in a new interpreter, which must succeed quietly, and gives what it prints."""

    def run(code):
        source = "import frechet, numpy as np\n" + textwrap.dedent(code)
        options = {"capture_output": True, "text": True, "timeout": 120, "cwd": tmp_path}
        result = subprocess.run([sys.executable, "-c", source], **options)
        assert (result.returncode, result.stderr) == (0, "")
        return result.stdout

    return run
