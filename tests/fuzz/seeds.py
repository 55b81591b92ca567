"""Writes the fuzzers' first inputs into the folder given."""

import io
import sys
import zipfile
from pathlib import Path

TABLES = {
    "agency.txt": "agency_id,agency_name,agency_timezone\nX,Lignes d'été,Europe/Paris\n",
    "routes.txt": "route_id,agency_id,route_short_name,route_type\nR,X,1,3\n",
    "stops.txt": "stop_id,stop_name,stop_lat,stop_lon,parent_station\n"
    'A,Quay,48.1,-4.3,\nB,"Mill, east",48.11,-4.31,S\nC,Pré,48.12,-4.3,S\nS,Yard,48.11,-4.3,\n',
    "calendar.txt": "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,"
    "start_date,end_date\nété,1,1,1,1,1,0,0,20260105,20260301\ns,0,0,0,0,0,1,1,20260105,20260301\n",
    "calendar_dates.txt": "service_id,date,exception_type\n"
    "été,20260119,2\nété,20260120,2\ns,20260119,1\ns,20260120,1\n",
    "trips.txt": "route_id,service_id,trip_id,shape_id,block_id\nR,été,t,p,b\nR,s,u,p,b\nR,s,v,,\n",
    "stop_times.txt": "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n"
    "t,8:00:00,8:00:00,A,1\nt,,,B,2\nt,08:30:00,08:31:00,C,10\nu,08:01:00,08:01:00,A,1\n"
    "v,23:50:00,23:50:00,C,1\nv,24:10:00,24:10:00,A,2\nu,8:10,8:10,B,2\nu,8:32,8:32,C,3\n",
    "frequencies.txt": "trip_id,start_time,end_time,headway_secs\nv,06:00:00,07:00:00,1200\n",
    "shapes.txt": "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\n"
    "p,48.1,-4.3,1\np,48.12,-4.3,2\n",
    "transfers.txt": "from_stop_id,to_stop_id,from_trip_id,to_trip_id,transfer_type\nC,C,t,v,1\n",
}

# Trips that repeat each other, which are recalled rather than parsed.
REPEATS = TABLES | {
    "stop_times.txt": "stop_sequence,trip_id,arrival_time,stop_id\n"
    + "".join(
        f"{place},{trip},0{hour}:{place}0:00,{stop}\n"
        for hour, trip in enumerate("tuv")
        for place, stop in enumerate("ABCSA")
    )
}

SIDE_FILES = [
    "date,name\n2026-06-15,Founders' Day\n25/12/2026,Christmas\n",
    (
        "BEGIN:VCALENDAR\r\nBEGIN:VEVENT\r\nDTSTART;VALUE=DATE:20200615\r\n"
        "DTEND;VALUE=DATE:20200617\r\nRRULE:FREQ=YEARLY;BYMONTH=6;BYDAY=3MO\r\n"
        "SUMMARY:Long\r\n  day\r\nEND:VEVENT\r\nEND:VCALENDAR\r\n"
    ),
    'date,route_id,hour,boardings\n2026-05-18,1,8,"1,200"\n2026-05-19,2,09:00,35\n2026-05-23,1,8,\n',
    "total_boardings,ridership_start_date,ridership_end_date,route_id,stop_id\n"
    "30,20260518,20260518,1,\n12,20260519,20260519,1,A\n",
]


def joined(tables, encoding="utf-8"):
    return b"".join(f"\f{name}\n".encode() + text.encode(encoding) for name, text in tables.items())


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return out.getvalue()


def quoted(text):
    lines = text.replace('"Mill, east"', "Mill").splitlines()
    return "".join('"' + line.replace(",", '","') + '"\r\n' for line in lines)


SEEDS = {
    "scan": [b"\x10\x20" + text.encode() for text in TABLES.values()]
    + [b"\x10\x05" + quoted(TABLES["stop_times.txt"]).encode(), b'\x08\x01a,"b\nc",d\n'],
    "values": [b"08:15:00", b"8:15 PM", b"20260105.0", b"13/01/2026", b"5 Jan 2026", b"-4.25e-3"],
    "feed": [
        *(joined(TABLES) + b"\n" * padding for padding in range(33)),
        joined(REPEATS),
        joined(TABLES, "cp1252"),
        joined(TABLES, "utf-16"),
        joined({name: quoted(text) for name, text in TABLES.items()}),
        zipped(TABLES),
        zipped({"inner.zip": zipped(TABLES)}),
    ],
    "table": [text.encode() for text in SIDE_FILES],
}

for fuzzer, seeds in SEEDS.items():
    folder = Path(sys.argv[1], fuzzer)
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds):
        (folder / f"seed-{number}").write_bytes(seed)
