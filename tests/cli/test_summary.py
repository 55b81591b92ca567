"""`summary`: typical days, relatives, the complete period and the screen."""

import re
import unicodedata
from collections import Counter
from datetime import date, timedelta
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import Feed, real_feeds
from support.calendars import days, feed_of, schedules_of, weekly

MONDAY = date(2025, 1, 6)
KINDS = {"weekday": range(5), "saturday": [5], "sunday": [6]}
ESCAPE = re.compile(r"\x1b\[[\d;]*m")


def distance(a, b):
    return 1 - Fraction(len(a & b), len(a | b))


def check_against_definitions(daytype, feed):
    tables = daytype.tables("extract", feed)
    schedules = schedules_of(tables)
    summary = daytype.json("summary", feed)
    for kind, weekdays in KINDS.items():
        counts = Counter(
            int(row["daytype"])
            for row in tables["calendar_daytypes"]
            if date.fromisoformat(row["date"]).weekday() in weekdays
        )
        sums = {
            one: sum(n * distance(schedules[one], schedules[other]) for other, n in counts.items())
            for one in sorted(counts)
        }
        assert summary["overview"][f"typical_{kind}"] == min(sums, key=sums.get, default=None)
    dates = [int(row["num_dates"]) for row in tables["daytypes"]]
    for own, row in zip(schedules, summary["tables"]["nearest_daytypes"], strict=True):
        others = [
            (distance(own, other), -dates[index], index)
            for index, other in enumerate(schedules)
            if other is not own and own & other
        ]
        expected = [None] * 4
        if others:
            least, _, index = min(others)
            other = schedules[index]
            expected = [index, float(least), len(own - other), len(other - own)]
        assert list(row.values())[1:] == expected


@given(
    st.lists(st.sets(st.integers(0, 9)), min_size=1, max_size=60).filter(any),
    st.sampled_from([0, 3, 40]),
)
def test_typical_days_and_relatives_follow_their_definitions(daytype, make_feed, trips, common):
    always = set(range(10, 10 + common))
    calendar = {MONDAY + timedelta(n): own | always for n, own in enumerate(trips)}
    check_against_definitions(daytype, make_feed(feed_of(calendar)))


@pytest.mark.release_only
@pytest.mark.parametrize("name", ["via-rail-202401", "trenitalia-202602", "keifuku-bus-202310"])
def test_definitions_hold_on_published_feeds(daytype, real_feed, name):
    check_against_definitions(daytype, real_feed(name))


def test_the_typical_day_is_central_rather_than_commonest(daytype, make_feed):
    trips = [{20, 21}, {20, 21}, {0, 1, 2, 3, 4}, {0, 1, 2, 3}, {0, 1, 2, 3, 5}]
    feed = make_feed(feed_of({MONDAY + timedelta(n): own for n, own in enumerate(trips)}))
    overview = daytype.json("summary", feed)["overview"]
    assert [overview[f"typical_{kind}"] for kind in KINDS] == [2, None, None]
    assert "weekday DT2, Saturday none, Sunday none" in daytype(feed).stdout


def test_more_daytypes_than_can_be_compared(daytype, make_feed):
    base = set(range(20, 60))
    calendar = {
        MONDAY + timedelta(n): base | {bit for bit in range(12) if n >> bit & 1}
        for n in range(2100)
    }
    feed = make_feed(feed_of(calendar))
    result = daytype.json("summary", feed)
    assert len({row["label"] for row in result["tables"]["daytypes"]}) == 2100
    assert all(row["nearest_daytype"] is not None for row in result["tables"]["nearest_daytypes"])
    assert result["overview"]["typical_weekday"] is not None
    assert "2,086 more DayTypes" in daytype(feed).stdout


def service(first, last, weekday_trips, weekend_trips):
    return {
        day: set(range(weekday_trips if day.weekday() < 5 else weekend_trips))
        for day in days(first, last)
    }


SPRING = service("2025-03-03", "2025-05-25", 20, 10)


@pytest.mark.parametrize(
    ("changes", "first", "last"),
    [
        ({}, "2025-03-03", "2025-05-25"),
        (service("2025-05-14", "2026-05-14", 2, 1), "2025-03-03", "2025-05-13"),
        (service("2025-05-26", "2025-05-28", 2, 1), "2025-03-03", "2025-05-25"),
        (service("2025-02-01", "2025-03-05", 3, 3), "2025-03-06", "2025-05-25"),
        (service("2024-12-25", "2024-12-25", 10, 10), "2025-03-03", "2025-05-25"),
        # None of these makes a feed incomplete: a summer timetable, a break, holidays at an end,
        # a festival.
        (service("2025-05-26", "2025-08-31", 16, 10), "2025-03-03", "2025-08-31"),
        (service("2025-04-01", "2025-04-20", 0, 0), "2025-03-03", "2025-05-25"),
        (service("2025-03-03", "2025-03-07", 10, 10), "2025-03-03", "2025-05-25"),
        (service("2025-04-04", "2025-04-06", 90, 90), "2025-03-03", "2025-05-25"),
    ],
)
def test_complete_period(daytype, make_feed, changes, first, last):
    overview = daytype.json("summary", make_feed(feed_of(SPRING | changes)))["overview"]
    assert (overview["complete_first_date"], overview["complete_last_date"]) == (first, last)


def test_says_when_thin_dates_sway_the_typical_days(daytype, make_feed):
    feed = make_feed(feed_of(SPRING | service("2025-05-26", "2026-05-14", 2, 1)))
    text = " ".join(daytype(feed).stdout.split())
    assert "3 Mar to 25 May 2025; far fewer trips run after" in text
    assert "--start-date 2025-03-03 --end-date 2025-05-25" in text


def test_whole_screen(daytype, make_feed):
    calendar = service("2025-01-08", "2025-02-16", 20, 10)
    calendar |= {date(2025, 1, 20): set(range(9)), date(2025, 2, 4): set()}
    feed = make_feed(feed_of(calendar))
    assert daytype("summary", feed).stdout == daytype(feed).stdout
    assert daytype(feed, "--width", 80).stdout.splitlines() == [
        "feed1.zip: Test Transit",
        "Service   8 Jan to 16 Feb 2025: 3 DayTypes on 39 dates, no service on 1",
        "Complete  throughout",
        "Typical   weekday DT0, Saturday DT1, Sunday DT1",
        "",
        "    Jan         Feb",
        "Mon     0  2  0  0  0",
        "Tue     0  0  0  -  0",
        "Wed  0  0  0  0  0  0",
        "Thu  0  0  0  0  0  0",
        "Fri  0  0  0  0  0  0",
        "Sat  1  1  1  1  1  1",
        "Sun  1  1  1  1  1  1",
        "    - is no service.",
        "",
        "         Dates  Trips  Hours  Nearest  Label",
        " 0  DT0     26     20     10  DT1 +10  Mon-Fri, 8 Jan to 14 Feb, except 2 dates",
        " 1  DT1     12     10      5  DT2 +1   Sat-Sun, 11 Jan to 16 Feb",
        " 2  DT2      1      9      5  DT1 -1   Mon 20 Jan, weekend service less 1 trip",
    ]


def test_unlisted_daytypes_borrow_the_letter_of_a_near_one(daytype, make_feed):
    calendar = service("2025-01-06", "2025-06-29", 60, 30)
    for n, day in enumerate(sorted(weekly("0010000", "2025-01-06", "2025-06-29"))):
        calendar[day] = calendar[day] - {n}
    text = daytype(make_feed(feed_of(calendar)), "--width", 80).stdout
    assert re.search(r"^Mon (A ){24}A$", text.replace("  ", " ").replace("  ", " "), re.MULTILINE)
    assert re.search(r"^Wed .*( +a){13}$", text, re.MULTILINE)
    assert "13 more DayTypes on 13 dates" in text


@pytest.mark.parametrize(("first", "last"), [("20250106", "99991231"), ("00010101", "20991231")])
def test_long_calendars_are_folded(daytype, make_feed, first, last):
    feed = Feed()
    feed.service("always", "1111111", first, last)
    feed.trip("A B", "8:00", "8:30", service="always")
    text = daytype(make_feed(feed)).stdout
    assert re.search(r"^Wed +(0 +)+(\. *){3} +(0 *)+$", text, re.MULTILINE)
    assert re.search(rf"^ +{int(first[:4])} +{last[:4]}$", text, re.MULTILINE)
    assert len(text.splitlines()) < 20


def test_says_which_part_of_a_long_calendar_is_shown(daytype, make_feed):
    calendar = service("2025-01-06", "2034-12-31", 2, 1)
    calendar |= {day: {0} for day in calendar if day.day == 13}
    text = daytype(make_feed(feed_of(calendar)), "--width", 80).stdout
    assert "This is 6 Jan 2025 to 5 Dec 2027" in text


def screen_width(line):
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in line)


def test_feed_text_is_cut_to_the_screen_and_stays_text(daytype, make_feed):
    feed = feed_of(SPRING)
    feed.tables["agency"][0]["agency_name"] = "\x7f\x1b[2J" + "京福バス" * 30
    lines = daytype(make_feed(feed), "--width", 80).stdout.splitlines()
    assert "\\x1b[2J京福バス" in lines[0]
    assert screen_width(lines[0]) in (79, 80)
    assert all(line.isascii() for line in lines[1:])


def test_colour_adds_nothing_but_colour(daytype, sample):
    coloured = daytype(sample, "--color").stdout
    assert len(set(re.findall(r"48;5;(\d+)m", coloured))) == 7
    plain = [line.rstrip() for line in ESCAPE.sub("", coloured).splitlines()]
    assert plain == daytype(sample).stdout.splitlines()


@pytest.mark.parametrize("width", [50, 80, 132])
def test_lines_fit_the_width(daytype, sample, width):
    assert max(map(len, daytype(sample, "--width", width).stdout.splitlines())) <= width


@pytest.mark.release_only
@pytest.mark.parametrize("path", real_feeds(), ids=lambda path: path.stem)
def test_published_feeds_fit_a_screen(daytype, path):
    lines = daytype(path, "--width", 80).stdout.splitlines()
    assert max(map(screen_width, lines)) <= 80
    assert len(lines) <= 60
