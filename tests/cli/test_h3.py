"""H3 cells equal those of the h3 package.

DAYTYPE_H3_POINTS sets how many points of each kind are tried at each resolution; 100000 makes
about ten million in all.
"""

import itertools
import os

import h3
import numpy as np
import pytest

from support import SANITIZED, Feed

COUNT = int(os.environ.get("DAYTYPE_H3_POINTS", "300" if SANITIZED else "2000"))
STOPS_IN_A_TRIP = 1000


def to_vectors(points):
    lat, lon = np.radians(points).T
    return np.c_[np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]


def to_points(vectors):
    x, y, z = vectors.T
    return np.degrees(np.c_[np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)])


def hard_and_random_points(random):
    """Points exactly on a cell's border are left out: builds of H3 itself disagree on those."""
    vertices = to_vectors([h3.cell_to_latlng(cell) for cell in sorted(h3.get_pentagons(0))])
    faces = np.array(
        [
            corners
            for corners in itertools.combinations(vertices, 3)
            if all(a @ b > 0 for a, b in itertools.combinations(corners, 2))
        ]
    )

    def near(vectors):
        scales = 10 ** random.uniform(-9, -1, (COUNT, 1))
        return to_points(vectors + random.normal(size=(COUNT, 3)) * scales)

    corners = random.permuted(np.tile([0, 1, 2], (COUNT, 1)), axis=1)
    a, b, c = faces[random.integers(20, size=(COUNT, 1)), corners].transpose(1, 0, 2)
    along = random.random((COUNT, 1))
    return np.r_[
        to_points(random.normal(size=(2 * COUNT, 3))),
        near(a),
        near(a * along + b * (1 - along)),
        near(a + b + c),
        near(random.choice([[0, 0, 1], [0, 0, -1]], COUNT)),
        np.c_[random.uniform(-90, 90, COUNT), random.choice([180, -180, 179.9999999], COUNT)],
        [[90, 0], [-90, 0], [90, 123], [-90, -180], *to_points(vertices)],
    ].tolist()


def feed_through(points):
    feed = Feed()
    feed.service("daily")
    feed.route("R")
    trips = range(0, len(points), STOPS_IN_A_TRIP)
    return feed.files() | {
        "stops.txt": "stop_id,stop_lat,stop_lon\n"
        + "".join(f"{i},{lat!r},{lon!r}\n" for i, (lat, lon) in enumerate(points)),
        "trips.txt": "route_id,service_id,trip_id\n" + "".join(f"R,daily,{i}\n" for i in trips),
        "stop_times.txt": "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
        + "".join(f"{i - i % STOPS_IN_A_TRIP},8:00,8:00,{i},{i}\n" for i in range(len(points))),
    }


@pytest.mark.parametrize("resolution", range(16))
def test_cells_are_those_of_h3(daytype, make_feed, resolution):
    points = hard_and_random_points(np.random.default_rng(resolution))
    feed = make_feed(feed_through(points), folder=True)
    cells = {}
    for row in daytype.tables("extract", feed, "--h3-resolution", resolution)["route_patterns"]:
        cells |= zip(map(int, row["stop_ids"].split("|")), row["cells"].split("|"), strict=True)
    assert len(cells) == len(points)
    assert [p for i, p in enumerate(points) if cells[i] != h3.latlng_to_cell(*p, resolution)] == []
