"""Tiny feeds written inline in tests.

    feed = Feed()
    feed.service("week", "1111100", "20250106", "20250119", removed=["20250108"])
    feed.trip("A B C", "8:00", "8:30", service="week")

Stops, routes and a daily service come into being when a trip first names them.
"""

import csv
import io
import zipfile
import zlib
from collections import defaultdict
from pathlib import Path

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


def to_seconds(time):
    """Seconds for "H:MM", "H:MM:SS" or a number of seconds."""
    if isinstance(time, int):
        return time
    return sum(int(part) * 60 ** (2 - i) for i, part in enumerate(time.split(":")))


def to_clock(time):
    seconds = to_seconds(time)
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"


class Feed:
    """`tables` maps a name such as "stops" to its rows, which are dicts and free to change."""

    def __init__(self):
        self.tables = defaultdict(list)
        self.add(
            "agency",
            agency_id="agency",
            agency_name="Test Transit",
            agency_url="https://example.org",
            agency_timezone="Etc/UTC",
        )

    def add(self, table, **row):
        self.tables[table].append(row)
        return row

    def stop(self, stop_id, lat=None, lon=None, **columns):
        """By default the position follows from the id: a point of a 400 m grid."""
        north, east = divmod(zlib.crc32(stop_id.encode()) % 250_000, 500)
        position = {
            "stop_lat": f"{45 + north * 0.004:.6f}" if lat is None else lat,
            "stop_lon": f"{7 + east * 0.005:.6f}" if lon is None else lon,
        }
        row = {"stop_id": stop_id, "stop_name": f"Stop {stop_id}"} | position | columns
        return self.add("stops", **row)

    def route(self, route_id, **columns):
        row = {"agency_id": "agency", "route_short_name": route_id, "route_type": 3} | columns
        return self.add("routes", route_id=route_id, **row)

    def service(
        self, service_id, days="1111111", start="20250106", end="20250112", added=(), removed=()
    ):
        """`days` runs from Monday to Sunday; with None there are only the added dates."""
        if days:
            week = dict(zip(WEEKDAYS, days, strict=True))
            self.add("calendar", service_id=service_id, **week, start_date=start, end_date=end)
        for kind, dates in ((1, added), (2, removed)):
            for date in dates:
                self.add("calendar_dates", service_id=service_id, date=date, exception_type=kind)

    def trip(self, stops, *times, service="daily", route="R1", trip_id=None, **columns):
        """Adds a trip and returns its id. Give a time for each stop, or just for the two ends."""
        stops = stops.split() if isinstance(stops, str) else stops
        trip_id = trip_id or f"T{len(self.tables['trips']) + 1}"
        self._declare(stops, route, service)
        self.add("trips", route_id=route, service_id=service, trip_id=trip_id, **columns)
        if len(times) != len(stops):
            first, last = map(to_seconds, times)
            times = [first + (last - first) * i // (len(stops) - 1) for i in range(len(stops))]
        for sequence, (stop, time) in enumerate(zip(stops, times, strict=True), 1):
            clock = to_clock(time)
            row = {"arrival_time": clock, "departure_time": clock, "stop_id": stop}
            self.add("stop_times", trip_id=trip_id, **row, stop_sequence=sequence)
        return trip_id

    def files(self):
        """The text of each table, by file name."""
        return {f"{name}.txt": _to_csv(rows) for name, rows in self.tables.items() if rows}

    def _declare(self, stops, route, service):
        for stop in stops:
            if not self._has("stops", "stop_id", stop):
                self.stop(stop)
        if not self._has("routes", "route_id", route):
            self.route(route)
        if service == "daily" and not self._has("calendar", "service_id", service):
            self.service(service)

    def _has(self, table, column, value):
        return any(row[column] == value for row in self.tables[table])


def _to_csv(rows):
    text = io.StringIO()
    columns = list(dict.fromkeys(column for row in rows for column in row))
    writer = csv.DictWriter(text, columns, lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


def write_feed(path, feed):
    """Writes a Feed, or text or bytes by file name, as a zip if `path` ends so, else a folder."""
    files = feed.files() if isinstance(feed, Feed) else feed
    files = {name: data.encode() if isinstance(data, str) else data for name, data in files.items()}
    if path.suffix == ".zip":
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, data in files.items():
                archive.writestr(name, data)
    else:
        for name, data in files.items():
            (path / name).parent.mkdir(parents=True, exist_ok=True)
            (path / name).write_bytes(data)
    return path


def read_feed(path):
    """A Feed holding the tables of a tidy UTF-8 zip or folder."""
    root = Path(path) if Path(path).is_dir() else zipfile.Path(path)
    feed = Feed()
    feed.tables.clear()
    for file in root.iterdir():
        if file.name.endswith(".txt"):
            text = io.StringIO(file.read_bytes().decode("utf-8-sig"), newline="")
            feed.tables[file.name.removesuffix(".txt")] = list(csv.DictReader(text))
    return feed
