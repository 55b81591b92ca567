import itertools
import shutil

import pytest

from support import SAMPLE_NEXT
from support.releases import disguised, timetable


@pytest.fixture
def history(daytype, make_feed):
    def run(*feeds):
        return daytype.json("history", *map(make_feed, feeds))["tables"]

    return run


def column(rows, name):
    return [row[name] for row in rows]


def test_the_order_given_plays_no_part(daytype, make_feed):
    paths = [make_feed(timetable(f"20250{m}01", f"20250{m}20", "1111100")) for m in (1, 2, 3)]
    first, *others = (daytype.files("history", *order) for order in itertools.permutations(paths))
    assert all(other == first for other in others)


def test_each_date_takes_the_latest_release_that_covers_it(history):
    tables = history(
        timetable("20250101", "20250106"),
        timetable("20250103", "20250104", departures=("8:00",)),
        timetable("20250109", "20250111", removed=["20250110"]),
    )
    dates = tables["date_history"]
    assert [int(date[-2:]) for date in column(dates, "date")] == [1, 2, 3, 4, 5, 6, 9, 10, 11]
    assert column(dates, "release") == [1, 1, 2, 2, 1, 1, 3, 3, 3]
    assert column(dates, "num_trips") == [2, 2, 1, 1, 2, 2, 2, 0, 2]
    assert column(dates, "service_hours") == [1, 1, 0.5, 0.5, 1, 1, 1, 0, 1]
    assert column(dates, "distance") == [None, None, 0.5, 0.5, None, None, 0.5, None, 0.5]
    assert column(dates, "compared_with")[3:7] == ["same_date", None, None, "nearest"]
    assert column(tables["releases"], "num_dates_in_force") == [4, 2, 3]


def test_of_two_that_start_together_the_later_argument_wins(history):
    week = ("20250106", "20250112")
    tables = history(timetable(*week), timetable(*week, departures=("8:00",)))
    assert set(column(tables["date_history"], "num_trips")) == {1}


@pytest.mark.parametrize("step", [1, -1])
def test_a_date_range_changes_neither_order_nor_coverage(daytype, make_feed, step):
    old = timetable("20250101", "20250131", removed=["20250115"])
    new = timetable("20250110", "20250112")
    new.service("late", "1111111", "20250117", "20250131")
    new.trip("A B C", "8:00", "8:30", service="late")
    paths = [make_feed(old), make_feed(new)]
    output = daytype.json("history", *paths[::step], "--start-date", "2025-01-15")
    assert column(output["tables"]["releases"], "feed") == [path.name for path in paths]
    dates = output["tables"]["date_history"]
    assert set(column(dates, "release")) == {2}
    assert column(dates, "verdict")[:3] == ["identical", "service_lost", "nested"]


def test_a_release_outside_the_date_range_is_left_out(daytype, make_feed):
    paths = [make_feed(timetable(f"20250{m}01", f"20250{m}20")) for m in (1, 2, 3)]
    dates = ("--start-date", "2025-02-01", "--end-date", "2025-02-28")
    output = daytype.json("history", *paths, *dates)
    assert output["tables"] == daytype.json("history", paths[1])["tables"]
    assert column(output["warnings"], "code") == ["release_out_of_range"] * 2
    assert column(output["warnings"], "feed") == [paths[0].name, paths[2].name]
    assert paths[0].name in daytype("history", *paths, *dates, "--strict", status=2).stderr
    run = daytype("history", *paths, "--start-date", "2026-01-01", status=2)
    assert "no release covers any of the dates" in run.stderr


def test_releases_left_out_take_no_map_from_the_others(daytype, make_feed, sample):
    late = [make_feed(timetable("20300101", "20300131"))] * 14
    files = daytype.files("history", sample, SAMPLE_NEXT, *late, "--end-date", "2029-12-31")
    assert b"Release 2, from" in files["index.html"]


def test_daytypes_are_followed_by_fingerprint_and_nearest_match(history):
    rows = history(
        timetable("20250101", "20250131"),
        disguised(timetable("20250201", "20250228")),
        timetable("20250301", "20250331", departures=("8:00", "9:00", "10:00")),
        timetable("20250401", "20250430", departures=("20:00",)),
        timetable("20250501", "20250531"),
    )["daytype_history"]
    assert column(rows, "link") == ["new", "fingerprint", "nearest", "new", "fingerprint"]
    assert column(rows, "lineage") == [0, 0, 0, 1, 0]
    assert column(rows, "distance") == [None, 0, 1 / 3, 1, 1]
    assert column(rows, "old_daytype") == [None, 0, 0, None, None]


def test_a_typical_day_keeps_its_lineage_from_a_nearer_single_date(history):
    new = timetable("20250203", "20250216", departures=("8:00", "12:00"), removed=["20250205"])
    new.service("once", None, added=["20250205"])
    new.trip("A B C", "8:00", "8:30", service="once")
    rows = history(timetable("20250106", "20250119"), new)["daytype_history"][1:]
    assert column(rows, "num_dates") == [13, 1]
    assert column(rows, "distance") == [2 / 3, 1 / 2]
    assert column(rows, "link") == ["typical_day", "new"]
    assert column(rows, "lineage") == [0, 1]


def test_a_lineage_has_one_daytype_in_a_release(history):
    split = timetable("20250203", "20250216", departures=("8:00", "9:01"))
    split.service("extra", "0000010", "20250203", "20250216")
    split.trip("A B C", "23:00", "23:30", service="extra")
    rows = history(timetable("20250106", "20250119"), split)["daytype_history"]
    assert column(rows, "lineage") == [0, 0, 1]
    assert column(rows, "old_daytype") == [None, 0, 0]


def test_typical_days_agree_with_diff(daytype, sample):
    pairs = daytype.json("diff", sample, SAMPLE_NEXT, "--epsilon", 3)["tables"]
    distances = {
        (r["daytype_a"], r["daytype_b"]): r["distance"] for r in pairs["daytype_similarity"]
    }
    tables = daytype.json("history", sample, SAMPLE_NEXT, "--epsilon", 3)["tables"]
    rows = tables["typical_day_history"][3:]
    assert column(rows, "typical_day") == ["weekday", "Saturday", "Sunday"]
    assert column(rows, "distance") == [distances[r["old_daytype"], r["daytype"]] for r in rows]


def test_gaps_and_endless_calendars_are_told(daytype, make_feed):
    paths = map(make_feed, (timetable("20250101", "20250131"), timetable("20250301", "99991231")))
    text = daytype("history", *paths).stdout
    assert "No release covers 1 to 28 Feb 2025." in text and "9999" in text


def test_one_release_is_a_history(daytype, sample):
    assert daytype("history", sample).stdout.startswith("1 release,")


def test_a_bad_release_is_named_and_nothing_is_written(daytype, sample, tmp_path):
    run = daytype("history", sample, tmp_path / "gone.zip", "--out", tmp_path / "out", status=2)
    assert "gone.zip" in run.stderr and not (tmp_path / "out").exists()


def test_a_folder_stands_for_its_releases(daytype, sample, tmp_path):
    archive = tmp_path / "archive"
    old = shutil.copytree(sample, archive / "old")
    new = shutil.make_archive(archive / "2027" / "new", "zip", SAMPLE_NEXT)
    (archive / "notes.json").write_text("{}")
    assert daytype.json("history", archive) == daytype.json("history", old, new)
    picked = daytype.json("history", archive, "--member", "old")
    assert len(picked["tables"]["releases"]) == 1


def test_an_empty_folder_gets_the_readers_error(daytype, tmp_path):
    assert daytype("history", tmp_path, status=2).stderr == daytype(tmp_path, status=2).stderr
