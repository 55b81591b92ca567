"""Stop and path tolerance, and SSPD against a calculation that shares nothing with the library."""

import numpy as np
import pytest

from support import Feed
from support.releases import EARTH_RADIUS, HOME, add_line, feed_of_line, point_at

DATE_LINE = (-16.8, 179.995)
ORIGINS = [HOME, DATE_LINE, (89.9, 170.0)]
STREET = [(0, 0), (500, 0), (1000, 0), (1500, 0), (2000, 0)]
LOOP = [(0, 0), (800, 0), (800, 800), (0, 800), (0, 0)]


def moved(places, east=0, north=0):
    return [(x + east, y + north) for x, y in places]


@pytest.fixture
def correspond(daytype, make_feed):
    """Whether the one trip of each of two feeds is matched."""

    def run(old, new, *options):
        tables = daytype.tables("diff", make_feed(old), make_feed(new), "--epsilon", 0, *options)
        (row,) = tables["daytype_similarity"]
        return row["matches"] == "1"

    return run


@pytest.mark.parametrize("origin", ORIGINS)
def test_stops_may_move_100_metres_between_feeds(correspond, origin):
    old = feed_of_line(STREET, origin=origin)
    assert correspond(old, feed_of_line(moved(STREET, north=99), origin=origin))
    assert not correspond(old, feed_of_line(moved(STREET, north=101), origin=origin))


def test_stops_move_across_the_date_line(correspond):
    old = feed_of_line(moved(STREET, east=500), origin=DATE_LINE)
    new = feed_of_line(moved(STREET, east=560), origin=DATE_LINE)
    assert old.tables["stops"][0]["stop_lon"] > 0 > new.tables["stops"][0]["stop_lon"]
    assert correspond(old, new)


def test_every_stop_must_be_near(correspond):
    detour = feed_of_line([*STREET[:2], (1000, 150), *STREET[3:]])
    assert not correspond(feed_of_line(STREET), detour)
    assert correspond(feed_of_line(STREET), detour, "--stop-tolerance", 151)


def test_no_tolerance_means_equal_tokens(correspond):
    old = feed_of_line(STREET)
    assert correspond(old, feed_of_line(STREET), "--stop-tolerance", 0)
    assert not correspond(old, feed_of_line(moved(STREET, 3)), "--stop-tolerance", 0)


def test_equal_tokens_correspond_however_far_apart(correspond):
    old, new = feed_of_line(STREET), feed_of_line(moved(STREET, 300))
    assert correspond(old, new, "--h3-resolution", 2)
    for row in old.tables["stops"]:
        row["stop_lat"] += 0.01
    assert correspond(old, feed_of_line(STREET), "--key-method", "stop_ids")


@pytest.mark.parametrize(("name", "expected"), [("depot", True), ("yard", False)])
def test_a_stop_without_position_must_be_equal(correspond, name, expected):
    feeds = []
    for stop, north in (("depot", 0), (name, 20)):
        feeds.append(Feed())
        feeds[-1].stop(stop, "", "")
        feeds[-1].stop("end", *point_at(0, north))
        feeds[-1].trip([stop, "end"], "8:00", "8:10")
    assert correspond(*feeds) == expected


@pytest.mark.parametrize("origin", ORIGINS)
def test_path_tolerance_overlooks_a_dropped_stop(correspond, origin):
    old = feed_of_line(STREET, origin=origin)
    new = feed_of_line(STREET[:2] + STREET[3:], origin=origin)
    assert not correspond(old, new)
    assert correspond(old, new, "--path-tolerance", 10)


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        pytest.param(STREET, STREET[::-1], False, id="opposite directions"),
        pytest.param(STREET, STREET[:4], False, id="short turn"),
        pytest.param(LOOP, [LOOP[0], (400, 0), *LOOP[1:]], True, id="loop"),
        pytest.param(LOOP, LOOP[::-1], False, id="loop the other way round"),
        pytest.param(
            [(-3000, 0), *LOOP, (-3000, 0)],
            [(-3000, 0), *LOOP[::-1], (-3000, 0)],
            False,
            id="loop at the end of a stem, the other way round",
        ),
        pytest.param(
            STREET + STREET[-2::-1], [STREET[0], STREET[4], STREET[0]], True, id="out and back"
        ),
    ],
)
@pytest.mark.parametrize("origin", ORIGINS[:2])
def test_direction_and_ends_are_tested_apart(correspond, old, new, expected, origin):
    feeds = [feed_of_line(places, shape=places, origin=origin) for places in (old, new)]
    assert correspond(*feeds, "--path-tolerance", 500) == expected


def test_shapes_count_only_where_both_have_one(correspond):
    ends = [STREET[0], STREET[-1]]
    around = feed_of_line(ends, shape=[(0, 0), (0, 900), (2000, 900), (2000, 0)])
    assert not correspond(feed_of_line(STREET, shape=STREET), around, "--path-tolerance", 50)
    assert correspond(feed_of_line(STREET), around, "--path-tolerance", 50)


def test_within_a_feed_links_are_edges_not_classes(daytype, make_feed):
    feed = Feed()
    for day, north in enumerate((0, 60, 120)):
        feed.service(f"s{day}", None, added=[f"2025010{day + 1}"])
        add_line(feed, moved(STREET, north=north), service=f"s{day}")

    def matches(*options):
        tables = daytype.tables("compare", make_feed(feed), "--epsilon", 0, *options)
        return [row["matches"] for row in tables["daytype_similarity"]]

    assert matches() == ["0", "0", "0"]
    assert matches("--stop-tolerance", 100) == ["1", "0", "1"]


def test_within_a_feed_paths_need_the_same_ends(daytype, make_feed):
    feed = Feed()
    for day, places in enumerate((STREET, STREET[::2], moved(STREET, north=5))):
        feed.service(f"s{day}", None, added=[f"2025010{day + 1}"])
        add_line(feed, places, service=f"s{day}")
    tables = daytype.tables("compare", make_feed(feed), "--epsilon", 0, "--path-tolerance", 20)
    assert [row["matches"] for row in tables["daytype_similarity"]] == ["1", "0", "0"]


def navigator_sspd(a, b):
    """SSPD from bearings and cross-track distances, trying every point against every segment."""

    def angle(p, q):
        north, east = np.sin((q[0] - p[0]) / 2), np.sin((q[1] - p[1]) / 2)
        return 2 * np.arcsin(np.sqrt(north**2 + np.cos(p[0]) * np.cos(q[0]) * east**2))

    def bearing(p, q):
        east = q[1] - p[1]
        north = np.cos(p[0]) * np.sin(q[0]) - np.sin(p[0]) * np.cos(q[0]) * np.cos(east)
        return np.arctan2(np.sin(east) * np.cos(q[0]), north)

    def one_way(points, path):
        point, start, end = points.T[:, :, None], path[:-1].T[:, None], path[1:].T[:, None]
        reach, turn = angle(start, point), bearing(start, point) - bearing(start, end)
        along = np.arctan(np.tan(reach) * np.cos(turn))
        across = np.abs(np.arcsin(np.sin(reach) * np.sin(turn)))
        beside = (along > 0) & (along < angle(start, end))
        return np.where(beside, across, np.minimum(reach, angle(end, point))).min(axis=1).mean()

    a, b = np.radians(a), np.radians(b)
    return (one_way(a, b) + one_way(b, a)) / 2 * EARTH_RADIUS


@pytest.mark.parametrize("origin", ORIGINS)
@pytest.mark.parametrize(("size", "step"), [(2, 400), (9, 300), (700, 20), (60, 3000)])
def test_sspd_equals_an_independent_calculation(daytype, make_feed, correspond, origin, size, step):
    random = np.random.default_rng(size)
    walks = [
        (random.normal((0.4, -0.4), 1, (count, 2)) * step).cumsum(axis=0).tolist()
        for count in (size, size + 5)
    ]
    expected = navigator_sspd(*([point_at(*place, origin) for place in walk] for walk in walks))
    old = feed_of_line(STREET, shape=walks[0], origin=origin)
    new = feed_of_line(STREET[:2] + STREET[3:], shape=walks[1], origin=origin)
    (row,) = daytype.tables("diff", make_feed(old), make_feed(new))["pattern_changes"]
    assert float(row["sspd_metres"]) == pytest.approx(expected, abs=0.006)
    assert not correspond(old, new, "--path-tolerance", expected - 0.01)
    if size > 9:
        assert correspond(old, new, "--path-tolerance", expected + 0.01)
