"""The feeds that the cases run on. What is generated or derived is kept for the next run."""

import shutil
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from . import derive, generate

# The rows of stop_times.txt that each input has when it is generated.
ROWS = {
    "agency": 400_000,
    "city-small": 4_000_000,
    "city": 10_000_000,
    "city-large": 40_000_000,
    "calendars": 3_000_000,
}
NAMES = (*ROWS, "frequencies", "collection")


@dataclass
class Inputs:
    cache: Path
    given: dict[str, Path]
    scale: float

    def feed(self, name: str) -> Path:
        if name in self.given:
            return self.given[name]
        if name == "frequencies":
            return self.chains(20)
        if name == "collection":
            return self.collection(12, rows=self.scaled(100_000))
        rows = self.scaled(ROWS[name])
        make = partial(generate.write_timetable, rows=rows, national=name == "calendars")
        return self.cached(f"{name}-{rows}.zip", make)

    def scaled(self, count: int) -> int:
        return max(1, round(count * self.scale))

    def chains(self, hours: int) -> Path:
        return self.cached(f"chains-{hours}h.zip", partial(generate.write_chains, hours=hours))

    def collection(self, count: int, rows: int) -> Path:
        def make(folder: Path) -> None:
            folder.mkdir()
            for seed in range(count):
                generate.write_timetable(folder / f"feed-{seed}.zip", rows, seed=seed)

        return self.cached(f"collection-{count}x{rows}", make)

    def derived(self, feed: Path, how: Callable[[Path, Path], None]) -> Path:
        suffix = "" if how in (derive.unpacked, derive.deflate_streams) else ".zip"
        status = feed.stat()
        name = f"{feed.stem}-{status.st_size:x}-{int(status.st_mtime):x}-{how.__name__}{suffix}"
        return self.cached(name, partial(how, feed))

    def cached(self, name: str, make: Callable[[Path], None]) -> Path:
        path = self.cache / name
        if not path.exists():
            print(f"preparing {path}", file=sys.stderr)
            unfinished = self.cache / "unfinished"
            shutil.rmtree(unfinished, ignore_errors=True)
            unfinished.mkdir(parents=True)
            make(unfinished / name)
            (unfinished / name).rename(path)
            unfinished.rmdir()
        return path
