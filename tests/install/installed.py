"""Tries the installed package and its command. It needs nothing else, and runs on any system."""

import gzip
import subprocess
import sys
import sysconfig
import tempfile
from importlib import metadata, resources
from pathlib import Path

import frechet

command = Path(sysconfig.get_path("scripts")) / "frechet"
assert frechet.__version__ == metadata.version("frechet-curves")
assert all((resources.files(frechet) / name).is_file() for name in ("py.typed", "_core.pyi"))
assert frechet.pdist([[(0, 0), (100, 0)], [(0, 0), (50, 50), (100, 0)]]).tolist() == [50]

with tempfile.TemporaryDirectory() as folder:
    files = [Path(folder) / name for name in ("Zürich", "東京")]
    for longitude, file in enumerate(files):
        file.write_bytes(gzip.compress(f'<gpx><wpt lat="0" lon="{longitude}"/></gpx>'.encode()))
    assert round(frechet.distance(*files)) == 111319
    assert round(float(subprocess.check_output([command, "distance", *files]))) == 111319
    # An exception must cross the C++ runtime that the wheel was built with.
    files[0].write_text("<gpx>")
    assert subprocess.run([command, "info", files[0]], capture_output=True).returncode == 2

if sys.platform == "linux" and " avx2 " in Path("/proc/cpuinfo").read_text():
    assert b"avx2" in subprocess.check_output([command, "--version"])
print("The installed package works.")
