"""The library's failures as exceptions, and its warnings as warnings."""

import errno
import os
import sys
import warnings

NOTHING_AT_URL = "there is nothing at its URL"


class Error(Exception):
    """The base of this package's exceptions."""


class UsageError(Error, ValueError):
    """An option or argument is wrong."""


class InputError(Error, ValueError):
    """The input is missing, damaged or ambiguous."""


class LimitError(InputError):
    """The input is past a documented limit."""


class OutputError(Error, OSError):
    """A write failed."""


class MissingInputError(FileNotFoundError, InputError):
    """There is nothing at the path or URL of a feed or another input."""


class InputWarning(UserWarning):
    """Something in the input was skipped or guessed."""


class OutputWarning(UserWarning):
    """A save outdated or renamed the files of another analysis."""


def _tells_of_absence(message: str) -> bool:
    """A dt_error has no errno, but its message ends in the system's words for one."""
    causes = os.strerror(errno.ENOENT), os.strerror(errno.ENOTDIR), NOTHING_AT_URL
    return message.rpartition(": ")[2] in causes


def class_of(status: int, message: bytes) -> type[Exception]:
    """The exception for a dt_error."""
    classes = {1: UsageError, 2: InputError, 3: LimitError, 4: OutputError, 5: MemoryError}
    found = classes.get(status, Error)
    is_missing = found is InputError and _tells_of_absence(os.fsdecode(message))
    return MissingInputError if is_missing else found


def warn(message: str, category: type[Warning] = InputWarning) -> None:
    """Warns at the first line outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, category, stacklevel=level)
