"""gzip and zip, and what comes in them."""

import gzip
import io
import re
import tarfile
import zipfile

import pytest

TABLE = b"lon,lat\n8,47\n9,47\n"
CURVE = [[8, 47], [9, 47]]
KML = "<kml><LineString><coordinates>8,47 9,47</coordinates></LineString></kml>"
GPX = b'<gpx><trk><trkpt lon="8" lat="47"/><trkpt lon="9" lat="47"/></trk></gpx>'
SHAPES = "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\ns,47,8,1\ns,47,9,2\nt,1,1,1\n"
FEED = {"agency.txt": "agency_name\nA\n", "stops.txt": "stop_id,stop_lat,stop_lon\n1,5,5\n"}


def zipped(files, method=zipfile.ZIP_DEFLATED, **options):
    with zipfile.ZipFile(content := io.BytesIO(), "w", method) as archive:
        for name, data in files.items():
            with archive.open(name, "w", **options) as file:
                file.write(data.encode() if isinstance(data, str) else data)
    return content.getvalue()


PACKED = {
    "gzip": gzip.compress(TABLE),
    "two gzip members": gzip.compress(TABLE[:10]) + gzip.compress(TABLE[10:]),
    "stored": zipped({"t.csv": TABLE}, zipfile.ZIP_STORED),
    "zip64": zipped({"t.csv": TABLE}, force_zip64=True),
    "from a Mac": zipped({"t.csv": TABLE, "__MACOSX/._t.csv": b"\0\5", ".DS_Store": b"\0"}),
    "kmz": zipped({"doc.kml": KML, "files/pin.png": b"\x89PNG\0"}),
    "movebank": zipped({"s.csv": TABLE, "s-reference-data.csv": "deploy-lat,deploy-lon\n1,2\n"}),
    "nested": zipped({"in.zip": zipped({"t.csv.gz": gzip.compress(TABLE)})}),
}


@pytest.mark.parametrize("form", PACKED)
def test_an_archive_of_one_file_is_read_as_that_file(frechet, form):
    assert frechet.vertices(frechet.write("a", PACKED[form])) == CURVE


def test_a_tar_archive_is_named(frechet):
    frechet.write("a", gzip.compress(tarfile.TarInfo("t.csv").tobuf() + bytes(1024)))
    assert "this is a tar archive" in frechet.error("info", "a")


def test_a_gtfs_feed_gives_its_shapes(frechet):
    frechet.write("a", zipped(FEED | {"shapes.txt": SHAPES}))
    assert frechet.curves("a") == {"s": CURVE, "t": [[1, 1]]}
    assert "without shapes.txt" in frechet.error("info", frechet.write("a", zipped(FEED)))


def test_a_fitness_export_gives_its_activities(frechet):
    files = {"activities.csv": "Activity ID,Distance\n1,5.5\n", "media/1.jpg": b"\xff\0"}
    files |= {f"activities/{k}.gpx.gz": gzip.compress(GPX) for k in (1, 2)}
    curves = frechet.curves(frechet.write("a", zipped(files)))
    assert curves == {"activities/1.gpx.gz": CURVE, "activities/2.gpx.gz": CURVE}
    assert "skipped a/activities.csv" in frechet.notes("a")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (gzip.compress(TABLE)[:-6], "cut short"),
        (zipped({"t.csv": TABLE}, zipfile.ZIP_STORED).replace(b"9,47", b"7,47"), "checksum"),
        (zipped({"t.csv": TABLE}, zipfile.ZIP_BZIP2), "t.csv"),
        (zipped({"t.csv": TABLE, "u.csv": "lon,lat\n1,x\n"}), "a/u.csv:2:"),
        (zipped({"[Content_Types].xml": "<a/>"}), "office document"),
        (
            zipped({"[Content_Types].xml": "<a/>", "xl/workbook.xml": "<a/>"}),
            "workbook. The Python package and its command read it, with python-calamine",
        ),
        (
            b"PAR1\x15" + bytes(9),
            "Parquet file. The Python package and its command read it, with pyarrow",
        ),
        (
            b"\0\0\x27\x0a" + bytes(99),
            "Shapefile. The Python package and its command read it, with pyogrio: pip install",
        ),
    ],
    ids=range(8),
)
def test_what_cannot_be_read_is_named(frechet, content, message):
    assert message in frechet.error("info", frechet.write("a", content))


BESIDE = {
    "README.txt": "Columns\n1 2\n3 4\n",
    "LICENSE": "MIT License\n\nCopyright 2026 the authors\n",
    "docs/guide.pdf": b"%PDF\0",
    "_SUCCESS": "",
    "_delta_log/0.json": '{"x": 1, "y": 2}',
    "Thumbs.db": b"\xd0\xcf\x11\xe0\0",
    "t.qml": "<qgis/>",
}
NOTED = {
    "labels.txt": "Start Time\tEnd Time\tMode\n2008/04/02 11:24:21\t2008/04/02 11:50:45\tbus\n",
    "about.txt": "These are the rides of 2025,\nas the club has kept them.\n",
    "meta.json": '{"rides": 2, "by": "us"}',
    "meta.xml": "<metadata/>",
    "cache.bin": b"\1\0\2",
    "a-version": "1.5\n",
    "z-version": "1.5\n",
}


@pytest.mark.parametrize("packed", [False, True])
def test_files_beside_the_tracks_are_passed_over(frechet, packed):
    files = {"t.csv": TABLE, "u.gpx": GPX} | BESIDE | NOTED
    for name, content in {"a": zipped(files)}.items() if packed else files.items():
        path = name if packed else f"a/{name}"
        (frechet.folder / path).parent.mkdir(parents=True, exist_ok=True)
        frechet.write(path, content)
    assert frechet.sizes("a") == {"t.csv": 2, "u.gpx": 2}
    skipped = re.findall(r"^a: skipped a/([^:]+)", frechet.notes("a"), re.MULTILINE)
    assert sorted(skipped) == sorted(NOTED)


def test_a_folder_serves_where_one_curve_is_needed(frechet):
    for folder in ("a", "a#b"):
        (frechet.folder / folder).mkdir()
    frechet.write("a/t.csv", TABLE)
    frechet.write("a/_SUCCESS", "")
    assert frechet.vertices("a") == CURVE
    frechet.write("a/u.csv", "lon,lat\n1,2\n")
    assert "2 curves. Pick one with a#ID" in frechet.error("packedness", "a")
    assert frechet.curves("a") == {"t.csv": CURVE, "u.csv": [[1, 2]]}
    assert "in the folder" in frechet.error("simplify", "a#t.csv", "--vertices", 2, "-o", "a/u.csv")
    frechet.write("a#b/v.csv", "id,lon,lat\nc,3,4\nc,5,6\n")
    assert frechet.vertices("a#b/v.csv#c") == frechet.vertices("a#b#v.csv") == [[3, 4], [5, 6]]


@pytest.mark.parametrize(
    ("name", "content"), [("u.txt", "lon,lat\n1,x\n"), ("u.csv", ""), ("u.dat", "1 2\n3 x\n")]
)
def test_a_damaged_track_in_a_folder_is_not_passed_over(frechet, name, content):
    (frechet.folder / "a").mkdir()
    frechet.write("a/t.csv", TABLE)
    frechet.write(f"a/{name}", content)
    assert f"a/{name}" in frechet.error("info", "a")


@pytest.mark.parametrize("name", ["u.csv", "u.gpx", "u.fit", "u.xlsx"])
def test_what_is_meant_to_hold_curves_stops_an_archive_unless_it_is_skipped(frechet, name):
    content = zipped({"xl/workbook.xml": "<a/>"}) if name == "u.xlsx" else b"\1\0\2"
    frechet.write("a", zipped({"t.csv": TABLE, name: content}))
    assert f"a/{name}" in frechet.error("info", "a")
    assert f"skipped a/{name}" in frechet.notes("a", "--skip-invalid")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "Use of the data\nis free to all 3\nof the clubs, from 2026 on.\n",
            "no other known format",
        ),
        ("It is a long and lat road\nthat you take,\nso go.\nAnd 1 more.\n", "no other known"),
        ("Created\n[column names]\nsats lat long\n[data]\n9 +03156.5 +00072.5\n", "VBO"),
        ("1\n00:00:00,000 --> 00:00:01,000\nGPS(8.1,47.2,9)\n", "SRT"),
        ('2026-01-01T10:00:00Z\t*\t{"_type":"location","lat":47,"lon":8}\n', "OwnTracks"),
        ("!AIVDM,1,1,,A,13u?etPv2;0n:dDPwUM1U1Cb069D,0*24\n", "AIS"),
    ],
    ids=range(6),
)
def test_text_that_is_no_table_gets_no_flag_for_tables(frechet, text, message):
    error = frechet.error("info", frechet.write("a", text))
    assert message in error
    assert "--" not in error
