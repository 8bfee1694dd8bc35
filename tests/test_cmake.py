"""The library as other CMake projects take it."""

import subprocess

import pytest


def output(*command):
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.mark.parametrize("way", ["find_package", "add_subdirectory", "FetchContent"])
def test_a_consumer_builds_and_runs(root, build, tmp_path, way):
    prefix, work = tmp_path / "prefix", tmp_path / "work"
    if way == "find_package":
        output("cmake", "--install", build, "--prefix", prefix)
        assert output(prefix / "bin" / "frechet", "--version").startswith("frechet ")
    settings = [f"-DWAY={way}", f"-DSOURCE={root}", f"-DCMAKE_PREFIX_PATH={prefix}"]
    output("cmake", "-S", root / "tests" / "consumer", "-B", work, *settings)
    output("cmake", "--build", work, "--parallel", "2")
    assert output(work / "consumer") == "50\n"
