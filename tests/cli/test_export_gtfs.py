"""`export --as gtfs`: what is kept, how it is spelled, and that it reads back the same."""

import datetime
import zipfile

import gtfs_guru
import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import TEST_DATA, Feed, read_feed, real_feeds

CASES = sorted((TEST_DATA / "cases").glob("*.zip")) if TEST_DATA else []
# Between them: Flex, fares of both kinds, translations, transfers between trips and frequencies.
VALIDATED = ["ctran-flex-202510", "gtfs-spec-sample-200701", "sabae-tsutsuji-bus-202304"]


@pytest.fixture
def export(daytype, make_feed, tmp_path):
    """Exports a path, a Feed or files, and gives the zip's path."""

    def run(feed, *options, **settings):
        path = make_feed(feed) if isinstance(feed, Feed | dict) else feed
        out = tmp_path / "export.zip"
        daytype("export", path, "--as", "gtfs", "--out", out, *options, **settings)
        return out

    return run


def identity(daytype, feed, *options):
    tables = daytype.tables("extract", feed, "--no-trips", *options)
    daytypes = [(row["fingerprint"], row["num_trips"]) for row in tables["daytypes"]]
    return daytypes, tables["calendar_daytypes"]


def values(path, table, *columns):
    rows = read_feed(path).tables[table]
    return [" ".join(row[column] for column in columns).strip() for row in rows]


def errors_in(path):
    return {error.code for error in gtfs_guru.validate(str(path), date="2025-01-06").errors()}


def week_feed():
    """DT0 (Mon-Fri) runs the trips `daily` and `work`; DT1 runs `daily` and `fun`."""
    feed = Feed()
    feed.service("week", "1111100", end="20250119")
    feed.service("end", "0000011", end="20250119")
    feed.service("daily", end="20250119")
    feed.trip("A B", "8:00", "8:30", trip_id="daily")
    feed.trip("B office", "9:00", "9:30", trip_id="work", service="week", route="W")
    feed.trip("B beach", "10:00", "10:30", trip_id="fun", service="end", route="F")
    return feed


def test_each_daytype_is_one_service(export):
    out = export(week_feed())
    assert values(out, "trips", "trip_id", "service_id") == [
        "daily_DT0 DT0",
        "daily_DT1 DT1",
        "work DT0",
        "fun DT1",
    ]
    assert values(out, "stop_times", "trip_id")[:4] == 2 * ["daily_DT0"] + 2 * ["daily_DT1"]
    assert values(out, "calendar", "service_id", "friday", "sunday", "start_date", "end_date") == [
        "DT0 1 0 20250106 20250117",
        "DT1 0 1 20250111 20250119",
    ]
    assert not errors_in(out)


def test_one_daytype_keeps_its_ids_and_says_what_went(daytype, make_feed, export):
    path = make_feed(week_feed())
    out = export(path, "--daytype", 1)
    assert values(out, "trips", "trip_id") == ["daily", "fun"]
    assert values(out, "routes", "route_id") == ["R1", "F"]
    assert values(out, "stops", "stop_id") == ["A", "B", "beach"]
    assert identity(daytype, out)[0] == identity(daytype, path)[0][1:]
    rows = daytype.json("export", path, "--as", "gtfs", "--daytype", 1)["tables"]["export_tables"]
    dropped = {row["table"]: row["num_rows_dropped"] for row in rows}
    assert (dropped["trips.txt"], dropped["stop_times.txt"], dropped["agency.txt"]) == (1, 2, 0)
    written = {row["table"]: row["num_rows_written"] for row in rows if row["is_written"]}
    assert written == {f"{name}.txt": len(table) for name, table in read_feed(out).tables.items()}


def test_new_ids_never_meet_old_ones(export):
    feed = week_feed()
    feed.trip("A B", "11:00", "11:30", trip_id="daily_DT0", service="week")
    feed.trip("A B", "12:00", "12:30", trip_id='a,"b"')
    out = export(feed)
    ids = values(out, "trips", "trip_id")
    assert len(set(ids)) == len(ids) == 7
    assert 'a,"b"__DT1' in ids
    assert set(values(out, "stop_times", "trip_id")) == set(ids)


def test_references_follow_the_copies(export):
    feed = week_feed()
    feed.add("frequencies", trip_id="daily", start_time="6:00", end_time="7:00", headway_secs=1800)
    for first, second in [("daily", "work"), ("work", "fun"), ("daily", "gone")]:
        feed.add("transfers", from_trip_id=first, to_trip_id=second, transfer_type=4)
    feed.add("attributions", attribution_id="by", trip_id="daily", organization_name="Us")
    feed.add("translations", table_name="trips", record_id="daily", translation="täglich")
    feed.add("trip_notes", trip_id="daily", note="an extension")
    out = export(feed)
    copies = ["daily_DT0", "daily_DT1"]
    assert values(out, "frequencies", "trip_id") == values(out, "trip_notes", "trip_id") == copies
    assert values(out, "translations", "record_id") == copies
    assert values(out, "transfers", "from_trip_id", "to_trip_id") == ["daily_DT0 work", "work fun"]
    assert values(out, "attributions", "attribution_id") == ["by", "by_DT1"]


def test_csv_files_beside_a_feed_are_dropped_under_their_names(daytype, export, tmp_path):
    folder = tmp_path / "copy"
    with zipfile.ZipFile(export(week_feed())) as archive:
        tables = archive.namelist()
        archive.extractall(folder)
    daytype("extract", folder, "--out", folder)
    (folder / "My Notes.CSV").write_text("trip_id,note\n,late\n")
    others = {path.name for path in folder.glob("[!.]*")} - set(tables)
    assert "daytype_trips.csv" in others
    (folder / "stops.txt").rename(folder / "stops.csv")
    rows = daytype.json("export", folder, "--as", "gtfs")["tables"]["export_tables"]
    assert {row["table"] for row in rows if not row["is_written"]} == others
    with zipfile.ZipFile(export(folder)) as archive:
        assert archive.namelist() == tables


def test_rows_of_trips_are_told_from_runs(daytype, sample):
    note = "These are rows of trips.txt, before frequencies are expanded."
    text = daytype("export", sample, "--as", "gtfs", "--daytype", 0).stdout
    assert f"DT0: 118 trips in 1 service\n{note}\n" in text


def test_stations_stay_whole(export):
    feed = Feed()
    for station in ("hub", "annex", "far"):
        feed.stop(station, location_type=1)
        feed.stop(f"{station}-door", location_type=2, parent_station=station, level_id=station)
        feed.stop(f"{station}-bay", parent_station=station)
        feed.add("levels", level_id=station, level_index=0)
        feed.add("pathways", from_stop_id=f"{station}-door", to_stop_id=f"{station}-bay")
    feed.add("pathways", from_stop_id="annex-bay", to_stop_id="hub-bay")
    feed.trip("hub-bay B", "8:00", "8:30")
    out = export(feed)
    assert {stop.split("-")[0] for stop in values(out, "stops", "stop_id")} == {"hub", "annex", "B"}
    assert len(values(out, "stops", "stop_id")) == 7
    assert values(out, "levels", "level_id") == ["hub", "annex"]
    assert values(out, "pathways", "from_stop_id") == ["hub-door", "annex-door", "annex-bay"]


def test_no_fare_comes_to_apply_more_widely(export):
    feed = week_feed()
    for stop in feed.tables["stops"]:
        stop["zone_id"] = stop["stop_id"]
    for fare in ("flat", "work", "fun", "through"):
        feed.add("fare_attributes", fare_id=fare, price="1.50")
    feed.add("fare_rules", fare_id="work", route_id="W")
    feed.add("fare_rules", fare_id="fun", route_id="F")
    feed.add("fare_rules", fare_id="through", contains_id="B")
    feed.add("fare_rules", fare_id="through", contains_id="beach")
    out = export(feed, "--daytype", 0)
    assert values(out, "fare_attributes", "fare_id", "price") == ["flat 1.50", "work 1.50"]
    assert values(out, "fare_rules", "fare_id") == ["work"]


def test_fares_by_leg_keep_their_networks_and_services(export):
    feed = week_feed()
    feed.service("DT0", "0000001", removed=["20250112"])
    feed.add("timeframes", timeframe_group_id="quiet", service_id="DT0")
    for route in feed.tables["routes"]:
        route["network_id"] = route["route_id"]
        feed.add("fare_leg_rules", leg_group_id=route["route_id"], network_id=route["route_id"])
        feed.add("fare_transfer_rules", from_leg_group_id="R1", to_leg_group_id=route["route_id"])
    out = export(feed, "--daytype", 0)
    assert values(out, "fare_transfer_rules", "to_leg_group_id") == ["R1", "W"]
    assert values(out, "calendar", "service_id", "sunday") == ["_DT0 0", "DT0 1"]
    assert values(out, "calendar_dates", "service_id", "date") == ["DT0 20250112"]


def test_flex_keeps_its_zones_groups_and_booking_rules(export):
    feed = week_feed()
    feed.stop("member")
    for name in ("used", "unused"):
        feed.add("location_groups", location_group_id=name)
        feed.add("location_group_stops", location_group_id=name, stop_id="member")
        feed.add("booking_rules", booking_rule_id=name, booking_type=0)
    first, last = feed.tables["stop_times"][2:4]
    first |= {"stop_id": "", "location_group_id": "used", "pickup_booking_rule_id": "used"}
    last |= {"stop_id": "", "location_id": "zone"}
    files = feed.files() | {"locations.geojson": '{"type": "FeatureCollection"}'}
    out = export(files, "--daytype", 0)
    assert values(out, "stops", "stop_id") == ["A", "B", "member"]
    assert values(out, "booking_rules", "booking_rule_id") == ["used"]
    assert values(out, "location_group_stops", "location_group_id") == ["used"]
    assert zipfile.ZipFile(out).read("locations.geojson").decode() == files["locations.geojson"]
    assert "locations.geojson" not in zipfile.ZipFile(export(files, "--daytype", 1)).namelist()


def test_an_optional_reference_to_nothing_is_cleared(daytype, make_feed, export):
    feed = Feed()
    feed.trip("A B", "8:00", "8:30", shape_id="nowhere")
    path = make_feed(feed)
    assert values(export(path), "trips", "shape_id") == [""]
    assert "nowhere" in daytype("export", path, "--as", "gtfs", "--strict", status=2).stderr


def test_other_files_are_dropped_by_name(daytype, make_feed):
    others = {"readme.txt": b"\0\1 " + b"x" * 2**21, "map.pdf": "", "ridership.txt": "trip_id\nfun"}
    run = daytype.json("export", make_feed(week_feed().files() | others), "--as", "gtfs")
    dropped = {row["table"] for row in run["tables"]["export_tables"] if not row["is_written"]}
    assert (dropped, run["warnings"]) == (set(others), [])


def test_output_is_standard_however_the_source_was_saved(export):
    files = Feed().files() | {
        "stops.txt": "Stop ID;STOP_NAME;stop_lat;stop_lon;\r\nA;Café, N;45,50;7,1;\r\nB;=B;46;7",
        "routes.txt": "route_id;route_type\nR; 3,0 ",
        "trips.txt": "Our trips\nroute_id;service_id;trip_id\nR;s;007",
        "calendar_dates.txt": "service_id;date;exception_type\ns;13/01/2025;1",
        "feed_info.txt": "feed_publisher_name;feed_start_date\nUs;02/01/2025",
        "stop_times.txt": "trip_id;arrival_time;departure_time;stop_id;stop_sequence\n"
        "007;8:05;8:05;A;1.0\n007;1:00:00 PM;;B;2.0",
    }
    out = zipfile.ZipFile(export({name: text.encode("cp1252") for name, text in files.items()}))
    text = {name: out.read(name).decode().splitlines() for name in out.namelist()}
    assert text["stops.txt"] == [
        "stop_id,stop_name,stop_lat,stop_lon",
        'A,"Café, N",45.50,7.1',
        "B,=B,46,7",
    ]
    assert text["stop_times.txt"][1:] == ["007,08:05:00,08:05:00,A,1", "007,13:00:00,,B,2"]
    assert (text["routes.txt"][1], text["feed_info.txt"][1]) == ("R,3", "Us,20250102")
    assert text["calendar_dates.txt"][1:] == ["DT0,20250113,1"]


def test_a_calendar_to_9999_stays_compact(export):
    feed = Feed()
    feed.service("week", "1111100", end="99991231", removed=["20251225"])
    feed.service("end", "0000011", end="99991231", added=["20251225"])
    feed.trip("A B", "8:00", "8:30", service="week")
    feed.trip("A B", "9:00", "9:30", service="end")
    out = export(feed)
    assert values(out, "calendar", "end_date") == ["99991231", "99991226"]
    exceptions = values(out, "calendar_dates", "service_id", "date", "exception_type")
    assert exceptions == ["DT0 20251225 2", "DT1 20251225 1"]


DATES = st.integers(0, 40).map(
    lambda n: f"{datetime.date(2025, 1, 6) + datetime.timedelta(n):%Y%m%d}"
)
SERVICES = st.tuples(
    st.text("01", min_size=7, max_size=7),
    st.lists(DATES, min_size=2, max_size=2).map(sorted),
    st.sets(DATES, max_size=3),
    st.sets(DATES, max_size=3),
    st.sets(st.integers(1, 3), min_size=1),
)


@given(services=st.lists(SERVICES, min_size=1, max_size=4))
def test_any_calendar_reads_back_the_same(daytype, make_feed, export, services):
    feed = Feed()
    feed.service("once", None, added=["20250120"])
    for hour in (1, 2, 3):
        feed.trip("A B C", f"{hour}:00", f"{hour}:30", trip_id=f"t{hour}", service="once")
    for name, (days, span, added, removed, hours) in enumerate(services):
        feed.service(name, days, *span, added=sorted(added), removed=sorted(removed))
        for hour in sorted(hours):
            feed.add("trips", route_id="R1", service_id=name, trip_id=f"t{hour}")
    path = make_feed(feed)
    out = export(path)
    assert identity(daytype, out, "--strict") == identity(daytype, path)


@pytest.mark.parametrize("options", [(), ("--times", "all"), ("--key-method", "stop_ids")])
def test_the_sample_reads_back_the_same(daytype, sample, export, options):
    out = export(sample, *options)
    assert identity(daytype, out, *options) == identity(daytype, sample, *options)
    assert not errors_in(out)


def test_filters_apply(daytype, sample, export):
    options = ("--route", "2", "--start-date", "2026-03-04", "--end-date", "2026-08-01")
    assert identity(daytype, export(sample, *options)) == identity(daytype, sample, *options)


def test_bytes_depend_on_nothing_but_the_feed(sample, export):
    first = export(sample, "--threads", 1, env={"TZ": "Pacific/Auckland"}).read_bytes()
    assert export(sample, "--threads", 3, env={"TZ": "America/Lima"}).read_bytes() == first


def test_a_table_of_many_blocks_is_packed_whole(export):
    feed = Feed()
    feed.trip("A B", "8:00", "8:30", shape_id="long")
    header = "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\n"
    shapes = header + "".join(f"long,45.{n:07},7.{n:07},{n}\n" for n in range(300_000))
    out = export(feed.files() | {"shapes.txt": shapes})
    assert zipfile.ZipFile(out).read("shapes.txt").decode() == shapes


def test_bad_requests_write_nothing(daytype, make_feed, tmp_path):
    path, out = make_feed(week_feed()), tmp_path / "out.zip"
    before = path.read_bytes()
    run = daytype("export", path, "--as", "gtfs", "--daytype", 2, "--out", out, status=2)
    assert "there is no DT2: the feed's last DayType is DT1" in run.stderr
    daytype("export", path, "--as", "gtfs", "--out", path, status=2)
    assert (out.exists(), path.read_bytes()) == (False, before)


@pytest.mark.release_only
@pytest.mark.slow
@pytest.mark.parametrize("path", CASES + real_feeds(), ids=lambda path: path.stem)
def test_published_feeds_and_awkward_cases_read_back_the_same(daytype, export, path):
    if daytype("calendar", path, "--end-date", "1900-01-01", status=None).status == 2:
        daytype("export", path, "--as", "gtfs", status=2)
        return
    out = export(path, "--times", "all")
    for options in [(), ("--times", "all")]:
        assert identity(daytype, out, *options) == identity(daytype, path, *options)


@pytest.mark.release_only
@pytest.mark.parametrize("name", VALIDATED)
@pytest.mark.parametrize("options", [(), ("--daytype", 0)])
def test_a_validator_finds_no_new_error(real_feed, export, name, options):
    assert errors_in(export(real_feed(name), *options)) <= errors_in(real_feed(name))
