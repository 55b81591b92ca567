"""Real Chromium for the tests of pages.

    def test_title(open_page):
        page = open_page(out / "index.html")  # a Playwright page; also phone=True

The test fails if a page logs an error or warning, throws, opens a dialog, or asks for anything but
its own file.
"""

import shutil
from pathlib import Path

import pytest

DESKTOP = {"viewport": {"width": 1280, "height": 900}}
PHONE = {"viewport": {"width": 375, "height": 740}, "is_mobile": True, "has_touch": True}


@pytest.fixture(scope="session")
def chromium():
    from playwright.sync_api import sync_playwright

    program = shutil.which("chromium")
    assert program, "Chromium is not installed; run make setup"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program)
        yield browser
        browser.close()


def watch(page, url):
    """A list that fills with everything the page at `url` must not do."""
    faults = []

    def on_console(message):
        if message.type in {"error", "warning"}:
            faults.append(f"console: {message.text}")

    def on_request(request):
        if request.url.partition("#")[0] != url:
            faults.append(f"request: {request.url}")

    def on_dialog(dialog):
        faults.append(f"dialog: {dialog.message}")
        dialog.dismiss()

    page.on("console", on_console)
    page.on("request", on_request)
    page.on("dialog", on_dialog)
    page.on("pageerror", lambda error: faults.append(f"exception: {error}"))
    return faults


@pytest.fixture
def open_page(chromium):
    opened = []

    def open_file(path, phone=False, **options):
        url = Path(path).resolve().as_uri()
        context = chromium.new_context(offline=True, **(PHONE if phone else DESKTOP), **options)
        page = context.new_page()
        opened.append((context, watch(page, url)))
        page.goto(url)
        return page

    yield open_file
    for context, _ in opened:
        context.close()
    assert [fault for _, faults in opened for fault in faults] == []


def table_rows(page, name):
    """The rows that the page shows of the table `name`, as dicts of text by column name."""
    return page.locator(f'table[data-table="{name}"]').first.evaluate(
        """table => {
            const names = [...table.tHead.rows[0].cells].map(cell => cell.dataset.column);
            return [...table.tBodies[0].rows].map(row =>
                Object.fromEntries([...row.cells].map((cell, i) => [names[i], cell.textContent])));
        }"""
    )


def shows(shown, exact):
    """Whether text from a page is the CSV cell `exact`, to as many decimals as it has."""
    try:
        difference = abs(float(shown.replace(",", "")) - float(exact))
    except ValueError:
        return shown == exact
    return difference <= 0.5000001 * 10 ** -len(shown.partition(".")[2])


def fits_width(page):
    """Whether the page needs no sideways scrolling as a whole."""
    return page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
