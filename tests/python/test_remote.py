"""Surveys of fsspec URLs, here and on a Dask cluster of real processes on loopback."""

import logging
import re
import socket

import distributed
import fsspec
import pytest

import daytype as dt
from daytype import _command
from support import write_feed
from support.survey import contents, feed_of, write_archive

pytestmark = pytest.mark.filterwarnings("ignore::daytype.InputWarning")

# Makes a worker die as it fetches a feed beside which lies a file ending ".once" or ".always".
TRAP = """
import os, pathlib, shutil, signal
from fsspec.implementations.local import LocalFileSystem

def get_or_die(self, path, target):
    once, always = pathlib.Path(f"{path}.once"), pathlib.Path(f"{path}.always")
    if once.exists() or always.exists():
        once.unlink(missing_ok=True)
        os.kill(os.getpid(), signal.SIGKILL)
    shutil.copyfile(path, target)

LocalFileSystem.get_file = get_or_die
"""


@pytest.fixture
def archive(tmp_path):
    return write_archive(tmp_path / "feeds")


@pytest.fixture
def in_memory(archive):
    memory = fsspec.filesystem("memory")
    memory.put(str(archive), "/bucket/feeds", recursive=True)
    yield "memory://bucket/feeds"
    memory.rm("/bucket", recursive=True)


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dask")
    (folder / "trap.py").write_text(TRAP)
    with (
        distributed.LocalCluster(
            host="127.0.0.1",
            n_workers=2,
            threads_per_worker=1,
            dashboard_address="127.0.0.1:0",  # the health check, which cannot be turned off
            scheduler_kwargs={"dashboard": False, "allowed_failures": 1},
            local_directory=folder,
            preload=[str(folder / "trap.py")],
            silence_logs=logging.CRITICAL,
            death_timeout=120,
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as connected,
    ):
        yield connected


def same(ours, local):
    return ours.to_json() == local.to_json()


def test_urls_are_listed_and_named_like_paths(archive, in_memory):
    for part in ("", "/", "/south", "/north/nested.zip", "/north/city/unpacked"):
        assert same(dt.survey(in_memory + part), dt.survey(f"{archive}{part}")), part


def test_manifests_may_be_urls_and_hold_them(archive, in_memory):
    text = "feed,name\nnorth/nested.zip,Nested\n{}/north/lone.zip,\n"
    (archive / "local.csv").write_text(text.format(archive))
    (archive / "mixed.csv").write_text(text.format(in_memory))
    fsspec.filesystem("memory").pipe(f"{in_memory}/list.csv", text.format(archive).encode())
    for manifest in (archive / "mixed.csv", f"{in_memory}/list.csv"):
        assert same(dt.survey(manifest), dt.survey(archive / "local.csv"))


def test_remote_records_merge(archive, tmp_path):
    local = dt.survey(archive, records=tmp_path / "records")
    assert same(dt.survey((tmp_path / "records").as_uri()), local)


def test_what_cannot_be_fetched(in_memory):
    [failure] = dt.survey([f"{in_memory}/north", f"{in_memory}/absent.zip"])["failures"]
    assert failure["feed"] == "absent" and "nothing at its URL" in failure["cause"]
    with pytest.raises(FileNotFoundError, match=r"absent\.csv"):
        dt.survey(f"{in_memory}/absent.csv")


def test_dask_gives_the_local_tables_and_records(archive, client, tmp_path):
    feeds, options = [archive, (archive / "north/lone.zip").read_bytes()], {"h3_resolution": 9}
    local = dt.survey(feeds, records=tmp_path / "local", **options)
    calls = []
    records = tmp_path / "dask"
    ours = dt.survey(
        feeds, scheduler=client, records=records, progress=lambda *a: calls.append(a), **options
    )
    assert same(ours, local) and contents(records) == contents(tmp_path / "local")
    assert calls == [("Surveying", done, 6) for done in range(1, 7)]

    written = {path: path.stat().st_mtime_ns for path in records.iterdir()}
    again = dt.survey(feeds, scheduler=client.scheduler.address, records=records, **options)
    assert same(again, local)
    assert {path: path.stat().st_mtime_ns for path in records.iterdir()} == written


def test_a_killed_worker_changes_nothing(archive, client):
    trap = archive / "north/nested.zip.once"
    trap.touch()
    assert same(dt.survey(archive.as_uri(), scheduler=client), dt.survey(archive))
    assert not trap.exists()


def test_only_the_feed_that_kills_workers_is_left_out(archive, client):
    (archive / "north/lone.zip.always").touch()
    client.run_on_scheduler(lambda dask_scheduler: setattr(dask_scheduler, "allowed_failures", 0))
    result = dt.survey(archive.as_uri(), scheduler=client)
    causes = {row["feed"]: row["cause"] for row in result["failures"]}
    assert list(causes) == ["lone", "broken"] and "died" in causes["lone"]
    assert len(result["agencies"]) == 3


def test_an_error_on_a_worker_is_raised(archive, client, tmp_path):
    dt.survey(archive, records=tmp_path / "records")
    next((tmp_path / "records").iterdir()).write_text("daytype-record\t2\n")
    with pytest.raises(dt.LimitError, match="version 2"):
        dt.survey(archive, scheduler=client, records=tmp_path / "records")


def test_the_command_on_dask(daytype, python, archive, client, tmp_path):
    words = ["survey", "--exclude-route-type", 4, 6, "feeds", "--strict", "--check", "-o"]
    local = daytype(*words, "local", cwd=tmp_path, status=1)
    scheduler = f"--scheduler={client.scheduler.address}"
    ours = python("-m", "daytype", *words, "dask", scheduler, cwd=tmp_path, status=1)
    assert (ours.stdout.replace("dask", "local"), ours.stderr) == (local.stdout, local.stderr)
    for part in (".", "records"):
        assert contents(tmp_path / "dask" / part) == contents(tmp_path / "local" / part)


@pytest.mark.parametrize(
    "line",
    [
        "--exclude-route-type 4 .",
        "--route-type 3 4 ..",
        ". --times all --times=all",
        ". --h3-resolution 9 --h3 10 --ou a --out b --qu",
        ". --start-date 2024-01-01 --start-date 2025-01-01",
        ". --route-type 3 --route-type 4",
        ". --strict --strict=false",
        "--color auto . --color=false",
        "--color .",
    ],
)
def test_the_command_takes_the_flags_that_the_program_takes(daytype, archive, line):
    daytype("survey", *line.split(), cwd=archive)
    paths, _ = _command._parse(line.split())
    assert paths in (["."], [".."])


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--times ends --times all", "survey takes one --times, but got 'ends' and 'all'"),
        ("--records a --records b", "survey takes one --records"),
        ("--threads 1 --threads 2", "survey takes one --threads"),
        ("--check=yes", "--check takes no value"),
        ("--strict=", "strict"),
        ("--color=blue", "--color takes auto"),
        ("--color=", "--color takes auto"),
        ("--start 2025-01-01", "option"),
        ("-out a", "option"),
    ],
)
def test_the_command_refuses_the_flags_that_the_program_refuses(daytype, archive, flags, cause):
    words = [".", *flags.split()]
    assert cause in daytype("survey", *words, cwd=archive, status=2).stderr
    with pytest.raises(dt.UsageError, match=cause):
        _command._parse(words)


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["feeds", "--epsilon", "3"], "no option --epsilon"),
        (["feeds", "--h3-resolution", "99"], "0 to 15"),
        (["feeds", "--out"], "needs a value"),
        (["feeds", "--json=yes"], "takes no value"),
        (["feeds", "--scheduler", "other"], "takes one --scheduler"),
        ([], "needs PATH"),
        (["feeds"], "connect"),
    ],
)
def test_the_command_fails_clearly(python, archive, words, cause):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        command = ["-m", "daytype", "survey", "--scheduler", f"127.0.0.1:{deaf.getsockname()[1]}"]
        brief = {"DASK_DISTRIBUTED__COMM__TIMEOUTS__CONNECT": "0.2s"}
        error = python(*command, *words, cwd=archive.parent, env=brief, status=2).stderr
    assert re.fullmatch(f"daytype: error: .*{cause}.*\n", error)


@pytest.fixture
def on_dask(python, client, tmp_path):
    """Runs the packaged command in the test's folder."""
    start = ["-m", "daytype", "survey", "--scheduler", client.scheduler.address]
    return lambda *words, status=0: python(*start, *words, cwd=tmp_path, status=status)


@pytest.mark.parametrize("flag", ["--color never", "--color=never", "--color always", "--color"])
def test_the_command_on_dask_colours_as_the_program_does(daytype, on_dask, archive, flag):
    words = [*flag.split(), archive]
    text = on_dask(*words).stdout
    assert text == daytype("survey", *words).stdout
    assert ("\x1b[" in text) == ("never" not in flag)


def test_a_resumed_survey_counts_what_is_unchanged(on_dask, archive, tmp_path):
    assert "unchanged" not in on_dask(archive, "--out", "out").stdout
    write_feed(archive / "north/lone.zip", feed_of([0], [5]))
    assert "(3 unchanged since the last run)" in on_dask(archive, "--out", "out").stdout
    again = dt.survey(archive.as_uri(), records=tmp_path / "out/records")
    assert "(4 unchanged since the last run)" in str(again)


@pytest.mark.parametrize(("out", "cause"), [("s.csv", "named as a file"), ("-", "needs a folder")])
def test_no_record_goes_to_a_refused_folder(on_dask, archive, tmp_path, out, cause):
    assert cause in on_dask(archive, "--out", out, status=2).stderr
    assert not (tmp_path / out).exists()


@pytest.mark.parametrize("as_url", [False, True])
def test_a_manifest_is_never_overwritten(on_dask, archive, tmp_path, as_url):
    manifest, text = tmp_path / "out/agencies.csv", f"feed\n{archive.as_uri()}/north/lone.zip\n"
    manifest.parent.mkdir()
    manifest.write_text(text)
    source = manifest.as_uri() if as_url else manifest
    with pytest.raises(dt.UsageError, match="would overwrite the input"):
        dt.survey(source).save(manifest.parent)
    assert "would overwrite the input" in on_dask(source, "--out", "out", status=2).stderr
    assert manifest.read_text() == text
