"""extract and calendar, and their agreement with gtfs-daytype."""

import datetime
import re
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import Feed, read_csv


@pytest.fixture
def fortnight(make_feed):
    """Weekdays less one, with a duplicate trip; Saturdays, past midnight; no Sundays."""
    feed = Feed()
    feed.service("week", "1111100", "20250106", "20250119", removed=["20250108"])
    feed.service("sat", "0000010", "20250106", "20250119")
    feed.trip("A B C", "9:00", "9:45", service="week", trip_id="late")
    feed.trip("A B C", "8:00", "8:30", service="week", trip_id="first")
    feed.trip("A B C", "8:00", "8:30", service="week", trip_id="twin")
    feed.trip("C A", "23:50", "24:20", service="sat", trip_id="night")
    return make_feed(feed)


def test_summary_lines(daytype, fortnight, tmp_path):
    summary = (
        "DayTypes: 2\nDates assigned: 11\nRoute Patterns: 2\nDayType summary:\n"
        "  DT0: representative_date=2025-01-06, dates=9, trips=2\n"
        "  DT1: representative_date=2025-01-11, dates=2, trips=1\n"
        "Duplicate trips collapsed: 1\n"
    )
    assert daytype("extract", fortnight).stdout == summary
    saved = daytype("extract", fortnight, "--out", "./a/b/", cwd=tmp_path)
    assert saved.stdout == "Output directory: a/b\n" + summary


def test_tables(daytype, fortnight):
    tables = daytype.tables("extract", fortnight, "--key-method", "stop_ids")
    week, saturday = tables["daytypes"]
    assert list(week)[4:] == ["fingerprint", "num_duplicates", "service_hours", "label"]
    assert (week["num_duplicates"], week["service_hours"]) == ("1", "1.25")
    assert re.fullmatch("dt_[0-9a-f]{16}", week["fingerprint"]) and "Sat" in saturday["label"]
    stops = {row["pattern"]: row["stop_ids"] for row in tables["route_patterns"]}
    trips = [list(row.values()) for row in tables["daytype_trips"]]
    assert [(*rest, stops[pattern]) for _, pattern, *rest in trips] == [
        ("08:00:00", "08:30:00", "first", "A|B|C"),
        ("09:00:00", "09:45:00", "late", "A|B|C"),
        ("23:50:00", "24:20:00", "night", "C|A"),
    ]


def test_json_holds_the_same_tables(daytype, sample):
    document = daytype.json("extract", sample)
    as_text = {
        name: [{column: str(value) for column, value in row.items()} for row in rows]
        for name, rows in document["tables"].items()
    }
    assert as_text == daytype.tables("extract", sample)
    assert (document["format_version"], document["command"]) == (1, "extract")
    assert document["overview"]["num_dates"] == len(as_text["calendar_daytypes"])


@pytest.mark.parametrize("text", ["=SUM(A1)", '@a,"b"', "-x\x1b[2J前"])
def test_feed_text_stays_text(daytype, make_feed, text):
    feed = Feed()
    feed.trip("A B", "8:00", "8:30", trip_id=text)
    path = make_feed(feed)
    assert daytype.tables("extract", path)["daytype_trips"][0]["trip_id"] == "'" + text
    assert daytype.tables("extract", path, "--raw-text")["daytype_trips"][0]["trip_id"] == text
    assert daytype.json("extract", path)["tables"]["daytype_trips"][0]["trip_id"] == text


@given(days=st.lists(st.dates(datetime.date(2025, 1, 1), datetime.date(2025, 1, 25)), max_size=2))
def test_calendar_dates_only_choose_rows(daytype, fortnight, days):
    def rows(*words):
        return daytype.json("calendar", fortnight, *words)["tables"]["calendar"]

    start, end = [*map(str, days), "9999-12-31", "9999-12-31"][:2]
    expected = [row for row in rows() if start <= row["date"] <= end]
    assert rows("--start-date", start, "--end-date", end) == expected


def test_calendar_reaches_the_last_day_of_9999(daytype, make_feed):
    feed = Feed()
    feed.service("daily", "0000100", "20250103", "99991231")
    feed.trip("A B", "8:00", "8:30")
    fridays = (datetime.date.max - datetime.date(2025, 1, 3)).days // 7 + 1
    lines = daytype("calendar", make_feed(feed), "--start-date", "99991225").stdout.splitlines()
    assert lines[2:] == [f"9999-12-31  Fri  DT0      2025-01-03      1  {fridays}"]


def assert_like_the_reference(daytype, feed, folder, command, *words):
    """Its lines start ours, and its columns lead ours."""
    pytest.importorskip("gtfs_daytype")
    theirs, ours = folder / "theirs", folder / "ours"
    theirs.mkdir()
    ours.mkdir()
    words = [command, feed, "--out", "out/dates.csv" if command == "calendar" else "out", *words]
    reference = [sys.executable, "-c", "from gtfs_daytype.cli import main; main()", *words]
    printed = subprocess.run(reference, cwd=theirs, capture_output=True, text=True, check=True)
    assert daytype(*words, cwd=ours).stdout.startswith(printed.stdout)
    for path in (theirs / "out").iterdir():
        columns = path.read_text().splitlines()[0].count(",") + 1
        rows = read_csv(ours / "out" / path.name)
        assert [list(row.items())[:columns] for row in rows] == [
            list(row.items()) for row in read_csv(path)
        ]


@pytest.mark.parametrize(
    "words",
    [
        "extract",
        "extract --key-method stop_ids",
        "calendar --h3-resolution 7",
        "calendar --start 20250109 --end 2025-01-13",
        "calendar --start-date 20300101",
    ],
)
def test_agrees_with_the_reference(daytype, fortnight, tmp_path, words):
    assert_like_the_reference(daytype, fortnight, tmp_path, *words.split())


@pytest.mark.release_only
@pytest.mark.parametrize("command", ["extract", "calendar"])
def test_agrees_with_the_reference_on_a_real_feed(daytype, real_feed, tmp_path, command):
    assert_like_the_reference(daytype, real_feed("gunma-chuo-bus-202504"), tmp_path, command)
