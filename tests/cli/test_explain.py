from collections import Counter

import pytest
from hypothesis import given, strategies

from support.random_feeds import random_feed, seeds
from support.schedules import apply_changes, feed_of, hourly, nth_date, schedules_in


@pytest.fixture
def changed(make_feed):
    """On route R1 one trip goes and one is retimed; route R2 gains one. A gap follows."""
    feed = feed_of(
        [*hourly([7, 8]), ("A B", "9:00", "9:30")],
        [*hourly([7]), ("A B", "9:02", "9:29:30")],
        [],
        hourly([7]),
    )
    feed.trip("C B A", "25:00", "25:45", service="S1", route="R2", trip_id="night")
    return make_feed(feed)


def test_the_text_goes_by_route_then_trip_by_trip(daytype, changed):
    text = daytype("explain", changed, 0, 1).stdout
    assert text[text.index("\n\n") :].splitlines()[2:] == [
        "1 trip removed, 1 added, 1 shifted on 2 routes; 1 unchanged.",
        "Verdict: structural (each has trips that the other lacks).",
        "Distance: 0.800 at exact times, 0.500 allowing shifts of up to 5 min.",
        "",
        "By route",
        "  Route  Before  After  Removed  Added  Shifted",
        "  R1          3      2        1      0        1",
        "  R2          0      1        0      1        0",
        "",
        "Trip by trip",
        "  Route R1: Stop A to Stop B, 2 stops",
        "    removed  08:00-08:30",
        "    shifted  09:00:00-09:30:00  now 09:02:00-09:29:30  "
        "leaves 2 min later, arrives 30 s earlier",
        "  Route R2: Stop C to Stop A, 3 stops",
        "    added    25:00-25:45",
    ]


def test_the_table_has_old_and_new_times(daytype, changed):
    names = ("change", "route_id", "old_departure_time", "new_departure_time")
    names += ("arrival_shift_minutes", "first_stop_name", "old_trip_id", "new_trip_id")
    rows = daytype.tables("explain", changed, 0, 1)["trip_changes"]
    assert [tuple(row[name] for name in names) for row in rows] == [
        ("removed", "R1", "08:00:00", "", "", "Stop A", "T2", ""),
        ("shifted", "R1", "09:00:00", "09:02:00", "-0.5", "Stop A", "T3", "T5"),
        ("added", "R2", "", "25:00:00", "", "Stop C", "", "night"),
    ]


def test_beyond_epsilon_a_shift_is_a_removal_and_an_addition(daytype, changed):
    rows = daytype.tables("explain", changed, 0, 1, "--epsilon", 1)["trip_changes"]
    assert Counter(row["change"] for row in rows) == {"removed": 2, "added": 2}


@pytest.mark.parametrize("names", [("DT0", "dt1"), ("2025-01-06", "20250107"), ("0", "2025/01/07")])
def test_daytypes_and_dates_name_the_same(daytype, changed, names):
    assert daytype.files("explain", changed, *names) == daytype.files("explain", changed, 0, 1)


def test_a_date_without_service_has_lost_every_trip(daytype, changed):
    rows = daytype.tables("explain", changed, 0, nth_date(2))["trip_changes"]
    assert [(row["change"], row["new_daytype"]) for row in rows] == [("removed", "")] * 3
    assert "no service" in daytype("explain", changed, nth_date(2), 0).stdout
    assert "Neither" in daytype("explain", changed, nth_date(2), nth_date(2)).stdout


@pytest.mark.parametrize(
    ("days", "verdict"), [((0, nth_date(2)), "service_lost"), ((nth_date(2), 0), "service_gained")]
)
def test_a_date_without_service_has_its_own_verdict(daytype, changed, days, verdict):
    assert daytype.json("explain", changed, *days)["overview"]["verdict"] == verdict
    assert f"Verdict: {verdict} " in daytype("explain", changed, *days).stdout


def test_a_filter_leaves_dates_empty_and_not_outside(daytype, changed):
    arguments = ("explain", changed, nth_date(0), nth_date(1))
    assert daytype.json(*arguments, "--route", "R2")["overview"]["verdict"] == "service_gained"
    run = daytype(*arguments, "--start-date", nth_date(1), status=2)
    assert "2025-01-06 is left out by --start-date" in run.stderr


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("3", "no DT3: the feed's last DayType is DT2"),
        ("2024-12-31", "outside the feed's service, 2025-01-06 to 2025-01-09"),
        ("20250230", "neither a DayType"),
        ("1.0", "neither a DayType"),
        ("DT", "neither a DayType"),
        ("", "neither a DayType"),
    ],
)
def test_a_wrong_name_is_refused(daytype, changed, name, words):
    assert words in daytype("explain", changed, 0, name, status=2).stderr


def test_a_retimed_middle_stop_needs_all_times(daytype, make_feed):
    trips = ([("A B C", "8:00", middle, "8:20")] for middle in ("8:10", "8:12"))
    arguments = ("explain", make_feed(feed_of(*trips)), nth_date(0), nth_date(1))
    assert "only with --times all" in daytype(*arguments).stdout
    assert "same ends, 2 min later at Stop B" in daytype(*arguments, "--times", "all").stdout


def test_a_stop_within_the_tolerance_is_no_change(daytype, make_feed):
    feed = feed_of(hourly([8, 9], "A B"), hourly([8], "A B2") + hourly([9], "A B2", late=60))
    feed.stop("B", 45, 7)
    feed.stop("B2", 45.0002, 7)
    tables = daytype.tables("explain", make_feed(feed), 0, 1, "--stop-tolerance", 30)
    (row,) = tables["trip_changes"]
    assert row["change"] == "shifted"
    assert row["pattern"] == row["new_pattern"] != row["old_pattern"]


def test_a_long_list_is_cut_and_says_so(daytype, make_feed):
    feed = feed_of(hourly([0]), hourly(range(151)))
    feed.trip("B A", "8:00", "8:30", service="S1", route="R2")
    text = daytype("explain", make_feed(feed), 0, 1).stdout
    assert "and 51 more on this route" in text
    assert "Route R2" in text
    assert "This lists 100 of 151 changes" in text


def test_names_from_the_feed_stay_text(daytype, make_feed):
    feed = feed_of(hourly([7]), hourly([8]))
    feed.tables["stops"][0]["stop_name"] = "=1+1\x1b[2J"
    feed.tables["routes"][0]["route_short_name"] = "\x1b[31m"
    path = make_feed(feed)
    assert "\x1b" not in daytype("explain", path, 0, 1).stdout
    assert daytype.tables("explain", path, 0, 1)["trip_changes"][0]["first_stop_name"][:2] == "'="


@given(seeds, strategies.sampled_from([0, 1, 5]))
def test_the_changes_turn_a_into_b_and_agree_with_compare(daytype, make_feed, seed, epsilon):
    feed = make_feed(random_feed(seed, trips=60))
    tables = daytype.tables("compare", feed, "--epsilon", epsilon)
    schedules = schedules_in(tables["daytype_trips"])
    for pair in tables["daytype_similarity"][-2:]:
        a, b = pair["daytype_a"], pair["daytype_b"]
        rows = daytype.tables("explain", feed, a, b, "--epsilon", epsilon)["trip_changes"]
        assert apply_changes(schedules[a], rows) == schedules[b]
        counts = Counter(row["change"] for row in rows)
        assert counts["removed"] == int(pair["unmatched_a"])
        assert counts["added"] == int(pair["unmatched_b"])
        shifts = (r[f"{end}_shift_minutes"] for r in rows for end in ("departure", "arrival"))
        assert sum(abs(float(shift or 0)) for shift in shifts) == pytest.approx(
            2 * int(pair["matches"]) * float(pair["mean_shift_minutes"] or 0)
        )


def test_labour_day_in_halifax_is_sunday_less_four_trips(daytype, real_feed):
    feed = real_feed("halifax-transit-202508")
    rows = daytype.tables("explain", feed, "2025-08-31", "2025-09-01")["trip_changes"]
    assert [row["change"] for row in rows] == ["removed"] * 4
