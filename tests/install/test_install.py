"""The package as pip builds and installs it, with nothing but a compiler and PyPI."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

TOOLS = ("cc", "c++", "gcc", "g++", "as", "ld", "ar", "ranlib", "strip", "sh", "uname", "git")
# This tests the packaging. `make test` has the optimised code.
QUICKLY = (
    "--config-settings=cmake.define.CMAKE_CXX_FLAGS_RELEASE=-O0",
    "--config-settings=cmake.define.CMAKE_UNITY_BUILD=ON",
)
INSTALLED = """
from importlib import metadata
print(*sorted({one.name for one in metadata.distributions()} - {"pip", "setuptools"}))
"""


@pytest.fixture
def run(tmp_path):
    subprocess.run([sys.executable, "-m", "venv", tmp_path / "venv"], check=True)
    path = tmp_path / "bin"
    path.mkdir()
    for tool in TOOLS:
        (path / tool).symlink_to(shutil.which(tool))
    kept = {
        key: value
        for key, value in os.environ.items()
        if key == "CMAKE_BUILD_PARALLEL_LEVEL" or not key.startswith("CMAKE_")
    }
    options = {"cwd": tmp_path, "env": kept | {"PATH": str(path)}, "capture_output": True}

    def run(program, *arguments):
        result = subprocess.run([tmp_path / "venv/bin" / program, *arguments], text=True, **options)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    return run


def is_committed(root):
    status = subprocess.run(["git", "status", "--porcelain"], cwd=root, capture_output=True)
    return (root / ".git").exists() and (status.returncode, status.stdout) == (0, b"")


def test_it_installs_with_numpy_alone_and_gives_the_command(root, run, tmp_path):
    """From a git URL, pip clones a folder, builds a wheel of it, and installs that."""
    source = f"git+{root.as_uri()}" if is_committed(root) else root
    run("pip", "wheel", "--no-deps", *QUICKLY, source)
    run("pip", "install", *tmp_path.glob("frechet_curves-*.whl"))
    assert run("python", "-c", INSTALLED) == "frechet-curves numpy\n"
    run("python", root / "tests" / "install" / "installed.py")
    # The libraries that it was built with are gone, and the system's must not stand in for them.
    if sys.platform == "linux":
        loaded = run("python", "-c", "import frechet; print(open('/proc/self/maps').read())")
        (xml,) = {line.split()[-1] for line in loaded.splitlines() if "tinyxml2" in line}
        assert xml.startswith(str(tmp_path.resolve()))
        assert Path(xml).with_name("libz.so.1").is_file()
