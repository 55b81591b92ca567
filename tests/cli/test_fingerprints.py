"""Users store keys and fingerprints, so the values here must never change."""

import hashlib
import struct

import pytest
import xxhash

from support import Feed

EIGHT = 8 * 3600


def two_trips():
    feed = Feed()
    feed.stop("A", 44.3894, -79.6903)
    feed.stop("B", 44.3951, -79.6812)
    feed.stop("C", 44.4103, -79.6689)
    feed.trip("A B C", "8:00", "8:10", "8:30")
    feed.trip("C A", "23:50", "24:20")
    return feed


def documented_fingerprint(specifications):
    total = 0
    for tokens, *times in specifications:
        digest = hashlib.sha1(tokens.encode()).digest()
        total += xxhash.xxh3_128_intdigest(digest + struct.pack(f"<{len(times)}i", *times))
    message = (total % 2**128).to_bytes(16, "little") + struct.pack("<Q", len(specifications))
    return "dt_" + hashlib.sha1(message).hexdigest()[:16]


@pytest.mark.parametrize(("times", "middle"), [("ends", ()), ("all", (600, 600))])
def test_follows_the_documented_method(daytype, make_feed, times, middle):
    feed = make_feed(two_trips())
    tables = daytype.tables("extract", feed, "--key-method", "stop_ids", "--times", times)
    expected = documented_fingerprint(
        [("A|B|C", EIGHT, EIGHT + 1800, *middle), ("C|A", 85800, 87600)]
    )
    assert [row["fingerprint"] for row in tables["daytypes"]] == [expected]


def test_values_are_as_released(daytype, make_feed):
    tables = daytype.tables("extract", make_feed(two_trips()))
    assert [row["pattern"] for row in tables["route_patterns"]] == [
        "rp_188149be35a1de53",
        "rp_2a19925a4d9ef4a1",
    ]
    assert [row["fingerprint"] for row in tables["daytypes"]] == ["dt_15eb95f111d885a4"]
