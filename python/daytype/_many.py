"""The analyses of several feeds."""

import os
from collections.abc import Iterable
from typing import TYPE_CHECKING, Unpack

from daytype import _core
from daytype._feed import Feed
from daytype._options import (
    Progress,
    ReadOptions,
    Source,
    StrPath,
    Zip,
    check_reading,
    kept,
    settings,
)
from daytype._result import Result, announce
from daytype._spread import make_records
from daytype._staging import Staging

if TYPE_CHECKING:
    from distributed import Client


def _several(feeds: Source | Iterable[Source]) -> list[Source]:
    sources = [feeds] if isinstance(feeds, str | os.PathLike | Zip | Feed) else list(feeds)
    for source in sources:
        if not isinstance(source, str | os.PathLike | Zip):
            raise TypeError(
                "history() and survey() open the feeds themselves, so they take paths or the "
                f"bytes of zips; got {type(source).__name__}"
            )
    return sources


def diff(
    old: Feed | Source,
    new: Feed | Source,
    *,
    epsilon: float | Iterable[float] | None = None,
    max_distance: float | None = None,
    stop_tolerance: float | None = None,
    path_tolerance: float | None = None,
    progress: Progress | None = None,
    **options: Unpack[ReadOptions],
) -> Result:
    """What changed between two releases: by date, Route Pattern and trip.

    A path or bytes beside a `Feed` is read with that Feed's options.
    """
    check_reading(options)
    opened = [feed for feed in (old, new) if isinstance(feed, Feed)]
    if opened and options.keys() - {"threads"}:
        raise TypeError("a Feed has been read already; give Feed() the options for reading")
    options = opened[0]._reading | kept(options) if len(opened) == 1 else kept(options)
    before, after = (
        feed if isinstance(feed, Feed) else Feed(feed, progress=progress, **options)
        for feed in (old, new)
    )
    own = {
        "epsilon": epsilon,
        "max_distance": max_distance,
        "stop_tolerance": stop_tolerance,
        "path_tolerance": path_tolerance,
        "threads": options.get("threads"),
        "strict": options.get("strict"),
    }
    handle = _core.diff(before._handle, after._handle, settings(own, progress))
    return announce(handle, before._warned | after._warned)


def history(
    feeds: Source | Iterable[Source],
    *,
    epsilon: float | None = None,
    max_distance: float | None = None,
    stop_tolerance: float | None = None,
    path_tolerance: float | None = None,
    progress: Progress | None = None,
    **options: Unpack[ReadOptions],
) -> Result:
    """DayTypes and service followed through releases, given in any order or as a folder."""
    check_reading(options)
    own = {
        "epsilon": epsilon,
        "max_distance": max_distance,
        "stop_tolerance": stop_tolerance,
        "path_tolerance": path_tolerance,
    }
    with Staging() as staging:
        paths = tuple(map(staging.path_for, _several(feeds)))
        return announce(_core.history(paths, settings({**options, **own}, progress)))


def survey(
    feeds: Source | Iterable[Source],
    *,
    records: StrPath | None = None,
    memory: int | None = None,
    scheduler: "str | Client | None" = None,
    progress: Progress | None = None,
    **options: Unpack[ReadOptions],
) -> Result:
    """The DayTypes of many feeds, summed up by group.

    Each of `feeds` is a feed, a folder of feeds, a manifest or a folder of records, and may be an
    fsspec URL. With `records`, each feed's result is kept in that folder and reused while it holds.
    `memory` is the budget in megabytes. `scheduler` is a Dask scheduler's address, or a client.
    """
    check_reading(options)
    how = settings({**options, "memory": memory})
    keeping, _ = settings({"records": records})
    with Staging() as staging:
        paths = tuple(map(staging.mirror, _several(feeds)))
        listing = _core.survey_list(paths, how)
        is_local = all(staging.is_local(row["path"]) for row in Result(listing)["feeds"])
        if scheduler is None and is_local:
            return announce(_core.survey(paths, (how[0] + keeping, progress)))
        handover = make_records(announce(listing), staging, records, how, scheduler, progress)
        return announce(_core.survey((handover,), how))
