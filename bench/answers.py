"""Holds the answers of two runs against each other. A case with a wrong answer is not timed."""

import csv
from pathlib import Path

from .measure import Trial

CALENDAR = ("date", "daytype", "num_trips")
COMPARISON = {
    "daytypes": ("daytype", "representative_date", "num_dates", "num_trips"),
    "calendar_daytypes": ("date", "daytype"),
    "daytype_trips": ("daytype", "pattern", "departure_time", "arrival_time"),
    "daytype_similarity": ("daytype_a", "daytype_b", "epsilon_minutes", "matches"),
}


class WrongAnswer(Exception):
    pass


def require(holds: bool, fault: str) -> None:
    if not holds:
        raise WrongAnswer(fault)


def read(path: Path, *columns: str) -> list[tuple[str, ...]]:
    with path.open(newline="", encoding="utf-8") as file:
        return [tuple(row[column] for column in columns) for row in csv.DictReader(file)]


def column_by(path: Path, key: str, column: str) -> dict[str, str]:
    return {row[0]: row[1] for row in read(path, key, column)}


def same_calendar(ours: Trial, other: Trial) -> None:
    rows = read(ours.out, *CALENDAR)
    require(
        bool(rows) and rows == read(other.out, *CALENDAR), f"{other.name} gives another calendar"
    )


def finer_calendar(ours: Trial, other: Trial) -> str:
    """Dates with the same service ids must be in one DayType. Says how many groups each found."""
    daytypes = column_by(ours.out, "date", "daytype")
    groups = read(other.out, "date", "daytype")
    pairs = {(group, daytypes.get(date)) for date, group in groups}
    count = len({group for _, group in groups})
    require(len(pairs) == count, f"a group of {other.name}'s spans two DayTypes")
    return f"reads no stop times: {count} groups for {len(set(daytypes.values()))} DayTypes"


def same_comparison(ours: Trial, reference: Trial) -> None:
    for name, columns in COMPARISON.items():
        mine, theirs = (read(trial.out / f"{name}.csv", *columns) for trial in (ours, reference))
        require(mine == theirs, f"{reference.name} gives another {name}.csv")


def sound_comparison(comparison: Trial, calendar: Trial) -> str:
    """Every pair is there with the calendar's sizes, and matches grow with epsilon."""
    sizes = column_by(calendar.out, "daytype", "num_trips")
    columns = ("daytype_a", "daytype_b", "size_a", "size_b", "matches")
    matches: dict[tuple[str, str], int] = {}
    for a, b, size_a, size_b, found in read(comparison.out / "daytype_similarity.csv", *columns):
        require((size_a, size_b) == (sizes[a], sizes[b]), f"DT{a} and DT{b}: wrong sizes")
        most = min(int(size_a), int(size_b))
        require(matches.get((a, b), 0) <= int(found) <= most, f"DT{a} and DT{b}: {found} matches")
        matches[a, b] = int(found)
    require(len(matches) == len(sizes) * (len(sizes) - 1) // 2, "pairs are missing")
    return f"{len(sizes):,} DayTypes, {len(matches):,} pairs"


def only_retimed(diff: Trial) -> None:
    """A shift of two minutes is all gap. Distance remains only where it made two trips equal."""
    rows = read(diff.out / "date_changes.csv", "gap", "distance")
    gap, distance = (max(float(row[column] or 0) for row in rows) for column in (0, 1))
    require(
        gap > 0.01 and distance < gap / 10, f"diff: a gap of {gap} and a distance of {distance}"
    )


def count_lines(path: Path) -> int:
    with path.open("rb") as file:
        return sum(block.count(b"\n") for block in iter(lambda: file.read(1 << 24), b""))
