"""Keyword arguments as the library's options. The library checks their values."""

import datetime
import os
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Literal, TypeAlias, TypedDict, cast

from daytype import _core
from daytype._errors import UsageError

if TYPE_CHECKING:
    from daytype._core import Settings

StrPath: TypeAlias = str | os.PathLike[str]
Zip: TypeAlias = bytes | bytearray | memoryview
Source: TypeAlias = StrPath | Zip
Date: TypeAlias = datetime.date | str
Progress: TypeAlias = Callable[[str, int, int], object]


class ReadOptions(TypedDict, total=False):
    """How a feed is read and filtered. Each is the flag of the same name; None is its default."""

    h3_resolution: int | None
    key_method: Literal["h3", "stop_ids"] | None
    frequencies: Literal["expand", "ignore"] | None
    times: Literal["ends", "all"] | None
    start_date: Date | None
    end_date: Date | None
    agency: str | Iterable[str] | None
    route: str | Iterable[str] | None
    route_type: int | Iterable[int] | None
    exclude_route_type: int | Iterable[int] | None
    encoding: str | None
    member: str | None
    strict: bool | None
    threads: int | None


_LISTS = {name for name, _, _, is_list in _core.options() if is_list}
_PATHS = {name for name, value, _, _ in _core.options() if value in ("FILE", "DIR")}


def flag_of(keyword: str) -> str:
    return keyword.rstrip("_").replace("_", "-")


def check_reading(options: Mapping[str, object]) -> None:
    for keyword in options:
        if keyword not in ReadOptions.__optional_keys__:
            known = ", ".join(ReadOptions.__annotations__)
            raise TypeError(f"unexpected keyword argument {keyword!r}; a feed is read with {known}")


def as_text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, datetime.date):
        return f"{value.year:04}-{value.month:02}-{value.day:02}"
    return os.fsdecode(value) if isinstance(value, os.PathLike | bytes) else str(value)


def as_path(keyword: str, value: object) -> bytes:
    """Bytes are refused: for a feed they are its content, so here too they would be meant so."""
    if not isinstance(value, str | os.PathLike):
        kind = "folder" if keyword == "records" else "file"
        raise TypeError(f"{keyword} takes the path of a {kind}, not {type(value).__name__}")
    return os.fsencode(value)


def _values_of(keyword: str, value: object) -> list[object]:
    if flag_of(keyword) in _PATHS:
        return [as_path(keyword, value)]
    if isinstance(value, str | bytes) or not isinstance(value, Iterable):
        return [value]
    if flag_of(keyword) not in _LISTS:
        raise TypeError(f"{keyword} takes one value")
    values = list(value)
    if not values:
        # An empty filter would otherwise keep everything.
        raise UsageError(f"{keyword} is empty; pass None to leave it out")
    return values


def kept(options: ReadOptions) -> ReadOptions:
    """A copy to use again: an iterator would be spent, and a list may be changed."""
    copy = {
        keyword: tuple(_values_of(keyword, value)) if flag_of(keyword) in _LISTS else value
        for keyword, value in options.items()
        if value is not None
    }
    return cast("ReadOptions", copy)


def settings(options: Mapping[str, object], progress: Progress | None = None) -> "Settings":
    pairs = [
        (flag_of(keyword), as_text(one).encode("utf-8", "surrogateescape"))
        for keyword, value in options.items()
        if value is not None
        for one in _values_of(keyword, value)
    ]
    return pairs, progress
