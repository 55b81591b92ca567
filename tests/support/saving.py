"""One small feed, and the many ways in which people and their programs save its tables."""

import io
import random
import re
import zipfile
from dataclasses import dataclass, replace
from datetime import datetime

from .feeds import Feed

AGENCY = "Réseau Côtier"
# With these, a misread agency.txt or routes.txt changes the result too.
FILTERS = ("--agency", AGENCY, "--exclude-route-type", 4)
NUMBERS = {"stop_sequence", "route_type", "exception_type", "headway_secs", "monday", "sunday"}


def town(copies=1, words=("Gare Été", "Mühle", "fête")):
    """Every table counts, ids look like values, and some are not ASCII."""
    station, mill, fair = words
    feed = Feed()
    feed.tables["agency"][0] |= {"agency_name": AGENCY, "agency_timezone": "Europe/Paris"}
    feed.add("agency", **feed.tables["agency"][0] | {"agency_id": "far", "agency_name": "Far"})
    feed.route("boat", route_type=4)
    feed.route("coach", agency_id="far")
    for copy in range(copies):
        week, extra = f"week{copy}", f"{fair}{copy}"
        feed.service(week, "1111100", "20250106", "20250131", removed=["20250115"])
        feed.service(extra, "0000010", "20250106", "20250112", added=["20250115", "20250203"])
        start = 60 * copy
        stops = [station, "007", "7", "NA", f"{mill}{copy}"]
        feed.trip(stops, start + 8 * 3600, start + 9 * 3600, service=week, route=mill)
        feed.trip(stops[::-2], start + 23 * 3600, start + 25 * 3600, service=week)
        feed.trip("7 007", start, start + 600, service=extra, trip_id=f"{station}{copy}")
        shuttle = feed.trip("NA 7", "6:00", "6:10", service=extra)
        window = {"start_time": "06:00:00", "end_time": "07:00:00"}
        feed.add("frequencies", trip_id=shuttle, **window, headway_secs=1200 + copy)
    feed.trip("7 NA", "10:00", "11:00", service="week0", route="boat")
    feed.trip("7 NA", "12:00", "13:00", service="week0", route="coach")
    return feed


TABLES = tuple(town().tables)


@dataclass(frozen=True)
class Style:
    encoding: str = "utf-8"
    separator: str = ","
    line_end: str = "\n"
    final_line_end: bool = True
    above: str = ""  # lines above the header; {} is the separator
    quote_all: bool = False
    padding: str = ""
    header_case: str = "lower"
    column_seed: int = 0  # 0 keeps the order
    empty_row: str | None = None  # put after every row; {} is the separator
    empty_fields: int = 0  # after the last of each row
    note: str | None = None  # an unknown column's value, as written; {} is the separator
    note_first: bool = False
    short_rows: bool = False  # rows end before an unknown last column
    decimal_mark: str = "."
    whole_suffix: str = ""
    date_format: str = "%Y%m%d"
    short_times: bool = False

    def spell(self, column, value):
        value = str(value)
        if column.endswith("date"):
            value = f"{datetime.strptime(value, '%Y%m%d'):{self.date_format}}"
        elif column.endswith("_time") and self.short_times:
            value = re.sub(r"^0|:00$", "", value)
        elif column in NUMBERS:
            value = (value + self.whole_suffix).replace(".", self.decimal_mark)
        elif column in ("stop_lat", "stop_lon"):
            value = value.replace(".", self.decimal_mark)
        return self.field(value)

    def field(self, value):
        value = self.padding + value + self.padding
        return f'"{value}"' if self.quote_all or self.separator in value else value

    def line(self, fields, note):
        if note is not None:
            fields = [note, *fields] if self.note_first else [*fields, note]
        return self.separator.join(fields)

    def save(self, rows):
        columns = list(rows[0])
        if self.column_seed:
            random.Random(self.column_seed).shuffle(columns)
        header = [self.field(getattr(column, self.header_case)()) for column in columns]
        note = self.note and self.note.replace("{}", self.separator)
        lines = self.above.replace("{}", self.separator).splitlines()
        lines.append(self.line(header, note and "note") + self.separator * self.short_rows)
        lines[-1] += "unused" * self.short_rows
        for row in rows:
            fields = [self.spell(column, row[column]) for column in columns]
            lines.append(self.line(fields, note) + self.separator * self.empty_fields)
            if self.empty_row is not None:
                lines.append(self.empty_row.replace("{}", self.separator))
        text = "\n".join(lines) + "\n" * self.final_line_end
        mark = "\ufeff" if self.encoding in ("utf-16-be", "utf-32-le") else ""
        return (mark + text.replace("\n", self.line_end)).encode(self.encoding)


TRAITS = {
    "bom": {"encoding": "utf-8-sig"},
    "bom, all quoted": {"encoding": "utf-8-sig", "quote_all": True},
    "utf-16": {"encoding": "utf-16"},
    "utf-16 big-endian": {"encoding": "utf-16-be"},
    "utf-16 unmarked": {"encoding": "utf-16-le"},
    "windows-1252": {"encoding": "cp1252"},
    "tabs": {"separator": "\t"},
    "semicolons": {"separator": ";"},
    "decimal commas": {"separator": ";", "decimal_mark": ","},
    "crlf": {"line_end": "\r\n"},
    "cr": {"line_end": "\r"},
    "cr cr lf": {"line_end": "\r\r\n"},
    "no final line end": {"final_line_end": False},
    "sep line": {"above": "sep={}"},
    "title": {"above": "Timetable export"},
    "padded title": {"above": "\nTimetable{}winter{}{}\n{}{}{}"},
    "all quoted": {"quote_all": True},
    "spaces": {"padding": " "},
    "upper-case header": {"header_case": "upper"},
    "title-case header": {"header_case": "title"},
    "columns in another order": {"column_seed": 5},
    "empty lines": {"empty_row": ""},
    "rows of separators": {"empty_row": "{}{}"},
    "empty extra fields": {"empty_fields": 2},
    "short rows": {"short_rows": True},
    "unknown column first": {"note": "x", "note_first": True},
    "quote in a bare field": {"note": 'a 5" gauge'},
    "doubled quotes": {"note": '"the ""old""{} line"', "note_first": True},
    "quotes not doubled": {"note": '"the "old" line"', "note_first": True},
    "quoted line ends": {"note": '"one{}\ntwo\n"', "note_first": True},
    "quoted line end last": {"note": '"one\ntwo"'},
    "whole numbers as 1.0": {"whole_suffix": ".0"},
    "iso dates": {"date_format": "%Y-%m-%d"},
    "dates with slashes": {"date_format": "%Y/%-m/%-d"},
    "day first": {"date_format": "%d/%m/%Y"},
    "month first": {"date_format": "%-m/%-d/%Y"},
    "short times": {"short_times": True},
}


def style_of(*traits):
    style = Style()
    for trait in traits:
        style = replace(style, **TRAITS[trait])
    return style


def saved(feed, **styles):
    """The files of a feed, with some tables in a style of their own."""
    return {
        f"{name}.txt": styles.get(name, Style()).save(rows) for name, rows in feed.tables.items()
    }


def zipped(files, method=zipfile.ZIP_DEFLATED, prefix=""):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(prefix + name, data)
    return buffer.getvalue()


def reading(daytype, path, *arguments, **options):
    """What was read from a feed, and the codes of the warnings."""
    result = daytype.json("extract", path, *arguments, **options)
    return result["tables"], {warning["code"] for warning in result["warnings"]}
