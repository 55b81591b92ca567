"""Feeds made from schedules, and schedules read back from result tables."""

from collections import defaultdict
from datetime import date, timedelta

from support.feeds import Feed

FIRST_DATE = date(2025, 1, 6)


def nth_date(number):
    return f"{FIRST_DATE + timedelta(number):%Y%m%d}"


def feed_of(*schedules):
    """Runs each schedule on a date of its own. A trip is its stops, then its times."""
    feed = Feed()
    for number, trips in enumerate(schedules):
        feed.service(f"S{number}", None, added=[nth_date(number)])
        for trip in trips:
            feed.trip(*trip, service=f"S{number}")
    return feed


def hourly(hours, stops="A B", late=0):
    """Half-hour trips that leave `late` seconds after each of the hours."""
    return [(stops, hour * 3600 + late, hour * 3600 + 1800 + late) for hour in hours]


def schedules_in(daytype_trips):
    """The set of (pattern, departure, arrival) of each DayType, all as text."""
    found = defaultdict(set)
    for row in daytype_trips:
        found[row["daytype"]].add((row["pattern"], row["departure_time"], row["arrival_time"]))
    return found


def apply_changes(schedule, changes):
    """The schedule after the rows of trip_changes.csv or deviations.csv, each used in full."""
    old = [(r["old_pattern"], r["old_departure_time"], r["old_arrival_time"]) for r in changes]
    new = [(r["pattern"], r["new_departure_time"], r["new_arrival_time"]) for r in changes]
    old, new = ([trip for trip in trips if trip[1]] for trips in (old, new))
    kept = schedule - set(old)
    assert len(kept) == len(schedule) - len(old)
    assert len(kept | set(new)) == len(kept) + len(new)
    return kept | set(new)
