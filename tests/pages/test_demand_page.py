"""The page of `demand`, and the sections on fleet and demand in a report."""

import pytest

from support import SAMPLE_RIDERSHIP, Feed
from support.browser import fits_width

pytestmark = pytest.mark.release_only


def series(page, figure):
    return page.locator(f"#{figure} svg.wide .series title").all_text_contents()


@pytest.mark.parametrize("phone", [False, True])
def test_demand_page(daytype, sample, tmp_path, open_page, phone):
    daytype("demand", sample, SAMPLE_RIDERSHIP, "--out", tmp_path)
    page = open_page(tmp_path / "index.html", phone=phone)
    names = series(page, "daily-boardings")
    assert (names[0], names[-1]) == ("DT0 Mon-Fri", "Unusual for its DayType")
    assert "2026-06-15" in page.locator("[data-table=demand_unusual]").inner_text()
    assert page.locator("figcaption", has_text="Demand against supply").count() == 3
    assert fits_width(page)


def test_sections_of_a_report_keep_text_as_text(daytype, make_feed, tmp_path, open_page):
    name = "<img src=x onerror=alert(1)>"
    feed = Feed()
    feed.stop("A", stop_name=name)
    feed.route("R1", route_short_name=name)
    feed.trip("A B", "8:00", "8:30")
    feed.trip("A B", "8:10", "8:40")
    (tmp_path / "counts.csv").write_text("date,route_id,boardings\n2025-01-06,R1,5\n")
    out = tmp_path / "out"
    daytype("report", make_feed(feed), "--ridership", tmp_path / "counts.csv", "--out", out)
    page = open_page(out / "index.html")
    assert series(page, "in-service") == ["DT0 Daily: peak 2, least fleet 2"]
    assert series(page, "deficits") == [f"{name}: 2"]
    assert series(page, "daily-boardings") == ["DT0 Daily"]
    assert page.locator("img").count() == 0
