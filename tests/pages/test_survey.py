"""The page of a survey, in Chromium."""

import pytest

from support import read_csv
from support.browser import fits_width, shows, table_rows
from support.survey import write_archive

pytestmark = pytest.mark.release_only

MARKUP = "<img src=x onerror=alert(1)></script>"


@pytest.fixture(scope="module")
def out(daytype, tmp_path_factory):
    folder = write_archive(tmp_path_factory.mktemp("survey"))
    (folder / "south").rename(folder / "<b>&south")
    (folder / "north/list.csv").write_text(f"feed,name,group\nnested.zip,{MARKUP},west\n")
    daytype("survey", folder, folder / "north/list.csv", "--out", folder / "out")
    return folder / "out"


def is_shown(shown, exact):
    if shown.endswith("%"):
        return shows(shown[:-1], str(100 * float(exact)))
    return shows(shown, exact or "-")


@pytest.mark.parametrize("name", ["agencies", "aggregate", "disjoint", "failures"])
def test_tables_equal_the_csv_files(open_page, out, name):
    shown = table_rows(open_page(out / "index.html"), name)
    for row, exact in zip(shown, read_csv(out / f"{name}.csv"), strict=True):
        assert all(is_shown(text, exact[column]) for column, text in row.items()), row


def test_feeds_can_be_sorted(open_page, out):
    page = open_page(out / "index.html")
    heading = page.locator('table[data-table="agencies"]').get_by_role("button", name="d mean")
    rising = ["0.500", "0.500", "0.667", "1.000"]
    for expected in (rising, rising[::-1]):
        heading.press("Enter")
        assert [row["d_mean"] for row in table_rows(page, "agencies")] == [*expected, "-"]


def test_figures_fit_a_phone_and_names_stay_text(open_page, out):
    page = open_page(out / "index.html", phone=True)
    assert page.locator("figure").count() == 3
    assert "<b>&south" in page.locator("#distance-ranges .legend").inner_text()
    assert MARKUP in page.inner_text("body")
    assert fits_width(page)
