import json
import random

import numpy as np
import pytest
from hypothesis import given, strategies
from scipy.optimize import LinearConstraint, milp

from support import Feed
from support.random_feeds import random_feed, seeds
from support.schedules import apply_changes, feed_of, hourly, nth_date, schedules_in


def bases_in(tables):
    return [int(row["base"]) for row in tables["consolidation"]]


def fewest_bases(near):
    ones = np.ones(len(near))
    return round(milp(ones, integrality=ones, constraints=LinearConstraint(near, lb=1)).fun)


def check_consolidation(daytype, feed, max_distance, *options):
    """Holds the result against the tables of compare and a solver; returns the number of bases."""
    compared = daytype.tables("compare", feed, *options)
    tables = daytype.tables("consolidate", feed, "--max-distance", max_distance, *options)
    bases = bases_in(tables)
    distances = np.zeros((len(bases), len(bases)))
    for row in compared["daytype_similarity"]:
        a, b = int(row["daytype_a"]), int(row["daytype_b"])
        distances[a, b] = distances[b, a] = float(row["distance"])
    assert len(set(bases)) == fewest_bases(distances <= max_distance)

    schedules = schedules_in(compared["daytype_trips"])
    for number, (base, row) in enumerate(zip(bases, tables["consolidation"], strict=True)):
        assert bases[base] == base
        assert float(row["distance"]) == distances[number, base] <= max_distance
        assert distances[number, base] == distances[number, bases].min()
        changes = [r for r in tables["deviations"] if r["daytype"] == row["daytype"]]
        assert {r["base"] for r in changes} <= {row["base"]}
        for kind in ("removed", "added", "shifted"):
            assert int(row[f"num_{kind}"]) == sum(r["change"] == kind for r in changes)
        assert apply_changes(schedules[row["base"]], changes) == schedules[row["daytype"]]
    return len(set(bases))


@given(seeds, strategies.sampled_from([0, 0.1, 0.3, 0.6]), strategies.sampled_from([0, 3]))
def test_the_fewest_bases_rebuild_every_daytype(daytype, make_feed, seed, max_distance, epsilon):
    feed = make_feed(random_feed(seed))
    assert check_consolidation(daytype, feed, max_distance, "--epsilon", epsilon) >= 1


@pytest.mark.parametrize("seed", range(5))
def test_they_also_do_under_a_tolerance(daytype, make_feed, seed):
    pick = random.Random(seed)
    pool = [(f"A B{bay}", start, start + 600) for bay in range(4) for start in range(0, 300, 60)]
    feed = feed_of(*(pick.sample(pool, 8) for _ in range(12)))
    for bay in range(4):
        feed.stop(f"B{bay}", 45 + bay * 0.0002, 7)
    options = ("--epsilon", 1, "--stop-tolerance", 30)
    assert check_consolidation(daytype, make_feed(feed), 0.25, *options) < 12
    deviations = daytype.tables("consolidate", make_feed(feed), "--max-distance", 1, *options)
    assert "moved" in {row["change"] for row in deviations["deviations"]}


def test_the_threshold_is_inclusive_and_exact(daytype, make_feed):
    feed = make_feed(feed_of(hourly(range(10)), hourly(range(7))))
    for threshold, bases in ((0.3, [0, 0]), (0.299999, [0, 1])):
        assert bases_in(daytype.tables("consolidate", feed, "--max-distance", threshold)) == bases


def test_the_usual_timetable_is_the_base(daytype, make_feed):
    usual = hourly(range(20))
    feed = make_feed(feed_of(usual[1:], usual, usual, usual, hourly(range(20), late=60)))
    assert bases_in(daytype.tables("consolidate", feed)) == [1, 1, 1]
    text = daytype("consolidate", feed).stdout
    assert text.startswith("3 DayTypes need 1 base, the fewest possible.\n")
    assert "3 of 5 dates run a base as it is." in text


def test_a_rare_timetable_is_the_base_if_that_saves_one(daytype, make_feed):
    short, middle, long = (hourly(range(count)) for count in (18, 20, 22))
    feed = make_feed(feed_of(short, short, long, long, middle))
    assert bases_in(daytype.tables("consolidate", feed)) == [2, 2, 2]


def test_a_retimed_middle_stop_is_a_deviation_with_all_times(daytype, make_feed):
    feed = make_feed(feed_of(*([("A B C", "8:00", at, "8:20")] for at in ("8:10", "8:12"))))
    (row,) = daytype.tables("consolidate", feed, "--times", "all")["deviations"]
    assert (row["change"], row["old_trip_id"], row["new_trip_id"]) == ("shifted", "T1", "T2")


def test_it_says_when_the_answer_is_not_proven(daytype, make_feed):
    """Any of 8 trips may be missing; DayTypes are near when they differ by one. That takes 32."""
    feed = Feed()
    feed.service("always", None, added=[nth_date(day) for day in range(256)])
    for trip in hourly(range(8, 28)):
        feed.trip(*trip, service="always")
    for bit, trip in enumerate(hourly(range(8))):
        feed.service(bit, None, added=[nth_date(day) for day in range(256) if day >> bit & 1])
        feed.trip(*trip, service=bit)
    text = daytype("consolidate", make_feed(feed), "--max-distance", 0.05).stdout
    assert "not proven least, but it takes at least 29." in text


@pytest.mark.parametrize(
    "name",
    [
        "kanetsu-transportation-201904",
        "keifuku-bus-202310",
        "bc-transit-west-kootenay-202408",
        "via-rail-202401",
    ],
)
def test_published_feeds(daytype, real_feed, test_data, name):
    wanted = json.loads((test_data / "feeds/figures.json").read_text())["consolidate"][name]
    assert check_consolidation(daytype, real_feed(name), 0.1, "--epsilon", 3) == wanted


def test_a_proven_answer_meets_its_lower_bound(daytype, sample):
    overview = daytype.json("consolidate", sample)["overview"]
    assert overview["is_proven"] and overview["num_bases_lower_bound"] == overview["num_bases"]
