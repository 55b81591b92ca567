"""Turns a release of the town's timetable into GTFS tables."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise

from .town import AGENCIES, RETURN_BAY, SERVICES, STATION, Point, Release, Run

Row = dict[str, object]

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
ORIGIN_LAT, ORIGIN_LON = 54.2, 0.6  # open sea, so that no real place is meant
METRES_PER_DEGREE = 111_195
WEBSITE = "https://example.org/wrenmouth"
ID_KINDS = {"parent_station": "stop_id"} | {
    f"{kind}_id": f"{kind}_id" for kind in ("stop", "route", "service", "trip", "shape", "block")
}


@dataclass
class Trip:
    run: Run
    stops: list[str]
    times: list[int]  # minutes
    block: int = 0

    @property
    def shape(self) -> str:
        name = f"{self.run.route}-{'back' if self.run.direction else 'out'}"
        if self.run.turn_at:
            return f"{name}-short"
        # A second drawing of the same streets, as feeds often have.
        return f"{name}-b" if name == "1-out" and self.run.service == "saturday" else name


def clock(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}:00"


def position(point: Point, prefix: str) -> Row:
    lat = ORIGIN_LAT + point[1] / METRES_PER_DEGREE
    lon = ORIGIN_LON + point[0] / METRES_PER_DEGREE / math.cos(math.radians(ORIGIN_LAT))
    return {f"{prefix}_lat": f"{lat:.6f}", f"{prefix}_lon": f"{lon:.6f}"}


def stops_and_offsets(release: Release, run: Run) -> tuple[list[str], list[int]]:
    route = release.routes[run.route]
    stops = route.stops.split()
    legs = (math.dist(release.stops[a][1], release.stops[b][1]) for a, b in pairwise(stops))
    metres = [0.0, *accumulate(legs)]
    offsets = [round(route.minutes * distance / metres[-1]) for distance in metres]
    count = stops.index(run.turn_at) + 1 if run.turn_at else len(stops)
    stops, offsets = stops[:count], offsets[:count]
    if run.direction:
        stops = [RETURN_BAY.get(stop, stop) for stop in reversed(stops)]
        offsets = [offsets[-1] - offset for offset in reversed(offsets)]
    return stops, offsets


def assign_blocks(trips: list[Trip]) -> None:
    """Within a route and service, a trip takes the first vehicle that waits at its terminal."""
    fleets: dict[tuple[str, str], list[Trip]] = defaultdict(list)
    for trip in trips:
        fleet = fleets[trip.run.route, trip.run.service]
        waiting = (
            last.block
            for last in fleet
            if last.times[-1] < trip.times[0]
            and last.stops[-1] in (trip.stops[0], RETURN_BAY.get(trip.stops[0]))
        )
        trip.block = next(waiting, len(fleet))
        fleet[trip.block : trip.block + 1] = [trip]


def make_trips(release: Release) -> list[Trip]:
    trips = []
    for run in release.runs:
        stops, offsets = stops_and_offsets(release, run)
        for start in range(
            run.first, (run.first if run.as_frequency else run.last) + 1, run.headway
        ):
            trips.append(Trip(run, stops, [start + offset for offset in offsets]))
    trips.sort(key=lambda trip: (trip.run.route, trip.run.service, trip.times[0]))
    assign_blocks(trips)
    return trips


def trip_rows(release: Release, trips: list[Trip]) -> Iterator[tuple[str, Row]]:
    numbers: Counter[str] = Counter()
    for trip in trips:
        run = trip.run
        group = f"{run.route}-{run.service}"
        numbers[group] += 1
        key: Row = {"trip_id": f"{group}-{numbers[group]:02}"}
        details: Row = {
            "trip_headsign": release.stops[trip.stops[-1]][0].split(",")[0],
            "direction_id": run.direction,
            "block_id": f"{group}-{'ABCDEFGH'[trip.block]}",
            "shape_id": trip.shape,
        }
        yield "trips", {"route_id": run.route, "service_id": run.service} | key | details
        for sequence, (stop, time) in enumerate(zip(trip.stops, trip.times, strict=True), 1):
            times = {"arrival_time": clock(time), "departure_time": clock(time)}
            yield "stop_times", key | times | {"stop_id": stop, "stop_sequence": sequence}
        if run.as_frequency:
            span = {"start_time": clock(run.first), "end_time": clock(run.last + 1)}
            yield "frequencies", key | span | {"headway_secs": run.headway * 60, "exact_times": 1}


def street(a: Point, b: Point) -> list[Point]:
    """The points from one stop up to the next: a gentle bend, the same in both directions."""
    east, north = b[0] - a[0], b[1] - a[1]
    side = 0.08 if a < b else -0.08
    bends = ((step / 4, side * math.sin(math.pi * step / 4)) for step in range(4))
    return [(a[0] + east * t - north * bend, a[1] + north * t + east * bend) for t, bend in bends]


def shape_rows(release: Release, trips: list[Trip]) -> Iterator[tuple[str, Row]]:
    for shape, stops in {trip.shape: trip.stops for trip in trips}.items():
        corners = [release.stops[stop][1] for stop in stops]
        points = [point for a, b in pairwise(corners) for point in street(a, b)] + corners[-1:]
        shift = 4 if shape.endswith("-b") else 0
        for sequence, (east, north) in enumerate(points, 1):
            place = position((east + shift, north), "shape_pt")
            yield "shapes", {"shape_id": shape} | place | {"shape_pt_sequence": sequence}


def stop_rows(release: Release, trips: list[Trip]) -> Iterator[tuple[str, Row]]:
    used = {STATION, *(stop for trip in trips for stop in trip.stops)}
    for stop, (name, point) in release.stops.items():
        if stop in used:
            parent = STATION if stop.startswith(f"{STATION}-") else ""
            kind: Row = {"location_type": int(stop == STATION), "parent_station": parent}
            yield "stops", {"stop_id": stop, "stop_name": name} | position(point, "stop") | kind


def route_rows(release: Release) -> Iterator[tuple[str, Row]]:
    for agency, name in AGENCIES.items():
        contact: Row = {"agency_url": WEBSITE, "agency_timezone": "Europe/London"}
        yield "agency", {"agency_id": agency, "agency_name": name} | contact
    for route_id in dict.fromkeys(run.route for run in release.runs):
        route = release.routes[route_id]
        row: Row = {
            "route_id": route_id,
            "agency_id": route.agency,
            "route_short_name": route.name,
            "route_long_name": route.description,
            "route_type": route.route_type,
            "route_color": route.colour,
            "route_text_color": "FFFFFF",
        }
        yield "routes", row


def calendar_rows(release: Release) -> Iterator[tuple[str, Row]]:
    first, last = f"{release.dates[0]:%Y%m%d}", f"{release.dates[-1]:%Y%m%d}"
    for name in dict.fromkeys(run.service for run in release.runs):
        service = SERVICES[name]
        key: Row = {"service_id": name}
        if "1" in service.week:
            week = dict(zip(WEEKDAYS, service.week, strict=True))
            yield "calendar", key | week | {"start_date": first, "end_date": last}
        for day in release.dates:
            if service.runs_on(day) != (service.week[day.weekday()] == "1"):
                kind = 1 if service.runs_on(day) else 2
                yield "calendar_dates", key | {"date": f"{day:%Y%m%d}", "exception_type": kind}
    about: Row = {
        "feed_publisher_name": AGENCIES["buses"],
        "feed_publisher_url": WEBSITE,
        "feed_lang": "en",
        "feed_start_date": first,
        "feed_end_date": last,
        "feed_version": release.version,
        "feed_contact_url": WEBSITE,
    }
    yield "feed_info", about


def number_ids(rows: list[Row]) -> None:
    numbers: dict[str, dict[object, int]] = defaultdict(dict)
    for row in rows:
        for column, kind in ID_KINDS.items():
            if row.get(column):
                row[column] = numbers[kind].setdefault(row[column], 101 + len(numbers[kind]))


def tables(release: Release) -> dict[str, list[Row]]:
    trips = make_trips(release)
    rows = [
        *route_rows(release),
        *stop_rows(release, trips),
        *calendar_rows(release),
        *trip_rows(release, trips),
        *shape_rows(release, trips),
    ]
    if release.numbered_ids:
        number_ids([row for _, row in rows])
    by_table = defaultdict(list)
    for table, row in rows:
        by_table[table].append(row)
    return by_table
