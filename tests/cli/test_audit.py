"""`audit`: each kind of finding, and what must not be one."""

from datetime import date

import pytest

from support import SAMPLE_HOLIDAYS, Feed
from support.calendars import days, feed_of, weekly

WEEKDAY, SATURDAY, SUNDAY = set(range(40, 80)), set(range(100, 130)), set(range(200, 215))
TIDY = (
    dict.fromkeys(weekly("1111100", "2025-03-03", "2025-06-29"), WEEKDAY)
    | dict.fromkeys(weekly("0000010", "2025-03-03", "2025-06-29"), SATURDAY)
    | dict.fromkeys(weekly("0000001", "2025-03-03", "2025-06-29"), SUNDAY)
)


def on(trips, *dates):
    return {date.fromisoformat(str(day)): set(trips) for day in dates}


def shifted(trips, minutes):
    return {trip + minutes / 10 for trip in trips}


@pytest.fixture
def audit(daytype, make_feed, tmp_path):
    """The findings for the tidy calendar with some changes."""

    def run(changes, *arguments, holidays=None):
        if holidays:
            (tmp_path / "holidays.csv").write_text("date,name\n" + holidays)
            arguments += ("--holidays", tmp_path / "holidays.csv")
        feed = make_feed(feed_of(TIDY | changes))
        return daytype.json("audit", feed, *arguments)["tables"]["findings"]

    return run


def brief(findings):
    return [(row["kind"], row["num_trips_touched"], row["dates"]) for row in findings]


def test_a_tidy_feed_has_no_findings(daytype, make_feed):
    run = daytype("audit", make_feed(feed_of(TIDY)), "--check")
    assert run.stdout == "feed1.zip, 3 Mar to 29 Jun 2025: no findings\n"


def test_check_fails_on_findings(daytype, sample):
    assert daytype("audit", sample, "--check", status=1).stdout == daytype("audit", sample).stdout


def test_one_off(audit):
    assert audit(on(SATURDAY | {1, 2, 3}, "2025-04-12")) == [
        {
            "kind": "one_off",
            "num_trips_touched": 3,
            "num_dates": 1,
            "first_date": "2025-04-12",
            "last_date": "2025-04-12",
            "daytype": 3,
            "other_daytype": 1,
            "message": "Sat 12 Apr 2025 alone runs DT3, which is DT1 (the Saturday timetable) "
            "plus 3 trips.",
            "dates": "2025-04-12",
        }
    ]


def test_many_slight_one_offs_are_one_finding(audit):
    changes = {date(2025, 4, 7 + n): WEEKDAY - {40 + n} for n in (0, 1, 2, 3, 4, 7, 8)}
    findings = audit(changes | on(range(300, 330), "2025-05-05"))
    assert [(row["kind"], row["num_dates"], row["num_trips_touched"]) for row in findings] == [
        ("one_off", 1, 30),
        ("one_off", 7, 7),
    ]


def test_a_weekday_that_occurs_once_is_no_one_off(daytype, make_feed):
    week = {day: TIDY[day] for day in days("2025-03-03", "2025-03-13")}
    daytype("audit", make_feed(feed_of(week)), "--check")


def test_thin_days_have_under_half_the_usual_trips(audit):
    assert audit(on(range(40, 60), "2025-04-08", "2025-04-16")) == []
    assert brief(audit(on(range(40, 59), "2025-04-08"))) == [("thin_day", 21, "2025-04-08")]


def test_thin_days_of_one_daytype_share_a_finding(audit):
    (finding,) = audit(on(SUNDAY, "2025-04-18", "2025-04-21"))
    assert finding["message"] == (
        "Fri 18 Apr and Mon 21 Apr 2025 run DT2 (the Sunday timetable): "
        "15 trips instead of about 40."
    )


def test_gaps(audit):
    findings = audit(on([], *days("2025-04-04", "2025-04-06"), "2025-05-01", "2025-06-09"))
    assert brief(findings) == [
        ("gap", 85, "2025-04-04|2025-04-05|2025-04-06"),
        ("gap", 80, "2025-05-01|2025-06-09"),
    ]


def test_a_weekday_that_never_has_service_is_no_gap(audit):
    assert audit(on([], *weekly("0000001", "2025-03-03", "2025-06-29"))) == []


def test_an_incomplete_end_is_one_finding(audit):
    (finding,) = audit(on([40], *days("2025-06-30", "2025-12-28")) | on([], "2025-08-01"))
    assert (finding["kind"], finding["num_dates"]) == ("incomplete", 182)
    assert finding["num_trips_touched"] == 26 * (5 * 39 + 29 + 14) + 1
    assert "incomplete after 29 Jun 2025" in finding["message"]
    assert len(finding["dates"].split("|")) == 50


def test_small_shifts(audit):
    changes = on(WEEKDAY - {40, 41} | shifted({40, 41}, 2), "2025-05-06", "2025-05-07")
    (finding,) = audit(changes)
    assert brief([finding]) == [("small_shifts", 4, "2025-05-06|2025-05-07")]
    assert (finding["daytype"], finding["other_daytype"]) == (3, 0)
    assert len(audit(changes, "--epsilon", 2)) == 1
    assert audit(changes, "--epsilon", 1.9) == []


def test_shifts_with_another_change_are_not_only_shifts(audit):
    assert audit(on(shifted(WEEKDAY, 1) | {1}, "2025-05-06", "2025-05-07")) == []


def test_duplicates_are_those_on_a_common_date(daytype, make_feed):
    feed = Feed()
    feed.service("week", "1111100", "20250106", "20250202")
    feed.service("fridays", "0000100", "20250106", "20250202")
    feed.service("weekend", "0000011", "20250106", "20250202")
    for name in ("weekend", "week", "fridays"):
        feed.trip("A B", "8:00", "8:30", service=name, trip_id=name, route="7")
    path = make_feed(feed)
    tables = daytype.tables("audit", path)
    assert [(row["kind"], row["num_trips_touched"]) for row in tables["findings"]] == [
        ("duplicate_trips", "4")
    ]
    (row,) = tables["duplicate_trips"]
    assert (row["trip_id"], row["other_trip_id"], row["route_id"]) == ("fridays", "week", "7")
    assert (row["first_date"], row["num_dates"]) == ("2025-01-10", "4")


def test_holiday_that_runs_the_weekday_timetable(audit):
    (finding,) = audit({}, holidays="2025-05-01,May Day\n2025-05-03,A Saturday\n")
    assert (finding["kind"], finding["num_trips_touched"]) == ("ordinary_holiday", 40)
    assert (
        finding["message"] == "May Day (Thu 1 May 2025) runs the ordinary weekday timetable, DT0."
    )


def test_holidays_excuse_any_other_service(audit):
    changes = on(SUNDAY, "2025-04-18", "2025-04-22") | on([], "2025-04-21")
    changes |= on(SATURDAY, "2025-05-01") | on(SATURDAY - {100}, "2025-05-29")
    holidays = "2025-04-18,a\n2025-04-21,b\n2025-05-01,c\n2025-05-29,d\n"
    assert brief(audit(changes, holidays=holidays)) == [("thin_day", 25, "2025-04-22")]


def test_one_timetable_for_every_day_suits_holidays_too(audit):
    assert audit(on(WEEKDAY, *TIDY), holidays="2025-05-01,May Day\n") == []


def test_calendar_that_ends_in_9999(daytype, make_feed):
    feed = Feed()
    feed.service("week", "1111100", "20250106", "99991231")
    feed.service("saturday", "0000010", "20250106", "79991231")
    for service in ("week", "week", "saturday"):
        feed.trip("A B", "8:00", "8:30", service=service)
    findings = daytype.json("audit", make_feed(feed))["tables"]["findings"]
    assert [(row["kind"], row["first_date"], row["last_date"]) for row in findings] == [
        ("duplicate_trips", "2025-01-06", "9999-12-31"),
        ("gap", "8000-01-01", "9999-12-25"),
    ]


def test_the_sample_feed(daytype, sample):
    findings = daytype.tables("audit", sample, "--holidays", SAMPLE_HOLIDAYS)["findings"]
    assert {row["kind"] for row in findings} == {
        "duplicate_trips",
        "one_off",
        "ordinary_holiday",
        "small_shifts",
    }
    trips = [int(row["num_trips_touched"]) for row in findings]
    assert trips == sorted(trips, reverse=True)


@pytest.mark.parametrize(
    "name", ["halifax-transit-202508", "donan-bus-201912", "kochi-metro-201801"]
)
def test_tidy_published_feeds_have_no_findings(daytype, real_feed, name):
    daytype("audit", real_feed(name), "--check")


def test_published_feed_that_thins_out(daytype, real_feed):
    (finding,) = daytype.tables("audit", real_feed("via-rail-202401"))["findings"]
    assert (finding["kind"], finding["first_date"]) == ("incomplete", "2026-01-01")
