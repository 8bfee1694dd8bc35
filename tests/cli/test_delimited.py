import pytest

CURVE = [[1.5, -2.25], [1000.5, 4], [7, 0.125]]

SAME_CURVE = {
    "bare": "1.5,-2.25\n1000.5,4\n7,0.125",
    "spaces": "  1.5   -2.25\n1000.5 4\n7\t0.125  \n",
    "tabs with a trailing one": "x\ty\t\n1.5\t-2.25\t\n1000.5\t4\t\n7\t0.125\t\n",
    "padded commas": "x , y\n1.5, -2.25\n1000.5, 4\n7, 0.125\n",
    "decimal commas": "X;Y\r\n1,5;-2,25\r\n1000,5;4\r\n7;0,125\r\n",
    "decimal commas and spaces": "1,5 -2,25\n1000,5 4\n7 0,125\n",
    "quoted decimal commas": '"x","y"\n"1,5","-2,25"\n"1.000,5",4\n7,"0,125"\n',
    "grouped digits": 'x,y\n+1.5,\u22122.25\n"1,000.5",4e0\n7.,.125\n',
    "old Mac line ends": "x,y\r1.5,-2.25\r1000.5,4\r7,0.125\r",
    "titles": "Survey of 3 May, 2020\n\nNorth site;;\nx;y\n1.5;-2.25\n;\n1000.5;4\n7;0.125\n",
    "a title and no header": "My survey\n1.5,-2.25\n1000.5,4\n7,0.125\n",
    "comments": '# a 5" grid\n# y x\n-2.25 1.5\n// turn\n4 1000.5\n\n0.125 7\n',
    "a separator hint": "sep=|\nx|y\n1.5|-2.25\n1000.5|4\n7|0.125\n",
    "other columns": 'id,t,Y (m),memo,X\n1,0,-2.25,"a,\n""b",1.5\n2,9,4,,1000.5\n3,11,0.125,c,7',
    "eastings": "Northing,Easting,Elevation\n-2.25,1.5,9\n4,1000.5,9\n0.125,7,9\n",
    "unknown names": "frame,u,v\n0,1.5,-2.25\n1,1000.5,4\n2,7,0.125\n",
    "a pandas index": ",0,1\n0,1.5,-2.25\n1,1000.5,4\n2,7,0.125\n",
    "times and no header": "2020-01-01 10:00,1.5,-2.25\n2020-01-01 10:01,1000.5,4\n"
    "2020-01-01 10:02,7,0.125\n",
}


@pytest.mark.parametrize("form", SAME_CURVE)
def test_each_way_to_save_a_table_gives_the_same_curve(frechet, form):
    assert frechet.vertices(frechet.write("a", SAME_CURVE[form])) == CURVE


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_are_recognised(frechet, encoding):
    text = "id,x,y\nZürich,1.5,-2.25\nZürich,1000.5,4\nZürich,7,0.125\nBern,0,0\n"
    assert frechet.vertices(frechet.write("a", text.encode(encoding)) + "#Zürich") == CURVE


def test_a_code_page_can_be_named(frechet):
    frechet.write("a", "id,x,y\nОмск,1,2\nОмск,3,4\nb,0,0\n".encode("cp1251"))
    assert "--encoding" in frechet.error("simplify", "a#Омск", "--tolerance", 0)
    assert frechet.vertices("a#Омск", "--encoding", "cp1251") == [[1, 2], [3, 4]]


@pytest.mark.parametrize(
    ("text", "flags", "vertices"),
    [
        ("3\n1\n2\n", [], [[3], [1], [2]]),
        ("time,level\n0,3\n1,5\n", [], [[3], [5]]),
        ("0 0 0\n1 1 1\n2 0 1\n", [], [[0, 0, 0], [1, 1, 1], [2, 0, 1]]),
        ("z,y,x\n1,2,3\n", [], [[3, 2, 1]]),
        ("x1,x2,x3,x4\n1,2,3,4\n", [], [[1, 2, 3, 4]]),
        ("1,5\n2,5\n", ["--decimal", "comma"], [[1.5], [2.5]]),
        ("x;y\n1,234;5\n", ["--decimal", "comma"], [[1.234, 5]]),
        ("a,b,c\n1,2,3\n", ["--columns", "C,1"], [[3, 1]]),
    ],
)
def test_any_dimension_and_choice_of_columns(frechet, text, flags, vertices):
    assert frechet.vertices(frechet.write("a", text), *flags) == vertices


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "a: the file is empty"),
        ("x,y\n", "a:1: there is no row of coordinates"),
        ("x,y\n0,0\n1,n/a\n", 'a:3: column "y" holds "n/a", not a number (--skip-invalid'),
        ("x,y\r\n\r\n0,0\r\n#N/A,1\r\n", 'a:4: column "x" holds "#N/A"'),
        ("nan,nan\n0,0\n1,1\n", 'a:1: column 1 holds "nan"'),
        ("oops,1\n0,0\n1,1\n", 'a:1: column 1 holds "oops"'),
        ("0,0\n1,1e999\n2,2\n", 'a:2: column 2 holds "1e999"'),
        ("0,0\n1\n2,2\n", "a:2: column 2 is empty"),
        ("time,x,y\n9:00,1,2\n9:01,3,4\nTotal,4,6\n", 'a:4: "Total" marks a summary'),
        ("x,y\n0,0\n1,5,2,5\n", "a:3: the row has 4 fields, not 2"),
        ('x,y\n0,0\n"1,1\n', "a:3: a quote is opened and never closed"),
        ("x;y\n1,234;5\n", 'a:2: "1,234" could be 1234 or have a decimal comma (--decimal'),
        ("x;y\n1.5;5\n2,5;5\n", 'a:3: column "x" holds "2,5", with another decimal mark'),
        ("1,0.5,0.5\n2,0.1,0.7\n3,0.2,0.2\n", "column 1 may be an id or a time"),
        ("5,5,1700000000\n6,5,1700000004\n4,4,1700000009\n", "column 3 may be an id or a time"),
        ("a,1,2\na,2,3\nb,0,0\n", "--id 1"),
        ("x,y,lon,lat\n1,2,3,4\n", "could be the coordinates (--columns chooses)"),
        ("x,y\n0,0\n\x1b[2J,1\n", '"\ufffd[2J"'),
        ("x,y\n0,\x000\n", "a:2: this is not a text file"),
        ("PK\x03\x04", "zip archive"),
    ],
)
def test_bad_input_names_the_file_the_line_and_the_cause(frechet, text, message):
    assert message in frechet.error("distance", frechet.write("a", text), "line.csv")


def test_a_total_among_the_ids_gets_a_note(frechet):
    frechet.write("a", "track,x,y\na,1,2\na,3,4\nb,0,0\nb,1,1\nTotal,5,7\n")
    assert '"Total", has one vertex and may be a summary' in frechet.notes("a")


def test_skip_invalid_says_how_many_rows_it_dropped(frechet):
    frechet.write("a", "x,y\n0,0\n?,1\n5\n100,0\n")
    result = frechet.run("distance", "a", "line.csv", "--skip-invalid")
    assert result.stdout == "0\n"
    assert "skipped 2 invalid rows" in result.stderr


def test_several_curves_are_listed_and_never_joined(frechet):
    frechet.write("a#b", "x,y,track_id\n0,0,p\n5,5,q#1\n100,0,p\n")
    message = frechet.error("distance", "a#b", "line.csv")
    assert "holds 2 curves" in message
    assert "p  (2 vertices)\n  q#1  (1 vertex)" in message
    assert frechet.vertices("a#b#p") == [[0, 0], [100, 0]]
    assert frechet.vertices("a#b#q#1") == [[5, 5]]
    assert len(frechet.vertices("a#b", "--id", "none")) == 3
    assert 'no curve has the id "r"' in frechet.error("distance", "a#b#r", "line.csv")


@pytest.mark.parametrize(
    "under", ["gps,gps,obd\n", "deg,deg,m/s\n100: gps,100: gps,\n", "float,float,int\ndeg,deg,\n"]
)
def test_rows_under_the_header_may_describe_the_columns(frechet, under):
    frechet.write("a", f"lon,lat,speed\n{under}8,47,1\n9,47,2\n")
    assert frechet.vertices("a") == [[8, 47], [9, 47]]
    assert "read as part of the header" in frechet.notes("a")
    assert "a:3:" in frechet.error("info", frechet.write("a", f"lon,lat,speed\n8,47,1\n{under}"))
