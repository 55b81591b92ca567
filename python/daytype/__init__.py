"""Find which dates of a GTFS feed run the same timetable, and how timetables differ.

    feed = daytype.Feed("gtfs.zip")
    print(feed.summary())
    feed.compare(epsilon=[0, 3])["daytype_similarity"].to_pandas()

Each analysis is the command of the same name, and its keywords are the command's flags.
"""

from daytype import _core
from daytype._compat import (
    DayType,
    DayTypeResult,
    RoutePattern,
    SimilarityResult,
    TripSpec,
    compare_daytypes,
    extract_daytypes,
)
from daytype._errors import (
    Error,
    InputError,
    InputWarning,
    LimitError,
    MissingInputError,
    OutputError,
    OutputWarning,
    UsageError,
)
from daytype._feed import Feed
from daytype._many import diff, history, survey
from daytype._options import ReadOptions
from daytype._result import Result
from daytype._table import Table

__version__ = _core.version

__all__ = [
    "DayType",
    "DayTypeResult",
    "Error",
    "Feed",
    "InputError",
    "InputWarning",
    "LimitError",
    "MissingInputError",
    "OutputError",
    "OutputWarning",
    "ReadOptions",
    "Result",
    "RoutePattern",
    "SimilarityResult",
    "Table",
    "TripSpec",
    "UsageError",
    "compare_daytypes",
    "diff",
    "extract_daytypes",
    "history",
    "survey",
]

# Tracebacks and pickles then use the public names, which outlive the private modules.
for _name in __all__:
    globals()[_name].__module__ = __name__
