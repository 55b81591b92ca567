"""The interface of gtfs_daytype, so that its scripts run with only the import changed."""

import array
import datetime
import sys
import threading
from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, Unpack

from daytype import _core
from daytype._errors import warn
from daytype._feed import Feed
from daytype._options import ReadOptions, Source, settings
from daytype._result import Result


@dataclass(frozen=True, order=True)
class TripSpec:
    """A Route Pattern's key with a departure and an arrival, in seconds on the service day.

    `trip_id` names one trip that runs it, and plays no part in equality.
    """

    pattern: str
    dep: int
    arr: int
    trip_id: str = field(default="", compare=False)


@dataclass(frozen=True)
class RoutePattern:
    """A sequence of stops. `cells` are the tokens from which its key is made."""

    key: str
    stop_ids: tuple[str, ...]
    cells: tuple[str, ...]


class _Schedules:
    """The trips of an extraction, which stay in the library until someone asks for them."""

    def __init__(self, feed: Feed, extraction: Result) -> None:
        self.feed = feed
        self.sizes = [row["num_trips"] for row in extraction["daytypes"]]
        self._table = extraction["daytype_trips"]._handle
        self._lock = threading.Lock()
        self._resume: tuple[_core.CursorHandle, int] | None = None

    def trips_of(self, daytype: int) -> frozenset[TripSpec]:
        # The rows come in order of DayType, so a loop over DayTypes reads them once.
        start, count = sum(self.sizes[:daytype]), self.sizes[daytype]
        with self._lock:
            resume, self._resume = self._resume, None
            cursor, at = (
                resume if resume and resume[1] <= start else (_core.open_cursor(self._table), 0)
            )
            rows = _core.fetch(cursor, start - at, count)
            self._resume = cursor, start + count
        return frozenset(TripSpec(sys.intern(row[1]), *row[2:5]) for row in rows)


@dataclass(frozen=True)
class DayType:
    """The dates that run one set of trips. The set is built when `trips` is first read."""

    id: int
    dates: tuple[datetime.date, ...]
    representative_date: datetime.date
    trips: frozenset[TripSpec]

    if not TYPE_CHECKING:  # a type checker would otherwise allow any attribute

        def __getattr__(self, name):
            if name != "trips" or "_schedules" not in vars(self):
                raise AttributeError(f"'DayType' object has no attribute {name!r}")
            return vars(self).setdefault(name, self._schedules.trips_of(self.id))

    def __getstate__(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self)}


@dataclass(frozen=True)
class DayTypeResult:
    """A feed's DayTypes in order of first date, each date's DayType, and the patterns by key."""

    daytypes: tuple[DayType, ...]
    date_to_daytype: dict[datetime.date, int]
    route_patterns: dict[str, RoutePattern]

    def _repr_html_(self) -> str | None:
        schedules = _source_of(self.daytypes)
        return schedules.feed._repr_html_() if schedules else None


@dataclass(frozen=True)
class SimilarityResult:
    """The leading columns of a row of the table daytype_similarity."""

    daytype_a: int
    daytype_b: int
    epsilon_minutes: float
    matches: int
    size_a: int
    size_b: int
    distance: float
    containment_a_in_b: float
    containment_b_in_a: float
    unmatched_a: int
    unmatched_b: int
    trip_count_imbalance: int


def _lazy_daytype(number: int, dates: list[datetime.date], schedules: _Schedules) -> DayType:
    daytype = DayType.__new__(DayType)
    vars(daytype).update(
        id=number, dates=tuple(dates), representative_date=dates[0], _schedules=schedules
    )
    return daytype


def _patterns_of(extraction: Result) -> dict[str, RoutePattern]:
    patterns, is_ambiguous = {}, False
    for row in extraction["route_patterns"]:
        stop_ids, cells = (tuple(row[column].split("|")) for column in ("stop_ids", "cells"))
        patterns[row["pattern"]] = RoutePattern(row["pattern"], stop_ids, cells)
        is_ambiguous |= len(stop_ids) != row["num_stops"]
    if is_ambiguous:
        warn("some stop ids hold '|', and route_patterns has them split there")
    return patterns


def extract_daytypes(gtfs_path: Source, **options: Unpack[ReadOptions]) -> DayTypeResult:
    """Finds a feed's DayTypes. Takes `h3_resolution`, `key_method` and the rest of ReadOptions."""
    feed = Feed(gtfs_path, **options)
    extraction = feed.extract()
    schedules = _Schedules(feed, extraction)
    calendar = {row["date"]: row["daytype"] for row in extraction["calendar_daytypes"]}
    dates: list[list[datetime.date]] = [[] for _ in schedules.sizes]
    for date, number in calendar.items():
        dates[number].append(date)
    daytypes = tuple(_lazy_daytype(number, each, schedules) for number, each in enumerate(dates))
    # gtfs_daytype lists the dates DayType by DayType.
    by_daytype = {date: daytype.id for daytype in daytypes for date in daytype.dates}
    return DayTypeResult(daytypes, by_daytype, _patterns_of(extraction))


def _source_of(daytypes: tuple[DayType, ...]) -> _Schedules | None:
    """The extraction of which these are all the DayTypes, in order."""
    source: _Schedules | None = getattr(daytypes[0], "_schedules", None) if daytypes else None
    if source is None or [daytype.id for daytype in daytypes] != list(range(len(source.sizes))):
        return None
    return source if all(getattr(d, "_schedules", None) is source for d in daytypes) else None


def _compare_trips(daytypes: tuple[DayType, ...], epsilon_minutes: float) -> Result:
    patterns: dict[str, int] = {}
    trips = array.array("i")  # four numbers make a dt_trip
    for position, daytype in enumerate(daytypes):
        for trip in daytype.trips:
            pattern = patterns.setdefault(trip.pattern, len(patterns))
            trips.extend((position, pattern, trip.dep, trip.arr))
    return Result(_core.compare_trips(trips, len(daytypes), settings({"epsilon": epsilon_minutes})))


def compare_daytypes(
    daytypes: Iterable[DayType], *, epsilon_minutes: float = 0
) -> list[SimilarityResult]:
    """Compares each pair of DayTypes, which may come from several feeds or be built by hand."""
    daytypes = tuple(daytypes)
    if source := _source_of(daytypes):
        result = source.feed.compare(epsilon=epsilon_minutes, no_trips=True)
    else:
        result = _compare_trips(daytypes, epsilon_minutes)
    metrics = [each.name for each in fields(SimilarityResult)][3:]
    return [
        SimilarityResult(
            daytypes[row["daytype_a"]].id,
            daytypes[row["daytype_b"]].id,
            epsilon_minutes,
            *(row[name] for name in metrics),
        )
        for row in result["daytype_similarity"]
    ]
