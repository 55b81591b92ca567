"""Invents large feeds that look like published ones: long ids, running times that change through
the day, and either a city's few calendars or a country's tens of thousands."""

import math
import random
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from io import TextIOWrapper
from itertools import accumulate
from pathlib import Path

DATES = [f"{date(2026, 1, 5) + timedelta(day):%Y%m%d}" for day in range(364)]  # from a Monday
WEEKS = ("1111100", "1111100", "1111100", "0000010", "0000001", "1111110", "1111111")
CLOCK = [f"{s // 3600:02}:{s // 60 % 60:02}:{s % 60:02}" for s in range(0, 30 * 3600, 30)]
ROWS_PER_ROUTE = 8000
HEADERS = {
    "agency": "agency_id,agency_name,agency_url,agency_timezone",
    "routes": "route_id,agency_id,route_short_name,route_type",
    "stops": "stop_id,stop_name,stop_lat,stop_lon",
    "trips": "route_id,service_id,trip_id,trip_headsign,direction_id",
    "stop_times": "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,timepoint",
    "calendar": "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,"
    "start_date,end_date",
    "calendar_dates": "service_id,date,exception_type",
    "frequencies": "trip_id,start_time,end_time,headway_secs",
}


@dataclass
class Trip:
    id: str
    route: int
    service: str
    direction: int
    stops: list[str]
    start: int  # in half minutes, as are the offsets
    offsets: list[int]


def write_zip(path: Path, tables: dict[str, Iterable[str]]) -> None:
    agency = {"agency": ["A,Invented Transit,https://example.org,Etc/UTC\n"]}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, lines in (agency | tables).items():
            with TextIOWrapper(archive.open(f"{name}.txt", "w", force_zip64=True), "utf-8") as text:
                text.write(HEADERS[name] + "\n")
                text.writelines(lines)


class Network:
    """Routes are added until their trips have `rows` stop times."""

    def __init__(self, rows: int, national: bool, seed: int) -> None:
        self.random = random.Random(seed)
        self.national = national
        self.stops: list[str] = []
        self.trips: list[Trip] = []
        self.services: dict[str, tuple[str, int]] = {}  # week, and the seed of its exceptions
        self.routes = 0
        while rows > 0:
            rows -= self.add_route(min(rows, ROWS_PER_ROUTE))

    def add_stops(self) -> list[str]:
        lat, lon = self.random.uniform(46, 49), self.random.uniform(5, 11)
        heading = self.random.uniform(0, math.tau)
        ids = []
        for _ in range(self.random.randint(12, 36)):
            heading += self.random.uniform(-0.5, 0.5)
            lat, lon = lat + 0.004 * math.cos(heading), lon + 0.006 * math.sin(heading)
            ids.append(f"{8500000 + len(self.stops)}:0:{self.random.randint(1, 4)}")
            self.stops.append(f"{ids[-1]},Stop {len(self.stops)},{lat:.6f},{lon:.6f}\n")
        return ids

    def add_service(self, number: int) -> str:
        """A city's routes share their services; a country's trips each have nearly their own."""
        name = f"TA+{len(self.services):05x}" if self.national else f"{self.routes // 40}-{number}"
        kinds = 3000 if self.national else 12
        self.services.setdefault(name, (WEEKS[number % len(WEEKS)], self.random.randrange(kinds)))
        return name

    def add_route(self, rows: int) -> int:
        stops = self.add_stops()
        variants = [stops, stops, stops[: len(stops) * 2 // 3], stops[3:]]
        legs = [self.random.choice((2, 2, 3, 4, 4, 6)) for _ in stops]
        by_period = [[0, *accumulate(round(leg * pace) for leg in legs)] for pace in (1, 1.2, 1.4)]
        services = [self.add_service(number) for number in range(94 if self.national else 5)]
        written = 0
        while written < rows:
            direction, service = self.random.randrange(2), self.random.choice(services)
            path = self.random.choice(variants)[:: -1 if direction else 1]
            start = 2 * self.random.randrange(5 * 60, 24 * 60)
            offsets = by_period[start // 240 % 3]
            name = f"{21000000 + len(self.trips)}-26WINTER-{self.routes}-{service}"
            self.trips.append(Trip(name, self.routes, service, direction, path, start, offsets))
            written += len(path)
        self.routes += 1
        return written

    def exceptions(self) -> Iterator[str]:
        """Whole weeks are dropped, as for holidays and works; a few other dates are added."""
        for service, (week, seed) in self.services.items():
            pick = random.Random(seed)
            dropped = set(pick.sample(range(52), 30 if self.national else 2))
            extra = set(pick.sample(range(len(DATES)), 6 if self.national else 1))
            for day, text in enumerate(DATES):
                usual = week[day % 7] == "1"
                if day // 7 in dropped if usual else day in extra:
                    yield f"{service},{text},{2 if usual else 1}\n"


def stop_times(trip: Trip) -> str:
    times = (CLOCK[trip.start + offset] for offset in trip.offsets)
    rows = enumerate(zip(trip.stops, times, strict=False), 1)
    return "".join([f"{trip.id},{time},{time},{stop},{n},0,1\n" for n, (stop, time) in rows])


def tables(network: Network) -> dict[str, Iterable[str]]:
    return {
        "routes": (f"R{route},A,{route},3\n" for route in range(network.routes)),
        "stops": network.stops,
        "trips": (
            f"R{t.route},{t.service},{t.id},To {t.stops[-1]},{t.direction}\n" for t in network.trips
        ),
        "stop_times": map(stop_times, network.trips),
        "calendar": (
            f"{service},{','.join(week)},{DATES[0]},{DATES[-1]}\n"
            for service, (week, _) in network.services.items()
        ),
        "calendar_dates": network.exceptions(),
    }


def write_timetable(path: Path, rows: int, national: bool = False, seed: int = 1) -> None:
    write_zip(path, tables(Network(rows, national, seed)))


def write_chains(path: Path, hours: int) -> None:
    """Every trip repeats each minute for `hours`, so all the runs of a pattern form one chain."""
    network = Network(2000, national=False, seed=1)
    frequencies = (
        f"{trip.id},00:00:{number % 60:02},{hours:02}:00:00,60\n"
        for number, trip in enumerate(network.trips)
    )
    for trip in network.trips:
        trip.offsets = network.trips[0].offsets
    write_zip(path, tables(network) | {"frequencies": frequencies})
