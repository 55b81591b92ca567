"""The results as a Markdown table."""

from dataclasses import dataclass

from .measure import Trial

HEADER = ("work", "daytype", "peak", "beside", "time", "peak", "ratio", "target", "note")


@dataclass
class Row:
    work: str
    ours: Trial
    other: Trial | None = None
    # A target has two steps: one to reach, and one to aim for after that.
    at_most: tuple[float, ...] = ()  # times as long as the other
    faster: tuple[float, ...] = ()  # times faster than the other
    peak_megabytes: tuple[float, ...] = ()
    is_rival: bool = False
    beside: str = ""  # in place of the other's name
    note: str = ""


def duration(trial: Trial) -> str:
    seconds = trial.seconds
    text = f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.2f} s"
    return text if trial.timings else f"{text} \\*"


def peak(trial: Trial) -> str:
    return f"{trial.peak_bytes / 1e6:,.0f} MB"


def times(ratio: float) -> str:
    return f"{ratio:,.0f}x" if ratio >= 100 else f"{ratio:#.3g}x"


def outcomes(row: Row) -> list[str]:
    steps = [(f"{mb:g} MB", row.ours.peak_bytes <= mb * 1e6) for mb in row.peak_megabytes]
    if row.other:
        ratio = row.ours.seconds / row.other.seconds
        steps += [(f"{limit:g}x", ratio <= limit) for limit in row.at_most]
        steps += [(f"{least:g}x", 1 / ratio >= least) for least in row.faster]
    return [f"{step} {'met' if is_met else '**missed**'}" for step, is_met in steps]


def cells(row: Row) -> list[str]:
    beside = ["", "", "", ""]
    if row.other:
        ratio = row.ours.seconds / row.other.seconds
        is_faster = row.is_rival and ratio < 1
        text = f"{times(1 / ratio)} faster" if is_faster else f"{times(ratio)} the time"
        beside = [row.beside or row.other.name, duration(row.other), peak(row.other), text]
    ours = [row.work, duration(row.ours), peak(row.ours)]
    return [*ours, *beside, ", ".join(outcomes(row)), row.note]


def markdown(rows: list[Row]) -> str:
    rule = ("---", "---:", "---:", "---", "---:", "---:", "---:", "---", "---")
    lines = [HEADER, rule, *map(cells, rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)
