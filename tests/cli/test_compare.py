import random
import resource
import subprocess

import pytest

from support import PROGRAM, Feed, model
from support.feeds import to_clock
from support.schedules import feed_of, hourly, nth_date


@pytest.fixture
def similarity(daytype, make_feed):
    def rows(feed, *options):
        return daytype.tables("compare", make_feed(feed), *options)["daytype_similarity"]

    return rows


def column(rows, name):
    return [row[name] for row in rows]


def test_rows_follow_the_epsilons_as_given_then_the_pairs(similarity):
    rows = similarity(feed_of(hourly([7]), hourly([8]), hourly([9])), "--epsilon", 60, 0, 0.5)
    assert [(r["epsilon_minutes"], r["daytype_a"], r["daytype_b"]) for r in rows] == [
        (epsilon, *pair) for epsilon in ("60", "0", "0.5") for pair in ("01", "02", "12")
    ]
    assert column(rows, "matches")[:3] == ["1", "0", "1"]


@pytest.mark.parametrize(("minutes", "seconds"), [(0.1, 6), (4.1, 246), (0.025, 1), (3, 180)])
def test_epsilon_is_inclusive_to_the_second(similarity, minutes, seconds):
    feed = feed_of(hourly([8]), hourly([8], late=seconds), hourly([8], late=seconds + 1))
    assert column(similarity(feed, "--epsilon", minutes), "matches")[:2] == ["1", "0"]


@pytest.mark.parametrize(
    ("other", "verdict"),
    [
        (hourly(range(10), late=60), "retimed"),
        (hourly(range(9)), "near_identical"),
        (hourly(range(9), late=60), "timing_variation"),
        (hourly(range(8)), "nested"),
        (hourly(range(10), "B A"), "disjoint"),
        (hourly(range(5, 15)), "structural"),
    ],
)
def test_verdicts_with_the_threshold_inclusive(similarity, other, verdict):
    (row,) = similarity(feed_of(hourly(range(10)), other), "--epsilon", 1)
    assert row["verdict"] == verdict


def test_max_distance_moves_the_threshold(similarity):
    feed = feed_of(hourly(range(10)), hourly(range(7)))
    for threshold, verdict in ((0.3, "near_identical"), (0.299999, "nested")):
        assert similarity(feed, "--max-distance", threshold)[0]["verdict"] == verdict


@pytest.mark.parametrize("seed", range(4))
def test_crowded_overtaking_trips_match_as_scipy_does(similarity, seed):
    pick = random.Random(seed)
    starts = [pick.randrange(0, 9000, pick.choice([1, 60])) for _ in range(300)]
    pool = [("A B", start, start + 900 + pick.randrange(seed * 150 + 1)) for start in starts]
    schedules = [set(pick.sample(pool, size)) for size in (150, 140, 40, 220)]
    for row in similarity(feed_of(*map(sorted, schedules)), "--epsilon", 0, 1, 5, 30):
        a, b = (schedules[int(row[name])] for name in ("daytype_a", "daytype_b"))
        wanted = model.metrics(a, b, int(row["epsilon_minutes"]))
        assert {name: row[name] for name in wanted} == {
            name: "" if value is None else str(value) for name, value in wanted.items()
        } | {"mean_shift_minutes": row["mean_shift_minutes"]}
        assert float(row["mean_shift_minutes"]) == pytest.approx(wanted["mean_shift_minutes"])


def test_many_daytypes_match_as_the_model_does_on_any_number_of_threads(daytype, make_feed):
    pick = random.Random(1)
    feed = Feed()
    for service in range(24):
        feed.service(service, None, added=[nth_date(day) for day in pick.sample(range(70), 30)])
        for stops in ("A B", "B A"):
            start = pick.randrange(30) * 60
            feed.trip(stops, start, start + 600 + pick.randrange(200), service=service)
    schedules = [schedule for schedule, _ in model.daytypes(model.runs_by_date(feed))]
    arguments = ("compare", make_feed(feed), "--epsilon", 2)
    assert daytype.files(*arguments, "--threads", 1) == daytype.files(*arguments, "--threads", 7)
    rows = daytype.tables(*arguments)["daytype_similarity"]
    assert len(rows) == 70 * 69 // 2
    for row in rows:
        matches, shift = model.match(
            schedules[int(row["daytype_a"])], schedules[int(row["daytype_b"])], 2
        )
        assert int(row["matches"]) == matches
        assert float(row["mean_shift_minutes"] or 0) * 120 * matches == pytest.approx(shift)


def test_with_all_times_a_middle_stop_must_be_within_epsilon(similarity):
    feed = feed_of([("A B C", "8:00", "8:10", "8:20")], [("A B C", "8:01", "8:13", "8:20")])
    assert column(similarity(feed), "matches") == ["0", "1", "1", "1"]
    assert column(similarity(feed, "--times", "all"), "matches") == ["0", "0", "1", "1"]


def test_with_all_times_a_time_missing_on_one_side_is_a_difference(similarity):
    feed = feed_of(*(hourly([8], "A B C", late) for late in (0, 10, 20)))
    for row in feed.tables["stop_times"][4::3]:
        row.update(arrival_time="", departure_time="")
    assert column(similarity(feed, "--times", "all", "--epsilon", 5), "matches") == ["0", "0", "1"]


def test_a_tolerance_counts_for_the_exact_distance_too(similarity):
    feed = feed_of(hourly([8, 9], "A B"), hourly([8, 9], "A B2"))
    feed.stop("B", 45, 7)
    feed.stop("B2", 45.0002, 7)
    assert similarity(feed)[0]["verdict"] == "disjoint"
    rows = similarity(feed, "--stop-tolerance", 30)
    assert {(row["verdict"], row["gap"]) for row in rows} == {("identical", "0.0")}


def test_the_summary_lists_each_epsilon_once_in_rising_order(daytype, make_feed):
    feed = make_feed(feed_of(hourly([7, 8]), hourly([7]), hourly([7], late=30)))
    assert daytype("compare", feed, "--epsilon", 0.5, 0).stdout.endswith(
        "Pairwise comparison summary:\n"
        "  epsilon=0 min: pairs=3, min=0.500, mean=0.833, max=1.000\n"
        "  epsilon=0.5 min: pairs=3, min=0.000, mean=0.333, max=0.500\n"
    )


def test_one_daytype_has_no_pairs(daytype, make_feed, similarity):
    feed = feed_of(hourly([7]))
    assert daytype("compare", make_feed(feed)).stdout.endswith("Pairwise comparisons: none\n")
    assert similarity(feed) == []


def one_second_headways(runs, lag):
    feed = feed_of(hourly([0]), hourly([0], late=1))
    for trip, start in (("T1", 0), ("T2", lag)):
        span = {"start_time": to_clock(start), "end_time": to_clock(start + runs)}
        feed.add("frequencies", trip_id=trip, **span, headway_secs=1)
    return feed


def test_a_chain_of_100_000_runs(similarity):
    rows = similarity(one_second_headways(100_000, 200), "--epsilon", 0, 1, 5)
    assert column(rows, "matches") == ["99800", "99860", "100000"]
    assert float(rows[2]["mean_shift_minutes"]) == 200 / 60


def many_daytypes(count):
    """Each bit of a date's number switches one trip, and the trips are a minute apart."""
    feed = Feed()
    for bit in range(count.bit_length()):
        dates = [nth_date(day) for day in range(1, count + 1) if day >> bit & 1]
        feed.service(bit, None, added=dates)
        feed.trip("A B", bit * 60, bit * 60 + 600, service=bit)
    return feed


def run_in_2_gigabytes(*arguments):
    def limit_memory():
        resource.setrlimit(resource.RLIMIT_AS, (2 << 30, 2 << 30))

    command = [PROGRAM, *map(str, arguments)]
    return subprocess.run(
        command, preexec_fn=limit_memory, capture_output=True, text=True, timeout=120, check=False
    )


@pytest.mark.release_only
def test_the_most_daytypes_fit_into_2_gigabytes(make_feed):
    feed = make_feed(many_daytypes(2000))
    run = run_in_2_gigabytes("compare", feed, "--epsilon", 1, "--threads", 64)
    assert run.returncode == 0, run.stderr
    assert "pairs=1999000" in run.stdout


@pytest.mark.release_only
@pytest.mark.parametrize("command", ["compare", "consolidate"])
def test_more_daytypes_are_refused_with_a_remedy(make_feed, command):
    run = run_in_2_gigabytes(command, make_feed(many_daytypes(2001)))
    assert run.returncode == 2
    assert "2,001 DayTypes pass the limit of 2,000" in run.stderr
    assert "--end-date" in run.stderr


@pytest.mark.release_only
@pytest.mark.parametrize("command", [["compare"], ["consolidate"], ["explain", 0, 1]])
def test_too_dense_a_chain_is_refused_with_a_remedy(make_feed, command):
    feed = make_feed(one_second_headways(100_000, 200))
    run = run_in_2_gigabytes(command[0], feed, *command[1:], "--epsilon", 1440)
    assert run.returncode == 2
    assert "limit of 1,000,000,000 pairs" in run.stderr
    assert "smaller --epsilon" in run.stderr


@pytest.mark.release_only
def test_work_past_the_limit_is_refused_before_it_is_done(make_feed):
    feed = many_daytypes(2000)
    for trip in list(feed.tables["trips"]):
        start = len(feed.tables.get("frequencies", []))
        span = {"start_time": to_clock(start), "end_time": to_clock(start + 22_000)}
        feed.add("frequencies", trip_id=trip["trip_id"], **span, headway_secs=11)
    run = run_in_2_gigabytes("compare", make_feed(feed), "--epsilon", 1, "--no-trips")
    assert run.returncode == 2
    assert "by estimate, matching all DayTypes passes the limit of 1,000,000,000" in run.stderr
