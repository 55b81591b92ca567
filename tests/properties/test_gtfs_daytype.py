"""A user of gtfs-daytype changes the program's name and nothing else."""

import sys
from pathlib import Path

import pytest

from support import SAMPLE, Command, read_csv, read_feed, write_feed

pytestmark = pytest.mark.release_only

reference = Command(Path(sys.executable).with_name("gtfs-daytype"))
FEEDS = ["sample", "gunma-chuo-bus-202504", "bc-transit-whistler-202408", "okaden-tram-202507"]


@pytest.fixture(params=FEEDS)
def feed(request, tmp_path):
    if request.param != "sample":
        return request.getfixturevalue("real_feed")(request.param)
    sample = read_feed(SAMPLE)
    del sample.tables["frequencies"]  # which gtfs-daytype does not read
    return write_feed(tmp_path / "sample.zip", sample)


def assert_same(daytype, tmp_path, out, *arguments):
    """Their lines and columns are all there, in the same order; ours may have more."""
    printed = []
    for name, command in (("ours", daytype), ("theirs", reference)):
        (tmp_path / name).mkdir()
        printed.append(command(*arguments, "--out", out, cwd=tmp_path / name).stdout.splitlines())
    assert printed[0][: len(printed[1])] == printed[1]
    files = list((tmp_path / "theirs").rglob("*.csv"))
    assert files
    for file in files:
        ours = read_csv(tmp_path / "ours" / file.relative_to(tmp_path / "theirs"))
        for mine, theirs in zip(ours, read_csv(file), strict=True):
            if file.name == "daytype_trips.csv":
                # Theirs may come from any date of the DayType; test_model.py checks ours.
                theirs["trip_id"] = mine["trip_id"]
            assert list(mine.items())[: len(theirs)] == list(theirs.items()), file.name


def test_compare(daytype, tmp_path, feed):
    assert_same(daytype, tmp_path, "tables", "compare", feed, "--epsilon", 0, 1, 3, 5)


def test_calendar(daytype, tmp_path, feed):
    assert_same(daytype, tmp_path, "new/calendar.csv", "calendar", feed)


def test_inspect_route(daytype, tmp_path, feed):
    route = read_feed(feed).tables["trips"][0]["route_id"]
    assert_same(daytype, tmp_path, "route.csv", "inspect-route", feed, "--route-id", route)


@pytest.mark.parametrize("feed", ["sample"], indirect=True)
@pytest.mark.parametrize(
    ("out", "words"),
    [
        ("tables", "extract"),
        ("tables", "extract --quiet --key-method stop_ids"),
        ("tables", "extract --h3-resolution=7"),
        ("tables", "compare --epsilon 5 0"),
        ("calendar.csv", "calendar --start-date 2026-06-08 --end-date 20260614"),
        ("calendar.csv", "calendar --start-date 2030-01-01"),
        ("route.csv", "inspect-route --route-id 1 --shape-id 1-out --shape-id 1-out-b"),
    ],
)
def test_flags(daytype, tmp_path, feed, out, words):
    command, *flags = words.split()
    assert_same(daytype, tmp_path, out, command, feed, *flags)
