"""The method, written as plainly as possible and sharing nothing with the library.

It expands every date into its trips and solves each matching as a dense assignment problem.
"""

import hashlib
from collections import defaultdict
from datetime import date, timedelta

import h3
import numpy as np
from scipy.optimize import linear_sum_assignment

from support.feeds import WEEKDAYS, to_seconds


def _date(text):
    return date.fromisoformat(str(text))


def _service_dates(feed):
    dates = defaultdict(set)
    for row in feed.tables["calendar"]:
        first, last = _date(row["start_date"]), _date(row["end_date"])
        days = (first + timedelta(n) for n in range((last - first).days + 1))
        dates[row["service_id"]] |= {day for day in days if row[WEEKDAYS[day.weekday()]] == "1"}
    for kind, change in ((1, set.add), (2, set.discard)):
        for row in feed.tables["calendar_dates"]:
            if int(row["exception_type"]) == kind:
                change(dates[row["service_id"]], _date(row["date"]))
    return dates


def _token(row, stops, resolution):
    if row.get("location_id"):
        return f"location:{row['location_id']}"
    if row.get("location_group_id"):
        return f"group:{row['location_group_id']}"
    if resolution is None:
        return row["stop_id"]
    stop = stops[row["stop_id"]]
    return h3.latlng_to_cell(float(stop["stop_lat"]), float(stop["stop_lon"]), resolution)


def _time(row, *columns):
    return to_seconds(next(row[column] for column in columns if row.get(column)))


def _runs(feed, trip_id, stops, resolution):
    """The (pattern, departure, arrival) of each run of a trip."""
    rows = [row for row in feed.tables["stop_times"] if row["trip_id"] == trip_id]
    rows.sort(key=lambda row: int(row["stop_sequence"]))
    tokens = "|".join(_token(row, stops, resolution) for row in rows)
    pattern = "rp_" + hashlib.sha1(tokens.encode()).hexdigest()[:16]
    departure = _time(rows[0], "departure_time", "arrival_time", "start_pickup_drop_off_window")
    arrival = _time(rows[-1], "arrival_time", "departure_time", "end_pickup_drop_off_window")
    starts = [
        start
        for row in feed.tables["frequencies"]
        if row["trip_id"] == trip_id
        for start in range(
            to_seconds(row["start_time"]), to_seconds(row["end_time"]), int(row["headway_secs"])
        )
    ]
    return [(pattern, start, start + arrival - departure) for start in starts or [departure]]


def runs_by_date(feed, resolution=15):
    """Each date with service, in order, and the trip ids of each of its specifications.

    With no resolution, tokens are stop ids.
    """
    dates = _service_dates(feed)
    stops = {row["stop_id"]: row for row in feed.tables["stops"]}
    found = defaultdict(lambda: defaultdict(list))
    for trip in feed.tables["trips"]:
        runs = _runs(feed, trip["trip_id"], stops, resolution)
        for day in dates[trip["service_id"]]:
            for spec in runs:
                found[day.isoformat()][spec].append(trip["trip_id"])
    return dict(sorted(found.items()))


def daytypes(runs):
    """Each distinct schedule and its dates, in order of first date."""
    found = defaultdict(list)
    for day, specs in runs.items():
        found[frozenset(specs)].append(day)
    return list(found.items())


def match(a, b, epsilon):
    """The size of a largest matching, and the least seconds by which one shifts both ends."""
    size = total = 0
    reward = 10**9  # for one more match, which outweighs any shift
    for pattern in {spec[0] for spec in a} & {spec[0] for spec in b}:
        left, right = (np.array([s[1:] for s in side if s[0] == pattern]) for side in (a, b))
        shifts = abs(left[:, None] - right[None, :])
        costs = np.where(shifts.max(axis=2) <= epsilon * 60, shifts.sum(axis=2) - reward, 0)
        chosen = [int(cost) for cost in costs[linear_sum_assignment(costs)] if cost]
        size += len(chosen)
        total += sum(chosen) + reward * len(chosen)
    return size, total


def metrics(a, b, epsilon, near=0.1):
    """The columns of daytype_similarity.csv for two schedules."""
    matches, shift = match(a, b, epsilon)
    both = len(a) + len(b)
    exact = len(a ^ b) / len(a | b)
    distance = (both - 2 * matches) / (both - matches)
    verdicts = {
        "identical": exact == 0,
        "retimed": distance == 0,
        "near_identical": exact <= near,
        "timing_variation": distance <= near,
        "nested": matches == min(len(a), len(b)),
        "disjoint": matches == 0,
        "structural": True,
    }
    return {
        "matches": matches,
        "size_a": len(a),
        "size_b": len(b),
        "distance": distance,
        "containment_a_in_b": matches / len(a),
        "containment_b_in_a": matches / len(b),
        "unmatched_a": len(a) - matches,
        "unmatched_b": len(b) - matches,
        "trip_count_imbalance": abs(len(a) - len(b)),
        "gap": exact - distance,
        "unmatched": both - 2 * matches,
        "matched_share": 2 * matches / both,
        "imbalance": abs(len(a) - len(b)) / max(len(a), len(b)),
        "mean_shift_minutes": shift / 120 / matches if matches else None,
        "verdict": next(verdict for verdict, holds in verdicts.items() if holds),
    }
