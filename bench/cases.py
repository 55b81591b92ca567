"""What is measured. A case runs its commands once, checks their answers, and yields table rows."""

import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from . import answers, derive
from .inputs import Inputs
from .measure import OUT, Runner, Trial, Unfinished
from .table import Row

TOOLS = Path(sys.executable).parent
ENGINES = ("DuckDB", "Polars")
Rows = Iterator[Row]


@dataclass
class Bench:
    program: Path
    inputs: Inputs
    runner: Runner
    patience: float  # seconds that a slow rival gets for one feed

    def daytype(self, command: str, *words: object) -> Trial:
        return self.runner.first_run(f"`{command}`", self.program, command, *words)

    def calendar(self, feed: Path, *flags: object) -> Trial:
        return self.daytype("calendar", feed, "--out", OUT, *flags)

    def all_pairs(self, feed: Path) -> tuple[Trial, str]:
        trial = self.daytype("compare", feed, "--no-trips", "--out", OUT)
        return trial, answers.sound_comparison(trial, self.calendar(feed))

    def inflate(self, feed: Path) -> Trial:
        streams = sorted(self.inputs.derived(feed, derive.deflate_streams).iterdir())
        return self.runner.first_run("inflate alone", "igzip", "-t", *streams)

    def rival(self, name: str, feed: Path) -> Trial:
        module = f"bench.rivals.with_{name.lower()}"
        return self.runner.first_run(name, sys.executable, "-m", module, feed, OUT)

    def reference(self, feed: Path) -> Trial:
        words = TOOLS / "gtfs-daytype", "compare", feed, "--out", OUT
        return self.runner.first_run("gtfs-daytype", *words, patience=self.patience)


def beside_reference(bench: Bench, feed: Path, faster: tuple[float, ...] = ()) -> Rows:
    work = f"`compare`, {feed.stem}"
    ours = bench.daytype("compare", feed, "--out", OUT)
    reference = bench.reference(feed)
    # gtfs-daytype does not read frequencies.txt.
    as_written = bench.daytype("compare", feed, "--out", OUT, "--frequencies", "ignore")
    answers.same_comparison(as_written, reference)
    yield Row(work, ours, reference, faster=faster, is_rival=True)


def beside_engine(
    bench: Bench, name: str, feed: Path, work: str, faster: tuple[float, ...] = ()
) -> Rows:
    ours, other = bench.calendar(feed), bench.rival(name, feed)
    answers.same_calendar(ours, other)
    yield Row(work, ours, other, faster=faster, is_rival=True)


def beside_partridge(bench: Bench, feed: Path, work: str) -> Rows:
    ours, other = bench.calendar(feed), bench.rival("partridge", feed)
    yield Row(work, ours, other, is_rival=True, note=answers.finer_calendar(ours, other))


def any_feed(bench: Bench, feed: Path) -> Rows:
    """A feed given on the command line, beside every rival that can read it."""
    work = f"`calendar`, {feed.stem}"
    yield Row(work, bench.calendar(feed), bench.inflate(feed) if feed.is_file() else None)
    rivals = [beside_engine(bench, name, feed, work) for name in ENGINES]
    for rows in (*rivals, beside_partridge(bench, feed, work), beside_reference(bench, feed)):
        try:
            yield from rows
        except (Unfinished, answers.WrongAnswer) as cause:
            yield Row(work, bench.calendar(feed), note=f"not timed: {cause}")


def large_feed(bench: Bench, name: str, at_most: tuple[float, ...]) -> Rows:
    feed = bench.inputs.feed(name)
    work = f"`calendar`, {name}"
    yield Row(f"{work}, zipped", bench.calendar(feed), bench.inflate(feed), at_most)
    for form, path in (("zipped", feed), ("unpacked", bench.inputs.derived(feed, derive.unpacked))):
        for engine in ENGINES:
            yield from beside_engine(bench, engine, path, f"{work}, {form}", (5, 10))


def reference(bench: Bench) -> Rows:
    yield from beside_reference(bench, bench.inputs.feed("agency"), (200, 500))


def city(bench: Bench) -> Rows:
    yield from large_feed(bench, "city", (1.5, 1))
    yield from beside_partridge(bench, bench.inputs.feed("city"), "`calendar`, city, zipped")


def calendars(bench: Bench) -> Rows:
    yield from large_feed(bench, "calendars", (2, 1.2))


def pairs(bench: Bench) -> Rows:
    feed = bench.inputs.feed("calendars")
    ours, note = bench.all_pairs(feed)
    yield Row("`compare --no-trips`, calendars", ours, bench.inflate(feed), (20, 5), note=note)


def scale(bench: Bench) -> Rows:
    small = bench.calendar(bench.inputs.feed("city-small"))
    large = bench.calendar(bench.inputs.feed("city-large"))
    yield Row(
        "`calendar`, city-large",
        large,
        small,
        (12,),
        peak_megabytes=(500, 250),
        beside="city-small",
    )


def unsorted(bench: Bench) -> Rows:
    feed = bench.inputs.feed("city")
    grouped = bench.calendar(feed)
    rows = answers.count_lines(bench.inputs.derived(feed, derive.unpacked) / "stop_times.txt")
    for order, how in (("stop", derive.sorted_by_stop), ("time", derive.sorted_by_time)):
        ours = bench.calendar(bench.inputs.derived(feed, how))
        answers.same_calendar(ours, grouped)
        note = f"{ours.peak_bytes / rows:.1f} bytes a row (target 24)"
        work = f"`calendar`, city sorted by {order}"
        yield Row(work, ours, grouped, (5, 3), beside="grouped by trip", note=note)


def quoted(bench: Bench) -> Rows:
    feed = bench.inputs.feed("city")
    copy = bench.inputs.derived(feed, derive.quoted)
    answers.same_calendar(bench.calendar(copy), bench.calendar(feed))
    yield Row("`calendar`, city with every field quoted", bench.calendar(copy), bench.inflate(copy))


def threads(bench: Bench) -> Rows:
    folder = bench.inputs.derived(bench.inputs.feed("city"), derive.unpacked)
    ours, alone = bench.calendar(folder), bench.calendar(folder, "--threads", 1)
    answers.same_calendar(ours, alone)
    yield Row("`calendar`, city, unpacked", ours, alone, is_rival=True, beside="one thread")


def streaming(bench: Bench) -> Rows:
    feed = bench.inputs.feed("city-small")
    ours = bench.daytype("extract", feed, "--out", OUT)
    without = bench.daytype("extract", feed, "--out", OUT, "--no-trips")
    table = ours.out / "daytype_trips.csv"
    trips = sum(int(size) for (size,) in answers.read(ours.out / "daytypes.csv", "num_trips"))
    answers.require(answers.count_lines(table) == trips + 1, "daytype_trips.csv lacks rows")
    note = f"writes {table.stat().st_size / 1e6:,.0f} MB of trips"
    yield Row("`extract`, city-small", ours, without, beside="`--no-trips`", note=note)


def far_calendar(bench: Bench) -> Rows:
    feed = bench.inputs.feed("agency")
    far, near = (bench.inputs.derived(feed, f) for f in (derive.until_9999, derive.for_one_year))
    year = bench.calendar(near)
    last = answers.read(year.out, "date")[-1][0]
    answers.same_calendar(bench.calendar(far, "--end-date", last), year)
    work = f"`extract`, {feed.stem} ending in 9999"
    yield Row(
        work, bench.daytype("extract", far), bench.daytype("extract", near), beside="one year"
    )


def frequencies(bench: Bench) -> Rows:
    feed = bench.inputs.feed("frequencies")
    ours, note = bench.all_pairs(feed)
    yield Row(f"`compare --no-trips`, {feed.stem}", ours, bench.calendar(feed), note=note)
    (short, _), (long, _) = (bench.all_pairs(bench.inputs.chains(hours)) for hours in (20, 80))
    work = "`compare --no-trips`, a run each minute for 80 hours"
    yield Row(work, long, short, beside="20 hours", note="quadratic would be 16x")


def checked_diff(bench: Bench, old: Path) -> tuple[Trial, Path]:
    new = bench.inputs.derived(old, derive.retimed)
    answers.only_retimed(bench.daytype("diff", old, new, "--out", OUT))
    return bench.daytype("diff", old, new), new


def diff(bench: Bench) -> Rows:
    feed = bench.inputs.feed("city")
    ours, _ = checked_diff(bench, feed)
    yield Row("`diff`, city and a retimed copy", ours, bench.calendar(feed), (3,))
    feed = bench.inputs.feed("agency")
    ours, new = checked_diff(bench, feed)
    other = bench.runner.first_run("gtfs-diff-engine", TOOLS / "gtfs-diff", feed, new, "-o", OUT)
    answers.require("departure_time" in other.out.read_text(), f"{other.name} saw no change")
    work = f"`diff`, {feed.stem} and a retimed copy"
    yield Row(work, ours, other, is_rival=True, note="it lists changed rows")


def survey(bench: Bench) -> Rows:
    feeds = sorted(bench.inputs.feed("collection").rglob("*.zip"))
    finished = {}
    for feed in feeds:
        try:
            finished[feed] = bench.reference(feed)
        except Unfinished as cause:
            print(f"{feed.name}: {cause}", file=sys.stderr)
    as_written = bench.daytype("survey", *finished, "--out", OUT, "--frequencies", "ignore")
    counts = answers.read(as_written.out / "agencies.csv", "feed", "daytypes")
    ours = {Path(feed).stem: int(count) for feed, count in counts}
    theirs = {f.stem: answers.count_lines(t.out / "daytypes.csv") - 1 for f, t in finished.items()}
    agreed = [feed for feed in finished if ours[feed.stem] == theirs[feed.stem]]
    # It finds no DayType where the tables lie in a sub-folder.
    answers.require(len(agreed) == sum(map(bool, theirs.values())), "survey: other DayType counts")

    trials = [finished[feed] for feed in agreed]
    loop = Trial("a loop over gtfs-daytype", [], Path(), max(t.peak_bytes for t in trials))
    loop.first_seconds = sum(trial.first_seconds for trial in trials)
    note = f"the feeds that it reads in {bench.patience:g} s each"
    timed = bench.daytype("survey", *agreed, "--out", OUT)
    yield Row(
        f"`survey`, {len(agreed)} feeds", timed, loop, faster=(300,), is_rival=True, note=note
    )
    yield Row(f"`survey`, all {len(feeds)} feeds", bench.daytype("survey", *feeds, "--out", OUT))


def checked_survey(bench: Bench, count: int) -> Trial:
    trial = bench.daytype("survey", bench.inputs.collection(count, rows=3000), "--out", OUT)
    surveyed = answers.count_lines(trial.out / "agencies.csv") - 1
    answers.require(surveyed == count, f"survey: {surveyed} feeds of {count}")
    return trial


def many_feeds(bench: Bench) -> Rows:
    many, few = bench.inputs.scaled(2000), bench.inputs.scaled(200)
    ours, other = checked_survey(bench, many), checked_survey(bench, few)
    yield Row(f"`survey`, {many:,} small feeds", ours, other, beside=f"{few:,} of them")


_ALL = (
    *(reference, city, calendars, pairs, scale, unsorted, quoted, threads, streaming),
    *(far_calendar, frequencies, diff, survey, many_feeds),
)
CASES: dict[str, Callable[[Bench], Rows]] = {c.__name__.replace("_", "-"): c for c in _ALL}
