"""FIT, TCX, NMEA and IGC, and what devices add to GPX and KML."""

import functools
import operator
import struct

import numpy as np
import pytest

CURVE = [[-8.4375, 45.0], [-11.25, 47.8125], [-22.5, -33.75]]


def crc(data):
    total = 0
    for byte in data:
        total ^= byte
        for _ in range(8):
            total = total >> 1 ^ 0xA001 * (total & 1)
    return total


def fit(vertices):
    """Both byte orders, a developer's field, a time in a header, and a record without a fix."""
    data = bytes([0x40, 0, 0, 20, 0, 3, 3, 1, 2, 0, 4, 0x85, 1, 4, 0x85])
    data += bytes([0x61, 0, 1, 0, 20, 2, 1, 4, 0x85, 0, 4, 0x85, 1, 0, 2, 0])
    data += bytes([0x42, 0, 0, 19, 0, 2, 0, 4, 0x85, 1, 4, 0x85]) + struct.pack("<Bii", 2, 5, 5)
    data += struct.pack("<BBii", 0, 99, 2**31 - 1, 2**31 - 1)
    for k, vertex in enumerate(vertices):
        x, y = (round(degrees / 180 * 2**31) for degrees in vertex)
        data += struct.pack(">BiiH", 0xA5, x, y, 7) if k % 2 else struct.pack("<BBii", 0, 99, y, x)
    data = struct.pack("<BBHI4sH", 14, 32, 2100, len(data), b".FIT", 0) + data
    return data + struct.pack("<H", crc(data))


def minutes(degrees, width, letters):
    whole, part = divmod(abs(degrees), 1)
    return f"{int(whole):0{width}}{60 * part:07.4f},{letters[degrees < 0]}"


def sentence(body):
    return f"${body}*{functools.reduce(operator.xor, body.encode()):02X}\r\n"


def place(x, y):
    return f"{minutes(y, 2, 'NS')},{minutes(x, 3, 'EW')}"


def nmea(vertices):
    return "".join(
        sentence(f"GNGGA,10000{t}.00,{place(*v)},1,08,0.9,410,M,47,M,,")
        + sentence("GPGSA,A,3,04,05,,,,,,,,,,,2.5,1.3,2.1")
        + sentence(f"GNRMC,10000{t}.00,A,{place(*v)},3.1,45.0,010326,,")
        + sentence(f"GNGLL,{place(*v)},10000{t}.00,A")
        for t, v in enumerate(vertices)
    )


def igc_fix(x, y, mark="A"):
    lat, lon = (
        text.replace(".", "").split(",") for text in (minutes(y, 2, "NS"), minutes(x, 3, "EW"))
    )
    coarse = f"{lat[0][:-1]}{lat[1]}{lon[0][:-1]}{lon[1]}"
    return f"B100000{coarse}{mark}0041000410{lat[0][-1]}{lon[0][-1]}\r\n"


def igc(vertices):
    return "AXXX001\r\nHFDTE010326\r\nI023636LAD3737LOD\r\n" + "".join(
        igc_fix(*v) for v in vertices
    )


def element(path, text):
    for name in reversed(path.split("/")):
        text = f"<{name}>{text}</{name}>"
    return text


def tcx(vertices):
    laps = ""
    for x, y in vertices:
        position = element("LatitudeDegrees", y) + element("LongitudeDegrees", x)
        laps += element("Lap/Track", "<Trackpoint/>" + element("Trackpoint/Position", position))
    return element("TrainingCenterDatabase/Activities/Activity", laps)


def garmin_route(vertices):
    first, middle, last = (f'lat="{y}" lon="{x}"' for x, y in vertices)
    road = element("extensions/x:RoutePointExtension", f"<x:rpt {middle}/>")
    return element("gpx/rte", f"<rtept {first}>{road}</rtept><?a?><rtept {last}/>")


def multitrack(vertices):
    tracks = "".join(f"<gx:Track><gx:coord>{x} {y} 0</gx:coord></gx:Track>" for x, y in vertices)
    return f"<kml><gx:MultiTrack>{tracks}</gx:MultiTrack></kml>"


@pytest.mark.parametrize("write", [fit, nmea, igc, tcx, garmin_route, multitrack])
def test_each_format_gives_the_curve_in_metres(frechet, write):
    found = frechet.json("simplify", frechet.write("a", write(CURVE)), "--tolerance", 0)
    assert (found["vertices"], found["unit"]) == (CURVE, "m")
    unplaced = {fit: "a: left out 1 record", tcx: "a: left out 3 trackpoints"}
    assert frechet.notes("a") == (
        f"{unplaced[write]} without a position" if write in unplaced else ""
    )


def test_nmea_at_several_fixes_a_second_may_come_late(frechet):
    def fix(kind, k):
        time, where = f"100000.{3 * k}", place(*CURVE[k])
        return sentence(f"GPGGA,{time},{where},1" if kind == "GGA" else f"GPRMC,{time},A,{where}")

    order = [("GGA", 0), ("RMC", 2), ("GGA", 1), ("RMC", 0), ("GGA", 2)]
    assert frechet.vertices(frechet.write("a", "".join(fix(*one) for one in order))) == CURVE
    assert "sorted 1 late fix" in frechet.notes("a")
    assert frechet.vertices("a", "--order", "none")[:3] == [CURVE[0], CURVE[2], CURVE[1]]


def test_igc_without_a_valid_fix_keeps_all(frechet):
    assert frechet.vertices(frechet.write("a", igc(CURVE).replace("WA", "WV"))) == CURVE
    assert "no fix is marked as valid" in frechet.notes("a")


def test_igc_reads_further_decimals(frechet):
    fine = [[8 + 1.2345 / 60, 47 + 6.7891 / 60]]
    np.testing.assert_allclose(
        frechet.vertices(frechet.write("a", igc(fine))), fine, atol=1e-12, rtol=0
    )


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (nmea(CURVE) + sentence(f"GPRMC,100009,V,{place(1, 1)},,,010326,,"), "dropped 1 fix"),
        (
            nmea(CURVE) + sentence(f"GPGLL,{place(1, 1)},100009,A").replace("N,", "S,"),
            "a:13: dropped 1 sentence",
        ),
        (igc(CURVE) + igc_fix(1, 1, "V"), "dropped 1 fix"),
        (
            garmin_route(CURVE).replace(
                "</rte>", '<rtept lat="1" lon="1"><fix>none</fix></rtept></rte>'
            ),
            "dropped 1 fix",
        ),
    ],
    ids=range(4),
)
def test_void_and_damaged_fixes_are_dropped_with_a_note(frechet, text, note):
    assert frechet.vertices(frechet.write("a", text)) == CURVE
    assert note in frechet.notes("a")
    assert len(frechet.vertices("a", "--keep-flagged")) == 4


def test_a_damaged_fit_file_is_refused_or_read_as_far_as_it_goes(frechet):
    whole = fit(CURVE)
    assert "checksum is wrong" in frechet.error(
        "info", frechet.write("a", whole[:-3] + b"\1" + whole[-2:])
    )
    assert "cut short at byte" in frechet.error("info", frechet.write("a", whole[:-5]))
    assert frechet.vertices("a", "--skip-invalid") == CURVE[:2]
    assert frechet.sizes(frechet.write("a", whole + fit(CURVE[:1]))) == {"1": 3, "2": 1}
    assert "records no positions" in frechet.error("info", frechet.write("a", fit([])))


@pytest.mark.parametrize(
    "text",
    [
        '{"type": "MultiLineString", "coordinates": [[[-179,1], [-180,2]], [[180,2], [179,3]]]}',
        "SRID=4326;MULTILINESTRING ((-179 1, -180 2), (180 2, 179 3))",
    ],
)
def test_a_line_that_is_cut_at_the_antimeridian_is_joined(frechet, text):
    assert frechet.vertices(frechet.write("a", text)) == [[-179, 1], [-180, 2], [179, 3]]
