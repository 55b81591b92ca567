"""Each analysis gives what its command gives, and takes the same options."""

import datetime
import inspect
import re
import typing

import pytest

import daytype as dt
from daytype import _command, _core
from daytype._options import flag_of
from support import ROOT, SAMPLE, SAMPLE_HOLIDAYS, SAMPLE_NEXT, SAMPLE_RIDERSHIP
from support.survey import contents

pytestmark = pytest.mark.filterwarnings("ignore::daytype.InputWarning")

CALLS = {
    "summary": (lambda: dt.Feed(SAMPLE, route_type=3).summary(), "{feed} --route-type 3"),
    "calendar": (
        lambda: dt.Feed(SAMPLE).calendar(start_date=datetime.datetime(2026, 6, 1, 12)),
        "{feed} --start-date 2026-06-01",
    ),
    "extract": (
        lambda: dt.Feed(SAMPLE, route=["1", "2"], h3_resolution=9).extract(no_trips=True),
        "{feed} --route 1 --route 2 --h3-resolution 9 --no-trips",
    ),
    "compare": (lambda: dt.Feed(SAMPLE).compare(epsilon=(0, 2.5)), "{feed} --epsilon 0 2.5"),
    "explain": (
        lambda: dt.Feed(SAMPLE).explain(0, datetime.date(2026, 6, 10), epsilon=1),
        "{feed} 0 2026-06-10 --epsilon 1",
    ),
    "consolidate": (lambda: dt.Feed(SAMPLE).consolidate(max_distance=0), "{feed} --max-distance 0"),
    "audit": (
        lambda: dt.Feed(SAMPLE).audit(holidays=SAMPLE_HOLIDAYS),
        "{feed} --holidays {holidays}",
    ),
    "inspect-route": (
        lambda: dt.Feed(SAMPLE).inspect_route("1", shape_id="1-out"),
        "{feed} --route-id 1 --shape-id 1-out",
    ),
    "fleet": (lambda: dt.Feed(SAMPLE).fleet(layover=5), "{feed} --layover 5"),
    "demand": (lambda: dt.Feed(SAMPLE).demand(SAMPLE_RIDERSHIP), "{feed} {ridership}"),
    "export": (
        lambda: dt.Feed(SAMPLE).export("network", daytype=0),
        "{feed} --as network --daytype 0",
    ),
    "report": (lambda: dt.Feed(SAMPLE).report(epsilon=2), "{feed} --epsilon 2"),
    "diff": (lambda: dt.diff(dt.Feed(SAMPLE), SAMPLE_NEXT, epsilon=3), "{feed} {next} --epsilon 3"),
    "history": (
        lambda: dt.history([SAMPLE, SAMPLE_NEXT], times="all"),
        "{feed} {next} --times all",
    ),
    "survey": (
        lambda: dt.survey([SAMPLE, SAMPLE_NEXT], exclude_route_type=4),
        "{feed} {next} --exclude-route-type 4",
    ),
}
PATHS = {
    "feed": SAMPLE,
    "next": SAMPLE_NEXT,
    "holidays": SAMPLE_HOLIDAYS,
    "ridership": SAMPLE_RIDERSHIP,
}
OPTIONS = {name: choices for name, _, choices, _ in _core.options()}


def keywords_of(function):
    return {flag_of(name) for name in inspect.signature(function).parameters}


def function_of(command):
    return getattr(dt, command, None) or getattr(dt.Feed, command.replace("-", "_"))


def flags_in_help(daytype, command):
    return set(re.findall(r"^ +(?:-\w, )?--([\w-]+)", daytype(command, "--help").stdout, re.M))


READING = set(map(flag_of, dt.ReadOptions.__annotations__))
WRITING = keywords_of(dt.Result.save) | keywords_of(dt.Result.to_text)


def test_every_command_is_here():
    assert {flag_of(path.stem) for path in (ROOT / "cli/commands").glob("*.c")} == set(CALLS)


@pytest.mark.parametrize("command", CALLS)
def test_results_equal_the_commands(daytype, command, tmp_path):
    call, words = CALLS[command]
    arguments = [command, *(word.format(**PATHS) for word in words.split())]
    ours, theirs = tmp_path / "ours", tmp_path / "theirs"
    result = call()
    result.save(ours)
    assert result.to_json() == daytype(*arguments, "--json", "--out", theirs).stdout
    if ours.is_dir():
        assert contents(ours) == contents(theirs)
    else:
        assert ours.read_bytes() == theirs.read_bytes()
    assert str(result).strip() and "<script" not in result._repr_html_()
    for table in result.values():
        table.to_arrow().validate(full=True)
        assert table.to_arrow().to_pylist() == list(table)


@pytest.mark.parametrize("command", CALLS)
def test_keywords_are_the_commands_flags(daytype, command):
    flags = flags_in_help(daytype, command) & OPTIONS.keys()
    keywords = keywords_of(function_of(command)) & OPTIONS.keys()
    positional = {"ridership"} if command == "demand" else set()
    assert keywords - READING - positional == flags - READING - WRITING


def test_every_option_has_a_keyword():
    own = {keyword for command in CALLS for keyword in keywords_of(function_of(command))}
    assert OPTIONS.keys() - own - WRITING <= READING <= OPTIONS.keys()


def test_literal_types_list_the_choices():
    hints = typing.get_type_hints(dt.ReadOptions) | typing.get_type_hints(dt.Feed.export)
    literals = {
        flag_of(keyword): "|".join(typing.get_args(part))
        for keyword, hint in hints.items()
        for part in (hint, *typing.get_args(hint))
        if typing.get_origin(part) is typing.Literal
    }
    assert literals == {name: choices for name, choices in OPTIONS.items() if choices}


def test_the_packaged_command_knows_the_flags_of_survey(daytype):
    assert set(_command.FLAGS) == flags_in_help(daytype, "survey") - {"help"}


def test_the_version_is_the_librarys(daytype):
    assert dt.__version__ in daytype("--version").stdout


def test_a_path_beside_a_feed_is_read_as_that_feed_was():
    def tables(old, new, **options):
        return list(dt.diff(old, new, **options)["pattern_changes"])

    wanted = tables(SAMPLE, SAMPLE_NEXT, route="1")
    assert wanted != tables(dt.Feed(SAMPLE, route="1"), dt.Feed(SAMPLE_NEXT))
    assert tables(dt.Feed(SAMPLE, route="1"), SAMPLE_NEXT) == wanted
    assert tables(SAMPLE, dt.Feed(SAMPLE_NEXT, route=iter(["1"])), threads=1) == wanted
    assert tables(SAMPLE, SAMPLE_NEXT, route=iter(["1"])) == wanted


@pytest.mark.parametrize("analysis", [dt.history, dt.survey])
def test_an_open_feed_is_refused_where_paths_are_needed(analysis):
    feed = dt.Feed(SAMPLE)
    for feeds in (feed, [feed, SAMPLE_NEXT]):
        with pytest.raises(TypeError, match=r"take paths .* got Feed"):
            analysis(feeds)


@pytest.mark.parametrize("day", [2, "DT2", "2026-06-14", datetime.date(2026, 6, 14)])
def test_export_takes_a_daytype_or_a_date(day):
    assert dt.Feed(SAMPLE).export("gtfs", daytype=day).overview["daytype"] == 2
