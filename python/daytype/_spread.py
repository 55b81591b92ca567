"""A survey as one job for each feed, run here or on Dask. Only records travel back, so workers need
no file system in common with the client."""

import os
from collections.abc import Generator
from contextlib import ExitStack, closing
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from daytype import _core
from daytype._errors import NOTHING_AT_URL, OutputError
from daytype._options import Progress, StrPath, settings
from daytype._result import Result
from daytype._staging import Staging, fetch, is_url

if TYPE_CHECKING:
    from distributed import Client


class Job(NamedTuple):
    source: str | bytes
    labels: tuple[str, str, str]  # label, name, group
    file_name: str
    saved: bytes | None  # the record of an earlier run
    options: list[tuple[str, bytes]]


Records: TypeAlias = Generator[tuple[Job, bytes], None, None]

_KILLS_WORKERS = "each worker that tried the feed died; it may need more memory"


def _obtain(source: str | bytes, staging: Staging) -> tuple[bytes, str | None]:
    """The feed's local path, or why there is none."""
    if isinstance(source, bytes) or not is_url(source):
        return staging.path_for(source), None
    try:
        (staging.folder / "feed").mkdir()
        return os.fsencode(fetch(source, staging.folder / "feed")), None
    except ImportError:
        raise
    except FileNotFoundError:
        return b"", f"cannot fetch the feed: {NOTHING_AT_URL}"
    except Exception as error:  # each storage service has exceptions of its own
        return b"", f"cannot fetch the feed: {error!r}"


def survey_feed(job: Job, failure: str | None = None) -> bytes:
    """The feed's record, which is `job.saved` if that still holds."""
    with Staging() as staging:
        record = staging.folder / job.file_name
        if job.saved is not None:
            record.write_bytes(job.saved)
        path, failure = (b"", failure) if failure else _obtain(job.source, staging)
        options = job.options + settings({"records": staging.folder})[0]
        _core.survey_record(path, *job.labels, failure, (options, None))
        return record.read_bytes()


def _run_here(jobs: list[Job]) -> Records:
    for job in jobs:
        yield job, survey_feed(job)


def _import_dask() -> Any:
    try:
        import distributed
    except ImportError:
        raise ImportError("a scheduler needs Dask: install daytype with its extra 'dask'") from None
    return distributed


def _submit(jobs: list[Job], client: Any) -> Generator[tuple[Job, bytes | None], None, None]:
    """Each job as it ends, with None for its record if Dask gave up on it after workers died."""
    dask = _import_dask()
    # Dask gives each task one thread, unless a later option says otherwise.
    tasks = [job._replace(options=[("threads", b"1"), *job.options]) for job in jobs]
    pending = dict(zip(client.map(survey_feed, tasks, pure=False), jobs, strict=True))
    try:
        for future in dask.as_completed(list(pending), loop=client.loop):
            try:
                record = future.result()
            except dask.KilledWorker:
                record = None
            yield pending.pop(future), record
            future.release()
    finally:
        client.cancel(list(pending))


def _run_on_dask(jobs: list[Job], scheduler: "str | Client") -> Records:
    with ExitStack() as cleanup:
        client = scheduler
        if isinstance(client, str):
            client = cleanup.enter_context(_import_dask().Client(client, set_as_default=False))
        suspects = []
        for job, record in cleanup.enter_context(closing(_submit(jobs, client))):
            if record is None:
                suspects.append(job)
            else:
                yield job, record
        # Dask blames every task of a worker that dies, so each gets a last try on its own.
        for job in suspects:
            [(_, record)] = _submit([job], client)
            yield job, record or survey_feed(job, _KILLS_WORKERS)


def _read_if_there(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


def _save(path: Path, record: bytes) -> None:
    draft = path.with_name(f".{path.name}.{os.urandom(4).hex()}")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(record)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise OutputError(f"cannot write {path}: {error.strerror}") from error


def _hand_over(records: list[Path], unchanged: set[Path], staging: Staging) -> bytes:
    """Writes the file that src/analysis/survey/list_handover.c reads."""
    items = [f"{'u' if path in unchanged else 'r'}{path}\0" for path in records]
    items += [f"i{path}\0" for path in staging.inputs]
    file = staging.folder / "survey.daytype-handover"
    file.write_bytes(os.fsencode("".join(items)))
    return os.fsencode(file)


def make_records(
    listing: Result,
    staging: Staging,
    records: StrPath | None,
    how: "_core.Settings",
    scheduler: "str | Client | None",
    progress: Progress | None,
) -> bytes:
    """Brings the record of each listed feed up to date. Gives the path whose survey merges those
    and the listed records."""
    folder = staging.folder / "records" if records is None else Path(records)
    rows = list(listing["feeds"])
    jobs = [
        Job(
            staging.source_of(row["path"]),
            (row["feed"], row["name"], row["group"]),
            row["record"],
            _read_if_there(folder / row["record"]),
            how[0],
        )
        for row in rows
        if row["record"]
    ]
    unchanged = set()
    with closing(
        _run_here(jobs) if scheduler is None else _run_on_dask(jobs, scheduler)
    ) as results:
        for done, (job, record) in enumerate(results, 1):
            if record == job.saved:
                unchanged.add(folder / job.file_name)
            else:
                _save(folder / job.file_name, record)
            if progress:
                progress("Surveying", done, len(jobs))
    paths = [folder / row["record"] if row["record"] else Path(row["path"]) for row in rows]
    return _hand_over(paths, unchanged, staging)
