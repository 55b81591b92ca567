import subprocess
import sys
from pathlib import Path

import pytest

from support import Feed, read_csv
from support.releases import add_shape

REFERENCE = Path(sys.executable).with_name("gtfs-daytype")


@pytest.fixture
def town():
    feed = Feed()
    add_shape(feed, "main", [(0, 0), (0, 400), (0, 1000)])
    add_shape(feed, "beside", [(4, 0), (4, 1000)])
    feed.trip("A B C", "8:00", "8:30", shape_id="main", direction_id=0)
    feed.trip("A B C", "9:00", "9:30", shape_id="main", direction_id=0)
    feed.trip("A B C", "10:00", "10:30", shape_id="beside", direction_id=0)
    feed.trip("C A", "11:00", "11:30", direction_id=1)
    feed.route("other", route_short_name="Harbour")
    feed.trip("A D", "8:00", "8:30", route="other", shape_id="main")
    return feed


def shapes_of(daytype, path):
    output = daytype.json("inspect-route", path, "--route-id", "R1")
    return {row["shape_id"]: row for row in output["tables"]["pattern_shapes"]}


@pytest.mark.parametrize(
    "options", [[], ["--shape-id", "main", "--shape-id", "beside"], ["--key-method", "stop_ids"]]
)
def test_file_and_summary_are_those_of_gtfs_daytype(daytype, make_feed, town, tmp_path, options):
    arguments = ["inspect-route", make_feed(town), "--route-id", "R1", *options, "--out"]
    theirs = subprocess.run(
        [REFERENCE, *arguments, tmp_path / "theirs.csv"], capture_output=True, text=True, check=True
    )
    assert daytype(*arguments, tmp_path / "ours.csv").stdout.startswith(theirs.stdout)
    assert read_csv(tmp_path / "ours.csv") == read_csv(tmp_path / "theirs.csv")


def test_two_shapes_are_seen_to_be_one_pattern(daytype, make_feed, town):
    shapes = shapes_of(daytype, make_feed(town))
    assert shapes["main"]["pattern"] == shapes["beside"]["pattern"] != shapes[""]["pattern"]
    columns = ("num_trips", "num_points", "length_metres", "sspd_metres")
    assert {name: [row[column] for column in columns] for name, row in shapes.items()} == {
        "main": [2, 3, 1000, 0],
        "beside": [1, 2, 1000, 4],
        "": [1, 0, None, None],
    }


def test_points_follow_their_sequence_as_a_number(daytype, make_feed, town):
    for row in town.tables["shapes"]:
        row["shape_pt_sequence"] = row["shape_pt_sequence"] * 6 + 3
    town.tables["shapes"].sort(key=lambda row: str(row["shape_pt_sequence"]))
    assert shapes_of(daytype, make_feed(town))["main"]["length_metres"] == 1000


@pytest.mark.parametrize(
    "flaw", [{"shape_pt_lat": "north"}, {"shape_pt_lon": 200}, {"shape_pt_sequence": ""}]
)
def test_a_bad_point_is_left_out_with_a_warning(daytype, make_feed, town, flaw):
    town.tables["shapes"][1] |= flaw
    path = make_feed(town)
    assert shapes_of(daytype, path)["main"]["num_points"] == 2
    assert "shapes.txt: 1 row" in daytype("inspect-route", path, "--route-id", "R1").stderr
    daytype("inspect-route", path, "--route-id", "R1", "--strict", status=2)


def test_a_missing_shape_is_named(daytype, make_feed, town):
    del town.tables["shapes"]
    run = daytype("inspect-route", make_feed(town), "--route-id", "other")
    assert "shapes.txt: 1 shape" in run.stderr and "main" in run.stderr


def test_a_name_given_for_an_id_gets_a_hint(daytype, make_feed, town):
    assert daytype("inspect-route", make_feed(town), "--route-id", "Harbour").stdout == (
        "No trips matched the requested route/shape filters.\n"
        "That is the name of a route; its route_id is other\n"
        "The feed's route ids are R1, other\n"
    )


def test_an_unknown_id_gets_the_first_route_ids(daytype, make_feed, town):
    for number in range(21):
        town.route(f"n{number}", route_short_name="Night")
    path = make_feed(town)

    def hints(*words):
        return daytype("inspect-route", path, "--route-id", *words).stdout.splitlines()[1:]

    [ids] = hints("nowhere")
    assert ids.startswith("The feed's route ids are R1, ") and ids.endswith("n17 and 3 more")
    assert [line.split()[-1] for line in hints("Night")[:-1]] == [f"n{n}" for n in range(21)]
    assert hints("R1", "--shape-id", "nowhere") == []


def test_the_route_is_required(daytype, sample):
    assert "--route-id" in daytype("inspect-route", sample, status=2).stderr


def test_route_takes_an_id_or_else_a_short_name(daytype, make_feed, town):
    town.route("decoy", route_short_name="other")
    town.trip("B D", "8:00", "8:30", route="decoy")
    words = ["inspect-route", make_feed(town)]
    expected = daytype.json(*words, "--route-id", "other")
    assert daytype.json(*words, "--route", "other") == expected
    assert daytype.json(*words, "--route", "Harbour") == expected
    run = daytype(*words, "--route", "nowhere", status=2)
    assert "no route has the id or short name 'nowhere'" in run.stderr


def test_routes_that_share_a_short_name_are_shown_together(daytype, make_feed, town):
    town.route("winter", route_short_name="Harbour")
    town.trip("B D", "8:00", "8:30", route="winter")
    words = ["inspect-route", make_feed(town), "--route", "Harbour"]
    output = daytype.json(*words)
    assert [row["route_id"] for row in output["tables"]["route_trips"]] == ["other", "winter"]
    assert output["overview"]["route_id"] is None
    for more in ([], ["--shape-id", "nowhere"]):
        assert "short name: route_id other, winter\n" in daytype(*words, *more).stdout
