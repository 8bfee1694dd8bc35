import json

import pytest

RIGHT = 'name,wkt\na,"LINESTRING(0 3,9 3)"\nb,"LINESTRING(0 3,9 3)"\nc,"LINESTRING(9 7,0 7)"\n'


def feature(name, y):
    line = y is not None and {"type": "LineString", "coordinates": [[0, y], [9, y]]}
    return {"type": "Feature", "id": name, "geometry": line or None}


GAPPED = {
    "left.csv": 'name,wkt\na,"LINESTRING(0 0,9 0)"\nb,\nc,"LINESTRING(0 2,9 2)"\n',
    "left.wkt": "LINESTRING(0 0,9 0)\nLINESTRING EMPTY\nMULTILINESTRING((0 2,9 2))\n",
    "left.tsv": "name\tgeometry\n"
    + "".join(
        f"{name}\t{json.dumps(feature(0, y))}\n"
        for name, y in zip("abc", (0, None, 2), strict=True)
    ),
    "left.geojson": json.dumps(
        {"type": "FeatureCollection", "features": [*map(feature, "abc", (0, None, 2))]}
    ),
}


@pytest.fixture
def right(frechet):
    return frechet.write("right.csv", RIGHT)


@pytest.mark.parametrize("name", GAPPED)
def test_a_row_without_a_line_keeps_its_place(frechet, right, name):
    frechet.write(name, GAPPED[name])
    pairs = frechet.json("paired", name, right, "--planar", "--either-direction")["pairs"]
    assert [(pair["right"], pair["distance"], pair["reversed"]) for pair in pairs] == [
        ("a", 3, False),
        ("b", None, None),
        ("c", 5, True),
    ]
    assert [pair["left"] for pair in pairs] == list("123" if name == "left.wkt" else "abc")


def test_one_curve_stands_in_every_row(frechet, right):
    left = frechet.write("left.csv", GAPPED["left.csv"])
    result = frechet.run("paired", left, f"{right}#b", "--threads", 3)
    assert result.stdout == "left,right,distance\na,b,3\nb,b,nan\nc,b,1\n"
    assert result.stderr == "frechet: a line is missing in 1 of 3 rows\n"
    assert frechet.run("paired", right, right).stderr == ""
    assert frechet.output("paired", f"{right}#b", left).endswith("b,b,nan\nb,c,1\n")


def test_tracks_are_paired_in_their_order_with_a_note_if_their_ids_are_not(frechet):
    first = frechet.write("first.csv", "id,x,y\n=p,0,0\n=p,9,0\nq,0,5\nq,9,5\n")
    second = frechet.write("second.csv", "id,x,y\nq,0,1\nq,9,1\n=p,0,7\n=p,9,7\n")
    result = frechet.run("paired", first, second)
    assert result.stdout == "left,right,distance\n'=p,q,1\nq,'=p,2\n"
    assert "same ids in another order" in result.stderr


def test_what_cannot_be_paired_is_refused(frechet, right):
    two = frechet.write("two.wkt", "LINESTRING(0 0,9 0)\nLINESTRING(0 1,9 1)\n")
    assert "2 curves on the left and 3 on the right" in frechet.error("paired", two, right)
    multi = frechet.write("multi.wkt", "LINESTRING(0 0,9 0)\nMULTILINESTRING((0 0,1 1),(2 2,3 3))")
    assert "multi.wkt: its geometry 2" in frechet.error("paired", multi, right)
    assert len(frechet.json("paired", f"{multi}#3", right)["pairs"]) == 3
    assert "not .npy" in frechet.error("paired", right, right, "-o", "out.npy")
