"""Invented boardings for ten weeks of the first release, by date, route and hour."""

import math
import random
from collections.abc import Iterator
from datetime import date

from .gtfs import Row
from .town import FOUNDERS_DAY, PUBLIC_HOLIDAYS, SCHOOL_BREAKS, SERVICES, Release, days

PERIOD = days(date(2026, 5, 18), date(2026, 7, 26))
PEAK_BOARDINGS = {"1": 150, "2": 80, "loop": 45, "school": 110, "regatta": 190, "ferry": 40}


def bump(hour: int, centre: float, width: float) -> float:
    return math.exp(-(((hour - centre) / width) ** 2))


def demand(day: date, hour: int) -> float:
    """Relative to a school day's morning peak."""
    leisure = 0.08 + 0.4 * bump(hour, 13, 4)
    if day.weekday() == 5:
        return 1.3 * leisure
    if day.weekday() == 6 or day in PUBLIC_HOLIDAYS:
        return 0.7 * leisure
    if day == FOUNDERS_DAY:
        return 0.3 * leisure
    commuting = 0.85 * bump(hour, 7.7, 1.1) + 0.6 * bump(hour, 16.6, 1.5)
    return 0.8 * leisure + commuting * (0.7 if day in SCHOOL_BREAKS else 1)


def ridership(release: Release) -> Iterator[Row]:
    generator = random.Random(1)
    for day in PERIOD:
        weather = 0.94 + 0.12 * generator.random()
        served = {
            (run.route, start // 60)
            for run in release.runs
            if SERVICES[run.service].runs_on(day)
            for start in range(run.first, run.last + 1, run.headway)
        }
        for route, hour in sorted(served):
            noise = weather * (0.85 + 0.3 * generator.random())
            boardings = round(PEAK_BOARDINGS[route] * demand(day, hour) * noise)
            yield {"date": day, "route_id": route, "hour": hour, "boardings": boardings}
