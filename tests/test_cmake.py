"""The library as other CMake projects take it."""

import subprocess


def output(*command):
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def built(root, work, *settings):
    output("cmake", "-S", root / "tests" / "consumer", "-B", work, f"-DSOURCE={root}", *settings)
    output("cmake", "--build", work, "--parallel", "2")
    return work


def test_an_installed_copy_gives_the_core_and_the_readers(root, build, tmp_path):
    prefix = tmp_path / "prefix"
    output("cmake", "--install", build, "--prefix", prefix)
    assert output(prefix / "bin" / "frechet", "--version").startswith("frechet ")
    work = built(root, tmp_path / "work", "-DWAY=find_package", f"-DCMAKE_PREFIX_PATH={prefix}")
    assert output(work / "consumer") == "50\n"
    (tmp_path / "trips.csv").write_text("trip,lat,lon\na,0,0\nb,0,0\na,0,1\nb,0,2\n")
    assert output(work / "reader", tmp_path / "trips.csv") == "a to b: 111319\n"


def test_the_source_gives_the_core(root, tmp_path):
    """The two ways share a folder, so that the core is compiled once."""
    for way in ("add_subdirectory", "FetchContent"):
        assert (
            output(built(root, tmp_path, f"-DWAY={way}", "-DCMAKE_UNITY_BUILD=ON") / "consumer")
            == "50\n"
        )
        (tmp_path / "consumer").unlink()
