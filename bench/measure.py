"""Runs whole processes: once for their answer and peak memory, then in turns for their time."""

import os
import shutil
import signal
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass, field
from pathlib import Path

OUT = "{out}"  # stands in a command for a path that does not exist yet
# A process that takes this many seconds is run only once, unless a target is judged by it.
SLOW = 3.0
# A shorter one is repeated in each turn until it has taken this long, or noise would decide.
TURN = 0.5


class Unfinished(Exception):
    """A process failed, or ran out of time."""


@dataclass
class Trial:
    name: str
    command: list[str]
    folder: Path
    peak_bytes: int = 0
    first_seconds: float = 0
    has_target: bool = False
    timings: list[float] = field(default_factory=list)

    @property
    def out(self) -> Path:
        return self.folder / "out"

    @property
    def seconds(self) -> float:
        return statistics.median(self.timings or [self.first_seconds])

    def run(self, prefix: tuple[str, ...] = (), patience: float | None = None) -> float:
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir()
        command = [*prefix, *(str(self.out) if word == OUT else word for word in self.command)]
        started = time.perf_counter()
        with subprocess.Popen(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, start_new_session=True
        ) as process:
            try:
                errors = process.communicate(timeout=patience)[1].decode(errors="replace")
            except subprocess.TimeoutExpired:
                raise Unfinished(f"{self.name} ran past {patience:g} s") from None
            finally:
                if process.returncode is None:
                    os.killpg(process.pid, signal.SIGKILL)
        if process.returncode != 0:
            cause = errors.strip().rpartition("\n")[2] or f"exit status {process.returncode}"
            raise Unfinished(f"{self.name} failed: {cause[:200]}")
        return time.perf_counter() - started


@dataclass
class Runner:
    scratch: Path
    trials: dict[tuple[str, ...], Trial] = field(default_factory=dict)

    def first_run(self, name: str, *words: object, patience: float | None = None) -> Trial:
        """Runs a command, unless an earlier case has."""
        key = tuple(map(str, words))
        if key not in self.trials:
            print(f"running {' '.join(key)}"[:200], file=sys.stderr)
            trial = Trial(name, list(key), self.scratch / str(len(self.trials)))
            # A direct child would report this process's memory as its own peak.
            report = self.scratch / "peak"
            trial.first_seconds = trial.run(("/usr/bin/time", "-f%M", f"-o{report}"), patience)
            trial.peak_bytes = 1024 * int(report.read_text())
            self.trials[key] = trial
        return self.trials[key]


def time_in_turns(trials: list[Trial], repeats: int) -> None:
    """Taking turns spreads a change in the machine's load over all of them."""
    for turn in range(repeats):
        print(f"timing, round {turn + 1} of {repeats}", file=sys.stderr)
        for trial in trials:
            if trial.first_seconds < SLOW or trial.has_target:
                runs = max(1, int(TURN / trial.first_seconds))
                trial.timings += [trial.run() for _ in range(runs)]
