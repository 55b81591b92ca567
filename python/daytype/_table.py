"""A result's tables."""

import datetime
import itertools
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

from daytype import _core
from daytype._options import settings

if TYPE_CHECKING:
    import pandas
    import polars
    import pyarrow

_INTEGER, _REAL, _TEXT, _DATE, _TIME, _BOOLEAN = range(6)  # dt_type
_EPOCH = datetime.date(1970, 1, 1).toordinal()
_BATCH_ROWS = 4096
_SHOWN_ROWS = 10

_CONVERTERS: dict[int, Callable[[int], object]] = {
    _DATE: lambda days: datetime.date.fromordinal(_EPOCH + days),
    _TIME: lambda seconds: datetime.timedelta(seconds=seconds),
}

# With NumPy's own types, one empty value would turn integers to floats and booleans to objects.
_PANDAS_TYPES = {
    _INTEGER: "Int64",
    _REAL: "float64",
    _DATE: "datetime64[ms]",
    _TIME: "timedelta64[s]",
    _BOOLEAN: "boolean",
}


class Table:
    """Named, typed columns. Iterating gives a dict for each row.

    Anything that speaks the Arrow PyCapsule interface takes a Table as it is, as in
    `polars.DataFrame(table)` or `duckdb.sql("from table")`. Rows are made only as they are read.
    """

    def __init__(self, handle: "_core.TableHandle") -> None:
        self._handle = handle
        self._name, self._length, columns = _core.describe(handle)
        self._types = dict(columns)

    @property
    def name(self) -> str:
        return self._name

    @property
    def columns(self) -> tuple[str, ...]:
        return tuple(self._types)

    def __len__(self) -> int:
        return self._length

    def __iter__(self) -> Iterator[dict[str, Any]]:
        special = [(n, _CONVERTERS[kind]) for n, kind in self._types.items() if kind in _CONVERTERS]
        cursor = _core.open_cursor(self._handle)
        while batch := _core.fetch(cursor, 0, _BATCH_ROWS):
            for values in batch:
                row = dict(zip(self._types, values, strict=True))
                for name, convert in special:
                    if row[name] is not None:
                        row[name] = convert(row[name])
                yield row

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return _core.arrow_stream(self._handle)

    def to_arrow(self) -> "pyarrow.Table":
        import pyarrow

        return pyarrow.table(self)

    def to_polars(self) -> "polars.DataFrame":
        import polars

        return polars.DataFrame(self)

    def to_pandas(self) -> "pandas.DataFrame":
        """Integers and booleans are nullable. Much faster where pyarrow is installed."""
        import pandas

        try:
            import pyarrow
        except ImportError:
            types = {n: _PANDAS_TYPES[kind] for n, kind in self._types.items() if kind != _TEXT}
            return pandas.DataFrame(list(self), columns=self.columns).astype(types)
        nullable = {pyarrow.int64(): pandas.Int64Dtype(), pyarrow.bool_(): pandas.BooleanDtype()}
        return self.to_arrow().to_pandas(date_as_object=False, types_mapper=nullable.get)

    def to_csv(self, *, raw_text: bool = False) -> str:
        """The text of the file that `Result.save` writes for this table."""
        return _core.write_csv(self._handle, settings({"raw_text": raw_text}))

    def __repr__(self) -> str:
        return f"<daytype.Table {self.name}, {len(self):,} rows: {', '.join(self.columns)}>"

    def _repr_html_(self) -> str:
        from html import escape

        def line(tag: str, cells: Any) -> str:
            texts = ("" if cell is None else escape(str(cell)) for cell in cells)
            return "<tr>" + "".join(f"<{tag}>{text}</{tag}>" for text in texts) + "</tr>"

        rows = [line("td", row.values()) for row in itertools.islice(self, _SHOWN_ROWS)]
        return (
            f"<table><caption>{self.name}: {len(rows)} of {len(self):,} rows</caption>"
            f"<thead>{line('th', self.columns)}</thead><tbody>{''.join(rows)}</tbody></table>"
        )
