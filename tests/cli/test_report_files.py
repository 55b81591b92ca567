"""The files of `report`. tests/pages tries the page in a browser."""

from collections import Counter
from xml.etree import ElementTree

import pytest

from support import ROOT, SAMPLE, Feed

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture(scope="module")
def files(daytype):
    return daytype.files("report", SAMPLE)


def texts(drawing):
    return ["".join(text.itertext()) for text in ElementTree.fromstring(drawing).iter(f"{SVG}text")]


def test_the_figure_in_the_readme_is_current(files):
    """To renew it, copy calendar.svg from a report on the sample feed."""
    assert (ROOT / "docs/images/sample-calendar.svg").read_bytes() == files["calendar.svg"]


def test_there_are_matrices_for_each_epsilon(daytype):
    names = daytype.files("report", SAMPLE, "--epsilon", 2.5, 10)
    matrices = {
        f"{stem}{end}.svg"
        for stem in ("distance", "containment")
        for end in ("", "_2.5min", "_10min")
    }
    assert {name for name in names if name.endswith(".svg")} == matrices | {"calendar.svg"}


@pytest.mark.parametrize(
    ("command", "table"),
    [
        ("compare", "daytypes"),
        ("compare", "daytype_similarity"),
        ("consolidate", "consolidation"),
        ("audit", "findings"),
        ("fleet", "fleet"),
    ],
)
def test_tables_equal_those_of_the_single_commands(daytype, files, command, table):
    assert files[f"{table}.csv"] == daytype.files(command, SAMPLE)[f"{table}.csv"]


def test_trips_by_hour_count_the_extracted_trips(daytype):
    trips = daytype.tables("extract", SAMPLE)["daytype_trips"]
    counts = Counter((int(trip["daytype"]), int(trip["departure_time"][:2])) for trip in trips)
    rows = daytype.tables("report", SAMPLE)["trips_by_hour"]
    assert [((int(r["daytype"]), int(r["hour"])), int(r["num_trips"])) for r in rows] == sorted(
        counts.items()
    )


@pytest.mark.parametrize(
    ("name", "epsilon", "above", "below"),
    [
        ("distance.svg", "0", "distance", "distance"),
        ("distance_3min.svg", "3", "distance", "distance"),
        ("containment.svg", "0", "containment_b_in_a", "containment_a_in_b"),
    ],
)
def test_a_matrix_equals_the_table(daytype, files, name, epsilon, above, below):
    groups = ElementTree.fromstring(files[name]).iterfind(".//*[@data-row]")
    cells = {(g.get("data-row"), g.get("data-column")): float(g[1].text) for g in groups}
    assert len(cells) == 49
    for row in daytype.tables("compare", SAMPLE, "--epsilon", epsilon)["daytype_similarity"]:
        a, b = row["daytype_a"], row["daytype_b"]
        assert cells[a, b] == pytest.approx(float(row[above]), abs=0.00051)
        assert cells[b, a] == pytest.approx(float(row[below]), abs=0.00051)


def test_figures_explain_themselves(daytype, files):
    daytypes = daytype.tables("extract", SAMPLE)["daytypes"]
    containment = texts(files["containment.svg"])
    assert f"DT1 Sat {daytypes[1]['num_trips']} trips" in containment
    assert "At 1, A contains B." in " ".join(containment)
    legend = texts(files["calendar.svg"])
    assert all(f"{row['label']} ({row['num_trips']} trips)" in legend for row in daytypes)
    assert "No service" in legend


def test_the_same_bytes_for_any_threads_and_locale(daytype, files):
    assert daytype.files("report", SAMPLE, "--threads", 1, env={"LC_ALL": "de_DE.UTF-8"}) == files


def test_a_calendar_to_9999_is_drawn_as_one_year(daytype, make_feed, tmp_path):
    feed = Feed()
    feed.service("sundays", "0000001", end="99991231")
    feed.trip("A B", "8:00", "8:30", service="sundays")
    daytype("report", make_feed(feed), "--out", tmp_path / "out")
    assert (tmp_path / "out/index.html").stat().st_size < 400_000
    assert "Until 9999-12-26: the last week repeats" in texts(
        (tmp_path / "out/calendar.svg").read_bytes()
    )


def test_too_many_epsilons_are_refused(daytype, tmp_path):
    run = daytype("report", SAMPLE, "--epsilon", *range(13), "--out", tmp_path / "out", status=2)
    assert "at most 12 values of --epsilon" in run.stderr
    assert not (tmp_path / "out").exists()


@pytest.mark.release_only
@pytest.mark.parametrize(
    "name",
    [
        "ctran-flex-202510",
        "keifuku-bus-202310",
        "kochi-metro-201801",
        "sncf-ter-201909",
        "via-rail-202401",
    ],
)
def test_published_feeds_give_a_small_page_and_valid_figures(daytype, real_feed, name):
    made = daytype.files("report", real_feed(name))
    assert len(made["index.html"]) < 10_000_000
    assert b'id="left-out"' not in made["index.html"]
    assert all(texts(made[file]) for file in made if file.endswith(".svg"))
