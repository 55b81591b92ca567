"""Where the tests find the build under test and their data."""

import os
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("DAYTYPE_BUILD", ROOT / "build")).resolve()
PROGRAM = BUILD / "daytype"

SAMPLE = ROOT / "examples/sample-feed"
SAMPLE_NEXT = ROOT / "examples/sample-feed-next"
SAMPLE_HOLIDAYS = ROOT / "examples/holidays.csv"
SAMPLE_RIDERSHIP = ROOT / "examples/ridership.csv"

_data = os.environ.get("DAYTYPE_TEST_DATA")
TEST_DATA = Path(_data).resolve() if _data else None


def _is_sanitized():
    cache = BUILD / "CMakeCache.txt"
    return cache.exists() and "DAYTYPE_SANITIZE:STRING=\n" not in cache.read_text()


SANITIZED = _is_sanitized()


def real_feeds():
    """Every published feed at hand, for parametrizing; none without DAYTYPE_TEST_DATA."""
    return sorted((TEST_DATA / "feeds").rglob("*.zip")) if TEST_DATA else []
