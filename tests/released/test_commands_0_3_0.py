"""Commands written for 0.3.0, with each one that it added. They must go on passing as they are."""

import pytest

TRIPS = "--gap 100 --stop 300 --stop-radius 60 --max-speed 70"
ROADS = "--oneway yes --nodes none --tolerance 0 --noise 5"
TABLES = "--fixes f.csv --passes p.csv --paths l.csv --breaks b.csv"


@pytest.mark.parametrize(
    ("line", "start"),
    [
        (f"trips drive.csv {TRIPS} --threads 1", "id,x,y,time"),
        ("efforts street.csv drive.csv 150 --csv", "curve,start,end,distance,start_time,seconds"),
        ("deviations street.csv drive.csv 10 --csv --trips -o map.svg", "curve,route,cause,"),
        ("diff street.csv drive.csv 10 --csv --causes", "kind,a_start,"),
        (f"snap street.csv lane.csv {ROADS} {TABLES} --csv", "curve,"),
        ("align street.csv lane.csv --by rigid --max-turn 10 --csv", "x,y\n"),
        ("distance street.csv lane.csv --mean", "4"),
        ("paired street.csv lane.csv --align translation", "left,right,distance\n"),
        ("simplify drive.csv --vertices 2 --times", "x,y,time"),
    ],
)
def test_output(frechet, line, start):
    frechet.write("street.csv", "x,y\n0,0\n1000,0\n")
    frechet.write("lane.csv", "x,y\n0,4\n1000,4\n")
    frechet.write("drive.csv", "x,y,time\n0,0,0\n400,0,40\n500,100,60\n600,0,80\n1000,0,120\n")
    assert frechet.output(*line.split()).startswith(start)
