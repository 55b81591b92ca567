"""The pages of diff and history."""

import pytest

from support import SAMPLE, SAMPLE_NEXT, read_csv
from support.browser import fits_width
from support.releases import feed_of_line, timetable

pytestmark = pytest.mark.release_only

MARKUP = "</title></svg><script>alert(1)</script><img src=x>"


@pytest.fixture
def page_of(daytype, open_page, tmp_path):
    def run(*arguments, **options):
        daytype(*arguments, "--out", tmp_path / "out")
        return open_page(tmp_path / "out/index.html", **options)

    return run


def tooltips(page):
    return page.locator("#change-calendar .wide g[data-date]").evaluate_all(
        "cells => Object.fromEntries(cells.map(c => [c.dataset.date, c.firstChild.textContent]))"
    )


@pytest.mark.parametrize("phone", [False, True])
@pytest.mark.parametrize("command", ["diff", "history"])
def test_figures_show_and_links_lead_somewhere(page_of, command, phone):
    page = page_of(command, SAMPLE, SAMPLE_NEXT, phone=phone)
    assert fits_width(page)
    for figure in ("#change-calendar", "#timeline", "figure.map"):
        assert page.locator(figure).is_visible()
    for link in page.locator("nav a").all():
        assert page.locator(link.get_attribute("href")).count() == 1


@pytest.mark.parametrize("command", ["diff", "history"])
def test_the_page_opens_as_the_terminal_does(page_of, daytype, command):
    opening = page_of(command, SAMPLE, SAMPLE_NEXT).locator("#opening").inner_text()
    printed = daytype(command, SAMPLE, SAMPLE_NEXT).stdout
    assert " ".join(opening.split()) in " ".join(printed.split())


def test_the_calendar_agrees_with_the_table(page_of, tmp_path):
    tips = tooltips(page_of("diff", SAMPLE, SAMPLE_NEXT))
    rows = read_csv(tmp_path / "out/date_changes.csv")
    assert list(tips) == [row["date"] for row in rows]
    for row in rows:
        is_same = tips[row["date"]].endswith(("; 0% change", "no service"))
        assert is_same == (row["verdict"] == "identical")


def test_the_map_marks_the_stretch_that_changes(page_of, make_feed):
    street = [(east, 0) for east in range(0, 3000, 500)]
    detour = [*street[:2], (1000, 700), *street[3:]]
    page = page_of("diff", make_feed(feed_of_line(street)), make_feed(feed_of_line(detour)))
    whole, lost, gained = page.locator("#change-map path:has(title)").evaluate_all(
        "paths => paths.map(path => [path.getBBox().width, path.getBBox().height])"
    )
    assert lost == pytest.approx([whole[0] * 0.4, 0], abs=2)
    assert gained == pytest.approx([whole[0] * 0.4, whole[1]], abs=2)


@pytest.mark.parametrize("command", ["diff", "history"])
def test_feed_text_stays_text(page_of, make_feed, command):
    feeds = [feed_of_line([(0, 0), (0, 500), (0, 900), (east, 1500)]) for east in (0, 700)]
    for feed in feeds:
        feed.tables["agency"][0]["agency_name"] = MARKUP
        feed.tables["routes"][0]["route_short_name"] = MARKUP
        feed.tables["stops"][-1]["stop_name"] = MARKUP
    page = page_of(command, *map(make_feed, feeds))
    assert page.locator("h1").inner_text() == MARKUP
    assert page.locator("img").count() == 0 and page.locator("script").count() == 1


def test_a_long_calendar_folds(page_of, make_feed):
    old, new = (timetable("20250106", "22001231", days) for days in ("1111111", "1111110"))
    assert len(tooltips(page_of("diff", make_feed(old), make_feed(new)))) < 800
