"""What --out promises: all or nothing, the input untouched, nothing stale unsaid, nothing lost."""

import resource
import shutil
import subprocess

import pytest

from support import PROGRAM, ROOT, SAMPLE_NEXT, read_feed

EXTRACTED = {"daytypes.csv", "calendar_daytypes.csv", "daytype_trips.csv", "route_patterns.csv"}
COMPARED = EXTRACTED | {"daytype_similarity.csv"}


def names(folder):
    return {path.name for path in folder.iterdir()} - {".daytype-files"}


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.fixture
def out(daytype, sample, tmp_path):
    """A folder that holds the comparison of the sample feed."""
    daytype("compare", sample, "--out", tmp_path / "out")
    return tmp_path / "out"


# ThreadSanitizer writes a file of its own before the program starts.
@pytest.mark.parametrize("limit", [pytest.param(0, marks=pytest.mark.release_only), 2000, 8000])
def test_a_failed_write_leaves_earlier_results(out, limit):
    before = contents(out)
    run = subprocess.run(
        [PROGRAM, "compare", SAMPLE_NEXT, "--out", out],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)),
        capture_output=True,
        text=True,
        check=False,
    )
    assert (run.returncode, run.stdout) == (2, "")
    assert f"cannot write {out}/" in run.stderr and "too large" in run.stderr
    assert contents(out) == before


def test_a_folder_in_a_tables_place_changes_nothing(daytype, out):
    (out / "route_patterns.csv").unlink()
    (out / "route_patterns.csv").mkdir()
    before = contents(out)
    assert "is a folder" in daytype("extract", SAMPLE_NEXT, "--out", out, status=2).stderr
    assert contents(out) == before


def test_the_wrong_kind_of_path_is_named(daytype, sample, out):
    assert "is a folder" in daytype("calendar", sample, "--out", out, status=2).stderr
    table = out / "daytypes.csv"
    assert "not a folder" in daytype("extract", sample, "--out", table, status=2).stderr


def test_no_trips_removes_the_commands_earlier_table(daytype, sample, out):
    assert daytype("compare", sample, "--no-trips", "--out", out).stderr == ""
    assert names(out) == COMPARED - {"daytype_trips.csv"}


def test_a_table_that_another_command_wrote_too_stays(daytype, sample, out):
    daytype("extract", sample, "--out", out)
    daytype("extract", sample, "--no-trips", "--out", out)
    assert names(out) == COMPARED
    daytype("compare", sample, "--no-trips", "--out", out)
    assert names(out) == COMPARED - {"daytype_trips.csv"}


def test_another_commands_stale_table_is_kept_and_named(daytype, sample, out):
    assert daytype("extract", sample, "--out", out).stderr == ""
    for _ in range(2):
        assert daytype("extract", SAMPLE_NEXT, "--quiet", "--out", out).stderr == (
            f"daytype: warning: {out} still holds files from compare that may not agree with the "
            "new daytypes.csv: daytype_similarity.csv\n"
        )
    assert names(out) == COMPARED
    (out / "daytype_similarity.csv").unlink()
    assert daytype("extract", SAMPLE_NEXT, "--out", out).stderr == ""


@pytest.mark.parametrize(
    "words",
    [
        ["audit", "--holidays", ROOT / "examples/holidays.csv"],
        ["fleet", "--layover", 30],
        ["consolidate", "--max-distance", 1],
        ["compare", "--epsilon", 2, "--no-trips"],
    ],
)
def test_no_command_removes_a_reports_files(daytype, sample, tmp_path, words):
    daytype("report", sample, "--out", tmp_path)
    before, page = names(tmp_path), (tmp_path / "index.html").read_bytes()
    run = daytype(words[0], sample, *words[1:], "--out", tmp_path)
    assert "still holds files from report" in run.stderr
    assert names(tmp_path) >= before and (tmp_path / "index.html").read_bytes() == page


def test_another_commands_page_makes_way(daytype, sample, tmp_path):
    demand = ["demand", sample, ROOT / "examples/ridership.csv", "--out", tmp_path]
    daytype("report", sample, "--out", tmp_path)
    before, page = names(tmp_path), (tmp_path / "index.html").read_bytes()

    (tmp_path / "report.html").write_text("mine")
    untouched = contents(tmp_path)
    assert "report.html exists" in daytype(*demand, status=2).stderr
    assert contents(tmp_path) == untouched
    (tmp_path / "report.html").unlink()

    assert f"that report wrote in {tmp_path} is now report.html" in daytype(*demand).stderr
    assert "report" not in daytype(*demand).stderr
    assert names(tmp_path) >= before and (tmp_path / "report.html").read_bytes() == page
    daytype("report", sample, "--out", tmp_path)
    assert {path.name for path in tmp_path.glob("*.html")} == {"index.html", "demand.html"}

    (tmp_path / "index.html").unlink()
    for _ in range(2):
        daytype(*demand)
        assert {path.name for path in tmp_path.glob("*.html")} == {"index.html"}


def test_commands_on_one_feed_share_a_folder(daytype, sample, out):
    for command in ("summary", "audit", "consolidate", "report", "extract"):
        before = names(out)
        daytype(command, sample, "--out", out)
        assert names(out) >= before


def test_edited_and_foreign_files_are_never_removed(daytype, out):
    with (out / "daytype_trips.csv").open("a") as table:
        table.write("my note\n")
    (out / "notes.csv").write_text("mine")
    daytype("compare", SAMPLE_NEXT, "--no-trips", "--out", out)
    assert names(out) == COMPARED | {"notes.csv"}


@pytest.mark.parametrize("name", ["../kept.csv", "link.csv"])
def test_a_damaged_list_removes_nothing_else(daytype, out, name):
    shutil.copy(out / "daytype_trips.csv", out.parent / "kept.csv")
    (out / "link.csv").symlink_to("../kept.csv")
    listing = out / ".daytype-files"
    listing.write_text(listing.read_text().replace("daytype_trips.csv", name) + "\n?\n")
    daytype("compare", SAMPLE_NEXT, "--no-trips", "--out", out)
    assert (out / "link.csv").exists()


def test_a_zip_is_never_overwritten(daytype, sample, make_feed, tmp_path):
    feed = make_feed(read_feed(sample))
    (tmp_path / "link.csv").symlink_to(feed)
    (tmp_path / "daytypes.csv").hardlink_to(feed)
    before = contents(tmp_path)
    for path in (feed, tmp_path / "link.csv"):
        assert "overwrite the input" in daytype("calendar", feed, "--out", path, status=2).stderr
    assert "overwrite the input" in daytype("extract", feed, "--out", tmp_path, status=2).stderr
    assert contents(tmp_path) == before


@pytest.mark.parametrize("inner", [".", "gtfs"])
@pytest.mark.parametrize("name", ["calendar.txt", "Calendar.csv", "new/../stops.txt"])
def test_a_folders_tables_are_never_changed(daytype, sample, tmp_path, inner, name):
    shutil.copytree(sample, tmp_path / "feed" / inner)
    before = {path: data for path, data in contents(tmp_path).items() if data}
    run = daytype("calendar", "feed", "--out", f"feed/{inner}/{name}", status=2, cwd=tmp_path)
    assert "the input feed" in run.stderr
    assert {path: data for path, data in contents(tmp_path).items() if data} == before


def test_results_may_lie_inside_a_folder_feed(daytype, sample, tmp_path):
    feed = shutil.copytree(sample, tmp_path / "feed")
    expected = daytype("extract", sample).stdout
    for _ in range(2):
        daytype("compare", ".", "--out", ".", cwd=feed)
        daytype("calendar", ".", "--out", "out/calendar.csv", cwd=feed)
    assert daytype("extract", feed).stdout == expected


def test_a_replaced_file_keeps_its_links_and_permissions(daytype, sample, tmp_path):
    real, link = tmp_path / "real.csv", tmp_path / "link.csv"
    real.touch(0o600)
    link.symlink_to(real)
    daytype("calendar", sample, "--out", link)
    assert link.is_symlink() and real.read_text().startswith("date,")
    assert real.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("path", ["-", "/dev/stdout", "/dev/fd/1"])
def test_one_file_may_go_to_standard_output(daytype, sample, tmp_path, path):
    daytype("calendar", sample, "--out", tmp_path / "dates.csv")
    table = (tmp_path / "dates.csv").read_text()
    assert daytype("calendar", sample, "--out", path).stdout == table
    with (tmp_path / "dates.csv").open("a") as appended:
        subprocess.run([PROGRAM, "calendar", sample, "--out", path], stdout=appended, check=True)
    assert (tmp_path / "dates.csv").read_text() == table * 2


@pytest.mark.parametrize("words", ["calendar", "export --as geojson", "inspect-route --route-id 1"])
def test_only_a_zip_is_saved_under_the_name_of_one(daytype, sample, tmp_path, words):
    daytype("export", sample, "--as", "gtfs", "--out", tmp_path / "other.zip")
    before = contents(tmp_path)
    for name in ("other.zip", "new.ZIP"):
        run = daytype(*words.split(), sample, "--out", tmp_path / name, status=2)
        assert "is named as a zip" in run.stderr
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    "words", ["extract t.csv", "report r.HTML", "export --as network --daytype 0 n.zip"]
)
def test_a_new_folder_is_not_named_like_a_file(daytype, sample, tmp_path, words):
    *command, name = words.split()
    run = daytype(*command, sample, "--out", name, status=2, cwd=tmp_path)
    assert f"{name} is named as a file" in run.stderr and contents(tmp_path) == {}
    daytype(*command, sample, "--out", f"{name}/", cwd=tmp_path)
    daytype(*command, sample, "--out", name, cwd=tmp_path)


@pytest.mark.parametrize("name", ["feed.zip", "v1.2"])
def test_a_folder_may_be_named_after_its_feed(daytype, sample, tmp_path, name):
    daytype("extract", sample, "--out", tmp_path / name)
    assert names(tmp_path / name) == EXTRACTED
