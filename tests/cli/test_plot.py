import json
from xml.etree import ElementTree

import numpy as np
import pytest

SVG = "{http://www.w3.org/2000/svg}"


def draw(frechet, *arguments):
    frechet.output("plot", *arguments, "-o", "out.svg")
    return ElementTree.parse(frechet.folder / "out.svg").getroot()


def texts(picture):
    return [element.text for element in picture.iter(f"{SVG}text")]


def vertices(picture, style):
    line = picture.find(f"{SVG}polyline[@class='{style}']")
    return np.array([pair.split(",") for pair in line.get("points").split()], float)


def test_the_curves_are_to_scale_and_the_longest_leash_is_marked(frechet):
    picture = draw(frechet, "line.csv", "tent.csv")
    base, (_, apex, _) = vertices(picture, "a"), vertices(picture, "b")
    assert base[0][1] - apex[1] == pytest.approx((base[1][0] - base[0][0]) / 2, abs=0.2)
    assert vertices(picture, "longest") == pytest.approx(np.array([base.mean(axis=0), apex]))
    assert "longest leash 50" in texts(picture)
    assert picture.find(f"{SVG}path[@class='free']") is None
    assert (
        draw(frechet, "line.csv", "tent.csv", "--free-space")
        .find(f"{SVG}path[@class='free']")
        .get("d")
    )


def test_names_from_files_stay_text(frechet):
    name = '</text><script>"&\x07'
    line = {"type": "LineString", "coordinates": [[0, 0], [1, 1]]}
    frechet.write("a", json.dumps({"type": "Feature", "id": name, "geometry": line}))
    picture = draw(frechet, f"a#{name}", "a")
    assert f"A: a#{name[:-1]}\ufffd, 2 vertices" in texts(picture)
    assert picture.find(f".//{SVG}script") is None


@pytest.mark.parametrize(
    "text", ["5\n", "1\n3\n2\n", "1,1\n", "0,0,0\n0,0,1\n", "1e150,0\n0,1e-150\n"]
)
def test_degenerate_curves_have_finite_pictures(frechet, text):
    draw(frechet, frechet.write("a", text), "a", "--free-space")
    content = (frechet.folder / "out.svg").read_text()
    assert "nan" not in content
    assert "inf" not in content


def test_a_million_wild_vertices_stay_under_2_mb(frechet):
    wild = np.random.default_rng(1).uniform(-1, 1, (1_000_000, 2))
    np.save(frechet.folder / "wild.npy", 100 * wild)
    draw(frechet, "wild.npy", "tent.csv", "--free-space")
    assert (frechet.folder / "out.svg").stat().st_size < 2e6


def test_an_error_leaves_every_file_as_it_was(frechet):
    frechet.write("out.svg", "old")
    frechet.error(
        "plot", "line.csv", "tent.csv", "-o", "out.svg", "--method", "layered", "--eps", 0
    )
    assert "also an input" in frechet.error("plot", "line.csv", "tent.csv", "-o", "./tent.csv")
    assert "No such file" in frechet.error("plot", "line.csv", "tent.csv", "-o", "no/out.svg")
    assert (frechet.folder / "out.svg").read_text() == "old"
    assert {path.name for path in frechet.folder.iterdir()} == {"line.csv", "tent.csv", "out.svg"}
