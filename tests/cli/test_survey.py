"""The tables of a survey, and how its feeds are found and named."""

import itertools
import json
import os
import re
import shutil
import statistics
import subprocess
from collections import defaultdict

import pytest

from support import PROGRAM, write_feed
from support.survey import feed_of, write_archive

STATISTICS = ("d_min", "d_mean", "d_max", "c_min", "c_mean", "c_max")


@pytest.fixture
def archive(tmp_path):
    return write_archive(tmp_path / "feeds")


def numbers(row, *columns):
    return [float(row[column]) if row[column] else None for column in columns or list(row)[1:]]


def labels(tables):
    return [(row["group"], row["feed"]) for row in tables["agencies"]]


def test_each_feed_has_a_row(daytype, archive):
    rows = {row["feed"]: row for row in daytype.tables("survey", archive)["agencies"]}
    assert list(rows) == ["city/unpacked", "lone", "nested", "disjoint"]
    assert ",".join(rows["nested"]) == (
        "feed,name,group,routes,stops,trips,daytypes,d_min,d_mean,d_max,c_min,c_mean,c_max"
    )
    assert ",".join(rows["nested"].values()) == (
        "nested,Test Transit,north,1,2,6,2,0.5,0.5,0.5,0.5,0.75,1.0"
    )
    assert numbers(rows["lone"], "daytypes", *STATISTICS) == [1] + [None] * 6
    assert numbers(rows["city/unpacked"], *STATISTICS) == pytest.approx(
        [1 / 2, 2 / 3, 3 / 4, 1 / 3, 1 / 2, 2 / 3]
    )


def test_groups_sum_up_feeds_with_two_daytypes(daytype, archive):
    north, south = daytype.tables("survey", archive)["aggregate"]
    assert numbers(north) == pytest.approx(
        [2, 2.5, 2.5, 3, 1 / 2, 7 / 12, 5 / 8, 5 / 12, 5 / 8, 5 / 6, 1 / 2, 0]
    )
    assert numbers(south) == [1, 3, 3, 3, 1, 1, 1, 0, 0, 0, 0, 1]


def test_disjoint_pairs_are_matched_again_with_tolerance(daytype, archive):
    north, south = daytype.tables("survey", archive)["disjoint"]
    assert numbers(north) == [0] + [None] * 7
    assert numbers(south) == pytest.approx([3, 2 / 3, 2 / 3, 2 / 3, 0, 0, 1 / 2, 3])


def test_many_disjoint_pairs(daytype, make_feed):
    feed = make_feed(feed_of(*([minute] for minute in range(8))))
    [row] = daytype.tables("survey", feed)["disjoint"]
    assert numbers(row) == [28, 21 / 28, 10 / 28, 3 / 28, 1, 1, 0, 0]


def test_a_bad_feed_is_listed_and_the_rest_go_on(daytype, archive):
    run = daytype("survey", archive)
    assert re.search(r"south/broken\n.*web page", run.stdout)
    assert "1 feed left out" in run.stderr and "broken" in run.stderr
    [failure] = daytype.tables("survey", archive)["failures"]
    assert failure["feed"] == "broken" and "web page" in failure["cause"]
    assert str(archive) not in failure["cause"]
    daytype("survey", archive, "--check", status=1)
    daytype("survey", archive / "north", "--check")


def test_nothing_readable_is_an_error(daytype, archive, tmp_path):
    assert "web page" in daytype("survey", archive / "south/broken.zip", status=2).stderr
    (tmp_path / "empty").mkdir()
    assert "holds no zip" in daytype("survey", tmp_path / "empty", status=2).stderr
    assert "--scheduler" in daytype("survey", "memory://feeds/a.zip", status=2).stderr


def test_warnings_are_kept_for_each_feed(daytype, make_feed):
    odd = feed_of([0])
    odd.trip("A B", "9:00", "9:30", service="nowhere")
    feeds = make_feed(odd), make_feed(feed_of([0]))
    [warning] = daytype.tables("survey", *feeds)["feed_warnings"]
    assert warning["feed"] == "feed1" and warning["count"] == "1"
    assert "1 feed read with warnings" in daytype("survey", *feeds).stderr
    assert [row["feed"] for row in daytype.tables("survey", *feeds, "--strict")["failures"]] == [
        "feed1"
    ]


def test_route_types_can_be_left_out(daytype, make_feed):
    feed = feed_of([0], [0])
    feed.route("ferry", route_type=4)
    feed.trip("C D", "9:00", "9:30", service="S1", route="ferry")
    path = make_feed(feed)
    assert daytype.tables("survey", path)["agencies"][0]["daytypes"] == "2"
    assert (
        daytype.tables("survey", path, "--exclude-route-type", 4)["agencies"][0]["daytypes"] == "1"
    )


def test_a_folder_gives_its_name_to_the_feeds_directly_in_it(daytype, archive):
    expected = [("south", "disjoint")]
    assert labels(daytype.tables("survey", f"{archive}/south/")) == expected
    assert labels(daytype.tables("survey", ".", cwd=archive / "south")) == expected
    assert labels(daytype.tables("survey", archive / "north/city/unpacked")) == [("", "unpacked")]


def test_feeds_of_one_name_are_told_apart_and_one_feed_counts_once(daytype, tmp_path):
    for name in "ab":
        (tmp_path / name).mkdir()
        write_feed(tmp_path / name / "gtfs.zip", feed_of([0]))
    tables = daytype.tables("survey", "a/gtfs.zip", "b/gtfs.zip", "a/gtfs.zip", cwd=tmp_path)
    assert labels(tables) == [("", "a/gtfs.zip"), ("", "b/gtfs.zip")]


def test_odd_folder_contents(daytype, archive):
    before = labels(daytype.tables("survey", archive))
    (archive / "north/loop").symlink_to(archive)
    (archive / "north/._nested.zip").write_text("Mac metadata")
    (archive / "north/notes.csv").write_text("not a manifest")
    (archive / "north/gone.zip").symlink_to("nowhere")
    os.mkfifo(archive / "north/pipe.zip")
    write_feed(archive / os.fsdecode(b"south/\xe9.zip"), feed_of([0]))
    tables = daytype.tables("survey", archive)
    assert set(labels(tables)) == {*before, ("south", "\\xe9")}
    assert [row["feed"] for row in tables["failures"]] == ["gone", "broken"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_manifest_names_and_groups(daytype, archive, encoding):
    manifest = archive / "study.csv"
    rows = ["Group;FEED;name", '日本;north/nested.zip;"Bus; Co"', f";{archive}/north/lone.zip;"]
    manifest.write_text("\r\n".join([*rows, "x;missing.zip;Gone"]), encoding=encoding)
    tables = daytype.tables("survey", manifest)
    assert [list(row.values())[:3] for row in tables["agencies"]] == [
        ["lone", "Test Transit", ""],
        ["nested", "Bus; Co", "日本"],
    ]
    assert [row["name"] for row in tables["failures"]] == ["Gone"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [("path,name\na.zip,A", "feed"), ("feed,name\n,A", "line 2"), ("feed,name\n", "no feed")],
)
def test_a_bad_manifest_is_refused(daytype, tmp_path, text, cause):
    (tmp_path / "list.csv").write_text(text)
    error = daytype("survey", "list.csv", cwd=tmp_path, status=2).stderr
    assert "list.csv" in error and cause in error


def test_a_manifest_is_never_overwritten(daytype, archive):
    manifest = archive / "agencies.csv"
    manifest.write_text("feed\nnorth/lone.zip\n")
    daytype("survey", manifest, "--out", archive, status=2)
    assert manifest.read_text() == "feed\nnorth/lone.zip\n"


def test_markdown_and_latex_keep_names_as_text(daytype, archive):
    name = "[a]|<b>*_&%$#{}~^\\"
    (archive / "list.csv").write_text(f'feed,name,group\nnorth/nested.zip,"{name}\nx",g\n')
    files = daytype.files("survey", archive / "list.csv")
    figures = ["g", "1", "2", "6", "2", "0.500", "0.500", "0.500", "0.500", "0.750", "1.000"]
    markdown = ["nested", r"\[a\]\|&lt;b>\*\_&amp;%\$#{}\~^\\ x", *figures]
    assert f"| {' | '.join(markdown)} |\n" in files["agencies.md"].decode()
    latex = (
        r"{[}a{]}\textbar{}\textless{}b\textgreater{}{*}\_\allowbreak{}\&\%\$\#\{\}"
        r"\textasciitilde{}\textasciicircum{}\textbackslash{} x"
    )
    row = " & ".join([f"{latex} (nested)", *figures[1:]])
    assert f"\\textbf{{g}}}} \\\\*\n{row} \\\\\n" in files["agencies.tex"].decode()
    assert r"& 100.0\% & 0.0\% \\" in files["aggregate.tex"].decode()
    assert "| g | 0 | - |" in files["disjoint.md"].decode()


def test_latex_tables_fit_the_page(daytype, archive, tmp_path):
    if not shutil.which("pdflatex") or not subprocess.getoutput("kpsewhich booktabs.sty"):
        pytest.skip("needs LaTeX with booktabs")
    (archive / "list.csv").write_text(
        "feed,name,group\n"
        "north/nested.zip,Metropolitan Atlanta Rapid Transit Authority,Switzerland\n"
        "north/lone.zip,WWW0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ,united_kingdom\n"
        "south/disjoint.zip,,\n"
    )
    daytype("survey", archive / "list.csv", "--out", tmp_path)
    document = (
        r"\documentclass{article}\usepackage{array,booktabs,longtable}\begin{document}"
        r"\input{agencies}\input{aggregate}\input{disjoint}\end{document}"
    )
    (tmp_path / "paper.tex").write_text(document)
    for _ in range(2):  # longtable settles its widths in the first run
        command = ["pdflatex", "-interaction=batchmode", "paper.tex"]
        subprocess.run(command, cwd=tmp_path, capture_output=True, check=True)
    assert "Overfull" not in (tmp_path / "paper.log").read_text(errors="replace")


def test_threads_and_memory_change_no_byte(daytype, archive):
    alone = daytype.files("survey", archive, "--threads", 1)
    assert daytype.files("survey", archive, "--threads", 7) == alone
    assert daytype.files("survey", archive, "--threads", 7, "--memory", 1) == alone


def test_a_pipe_is_read_once(archive):
    zipped = (archive / "north/nested.zip").read_bytes()
    command = [PROGRAM, "survey", "/dev/stdin", "--json"]
    run = subprocess.run(command, input=zipped, capture_output=True, check=True)
    assert json.loads(run.stdout)["tables"]["agencies"][0]["daytypes"] == 2


def test_the_plain_command_refuses_a_scheduler(daytype, archive):
    assert "Python package" in daytype("survey", archive, "--scheduler", "x", status=2).stderr


def test_the_papers_row(daytype, real_feed):
    [row] = daytype.tables("survey", real_feed("gunma-chuo-bus-202504"))["agencies"]
    assert numbers(row, "routes", "stops", "trips", "daytypes") == [11, 369, 267, 3]
    assert numbers(row, *STATISTICS) == pytest.approx(
        [0.697, 0.777, 0.841, 0.159, 0.552, 1], abs=5e-4
    )


@pytest.mark.release_only
def test_published_feeds_agree_with_their_expected_matches(daytype, test_data):
    tables = daytype.tables("survey", test_data / "feeds")
    assert len(tables["agencies"]) == len(list((test_data / "feeds").rglob("*.zip")))
    compared = 0
    for row in tables["agencies"]:
        path = test_data / "feeds" / row["group"] / f"{row['feed']}.expected.json"
        expected = json.loads(path.read_text())
        sizes = [trips for _, _, trips, _ in expected["daytypes"]]
        assert int(row["daytypes"]) == len(sizes)
        exact = {(a, b): count for a, b, epsilon, count, _ in expected["pairs"] if epsilon == 0}
        if len(sizes) > 1 and exact.keys() == set(itertools.combinations(range(len(sizes)), 2)):
            d = [1 - n / (sizes[a] + sizes[b] - n) for (a, b), n in exact.items()]
            c = [n / sizes[side] for pair, n in exact.items() for side in pair]
            wanted = [f(values) for values in (d, c) for f in (min, statistics.mean, max)]
            assert numbers(row, *STATISTICS) == pytest.approx(wanted), row["feed"]
            compared += 1
    assert compared > len(tables["agencies"]) / 2


@pytest.mark.release_only
@pytest.mark.parametrize("group", ["canada", "japan"])
def test_disjoint_pairs_agree_with_compare(daytype, test_data, group):
    pairs = defaultdict(dict)
    for feed in (test_data / "feeds" / group).glob("*.zip"):
        for row in daytype.tables("compare", feed, "--no-trips")["daytype_similarity"]:
            pairs[feed, row["daytype_a"], row["daytype_b"]][row["epsilon_minutes"]] = row
    disjoint = [pair for pair in pairs.values() if pair["0"]["matches"] == "0"]
    shares = [statistics.mean(pair[e]["matches"] == "0" for pair in disjoint) for e in "135"]
    medians = [
        statistics.median(float(pair["5"][column]) for pair in disjoint)
        for column in ("matches", "matched_share", "imbalance", "unmatched")
    ]
    [row] = daytype.tables("survey", test_data / "feeds" / group)["disjoint"]
    assert numbers(row) == pytest.approx([len(disjoint), *shares, *medians])


def test_a_feed_of_several_agencies_is_named_for_the_first(daytype, make_feed):
    feed = feed_of([0])
    feed.add("agency", agency_id="other", agency_name="Other", agency_timezone="Etc/UTC")
    [row] = daytype.tables("survey", make_feed(feed))["agencies"]
    assert row["name"] == "Test Transit and 1 more"


def test_a_new_folder_is_not_named_like_a_file(daytype, archive, tmp_path):
    out = tmp_path / "s.csv"
    assert "named as a file" in daytype("survey", archive, "--out", out, status=2).stderr
    assert not out.exists()
    daytype("survey", archive, "--out", f"{out}/")
    assert "4 unchanged" in daytype("survey", archive, "--out", out).stdout
