"""`demand`: reading ridership, and the figures made from it."""

import datetime
import statistics

import pytest

from support import SAMPLE_RIDERSHIP, Feed

RIDE = (
    "ridership_start_date,ridership_end_date,total_boardings,agency_id,route_id,trip_id,stop_id,"
    "ridership_start_time,ridership_end_time,saturday\n"
)
BOARD = "service_date,trip_id,stop_id,stop_sequence,record_use,boardings,service_departure_time\n"


def day(number):
    """Day 0 is a Monday."""
    return datetime.date(2025, 1, 6) + datetime.timedelta(number)


@pytest.fixture
def town(make_feed):
    """Ten weeks. DT0 (Mon-Fri) runs red for three hours and blue for one; DT1 red for one."""
    feed = Feed()
    feed.service("week", "1111100", end="20250316", removed=["20250312"])
    feed.service("end", "0000011", end="20250316")
    feed.route("red", route_short_name="1")
    feed.route("blue", route_short_name="2")
    feed.trip("A B", "7:30", "9:30", service="week", route="red", trip_id="r1")
    feed.trip("B A", "24:00", "25:00", service="week", route="red", trip_id="r2")
    feed.trip("A C", "8:00", "9:00", service="week", route="blue", trip_id="b1")
    feed.trip("A B", "12:00", "13:00", service="end", route="red")
    return make_feed(feed)


@pytest.fixture
def counts_file(tmp_path):
    def write(text):
        (tmp_path / "counts.csv").write_bytes(text if isinstance(text, bytes) else text.encode())
        return tmp_path / "counts.csv"

    return write


@pytest.fixture
def demand(daytype, town, counts_file):
    return lambda text, *options: daytype.json("demand", town, counts_file(text), *options)


@pytest.fixture
def refusal(daytype, town, counts_file):
    def run(text, *options):
        return daytype("demand", town, counts_file(text), *options, status=2).stderr

    return run


def daily(result):
    return [row["boardings"] for row in result["tables"]["demand_dates"]]


def warned(result):
    return {warning["code"]: warning["count"] for warning in result["warnings"]}


def by_date(counts, separator=","):
    rows = [f'{day(n)}{separator}"{count}"\n' for n, count in enumerate(counts)]
    return f"date{separator}boardings\n" + "".join(rows)


def test_figures_for_each_daytype(demand):
    week, end = [100, 120, 90, 110, 105], [40, 20]
    result = demand(by_date(week + end))
    first, second = result["tables"]["demand_daytypes"]
    assert list(first.items())[:6] == [
        ("daytype", 0),
        ("num_dates_observed", 5),
        ("mean_boardings", 105),
        ("spread", pytest.approx(statistics.stdev(week))),
        ("boardings_per_trip", 35),
        ("boardings_per_service_hour", 26.25),
    ]
    assert second["mean_boardings"] == 30
    total = statistics.pvariance(week + end) * 7
    overview = result["overview"]
    assert overview["explained_by_daytypes"] == pytest.approx(1 - 700 / total)
    assert overview["num_dates_unusual"] == 0 and "adjusted_explained_by_typical_days" in overview
    assert overview["explained_by_typical_days"] == pytest.approx(1 - 500 / total)
    assert overview["adjusted_explained_by_daytypes"] == pytest.approx(1 - 700 / total * 6 / 5)


def test_a_holiday_stands_out_though_ridership_doubles_over_the_season(demand):
    counts = [round((4000 if n % 7 < 5 else 2800) * (1 + n / 65)) for n in range(65)]
    counts[30], counts[44] = counts[33], 30_000
    rows = demand(by_date(counts))["tables"]["demand_unusual"]
    assert [(row["date"], row["resembles_daytype"]) for row in rows] == [
        (str(day(44)), None),
        (str(day(30)), 1),
    ]


def test_shares_by_hour_and_route(demand):
    rows = ["1,7,10", "1,8,30", "1,9,0", "1,24,0", "2,08:00,35", "2,08:30,25"]
    tables = demand("date,route,hour,ons\n" + "".join(f"{day(0)},{r}\n" for r in rows))["tables"]
    assert [(r["hour"], r["demand_share"], r["supply_share"]) for r in tables["demand_hours"]] == [
        (8, 0.9, 0.5),
        (0, 0, 0.25),
        (9, 0, 0.125),
        (7, 0.1, 0.125),
    ]
    routes = {r["route_id"]: r["mismatch"] for r in tables["demand_routes"]}
    assert routes == pytest.approx({"red": -0.35, "blue": 0.35})
    worst = tables["demand_route_hours"][0]
    assert (worst["route_name"], worst["hour"], worst["mean_boardings"]) == ("2", 8, 60)


def test_supply_is_that_of_the_routes_counted(demand):
    result = demand(f"date,route_id,boardings\n{day(0)},blue,50\n{day(0)},green,7\n")
    row = result["tables"]["demand_daytypes"][0]
    assert (row["boardings_per_trip"], row["service_hours"]) == (50, 1)
    assert warned(result) == {"unknown_route": 1}


def test_filtered_routes_go_without_a_warning(demand):
    text = f"date,route_id,boardings\n{day(0)},blue,50\n{day(0)},red,7\n"
    assert daily(demand(text, "--route", "red", "--strict")) == [7]


def test_routes_that_are_all_unknown_add_up(demand):
    result = demand(f"date,line,boardings\n{day(0)},x,50\n{day(0)},y,7\n{day(0)},Total,57\n")
    assert (daily(result), warned(result)) == ([57], {"no_route_known": 1})


def test_a_total_below_its_parts_is_reported(demand):
    result = demand(f"date,route,boardings\n{day(0)},1.0,50\n{day(0)},2.0,7\n{day(0)},,5\n")
    assert (daily(result), warned(result)) == ([57], {"low_total": 1})


def test_missing_is_not_zero(demand):
    result = demand(by_date([10, "", "NA", 0, 20]))
    assert result["tables"]["demand_daytypes"][0]["mean_boardings"] == 10
    assert result["tables"]["demand_daytypes"][1]["mean_boardings"] is None
    assert warned(result) == {"missing_count": 2}


def test_a_date_that_lacks_a_route_is_no_quiet_day(demand):
    rows = [f"{day(n)},red,100\n{day(n)},blue,{50 if n else ''}\n" for n in range(3)]
    result = demand("date,route,count\n" + "".join(rows))
    assert [row["status"] for row in result["tables"]["demand_dates"]][:2] == ["incomplete", "used"]
    assert result["tables"]["demand_daytypes"][0]["mean_boardings"] == 150


def test_dates_outside_the_feed_and_repeated_rows_are_reported(demand, refusal):
    rows = [(-1, 5), (0, 1), (0, 2), (65, 9)]
    text = "date,count\n" + "".join(f"{day(n)},{count}\n" for n, count in rows) + "Total,17\n"
    result = demand(text)
    assert [(r["boardings"], r["status"]) for r in result["tables"]["demand_dates"]] == [
        (5, "outside_feed"),
        (2, "used"),
        (9, "no_service"),
    ]
    codes = {"missing_date", "repeated_count", "date_outside_feed", "date_without_service"}
    assert warned(result) == dict.fromkeys(codes, 1)
    assert "--strict" in refusal(text, "--strict")


def test_labels_add_up_but_other_amounts_do_not(demand):
    rows = ["North,10,-1", "South,20,2", "South,20,3", "All,30,1"]
    result = demand("date,gateline,entries,change\n" + "".join(f"{day(0)},{r}\n" for r in rows))
    assert (daily(result), warned(result)) == ([30], {"added_up": 1, "repeated_count": 1})


@pytest.mark.parametrize(
    ("counts", "separator", "expected"),
    [
        (["1,234", "987"], ",", [1234, 987]),
        (["1.234", "2.5"], ",", [1.234, 2.5]),
        (["1.234", "1.234.567"], ",", [1234, 1234567]),
        (["1,234", "1.234,5"], ";", [1.234, 1234.5]),
        (["3,18,262", "1,234.50"], "\t", [318262, 1234.5]),
        (["1 234", "1\u202f234,5", "1'234"], ";", [1234, 1234.5, 1234]),
        (["1234.000", "0.125", "1e+05"], ",", [1234, 0.125, 100000]),
    ],
)
def test_numbers(demand, counts, separator, expected):
    assert daily(demand(by_date(counts, separator), "--strict")) == expected


def test_ambiguous_numbers_are_never_guessed_silently(demand, refusal):
    assert "'1.234' is ambiguous" in refusal(by_date(["1.234", "987"]))
    assert "'1,234' is ambiguous" in refusal(by_date(["1,234", "987"], ";"))
    assert "'1.234' is ambiguous" in refusal(by_date(["1.234", "2.5", "2,5"]))
    result = demand(by_date(["1.234"], ";"))
    assert (daily(result), warned(result)) == ([1234], {"guessed_thousands": 1})


def test_the_file_settles_the_order_of_dates(demand, refusal):
    for other, expected in [("01/13/2025", "2025-02-03"), ("13/01/2025", "2025-03-02")]:
        rows = demand(f"date,count\n{other},1\n02/03/2025,2\n")["tables"]["demand_dates"]
        assert [row["date"] for row in rows] == ["2025-01-13", expected]
    assert "'02/03/2025' is ambiguous" in refusal("date,count\n02/03/2025,2\n")


@pytest.mark.parametrize(
    ("text", "hours"),
    [
        ("date,hour,n\n2025-01-06,8 PM,1\n2025-01-06,7-8 AM,1\n2025-01-06,9h,1", [7, 9, 20]),
        ("date,hour,n\n2025-01-06,7-8 PM,1\n2025-01-06,23:00 - 00:00,1", [19, 23]),
        ("date,hour,n\n2025-01-06,06:00-09:00,1\n2025-01-06,09:00-09:59,1", [9]),
        ("timestamp,n\n2025-01-06T00:00:00,1\n6 Jan 2025 08:15:00 PM,1", [0, 20]),
        ("timestamp,n\n2025-01-06T00:00:00.000,1\n01/13/2025 12:00:00 AM,1", []),
    ],
)
def test_hours(demand, text, hours):
    result = demand(text, "--strict")
    assert sorted(row["hour"] for row in result["tables"]["demand_hours"]) == hours
    assert sum(daily(result)) == text.count("\n")


def test_columns_by_option_in_a_spreadsheets_file(demand):
    text = "Fahrgäste 2025\r\n\r\nTag;Std;Linie;Zählung;Soll\r\n13.01.2025;8;red;12,5;20\r\n"
    names = {"date": "tag", "hour": "Std", "route": "LINIE", "count": "Zählung"}
    options = [part for role, name in names.items() for part in (f"--{role}-column", name)]
    row = demand(text.encode("utf-16"), *options)["tables"]["demand_route_hours"][0]
    assert (row["route_id"], row["hour"], row["mean_boardings"]) == ("red", 8, 12.5)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", (), "is empty"),
        ("date,count\n", (), "has no usable count"),
        ("date,bus,rail\n2025-01-06,1,2", (), "--count-column. The columns are date, bus, rail"),
        ("date,total,boardings\n2025-01-06,1,2", (), "name it with --count-column"),
        ("date,count\n2025-01-06,1", ("--hour-column", "h"), "there is no such column"),
        ("date,count\n2025-01-06,many", (), "line 2: column count: 'many' is not a count"),
        ("date,count\n2025-01-06,-3", (), "'-3' is not a count"),
        ("date,count\n2025-01-06,12,34\n2025-02-30,1", (), "line 3: column date"),
        ("date,hour,count\n2025-01-06,7.5,1", (), "'7.5' is not an hour"),
        ("date,count\n2020-01-06,1", (), "the feed runs from 2025-01-06 to 2025-03-16"),
        ("date,x,count\n" + "".join(f"2025-01-06,{n},{n}\n" for n in range(9)), (), "tells them"),
    ],
)
def test_refusals_name_the_cause(refusal, text, options, message):
    assert message in refusal(text, *options)


def ride(*rows):
    return RIDE + "".join(f"20250106,20250106,{row}\n" for row in rows)


@pytest.mark.parametrize(
    ("rows", "total"),
    [
        (["100", "100,agency", "60,agency,red", "40,,blue", "35,,red,r1", "25,,,r2"], 100),
        (["60,,red", "10,,blue,,A", "30,,blue,,C", "70,,,,A"], 100),
        (["40,,,,,06:00:00,09:00:00", "15,,,,,07:00:00,08:00:00", "60,,,,,09:00:00,24:00:00"], 100),
        (["100", "15,,,,,07:00:00,08:00:00", "60,,red"], 100),
    ],
)
def test_levels_of_gtfs_ride_are_never_counted_twice(demand, rows, total):
    assert daily(demand(ride(*rows), "--strict")) == [total]


def test_totals_over_several_dates_are_left_out(demand):
    result = demand(RIDE + "20250101,20250131,9000\n20250106,20250112,70,,,,,,,1\n")
    assert [(r["date"], r["boardings"]) for r in result["tables"]["demand_dates"]] == [
        ("2025-01-11", 70)
    ]
    assert warned(result) == {"several_dates": 1}


@pytest.mark.parametrize("folder", [False, True])
def test_board_alight_beside_ridership(daytype, town, make_feed, folder):
    stops = [
        "r1,A,1,0,30,07:31:00",
        "r1,B,2,0,10,",
        "r2,B,1,0,20,24:00:00",
        "b1,A,1,1,,",
        "x,A,1,0,5,",
    ]
    board = BOARD + "".join(f"20250106,{row}\n" for row in stops)
    files = {"board_alight.txt": board, "ridership.txt": ride("60,,red", "40,,blue")}
    result = daytype.json("demand", town, make_feed(files, folder=folder))
    assert (daily(result), warned(result)) == ([100], {"unknown_trip": 1})
    hours = {row["hour"]: row["mean_boardings"] for row in result["tables"]["demand_hours"]}
    assert hours == {7: 30, 0: 20}


def test_a_sample_of_trips_is_reported(demand):
    assert warned(demand(BOARD + "20250106,r1,A,1,0,30,\n")) == {"sampled_trips": 1}


def test_the_sample_towns_holiday(daytype, sample):
    tables = daytype.tables("demand", sample, SAMPLE_RIDERSHIP, "--strict")
    unusual = [(row["date"], row["resembles_daytype"]) for row in tables["demand_unusual"]]
    assert unusual == [("2026-06-15", "2")]


def test_chennai(daytype, test_data, real_feed):
    counts = test_data / "ridership/chennai-metro-daily.csv"
    tables = daytype.json("demand", real_feed("chennai-metro-202601"), counts)["tables"]
    means = [round(row["mean_boardings"]) for row in tables["demand_daytypes"]]
    assert means == [318_262, 262_444, 176_442]
    likeness = {row["date"]: row["resembles_daytype"] for row in tables["demand_unusual"]}
    assert likeness["2026-01-26"] == likeness["2026-04-14"] == 2
