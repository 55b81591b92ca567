"""Resuming, redoing and merging a survey by its records."""

import os
import shutil
import subprocess
import time

import pytest

from support import PROGRAM, ROOT, read_csv, write_feed
from support.survey import contents, feed_of, write_archive

VERSION_1 = ROOT / "tests/cli/data/version-1.record"


@pytest.fixture
def archive(tmp_path):
    return write_archive(tmp_path / "feeds")


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out"


@pytest.fixture
def redone(daytype, archive, out):
    """Surveys the archive once. Each call does so again, and names the feeds that were read."""

    def run(*options):
        # Links keep the old files alive, so that no new record can have the inode of one.
        before = shutil.copytree(out / "records", out / "before", copy_function=os.link)
        daytype("survey", archive, "--out", out, *options)
        new = [p for p in (out / "records").iterdir() if not is_same(p, before / p.name)]
        shutil.rmtree(before)
        return {path.name.rpartition("-")[0] for path in new} - {"broken"}

    def is_same(a, b):
        return b.exists() and a.samefile(b)

    daytype("survey", archive, "--out", out)
    return run


def record_of(out, feed):
    [path] = (out / "records").glob(f"{feed}-*.record")
    return path


def test_unchanged_feeds_are_not_read_again(daytype, archive, out, redone):
    first = contents(out)
    (archive / "north/nested.zip").touch()
    assert redone("--threads", 3, "--memory", 5) == set()
    assert contents(out) == first
    assert "4 unchanged" in daytype("survey", archive, "--records", out / "records").stdout


def test_a_changed_feed_is_redone(archive, out, redone):
    write_feed(archive / "north/lone.zip", feed_of([0], [5]))
    times = archive / "north/city/unpacked/stop_times.txt"
    times.write_text(times.read_text().replace("09:20", "09:21"))
    assert redone() == {"lone", "city_unpacked"}
    assert len(list((out / "records").iterdir())) == 5


@pytest.mark.parametrize(
    "option",
    [
        "--h3-resolution=9",
        "--key-method=stop_ids",
        "--frequencies=ignore",
        "--times=all",
        "--start-date=2025-01-01",
        "--end-date=2025-01-02",
        "--agency=Test Transit",
        "--route=R1",
        "--route-type=3",
        "--exclude-route-type=4",
        "--encoding=cp1250",
        "--strict",
    ],
)
def test_a_changed_option_redoes_all(redone, option):
    assert len(redone(option)) == 4
    assert redone(option) == set()


def test_the_same_options_spelled_otherwise_redo_nothing(redone):
    redone("--exclude-route-type", 4, 6)
    assert redone("--exclude-route-type", 6, 4, 4, "--h3-resolution", 15) == set()


def test_a_failed_feed_is_tried_again(archive, out, redone):
    write_feed(archive / "south/broken.zip", feed_of([0]))
    redone()
    assert read_csv(out / "failures.csv") == []


def test_a_damaged_record_is_redone_but_never_merged(daytype, out, redone):
    record = record_of(out, "nested")
    whole = record.read_bytes()
    for damaged in (whole.replace(b"0.75", b"0.76"), whole[:-20], b""):
        record.write_bytes(damaged)
        assert record.name in daytype("survey", out / "records", status=2).stderr
        assert redone() == {"nested"}
        assert record.read_bytes() == whole


def test_a_later_format_is_refused_and_kept(daytype, archive, out, redone):
    record = record_of(out, "nested")
    record.write_text("daytype-record\t2\nanything\n")
    for arguments in ([out / "records"], [archive, "--out", out]):
        error = daytype("survey", *arguments, status=2).stderr
        assert "format version 2" in error and "later daytype" in error
    assert record.read_text() == "daytype-record\t2\nanything\n"


def test_version_1_stays_readable(daytype):
    tables = daytype.tables("survey", VERSION_1)
    assert ",".join(tables["agencies"][0].values()) == (
        "town,Town\tBus \\ Tram,south,1,2,8,3,0.6666666666666666,0.8888888888888888,1.0,"
        "0.0,0.2222222222222222,1.0"
    )
    figures = [float(value) for value in list(tables["disjoint"][0].values())[1:]]
    assert figures == pytest.approx([2, 0, 0, 0, 1, 8 / 15, 5 / 12, 2])
    assert [row["count"] for row in tables["feed_warnings"]] == ["1"]


def test_records_of_several_machines_merge_to_the_same_bytes(daytype, archive, tmp_path):
    option = "--exclude-route-type=4"
    for machine, absent in (("east", "north"), ("west", "south")):
        copy = shutil.copytree(archive, tmp_path / machine / "feeds")
        shutil.rmtree(copy / absent)
        daytype("survey", copy, option, "--records", tmp_path / "records" / machine)
    whole = daytype.files("survey", archive, option)
    assert daytype.files("survey", tmp_path / "records") == whole
    assert daytype.files("survey", *sorted(tmp_path.rglob("*.record"), reverse=True)) == whole
    assert daytype.files("survey", tmp_path / "records", archive, option) == whole


def test_records_that_disagree_are_refused(daytype, archive, out, redone, tmp_path):
    other = tmp_path / "other"
    daytype("survey", archive / "south", "--h3-resolution", 9, "--records", other)
    assert "--h3-resolution 9" in daytype("survey", out / "records", other, status=2).stderr
    assert "--times all" in daytype("survey", other, "--times", "all", status=2).stderr
    write_feed(archive / "south/disjoint.zip", feed_of([0]))
    daytype("survey", archive / "south", "--records", other)
    assert "different feeds" in daytype("survey", out / "records", other, status=2).stderr


def test_results_among_the_feeds_are_not_surveyed(daytype, archive):
    daytype("survey", archive, "--out", archive / "study")
    (archive / "north/lone.zip").unlink()
    daytype("survey", archive, "--out", archive / "study")
    assert len(read_csv(archive / "study/agencies.csv")) == 3


def test_records_that_cannot_be_written_fail_the_survey(daytype, archive):
    error = daytype("survey", archive, "--records", archive / "north/lone.zip", status=2).stderr
    assert "not a folder" in error


def test_the_largest_feed_starts_first(daytype, archive, out):
    write_feed(archive / "south/vast.zip", feed_of(range(500)))
    daytype("survey", archive, "--out", out)
    # A record of a later format ends the survey, and so shows which feed came first.
    for record in (out / "records").iterdir():
        record.write_text("daytype-record\t2\n")
    error = daytype("survey", archive, "--out", out, "--threads", 1, status=2).stderr
    assert record_of(out, "vast").name in error


def test_a_killed_survey_resumes(daytype, make_feed, out, tmp_path):
    feed = make_feed(feed_of([0, 5], [0]))
    (tmp_path / "many").mkdir()
    for number in range(200):
        (tmp_path / f"many/{number}.zip").symlink_to(feed)
    arguments = ["survey", tmp_path / "many", "--out", out, "--quiet"]
    with subprocess.Popen([PROGRAM, *arguments]) as process:
        while process.poll() is None and not any(out.glob("records/*.record")):
            time.sleep(0.001)
        process.kill()
    saved = {path: path.stat().st_ino for path in out.glob("records/*.record")}
    daytype(*arguments)
    assert saved and all(path.stat().st_ino == inode for path, inode in saved.items())
    assert contents(out) == daytype.files("survey", tmp_path / "many")


@pytest.mark.parametrize("departed", ["north/city/unpacked", "south/disjoint.zip"])
def test_the_record_of_a_departed_feed_is_named_with_a_remedy(daytype, archive, out, departed):
    daytype("survey", archive, "--out", out)
    (archive / departed).rename(archive / ".departed")
    daytype("survey", archive, "--out", out, "--times", "all")
    error = daytype("survey", out / "records", status=2).stderr
    stale = record_of(out, "city_unpacked" if "city" in departed else "disjoint")
    assert f"merged: {stale} has none" in error and "delete the records" in error
    stale.unlink()
    assert daytype.files("survey", out / "records") == contents(out)


def test_a_feed_is_held_against_a_record_also_when_none_is_kept(daytype, archive, out, redone):
    write_feed(archive / "north/lone.zip", feed_of([0], [5]))
    assert "different feeds" in daytype("survey", archive, out / "records", status=2).stderr
