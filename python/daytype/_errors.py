"""The library's failures as exceptions, and its warnings as warnings."""

import sys
import warnings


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


class MissingFeedError(FileNotFoundError, InputError):
    """There is nothing at a feed's path."""


class InputWarning(UserWarning):
    """Something in the input was skipped or guessed."""


class OutputWarning(UserWarning):
    """A save outdated or renamed the files of another analysis."""


def class_of(status: int) -> type[Exception]:
    """The exception for a dt_status."""
    classes = {1: UsageError, 2: InputError, 3: LimitError, 4: OutputError, 5: MemoryError}
    return classes.get(status, Error)


def warn(message: str, category: type[Warning] = InputWarning) -> None:
    """Warns at the first line outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, category, stacklevel=level)
