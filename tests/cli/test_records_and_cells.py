"""JSON records, and tables with a curve in each row."""

import csv
import io
import json

import pytest
import shapely

A, B = [[8.5, 47.25], [8.75, 47.5]], [[-120.2, 38.5], [-120.95, 40.7], [-126.453, 43.252]]


def polyline(vertices, scale=1e5):
    text, before = "", (0, 0)
    for x, y in vertices:
        here = round(y * scale), round(x * scale)
        for step in (here[0] - before[0], here[1] - before[1]):
            bits = 2 * step if step >= 0 else -2 * step - 1
            while bits >= 32:
                text, bits = text + chr(63 + 32 + bits % 32), bits // 32
            text += chr(63 + bits)
        before = here
    return text


def wkb(vertices, **options):
    line = shapely.set_srid(shapely.LineString(vertices), 4326)
    return shapely.to_wkb(line, hex=True, **options)


def test_the_encoder_gives_the_published_example():
    assert polyline(B) == "_p~iF~ps|U_ulLnnqC_mqNvxq`@"


CELLS = {
    "wkt": ("shape", lambda line: shapely.LineString(line).wkt, False),
    "wkb": ("g", wkb, False),
    "big-endian ewkb": ("g", lambda line: "\\x" + wkb(line, byte_order=0, include_srid=True), True),
    "array": ("path", json.dumps, False),
    "tuples": ("latlng", lambda line: str([(y, x) for x, y in line]), True),
    "geojson": ("g", lambda line: json.dumps({"type": "LineString", "coordinates": line}), True),
    "polyline": ("summary_polyline", polyline, True),
    "fine polyline": ("geometry", lambda line: polyline(line, 1e6), True),
}


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("form", CELLS)
def test_each_row_may_hold_a_curve(frechet, form, delimiter):
    name, write, geo = CELLS[form]
    rows = [["size", "name", name], [1.5, "a", write(A)], [2, "none", ""], [2.5, "b", write(B)]]
    csv.writer(text := io.StringIO(), delimiter=delimiter).writerows(rows)
    assert frechet.curves(frechet.write("a", text.getvalue())) == {"a": A, "b": B}
    assert frechet.json("info", "a")["geo"] == geo
    assert "left out 1 row without a line" in frechet.notes("a")


@pytest.mark.parametrize("above", ["Rides,\n,\n", "# Exported: 2020-07-10\n# By: us\n"])
def test_polylines_may_have_a_title(frechet, above):
    frechet.write("a", f"{above}name,polyline\na,{polyline(A)}\nb,{polyline(B)}\n")
    assert frechet.curves("a") == {"a": A, "b": B}


def test_each_of_several_multipoints_is_a_curve(frechet):
    shapes = ["MULTIPOINT (0 0, 1 1)", "POINT (5 5)", "MULTIPOINT (2 2, 3 2)"]
    curves = {"1": [[0, 0], [1, 1]], "2": [[5, 5]], "3": [[2, 2], [3, 2]]}
    assert frechet.curves(frechet.write("a", "\n".join(shapes))) == curves
    frechet.write("b", "name;g\n" + "".join(f"t{k};{one}\n" for k, one in enumerate(shapes, 1)))
    assert frechet.curves("b") == {f"t{k}": curve for k, curve in curves.items()}
    features = [
        {"type": "Feature", "geometry": {"type": "MultiPoint", "coordinates": curve}}
        for curve in curves.values()
    ]
    frechet.write("c", json.dumps({"type": "FeatureCollection", "features": features}))
    assert frechet.curves("c") == curves


def test_rows_of_points_are_left_out_only_beside_a_line(frechet):
    text = 'id,g\n1,"MULTIPOINT (0 0, 1 1)"\n2,"MULTIPOINT (2 2)"\n3,\n'
    assert frechet.vertices(frechet.write("a", text)) == [[0, 0], [1, 1], [2, 2]]
    assert "left out 1 row" in frechet.notes("a")
    assert "left out 3 rows" in frechet.notes(
        frechet.write("b", text + '4,"LINESTRING (5 5, 6 6)"')
    )


def test_iso_wkb_keeps_its_height(frechet):
    line = [[0, 1, 2], [3, 4, 5]]
    assert frechet.vertices(frechet.write("a", f"geom\n{wkb(line, flavor='iso')}\n")) == line


def points(vertices, **more):
    return [{"lat": y, "lng": x, "time": t} | more for t, (x, y) in enumerate(vertices)]


def feature(point):
    geometry = {"type": "Point", "coordinates": [point.pop("lng"), point.pop("lat")]}
    return {"type": "Feature", "geometry": geometry, "properties": point}


def nested(point):
    return {"time": point.pop("time"), "vehicle": {"id": point.pop("trip"), "position": point}}


def both():
    return points(A, trip="a") + points(B, trip="b")[::-1]


RECORDS = {
    "array": json.dumps(both(), indent=1),
    "lines": "\n".join(map(json.dumps, both())),
    "comments": "// exported 2020-02-10\n\n# 5 fixes\n" + json.dumps(both()),
    "wrapped": json.dumps({"count": 5, "data": {"locations": both()}}),
    "nested": json.dumps(list(map(nested, both()))),
    "lists": json.dumps([{"id": "a", "points": points(A)}, {"id": "b", "points": points(B)}]),
    "keys": json.dumps({"a": points(A), "b": points(B)}),
    "curves": json.dumps([{"name": "a", "path": A}, {"name": "b", "path": B}]),
    "columns": json.dumps({key: [one[key] for one in both()] for key in both()[0]}),
    "features": json.dumps({"type": "FeatureCollection", "features": list(map(feature, both()))}),
}


@pytest.mark.parametrize("form", RECORDS)
def test_json_records_are_a_table(frechet, form):
    assert frechet.curves(frechet.write("a", RECORDS[form])) == {"a": A, "b": B}


@pytest.mark.parametrize(
    "text",
    [
        f"lat,lon,route\n38.5,-120.2,{polyline(B)}\n",
        json.dumps({"trip": {"locations": points(A), "legs": [{"shape": polyline(B, 1e6)}]}}),
        json.dumps([{"type": "latlng", "data": [v[::-1] for v in B]}, {"data": [1, 2, 3, 4]}]),
    ],
    ids=["a start", "waypoints", "streams"],
)
def test_a_line_is_found_beside_other_places(frechet, text):
    assert frechet.vertices(frechet.write("a", text)) == B


def test_lists_without_ids_are_not_joined(frechet):
    frechet.write("a", json.dumps([{"points": points(A)}, {"points": points(B)}]))
    assert list(frechet.curves("a").values()) == [A, B]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[{"x": 1, "y": 2}, {"x": "?!", "y": 2}]', 'in record 2, column "x" holds "?!"'),
        ('[{"x": 1, "y": 2}\n{"x": 1, "y": 2}]', "a:2: the JSON is broken or cut short"),
        ('# A\n[{"x": 1, "y": 2}\n{"x": 1}]', "a:3: the JSON is broken or cut short"),
        ("var line = [[0, 0, 5], [1, 1, 6]];", "if this is JSON, remove the text around it"),
        ("Rides\n" + json.dumps(both()), "if this is JSON, remove the text around it"),
        ('[{"u": 1, "v": 2}]', "no column holds coordinates"),
        (
            f"id,g\n1,{wkb(A)}\n2,{wkb(B)[:-2]}\n",
            'a:3: in column "g", the WKB is broken or cut short',
        ),
        ("g\n" + "010700000001000000" * 250 + wkb(A), "nested more than 200 deep"),
        (f"id,polyline\n1,{polyline(B)[:-1]}\n", "is cut short"),
        ('id,g\n1,"MULTICURVE ((0 0, 1 1))"\n', '"MULTICURVE" is not a WKT type'),
        ("MULTICURVE ((0 0, 1 1), CIRCULARSTRING (0 0, 1 1, 2 0))", '"MULTICURVE" is not a WKT'),
        ("TIN Z (((0 0 0, 0 1 0, 1 1 0, 0 0 0)))", '"TIN" is not a WKT type'),
    ],
    ids=lambda value: value[:20],
)
def test_bad_input_names_the_place_and_the_cause(frechet, text, message):
    assert message in frechet.error("info", frechet.write("a", text))
