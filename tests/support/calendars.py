"""Feeds given as the trips that run on each date."""

from collections import defaultdict
from datetime import date, timedelta

from .feeds import Feed


def days(first, last):
    """The set of dates from `first` to `last`, each a date or ISO text."""
    first, last = (date.fromisoformat(str(end)) for end in (first, last))
    return {first + timedelta(n) for n in range((last - first).days + 1)}


def weekly(week, first, last):
    """`week` runs from Monday to Sunday, as in "1111100"."""
    return {day for day in days(first, last) if week[day.weekday()] == "1"}


def feed_of(calendar):
    """`calendar` maps dates to numbers; trip n leaves 10 n minutes after midnight."""
    dates_of = defaultdict(list)
    for day, trips in sorted(calendar.items()):
        for trip in trips:
            dates_of[trip].append(f"{day:%Y%m%d}")
    feed, services = Feed(), {}
    for trip, dates in sorted(dates_of.items()):
        if tuple(dates) not in services:
            services[tuple(dates)] = f"s{len(services)}"
            feed.service(services[tuple(dates)], None, added=dates)
        departure = round(trip * 600)
        feed.trip("A B", departure, departure + 1800, service=services[tuple(dates)])
    return feed


def schedules_of(tables):
    """The set of trips of each DayType, from the tables of `extract`."""
    schedules = [set() for _ in tables["daytypes"]]
    for row in tables["daytype_trips"]:
        trip = row["pattern"], row["departure_time"], row["arrival_time"]
        schedules[int(row["daytype"])].add(trip)
    return schedules
