"""Zips and folders of every build, and files that are no feed at all."""

import gzip
import io
import struct
import tarfile
import zipfile

import pytest

from support.saving import FILTERS, TABLES, reading, saved, town, zipped

FILES = saved(town())
OTHER = saved(town(copies=2))
MAC = {f"__MACOSX/gtfs/._{name}": b"\0\5\x16\7" for name in FILES} | {".DS_Store": b"\0"}


def under(prefix, files):
    return {prefix + name: data for name, data in files.items()}


class Unseekable(io.BytesIO):
    def seek(self, *_):
        raise OSError


def streamed(buffer, *, zip64):
    """A buffer that cannot seek makes sizes follow the data, in descriptors."""
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in FILES.items():
            with archive.open(name, "w", force_zip64=zip64) as member:
                member.write(data)
    return buffer.getvalue()


def with_field(data, local_offset, value):
    """Sets a 16-bit field in the local and central header of every member."""
    data = bytearray(data)
    for magic, offset in ((b"PK\3\4", local_offset), (b"PK\1\2", local_offset + 2)):
        at = data.find(magic)
        while at >= 0:
            struct.pack_into("<H", data, at + offset, value)
            at = data.find(magic, at + 4)
    return bytes(data)


def tarred():
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        archive.addfile(tarfile.TarInfo("trips.txt"))
    return buffer.getvalue()


@pytest.fixture
def file(tmp_path):
    def write(data):
        (tmp_path / "gtfs.zip").write_bytes(data)
        return tmp_path / "gtfs.zip"

    return write


@pytest.fixture
def clean(daytype, make_feed):
    return reading(daytype, make_feed(FILES), *FILTERS)


LAYOUTS = {
    "sub-folder": under("gtfs/", FILES),
    "deep sub-folder": under("export/2025/gtfs/", FILES) | {"readme.txt": b"Hello"},
    "from a Mac": under("gtfs/", FILES) | MAC,
    "upper case": {name.upper(): data for name, data in FILES.items()},
    "csv endings": {name.replace(".txt", ".csv"): data for name, data in FILES.items()},
    "unread tables": FILES | {"shapes.txt": b"\xff\0", "fare_rules.txt": b'"'},
}
ZIPS = {name: zipped(files) for name, files in LAYOUTS.items()} | {
    "backslashes": zipped(FILES, prefix="gtfs\\"),
    "stored": zipped(FILES, zipfile.ZIP_STORED),
    "inner zip": zipped({"feeds/google_transit.zip": zipped(FILES), "licence.txt": b"Free"}),
    "inner zip with a sub-folder": zipped(
        {"a.ZIP": zipped(FILES, prefix="a/")}, zipfile.ZIP_STORED
    ),
    "zip64": streamed(io.BytesIO(), zip64=True),
    "data descriptors": streamed(Unseekable(), zip64=False),
    "zip64 data descriptors": streamed(Unseekable(), zip64=True),
}


@pytest.mark.parametrize("name", ZIPS)
def test_zips(daytype, file, clean, name):
    assert reading(daytype, file(ZIPS[name]), *FILTERS) == clean


@pytest.mark.parametrize("name", LAYOUTS)
def test_folders(daytype, make_feed, clean, name):
    assert reading(daytype, make_feed(LAYOUTS[name], folder=True), *FILTERS) == clean


@pytest.mark.parametrize("folder", [False, True])
@pytest.mark.parametrize(
    ("files", "member", "other"),
    [
        (under("bus/", FILES) | under("rail/", OTHER), "bus", "rail"),
        ({"bus.zip": zipped(FILES), "rail.zip": zipped(OTHER)}, "bus.zip", "rail.zip"),
    ],
    ids=["folders", "zips"],
)
def test_several_feeds_need_a_choice(daytype, make_feed, clean, files, member, other, folder):
    path = make_feed(files, folder)
    message = daytype("extract", path, status=2).stderr
    assert all(word in message for word in (member, other, "--member"))
    assert reading(daytype, path, *FILTERS, "--member", member) == clean
    assert reading(daytype, path, *FILTERS, "--member", other) != clean
    assert other in daytype("extract", path, "--member", "tram", status=2).stderr


WRONG = {
    "web page": b"\n<!DOCTYPE html><html><body>Sign in</body></html>",
    "Git LFS pointer": b"version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n",
    "GTFS Realtime": b"\n\r\n\x032.0\x10\x00\x18\x80\xe2\xcf\xaa\x06",
    "JSON": b'{"error": "no key"}',
    "XML": b'<?xml version="1.0"?><Error/>',
    "empty": b"",
    "gzip": gzip.compress(b"trips"),
    "tar archive": tarred(),
    "single table": FILES["stop_times.txt"],
    "neither a zip nor a folder": bytes(range(256)),
    "cut off": zipped(FILES)[:-100],
    "encrypted": with_field(zipped(FILES, zipfile.ZIP_STORED), 6, 1),
    "Deflate64": with_field(zipped(FILES, zipfile.ZIP_STORED), 8, 9),
    "spreadsheet": zipped({"[Content_Types].xml": b"<a/>", "xl/workbook.xml": b"<a/>"}),
    "no GTFS tables": zipped({"photo.jpg": b"\xff\xd8"}),
}


@pytest.mark.parametrize("kind", WRONG)
def test_a_wrong_kind_of_file_is_named(daytype, file, kind):
    run = daytype("extract", file(WRONG[kind]), status=2)
    assert run.stdout == ""
    (line,) = run.stderr.splitlines()
    assert "gtfs.zip" in line
    assert kind in line.split("gtfs.zip")[1]


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("kind", ["web page", "Git LFS pointer"])
def test_a_table_of_the_wrong_kind_is_named(daytype, make_feed, table, kind):
    feed = make_feed(FILES | {f"{table}.txt": WRONG[kind]}, folder=True)
    message = daytype("extract", feed, *FILTERS, status=2).stderr
    assert f"{table}.txt" in message
    assert kind in message


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED])
def test_one_changed_byte_in_any_table_is_noticed(daytype, file, table, method):
    data = bytearray(zipped(FILES, method))
    member = zipfile.ZipFile(io.BytesIO(data)).getinfo(f"{table}.txt")
    data[member.header_offset + 30 + len(member.filename) + member.compress_size * 3 // 4] ^= 1
    message = daytype("extract", file(data), *FILTERS, status=2).stderr
    assert f"{table}.txt" in message
    assert "damaged" in message


def test_a_zip_cut_anywhere_is_refused(daytype, file):
    data = zipped(FILES)
    for length in range(4, len(data), len(data) // 12):
        assert "cut off" in daytype("extract", file(data[:length]), status=2).stderr
