"""What must hold between runs, whatever the feed."""

import csv
import io
import platform
import random
from collections import defaultdict

import pytest
from hypothesis import given, strategies

from support import Feed, model
from support.random_feeds import PATTERNS, disguised, random_feed, seeds

SCANNERS = {"x86_64": ["sse2", "avx2"], "aarch64": ["neon"], "arm64": ["neon"]}


def without_ids(tables):
    ids = ("trip_id", "stop_ids")
    return {
        name: [{column: text for column, text in row.items() if column not in ids} for row in rows]
        for name, rows in tables.items()
    }


@given(seeds)
def test_renaming_and_shuffling_changes_nothing(daytype, make_feed, seed):
    feed = random_feed(seed)
    before, after = (daytype.tables("compare", make_feed(f)) for f in (feed, disguised(feed, seed)))
    assert without_ids(before) == without_ids(after)


@given(seeds, strategies.sampled_from([0.5, 1, 3, 5]))
def test_shifts_within_epsilon_leave_no_distance(daytype, make_feed, seed, epsilon):
    pick = random.Random(seed)
    reach = int(epsilon * 60)
    feed = Feed()
    feed.service("before", None, added=["20250303"])
    feed.service("after", None, added=["20250304"])
    shifted = set()
    for start in pick.sample(range(28800, 30000), 30):
        stops, times = pick.choice(PATTERNS[:2]), (start, start + pick.randint(900, 1200))
        moved = tuple(t + pick.choice([-reach, reach, pick.randint(-reach, reach)]) for t in times)
        if moved not in shifted:
            shifted.add(moved)
            feed.trip(stops, *times, service="before")
            feed.trip(stops, *moved, service="after")
    [row] = daytype.tables("compare", make_feed(feed), "--epsilon", epsilon)["daytype_similarity"]
    assert (float(row["distance"]), int(row["matches"])) == (0, len(shifted))
    assert row["verdict"] == "retimed"
    assert 0 < float(row["mean_shift_minutes"]) <= epsilon


@given(seeds)
def test_distance_never_rises_with_epsilon(daytype, make_feed, seed):
    epsilons = (0, 0.25, 1, 1.5, 2, 4, 8, 60, 2000)
    tables = daytype.tables("compare", make_feed(random_feed(seed)), "--epsilon", *epsilons)
    distances = defaultdict(list)
    for row in tables["daytype_similarity"]:
        distances[row["daytype_a"], row["daytype_b"]].append(float(row["distance"]))
    for series in distances.values():
        assert len(series) == len(epsilons)
        assert series == sorted(series, reverse=True)
        assert series[0] > 0


@given(seeds)
def test_fingerprints_name_schedules_across_feeds(daytype, make_feed, seed):
    feed = random_feed(seed)
    other = disguised(feed, seed)
    # One trip more on one date, which also renumbers the DayTypes.
    other.service("extra", None, added=["20250303"])
    other.trip("X Y", "7:00", "7:10", service="extra")
    named = set()
    for each in (feed, other):
        rows = daytype.tables("extract", make_feed(each))["daytypes"]
        schedules = [specs for specs, _ in model.daytypes(model.runs_by_date(each))]
        named |= set(zip((row["fingerprint"] for row in rows), schedules, strict=True))
    assert len(named) == len({name for name, _ in named}) == len({specs for _, specs in named})


def quote_every_field(text):
    quoted = io.StringIO()
    csv.writer(quoted, quoting=csv.QUOTE_ALL).writerows(csv.reader(io.StringIO(text)))
    return quoted.getvalue()


@pytest.fixture(scope="module")
def long_tables():
    """A stop_times.txt of several megabytes, so that it spans blocks and threads."""
    feed = random_feed(1, trips=400)
    for table in ("trips", "stop_times", "frequencies"):
        feed.tables[table] = [
            row | {"trip_id": f"{row['trip_id']}, copy {copy}" + "." * (copy % 61)}
            for copy in range(60)
            for row in feed.tables[table]
        ]
    return feed.files()


@pytest.mark.parametrize("folder", [False, True], ids=["zip", "folder"])
@pytest.mark.parametrize("spell", [str, quote_every_field], ids=["plain", "quoted"])
def test_same_bytes_for_any_scanner_threads_or_locale(
    daytype, make_feed, long_tables, folder, spell
):
    feed = make_feed({name: spell(text) for name, text in long_tables.items()}, folder)
    wanted = daytype.files("compare", feed, "--threads", 1, env={"DAYTYPE_SCANNER": "none"})
    assert wanted["daytype_similarity.csv"].count(b"\n") > 10
    for scanner in ("portable", *SCANNERS.get(platform.machine(), [])):
        assert daytype.files("compare", feed, env={"DAYTYPE_SCANNER": scanner}) == wanted
    for threads in (2, 3, 8):
        assert daytype.files("compare", feed, "--threads", threads) == wanted
    assert (
        daytype.files("compare", feed, env={"LC_ALL": "de_DE.UTF-8", "TZ": "Asia/Tokyo"}) == wanted
    )
