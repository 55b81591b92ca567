"""Random feeds, and changes to a feed that keep its timetable.

Few patterns and times close together make equal trips, overtaking and ties common.
"""

import copy
import random

from hypothesis import strategies

from support.feeds import Feed, to_clock

DATES = [f"202503{day:02}" for day in range(3, 24)]
PATTERNS = ("A B C", "C B A", "A B", "A B2 C", "A D B A")
ROUTES = {"R1": ("agency", 3), "R2": ("agency", 0), "R3": ("other", 3), "R4": ("other", 4)}
ID_COLUMNS = ("stop_id", "trip_id", "route_id", "service_id", "agency_id")


def _add_service(feed, name, pick):
    week = pick.choice([None, "1111100", "0000011", "".join(pick.choices("01", k=7))])
    start, end = sorted(pick.sample(DATES, 2))
    added, removed = (pick.sample(DATES, pick.randrange(least, 4)) for least in (1, 0))
    feed.service(name, week, start, end, added, removed)


def _make_flexible(row, pick):
    column = pick.choice(["location_id", "location_group_id"])
    row[column] = f"zone-{row['stop_id']}"
    row["start_pickup_drop_off_window"] = row["departure_time"]
    row["end_pickup_drop_off_window"] = "40:00:00"
    row.update(stop_id="", arrival_time="", departure_time="")


def _add_trip(feed, service, pick):
    stops = pick.choice(PATTERNS).split()
    start = pick.choice([8, 8, 8, 24]) * 3600 + pick.randrange(12) * pick.choice([60, 60, 45])
    end = start + 1200 + 60 * pick.randrange(4)
    trip = feed.trip(stops, start, end, service=service, route=pick.choice(list(ROUTES)))
    rows = feed.tables["stop_times"][-len(stops) :]
    for row, sequence in zip(rows, sorted(pick.sample(range(120), len(rows))), strict=True):
        row["stop_sequence"] = sequence
    trait = pick.randrange(10)
    if trait == 0:
        for hour in pick.sample([8, 9], pick.randint(1, 2)):
            span = {"start_time": f"{hour}:00:00", "end_time": f"{hour}:10:00"}
            feed.add("frequencies", trip_id=trip, **span, headway_secs=pick.choice([60, 150, 420]))
    elif trait == 1:
        _make_flexible(pick.choice(rows), pick)
    elif trait == 2:
        rows[0]["arrival_time"], rows[-1]["departure_time"] = map(to_clock, (start - 90, end + 90))
    elif trait == 3:
        rows[0]["departure_time"] = rows[-1]["arrival_time"] = ""


def random_feed(seed, trips=30):
    pick = random.Random(seed)
    feed = Feed()
    feed.add("agency", **feed.tables["agency"][0] | {"agency_id": "other", "agency_name": "Other"})
    for route, (agency, route_type) in ROUTES.items():
        feed.route(route, agency_id=agency, route_type=route_type)
    twin = feed.stop("B")
    feed.stop("B2", twin["stop_lat"], twin["stop_lon"])
    feed.service("base", "1111110", DATES[0], DATES[-1])
    services = [f"S{number}" for number in range(pick.randint(1, 4))]
    for service in services:
        _add_service(feed, service, pick)
    _add_trip(feed, "base", pick)
    for _ in range(trips):
        _add_trip(feed, pick.choice(["base", *services, *services]), pick)
    return feed


seeds = strategies.integers(0, 2**32)


def disguised(feed, seed):
    """The same timetable with other ids, and its rows and columns in another order."""
    pick = random.Random(seed)
    other = copy.deepcopy(feed)
    names = {}
    for rows in other.tables.values():
        pick.shuffle(rows)
        for row in rows:
            for column in ID_COLUMNS:
                if row.get(column):
                    row[column] = names.setdefault((column, row[column]), f"id {len(names)}")
        if rows:
            rows[0] = dict(pick.sample(list(rows[0].items()), len(rows[0])))
    return other
