import argparse
import os
import platform
import re
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

from .answers import WrongAnswer
from .cases import CASES, Bench, any_feed
from .inputs import NAMES, Inputs
from .measure import Runner, Unfinished, time_in_turns
from .table import Row, markdown

RIVALS = ("duckdb", "polars", "gtfs-daytype", "partridge", "gtfs-diff-engine")


def named_input(text: str) -> tuple[str, Path]:
    name, _, path = text.partition("=")
    if name not in NAMES or not path or not Path(path).exists():
        raise argparse.ArgumentTypeError(f"give an existing path for one of {', '.join(NAMES)}")
    return name, Path(path)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("python -m bench", description=sys.modules["bench"].__doc__)
    add = parser.add_argument
    add("feeds", nargs="*", type=Path, help="feeds to measure, in place of the usual cases")
    add("--cases", nargs="+", choices=CASES, metavar="CASE", help=f"any of {', '.join(CASES)}")
    add(
        "--input",
        type=named_input,
        action="append",
        default=[],
        metavar="NAME=PATH",
        help=f"use a zip in place of a generated one: {', '.join(NAMES)} (a folder of zips)",
    )
    add("--repeats", type=int, default=5, help="turns of each quick command (default 5)")
    add("--scale", type=float, default=1, help="size of the generated feeds (default 1)")
    add("--patience", type=float, default=60, help="seconds for gtfs-daytype on a feed (60)")
    add("--cache", type=Path, default=Path("build/bench"), help="where prepared inputs are kept")
    add("--program", type=Path, default=Path("build/daytype"))
    return parser.parse_args()


def method(repeats: int) -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return (
        f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores. "
        f"Whole processes, files in the page cache, medians of {repeats} turns (\\* one run). "
        f"Rivals: {', '.join(f'{name} {version(name)}' for name in RIVALS)}."
    )


def main() -> int:
    arguments = parse_arguments()
    inputs = Inputs(arguments.cache, dict(arguments.input), arguments.scale)
    inputs.cache.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=inputs.cache) as scratch:
        bench = Bench(arguments.program, inputs, Runner(Path(scratch)), arguments.patience)
        names = arguments.cases or ([] if arguments.feeds else CASES)
        cases = {name: CASES[name](bench) for name in names}
        cases |= {str(feed): any_feed(bench, feed) for feed in arguments.feeds}
        rows: list[Row] = []
        faults = []
        for name, case in cases.items():
            try:
                rows += list(case)
            except (WrongAnswer, Unfinished) as fault:
                faults.append(f"{name} is left out: {fault}")
        for row in rows:
            if row.other and (row.at_most or row.faster):
                row.ours.has_target = row.other.has_target = True
        shown = [trial for row in rows for trial in (row.ours, row.other)]
        time_in_turns([t for t in bench.runner.trials.values() if t in shown], arguments.repeats)
    print(f"{markdown(rows)}\n\n{method(arguments.repeats)}", *faults, sep="\n")
    return 1 if faults else 0


sys.exit(main())
