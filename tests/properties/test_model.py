"""The command agrees with a plain model of the method on random feeds."""

import itertools

import pytest
from hypothesis import assume, given, strategies

from support import SAMPLE, model, read_feed
from support.feeds import to_clock
from support.random_feeds import DATES, ROUTES, random_feed, seeds

EPSILONS = (0, 0.75, 1, 3, 5)


def duplicates(trips_by_spec):
    return sum(len(trips) - 1 for trips in trips_by_spec.values())


def assert_extraction(tables, runs):
    daytypes = model.daytypes(runs)
    columns = ("representative_date", "num_dates", "num_trips", "num_duplicates")
    assert [[row[column] for column in columns] for row in tables["daytypes"]] == [
        [dates[0], str(len(dates)), str(len(specs)), str(duplicates(runs[dates[0]]))]
        for specs, dates in daytypes
    ]
    assert [(row["date"], int(row["daytype"])) for row in tables["calendar_daytypes"]] == sorted(
        (date, number) for number, (_, dates) in enumerate(daytypes) for date in dates
    )
    assert [list(row.values())[:5] for row in tables["daytype_trips"]] == [
        [str(number), pattern, to_clock(departure), to_clock(arrival), trips[0]]
        for number, (_, dates) in enumerate(daytypes)
        for (pattern, departure, arrival), trips in sorted(runs[dates[0]].items())
    ]


def assert_similarity(rows, runs):
    schedules = [specs for specs, _ in model.daytypes(runs)]
    pairs = itertools.combinations(range(len(schedules)), 2)
    for row, (epsilon, (a, b)) in zip(rows, itertools.product(EPSILONS, pairs), strict=True):
        wanted = {"daytype_a": a, "daytype_b": b, "epsilon_minutes": epsilon}
        wanted |= model.metrics(schedules[a], schedules[b], epsilon)
        assert row["verdict"] == wanted.pop("verdict")
        found = {column: float(row[column]) if row[column] else None for column in wanted}
        assert found == pytest.approx(wanted, abs=1e-12)


@given(seeds)
def test_daytypes_and_metrics(daytype, make_feed, seed):
    feed = random_feed(seed)
    tables = daytype.tables("compare", make_feed(feed), "--epsilon", *EPSILONS)
    runs = model.runs_by_date(feed)
    assert_extraction(tables, runs)
    assert_similarity(tables["daytype_similarity"], runs)


def test_sample(daytype):
    tables = daytype.tables("compare", SAMPLE, "--epsilon", *EPSILONS)
    runs = model.runs_by_date(read_feed(SAMPLE))
    assert_extraction(tables, runs)
    assert_similarity(tables["daytype_similarity"], runs)


@given(seeds, strategies.none() | strategies.integers(0, 15))
def test_tokens(daytype, make_feed, seed, resolution):
    feed = random_feed(seed)
    flags = ("--key-method", "stop_ids") if resolution is None else ("--h3-resolution", resolution)
    tables = daytype.tables("extract", make_feed(feed, folder=True), *flags)
    assert_extraction(tables, model.runs_by_date(feed, resolution))


@given(seeds)
def test_ignoring_frequencies_is_like_having_none(daytype, make_feed, seed):
    feed = random_feed(seed)
    tables = daytype.tables("extract", make_feed(feed), "--frequencies", "ignore")
    feed.tables["frequencies"].clear()
    assert_extraction(tables, model.runs_by_date(feed))


ROUTE_FILTERS = {
    "": set(ROUTES),
    "--agency other": {"R3", "R4"},
    "--agency agency --agency Other": set(ROUTES),
    "--route R2": {"R2"},
    "--route R1 --route R4": {"R1", "R4"},
    "--route-type 3": {"R1", "R3"},
    "--route-type 0 --route-type 4": {"R2", "R4"},
    "--exclude-route-type 4": {"R1", "R2", "R3"},
    "--agency other --route-type 3": {"R3"},
}


@given(
    seeds,
    strategies.sampled_from(list(ROUTE_FILTERS)),
    strategies.lists(strategies.sampled_from(DATES), min_size=2, max_size=2).map(sorted),
)
def test_filters_apply_before_grouping(daytype, make_feed, seed, flags, period):
    feed = random_feed(seed)
    path = make_feed(feed)
    feed.tables["trips"] = [
        t for t in feed.tables["trips"] if t["route_id"] in ROUTE_FILTERS[flags]
    ]
    first, last = period
    runs = model.runs_by_date(feed)
    runs = {date: specs for date, specs in runs.items() if first <= date.replace("-", "") <= last}
    assume(runs)
    dates = "--start-date", first, "--end-date", last
    assert_extraction(daytype.tables("extract", path, *flags.split(), *dates), runs)
