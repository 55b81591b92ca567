"""The file given to `audit --holidays`, as CSV and as iCalendar."""

import pytest

from support import Feed


@pytest.fixture
def audit(daytype, make_feed, tmp_path):
    """Audits a feed in which every holiday from Monday to Friday is a finding."""
    feed = Feed()
    feed.service("week", "1111100", "20240101", "20271231")
    feed.trip("A B", "8:00", "8:30", service="week")
    path = make_feed(feed)

    def run(content, *arguments, status=0):
        file = tmp_path / "days"
        file.write_bytes(content.encode() if isinstance(content, str) else content)
        if status:
            return daytype("audit", path, "--holidays", file, *arguments, status=status).stderr
        return daytype.json("audit", path, "--holidays", file, *arguments)

    return run


def dates(result):
    return sorted(day for row in result["tables"]["findings"] for day in row["dates"].split("|"))


def names(result):
    return [row["message"].split(" (")[0] for row in result["tables"]["findings"]]


def ical(*events):
    body = "".join(f"BEGIN:VEVENT\n{event.replace(' ', chr(10))}\nEND:VEVENT\n" for event in events)
    return f"BEGIN:VCALENDAR\nVERSION:2.0\n{body}END:VCALENDAR\n".replace("\n", "\r\n")


@pytest.mark.parametrize(
    "content",
    [
        "date,name\n2025-05-01,May\n2025-12-25,Yule\n",
        "2025-05-01,May\n2025-12-25,Yule",
        "May,20250501\nYule,20251225\n",
        "Country,Name,Date\nXX,May,2025-05-01\nXX,Yule,2025-12-25\n",
        "Datum;Feiertag\r\n01.05.2025;May\r\n25.12.2025;Yule\r\n",
        "5/1/2025\tMay\n\n12/25/2025\tYule\n",
        '"May 1, 2025",May\n"Dec 25, 2025",Yule\n',
        "Holidays 2025\nday,holiday\n2025-05-01,May\n2025-12-25,Yule\n",
        "2025-05-01,May\r\n2025-12-25,Yule\r\n".encode("utf-16"),
        "2025-05-01,May\n2025-12-25,Yule\n2025-05-01,Again\n".encode("utf-8-sig"),
    ],
)
def test_csv_layouts(audit, content):
    result = audit(content)
    assert dates(result) == ["2025-05-01", "2025-12-25"]
    assert names(result) == ["May", "Yule"]


@pytest.mark.parametrize("header", ["", "date\n", "Feiertage\n"])
def test_csv_of_dates_alone(audit, header):
    assert dates(audit(header + "2025-05-01\n2025-12-25\n")) == ["2025-05-01", "2025-12-25"]


def test_csv_says_which_rows_above_the_first_date_are_left_out(audit):
    result = audit("Feiertag,Datum\nMai,1. Mai\nWeihnachten,2025-12-25\n")
    assert dates(result) == ["2025-12-25"]
    [warning] = result["warnings"]
    assert warning["code"] == "holiday_without_date" and "line 2" in warning["message"]


def test_csv_in_shift_jis(audit):
    text = (
        "国民の祝日・休日月日,国民の祝日・休日名称\r\n2025/5/5,こどもの日\r\n2025/7/21,海の日\r\n"
    )
    assert names(audit(text.encode("cp932"))) == ["こどもの日", "海の日"]


def test_csv_with_last_days(audit):
    result = audit("name,start_date,end_date\nA,2025-12-24,2025-12-25\nB,2025-05-01,\n")
    assert dates(result) == ["2025-05-01", "2025-12-24", "2025-12-25"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "days: lists no dates"),
        ("<html>\n<p>Holidays</p>\n", "days: "),
        ("date\n2025-05-01\nEaster\n", "days, line 3: 'Easter' is not a date"),
        ("2025-02-30,A\n2025-05-01,B\n", "'2025-02-30' is not a date"),
        ("01/05/2025,A\n02/06/2025,B\n", "'01/05/2025' is ambiguous"),
        ("A,2025-12-24,2025-12-26\n", "several dates on a line"),
        ("date,end_date\n2025-12-24,2025-12-20\n", "ends before it starts"),
        (ical(), "days: lists no dates"),
        (ical("SUMMARY:A"), "days, line 3: the event has no DTSTART"),
        (ical("DTSTART:2025"), "days, line 4: '2025' is not a date"),
        (ical("DTSTART:20250501 DURATION:P1M"), "line 5: 'P1M' is not a duration"),
        (ical("DTSTART:20250501 RDATE;VALUE=PERIOD:20250601T000000/P2D"), "write a period"),
        (ical("DTSTART:20250501")[:-30], "the event on line 3 has no END:VEVENT"),
    ],
)
def test_unusable_files(audit, content, cause):
    assert cause in audit(content, status=2)


def test_missing_file(daytype, sample, tmp_path):
    run = daytype("audit", sample, "--holidays", tmp_path / "absent.ics", status=2)
    assert "absent.ics" in run.stderr


def test_icalendar_past_its_limit(daytype, sample, tmp_path):
    with (tmp_path / "huge.ics").open("wb") as sparse:
        sparse.write(b"BEGIN:VCALENDAR\r\n")
        sparse.truncate(65 << 20)
    run = daytype("audit", sample, "--holidays", tmp_path / "huge.ics", status=2)
    assert "limit of 64 MiB" in run.stderr


def test_holidays_of_other_years_get_a_warning(audit):
    assert [row["code"] for row in audit("1999-05-01\n")["warnings"]] == ["holidays_outside_feed"]
    assert "no holiday falls within" in audit("1999-05-01\n", "--strict", status=2)


@pytest.mark.parametrize(
    ("event", "expected"),
    [
        ("DTSTART;VALUE=DATE:20250501", "2025-05-01"),
        ("DTSTART;VALUE=DATE:20250501 DTEND;VALUE=DATE:20250502", "2025-05-01"),
        ("DTSTART;VALUE=DATE:20250501 DTEND;VALUE=DATE:20250501", "2025-05-01"),
        ("DTSTART:20251224 DTEND:20251227", "2025-12-24 2025-12-25 2025-12-26"),
        ("dtstart:20251224 DURATION:P2D", "2025-12-24 2025-12-25"),
        ("DTSTART:20251224T000000 DURATION:PT47H59M", "2025-12-24 2025-12-25"),
        ('DTSTART;TZID="A:B":20250501T150000 DTEND:20250501T170000', "2025-05-01"),
        ("DTSTART:20250501T000000 DTEND:20250501T235959", "2025-05-01"),
        ("DTSTART:20250430T220000Z DTEND:20250501T220000Z", "2025-05-01"),
        ("DTSTART:20250501T050000Z DTEND:20250502T050000Z", "2025-05-01"),
        ("DTSTART:20250501 BEGIN:VALARM DURATION:P9D END:VALARM", "2025-05-01"),
        ("DTSTART:20250501 RDATE:20250602,20250603", "2025-05-01 2025-06-02 2025-06-03"),
        ("DTSTART:19700501 RRULE:FREQ=YEARLY", "2024-05-01 2025-05-01 2026-05-01"),
        ("DTSTART:20230501 RRULE:FREQ=YEARLY;COUNT=3", "2024-05-01 2025-05-01"),
        ("DTSTART:20230501 RRULE:FREQ=YEARLY;UNTIL=20250501T000000Z", "2024-05-01 2025-05-01"),
        ("DTSTART:20220501 RRULE:INTERVAL=2;FREQ=YEARLY", "2024-05-01 2026-05-01"),
        ("DTSTART:20240501 RRULE:FREQ=YEARLY EXDATE:20240501,20260501", "2025-05-01"),
        ("DTSTART:20200229 RRULE:FREQ=YEARLY", "2024-02-29"),
        (
            "DTSTART:20251127 RRULE:FREQ=YEARLY;BYMONTH=11;BYDAY=4TH",
            "2025-11-27 2026-11-26 2027-11-25",
        ),
        (
            "DTSTART:20250526 RRULE:FREQ=YEARLY;BYDAY=-1MO;BYMONTH=5",
            "2025-05-26 2026-05-25 2027-05-31",
        ),
        (
            "DTSTART:20250519 RRULE:FREQ=YEARLY;BYMONTH=5;BYDAY=MO;BYMONTHDAY=18,19,20,21,22,23,24",
            "2025-05-19 2026-05-18 2027-05-24",
        ),
        ("DTSTART:20260518 RRULE:FREQ=YEARLY;BYDAY=20MO", "2026-05-18 2027-05-17"),
        ("DTSTART:20261231 RRULE:FREQ=YEARLY;BYMONTH=12;BYMONTHDAY=-1", "2026-12-31 2027-12-31"),
    ],
)
def test_icalendar_events(audit, event, expected):
    result = audit(ical(event))
    assert dates(result) == expected.split()
    assert result["warnings"] == []


def test_icalendar_moved_and_cancelled_events(audit):
    text = ical(
        "UID:a DTSTART:20240501 RRULE:FREQ=YEARLY",
        "UID:a RECURRENCE-ID:20250501 DTSTART:20250505",
        "UID:a RECURRENCE-ID:20260501 DTSTART:20260501 STATUS:CANCELLED",
        "UID:b DTSTART:20251225 STATUS:CANCELLED",
    )
    assert dates(audit(text)) == ["2024-05-01", "2025-05-05"]


@pytest.mark.parametrize("line_end", [b"\r\n", b"\n", b"\r"])
def test_icalendar_folded_lines_and_time_zones(audit, line_end):
    lines = [
        b"\xef\xbb\xbfBEGIN:VCALENDAR",
        b"BEGIN:VTIMEZONE",
        b"DTSTART:20250303T020000",
        b"END:VTIMEZONE",
        b"BEGIN:VEVENT",
        b"DTST",
        b"\tART:20250501",
        b"SUMMARY;LANGUAGE=fr:F\xc3",
        b" \xaate\\, du\\ntravail \x1b[2J",
        b"END:VEVENT",
        b"END:VCALENDAR",
    ]
    result = audit(line_end.join(lines))
    assert dates(result) == ["2025-05-01"]
    assert names(result) == ["Fête, du travail \\x1b[2J"]


@pytest.mark.parametrize(
    "rule", ["RRULE:FREQ=WEEKLY", "RRULE:FREQ=YEARLY;BYEASTER=1", "EXRULE:FREQ=YEARLY"]
)
def test_icalendar_says_which_rule_is_not_understood(audit, rule):
    text = ical(f"DTSTART:20250501 {rule}")
    result = audit(text)
    assert dates(result) == ["2025-05-01"]
    (warning,) = result["warnings"]
    assert "not understood" in warning["message"]
    assert "line 5" in warning["message"]
    assert "not understood" in audit(text, "--strict", status=2)
