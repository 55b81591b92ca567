"""The benchmark's rivals do the same extraction, and its checks notice when one does not."""

import subprocess
import sys

import pytest

from bench.answers import WrongAnswer, same_calendar
from bench.generate import write_timetable
from bench.measure import Trial
from bench.table import Row, markdown
from support import ROOT, SAMPLE, read_csv, read_feed, write_feed

pytestmark = pytest.mark.release_only


@pytest.fixture(scope="module", params=["sample", "city", "calendars"])
def feed(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("bench") / "feed.zip"
    if request.param == "sample":
        return write_feed(path, read_feed(SAMPLE))
    write_timetable(path, 30_000, national=request.param == "calendars")
    return path


@pytest.mark.parametrize("rival", ["duckdb", "polars"])
def test_rivals_find_the_same_calendar(daytype, feed, tmp_path, rival):
    ours, theirs = (Trial(name, [], tmp_path / name) for name in ("daytype", rival))
    theirs.folder.mkdir()
    assert daytype("calendar", feed, "--out", ours.out, "--strict").stderr == ""
    module = f"bench.rivals.with_{rival}"
    subprocess.run([sys.executable, "-m", module, feed, theirs.out], cwd=ROOT, check=True)
    same_calendar(ours, theirs)

    last = read_csv(theirs.out)[-1]
    theirs.out.write_text(theirs.out.read_text().replace(last["date"], "2000-01-01"))
    with pytest.raises(WrongAnswer):
        same_calendar(ours, theirs)


def test_the_table_shows_a_missed_target(tmp_path):
    ours = Trial("daytype", [], tmp_path, 300_000_000, timings=[0.5, 0.2, 0.25])
    rival = Trial("rival", [], tmp_path, 900_000_000, first_seconds=2)
    row = markdown([Row("work", ours, rival, faster=(5, 10), is_rival=True)]).splitlines()[-1]
    assert row == (
        "| work | 250 ms | 300 MB | rival | 2.00 s \\* | 900 MB | 8.00x faster "
        "| 5x met, 10x **missed** |  |"
    )
