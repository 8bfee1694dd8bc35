"""What routing engines, Strava and Google's Timeline give as JSON."""

import json

import pytest
from test_records_and_cells import polyline

# So near to 0,0 that it stays on the globe when six decimals are taken for five.
ROUTE = [[round(3.5 + k / 800, 5), round(6.7 + k % 3 / 500, 5)] for k in range(13)]
PARTS = [ROUTE[:5], ROUTE[4:], [ROUTE[-1]] * 2]


def place(vertex, lon="lon"):
    return {"lat": vertex[1], lon: vertex[0]}


def osrm(encode, overview=True):
    steps = [{"geometry": encode(part), "maneuver": {"location": part[0]}} for part in PARTS]
    route = {"legs": [{"steps": steps[:1]}, {"steps": steps[1:]}]}
    return {"routes": [route | ({"geometry": encode(ROUTE)} if overview else {})]}


def google():
    steps = [{"polyline": {"points": polyline(p)}, "end_location": place(p[-1])} for p in PARTS]
    whole = {"overview_polyline": {"points": polyline(ROUTE)}, "legs": [{"steps": steps}]}
    return {"routes": [whole | {"bounds": {"northeast": place(ROUTE[-1], "lng")}}]}


def timeline(point, **segment):
    return [{"timelinePath": list(map(point, part))} | segment for part in (ROUTE[:5], ROUTE[5:])]


VISIT = {
    "startTime": "2026-03-01T08:00:00Z",
    "visit": {"topCandidate": {"placeLocation": "geo:1,1"}},
}
RESPONSES = {
    "OSRM": osrm(polyline),
    "OSRM with six decimals": osrm(lambda line: polyline(line, 1e6)),
    "OSRM with GeoJSON": osrm(lambda line: {"type": "LineString", "coordinates": line}),
    "OSRM with only steps": osrm(polyline, overview=False),
    "Google": google(),
    "GraphHopper": {
        "paths": [{"points": polyline(ROUTE), "snapped_waypoints": polyline(ROUTE[::2])}]
    },
    "Valhalla": {
        "trip": {
            "locations": [place(ROUTE[0]), place(ROUTE[-1])],
            "legs": [{"shape": polyline(part, 1e6)} for part in (ROUTE[:7], ROUTE[6:])],
        }
    },
    "places as text": {
        "from": {name: str(value) for name, value in place(ROUTE[0]).items()},
        "legs": [{"shape": polyline(ROUTE, 1e6)}],
    },
    "Strava": {
        "start_latlng": ROUTE[0][::-1],
        "map": {"polyline": polyline(ROUTE), "summary_polyline": polyline(ROUTE[1::3])},
        "segment_efforts": [{"segment": {"start_latlng": v[::-1]}} for v in ROUTE[:3]],
    },
    "Timeline on Android": {
        "rawSignals": [{"position": {"LatLng": "1.5°, 1.5°"}}],
        "semanticSegments": [VISIT, *timeline(lambda v: {"point": f"{v[1]}°, {v[0]}°"})],
    },
    "Timeline on iOS": [VISIT] * 1500 + timeline(lambda v: {"point": f"geo:{v[1]},{v[0]}"}),
    "points beside their box": {"bounds": [ROUTE[0], ROUTE[-2]], "points": list(map(place, ROUTE))},
    "geo URIs": [{"where": f"geo:{y},{x};u=35"} for x, y in ROUTE],
}


@pytest.mark.parametrize("service", RESPONSES)
def test_the_response_gives_the_route_once(frechet, service):
    found = frechet.json(
        "simplify", frechet.write("a", json.dumps(RESPONSES[service])), "--tolerance", 0
    )
    assert (found["vertices"], found["unit"]) == (ROUTE, "m")


def test_the_steps_can_be_asked_for(frechet):
    frechet.write("a", json.dumps(RESPONSES["OSRM"]))
    flags = "--columns", "routes.legs.steps.geometry", "--id", "list"
    assert list(frechet.sizes("a", *flags).values()) == [5, 9, 2]


@pytest.mark.parametrize("scale", [1e5, 1e6])
def test_the_start_beside_a_polyline_shows_its_decimals(frechet, scale):
    frechet.write("a", f"start_lat,start_lon,polyline\n6.701,3.499,{polyline(ROUTE, scale)}\n")
    assert frechet.vertices("a") == ROUTE


def test_a_timeline_has_times(frechet):
    path = [{"point": "geo:47,8", "durationMinutesOffsetFromStartTime": m} for m in ("0", "3")]
    frechet.write("a", json.dumps([{"startTime": "1971-01-01T01:00+01:00", "timelinePath": path}]))
    year = 365 * 86400
    assert frechet.json("simplify", "a", "--tolerance", 0)["times"] == [year, year + 180]
    assert "no timelinePath" in frechet.error("info", frechet.write("a", json.dumps([VISIT])))
