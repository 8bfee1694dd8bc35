import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest

from bench import corpus as known

ROOT = Path(__file__).parents[1]
BUILD = ROOT / os.environ.get("FRECHET_BUILD", "build")
# What runs a build for another system.
EMULATOR = os.environ.get("FRECHET_EMULATOR", "").split()


class Command:
    """The built command, run in a scratch folder."""

    is_emulated, is_for_windows = bool(EMULATOR), "wine" in EMULATOR
    program = (*EMULATOR, BUILD / ("frechet.exe" if is_for_windows else "frechet"))

    def __init__(self, folder):
        self.folder = folder

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def run(self, *arguments, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 120} | options
        command = [*self.program, *map(str, arguments)]
        return subprocess.run(command, cwd=self.folder, encoding="utf-8", **options)

    def output(self, *arguments, **options):
        result = self.run(*arguments, **options)
        assert result.returncode == 0, result.stderr
        return result.stdout

    def json(self, *arguments):
        return json.loads(self.output(*arguments, "--json"))

    def error(self, *arguments, **options):
        result = self.run(*arguments, **options)
        assert (result.returncode, result.stdout) == (2, ""), result
        assert result.stderr.startswith("frechet: ")
        return result.stderr

    def vertices(self, file, *flags):
        """The curve as the command reads it."""
        return self.json("simplify", file, "--tolerance", 0, *flags)["vertices"]

    def curves(self, file, *flags):
        """The vertices of each curve, by its id."""
        ids = [curve["id"] for curve in self.json("info", file, *flags)["curves"]]
        return {one: self.vertices(f"{file}#{one}", *flags) for one in ids}

    def sizes(self, file, *flags):
        return {one["id"]: one["vertices"] for one in self.json("info", file, *flags)["curves"]}

    def notes(self, file, *flags):
        return "\n".join(self.json("info", file, *flags)["notes"])


@pytest.fixture
def frechet(tmp_path):
    command = Command(tmp_path)
    command.write("line.csv", "x,y\n0,0\n100,0\n")
    command.write("tent.csv", "x,y\n0,0\n50,50\n100,0\n")
    return command


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def build():
    return BUILD


@pytest.fixture(scope="session")
def corpus():
    if not known.CORPUS.exists():
        pytest.skip(known.MISSING)
    return known.CORPUS


@pytest.fixture(scope="session")
def endless_pair():
    """Both curves jump about, so their discrete distance takes minutes."""
    p, q = np.random.default_rng(1).random((2, 1_000_000, 2))
    p[[0, -1]] = q[[0, -1]] = 0.5
    return p, q
