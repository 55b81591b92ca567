"""The fastest unzipping that Python offers: ISA-L, with a thread for each table."""

import tempfile
import zipfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from shutil import copyfileobj

from isal import isal_zlib

TABLES = ("stop_times", "calendar_dates", "trips", "stops", "calendar", "frequencies")


@contextmanager
def unpacked(feed: Path) -> Iterator[dict[str, Path]]:
    """The files of the tables that the feed has, by name."""
    with tempfile.TemporaryDirectory() as temporary:
        folder = feed if feed.is_dir() else _unzip(feed, Path(temporary))
        yield {name: path for name in TABLES if (path := folder / f"{name}.txt").exists()}


def _unzip(feed: Path, folder: Path) -> Path:
    def extract(name: str) -> None:
        with zipfile.ZipFile(feed) as archive:
            if f"{name}.txt" in archive.namelist():
                with (
                    archive.open(f"{name}.txt") as source,
                    (folder / f"{name}.txt").open("wb") as out,
                ):
                    copyfileobj(source, out, 1 << 20)

    vars(zipfile).update(zlib=isal_zlib, crc32=isal_zlib.crc32)
    with ThreadPoolExecutor() as pool:
        list(pool.map(extract, TABLES))
    return folder
