import json
import random
from collections import Counter

import pytest

from support import SAMPLE_NEXT, Feed, read_feed
from support.releases import add_line, disguised, feed_of_line, timetable

STREET = [(east, 0) for east in range(0, 3000, 500)]
JANUARY = ("20250106", "20250119")


@pytest.fixture
def diff(daytype, make_feed):
    """The overview, the tables by name and the text, in one dict."""

    def run(old, new, *options):
        arguments = ("diff", make_feed(old), make_feed(new), *options)
        output = daytype.json(*arguments)
        text = " ".join(daytype(*arguments).stdout.split())
        return output["overview"] | output["tables"] | {"text": text}

    return run


def pick(rows, *columns):
    return [tuple(row[column] for column in columns) for row in rows]


def test_a_disguised_copy_shows_no_change(daytype, make_feed, sample):
    copy = make_feed(disguised(read_feed(sample)))
    run = daytype("diff", sample, copy, "--times", "all", "--check")
    assert "No timetable change" in run.stdout
    tables = daytype.tables("diff", sample, copy)
    assert {row["verdict"] for row in tables["date_changes"]} == {"identical"}
    assert {row["change"] for row in tables["pattern_changes"]} <= {"same", "moved"}
    assert tables["trip_changes"] == tables["route_changes"] == []


def test_only_common_dates_are_compared(diff):
    result = diff(timetable(*JANUARY), timetable("20250113", "20250131"))
    assert [row["date"] for row in result["date_changes"]] == [
        f"2025-01-{d}" for d in range(13, 20)
    ]
    assert not result["has_differences"] and result["main_change"] == "none"


@pytest.mark.parametrize(
    ("days", "when"),
    [
        (range(4, 11), "Daily 4 to 10 Jan 7"),
        ([4, 5, 11, 12, 18, 19], "Sat-Sun 4 to 19 Jan 6"),
        ([4, 5, 12, 18, 19], "Most Sat-Sun 4 to 19 Jan 5"),
        ([4, 5, 6, 8, 11, 12, 18, 19], "Sat-Sun 4 to 19 Jan, plus 2 weekdays 8"),
        ([4, 5, 6, 7, 15, 16, 24], "Some days 4 to 24 Jan 7"),
        ([4, 25], "Sat 4 and 25 Jan 2"),
    ],
)
def test_changed_dates_are_described_truly(diff, days, when):
    month = ("20250101", "20250131")
    removed = [f"202501{day:02}" for day in days]
    assert f"Verdict {when} " in diff(timetable(*month), timetable(*month, removed=removed))["text"]


def test_a_date_that_lost_all_service_is_a_change(diff):
    result = diff(timetable(*JANUARY), timetable(*JANUARY, removed=["20250108"]))
    changed = [row for row in result["date_changes"] if row["verdict"] != "identical"]
    assert pick(changed, "date", "old_daytype", "new_daytype", "distance") == [
        ("2025-01-08", 0, None, 1)
    ]
    assert pick(result["trip_changes"], "change") == [("removed",)] * 2
    assert "changes on 1 of the 14 dates" in result["text"]
    assert "All service is lost on Wed 8 Jan 2025." in result["text"]


@pytest.mark.parametrize("threshold", [0.1, 1])
def test_lost_and_gained_service_have_their_own_verdicts(diff, threshold):
    old, new = (timetable(*JANUARY, removed=[day, "20250110"]) for day in ("20250108", "20250109"))
    rows = diff(old, new, "--max-distance", threshold)["date_changes"]
    assert [row["verdict"] for row in rows[2:5]] == ["service_gained", "service_lost", "identical"]


@pytest.mark.parametrize(
    "option",
    [("--route", "S"), ("--route-type", 4), ("--exclude-route-type", 3), ("--agency", "b")],
)
def test_a_route_that_starts_late_and_ends_early_loses_service(daytype, make_feed, diff, option):
    old, new = timetable(*JANUARY), timetable(*JANUARY)
    for feed, period in ((old, JANUARY), (new, ("20250107", "20250117"))):
        feed.add("agency", agency_id="b", agency_name="B")
        feed.route("S", route_type=4, agency_id="b")
        feed.service("school", "1111111", *period)
        feed.trip("C A", "7:00", "7:30", service="school", route="S")
    daytype("diff", make_feed(old), make_feed(new), *option, "--check", status=1)
    result = diff(old, new, *option)
    lost = [row["date"] for row in result["date_changes"] if row["verdict"] == "service_lost"]
    assert lost == ["2025-01-06", "2025-01-18", "2025-01-19"]
    assert "looks complete" not in result["text"]


def test_a_date_range_keeps_the_empty_dates_at_its_ends(diff):
    new = timetable("20250106", "20250107")
    for service, start, end in (("mid", "20250111", "20250112"), ("end", "20250118", "20250119")):
        new.service(service, "1111111", start, end)
        new.trip("A B C", "8:00", "8:30", service=service)
    old = timetable(*JANUARY, departures=("8:00",))
    result = diff(old, new, "--start-date", "2025-01-09", "--end-date", "2025-01-14")
    lost, same = ["service_lost"] * 2, ["identical"] * 2
    assert [row["verdict"] for row in result["date_changes"]] == lost + same + lost
    assert (result["first_date"], result["last_date"]) == ("2025-01-09", "2025-01-14")


@pytest.mark.parametrize("seed", range(12))
def test_a_filter_does_not_change_what_a_release_covers(daytype, make_feed, seed):
    chance = random.Random(seed)
    days = [f"202501{day:02}" for day in range(1, 32)]
    feed = timetable("20250115", "20250116")
    for service in ("a", "b", "without trips", "without stops"):
        week = "".join(chance.choices("01", k=7))
        added = chance.sample(days, 2)
        removed = [*added[:1], *chance.sample(days, 15)]
        feed.service(service, week, *sorted(chance.sample(days, 2)), added, removed)
    for service in "ab":
        feed.trip("C A", "7:00", "7:30", service=service, route="other")
    feed.add("trips", route_id="other", service_id="without stops", trip_id="empty")
    path = make_feed(feed)
    whole, filtered = (
        daytype.json("diff", path, path, *option)["overview"] for option in ((), ("--route", "R1"))
    )
    assert pick([filtered], "first_date", "last_date") == pick([whole], "first_date", "last_date")


def test_a_range_with_no_trip_in_one_release_fails_truthfully(daytype, make_feed):
    paths = map(make_feed, (timetable(*JANUARY), timetable(*JANUARY, removed=["20250108"])))
    day = ("--start-date", "2025-01-08", "--end-date", "2025-01-08")
    assert "though the feed covers 2025-01-08" in daytype("diff", *paths, *day, status=2).stderr


def test_a_cut_changes_as_many_trips_as_it_removes(diff):
    old = timetable(*JANUARY, departures=("8:00", "9:00", "10:00", "11:00"))
    text = diff(old, timetable(*JANUARY, departures=("8:00", "9:00", "10:00")))["text"]
    assert "25% of trips change; in all, trips go from 56 to 42 (-25.0%)" in text


def test_a_stale_holiday_before_the_real_start_is_pointed_out(diff):
    new = timetable("20250407", "20250629", added=["20250106"])
    text = diff(timetable("20250106", "20250629"), new)["text"]
    assert "The new release looks complete only from 7 Apr to 29 Jun 2025" in text


def test_typical_days_stand_in_for_common_dates(diff):
    old = timetable(*JANUARY, days="1111110")
    new = timetable("20260105", "20260118", days="1111100", departures=("8:00", "9:02"))
    result = diff(old, new)
    assert pick(result["date_changes"], "date", "typical_day", "matches", "size_b") == [
        (None, "weekday", 2, 2),
        (None, "Saturday", 0, 0),
    ]
    assert pick(result["route_changes"], "old_num_trips", "new_num_trips", "num_shifted") == [
        (12, 10, 5)
    ]
    assert "no date in common" in result["text"]


def test_trip_changes_come_once_for_each_pair_of_daytypes(diff):
    result = diff(timetable(*JANUARY), timetable(*JANUARY, departures=("8:02", "9:00", "10:00")))
    assert sorted(pick(result["trip_changes"], "change", "new_departure_time")) == [
        ("added", "10:00:00"),
        ("shifted", "08:02:00"),
    ]
    assert pick(result["route_changes"], "num_dates", "num_added", "num_shifted") == [(14, 14, 14)]


def test_dates_use_the_largest_epsilon(diff):
    old, new = timetable(*JANUARY), timetable(*JANUARY, departures=("8:02", "9:04"))
    result = diff(old, new, "--epsilon", 3, 1)
    assert pick(result["daytype_similarity"], "epsilon_minutes", "matches") == [(3, 1), (1, 0)]
    assert set(pick(result["date_changes"], "epsilon_minutes", "matches")) == {(3, 1)}


@pytest.mark.parametrize(
    ("lines", "kind", "words"),
    [
        ([(STREET, "8:02")], "retiming", "It is retiming"),
        ([(STREET, "8:20")], "retiming", "It is retiming"),
        ([(STREET, "8:00"), (STREET, "7:00")], "service_level", "a change in service level"),
        ([(STREET[1:], "8:00")], "rerouting", "It is rerouting"),
        ([([(0, 0), (0, 900), (0, 2000)], "8:00")], "redesign", "It is redesign"),
    ],
)
def test_the_kind_of_change_is_named(diff, lines, kind, words):
    new = Feed()
    for places, departure in lines:
        add_line(new, places, times=(departure, "8:30"))
    result = diff(feed_of_line(STREET), new)
    assert result["main_change"] == result["route_changes"][0]["main_change"] == kind
    assert words in result["text"]


def test_a_retimed_trip_weighs_as_much_as_a_cut_one(diff):
    old = timetable(*JANUARY, departures=("8:00", "9:00", "10:00", "11:00"))
    text = diff(old, timetable(*JANUARY, departures=("8:20",)))["text"]
    assert "75% of the trips that change are added or cut" in text


def test_each_fate_of_a_pattern(diff):
    def row_at(north):
        return [(east, north) for east, _ in STREET]

    old, new = Feed(), Feed()
    for north in (0, 1000, 2000, 3000):
        add_line(old, row_at(north), route=f"R{north}")
    add_line(new, row_at(0), route="R0")
    add_line(new, row_at(0)[:4], route="short turn")
    add_line(new, row_at(1030), route="R1000")
    add_line(new, [*row_at(2000)[:2], (900, 2400), (1100, 2400), *row_at(2000)[3:]], route="R2000")
    add_line(new, row_at(3000)[::-1], route="reversed")
    rows = diff(old, new)["pattern_changes"]
    assert pick(rows, "route_id", "change", "stops_added", "stops_dropped") == [
        ("R2000", "rerouted", "Stop 900/2400|Stop 1100/2400", "Stop 1000/2000"),
        ("R3000", "removed", None, None),
        ("reversed", "added", None, None),
        ("short turn", "added", None, None),
        ("R1000", "moved", "", ""),
        ("R0", "same", "", ""),
    ]
    assert rows[4]["max_move_metres"] == 30


def test_a_rerouted_pattern_takes_its_nearest_counterpart(diff):
    old = feed_of_line(STREET[:4], route="far")
    add_line(old, STREET[:5], route="near")
    rows = diff(old, feed_of_line(STREET))["pattern_changes"]
    assert pick(rows, "change", "old_num_stops") == [("rerouted", 5), ("removed", 4)]


def test_a_renamed_route_is_followed(diff):
    new = feed_of_line(STREET, route="Blue", times=("8:01", "8:31"))
    rows = diff(feed_of_line(STREET, route="7"), new)["route_changes"]
    assert pick(rows, "route_name", "old_route_name", "old_num_trips") == [("Blue", "7", 7)]
    assert pick(rows, "route_id", "old_route_id") == [("Blue", "7")]


def test_every_changed_trip_and_pattern_joins_its_route(diff):
    old, new = Feed(), Feed()
    new.route("idle", route_short_name="2")
    for feed, ids in ((old, ("2", "2b")), (new, ("102", "102b"))):
        for route in ids:
            feed.route(route, route_short_name="2")
    add_line(old, STREET, route="2")
    add_line(old, [(0, 5000), (0, 6000)], route="2b")
    add_line(new, STREET[1:], route="102")
    add_line(new, [(9000, 0), (9000, 900)], route="102b")
    result = diff(old, new)
    assert pick(result["route_changes"], "route_id", "old_route_id") == [("102", "2")]
    ids = ("route_id", "old_route_id", "new_route_id")
    assert set(pick(result["trip_changes"], *ids)) == {
        ("102", "2", None),
        ("102", "2b", None),
        ("102", None, "102"),
        ("102", None, "102b"),
    }
    assert pick(result["pattern_changes"], *ids) == [
        ("102", "2", "102"),
        ("102", None, "102b"),
        ("102", "2b", None),
    ]
    for row in result["trip_changes"]:
        assert row["new_pattern"] == (row["pattern"] if row["change"] == "added" else None)


def test_route_changes_start_with_the_columns_of_explain(daytype, sample):
    explained = list(daytype.tables("explain", sample, 0, 1)["route_changes"][0])
    columns = list(daytype.tables("diff", sample, SAMPLE_NEXT)["route_changes"][0])
    assert columns[: len(explained)] == explained


def test_routes_that_share_times_count_their_own_dates(diff):
    old, new = (timetable(*JANUARY, days="1111100") for _ in range(2))
    for feed, departure in ((old, "8:00"), (new, "8:01")):
        feed.service("weekend", "0000011", *JANUARY)
        feed.trip("A B C", departure, "8:30", service="weekend", route="W")
    rows = diff(old, new)["route_changes"]
    assert pick(rows, "route_id", "old_num_trips", "new_num_trips") == [("W", 4, 4)]


def test_a_retimed_middle_stop_needs_times_all(daytype, make_feed):
    paths = [
        make_feed(feed_of_line(STREET[:3], times=("8:00", middle, "8:30")))
        for middle in ("8:10", "8:12")
    ]
    assert "--times all" in " ".join(daytype("diff", *paths, "--check").stdout.split())
    daytype("diff", *paths, "--check", "--times", "all", status=1)
    rows = daytype.tables("diff", *paths, "--times", "all")["daytype_similarity"]
    assert [row["matches"] for row in rows] == ["0", "0", "1", "1"]


def test_calendars_that_end_in_9999(daytype, make_feed):
    old = make_feed(timetable("20250106", "99991231"))
    new = timetable("20250106", "99991231", days="1111110")
    text = " ".join(daytype("diff", old, make_feed(new)).stdout.split())
    assert "changes on 416,114 of the 2,912,803 dates" in text


def test_threads_change_no_byte(daytype, sample):
    arguments = ("diff", sample, SAMPLE_NEXT, "--path-tolerance", 20, "--threads")
    assert daytype.files(*arguments, 1) == daytype.files(*arguments, 4)


def test_feed_text_cannot_drive_the_terminal(diff):
    new = timetable(*JANUARY, departures=("8:00",))
    old = timetable(*JANUARY)
    for feed in (old, new):
        feed.tables["routes"][0]["route_short_name"] = "a\x1b[2Jb" + "é" * 200
    assert "\x1b" not in diff(old, new)["text"]


@pytest.mark.release_only
def test_matches_of_published_releases(daytype, test_data, real_feed):
    figures = json.loads((test_data / "feeds/figures.json").read_text())["diff"]
    for names, expected in figures.items():
        output = daytype.json("diff", *map(real_feed, names.split()), "--epsilon", 0, 3)
        rows = output["tables"]["daytype_similarity"]
        found = pick(rows, "daytype_a", "daytype_b", "epsilon_minutes", "matches")
        assert set(map(tuple, expected)) <= set(found)


@pytest.mark.release_only
@pytest.mark.parametrize(
    ("old", "new", "same", "within", "total"),
    [
        ("halifax-transit-202402", "halifax-transit-202508", 13, 78, 180),
        ("donan-bus-201701", "donan-bus-201904", 13, 74, 74),
    ],
)
def test_patterns_of_published_releases(daytype, real_feed, old, new, same, within, total):
    rows = daytype.tables("diff", real_feed(old), real_feed(new))["pattern_changes"]
    fates = {row["new_pattern"]: row["change"] for row in rows if row["new_pattern"]}
    counts = Counter(fates.values())
    assert (counts["same"], counts["same"] + counts["moved"], len(fates)) == (same, within, total)
