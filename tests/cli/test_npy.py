import io

import numpy as np
import pytest


def npy(array, version=None):
    buffer = io.BytesIO()
    np.lib.format.write_array(buffer, array, version=version)
    return buffer.getvalue()


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("dtype", ["<f8", ">f8", "f4", "f2", "i1", ">i2", "i4", "i8", "u1", "u8"])
def test_every_number_type_in_either_order(frechet, dtype, order):
    values = np.array([[1.5, 2], [3, 100], [0 if "u" in dtype else -7, 1e-6]])
    array = np.array(values, dtype=dtype, order=order)
    assert frechet.vertices(frechet.write("a", npy(array))) == array.tolist()


@pytest.mark.parametrize("version", [(1, 0), (2, 0), (3, 0)])
def test_a_flat_array_is_a_curve_on_the_line(frechet, version):
    frechet.write("a", npy(np.array([3.0, 1.0]), version))
    assert frechet.vertices("a") == [[3], [1]]


def test_columns_and_skip_invalid_apply(frechet):
    frechet.write("a", npy(np.array([[9, 1, 2], [9, np.nan, 0], [np.nan, 3, 4]])))
    assert frechet.vertices("a", "--columns", "2,3", "--skip-invalid") == [[1, 2], [3, 4]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (npy(np.zeros((2, 2, 2))), "shape is (2, 2, 2), not (n, d) or (n,)"),
        (npy(np.zeros((0, 2))), "shape is (0, 2)"),
        (npy(np.zeros(2, complex)), 'type is "<c16"'),
        (npy(np.array([None])), 'type is "|O"'),
        (npy(np.array([[0, 0], [0, np.inf]])), "element [1, 1] is inf"),
        (npy(np.zeros((2, 2)))[:-1], "promises 2 by 2 values, but 31 bytes follow"),
        (npy(np.zeros((2, 2)))[:20], "cut short"),
        (npy(np.zeros((2, 10_001))), "the limit is 10000"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_array_names_the_cause(frechet, content, message):
    assert message in frechet.error("distance", frechet.write("a.npy", content), "line.csv")
