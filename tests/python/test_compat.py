"""The package against gtfs_daytype itself."""

import copy
import dataclasses
import datetime
import pickle

import gtfs_daytype as reference
import pytest
from hypothesis import given
from hypothesis import strategies as st

import daytype as dt
from support import Feed

pytestmark = pytest.mark.filterwarnings("ignore::daytype.InputWarning")


def plain(extraction):
    """All fields as built-in values, but for trip ids, which are no part of a trip's value."""
    daytypes = [
        (d.id, d.dates, d.representative_date, {(t.pattern, t.dep, t.arr) for t in d.trips})
        for d in extraction.daytypes
    ]
    patterns = {key: vars(pattern) for key, pattern in extraction.route_patterns.items()}
    return daytypes, list(extraction.date_to_daytype.items()), patterns


def compared(package, daytypes, **options):
    return [repr(row) for row in package.compare_daytypes(daytypes, **options)]


def check_against_reference(path, **options):
    theirs = reference.extract_daytypes(path, **options)
    ours = dt.extract_daytypes(path, frequencies="ignore", **options)
    for minutes in (0, 3):
        expected = compared(reference, theirs.daytypes, epsilon_minutes=minutes)
        assert compared(dt, ours.daytypes, epsilon_minutes=minutes) == expected
    assert compared(dt, ours.daytypes[::-2]) == compared(reference, theirs.daytypes[::-2])
    assert plain(ours) == plain(theirs)


@pytest.mark.parametrize("name", [name for name in reference.__all__ if name[0].isupper()])
def test_classes_have_the_same_fields(name):
    def shape(cls):
        fields = [(f.name, f.default, f.compare) for f in dataclasses.fields(cls)]
        return fields, cls.__dataclass_params__.frozen, cls.__dataclass_params__.order

    assert shape(getattr(dt, name)) == shape(getattr(reference, name))


@pytest.mark.parametrize("options", [{}, {"h3_resolution": 7}, {"key_method": "stop_ids"}])
def test_the_sample(sample, options):
    check_against_reference(sample, **options)


def test_trips_name_their_source(sample):
    def named(found):
        return [{(t.pattern, t.dep, t.trip_id) for t in d.trips} for d in found.daytypes]

    ours = dt.extract_daytypes(sample, frequencies="ignore")
    assert named(ours) == named(reference.extract_daytypes(sample))


@pytest.mark.parametrize(
    "name",
    [
        "gunma-chuo-bus-202504",
        "okaden-tram-202507",
        "bc-transit-fort-st-john-202408",
        "via-rail-202401",
        "donan-bus-202004",
    ],
)
def test_published_feeds(real_feed, name):
    check_against_reference(real_feed(name))


TIMES = st.integers(0, 12).map(lambda n: n * 30)
SCHEDULES = st.lists(
    st.lists(st.tuples(st.sampled_from("ab"), TIMES, TIMES), max_size=8), max_size=4
)


@given(SCHEDULES, st.sampled_from([0, 0.5, 1, 2]))
def test_daytypes_built_by_hand(schedules, minutes):
    def rows(package):
        day = datetime.date(2025, 1, 1)
        daytypes = [
            package.DayType(10 - n, (day,), day, frozenset(package.TripSpec(*t) for t in trips))
            for n, trips in enumerate(schedules)
        ]
        return compared(package, daytypes, epsilon_minutes=minutes)

    assert rows(dt) == rows(reference)


def test_daytypes_of_two_feeds_or_changed_ones_are_compared_by_their_trips(sample):
    first = dt.extract_daytypes(sample).daytypes
    buses = dt.extract_daytypes(sample, route_type=3).daytypes
    for mixed in (
        (first[0], *buses[1:]),
        (dataclasses.replace(first[0], trips=frozenset()), *first[1:]),
    ):
        assert compared(dt, mixed) == compared(reference, mixed) != compared(dt, first)


def test_trips_are_made_only_when_asked_for(sample, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("daytype._compat.TripSpec", None)
        daytypes = dt.extract_daytypes(sample).daytypes
        rows = dt.compare_daytypes(daytypes, epsilon_minutes=1)
    assert [len(daytypes[n].trips) for n in (6, 0, 1)] == [
        rows[5].size_b,
        rows[0].size_a,
        rows[0].size_b,
    ]
    assert type(daytypes[0].trips) is frozenset and daytypes[0].trips is daytypes[0].trips


def test_lazy_daytypes_are_ordinary_values(sample):
    def fresh():
        return dt.extract_daytypes(sample)

    assert pickle.loads(pickle.dumps(fresh())) == copy.deepcopy(fresh()) == fresh()
    assert hash(fresh().daytypes[1]) == hash(copy.copy(fresh().daytypes[1]))
    with pytest.raises(dataclasses.FrozenInstanceError):
        fresh().daytypes[0].trips = frozenset()
    assert not hasattr(fresh().daytypes[0], "stops")


def test_stop_ids_with_the_separator_warn(make_feed):
    feed = Feed()
    feed.trip(["A|1", "B"], "8:00", "9:00")
    with pytest.warns(dt.InputWarning, match="stop ids"):
        dt.extract_daytypes(make_feed(feed))
