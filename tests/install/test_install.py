"""Each way to install the package, in a new environment that sees a compiler and PyPI only."""

import os
import shutil
import subprocess
import sys

import pytest

TOOLS = ("cc", "c++", "gcc", "g++", "as", "ld", "ar", "ranlib", "strip", "sh", "uname", "git")
CHECK = """
import importlib.metadata as metadata, importlib.resources as resources, frechet
assert frechet.__version__ == metadata.version("frechet-curves")
assert all((resources.files(frechet) / name).is_file() for name in ("py.typed", "_core.pyi"))
print(frechet.pdist([[(0, 0), (100, 0)], [(0, 0), (50, 50), (100, 0)]])[0])
print(*sorted({one.name for one in metadata.distributions()} - {"pip", "setuptools"}))
"""


@pytest.fixture
def python(tmp_path):
    subprocess.run([sys.executable, "-m", "venv", tmp_path / "venv"], check=True)
    path = tmp_path / "bin"
    path.mkdir()
    for tool in TOOLS:
        (path / tool).symlink_to(shutil.which(tool))
    kept = {key: value for key, value in os.environ.items() if not key.startswith("CMAKE_")}
    options = {"cwd": tmp_path, "env": kept | {"PATH": str(path)}, "capture_output": True}

    def run(*arguments):
        result = subprocess.run([tmp_path / "venv/bin/python", *arguments], text=True, **options)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    return run


@pytest.mark.parametrize("way", ["folder", "wheel", "git"])
def test_it_installs_with_numpy_alone(root, python, tmp_path, way):
    source = root
    if way == "wheel":
        python("-m", "pip", "wheel", "--no-deps", root)
        (source,) = tmp_path.glob("frechet_curves-*.whl")
    elif way == "git":
        if not (root / ".git").exists():
            pytest.skip("this is not a git checkout")
        source = f"git+{root.as_uri()}"
    python("-m", "pip", "install", source)
    assert python("-c", CHECK) == "50.0\nfrechet-curves numpy\n"
