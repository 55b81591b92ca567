"""The report in Chromium: what a reader can do, and that its numbers are those of the tables."""

import pytest

from support import SAMPLE, SAMPLE_HOLIDAYS, SAMPLE_RIDERSHIP, Feed, read_csv, read_feed
from support.browser import fits_width, shows, table_rows

pytestmark = pytest.mark.release_only

MARKUP = '<img src=x onerror=alert(1)></script><!-- "&amp;'


@pytest.fixture(scope="module")
def out(daytype, tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    extras = ("--holidays", SAMPLE_HOLIDAYS, "--ridership", SAMPLE_RIDERSHIP)
    daytype("report", SAMPLE, *extras, "--out", folder)
    return folder


@pytest.fixture
def page(open_page, out):
    return open_page(out / "index.html")


@pytest.fixture
def report_on(daytype, make_feed, open_page, tmp_path):
    def make(feed, *options, phone=False):
        daytype("report", make_feed(feed), *options, "--out", tmp_path / "out")
        return open_page(tmp_path / "out/index.html", phone=phone)

    return make


def facts(page, panel):
    return page.locator(f"{panel} [data-fact]").evaluate_all(
        "cells => Object.fromEntries(cells.map(cell => [cell.dataset.fact, cell.textContent]))"
    )


def date_cell(page, date):
    return page.locator(f'#service-calendar [data-date="{date}"]:visible')


def test_the_title_names_the_main_agency_and_a_restriction(page, report_on):
    assert page.inner_text("h1") == "Wrenmouth Buses and others"
    part = report_on(read_feed(SAMPLE), "--route-type", 3)
    assert part.inner_text("h1") == "Wrenmouth Buses"
    assert "a chosen part of feed1.zip" in part.inner_text(".subtitle")


def test_findings_equal_the_csv_and_lead_to_their_dates(page, out):
    rows = read_csv(out / "findings.csv")
    shown = table_rows(page, "findings")
    assert [row["message"] for row in shown] == [row["message"] for row in rows]
    trips = "num_trips_touched"
    assert all(shows(a[trips], b[trips]) for a, b in zip(shown, rows, strict=True))
    page.click('[data-day="2026-06-15"]')
    assert page.inner_text("#date-readout").startswith("Monday 2026-06-15: DT0")
    page.click('[data-table="findings"] [data-to="5"]')
    assert page.inner_text("#change-tally") == "62 shifted, on 1 route."


def test_the_calendar_has_each_dates_daytype(page, out):
    shown = page.locator("#service-calendar .wide [data-key]").evaluate_all(
        "cells => cells.map(cell => [cell.dataset.date, cell.querySelector('text').textContent])"
    )
    assert shown == [[r["date"], r["daytype"]] for r in read_csv(out / "calendar_daytypes.csv")]


def test_a_date_shows_its_daytype_and_trips_by_hour(page, out):
    hours = read_csv(out / "trips_by_hour.csv")
    for row in read_csv(out / "daytypes.csv"):
        date_cell(page, row["representative_date"]).click()
        shown = facts(page, "#daytype-panel")
        for column in ("label", "num_trips", "num_dates", "service_hours"):
            assert shows(shown[column], row[column])
        columns = page.locator("#daytype-panel [data-hour]").evaluate_all(
            "bars => bars.map(bar => [bar.dataset.hour, bar.dataset.trips])"
        )
        assert columns == [
            [h["hour"], h["num_trips"]] for h in hours if h["daytype"] == row["daytype"]
        ]
        unfaded = page.locator("#service-calendar .wide [data-date]:not(.faded)")
        assert unfaded.count() == int(row["num_dates"])
    date_cell(page, "2026-12-25").click()
    assert page.inner_text("#date-readout") == "Friday 2026-12-25: no service"


def test_the_table_of_daytypes_equals_the_csv(page, out):
    rows = {f"DT{row['daytype']}": row for row in read_csv(out / "daytypes.csv")}
    shown = table_rows(page, "daytypes")
    assert sorted(row["daytype"] for row in shown) == sorted(rows)
    for row in shown:
        for column in ("label", "num_dates", "num_trips", "service_hours"):
            assert shows(row[column], rows[row["daytype"]][column])


def swapped(row):
    pairs = [
        ("size_a", "size_b"),
        ("unmatched_a", "unmatched_b"),
        ("daytype_a", "daytype_b"),
        ("containment_a_in_b", "containment_b_in_a"),
    ]
    return row | {x: row[y] for pair in pairs for x, y in (pair, pair[::-1])}


CLICK_CELLS = """pairs => pairs.map(([a, b]) => {
    const cell = document.querySelector(`#matrix [data-a="${a}"][data-b="${b}"]`);
    const { x, y, width } = cell.getBoundingClientRect();
    const at = { bubbles: true, clientX: x + width / 2, clientY: y + width / 2 };
    cell.dispatchEvent(new MouseEvent("click", at));
    const facts = [...document.querySelectorAll("#pair-facts [data-fact]")];
    return [cell.textContent, Object.fromEntries(facts.map(f => [f.dataset.fact, f.textContent]))];
})"""


def test_every_cell_equals_the_csv_at_every_epsilon(page, out):
    table = read_csv(out / "daytype_similarity.csv")
    for measure, column in (("Distance", "distance"), ("Containment", "containment_b_in_a")):
        page.get_by_role("radio", name=measure).check()
        for epsilon in ("0", "1", "3", "5"):
            page.get_by_role("radio", name=f"{epsilon} min").check()
            rows = [row for row in table if row["epsilon_minutes"] == epsilon]
            rows += [swapped(row) for row in rows]
            shown = page.evaluate(CLICK_CELLS, [[r["daytype_a"], r["daytype_b"]] for r in rows])
            assert len(shown) == 42
            for row, (value, metrics) in zip(rows, shown, strict=True):
                assert shows(value, row[column])
                assert metrics.pop("verdict") == row["verdict"].replace("_", " ")
                assert len(metrics) == 10
                assert all(shows(text, row[name]) for name, text in metrics.items()), (row, metrics)


def test_a_cell_lists_the_changed_trips_at_the_chosen_epsilon(page):
    page.click('#matrix [data-a="2"][data-b="4"]')
    assert page.locator('#changes [data-change="removed"]').count() == 4
    page.click('#matrix [data-a="0"][data-b="5"]')
    assert "shifted" not in page.inner_text("#change-tally")
    page.get_by_role("radio", name="3 min").check()
    page.click("#changes summary")
    assert set(page.locator("#changes td:nth-child(4)").all_inner_texts()) == {"+2 min"}
    assert facts(page, "#pair-facts")["verdict"] == "retimed"


def test_the_consolidation_equals_the_csv_and_leads_to_the_differences(page, out):
    shown = {}
    for row in table_rows(page, "consolidation"):
        words = row["members"].split()
        shown[row["base"]] = (row["base"], "0.000")
        shown |= {
            name: (row["base"], far) for name, far in zip(words[::2], words[1::2], strict=True)
        }
    rows = read_csv(out / "consolidation.csv")
    assert len(shown) == len(rows)
    for row in rows:
        base, distance = shown[f"DT{row['daytype']}"]
        assert base == f"DT{row['base']}"
        assert shows(distance, row["distance"])
    page.click('[data-table="consolidation"] [data-to="5"]')
    assert page.input_value("#daytype-b") == "5"
    assert page.get_by_role("radio", name="3 min").is_checked()


def test_a_route_shows_its_patterns_and_shapes(page, daytype):
    patterns = {
        row["pattern"]
        for row in daytype.json("inspect-route", SAMPLE, "--route-id", "1")["tables"]["route_trips"]
    }
    page.select_option("#route", index=0)
    shown = page.locator("#patterns [data-pattern]")
    assert set(shown.evaluate_all("rows => rows.map(row => row.dataset.pattern)")) == patterns
    legends = set()
    for radio in page.locator("#patterns input").all():
        radio.check()
        legends |= set(page.locator("#route-explorer .legend li").all_inner_texts())
        assert page.locator("#route-map .stop").count() == page.locator("#pattern-stops li").count()
    assert {"Shape 1-out", "Shape 1-out-b"} <= legends


def test_the_keyboard_reaches_dates_and_cells(page):
    for _ in range(20):
        page.keyboard.press("Tab")
        if page.locator("#service-calendar svg:focus").count():
            break
    for key in ("ArrowDown", "ArrowRight", "ArrowUp"):
        page.keyboard.press(key)
    assert page.inner_text("#date-readout").startswith("Sunday 2026-01-11: DT2")
    page.keyboard.press("Escape")
    assert page.locator(".faded").count() == 0
    page.press('[data-table="daytypes"] [data-from="2"][data-to="4"]', "Enter")
    for key in ("ArrowDown", "ArrowRight"):
        page.keyboard.press(key)
    assert (page.input_value("#daytype-a"), page.input_value("#daytype-b")) == ("3", "5")


def test_it_works_on_a_phone(open_page, out):
    page = open_page(out / "index.html", phone=True)
    assert date_cell(page, "2026-07-18").bounding_box()["width"] >= 18
    date_cell(page, "2026-07-18").tap()
    readout = page.locator("#date-readout")
    assert "DT6" in readout.inner_text()
    assert readout.bounding_box()["y"] < page.viewport_size["height"]
    page.tap('#matrix [data-a="1"][data-b="6"]')
    assert facts(page, "#pair-facts")["unmatched_a"] == "0"
    assert fits_width(page)


def test_the_main_parts_need_no_script(open_page, out):
    page = open_page(out / "index.html", java_script_enabled=False)
    assert date_cell(page, "2026-06-10").is_visible()
    for heading in ("daytypes", "consolidation", "fleet", "demand", "findings", "warnings"):
        assert page.is_visible(f"h2#{heading}")


def test_markup_in_names_is_shown_as_text(report_on):
    feed = Feed()
    feed.tables["agency"][0]["agency_name"] = MARKUP
    feed.stop("A", stop_name=MARKUP)
    feed.route(MARKUP, route_long_name=MARKUP)
    feed.service("week", "1111100")
    for times, service in (
        (("8:00", "8:30"), "daily"),
        (("9:00", "9:30"), "week"),
        (("9:00", "9:30"), "week"),
    ):
        feed.trip("A B", *times, service=service, route=MARKUP, shape_id=MARKUP)
    feed.trip("A B", "7:00", "7:30", service=MARKUP)
    for sequence in (1, 2):
        feed.add(
            "shapes",
            shape_id=MARKUP,
            shape_pt_lat=45,
            shape_pt_lon=sequence,
            shape_pt_sequence=sequence,
        )
    page = report_on(feed)
    for place in (
        "h1",
        "#route",
        "#patterns",
        "#changes summary",
        "#changes tbody",
        "#route-explorer .legend",
        "#pattern-stops",
        ".warnings",
    ):
        assert MARKUP in page.text_content(place), place
    assert page.locator("img").count() == 0


def test_one_daytype_until_9999_without_positions(report_on):
    feed = Feed()
    feed.service("always", end="99991231")
    for stop in "AB":
        feed.stop(stop, lat="", lon="")
    feed.trip("A B", "8:00", "8:30", service="always")
    page = report_on(feed, "--end-date", "2999-12-31", phone=True)
    assert page.locator("#service-calendar .wide [data-date]").count() == 360
    assert "Until 2999-12-31" in page.text_content("#service-calendar .narrow .fold")
    assert page.locator("#matrix").count() == 0
    assert "no positions" in page.inner_text("#route-explorer")
    assert fits_width(page)
