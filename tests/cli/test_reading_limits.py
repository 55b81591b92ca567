"""Input past a limit ends with a message that names it, within 2 GB of address space."""

import resource
import subprocess
import zipfile
from datetime import date, timedelta

import pytest

from support import PROGRAM, Feed
from support.calendars import feed_of
from support.saving import TABLES, saved, town, zipped

# Sanitizers reserve terabytes of address space.
pytestmark = pytest.mark.release_only

FILES = saved(town())
STOP_TIMES = "trip_id,stop_id,stop_sequence,arrival_time,departure_time\n"


def capped(*arguments):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))

    command = [PROGRAM, *map(str, arguments)]
    return subprocess.run(
        command, capture_output=True, text=True, preexec_fn=cap, timeout=300, check=False
    )


def refusal(*arguments):
    run = capped(*arguments)
    assert run.returncode == 2, run.stderr
    assert "limit" in run.stderr
    return run.stderr


def claiming(path, files, name, size):
    """Writes a zip whose directory gives another unpacked size for one member."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for member, data in files.items():
            archive.writestr(member, data)
        archive.getinfo(name).file_size = size
    return path


@pytest.mark.parametrize("table", TABLES)
def test_line_length(make_feed, table):
    name = f"{table}.txt"
    message = refusal("extract", make_feed(FILES | {name: FILES[name] + b"x" * (2 << 20)}))
    assert f"{name}, line {len(FILES[name].splitlines()) + 1}" in message
    assert "length of a line" in message


def test_a_line_just_within_the_limit(make_feed):
    stops = FILES["stops.txt"] + b"far," + b"x" * 1_000_000 + b",45,7\n"
    assert capped("extract", make_feed(FILES | {"stops.txt": stops})).returncode == 0


@pytest.mark.parametrize("line", [0, 1])
def test_columns(make_feed, line):
    lines = FILES["trips.txt"].splitlines()
    lines[line] += b",x" * 1022
    assert "1024 columns" in refusal("extract", make_feed(FILES | {"trips.txt": b"\n".join(lines)}))


def test_lines_of_one_row(daytype, make_feed):
    def warnings(lines):
        stops = FILES["stops.txt"] + b'far,"' + b"x\n" * (lines - 1) + b'x",45,7\n'
        return daytype("extract", make_feed(FILES | {"stops.txt": stops})).stderr

    assert warnings(32) == ""
    assert "never closed" in warnings(33)


def test_nesting(make_feed):
    assert "nesting" in refusal("extract", make_feed({"a.zip": zipped({"b.zip": zipped(FILES)})}))


def test_size_of_an_inner_zip(tmp_path):
    path = claiming(tmp_path / "outer.zip", {"inner.zip": zipped(FILES)}, "inner.zip", 3 << 30)
    assert "zip inside a zip" in refusal("extract", path)


@pytest.mark.parametrize(("size", "limit"), [(257 << 20, "times the packed"), (33 << 30, "32 GiB")])
def test_unpacked_size(tmp_path, size, limit):
    assert limit in refusal("extract", claiming(tmp_path / "a.zip", FILES, "stop_times.txt", size))


def test_a_member_that_is_larger_than_it_claims(tmp_path):
    files = FILES | {"stop_times.txt": FILES["stop_times.txt"] + b"\n" * (1 << 20)}
    run = capped("extract", claiming(tmp_path / "a.zip", files, "stop_times.txt", 1000))
    assert run.returncode == 2
    assert "stop_times.txt: is damaged" in run.stderr


def test_stops_of_a_trip(make_feed):
    rows = "".join(f"T1,7,{n},8:00,8:00\n" for n in range(100_001))
    feed = make_feed(FILES | {"stop_times.txt": STOP_TIMES + rows})
    assert "'T1' passes the limit of 100000 stops" in refusal("extract", feed)


def test_runs_from_frequencies(make_feed):
    rows = "trip_id,start_time,end_time,headway_secs\n" + "T1,0:00,9999:00,1\n" * 1000
    feed = make_feed(FILES | {"frequencies.txt": rows})
    assert "20 million runs" in refusal("extract", feed)
    assert capped("extract", feed, "--frequencies", "ignore").returncode == 0


def test_size_of_the_calendar(make_feed):
    numbers = range(50_000)
    dates = [f"{date(2000, 1, 1) + timedelta(n):%Y%m%d}" for n in numbers]
    files = FILES | {
        "calendar_dates.txt": "service_id,date,exception_type\n"
        + "".join(f"s{n},{dates[n]},1\n" for n in numbers),
        "trips.txt": "route_id,service_id,trip_id\n" + "".join(f"R1,s{n},t{n}\n" for n in numbers),
        "stop_times.txt": STOP_TIMES + "".join(f"t{n},7,1,8:00,8:00\n" for n in numbers),
    }
    feed = make_feed(files)
    assert "calendar's size" in refusal("extract", feed)
    assert capped("extract", feed, "--end-date", "2000-12-31").returncode == 0


def test_daytypes_to_compare(make_feed):
    calendar = {
        date(2025, 1, 1) + timedelta(n): {bit for bit in range(11) if n >> bit & 1}
        for n in range(1, 2002)
    }
    feed = make_feed(feed_of(calendar))
    assert "2000" in refusal("compare", feed).replace(",", "")
    assert capped("extract", feed, "--quiet").returncode == 0


def test_size_of_one_matching(make_feed):
    """Runs of two lengths overtake each other, and the tolerance lets any pair match."""
    feed = Feed()
    for day, week in enumerate(("1000000", "0100000")):
        feed.service(week, week)
        for length in (600, 7200):
            trip = feed.trip("A B", 0, length + day, service=week)
            window = {"start_time": "0:00", "end_time": "24:00"}
            feed.add("frequencies", trip_id=trip, **window, headway_secs=1)
    assert "match" in refusal("compare", make_feed(feed), "--epsilon", 100000)
