"""Feeds for surveys, with figures that can be worked out by hand."""

from support.feeds import Feed, write_feed


def feed_of(*days, route_type=3):
    """One date for each list of departures, given in minutes after 8:00."""
    feed = Feed()
    feed.route("R1", route_type=route_type)
    for number, departures in enumerate(days):
        feed.service(f"S{number}", None, added=[f"202501{number + 1:02}"])
        for minute in departures:
            start = (480 + minute) * 60
            feed.trip("A B", start, start + 600, service=f"S{number}")
    return feed


def write_archive(folder):
    """Two groups, with a nested, a disjoint, a lone, an unpacked and a broken feed among them."""
    feeds = {
        "north/nested.zip": feed_of([0, 20, 40, 60], [0, 20]),
        "north/lone.zip": feed_of([0]),
        "north/city/unpacked": feed_of([0, 20, 40], [0, 20, 60], [0, 80]),
        "south/disjoint.zip": feed_of([0, 20], [1, 23, 90], [45]),
    }
    for name, feed in feeds.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        write_feed(folder / name, feed)
    (folder / "south/broken.zip").write_text("<!DOCTYPE html><html>Not found</html>")
    return folder


def contents(folder):
    """The bytes of each file in a folder, by name."""
    return {p.name: p.read_bytes() for p in folder.iterdir() if p.is_file()}
