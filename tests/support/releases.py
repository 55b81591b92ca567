"""Feeds laid out in metres, and second releases of a feed."""

import copy
import math
import random

from support.feeds import Feed

EARTH_RADIUS = 6_371_008.8
HOME = (45.0, 7.0)


def point_at(east, north, origin=HOME):
    """The latitude and longitude so many metres from the origin."""
    lat = origin[0] + math.degrees(north / EARTH_RADIUS)
    lon = origin[1] + math.degrees(east / EARTH_RADIUS / math.cos(math.radians(origin[0])))
    return lat, math.remainder(lon, 360)


def add_shape(feed, shape_id, places, origin=HOME):
    for sequence, place in enumerate(places):
        lat, lon = point_at(*place, origin)
        row = {"shape_pt_lat": lat, "shape_pt_lon": lon, "shape_pt_sequence": sequence}
        feed.add("shapes", shape_id=shape_id, **row)


def add_line(feed, places, shape=None, origin=HOME, times=("8:00", "8:30"), **columns):
    """Adds a trip through (east, north) places, along the places of `shape` if that is given."""
    stops = [f"{east}/{north}" for east, north in places]
    known = {row["stop_id"] for row in feed.tables["stops"]}
    for stop, place in dict(zip(stops, places, strict=True)).items():
        if stop not in known:
            feed.stop(stop, *point_at(*place, origin))
    if shape:
        columns["shape_id"] = f"shape{len(feed.tables['trips'])}"
        add_shape(feed, columns["shape_id"], shape, origin)
    return feed.trip(stops, *times, **columns)


def feed_of_line(places, **arguments):
    feed = Feed()
    add_line(feed, places, **arguments)
    return feed


def timetable(start, end, days="1111111", departures=("8:00", "9:00"), **service):
    """A feed with one route, whose trips take half an hour."""
    feed = Feed()
    feed.service("main", days, start, end, **service)
    for departure in departures:
        hours, minutes = map(int, departure.split(":"))
        seconds = hours * 3600 + minutes * 60
        feed.trip("A B C", seconds, seconds + 1800, service="main")
    return feed


def disguised(feed):
    """A copy with all ids renamed, rows shuffled and coordinates rounded to five decimals."""
    other = copy.deepcopy(feed)
    for rows in other.tables.values():
        random.Random(1).shuffle(rows)
        for row in rows:
            for column, value in row.items():
                if value and column != "direction_id" and column.endswith(("_id", "_station")):
                    row[column] = f"x{value[::-1]}"
                elif value and column.endswith(("_lat", "_lon")):
                    row[column] = f"{float(value):.5f}"
    return other
