"""A feed too large for one page gives a page of bounded size that says what it lacks."""

import datetime

import pytest

from support import Feed
from support.feeds import to_clock

pytestmark = pytest.mark.release_only


def feed_of_daytypes(count):
    """Each date runs its own choice of twelve trips."""
    feed = Feed()
    days = [datetime.date(2025, 1, 1) + datetime.timedelta(day) for day in range(count)]
    for bit in range(12):
        added = [f"{day:%Y%m%d}" for number, day in enumerate(days, 1) if number >> bit & 1]
        feed.service(f"s{bit}", None, added=added)
        if added:
            feed.trip("A B", f"{6 + bit}:00", f"{6 + bit}:30", service=f"s{bit}")
    return feed


@pytest.fixture
def report_on(daytype, make_feed, open_page, tmp_path):
    def make(feed):
        daytype("report", make_feed(feed), "--out", tmp_path / "out")
        assert (tmp_path / "out/index.html").stat().st_size < 10_000_000
        return open_page(tmp_path / "out/index.html")

    return make


def test_too_many_trips(report_on):
    feed = Feed()
    feed.service("week", "1111100")
    for route in range(100):
        service = "week" if route % 2 else "daily"
        trip = feed.trip(f"A S{route}", "0:00", "0:30", route=f"R{route}", service=service)
        feed.add(
            "frequencies",
            trip_id=trip,
            start_time="0:00:00",
            end_time=to_clock(80_000 + 10 * route),
            headway_secs=10,
        )
    page = report_on(feed)
    assert " of the 100 patterns" in page.inner_text("#left-out")
    assert "daytype explain FEED 0 1" in page.inner_text("#changes .left-out")
    assert " of the 100 routes" in page.inner_text("#route-explorer .left-out")
    assert page.inner_text("#route option:checked") == "R99"
    assert page.inner_text('[data-fact="unmatched_a"]') == f"{sum(range(8001, 8100, 2)):,}"


def test_too_many_daytypes_for_the_matrix(report_on, tmp_path):
    page = report_on(feed_of_daytypes(410))
    assert "the 10 DayTypes with the fewest dates" in page.inner_text("#left-out")
    assert page.locator("#daytype-a option").count() == 400
    assert "Only the 400 of 410" in (tmp_path / "out/distance.svg").read_text()


def test_too_many_daytypes_to_compare(report_on, tmp_path):
    page = report_on(feed_of_daytypes(3100))
    assert "at most 2,000 DayTypes" in page.inner_text("#left-out")
    assert [path.name for path in (tmp_path / "out").glob("*.svg")] == ["calendar.svg"]
    page.locator("#service-calendar .wide [data-date]").last.click()
    assert "2032-12-31: DT2921" in page.inner_text("#date-readout")
