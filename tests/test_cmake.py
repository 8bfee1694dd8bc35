"""The library as other projects take it, by CMake or by pkg-config."""

import re
import subprocess

import pytest


def output(*command):
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def built(root, work, *settings):
    output("cmake", "-S", root / "tests" / "consumer", "-B", work, f"-DSOURCE={root}", *settings)
    output("cmake", "--build", work, "--parallel", "2")
    return work


def exported(library):
    listing = output("nm", "--dynamic", "--defined-only", "--demangle", "--just-symbols", library)
    return set(listing.splitlines())


@pytest.fixture
def prefix(build, tmp_path):
    output("cmake", "--install", build, "--prefix", tmp_path / "prefix")
    return tmp_path / "prefix"


def test_an_installed_copy_gives_the_core_and_the_readers(root, prefix, tmp_path):
    assert output(prefix / "bin" / "frechet", "--version").startswith("frechet ")
    work = built(root, tmp_path / "work", "-DWAY=find_package", f"-DCMAKE_PREFIX_PATH={prefix}")
    assert output(work / "consumer") == "50\n"
    (tmp_path / "trips.csv").write_text("trip,lat,lon\na,0,0\nb,0,0\na,0,1\nb,0,2\n")
    assert output(work / "reader", tmp_path / "trips.csv") == "a to b: 111319\n"
    assert output(work / "tour-in-c").startswith("30 30\n")
    assert exported(work / "libplugin.so") == {"tracks_in"}


def test_pkg_config_gives_the_c_interface_and_no_other_symbol(root, prefix, tmp_path):
    (description,) = prefix.rglob("frechet.pc")
    flags = output("pkg-config", "--cflags", "--libs", description).split()
    folder = description.parents[1]
    strict = "-std=c99", "-pedantic-errors", "-Wall", "-Wextra", "-Werror"
    tour = tmp_path / "tour"
    output("cc", *strict, root / "examples" / "tour.c", *flags, f"-Wl,-rpath,{folder}", "-o", tour)
    assert output(tour).startswith("30 30\n")
    header = (prefix / "include" / "frechet" / "c.h").read_text()
    declared = set(re.findall(r"^FRECHET_API [^(]* (\w+)\(", header, re.MULTILINE))
    assert exported(folder / "libfrechet_c.so") == declared


def test_the_source_gives_the_core(root, tmp_path):
    """The two ways share a folder, so that the core is compiled once."""
    for way in ("add_subdirectory", "FetchContent"):
        assert (
            output(built(root, tmp_path, f"-DWAY={way}", "-DCMAKE_UNITY_BUILD=ON") / "consumer")
            == "50\n"
        )
        (tmp_path / "consumer").unlink()


def test_shared_libraries_export_what_is_public_and_no_more(root, tmp_path):
    work = built(root, tmp_path, "-DWAY=shared")
    tour = subprocess.run([work / "tour"], cwd=root, capture_output=True, text=True, check=True)
    assert tour.stdout.startswith("30 30 2\n")
    headers = [*root.glob("include/frechet/*"), *root.glob("io/include/frechet/*")]
    public = set(re.findall(r"\w+", "".join(one.read_text() for one in headers)))
    for library in ("src/libfrechet.so", "io/libfrechet-io.so"):
        symbols = "\n".join(exported(work / "frechet" / library))
        # For a function of ours, the names up to its parameters.
        names = re.findall(r"^frechet::([\w:]+)(?:\[abi:\w+])?\(", symbols, re.MULTILINE)
        assert {"distance", "io::read"} & set(names)
        assert [one for one in names if not set(one.split("::")) <= public] == []
