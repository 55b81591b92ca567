"""A filter says so when it cannot judge a route."""

from support import Feed


def two_agencies():
    feed = Feed()
    feed.add("agency", agency_id="sea", agency_name="Sea Lines")
    feed.route("boat", agency_id="", route_type="n/a")
    feed.trip("A B", "8:00", "8:30", route="bus")
    feed.trip("B C", "9:00", "9:30", route="boat")
    return feed


def test_a_route_without_a_type(daytype, make_feed):
    feed = make_feed(two_agencies())
    assert daytype("extract", feed).stderr == ""
    run = daytype("extract", feed, "--exclude-route-type", 4)
    assert "1 route with no readable route_type" in run.stderr
    assert "trips=2" in run.stdout


def test_a_route_without_an_agency(daytype, make_feed):
    feed = make_feed(two_agencies())
    run = daytype("extract", feed, "--agency", "Test Transit")
    assert "1 route with no agency_id, so left out by --agency: boat" in run.stderr
    assert "trips=1" in run.stdout
    assert "no route in routes.txt" in daytype("extract", feed, "--agency", "sea", status=2).stderr


def test_a_calendar_row_without_a_service(daytype, make_feed):
    feed = two_agencies()
    feed.service("", None, removed=["20250108"])
    assert (
        "calendar_dates.txt: rows with an empty service_id"
        in daytype("extract", make_feed(feed)).stderr
    )
