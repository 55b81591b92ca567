"""Rows of the two largest tables that look like earlier ones are recalled rather than parsed.
Whatever differs in them must still be seen."""

import random
import struct
import zlib

import pytest

from support.feeds import Feed, to_clock, write_feed
from support.saving import TRAITS, Style, saved, style_of, zipped

STOPS = ["11", "12", "13", "14", "15", "16"]
NO_FAST_PATHS = {"DAYTYPE_SCANNER": "none"}


def line_of_trips(count, prefix="t"):
    """The hours reach two digits on the way, and the ids grow longer."""
    feed = Feed()
    for number in range(count):
        start = 9 * 3600 + 300 * number
        feed.trip(STOPS, start, start + 1500, trip_id=f"{prefix}{number}")
    return feed


def everything(daytype, path, *arguments, env=None):
    run = daytype("extract", path, "--json", *arguments, status=None, env=env)
    return run.status, run.stdout, run.stderr


@pytest.mark.parametrize("prefix", ["t", "x" * 14, "x" * 15, "x" * 31, "平日" * 9])
@pytest.mark.parametrize("column_seed", range(4))
def test_each_trip_keeps_its_own_times(daytype, tmp_path, prefix, column_seed):
    style = Style(column_seed=column_seed, short_times=True)
    path = write_feed(tmp_path / "feed.zip", saved(line_of_trips(30, prefix), stop_times=style))
    rows = daytype.tables("extract", path)["daytype_trips"]
    assert [(row["trip_id"], row["departure_time"], row["arrival_time"]) for row in rows] == [
        (f"{prefix}{n}", to_clock(32400 + 300 * n), to_clock(33900 + 300 * n)) for n in range(30)
    ]


@pytest.mark.parametrize(
    ("column", "value", "stops"),
    [
        ("stop_id", "15", "11|12|15|14|15|16"),
        ("stop_sequence", "9", "11|12|14|15|16|13"),
        ("trip_id", "t9", "11|12|14|15|16"),
    ],
)
@pytest.mark.parametrize("trip_id_last", [False, True])
def test_one_other_digit_gives_another_pattern(
    daytype, tmp_path, column, value, stops, trip_id_last
):
    feed = line_of_trips(9)
    rows = feed.tables["stop_times"]
    rows[6 * 6 + 2][column] = value
    if trip_id_last:
        rows[:] = [dict(reversed(row.items())) for row in rows]
    patterns = daytype.tables("extract", write_feed(tmp_path / "feed.zip", feed))["route_patterns"]
    assert {row["stop_ids"] for row in patterns} == {"|".join(STOPS), stops}


def test_lines_are_counted_through_recalled_rows(daytype, tmp_path):
    files = saved(line_of_trips(20))
    lines = files["stop_times.txt"].split(b"\n")
    lines[100] += b",surplus"
    files["stop_times.txt"] = b"\n".join(lines)
    assert "line 101" in daytype("extract", write_feed(tmp_path / "feed.zip", files)).stderr


@pytest.mark.parametrize("trait", TRAITS)
def test_changed_bytes_read_as_without_fast_paths(daytype, tmp_path, trait):
    pick = random.Random(trait)
    for attempt in range(3):
        feed = line_of_trips(60, pick.choice(["t", "trip of some length "]))
        style = style_of(trait, *["columns in another order"] * (attempt == 2))
        files = saved(feed, stop_times=style)
        text = bytearray(files["stop_times.txt"])
        for _ in range(12):
            text[pick.randrange(len(text) // 4, len(text))] = pick.choice(b'0159:,;\t" \r\nx\0')
        path = write_feed(tmp_path / f"{attempt}.zip", files | {"stop_times.txt": bytes(text)})
        assert everything(daytype, path) == everything(daytype, path, env=NO_FAST_PATHS)


@pytest.mark.parametrize("trait", TRAITS)
def test_changed_exceptions_read_as_without_fast_paths(daytype, tmp_path, trait):
    pick = random.Random(trait)
    feed = Feed()
    for service in ["s1", "s2", "s3", "s4"]:
        dates = [f"202501{day}" for day in range(10, 29)]
        feed.service(
            service, "1111100", "20250101", "20250131", added=dates[::2], removed=dates[1::2]
        )
        feed.trip(STOPS, f"{service[1]}:00", "9:00", service=service)
    for attempt in range(4):
        files = saved(feed, calendar_dates=style_of(trait))
        text = bytearray(files["calendar_dates.txt"])
        digits = [at for at, byte in enumerate(text) if at > len(text) // 3 and byte in b"1234"]
        text[pick.choice(digits)] = pick.choice(b"0123,x")
        path = write_feed(tmp_path / f"{attempt}.zip", files | {"calendar_dates.txt": bytes(text)})
        assert everything(daytype, path) == everything(daytype, path, env=NO_FAST_PATHS)


def test_lone_rows_keep_any_sequence(daytype, tmp_path):
    feed = line_of_trips(2)
    rows = feed.tables["stop_times"]
    for row, sequence in zip(rows, ["-1", "0", "0.5", "1023", "1024", "70000"] * 2, strict=True):
        row["stop_sequence"] = sequence
    rows.sort(key=lambda row: row["stop_id"], reverse=True)
    feed.trip(["13"], "7:00")
    patterns = daytype.tables("extract", write_feed(tmp_path / "feed.zip", feed))["route_patterns"]
    assert {row["stop_ids"] for row in patterns} == {"|".join(STOPS), "13"}


@pytest.mark.parametrize("trait", ["crlf", "all quoted", "spaces", "columns in another order"])
def test_changed_bytes_read_alike_while_forms_rest(daytype, tmp_path, trait):
    pick = random.Random(trait)
    feed = line_of_trips(300)
    rows = feed.tables["stop_times"]
    rows[:0] = [rows[0] | {"trip_id": "other", "stop_sequence": n} for n in range(20_000)]
    files = saved(feed, stop_times=style_of(trait))
    text = bytearray(files["stop_times.txt"])
    for _ in range(80):
        text[-pick.randrange(1, 40_000)] = pick.choice(b'0159:," \r\nx')
    path = write_feed(tmp_path / "feed.zip", files | {"stop_times.txt": bytes(text)})
    fast = everything(daytype, path, "--threads", 1, env={"DAYTYPE_BLOCK_BYTES": "20000"})
    assert fast[0] == 0
    assert fast == everything(daytype, path, env=NO_FAST_PATHS)


def test_rows_that_never_repeat_then_rows_that_do(daytype, tmp_path):
    """There are enough for the remembered rows to be dropped, to rest and to be used again."""
    files = saved(line_of_trips(1))
    trips, rows = ["route_id,service_id,trip_id"], ["trip_id,stop_id,stop_sequence,arrival_time,x"]
    letters = str.maketrans("0123456789", "abcdefghij")
    for trip in range(130_000):
        trips.append(f"R1,daily,{trip}")
        for place, stop in enumerate(STOPS):
            note = f"{trip:0400}".translate(letters) if trip < 4000 else ""
            rows.append(f"{trip},{stop},{place},{to_clock(trip + 60 * place)},{note}")
    files |= {"trips.txt": "\n".join(trips).encode(), "stop_times.txt": "\n".join(rows).encode()}
    path = write_feed(tmp_path / "feed", files)
    fast = daytype.tables("extract", path, "--no-trips", "--threads", 1)
    assert fast == daytype.tables("extract", path, "--no-trips", env=NO_FAST_PATHS)
    assert fast["daytypes"][0]["num_trips"] == "130000"


@pytest.mark.parametrize("scattered", [False, True])
def test_stop_times_read_before_trips_are_done(daytype, tmp_path, scattered):
    feed = line_of_trips(200)
    del feed.tables["trips"][5::20]
    if scattered:
        feed.tables["stop_times"].sort(key=lambda row: row["stop_id"])
    files = saved(feed)
    header, _, rows = files["trips.txt"].partition(b"\n")
    files["trips.txt"] = header + b"\n" * 400_000 + rows
    path = write_feed(tmp_path / "feed.zip", files)
    alone = everything(daytype, path, "--threads", 1)
    assert "60 rows skipped for a trip_id that is not in trips.txt: t5, t25, t45" in alone[2]
    assert everything(daytype, path, "--threads", 4, env={"DAYTYPE_BLOCK_BYTES": "1000"}) == alone


@pytest.mark.parametrize("threads", [1, 4])
@pytest.mark.parametrize("block_bytes", ["1000", "100000", ""])
def test_a_checksum_covers_every_block(daytype, tmp_path, threads, block_bytes):
    files = saved(line_of_trips(1500))
    right = zlib.crc32(files["stop_times.txt"])
    archive = zipped(files)
    path = tmp_path / "feed.zip"
    options = {"env": {"DAYTYPE_BLOCK_BYTES": block_bytes}}
    path.write_bytes(archive)
    daytype("extract", path, "--threads", threads, **options)
    path.write_bytes(archive.replace(struct.pack("<I", right), struct.pack("<I", right ^ 1)))
    run = daytype("extract", path, "--threads", threads, status=2, **options)
    assert "stop_times.txt: is damaged in the zip (CRC error)" in run.stderr
