"""Other forms of a zipped feed. Each function writes `target` from `feed`."""

import struct
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path

import polars as pl

# The tables that an extraction has to inflate.
TABLES = {
    f"{name}.txt"
    for name in "agency routes stops trips stop_times calendar calendar_dates frequencies".split()  # noqa: SIM905
}
GZIP_HEADER = b"\x1f\x8b\x08" + bytes(7)
LOCAL_HEADER = struct.Struct("<26xHH")  # ends with the lengths of the name and the extra field

Edit = Callable[[str, pl.LazyFrame], pl.LazyFrame | None]


def members(archive: zipfile.ZipFile) -> dict[str, zipfile.ZipInfo]:
    return {name: m for m in archive.infolist() if (name := Path(m.filename).name) in TABLES}


def unpacked(feed: Path, target: Path) -> None:
    target.mkdir(exist_ok=True)
    with zipfile.ZipFile(feed) as archive:
        for name, member in members(archive).items():
            member.filename = name
            archive.extract(member, target)


def deflate_streams(feed: Path, target: Path) -> None:
    """The very bytes that the zip holds, each in a gzip wrapper so that igzip can read them."""
    target.mkdir()
    with zipfile.ZipFile(feed) as archive, feed.open("rb") as raw:
        for name, member in members(archive).items():
            if member.compress_type == zipfile.ZIP_DEFLATED:
                raw.seek(member.header_offset)
                raw.seek(sum(LOCAL_HEADER.unpack(raw.read(LOCAL_HEADER.size))), 1)
                trailer = struct.pack("<II", member.CRC, member.file_size % 2**32)
                stream = raw.read(member.compress_size)
                (target / f"{name}.gz").write_bytes(GZIP_HEADER + stream + trailer)


def rewrite(feed: Path, target: Path, edit: Edit, quote_all: bool = False) -> None:
    """`edit` gives a table's new rows, or None to keep its file."""
    with (
        tempfile.TemporaryDirectory(dir=target.parent) as folder,
        zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive,
    ):
        unpacked(feed, Path(folder))
        for path in sorted(Path(folder).iterdir()):
            rows = edit(path.stem, pl.scan_csv(path, infer_schema=False))
            edited = path if rows is None else path.with_suffix(".edited")
            if rows is not None:
                rows.sink_csv(edited, quote_style="always" if quote_all else "necessary")
            archive.write(edited, path.name)


def one_table(name: str, change: Callable[[pl.LazyFrame], pl.LazyFrame]) -> Edit:
    return lambda table, rows: change(rows) if table == name else None


def sorted_by_stop(feed: Path, target: Path) -> None:
    rewrite(feed, target, one_table("stop_times", lambda r: r.sort("stop_id", maintain_order=True)))


def sorted_by_time(feed: Path, target: Path) -> None:
    edit = one_table("stop_times", lambda r: r.sort("departure_time", maintain_order=True))
    rewrite(feed, target, edit)


def quoted(feed: Path, target: Path) -> None:
    rewrite(feed, target, lambda _, rows: rows.fill_null(""), quote_all=True)


def retimed(feed: Path, target: Path) -> None:
    """A next release: one trip in twenty runs two minutes later."""

    def later(column: str) -> pl.Expr:
        parts = pl.col(column).str.strip_chars().str.split(":").cast(pl.List(pl.Int32)).list
        minutes = parts.get(0) * 60 + parts.get(1) + 2
        texts = (
            n.cast(pl.String).str.zfill(2) for n in (minutes // 60, minutes % 60, parts.get(2))
        )
        # Not by id: a trip and its duplicate would part, which adds a trip.
        is_chosen = pl.col("departure_time").min().over("trip_id").hash() % 20 == 0
        moved = pl.when(is_chosen).then(pl.concat_str(texts, separator=":"))
        return moved.otherwise(column).alias(column)

    times = later("arrival_time"), later("departure_time")
    rewrite(feed, target, one_table("stop_times", lambda rows: rows.with_columns(times)))


def for_one_year(feed: Path, target: Path) -> None:
    end = (pl.col("start_date").min().cast(pl.Int32) + 10000).cast(pl.String)
    rewrite(feed, target, one_table("calendar", lambda rows: rows.with_columns(end_date=end)))


def until_9999(feed: Path, target: Path) -> None:
    end = pl.lit("99991231")
    rewrite(feed, target, one_table("calendar", lambda rows: rows.with_columns(end_date=end)))
