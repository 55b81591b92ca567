"""The sample data is what its script writes, and is valid GTFS."""

import subprocess
import sys

import gtfs_guru
import pytest

from support import ROOT, SAMPLE, SAMPLE_NEXT, read_feed, write_feed

pytestmark = pytest.mark.release_only


def test_the_script_writes_the_committed_files(tmp_path):
    subprocess.run([sys.executable, "-m", "scripts.sample", tmp_path], cwd=ROOT, check=True)
    files = [path.relative_to(tmp_path) for path in tmp_path.rglob("*.*")]
    assert len(files) == 22
    for name in files:
        assert (tmp_path / name).read_text() == (ROOT / "examples" / name).read_text(), name


@pytest.mark.parametrize("release", [SAMPLE, SAMPLE_NEXT], ids=lambda path: path.name)
def test_a_validator_finds_no_error(tmp_path, release):
    report = gtfs_guru.validate(str(write_feed(tmp_path / "feed.zip", read_feed(release))))
    assert [notice.code for notice in report.notices if notice.severity == "ERROR"] == []
