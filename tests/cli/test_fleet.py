"""`fleet`, against worked examples, published figures and a minimum path cover."""

import json

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import Feed

METRE = 1 / 111_195  # in degrees of latitude


def least_fleets(daytype, feed, *options):
    return [row["min_fleet"] for row in daytype.json("fleet", feed, *options)["tables"]["fleet"]]


def feed_of(*trips):
    feed = Feed()
    for trip in trips:
        feed.trip(*trip)
    return feed


def path_cover(trips, layover):
    """The fewest chains of (from, to, departure, arrival), by Fulkerson's matching."""
    graph = nx.Graph()
    earlier = [("before", trip) for trip in trips]
    graph.add_nodes_from(earlier)
    graph.add_edges_from(
        (("before", a), ("after", b))
        for a in trips
        for b in trips
        if a[1] == b[0] and a[3] + layover <= b[2]
    )
    return len(trips) - len(nx.bipartite.maximum_matching(graph, earlier)) // 2


@pytest.mark.parametrize(
    ("arrival", "end", "doubted"),
    [
        ("8:00", "8:00", True),
        ("5:40", "8:00", False),
        ("6:00", "6:00", False),
        ("9:00", "6:00", False),
    ],
)
def test_trips_as_long_as_their_window_are_doubted(daytype, make_feed, arrival, end, doubted):
    feed = feed_of(("A B", "5:00", arrival))
    trip = feed.tables["trips"][0]["trip_id"]
    feed.add("frequencies", trip_id=trip, start_time="5:00", end_time=end, headway_secs=420)
    text = daytype("fleet", make_feed(feed)).stdout
    assert ("may be far too high. The feed has 1 trip " in text) == doubted


def test_deficit_functions(daytype, make_feed):
    feed = feed_of(("A B", "8:00", "8:30"), ("A B", "8:10", "8:40"), ("B A", "8:30", "9:00"))
    tables = daytype.tables("fleet", make_feed(feed))
    assert [list(row.values())[1:] for row in tables["deficit"]] == [
        ["0", "08:00:00", "1", "1", "0"],
        ["0", "08:10:00", "2", "1", "0"],
        ["0", "09:00:00", "1", "0", "1"],
        ["1", "08:30:00", "0", "1", "1"],
        ["1", "08:40:00", "-1", "0", "1"],
    ]
    assert list(tables["fleet"][0].items())[:4] == [
        ("daytype", "0"),
        ("min_fleet", "2"),
        ("peak_in_service", "2"),
        ("peak_time", "08:10:00"),
    ]
    by_terminal = [(r["stop_name"], r["max_deficit"]) for r in tables["fleet_terminals"]]
    assert by_terminal == [("Stop A", "2"), ("Stop B", "0")]


@pytest.mark.parametrize(("layover", "fleet"), [("0", 1), ("0.1", 1), ("0.11", 2), ("5", 2)])
def test_a_vehicle_is_free_after_its_layover(daytype, make_feed, layover, fleet):
    feed = make_feed(feed_of(("A B", "8:00", "8:30"), ("B A", "8:30:06", "9:00")))
    row = daytype.json("fleet", feed, "--layover", layover)["tables"]["fleet"][0]
    assert (row["min_fleet"], row["peak_in_service"]) == (fleet, 1)


@pytest.mark.parametrize(("radius", "fleet"), [("0", 2), ("199", 2), ("201", 1)])
def test_links_between_end_stops_chain(daytype, make_feed, radius, fleet):
    feed = feed_of(("A west", "8:00", "8:30"), ("east A", "8:40", "9:00"))
    feed.trip("A middle", "9:10", "9:30")
    feed.tables["stops"] = [feed.tables["stops"][0]]
    for step, stop in enumerate(["west", "middle", "east"]):
        feed.stop(stop, 10 + 200 * step * METRE, 20)
    assert least_fleets(daytype, make_feed(feed), "--terminal-radius", radius) == [fleet]


def test_a_station_is_one_terminal_except_at_radius_zero(daytype, make_feed):
    feed = Feed()
    feed.stop("hub", location_type=1)
    for bay in ("in", "out"):
        feed.stop(bay, parent_station="hub")
    feed.trip("A in", "8:00", "8:30")
    feed.trip("out A", "8:40", "9:00")
    assert least_fleets(daytype, make_feed(feed), "--terminal-radius", "1") == [1]
    assert least_fleets(daytype, make_feed(feed), "--terminal-radius", "0") == [2]


def test_stops_with_one_token_are_one_terminal(daytype, make_feed):
    feed = Feed()
    feed.stop("in", 10, 20)
    feed.stop("out", 10, 20)
    feed.trip("A in", "8:00", "8:30")
    feed.trip("out A", "8:40", "9:00")
    options = [make_feed(feed), "--terminal-radius", "0"]
    assert least_fleets(daytype, *options) == [1]
    assert least_fleets(daytype, *options, "--key-method", "stop_ids") == [2]


def test_a_trip_that_arrives_before_it_leaves_frees_no_vehicle_early(daytype, make_feed):
    feed = make_feed(feed_of(("A B", "23:50", "0:10"), ("B C", "6:00", "6:30")))
    assert least_fleets(daytype, feed) == [2]
    assert "arrive before they leave (1)" in " ".join(daytype("fleet", feed).stdout.split())


def test_blocks_stand_beside_the_fleet(daytype, make_feed):
    feed = Feed()
    feed.service("week", "1111100")
    feed.service("end", "0000011")
    for hour, block in enumerate(["x", "x", "y", ""], 6):
        feed.trip("A B", f"{hour}:00", f"{hour}:30", service="week", block_id=block)
    feed.trip("A B", "12:00", "12:30", service="end")
    rows = daytype.json("fleet", make_feed(feed))["tables"]["fleet"]
    assert [(r["num_blocks"], r["num_trips_without_block"]) for r in rows] == [(2, 1), (None, 1)]


TRIPS = st.sets(
    st.tuples(
        st.sampled_from("ABC"), st.sampled_from("ABC"), st.integers(0, 12), st.integers(1, 4)
    ),
    min_size=1,
    max_size=20,
).map(lambda trips: [(a, b, 300 * at, 300 * (at + took)) for a, b, at, took in sorted(trips)])


@given(week=TRIPS, daily=TRIPS, layover=st.sampled_from([0, 5, 7]))
def test_the_fleet_is_a_minimum_path_cover(daytype, make_feed, week, daily, layover):
    feed = Feed()
    feed.service("week", "1111100")
    for service, trips in (("week", week), ("daily", daily)):
        for start, end, departure, arrival in trips:
            feed.trip([start, end], departure, arrival, service=service)
    schedules = dict.fromkeys([frozenset(week + daily), frozenset(daily)])
    found = least_fleets(daytype, make_feed(feed), "--layover", layover, "--terminal-radius", 0)
    assert found == [path_cover(trips, 60 * layover) for trips in schedules]


def test_published_figures(daytype, test_data, real_feed):
    figures = json.loads((test_data / "feeds/figures.json").read_text())["fleet"]
    options = ("--terminal-radius", "0")
    assert {name: least_fleets(daytype, real_feed(name), *options) for name in figures} == figures


def test_threads_change_nothing(daytype, sample):
    assert daytype.files("fleet", sample, "--threads", 1) == daytype.files(
        "fleet", sample, "--threads", 4
    )
