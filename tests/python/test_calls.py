"""Inputs, errors, warnings, progress, threads and Ctrl-C."""

import datetime
import pickle
import signal
import threading
import time
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest

import daytype as dt
from support import read_feed
from support.survey import feed_of


@pytest.fixture
def path(make_feed):
    return make_feed(feed_of([0, 20], [0]))


@pytest.fixture
def odd_path(make_feed):
    feed = feed_of([0])
    feed.trip("A B", "9:00", "9:30", service="nowhere")
    return make_feed(feed)


@pytest.mark.parametrize("kind", [bytes, bytearray, memoryview])
def test_feeds_may_be_bytes(path, kind):
    data = kind(path.read_bytes())
    assert list(dt.Feed(data).extract()["daytypes"]) == list(dt.Feed(path).extract()["daytypes"])
    assert not dt.diff(data, str(path)).has_findings
    assert [row["feed"] for row in dt.survey([data, path])["agencies"]] == ["feed-1", "feed1"]
    assert "feed-2" in dt.history([data, data]).to_json()


def test_bad_input_raises(path, tmp_path):
    with pytest.raises(dt.InputError, match="web page"):
        dt.Feed(b"<!DOCTYPE html><html></html>")
    with pytest.raises(FileNotFoundError, match=r"absent\.zip") as caught:
        dt.Feed(tmp_path / "absent.zip")
    assert isinstance(pickle.loads(pickle.dumps(caught.value)), dt.InputError)
    with pytest.raises(dt.OutputError, match="not a folder"):
        dt.Feed(path).extract().save(path / "out")
    (tmp_path / "later.record").write_text("daytype-record\t99\n")
    with pytest.raises(dt.LimitError, match="version 99"):
        dt.survey(tmp_path / "later.record")


@pytest.mark.parametrize(
    ("options", "error", "words"),
    [
        ({"h3_resolution": 16}, dt.UsageError, "0 to 15"),
        ({"h3_resolution": True}, dt.UsageError, "whole number"),
        ({"key_method": "names"}, ValueError, "stop_ids"),
        ({"start_date": "tomorrow"}, dt.UsageError, "YYYY-MM-DD"),
        ({"route": []}, dt.UsageError, "route is empty"),
        ({"route": "a\0b"}, ValueError, "null"),
        ({"times": ["all", "ends"]}, TypeError, "one value"),
        ({"epsilon": 3}, TypeError, "unexpected keyword argument 'epsilon'"),
    ],
)
def test_bad_options_raise(path, options, error, words):
    with pytest.raises(error, match=words):
        dt.Feed(path, **options)


def test_options_that_come_too_late_are_not_dropped(path):
    with pytest.raises(TypeError, match="read already"):
        dt.diff(dt.Feed(path), path, times="all")


def test_input_warnings_come_once_and_point_at_the_caller(odd_path):
    with pytest.warns(dt.InputWarning, match=r"feed1.*trips\.txt.*nowhere") as caught:
        feed = dt.Feed(odd_path)
    assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings(action="error"):
        assert [row["code"] for row in feed.compare().warnings] == ["unknown_service"]
        with pytest.raises(dt.InputWarning):
            dt.survey(odd_path)
    with pytest.raises(dt.InputError, match="nowhere"):
        dt.Feed(odd_path, strict=True)


def test_threads_may_share_a_feed(sample):
    feed = dt.Feed(sample)
    with ThreadPoolExecutor(4) as pool:
        texts = set(pool.map(lambda _: feed.compare().to_json(), range(12)))
    assert texts == {feed.compare().to_json()}


def test_progress_comes_on_the_calling_thread(path, sample):
    calls = []
    dt.survey([path, sample], progress=lambda *a: calls.append((threading.current_thread(), *a)))
    assert calls[-1][1:] == ("Surveying", 2, 2)
    assert {call[0] for call in calls} == {threading.current_thread()}


def test_an_exception_in_progress_ends_the_call(path):
    with pytest.raises(ZeroDivisionError):
        dt.survey(path, progress=lambda *_: 1 / 0)


def test_ctrl_c_from_a_thread_that_runs_meanwhile(make_feed, sample, tmp_path):
    """The thread can see a record, and so send the signal, only if the GIL is released."""
    count, feed, records = 5000, make_feed(read_feed(sample)), tmp_path / "records"
    manifest = tmp_path / "list.csv"
    manifest.write_text("feed,group\n" + "".join(f"{feed},{n}\n" for n in range(count)))

    def interrupt():
        deadline = time.monotonic() + 60
        while not any(records.glob("*.record")) and time.monotonic() < deadline:
            time.sleep(0.001)
        signal.raise_signal(signal.SIGINT)

    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    with ThreadPoolExecutor(1) as pool, pytest.raises(KeyboardInterrupt):  # noqa: PT012
        pool.submit(interrupt)
        dt.survey(manifest, records=records, threads=2)
    signal.signal(signal.SIGINT, usual)
    assert 0 < len(list(records.iterdir())) < count


def test_the_command_hands_over_to_the_program(daytype, python, path):
    assert python("-m", "daytype", "compare", path).stdout == daytype("compare", path).stdout
    assert "absent" in python("-m", "daytype", "absent.zip", status=2).stderr
    assert "--scheduler" in python("-m", "daytype", "survey", "--scheduler", "x", "-h").stdout


def test_a_save_warns_of_what_it_means_for_other_files(path, make_feed, tmp_path):
    feed, other, out = dt.Feed(path), dt.Feed(make_feed(feed_of([5]))), tmp_path / "out"
    with warnings.catch_warnings(action="error"):
        feed.compare().save(out)
        feed.report().save(out / "pages")
    with pytest.warns(dt.OutputWarning, match=r"from compare .*daytype_similarity") as caught:
        other.extract().save(out)
    assert [warning.filename for warning in caught] == [__file__]
    with pytest.warns(dt.OutputWarning, match=r"is now report\.html"):
        dt.survey(path).save(out / "pages")


@pytest.mark.parametrize("form", ["gtfs", "geojson"])
@pytest.mark.parametrize("keyword", ["layover", "terminal_radius"])
def test_only_a_network_takes_the_options_of_fleet(path, form, keyword):
    cause = f"--{keyword.replace('_', '-')} has no effect without --as network"
    with pytest.raises(dt.UsageError, match=cause):
        dt.Feed(path).export(form, **{keyword: 5})
    assert dt.Feed(path).export("network", daytype=0, **{keyword: 5})["arcs"]


@pytest.mark.parametrize("name", ["date", "count", "hour", "route"])
def test_a_reports_columns_need_ridership(path, name):
    with pytest.raises(dt.UsageError, match=f"--{name}-column has no effect without --ridership"):
        dt.Feed(path).report(**{f"{name}_column": "x"})


@pytest.mark.parametrize(
    "call",
    [
        lambda path, _: dt.Feed(path / "below.zip"),
        dt.diff,
        lambda path, absent: dt.history([path, absent]),
        lambda _, absent: dt.survey(absent),
        lambda _, absent: dt.survey(absent.as_uri()),
        lambda path, absent: dt.survey([path, absent.with_suffix(".csv")]),
        lambda path, absent: dt.survey([path, absent.with_suffix(".record")]),
        lambda path, absent: dt.Feed(path).audit(holidays=absent.with_suffix(".ics")),
        lambda path, absent: dt.Feed(path).demand(absent),
        lambda path, absent: dt.Feed(path).report(holidays=absent),
        lambda path, absent: dt.Feed(path).report(ridership=absent),
    ],
)
def test_any_missing_input_is_a_file_not_found(path, tmp_path, call):
    with pytest.raises(FileNotFoundError) as caught:
        call(path, tmp_path / "absent.zip")
    assert caught.type is dt.MissingInputError and caught.type.__module__ == "daytype"


def test_an_input_that_is_there_is_not_missing(tmp_path):
    with pytest.raises(dt.InputError) as caught:
        dt.Feed(tmp_path)
    assert caught.type is dt.InputError


@pytest.mark.parametrize("content", [b"date,boardings\n", [datetime.date(2025, 1, 1)], 3])
def test_content_is_not_taken_for_a_path(path, content):
    feed = dt.Feed(path)
    for call, keyword in (
        (feed.demand, "ridership"),
        (feed.report, "ridership"),
        (feed.report, "holidays"),
        (feed.audit, "holidays"),
    ):
        with pytest.raises(TypeError, match=rf"^{keyword} takes the path of a file, not \w+$"):
            call(**{keyword: content})
    with pytest.raises(TypeError, match="records takes the path of a folder"):
        dt.survey(path.as_uri(), records=content)
