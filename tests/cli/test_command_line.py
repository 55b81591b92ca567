"""Parsing, help and messages, which all commands share."""

import json
import re

import pytest

from support import ROOT, SAMPLE_NEXT, Feed

COMMANDS = sorted(path.stem.replace("_", "-") for path in (ROOT / "cli/commands").glob("*.c"))


def test_version(daytype):
    assert re.fullmatch(r"daytype \d+\.\d+\.\d+\n", daytype("--version").stdout)


def test_overview_lists_every_command(daytype):
    overview = daytype("--help").stdout
    assert sorted(re.findall(r"^  ([a-z-]+)  ", overview, re.MULTILINE)) == COMMANDS
    assert daytype("help").stdout == daytype(status=2).stderr == overview


@pytest.mark.parametrize("command", COMMANDS)
def test_help_fits_and_has_examples_that_parse(daytype, command, tmp_path):
    text = daytype(command, "--help").stdout
    assert text == daytype("help", command).stdout == daytype(command, "--bogus", "-h").stdout
    assert [line for line in text.splitlines() if len(line) > 80 and "daytype " not in line] == []
    examples = re.findall(r"^    \$ daytype ([^|>]*?)(?: [|>].*)?$", text, re.MULTILINE)
    assert examples
    for example in (example for example in examples if "--scheduler" not in example):
        # The files do not exist, so an example that parses fails later, with no pointer to help.
        error = daytype(*example.split(), status=2, cwd=tmp_path).stderr
        assert "--help" not in error, example


def test_a_feed_alone_is_its_summary(daytype, sample):
    assert daytype(sample).stdout == daytype("summary", sample).stdout
    assert daytype("--json", sample).stdout == daytype("summary", sample, "--json").stdout


@pytest.mark.parametrize(
    "words",
    [
        "FEED --epsilon 0 2 0.5",
        "--epsilon 0 2 0.5 FEED",
        "--epsilon=0 FEED --epsilon 2 --epsilon .5",
        "FEED --eps 0 2 0.5 --h3 15 --k=h3",
        "--e 0 2 0.5 -- FEED",
    ],
)
def test_ways_to_give_a_list(daytype, sample, words):
    words = [sample if word == "FEED" else word for word in words.split()]
    rows = json.loads(daytype("compare", "--json", *words).stdout)["tables"]["daytype_similarity"]
    assert list(dict.fromkeys(row["epsilon_minutes"] for row in rows)) == [0, 2, 0.5]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("comapre FEED", "did you mean compare?"),
        ("inspect FEED", "did you mean inspect-route?"),
        ("zzz", "'zzz' is not a command or a feed"),
        ("--json compare FEED", "the command comes first"),
        ("extract", "extract needs FEED"),
        ("extract FEED more", "unexpected argument 'more'"),
        ("extract FEED --route 1 2", "give --route once for each value"),
        ("extract FEED --jsno", "did you mean --json?"),
        ("extract FEED -json", "did you mean --json?"),
        ("extract FEED --start_date 20260101", "did you mean --start-date?"),
        ("FEED --rout 1", "did you mean --route?"),
        ("export FEED --as gtfs --daytype 0 --daytype 1", "one --daytype, but got '0' and '1'"),
        ("extract FEED --times all --times=ends", "extract takes one --times"),
        ("extract FEED --thr 2", "did you mean --threads?"),
        ("extract FEED --epsilon 3", "extract does not take --epsilon, which is for"),
        ("extract FEED --out", "--out needs a value"),
        ("extract FEED --out=", "--out needs a value"),
        ("extract FEED --out --quiet", "--out needs a value"),
        ("extract FEED --out -", "--out needs a folder"),
        ("extract FEED --json=yes", "--json takes no value"),
        ("extract FEED --h3-resolution 16", "from 0 to 15"),
        ("extract FEED --key-method names", "h3|stop_ids"),
        ("compare FEED --epsilon 1 -1", "not '-1'"),
        ("compare --epsilon 1 2025", "--epsilon took all the numbers"),
        ("calendar FEED --json --out -", "cannot both use standard output"),
        ("inspect-route FEED", "needs --route-id"),
        ("inspect-route FEED --route-id 1 --route 2", "--route-id or --route, not both"),
        ("inspect-route FEED --route 1 --route 2", "inspect-route takes one --route"),
        ("explain FEED 0 1 --epsilon 1 3", "explain takes one --epsilon"),
        ("explain FEED 0 1 --epsilon 1 --epsilon 3", "explain takes one --epsilon"),
        ("history FEED FEED --epsilon 0 5", "history takes one --epsilon"),
        ("history FEED FEED --route 1 S", "give --route once for each value"),
        ("survey FEED --memory 100 200", "survey takes one --memory"),
        ("fleet FEED --layover 3 5", "fleet takes one --layover"),
        ("survey FEED --memory 2G", "a whole number of megabytes from 1"),
        ("compare FEED --stop-tolerance 100m", "a number of metres from 0"),
        ("fleet FEED --layover 90s", "a number of minutes from 0"),
        ("summary FEED --color=blue", "--color takes auto|always|never, not 'blue'"),
        ("export FEED --as gtfs --layover 3", "--layover has no effect without --as network"),
        ("export FEED --as geojson --terminal-radius 0", "no effect without --as network"),
        ("report FEED --count-column n --out /dev/null", "no effect without --ridership"),
        ("survey FEED --scheduler somewhere", "--scheduler needs the command that comes with"),
    ],
)
def test_bad_usage_gets_one_line_with_the_cause(daytype, sample, words, message):
    run = daytype(*[sample if word == "FEED" else word for word in words.split()], status=2)
    assert run.stdout == ""
    assert run.stderr.startswith("daytype: error: ") and run.stderr.count("\n") == 1
    assert message in run.stderr


def test_repeats_that_agree_or_that_gtfs_daytype_takes(daytype, sample):
    once = ["--times", "all", "--h3-resolution", "5"]
    repeated = daytype.json("extract", sample, "--times", "all", "--h3-resolution", "15", *once)
    assert repeated == daytype.json("extract", sample, *once)


def test_a_feed_named_like_a_number_may_follow_a_value(daytype, sample, tmp_path):
    (tmp_path / "2026").symlink_to(sample)
    daytype("history", "--epsilon", 0, "2026", SAMPLE_NEXT, cwd=tmp_path)


def test_arguments_are_escaped_in_messages(daytype):
    assert "'a\\x1b[2J\\xffé'" in daytype("a\x1b[2J\udcffé", status=2).stderr


def test_warnings_show_under_quiet_and_in_json(daytype, make_feed):
    feed = Feed()
    feed.trip("A B", "8:00", "8:30")
    feed.trip("A B", "9:00", "9:30", service="unlisted")
    path = make_feed(feed)
    run = daytype("extract", path, "--quiet")
    [warning] = daytype.json("extract", path)["warnings"]
    assert (run.stdout, run.stderr) == ("", f"daytype: warning: {warning['message']}\n")
    assert "--strict" in daytype("extract", path, "--strict", status=2).stderr
