"""`daytype survey --scheduler ADDRESS`: Dask makes the records, and the C program merges them, so
that output and exit status are those of a local run. Flags are read by that program's rules, so
that a wrong one is refused before the cluster starts work."""

import os
import re
import subprocess
import sys
from pathlib import Path

from daytype import _core
from daytype._errors import Error, UsageError
from daytype._options import ReadOptions, flag_of, settings
from daytype._result import Result
from daytype._spread import make_records
from daytype._staging import Staging

_FOR_WORKERS = set(map(flag_of, ReadOptions.__optional_keys__))
_FOR_MERGE = {"memory", "raw-text", "color", "width"}
_LETTERS = {"-o": "--out", "-q": "--quiet"}
_WHEN = ("auto", "always", "never")
_INTERRUPTED = 130

# Each flag of the command, with the name of its value or None.
FLAGS = {
    name: value
    for name, value, _, _ in _core.options()
    if name in _FOR_WORKERS | _FOR_MERGE | {"records"}
} | {"scheduler": "ADDRESS", "out": "DIR", "json": None, "quiet": None, "check": None}
_IS_LIST = {name: is_list for name, _, _, is_list in _core.options()}
# As in gtfs-daytype, these may be shortened, and the last of several values stands.
_SHORTENED = {"out", "quiet", "key-method", "h3-resolution"}
_LAST_STANDS = _SHORTENED | {"start-date", "end-date"}
_NUMBER = re.compile(r"-?([0-9]+\.?[0-9]*|\.[0-9]+)")


def _name_of(flag: str) -> str:
    name = _LETTERS.get(flag, flag).removeprefix("--")
    if name in FLAGS:
        return name
    longer = [each for each in _SHORTENED if each.startswith(name)]
    if len(longer) != 1:
        raise UsageError(f"survey has no option {flag}; see 'daytype survey --help'")
    return longer[0]


def _take_when(value: str | None, rest: list[str]) -> str:
    """The word is optional, so only a known one is taken from after a space."""
    if value is None:
        return rest.pop(0) if rest and rest[0] in _WHEN else "always"
    if value not in (*_WHEN, "true", "false"):
        raise UsageError(f"--color takes {'|'.join(_WHEN)}, not '{value}'")
    return value


def _take_flag(word: str, rest: list[str]) -> list[tuple[str, str]]:
    """Takes the flag's values from the start of `rest`."""
    flag, equals, value = word.partition("=")
    name = _name_of(flag)
    if name == "color":
        return [(name, _take_when(value if equals else None, rest))]
    if FLAGS[name] is None:
        if equals and not (value and name in _IS_LIST):
            raise UsageError(f"--{name} takes no value")
        return [(name, value)]
    if not equals and rest and not rest[0].startswith("--"):
        value = rest.pop(0)
    if not value:
        raise UsageError(f"--{name} needs a value: {FLAGS[name]}")
    values = [value]
    takes_numbers = _IS_LIST.get(name) and FLAGS[name] == "N" and not equals
    while takes_numbers and rest and _NUMBER.fullmatch(rest[0]):
        values.append(rest.pop(0))
    return [(name, each) for each in values]


def _refuse_repeats(flags: list[tuple[str, str]]) -> None:
    seen: dict[str, str] = {}
    for name, value in flags:
        first = seen.setdefault(name, value)
        if first != value and FLAGS[name] and not _IS_LIST.get(name) and name not in _LAST_STANDS:
            raise UsageError(f"survey takes one --{name}, but got '{first}' and '{value}'")


def _parse(words: list[str]) -> tuple[list[str], list[tuple[str, str]]]:
    paths, flags, rest = [], [], list(words)
    while rest and (word := rest.pop(0)) != "--":
        if word.startswith("-") and word != "-":
            flags += _take_flag(word, rest)
        else:
            paths.append(word)
    _refuse_repeats(flags)
    if not paths + rest:
        raise UsageError("survey needs PATH...")
    return paths + rest, flags


def _show_progress(stage: str, done: int, total: int) -> None:
    sys.stderr.write("\r\x1b[K" + ("" if done == total else f"{stage} {done:,} of {total:,}"))
    sys.stderr.flush()


def _check_out(out: str) -> None:
    """The program's own checks come too late, when the records have made the folder."""
    if out in ("-", "/dev/stdout"):
        raise UsageError(
            "survey writes several files, so --out needs a folder; --json prints all the tables"
        )
    _core.survey_check_out(os.fsencode(out))


def _gather(paths: list[str], flags: list[tuple[str, str]], staging: Staging) -> bytes:
    last = dict(flags)
    if "out" in last:
        _check_out(last["out"])
    options = [
        pair
        for name, value in flags
        if name in _FOR_WORKERS | _FOR_MERGE and name != "color"
        for pair in settings({name: value or True})[0]
    ]
    listing = Result(_core.survey_list(tuple(map(staging.mirror, paths)), (options, None)))
    for row in listing.warnings:
        print(f"daytype: warning: {row['message']}", file=sys.stderr)
    records = last.get("records", Path(last["out"], "records") if "out" in last else None)
    progress = _show_progress if sys.stderr.isatty() and "quiet" not in last else None
    return make_records(listing, staging, records, (options, None), last["scheduler"], progress)


def _merge(program: str, handover: bytes, flags: list[tuple[str, str]]) -> int:
    words = [f"--{name}={v}" if v else f"--{name}" for name, v in flags if name != "scheduler"]
    status = subprocess.run([program, "survey", handover, *words], check=False).returncode
    return status if status >= 0 else 128 - status


def survey_on_dask(program: str, words: list[str]) -> int:
    """Runs the command and returns its exit status."""
    try:
        paths, flags = _parse(words)
        with Staging() as staging:
            return _merge(program, _gather(paths, flags, staging), flags)
    except (Error, ImportError, OSError, ValueError) as error:
        print(f"daytype: error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return _INTERRUPTED
