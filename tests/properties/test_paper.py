"""The figures that Makarov and Taubkin give for two published feeds."""

from statistics import mean

import pytest


def spread(values):
    return pytest.approx([min(values), mean(values), max(values)], abs=0.0005)


def test_gunma_chuo_bus(daytype, real_feed):
    tables = daytype.tables("compare", real_feed("gunma-chuo-bus-202504"), "--epsilon", 0)
    rows = tables["daytype_similarity"]
    containments = ("containment_a_in_b", "containment_b_in_a")
    assert len(tables["daytypes"]) == 3
    assert spread([float(row["distance"]) for row in rows]) == [0.697, 0.777, 0.841]
    assert spread([float(row[c]) for row in rows for c in containments]) == [0.159, 0.552, 1]


def test_halifax(daytype, real_feed):
    tables = daytype.tables("extract", real_feed("halifax-transit-202508"), "--no-trips")
    assert {4200, 2765, 2217, 2213} <= {int(row["num_trips"]) for row in tables["daytypes"]}
