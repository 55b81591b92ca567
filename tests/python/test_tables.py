"""Results and tables as Python values and as dataframes."""

import datetime
import gc
import sys

import duckdb
import pandas
import polars
import pyarrow
import pytest

import daytype as dt
from support import Feed

FIRST_TRIP = {
    "daytype": 0,
    "departure_time": datetime.timedelta(hours=8),
    "arrival_time": datetime.timedelta(hours=25, seconds=1),
    "trip_id": "=<b>始発",
}


@pytest.fixture
def result(make_feed):
    feed = Feed()
    feed.service("far", None, added=["99991231"])
    feed.trip("A B", "8:00", "25:00:01", trip_id=FIRST_TRIP["trip_id"])
    feed.trip("A B", "9:00", "9:30", service="far")
    return dt.Feed(make_feed(feed)).compare(epsilon=0)


def test_a_result_maps_names_to_tables(result):
    assert list(result)[:2] == ["daytypes", "calendar_daytypes"]
    assert "daytypes" in result and "nothing" not in result
    with pytest.raises(KeyError, match="has daytypes, calendar_daytypes"):
        result["nothing"]
    assert result.overview["last_date"] == datetime.date(9999, 12, 31)
    assert len(result.warnings) == 0 and not result.has_findings
    assert "daytype_trips (2)" in repr(result)


def test_rows_are_python_values(result):
    table = result["daytype_trips"]
    assert (table.name, len(table), table.columns[1]) == ("daytype_trips", 2, "pattern")
    assert next(iter(table)).items() >= FIRST_TRIP.items()
    [pair] = result["daytype_similarity"]
    assert pair["distance"] == 1.0 and pair["mean_shift_minutes"] is None


def test_text_is_guarded_only_where_it_could_act(result):
    table = result["daytype_trips"]
    assert ",'=<b>" in table.to_csv() and ",=<b>" in table.to_csv(raw_text=True)
    assert "=&lt;b&gt;始発" in table._repr_html_()


def through_duckdb(table):
    relation = duckdb.sql('from "table"')
    return [dict(zip(relation.columns, row, strict=True)) for row in relation.fetchall()]


@pytest.mark.parametrize(
    "read",
    [
        lambda table: pyarrow.table(table).to_pylist(),
        lambda table: polars.DataFrame(table).to_dicts(),
        lambda table: table.to_polars().to_dicts(),
        through_duckdb,
    ],
    ids=["pyarrow", "polars", "to_polars", "duckdb"],
)
def test_other_libraries_read_the_same_rows(result, read):
    for table in (*result.values(), result.warnings):
        assert read(table) == list(table)


@pytest.mark.parametrize("has_pyarrow", [True, False])
def test_pandas(result, monkeypatch, has_pyarrow):
    if not has_pyarrow:
        monkeypatch.setitem(sys.modules, "pyarrow", None)
    dates, trips = result["calendar_daytypes"].to_pandas(), result["daytype_trips"].to_pandas()
    empty = result.warnings.to_pandas()
    monkeypatch.undo()
    assert list(dates["date"].dt.year) == [2025] * 7 + [9999]
    assert trips["arrival_time"][0] == pandas.Timedelta(hours=25, seconds=1)
    assert tuple(empty.columns) == result.warnings.columns


def test_streams_and_rows_outlive_their_result(make_feed):
    feed = Feed()
    feed.service("daily", start="20000101", end="22991231")
    feed.trip("A B", "8:00", "9:00")
    table = dt.Feed(make_feed(feed)).calendar()["calendar"]
    count, reader, rows = len(table), pyarrow.RecordBatchReader.from_stream(table), iter(table)
    next(rows)
    del table
    gc.collect()
    assert [batch.num_rows for batch in reader] == [65536, count - 65536]
    assert sum(1 for _ in rows) == count - 1


def test_notebooks_show_the_calendar(sample):
    feed = dt.Feed(sample)
    for shown in (feed, feed.compare(), dt.extract_daytypes(sample)):
        assert "<svg" in shown._repr_html_()
    assert repr(feed) == "<daytype.Feed sample-feed: 7 DayTypes, 2026-01-05 to 2026-12-31>"


def test_nothing_else_is_imported(python, sample):
    script = (
        "import sys; before = set(sys.modules); import daytype\n"
        "list(daytype.Feed(sys.argv[1]).extract()['daytypes']); daytype.survey(sys.argv[1])\n"
        "new = {name.partition('.')[0] for name in set(sys.modules) - before}\n"
        "print(*new - sys.stdlib_module_names)"
    )
    assert python("-c", script, sample).stdout.split() == ["daytype"]


def test_a_result_without_tables_is_true(sample):
    result = dt.Feed(sample).export("geojson")
    assert result and len(result) == 0


@pytest.mark.parametrize("has_pyarrow", [True, False])
def test_pandas_keeps_integers_beside_empty_values(make_feed, monkeypatch, has_pyarrow):
    feed = Feed()
    feed.trip("A B", "8:00", "8:30")
    # The only DayType has no nearest one.
    tables = list(dt.Feed(make_feed(feed)).summary().values())
    if not has_pyarrow:
        monkeypatch.setitem(sys.modules, "pyarrow", None)
    frames = [table.to_pandas() for table in tables]
    monkeypatch.undo()
    kinds = {"int64": "Int64", "bool": "boolean", "double": "float64"}
    for table, frame in zip(tables, frames, strict=True):
        for column in table.to_arrow().schema:
            if wanted := kinds.get(str(column.type)):
                assert str(frame[column.name].dtype) == wanted
    assert any(frame.select_dtypes("Int64").isna().any(axis=None) for frame in frames)
