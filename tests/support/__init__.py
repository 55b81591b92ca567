"""What the tests of whole commands share."""

from support.command import Command, Run, read_csv
from support.feeds import Feed, read_feed, write_feed
from support.paths import (
    BUILD,
    PROGRAM,
    ROOT,
    SAMPLE,
    SAMPLE_HOLIDAYS,
    SAMPLE_NEXT,
    SAMPLE_RIDERSHIP,
    SANITIZED,
    TEST_DATA,
    real_feeds,
)

__all__ = [
    "BUILD",
    "PROGRAM",
    "ROOT",
    "SAMPLE",
    "SAMPLE_HOLIDAYS",
    "SAMPLE_NEXT",
    "SAMPLE_RIDERSHIP",
    "SANITIZED",
    "TEST_DATA",
    "Command",
    "Feed",
    "Run",
    "read_csv",
    "read_feed",
    "real_feeds",
    "write_feed",
]
