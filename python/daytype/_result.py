"""What an analysis returns."""

import os
from collections.abc import Container, Iterator, Mapping
from typing import Any

from daytype import _core
from daytype._errors import OutputWarning, warn
from daytype._options import StrPath, settings
from daytype._table import Table

_TEXT, _JSON, _HTML = range(3)  # dt_format


class Result(Mapping[str, Table]):
    """An analysis's tables by name, as in `result["daytypes"]`. Print it for the command's text."""

    def __init__(self, handle: "_core.ResultHandle") -> None:
        self._handle = handle
        tables, self._overview, self._warnings, self._has_findings = _core.parts(handle)
        self._tables = {table.name: table for table in map(Table, tables)}

    def __getitem__(self, name: str) -> Table:
        if name not in self._tables:
            raise KeyError(f"no table {name!r}; this result has {', '.join(self) or 'none'}")
        return self._tables[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._tables)

    def __len__(self) -> int:
        return len(self._tables)

    def __bool__(self) -> bool:
        """True also without tables, as for an export that is one file."""
        return True

    @property
    def overview(self) -> dict[str, Any]:
        """The headline values."""
        return next(iter(Table(self._overview)), {})

    @property
    def warnings(self) -> Table:
        """What was skipped or guessed in the input."""
        return Table(self._warnings)

    @property
    def has_findings(self) -> bool:
        """Whether the command's --check would fail."""
        return self._has_findings

    def save(self, path: StrPath, *, raw_text: bool = False) -> None:
        """Writes what the command's --out does: all of it, or nothing."""
        for notice in _core.save(self._handle, os.fsencode(path), settings({"raw_text": raw_text})):
            warn(os.fsdecode(notice), OutputWarning)

    def to_text(self, *, width: int | None = None, color: bool = False) -> str:
        """What the command prints for a person."""
        return _core.write_result(self._handle, _TEXT, settings({"width": width, "color": color}))

    def to_json(self) -> str:
        """What the command prints with --json."""
        return _core.write_result(self._handle, _JSON, settings({}))

    def __str__(self) -> str:
        return self.to_text().removesuffix("\n")

    def __repr__(self) -> str:
        tables = ", ".join(f"{name} ({len(table):,})" for name, table in self.items())
        return f"<daytype.Result: {tables or 'no tables'}>"

    def _repr_html_(self) -> str:
        return _core.write_result(self._handle, _HTML, settings({}))

    def _ipython_key_completions_(self) -> list[str]:
        return list(self)


def announce(handle: "_core.ResultHandle", known: Container[str] = ()) -> Result:
    """The result, after issuing those of its warnings whose messages are not `known`."""
    result = Result(handle)
    for row in result.warnings:
        if row["message"] not in known:
            warn(f"{row['feed']}: {row['message']}" if row["feed"] else row["message"])
    return result
