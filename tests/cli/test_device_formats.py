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
    notes = {
        fit: "a: left out 1 record without a position",
        tcx: "a: left out 3 trackpoints without a position",
        nmea: "a: it jumps 377 km in 1 s to vertex 1, the first of 2 such jumps: it may be several "
        "tracks, or have wild fixes, which trips drops",
    }
    assert frechet.notes("a") == notes.get(write, "")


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


@pytest.mark.parametrize(
    "text",
    [
        garmin_route(CURVE).replace("<rte>", '<rte><rtept/><rtept lat="" lon="NaN"/>'),
        tcx([("", ""), *CURVE]),
    ],
    ids=["gpx", "tcx"],
)
def test_a_point_without_a_fix_is_left_out_but_not_half_of_one(frechet, text):
    assert frechet.vertices(frechet.write("a", text)) == CURVE
    assert "without a position" in frechet.notes("a")
    assert "is missing" in frechet.error("info", frechet.write("a", text.replace("45.0", "")))


@pytest.mark.parametrize(
    ("cut", "padding", "count"),
    [(0, b"", 3), (2, b"", 3), (5, b"", 2), (2, b"\xff" * 99, 3), (5, bytes(99), 2)],
)
def test_a_fit_file_that_was_never_closed_gives_its_whole_records(frechet, cut, padding, count):
    vertices = [[8.4375, 45.0], [11.25, 47.8125], [22.5, 33.75]]
    whole = fit(vertices)
    frechet.write("a", whole[:4] + bytes(4) + whole[8 : len(whole) - cut] + padding)
    assert frechet.vertices("a") == vertices[:count]
    assert "never closed" in frechet.notes("a")


def test_a_fit_segment_is_a_curve(frechet):
    data = bytes([0x40, 0, 0, 150, 0, 2, 1, 4, 0x85, 2, 4, 0x85])
    data += b"".join(
        struct.pack("<Bii", 0, *(int(d / 180 * 2**31) for d in v[::-1])) for v in CURVE
    )
    frechet.write("a", struct.pack("<BBHI4s", 12, 32, 2100, len(data), b".FIT") + data + bytes(2))
    assert frechet.vertices("a") == CURVE


CLOCK = ["235958", "235959", "000000", "000001"]
SAILED = [[8.5, 47 + k / 1000] for k in range(4)]


def gga(k, talker="GP", east=0, fraction=""):
    return sentence(
        f"{talker}GGA,{CLOCK[k]}{fraction},{place(SAILED[k][0] + east, SAILED[k][1])},1"
    )


def rmc(k, day):
    return sentence(f"GPRMC,{CLOCK[k]},A,{place(*SAILED[k])},0,0,0{day}0326,,")


LOGS = {
    "two talkers": lambda k: gga(k, "IN", 0.001) + gga(k),
    "two constellations": lambda k: gga(k) + gga(k, "GL", 0.001),
    "out of step": lambda k: gga(k) + gga(k, "IN", 0.001, ".5"),
    "no times": lambda k: sentence(f"IIGLL,{place(8.6, 47)},,A") + gga(k),
    "a void talker": lambda k: gga(k) + sentence("IIGLL,,,,,,V,N"),
    "a void receiver": lambda k: sentence(f"GPGGA,{CLOCK[k]},,,,,0") + gga(k, "IN"),
    "among AIS": lambda k: gga(k) + "!AIVDM,1,1,,A,13u?etPv2;0n:dDPwUM1U1Cb069D,0*24\n" * 9,
    "late at midnight": lambda k: gga(k) + (rmc(k - 1, 1 + (k > 2)) if k else ""),
    "the date stands": lambda k: rmc(k, 1),
    "the date is late": lambda k: rmc(k, 1 + (k > 2)),
    "the date is early": lambda k: rmc(k, 1 + (k > 0)),
}


@pytest.mark.parametrize("log", LOGS)
def test_nmea_has_one_vertex_for_each_moment(frechet, log):
    frechet.write("a", "".join(map(LOGS[log], range(4))))
    found = frechet.json("simplify", "a", "--tolerance", 0)
    np.testing.assert_allclose(found["vertices"], SAILED, rtol=0, atol=1e-9)
    assert np.diff(found["times"]).tolist() == [1, 1, 1]
