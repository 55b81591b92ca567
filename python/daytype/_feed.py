"""An open feed and the analyses of one feed."""

import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Literal, Unpack

from daytype import _core
from daytype._options import (
    Date,
    Progress,
    ReadOptions,
    Source,
    StrPath,
    Zip,
    as_path,
    as_text,
    check_reading,
    kept,
    settings,
)
from daytype._result import Result, announce

if TYPE_CHECKING:
    from daytype._core import FeedHandle, Settings


def _open(source: Source, how: "Settings") -> "FeedHandle":
    if isinstance(source, Zip):
        return _core.open_memory(source, "<bytes>", how)
    return _core.open_path(os.fsencode(source), how)


class Feed:
    """A GTFS feed with its DayTypes, from the path of a zip or folder, or from a zip's bytes.

    It never changes, so threads may share it. `progress(stage, done, total)` is called now and
    then during long work, here and in its analyses. `threads` and `strict` also hold for both.
    """

    def __init__(
        self, source: Source, *, progress: Progress | None = None, **options: Unpack[ReadOptions]
    ) -> None:
        check_reading(options)
        self._reading = kept(options)
        self._handle = _open(source, settings(self._reading, progress))
        self._progress = progress
        self._lasting = {"threads": options.get("threads"), "strict": options.get("strict")}
        # Warnings come with a result, and this one costs next to nothing.
        calendar = announce(_core.analyse("calendar", self._handle, settings({})))
        self._overview = calendar.overview
        self._warned = frozenset(row["message"] for row in calendar.warnings)

    def _settings(self, arguments: Mapping[str, object], *positional: str) -> "Settings":
        """`arguments` are the locals() of a method, whose keywords are options of the library."""
        own = {k: v for k, v in arguments.items() if k != "self" and k not in positional}
        return settings(self._lasting | own, self._progress)

    def _run(self, analysis: str, arguments: Mapping[str, object]) -> Result:
        handle = _core.analyse(analysis, self._handle, self._settings(arguments))
        return announce(handle, self._warned)

    def summary(self) -> Result:
        """Each DayType with its label and nearest relative, and the typical days."""
        return self._run("summary", {})

    def calendar(self, *, start_date: Date | None = None, end_date: Date | None = None) -> Result:
        """Each date with its DayType. Here the two dates only choose the rows."""
        return self._run("calendar", locals())

    def extract(self, *, no_trips: bool = False) -> Result:
        """The DayTypes, their dates and trips, and the Route Patterns."""
        return self._run("extract", locals())

    def compare(
        self,
        *,
        epsilon: float | Iterable[float] | None = None,
        max_distance: float | None = None,
        stop_tolerance: float | None = None,
        path_tolerance: float | None = None,
        no_trips: bool = False,
    ) -> Result:
        """The tables of `extract`, and every pair of DayTypes at each `epsilon` (minutes)."""
        return self._run("compare", locals())

    def explain(
        self,
        a: int | Date,
        b: int | Date,
        *,
        epsilon: float | None = None,
        max_distance: float | None = None,
        stop_tolerance: float | None = None,
        path_tolerance: float | None = None,
    ) -> Result:
        """What turns `a` into `b`, each a DayType or a date, by route and trip by trip."""
        how = self._settings(locals(), "a", "b")
        return announce(_core.explain(self._handle, as_text(a), as_text(b), how), self._warned)

    def consolidate(
        self,
        *,
        epsilon: float | None = None,
        max_distance: float | None = None,
        stop_tolerance: float | None = None,
        path_tolerance: float | None = None,
    ) -> Result:
        """The fewest DayTypes that can stand for all, and how the others deviate."""
        return self._run("consolidate", locals())

    def audit(self, *, holidays: StrPath | None = None, epsilon: float | None = None) -> Result:
        """What looks like a mistake in the calendar, ranked by the trips it touches."""
        return self._run("audit", locals())

    def inspect_route(
        self, route_id: str, *, shape_id: str | Iterable[str] | None = None
    ) -> Result:
        """A route's trips with their Route Patterns and shapes."""
        return self._run("inspect_route", locals())

    def fleet(
        self, *, terminal_radius: float | None = None, layover: float | None = None
    ) -> Result:
        """The least fleet for each DayType, and each terminal's deficit function."""
        return self._run("fleet", locals())

    def demand(
        self,
        ridership: StrPath,
        *,
        date_column: str | None = None,
        count_column: str | None = None,
        hour_column: str | None = None,
        route_column: str | None = None,
    ) -> Result:
        """Boardings set against the DayTypes."""
        how = self._settings(locals(), "ridership")
        handle = _core.demand(self._handle, as_path("ridership", ridership), how)
        return announce(handle, self._warned)

    def export(
        self,
        as_: Literal["gtfs", "network", "geojson"],
        *,
        daytype: int | Date | None = None,
        terminal_radius: float | None = None,
        layover: float | None = None,
    ) -> Result:
        """DayTypes for other tools. Nothing is written until the result is saved."""
        return self._run("export", locals())

    def report(
        self,
        *,
        epsilon: float | Iterable[float] | None = None,
        max_distance: float | None = None,
        holidays: StrPath | None = None,
        terminal_radius: float | None = None,
        layover: float | None = None,
        ridership: StrPath | None = None,
        date_column: str | None = None,
        count_column: str | None = None,
        hour_column: str | None = None,
        route_column: str | None = None,
    ) -> Result:
        """A page with figures. Save the result to get index.html."""
        return self._run("report", locals())

    def __repr__(self) -> str:
        text = "<daytype.Feed {feed}: {num_daytypes} DayTypes, {first_date} to {last_date}>"
        return text.format_map(self._overview)

    def _repr_html_(self) -> str:
        return self.summary()._repr_html_()
