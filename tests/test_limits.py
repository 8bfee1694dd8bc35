"""Each stated limit, from both sides, under caps on memory, stack and processor time."""

import gzip
import io
import json
import resource
import signal
import struct
import zipfile
import zlib

import numpy as np
import pytest

import frechet as package

MB = 1_000_000
# The stack is that of a thread on macOS, the smallest of the three systems.
CAPS = {resource.RLIMIT_AS: 1000 * MB, resource.RLIMIT_STACK: 512 * 1024, resource.RLIMIT_CPU: 20}


def restrict(caps, ignored=()):
    for kind, most in (caps | {resource.RLIMIT_CORE: 0}).items():
        resource.setrlimit(kind, (most, most))
    for number in ignored:
        signal.signal(number, signal.SIG_IGN)


def capped(frechet, *arguments, caps=CAPS):
    return frechet.run(*arguments, preexec_fn=lambda: restrict(caps))


def refusal(frechet, *arguments, caps=CAPS, ignored=()):
    return frechet.error(*arguments, preexec_fn=lambda: restrict(caps, ignored))


def npy(array):
    np.save(file := io.BytesIO(), array)
    return file.getvalue()


def gzipped(levels):
    return gzip.compress(gzipped(levels - 1)) if levels else b"x,y\n0,0\n"


def geojson(levels):
    """A point is two levels deep, and each list in its unused member one more."""
    return (
        '{"type":"Point","coordinates":[0,0],"a":' + "[" * (levels - 1) + "]" * (levels - 1) + "}"
    )


def wkt(levels):
    return "GEOMETRYCOLLECTION(" * (levels - 1) + "POINT(0 0)" + ")" * (levels - 1)


def wkb(levels):
    nested = struct.pack("<BII", 1, 7, 1) * (levels - 1) + struct.pack("<BIdd", 1, 1, 0, 0)
    return f"id,geom\na,{nested.hex()}\n"


def kml(levels):
    point = "<Point><coordinates>0,0</coordinates></Point>"
    return "<kml>" + "<Folder>" * (levels - 3) + point + "</Folder>" * (levels - 3) + "</kml>"


def wide_row(fields):
    return ("0,1" + "," * (fields - 2) + "\n") * 2


SIZES = {
    "archives": (gzipped, 4, 50, "nested"),
    "json": (geojson, 200, 1_000_000, "nested"),
    "wkt": (wkt, 200, 1_000_000, "nested"),
    "wkb": (wkb, 200, 1_000_000, "nested"),
    "xml": (kml, 90, 1_000_000, "nested"),
    "fields": (wide_row, 2**21, 20_000_000, "a:1: the row is longer than"),
    "csv vertex": (lambda n: ("1," * (n - 1) + "1\n") * 2, 10_000, 1_000_000, "10000"),
    "json vertex": (lambda n: json.dumps([[1] * n] * 2), 10_000, 1_000_000, "10000"),
    "npy vertex": (lambda n: npy(np.ones((2, n))), 10_000, 1_000_000, "10000"),
}


@pytest.mark.parametrize(("make", "most", "far", "cause"), SIZES.values(), ids=SIZES)
def test_a_file_is_read_up_to_a_limit_and_refused_past_it(frechet, make, most, far, cause):
    result = capped(frechet, "info", frechet.write("a", make(most)))
    assert result.returncode == 0, result.stderr
    for size in (most + 1, far):
        assert cause in refusal(frechet, "info", frechet.write("a", make(size)))


@pytest.mark.parametrize("kind", ["gzip", "zip", "zip of gzip"])
def test_an_archive_of_more_than_800_mb_is_refused(frechet, kind):
    member = zlib.compress(b"0" * 10 * MB, wbits=31)
    if kind == "gzip":
        frechet.write("a", member * 81)
    else:
        with zipfile.ZipFile(frechet.folder / "a", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as a:
            for k in range(81):
                a.writestr(f"{k}.csv", b"0" * 10 * MB if kind == "zip" else member)
    assert "800 MB" in refusal(frechet, "info", "a")


@pytest.mark.parametrize(
    ("curve", "flags", "cause"),
    [
        ("0,90.001", "--geo", "latitude beyond 90"),
        ("360.001,0", "--geo", "likely projected"),
        ("0,0\n178.1,0", "--geo", "opposite sides"),
        ("0,0\n1,1", "--method layered --eps 9e-7", "eps is too small"),
        ("0,0\n1,1", "--method layered --oracle grids --eps 9e-4", "eps is too small"),
        ("1e309,0", "", "not a number"),
    ],
)
def test_a_measurement_past_a_limit_is_refused(frechet, curve, flags, cause):
    frechet.write("a", f"x,y\n{curve}\n")
    assert cause in refusal(frechet, "distance", "a", "line.csv", *flags.split())


def test_the_layered_method_refuses_a_small_eps_on_long_curves(frechet):
    for name, curve in zip("ab", np.random.default_rng(1).random((2, 200_000, 2)), strict=True):
        frechet.write(name, npy(curve))
    assert "this long" in refusal(frechet, "distance", "a", "b", "--method=layered", "--eps=1e-4")


@pytest.mark.parametrize("scale", [1e-150, 1e150])
def test_the_least_and_the_largest_coordinates_work(frechet, scale):
    frechet.write("a", f"x,y\n{-scale},0\n{scale},0\n")
    frechet.write("b", f"x,y\n{-scale},0\n0,{scale}\n{scale},0\n")
    assert float(capped(frechet, "distance", "a", "b").stdout) / scale == pytest.approx(1)


def test_endless_long_edges_give_a_wider_interval_that_is_right(frechet):
    """Both go round the equator 100 times, which at the floor would take 400 million vertices."""
    for name, step in (("a", 90), ("b", 60)):
        frechet.write(name, "lon,lat\n" + "".join(f"{x % 360},0\n" for x in range(0, 36001, step)))
    caps = CAPS | {resource.RLIMIT_AS: 3000 * MB, resource.RLIMIT_CPU: 120}
    result = capped(frechet, "distance", "a", "b", "--eps", 0, "--json", caps=caps)
    assert result.returncode == 0, result.stderr
    found = json.loads(result.stdout)
    assert found["lower"] == 0 < found["upper"] < 1


def test_a_curve_of_more_than_2_to_the_31_vertices_is_refused_unread(tmp_path):
    zeros = np.memmap(tmp_path / "sparse", np.float64, "w+", shape=(2**31 + 1,))
    with pytest.raises(ValueError, match="more than 2147483648 vertices"):
        package.distance(zeros, [0])


def test_too_little_memory_is_an_error_and_too_few_threads_are_none(frechet):
    frechet.write("big", npy(np.zeros((8 * MB, 2), np.int8)))
    caps = {resource.RLIMIT_AS: 100 * MB}
    assert "out of memory" in refusal(frechet, "distance", "big", "line.csv", caps=caps)
    frechet.write("many", "id,x,y\n" + "".join(f"c{k},{k},0\nc{k},{k},1\n" for k in range(200)))
    result = capped(
        frechet, "matrix", "many", "--threads", 10**9, caps={resource.RLIMIT_AS: 2000 * MB}
    )
    assert result.stdout == frechet.output("matrix", "many"), result.stderr


def test_more_than_16_outputs_are_refused(frechet):
    before = sorted(frechet.folder.iterdir())
    outputs = [f"-o{k}.csv" for k in range(17)]
    assert "too many files" in refusal(frechet, "centre", "line.csv", *outputs)
    assert sorted(frechet.folder.iterdir()) == before


@pytest.mark.parametrize(
    "line",
    [
        "plot drive.csv routes.csv#harbour -o old.svg",
        "diff drive.csv routes.csv#harbour 25 -o old.geojson",
        "matrix rides.csv -o old.npy",
        "search rides.csv rides.csv --nearest 17 -o old.csv",
        # The first of these two would fit.
        "cluster rides.csv --radius 100 -o old.csv -o new.gpx",
    ],
)
def test_a_full_disk_changes_no_file(frechet, root, line):
    """A cap on the size of files stands in for it, with and without its signal."""
    for name in ("drive.csv", "routes.csv", "rides.csv"):
        (frechet.folder / name).symlink_to(root / "examples" / name)
    for suffix in ("csv", "geojson", "npy", "svg"):
        frechet.write(f"old.{suffix}", "precious")
    before = {file: file.read_bytes() for file in frechet.folder.iterdir()}
    caps = {resource.RLIMIT_FSIZE: 1024}
    message = refusal(frechet, *line.split(), caps=caps, ignored=[signal.SIGXFSZ])
    assert f"cannot write {line.split()[-1]}: File too large" in message
    assert capped(frechet, *line.split(), caps=caps).returncode == -signal.SIGXFSZ
    assert {file: file.read_bytes() for file in frechet.folder.iterdir()} == before
