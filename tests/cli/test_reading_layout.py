"""The same timetable gives the same result however its tables were saved."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.saving import FILTERS, TABLES, TRAITS, Style, reading, saved, style_of, town

HARMLESS = {"encoding_guessed", "title_skipped"}
SMALL, LARGE = town(), town(copies=40)


@pytest.fixture
def read(daytype, make_feed):
    def run(files, *arguments, block=None, folder=False, filters=FILTERS):
        env = {"DAYTYPE_BLOCK_BYTES": str(block)} if block else {}
        return reading(daytype, make_feed(files, folder), *filters, *arguments, env=env)

    return run


def test_the_clean_feed(read):
    tables, warnings = read(saved(SMALL))
    assert warnings == set()
    assert [list(row.values())[1:4] for row in tables["daytypes"]] == [
        ["2025-01-06", 19, 2],
        ["2025-01-11", 3, 4],
    ]
    assert {row["stop_ids"] for row in tables["route_patterns"]} == {
        "Gare Été|007|7|NA|Mühle0",
        "Mühle0|7|Gare Été",
        "7|007",
        "NA|7",
    }
    assert max(row["arrival_time"] for row in tables["daytype_trips"]) == "25:00:00"


@pytest.mark.parametrize("trait", TRAITS)
def test_a_trait_in_any_one_table(read, trait):
    clean, _ = read(saved(SMALL))
    for table in TABLES:
        tables, warnings = read(saved(SMALL, **{table: style_of(trait)}))
        assert tables == clean, table
        assert warnings <= HARMLESS, table


@pytest.mark.parametrize("trait", TRAITS)
def test_a_trait_at_the_boundaries_of_blocks_and_threads(read, trait):
    clean, _ = read(saved(LARGE))
    files = saved(LARGE, **dict.fromkeys(TABLES, style_of(trait)))
    for block, threads, folder in [(64, 1, False), (67, 3, True), (301, 4, False)]:
        tables, warnings = read(files, "--threads", threads, block=block, folder=folder)
        assert tables == clean, block
        assert warnings <= HARMLESS, block


@st.composite
def styles(draw):
    """A style for each table. A feed's dates have one order, so all share their format."""
    dates = [name for name, trait in TRAITS.items() if "date_format" in trait]
    traits = st.lists(st.sampled_from([name for name in TRAITS if name not in dates]), max_size=6)
    shared = draw(st.lists(st.sampled_from(dates), max_size=1))
    chosen = {table: [*draw(traits), *shared] for table in TABLES}
    # A field may span lines only if its row then has the header's length.
    return {
        table: [t for t in names if t not in ("short rows", "empty extra fields")]
        if any("line end" in name and "quoted" in name for name in names)
        else names
        for table, names in chosen.items()
    }


@given(styles(), st.sampled_from([None, 64, 129, 300]), st.booleans())
def test_traits_combined(read, traits, block, folder):
    files = saved(SMALL, **{table: style_of(*names) for table, names in traits.items()})
    tables, warnings = read(files, block=block, folder=folder)
    assert tables == read(saved(SMALL))[0]
    assert warnings <= HARMLESS


@pytest.mark.parametrize("oddity", ['"open', '"a\nb"', 'a"b', '"a"b"', "caf\udce9"])
def test_one_odd_row_at_any_offset(read, oddity):
    clean, _ = read(saved(SMALL))
    files = saved(SMALL, stop_times=Style(note="plain"))
    lines = files["stop_times.txt"].splitlines(keepends=True)
    for row in range(1, len(lines)):
        odd = lines[row].replace(b"plain", oddity.encode(errors="surrogateescape"))
        text = b"".join([*lines[:row], odd, *lines[row + 1 :]])
        tables, warnings = read(files | {"stop_times.txt": text}, block=64 + row)
        assert tables == clean, row
        assert ("stray_quote" in warnings) == (oddity == '"open')


@pytest.mark.parametrize("table", TABLES)
def test_quotes_that_never_close_swallow_no_rows(read, table):
    tables, warnings = read(saved(LARGE, **{table: Style(note='"open')}), block=300)
    assert tables == read(saved(LARGE))[0]
    assert warnings == {"stray_quote"}


@pytest.mark.parametrize("table", TABLES)
def test_extra_fields_are_reported(read, table):
    tables, warnings = read(saved(SMALL, **{table: Style(note="North{} Gate")}))
    assert tables == read(saved(SMALL))[0]
    assert warnings == {"extra_fields"}


@pytest.mark.parametrize("table", TABLES)
@pytest.mark.parametrize(
    ("encoding", "words"),
    [
        ("cp932", ("表駅前", "能ソ", "祭り")),
        ("cp1251", ("Вокзал", "Мельница", "праздник")),
        ("cp1250", ("Nádraží", "Mlýn Plzeň", "pouť")),
    ],
)
def test_one_table_saved_again_in_a_legacy_encoding(read, table, encoding, words):
    feed = town(words=words)
    feed.tables["agency"][0]["agency_name"] = "Coast"
    feed.tables["agency"][0]["agency_timezone"] = "Etc/UTC"
    filters = ("--agency", "Coast", "--exclude-route-type", 4)
    tables, warnings = read(saved(feed, **{table: Style(encoding=encoding)}), filters=filters)
    assert tables == read(saved(feed), filters=filters)[0]
    assert warnings <= {"encoding_guessed"}


def test_broken_utf16_is_reported(read):
    files = saved(SMALL, stops=Style(encoding="utf-16", note="#"))
    lone_surrogate = files["stops.txt"].replace(b"#\0", b"\0\xd8", 1)
    tables, warnings = read(files | {"stops.txt": lone_surrogate})
    assert tables == read(saved(SMALL))[0]
    assert warnings == {"encoding_mismatch"}


def test_encoding_option_overrides_the_guess(read):
    feed = town(words=("Æ", "ø", "å"))
    tables, warnings = read(
        saved(feed, **dict.fromkeys(TABLES, Style(encoding="cp850"))), "--encoding", "cp850"
    )
    assert (tables, warnings) == read(saved(feed))


@pytest.mark.parametrize("block", [None, 64])
def test_order_of_rows_and_gaps_in_sequences(read, block):
    feed = town(copies=40)
    for row in feed.tables["stop_times"]:
        row["stop_sequence"] = (row["stop_sequence"] - 1) ** 2 * 5
    for table in set(TABLES) - {"trips"}:
        random.Random(1).shuffle(feed.tables[table])
    assert read(saved(feed), block=block) == read(saved(LARGE))
