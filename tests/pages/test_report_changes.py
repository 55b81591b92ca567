"""The changed trips that the page lists for any cell are those of `explain`."""

import itertools
import random

import pytest

from support import Feed, read_csv
from support.feeds import to_clock

pytestmark = pytest.mark.release_only

LIST_CHANGES = """([a, b]) => {
    for (const [id, value] of [["daytype-a", a], ["daytype-b", b]]) {
        document.getElementById(id).value = value;
        document.getElementById(id).dispatchEvent(new Event("change"));
    }
    document.querySelectorAll("#changes .more").forEach(button => button.click());
    document.querySelectorAll("#changes details:not([open]) summary").forEach(s => s.click());
    return [...document.querySelectorAll("#changes [data-change]")].map(row => [
        row.dataset.change, row.closest("details").dataset.route, row.dataset.pattern,
        row.cells[1].textContent, row.cells[2].textContent]);
}"""


def times(row, side):
    ends = [row[f"{side}_{end}_time"] for end in ("departure", "arrival")]
    return "\N{EN DASH}".join(time.removesuffix(":00") for time in ends if time)


def assert_lists_agree(daytype, page, feed, pairs, epsilon, *options):
    """Gives the number of shifted trips seen."""
    page.get_by_role("radio", name=f"{epsilon} min", exact=True).check()
    shifted = 0
    for a, b in pairs:
        rows = daytype.json("explain", feed, a, b, "--epsilon", epsilon, *options)["tables"][
            "trip_changes"
        ]
        expected = [
            [r["change"], r["route_id"], r["pattern"], times(r, "old"), times(r, "new")]
            for r in rows
        ]
        assert sorted(page.evaluate(LIST_CHANGES, [a, b])) == sorted(expected), (a, b, epsilon)
        shifted += sum(row["change"] == "shifted" for row in rows)
    return shifted


def dates_of(days):
    return [f"202501{day + 1:02}" for day in days]


def crowded_feed(seed):
    """Trips a minute or two apart that overtake, tie, and change route from date to date."""
    rng = random.Random(seed)
    feed = Feed()
    for number in range(60):
        service = f"s{number}"
        feed.service(service, None, added=dates_of(rng.sample(range(5), rng.randint(1, 4))))
        start = 8 * 3600 + 60 * rng.randrange(14)
        middle, end = start + 60 * rng.randint(4, 6), start + 60 * rng.randint(10, 12)
        feed.trip(
            rng.choice(["A B C", "C B A"]),
            start,
            middle,
            to_clock(end),
            service=service,
            route=rng.choice(["1", "2"]),
        )
    return feed


@pytest.mark.parametrize("times_option", ["ends", "all"])
def test_crowded_timetables(daytype, make_feed, open_page, tmp_path, times_option):
    feed = make_feed(crowded_feed(1))
    options = ("--times", times_option)
    daytype("report", feed, *options, "--epsilon", 3, 0, 1.5, "--out", tmp_path / "out")
    page = open_page(tmp_path / "out/index.html")
    pairs = list(itertools.permutations(range(5), 2))
    shifted = [
        assert_lists_agree(daytype, page, feed, pairs, epsilon, *options) for epsilon in (0, 1.5, 3)
    ]
    assert 0 == shifted[0] < shifted[1] < shifted[2]


def test_a_trip_that_both_run_may_still_shift(daytype, make_feed, open_page, tmp_path):
    feed = Feed()
    for minute, days in enumerate(([0], [0, 1], [1])):
        feed.service(f"s{minute}", None, added=dates_of(days))
        feed.trip("A B", f"8:0{minute}", f"8:3{minute}", service=f"s{minute}")
    daytype("report", make_feed(feed), "--epsilon", 1, "--out", tmp_path / "out")
    page = open_page(tmp_path / "out/index.html")
    assert page.inner_text("#change-tally") == "2 shifted, on 1 route."


def test_halifax_on_labour_day(daytype, real_feed, open_page, tmp_path):
    daytype("report", real_feed("halifax-transit-202508"), "--out", tmp_path)
    on = {row["date"]: row["daytype"] for row in read_csv(tmp_path / "calendar_daytypes.csv")}
    changes = open_page(tmp_path / "index.html").evaluate(
        LIST_CHANGES, [on["2025-08-31"], on["2025-09-01"]]
    )
    assert [change[0] for change in changes] == ["removed"] * 4


def test_a_matrix_of_265_daytypes(daytype, real_feed, open_page, tmp_path):
    feed = real_feed("swiss-zug-202012")
    daytype("report", feed, "--out", tmp_path)
    page = open_page(tmp_path / "index.html")
    assert page.locator("#left-out").count() == 0
    page.get_by_role("radio", name="By date").check()
    cells = page.locator("#matrix image")
    pitch = cells.bounding_box()["width"] / 265
    cells.click(position={"x": 200.5 * pitch, "y": 17.5 * pitch})
    assert (page.input_value("#daytype-a"), page.input_value("#daytype-b")) == ("17", "200")
    assert assert_lists_agree(daytype, page, feed, [(17, 200), (264, 3), (90, 91)], 5) > 0
