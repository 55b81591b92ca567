"""Labels: the wording for known calendars, and the truth of every claim on any calendar."""

import re
from collections import defaultdict
from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import Feed, real_feeds
from support.calendars import days, feed_of, schedules_of, weekly

DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]
DAY_NAMES = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"]
NOUNS = {name: {i} for i, name in enumerate(DAY_NAMES)} | {
    "weekday": set(range(5)),
    "weekend day": {5, 6},
    "date": set(range(7)),
}
SERVICES = {
    "weekday": ["weekday"],
    "Saturday": ["saturday"],
    "Sunday": ["sunday"],
    "weekend": ["saturday", "sunday"],
    "daily": ["weekday", "saturday", "sunday"],
}
COUNTED = r"([\d,]+) ([A-Za-z ]+?)s"
DATE = rf"(\d+)(?: ({'|'.join(MONTHS)}))?(?: (\d{{4}}))?"


def labels(daytype, feed):
    return [row["label"] for row in daytype.tables("summary", feed)["daytypes"]]


def number(text):
    return int(text.replace(",", "")) if text else 0


class Claims:
    """Reads a label as a person would, and holds it against the dates."""

    def __init__(self, first, last):
        self.first, self.last = first, last

    def dates(self, text):
        """A missing month or year is that of the next date; failing that, the only one possible."""
        found, month, year = [], None, None
        for day, own_month, own_year in reversed(re.findall(DATE, text)):
            month, year = own_month or month, own_year or year
            years = [int(year)] if year else range(self.first.year, self.last.year + 1)
            wanted = [(y, MONTHS.index(month) + 1, int(day)) for y in years]
            span = self.first.timetuple()[:3], self.last.timetuple()[:3]
            (only,) = [civil for civil in wanted if span[0] <= civil <= span[1]]
            found.insert(0, date(*only))
        return found

    def check(self, text, dates):
        if match := re.fullmatch(rf"{COUNTED}(?: between (.*))?", text):
            self.check_exceptions(f"{match[1]} {match[2]}s", dates)
            assert not match[3] or self.dates(match[3]) == [min(dates), max(dates)]
        elif re.match(r"\w{3} \d", text):
            assert self.dates(text) == sorted(dates)
            assert re.findall("|".join(DAYS), text) == [DAYS[d.weekday()] for d in sorted(dates)]
        else:
            self.check_rule(text, dates)

    def check_rule(self, text, dates):
        pattern = r"(\S+?)( in alternate weeks)?, (.*?)(?:, except (.*?))?(?:, plus (.*))?"
        week, alternate, ranges, missing, extra = re.fullmatch(pattern, text).groups()
        ruled = set()
        all_ends = self.dates(ranges)
        if self.first.year != self.last.year and missing and all_ends[0].year == all_ends[-1].year:
            missing = re.sub(r"^\d+ \w{3}$", rf"\g<0> {all_ends[0].year}", missing)
        for part in ranges.split(" and "):
            ends = [all_ends.pop(0) for _ in part.split(" to ")]
            assert set(ends) <= dates
            ruled |= {d for d in days(ends[0], ends[-1]) if d.weekday() in weekdays_in(week)}
        if alternate:
            monday = min(dates) - timedelta(min(dates).weekday())
            ruled = {d for d in ruled if (d - monday).days % 14 < 7}
        self.check_exceptions(missing, ruled - dates)
        self.check_exceptions(extra, dates - ruled)

    def check_exceptions(self, text, dates):
        if match := re.fullmatch(COUNTED, text or ""):
            assert len(dates) == number(match[1])
            assert {d.weekday() for d in dates} <= NOUNS[match[2]]
        else:
            assert set(self.dates(text or "")) == dates


def weekdays_in(text):
    weekdays = set()
    for stretch in text.replace("Daily", "Mon-Sun").split("/"):
        first, last = DAYS.index(stretch[:3]), DAYS.index(stretch[-3:])
        weekdays |= {(first + i) % 7 for i in range((last - first) % 7 + 1)}
    return weekdays


def claimed_difference(text):
    """(added, removed)"""
    if match := re.fullmatch(r" with ([\d,]+) trips? (?:changed|retimed)", text):
        return number(match[1]), number(match[1])
    match = re.fullmatch(r"(?: plus ([\d,]+) trips?)?(?:,? less ([\d,]+)(?: trips?)?)?", text)
    return number(match[1]), number(match[2])


def check_all_claims(daytype, feed):
    tables = daytype.tables("compare", feed, "--epsilon", 0, "--no-trips")
    overview = daytype.json("summary", feed)["overview"]
    differences = defaultdict(lambda: (0, 0))
    for row in tables["daytype_similarity"]:
        a, b, only_a, only_b = (
            int(row[c + s]) for c in ("daytype", "unmatched") for s in ("_a", "_b")
        )
        differences[a, b], differences[b, a] = (only_a, only_b), (only_b, only_a)
    dates = defaultdict(set)
    for row in tables["calendar_daytypes"]:
        dates[int(row["daytype"])].add(date.fromisoformat(row["date"]))
    claims = Claims(*(date.fromisoformat(overview[end]) for end in ("first_date", "last_date")))
    for index, row in enumerate(tables["daytypes"]):
        about_dates, service, difference = re.fullmatch(
            r"(.*?)(?:, (\w+) service(.*))?", row["label"]
        ).groups()
        claims.check(about_dates, dates[index])
        for kind in SERVICES.get(service, []):
            assert claimed_difference(difference) == differences[index, overview[f"typical_{kind}"]]


def label_for(daytype, make_feed, dates):
    """The label of a timetable that runs on these dates and shares no trip with another."""
    (label,) = labels(daytype, make_feed(feed_of({day: {0} for day in dates})))
    return label


AUTUMN = weekly("1111100", "2025-09-02", "2025-12-19")


@pytest.mark.parametrize(
    ("dates", "label"),
    [
        (AUTUMN, "Mon-Fri, 2 Sep to 19 Dec"),
        (AUTUMN - {date(2025, 10, 13)}, "Mon-Fri, 2 Sep to 19 Dec, except 13 Oct"),
        (AUTUMN - days("2025-10-13", "2025-10-15"), "Mon-Fri, 2 Sep to 19 Dec, except 3 dates"),
        (AUTUMN - days("2025-10-11", "2025-11-02"), "Mon-Fri, 2 Sep to 10 Oct and 3 Nov to 19 Dec"),
        (AUTUMN | {date(2025, 10, 4)}, "Mon-Fri, 2 Sep to 19 Dec, plus 4 Oct"),
        (AUTUMN | {date(2026, 6, 1)}, "Mon-Fri, 2 Sep to 19 Dec, plus 1 Jun"),
        (
            weekly("0000001", "2025-09-01", "2025-12-01") | days("2025-11-04", "2025-11-05"),
            "Sun, 7 Sep to 30 Nov, plus 2 weekdays",
        ),
        (weekly("1111001", "2025-03-02", "2025-03-31"), "Sun-Thu, 2 to 31 Mar"),
        (weekly("1010100", "2025-03-03", "2025-04-30"), "Mon/Wed/Fri, 3 Mar to 30 Apr"),
        (weekly("1111100", "2025-05-01", "2025-05-06"), "Mon-Fri, 1 to 6 May"),
        (days("2025-12-29", "2025-12-31"), "Mon-Wed, 29 to 31 Dec"),
        (days("2025-04-01", "2026-03-31"), "Daily, 1 Apr to 31 Mar"),
        (days("2025-04-01", "2026-04-01"), "Daily, 1 Apr 2025 to 1 Apr 2026"),
        (
            {date(2025, 9, 1), date(2025, 9, 30), date(2025, 10, 13), date(2025, 11, 11)},
            "4 weekdays between 1 Sep and 11 Nov",
        ),
        ({date(2025, 7, 19)}, "Sat 19 Jul"),
        ({date(2025, 12, 25), date(2026, 1, 1)}, "Thu 25 Dec and Thu 1 Jan"),
        (
            {d for d in AUTUMN if d.isocalendar().week % 2 == 0},
            "Mon-Fri in alternate weeks, 2 Sep to 12 Dec",
        ),
        (
            {date(2025, 1, 4) + timedelta(weeks=w) for w in (0, 5, 11, 20, 26)},
            "5 Saturdays between 4 Jan and 5 Jul",
        ),
    ],
)
def test_wording(daytype, make_feed, dates, label):
    assert label_for(daytype, make_feed, dates) == label


@pytest.mark.parametrize(
    ("trips", "wording"),
    [
        (range(16), "less 4 trips"),
        (range(21), "plus 1 trip"),
        (range(1, 21), "with 1 trip changed"),
        ([n + 0.5 for n in range(20)], "with 20 trips retimed"),
        ([0.6, *range(1, 20)], "with 1 trip changed"),
        (range(1, 22), "plus 2 trips, less 1"),
    ],
)
def test_holidays_are_described_by_the_service_that_they_borrow(daytype, make_feed, trips, wording):
    calendar = {day: set(range(100, 140)) for day in AUTUMN}
    calendar |= {day: set(range(20)) for day in weekly("0000001", "2025-09-02", "2025-12-19")}
    calendar |= {date(2025, *day): set(trips) for day in [(9, 15), (10, 14), (11, 5), (12, 8)]}
    assert labels(daytype, make_feed(feed_of(calendar)))[2] == (
        f"4 weekdays, Sunday service {wording}"
    )


def test_calendar_that_ends_in_9999(daytype, make_feed):
    feed = Feed()
    feed.service("week", "1111100", "20250106", "99991231", removed=["50000101"])
    feed.service("end", "0000011", "20250106", "99991231", added=["50000101"])
    feed.trip("A B", "8:00", "8:30", service="week")
    feed.trip("A B", "9:00", "9:30", service="end")
    assert labels(daytype, make_feed(feed)) == [
        "Mon-Fri, 6 Jan 2025 to 31 Dec 9999, except 1 Jan 5000",
        "Sat-Sun, 11 Jan 2025 to 26 Dec 9999, plus 1 Jan 5000",
    ]


@st.composite
def feeds(draw):
    """Overlapping weekly services with exceptions, over a few weeks or a few years."""
    length = draw(st.sampled_from([20, 120, 800]))
    stamps = st.integers(0, length).map(lambda n: f"{date(2023, 11, 1) + timedelta(n):%Y%m%d}")
    feed = Feed()
    for index in range(draw(st.integers(1, 4))):
        week = f"{draw(st.sampled_from([124, 127, 3, 1]) | st.integers(1, 127)):07b}"
        added = draw(st.sets(stamps, min_size=1, max_size=6))
        removed = draw(st.sets(stamps, max_size=6)) - added
        start, end = sorted([draw(stamps), draw(stamps)])
        feed.service(f"s{index}", week, start, end, sorted(added), sorted(removed))
        for trip in range(draw(st.sampled_from([1, 2, 12]))):
            feed.trip("A B", 3600 * index + 60 * trip, 80000, service=f"s{index}")
    return feed


@given(feeds())
def test_claims_hold_on_any_calendar(daytype, make_feed, feed):
    check_all_claims(daytype, make_feed(feed))


@given(feeds())
def test_labels_do_not_depend_on_how_the_calendar_is_written(daytype, make_feed, feed):
    path = make_feed(feed)
    tables = daytype.tables("extract", path)
    schedules = schedules_of(tables)
    numbers = {trip: n for n, trip in enumerate(sorted(set().union(*schedules)))}
    by_date = {
        date.fromisoformat(row["date"]): {numbers[t] for t in schedules[int(row["daytype"])]}
        for row in tables["calendar_daytypes"]
    }
    assert labels(daytype, make_feed(feed_of(by_date))) == labels(daytype, path)


@pytest.mark.release_only
@pytest.mark.parametrize("path", real_feeds(), ids=lambda path: path.stem)
def test_claims_hold_on_published_feeds(daytype, path):
    check_all_claims(daytype, path)


def test_holidays_of_a_published_feed(daytype, real_feed):
    assert labels(daytype, real_feed("halifax-transit-202508"))[3] == (
        "4 weekdays, Sunday service less 4 trips"
    )
