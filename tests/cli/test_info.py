import math

import pytest

FLEET = "trip,time,lat,lon,speed\nA,2,0,1,5\nA,1,0,0,5\nB,1,0,0,5\n"


def test_a_person_sees_how_the_file_was_understood(frechet):
    assert frechet.output("info", frechet.write("a", FLEET)).splitlines() == [
        "format: delimited text, with commas",
        "unit: metres, from longitude and latitude",
        "crs: EPSG:4326 (assumed)",
        "columns:",
        "  trip   id",
        "  time   order",
        "  lat    latitude",
        "  lon    longitude",
        "  speed  not used",
        "curves: 2",
        "  A  2 vertices, length 111319.5 m, 1 s from 1 s to 2 s",
        "  B  1 vertex, length 0 m, 0 s from 1 s to 1 s",
        "notes:",
        '  a: sorted the rows of 1 curve by "time" (--order none keeps their order)',
    ]


def test_json_has_the_same(frechet):
    found = frechet.json("info", frechet.write("a", FLEET))
    assert [one["role"] for one in found["columns"]] == [
        "id",
        "order",
        "latitude",
        "longitude",
        None,
    ]
    degree = pytest.approx(6378137 * math.pi / 180, rel=1e-9)
    period = {"start_time": 1, "end_time": 2, "seconds": 1}
    assert (
        found["curves"][0] == {"id": "A", "vertices": 2, "dimension": 2, "length": degree} | period
    )
    assert (found["unit"], found["crs"], len(found["notes"])) == ("m", "EPSG:4326", 1)


def test_a_folder_lists_its_files(frechet):
    found = frechet.json("info", ".")
    assert [one["name"] for one in found["files"]] == ["./line.csv", "./tent.csv"]
    assert [one["length"] for one in found["curves"]] == pytest.approx([100, 100 * math.sqrt(2)])
