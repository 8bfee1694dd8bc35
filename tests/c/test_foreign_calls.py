"""The C interface through ctypes, which knows it only by its layout, as R or Rust would."""

import ctypes
from ctypes import POINTER, byref, c_double, c_int, c_int32, c_size_t, c_ssize_t, c_void_p

import numpy as np
import pytest

import frechet as package

Cancelled = ctypes.CFUNCTYPE(c_int, c_void_p)


def struct(**fields):
    return type("Struct", (ctypes.Structure,), {"_fields_": list(fields.items())})


# These are the layouts of 0.3.0. They stay as they are, as in a program that was compiled for it.
Curve = struct(
    coordinates=c_void_p,
    size=c_size_t,
    dimension=c_size_t,
    vertex_stride=c_ssize_t,
    axis_stride=c_ssize_t,
)
Options = struct(
    size=c_size_t,
    threads=c_size_t,
    eps=c_double,
    **dict.fromkeys(["method", "discrete", "geo", "partial", "closed"], c_int32),
    **dict.fromkeys(["either_direction", "tight"], c_int32),
    cancelled=Cancelled,
    progress=c_void_p,
    context=c_void_p,
)
Position = struct(vertex=c_size_t, fraction=c_double)
Leash = struct(p=Position, q=Position, length=c_double)
Result = struct(lower=c_double, distance=c_double, upper=c_double, longest=Leash)
Part = struct(start=Position, end=Position, offset=c_double, length=c_double)
Section = struct(kind=c_int32, cause=c_int32, a=Part, b=Part, distance=c_double, away=c_double)
Sections = struct(share=c_double * 2, sections=POINTER(Section), size=c_size_t)


@pytest.fixture(scope="module")
def library(build):
    loaded = ctypes.CDLL(str(build / "c" / "libfrechet_c.so.1"))
    loaded.frechet_message.restype = loaded.frechet_version.restype = ctypes.c_char_p
    return loaded


def curve_of(array):
    return Curve(array.ctypes.data, *array.shape, *(step // 8 for step in array.strides))


def options_of(library, **given):
    options = Options()
    library.frechet_options_init(byref(options), c_size_t(ctypes.sizeof(options)))
    for name, value in given.items():
        setattr(options, name, value)
    return byref(options)


def distance(library, p, q, **options):
    result = Result()
    pair = byref(curve_of(p)), byref(curve_of(q))
    status = library.frechet_distance(*pair, options_of(library, **options), byref(result))
    return result.distance if status == 0 else (status, library.frechet_message().decode())


def test_c_python_and_the_command_agree_on_the_readmes_examples(library, frechet, root):
    line, tent = np.array([(0.0, 0), (100, 0)]), np.array([(0.0, 0), (50, 50), (100, 0)])
    assert distance(library, line, tent) == package.distance(line, tent) == 50
    assert frechet.json("distance", "line.csv", "tent.csv")["distance"] == 50

    files = f"{root}/examples/routes.csv#harbour", f"{root}/examples/drive.csv"
    route, drive = (package.read(one)[0] for one in files)
    printed = frechet.json("distance", *files)["distance"]
    assert distance(library, route, drive, geo=1) == package.distance(route, drive) == printed
    assert library.frechet_version().decode() == package.__version__


def test_a_matrix_by_columns_is_the_same_curve(library):
    walk = np.random.default_rng(1).normal(size=(50, 3)).cumsum(axis=0)
    assert distance(library, np.asfortranarray(walk), walk) == 0
    assert distance(library, walk[::-1], walk[::-1].copy()) == 0


def test_a_diff_comes_as_an_array_of_structs(library):
    route = np.array([(0.0, 0), (100, 0)])
    detour = np.array([(0.0, 0), (40, 0), (50, 30), (60, 0), (100, 0)])
    found = Sections()
    pair = byref(curve_of(route)), byref(curve_of(detour))
    assert library.frechet_diff(*pair, c_double(5), c_double(0), None, byref(found)) == 0
    rows = [(one.kind, one.cause, one.b.end.vertex) for one in found.sections[: found.size]]
    away = found.sections[1].away
    library.frechet_free(found.sections)
    assert rows == [(0, 0, 1), (1, 1, 2), (0, 0, 4)]
    assert away == pytest.approx(30)


def test_a_failure_is_a_code_with_a_message(library, endless_pair):
    flat = np.zeros((1, 2))
    assert distance(library, flat, flat, eps=-1) == (1, "eps must be zero or more, not -1")
    stopped = distance(library, *endless_pair, discrete=1, cancelled=Cancelled(lambda _: 1))
    assert stopped == (2, "the call was cancelled")
