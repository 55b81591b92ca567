"""A stop_times.txt of 5.5 GB, zipped and unpacked, under a 2 GB cap on address space.

It takes a minute and as much disk, so its name keeps it out of the suite. Give its path to pytest.
"""

import json
import resource
import subprocess
import zipfile

from support import PROGRAM

TRIPS = 2_000_000
STOPS = 25
HEADSIGN = "To the far end of the line by way of the market and the old harbour and the college"


def stop_times():
    yield b"trip_id,arrival_time,departure_time,stop_id,stop_sequence,stop_headsign\n"
    rows = "".join(f"@,#,#,S{stop},{stop},{HEADSIGN}\n" for stop in range(STOPS))
    for trip in range(TRIPS):
        clock = f"{trip // 3600}:{trip // 60 % 60:02}:{trip % 60:02}"
        yield rows.replace("@", f"T{trip}").replace("#", clock).encode()


def tables():
    stops = "".join(f"S{stop},45,{7 + stop / 100}\n" for stop in range(STOPS))
    # The last trip alone runs on the second date, so the end of the table has to be read.
    trips = "".join(f"T{trip},{int(trip == TRIPS - 1)}\n" for trip in range(TRIPS))
    return {
        "stops.txt": [f"stop_id,stop_lat,stop_lon\n{stops}".encode()],
        "trips.txt": [f"trip_id,service_id\n{trips}".encode()],
        "calendar_dates.txt": [b"service_id,date,exception_type\n0,20260105,1\n1,20260106,1\n"],
        "stop_times.txt": stop_times(),
    }


def trips_by_date(feed):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9, 2 * 10**9))

    command = [PROGRAM, "calendar", feed, "--json", "--strict"]
    result = json.loads(subprocess.check_output(command, preexec_fn=cap))
    return [row["num_trips"] for row in result["tables"]["calendar"]]


def test_zipped_and_unpacked(tmp_path):
    feed = tmp_path / "large.zip"
    with zipfile.ZipFile(feed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, chunks in tables().items():
            with archive.open(name, "w", force_zip64=True) as member:
                member.writelines(chunks)
    assert trips_by_date(feed) == [TRIPS - 1, 1]

    with zipfile.ZipFile(feed) as archive:
        assert archive.getinfo("stop_times.txt").file_size > 5.5e9
        archive.extractall(tmp_path / "unpacked")
    try:
        assert trips_by_date(tmp_path / "unpacked") == [TRIPS - 1, 1]
    finally:
        (tmp_path / "unpacked" / "stop_times.txt").unlink()
