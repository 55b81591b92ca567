"""`export --as network` and `--as geojson`."""

import json

import networkx as nx
import pandas as pd
import pytest

from support import Feed


def export_network(daytype, feed, out, *options):
    daytype("export", feed, "--as", "network", "--out", out, *options)
    return nx.read_graphml(out / "network.graphml", node_type=int, force_multigraph=True)


def export_features(daytype, feed, out, *options):
    daytype("export", feed, "--as", "geojson", "--out", out / "map.geojson", *options)
    collection = json.loads((out / "map.geojson").read_text(encoding="utf-8"))
    assert collection["type"] == "FeatureCollection"
    return collection["features"]


def test_nodes_trips_and_waits(daytype, make_feed, tmp_path):
    feed = Feed()
    feed.stop("A", stop_name="<A> & \x01")
    feed.trip("A B", "8:00", "8:30")
    feed.trip("A C B", "8:00", "8:30")
    feed.trip("B A", "8:40", "9:00")
    graph = export_network(daytype, make_feed(feed), tmp_path / "net", "--layover", 5)
    place = {node: f"{data['stop_id']} {data['time']}" for node, data in graph.nodes(data=True)}
    arcs = [
        (place[a], place[b], data["kind"], data["duration_seconds"], data.get("trip_id"))
        for a, b, data in graph.edges(data=True)
    ]
    assert sorted(arcs) == [
        ("A 08:00:00", "A 09:05:00", "wait", 3900, None),
        ("A 08:00:00", "B 08:35:00", "trip", 2100, "T1"),
        ("A 08:00:00", "B 08:35:00", "trip", 2100, "T2"),
        ("B 08:35:00", "B 08:40:00", "wait", 300, None),
        ("B 08:40:00", "A 09:05:00", "trip", 1500, "T3"),
    ]
    assert graph.nodes[0]["stop_name"].startswith("<A> &")


def least_flow(graph):
    """The fewest vehicles that enter anywhere, run each trip arc once, and may wait."""
    flows = nx.DiGraph()
    flows.add_nodes_from([*graph, "depot"], demand=0)
    for a, b, kind in graph.edges(data="kind"):
        if kind == "wait":
            flows.add_edge(a, b, weight=0)
        else:
            flows.nodes[a]["demand"] += 1
            flows.nodes[b]["demand"] -= 1
    flows.add_edges_from((("depot", node) for node in graph), weight=1)
    flows.add_edges_from(((node, "depot") for node in graph), weight=0)
    return nx.min_cost_flow_cost(flows)


@pytest.mark.parametrize("options", [(), ("--layover", 12, "--terminal-radius", 0)])
def test_a_solver_finds_the_least_fleet(daytype, sample, tmp_path, options):
    graph = export_network(daytype, sample, tmp_path, "--daytype", 1, *options)
    fleet = daytype.json("fleet", sample, *options)["tables"]["fleet"][1]
    assert nx.is_directed_acyclic_graph(graph)
    assert least_flow(graph) == fleet["min_fleet"]
    arcs = pd.read_csv(tmp_path / "arcs.csv")
    from_csv = nx.from_pandas_edgelist(arcs, edge_attr=True, create_using=nx.MultiDiGraph)
    assert sorted(from_csv.edges(data="kind")) == sorted(graph.edges(data="kind"))
    assert (arcs.kind == "trip").sum() == fleet["num_trips"]


def test_a_network_is_of_one_daytype(daytype, sample):
    assert "--daytype, from 0 to 6" in daytype("export", sample, "--as", "network", status=2).stderr


def test_features_count_each_daytypes_trips(daytype, sample, tmp_path):
    trips = daytype.json("extract", sample)["tables"]["daytype_trips"]
    counts = pd.DataFrame(trips).value_counts(["pattern", "daytype"]).to_dict()
    features = [feature["properties"] for feature in export_features(daytype, sample, tmp_path)]
    found = {(f["pattern"], n): f[f"num_trips_dt{n}"] for f in features for n in range(7)}
    assert {key: count for key, count in found.items() if count} == counts
    sunday = export_features(daytype, sample, tmp_path, "--daytype", 2)
    assert {f["properties"]["pattern"] for f in sunday} == {p for p, n in counts if n == 2}


def test_geometries(daytype, make_feed, tmp_path):
    feed = Feed()
    for stop, lat, lon in [("W", -16, 179.5), ("E", -17, -179.5), ("N", -15, 179.5), ("X", "", "")]:
        feed.stop(stop, lat, lon)
    for sequence, lat in enumerate([-16, -15.5, -15]):
        point = {"shape_pt_lat": lat, "shape_pt_lon": 179.25, "shape_pt_sequence": sequence}
        feed.add("shapes", shape_id="s", **point)
    feed.trip("W E", "8:00", "9:00", route="ferry")
    feed.trip("W N", "8:00", "9:00", route="shaped", shape_id="s")
    feed.trip("W X", "8:00", "9:00", route="lost")
    features = export_features(daytype, make_feed(feed), tmp_path)
    assert {f["properties"]["route_id"]: f["geometry"] for f in features} == {
        "ferry": {
            "type": "MultiLineString",
            "coordinates": [[[179.5, -16], [180, -16.5]], [[-180, -16.5], [-179.5, -17]]],
        },
        "shaped": {
            "type": "LineString",
            "coordinates": [[179.25, -16], [179.25, -15.5], [179.25, -15]],
        },
        "lost": None,
    }


def test_the_overview_counts_trips_and_features(daytype, sample):
    def counts(kind, noun):
        overview = daytype.json("export", sample, "--as", kind, "--daytype", 2)["overview"]
        return {name: value for name, value in overview.items() if name.startswith(f"num_{noun}")}

    assert counts("gtfs", "trips_") == {"num_trips_written": 30, "num_trips_copied": 0}
    features = counts("geojson", "features")
    assert features.keys() == {
        "num_features",
        "num_features_on_shapes",
        "num_features_without_geometry",
    }


@pytest.mark.parametrize("kind", ["gtfs", "network", "geojson"])
@pytest.mark.parametrize("day", ["DT2", "dt2", "2026-06-14", "20260614"])
def test_a_daytype_is_named_as_for_explain(daytype, sample, kind, day):
    words = ["export", sample, "--as", kind, "--daytype"]
    assert daytype.json(*words, day) == daytype.json(*words, 2)


@pytest.mark.parametrize(
    ("day", "message"),
    [
        ("2025-01-08", "2025-01-08 has no service"),
        ("2030-01-01", "outside the feed's service"),
        ("Sunday", "neither a DayType"),
    ],
)
def test_a_day_without_a_daytype_is_refused(daytype, make_feed, day, message):
    feed = Feed()
    feed.service("week", "1111100", "20250106", "20250110", removed=["20250108"])
    feed.trip("A B", "8:00", "8:30", service="week")
    run = daytype("export", make_feed(feed), "--as", "gtfs", "--daytype", day, status=2)
    assert message in run.stderr
