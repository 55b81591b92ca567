import csv
import sys
from pathlib import Path

from . import town
from .gtfs import Row, tables
from .ridership import ridership


def write_csv(path: Path, rows: list[Row]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, rows[0], lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


def main(folder: Path) -> None:
    first = town.first_release()
    for name, release in (("sample-feed", first), ("sample-feed-next", town.next_release())):
        for table, rows in tables(release).items():
            write_csv(folder / name / f"{table}.txt", rows)
    others = {town.CHRISTMAS: "Christmas Day", town.FOUNDERS_DAY: "Founders' Day"}
    holidays = sorted((town.PUBLIC_HOLIDAYS | others).items())
    write_csv(
        folder / "holidays.csv",
        [{"date": day, "name": name} for day, name in holidays if day in first.dates],
    )
    write_csv(folder / "ridership.csv", list(ridership(first)))


main(Path(sys.argv[1] if len(sys.argv) > 1 else "examples"))
