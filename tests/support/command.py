"""Runs the built command and reads what it wrote."""

import csv
import json
import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

# Settings of the developer's terminal must not reach the command.
_TERMINAL_VARIABLES = {"NO_COLOR", "FORCE_COLOR", "CLICOLOR_FORCE", "COLUMNS", "LINES"}
# Sanitizers exit with 1 by default, which is also the status of --check.
_SANITIZER_STATUS = dict.fromkeys(("ASAN_OPTIONS", "UBSAN_OPTIONS", "TSAN_OPTIONS"), "exitcode=99")


def read_csv(path):
    """The rows of a CSV file, as dicts of text."""
    with Path(path).open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


@dataclass
class Run:
    status: int
    stdout: str
    stderr: str


@dataclass
class Command:
    program: Path

    def __call__(self, *arguments, status=0, env=None, cwd=None, timeout=300):
        """Runs the command and checks its exit status, unless `status` is None."""
        inherited = {k: v for k, v in os.environ.items() if k not in _TERMINAL_VARIABLES}
        process = subprocess.run(
            [self.program, *map(str, arguments)],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            env=_SANITIZER_STATUS | inherited | (env or {}),
            cwd=cwd,
            timeout=timeout,
            check=False,
        )
        # Strict decoding holds every test to the promise that output is UTF-8.
        run = Run(process.returncode, process.stdout.decode(), process.stderr.decode())
        allowed = (0, 1, 2) if status is None else (status,)
        assert run.status in allowed, f"exit status {run.status}\n{run.stderr}"
        return run

    def json(self, *arguments, **options):
        """What the command prints with --json."""
        return json.loads(self(*arguments, "--json", **options).stdout)

    def files(self, *arguments, **options):
        """The bytes of each file that the command writes to an --out folder, by name."""
        with tempfile.TemporaryDirectory() as out:
            self(*arguments, "--out", out, **options)
            return {p.name: p.read_bytes() for p in Path(out).iterdir() if p.is_file()}

    def tables(self, *arguments, **options):
        """The rows of each CSV table that the command writes to an --out folder, by stem."""
        with tempfile.TemporaryDirectory() as out:
            self(*arguments, "--out", out, **options)
            return {path.stem: read_csv(path) for path in Path(out).glob("*.csv")}
