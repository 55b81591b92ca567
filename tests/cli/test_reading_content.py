"""Awkward content: what it means, which warning it gets, and why a feed may give no DayType."""

import pytest

from support import Feed
from support.saving import TABLES, Style, reading, saved, style_of, town


def one_trip(**calendar):
    feed = Feed()
    feed.service("s", **calendar)
    feed.trip("A B C", "8:00", "8:30", service="s")
    return feed


@pytest.fixture
def read(daytype, make_feed):
    return lambda feed, *arguments: reading(daytype, make_feed(feed), *arguments)


@pytest.fixture
def refusal(daytype, make_feed):
    def run(feed, *arguments, **options):
        failed = daytype("extract", make_feed(feed), *arguments, status=2, **options)
        assert failed.stdout == ""
        return failed.stderr

    return run


def days_of(tables):
    return [int(row["date"][-2:]) for row in tables["calendar_daytypes"]]


def times_of(tables):
    return [(row["departure_time"], row["arrival_time"]) for row in tables["daytype_trips"]]


@pytest.mark.parametrize(
    ("calendar", "days", "warnings"),
    [
        ({"days": "1000000", "added": ["20250129"]}, [6, 29], set()),
        ({"days": "0000000", "added": ["20250108"]}, [8], set()),
        ({"days": None, "added": ["20250108"]}, [8], set()),
        ({"days": "1100000", "removed": ["20250107", "20250301"]}, [6], set()),
        (
            {"days": "1000000", "added": ["20250108"], "removed": ["20250108"]},
            [6],
            {"added_and_removed"},
        ),
        ({"days": None, "added": ["20250108", "20250108"]}, [8], {"repeated_exception"}),
        ({"start": "20250113", "added": ["20250108"]}, [8], {"reversed_dates"}),
    ],
)
def test_calendars(read, calendar, days, warnings):
    feed = one_trip(**calendar)
    for _ in range(2):
        tables, found = read(feed)
        assert (days_of(tables), found) == (days, warnings)
        feed.tables["calendar_dates"].reverse()


@pytest.mark.parametrize("empty", ["", "\ufeff", "\r\n", "service_id,date\n"])
@pytest.mark.parametrize("table", ["calendar_dates.txt", "frequencies.txt"])
def test_optional_tables_may_be_empty(read, table, empty):
    empty = empty.replace("date", "date,exception_type")
    if table == "frequencies.txt" and "date" in empty:
        empty = "trip_id,start_time,end_time,headway_secs\n"
    assert read(one_trip().files() | {table: empty}) == read(one_trip())


def test_repeated_calendar_rows_and_trips_all_count(read):
    feed = one_trip(days="1000000")
    feed.service("s", "0100000")
    feed.service("other", "0001000")
    feed.add("trips", **feed.tables["trips"][0] | {"service_id": "other"})
    tables, warnings = read(feed)
    assert days_of(tables) == [6, 7, 9]
    assert warnings == {"repeated_service", "repeated_trip"}


def test_trips_copied_for_each_date_are_one_daytype(read):
    feed = Feed()
    for day in range(10, 20):
        feed.service(f"s{day}", None, added=[f"202501{day}"])
        feed.trip("A B", "8:00", "8:30", service=f"s{day}", route=f"r{day}")
    assert [row["num_dates"] for row in read(feed)[0]["daytypes"]] == [10]


def test_unknown_services_and_trips_without_rows_are_left_out(read):
    feed = one_trip()
    feed.trip("A B", "9:00", "9:30", service="lost")
    feed.add("trips", route_id="R1", service_id="s", trip_id="bare")
    feed.add("stop_times", **feed.tables["stop_times"][0] | {"trip_id": "ghost"})
    tables, warnings = read(feed)
    assert times_of(tables) == [("08:00:00", "08:30:00")]
    assert warnings == {"unknown_service", "trip_without_stops", "unknown_trip"}


@pytest.mark.parametrize(
    ("first", "last", "times", "warnings"),
    [
        (("7:59", "8:00"), ("147:05:09", "148:00:00"), [("08:00:00", "147:05:09")], set()),
        (("7:59:00", ""), ("", "8:31:00"), [("07:59:00", "08:31:00")], set()),
        (("", "23:50:00"), ("0:10", ""), [("23:50:00", "00:10:00")], {"arrival_before_departure"}),
        (("", "8:00:00"), ("", ""), [], {"trip_without_times"}),
        (("soon", "8.00"), ("8:30:00", ""), [], {"trip_without_times"}),
    ],
)
def test_times_at_the_ends(read, first, last, times, warnings):
    feed = one_trip()
    for row, (arrival, departure) in zip(
        feed.tables["stop_times"], (first, ("", ""), last), strict=True
    ):
        row.update(arrival_time=arrival, departure_time=departure)
    feed.trip("A B C", "200:00", "201:00", service="s")
    tables, found = read(feed)
    assert (times_of(tables)[:-1], found) == (times, warnings)


def test_a_tie_in_the_sequence_keeps_the_order_of_the_file(read):
    feed = one_trip()
    for row, sequence in zip(feed.tables["stop_times"], (10, 10, 9), strict=True):
        row["stop_sequence"] = sequence
    tables, warnings = read(feed)
    assert tables["route_patterns"][0]["stop_ids"] == "C|A|B"
    assert "repeated_sequence" in warnings


@pytest.mark.parametrize("position", [("", ""), (0, 0), (91, 7), (45, -181), ("NaN", 7), ("x", 7)])
def test_stops_without_a_position_go_by_their_id(read, position):
    feed = one_trip()
    feed.tables["stops"][1] |= dict(zip(("stop_lat", "stop_lon"), position, strict=True))
    del feed.tables["stops"][2]
    tables, warnings = read(feed)
    assert tables["route_patterns"][0]["cells"].endswith("|stop:B|stop:C")
    assert warnings == {"stop_without_position", "unknown_stop"}


def test_of_repeated_stops_the_last_counts(read):
    feed = one_trip()
    feed.tables["stops"].insert(0, feed.tables["stops"][1] | {"stop_lat": 10})
    assert read(feed) == (read(one_trip())[0], {"repeated_stop"})


@pytest.mark.parametrize(
    ("end", "headway", "starts"),
    [
        ("7:00", 1800, ["06:00:00", "06:30:00"]),
        ("7:00:01", 1800, ["06:00:00", "06:30:00", "07:00:00"]),
        ("7:00", 0, ["08:00:00"]),
        ("6:00", 600, ["08:00:00"]),
        ("late", 600, ["08:00:00"]),
    ],
)
def test_frequencies(read, end, headway, starts):
    feed = one_trip()
    feed.add("frequencies", trip_id="T1", start_time="6:00", end_time=end, headway_secs=headway)
    tables, warnings = read(feed)
    assert [start for start, _ in times_of(tables)] == starts
    assert warnings == ({"unusable_frequency"} if starts == ["08:00:00"] else set())
    assert read(feed, "--frequencies", "ignore")[0] == read(one_trip())[0]


def test_ambiguous_dates_are_refused_unless_another_table_settles_them(read, refusal):
    feed = one_trip(days="1000000", start="06/01/2025", end="12/01/2025")
    assert "'06/01/2025' is ambiguous" in refusal(feed)
    feed.service("s", None, added=["13/01/2025"])
    assert days_of(read(feed)[0]) == [6, 13]
    feed.service("s", None, added=["01/14/2025"])
    assert "ambiguous" in refusal(feed)


@pytest.mark.parametrize("trait", ["bom", "title", "cr", "utf-16", "empty lines"])
@pytest.mark.parametrize("block", ["64", "1000000"])
def test_messages_give_the_line_of_the_file(daytype, make_feed, refusal, trait, block):
    def line_of(files, table, text):
        lines = files[table].decode(style_of(trait).encoding).splitlines()
        return next(n for n, line in enumerate(lines, 1) if text in line)

    env = {"DAYTYPE_BLOCK_BYTES": block}
    feed = town(copies=40)
    feed.tables["frequencies"][30]["headway_secs"] = -77
    files = saved(feed, **dict.fromkeys(TABLES, style_of(trait)))
    warnings = daytype("extract", make_feed(files), "--quiet", env=env).stderr
    assert f"line {line_of(files, 'frequencies.txt', '-77')}\n" in warnings

    feed.tables["calendar_dates"][90]["exception_type"] = 333
    files = saved(feed, **dict.fromkeys(TABLES, style_of(trait)))
    line = line_of(files, "calendar_dates.txt", "333")
    assert f"calendar_dates.txt, line {line}: column exception_type: '333'" in refusal(
        files, env=env
    )


def test_lines_inside_quotes_are_counted(daytype, make_feed):
    feed = town(copies=40)
    feed.tables["frequencies"][30]["headway_secs"] = 0
    files = saved(feed, frequencies=Style(note='"a\nb"'))
    run = daytype("extract", make_feed(files), env={"DAYTYPE_BLOCK_BYTES": "100"})
    assert "line 62\n" in run.stderr


def test_one_line_for_each_kind_of_warning_and_strict(daytype, make_feed, refusal):
    feed = one_trip()
    for _ in range(50):
        feed.trip("A B", "9:00", "9:30", service="lost")
    (line,) = daytype("extract", make_feed(feed), "--quiet").stderr.splitlines()
    assert "trips.txt: 50 trips" in line
    assert len(line) < 200
    assert "trips.txt: 50 trips" in refusal(feed, "--strict")
    assert daytype("extract", make_feed(one_trip()), "--strict").stderr == ""


@pytest.mark.parametrize(
    ("column", "value"), [("start_date", "20250230"), ("end_date", ""), ("friday", "often")]
)
def test_an_unreadable_calendar_row_is_an_error(refusal, column, value):
    feed = one_trip()
    feed.tables["calendar"][0][column] = value
    assert f"calendar.txt, line 2: column {column}: '{value}'" in refusal(feed)


@pytest.mark.parametrize(
    ("table", "column"),
    [
        ("trips", "service_id"),
        ("trips", "trip_id"),
        ("stop_times", "trip_id"),
        ("stop_times", "stop_id"),
        ("stop_times", "stop_sequence"),
        ("stops", "stop_id"),
        ("calendar", "end_date"),
        ("calendar_dates", "date"),
        ("frequencies", "headway_secs"),
    ],
)
def test_a_missing_column_is_named(refusal, table, column):
    feed = town()
    for row in feed.tables[table]:
        del row[column]
    message = refusal(feed)
    assert f"{table}.txt" in message
    assert f"no column {column}" in message


@pytest.mark.parametrize("table", ["trips.txt", "stop_times.txt", "stops.txt", "calendar.txt"])
def test_a_missing_table_is_named(refusal, table):
    files = one_trip().files()
    del files[table]
    assert table in refusal(files)


def changed(table, **values):
    feed = one_trip()
    for row in feed.tables[table]:
        row.update(values)
    return feed


@pytest.mark.parametrize(
    ("feed", "arguments", "reason"),
    [
        (changed("stop_times", arrival_time="", departure_time=""), [], "has times"),
        (changed("stop_times", trip_id="other"), [], "stop_times.txt"),
        (changed("trips", service_id="lost"), [], "such as 'lost'"),
        (one_trip(days="0000000"), [], "no trip runs on any date"),
        (one_trip().files() | {"trips.txt": "trip_id,route_id,service_id\n"}, [], "has no trips"),
        (one_trip(), ["--route", "R9"], "'R9' matched nothing; the feed has R1"),
        (one_trip(), ["--agency", "Nobody"], "'Nobody' matched nothing"),
        (one_trip(), ["--route-type", 4], "route types are 3"),
        (one_trip(), ["--start-date", "2026-01-01"], "2025-01-06 to 2025-01-12"),
        (one_trip(), ["--encoding", "klingon"], "'klingon' is not known"),
    ],
)
def test_a_feed_without_daytypes_says_why(refusal, feed, arguments, reason):
    assert reason in refusal(feed, *arguments)
